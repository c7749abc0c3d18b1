"""Laying a cograph out by its modules: each subtree of the cotree is a block, and blocks are packed.

A union's blocks stand apart in rows. A join's stand on the two sides of a channel, where its band will
run. Every block is built in several proportions, from narrow to wide, and only at the root is one chosen
(Stockmeyer's method for floor plans).
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

from cograph_gui.drawing.figure import Point
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.kinds import JOIN, LEAF
from cograph_gui.engine.limits import MAX_CLIQUE_WITH_EDGES

_PROPORTIONS = 10
"""How many shapes of one block are kept."""
_TUCKED_FROM = 5
"""Above a join this high, a union's own vertices fill the corner that the join leaves empty."""


class Spacing(NamedTuple):
    """The cell of one vertex, and the room between twins, between blocks, inside a region and for a band."""

    width: float
    height: float
    gap: float
    apart: float
    padding: float
    channel: float
    rings_only: bool = False


class Block(NamedTuple):
    """A vertex, or smaller blocks, each with the place of its top left corner."""

    width: float
    height: float
    parts: tuple[tuple[Block, float, float], ...] = ()
    vertex: int = -1


Shapes = list[Block]
"""The proportions of one block, each wider and lower than the last."""


def _best(blocks: Sequence[Block]) -> Shapes:
    kept: Shapes = []
    for block in sorted(blocks, key=lambda block: (block.width, block.height)):
        if not kept or block.height < kept[-1].height:
            kept.append(block)
    while len(kept) > _PROPORTIONS:  # drop the one that its neighbours replace at the least loss
        losses = [
            min(kept[i + 1].width / kept[i].width, kept[i - 1].height / kept[i].height)
            for i in range(1, len(kept) - 1)
        ]
        del kept[1 + losses.index(min(losses))]
    return kept


def _pair(first: Shapes, second: Shapes, across: bool, gap: float, align: float) -> Shapes:
    """Side by side if `across`, else one over the other. Only reshaping the larger can gain anything."""
    found, i, j = [], 0, 0
    if not across:
        first, second = first[::-1], second[::-1]
    while i < len(first) and j < len(second):
        a, b = first[i], second[j]
        if across:
            height, larger = max(a.height, b.height), a.height - b.height
            parts = (a, 0.0, (height - a.height) * align), (b, a.width + gap, (height - b.height) * align)
            found.append(Block(a.width + gap + b.width, height, parts))
        else:
            width, larger = max(a.width, b.width), a.width - b.width
            parts = (a, (width - a.width) * align, 0.0), (b, (width - b.width) * align, a.height + gap)
            found.append(Block(width, a.height + gap + b.height, parts))
        i, j = i + (larger >= 0), j + (larger <= 0)
    return found if across else found[::-1]


def _line(parts: Sequence[Shapes], across: bool, gap: float, align: float = 0.5) -> Shapes:
    return reduce(lambda a, b: _pair(a, b, across, gap, align), parts)


def _row_lengths(count: int) -> set[int]:
    """Those that fill their rows evenly; of very many, a selection."""
    root = math.sqrt(count)
    rows = range(1, count + 1) if count <= 12 else [round(root * 1.3**power) for power in range(-5, 6)]
    return {math.ceil(count / max(row, 1)) for row in rows}


def _rows(parts: Sequence[Shapes], gap: float, turned: bool = True) -> Shapes:
    """In rows of any length; or if they may be `turned`, in columns as well."""
    found: list[Block] = []
    for length in _row_lengths(len(parts)):
        for across in (True, False) if turned and 1 < length < len(parts) else (True,):
            lines = [_line(parts[i : i + length], across, gap) for i in range(0, len(parts), length)]
            found += _line(lines, not across, gap)
    return _best(found)


def _padded(shapes: Shapes, padding: float) -> Shapes:
    return [Block(b.width + 2 * padding, b.height + 2 * padding, ((b, padding, padding),)) for b in shapes]


def _cell(vertex: int, spacing: Spacing) -> Block:
    return Block(spacing.width, spacing.height, (), vertex)


def _grid(vertices: Sequence[int], spacing: Spacing, gap: float) -> Shapes:
    return _rows([[_cell(vertex, spacing)] for vertex in vertices], gap, turned=False)


def _ring(vertices: Sequence[int], spacing: Spacing, gap: float) -> Shapes:
    """The smallest ring on which neighbouring cells are `gap` apart."""
    if (count := len(vertices)) <= 2:
        return _grid(vertices, spacing, gap)
    start = -math.pi / 2 - (math.pi / count if count % 2 == 0 else 0)
    angles = [start + 2 * math.pi * index / count for index in range(count)]
    xs, ys = [math.cos(angle) for angle in angles], [math.sin(angle) for angle in angles]
    wide, tall = spacing.width + gap, spacing.height + gap
    squeeze = min(1, 1.6 * tall / wide)
    radius = max(
        1 / max(abs(xs[i] - xs[i - 1]) / wide, squeeze * abs(ys[i] - ys[i - 1]) / tall) for i in range(count)
    )
    xs, ys = [radius * (x - min(xs)) for x in xs], [radius * squeeze * (y - min(ys)) for y in ys]
    parts = tuple((_cell(vertex, spacing), x, y) for vertex, x, y in zip(vertices, xs, ys, strict=True))
    return [Block(max(xs) + spacing.width, max(ys) + spacing.height, parts)]


def _clique(vertices: Sequence[int], spacing: Spacing, in_region: bool) -> Shapes:
    """A ring, on which it keeps its edges; or where room is short, rows on one patch of band."""
    if len(vertices) == 1:
        return [_cell(vertices[0], spacing)]
    found = []
    if len(vertices) <= MAX_CLIQUE_WITH_EDGES:
        gap = spacing.gap + (6 if len(vertices) <= 4 else 2)
        found += _padded(_ring(vertices, spacing, gap), spacing.padding * in_region)
    if len(vertices) > (MAX_CLIQUE_WITH_EDGES if spacing.rings_only else 4):
        found += _padded(_grid(vertices, spacing, spacing.gap), spacing.padding)
    elif len(vertices) > 2 and not spacing.rings_only:
        cells = [[_cell(vertex, spacing)] for vertex in vertices]
        for across in (True, False):
            found += _padded(_line(cells, across, spacing.gap), spacing.padding)
    return _best(found)


def _facing(first: Sequence[Shapes], second: Sequence[Shapes], spacing: Spacing, channel: float) -> Shapes:
    """Two lines of blocks with a channel between them."""
    found: list[Block] = []
    for across in (True, False):
        near, far = _line(first, not across, spacing.apart, 1), _line(second, not across, spacing.apart, 0)
        found += _pair(near, far, across, channel, 0.5)
    return _best(found)


def _join(parts: Sequence[Shapes], spacing: Spacing) -> Shapes:
    if len(parts) == 1:
        return parts[0]
    channel = spacing.channel * (1 if len(parts) == 2 else 1.4)
    cuts = range(1, len(parts)) if len(parts) <= 6 else [len(parts) // 2]
    return _best([block for cut in cuts for block in _facing(parts[:cut], parts[cut:], spacing, channel)])


def by_modules(tree: Cotree, spacing: Spacing) -> Shapes:
    """The shapes that the whole graph can take."""
    if len(tree.kinds) == 1:
        return [_cell(0, spacing)]
    parts_of: dict[int, list[Shapes]] = {}  # a join's parts wait here until its parent places them
    shapes: dict[int, Shapes] = {}
    heights = [0] * len(tree.kinds)
    for node, kind in enumerate(tree.kinds):
        if kind == LEAF:
            continue
        children = tree.children(node)
        heights[node] = 1 + max(heights[child] for child in children)
        own = [tree.vertices(child).start for child in children if tree.kinds[child] == LEAF]
        inner = [child for child in children if tree.kinds[child] != LEAF]
        if kind == JOIN:
            parts = [_padded(shapes.pop(child), spacing.padding) for child in inner]
            parts_of[node] = parts + ([_clique(own, spacing, bool(inner))] if own else [])
            continue
        loose = [_grid(own, spacing, spacing.gap)] if own else []
        is_root = tree.links.parents[node] < 0
        if len(inner) == 1 and len(parts_of[inner[0]]) == 2 and heights[node] > _TUCKED_FROM and not is_root:
            first, second = parts_of.pop(inner[0])
            shapes[node] = _facing([first], [second, *loose], spacing, spacing.channel)
        else:
            joins = [_join(parts_of.pop(child), spacing) for child in inner]
            shapes[node] = _rows(joins + loose, spacing.apart * (2 if is_root else 1))
    root = len(tree.kinds) - 1
    return shapes[root] if root in shapes else _join(parts_of[root], spacing)


def by_components(tree: Cotree, spacing: Spacing) -> Shapes:
    """A ring for each component of a disconnected graph, with room for all its edges."""
    components = [tree.vertices(child) for child in tree.children(len(tree.kinds) - 1)]
    return _rows([_ring(vertices, spacing, 2 * spacing.gap) for vertices in components], 2 * spacing.apart)


def centres(block: Block, order: int) -> list[Point]:
    """Where each vertex is, with the middle of the block at the origin."""
    points: list[Point] = [(0, 0)] * order
    stack = [(block, -block.width / 2, -block.height / 2)]
    while stack:
        block, x, y = stack.pop()
        if block.vertex >= 0:
            points[block.vertex] = x + block.width / 2, y + block.height / 2
        stack += [(part, x + dx, y + dy) for part, dx, dy in block.parts]
    return points
