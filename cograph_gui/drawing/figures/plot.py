"""A small line plot. Each series has its own colour and marker, named in a legend."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

from cograph_gui.drawing.figure import LEFT, RIGHT, Box, Disc, Figure, Label, Lines, Point, around, text_width
from cograph_gui.engine.numbers import pretty

_LOOKS = (
    ("lit edge", "handle", "accent text"),
    ("marked edge", "probe", "marked text"),
    ("edge", "dot", "small name"),
)


def _axis(
    values: list[float], log: bool, start: float, end: float
) -> tuple[Callable[[float], float], list[tuple[float, str]]]:
    """The map to pixels, and the ticks."""
    if log:
        low, high = math.floor(math.log10(min(values))), math.floor(math.log10(max(values))) + 1
        ticks = [
            (10.0**power, f"{10**power:,}" if power >= 0 else f"{10.0**power:.{-power}f}")
            for power in range(low, high + 1)
        ]
        return lambda value: start + (math.log10(value) - low) / (high - low) * (end - start), ticks
    rough = max(max(values) - min(values), 1) / 6
    unit = 10 ** max(0, math.floor(math.log10(rough)))
    step = unit * next(factor for factor in (1, 2, 5, 10) if unit * factor >= rough)
    low = math.floor(min(values) / step) * step
    high = max(math.ceil(max(values) / step) * step, low + step)
    ticks = [(value, pretty(f"{value:,}")) for value in range(low, high + 1, step)]
    return lambda value: start + (value - low) / (high - low) * (end - start), ticks


def plot(
    series: Mapping[str, Sequence[Point]], titles: tuple[str, str], width: float, height: float,
    log: bool = False, joined: bool = True, cursor: float | None = None,
) -> Figure:  # fmt: skip
    figure = Figure(width, height)
    points = [point for line in series.values() for point in line]
    if not points:
        return figure
    left, top, right, bottom = 70, 34, width - 36, height - 44
    to_x, x_ticks = _axis([x for x, _ in points], log, left, right)
    to_y, y_ticks = _axis([y for _, y in points], log, bottom, top)
    for value, text in x_ticks:
        figure.line((to_x(value), top), (to_x(value), bottom), "rule")
        figure.place(Label(to_x(value), bottom + 12, text, "note"))
    for value, text in y_ticks:
        figure.line((left, to_y(value)), (right, to_y(value)), "rule")
        figure.place(Label(left - 8, to_y(value), text, "note", RIGHT))
    figure.place(Label((left + right) / 2, height - 12, titles[0], "small name"))
    figure.place(Label(8, 14, titles[1], "small name", LEFT))
    if cursor is not None:
        figure.line((to_x(cursor), top), (to_x(cursor), bottom), "guide")
    legend = right
    for number, (name, line) in enumerate(series.items()):
        stroke, marker, text_style = _LOOKS[number % len(_LOOKS)]
        pixels = [(to_x(x), to_y(y)) for x, y in line]
        if joined:
            figure.add(Lines([(*a, *b) for a, b in pairwise(pixels)], stroke))
        if len(series) > 1 and figure.place(Label(legend, 14, name, text_style, RIGHT)):
            legend -= text_width(name, text_style) + 28
            pixels.append((legend + 18, 14))
        figure.add(
            *(Box(around(x, y, 3), marker) if number % 2 else Disc(x, y, 4, marker) for x, y in pixels)
        )
    return figure
