"""Exact answers from the whole matrix of a graph, for what neither a cotree nor a pruning can give."""

from __future__ import annotations

from flint import fmpq_mat, fmpq_poly, fmpz_mat, fmpz_poly

from cograph_gui.engine.counting.cores.dense_inertia import dense_signs, nullity, signs_of_roots
from cograph_gui.engine.counting.counts import Counter, Counts
from cograph_gui.engine.counting.surd_counts import count_at_surd
from cograph_gui.engine.graph_matrix.of_edges import SparseMatrix
from cograph_gui.engine.lazy import lazy
from cograph_gui.engine.limits import MAX_FACTORED_DEGREE, MAX_FLOAT_PLACES
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.dense_brackets import dense_brackets
from cograph_gui.engine.spectra.polynomial import Factors, irreducible
from cograph_gui.engine.spectra.spectrum import Spectrum, from_brackets, from_factors
from cograph_gui.engine.surds import Surd


class Dense:
    """A matrix of any graph, with all n² entries written out."""

    def __init__(self, matrix: SparseMatrix) -> None:
        self._matrix, self._entries, self._diagonal = matrix, matrix.dense, list(matrix.on_diagonal())
        self._is_small, self._bound = matrix.order <= MAX_FACTORED_DEGREE, matrix.bound

    def polynomial(self) -> fmpz_poly:
        """An integer multiple of det(xI − M). About O(n⁴), once."""
        return self._polynomial

    @lazy
    def _polynomial(self) -> fmpz_poly:
        report("Multiplying", 0)
        if self._matrix.scale == 1:
            return fmpz_mat(self._entries.tolist()).charpoly()
        # Dividing each row by its mass gives a matrix similar to the symmetric form.
        rows = zip(self._entries.tolist(), self._matrix.masses.tolist(), strict=True)
        return fmpq_mat([[Rational(a, m) for a in row] for row, m in rows]).charpoly().numer()

    def factors(self) -> Factors | None:
        """The polynomial's irreducible factors, or None where that is impractical."""
        return irreducible([(self._polynomial, 1)]) if self._is_small else None

    def count(self, point: Rational) -> Counts:
        """The counts around a point. O(n³), or less from the polynomial of a small matrix."""
        order = self._matrix.order
        if abs(point) >= self._bound:
            return Counts(order, 0, 0) if point > 0 else Counts(0, 0, order)
        if not self._is_small or point.height_bits() <= 64:
            return dense_signs(self._entries, [entry - point * mass for entry, mass in self._diagonal])
        if point.height_bits() > 512:  # shifting by a long number is slow; short ones around it usually agree
            scale = Rational(2) ** (point.height_bits() // 8)
            report("Counting", 0)
            low, high = (self.count(((point * scale).floor() + side) / scale) for side in (0, 1))
            if low.above == high.above + high.equal and (point * scale).q != 1:
                return Counts(order - low.above, 0, low.above)
        return signs_of_roots(fmpq_poly(self._polynomial)(fmpq_poly([point, 1])))

    def count_at_surd(self, point: Surd) -> Counts:
        """The counts around a surd. O(n³)."""
        return count_at_surd(self.count, self._multiplicity, self._matrix.scale, point)

    def _multiplicity(self, point: Surd, bits: int) -> int:
        diagonal = [entry - point * mass for entry, mass in self._diagonal]
        return nullity(self._entries, diagonal, point.radicand)

    def spectrum(
        self, places: int, survey_from: int | None = None, counter: Counter | None = None
    ) -> Spectrum:
        """Every eigenvalue, and never a survey. A quicker `counter` than its own may settle the doubts."""
        matrix = self._matrix
        if self._is_small or places > MAX_FLOAT_PLACES:
            return from_factors(irreducible([(self._polynomial, 1)]), matrix, places)
        found = dense_brackets(self._entries, matrix.masses, counter or self.count, places, matrix.scale)
        return from_brackets(found, matrix, places)
