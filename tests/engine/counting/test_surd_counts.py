"""Counts at quadratic surds, against Descartes' rule on the dense polynomial and against known spectra."""

import networkx as nx
import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from cograph_gui.engine.counting.surd_counts import surd_fold
from cograph_gui.engine.graphs.families import threshold
from cograph_gui.engine.graphs.graph import from_networkx
from cograph_gui.engine.graphs.recognition import cotree_of
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval, parse_point
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.engine.surds import quadratic_root
from tests import oracle
from tests.asking import plan_of
from tests.oracle import cotree, cotrees, graph_by_definition, surds

every_matrix = pytest.mark.parametrize("matrix", list(map(Matrix.named, oracle.MATRICES)))


def check(subject, graph, matrix, *others):
    """At each eigenvalue that is a surd, a hair to each side, and at the other points. Returns how many."""
    polynomial, solver = oracle.dense(graph, matrix).charpoly(), Solver(subject, matrix)
    quadratics = [(factor, power) for factor, power in polynomial.numer().factor()[1] if factor.degree() == 2]
    for factor, power in quadratics:
        for root in (quadratic_root(factor, False), quadratic_root(factor, True)):
            assert solver.count(root).equal == power
            others += (root, root + fmpq(1, 10**30), root - fmpq(1, 10**30))
    for point in others:
        assert solver.count(point) == oracle.polynomial_count(polynomial, point)
    return len(quadratics)


@pytest.mark.slow
@every_matrix
@given(cotrees(5), cotrees(4), st.integers(1, 3), surds())
def test_cographs_agree_with_the_dense_polynomial(matrix, repeated, other, copies, point):
    graph = nx.full_join(
        nx.disjoint_union_all([graph_by_definition(repeated)] * copies),
        graph_by_definition(other),
        ("a", "b"),
    )
    tree = cotree_of(from_networkx(graph))
    check(tree, graph, matrix, point)


@pytest.mark.slow
@every_matrix
def test_graphs_that_are_not_cographs_agree_with_the_dense_polynomial(matrix):
    hairy = nx.cycle_graph(5)
    for stem in (0, 0, 0, 2):
        nx.add_path(hairy, [stem, len(hairy), len(hairy) + 1, len(hairy) + 2])
    graphs = [nx.path_graph(n) for n in (4, 5, 7)] + [nx.cycle_graph(n) for n in (5, 8)] + [hairy]
    graphs += [nx.corona_product(nx.cycle_graph(5), nx.complete_graph(1)), nx.balanced_tree(2, 3)]
    graphs += [graph for graph in nx.graph_atlas_g()[30:209:5] if nx.is_connected(graph)]
    found = [
        check(from_networkx(graph), graph, matrix, parse_point("√2"), parse_point("1-√5")) for graph in graphs
    ]
    assert sum(found) > 3 or matrix.name == "alpha=1"


def test_a_hair_of_300_digits_parts_a_surd_from_an_eigenvalue():
    solver = Solver(cotree("3K{1,2}"))
    assert solver.count(parse_point("√2")) == (6, 3, 0)
    assert solver.count(parse_point("√2 + 1e-300")) == (9, 0, 0)


def test_an_eigenvalue_just_beside_a_surd_is_not_taken_for_it():
    solver = Solver(cotree("K{1,2} + K{1,2}"), Matrix.named("normalized"))
    assert solver.count(parse_point("1 + √2/1e20")) == (4, 0, 2)
    assert solver.count(parse_point("1 - √2/1e20")) == (2, 0, 4)


def test_a_surd_of_high_multiplicity_deep_in_a_large_cotree():
    """Each pair of stars K{1,2} under one union has ±√2 once, on vectors that the rest cannot see."""
    depth = 3000
    tree = cotree("(" * 2 * depth + "K1" + " + 2K{1,2}) * K1)" * depth)
    solver, root = Solver(tree), parse_point("√2")
    counts = solver.count(root)
    assert counts.equal == depth == solver.count(-root).equal
    assert counts.above == solver.count(fmpq(14142135623730951, 10**16)).above


def test_a_surd_that_only_the_whole_of_a_long_path_has():
    """The path on n vertices has 2 cos(kπ/(n + 1)), which is √2 at k = (n + 1)/4."""
    assert Solver(from_networkx(nx.path_graph(3999))).count(parse_point("√2")) == (2999, 1, 999)
    assert Solver(from_networkx(nx.cycle_graph(120))).count(parse_point("√3")) == (99, 2, 19)


@given(cotrees(8))
def test_short_numbers_give_a_lower_bound_on_the_multiplicity(tree):
    polynomial = oracle.dense(graph_by_definition(tree)).charpoly().numer()
    for factor, power in polynomial.factor()[1]:
        if factor.degree() == 2:
            found = [
                surd_fold(plan_of(tree), quadratic_root(factor, True), bits).zeros for bits in (-99, 0, 99)
            ]
            assert 0 <= found[0] <= found[1] <= found[2] == power


def test_a_large_threshold_graph_has_only_minus_one_and_zero_in_the_published_interval():
    solver = Solver(threshold("0010111" * 3000))
    trivial = solver.count(fmpq(-1)).equal + solver.count(fmpq(0)).equal
    assert solver.count_in(Interval.parse("[(-1-√2)/2, (-1+√2)/2]")) == trivial
