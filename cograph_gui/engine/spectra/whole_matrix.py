"""Exact answers from the whole matrix of a graph, for what neither a cotree nor a pruning can give."""

from __future__ import annotations

import numpy as np
from flint import fmpq_mat, fmpq_poly, fmpz_mat, fmpz_poly

from cograph_gui.engine.counting.counts import Counter, Counts
from cograph_gui.engine.counting.dense_inertia import dense_signs, signs_of_roots
from cograph_gui.engine.counting.surd_counts import Element, nullity
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.lazy import lazy
from cograph_gui.engine.limits import MAX_FACTORED_DEGREE, MAX_FLOAT_PLACES
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.bisection import check_places
from cograph_gui.engine.spectra.dense_brackets import dense_brackets
from cograph_gui.engine.spectra.polynomial import Factors, irreducible
from cograph_gui.engine.spectra.spectrum import Spectrum, from_brackets, from_factors
from cograph_gui.engine.surds import Surd


def distances(graph: Graph) -> np.ndarray | None:
    """All shortest path lengths, or None if the graph is not connected. O(n³)."""
    lengths = np.where(graph.adjacency(), 1, graph.order).astype(np.int16 if graph.order < 2**14 else int)
    np.fill_diagonal(lengths, 0)
    for via in range(graph.order):
        report("Measuring distances", via / graph.order)
        np.minimum(lengths, lengths[:, [via]] + lengths[[via]], out=lengths)
    return lengths.astype(np.int64) if (lengths < graph.order).all() else None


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
    """A matrix of any graph, with all n² entries written out."""

    def __init__(self, graph: Graph, matrix: Matrix = Matrix.ADJACENCY) -> None:
        self.graph, self.matrix = graph, matrix
        self._entries, self._masses = integer_form(graph, matrix)
        self._diagonal = list(zip(self._entries.diagonal().tolist(), self._masses.tolist(), strict=True))
        self._is_small = graph.order <= MAX_FACTORED_DEGREE

    @lazy
    def polynomial(self) -> fmpz_poly:
        """An integer multiple of det(xI − M). About O(n⁴)."""
        report("Multiplying", 0)
        if self.matrix.scale == 1:
            return fmpz_mat(self._entries.tolist()).charpoly()
        # Dividing each row by its mass gives a matrix similar to the symmetric form.
        rows = zip(self._entries.tolist(), self._masses.tolist(), strict=True)
        return fmpq_mat([[Rational(a, m) for a in row] for row, m in rows]).charpoly().numer()

    def factors(self) -> Factors | None:
        """The polynomial's irreducible factors, or None where that is impractical."""
        return irreducible([(self.polynomial, 1)]) if self._is_small else None

    def count(self, point: Rational) -> Counts:
        """The counts around a point. O(n³), or less from the polynomial of a small matrix."""
        order = self.graph.order
        if abs(point) > int(np.abs(self._entries).sum()):
            return Counts(order, 0, 0) if point > 0 else Counts(0, 0, order)
        if not self._is_small or point.height_bits() <= 64:
            return dense_signs(self._entries, [entry - point * mass for entry, mass in self._diagonal])
        if point.height_bits() > 512:  # shifting by a long number is slow; short ones around it usually agree
            scale = Rational(2) ** (point.height_bits() // 8)
            report("Counting", 0)
            low, high = (self.count(((point * scale).floor() + side) / scale) for side in (0, 1))
            if low.above == high.above + high.equal and (point * scale).q != 1:
                return Counts(order - low.above, 0, low.above)
        return signs_of_roots(fmpq_poly(self.polynomial)(fmpq_poly([point, 1])))

    def multiplicity(self, point: Surd, bits: int) -> int:
        """A surd's multiplicity, whatever the bits. O(n³)."""
        diagonal = [
            Element(entry - point.centre * mass, -point.times * mass) for entry, mass in self._diagonal
        ]
        return nullity(self._entries, diagonal, point.radicand)

    def spectrum(
        self, places: int, survey_from: int | None = None, counter: Counter | None = None
    ) -> Spectrum:
        """Every eigenvalue, and never a survey. A quicker `counter` than its own may settle the doubts."""
        check_places(places)
        matrix, edges = self.matrix, self.graph.edge_count
        if self._is_small or places > MAX_FLOAT_PLACES:
            return from_factors(irreducible([(self.polynomial, 1)]), matrix, places, edges)
        mean = sum((Rational(*pair) for pair in self._diagonal), Rational(0)) / self.graph.order
        found = dense_brackets(self._entries, self._masses, counter or self.count, places, matrix.scale or 1)
        return from_brackets(found, matrix, places, edges, mean)
