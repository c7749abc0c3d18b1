"""Finding the size of a graph's core without recording the steps, and mostly without numba.

The core is the same, up to isomorphism, in whatever order twins and pendant vertices go. So a large graph is
peeled in rounds with numpy: all its trees, and then all its twins at once. A few rounds finish most graphs,
and `pruning_of` takes what they leave of the others. The `commands` benchmark needs this second way, since
loading the compiler would double the time of `cograph info` on a large file.
"""

from __future__ import annotations

import numpy as np

from cograph_gui.engine.graphs.compound import Compound
from cograph_gui.engine.graphs.graph import Graph, sorted_set
from cograph_gui.engine.graphs.names import NumberedNames
from cograph_gui.engine.graphs.pruning import Remainder, pruning_of
from cograph_gui.engine.limits import COMPILE_PRUNING_FROM, MAX_PEELED_LAYERS, MAX_PEELING_ROUNDS
from cograph_gui.engine.progress import report


def remainder_of(graph: Graph) -> Remainder:
    """The `Remainder` of a graph: the size of its core, and whether it is a forest.

    Each round takes O(n + m), plus a sort of the vertices.
    """
    rest, has_cycle = graph, False
    for turn in range(0 if isinstance(graph, Compound) or graph.weighted else MAX_PEELING_ROUNDS):
        report("Pruning", turn / MAX_PEELING_ROUNDS)
        if 4 * rest.order + rest.edge_count < COMPILE_PRUNING_FROM:  # no pass is compiled
            break
        rest = _without_trees(rest)
        if not rest.order or rest.degrees.min() < 2:
            break
        has_cycle = True
        if (smaller := _without_twins(rest)) is rest:
            return Remainder(graph.order, graph.edge_count, rest.order, False)
        rest = smaller or rest
    left = pruning_of(rest).remainder
    return Remainder(graph.order, graph.edge_count, left.core, left.is_forest and not has_cycle)


def _without_trees(graph: Graph) -> Graph:
    """The graph without its isolated vertices, and with pendant vertices removed layer by layer.

    The number of layers is limited, so a very long path is only shortened.
    """
    if graph.degrees.min() > 1:
        return graph
    degrees, stems = graph.degrees.copy(), graph.neighbour_sums(np.arange(graph.order))
    layer = np.flatnonzero(degrees == 1)
    for _ in range(MAX_PEELED_LAYERS):
        if not len(layer):
            break
        above = stems[layer]  # the sum of one neighbour is that neighbour
        degrees[layer] = 0
        np.subtract.at(degrees, above, 1)
        np.subtract.at(stems, above, layer)
        layer = sorted_set(above[degrees[above] == 1])
    kept, (tails, heads) = degrees > 0, graph.ends
    places = np.cumsum(kept) - 1
    codes = (places[tails] << 32 | places[heads])[kept[tails] & kept[heads]]
    return Graph(NumberedNames(int(kept.sum())), codes)


def _weights(order: int) -> np.ndarray:
    return np.random.default_rng().integers(-(2**63), 2**63, order)


def _without_twins(graph: Graph) -> Graph | None:
    """The graph with one vertex left of each class of twins.

    Returns the same graph if it has no twins, and None if hashes collided.

    Classes are guessed by the sums of their neighbours' random weights. The guess is right exactly when the
    graph has every edge that it allows: all those between adjacent classes, and none or all inside each.
    """
    weights = _weights(graph.order)
    hashes = graph.neighbour_sums(weights)
    _, by_open, alike = np.unique(hashes, return_inverse=True, return_counts=True)
    keys = np.where(alike[by_open] > 1, hashes, hashes + weights)  # no vertex has twins of both kinds
    _, classes, sizes = np.unique(keys, return_inverse=True, return_counts=True)
    if len(sizes) == graph.order:
        return graph
    tails, heads = (classes[end] for end in graph.ends)
    smaller, cliques = (
        Graph.from_ends(NumberedNames(len(sizes)), tails, heads),
        sorted_set(tails[tails == heads]),
    )
    between = sizes[smaller.ends[0]] @ sizes[smaller.ends[1]]
    return smaller if between + sizes[cliques] @ (sizes[cliques] - 1) // 2 == graph.edge_count else None
