"""From any graph to its cotree or an induced P4.

A small graph is grown vertex by vertex. A large one first has its twins contracted by hashing,
which touches the edges only in vectorised passes; the resulting cotree is then checked against
every edge, so a collision can cost time but never the answer. Expected O(n + m) operations, plus
one sort of the edge array.
"""

from __future__ import annotations

from array import array
from collections.abc import Collection, Mapping, Sequence

import numpy as np

from cograph_gui.engine.errors import CographError, NotACographError
from cograph_gui.engine.graphs.compound import Compound
from cograph_gui.engine.graphs.cotree import Cotree, Forest
from cograph_gui.engine.graphs.graph import Graph, tree_ends
from cograph_gui.engine.graphs.insertion import GrowingCotree
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, UNION
from cograph_gui.engine.limits import HASH_FROM_EDGES
from cograph_gui.engine.progress import STRIDE, report

_MASK = 2**64 - 1


def recognize(graph: Graph) -> Cotree:
    """The cotree, with children in the order of their first vertices. Raises `NotACographError`."""
    if graph.order == 0:
        return Cotree.empty()
    if isinstance(graph, Compound):
        raise NotACographError([graph.names[v] for v in graph.p4])
    if graph.edge_count >= HASH_FROM_EDGES and (tree := _by_twins(graph)) is not None:
        return tree
    return _by_insertion(graph)


def _by_insertion(graph: Graph) -> Cotree:
    tails, heads = graph.ends
    by_head = np.sort(heads << 32 | tails)
    starts = np.searchsorted(by_head, np.arange(graph.order + 1) << 32).tolist()
    earlier = by_head & 0xFFFFFFFF
    tree = GrowingCotree(graph.order)
    for x in range(1, graph.order):
        if x % 256 == 0:
            report("Recognising", x / graph.order)
        if p4 := tree.insert(x, earlier[starts[x] : starts[x + 1]].tolist()):
            raise NotACographError([graph.names[v] for v in p4])
    return _flatten(graph, tree.root, tree.kinds, tree.children)[0]


def _weights(order: int) -> np.ndarray:
    return np.random.default_rng().integers(0, 2**64, order, np.uint64)


def _by_twins(graph: Graph) -> Cotree | None:
    """Contract twins until one vertex is left. None means that a hash collision misled it.

    A vertex's hash is the sum of its neighbours' random weights. Two contracted twins weigh their
    sum, so no other vertex's hash changes, and the edges are read only once.
    """
    random = _weights(graph.order)
    sums = np.zeros(graph.order, np.uint64)
    tails, heads = graph.ends
    np.add.at(sums, tails, random[heads])
    np.add.at(sums, heads, random[tails])
    weights, hashes = random.tolist(), sums.tolist()
    kinds = [LEAF] * graph.order
    children: dict[int, Collection[int]] = {}
    nodes = list(range(graph.order))
    by_open: dict[int, int] = {}
    by_closed: dict[int, int] = {}
    for v in range(graph.order):
        if v % STRIDE == 0:
            report("Recognising", v / graph.order)
        while True:
            closed = (hashes[v] + weights[v]) & _MASK
            kind, twin = (
                (UNION, by_open[hashes[v]]) if hashes[v] in by_open else (JOIN, by_closed.get(closed, -1))
            )
            if twin < 0:
                by_open[hashes[v]] = by_closed[closed] = v
                break
            del by_open[hashes[twin]], by_closed[(hashes[twin] + weights[twin]) & _MASK]
            if kind == JOIN:
                hashes[v] = (hashes[v] - weights[twin]) & _MASK
            weights[v] = (weights[v] + weights[twin]) & _MASK
            nodes[v] = _merge(kind, nodes[twin], nodes[v], kinds, children)
    left = sorted(by_open.values())
    if len(left) > 1:
        # A graph without twins has a P4, so this raises.
        _by_insertion(graph if len(left) == graph.order else graph.reordered(left))
        return None
    tree, order = _flatten(graph, nodes[left[0]], kinds, children)
    if tree.edge_count != graph.edge_count:
        return None
    vertex = np.asarray(order, np.int64)
    found = Graph.from_ends(graph.names, *(vertex[end] for end in tree_ends(tree)))
    return tree if np.array_equal(found.codes, graph.codes) else None


def _merge(kind: int, a: int, b: int, kinds: list[int], children: dict[int, Collection[int]]) -> int:
    kinds.append(kind)
    children[len(kinds) - 1] = (a, b)
    return len(kinds) - 1


def _flatten(
    graph: Graph, root: int, kinds: Sequence[int], children: Mapping[int, Collection[int]]
) -> tuple[Cotree, list[int]]:
    """The normal form as flat arrays, and the vertex at each leaf."""
    # Walking up from each vertex in turn meets every node's children in the order of their first vertices.
    parents = [-1] * len(kinds)
    stack = [root]
    while stack:
        node = stack.pop()
        above = parents[node]
        owner = above if above >= 0 and kinds[above] == kinds[node] else node
        for child in children.get(node, ()):
            parents[child] = owner
            stack.append(child)
    ordered: dict[int, array[int]] = {}
    for node in range(graph.order):
        while (parent := parents[node]) >= 0:
            if parent in ordered:
                ordered[parent].append(node)
                break
            ordered[parent] = array("i", [node])
            node = parent
    nodes, stack = [], [root]
    while stack:
        nodes.append(stack.pop())
        stack.extend(ordered.get(nodes[-1], ()))
    nodes.reverse()
    order = [node for node in nodes if node < graph.order]
    arity = array("i", (len(ordered.get(node, ())) for node in nodes))
    return Cotree(bytes(kinds[node] for node in nodes), arity, tuple([graph.names[v] for v in order])), order


def cotree_of(content: Forest | Graph) -> Cotree:
    """The normal form of a draft, or the cotree of a graph. Raises `NotACographError`."""
    if content.weighted:
        raise CographError("A graph with weights has no cotree.")
    return content.normal if isinstance(content, Forest) else recognize(content)


def subject_of(content: Forest | Graph, any_graph: bool, opt_in: str) -> Cotree | Graph:
    """The graph's cotree, or with `any_graph` the graph itself if it has none.

    Otherwise it raises `NotACographError`, whose message tells the user to pass the option `opt_in`.
    """
    try:
        return cotree_of(content)
    except NotACographError as error:
        if any_graph and isinstance(content, Graph):
            return content
        raise NotACographError(error.p4, opt_in) from None
