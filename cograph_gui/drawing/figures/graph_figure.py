"""The picture of a graph, or of its adjacency pattern."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise, product
from typing import TYPE_CHECKING

from cograph_gui.drawing.figure import (
    CENTRE,
    Box,
    Disc,
    Figure,
    Label,
    Lines,
    Pattern,
    Point,
    around,
    elided,
    text_width,
    wrapped,
)
from cograph_gui.drawing.figures.tree_figure import name_inside
from cograph_gui.drawing.frames import PLAIN, Emphasis, Frame
from cograph_gui.drawing.layouts.edge_routes import Curve, routes_among
from cograph_gui.drawing.layouts.graph_layout import (
    RING_RADIUS,
    Cells,
    Drawing,
    View,
    adjacency_cells,
    draw_graph,
    drawable,
    fit,
)
from cograph_gui.drawing.theme import DOT_RADIUS, MARGIN
from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.limits import MAX_BENT_EDGES

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph

Edge = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Geometry:
    """A drawing in pixels: an edge that would pass behind a vertex is bent round it."""

    drawing: Drawing
    points: list[Point]
    radius: float
    curves: dict[Edge, Curve]


def geometry(drawing: Drawing, points: list[Point], bend: bool = True) -> Geometry:
    order = sorted(range(len(points)), key=points.__getitem__)
    routes, rank = routes_among(tuple(points[v] for v in order)), {v: i for i, v in enumerate(order)}
    curves = {
        (u, v): routes.curve(rank[u], rank[v], len(drawing.edges) <= MAX_BENT_EDGES)
        if bend
        else (*points[u], *points[v])
        for u, v in drawing.edges
    }
    return Geometry(drawing, points, routes.radius, curves)


def graph_figure(
    shape: Geometry,
    width: float,
    height: float,
    frame: Frame | None = None,
    emphasis: Emphasis = PLAIN,
    lit_edges: Collection[Edge] = (),
    p4: Sequence[str] = (),
) -> Figure:
    """With a frame, vertices that have left the tree fade and the pair is marked."""
    figure, drawing = Figure(width, height), shape.drawing
    pair = frame.pair if frame and not frame.finished else ()
    gone = {drawing.index[name] for name in frame.finals} if frame and not frame.finished else set()
    special = dict.fromkeys(lit_edges, "lit edge" if len(lit_edges) < 150 else "thin lit edge")
    for path, style in ((pair, "marked edge"), (p4, "bad edge")):
        special |= {(min(ends), max(ends)): style for ends in pairwise(drawing.index[name] for name in path)}
    plain = "faded edge" if lit_edges else "edge" if len(drawing.edges) < 120 else "thin edge"
    groups: dict[str, list[Curve]] = {"faded edge": [], plain: []}
    for edge, curve in shape.curves.items():
        style = special.get(edge) or ("faded edge" if edge[0] in gone or edge[1] in gone else plain)
        groups.setdefault(style, []).append(curve)
    figure.add(*(Lines(curves, style) for style, curves in groups.items() if curves))
    radius, outside = shape.radius, []
    for vertex, (name, (x, y)) in enumerate(zip(drawing.names, shape.points, strict=True)):
        usual = "faded" if vertex in gone else "vertex" if radius > DOT_RADIUS else "dot"
        style = emphasis.style(name, name in pair, "bad" if name in p4 else usual)
        text = "faded text" if style == "faded" else "name"
        figure.add(Disc(x, y, radius, style))
        if not (-50 < x < width + 50 and -50 < y < height + 50):
            continue
        figure.reserve(around(x, y, radius * 0.8))
        if not name_inside(figure, x, y, radius, name, text):
            outside.append((style == usual, name, x, y, "small name" if text == "name" else text))
    cx, cy = (sum(axis) / len(axis) for axis in zip(*shape.points or [(0, 0)], strict=True))
    for _, name, x, y, style in sorted(outside, key=lambda item: item[0]):
        angle = math.atan2(y - cy, x - cx) if (x, y) != (cx, cy) else math.pi / 2
        turns = (0,) if len(outside) > 24 else (0, 0.8, -0.8, 1.6, -1.6, math.pi)
        for room, turn in product((110, 48), turns):
            if figure.place(_beside(x, y, radius, angle + turn, elided(name, style, room), style)):
                break
    return figure


@lru_cache(512)
def _beside(x: float, y: float, radius: float, angle: float, text: str, style: str) -> Label:
    dx, dy = math.cos(angle), math.sin(angle)
    reach = min(
        (radius + 5 + text_width(text, style) / 2) / max(abs(dx), 1e-9), (radius + 10) / max(abs(dy), 1e-9)
    )
    return Label(x + dx * reach, y + dy * reach, text, style)


def pattern_figure(cells: Cells, width: float, height: float) -> Figure:
    figure = Figure(width, height)
    below = 17 * len(wrapped(cells.caption, "note", width - 2 * MARGIN)) + 10
    side = max(10, min(width, height - below) - 2 * MARGIN)
    rect = around(width / 2, (height - below) / 2, side / 2)
    figure.add(Pattern(rect, cells.side, cells.cells), Box(rect, "rule"))
    figure.paragraph(width / 2, rect[3] + 8, width - 2 * MARGIN, cells.caption, "note", CENTRE)
    return figure


def still_graph(
    content: Forest | Graph,
    positions: Mapping[str, Point],
    width: float,
    height: float,
    frame: Frame | None = None,
    p4: Sequence[str] = (),
) -> Figure:
    if not drawable(content):
        return pattern_figure(adjacency_cells(content), width, height)
    drawing = draw_graph(content, positions)
    view = fit(drawing, width, height)
    return graph_figure(
        geometry(drawing, [view.to_screen(point) for point in drawing.points]), width, height, frame, p4=p4
    )


def thumbnail(content: Forest | Graph, side: float) -> Figure:
    """A nameless ring, small enough for a table row."""
    figure = Figure(side, side)
    if content.order > 40:
        cells = adjacency_cells(content)
        figure.add(Pattern((2, 2, side - 2, side - 2), cells.side, cells.cells))
        return figure
    drawing = draw_graph(content, {})
    points = [
        View((side / 2 - 4) / RING_RADIUS, side / 2, side / 2).to_screen(point) for point in drawing.points
    ]
    figure.add(Lines([(*points[u], *points[v]) for u, v in drawing.edges], "thin edge"))
    figure.add(*(Disc(x, y, 2.6, "dot") for x, y in points))
    return figure
