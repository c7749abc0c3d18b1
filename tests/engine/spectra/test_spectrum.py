from decimal import Decimal, getcontext
from functools import partial
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from flint import fmpq, fmpq_poly
from hypothesis import given

from cograph_gui.engine.census.enumeration import cograph, cograph_count
from cograph_gui.engine.graphs.families import border_family
from cograph_gui.engine.graphs.graph import from_networkx
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import decimal
from cograph_gui.engine.spectra.bisection import bisect
from cograph_gui.engine.spectra.polynomial import (
    characteristic_polynomial,
    expand,
    factored_text,
    factorization,
)
from cograph_gui.engine.spectra.solver import Solver
from tests import oracle
from tests.asking import count, plan_of, spectrum
from tests.oracle import cotree, cotrees, graph_by_definition


def check_against_dense(result, graph, matrix="adjacency"):
    polynomial = oracle.dense(graph, matrix).charpoly()
    distinct = polynomial.degree() - polynomial.gcd(polynomial.derivative()).degree()
    assert len(result.rows) == distinct and result.order == len(graph)
    assert all(a.high < b.low for a, b in pairwise(result.rows))
    for row in result.rows:
        below, above = (
            oracle.polynomial_count(polynomial, row.low)[0],
            oracle.polynomial_count(polynomial, row.high)[2],
        )
        assert len(graph) - below - above == row.multiplicity


@pytest.mark.parametrize("case", oracle.golden("counts"), ids=lambda case: case["expression"])
def test_golden_polynomials_match(case):
    plan = plan_of(cotree(case["expression"]))
    assert characteristic_polynomial(plan).coeffs()[::-1] == case["charpoly"]
    assert expand(factorization(plan)).coeffs()[::-1] == case["charpoly"]


@pytest.mark.parametrize("order", range(1, 9))
def test_all_small_cographs_have_the_dense_spectrum(order):
    for rank in range(cograph_count(order)):
        tree = cograph(order, rank)
        check_against_dense(spectrum(tree), graph_by_definition(tree))


@pytest.mark.slow
@pytest.mark.parametrize("matrix", list(map(Matrix.named, oracle.MATRICES)))
@given(cotrees(24))
def test_random_cographs_have_the_dense_spectrum_of_every_matrix(matrix, tree):
    if oracle.needs_connected(matrix) and tree.kinds[-1] == 1:
        tree = tree.complement()
    graph = graph_by_definition(tree)
    check_against_dense(spectrum(tree, matrix), graph, matrix)
    ours = fmpq_poly(characteristic_polynomial(plan_of(tree, matrix)))
    assert ours / ours.leading_coefficient() == oracle.dense(graph, matrix).charpoly()


@pytest.mark.parametrize(
    ("expression", "forms"),
    [
        ("K2 * 2K1", ["(1 − √17)/2", "−1", "0", "(1 + √17)/2"]),
        ("K{2,4}", ["−2√2", "0", "2√2"]),
        ("K3 * 2K1", ["1 − √7", "−1", "0", "1 + √7"]),
        ("K1000000", ["−1", "999999"]),
    ],
)
def test_closed_forms(expression, forms):
    assert [row.exact() for row in spectrum(cotree(expression)).rows] == forms


def test_other_roots_name_their_factor():
    result = spectrum(cotree("K1 * (K1 + K2)"))
    assert result.rows[0].exact() == "root 1 of x³ − x² − 3x + 1"
    assert factored_text(result.factors, plain=True) == "(x + 1)*(x^3 - x^2 - 3*x + 1)"


def test_every_digit_is_correct_by_refinement_and_by_bisection():
    getcontext().prec = 1100
    tree = cotree("K2 * 2K1")
    expected = f"{(1 + Decimal(17).sqrt()) / 2:.1000f}"
    assert spectrum(tree, places=1000).rows[-1].value(1000) == expected
    *_, last = bisect(partial(count, tree), 4, 4, 1000)
    assert decimal((last.low + last.high) / 2, 1000) == expected


def test_bisection_hits_an_integer_and_ends_on_a_rounding_boundary():
    *_, last = bisect(partial(count, cotree("K6")), 6, 6, 10)
    assert (last.low, last.high, last.counts.equal) == (5, 5, 1)
    *_, last = bisect(partial(count, cotree("K21"), matrix=Matrix.named("normalized")), 21, 2, 1)
    assert last.low == last.high == fmpq(21, 20)


def test_close_eigenvalues_stay_apart():
    rows = spectrum(cotree("K{1000,1002} + K{1001,1001}"), places=1).rows
    assert [(row.value(1), row.multiplicity) for row in rows[-2:]] == [("1001.0", 1), ("1001", 1)]


@pytest.mark.parametrize("r", range(1, 51))
def test_the_papers_family_is_proved_borderenergetic(r):
    result = spectrum(border_family(r))
    assert [(row.low, row.multiplicity) for row in result.rows] == [
        (-r - 1, 1),
        (-1, 2 * r + 2),
        (1, r),
        (2 * r + 3, 1),
    ]
    assert result.borderenergetic is True and result.energy_text() == str(6 * r + 6)


@given(cotrees(16))
def test_the_energy_is_enclosed(tree):
    result = spectrum(tree)
    energy = np.abs(np.linalg.eigvalsh(nx.to_numpy_array(graph_by_definition(tree)))).sum()
    assert float(result.energy_text()) == pytest.approx(energy, abs=1e-8)
    assert result.energy[1] - result.energy[0] < fmpq(1, 10**11)


def test_complete_graphs_are_not_borderenergetic():
    assert [spectrum(cotree(text)).borderenergetic for text in ("K1", "K7")] == [False, False]


@pytest.mark.parametrize("matrix", list(map(Matrix.named, oracle.MATRICES)))
@pytest.mark.parametrize("graph", [nx.path_graph(4), nx.petersen_graph(), nx.lollipop_graph(5, 4)])
def test_a_non_cograph_is_answered_from_its_dense_polynomial(matrix, graph):
    solver = Solver(from_networkx(graph), matrix)
    result = solver.spectrum()
    check_against_dense(result, graph, matrix)
    floats = np.linalg.eigvals(
        np.array([[float(a) for a in row] for row in oracle.dense(graph, matrix).tolist()])
    ).real
    assert float(result.energy_text()) == pytest.approx(oracle.dense_energy(graph, matrix), abs=1e-8)
    for point in (fmpq(-7, 10), fmpq(13, 10), fmpq(13, 10) + fmpq(1, 10**900)):
        assert solver.count(point).below == (floats < float(point.p * 100 // point.q) / 100).sum()
    assert solver.count(fmpq(-(10**900))).above == len(graph)
