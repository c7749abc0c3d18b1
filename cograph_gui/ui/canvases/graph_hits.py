"""What lies under the pointer on the graph's canvas: a vertex, the ring round it, an edge or a band."""

from __future__ import annotations

import math

from cograph_gui.drawing.figure import Box, Disc, Figure, Lines, Point, around, overlap
from cograph_gui.drawing.figures.graph_geometry import Geometry
from cograph_gui.drawing.figures.graph_weights import Lettering
from cograph_gui.drawing.figures.tags import vertex_shape
from cograph_gui.drawing.frames import Link
from cograph_gui.drawing.layouts.bands import Edge
from cograph_gui.drawing.layouts.edge_routes import Curve, point_on

RING = 11
"""The width of the ring from which an edge is drawn."""
_LEAST_GRIP = 8
"""Even a dot can be taken hold of this far from its centre."""
_NEAR_A_LINE = 5


def _size(shape: Geometry, vertex: int) -> Point:
    return max(shape.glyphs.half_widths[vertex], _LEAST_GRIP), max(shape.radius, _LEAST_GRIP)


def _gap(shape: Geometry, vertex: int, point: Point) -> float:
    (x, y), (across, down) = shape.points[vertex], _size(shape, vertex)
    return math.hypot(max(0, abs(point[0] - x) - (across - down)), point[1] - y) - down


def vertex_at(shape: Geometry, point: Point, reach: float = 1) -> str | None:
    """The nearest vertex whose outline is within reach."""
    gap, vertex = min(((_gap(shape, v, point), v) for v in range(len(shape.points))), default=(math.inf, 0))
    return shape.drawing.names[vertex] if gap <= reach else None


def outline(shape: Geometry, name: str, gap: float, style: str) -> Disc | Box:
    """A line round a vertex."""
    across, down = _size(shape, vertex := shape.drawing.index[name])
    return vertex_shape(*shape.points[vertex], across + gap, down + gap, style)


def draw_ring(figure: Figure, shape: Geometry, name: str, pointer: Point) -> None:
    """The ring round a vertex, with a + on it that comes to meet the pointer."""
    figure.add(outline(shape, name, RING / 2 + 1, "ring"))
    x, y = pointer
    if vertex_at(shape, pointer) == name:
        (x, y), (across, down) = shape.points[vertex := shape.drawing.index[name]], _size(shape, vertex)
        slant = (down + RING / 2 + 1) * math.sqrt(0.5)
        x, y = x + across - down + slant, y - slant
    figure.add(Disc(x, y, 7, "handle"), Lines([(x - 4, y, x + 4, y), (x, y - 4, x, y + 4)], "on handle"))


def _distance(curve: Curve, point: Point) -> float:
    a, b, p = complex(*curve[:2]), complex(*curve[2:4]), complex(*point)
    return abs(point_on(curve, max(0, min(1, ((p - a) / (b - a or 1)).real))) - p)


def weight_at(found: Lettering, point: Point) -> Edge | None:
    """The edge whose number is at a point; or (v, v) for the loop of a vertex, or the loop's number."""
    for edge, label in found.labels.items():
        if overlap(label.rect, around(*point, 3)):
            return edge
    loops = found.loops.items()
    return next(
        ((v, v) for v, (centre, radius) in loops if abs(centre - complex(*point)) <= radius + 2), None
    )


def link_at(shape: Geometry, point: Point) -> Link:
    """The edge or the band at a point, if there is one."""
    names, view = shape.drawing.names, shape.view
    gap, edge = min(((_distance(c, point), edge) for edge, c in shape.curves.items()), default=(math.inf, ()))
    if gap <= _NEAR_A_LINE:
        return tuple((names[end],) for end in edge)
    x, y = view.to_plane(point)
    for band in shape.drawing.bands:
        on_patch = band.patch and band.patch[0] <= x <= band.patch[2] and band.patch[1] <= y <= band.patch[3]
        if on_patch or any(
            _distance(view.rect_on_screen(s), point) <= _NEAR_A_LINE + 2 for s in band.segments
        ):
            return shape.drawing.link(band)
    return ()
