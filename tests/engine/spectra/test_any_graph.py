"""Counts, polynomials and spectra of graphs that need not be cographs, against dense exact computation."""

import networkx as nx
import numpy as np
import pytest
from flint import fmpq

from cograph_gui.engine.counting import counts
from cograph_gui.engine.counting.cores.dense_inertia import dense_signs
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.graphs.graph import Graph, from_networkx
from cograph_gui.engine.graphs.names import NumberedNames
from cograph_gui.engine.matrices import MATRICES, Matrix
from cograph_gui.engine.spectra.polynomial import expand, monic
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.formats.reading import read_file
from tests import oracle
from tests.any_graphs import atlas, grown, seeded

POINTS = [fmpq(a) for a in (0, 1, -1, 2, -2, 3)] + [fmpq(1, 2), fmpq(-7, 10)]
MATRICES = [*MATRICES, *map(Matrix.named, ("alpha=1", "alpha=2/7", "alpha=3"))]


def check(graph, matrix=Matrix.ADJACENCY, points=POINTS):
    solver, expected = Solver(from_networkx(graph), matrix), oracle.dense(graph, matrix).charpoly()
    assert [solver.count(a) for a in points] == [oracle.polynomial_count(expected, a) for a in points]
    assert monic(solver.polynomial()) == expected
    assert matrix.scale != 1 or solver.polynomial() == expected
    assert (factors := solver.factors()) is None or monic(expand(factors)) == expected


def fold_compiled(monkeypatch, compiled):
    monkeypatch.setattr(counts, "SMALL_ORDER", 0 if compiled else 10**9)
    monkeypatch.setattr(counts, "COMPILE_AFTER_ROWS", 1)


@pytest.mark.slow
def test_every_graph_of_up_to_seven_vertices():
    for graph in atlas():
        check(graph)


@pytest.mark.slow
@pytest.mark.parametrize("matrix", MATRICES)
@pytest.mark.parametrize("compiled", [False, True])
def test_every_matrix_in_rationals_and_compiled(monkeypatch, matrix, compiled):
    fold_compiled(monkeypatch, compiled)
    for graph in [*atlas(5), *seeded(3, 24)]:
        if nx.is_connected(graph) or not matrix.uses_distances:
            check(graph, matrix)


@pytest.mark.slow
@pytest.mark.parametrize("matrix", [Matrix.ADJACENCY, Matrix.named("normalized"), Matrix.named("seidel")])
def test_graphs_too_large_for_their_polynomial_to_come_at_once(matrix):
    for graph in [*seeded(1, 104), nx.convert_node_labels_to_integers(nx.grid_2d_graph(11, 11))]:
        check(graph, matrix, [*POINTS, 1 + fmpq(1, 10**40)])


@pytest.mark.slow
@pytest.mark.parametrize("compiled", [False, True])
def test_points_closer_to_an_eigenvalue_than_floats_can_tell(monkeypatch, compiled):
    fold_compiled(monkeypatch, compiled)
    for graph in seeded(1, 110):
        roots = [root.real for root, _ in oracle.dense(graph).charpoly().numer().complex_roots()]
        near = [root.mid().man_exp() for root in (roots[0], roots[len(roots) // 3])]
        check(graph, points=[fmpq(mantissa) * fmpq(2) ** int(exponent) for mantissa, exponent in near])


@pytest.mark.slow
@pytest.mark.parametrize("matrix", ["adjacency", "laplacian", "randic", "seidel", "alpha=1/3"])
@pytest.mark.parametrize("graph", [*seeded(1, 150), nx.cycle_graph(120), *seeded(1, 20)])
def test_a_spectrum_encloses_every_eigenvalue_and_finds_the_integers(graph, matrix):
    solver = Solver(from_networkx(graph), Matrix.named(matrix))
    found = solver.spectrum()
    floats = np.linalg.eigvalsh(oracle.symmetric_floats(graph, matrix))
    values = [float(row.value(10)) for row in found.rows for _ in range(row.multiplicity)]
    assert values == pytest.approx(floats, abs=5.1e-11)
    integers = sum(row.multiplicity for row in found.rows if row.low == row.high and row.low.q == 1)
    assert integers == (np.abs(floats - np.rint(floats)) < 1e-11).sum()
    assert float(found.energy[0]) == pytest.approx(np.abs(floats - floats.mean()).sum(), abs=1e-7)
    for row in found.rows[:: len(found.rows) // 3]:
        low, high = solver.count(row.low), solver.count(row.high)
        assert high.below + high.equal - low.below == row.multiplicity


def test_more_places_than_floats_prove():
    second = Solver(from_networkx(nx.cycle_graph(104))).spectrum(25).rows[13]
    assert (second.value(25), second.multiplicity) == ("-1.4142135623730950488016887", 2)


def ring(order, closed):
    tails = np.arange(order if closed else order - 1)
    return Graph.from_ends(NumberedNames(order), tails, (tails + 1) % order)


def test_a_long_path_and_the_largest_core_have_the_counts_of_their_cosines():
    path = Solver(ring(59_999, closed=False))
    assert [path.count(fmpq(a)) for a in (0, 1)] == [(29_999, 1, 29_999), (39_999, 1, 19_999)]
    assert Solver(ring(1000, closed=True)).count(fmpq(0)) == (499, 2, 499)


@pytest.mark.slow
def test_a_larger_core_is_refused_with_its_size():
    with pytest.raises(LimitError, match="core of 8,000 vertices that is too wide"):
        Solver(from_networkx(nx.random_regular_graph(10, 8000, 1)))
    with pytest.raises(LimitError, match=r"Seidel matrix .* has 1,001"):
        Solver(ring(1001, closed=False), Matrix.named("seidel"))


def test_a_large_graph_on_a_small_core_gets_a_survey():
    solver = Solver(from_networkx(grown(2100, 1, nx.cycle_graph(5), (20, 1, 1))))
    with pytest.raises(LimitError, match="has 2,100"):
        solver.spectrum()
    found = solver.spectrum(survey_from=12_000)
    assert found.survey and found.order == 2100
    assert sum(row.multiplicity for row in found.rows if row.high <= 0) == 2100 - solver.count(fmpq(0)).above


def test_a_core_with_values_of_any_size():
    graph = nx.cycle_graph(16)
    entries, tiny = nx.to_numpy_array(graph, dtype=int), fmpq(1, 10**400)
    for start in ([tiny, 0], [tiny, -tiny], [1 / tiny, -tiny], [tiny, tiny**2, -1 / tiny]):
        diagonal, exact = [*map(fmpq, start), *[fmpq(0)] * (16 - len(start))], oracle.dense(graph)
        for vertex, value in enumerate(diagonal):
            exact[vertex, vertex] = value
        assert dense_signs(entries, diagonal) == oracle.polynomial_count(exact.charpoly(), 0)


@oracle.needs_public
def test_every_public_graph_has_its_inertia():
    checked = 0
    for path in sorted(oracle.PUBLIC.glob("*-*")):
        source = read_file(path)
        for index in range(min(len(source), 50)):
            if source.format == "graph6" and source.lines[index][1].startswith("xxx"):  # damaged on purpose
                continue
            subject = source.graph(index).subject
            graph = nx.empty_graph(subject.order)
            graph.add_edges_from(subject.edges())
            assert Solver(subject).count(fmpq(0)) == oracle.dense_count(graph, 0)
            checked += 1
    assert checked > 30
