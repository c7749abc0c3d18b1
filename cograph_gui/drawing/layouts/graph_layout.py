"""Where the vertices of a graph go, unless the user has placed them, and which edges become bands."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from cograph_gui.document.positions import within_reach
from cograph_gui.drawing.figure import Point, Rect
from cograph_gui.drawing.frames import Link
from cograph_gui.drawing.layouts.bands import Band, Bundles, Edge, Part, bundle
from cograph_gui.drawing.layouts.modules import Spacing, by_components, by_modules, centres
from cograph_gui.drawing.layouts.rings import RING_RADIUS, oval, ring, two_rows
from cograph_gui.drawing.layouts.weights import Weights, weights_of
from cograph_gui.engine.graphs.cotree import Cotree, Forest
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, UNION
from cograph_gui.engine.lazy import lazy
from cograph_gui.engine.limits import (
    MAX_DRAWN_EDGES,
    MAX_DRAWN_VERTICES,
    MAX_MODULAR_DEPTH,
    MAX_MODULAR_VERTICES,
    MAX_NAMED_ON_RING,
    MAX_SMALL_COMPONENT,
    MAX_SPARSE_COMPONENT,
    MAX_SPARSE_EDGES,
)

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph

_ROOM = 398.0, 352.0
"""What the canvas offers on a small display. A layout is chosen for it, and is then only scaled."""
_LEAST_SCALE = 0.8
"""Below this share of their cells, names do not fit even in the smallest type."""
_MOST_FREE_LETTERING = 900
"""The total width of the names that a drawing in the open has room for."""
_MOST_DISCS = 18
"""A ring of more vertices may have no room for names inside them."""
_PATTERN_SIDE = 256
LEGEND_HEIGHT = 22
"""Kept free under a packed drawing, for the line that explains its bands."""


def drawable(content: Forest | Graph) -> bool:
    if content.order <= MAX_DRAWN_VERTICES and content.edge_count <= MAX_DRAWN_EDGES:
        return True
    return (
        isinstance(content, Forest)
        and content.order <= MAX_MODULAR_VERTICES
        and max(content.normal.descent.depths) <= MAX_MODULAR_DEPTH
    )


@dataclass(frozen=True, eq=False)
class Drawing:
    """Vertices at points of the document's own plane. Each edge is among the `edges` or in one band."""

    names: Sequence[str]
    points: list[Point]
    edges: list[Edge]
    regions: Sequence[Part] = ()
    bands: Sequence[Band] = ()
    cell: Point | None = None
    """The room that each vertex has, if they are packed rather than on a ring."""
    bounds: Rect | None = None
    """What packed vertices and their regions cover."""
    switchable: bool = field(default=False, kw_only=True)
    """Whether it can be drawn both ways: with bands, and with every edge."""
    modules: Cotree | None = field(default=None, kw_only=True)
    """The cotree, if its modules decided the places and the user has changed none."""
    valued: bool = field(default=False, kw_only=True)
    """Whether a run would write its values beside the vertices, which takes wider margins."""
    weights: Weights | None = field(default=None, kw_only=True)

    @lazy
    def index(self) -> dict[str, int]:
        return {name: vertex for vertex, name in enumerate(self.names)}

    def link(self, band: Band) -> Link:
        """A band, by the names of its vertices."""
        return tuple(tuple(self.names[vertex] for vertex in part) for part in band.parts)

    def shows(self, link: Link) -> bool:
        """Whether this is one of its edges or bands."""
        ends = sorted(self.index.get(name, -1) for group in link for name in group)
        return tuple(ends) in self.edges if len(ends) == 2 else link in map(self.link, self.bands)

    def neighbours(self, vertex: int) -> list[int]:
        found = {u + v - vertex for u, v in self.edges if vertex in (u, v)}
        for band in self.bands:
            if any(vertex in part for part in band.parts):
                found.update(other for part in band.parts if vertex not in part for other in part)
        return sorted(found - {vertex})

    def adjacent(self, u: int, v: int) -> bool:
        return (min(u, v), max(u, v)) in self.edges or any(
            sum(u in part or v in part for part in band.parts) == 2 for band in self.bands
        )


class _Layout(NamedTuple):
    """The program's own places for the vertices. With a `spacing` they are packed into `size`."""

    points: list[Point]
    spacing: Spacing | None = None
    size: Point = (0, 0)

    @property
    def scale(self) -> float:
        return min(_ROOM[0] / self.size[0], _ROOM[1] / self.size[1])


def _name_width(names: Sequence[str]) -> float:
    """Estimate the width of the widest name, without fonts, which a layout may not use."""

    def width(name: str) -> float:
        if name[1:].isdigit():  # the digits are set as a subscript
            return 7.5 + 5.5 * len(name[1:])
        return sum(12 if ord(c) > 0x2E7F or c in "mwMW" else 8.4 if c.isupper() else 7 for c in name[:24])

    return min(150, max(map(width, names), default=0))


def few_of(count: int) -> int:
    """How many of `count` names may be long without changing how the others are drawn."""
    return (count + 2) // 4


def _usual_width(names: Sequence[str]) -> float:
    """Estimate the width of the widest name, leaving out a few long ones."""
    return _name_width(sorted(names, key=len)[: len(names) - few_of(len(names))])


def _on_ring(content: Forest | Graph) -> _Layout:
    width = _name_width(content.names) if content.order > _MOST_DISCS else _usual_width(content.names)
    if 8 < content.order <= MAX_NAMED_ON_RING and content.order * max(width, 18) > 500:
        return _Layout(oval(content.order, max(0.3, 1 - 2 * width / _ROOM[0])))
    return _Layout(ring(content))


def _spacings(tree: Cotree) -> list[Spacing]:
    """The spacings to try, the widest first."""
    width = max(_name_width(tree.names) + 7, 20)
    roomy = Spacing(max(width, 26), 26 if width <= 27 else 20, 8, 14, 8, 30, rings_only=True)
    tight = Spacing(width, 18, 3, 7, 4, 15)
    nested = Spacing(width, 17, 2, 3, 2, 7)
    nameless = Spacing(16, 16, 2, 9, 5, 18, rings_only=True)
    filled = tree.order * (width + 3) * 21 / (_ROOM[0] * _ROOM[1])
    named = [tight] if filled > 0.15 else [roomy, tight]
    if tree.order <= MAX_NAMED_ON_RING:  # a last try before the ring, for a cotree of many levels
        named.append(nested)
    return [nameless] if filled > 0.9 else named


def _packed(tree: Cotree, modular: bool) -> _Layout:
    """Pack the vertices with the widest spacing that fits."""
    if (key := ("layout", modular)) in tree.memo:
        return tree.memo[key]  # type: ignore[no-any-return]
    for spacing in _spacings(tree):
        shapes = by_modules(tree, spacing) if modular else by_components(tree, spacing)
        block = min(shapes, key=lambda block: max(block.width / _ROOM[0], block.height / _ROOM[1]))
        layout = _Layout(centres(block, tree.order), spacing, (block.width, block.height))
        if layout.scale >= (0.9 if spacing.rings_only else _LEAST_SCALE):
            break
    tree.memo[key] = layout
    return layout


def _is_small(tree: Cotree) -> bool:
    """Whether each component is easy to read with all its edges."""
    root = len(tree.kinds) - 1
    largest = max(
        tree.links.leaves[node] for node in (tree.children(root) if tree.kinds[root] == UNION else [root])
    )
    sparse = largest <= MAX_SPARSE_COMPONENT and tree.edge_count <= MAX_SPARSE_EDGES
    return sparse or (largest <= MAX_SMALL_COMPONENT and tree.edge_count <= MAX_DRAWN_EDGES)


def _free(graph: Graph) -> _Layout:
    from cograph_gui.drawing.layouts.free_layout import free_points  # loaded late, as it brings numpy

    width = _name_width(graph.names) if graph.order > _MOST_DISCS else _usual_width(graph.names)
    if width > 30 and graph.order <= MAX_NAMED_ON_RING and graph.order * width > _MOST_FREE_LETTERING:
        return _on_ring(graph)  # only there does every name fit
    return _Layout(free_points(graph, width if graph.order <= MAX_NAMED_ON_RING else 0))


def _choose(content: Forest | Graph, every_edge: bool | None, placed: bool) -> tuple[_Layout, bool]:
    """A layout, and whether to draw bands on it. If all are `placed`, it need not have any points."""
    if content.order < 3:
        return _on_ring(content), False
    if not isinstance(content, Forest):
        return _free(content), False
    tree = content.normal
    if every_edge is False or tree.edge_count > MAX_DRAWN_EDGES:
        return _packed(tree, True), True
    if _is_small(tree):
        if tree.order <= MAX_SMALL_COMPONENT and (rows := two_rows(tree, _usual_width(tree.names))):
            return _Layout(rows), False
        if tree.kinds[-1] == JOIN or tree.order <= 4:
            return _on_ring(content), False
        if (layout := _packed(tree, False)).scale >= _LEAST_SCALE:
            return layout, False
    if placed and tree.order > MAX_NAMED_ON_RING and len(spacings := _spacings(tree)) == 1:
        return _Layout([], spacings[0]), not every_edge
    layout = _packed(tree, True)
    if layout.scale < _LEAST_SCALE and tree.order <= MAX_NAMED_ON_RING:
        return _on_ring(content), False  # only there does every name fit
    return layout, not every_edge


def _with_positions(names: Sequence[str], usual: list[Point], positions: Mapping[str, Point]) -> list[Point]:
    """A vertex without a position takes its usual place among the others, or the nearest free one."""
    placed = [positions[name] for name in names if name in positions]
    if len(placed) in (0, len(names)):
        return placed or usual
    (cx, cy), radius = (0.0, 0.0), RING_RADIUS
    extent = max(max(abs(x), abs(y)) for x, y in usual) or radius
    if len(placed) > 1:
        xs, ys = zip(*placed, strict=True)
        cx, cy = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
        radius = max(max(xs) - min(xs), max(ys) - min(ys)) / 2 or radius
    points, clearance = [], radius * min(0.4, max(2.5 / len(names), 0.9 / math.sqrt(len(names))))
    for name, (x, y) in zip(names, usual, strict=True):
        if (point := positions.get(name)) is None:
            point = start = cx + x * radius / extent, cy + y * radius / extent
            for turn in range(1, 40 * len(names)):  # spiral outwards; each vertex blocks only a few turns
                if all(math.dist(point, other) >= clearance for other in placed):
                    break
                reach, angle = clearance * math.sqrt(turn) / 2, math.atan2(y, x) + 2.4 * (turn - 1)
                point = start[0] + reach * math.cos(angle), start[1] + reach * math.sin(angle)
            placed.append(point)
        points.append(point)
    return points


def draw_graph(
    content: Forest | Graph, positions: Mapping[str, Point], every_edge: bool | None = None
) -> Drawing:
    """A large cograph is drawn by its modules, and anything else with every edge, unless `every_edge`
    says which. This needs no fonts, so any thread may call it.
    """
    names, valued, positions = tuple(content.names), not isinstance(content, Forest), within_reach(positions)
    placed = all(name in positions for name in names)
    if valued and placed:
        points = [positions[name] for name in names]
        return Drawing(names, points, list(content.edges()), valued=True, weights=weights_of(content))
    layout, banded = _choose(content, every_edge, placed)
    points = _with_positions(names, layout.points, positions)
    spacing, found = layout.spacing, None
    if banded and spacing and isinstance(content, Forest):
        found = bundle(content.normal, points, spacing, points != layout.points)
        if found is None and content.edge_count > MAX_DRAWN_EDGES:  # hopeless where the user has them
            return draw_graph(content, {}, every_edge)
    found = found or Bundles(edges=list(content.edges()))
    bounds = None
    if spacing and points == layout.points:
        bounds = -layout.size[0] / 2, -layout.size[1] / 2, layout.size[0] / 2, layout.size[1] / 2
    elif spacing and found.bands:
        across, down = spacing.width / 2 + spacing.padding, spacing.height / 2 + spacing.padding
        rects = [(x - across, y - down, x + across, y + down) for x, y in points]
        lefts, tops, rights, bottoms = zip(*rects, *(region.rect for region in found.regions), strict=True)
        bounds = min(lefts), min(tops), max(rights), max(bottoms)
    cell = (spacing.width, spacing.height) if spacing and bounds else None
    switchable = isinstance(content, Forest) and 2 < content.edge_count <= MAX_DRAWN_EDGES
    modules = content.normal if banded and points == layout.points and isinstance(content, Forest) else None
    return Drawing(
        names, points, found.edges, found.regions, found.bands, cell, bounds,
        switchable=switchable, modules=modules, valued=valued, weights=weights_of(content),
    )  # fmt: skip


def widened(tree: Cotree, name_width: float) -> Drawing:
    """A drawing by modules with room for names of this width, however large that makes it."""
    spacing = Spacing(name_width + 8, 20, 5, 12, 7, 28)
    block = min(by_modules(tree, spacing), key=lambda block: max(block.width, 1.3 * block.height))
    points, across, down = centres(block, tree.order), block.width / 2, block.height / 2
    found = bundle(tree, points, spacing, False) or Bundles(edges=list(tree.edges()))
    bounds, cell = (-across, -down, across, down), (spacing.width, spacing.height)
    return Drawing(tuple(tree.names), points, found.edges, found.regions, found.bands, cell, bounds)


class View(NamedTuple):
    """The mapping from the document's coordinates to pixels."""

    scale: float = 1
    dx: float = 0
    dy: float = 0

    def to_screen(self, point: Point) -> Point:
        return point[0] * self.scale + self.dx, point[1] * self.scale + self.dy

    def rect_on_screen(self, rect: Rect) -> Rect:
        return (*self.to_screen(rect[:2]), *self.to_screen(rect[2:]))

    def to_plane(self, point: Point) -> Point:
        return (point[0] - self.dx) / self.scale, (point[1] - self.dy) / self.scale


def fit(drawing: Drawing, width: float, height: float) -> View:
    if drawing.bounds:
        left, top, right, bottom = drawing.bounds
        height -= LEGEND_HEIGHT
        scale = min(max(width - 16, 40) / (right - left), max(height - 12, 40) / (bottom - top))
        scale = min(scale, 0.4 + 0.7 * scale)  # with room to spare, some of it is margin
        return View(scale, width / 2 - scale * (left + right) / 2, height / 2 - scale * (top + bottom) / 2)
    xs, ys = zip(*drawing.points or [(0.0, 0.0)], strict=True)
    wide, tall = max(xs) - min(xs), max(ys) - min(ys)
    long, widest = sum(len(name) > 3 for name in drawing.names), _name_width(drawing.names)
    outside = len(drawing.names) > _MOST_DISCS or long > few_of(len(drawing.names))
    side, top = max(42, widest + 22) if outside else max(34, widest / 2 + 14), 30.0
    if drawing.valued:
        side = side if len(drawing.names) <= MAX_NAMED_ON_RING else 0  # too many for all to be named
        side, top, height = max(side, 44), min(38, height / 7), height - LEGEND_HEIGHT / 2
    if drawing.weights and any(u == v for u, v in drawing.weights.of):  # loops stand outside their vertices
        side, top = max(side, 60), min(56, height / 5)
    scale = min(max(width - 2 * side, 40) / (wide or 1e-30), max(height - 2 * top, 40) / (tall or 1e-30))
    scale = min(scale, 130 * len(xs) ** 0.9 / max(wide, tall)) if wide or tall else 1
    return View(
        scale, width / 2 - scale * (min(xs) + max(xs)) / 2, height / 2 - scale * (min(ys) + max(ys)) / 2
    )


class Cells(NamedTuple):
    """The adjacency matrix, shrunk to at most 256 cells a side."""

    side: int
    cells: bytes
    caption: str


def adjacency_cells(content: Forest | Graph) -> Cells:
    """O(n) for a cotree, whose edges are never listed."""
    import numpy as np

    from cograph_gui.engine.graphs.compound import Compound

    order, side = content.order, min(content.order, _PATTERN_SIDE)
    grid = np.zeros((side, side), np.uint8)
    compound = content if isinstance(content, Compound) and order > side else None
    if compound:
        content = compound.frame
    if isinstance(content, Forest):
        tree: Cotree = content.normal
        kinds, parents, depths = (
            np.frombuffer(tree.kinds, np.uint8),
            np.asarray(tree.links.parents),
            np.asarray(tree.descent.depths),
        )
        # Two consecutive leaves meet at the parent of the node between them, and any two at the
        # highest such meeting.
        meeting = parents[np.flatnonzero(kinds == LEAF)[1:] - 1]
        chosen = np.linspace(0, order - 1, side).round().astype(int)
        between = np.minimum.reduceat(2 * depths[meeting] + (kinds[meeting] == JOIN), chosen[:-1])
        for row in range(side - 1):
            grid[row, row + 1 :] = np.minimum.accumulate(between[row:]) & 1
        detail = f", at {side} evenly spaced vertices"
        if compound:  # its paths run between the samples, so mark the cells that they pass through
            tails, heads, signs = compound.switched
            ends = tails * side // order, heads * side // order
            grid[np.minimum(*ends), np.maximum(*ends)] = signs > 0
    else:
        tails, heads = content.ends
        grid[tails * side // order, heads * side // order] = 1
        detail = ", where a dark cell holds an edge"
    detail = detail * (side < order) + ", without its weights" * content.weighted
    return Cells(
        side,
        (grid | grid.T).tobytes(),
        f"Too large to draw. This is its adjacency pattern{detail}.",
    )
