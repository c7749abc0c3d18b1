"""Many small graphs of one order at once. Row v of an array has, for each graph, v's neighbours as bits.

The `commands` benchmark needs this way to the size of a core, for `cograph info` on a long list.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from cograph_gui.engine.graphs.insertion import P4, GrowingCotree
from cograph_gui.engine.graphs.pruning import Remainder


def obstructions(rows: np.ndarray) -> Iterator[tuple[P4, Remainder] | None]:
    """For each graph, the P4 that `recognize` finds and what `remainder_of` does; or None for a cograph."""
    edge_counts = np.bitwise_count(rows).sum(axis=0) // 2
    cores, forests = _cores(rows)
    columns = _paths(rows), edge_counts.tolist(), cores.tolist(), forests.tolist()
    for p4, edge_count, core, is_forest in zip(*columns, strict=True):
        yield None if p4 is None else (p4, Remainder(len(rows), edge_count, core, is_forest))


def _paths(rows: np.ndarray) -> Iterator[P4 | None]:
    """Insertion stops at the first vertex that makes a P4, so graphs that begin alike share its work."""
    order = len(rows)
    earlier = rows & np.array([(1 << v) - 1 for v in range(order)], rows.dtype)[:, None]
    known: dict[tuple[int, ...], P4] = {}
    for graph in zip(*earlier.tolist(), strict=True):
        for length in range(4, order + 1):
            if p4 := known.get(graph[:length]):
                break
        else:
            if p4 := _inserted(graph):
                known[graph[: max(p4) + 1]] = p4
        yield p4


def _inserted(earlier: tuple[int, ...]) -> P4 | None:
    tree = GrowingCotree(len(earlier))
    for x in range(1, len(earlier)):
        if p4 := tree.insert(x, [v for v in range(x) if earlier[x] >> v & 1]):
            return p4
    return None


def _cores(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The order of each core, and whether pendant vertices alone leave nothing."""
    bits = [rows.dtype.type(1 << v) for v in range(len(rows))]
    alive = np.full(rows.shape[1], sum(bits), rows.dtype)

    def prune(twins: bool) -> None:
        nonlocal alive
        before = ~alive
        while (alive != before).any():
            before = alive.copy()
            for v, bit in enumerate(bits):
                alive &= ~(bit * (np.bitwise_count(rows[v] & alive) < 2))
            for u, v in combinations(range(len(rows)), 2) if twins else ():
                told_apart = (rows[u] ^ rows[v]) & alive & ~(bits[u] | bits[v])
                alive &= ~(bits[v] * ((told_apart == 0) & (alive & bits[u] != 0)))

    prune(twins=False)
    forests = alive == 0
    prune(twins=True)
    return np.bitwise_count(alive), forests
