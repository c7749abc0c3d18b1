"""Matrices that floats get wrong, and that only a bound on rounding gets right.

Each test fails if the bound that it names is set to zero. The nudges of the folds and the sweeps are held
in the same way by test_compiled_fold.py.
"""

import random

import networkx as nx
import numpy as np
from flint import fmpq, fmpq_mat

from cograph_gui.engine.counting.cores import core, sparse_floats
from cograph_gui.engine.counting.cores.dense_inertia import dense_signs
from cograph_gui.engine.counting.cores.order import Order
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.engine.graphs.graph import from_networkx
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.numbers import from_float
from cograph_gui.engine.spectra import brackets
from cograph_gui.engine.spectra.bisection import rounding_cut
from cograph_gui.engine.spectra.dense_brackets import _clusters, _estimates
from tests import oracle

HAIR = fmpq(1, 10**40)


def sparse_core(graph):
    return core.SparseCore(matrix_of(graph), graph, core._order_of(graph))


def test_the_bound_of_a_whole_matrix():
    """The determinant is a · b − 1, and no float tells 1/a from a number a hair beside it."""
    edge = np.array([[0, 1], [1, 0]])
    for a in (fmpq(top, 7) for top in range(1, 40)):
        found = [dense_signs(edge, [a, 1 / a + side * HAIR]) for side in (-1, 0, 1)]
        assert found == [(1, 0, 1), (0, 1, 1), (0, 0, 2)]


def test_the_bound_on_a_residual_near_zero():
    for a in (fmpq(top, 7) for top in range(1, 40)):
        signs = sparse_core(from_networkx(nx.path_graph(2))).signs
        found = [signs([a, 1 / a + side * HAIR], [0, 1]) for side in (-1, 0, 1)]
        assert found == [(1, 0, 1), (0, 1, 1), (0, 0, 2)]


def test_the_bound_of_a_sparse_elimination():
    """Two pivots that the two shifts bring to nearly 0 drown the rest of the matrix in both eliminations."""
    rng, tiny = random.Random(1), from_float(sparse_floats._FIRST_SHIFT * (1 + 2.0**-45))
    for _ in range(100):
        pairs = [(u, v, rng.randrange(1, 32)) for v in range(2, 5) for u in range(v)]
        graph = WeightedGraph.from_entries("abcde", [*pairs[1:], (0, 2, 16)])
        values = [16 * tiny, -16 * tiny, *(fmpq(rng.randrange(-99, 100), 3) for _ in range(3))]
        exact = fmpq_mat([[graph.weight(u, v) if u != v else values[u] for v in range(5)] for u in range(5)])
        held = core.SparseCore(matrix_of(graph), graph, Order(np.arange(5), np.arange(5)[::-1]))
        assert held.signs(values, range(5)) == oracle.polynomial_count(exact.charpoly(), 0)


def test_the_bounds_on_the_residuals_of_all_eigenvalues():
    """The eigenvalues of a diagonal matrix are entry/mass, and its floats have no residual at all."""
    for top in range(1, 60):
        for entry, mass in [(top, 7), (top * 10**30 + 1, 10**30), (2**70 + top, 2**60)]:
            number = object if mass > 7 else np.int64
            [found] = _clusters(*_estimates(np.array([[entry]], number), np.array([mass], number)))
            assert found.low < fmpq(entry, mass) < found.high
    # Here the fraction that a long entry leaves is all of a row, and cancels.
    for top in range(1, 60):
        entry = 2**140 // (top + 60)
        rows = np.array([[2**200, 0, 0], [0, entry + 1, entry], [0, entry, entry + 1]], object)
        first = _clusters(*_estimates(rows, np.array([2**140] * 3, object)))[0]
        assert first.low < fmpq(1, 2**140) < first.high


def test_the_margin_within_which_floats_round_to_one_decimal():
    values = np.random.default_rng(1).normal(size=200) * 100
    for low, high in zip(*brackets._cell(values, 10), strict=True):
        assert rounding_cut(from_float(low), from_float(high), 10) is None
