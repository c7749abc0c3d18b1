"""The two drags that begin at a vertex of the graph: its middle moves it, and its ring draws an edge."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Protocol

from cograph_gui.drawing.figure import Disc, Figure, Point
from cograph_gui.drawing.figures.graph_geometry import Geometry
from cograph_gui.engine.graphs.cotree import Key
from cograph_gui.ui.canvases.gestures import Gesture, between, bubble
from cograph_gui.ui.canvases.graph_hits import outline, vertex_at

_EDGE = 8


class Board(Protocol):
    """What these drags need of the graph's canvas."""

    shape: Geometry

    @property
    def extent(self) -> Point: ...
    def points(self) -> Mapping[Key, Point]: ...
    def adjacent(self, u: str, v: str) -> bool: ...
    def toggle_edge(self, u: str, v: str) -> None: ...
    def move_to(self, points: Mapping[str, Point]) -> None: ...
    def redraw(self) -> None: ...


def shifted(board: Board, names: Collection[str], by: Point) -> dict[str, Point]:
    """These vertices moved together, as far as they can go without one of them leaving the canvas."""
    points, shift = board.points(), []
    for axis, size in enumerate(board.extent):
        places = [points[name][axis] for name in names]
        in_view = [place for place in places if 0 <= place <= size] or places
        shift.append(max(min(0, _EDGE - min(in_view)), min(by[axis], max(0, size - _EDGE - max(in_view)))))
    return {name: (points[name][0] + shift[0], points[name][1] + shift[1]) for name in names}


class EdgeDrag(Gesture):
    """A line runs from the vertex to the pointer. Ending on another vertex adds or deletes their edge."""

    reach = 10.0
    """How near to the other vertex the pointer must come."""

    def __init__(self, board: Board, name: str, start: Point) -> None:
        super().__init__(start)
        self._board, self._name = board, name

    def _other(self) -> str | None:
        other = vertex_at(self._board.shape, self.at, self.reach)
        return None if other == self._name else other

    def finish(self) -> None:
        if other := self._other():
            self._board.toggle_edge(self._name, other)

    def decorate(self, figure: Figure) -> None:
        shape, points = self._board.shape, self._board.points()
        figure.add(outline(shape, self._name, 3, "target"))
        if other := self._other():
            present = self._board.adjacent(self._name, other)
            figure.line(*between(points[self._name], points[other]), "removal" if present else "addition")
            figure.add(outline(shape, other, 5, "refusing" if present else "target"))
            bubble(figure, self.at, "Delete this edge" if present else "Add this edge")
        else:
            figure.line(between(points[self._name], self.at)[0], self.at, "addition")
            figure.add(Disc(*self.at, 4, "handle"))
            bubble(figure, self.at, "Drop on another vertex")


class VertexDrag(EdgeDrag):
    """Dragging vertices to move them. Dropping one on another adds or deletes their edge instead."""

    reach = 2.0

    def __init__(self, board: Board, name: str, start: Point, moving: frozenset[str]) -> None:
        super().__init__(board, name, start)
        x, y = board.points()[name]
        self._moving, self._grip = moving, (x - start[0], y - start[1])

    def _other(self) -> str | None:
        other = super()._other()
        return None if other in self._moving and len(self._moving) > 2 else other

    def carried(self) -> dict[str, Point]:
        """Where the moving vertices are now. Over another vertex, they are back in their places."""
        if self._other():
            return {}
        (x, y), (dx, dy) = self._board.points()[self._name], self._grip
        return shifted(self._board, self._moving, (self.at[0] + dx - x, self.at[1] + dy - y))

    def move(self, point: Point) -> None:
        super().move(point)
        self._board.redraw()

    def finish(self) -> None:
        if carried := self.carried():
            self._board.move_to(carried)
        else:
            super().finish()

    def decorate(self, figure: Figure) -> None:
        if self._other():
            super().decorate(figure)
