"""A table whose cells are typeset, ruled as in a book."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import accumulate

from cograph_gui.drawing.figure import LEFT, Box, Figure, Math
from cograph_gui.drawing.theme import STYLES
from cograph_gui.drawing.typeset.formula import Formula, formula_of


def table_figure(
    headings: Sequence[str], rows: Sequence[Sequence[str]], lit: Collection[int], padding: float = 3
) -> Figure:
    """At its natural size, with the `lit` rows marked. `padding` is the space above and below each row."""
    formulas = tuple(tuple(map(formula_of, row)) for row in (headings, *rows))
    table = _set_table(formulas, frozenset(lit), padding)
    return Figure(table.width, table.height, list(table.shapes))


@lru_cache(32)
def _set_table(formulas: tuple[tuple[Formula, ...], ...], lit: frozenset[int], padding: float) -> Figure:
    """Lay a table out. The result is cached, since the same tables of rules are drawn at every step."""
    cells = [
        [Math(0, 0, formula, "name" if index else "note", LEFT) for formula in row]
        for index, row in enumerate(formulas)
    ]
    gap = STYLES["name"].size * 0.6 + 2 * padding
    widths = [max(cell.rect[2] for cell in column) + gap for column in zip(*cells, strict=True)]
    lefts = list(accumulate(widths, initial=gap / 2))
    figure, top = Figure(sum(widths), 0), 0.0
    for index, row in enumerate(cells, -1):
        middle = top + padding - min(cell.rect[1] for cell in row)
        bottom = middle + max(cell.rect[3] for cell in row) + padding
        if index in lit:
            figure.add(Box((0, top, figure.width, bottom), "changed", 3))
        figure.add(*(cell._replace(x=x, y=middle) for cell, x in zip(row, lefts, strict=False)))
        if index == -1:
            figure.line((0, bottom), (figure.width, bottom), "rule")
            bottom += 1
        top = bottom
    figure.height = top
    return figure
