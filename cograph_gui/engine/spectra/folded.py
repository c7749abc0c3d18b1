"""Exact answers for a cograph, or any other graph with no core, from folds alone."""

from __future__ import annotations

from flint import fmpz_poly

from cograph_gui.engine.counting.counts import Counts, count_plan
from cograph_gui.engine.counting.fold_plan import Plan
from cograph_gui.engine.counting.surd_counts import count_plan_at_surd
from cograph_gui.engine.graph_matrix import GraphMatrix
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.spectra.polynomial import Factors, characteristic_polynomial, factorization
from cograph_gui.engine.spectra.spectrum import Spectrum, from_factors, plan_spectrum
from cograph_gui.engine.surds import Surd


class Folded:
    """Counts, polynomial and spectrum from a fold.

    The other classes that `Solver` uses have the same methods.
    """

    def __init__(self, matrix: GraphMatrix, plan: Plan) -> None:
        self._matrix, self._plan = matrix, plan

    def count(self, point: Rational) -> Counts:
        """The counts around a point. O(n) operations."""
        return count_plan(self._plan, point)

    def count_at_surd(self, point: Surd) -> Counts:
        """The counts around a surd."""
        return count_plan_at_surd(self._plan, point)

    def polynomial(self) -> fmpz_poly:
        """An integer multiple of det(xI − M)."""
        return characteristic_polynomial(self._plan)

    def factors(self) -> Factors | None:
        """The polynomial's irreducible factors, or None where finding them is impractical."""
        return factorization(self._plan)

    def spectrum(self, places: int, survey_from: int | None) -> Spectrum:
        """Every eigenvalue to so many places: by factoring where that is practical, else by counts."""
        if (factors := self.factors()) is not None:
            return from_factors(factors, self._matrix, places)
        return self._located(places, survey_from)

    def _located(self, places: int, survey_from: int | None) -> Spectrum:
        return plan_spectrum(self._plan, self._matrix, places, survey_from)
