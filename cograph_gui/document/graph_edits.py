"""Edits of the graph itself. Each returns a graph, from which the cotree is then rebuilt.

A graph with weights keeps them, and a new edge in it has the weight 1.
"""

from __future__ import annotations

import random
from collections.abc import Collection, Iterable, Sequence
from itertools import combinations, islice, starmap
from typing import NamedTuple

import numpy as np

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.graphs.graph import Graph, graph_of, numbered_graph
from cograph_gui.engine.graphs.names import fresh_names
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.limits import MAX_REPAIRED, check_edges
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.progress import report

_REPAIR_TRIES = 20


class Change(NamedTuple):
    """Add or delete the edge between two named vertices."""

    u: str
    v: str
    add: bool


def changed(content: Forest | Graph, changes: Iterable[Change]) -> Graph:
    """The graph after these changes."""
    graph = numbered_graph(content)
    index, changes = {name: vertex for vertex, name in enumerate(graph.names)}, list(changes)
    added, removed = (
        Graph.from_pairs(graph.names, ((index[c.u], index[c.v]) for c in changes if c.add == add)).codes
        for add in (True, False)
    )
    codes = np.setdiff1d(np.union1d(graph.codes, added), removed)
    if not isinstance(graph, WeightedGraph):
        return Graph(graph.names, codes)
    values, [one] = _listed(graph.values, [Rational(1)])
    weights = np.full(len(codes), one, np.int32)
    weights[np.isin(codes, graph.codes)] = graph.weights[np.isin(graph.codes, codes)]
    return WeightedGraph(graph.names, codes, values, weights, graph.loops)


def _listed(values: Sequence[Rational], more: Iterable[Rational]) -> tuple[Sequence[Rational], np.ndarray]:
    """A graph's list of distinct weights with more added to it, and the place of each of those."""
    places = {(value.p, value.q): place for place, value in enumerate(values)}
    found = [places.setdefault((value.p, value.q), len(places)) for value in more]
    return (*values, *starmap(Rational, islice(places, len(values), None))), np.array(found, np.int32)


def entry(graph: Graph, u: str, v: str) -> Rational:
    """The entry of the adjacency matrix in the row of u and the column of v."""
    return WeightedGraph.of(graph).weight(graph.names.index(u), graph.names.index(v))


def with_entry(content: Forest | Graph, u: str, v: str, weight: Rational) -> WeightedGraph:
    """With this weight on the edge u – v, or if u is v, on the diagonal. The weight 0 is no edge."""
    graph = WeightedGraph.of(changed(content, [Change(u, v, weight != 0)]))
    values, [place] = _listed(graph.values, [weight])
    low, high = sorted(map(graph.names.index, (u, v)))
    weights, loops = graph.weights.copy(), graph.loops.copy()
    if low == high:
        loops[low] = place
    else:
        weights[graph.codes == low << 32 | high] = place
    return WeightedGraph(graph.names, graph.codes, values, weights, loops)


def unweighted(graph: Graph) -> Graph:
    """The same edges without weights or diagonal entries."""
    return graph.pattern if isinstance(graph, WeightedGraph) else graph


def simplest(graph: Graph) -> Graph:
    """The graph without weights if they are all 1 and the diagonal is 0, so that it can have a
    cotree again.
    """
    return graph.pattern if isinstance(graph, WeightedGraph) and graph.is_plain else graph


def renamed(graph: Graph, names: Sequence[str]) -> Graph:
    """The same graph with other names for its vertices."""
    if isinstance(graph, WeightedGraph):
        return WeightedGraph(names, graph.codes, graph.values, graph.weights, graph.loops)
    return Graph(names, graph.codes)


def among(names: Collection[str], add: bool) -> list[Change]:
    """The changes that make these vertices a clique, or else an independent set."""
    check_edges(len(names) * (len(names) - 1) // 2)
    return [Change(u, v, add) for u, v in combinations(names, 2)]


def without(content: Forest | Graph, names: Collection[str]) -> Graph:
    """The subgraph induced by all but these vertices."""
    graph = graph_of(content)
    return graph.reordered([vertex for vertex, name in enumerate(graph.names) if name not in names])


def complement(graph: Graph) -> Graph:
    """The graph whose edges are this one's non-edges."""
    if graph.weighted:
        raise CographError(
            "A graph with weights has no complement, as its new edges would have no weights. "
            "Use Graph ▸ Weights ▸ Drop the weights first."
        )
    check_edges(graph.order * (graph.order - 1) // 2 - graph.edge_count)
    return Graph.from_ends(graph.names, *np.nonzero(np.triu(1 - graph.adjacency(), 1)))


def disjoint_union(content: Forest | Graph, piece: Forest | Graph) -> Graph:
    """The union of the graph and a piece. The piece's vertices keep their names unless those are taken."""
    graph, extra = graph_of(content), graph_of(piece)
    taken = set(graph.names)
    fresh = fresh_names(taken | set(extra.names).difference(taken))
    names = (*graph.names, *(next(fresh) if name in taken else name for name in extra.names))
    codes = np.concatenate([graph.codes, extra.codes + (graph.order << 32 | graph.order)])
    if not (graph.weighted or extra.weighted):
        return Graph(names, codes)
    first, second = WeightedGraph.of(graph), WeightedGraph.of(extra)
    values, places = _listed(first.values, second.values)
    weights = np.concatenate([first.weights, places[second.weights]])
    return WeightedGraph(names, codes, values, weights, np.concatenate([first.loops, places[second.loops]]))


def add_twin(graph: Graph, name: str, adjacent: bool) -> Graph:
    """With a new vertex that has the named one's neighbours and weights, and is perhaps adjacent to it."""
    vertex, (tails, heads) = graph.names.index(name), graph.ends
    others = [*tails[heads == vertex].tolist(), *heads[tails == vertex].tolist(), *[vertex] * adjacent]
    names = (*graph.names, next(fresh_names(set(graph.names))))
    if not isinstance(graph, WeightedGraph):
        return Graph.from_pairs(names, [*graph.edges(), *((other, graph.order) for other in others)])
    row = [(other, graph.order, 1 if other == vertex else graph.weight(other, vertex)) for other in others]
    loop = graph.order, graph.order, graph.weight(vertex, vertex)
    return WeightedGraph.from_entries(names, [*graph.entries(), *row, loop])


def p4_fixes(snapshot: Snapshot) -> list[tuple[Change, bool]]:
    """The six single changes that remove the shown P4, and whether each leaves a cograph."""
    path = snapshot.p4
    changes = [Change(path[i], path[j], j - i > 1) for i, j in combinations(range(4), 2)]
    return [(change, Snapshot(changed(snapshot.content, [change])).settled().has_tree) for change in changes]


def repair(snapshot: Snapshot) -> list[Change]:
    """A small set of changes that makes a cograph, by tralda's heuristic. It need not be the smallest."""
    graph = graph_of(snapshot.content)
    if graph.order > MAX_REPAIRED:
        raise LimitError(f"Repair works on graphs of up to {MAX_REPAIRED} vertices.")
    import networkx as nx
    from tralda.cograph import edit_to_cograph

    before, rng = set(graph.edges()), random.Random(0)
    candidates = [[change] for change, enough in p4_fixes(snapshot) if enough]
    for attempt in range(0 if candidates else _REPAIR_TRIES):
        report("Repairing", attempt / _REPAIR_TRIES)
        shuffled = nx.empty_graph(rng.sample(range(graph.order), graph.order))
        shuffled.add_edges_from(before)
        after = {(min(edge), max(edge)) for edge in edit_to_cograph(shuffled, run_number=1).edges}
        candidates.append(
            [Change(graph.names[u], graph.names[v], (u, v) in after) for u, v in sorted(before ^ after)]
        )
    return min(candidates, key=len)
