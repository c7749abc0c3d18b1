"""An order of elimination that keeps both the fill and the fractions small, and the work that it predicts.

The cost of elimination depends on the width of a graph and not on its size (Fürer, Hoppen and Trevisan,
*Efficient diagonalization of symmetric matrices associated with graphs of small treewidth*, 2020). An exact
entry is about as long as the piece of the graph that it stands for, so small pieces must merge first. Each
vertex starts with the size 1, the least degree³ · size goes next, and its neighbours share its size.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.limits import MAX_CORE_ENTRIES, MAX_CORE_OPERATIONS
from cograph_gui.engine.progress import STRIDE, report


class Order(NamedTuple):
    """The `vertices` in turn, and for each the most entries that its row has when its turn comes."""

    vertices: np.ndarray
    lengths: np.ndarray

    @property
    def operations(self) -> int:
        """The multiplications of one elimination."""
        return int(self.lengths @ (self.lengths + 3)) // 2


def elimination_order(graph: Graph) -> Order | None:
    """The order, or None as soon as it is clear that the elimination is past the limits."""
    if (held := graph.order + graph.edge_count) > MAX_CORE_ENTRIES:
        return None
    around: list[set[int]] = [set() for _ in range(graph.order)]
    for u, v in graph.edges():
        around[u].add(v)
        around[v].add(u)
    # Costs within a factor of two share a bucket. A cost that has risen is noticed when its turn comes.
    sizes, ranks = [1.0] * graph.order, [(len(each) ** 3).bit_length() for each in around]
    buckets: list[list[int]] = [[] for _ in range(128)]
    for v in range(graph.order - 1, -1, -1):
        buckets[ranks[v]].append(v)
    vertices: list[int] = []
    lengths: list[int] = []
    lowest = operations = reported = 0
    while len(vertices) < graph.order:
        if not buckets[lowest]:
            lowest += 1
            continue
        if ranks[v := buckets[lowest].pop()] != lowest:
            continue
        degree = len(others := around[v])
        if (rank := int(degree**3 * sizes[v]).bit_length()) > lowest:
            ranks[v] = rank
            buckets[rank].append(v)
            continue
        leaving, size = [v], sizes[v]
        for u in others:
            row = around[u]
            before = len(row)
            row |= others
            row.discard(u)
            row.discard(v)
            held += (len(row) - before) // 2 if degree > 2 else 0
            if len(row) == degree - 1:  # it has no neighbours but v's, so it follows at no cost in fill
                leaving.append(u)
                size += sizes[u]
        for u in leaving:
            ranks[u], around[u] = -1, _GONE
            vertices.append(u)
            lengths.append(degree)
            operations += degree * degree // 2
            degree -= 1
        if len(leaving) > 1:
            others.difference_update(leaving)
            for u in others:
                around[u].difference_update(leaving)
        for u in others:
            sizes[u] += size / len(others)
            if (rank := int(len(around[u]) ** 3 * sizes[u]).bit_length()) < ranks[u]:
                ranks[u], lowest = rank, min(lowest, rank)
                buckets[rank].append(u)
        if len(vertices) + operations // 16 >= reported + STRIDE:
            reported = len(vertices) + operations // 16
            report("Ordering the core", len(vertices) / graph.order)
            # The rows that are left are seldom shorter than this one, and then cost at least this much.
            ahead = (graph.order - len(vertices)) * degree * degree // 6
            if operations + ahead > MAX_CORE_OPERATIONS or held > MAX_CORE_ENTRIES:
                return None
    return Order(np.array(vertices, np.int64), np.array(lengths, np.int64))


_GONE: set[int] = set()
