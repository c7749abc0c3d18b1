"""The compiled kernel against the exact rational fold, which the other tests tie to dense matrices."""

import random

import numpy as np
import pytest
from flint import fmpq
from hypothesis import given

from cograph_gui.engine.counting.certified_counts import filtered_count
from cograph_gui.engine.counting.counts import count_by_fractions, count_plan, fold
from cograph_gui.engine.counting.shared_plan import COPIES
from cograph_gui.engine.counting.sweeps import Sweeper
from cograph_gui.engine.diagonalize.theorems import structure
from cograph_gui.engine.graphs.families import random_cotree, threshold
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import from_float
from cograph_gui.engine.spectra import brackets
from cograph_gui.engine.spectra.bisection import bisect
from tests import oracle
from tests.asking import count, plan_of, spectrum
from tests.oracle import cotree, cotrees, rationals


def connected(tree):
    return tree if tree.kinds[-1] != 1 else tree.complement()


def shapes(order):
    rng = random.Random(order)
    return {
        "random": connected(random_cotree(order, 1)),
        "threshold": connected(threshold("".join(rng.choices("01", k=order)))),
        "alternating": threshold("01" * (order // 2)),
        "repetitive": cotree(f"K2 * {order // 20}(K1 * 3K1 + K2 * (K2 + K1) + K3) * {order // 10}K2"),
    }


SHAPES = shapes(600)
both_ways = pytest.mark.parametrize("compiled", [False, True], ids=["plain", "compiled"])


def sweeper(tree, matrix=Matrix.ADJACENCY, compiled=True):
    return Sweeper(plan_of(tree, matrix), compiled)


@pytest.mark.slow
@pytest.mark.parametrize("matrix", list(map(Matrix.named, oracle.MATRICES)))
@given(cotrees(40), rationals())
def test_small_trees_are_decided_as_the_exact_fold_decides_them(matrix, tree, point):
    plan = plan_of(connected(tree), matrix)
    assert filtered_count(plan, point) in (None, fold(plan, point)[0])


@pytest.mark.parametrize("matrix", list(map(Matrix.named, oracle.MATRICES)))
@pytest.mark.parametrize("shape", SHAPES)
def test_integers_of_high_multiplicity_and_fractions_are_counted_exactly(matrix, shape):
    plan = plan_of(SHAPES[shape], matrix)
    for point in [*map(fmpq, range(-3, 4)), fmpq(1, 2), fmpq(4, 3), fmpq(-22, 7), fmpq(300)]:
        assert filtered_count(plan, point) == fold(plan, point)[0]


@pytest.mark.slow
@pytest.mark.parametrize("shape", SHAPES)
def test_points_1e40_from_an_eigenvalue_fall_on_the_right_side(shape):
    plan = plan_of(SHAPES[shape])
    for index in (1, 40, plan.order // 2, plan.order - 30, plan.order):
        *_, last = bisect(lambda point: count_plan(plan, point), plan.order, index, 41)
        for gap in (fmpq(1, 10**40), fmpq(1, 10**22), fmpq(1, 10**14)):
            under, over = (count_plan(plan, point) for point in (last.low - gap, last.high + gap))
            assert (under, over) == (fold(plan, last.low - gap)[0], fold(plan, last.high + gap)[0])
            assert under.below < index <= over.below


@pytest.mark.slow
@both_ways
@pytest.mark.parametrize("method", ["above", "above_closely"])
@pytest.mark.parametrize("shape", SHAPES)
def test_directed_sweeps_enclose_the_truth_within_an_ulp_of_eigenvalues(shape, method, compiled):
    tree = SHAPES[shape]
    plan = plan_of(tree)
    near = np.array([float(row) for row in spectrum(tree, places=17).rows[::25]] + [0, -1, 1])
    points = np.concatenate([near, np.nextafter(near, 1e9), np.nextafter(near, -1e9)])
    above = getattr(Sweeper(plan, compiled), method)
    least, most = (above(points, np.full(len(points), way)) for way in (-1.0, 1.0))
    for point, low, high in zip(points.tolist(), least, most, strict=True):
        true = count_by_fractions(plan, from_float(point))
        assert low <= true.above and true.above + true.equal <= high


def check_brackets(tree, matrix, found, width):
    plan = plan_of(tree, matrix)
    assert [b.first for b in found] == [0] + [b.stop for b in found[:-1]] and found[-1].stop == tree.order
    assert all(b.high - b.low <= from_float(width) for b in found)
    for b in found[::17] + found[-3:]:
        low, high = count_by_fractions(plan, b.low), count_by_fractions(plan, b.high)
        ranks = (low.below, low.below + low.equal) if b.low == b.high else (low.below + low.equal, high.below)
        assert ranks == (b.first, b.stop)


@pytest.mark.parametrize("matrix", list(map(Matrix.named, oracle.MATRICES)))
@pytest.mark.parametrize("shape", SHAPES)
def test_every_bracket_holds_the_eigenvalues_it_claims(matrix, shape):
    check_brackets(SHAPES[shape], matrix, brackets.all_brackets(sweeper(SHAPES[shape], matrix), 9), 1e-10)


@pytest.mark.parametrize("matrix", ["adjacency", "signless", "normalized"])
@pytest.mark.parametrize("shape", SHAPES)
def test_brackets_found_without_the_compiler_hold_them_too(matrix, shape):
    tree, matrix = shapes(120)[shape], Matrix.named(matrix)
    check_brackets(tree, matrix, brackets.all_brackets(sweeper(tree, matrix, False), 9), 1e-10)


@both_ways
@pytest.mark.parametrize("matrix", list(map(Matrix.named, oracle.MATRICES)))
def test_sweeps_enclose_the_truth_where_values_vanish_and_agree_elsewhere(matrix, compiled):
    points = np.array([*np.arange(-4, 9, 0.5), 1e-120, -1e-320, 0.38013, -2.71828])
    for seed in range(12):
        plan = plan_of(connected(random_cotree(3 + 3 * seed, seed)), matrix)
        least, most = (
            Sweeper(plan, compiled).above(points, np.full(len(points), way)) for way in (-1.0, 1.0)
        )
        true = np.array([fold(plan, from_float(point))[0] for point in points.tolist()])
        assert (least <= true[:, 2]).all() and (true[:, 1] + true[:, 2] <= most).all()
        assert (least[-2:] == most[-2:]).all()


@both_ways
def test_equal_subtrees_are_folded_once_whatever_the_order_of_their_children(compiled):
    tree = cotree("5(K1 * (K2 + K3)) + 4((K3 + K2) * K1) + K1 * (K2 + K2) + K2")
    copies = sweeper(tree, compiled=compiled).shared.nodes[:, COPIES]
    assert sorted(copies) == [1, 1, 1, 9, 9, 9, 12, tree.order]


def test_wrong_estimates_are_caught_and_repaired(monkeypatch):
    honest = brackets._estimates

    def misled(*arguments):
        estimates, exact = honest(*arguments)
        return np.where(exact, estimates, estimates * (1 + 1e-7)), exact

    monkeypatch.setattr(brackets, "_estimates", misled)
    tree = SHAPES["random"]
    check_brackets(tree, Matrix.ADJACENCY, brackets.all_brackets(sweeper(tree), 9), 1e-10)


def test_a_large_spectrum_agrees_with_lapack_and_a_survey_with_the_counts():
    import networkx as nx

    tree = SHAPES["threshold"]
    result = spectrum(tree)
    values = [float(row.value(10)) for row in result.rows for _ in range(row.multiplicity)]
    assert result.factors is None and "1 eigenvalue in [" in result.rows[0].describe(10)
    assert values == pytest.approx(
        np.linalg.eigvalsh(nx.to_numpy_array(oracle.graph_by_definition(tree))), abs=1e-9
    )
    coarse = spectrum(tree, survey_from=1)
    assert (
        coarse.survey
        and coarse.order == tree.order
        and coarse.energy[0] < result.energy[0] < coarse.energy[1]
    )
    check_brackets(tree, Matrix.ADJACENCY, brackets.survey(sweeper(tree), 200), 1e9)


@pytest.mark.parametrize("shape", ["random", "threshold"])
def test_200000_vertices_agree_with_the_theorems_and_the_rational_filter(shape):
    tree = random_cotree(200_000, 3) if shape == "random" else threshold("0110" * 50_000)
    facts = structure(tree)
    assert count(tree, fmpq(0)).signs == facts.inertia
    assert count(tree, fmpq(-1)).equal == facts.minus_one.total
    assert count(tree, fmpq(1, 10**40)).above == facts.inertia.positive
    for point in (fmpq(1), fmpq(7, 10)):
        assert count(tree, point) == count_by_fractions(plan_of(tree), point)


@pytest.mark.parametrize("places", [0, 3, 10, 14])
def test_every_bracket_rounds_to_one_decimal(places):
    for low, high, _, _ in brackets.all_brackets(sweeper(SHAPES["threshold"]), places):
        middle = ((low + high) / 2 * 10**places + fmpq(1, 2)).floor()
        assert middle - fmpq(1, 2) <= low * 10**places and high * 10**places <= middle + fmpq(1, 2)


def test_a_node_with_many_equal_children_is_counted_as_the_plain_fold_does():
    plan = plan_of(cotree("20000(K1 * 3K1) * K2"))
    points = np.linspace(-3, 3, 150) + 0.001
    above = Sweeper(plan, True).above(points, np.ones(len(points)))
    assert above[::21].tolist() == [fold(plan, from_float(point))[0].above for point in points[::21].tolist()]
