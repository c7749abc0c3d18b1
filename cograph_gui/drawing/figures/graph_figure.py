"""The picture of a graph, or of its adjacency pattern."""

from __future__ import annotations

import cmath
import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import pairwise, product, starmap
from typing import TYPE_CHECKING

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
from cograph_gui.drawing.figures.graph_geometry import Geometry, geometry, routed
from cograph_gui.drawing.figures.graph_values import add_values
from cograph_gui.drawing.figures.graph_weights import (
    add_loops,
    add_numbers,
    doubled,
    lettering,
    weight_legends,
)
from cograph_gui.drawing.figures.tags import Tag, name_tag, vertex_shape
from cograph_gui.drawing.frames import PLAIN, Colouring, Emphasis, Frame, Link
from cograph_gui.drawing.layouts.bands import Band, Edge
from cograph_gui.drawing.layouts.edge_routes import Curve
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
from cograph_gui.drawing.theme import MARGIN
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.graphs.kinds import JOIN
from cograph_gui.engine.limits import MAX_NAMED_ON_RING

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph

EdgeBlock = tuple[int, int, int]
"""(a, b, c) stands for the edges from each vertex in [a, b) to each in [b, c)."""
_MOST_GROWTHS = 14
BAND_LEGEND = "A band joins all that it touches."
FILL_LEGEND = "Fill: an entry where the graph has no edge."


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
    """Draw a graph. With a `frame` of a run, the vertices that are final fade, and the pair is marked.

    With `faded`, the edges are drawn pale, so that something else can be drawn over them.

    `faded` edges make way for something that is to be drawn over them.
    """
    if emphasis.colouring:  # it takes the place of a step's marks, and of the P4's
        frame, p4 = None, ()
    figure = _without_values(shape, Figure(width, height), frame, emphasis, lit_edges, p4, faded)
    _add_values(figure, shape, frame)
    return figure


def _gone(drawing: Drawing, frame: Frame | None) -> set[int]:
    """The vertices that earlier steps have removed. One that ends up isolated is never removed."""
    if frame is None:
        return set()
    staying = set(frame.forest.names if frame.pruned else frame.pair)
    return {drawing.index[name] for name in frame.finals if name not in staying}


def _add_values(figure: Figure, shape: Geometry, frame: Frame | None) -> bool:
    """Write each vertex's value beside it, if the steps run on the graph. Returns whether all found room."""
    if frame is None or not frame.pruned:
        return True
    names, gone, down = shape.drawing.names, _gone(shape.drawing, frame), shape.radius
    rects = {
        name: (x - across, y - down, x + across, y + down)
        for name, (x, y), across in zip(names, shape.points, shape.glyphs.half_widths, strict=True)
    }
    return add_values(figure, frame, rects, {names[vertex] for vertex in gone})


def _step_edges(shape: Geometry, frame: Frame, gone: set[int]) -> dict[Edge, str]:
    """On a pruned graph: the fill, and the edges that make the pair twins or lie in a pivot's row."""
    index, curves = shape.drawing.index, shape.curves

    def edge(u: str, v: str) -> Edge:
        return min(index[u], index[v]), max(index[u], index[v])

    styles = {e: "faded edge" if e in curves else "fill edge" for e in starmap(edge, frame.switched)}
    styles |= dict.fromkeys(starmap(edge, frame.fill), "new fill edge")
    held = {index[name] for name in frame.changes}
    if frame.twins:
        styles |= {e: "shared edge" for e in curves if held.intersection(e) and gone.isdisjoint(e)}
    for e in (edge(frame.pair[0], name) for name in (*frame.pair[1:], *frame.reached)):
        if e in curves or frame.reached or e in styles:
            styles[e] = "marked edge" if e in curves else "marked fill edge"
    return styles


def _without_values(
    shape: Geometry, figure: Figure, frame: Frame | None, emphasis: Emphasis,
    lit_edges: Collection[EdgeBlock], p4: Sequence[str], faded: bool,
) -> Figure:  # fmt: skip
    drawing, colouring, width, height = shape.drawing, emphasis.colouring, figure.width, figure.height
    pair, p4 = (frame.pair, ()) if frame else ((), p4)
    weights = drawing.weights
    lit, gone = _among(lit_edges, shape.curves), _gone(drawing, frame)
    _bands(figure, shape, gone, lit_edges, emphasis.link)
    special = dict.fromkeys(lit, "lit edge" if len(lit) < 150 else "thin lit edge")
    for path, style in ((pair, "marked edge"), (p4, "path edge")):
        special |= {(min(ends), max(ends)): style for ends in pairwise(drawing.index[name] for name in path)}
    of_step = _step_edges(shape, frame, gone) if frame and frame.pruned else {}
    special |= of_step
    if len(chosen := [name for group in emphasis.link for name in group]) == 2:
        u, v = sorted(drawing.index[name] for name in chosen)
        special[u, v] = "selected edge"
    crowded = len(drawing.edges) >= 120 or (drawing.bands and shape.radius < 5)
    plain = "faded edge" if lit_edges or faded else "thin edge" if crowded else "edge"
    groups: dict[str, list[Curve]] = {"faded edge": [], plain: []}
    for edge, curve in shape.curves.items():
        style = special.get(edge) or ("faded edge" if edge[0] in gone or edge[1] in gone else plain)
        if weights and edge in weights.negative:
            style, lines = doubled(curve, style)
            groups.setdefault(style, []).extend(lines)
        else:
            groups.setdefault(style, []).append(curve)
    for (u, v), style in special.items():
        if (u, v) not in shape.curves and drawing.bands and drawing.adjacent(u, v):
            groups.setdefault(style, []).append((*shape.points[u], *shape.points[v]))
    if unjoined := [edge for edge in of_step if edge not in shape.curves]:
        for edge, curve in routed(shape.points, unjoined)[1].items():
            groups.setdefault(of_step[edge], []).append(curve)
    figure.add(*(Lines(curves, style) for style, curves in groups.items() if curves))
    if weights:
        numbers = lettering(shape, width, height, _pointed_at(drawing, emphasis))
        add_loops(figure, weights, numbers, gone)
        add_numbers(figure, weights, numbers, gone)
    glyphs, outside = shape.glyphs, []
    crowd = drawing.valued and len(drawing.names) > MAX_NAMED_ON_RING and not shape.whole_names
    for vertex, (name, (x, y)) in enumerate(zip(drawing.names, shape.points, strict=True)):
        usual = "faded" if vertex in gone else "vertex" if glyphs.name_style else "dot"
        style = emphasis.style(name, frame.mark(name) if frame else "", "on path" if name in p4 else usual)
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
        if vertex in glyphs.outside:
            outside.append((False, name_tag(name, text, shape.whole_names), x, y))
        elif glyphs.name_style:
            name_tag(name, text, shape.whole_names).draw(figure, x, y)
        elif style == "faded" and crowd:
            continue  # the room is better spent on those that are left
        elif style not in ("dot", "faded", "lit") or not drawing.cell or emphasis.lit == {name}:
            outside.append((style == usual, name_tag(name, text, shape.whole_names), x, y))
    if outside:
        _names_outside(figure, shape, sorted(outside, key=lambda item: item[0]))
    if colouring:
        add_entries(figure, drawing.names, shape.points, glyphs.half_widths, glyphs.radius, colouring)
    return figure


def _pointed_at(drawing: Drawing, emphasis: Emphasis) -> frozenset[Edge]:
    """The selected edge, and the edges and loops at the vertices that are selected or lit."""
    vertices = {drawing.index.get(str(key)) for key in emphasis.selected | emphasis.lit}
    link = {drawing.index.get(name) for group in emphasis.link for name in group}
    entries = drawing.weights.of if drawing.weights and (vertices or link) else ()
    return frozenset(edge for edge in entries if not vertices.isdisjoint(edge) or link == set(edge))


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


def add_legend(figure: Figure, style: str, *texts: str) -> None:
    """Say under or over a drawing what its lines of one style are, in the first text that has room."""
    taken = [
        (left - 9, top - 7, right + 9, bottom + 7)
        for left, top, right, bottom in (label.rect for label in figure.labels())
    ]
    for text, y in product(texts, (figure.height - LEGEND_HEIGHT / 2 - 2, LEGEND_HEIGHT / 2)):
        label = Label(34, y, text, "note", LEFT)
        if figure.shows(label.rect) and not any(overlap((10, *label.rect[1:]), rect) for rect in taken):
            sample = 10, y, 28, y
            figure.add(
                Lines(doubled(sample, style)[1] if style == "negative edge" else [sample], style), label
            )
            return


def add_weight_legend(figure: Figure, shape: Geometry, on_screen: bool) -> None:
    """Say what a double line is, and which weights are not written."""
    if weights := shape.drawing.weights:
        texts = weight_legends(weights, lettering(shape, figure.width, figure.height, frozenset()), on_screen)
        add_legend(figure, "negative edge" if weights.negative else "edge", *texts)


def p4_legends(p4: Sequence[str]) -> tuple[str, ...]:
    """What to say of a highlighted P4, from the longest way to the shortest."""
    path = " – ".join(" ".join(name.split()) for name in p4)
    return f"Not a cograph: {path} is an induced P4.", f"Induced P4: {path}", "An induced P4"


def _names_outside(figure: Figure, shape: Geometry, names: Sequence[tuple[bool, Tag, float, float]]) -> None:
    """Write each name beside its dot, away from the middle if possible. Earlier names get the best places."""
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
        else:
            if shape.glyphs.outside:  # its disc must not stay blank
                _name_on_a_leader(figure, tag, complex(x, y), shape.radius, away)


def _name_on_a_leader(figure: Figure, tag: Tag, vertex: complex, radius: float, away: float) -> None:
    """Write a name that has no room beside its vertex further away, with a line to the vertex."""
    half = tag.width / 2 + 4
    for gap, turn in product((24, 42, 60, 90), (0, 0.7, -0.7, 1.4, -1.4, 2.2, -2.2, math.pi)):
        at = vertex + cmath.rect(radius + gap, away + turn)
        x, y = max(half, min(at.real, figure.width - half)), at.imag
        if tag.place(figure, x, y):
            end = complex(max(x - half, min(vertex.real, x + half)), max(y - 9, min(vertex.imag, y + 9)))
            start = vertex + cmath.rect(radius, cmath.phase(end - vertex))
            leader = Lines([(start.real, start.imag, end.real, end.imag)], "arrow")
            figure.shapes[-1:-1] = [leader, Box((x - half, y - 9, x + half, y + 9), "bubble", 4)]
            return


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
    """A picture to export: of this size, or as much larger as it takes to show every name and number."""
    widest = max(name_tag(name, "small name", True).width for name in drawing.names)
    margin = widest + 24
    if drawing.modules and drawing.cell and widest > 1.5 * drawing.cell[0]:  # enlarging would waste the page
        drawing = widened(drawing.modules, widest)
    valued = frame is not None and frame.pruned and not colouring
    for growths in range(_MOST_GROWTHS):
        scale, dx, dy = fit(drawing, width, height)
        shape = geometry(drawing, View(scale, dx + margin, dy), whole_names=True)
        figure = _without_values(shape, Figure(width + 2 * margin, height), frame, PLAIN, (), p4, False)
        numbers, large = lettering(shape, figure.width, height, frozenset()), growths >= _MOST_GROWTHS // 2
        named = len(figure.labels()) == len(drawing.names) + len(numbers.labels)
        if named and shape.glyphs.name_style != "tiny name" and (large or not numbers.cramped):
            if colouring:
                figure = graph_figure(shape, figure.width, height, None, Emphasis(colouring=colouring))
            if not valued or _add_values(figure, shape, frame) or large:
                if numbers.ones_left_out:  # otherwise the numbers explain the lines
                    add_weight_legend(figure, shape, False)
                return figure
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
