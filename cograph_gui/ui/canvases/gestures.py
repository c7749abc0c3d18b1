"""One class for each drag that both canvases have, and the base of the others."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping

from cograph_gui.drawing.figure import Box, Figure, Point, text_width, wrapped
from cograph_gui.engine.graphs.cotree import Key


class Gesture:
    """A drag in progress. Dropping the object cancels it, since nothing changes before `finish`."""

    def __init__(self, start: Point) -> None:
        self.start = self.at = start

    def move(self, point: Point) -> None:
        self.at = point

    def finish(self) -> None:
        """Report what the user meant."""

    def decorate(self, figure: Figure) -> None:
        """Draw the feedback on top."""


class Pan(Gesture):
    def __init__(self, start: Point, pan: Callable[[float, float], object]) -> None:
        super().__init__(start)
        self._pan = pan

    def move(self, point: Point) -> None:
        self._pan(point[0] - self.at[0], point[1] - self.at[1])
        super().move(point)


class Band(Gesture):
    def __init__(
        self,
        start: Point,
        points: Callable[[], Mapping[Key, Point]],
        kept: frozenset[Key],
        select: Callable[[frozenset[Key]], object],
    ) -> None:
        super().__init__(start)
        self._points, self._kept, self._select = points, kept, select

    @property
    def _rect(self) -> tuple[float, float, float, float]:
        (left, right), (top, bottom) = (sorted(pair) for pair in zip(self.start, self.at, strict=True))
        return left, top, right, bottom

    def finish(self) -> None:
        left, top, right, bottom = self._rect
        inside = {key for key, (x, y) in self._points().items() if left <= x <= right and top <= y <= bottom}
        self._select(self._kept | inside)

    def decorate(self, figure: Figure) -> None:
        figure.add(Box(self._rect, "band"))


def between(a: Point, b: Point, clearance: float = 17) -> tuple[Point, Point]:
    """The line from one vertex to another, stopping short of their names."""
    share = min(0.3, clearance / (math.dist(a, b) or 1))
    dx, dy = (b[0] - a[0]) * share, (b[1] - a[1]) * share
    return (a[0] + dx, a[1] + dy), (b[0] - dx, b[1] - dy)


def bubble(figure: Figure, near: Point, text: str, refusing: bool = False) -> None:
    """A few words beside the pointer, kept inside the figure."""
    lines = wrapped(text, "name", min(260, figure.width - 30))
    width, height = max(text_width(line, "name") for line in lines) + 16, 18.2 * len(lines) + 10
    x = max(2, min(near[0] - width / 2, figure.width - width - 2))
    y = near[1] + 28 if near[1] + 28 + height < figure.height else near[1] - 28 - height
    figure.add(Box((x, y, x + width, y + height), "alert" if refusing else "bubble", 5))
    figure.paragraph(x + 8, y + 5, width, "\n".join(lines), "name")
