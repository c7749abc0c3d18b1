"""The size of a core, found in rounds with numpy."""

import networkx as nx
import numpy as np
import pytest

from cograph_gui.engine.graphs import peeling
from cograph_gui.engine.graphs.graph import from_networkx
from cograph_gui.engine.graphs.peeling import remainder_of
from tests import any_graphs

GRAPHS = [*any_graphs.atlas(6), *any_graphs.seeded(15, 40), nx.path_graph(30), nx.lollipop_graph(5, 20)]


@pytest.fixture(autouse=True)
def every_graph_is_large(monkeypatch):
    monkeypatch.setattr(peeling, "COMPILE_PRUNING_FROM", 1)


def assert_as_defined():
    for graph in GRAPHS:
        expected = len(graph), graph.number_of_edges(), any_graphs.core_order(graph), nx.is_forest(graph)
        assert remainder_of(from_networkx(graph)) == expected, graph.edges


@pytest.mark.parametrize(("rounds", "layers"), [(100, 100), (1, 100), (3, 2)])
def test_the_core_is_that_of_the_definition_however_soon_peeling_stops(rounds, layers, monkeypatch):
    monkeypatch.setattr(peeling, "MAX_PEELING_ROUNDS", rounds)
    monkeypatch.setattr(peeling, "MAX_PEELED_LAYERS", layers)
    assert_as_defined()


def test_hashes_that_collide_do_not_change_the_answer(monkeypatch):
    draw = np.random.default_rng(1)
    monkeypatch.setattr(peeling, "_weights", lambda order: draw.integers(0, 3, order))
    assert_as_defined()


def test_peeling_alone_finishes_a_sparse_random_graph(monkeypatch):
    monkeypatch.delattr(peeling, "pruning_of")
    graph = nx.gnm_random_graph(100, 160, 1)
    assert remainder_of(from_networkx(graph)).core == any_graphs.core_order(graph) > 0
