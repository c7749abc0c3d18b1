"""A drawing of a graph in pixels: where its vertices are, how large, and which way its edges bend."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from cograph_gui.drawing.figure import (
    Point,
    overlap,
)
from cograph_gui.drawing.figures.tags import name_tag, pill_half
from cograph_gui.drawing.layouts.bands import Edge
from cograph_gui.drawing.layouts.edge_routes import Curve, Routes, routes_among
from cograph_gui.drawing.layouts.graph_layout import (
    Drawing,
    View,
    few_of,
)
from cograph_gui.drawing.theme import DOT_RADIUS, NODE_RADIUS
from cograph_gui.engine.limits import MAX_BENT_EDGES, MAX_DRAWN_VERTICES

_DISCS = (NODE_RADIUS, "name"), (12.0, "small name")
_PILLS = (10.0, "small name"), (8.5, "small name"), (7.0, "tiny name")
_MOST_PILLS = 8
"""The most vertices to draw as pills, stretched to hold a long name. More would hide the edges."""


class Glyphs(NamedTuple):
    """How the vertices look: half their height, half the width of each, and the style of the names
    inside them. Dots have their names outside, and no such style.
    """

    radius: float
    half_widths: Sequence[float]
    name_style: str = ""
    outside: frozenset[int] = frozenset()
    """The few vertices whose names stand outside all the same, for want of room for their pills."""


@dataclass(frozen=True, eq=False)
class Geometry:
    """A drawing in pixels: an edge that would pass behind a vertex is bent round it."""

    drawing: Drawing
    view: View
    points: list[Point]
    glyphs: Glyphs
    curves: dict[Edge, Curve]
    whole_names: bool = False

    @property
    def radius(self) -> float:
        return self.glyphs.radius


def _apart(points: Sequence[Point], half_widths: Sequence[float], half: float) -> bool:
    rects = sorted((y - half, x - w, y + half, x + w) for (x, y), w in zip(points, half_widths, strict=True))
    for index, rect in enumerate(rects):
        for other in rects[index + 1 :]:
            if other[0] >= rect[2]:
                break
            if overlap(rect, other):
                return False
    return True


def _glyphs(
    drawing: Drawing, scale: float, points: list[Point], routes: Routes | None, whole: bool
) -> Glyphs:
    """The largest vertex shapes that hold the names and fit their cells, or without cells, do not touch."""
    names, cell = drawing.names, drawing.cell and (drawing.cell[0] * scale + 2, drawing.cell[1] * scale + 2)
    between = 20 if drawing.valued and len(names) > 16 else 6  # the edges must show between many discs
    for radius, style in _DISCS:
        room = routes.spacing - between if routes else min(cell or (0,))
        if 2 * radius > room:
            continue
        tags = [name_tag(name, style, whole) for name in names]
        halves = [radius if tag.width <= 2 * radius - 3 else tag.width / 2 + 6 for tag in tags]
        if not (long := frozenset(vertex for vertex, half in enumerate(halves) if half > radius)):
            return Glyphs(radius, halves, style)
        few = len(long) <= few_of(len(names))
        if routes and (few or len(names) <= _MOST_PILLS) and _apart(points, halves, radius):
            return Glyphs(radius, halves, style)
        if routes and few and not cell:
            return Glyphs(radius, [radius] * len(names), style, long)
    for radius, style in _PILLS if cell or (routes and not routes.convex) else ():
        if cell is None or 2 * radius <= cell[1]:
            halves = [
                max(radius, pill_half(name_tag(name, style, whole)) - (10 - radius) / 2) for name in names
            ]
            if 2 * max(halves) <= cell[0] if cell else _apart(points, halves, radius):
                return Glyphs(radius, halves, style)
    radius = max(1.2, min(DOT_RADIUS, 0.3 * (routes.spacing if routes else min(cell or (0,)))))
    return Glyphs(radius, [radius] * len(names))


def routed(points: Sequence[Point], edges: Sequence[Edge]) -> tuple[Routes, dict[Edge, Curve]]:
    order = sorted(range(len(points)), key=points.__getitem__)
    routes, rank = routes_among(tuple(points[v] for v in order)), {v: i for i, v in enumerate(order)}
    thorough = len(edges) <= MAX_BENT_EDGES and len(points) <= MAX_DRAWN_VERTICES
    return routes, {(u, v): routes.curve(rank[u], rank[v], thorough) for u, v in edges}


def geometry(drawing: Drawing, view: View, whole_names: bool = False) -> Geometry:
    points = [view.to_screen(point) for point in drawing.points]
    curves: dict[Edge, Curve]
    if drawing.cell and (drawing.bands or len(points) > MAX_DRAWN_VERTICES):
        routes, curves = None, {(u, v): (*points[u], *points[v]) for u, v in drawing.edges}
    else:
        routes, curves = routed(points, drawing.edges)
    glyphs = _glyphs(drawing, view.scale, points, routes, whole_names)
    return Geometry(drawing, view, points, glyphs, curves, whole_names)


def displaced(shape: Geometry, places: Mapping[int, Point]) -> Geometry:
    """The geometry while some vertices are being dragged. Their edges follow as straight lines."""
    points = [places.get(vertex, point) for vertex, point in enumerate(shape.points)]
    curves = {
        (u, v): (*points[u], *points[v]) if u in places or v in places else curve
        for (u, v), curve in shape.curves.items()
    }
    return replace(shape, points=points, curves=curves)
