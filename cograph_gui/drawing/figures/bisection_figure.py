"""The latest probes of a bisection: each halves the bracket in the row above."""

from __future__ import annotations

from collections.abc import Sequence

from cograph_gui.drawing.figure import LEFT, RIGHT, Box, Disc, Figure, Label, Math, math_size, text_width
from cograph_gui.drawing.theme import MARGIN
from cograph_gui.drawing.typeset.formula import Formula, Symbol
from cograph_gui.drawing.typeset.notation import number
from cograph_gui.engine.numbers import Rational, decimal, pretty, to_float
from cograph_gui.engine.spectra.bisection import Probe

_LEAST_PITCH, _MOST_ROWS = 34, 6


def probe_formula(point: Rational) -> Formula:
    """A fraction while that is short, and then enough decimals to tell it from its neighbours."""
    if point.q < 1024:
        return number(point, 19)
    return Symbol("≈" + pretty(decimal(point, min(14, point.q.bit_length() // 3))))


def _before(probes: Sequence[Probe], index: int) -> tuple[Rational, Rational]:
    """The bracket that a probe cuts. The first one is symmetric about 0."""
    if index:
        return probes[index - 1].low, probes[index - 1].high
    reach = max(-probes[0].low, probes[0].high) or Rational(1)
    return -reach, reach


def bisection_figure(probes: Sequence[Probe], width: float, height: float) -> Figure:
    """The scale is that of the first row in view, so it grows as the rows move up."""
    figure = Figure(width, height)
    first = max(0, len(probes) - max(1, min(_MOST_ROWS, int((height - 22) // _LEAST_PITCH))))
    pitch = min(2 * _LEAST_PITCH, max(_LEAST_PITCH, (height - 22) / _MOST_ROWS))
    points = [probe_formula(probe.point) for probe in probes[first:]]
    column = max(50, text_width(f"{sum(probes[0].counts):,}", "body") + 14)
    left = MARGIN + 56 + max(44, *(math_size(point, "body")[0] for point in points))
    right = width - MARGIN - 3 * column - 10
    low, high = _before(probes, first)

    def at(value: Rational) -> float:
        return left + to_float((value - low) / (high - low)) * (right - left)

    def add_counts(y: float, texts: Sequence[str], style: str) -> None:
        figure.add(*(Label(right + 4 + column * n, y, text, style, RIGHT) for n, text in enumerate(texts, 1)))

    figure.add(
        Label(MARGIN + 36, 9, "probe", "note", LEFT), Label(left, 9, "the half that is kept", "note", LEFT)
    )
    add_counts(9, ("below", "equal", "above"), "note")
    figure.line((MARGIN, 20), (width - MARGIN, 20), "rule")
    for index, point in enumerate(points, first):
        probe, y = probes[index], 22 + (index - first + 0.5) * pitch
        if index == len(probes) - 1:
            figure.add(Box((MARGIN, y - pitch / 2, width - MARGIN, y + pitch / 2), "changed", 4))
        start, stop = map(at, _before(probes, index))
        figure.line((start, y), (stop, y), "axis")
        figure.add(
            Box((at(probe.low), y - 5, at(probe.high), y + 5), "lit", 1),
            Disc(at(probe.point), y, 4.5, "probe"),
            Label(MARGIN + 26, y, f"{index + 1}", "note", RIGHT),
            Math(MARGIN + 36, y, point, "body", LEFT),
        )
        add_counts(y, [f"{count:,}" for count in probe.counts], "body")
    return figure
