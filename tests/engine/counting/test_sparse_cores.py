"""Large cores: against closed forms, and each way to their signs against dense exact computation."""

import random
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from flint import arb, ctx, fmpq

from cograph_gui.engine.counting.cores import core, null_vectors, sparse_exact
from cograph_gui.engine.counting.cores.sparse_floats import Rows
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.graphs.graph import from_networkx
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval, parse_point
from cograph_gui.engine.spectra.bisection import bisect
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.engine.surds import Surd
from tests import oracle
from tests.planted import planted, weighted, with_weights
from tests.sparse_graphs import product

POINTS = ["1/3", "0", "1", "-1", "2", "sqrt(2)", "(-1+sqrt(5))/2", "-sqrt(3)", "1e-20", "1.4142135623"]


def closed_form(rows, columns, closed, point):
    """Eigenvalues of a product are sums of 2cos(πj/(n + 1)) for a path and 2cos(2πj/n) for a cycle."""
    with ctx.workprec(300):
        at = (
            arb(point.centre) + arb(point.times) * arb(point.radicand).sqrt()
            if isinstance(point, Surd)
            else arb(point)
        )
        across = [2 * arb.cos_pi_fmpq(fmpq(j + 1, rows + 1)) - at for j in range(rows)]
        angles = (fmpq(2 * j, columns) if closed else fmpq(j + 1, columns + 1) for j in range(columns))
        values = [a + b for b in (2 * arb.cos_pi_fmpq(angle) for angle in angles) for a in across]
        below, above = sum(value < 0 for value in values), sum(value > 0 for value in values)
    return below, len(values) - below - above, above


@pytest.fixture(params=["as chosen", "exact elimination"])
def way(request, monkeypatch):
    if request.param == "exact elimination":
        monkeypatch.setattr(core, "proved_signs", lambda *_: None)


@pytest.mark.slow
@pytest.mark.parametrize(
    "shape", [(1, 1001, True), (1, 1200, True), (2, 599, False), (2, 240, True), (11, 23, False)]
)
def test_cycles_ladders_prisms_and_grids_agree_with_their_closed_forms(shape, way):
    solver = Solver(product(*shape))
    for point in map(parse_point, POINTS):
        assert solver.count(point) == closed_form(*shape, point), point


def test_a_grid_and_a_ladder_past_the_reach_of_a_whole_matrix():
    for shape in [(47, 47, False), (2, 2500, False)]:
        solver = Solver(product(*shape))
        for point in map(parse_point, ["1/3", "0", "sqrt(2)"]):
            assert solver.count(point) == closed_form(*shape, point), (shape, point)


def test_intervals_bisection_and_the_histogram_follow():
    solver = Solver(product(1, 2400, True))
    assert solver.count_in(Interval.parse("[0, 1]")) == 2 * 201
    last = list(bisect(solver.count, 2400, 1000, 10))[-1]
    assert abs(float(last.low) - 2 * np.cos(2 * np.pi * 700 / 2400)) < 1e-10
    rows = solver.spectrum(survey_from=1).rows
    assert sum(row.multiplicity for row in rows) == 2400 and (0, 0, 2) in [row[:3] for row in rows]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["adjacency", "laplacian", "normalized"])
def test_weighted_cores_with_zeros_and_deleted_vertices_agree_with_dense_computation(name, way, monkeypatch):
    monkeypatch.setattr(
        "cograph_gui.engine.spectra.pruned.core_of",
        lambda matrix, graph: core.SparseCore(matrix, graph, core._order_of(graph)),
    )
    for seed in range(40):
        rows = planted(
            seed, 9 + seed % 9, 7, [Fraction(1), Fraction(-1), Fraction(1), Fraction(seed % 3 + 1, 2)]
        )
        expected, solver = with_weights(rows, name)[0].charpoly(), Solver(weighted(rows), Matrix.named(name))
        for point in map(parse_point, POINTS[:7]):
            assert solver.count(point) == oracle.polynomial_count(expected, point), (seed, point)


def test_a_signed_cycle_with_long_weights_has_the_eigenvalues_of_the_odd_angles():
    weight = "1.000000000000000000000001"
    entries = [(v, (v + 1) % 3002, weight if v else f"-{weight}") for v in range(3002)]
    solver = Solver(WeightedGraph.from_entries(list(map(str, range(3002))), entries))
    assert solver.count(fmpq(0)) == (1500, 2, 1500) and solver.count(fmpq(2)) == (3002, 0, 0)


def test_a_wide_irregular_core_agrees_with_lapack_away_from_its_eigenvalues():
    graph = nx.random_regular_graph(3, 700, 2)
    values, solver = np.linalg.eigvalsh(nx.to_numpy_array(graph)), Solver(from_networkx(graph))
    for index in random.Random(1).sample(range(699), 3):
        assert solver.count(parse_point(f"{values[index] + 1e-10:.14f}")) == (index + 1, 0, 699 - index)


def test_vectors_that_are_only_nearly_null_prove_nothing():
    triangle = Rows(np.array([0, 2, 4, 6]), np.array([1, 2, 0, 2, 0, 1]), np.ones(6, int))
    ones, which = np.ones((3, 1)), np.zeros(3, int)
    assert null_vectors.spans_null_space(triangle, [fmpq(-2)], which, ones, ones)
    assert not null_vectors.spans_null_space(triangle, [fmpq(-2) + fmpq(1, 10**30)], which, ones, ones)


def test_exact_elimination_that_would_take_too_long_is_refused(monkeypatch):
    monkeypatch.setattr(sparse_exact, "MAX_EXACT_OPERATIONS", 100_000)
    near = parse_point("sqrt(2)").enclosure(200)[0]
    with pytest.raises(LimitError, match="too wide for exact elimination"):
        Solver(product(47, 47)).count(near)
