"""The first probes of a bisection, under a bare number line: each halves the bracket in the row above."""

from __future__ import annotations

from collections.abc import Sequence

from cograph_gui.drawing.figure import LEFT, RIGHT, Box, Disc, Figure, Label, Math, text_width
from cograph_gui.drawing.theme import MARGIN
from cograph_gui.drawing.typeset.formula import Formula, Symbol
from cograph_gui.drawing.typeset.notation import number
from cograph_gui.engine.numbers import Rational, counted, decimal, pretty, short, to_float
from cograph_gui.engine.spectra.bisection import Probe

_AXIS, _WIDEST_PITCH = 22, 48
_STACKED_PITCH = 32
"""Rows that are closer than this have no room for a stacked fraction."""


def probe_formula(point: Rational) -> Formula:
    """A fraction while that is short, and then enough decimals to tell it from its neighbours."""
    if point.q < 1024:
        return number(point, 19)
    return Symbol("≈" + pretty(decimal(point, min(14, point.q.bit_length() // 3))))


def bisection_figure(
    probes: Sequence[Probe], order: int, watched: int, width: float, height: float
) -> Figure:
    """A row for each of the first `watched` probes, and one for all the rest. No eigenvalue is drawn."""
    figure, rows = Figure(width, height), probes[:watched]
    pitch = min(_WIDEST_PITCH, (height - _AXIS - 8) / (watched + 1))
    reach = Rational(1 << order.bit_length())
    if rows:  # the first probe is 0, and may hit the eigenvalue
        reach = max(reach, -rows[0].low, rows[0].high)
    column = max(50, text_width(f"{order:,}", "body") + 14)
    left, right = MARGIN + 104, width - MARGIN - 3 * column - 16

    def at(value: Rational) -> float:
        return left + to_float((value + reach) / (2 * reach)) * (right - left)

    def add_counts(y: float, texts: Sequence[str], style: str) -> None:
        figure.add(
            *(Label(right + 10 + column * n, y, text, style, RIGHT) for n, text in enumerate(texts, 1))
        )

    figure.line((left, _AXIS), (right, _AXIS), "axis")
    for quarter in range(-2, 3):
        value = reach * quarter / 2
        figure.line((at(value), _AXIS - 4), (at(value), _AXIS), "axis")
        figure.place(Label(at(value), 9, short(value, 9), "note"))
    if rows:
        figure.add(Label(MARGIN + 36, 9, "probe", "note", LEFT))
        add_counts(9, ("below", "equal", "above"), "note")
    low, high, y = -reach, reach, _AXIS + 6 - pitch / 2
    for count, probe in enumerate(rows, 1):
        y += pitch
        if count == len(probes):
            figure.add(Box((MARGIN, y - pitch / 2, width - MARGIN, y + pitch / 2), "changed", 4))
        point = probe_formula(probe.point) if pitch >= _STACKED_PITCH else Symbol(short(probe.point, 9))
        figure.line((at(low), y), (at(high), y), "axis")
        low, high = probe.low, probe.high
        figure.add(
            Box((at(low), y - 5, at(high), y + 5), "lit", 1),
            Disc(at(probe.point), y, 4.5, "probe"),
            Label(MARGIN + 26, y, f"{count}", "note", RIGHT),
            Math(MARGIN + 36, y, point, "body", LEFT),
        )
        add_counts(y, [f"{count:,}" for count in probe.counts], "body")
    if rest := len(probes) - len(rows):
        y, x = y + pitch, at(probes[-1].low)
        figure.add(Box((MARGIN, y - pitch / 2, width - MARGIN, y + pitch / 2), "changed", 4))
        figure.line((x, _AXIS), (x, y), "band")
        figure.add(Disc(x, y, 5.5, "handle"), Disc(x, _AXIS, 4, "handle"))
        figure.add(Label(width - MARGIN - 6, y, f"after {counted(rest, 'more probe')}", "body", RIGHT))
    return figure
