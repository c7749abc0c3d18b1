"""The picture of a graph, or of its adjacency pattern."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from cograph_gui.drawing.figure import (
    CENTRE,
    LEFT,
    Box,
    Disc,
    Figure,
    Label,
    Lines,
    Operator,
    Pattern,
    Point,
    around,
    overlap,
    wrapped,
)
from cograph_gui.drawing.figures.colouring import add_entries, coloured_shape, shade
from cograph_gui.drawing.figures.tags import Tag, name_tag, pill_half, vertex_shape
from cograph_gui.drawing.frames import PLAIN, Colouring, Emphasis, Frame, Link
from cograph_gui.drawing.layouts.bands import Band, Edge
from cograph_gui.drawing.layouts.edge_routes import Curve, Routes, routes_among
from cograph_gui.drawing.layouts.graph_layout import (
    LEGEND_HEIGHT,
    Cells,
    Drawing,
    View,
    adjacency_cells,
    draw_graph,
    drawable,
    fit,
    widened,
)
from cograph_gui.drawing.layouts.rings import RING_RADIUS, ring
from cograph_gui.drawing.theme import DOT_RADIUS, MARGIN, NODE_RADIUS
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.graphs.kinds import JOIN
from cograph_gui.engine.limits import MAX_BENT_EDGES, MAX_DRAWN_VERTICES

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph

EdgeBlock = tuple[int, int, int]
"""(a, b, c) stands for the edges from each vertex in [a, b) to each in [b, c)."""
_DISCS = (NODE_RADIUS, "name"), (12.0, "small name")
_PILLS = (10.0, "small name"), (8.5, "small name"), (7.0, "tiny name")
_MOST_GROWTHS = 14
_LEGEND = "A band joins all that it touches."


class Glyphs(NamedTuple):
    """How the vertices look: half their height, half the width of each, and the style of the names
    inside them. Dots have their names outside, and no such style.
    """

    radius: float
    half_widths: Sequence[float]
    name_style: str = ""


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
    """The largest that hold the names and fit the cells, or without cells, keep clear of each other."""
    names, cell = drawing.names, drawing.cell and (drawing.cell[0] * scale + 2, drawing.cell[1] * scale + 2)
    for radius, style in _DISCS:
        room = routes.spacing - 6 if routes else min(cell or (0,))
        if 2 * radius <= room and all(name_tag(n, style, whole).width <= 2 * radius - 3 for n in names):
            return Glyphs(radius, [radius] * len(names), style)
    for radius, style in _PILLS if cell or (routes and not routes.convex) else ():
        if cell is None or 2 * radius <= cell[1]:
            halves = [
                max(radius, pill_half(name_tag(name, style, whole)) - (10 - radius) / 2) for name in names
            ]
            if 2 * max(halves) <= cell[0] if cell else _apart(points, halves, radius):
                return Glyphs(radius, halves, style)
    radius = max(1.2, min(DOT_RADIUS, 0.3 * (routes.spacing if routes else min(cell or (0,)))))
    return Glyphs(radius, [radius] * len(names))


def geometry(drawing: Drawing, view: View, whole_names: bool = False) -> Geometry:
    points = [view.to_screen(point) for point in drawing.points]
    curves: dict[Edge, Curve]
    if drawing.cell and (drawing.bands or len(points) > MAX_DRAWN_VERTICES):
        routes, curves = None, {(u, v): (*points[u], *points[v]) for u, v in drawing.edges}
    else:
        order = sorted(range(len(points)), key=points.__getitem__)
        routes, rank = routes_among(tuple(points[v] for v in order)), {v: i for i, v in enumerate(order)}
        thorough = len(drawing.edges) <= MAX_BENT_EDGES and len(points) <= MAX_DRAWN_VERTICES
        curves = {(u, v): routes.curve(rank[u], rank[v], thorough) for u, v in drawing.edges}
    glyphs = _glyphs(drawing, view.scale, points, routes, whole_names)
    return Geometry(drawing, view, points, glyphs, curves, whole_names)


def graph_figure(
    shape: Geometry,
    width: float,
    height: float,
    frame: Frame | None = None,
    emphasis: Emphasis = PLAIN,
    lit_edges: Collection[EdgeBlock] = (),
    p4: Sequence[str] = (),
    faded: bool = False,
) -> Figure:
    """With a frame, vertices that earlier steps made final fade, and the pair is marked.

    `faded` edges make way for something that is to be drawn over them.
    """
    figure, drawing = Figure(width, height), shape.drawing
    if colouring := emphasis.colouring:  # it takes the place of a step's marks, and of the P4's
        frame, p4 = None, ()
    pair = frame.pair if frame else ()
    lit = _among(lit_edges, shape.curves)
    gone = {drawing.index[name] for name in frame.finals if name not in pair} if frame else set()
    _bands(figure, shape, gone, lit_edges, emphasis.link)
    special = dict.fromkeys(lit, "lit edge" if len(lit) < 150 else "thin lit edge")
    for path, style in ((pair, "marked edge"), (p4, "bad edge")):
        special |= {(min(ends), max(ends)): style for ends in pairwise(drawing.index[name] for name in path)}
    if len(chosen := [name for group in emphasis.link for name in group]) == 2:
        u, v = sorted(drawing.index[name] for name in chosen)
        special[u, v] = "selected edge"
    crowded = len(drawing.edges) >= 120 or (drawing.bands and shape.radius < 5)
    plain = "faded edge" if lit_edges or faded else "thin edge" if crowded else "edge"
    groups: dict[str, list[Curve]] = {"faded edge": [], plain: []}
    for edge, curve in shape.curves.items():
        style = special.get(edge) or ("faded edge" if edge[0] in gone or edge[1] in gone else plain)
        groups.setdefault(style, []).append(curve)
    for (u, v), style in special.items():
        if (u, v) not in shape.curves and drawing.bands and drawing.adjacent(u, v):
            groups.setdefault(style, []).append((*shape.points[u], *shape.points[v]))
    figure.add(*(Lines(curves, style) for style, curves in groups.items() if curves))
    glyphs, outside = shape.glyphs, []
    for vertex, (name, (x, y)) in enumerate(zip(drawing.names, shape.points, strict=True)):
        usual = "faded" if vertex in gone else "vertex" if glyphs.name_style else "dot"
        style = emphasis.style(name, frame.mark(name) if frame else "", "bad" if name in p4 else usual)
        if not (-200 < x < width + 200 and -50 < y < height + 50):
            continue
        size = glyphs.half_widths[vertex], glyphs.radius
        if colouring:
            share, named = colouring.shares.get(name, 0), bool(glyphs.name_style)
            figure.add(
                coloured_shape(x, y, *size, share, named, shade(share, named) if style == usual else style)
            )
        else:
            figure.add(vertex_shape(x, y, *size, style))
        text = ("faded " if style == "faded" else "") + (glyphs.name_style or "small name")
        if glyphs.name_style:
            name_tag(name, text, shape.whole_names).draw(figure, x, y)
        elif style not in ("dot", "faded", "lit") or not drawing.cell or emphasis.lit == {name}:
            outside.append((style == usual, name_tag(name, text, shape.whole_names), x, y))
    if outside:
        _names_outside(figure, shape, sorted(outside, key=lambda item: item[0]))
    if colouring:
        add_entries(figure, drawing.names, shape.points, glyphs.half_widths, glyphs.radius, colouring)
    return figure


def displaced(shape: Geometry, places: Mapping[int, Point]) -> Geometry:
    """With some vertices on their way elsewhere. Their edges follow, straight."""
    points = [places.get(vertex, point) for vertex, point in enumerate(shape.points)]
    curves = {
        (u, v): (*points[u], *points[v]) if u in places or v in places else curve
        for (u, v), curve in shape.curves.items()
    }
    return replace(shape, points=points, curves=curves)


def _among(blocks: Collection[EdgeBlock], edges: Iterable[Edge]) -> list[Edge]:
    """Those of the edges that are in these blocks."""
    ends: dict[int, list[range]] = {}
    for a, b, c in blocks:
        for u in range(a, b):
            ends.setdefault(u, []).append(range(b, c))
    return [(u, v) for u, v in edges if u in ends and any(v in span for span in ends[u])] if ends else []


def _bands(figure: Figure, shape: Geometry, gone: set[int], lit: Collection[EdgeBlock], link: Link) -> None:
    view, drawing = shape.view, shape.drawing
    corner, weight = min(12, 8 * view.scale), "" if view.scale > 0.6 else "thin "

    lit_samples = set(_among(lit, (band.sample for band in drawing.bands)))

    def style(band: Band) -> str:
        if band.sample in lit_samples or (link and drawing.link(band) == link):
            return "lit "
        return "faded " if lit or sum(not gone.issuperset(part) for part in band.parts) < 2 else ""

    patches = {band.patch for band in drawing.bands}
    for region in drawing.regions:
        if region.rect not in patches:
            faded = "faded " if gone.issuperset(region.vertices) else ""
            figure.add(Box(view.rect_on_screen(region.rect), f"{faded}region", corner))
    hubs = []
    for band in drawing.bands:
        if band.patch:
            figure.add(Box(view.rect_on_screen(band.patch), f"{style(band)}patch", corner))
            continue
        lines: list[Curve] = [view.rect_on_screen(segment) for segment in band.segments]
        figure.add(Lines(lines, f"{style(band)}{weight if band.hub else 'thin '}ribbon"))
        if band.hub and view.scale * len(band.parts) > 1.5 and _length(lines) > 21 and not style(band):
            hubs.append(Operator(*view.to_screen(band.hub), 7.5, "hub", JOIN))
    figure.add(*hubs)


def _length(lines: Sequence[Curve]) -> float:
    return sum(math.dist(line[:2], line[2:]) for line in lines)


def add_legend(figure: Figure) -> None:
    """Say what a band is, under a drawing that has some."""
    y = figure.height - LEGEND_HEIGHT / 2 - 2
    if figure.shows((label := Label(34, y, _LEGEND, "note", LEFT)).rect) and not any(
        overlap(label.rect, other.rect) for other in figure.labels()
    ):
        figure.line((10, y), (28, y), "ribbon")
        figure.add(label)


def _names_outside(figure: Figure, shape: Geometry, names: Sequence[tuple[bool, Tag, float, float]]) -> None:
    """Each goes beside its dot, away from the middle if there is room; the first ones get the best places."""
    for x, y in shape.points:
        if -50 < x < figure.width + 50 and -50 < y < figure.height + 50 and not shape.drawing.cell:
            figure.reserve(around(x, y, shape.radius * 0.8))
    cx, cy = (sum(axis) / len(axis) for axis in zip(*shape.points, strict=True))
    crowded = len(names) > 8 and sum(tag.width for _, tag, _, _ in names) > 400
    for _, tag, x, y in names:
        away, level = math.atan2(y - cy, x - cx) if (x, y) != (cx, cy) else math.pi / 2, math.pi * (x < cx)
        turns = () if len(names) > 48 and not shape.whole_names else (0.8, -0.8, 1.6, -1.6, math.pi)
        for angle in (*([level] * crowded), away, *(away + turn for turn in turns)):
            dx, dy = math.cos(angle), math.sin(angle)
            reach = min(
                (shape.radius + 5 + tag.width / 2) / max(abs(dx), 1e-9),
                (shape.radius + 10) / max(abs(dy), 1e-9),
            )
            if tag.place(figure, x + dx * reach, y + dy * reach):
                if shape.drawing.cell:  # it lies over other dots, so it needs a ground of its own
                    left, top, right, bottom = tag.moved(x + dx * reach, y + dy * reach).rect
                    figure.shapes.insert(-1, Box((left - 3, top - 1, right + 3, bottom + 1), "bubble", 4))
                break


def pattern_figure(cells: Cells, width: float, height: float) -> Figure:
    figure = Figure(width, height)
    below = 17 * len(wrapped(cells.caption, "note", width - 2 * MARGIN)) + 10
    side = max(10, min(width, height - below) - 2 * MARGIN)
    rect = around(width / 2, (height - below) / 2, side / 2)
    figure.add(Pattern(rect, cells.side, cells.cells), Box(rect, "rule"))
    figure.paragraph(width / 2, rect[3] + 8, width - 2 * MARGIN, cells.caption, "note", CENTRE)
    return figure


def still_graph(
    content: Forest | Graph, positions: Mapping[str, Point], width: float, height: float
) -> Figure:
    """A picture of exactly this size, without the names that find no room."""
    if not drawable(content):
        return pattern_figure(adjacency_cells(content), width, height)
    drawing = draw_graph(content, positions)
    return graph_figure(geometry(drawing, fit(drawing, width, height)), width, height)


def whole_graph(
    drawing: Drawing,
    width: float,
    height: float,
    frame: Frame | None = None,
    p4: Sequence[str] = (),
    colouring: Colouring | None = None,
) -> Figure:
    """A picture to export: of this size, or as much larger as it takes to show every name in full."""
    widest = max(name_tag(name, "small name", True).width for name in drawing.names)
    margin = widest + 24
    if drawing.modules and drawing.cell and widest > 1.5 * drawing.cell[0]:  # enlarging would waste the page
        drawing = widened(drawing.modules, widest)
    for _ in range(_MOST_GROWTHS):
        scale, dx, dy = fit(drawing, width, height)
        shape = geometry(drawing, View(scale, dx + margin, dy), whole_names=True)
        figure = graph_figure(shape, width + 2 * margin, height, frame, p4=p4)
        if len(figure.labels()) == len(drawing.names) and shape.glyphs.name_style != "tiny name":
            return (
                graph_figure(shape, figure.width, height, None, Emphasis(colouring=colouring))
                if colouring
                else figure
            )
        width, height = width * 1.25, height * 1.25
    raise CographError(
        "Some vertices are too close together for their names to be drawn. "
        "Move them apart, or reset the positions."
    )


def thumbnail(content: Forest | Graph, side: float) -> Figure:
    """A nameless ring, small enough for a table row."""
    figure = Figure(side, side)
    if content.order > 40:
        cells = adjacency_cells(content)
        figure.add(Pattern((2, 2, side - 2, side - 2), cells.side, cells.cells))
        return figure
    points = list(map(View((side / 2 - 4) / RING_RADIUS, side / 2, side / 2).to_screen, ring(content)))
    figure.add(Lines([(*points[u], *points[v]) for u, v in content.edges()], "thin edge"))
    figure.add(*(Disc(x, y, 2.6, "dot") for x, y in points))
    return figure
