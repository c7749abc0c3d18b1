from functools import partial
from unittest.mock import patch

import networkx as nx
import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from cograph_gui.engine.counting import counts
from cograph_gui.engine.counting.counts import count_in, fold
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval, parse_number
from tests import oracle
from tests.asking import count, inertia, plan_of
from tests.oracle import cotree, cotrees, graph_by_definition, rationals


@pytest.mark.parametrize("case", oracle.golden("counts"), ids=lambda case: case["expression"])
def test_golden_counts_are_reproduced(case):
    tree = cotree(case["expression"])
    assert (tree.order, tree.edge_count) == (case["vertices"], case["edges"])
    for point, expected in case["below_equal_above"].items():
        assert list(count(tree, parse_number(point))) == expected


@pytest.mark.parametrize("matrix", list(map(Matrix.named, oracle.MATRICES)))
@given(cotrees(), rationals())
def test_counts_agree_with_the_dense_characteristic_polynomial(matrix, tree, point):
    graph = graph_by_definition(tree)
    if oracle.needs_connected(matrix) and not nx.is_connected(graph):
        with pytest.raises(CographError, match="connected"):
            count(tree, point, matrix)
    else:
        assert count(tree, point, matrix) == oracle.dense_count(graph, point, matrix)


@given(cotrees(), st.none() | rationals(), st.none() | rationals(), st.booleans(), st.booleans())
def test_every_kind_of_interval_agrees_with_dense_counts(tree, a, b, left, right):
    if a is not None and b is not None and a > b:
        a, b = b, a
    interval = Interval(a, b, left, right)
    expected = oracle.dense_count_in(graph_by_definition(tree), interval)
    assert count_in(partial(count, tree), tree.order, interval) == expected


@given(cotrees(40), rationals())
def test_coarse_directed_rounding_still_encloses_the_true_counts(tree, point):
    plan = plan_of(tree)
    with patch.object(counts, "_SPARE_BITS", 0):
        down, true, up = fold(plan, point, 2, -1)[0], fold(plan, point)[0], fold(plan, point, 2, 1)[0]
    assert true == oracle.dense_count(graph_by_definition(tree), point)
    assert down.above <= true.above <= up.above and up.below <= true.below <= down.below


def test_a_100000_deep_threshold_cotree_counts_at_zero():
    tree = cotree(oracle.deep_expression(100_000))
    assert inertia(tree) == (50_000, 1, 50_000)


def test_the_empty_graph_has_no_eigenvalues():
    assert count(cotree("union()"), fmpq(0)) == (0, 0, 0)


@pytest.mark.parametrize("matrix", list(map(Matrix.named, ["adjacency", "normalized", "alpha=1/3"])))
@given(cotrees(12))
def test_points_a_hair_from_a_simple_fraction(matrix, tree):
    polynomial = oracle.dense(graph_by_definition(tree), matrix).charpoly()
    for anchor in (fmpq(0), fmpq(-1), fmpq(3, 2), fmpq(1, 3)):
        for point in (anchor + fmpq(1, 10**101), anchor - fmpq(1, 10**400), anchor + fmpq(1, 2**36 + 1)):
            assert count(tree, point, matrix) == oracle.polynomial_count(polynomial, point)


@pytest.mark.parametrize("side", [1, -1])
def test_neighbours_settle_nothing_when_an_eigenvalue_lies_between_them(side):
    def counter_with(eigenvalue):
        return lambda a: counts.Counts(int(eigenvalue < a), int(eigenvalue == a), int(eigenvalue > a))

    point = 2 + fmpq(side, 10**50)
    for eigenvalue in (point, 2 + fmpq(side, 10**60), 2 + fmpq(side, 10**40)):
        assert counts.count_by_neighbours(counter_with(eigenvalue), point) is None
    for counter in map(counter_with, (fmpq(2), 2 - fmpq(side, 10**60), fmpq(3))):
        assert counts.count_by_neighbours(counter, point) == counter(point)
