import networkx as nx
import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st
from networkx.algorithms.threshold import is_threshold_graph

from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.engine.diagonalize.theorems import isomorphic, structure
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.engine.graphs import families
from cograph_gui.engine.numbers import Interval
from cograph_gui.engine.spectra.solver import Solver
from tests import oracle
from tests.oracle import cotree, cotrees, graph_by_definition


@given(cotrees(30))
def test_the_formulas_agree_with_diagonalize(tree):
    facts, at_zero, at_one = structure(tree), Run(matrix_of(tree), fmpq(0)), Run(matrix_of(tree), fmpq(1))
    assert facts.inertia == at_zero.tally(len(at_zero))
    assert facts.minus_one.total == at_one.diagonal.count(fmpq(0))
    assert Solver(tree).count_in(Interval.parse("(-1,0)")) == 0
    assert all(0 <= step.d_l < 1 and (step.case == "1a" or not step.case.under_join) for step in at_zero)


@given(cotrees())
def test_invariants_agree_with_networkx(tree):
    facts, graph = structure(tree), graph_by_definition(tree)
    assert (facts.connected, facts.threshold) == (nx.is_connected(graph), is_threshold_graph(graph))
    assert facts.clique == max(map(len, nx.find_cliques(graph)))
    assert facts.chromatic == 1 + max(
        nx.greedy_color(graph).values()
    )  # any greedy colouring of a cograph is optimal
    assert facts.independence == max(map(len, nx.find_cliques(nx.complement(graph))))
    assert facts.rank == oracle.dense(graph).rank() == len({frozenset(graph[v]) for v in graph if graph[v]})
    assert facts.depth == max(tree.descent.depths)


@given(st.integers(2, 9), st.integers(1, 50))
def test_the_equal_leaf_lemmas(m, size):
    y = 1 + fmpq(size, 7)
    assert [(s.d_k, s.d_l) for s in Run(matrix_of(cotree(f"K{m}")), y)] == [
        ((j + 1) * (y - 1) / j, (y + j) / (j + 1)) for j in range(1, m)
    ]
    y -= 1
    assert [(s.d_k, s.d_l) for s in Run(matrix_of(cotree(f"{m}K1")), y)] == [
        ((j + 1) * y / j, y / (j + 1)) for j in range(1, m)
    ]


@given(cotrees(5), cotrees(5))
def test_isomorphism_agrees_with_networkx(a, b):
    assert isomorphic(a, b) == nx.is_isomorphic(graph_by_definition(a), graph_by_definition(b))


@pytest.mark.parametrize(
    ("name", "values", "graph"),
    [
        ("Complete", [5], nx.complete_graph(5)),
        ("Empty", [1], nx.empty_graph(1)),
        ("Star", [4], nx.star_graph(4)),
        ("Complete multipartite", ["1, 2 3"], nx.complete_multipartite_graph(1, 2, 3)),
        ("Turán", [10, 3], nx.turan_graph(10, 3)),
        ("Turán", [2, 5], nx.complete_graph(2)),
        ("Complete split", [2, 3], nx.complete_multipartite_graph(1, 1, 3)),
        ("Windmill", [4, 3], nx.windmill_graph(3, 4)),
        ("Threshold", ["0101"], nx.lollipop_graph(3, 1)),
    ],
)
def test_families_are_the_graphs_they_name(name, values, graph):
    family = next(family for family in families.FAMILIES if family.name == name)
    assert nx.is_isomorphic(graph_by_definition(family.build(*values)), graph)


def test_random_cotrees_follow_their_seed_and_bad_parameters_are_named():
    assert families.random_cotree(30, 1).same_as(families.random_cotree(30, 1))
    assert not families.random_cotree(30, 1).same_as(families.random_cotree(30, 2))
    with pytest.raises(CographError, match="0s and 1s"):
        families.threshold("012")
    with pytest.raises(CographError, match="limit"):
        families.windmill(10**6, 10**6)
