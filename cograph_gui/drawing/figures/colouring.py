"""A graph's vertices coloured by a vector.

Colour is never the only clue: a negative entry is also square, and entries are written where they fit.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from cograph_gui.drawing.figure import Box, Disc, Figure, Label, Operator, Point, around
from cograph_gui.drawing.frames import Colouring
from cograph_gui.drawing.theme import SHADES, SIGN_NAME


def shade(share: float, named: bool) -> str:
    """The style of a vertex whose entry is this share of the largest. A `named` one has text inside."""
    if not share:
        return "zero entry"
    sign = SIGN_NAME[1 if share > 0 else -1]
    return f"{sign} entry {math.ceil(abs(share) * SHADES)}" if named else f"{sign} fill"


def coloured_shape(
    x: float, y: float, half_width: float, half_height: float, share: float, named: bool, style: str
) -> Disc | Box:
    """A dot has no room for shades, so its area shows the size of its entry."""
    if not named:
        half_width = half_height = half_height * (0.55 + 0.85 * math.sqrt(abs(share)))
    if share >= 0 and half_width <= half_height:
        return Disc(x, y, half_height, style)
    if share < 0 and half_width <= half_height:  # of about the disc's area
        half_width = half_height = 0.9 * half_height
    rect = x - half_width, y - half_height, x + half_width, y + half_height
    return Box(rect, style, half_height if share >= 0 else half_height / 6)


def add_entries(
    figure: Figure,
    names: Sequence[str],
    points: Sequence[Point],
    half_widths: Sequence[float],
    half_height: float,
    colouring: Colouring,
) -> None:
    """Write each entry that is not 0 beside its vertex, if there is room for them all."""
    trial = Figure(figure.width, figure.height)
    for (x, y), half_width in zip(points, half_widths, strict=True):
        trial.reserve((x - half_width, y - half_height, x + half_width, y + half_height))
    for label in figure.labels():
        trial.reserve(label.rect)
    for hub in (shape for shape in figure.shapes if isinstance(shape, Operator)):
        trial.reserve(around(hub.x, hub.y, 2 * hub.radius))
    cx, cy = (sum(axis) / len(axis) for axis in zip(*points, strict=True))
    for name, (x, y), half_width in zip(names, points, half_widths, strict=True):
        if (share := colouring.shares.get(name)) and figure.shows(around(x, y, 0)):
            label = Label(0, 0, colouring.texts[name], SIGN_NAME[1 if share > 0 else -1])
            away, (*_, right, bottom) = math.atan2(y - cy, x - cx), label.rect
            spots = [
                (dx * (right + (0 if dy else half_width + 5)), dy * (half_height + bottom + 3))
                for dx, dy in sorted(_DIRECTIONS, key=lambda d: -math.cos(math.atan2(d[1], d[0]) - away))
            ]
            if not trial.place(*(label._replace(x=x + dx, y=y + dy) for dx, dy in spots)):
                return
    for placed in trial.labels():  # edges pass behind, so each needs a ground of its own
        left, top, right, bottom = placed.rect
        figure.add(Box((left - 2, top, right + 2, bottom), "ground", 3), placed)


_DIRECTIONS = [(dx, dy) for dx in (0, 1, -1) for dy in (-1, 1, 0) if dx or dy]
