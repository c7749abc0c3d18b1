"""Vertices round one ring or in two rows, where no edge passes behind one and names can stand outside."""

from __future__ import annotations

import math
from itertools import accumulate
from typing import TYPE_CHECKING

from cograph_gui.drawing.figure import Point
from cograph_gui.engine.graphs.cotree import Cotree, Forest
from cograph_gui.engine.graphs.kinds import JOIN

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph

RING_RADIUS = 150.0


def ring(content: Forest | Graph) -> list[Point]:
    """Neighbours stand further apart the higher their common ancestor, so modules read as groups."""
    if content.order < 2:
        return [(0, 0)] * content.order
    gaps = [1.0] * content.order
    if isinstance(content, Forest) and content.order > 4:
        tree = content.normal
        gaps = [
            1 + 1.1 / (1 + tree.descent.depths[tree.leaf(v) - 1 if v else -2]) ** 1.5
            for v in range(tree.order)
        ]
    total, start = sum(gaps), -math.pi / 2 - (math.pi / content.order if content.order % 2 == 0 else 0)
    angles = [start + 2 * math.pi * (reached - gaps[0]) / total for reached in accumulate(gaps)]
    return [(RING_RADIUS * math.cos(angle), RING_RADIUS * math.sin(angle)) for angle in angles]


def oval(order: int, slimness: float) -> list[Point]:
    """Down the right and up the left at even heights, so that each name has a line to itself."""
    rows = math.ceil(order / 2)
    heights = [2 * row / (rows - 1) - 1 for row in range(rows)]
    right = [(RING_RADIUS * slimness * math.sqrt(1 - 0.92 * y * y), RING_RADIUS * y) for y in heights]
    return right + [(-x, y) for x, y in reversed(right)][: order - rows]


def two_rows(tree: Cotree, name_width: float) -> list[Point] | None:
    """A complete bipartite graph as in a textbook; in two columns if the names are too wide for rows."""
    root = len(tree.kinds) - 1
    if tree.kinds[root] != JOIN or tree.arity[root] != 2:
        return None
    sides = [len(tree.vertices(child)) for child in tree.children(root)]
    if tree.edge_count != sides[0] * sides[1]:
        return None
    pitch = min(0.8 * RING_RADIUS, 2 * RING_RADIUS / max(1, max(sides) - 1))
    points = [
        (pitch * (index - (count - 1) / 2), 0.6 * RING_RADIUS * side)
        for side, count in zip((-1, 1), sides, strict=True)
        for index in range(count)
    ]
    return points if name_width + 10 <= pitch else [(y, x) for x, y in points]
