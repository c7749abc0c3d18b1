"""The spectrum on a number line, with the handles for −x and the interval."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from cograph_gui.drawing.figure import LEFT, RIGHT, Box, Disc, Figure, Label, Lines, Math, around, math_size
from cograph_gui.drawing.theme import MARGIN, SIGN_NAME
from cograph_gui.drawing.typeset.notation import prose
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval, Rational, pretty, sign, to_float
from cograph_gui.engine.spectra.spectrum import Spectrum

BELOW_AXIS = 44
_BIN = 4


class Window(NamedTuple):
    """The stretch of the line that is on screen."""

    low: float
    high: float

    def to_screen(self, value: float, width: float) -> float:
        share = (value - self.low) / (self.high - self.low)
        return MARGIN + max(-1, min(2, share)) * (width - 2 * MARGIN)

    def to_value(self, x: float, width: float) -> float:
        return self.low + (x - MARGIN) / (width - 2 * MARGIN) * (self.high - self.low)


def whole(*spectra: Spectrum) -> Window:
    values = [
        -1.0,
        1.0,
        *(to_float(end) for s in spectra if s.rows for end in (s.rows[0].low, s.rows[-1].high)),
    ]
    slack = (max(values) - min(values)) * 0.06
    return Window(min(values) - slack, max(values) + slack)


@dataclass(frozen=True)
class Marks:
    point: Rational | None = None
    interval: Interval | None = None
    bracket: tuple[Rational, Rational] | None = None
    chosen: int = -1


def handles(marks: Marks, window: Window, width: float, height: float) -> dict[str, tuple[float, float]]:
    """Where to grab the point and the interval's ends; an infinite end waits at the edge."""
    found = {}
    if marks.interval is not None:
        for name, end, edge in (
            ("low", marks.interval.low, window.low),
            ("high", marks.interval.high, window.high),
        ):
            found[name] = window.to_screen(edge if end is None else to_float(end), width), height - 12
    if marks.point is not None:
        found["point"] = window.to_screen(to_float(marks.point), width), 12
    return found


def _ticks(window: Window, width: float) -> Iterator[tuple[float, str]]:
    span = window.high - window.low
    digits = max(math.log10(max(abs(window.low), abs(window.high), 1)), 0) + max(-math.log10(span), 0)
    rough = span * (44 + 9 * digits) / max(width, 1)
    unit = 10.0 ** math.floor(math.log10(rough))
    step = unit * next(factor for factor in (1, 2, 5, 10) if unit * factor >= rough)
    places = max(0, -math.floor(math.log10(step) + 1e-9))
    for index in range(math.ceil(window.low / step), math.floor(window.high / step) + 1):
        yield index * step, pretty(f"{index * step:,.{places}f}")


def number_line(
    spectrum: Spectrum, window: Window, width: float, height: float, marks: Marks, gap: bool
) -> Figure:
    """`gap` shades (−1, 0), which holds no eigenvalue of a cograph's adjacency matrix."""
    figure = Figure(width, height)
    axis = height - (BELOW_AXIS if marks.interval else 24)
    gap = gap and spectrum.matrix == Matrix.ADJACENCY and window.low < 0 and window.high > -1
    intruder = _in_gap(spectrum, window) if gap else None
    top = (28 if gap or marks.point is not None else 6) + (18 if intruder is not None else 0)

    def at(value: float | Rational) -> float:
        return max(
            0, min(width, window.to_screen(value if isinstance(value, float) else to_float(value), width))
        )

    if gap:
        figure.add(Box((at(-1.0), 4, at(0.0), axis), "shade"))
    grips = handles(marks, window, width, height)
    if marks.bracket:
        left, right = map(at, marks.bracket)
        figure.add(
            Box((left - 1, top, right + 1, axis), "changed"),
            Lines([(x, top, x, axis) for x in (left, right)], "marked edge"),
        )
    if "point" in grips:
        x, y = grips["point"]
        under_marker = len(figure.shapes)
        figure.add(Disc(x, y, 7, "handle"))
        figure.place(Math(x + 11, y, prose("$a = -x$").formula, "accent text", LEFT))
        figure.reserve(around(x, y, 7))
    if marks.interval is not None:
        (left, y), (right, _) = grips["low"], grips["high"]
        figure.add(Box((max(left, 0), y - 4, min(max(right, 0), width), y + 4), "span"))
        for x, bracket, side in zip((left, right), marks.interval.brackets, (-1, 1), strict=True):
            figure.add(Box((x - 6, y - 9, x + 6, y + 9), "lit", 3))
            figure.place(Label(x + side * 0.3, y - 1, bracket, "accent text"))
    figure.line((0, axis), (width, axis), "axis")
    for value, text in _ticks(window, width):
        figure.line((at(value), axis), (at(value), axis + 4), "axis")
        figure.place(Label(at(value), axis + 13, text, "note"))
    if intruder is not None:
        _point_out(figure, at(spectrum.positions[intruder]), top, axis)
    start, stop = bisect_left(spectrum.positions, window.low), bisect_right(spectrum.positions, window.high)
    if spectrum.survey or stop - start > width:
        _histogram(
            figure, spectrum, range(max(start - 1, 0), min(stop + 1, len(spectrum.rows))), window, top, axis
        )
    else:
        _stems(figure, spectrum, range(start, stop), window, top, axis, marks.chosen)
    if gap:
        _name_gap(figure, at(-1.0), at(0.0))
    if "point" in grips:
        figure.shapes.insert(under_marker, _marker(figure, *grips["point"], axis))
    return figure


def _marker(figure: Figure, x: float, top: float, axis: float) -> Lines:
    """The dashed line from the point's handle to the axis, which passes behind any label."""
    lines: list[tuple[float, ...]] = []
    for left, upper, right, lower in sorted((label.rect for label in figure.labels()), key=lambda r: r[1]):
        if left - 2 < x < right + 2 and upper < axis:
            lines += [(x, top, x, upper)] if top < upper else []
            top = max(top, lower)
    return Lines([*lines, (x, top, x, axis)], "band")


def _in_gap(spectrum: Spectrum, window: Window) -> int | None:
    """A row in view that is proved to lie strictly between −1 and 0."""
    start, stop = (
        bisect_left(spectrum.positions, max(window.low, -1)),
        bisect_right(spectrum.positions, min(window.high, 0)),
    )
    for index in range(start, stop):
        row = spectrum.rows[index]
        irrational = row.factor is not None and row.low < row.high  # so it is at neither end
        if (row.low > -1 and row.high < 0) or (irrational and row.low >= -1 and row.high <= 0):
            return index
    return None


def _name_gap(figure: Figure, left: float, right: float) -> None:
    """In the shaded band if it is wide enough, else beside it."""
    whole, brief = "no cograph has an eigenvalue in (−1, 0)", "gap for cographs"
    inside = (Label((left + right) / 2, 13, text, "note") for text in (whole, brief))
    figure.place(
        *(label for label in inside if label.rect[0] > left),
        *(Label(left - 10, 13, f"{text} →", "note", RIGHT) for text in (whole, brief)),
        *(
            Label(right + space, 13, text, "note", LEFT)
            for text in (whole, "(−1, 0): gap for cographs")
            for space in (10, 52, 90)
        ),
    )


def _point_out(figure: Figure, x: float, top: float, axis: float) -> None:
    text = prose("in the gap: the sign of an induced $P_4$").formula
    if math_size(text, "path text")[0] > figure.width - 8:
        text = prose("the sign of a $P_4$").formula
    half = math_size(text, "path text")[0] / 2 + 4
    figure.add(Box((x - 8, top - 2, x + 8, axis), "on path", 4))
    figure.add(Math(max(half, min(x, figure.width - half)), top - 12, text, "path text"))


def _stems(
    figure: Figure, spectrum: Spectrum, indices: range, window: Window, top: float, axis: float, chosen: int
) -> None:
    """Stems grow with the logarithm of the multiplicity, which is written above them unless it is 1."""
    most = math.log(max((spectrum.rows[i].multiplicity for i in indices), default=1) + 2)
    radius, heads = 4.5 if len(indices) < figure.width / 10 else 2, []
    for index in indices:
        row = spectrum.rows[index]
        x = window.to_screen(spectrum.positions[index], figure.width)
        heads.append((index, x, axis - (axis - top - 20) * math.log(row.multiplicity + 1) / most))
    figure.add(Lines([(x, axis, x, y) for _, x, y in heads], "stem" if radius > 2 else "thin edge"))
    for index, x, y in heads:
        if index == chosen:
            figure.add(Disc(x, y, radius + 4, "selected"))
        figure.add(Disc(x, y, radius, f"{SIGN_NAME[sign(spectrum.rows[index].middle)]} fill"))
        figure.reserve((x - radius, y - radius, x + radius, axis))
    for index, x, y in sorted(heads, key=lambda head: head[2]):
        if (count := spectrum.rows[index].multiplicity) > 1:
            figure.place(Label(x, y - radius - (13 if index == chosen else 9), f"×{count:,}", "small name"))


def _histogram(
    figure: Figure, spectrum: Spectrum, indices: range, window: Window, top: float, axis: float
) -> None:
    """A bracket wider than a bar is spread evenly over its bars, so their heights are approximate."""
    bars: dict[int, float] = {}
    for index in indices:
        row = spectrum.rows[index]
        ends = (
            (to_float(row.low), to_float(row.high)) if spectrum.survey else (spectrum.positions[index],) * 2
        )
        first, last = (int(window.to_screen(end, figure.width) // _BIN) for end in ends)
        for bar in range(max(first, 0), min(last + 1, int(figure.width // _BIN))):
            bars[bar] = bars.get(bar, 0) + row.multiplicity / (last - first + 1)
    most = math.log1p(max(bars.values(), default=1))
    for bar, count in bars.items():
        value = window.to_value((bar + 0.5) * _BIN, figure.width)
        rect = (
            bar * _BIN + 0.5,
            axis - max(2, (axis - top - 18) * math.log1p(count) / most),
            (bar + 1) * _BIN - 0.5,
            axis,
        )
        figure.add(Box(rect, "positive fill" if value > 0 else "negative fill"))
    caption = f"Histogram on a log scale; the tallest bar is about {math.expm1(most):,.0f}"
    figure.place(Label(MARGIN, top + 7, caption, "note", LEFT))
