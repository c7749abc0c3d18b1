"""One face for the two ways to an exact answer: a cotree's fold, and a small graph's dense polynomial."""

from __future__ import annotations

from typing import TYPE_CHECKING

from cograph_gui.engine.counting.counts import Counts, count_in, count_plan
from cograph_gui.engine.counting.fold_plan import plan_of
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval, Rational
from cograph_gui.engine.spectra.polynomial import characteristic_polynomial
from cograph_gui.engine.spectra.spectrum import DEFAULT_PLACES, Spectrum, spectrum

if TYPE_CHECKING:
    from flint import fmpz_poly

    from cograph_gui.engine.graphs.graph import Graph


class Solver:
    """Raises `CographError` at once if the matrix is undefined for the graph, or the graph too large."""

    def __init__(self, subject: Cotree | Graph, matrix: Matrix = Matrix.ADJACENCY) -> None:
        self.subject, self.matrix, self.order = subject, matrix, subject.order
        self.dense = not isinstance(subject, Cotree)
        self._known: dict[tuple[int, int], Counts] = {}
        if isinstance(subject, Cotree):
            self._plan = plan_of(subject, matrix)
        else:
            from cograph_gui.engine.spectra.whole_matrix import Dense

            self._dense = Dense(subject, matrix)

    def count(self, point: Rational) -> Counts:
        """The numbers of eigenvalues below, equal to and above a point. Recent answers are remembered."""
        key = int(point.p), int(point.q)
        if (counts := self._known.get(key)) is None:
            if len(self._known) > 64:
                self._known.clear()
            counts = self._known[key] = (
                self._dense.count(point) if self.dense else count_plan(self._plan, point)
            )
        return counts

    def count_in(self, interval: Interval) -> int:
        """The number of eigenvalues in an interval, with multiplicity."""
        return count_in(self.count, self.order, interval)

    def polynomial(self) -> fmpz_poly:
        """det(xI − M); for the normalised Laplacian, an integer multiple of it."""
        return self._dense.polynomial if self.dense else characteristic_polynomial(self._plan)

    def spectrum(self, places: int = DEFAULT_PLACES, survey_from: int | None = None) -> Spectrum:
        """Every eigenvalue to so many places; or a survey, for a cotree of `survey_from` rows or more."""
        if isinstance(self.subject, Cotree):
            return spectrum(self.subject, self.matrix, places, survey_from)
        return self._dense.spectrum(places)
