import random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from tralda.cograph import to_cotree

from cograph_gui.engine.errors import NotACographError
from cograph_gui.engine.graphs import recognition
from cograph_gui.engine.graphs.graph import from_networkx, graph_of, to_networkx
from cograph_gui.engine.graphs.recognition import recognize
from tests import oracle
from tests.oracle import cotree, cotrees, edge_set, graph_by_definition


def check(graph):
    """Whether it is a cograph, having checked the certificate either way."""
    graph = nx.relabel_nodes(graph, str)
    try:
        tree = recognize(from_networkx(graph))
    except NotACographError as error:
        assert oracle.is_induced_path(graph, error.p4)
        return False
    assert sorted(tree.names) == sorted(graph) and edge_set(graph_by_definition(tree)) == edge_set(graph)
    assert tree.induced([True] * tree.order).same_as(tree), "not in normal form"
    return True


def shuffled(graph, seed):
    result = nx.Graph()
    result.add_nodes_from(random.Random(seed).sample(list(graph), len(graph)))
    result.add_edges_from(graph.edges)
    return result


def test_every_graph_of_up_to_seven_vertices_gives_a_cotree_or_a_true_p4():
    found = [len(graph) for graph in nx.graph_atlas_g()[1:] if check(graph)]
    assert [found.count(n) for n in range(1, 8)] == [row["cographs"] for row in oracle.golden("census")[:7]]


@given(cotrees(90), st.integers(0, 10**6), st.integers(0, 2))
def test_nearly_cographs_are_judged_as_tralda_judges_them(tree, seed, flips):
    graph, rng = shuffled(graph_by_definition(tree), seed), random.Random(seed)
    for _ in range(flips if len(graph) > 1 else 0):
        u, v = rng.sample(list(graph), 2)
        (graph.remove_edge if graph.has_edge(u, v) else graph.add_edge)(u, v)
    assert check(graph) == bool(to_cotree(graph))


@pytest.mark.parametrize("seed", range(20))
def test_hash_collisions_cost_time_but_never_the_answer(monkeypatch, seed):
    monkeypatch.setattr(
        recognition, "_weights", lambda n: np.random.default_rng(seed).integers(0, 3, n, np.uint64)
    )
    assert check(shuffled(graph_by_definition(cotree(f"K30 * ({oracle.random_expression(40, seed)})")), seed))
    assert not check(nx.gnp_random_graph(60, 0.5, seed))


def test_children_come_in_the_order_of_their_first_vertices():
    tree = cotree(oracle.WORKED)
    assert recognize(graph_of(tree)).same_as(tree)


@given(cotrees(20))
def test_a_cotree_converts_to_the_graph_it_defines(tree):
    expected = edge_set(graph_by_definition(tree))
    assert edge_set(to_networkx(tree)) == edge_set(to_networkx(graph_of(tree))) == expected
    assert tree.edge_count == len(expected)


def test_directions_loops_and_repeats_are_ignored_and_equal_labels_stay_apart():
    graph = from_networkx(nx.MultiDiGraph([(1, "1"), ("1", 1), (1, 1), (2, 1), (2, 1)]))
    assert (graph.names, list(graph.edges())) == (("1", "1 (2)", "2"), [(0, 1), (0, 2)])
