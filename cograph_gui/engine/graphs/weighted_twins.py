"""Finding the twins and pendant vertices of a graph whose edges have different weights.

Two vertices are twins if their rows agree outside their own two columns. A row's hash is the sum of its
weights' random keys, each times the neighbour's random key. Two contracted twins take the sum of their keys,
so no other row's hash changes. A hash only proposes a pair: the two rows are then compared.
"""

from __future__ import annotations

import heapq

import numpy as np

from cograph_gui.engine.graphs.kinds import JOIN, PENDANT, UNION
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.progress import STRIDE, report

_MASK = 2**64 - 1


def _keys(count: int) -> np.ndarray:
    return np.random.default_rng().integers(0, 2**64, count, np.uint64) | np.uint64(1)


def contract(graph: WeightedGraph) -> tuple[list[tuple[int, int, int]], np.ndarray]:
    """The steps (k, l, relation) that prune a graph which has no pendant, and the marks of its core.

    O(m) operations for each time that a vertex is looked at again. The shortest row goes first, so a hub
    waits until everything around it has settled.
    """
    own, of_weight, (tails, heads) = _keys(graph.order), _keys(len(graph.values)), graph.ends
    sums, forth, back = (
        np.zeros(graph.order, np.uint64),
        *(of_weight[graph.weights] * own[e] for e in (heads, tails)),
    )
    np.add.at(sums, tails, forth)
    np.add.at(sums, heads, back)
    _, alike, counts = np.unique(sums, return_inverse=True, return_counts=True)
    suspects, closed = counts[alike] > 1, sums[tails] - forth == sums[heads] - back
    suspects[tails[closed]] = suspects[heads[closed]] = True
    if not suspects.any():
        return [], np.ones(graph.order, bool)

    rows: list[dict[int, int]] = [{} for _ in range(graph.order)]
    for (u, v), weight in zip(graph.edges(), graph.weights.data, strict=True):
        rows[u][v] = rows[v][u] = weight
    keys, weight_keys, hashes = own.tolist(), of_weight.tolist(), sums.tolist()
    by_hash: dict[int, list[int]] = {}
    for v in np.flatnonzero(~suspects).tolist():
        by_hash[hashes[v]] = [v]

    def partner(v: int) -> tuple[int, int, int] | None:
        row = rows[v]
        if len(row) == 1:
            return v, next(iter(row)), PENDANT
        for u in by_hash.get(hashes[v], ()):
            if u != v and rows[u] == row:
                return u, v, UNION
        for u, weight in row.items():
            same = not (hashes[u] - hashes[v] + weight_keys[weight] * (keys[u] - keys[v])) & _MASK
            if same and rows[u].items() ^ row.items() == {(u, weight), (v, weight)}:
                return u, v, JOIN
        return None

    waiting = sorted((len(rows[v]), v) for v in np.flatnonzero(suspects).tolist())
    queued, steps = suspects.tolist(), list[tuple[int, int, int]]()
    while waiting:
        v = heapq.heappop(waiting)[1]
        queued[v] = False
        if not rows[v]:
            continue
        if (step := partner(v)) is None:
            by_hash[hashes[v]] = [v, *(u for u in by_hash.get(hashes[v], ()) if u != v and rows[u])]
            continue
        k, l, relation = step
        if len(steps) % STRIDE == 0:
            report("Pruning", len(steps) / graph.order)
        steps.append(step)
        if relation != UNION:
            hashes[l] = (hashes[l] - weight_keys[rows[l][k]] * keys[k]) & _MASK
        if relation != PENDANT:
            keys[l] = (keys[l] + keys[k]) & _MASK
        changed = [l]
        for u in rows[k]:
            del rows[u][k]
            if len(rows[u]) == 1:
                changed.append(u)
        rows[k] = {}
        for u in changed:
            if not queued[u]:
                queued[u] = True
                heapq.heappush(waiting, (len(rows[u]), u))
    return steps, np.array([bool(row) for row in rows], bool)
