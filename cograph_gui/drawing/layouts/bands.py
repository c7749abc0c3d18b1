"""Regions round the modules of a cograph, and bands for its joins, wherever its vertices happen to be.

A band stands for every edge between the parts that it touches. A region never holds a vertex that is
not its own: where the user's positions would make it, it is broken into smaller ones.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise, product
from typing import NamedTuple

from cograph_gui.drawing.figure import Point, Rect, overlap
from cograph_gui.drawing.layouts.modules import Spacing
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.kinds import JOIN, LEAF
from cograph_gui.engine.limits import MAX_CLIQUE_WITH_EDGES, MAX_DRAWN_EDGES

Edge = tuple[int, int]
Segment = tuple[float, float, float, float]


class Part(NamedTuple):
    """One vertex, or a region with its vertices."""

    vertices: Sequence[int]
    rect: Rect
    pieces: Sequence[Part] = ()

    @property
    def centre(self) -> Point:
        return (self.rect[0] + self.rect[2]) / 2, (self.rect[1] + self.rect[3]) / 2


class Band(NamedTuple):
    """Every vertex of each of its `parts` is adjacent to every vertex of the others.

    It runs along `segments`, with its ⊗ at `hub`. A clique's band is instead a `patch` under its vertices.
    """

    parts: Sequence[Sequence[int]]
    segments: Sequence[Segment] = ()
    hub: Point | None = None
    patch: Rect | None = None

    @property
    def sample(self) -> Edge:
        """One of its edges, all of which come from the same join."""
        return next(self.edges())

    def edges(self) -> Iterator[Edge]:
        for first, second in combinations(self.parts, 2):
            yield from ((min(ends), max(ends)) for ends in product(first, second))


@dataclass
class Bundles:
    """Each edge of the graph is in exactly one of the `bands`, or else among the `edges`."""

    regions: list[Part] = field(default_factory=list)
    bands: list[Band] = field(default_factory=list)
    edges: list[Edge] = field(default_factory=list)


def _around(pieces: Sequence[Part], padding: float) -> Part:
    lefts, tops, rights, bottoms = zip(*(piece.rect for piece in pieces), strict=True)
    rect = min(lefts) - padding, min(tops) - padding, max(rights) + padding, max(bottoms) + padding
    return Part([vertex for piece in pieces for vertex in piece.vertices], rect, pieces)


def _in_general_position(points: Sequence[Point]) -> bool:
    return all(
        abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) > 1
        for a, b, c in combinations(points, 3)
    )


def _channel(parts: Sequence[Part], axis: int) -> tuple[float, list[Segment], Point] | None:
    """The widest gap along an axis that every part faces: its width, the band in it, and the hub."""
    other, best = 1 - axis, None
    rects = sorted((part.rect for part in parts), key=lambda rect: rect[axis])
    reach = rects[0][axis + 2]
    for cut in range(1, len(rects)):
        gap = rects[cut][axis] - reach
        if gap > (best[0] if best else 0) and all(
            a[other + 2] <= b[other]
            for side in (rects[:cut], rects[cut:])
            for a, b in pairwise(sorted(side, key=lambda rect: rect[other]))
        ):
            best = gap, cut, reach + gap / 2
        reach = max(reach, rects[cut][axis + 2])
    if best is None:
        return None
    gap, cut, middle = best
    lanes = [(rect[other] + rect[other + 2]) / 2 for rect in rects]
    low, high = max(rect[other] for rect in rects), min(rect[other + 2] for rect in rects)
    if len(rects) == 2 and high - low >= 10:
        lanes = [(low + high) / 2] * 2
    segments = [
        (rect[axis + 2] if index < cut else rect[axis], lane, middle, lane)
        for index, (rect, lane) in enumerate(zip(rects, lanes, strict=True))
    ]
    if min(lanes) < max(lanes):
        segments.append((middle, min(lanes), middle, max(lanes)))
    hub = middle, (min(lanes) + max(lanes)) / 2
    if axis:
        return gap, [(y1, x1, y2, x2) for x1, y1, x2, y2 in segments], (hub[1], hub[0])
    return gap, segments, hub


def _exit(part: Part, towards: Point) -> Point:
    """Where the line from a part's centre to a point leaves it."""
    (x, y), (left, top, _, _) = part.centre, part.rect
    dx, dy = towards[0] - x, towards[1] - y
    share = 0 if len(part.vertices) == 1 else 1 / max(abs(dx) / (x - left), abs(dy) / (y - top), 1)
    return x + dx * share, y + dy * share


class _Tangled(Exception):
    """The positions leave more lines than can be drawn."""


class _Finder:
    def __init__(self, points: Sequence[Point], spacing: Spacing, moved: bool) -> None:
        self.points, self.padding, self.moved, self.found = points, spacing.padding, moved, Bundles()
        across, down = spacing.width / 2, spacing.height / 2
        self.cells = [
            Part([v], (x - across, y - down, x + across, y + down)) for v, (x, y) in enumerate(points)
        ]
        self._reach = across - 1, down - 1

    def is_clean(self, part: Part) -> bool:
        """Whether no other vertex is in its rectangle, or touches it."""
        if not self.moved or len(part.vertices) == 1:
            return True
        (left, top, right, bottom), (across, down) = part.rect, self._reach
        left, top, right, bottom = left - across, top - down, right + across, bottom + down
        return sum(left < x < right and top < y < bottom for x, y in self.points) == len(part.vertices)

    def cover(self, part: Part) -> list[Part]:
        """The part, or if it is not clean, its largest pieces that are."""
        found, stack = [], [part]
        while stack:
            if self.is_clean(part := stack.pop()):
                found.append(part)
            else:
                stack += part.pieces
        return found

    def clique(self, cells: Sequence[Part], in_region: bool) -> Part:
        if len(cells) == 1:
            return cells[0]
        part = _around(cells, self.padding)
        small = len(cells) <= MAX_CLIQUE_WITH_EDGES and _in_general_position([c.centre for c in cells])
        if small or not self.is_clean(part):
            self.found.edges += combinations(part.vertices, 2)
            return part if in_region else _around(cells, 0)
        self.found.bands.append(Band([cell.vertices for cell in cells], patch=part.rect))
        return part

    def join(self, parts: Sequence[Part]) -> None:
        covers, found = [self.cover(part) for part in parts], self.found
        found.regions += [piece for cover in covers for piece in cover if len(piece.vertices) > 1]
        if all(len(cover) == 1 for cover in covers):
            channels = [channel for axis in (0, 1) if (channel := _channel(parts, axis))]
            for _, segments, hub in sorted(channels, reverse=True):
                band = Band([part.vertices for part in parts], segments, hub)
                if self._is_clear(band):
                    found.bands.append(band)
                    return
        for first, second in combinations(covers, 2):
            for a, b in product(first, second):
                if (len(a.vertices) == len(b.vertices) == 1) or overlap(a.rect, b.rect):
                    found.edges += Band([a.vertices, b.vertices]).edges()
                else:
                    segment = (*_exit(a, b.centre), *_exit(b, a.centre))
                    found.bands.append(Band([a.vertices, b.vertices], [segment]))
            if len(found.edges) + len(found.bands) > MAX_DRAWN_EDGES:
                raise _Tangled

    def _is_clear(self, band: Band) -> bool:
        """Whether it touches no vertex but its own."""
        if not self.moved:
            return True
        own = {vertex for part in band.parts for vertex in part}
        rects = [(min(a, c), min(b, d), max(a, c), max(b, d)) for a, b, c, d in band.segments]
        others = (cell.rect for cell in self.cells if cell.vertices[0] not in own)
        return not any(overlap(rect, other) for other in others for rect in rects)


def bundle(tree: Cotree, points: Sequence[Point], spacing: Spacing, moved: bool) -> Bundles | None:
    """None if the points are too tangled to draw. Unless `moved`, they are those of the module layout."""
    finder = _Finder(points, spacing, moved)

    def interior(node: int, children: list[Part]) -> Part:
        if tree.kinds[node] != JOIN:
            return _around(children, spacing.padding)
        kinds = [tree.kinds[child] for child in tree.children(node)]
        parts = [child for child, kind in zip(children, kinds, strict=True) if kind != LEAF]
        if own := [child for child, kind in zip(children, kinds, strict=True) if kind == LEAF]:
            parts.append(finder.clique(own, bool(parts)))
        if len(parts) == 1:
            return parts[0]
        finder.join(parts)
        return _around(parts, 0)

    try:
        tree.fold(finder.cells.__getitem__, interior)
    except _Tangled:
        return None
    return finder.found if len(finder.found.edges) <= MAX_DRAWN_EDGES or not moved else None
