"""What every matrix gets beyond its counts: names, energy, the borderenergetic verdict and exact values."""

import copy
import pickle
import random

import networkx as nx
import numpy as np
import pytest
from flint import fmpq
from hypothesis import given

from cograph_gui.engine.census.enumeration import cograph, cograph_count
from cograph_gui.engine.counting.certified_counts import filtered_count
from cograph_gui.engine.counting.counts import count_by_fractions
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.engine.graphs.families import random_cotree, threshold
from cograph_gui.engine.matrices import MATRICES, Matrix
from cograph_gui.engine.spectra.bisection import bisect
from cograph_gui.engine.spectra.polynomial import factored_text
from tests import oracle
from tests.asking import count, plan_of, spectrum
from tests.oracle import cotree, cotrees, graph_by_definition

every_matrix = pytest.mark.parametrize("matrix", list(map(Matrix.named, oracle.MATRICES)))


def admissible(tree, matrix):
    return tree.complement() if oracle.needs_connected(matrix) and tree.kinds[-1] == 1 else tree


def test_the_oracle_defines_every_matrix():
    assert {Matrix.named(name).listed for name in oracle.MATRICES} == set(MATRICES)


def test_one_alpha_is_one_matrix_however_it_is_written_or_sent():
    quarter = Matrix.named("alpha=1/4")
    assert (quarter.name, quarter.alpha, quarter.listed) == ("alpha=1/4", fmpq(1, 4), Matrix.ALPHA)
    for same in (Matrix.named("α = 0.25"), pickle.loads(pickle.dumps(quarter)), copy.deepcopy(quarter)):
        assert (same, same.alpha, hash(same)) == (quarter, quarter.alpha, hash(quarter))
    assert Matrix.named("alpha=0.5") == Matrix.ALPHA != quarter


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("alpha", "needs a value"),
        ("alpha=", "Type a number"),
        ("alpha=a", "not a number"),
        ("alpha=0.3333333333", "such as 1/3"),
        ("laplace", "distance-laplacian"),
    ],
)
def test_a_wrong_name_says_what_to_write(name, cause):
    with pytest.raises(CographError, match=cause):
        Matrix.named(name)


@pytest.mark.slow
@every_matrix
@given(cotrees(14))
def test_the_energy_agrees_with_lapack_and_the_mean_with_the_trace(matrix, tree):
    tree = admissible(tree, matrix)
    graph, found = graph_by_definition(tree), spectrum(tree, matrix)
    entries = oracle.dense(graph, matrix)
    assert (
        found.mean
        == matrix_of(tree, matrix).mean()
        == sum(entries[v, v] for v in range(len(graph))) / len(graph)
    )
    assert float(found.energy_text()) == pytest.approx(oracle.dense_energy(graph, matrix), abs=1e-8)
    assert found.energy[1] - found.energy[0] < fmpq(1, 10**11)


@every_matrix
def test_every_verdict_up_to_order_six_is_proved_and_agrees_with_lapack(matrix):
    for order in range(1, 7):
        complete = oracle.dense_energy(nx.complete_graph(order), matrix)
        for tree in (cograph(order, rank) for rank in range(cograph_count(order))):
            if admissible(tree, matrix) is tree:
                graph = graph_by_definition(tree)
                equal = abs(oracle.dense_energy(graph, matrix) - complete) < 1e-11
                assert spectrum(tree, matrix).borderenergetic is bool(
                    equal and order > 1 and nx.density(graph) < 1
                )


@every_matrix
def test_a_spectrum_too_large_to_factor_agrees_with_lapack(matrix, monkeypatch):
    monkeypatch.setattr("cograph_gui.engine.spectra.polynomial.MAX_FACTORED_ROWS", 0)
    tree = admissible(cotree(f"K2 * ({oracle.random_expression(70, 5)} + 2K1) * 3K2"), matrix)
    graph, found = graph_by_definition(tree), spectrum(tree, matrix)
    values = [float(row) for row in found.rows for _ in range(row.multiplicity)]
    assert values == pytest.approx(np.linalg.eigvalsh(oracle.symmetric_floats(graph, matrix)), abs=1e-9)
    energy, coarse = oracle.dense_energy(graph, matrix), spectrum(tree, matrix, survey_from=1)
    assert found.factors is None and [float(end) for end in found.energy] == pytest.approx(
        [energy] * 2, abs=1e-7
    )
    assert float(coarse.energy[0]) - 1e-9 <= energy <= float(coarse.energy[1]) + 1e-9


def test_the_fractional_eigenvalues_of_a_large_alpha_matrix_are_found_exactly():
    tree = threshold("".join(random.Random(1).choices("01", k=400)))
    found = spectrum(tree, Matrix.named("alpha=1/3"))
    repeated = [row for row in found.rows if row.multiplicity > 1]
    assert found.factors is None and all(row.low == row.high for row in repeated)
    assert {row.low.q for row in repeated} == {1, 3}


@pytest.mark.slow
def test_a_long_alpha_on_a_large_graph_does_not_overflow():
    tree, matrix = random_cotree(6000, 2), Matrix.named("alpha=999999/1000000")
    joined = cotree("K3000 * 3000K1")
    assert count(joined, matrix.alpha * 5999 - (1 - matrix.alpha), matrix).equal == 2999
    for point in (fmpq(3000), fmpq(2999_997, 1000), matrix.alpha * 3000):
        expected = count_by_fractions(plan := plan_of(tree, matrix), point)
        assert count(tree, point, matrix) == expected and filtered_count(plan, point) in (None, expected)


def test_bisection_reaches_a_smallest_eigenvalue_that_outweighs_the_largest():
    tree, matrix = cotree("K{3,3}"), Matrix.named("alpha=-10")
    *_, last = bisect(lambda point: count(tree, point, matrix), 6, 1, 5)
    assert last.low == last.high == -63


def test_factors_are_written_monic():
    factors = spectrum(cotree("K1 * (K2 + K1)"), Matrix.named("normalized")).factors
    assert factored_text(factors) == "x (x − 3/2) (x² − (5/2)x + 4/3)"
    assert factored_text(factors, plain=True) == "x*(x - 3/2)*(x^2 - 5/2*x + 4/3)"
