"""Where the vertices of a graph go: round a ring in the cotree's order, unless the user has placed them."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import TYPE_CHECKING, NamedTuple

from cograph_gui.drawing.figure import Point
from cograph_gui.engine.graphs.cotree import Cotree, Forest
from cograph_gui.engine.graphs.kinds import JOIN, LEAF
from cograph_gui.engine.lazy import lazy
from cograph_gui.engine.limits import MAX_DRAWN_EDGES, MAX_DRAWN_VERTICES

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph

RING_RADIUS = 150.0
_PATTERN_SIDE = 256


def drawable(content: Forest | Graph) -> bool:
    return content.order <= MAX_DRAWN_VERTICES and content.edge_count <= MAX_DRAWN_EDGES


@dataclass(frozen=True, eq=False)
class Drawing:
    """Vertices at points of the document's own plane."""

    names: Sequence[str]
    points: list[Point]
    edges: list[tuple[int, int]]

    @lazy
    def index(self) -> dict[str, int]:
        return {name: vertex for vertex, name in enumerate(self.names)}


def _angles(content: Forest | Graph) -> list[float]:
    """Neighbours on the ring stand further apart the higher their common ancestor, so modules
    read as groups.
    """
    gaps = [1.0] * content.order
    if isinstance(content, Forest) and content.order > 4:
        tree = content.normal
        gaps = [
            1 + 1.1 / (1 + tree.descent.depths[tree.leaf(v) - 1 if v else -2]) ** 1.5
            for v in range(tree.order)
        ]
    total, start = sum(gaps), -math.pi / 2 - (math.pi / content.order if content.order % 2 == 0 else 0)
    return [start + 2 * math.pi * (reached - gaps[0]) / total for reached in accumulate(gaps)]


def draw_graph(content: Forest | Graph, positions: Mapping[str, Point]) -> Drawing:
    names = tuple(content.names)
    placed = [positions[name] for name in names if name in positions]
    (cx, cy), radius = (0.0, 0.0), RING_RADIUS * (len(names) > 1)
    if len(placed) > 1:  # put the ring where the placed vertices are, at their scale
        xs, ys = zip(*placed, strict=True)
        cx, cy = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
        radius = max(max(xs) - min(xs), max(ys) - min(ys)) / 2 or RING_RADIUS
    points, clearance = [], radius * min(0.4, 2.5 / max(len(names), 1))
    for name, angle in zip(names, _angles(content) if names else (), strict=True):
        point, reach = positions.get(name), radius
        while point is None:
            point, reach = (cx + reach * math.cos(angle), cy + reach * math.sin(angle)), reach + clearance / 2
            if positions and any(math.dist(point, other) < clearance for other in placed):
                point = None
        if positions and name not in positions:
            placed.append(point)
        points.append(point)
    return Drawing(names, points, list(content.edges()))


class View(NamedTuple):
    """From the document's plane to pixels."""

    scale: float = 1
    dx: float = 0
    dy: float = 0

    def to_screen(self, point: Point) -> Point:
        return point[0] * self.scale + self.dx, point[1] * self.scale + self.dy

    def to_plane(self, point: Point) -> Point:
        return (point[0] - self.dx) / self.scale, (point[1] - self.dy) / self.scale


def fit(drawing: Drawing, width: float, height: float) -> View:
    xs, ys = zip(*drawing.points or [(0.0, 0.0)], strict=True)
    wide, tall = max(xs) - min(xs), max(ys) - min(ys)
    outside = len(drawing.names) > 18 or any(len(name) > 3 for name in drawing.names)
    side, top = (62 if any(len(name) > 4 for name in drawing.names) else 42, 34) if outside else (34, 30)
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

    order, side = content.order, min(content.order, _PATTERN_SIDE)
    grid = np.zeros((side, side), np.uint8)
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
    else:
        tails, heads = content.ends
        grid[tails * side // order, heads * side // order] = 1
        detail = ", where a dark cell holds an edge"
    return Cells(
        side,
        (grid | grid.T).tobytes(),
        "Too large to draw. This is its adjacency pattern" + detail * (side < order) + ".",
    )
