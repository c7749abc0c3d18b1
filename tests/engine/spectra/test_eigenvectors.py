"""Eigenvectors, multiplied back by the dense matrix."""

import random

import networkx as nx
import numpy as np
import pytest
from flint import fmpq, fmpq_mat
from hypothesis import given

from cograph_gui.engine.diagonalize.theorems import structure
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.graphs.families import threshold
from cograph_gui.engine.graphs.graph import from_networkx
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import to_float
from cograph_gui.engine.spectra.eigenvectors import Origin, eigenspace
from cograph_gui.engine.spectra.solver import Solver
from tests import oracle
from tests.oracle import WORKED, cotree, cotrees, graph_by_definition

every_matrix = pytest.mark.parametrize("matrix", list(map(Matrix.named, oracle.MATRICES)))


def spaces(subject, matrix=Matrix.ADJACENCY):
    spectrum = Solver(subject, matrix).spectrum()
    return [eigenspace(subject, spectrum, row) for row in range(len(spectrum.rows))]


def floats_of(vector, graph):
    entries = (vector.entries.get(str(v), 0.0) for v in graph)
    return np.array([x if isinstance(x, float) else to_float(x) for x in entries])


def check(subject, graph, matrix):
    """Each vector is one, exactly where it says so, and together they are a basis of the whole space."""
    symmetric, exact, basis = oracle.symmetric_floats(graph, matrix), oracle.dense(graph, matrix), []
    for space in spaces(subject, matrix):
        assert len(space.vectors) == space.value.multiplicity
        for vector in space.vectors:
            entries = [vector.entries.get(str(v), fmpq(0)) for v in graph]
            floats = floats_of(vector, graph)
            basis.append(unit := floats / np.linalg.norm(floats))
            assert symmetric @ unit == pytest.approx(float(space.value) * unit, abs=1e-8)
            if vector.origin is Origin.APPROXIMATE:
                assert space.value.low < space.value.high and floats == pytest.approx(unit)
            elif matrix.scale is None:
                assert not any(isinstance(x, float) for x in entries)
            else:
                column = fmpq_mat(len(graph), 1, entries)
                assert exact * column == column * space.value.low
    assert np.linalg.matrix_rank(np.array(basis)) == len(graph)


@pytest.mark.slow
@every_matrix
@given(cotrees(12))
def test_cographs_get_a_whole_basis(matrix, tree):
    if oracle.needs_connected(matrix) and tree.kinds[-1] == 1:
        tree = tree.complement()
    check(tree, graph_by_definition(tree), matrix)


@pytest.mark.slow
@every_matrix
def test_other_graphs_and_repeated_irrational_eigenvalues_get_one_too(matrix):
    graphs = [nx.petersen_graph(), nx.cycle_graph(5), nx.lollipop_graph(4, 3), nx.balanced_tree(3, 2)]
    for graph in graphs + nx.graph_atlas_g()[20:209:12]:
        if nx.is_connected(graph) or not oracle.needs_connected(matrix):
            check(from_networkx(graph), graph, matrix)
    check(tree := cotree("3K{1,2} * K2"), graph_by_definition(tree), matrix)


@every_matrix
def test_a_graph_with_a_core_and_long_distances_that_is_too_large_to_factor(matrix):
    graph = nx.random_labeled_tree(95, seed=4)
    nx.add_cycle(graph, range(0, 95, 8))
    graph.add_edges_from((v, 95 + twin) for twin in range(8) for v in (1, 2))
    found = Solver(subject := from_networkx(graph), matrix).spectrum()
    symmetric, indices = oracle.symmetric_floats(graph, matrix), range(len(found.rows))
    for row in (0, indices[-1], max(indices, key=lambda index: found.rows[index].multiplicity)):
        vectors = eigenspace(subject, found, row).vectors
        basis = np.array([floats_of(vector, graph) for vector in vectors]).T
        assert symmetric @ basis == pytest.approx(float(found.rows[row]) * basis, abs=1e-7)
        assert np.linalg.matrix_rank(basis) == found.rows[row].multiplicity
    assert float(found.energy[0]) == pytest.approx(oracle.dense_energy(graph, matrix), abs=1e-7)


@pytest.mark.parametrize("matrix", [Matrix.ADJACENCY, Matrix.named("randic")])
def test_a_spectrum_in_brackets_has_eigenvectors(matrix, monkeypatch):
    monkeypatch.setattr("cograph_gui.engine.spectra.polynomial.MAX_FACTORED_ROWS", 0)
    tree = threshold("".join(random.Random(3).choices("01", k=40)))
    check(tree, graph_by_definition(tree), matrix)


@given(cotrees(16))
def test_twins_give_every_vector_for_zero_and_minus_one_as_the_papers_formulas_say(tree):
    found = {space.value.exact(): [vector.origin for vector in space.vectors] for space in spaces(tree)}
    facts = structure(tree)
    assert found.get("−1", []) == [Origin.CODUPLICATES] * facts.minus_one.total
    assert len(found.get("0", [])) == facts.inertia.zero
    assert set(found.get("0", [])) <= {Origin.DUPLICATES, Origin.ISOLATED}


def test_the_vectors_of_the_worked_example():
    found = {
        space.value.exact(): [vector.entries for vector in space.vectors] for space in spaces(cotree(WORKED))
    }
    assert found["0"] == [{"v1": 1, "v2": -1}]
    assert found["−1"] == [{"v5": 1, "v6": -1}, {"v5": 1, "v7": -1}]


def test_an_exact_vector_is_in_the_smallest_integers_or_has_the_roots_of_the_degrees():
    assert list(spaces(cotree("K{1,4}"))[-1].vectors[0].entries.values()) == [2, 1, 1, 1, 1]
    [vector] = spaces(cotree("K{2,4}"), Matrix.named("normalized"))[0].vectors
    assert list(map(str, vector.entries.values())) == ["√2", "√2", "1", "1", "1", "1"]


def test_a_repeated_irrational_eigenvalue_gets_one_vector_for_each_copy():
    vectors = spaces(cotree("3K{1,2}"))[-1].vectors
    supports = [{name for name, x in vector.entries.items() if x > 1e-9} for vector in vectors]
    assert supports == [{f"v{3 * copy + i}" for i in (1, 2, 3)} for copy in range(3)]


def test_a_graph_too_large_to_draw_is_refused():
    with pytest.raises(LimitError, match="600 vertices"):
        spaces(cotree("K601"))
