"""The small number line of the Interval panel: eigenvalues as dots, and the interval as a band."""

from __future__ import annotations

from collections.abc import Iterator

from cograph_gui.drawing.figure import Box, Disc, Figure, Label, Lines, Math
from cograph_gui.drawing.figures.number_line import Marks, Window, fill_of, histogram, interval_ends, ticks
from cograph_gui.drawing.typeset.formula import formula_of
from cograph_gui.engine.numbers import Interval, to_float
from cograph_gui.engine.spectra.spectrum import Spectrum

HEIGHT = 72
_STACK = 3
"""Equal eigenvalues are stacked up to this many. More are one dot and a number."""


def axis_of(marks: Marks) -> float:
    """The height of the axis, which moves up to make room for a former spectrum."""
    return 23 if marks.former else 44


def _band(figure: Figure, interval: Interval, left: float, right: float, axis: float) -> None:
    figure.add(Box((max(left, 0), axis - 7, min(max(right, 0), figure.width), axis + 7), "span"))
    for x, bracket, side in zip((left, right), interval.brackets, (-1, 1), strict=True):
        top, bottom = axis - 9, axis + 9
        lines: list[tuple[float, ...]] = [(x - 2 * side, top, x - 2 * side, bottom, x + 3 * side, axis)]
        if bracket in "[]":
            lines = [(x, top, x, bottom), *((x, y, x - 4 * side, y) for y in (top, bottom))]
        figure.add(Lines(lines, "bracket"))


def _dots(spectrum: Spectrum, window: Window, width: float) -> Iterator[tuple[int, float, int]]:
    for index, (row, value) in enumerate(zip(spectrum.rows, spectrum.positions, strict=True)):
        if window.low <= value <= window.high:
            yield index, window.to_screen(value, width), row.multiplicity


def interval_line(spectrum: Spectrum, window: Window, width: float, marks: Marks) -> Figure:
    """The dots have the colours of their signs at the point. The former ones are hollow, below the axis."""
    figure, axis, former = Figure(width, HEIGHT), axis_of(marks), marks.former
    if marks.interval:
        left, right = interval_ends(marks.interval, window, width)
        _band(figure, marks.interval, left, right, axis)
    figure.line((0, axis), (width, axis), "axis")
    marked = [(window.to_screen(value, width), text) for value, text in ticks(window, width)]
    figure.add(Lines([(x, axis, x, axis + 3) for x, _ in marked], "axis"))
    for x, text in marked:
        figure.place(Label(x, axis + (26 if former else 18), text, "note"))
    if marks.point:
        x = window.to_screen(to_float(marks.point), width)
        figure.line((x, 2), (x, axis + 9), "band")
    radius = 3.2 if len(spectrum.rows) < width / 16 else 2.2
    if spectrum.survey or len(spectrum.rows) > width / 4:
        histogram(figure, spectrum, range(len(spectrum.rows)), window, 4, axis, marks)
    else:
        sides = marks.sides(spectrum)
        for index, x, count in _dots(spectrum, window, width):
            levels = range(count if count <= _STACK else 1)
            figure.add(*(Disc(x, axis - n * (2 * radius + 1), radius, fill_of(sides[index])) for n in levels))
            if count > _STACK:
                figure.place(Label(x, axis - 16, f"×{count:,}", "note"))
    if former:
        for _, x, count in _dots(former.spectrum, window, width):
            levels = range(min(count, _STACK) - 1, -1, -1)
            figure.add(*(Disc(x, axis + 13 + 1.5 * n, radius - 0.4, "former") for n in levels))
        texts = (
            [former.claim, former.brief, "The spectra interlace"]
            if former.claim
            else ["Hollow: before the edit"]
        )
        figure.place(*(Math(width / 2, HEIGHT - 8, formula_of(text), "note") for text in texts))
    return figure


def interval_thirds(interval: Interval, counts: tuple[int, int, int], width: float) -> Figure:
    """For a large graph: only how many eigenvalues lie below, in and above the interval."""
    figure, axis = Figure(width, HEIGHT), 36
    left, right = 0 if interval.low is None else width / 3, width if interval.high is None else 2 * width / 3
    _band(figure, interval, max(left, 4), min(right, width - 4), axis)
    figure.line((0, axis), (width, axis), "axis")
    stretches = (0, left), (left, right), (right, width)
    for (start, stop), count, word in zip(stretches, counts, ("below", "inside", "above"), strict=True):
        if start < stop:
            figure.place(Label((start + stop) / 2, axis - 18, f"{count:,}", "name"))
            figure.place(Label((start + stop) / 2, axis + 18, word, "note"))
    return figure
