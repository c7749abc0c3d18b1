"""The matrix M + xI partway through its row and column operations."""

from __future__ import annotations

from cograph_gui.drawing.figure import RIGHT, Box, Figure, Label, Lines, Math, elided, math_size
from cograph_gui.drawing.theme import SIGN_NAME
from cograph_gui.drawing.typeset import notation
from cograph_gui.engine.diagonalize.congruence import Congruence
from cograph_gui.engine.numbers import Rational, short, sign

_STACKED_FROM = 28
"""The height of a row that has room for a stacked fraction."""
_LEAST_PITCH, _FILE_PITCH, _HEAD = 16, 30, 36
_STACKED_UNIT, _LARGEST_UNIT = 1.35, 4
"""Stacked fractions take nearly twice the height, which is worth it only while the digits stay large."""


def _entry(value: Rational, on_diagonal: bool, stacked: bool) -> Label | Math:
    style = SIGN_NAME[sign(value)] if on_diagonal else "name" if value else "faded text"
    if stacked and value.q != 1:
        return Math(0, 0, notation.number(value, 6), style)
    return Label(0, 0, short(value, 6), style)


def matrix_figure(
    congruence: Congruence, done: int, since: int, width: float = 0, height: float = 0
) -> Figure:
    """The matrix after `done` operations, marking what changed after `since`, and a core's fill.

    It grows past the size if it must.
    """
    before, rows = congruence.matrix(since), congruence.matrix(done)
    fill = congruence.fill(rows) if done > congruence.before_core else set()
    names = [notation.name(elided(name, "note", 60)) for name in congruence.names]
    order = max(len(names), 1)
    pitch = max(_LEAST_PITCH, min(34, (height - _HEAD) / order))
    entries = [
        [_entry(value, i == j, pitch >= _STACKED_FROM) for j, value in enumerate(row)]
        for i, row in enumerate(rows)
    ]
    gutter = max((math_size(name, "name")[0] for name in names), default=0) + 16
    widths = [
        max(math_size(name, "name")[0], *(2 * row[j].rect[2] for row in entries)) + 6
        for j, name in enumerate(names)
    ]
    even = min(56, (width - gutter - 16) / order)
    spare = max(0, min(16, (width - gutter - 16 - sum(widths)) / order))
    widths = [even if even >= max(widths) else own + spare for own in widths]
    figure = Figure(max(width, gutter + sum(widths) + 16), max(height, pitch * order + _HEAD))
    left, top = (figure.width + gutter - sum(widths) - 10) / 2, (figure.height + 20 - pitch * order) / 2
    touched = {vertex for operation in congruence.operations[since:done] for vertex in operation[1:3]}
    labels: list[Label | Math] = []
    x = left
    for j, (name, column) in enumerate(zip(names, widths, strict=True)):
        labels.append(Math(x + column / 2, top - 12, name, "name" if j in touched else "note"))
        labels.append(
            Math(left - 10, top + (j + 0.5) * pitch, name, "name" if j in touched else "note", RIGHT)
        )
        for i, row in enumerate(rows):
            y = top + i * pitch
            if (i, j) in fill:
                figure.add(Box((x + 2, y + 2, x + column - 2, y + pitch - 2), "fill entry", 3))
            elif row[j] != before[i][j]:
                figure.add(Box((x + 1, y + 1, x + column - 1, y + pitch - 1), "changed", 3))
            labels.append(entries[i][j]._replace(x=x + column / 2, y=y + pitch / 2))
        x += column
    bottom = top + pitch * order
    for edge, inward in ((left - 3, 5), (x + 3, -5)):
        figure.add(
            Lines([(edge, top, edge, bottom), *((edge, y, edge + inward, y) for y in (top, bottom))], "stem")
        )
    figure.add(*sorted(labels, key=lambda label: label.style))
    return figure


def entry_at(figure: Figure, x: float, y: float) -> tuple[int, int, tuple[float, float]] | None:
    """The row, the column and the centre of the entry at a point of a `matrix_figure`, if one is there."""
    opening, closing = (shape for shape in figure.shapes if isinstance(shape, Lines))
    (left, top, _, bottom), right = opening.lines[0], closing.lines[0][0]
    columns = sorted(name.x for name in figure.shapes if isinstance(name, Math) and name.y < top)
    if not (columns and left < x < right and top <= y < bottom):
        return None
    pitch = (bottom - top) / len(columns)
    row, middle = int((y - top) / pitch), min(columns, key=lambda each: abs(each - x))
    return row, columns.index(middle), (middle, top + (row + 0.5) * pitch)


def still_matrix(congruence: Congruence, done: int, since: int) -> Figure:
    """At a size that suits a file."""
    order = len(congruence.names)
    return matrix_figure(congruence, done, since, 60 + 48 * order, _HEAD + _FILE_PITCH * order)


def magnified_matrix(
    congruence: Congruence, done: int, since: int, width: float, height: float
) -> tuple[Figure, float]:
    """The matrix with the largest digits that this room allows, and its magnification.

    That is never less than 1, so the figure may be larger than the room.
    """
    order = len(congruence.names)
    for pitch in (_FILE_PITCH, _LEAST_PITCH):
        least = matrix_figure(congruence, done, since, 0, _HEAD + pitch * order)
        unit = max(1, min(_LARGEST_UNIT, width / least.width, height / least.height))
        if unit >= _STACKED_UNIT:
            break
    airy = min(width / unit, max(least.width, 60 + (pitch + 18) * order))
    return matrix_figure(congruence, done, since, airy, height / unit), unit
