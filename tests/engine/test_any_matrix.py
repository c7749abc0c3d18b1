"""Symmetric matrices with planted twins, pendants, zero diagonals and a core, against dense computation."""

import random
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from flint import fmpq, fmpq_mat

from cograph_gui.engine.compilation import compiler
from cograph_gui.engine.diagonalize.choice import run_of, steps_of
from cograph_gui.engine.diagonalize.congruence import Congruence
from cograph_gui.engine.diagonalize.graph_run import GraphRun
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.engine.graphs import weighted_twins
from cograph_gui.engine.graphs.graph import from_networkx
from cograph_gui.engine.graphs.names import NumberedNames
from cograph_gui.engine.graphs.pruning import pruning_of
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import parse_point
from cograph_gui.engine.spectra.eigenvectors import eigenspace
from cograph_gui.engine.spectra.polynomial import monic
from cograph_gui.engine.spectra.solver import Solver
from tests import oracle
from tests.planted import SMALL, planted, weighted, with_weights

WITH_WEIGHTS = ["adjacency", "laplacian", "signless", "normalized", "randic", "alpha=1/3", "alpha=1"]
POINTS = [fmpq(0), fmpq(1), fmpq(-1), fmpq(2), fmpq(-1, 2), fmpq(1, 3)]
LONG = [Fraction("0.1234567890123456789"), Fraction(-(10**40), 7), Fraction(1, 10**350), Fraction(1)]


def core_order(rows):
    """By the definition: remove any isolated vertex, pendant or twin while there is one."""
    left = set(range(len(rows)))
    while k := [
        k
        for k in left
        if sum(bool(rows[k][i]) for i in left - {k}) < 2
        or any(all(rows[k][i] == rows[l][i] for i in left - {k, l}) for l in left - {k})
    ][:1]:
        left.remove(k[0])
    return len(left)


def check_run(run, start, counts):
    """Replays the row operations on the real matrix, which must end as the run's diagonal."""
    congruence = run.congruence() if isinstance(run, GraphRun) else Congruence(run)
    order, matrix = start.nrows(), start
    assert congruence.matrix(0) == start.tolist()
    for number, step in enumerate(run, 1):
        assert (matrix[step.k, step.k], matrix[step.l, step.l]) == (step.alpha, step.beta)
        assert step.k == step.l or matrix[step.k, step.l] == step.w
        for _, target, source, factor in congruence.operations[slice(*congruence.around_step(number)[::-1])]:
            elementary = fmpq_mat(np.eye(order, dtype=int).tolist())
            elementary[target, source] = factor
            matrix = elementary * matrix * elementary.transpose()
        assert (matrix[step.k, step.k], matrix[step.l, step.l]) == (step.d_k, step.d_l)
    assert matrix.tolist() == [[d * (i == j) for j in range(order)] for i, d in enumerate(run.diagonal)]
    assert run.tally(len(run)) == counts[::-1]


@pytest.mark.slow
@pytest.mark.parametrize("name", WITH_WEIGHTS)
def test_counts_and_polynomials_agree_with_dense_computation(name):
    for seed in range(60):
        rows = planted(seed, 2 + seed % 14, values=LONG if seed % 10 == 9 else SMALL)
        expected, solver = with_weights(rows, name)[0].charpoly(), Solver(weighted(rows), Matrix.named(name))
        assert monic(solver.polynomial()) == expected
        for point in [*POINTS, parse_point("sqrt(2)")]:
            assert solver.count(point) == oracle.polynomial_count(expected, point), (seed, point)
        assert solver.matrix.mean() == -expected[len(rows) - 1] / len(rows)


def test_pruning_leaves_the_core_of_the_definition_even_when_hashes_collide(monkeypatch):
    cores = Counter()
    for seed in range(150):
        rows = planted(seed, 3 + seed % 16)
        if seed == 100:
            monkeypatch.setattr(weighted_twins, "_keys", lambda count: np.zeros(count, np.uint64))
        assert len(pruning_of(weighted(rows)).core) == core_order(rows), seed
        cores[bool(core_order(rows))] += 1
    assert min(cores[True], cores[False]) > 30


def test_each_step_is_what_its_row_operations_do_to_a_weighted_matrix():
    cases = Counter()
    for seed in range(500):
        name, x = WITH_WEIGHTS[seed % 14 % 8 % 7 * (seed % 2)], POINTS[seed // 14 % 5]
        similar, symmetric, masses = with_weights(rows := planted(seed, 4 + seed % 7), name)
        run = run_of(matrix := matrix_of(weighted(rows), Matrix.named(name)), x)
        check_run(run, symmetric + masses * x, oracle.polynomial_count(similar.charpoly(), -x))
        assert list(steps_of(matrix, matrix.start(x))) == list(run)
        cases.update((step.case.value, abs(step.w) in (0, 1)) for step in run)
    assert {case for case, _ in cases} == {"1a", "1b", "1c", "2a", "2b", "2c", "3a", "3b", "pivot"}
    assert all(cases[case, False] for case in ("1a", "1c", "3a", "3b"))


@pytest.mark.parametrize("name", oracle.MATRICES)
def test_steps_follow_every_matrix_on_a_cotree_and_on_any_graph(name):
    for seed in range(40):
        tree = oracle.cotree(
            f"K{seed % 3} * ({oracle.random_expression(2 + seed % 7, seed)})".removeprefix("K0 *")
        )
        graph = oracle.graph_by_definition(tree) if seed % 4 else nx.gnm_random_graph(7, 9 + seed % 7, seed)
        if oracle.needs_connected(name) and not nx.is_connected(graph):
            continue
        similar, x = oracle.dense(graph, name), POINTS[seed % 5]
        sizes = [max(degree, 1) if name in ("normalized", "randic") else 1 for _, degree in graph.degree]
        masses = fmpq_mat(np.diag(sizes).tolist())
        run = run_of(matrix_of(tree if seed % 4 else from_networkx(graph), Matrix.named(name)), x)
        check_run(run, masses * similar + masses * x, oracle.polynomial_count(similar.charpoly(), -x))


def test_a_chosen_pair_must_be_twins_in_the_matrix():
    graph = WeightedGraph.from_entries("abcd", [(0, 2, 1), (1, 2, 1), (0, 3, 2), (1, 3, "5/2")])
    with pytest.raises(CographError, match="entries with d are 2 and 5/2"):
        run_of(matrix_of(graph), fmpq(1)).branch(0, "a", "b")
    run = run_of(matrix_of(oracle.cotree("u * (a + b) * (c + d)"), Matrix.ECCENTRICITY), fmpq(1))
    with pytest.raises(CographError, match="twins"):
        run.branch(2, "u", "b")
    assert run.branch(2, "d", "b").tally(4) == run.tally(4)


@pytest.mark.slow
@pytest.mark.parametrize(
    "values", [SMALL, [Fraction(3_000_001), Fraction("-0.001"), Fraction(1)], LONG[:1] + SMALL]
)
@pytest.mark.parametrize(("name", "core"), [("adjacency", 0), ("normalized", 0), ("laplacian", 6)])
def test_a_large_matrix_agrees_with_lapack_whether_compiled_or_not(monkeypatch, values, name, core):
    rows = planted(5, 330, core, values)
    _, symmetric, masses = with_weights(rows, name)
    floats, roots = np.array(symmetric.tolist(), float), np.sqrt(np.array(masses.tolist(), float).diagonal())
    expected = np.linalg.eigvalsh(floats / np.outer(roots, roots))
    found = Solver(weighted(rows), Matrix.named(name)).spectrum(6)
    ours = np.repeat(found.positions, [row.multiplicity for row in found.rows])
    assert np.allclose(ours, expected, rtol=0, atol=1e-6 + 1e-13 * np.abs(expected).max())
    counts = []
    for way in (0, 1):
        monkeypatch.setattr(compiler, "choose", lambda *ways, way=way: ways[way]())
        counts.append([Solver(weighted(rows), Matrix.named(name)).count(point) for point in POINTS])
    run = run_of(matrix_of(weighted(rows), Matrix.named(name)), fmpq(0))
    assert counts[0] == counts[1] and counts[0][0].signs == run.tally(len(run))


def test_the_eigenvalues_of_a_dense_matrix_of_floats_are_located():
    entries = np.random.default_rng(1).normal(size=(120, 120))
    entries += entries.T
    found = Solver(weighted(entries.tolist())).spectrum()
    assert np.allclose(found.positions, np.linalg.eigvalsh(entries), rtol=0, atol=1e-10)
    assert all(row.high - row.low < fmpq(1, 10**11) for row in found.rows)


def test_eigenvectors_solve_the_weighted_matrix():
    for seed in range(25):
        rows = planted(seed, 8)
        graph, floats = weighted(rows), np.array(rows, float)
        found = Solver(graph).spectrum()
        for index, row in enumerate(found.rows):
            vectors = [
                [float(v.entries.get(n, 0)) for n in graph.names]
                for v in eigenspace(graph, found, index).vectors
            ]
            basis = np.array(vectors).T
            assert np.linalg.matrix_rank(basis) == row.multiplicity
            assert np.allclose(floats @ basis, float(row) * basis, atol=1e-7 * np.abs(basis).max())


def test_a_signed_tree_has_the_spectrum_of_the_tree_and_no_core():
    rng, order = random.Random(1), 20_000
    stems, signs = [rng.randrange(v) for v in range(1, order)], [rng.randrange(2) for _ in range(1, order)]
    graph = WeightedGraph.from_arcs(NumberedNames(order), stems, range(1, order), signs, [1, -1])
    assert pruning_of(graph).description == "tree"
    assert [Solver(graph).count(point) for point in POINTS] == [
        Solver(graph.pattern).count(p) for p in POINTS
    ]


def test_what_takes_no_weights_or_has_too_long_ones_is_refused():
    with pytest.raises(CographError, match="Seidel matrix takes no weights"):
        Solver(weighted([[0, 2], [2, 0]]), Matrix.named("seidel"))
    path = [(v, v + 1, Fraction(1, 10**9 + v)) for v in range(5000)]
    with pytest.raises(LimitError, match="common denominator"):
        Solver(WeightedGraph.from_entries(NumberedNames(5001), path))
