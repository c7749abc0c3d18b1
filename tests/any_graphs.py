"""Graphs that need not be cographs, and a slow, plain pruning to check the engine's against."""

import random
from itertools import combinations

import networkx as nx


def atlas(largest=7):
    """Every graph with 1 to `largest` vertices, once up to isomorphism."""
    return [graph for graph in nx.graph_atlas_g() if 1 <= len(graph) <= largest]


def grown(order, seed, core=None, odds=(2, 1, 1)):
    """A core, or one vertex, with pendants, duplicates and coduplicates added at these odds; shuffled."""
    rng = random.Random(seed)
    graph = nx.convert_node_labels_to_integers(core or nx.empty_graph(1))
    for new in range(len(graph), order):
        old, (kind,) = rng.randrange(new), rng.choices(range(3), odds)
        graph.add_node(new)
        graph.add_edges_from([(new, v) for v in [*graph[old]] * (kind > 0) + [old] * (kind != 1)])
    labels = rng.sample(range(len(graph)), len(graph))
    result = nx.empty_graph(len(graph))
    result.add_edges_from((labels[u], labels[v]) for u, v in graph.edges)
    return result


def seeded(count, order):
    """Trees, distance-hereditary graphs, graphs grown on a core, and sparse random ones."""
    for seed in range(count):
        yield nx.random_labeled_tree(order, seed=seed)
        yield grown(order, seed)
        yield grown(order, seed, nx.cycle_graph(5 + seed % 4))
        yield nx.gnm_random_graph(order, order + seed, seed)


def are_twins(graph, k, l):
    return set(graph[k]) - {l} == set(graph[l]) - {k}


def core_order(graph):
    """The core's size, by the definition."""
    graph = graph.copy()
    while loose := [v for v in graph if graph.degree(v) < 2] or [
        k for k, l in combinations(graph, 2) if are_twins(graph, k, l)
    ]:
        graph.remove_node(loose[0])
    return len(graph)
