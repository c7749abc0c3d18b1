"""Where the edges of a drawn tree begin and end, so that none runs through a leaf."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from cograph_gui.drawing.figure import Point
from cograph_gui.drawing.layouts.tree_layout import Spot
from cograph_gui.engine.graphs.kinds import CORE, LEAF

Segment = tuple[Point, Point]
_CLEARANCE = 1.0


def _hook(spot: Spot) -> Point:
    """Where an edge usually ends: in the middle of a disc, and at the near side of a pill."""
    if spot.kind != LEAF or (spot.half_width <= spot.half_height and not spot.stack):
        return spot.x, spot.y
    return _near_side(spot)


def _near_side(spot: Spot) -> Point:
    if spot.side:
        return spot.x - spot.side * (spot.half_width - 1), spot.y
    return spot.x, spot.y - spot.half_height - 3 * bool(spot.stack)


def _crosses(edge: Segment, leaf: Spot) -> bool:
    """Whether an edge passes through a leaf. A pill is tested as three discs: its two ends and its middle."""
    start, end = complex(*edge[0]), complex(*edge[1])
    spine = leaf.half_width - leaf.half_height
    for x in (leaf.x - spine, leaf.x, leaf.x + spine) if spine > 0 else (leaf.x,):
        centre = complex(x, leaf.y)
        share = max(0, min(1, ((centre - start) / (end - start or 1)).real))
        if abs(start + (end - start) * share - centre) < leaf.half_height + _CLEARANCE:
            return True
    return False


def _ways(parent: Spot, family: Sequence[Spot]) -> Iterator[list[Segment]]:
    """The ways to draw a parent's edges, the preferred one first.

    They go from centre to centre; or to the children's near sides; or from the parent's lower side to those.
    """
    yield [((parent.x, parent.y), _hook(child)) for child in family]
    yield [((parent.x, parent.y), _near_side(child)) for child in family]
    if not family[0].side:
        yield [((parent.x, parent.y + parent.half_height), _near_side(child)) for child in family]


def tree_edges(spots: Sequence[Spot]) -> dict[Spot, Segment]:
    """The edge into each spot that has one. A stack hangs by one edge, and the core's box stands for its own.

    The edges of one parent are all drawn in the same way: the first in which they cross no leaf.
    """
    families: dict[Spot, list[Spot]] = {}
    for spot in spots:
        if spot.parent and spot.parent.kind != CORE and (not spot.stack or spot.stack[0] is spot):
            families.setdefault(spot.parent, []).append(spot)
    leaves = sorted((spot for spot in spots if spot.kind == LEAF), key=lambda leaf: leaf.y)
    heights, reach = [leaf.y for leaf in leaves], max((leaf.half_height for leaf in leaves), default=0)

    def crossed(child: Spot, edge: Segment) -> bool:
        (left, right), (top, bottom) = map(sorted, zip(*edge, strict=True))
        return any(
            left - leaf.half_width < leaf.x < right + leaf.half_width
            and leaf is not child
            and _crosses(edge, leaf)
            for leaf in leaves[bisect_left(heights, top - reach) : bisect_right(heights, bottom + reach)]
        )

    edges: dict[Spot, Segment] = {}
    for parent, family in families.items():
        for way in _ways(parent, family):
            if not any(map(crossed, family, way)):
                break
        edges.update(zip(family, way, strict=True))
    return edges
