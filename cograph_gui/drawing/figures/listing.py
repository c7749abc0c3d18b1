"""Pseudocode as a book sets it, and a picture of how little of a matrix its diagonal is."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import accumulate
from typing import NamedTuple

from cograph_gui.drawing.figure import LEFT, RIGHT, Box, Figure, Label, Lines, Math, text_width
from cograph_gui.drawing.typeset.formula import formula_of

_NUMBERS, _INDENT, _GAP, _HEAD, _PADDING = 30, 16, 12, 30, 3
_MOST_CELLS = 30


class Line(NamedTuple):
    """Lines with several `cells` are aligned in columns. The `tag` stands at the right edge."""

    depth: int
    cells: tuple[str, ...]
    tag: str = ""


def listing(title: str, lines: Sequence[Line], lit: Collection[int]) -> Figure:
    """Numbered lines between rules, with the `lit` ones marked."""
    rows = [[Math(0, 0, formula_of(cell), "body", LEFT) for cell in line.cells] for line in lines]
    widths = [
        max(cell.rect[2] for cell in column) + _GAP
        for column in zip(*(row for row in rows if len(row) > 1), strict=True)
    ]
    placed = [
        [
            cell._replace(x=x)
            for cell, x in zip(row, accumulate(widths, initial=_NUMBERS + _INDENT * line.depth), strict=False)
        ]
        for line, row in zip(lines, rows, strict=True)
    ]
    ends = (
        row[-1].rect[2] + _GAP + text_width(line.tag, "accent text")
        for line, row in zip(lines, placed, strict=True)
    )
    figure, top = Figure(max(ends) + 6, 0), _HEAD + 3.0
    figure.add(Math(4, _HEAD / 2, formula_of(title), "heading", LEFT))
    for index, (line, row) in enumerate(zip(lines, placed, strict=True)):
        y = top + _PADDING - min(-9, *(cell.rect[1] for cell in row))
        bottom = y + max(9, *(cell.rect[3] for cell in row)) + _PADDING
        if index in lit:
            figure.add(Box((0, top, figure.width, bottom), "changed", 3))
        figure.add(
            Label(_NUMBERS - 10, y, str(index + 1), "note", RIGHT), *(cell._replace(y=y) for cell in row)
        )
        if line.tag:
            figure.add(Label(figure.width - 5, y, line.tag, "accent text", RIGHT))
        top = bottom
    figure.height = top + 3
    figure.add(Lines([(0, y, figure.width, y) for y in (0, figure.height)], "stem"))
    figure.line((0, _HEAD), (figure.width, _HEAD), "axis")
    return figure


def diagonal_square(order: int, marked: Collection[int], side: float) -> Figure:
    """An empty matrix with only its diagonal filled in, and the `marked` places on that picked out."""
    figure, pitch = Figure(side, side), side / order
    if order <= _MOST_CELLS:
        cuts = [i * pitch for i in range(1, order)]
        figure.add(
            Lines([line for at in cuts for line in ((at, 0, at, side), (0, at, side, at))], "faded edge")
        )
        figure.add(
            *(Box((i * pitch, i * pitch, (i + 1) * pitch, (i + 1) * pitch), "patch") for i in range(order))
        )
    else:
        figure.line((0, 0), (side, side), "edge")
    half = max(pitch / 2, 2)
    for at in ((i + 0.5) * pitch for i in marked):
        figure.add(Box((at - half, at - half, at + half, at + half), "probe"))
    figure.add(Box((0, 0, side, side), "axis"))
    return figure
