"""Many small graphs of one order at once. Row v of an array has, for each graph, v's neighbours as bits.

The `commands` benchmark needs this way to the size of a core, for `cograph info` on a long list.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, lru_cache, partial
from itertools import combinations
from typing import cast

import numpy as np

from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.graphs.insertion import P4, GrowingCotree
from cograph_gui.engine.graphs.pruning import Remainder


def obstructions(rows: np.ndarray) -> Iterator[tuple[P4, Remainder] | None]:
    """For each graph, an induced P4 and its `Remainder`, or None if it is a cograph.

    The results are the same as those of `recognize` and `remainder_of`.
    """
    edge_counts = np.bitwise_count(rows).sum(axis=0) // 2
    cores, forests = _cores(rows)
    columns = edge_counts.tolist(), cores.tolist(), forests.tolist()
    remainders = map(cache(partial(Remainder, len(rows))), *columns)  # few of them differ
    return ((p4, left) if p4 else None for p4, left in zip(_paths(rows), remainders, strict=True))


_known: dict[int, dict[tuple[int, ...], P4]] = {}
"""For each order, the P4 found in each subgraph on the first few vertices, kept for later batches."""


def _paths(rows: np.ndarray) -> Iterator[P4 | None]:
    """An induced P4 of each graph, or None.

    The search adds one vertex at a time and stops at the first P4, so graphs that agree on their first
    vertices share one search.
    """
    order, cograph = len(rows), np.ones(rows.shape[1], bool)
    earlier = rows & np.array([(1 << v) - 1 for v in range(order)], rows.dtype)[:, None]
    lengths = np.zeros(rows.shape[1], int)
    for length in range(4, order + 1):
        places = np.flatnonzero(cograph)
        cograph[places] = still = are_cographs(rows[:length, places] & rows.dtype.type((1 << length) - 1))
        lengths[places[~still]] = length
    if len(known := _known.setdefault(order, {})) > 1 << 18:
        known.clear()
    for graph, length in zip(zip(*earlier.tolist(), strict=True), lengths.tolist(), strict=True):
        if (p4 := known.get(beginning := graph[:length])) is None and length:
            # An insertion that finds a path leaves the tree as it was.
            p4 = _grown(beginning[:-1], order).insert(length - 1, _members(beginning[-1]))
            known[beginning] = cast(P4, p4)
        yield p4


@lru_cache(1 << 12)
def _members(bits: int) -> list[int]:
    return [v for v in range(bits.bit_length()) if bits >> v & 1]


@lru_cache(1 << 15)
def _grown(earlier: tuple[int, ...], order: int) -> GrowingCotree:
    tree = GrowingCotree(order)
    for x in range(1, len(earlier)):
        tree.insert(x, _members(earlier[x]))
    return tree


def rows_of(graph: Graph) -> np.ndarray:
    """One graph's column of such an array."""
    return graph.adjacency().astype(np.uint32) @ (np.uint32(1) << np.arange(graph.order, dtype=np.uint32))


def are_connected(rows: np.ndarray) -> np.ndarray:
    """For each graph, whether it is connected."""
    reached, before = rows[0] | 1, 0
    while (reached != before).any():
        before = reached.copy()
        for v, row in enumerate(rows):
            reached |= row * (reached >> v & 1)
    return np.bitwise_count(reached) == len(rows)


def are_threshold(rows: np.ndarray) -> np.ndarray:
    """For each graph, whether it is a threshold graph.

    It is if, of any two vertices, one is adjacent to all the other's neighbours, the two themselves apart.
    """
    nested = np.ones(rows.shape[1], bool)
    for u, v in combinations(range(len(rows)), 2):
        others = ~rows.dtype.type(1 << u | 1 << v)
        nested &= (rows[u] & ~rows[v] & others == 0) | (rows[v] & ~rows[u] & others == 0)
    return nested


def are_cographs(rows: np.ndarray) -> np.ndarray:
    """For each graph, whether it is a cograph: whether removing twins reduces it to one vertex."""
    return np.bitwise_count(_pruned(rows, False, True)) == 1


def _cores(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The order of each core, and whether pendant vertices alone leave nothing."""
    return np.bitwise_count(_pruned(rows, True, True)), _pruned(rows, True, False) == 0


def _pruned(rows: np.ndarray, pendants: bool, twins: bool) -> np.ndarray:
    """For each graph, the bitset of the vertices left after removing `pendants`, `twins` or both."""
    bits = [rows.dtype.type(1 << v) for v in range(len(rows))]
    alive = np.full(rows.shape[1], sum(bits), rows.dtype)
    before = ~alive
    while (alive != before).any():
        before = alive.copy()
        for v, bit in enumerate(bits if pendants else ()):
            alive &= ~(bit * (np.bitwise_count(rows[v] & alive) < 2))
        for u, v in combinations(range(len(rows)), 2) if twins else ():
            told_apart = (rows[u] ^ rows[v]) & alive & ~(bits[u] | bits[v])
            alive &= ~(bits[v] * ((told_apart == 0) & (alive & bits[u] != 0)))
    return alive
