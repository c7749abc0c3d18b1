"""Keeping vertices near enough to the origin that floats can tell neighbouring positions apart."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping

from cograph_gui.document.snapshot import Point

REACH = 100_000.0
"""No vertex is placed or drawn further from the origin, along either axis. A canvas is about 400 wide."""
_LEAST_SPREAD = 1e-3
_USUAL_DISTANCE = 100.0
_STRAY = 30
"""A vertex this many times further out than most would shrink the rest of the picture to a dot."""
_BESIDE = 30


def bounded(point: Point) -> Point:
    """The nearest point within reach."""
    x, y = (0.0 if math.isnan(c) else max(-REACH, min(REACH, c)) for c in point)
    return x, y


def free_place(point: Point, taken: Collection[Point]) -> Point:
    """The point, brought within reach; or if a vertex stands there, the first free place beside it."""
    x, y = bounded(point)
    dx, dy = (_BESIDE if c < REACH / 2 else -_BESIDE for c in (x, y))
    places = ((x + step * dx, y + step * dy) for step in range(len(taken) + 1))  # one more than are taken
    return next(place for place in places if place not in taken)


def within_reach(positions: Mapping[str, Point]) -> Mapping[str, Point]:
    """The positions to draw. They are those given, unless some are far out or all are crowded on one point.

    Then the picture is moved and scaled to the usual size, and strays are left out for the layout to place.
    """
    if all(abs(x) <= REACH and abs(y) <= REACH for x, y in positions.values()):
        spread = max((max(axis) - min(axis) for axis in zip(*positions.values(), strict=True)), default=0)
        if not 0 < spread < _LEAST_SPREAD:
            return positions
    finite = {name: complex(*point) for name, point in positions.items() if all(map(math.isfinite, point))}
    if not finite:
        return {}
    middle = complex(_median([z.real for z in finite.values()]), _median([z.imag for z in finite.values()]))
    distances = {
        name: max(abs(z.real - middle.real), abs(z.imag - middle.imag)) for name, z in finite.items()
    }
    usual = _median([distance for distance in distances.values() if 0 < distance < math.inf] or [1.0])
    near = {name: (z - middle) / usual for name, z in finite.items() if distances[name] / usual <= _STRAY}
    return {name: (z.real * _USUAL_DISTANCE, z.imag * _USUAL_DISTANCE) for name, z in near.items()}


def _median(values: list[float]) -> float:
    return sorted(values)[(len(values) - 1) // 2]
