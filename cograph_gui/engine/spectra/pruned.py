"""Exact answers for a graph with a core: one fold for twins and pendants, and then the core as a matrix."""

from __future__ import annotations

import numpy as np
from flint import fmpz_poly

from cograph_gui.engine.counting.core_counts import count_with_core, count_with_core_at_surd
from cograph_gui.engine.counting.cores.core import Core, core_of
from cograph_gui.engine.counting.counts import Counts
from cograph_gui.engine.counting.pruning_plan import pruned_plan
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.graph_matrix.of_edges import SparseMatrix
from cograph_gui.engine.graphs.pruning import pruning_of
from cograph_gui.engine.lazy import lazy
from cograph_gui.engine.limits import (
    MAX_DENSE_SPECTRUM,
    MAX_FACTORED_DEGREE,
    MAX_SYMBOLIC_CORE,
    MAX_WHOLE_ORDER,
)
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.dense_brackets import counted_survey
from cograph_gui.engine.spectra.folded import Folded
from cograph_gui.engine.spectra.polynomial import Factors, Pair, characteristic_polynomial, factorization
from cograph_gui.engine.spectra.spectrum import Spectrum, from_brackets
from cograph_gui.engine.spectra.whole_matrix import Dense
from cograph_gui.engine.surds import Surd


def pruned(matrix: SparseMatrix) -> Folded:
    """The object that answers for a matrix to which the pendant rules apply.

    Raises `LimitError` if the core is too large.
    """
    core = pruning_of(matrix.graph).core_graph()
    if core.order:
        return _Cored(matrix, core_of(matrix, core))
    plan = pruned_plan(matrix)
    return Folded(matrix, plan) if plan.fits_floats else _Unswept(matrix, plan)


class _Unswept(Folded):
    """Finds the spectrum from the whole matrix, where a core or very long weights rule out `sweeps.py`."""

    _matrix: SparseMatrix
    _obstacle, _bins = "weights of so many digits", 32

    @lazy
    def _whole(self) -> Dense:
        return Dense(self._matrix)

    def _located(self, places: int, survey_from: int | None) -> Spectrum:
        if (order := self._matrix.order) <= MAX_DENSE_SPECTRUM:
            return self._whole.spectrum(places, counter=self.count)
        if survey_from is None:
            raise LimitError(
                f"The full spectrum of a graph with {self._obstacle} is limited to {MAX_DENSE_SPECTRUM:,} "
                f"vertices, and this one has {order:,}. Counts at a point or in an interval have no "
                "such limit."
            )
        brackets = counted_survey(self.count, self._plan.bound, self._bins)
        return from_brackets(brackets, self._matrix, places, survey=True)


class _Cored(_Unswept):
    _obstacle = "a core"

    def __init__(self, matrix: SparseMatrix, core: Core) -> None:
        super().__init__(matrix, pruned_plan(matrix))
        self._core = core
        self._bins = 256 if core.operations < 5_000_000 else 32

    @property
    def _is_small(self) -> bool:
        """Whether the whole matrix is small enough for its polynomial to be quick."""
        return self._matrix.order <= MAX_FACTORED_DEGREE

    def count(self, point: Rational) -> Counts:
        """The counts around a point. O(n) operations, and those of eliminating the core."""
        if self._is_small and point.height_bits() > 64:
            return self._whole.count(point)
        return count_with_core(self._plan, self._core, point)

    def count_at_surd(self, point: Surd) -> Counts:
        """The counts around a surd."""
        return count_with_core_at_surd(self._plan, self._core, self.count, point)

    def polynomial(self) -> fmpz_poly:
        """An integer multiple of det(xI − M)."""
        if self._folds_polynomials:
            return characteristic_polynomial(self._plan, self._finish)
        if self._matrix.order > MAX_WHOLE_ORDER:
            raise LimitError(
                f"The polynomial of a graph with a core of more than {MAX_SYMBOLIC_CORE} vertices is written "
                f"out for up to {MAX_WHOLE_ORDER:,} vertices. Counts have no such limit."
            )
        return self._whole.polynomial()

    @property
    def _folds_polynomials(self) -> bool:
        return len(self._core) <= MAX_SYMBOLIC_CORE and not self._is_small

    def factors(self) -> Factors | None:
        """The polynomial's irreducible factors, or None where that is impractical."""
        if self._folds_polynomials:
            return factorization(self._plan, self._finish_if_short)
        return self._whole.factors() if self._is_small else None

    def _finish(self, roots: list[Pair]) -> list[fmpz_poly]:
        """The p of each root outside the core, and the core's determinant."""
        apart = len(roots) - len(self._core)
        return [*(p for p, _ in roots[:apart]), _determinant(roots[apart:], self._core.entries)]

    def _finish_if_short(self, roots: list[Pair]) -> list[fmpz_poly] | None:
        degree = sum(p.degree() for p, _ in roots[len(roots) - len(self._core) :])
        return self._finish(roots) if degree <= MAX_FACTORED_DEGREE else None


def _determinant(pairs: list[Pair], core: np.ndarray) -> fmpz_poly:
    """det(diag(p) − diag(q) · core), by Bareiss's elimination, whose divisions are exact.

    Each p has a higher degree than its q, so no pivot is zero.
    """
    rows = [
        [p if i == j else -entry * q for j, entry in enumerate(row)]
        for i, ((p, q), row) in enumerate(zip(pairs, core.tolist(), strict=True))
    ]
    pivot = fmpz_poly([1])
    while rows:
        previous, (pivot, *top) = pivot, rows.pop(0)
        for index, (first, *rest) in enumerate(rows):
            report("Multiplying", 1 - len(rows) / len(pairs))
            rows[index] = [(pivot * a - first * b) // previous for a, b in zip(rest, top, strict=True)]
    return pivot
