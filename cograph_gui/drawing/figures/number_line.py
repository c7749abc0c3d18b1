"""The spectrum on a number line, with the handles for −x and the interval.

A second line below it may show the same spectrum shifted by x, or the spectrum before an edit.
"""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from cograph_gui.drawing.figure import LEFT, RIGHT, Box, Disc, Figure, Label, Lines, Math, around, math_size
from cograph_gui.drawing.theme import MARGIN, SIGN_NAME
from cograph_gui.drawing.typeset.formula import formula_of
from cograph_gui.drawing.typeset.notation import prose, tex
from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.numbers import Interval, Rational, pretty, to_float
from cograph_gui.engine.spectra.sides import Sides
from cograph_gui.engine.spectra.spectrum import Spectrum

BELOW_AXIS = 44
_BIN = 4
_LEAST_UPPER, _LEAST_LOWER, _ROOMY_LOWER = 106, 34, 80
"""The heights that the two lines need. A roomy lower line has ticks and stems of its own."""


class Window(NamedTuple):
    """The stretch of the line that is on screen."""

    low: float
    high: float

    def to_screen(self, value: float, width: float) -> float:
        share = (value - self.low) / (self.high - self.low)
        return MARGIN + max(-1, min(2, share)) * (width - 2 * MARGIN)

    def to_value(self, x: float, width: float) -> float:
        return self.low + (x - MARGIN) / (width - 2 * MARGIN) * (self.high - self.low)


def whole(*spectra: Spectrum, shift: float = 0, interval: Interval | None = None) -> Window:
    """The stretch that holds these spectra, and the shift and interval unless they are far away."""
    ends = (to_float(end) for s in spectra if s.rows for end in (s.rows[0].low, s.rows[-1].high))
    values = [-1.0, 1.0, *ends]
    low, high = min(values), max(values)
    if abs(shift) <= high - low:
        values += [-shift, *(value + shift for value in values)]
    if interval is not None:
        limits = (to_float(end) for end in (interval.low, interval.high) if end is not None)
        values += [end for end in limits if 2 * low - high <= end <= 2 * high - low]
    slack = (max(values) - min(values)) * 0.06
    return Window(min(values) - slack, max(values) + slack)


class Former(NamedTuple):
    """The spectrum before an edit. If the new one must interlace it, `claim` says how, and `brief` that."""

    spectrum: Spectrum
    claim: str = ""
    brief: str = ""


@dataclass(frozen=True)
class Marks:
    """What a number line shows beside the eigenvalues, which are coloured by their side of `point` or 0."""

    point: Rational | None = None
    interval: Interval | None = None
    bracket: tuple[Rational, Rational] | None = None
    chosen: int = -1
    signs: Inertia | None = None
    """The signs of the diagonal at the point, once they are known."""
    gap: bool = False
    """Shade (−1, 0). Only for the adjacency matrix of a cograph."""
    p4: bool = False
    """Point out an eigenvalue in (−1, 0). Only for the adjacency matrix of a graph without weights."""
    eigenvalues: bool = True
    shift: float | None = None
    """How far the spectrum has slid on a second line. At rest this is x."""
    former: Former | None = None
    """It takes the second line, in place of the shift."""
    slide: bool = False
    """Whether it is on a lesson's slide, with no panel beside it to explain its handles."""

    def sides(self, spectrum: Spectrum) -> Sides:
        return Sides(spectrum, self.point or Rational(0), self.signs)


def _upper_height(marks: Marks, height: float) -> float:
    """The height left for the main number line, after any second line below it has taken its share."""
    if (marks.shift is None and marks.former is None) or height < _LEAST_UPPER + _LEAST_LOWER:
        return height
    if marks.former:
        return max(_LEAST_UPPER, height - 62)
    return max(_LEAST_UPPER, height * 0.58 + (12 if marks.interval else 0))


def handles(marks: Marks, window: Window, width: float, height: float) -> dict[str, tuple[float, float]]:
    """Where to grab the point and the interval's ends; an infinite end waits at the edge."""
    found = {}
    if marks.interval is not None:
        for name, x in zip(("low", "high"), interval_ends(marks.interval, window, width), strict=True):
            found[name] = x, _upper_height(marks, height) - 12
    if marks.point is not None:
        found["point"] = window.to_screen(to_float(marks.point), width), 12
    return found


def interval_ends(interval: Interval, window: Window, width: float) -> list[float]:
    return [
        window.to_screen(edge if end is None else to_float(end), width)
        for end, edge in zip((interval.low, interval.high), window, strict=True)
    ]


def fill_of(side: int | None) -> str:
    """The style of an eigenvalue on this side of the point."""
    return "patch" if side is None else f"{SIGN_NAME[side]} fill"


def ticks(window: Window, width: float) -> Iterator[tuple[float, str]]:
    """Round values, as many as have room for their labels."""
    span = window.high - window.low
    digits = max(math.log10(max(abs(window.low), abs(window.high), 1)), 0) + max(-math.log10(span), 0)
    rough = span * (44 + 9 * digits) / max(width, 1)
    unit = 10.0 ** math.floor(math.log10(rough))
    step = unit * next(factor for factor in (1, 2, 5, 10) if unit * factor >= rough)
    places = max(0, -math.floor(math.log10(step) + 1e-9))
    for index in range(math.ceil(window.low / step), math.floor(window.high / step) + 1):
        yield index * step, pretty(f"{index * step:,.{places}f}")


def _axis(figure: Figure, window: Window, y: float) -> None:
    figure.line((0, y), (figure.width, y), "axis")
    for value, text in ticks(window, figure.width):
        x = window.to_screen(value, figure.width)
        figure.line((x, y), (x, y + 4), "axis")
        figure.place(Label(x, y + 13, text, "note"))


def number_line(spectrum: Spectrum, window: Window, width: float, height: float, marks: Marks) -> Figure:
    """The eigenvalues as stems, or as a histogram if they are too many. `height` includes a second line."""
    figure, upper = Figure(width, height), _upper_height(marks, height)
    axis = upper - (BELOW_AXIS if marks.interval else 24)
    gap = marks.gap and window.low < 0 and window.high > -1
    intruder = _in_gap(spectrum, window) if marks.p4 and marks.eigenvalues else None
    top = (28 if gap or marks.point is not None else 6) + (18 if intruder is not None else 0)

    def at(value: float | Rational) -> float:
        return max(
            0, min(width, window.to_screen(value if isinstance(value, float) else to_float(value), width))
        )

    if gap:
        figure.add(Box((at(-1.0), 4, at(0.0), axis), "shade"))
    grips = handles(marks, window, width, height)
    if marks.slide and marks.interval is not None and not gap:
        figure.add(Box((max(grips["low"][0], 0), top, min(grips["high"][0], width), axis), "shade"))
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
        figure.place(Math(x + 11, y, tex("-x" if marks.slide else "a = -x"), "accent text", LEFT))
        figure.reserve(around(x, y, 7))
    if marks.interval is not None:
        (left, y), (right, _) = grips["low"], grips["high"]
        figure.add(Box((max(left, 0), y - 4, min(max(right, 0), width), y + 4), "span"))
        for x, bracket, side in zip((left, right), marks.interval.brackets, (-1, 1), strict=True):
            if not 0 <= x <= width:  # this end is out of sight
                edge, arrow = (8, "←") if x < 0 else (width - 8, "→")
                figure.place(Label(edge, y - 1, arrow, "accent text"))
                continue
            figure.add(Box((x - 6, y - 9, x + 6, y + 9), "lit", 3))
            figure.place(Label(x + side * 0.3, y - 1, bracket, "accent text"))
        if marks.slide:
            figure.place(
                Label(right + 14, y, "the interval", "accent text", LEFT),
                Label(left - 14, y, "the interval", "accent text", RIGHT),
            )
    _axis(figure, window, axis)
    if intruder is not None:
        _point_out(figure, at(spectrum.positions[intruder]), top, axis, grips.get("point", (None,))[0])
    if marks.eigenvalues:
        _eigenvalues(figure, spectrum, window, top, axis, marks)
    if gap:
        _name_gap(figure, at(-1.0), at(0.0))
    if "point" in grips:
        figure.shapes.insert(under_marker, _marker(figure, *grips["point"], axis))
    if upper < height and marks.former:
        _former(figure, marks.former, window, upper)
    elif upper < height:
        _shifted(figure, spectrum, window, marks, upper)
    return figure


def _in_view(spectrum: Spectrum, window: Window) -> range:
    return range(bisect_left(spectrum.positions, window.low), bisect_right(spectrum.positions, window.high))


def _eigenvalues(
    figure: Figure,
    spectrum: Spectrum,
    window: Window,
    top: float,
    axis: float,
    marks: Marks,
    words: bool = True,
) -> None:
    rows = _in_view(spectrum, window)
    if spectrum.survey or len(rows) > figure.width:
        rows = range(max(rows.start - 1, 0), min(rows.stop + 1, len(spectrum.rows)))
        tallest = histogram(figure, spectrum, rows, window, top + 18 * words, axis, marks)
        if words:
            caption = f"Histogram on a log scale; the tallest bar is about {tallest:,.0f}"
            figure.place(Label(MARGIN, top + 7, caption, "note", LEFT))
    else:
        _stems(figure, spectrum, rows, window, top, axis, marks, words)


def _shifted(figure: Figure, spectrum: Spectrum, window: Window, marks: Marks, top: float) -> None:
    """The spectrum of M + xI on the same scale. The point −x above has become 0 here."""
    width, shift, roomy = figure.width, marks.shift or 0.0, figure.height - top >= _ROOMY_LOWER
    axis, zero = figure.height - (24 if roomy else 19), window.to_screen(0, width)
    # Floats cannot hold a window that is much further off than it is wide, and nothing would be in it.
    reach = 1e6 * (window.high - window.low)
    slid = Window(*(end - max(-reach, min(reach, shift)) for end in window))
    symbol, rows = tex(spectrum.matrix.symbol), _in_view(spectrum, slid)
    figure.line((zero, top + 4), (zero, axis + 4), "ring")
    figure.place(Label(zero, axis + (13 if roomy else 11), "0", "accent text"))
    figure.reserve((zero - 1, top, zero + 1, axis))
    if roomy:
        _axis(figure, window, axis)
    else:
        figure.line((0, axis), (width, axis), "axis")
    if marks.eigenvalues:
        _eigenvalues(figure, spectrum, slid, top + 14 * roomy, axis, replace(marks, chosen=-1), roomy)
    start, y = window.to_screen(-shift, width), top + 4
    if marks.interval is None and abs(zero - start) > 8:  # an arrow, where the interval's handles would be
        back = zero + math.copysign(6, start - zero)
        figure.add(Lines([(start, y, zero, y), (back, y - 4, zero, y), (back, y + 4, zero, y)], "ring"))
        figure.reserve((min(start, zero), y - 2, max(start, zero), y + 2))
        figure.place(Math((start + zero) / 2, y + 11, tex("+x"), "accent text"))
    names = [(prose("$#m + xI$: each eigenvalue plus $x$", m=symbol), top + 10 if roomy else axis + 11)]
    if roomy:
        names.append((prose("#m", m=symbol), 12))
    below, above = spectrum.rows[: rows.start], spectrum.rows[rows.stop :]
    for hidden, text, x, align in ((below, "← {:,} more", 4, LEFT), (above, "{:,} more →", width - 4, RIGHT)):
        if hidden and marks.eigenvalues:
            more = text.format(sum(row.multiplicity for row in hidden))
            figure.place(*(Label(x, y, more, "note", align) for y in (axis - 10, axis - 26, axis + 11)))
    for text, y in names:
        style = "body" if roomy else "note"
        figure.place(  # the arrow is usually on the left
            Math(width - MARGIN, y, text.formula, style, RIGHT), Math(MARGIN, y, text.formula, style, LEFT)
        )


def _former(figure: Figure, former: Former, window: Window, top: float) -> None:
    """Draw the spectrum before an edit as hollow dots.

    If it interlaces the new one, guide lines join them.
    """
    width, spectrum, axis = figure.width, former.spectrum, max(figure.height - 40, top + 16)
    figure.line((0, axis), (width, axis), "rule")
    guides: list[tuple[float, ...]] = []
    for index in _in_view(spectrum, window):
        x, count = window.to_screen(spectrum.positions[index], width), spectrum.rows[index].multiplicity
        guides.append((x, 28, x, axis))
        figure.add(Disc(x, axis, 4.5, "former"))
        if count > 1:
            figure.place(Label(x, axis + 13, f"×{count:,}", "note"))
    if former.claim:
        figure.shapes.insert(0, Lines(guides, "faded edge"))
    for text, y in (("now", 12), ("before", axis - 14)):
        figure.place(Label(MARGIN, y, text, "body", LEFT), Label(width - MARGIN, y, text, "body", RIGHT))
    texts = filter(None, (former.claim, former.brief))
    figure.place(*(Math(width / 2, figure.height - 10, formula_of(text), "body") for text in texts))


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


def _point_out(figure: Figure, x: float, top: float, axis: float, marker: float | None) -> None:
    """A note with a line down to the eigenvalue at x. If it can, it keeps to that side of the `marker`."""
    whole = prose("in (−1, 0): evidence of an induced $P_4$").formula
    brief = prose("evidence of a $P_4$").formula
    spans = [(0.0, figure.width)]
    if marker is not None and 0 < marker < figure.width:
        spans.insert(0, (0, marker - 2) if x < marker else (marker + 2, figure.width))
    tries = [(text, math_size(text, "path text")[0] / 2 + 4, *s) for s in spans for text in (whole, brief)]
    text, half, left, right = next((each for each in tries if 2 * each[1] <= each[3] - each[2]), tries[-1])
    figure.line((x, top - 3), (x, axis), "path edge")
    figure.add(Math(max(left + half, min(x, right - half)), top - 12, text, "path text"))


def _stems(
    figure: Figure,
    spectrum: Spectrum,
    indices: range,
    window: Window,
    top: float,
    axis: float,
    marks: Marks,
    words: bool,
) -> None:
    """Stems grow with the logarithm of the multiplicity, which is written above them unless it is 1."""
    times_most = max((spectrum.rows[i].multiplicity for i in indices), default=1)
    chosen, sides, most = marks.chosen, marks.sides(spectrum), math.log(times_most + 2)
    room = max(axis - top - (20 if words else 2), min(axis - top, 16) if times_most == 1 else 0)
    radius, heads = 4.5 if len(indices) < figure.width / 10 else 2, []
    for index in indices:
        row = spectrum.rows[index]
        x = window.to_screen(spectrum.positions[index], figure.width)
        heads.append((index, x, axis - room * math.log(row.multiplicity + 1) / most))
    figure.add(Lines([(x, axis, x, y) for _, x, y in heads], "stem" if radius > 2 else "thin edge"))
    for index, x, y in heads:
        if index == chosen:
            figure.add(Disc(x, y, radius + 4, "selected"))
        figure.add(Disc(x, y, radius, fill_of(sides[index])))
        figure.reserve((x - radius, y - radius, x + radius, axis))
    for index, x, y in sorted(heads, key=lambda head: head[2]):
        if (count := spectrum.rows[index].multiplicity) > 1 and words:
            times = Label(x, y - radius - (13 if index == chosen else 9), f"×{count:,}", "small name")
            figure.place(times, times._replace(x=x + radius + 3, y=y, align=LEFT))


def histogram(
    figure: Figure, spectrum: Spectrum, indices: range, window: Window, top: float, axis: float, marks: Marks
) -> float:
    """Add bars on a log scale, and return the count of the tallest.

    A bracket wider than a bar is spread evenly over its bars, so their heights are approximate. The bar
    at the point is grey unless all its eigenvalues are proved to be on one side.
    """
    bars: dict[int, float] = {}
    middle = int(window.to_screen(to_float(marks.point or Rational(0)), figure.width) // _BIN)
    sides, in_middle = marks.sides(spectrum), set()
    for index in indices:
        row = spectrum.rows[index]
        ends = (
            (to_float(row.low), to_float(row.high)) if spectrum.survey else (spectrum.positions[index],) * 2
        )
        first, last = (int(window.to_screen(end, figure.width) // _BIN) for end in ends)
        if first <= middle <= last:
            in_middle.add(sides[index])
        for bar in range(max(first, 0), min(last + 1, int(figure.width // _BIN))):
            bars[bar] = bars.get(bar, 0) + row.multiplicity / (last - first + 1)
    most = math.log1p(max(bars.values(), default=1))
    at_point = in_middle.pop() if len(in_middle) == 1 else None
    for bar, count in bars.items():
        tall = max(2, (axis - top) * math.log1p(count) / most)
        side = at_point if bar == middle else 1 if bar > middle else -1
        figure.add(Box((bar * _BIN + 0.5, axis - tall, (bar + 1) * _BIN - 0.5, axis), fill_of(side)))
    return math.expm1(most)
