"""Exact answers for a small graph that is not a cograph, from its dense characteristic polynomial."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
from flint import fmpq_mat, fmpq_poly, fmpz_mat, fmpz_poly

from cograph_gui.engine.counting.counts import Counts
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.limits import MAX_WHOLE_MATRIX_ORDER
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational, sign
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.polynomial import irreducible
from cograph_gui.engine.spectra.spectrum import DEFAULT_PLACES, Spectrum, from_factors


def distances(graph: Graph) -> np.ndarray | None:
    """All shortest path lengths, or None if the graph is not connected."""
    lengths = np.where(graph.adjacency(), 1, graph.order)
    np.fill_diagonal(lengths, 0)
    for via in range(graph.order):
        lengths = np.minimum(lengths, lengths[:, [via]] + lengths[[via]])
    return lengths if (lengths < graph.order).all() else None


def integer_form(graph: Graph, matrix: Matrix) -> tuple[np.ndarray, np.ndarray]:
    """The matrix N and the masses that `engine/matrices.py` describes, for any graph."""
    adjacency = graph.adjacency()
    degrees = adjacency.sum(axis=1, dtype=np.int64)
    masses = np.maximum(degrees, 1) if matrix.scale is None else np.full(graph.order, matrix.scale)
    if not matrix.uses_distances:
        entries = np.where(adjacency, *matrix.weights)
        np.fill_diagonal(entries, matrix.per_degree * degrees)
        return entries, masses
    if (lengths := distances(graph)) is None:
        raise matrix.disconnected()
    if matrix is Matrix.ECCENTRICITY:
        farthest = lengths.max(axis=1)
        return np.where(lengths == np.minimum.outer(farthest, farthest), lengths, 0), masses
    entries = matrix.weights[0] * lengths
    np.fill_diagonal(entries, lengths.sum(axis=1) if matrix.per_vertex else 0)
    return entries, masses


class Dense:
    """A matrix of any small graph, known by its exact characteristic `polynomial`."""

    def __init__(self, graph: Graph, matrix: Matrix = Matrix.ADJACENCY) -> None:
        if graph.order > MAX_WHOLE_MATRIX_ORDER:
            raise LimitError(
                f"A graph that is not a cograph is answered for up to {MAX_WHOLE_MATRIX_ORDER} vertices."
            )
        self.graph, self.matrix = graph, matrix
        entries, masses = integer_form(graph, matrix)
        self.polynomial: fmpz_poly
        if matrix.scale == 1:
            self.polynomial = fmpz_mat(entries.tolist()).charpoly()
        else:  # dividing each row by its mass gives a matrix similar to the symmetric form
            rows = zip(entries.tolist(), masses.tolist(), strict=True)
            self.polynomial = fmpq_mat([[Rational(a, m) for a in row] for row, m in rows]).charpoly().numer()

    def count(self, point: Rational) -> Counts:
        """By Descartes' rule of signs, which is exact when all roots are real."""
        if point.height_bits() > 512:  # shifting by a long number is slow; short ones around it usually agree
            scale = Rational(2) ** (point.height_bits() // 8)
            if abs(point) > (bound := self.graph.order * self.matrix.bound(self.graph.order)):
                return self.count(Rational(sign(point) * bound))
            report("Counting", 0)
            low, high = (self.count(((point * scale).floor() + side) / scale) for side in (0, 1))
            if low.above == high.above + high.equal and (point * scale).q != 1:
                return Counts(self.graph.order - low.above, 0, low.above)
        signs = [sign(c) for c in fmpq_poly(self.polynomial)(fmpq_poly([point, 1])).coeffs()]
        equal = next(i for i, s in enumerate(signs) if s)
        above = sum(a != b for a, b in pairwise(s for s in signs if s))
        return Counts(self.graph.order - equal - above, equal, above)

    def spectrum(self, places: int = DEFAULT_PLACES) -> Spectrum:
        """Every eigenvalue, from the polynomial's factors."""
        return from_factors(irreducible([(self.polynomial, 1)]), self.matrix, places, self.graph.edge_count)
