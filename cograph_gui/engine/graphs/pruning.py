"""Taking any graph apart by twins and pendant vertices, down to its core.

Two vertices are *twins* if they have the same other neighbours, and a *pendant* vertex has only one
neighbour. Removing them one at a time takes apart exactly the distance-hereditary graphs (Bandelt
and Mulder, 1986). Of any other graph it leaves a *core*, which has neither.

Pendants are stripped first, which finishes a tree. The rest is contracted by hashing, and the graph
is then grown back from the steps and compared edge for edge, so a collision can cost time but never
the answer. Expected O(n + m) operations, plus one sort of the edge array. Where the edges that
are left have different weights, `weighted_twins.py` contracts them instead.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, cast

import numpy as np

from cograph_gui.engine.compilation import compiler
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.graphs import pruning_passes, weighted_twins
from cograph_gui.engine.graphs.compound import Compound
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, PENDANT
from cograph_gui.engine.graphs.names import NumberedNames
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.lazy import lazy
from cograph_gui.engine.limits import (
    COMPILE_PRUNING_FROM,
    MAX_DENSE_CORE,
    MAX_REDUCED_EDGES,
    SMALL_GRAPH_ORDER,
)
from cograph_gui.engine.progress import report

_ON_THE_SPOT = SMALL_GRAPH_ORDER * (SMALL_GRAPH_ORDER + 1) // 2
"""The most vertices and edges of a graph that is answered on the spot, and so must not wait to compile."""


class Removals(NamedTuple):
    """Step i removes the vertex `ks[i]` by its relation to `ls[i]`.

    The relation is UNION for twins that are not adjacent, JOIN for those that are, or PENDANT.
    """

    ks: np.ndarray
    ls: np.ndarray
    relations: np.ndarray

    @classmethod
    def room_for(cls, steps: int) -> Removals:
        """Empty arrays with room for this many steps, for a pass to fill."""
        return cls(np.empty(steps, np.int32), np.empty(steps, np.int32), np.full(steps, PENDANT, np.uint8))

    def first(self, steps: int) -> Removals:
        """Only the first `steps` steps."""
        return Removals(*(column[:steps] for column in self))

    def then(self, later: Removals, vertices: np.ndarray) -> Removals:
        """These steps, followed by those of the subgraph on `vertices`."""
        renumbered = vertices[later.ks], vertices[later.ls], later.relations
        return Removals(*map(np.concatenate, zip(self, renumbered, strict=True)))

    def spared(self, order: int) -> np.ndarray:
        """For each vertex, whether no step removes it."""
        spared = np.ones(order, bool)
        spared[self.ks] = False
        return spared


class Decomposition(NamedTuple):
    """A pruning as a forest in post-order, like a cotree with one more kind of node.

    Under a PENDANT node, the last child is the *stem*, and the others hang from it. `vertices` has the
    vertex at each leaf, from left to right. There is a root for each vertex that no step removes, which
    is the last leaf under it, and the core's roots come last.
    """

    kinds: np.ndarray
    arity: np.ndarray
    vertices: np.ndarray


class Remainder(NamedTuple):
    """A summary of a pruning: the graph's size, the order of its `core`, and whether it is a forest."""

    order: int
    edge_count: int
    core: int
    is_forest: bool

    @property
    def description(self) -> str:
        """What kind of graph it is: "tree", "forest", "distance-hereditary" or "core of 5"."""
        if self.core:
            return f"core of {self.core:,}"
        if self.is_forest:
            return "tree" if self.edge_count == self.order - 1 else "forest"
        return "distance-hereditary"


@dataclass(frozen=True, eq=False)
class Pruning:
    """The `removals` that take a graph of some `order` apart, and the vertices of the `core` they leave.

    It depends on the graph alone, so it is found once and serves every matrix and every point.
    """

    order: int
    edge_count: int
    removals: Removals
    core: np.ndarray
    on_core: Graph | None
    """The graph whose vertex i is `core[i]`, unless it has too many edges to list."""
    weights: np.ndarray | None = None
    """For each vertex of a weighted graph, which of its `values` joins it to the l of its step.

    A pendant's may have the wrong sign, which no count depends on. So signs keep no pendants apart.
    """

    def __iter__(self) -> Iterator[tuple[int, int, int]]:
        """Each step as (k, l, relation)."""
        for start in range(0, len(self.removals.ks), 1 << 16):
            yield from zip(*(c[start : start + (1 << 16)].tolist() for c in self.removals), strict=True)

    @property
    def remainder(self) -> Remainder:
        """The graph's size, the order of its core, and whether it is a forest."""
        is_forest = not len(self.core) and bool((self.removals.relations == PENDANT).all())
        return Remainder(self.order, self.edge_count, len(self.core), is_forest)

    @property
    def description(self) -> str:
        """What kind of graph it is, such as "tree" or "core of 5"."""
        return self.remainder.description

    def core_graph(self) -> Graph:
        """The core with its vertices numbered from 0, or a `LimitError` if it has too many edges."""
        if self.on_core is None:
            raise LimitError(
                f"Twins and pendant vertices leave a core of {len(self.core):,} vertices, "
                "with too many edges to be eliminated."
            )
        return self.on_core

    @lazy
    def decomposition(self) -> Decomposition:
        """The steps as a forest. O(n), once."""
        order, (ks, ls, relations) = self.order, self.removals
        tops, closed = np.zeros(2 * order, np.int32), np.empty(3 * len(ks), np.int32)
        weights = np.empty(0, np.int32) if self.weights is None else self.weights
        run_pass(pruning_passes.measure, order, ks, ls, relations, weights, weights * 0, tops, closed)
        lone = self.removals.spared(order)
        lone[self.core] = False
        roots, ends = np.concatenate([np.flatnonzero(lone), self.core]), np.zeros(order, np.int32)
        ends[roots] = np.cumsum(tops[2 * roots + 1] + 1) - 1
        codes = np.empty(ends[roots[-1]] + 1 if order else 0, np.int32)
        codes[ends[roots]] = np.where(tops[2 * roots], tops[2 * roots], ~roots)
        run_pass(pruning_passes.place, order, ks, ls, closed, ends, codes)
        vertices = ~np.compress(codes < 0, codes)
        np.maximum(codes, LEAF, out=codes)
        return Decomposition(codes.astype(np.uint8) & 3, codes >> 2, vertices)


def run_pass(function: Callable[..., Any], size: int, *arguments: Any) -> Any:
    """Call a pass on numpy arrays: compiled if that pays, else on views that yield Python's integers."""
    report("Pruning", 0)

    def plain(*arrays: Any) -> Any:
        return function(
            *(each.data if isinstance(each, np.ndarray) and each.dtype != object else each for each in arrays)
        )

    if any(getattr(each, "dtype", None) == np.dtype(object) for each in arguments):  # long integers
        return plain(*arguments)
    if size >= COMPILE_PRUNING_FROM:
        return compiler.if_ready(function, plain, cost=1)(*arguments)
    return (compiler.if_ready(function, plain) if size > _ON_THE_SPOT else plain)(*arguments)


def pruning_of(graph: Graph) -> Pruning:
    """The graph's pruning, found once and kept with it.

    >>> pruning_of(Graph.from_pairs("abcdef", [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (0, 5)])).description
    'core of 5'
    """
    if Pruning not in graph.memo:
        # A forest has few edges to list, and is then taken apart by pendants alone.
        by_frame = isinstance(graph, Compound) and graph.edge_count >= graph.order
        graph.memo[Pruning] = _prune_compound(cast(Compound, graph)) if by_frame else _prune(graph)
    return graph.memo[Pruning]


def _prune(graph: Graph) -> Pruning:
    removals, attached = _stripped(graph)
    vertices, rest = subgraph(graph, attached)
    mixed = isinstance(rest, WeightedGraph) and bool((rest.weights != rest.weights[:1]).any())
    while True:
        later, in_core = _contracted_with_weights(cast(WeightedGraph, rest)) if mixed else _contracted(rest)
        core, on_core = subgraph(rest, in_core)
        tails, heads = (core[end].astype(np.int64) for end in on_core.ends)
        if mixed or _grows_back(rest, later, tails << 32 | heads):
            removals = removals.then(later, vertices)
            weights = _weights_of_steps(graph, removals) if isinstance(graph, WeightedGraph) else None
            return Pruning(graph.order, graph.edge_count, removals, vertices[core], on_core, weights)


def _contracted_with_weights(graph: WeightedGraph) -> tuple[Removals, np.ndarray]:
    steps, in_core = weighted_twins.contract(graph)
    ks, ls, relations = np.array(steps, np.int32).reshape(-1, 3).T
    return Removals(ks, ls, relations.astype(np.uint8)), in_core


def _weights_of_steps(graph: WeightedGraph, removals: Removals) -> np.ndarray:
    stems, weights = np.full(graph.order, -1, np.int32), np.zeros(graph.order, np.int32)
    stems[removals.ks] = removals.ls
    first: dict[tuple[int, int], int] = {}
    unsigned = np.array(
        [first.setdefault((abs(int(v.p)), int(v.q)), place) for place, v in enumerate(graph.values)], np.int32
    )
    run_pass(pruning_passes.weigh_steps, graph.edge_count, graph.codes, graph.weights, stems, weights)
    signed = weights[twins := removals.ks[removals.relations == JOIN]]
    weights = unsigned[weights]
    weights[twins] = signed
    return weights


def _stripped(graph: Graph) -> tuple[Removals, np.ndarray]:
    """The steps that remove pendants, and for each vertex whether it still has a neighbour."""
    removals, around = Removals.room_for(graph.order + 1), np.zeros(graph.order, np.int64)
    size = graph.order + graph.edge_count
    done = run_pass(pruning_passes.strip_pendants, size, graph.codes, around, removals.ks, removals.ls)
    return removals.first(done), around != 0


def _prune_compound(graph: Compound) -> Pruning:
    """Prune a graph typed with paths or cycles, such as K100000 * C5, without listing all its edges.

    Most twins can be read off its cotree, the `frame`. Only the edges among the remaining vertices are
    listed.
    """
    frame, removals = graph.frame, Removals.room_for(graph.order)
    buffers = frame.kinds, np.asarray(frame.arity), graph.in_pieces(), np.empty(graph.order, np.int32)
    removals = removals.first(run_pass(pruning_passes.contract_frame, graph.order, *buffers, *removals))
    spared = removals.spared(graph.order)
    vertices, rest = np.flatnonzero(spared).astype(np.int32), graph.keeping(spared)
    if rest.edge_count > rest.order + MAX_REDUCED_EDGES:  # hashes alone are enough to refuse it
        later, in_core = _contracted(rest)
        if len(core := vertices[in_core]) > MAX_DENSE_CORE:
            return Pruning(graph.order, graph.edge_count, removals.then(later, vertices), core, None)
    found = _prune(Graph(rest.names, rest.codes))
    removals = removals.then(found.removals, vertices)
    return Pruning(graph.order, graph.edge_count, removals, vertices[found.core], found.on_core)


def subgraph(graph: Graph, marked: np.ndarray) -> tuple[np.ndarray, Graph]:
    """The marked vertices, and the graph on them. They keep their order, so the edges stay sorted."""
    vertices = np.flatnonzero(marked).astype(np.int32)
    codes = np.empty_like(graph.codes, shape=graph.edge_count if len(vertices) > 1 else 0)
    if len(codes):
        places = np.full(graph.order, -1, np.int32)
        places[vertices] = np.arange(len(vertices), dtype=np.int32)
        codes.resize(
            run_pass(pruning_passes.restrict, len(codes), graph.codes, places, codes), refcheck=False
        )
    part = Graph(NumberedNames(len(vertices)), codes)
    return vertices, graph.keeping(marked, part) if isinstance(graph, WeightedGraph) else part


def _weights(order: int) -> np.ndarray:
    return np.random.default_rng().integers(1, pruning_passes.HASH_MASK, order)


def _contracted(graph: Graph) -> tuple[Removals, np.ndarray]:
    """The steps that hashing finds, and the marks of the core. They are right unless two hashes collide."""
    keys, removals = np.zeros(2 * graph.order, np.int64), Removals.room_for(graph.order)
    keys[::2] = _weights(graph.order)
    if isinstance(graph, Compound):
        keys[1::2] = graph.neighbour_sums(keys[::2]) & pruning_passes.HASH_MASK
    else:
        run_pass(pruning_passes.hash_neighbours, graph.edge_count, graph.codes, keys)
    table = np.zeros(5 * graph.order, np.uint32)
    removals = removals.first(run_pass(pruning_passes.contract, 4 * graph.order, keys, table, *removals))
    return removals, removals.spared(graph.order) & (keys[1::2] != 0)


def _grows_back(graph: Graph, removals: Removals, kept: np.ndarray) -> bool:
    rings, codes = np.arange(graph.order, dtype=np.int32), np.empty_like(graph.codes)
    found = run_pass(pruning_passes.regrow, graph.order + len(codes), *removals, kept, rings, codes)
    codes.sort()
    return found == len(codes) and np.array_equal(codes, graph.codes)
