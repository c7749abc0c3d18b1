"""All the vertices round one ring, where no edge passes behind a vertex and every name can stand outside."""

from __future__ import annotations

import math
from itertools import accumulate
from typing import TYPE_CHECKING

from cograph_gui.drawing.figure import Point
from cograph_gui.engine.graphs.cotree import Forest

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
