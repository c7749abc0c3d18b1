"""Dragging a vertex: onto another to add or delete their edge, or to an empty place to move it."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from cograph_gui.drawing.figure import Disc, Figure, Point
from cograph_gui.ui.canvases.canvas import Canvas
from cograph_gui.ui.canvases.gestures import Gesture, between, bubble


class VertexDrag(Gesture):
    def __init__(
        self,
        view: Canvas,
        name: str,
        start: Point,
        radius: float,
        adjacent: Callable[[str, str], bool],
        set_edge: Callable[[str, str, bool], object],
        move_by: Callable[[Sequence[str], float, float], object],
    ) -> None:
        super().__init__(start)
        self._view, self._name, self._radius = view, name, radius
        self._adjacent, self._set_edge, self._move_by = adjacent, set_edge, move_by
        chosen = [key for key in view.emphasis.selected if isinstance(key, str)]
        self._moving = chosen if name in chosen else [name]

    def _other(self) -> str | None:
        key = self._view.key_at(self.at)
        return None if key in (None, self._name) else str(key)

    def _shift(self) -> Point:
        x, y = (max(8, min(at, size - 8)) for at, size in zip(self.at, self._view.extent, strict=True))
        return x - self.start[0], y - self.start[1]

    def finish(self) -> None:
        if other := self._other():
            self._set_edge(self._name, other, not self._adjacent(self._name, other))
        else:
            self._move_by(self._moving, *self._shift())

    def decorate(self, figure: Figure) -> None:
        points, radius = self._view.points(), self._radius
        if other := self._other():
            present = self._adjacent(self._name, other)
            figure.line(*between(points[self._name], points[other]), "removal" if present else "addition")
            figure.add(Disc(*points[other], radius + 6, "refusing" if present else "target"))
            bubble(figure, self.at, "Delete this edge" if present else "Add this edge")
            return
        dx, dy = self._shift()
        figure.line(points[self._name], self.at, "guide")
        figure.add(
            *(Disc(points[name][0] + dx, points[name][1] + dy, radius, "lit") for name in self._moving)
        )
