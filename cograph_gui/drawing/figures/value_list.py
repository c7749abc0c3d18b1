"""The distinct eigenvalues as a table of a row or two, from the smallest to the largest."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from cograph_gui.drawing.figure import LEFT, Box, Figure, Label, Math, math_size
from cograph_gui.drawing.theme import SIGN_NAME
from cograph_gui.drawing.typeset.formula import Formula, Symbol, formula_of


class Entry(NamedTuple):
    value: Formula
    note: str
    sign: int


def value_list(entries: Sequence[Entry], total: int, width: float, rows: int) -> Figure:
    """`entries` are those at the two ends, of `total` in all. The middle ones give way to fit.

    It is framed and headed, so that its columns are not taken for places on a number line above it.
    """
    heading = Label(10, 0, "Eigenvalues:", "note", LEFT)
    left = heading.rect[2] + 4
    cells = [
        (Math(0, 0, value, SIGN_NAME[sign]), Math(0, 0, formula_of(note), "note"))
        for value, note, sign in entries
    ]
    pitch = max(math_size(part.formula, part.style)[0] for cell in cells for part in cell) + 12
    columns = max(3, int((width - left) // pitch))
    if total > (room := min(columns * rows, len(cells))):
        low, high = (room - 1) // 2, room // 2
        rest = Math(0, 0, Symbol("…"), "name"), Math(0, 0, Symbol(f"{total - room + 1:,} more"), "note")
        cells = [*cells[:low], rest, *cells[-high:]]
    lines = -(-len(cells) // columns)
    columns = -(-len(cells) // lines)
    figure, pitch = Figure(width, 4), min((width - left) / columns, pitch + 24)
    for start in range(0, len(cells), columns):
        for part in zip(*cells[start : start + columns], strict=True):
            y = figure.height + 3 - min(shape.rect[1] for shape in part)
            figure.add(*(shape._replace(x=left + pitch * (n + 0.5), y=y) for n, shape in enumerate(part)))
            figure.height = y + max(shape.rect[3] for shape in part)
        figure.height += 4
    frame = Box((0, 3, left + pitch * columns, figure.height), "bubble", 5)
    figure.shapes[:0] = frame, heading._replace(y=figure.labels()[0].y)
    figure.width, figure.height = frame.rect[2], figure.height + 3
    return figure
