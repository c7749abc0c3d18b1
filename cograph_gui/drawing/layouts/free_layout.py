"""Places for the vertices of a graph that has no cotree to arrange them.

A path is a line, a cycle a polygon, a wheel has its hub in the middle, and a small tree hangs from its
centre. Any other component takes the tidiest of a few drawings. Points are complex numbers.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from cograph_gui.drawing.figure import Point
from cograph_gui.drawing.layouts.stress import box_of, centred, distances, fitted, relaxed, spread, untidiness
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.limits import MAX_BENT_EDGES

_ROOM = 340 + 280j
_LONGEST_ROW, _MOST_HANGING_LEAVES, _MOST_ON_TWO_RINGS = 7, 8, 20
_RING_BONUS = 0.6
"""The crossings inside a ring are regular, and so distract less than those of a free drawing."""


def free_points(graph: Graph, name_width: float) -> list[Point]:
    """A place for each vertex, about the origin, with room for names of this width if there is any."""
    if (key := ("layout", name_width)) not in graph.memo:
        adjacency = graph.adjacency().astype(bool)
        lengths, points = distances(adjacency), np.zeros(graph.order, complex)
        firsts = np.isfinite(lengths).argmax(axis=1)
        parts = sorted((np.flatnonzero(firsts == first) for first in sorted(set(firsts))), key=len)[::-1]
        pitch = math.sqrt(_ROOM.real * _ROOM.imag / graph.order)
        cell = complex(max(name_width + 14, min(0.8 * pitch, 56)), min(0.8 * pitch, 56))
        for part in parts:
            among = np.ix_(part, part)
            shape = _known_shape(adjacency[among], lengths[among])
            if shape is None:
                box = _ROOM * math.sqrt(len(part) / graph.order)
                points[part] = _tidiest(adjacency[among], lengths[among], box, cell)
            else:
                points[part] = shape * pitch
        graph.memo[key] = [(z.real, z.imag) for z in _side_by_side(points, parts, pitch).round(3).tolist()]
    return graph.memo[key]  # type: ignore[no-any-return]


def _side_by_side(points: np.ndarray, parts: Sequence[np.ndarray], gap: float) -> np.ndarray:
    """The components in rows, of the length that leaves them largest."""
    shapes = [centred(points[part]) for part in parts]
    sizes = [box_of(shape) + complex(gap, gap) for shape in shapes]

    def in_rows(width: float) -> np.ndarray:
        rows: list[list[int]] = [[]]
        for index, size in enumerate(sizes):
            if rows[-1] and sum(sizes[other].real for other in rows[-1]) + size.real > width:
                rows.append([])
            rows[-1].append(index)
        placed, top = np.empty_like(points), 0.0
        for row in rows:
            left, height = -sum(sizes[i].real for i in row) / 2, max(sizes[i].imag for i in row)
            for index in row:
                placed[parts[index]] = shapes[index] + complex(left + sizes[index].real / 2, top + height / 2)
                left += sizes[index].real
            top += height
        return centred(placed)

    def excess(placed: np.ndarray) -> float:
        return max(box_of(placed).real / _ROOM.real, box_of(placed).imag / _ROOM.imag)

    return min((in_rows(_ROOM.real * share) for share in (1, 1.3, 1.7, 2.2, 3)), key=excess)


def _polygon(order: Sequence[int]) -> np.ndarray:
    """Vertices in this order round a circle of radius 1, with a level edge at the bottom."""
    count, points = len(order), np.empty(len(order), complex)
    points[list(order)] = -1j * np.exp(2j * np.pi * (np.arange(count) - (count % 2 == 0) / 2) / count)
    return points


def _walk(adjacency: np.ndarray, skipped: int = -1) -> list[int]:
    """Depth first, from the ends of paths if there are any, so that paths and cycles come in order."""
    seen = {skipped: None}
    stack = np.argsort(adjacency.sum(axis=1), kind="stable").tolist()[::-1]
    while stack:
        if (vertex := stack.pop()) not in seen:
            seen[vertex] = None
            stack += np.flatnonzero(adjacency[vertex]).tolist()[::-1]
    return list(seen)[1:]


def _known_shape(adjacency: np.ndarray, lengths: np.ndarray) -> np.ndarray | None:
    """The usual drawing of a connected graph that has one, with edges of about length 1."""
    order, degrees = len(adjacency), adjacency.sum(axis=1)
    is_tree = degrees.sum() == 2 * (order - 1)
    if degrees.max() <= 2 and is_tree:  # a long path winds to and fro
        across = order if order <= _LONGEST_ROW else math.ceil(math.sqrt(1.3 * order))
        row, column = np.divmod(lengths[degrees.argmin()], across)
        return np.where(row % 2, across - 1 - column, column) + 1.15j * row
    if degrees.max() <= 2:
        return _polygon(_walk(adjacency)) / (2 * math.sin(math.pi / order))
    if is_tree and np.count_nonzero(degrees == 1) <= _MOST_HANGING_LEAVES:
        columns, depths = _hanging(adjacency, lengths)
        if depths.max() < _LONGEST_ROW:
            return columns + 1j * depths * min(1.4, max(0.7, 0.85 * columns.max() / depths.max()))
    hub = int(degrees.argmax())
    if degrees[hub] == order - 1 > 3 and np.sort(degrees)[-2] <= 3:
        rim = [vertex - (vertex > hub) for vertex in _walk(adjacency, hub)]
        return np.insert(_polygon(rim) * max(1, order / 7), hub, 0)
    if order <= _MOST_ON_TWO_RINGS and (degrees == 3).all():
        return _two_rings(adjacency)
    return None


def _hanging(adjacency: np.ndarray, lengths: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A tree hung from its centre: the column and the depth of each vertex. Each leaf has its own column."""
    root = int(lengths.max(axis=1).argmin())
    depths, columns = lengths[root], np.zeros(len(adjacency))
    children = [np.flatnonzero(row & (depths > depths[v])).tolist() for v, row in enumerate(adjacency)]
    downwards, stack = [], [root]
    while stack:
        downwards.append(stack.pop())
        stack += children[downwards[-1]][::-1]
    leaves = [vertex for vertex in downwards if not children[vertex]]
    columns[leaves] = range(len(leaves))
    for vertex in reversed(downwards):
        if children[vertex]:
            columns[vertex] = (columns[children[vertex][0]] + columns[children[vertex][-1]]) / 2
    return columns, depths


def _two_rings(adjacency: np.ndarray) -> np.ndarray | None:
    """A cubic graph such as Petersen's: half of it a cycle, with a spoke from each vertex to the rest."""
    order, paths = len(adjacency), [[0]]
    while paths:
        path = paths.pop()
        if 2 * len(path) < order:
            paths += [[*path, v] for v in np.flatnonzero(adjacency[path[-1]]).tolist()[::-1] if v not in path]
        elif adjacency[path[-1], 0] and (np.delete(adjacency[path].sum(axis=0), path) == 1).all():
            inner = [next(v for v in np.flatnonzero(adjacency[u]) if v not in path) for u in path]
            points, ring = np.empty(order, complex), _polygon(range(len(path))) * max(1.5, order / 8)
            points[path], points[inner] = ring, ring * (0.45 if order < 10 else 0.55)
            return points
    return None


def _tidiest(adjacency: np.ndarray, lengths: np.ndarray, box: complex, cell: complex) -> np.ndarray:
    order, edges = len(adjacency), np.argwhere(np.triu(adjacency))
    ring = _polygon(range(order)) * box.imag / 2
    if len(edges) > MAX_BENT_EDGES or (order > 6 and len(edges) > 0.28 * order * order):
        return ring  # only there does no edge pass behind a vertex
    drawings = [
        spread(fitted(relaxed(start, lengths), box), edges, box, cell)
        for start in _starts(adjacency, lengths)
    ]
    best = min(drawings, key=lambda points: untidiness(points, edges, cell))
    return ring if _RING_BONUS * untidiness(ring, edges, cell) < untidiness(best, edges, cell) else best


def _starts(adjacency: np.ndarray, lengths: np.ndarray) -> Iterator[np.ndarray]:
    """Where relaxing may begin. A tree fans out from its centre, which has no crossings."""
    order, chance = len(adjacency), np.random.RandomState(0)  # whose numbers no version of numpy changes

    def scatter() -> np.ndarray:
        return chance.normal(size=order) + 1j * chance.normal(size=order)

    if adjacency.sum() == 2 * (order - 1):
        columns, depths = _hanging(adjacency, lengths)
        yield depths * np.exp(2j * np.pi * columns / (columns.max() + 1))
    # Classical scaling: the two directions in which the distances vary most.
    squares = lengths**2 - (lengths**2).mean(axis=0)
    sizes, axes = np.linalg.eigh(squares.mean(axis=1)[:, None] - squares)
    yield axes[:, -2:] @ (np.sqrt(np.abs(sizes[-2:]) / 2) * [1j, 1]) + 0.05 * scatter()
    for _ in range(min(4, 100 // order)):
        yield scatter()
