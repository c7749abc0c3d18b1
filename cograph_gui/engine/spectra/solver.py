"""One face for the three ways to an exact answer: a cotree, a pruning, and the whole matrix."""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol

from cograph_gui.engine.counting.counts import Counts, count_in, count_plan
from cograph_gui.engine.counting.fold_plan import plan_of
from cograph_gui.engine.counting.surd_counts import count_at_surd, folded_multiplicity
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.limits import MAX_CORE
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval, Rational
from cograph_gui.engine.spectra.polynomial import Factors, characteristic_polynomial, factorization
from cograph_gui.engine.spectra.spectrum import DEFAULT_PLACES, Spectrum, spectrum
from cograph_gui.engine.surds import Real, Surd

if TYPE_CHECKING:
    from flint import fmpz_poly

    from cograph_gui.engine.graphs.graph import Graph


class _Way(Protocol):
    @property
    def polynomial(self) -> fmpz_poly: ...
    def count(self, point: Rational) -> Counts: ...
    def multiplicity(self, point: Surd, bits: int) -> int: ...
    def factors(self) -> Factors | None: ...
    def spectrum(self, places: int, survey_from: int | None) -> Spectrum: ...


class _ByCotree:
    def __init__(self, tree: Cotree, matrix: Matrix) -> None:
        self._tree, self._plan = tree, plan_of(tree, matrix)

    @property
    def polynomial(self) -> fmpz_poly:
        return characteristic_polynomial(self._plan)

    def count(self, point: Rational) -> Counts:
        return count_plan(self._plan, point)

    def multiplicity(self, point: Surd, bits: int) -> int:
        return folded_multiplicity(self._plan, point, bits)

    def factors(self) -> Factors | None:
        return factorization(self._plan)

    def spectrum(self, places: int, survey_from: int | None) -> Spectrum:
        return spectrum(self._tree, self._plan.matrix, places, survey_from)


def _way(subject: Cotree | Graph, matrix: Matrix) -> _Way:
    if isinstance(subject, Cotree):
        return _ByCotree(subject, matrix)
    from cograph_gui.engine.counting.pruning_plan import has_pendant_rule
    from cograph_gui.engine.spectra.pruned import Pruned
    from cograph_gui.engine.spectra.whole_matrix import Dense

    if has_pendant_rule(matrix):
        return Pruned(subject, matrix)
    if subject.order > MAX_CORE:
        raise LimitError(
            f"The {matrix.label} matrix of a graph that is not a cograph is answered for up to {MAX_CORE:,} "
            f"vertices, and this one has {subject.order:,}."
        )
    return Dense(subject, matrix)


class Solver:
    """Raises `CographError` at once if the matrix is undefined for the graph, or the core too large."""

    def __init__(self, subject: Cotree | Graph, matrix: Matrix = Matrix.ADJACENCY) -> None:
        self.subject, self.matrix, self.order = subject, matrix, subject.order
        self._way = _way(subject, matrix)
        self._known: dict[tuple[int, int] | Surd, Counts] = {}

    def count(self, point: Real) -> Counts:
        """The numbers of eigenvalues below, equal to and above a point. Recent answers are remembered."""
        key = point if isinstance(point, Surd) else (int(point.p), int(point.q))
        if (counts := self._known.get(key)) is None:
            if len(self._known) > 64:
                self._known.clear()
            counts = self._known[key] = (
                count_at_surd(self._way.count, self._way.multiplicity, self.matrix, point)
                if isinstance(point, Surd)
                else self._way.count(point)
            )
        return counts

    def count_in(self, interval: Interval) -> int:
        """The number of eigenvalues in an interval, with multiplicity."""
        return count_in(self.count, self.order, interval)

    def polynomial(self) -> fmpz_poly:
        """det(xI − M), or an integer multiple of it where its coefficients are fractions."""
        return self._way.polynomial

    def factors(self) -> Factors | None:
        """The polynomial's irreducible factors, or None where finding them is impractical."""
        return self._way.factors()

    def spectrum(self, places: int = DEFAULT_PLACES, survey_from: int | None = None) -> Spectrum:
        """Every eigenvalue to so many places; or a survey, for a fold of `survey_from` rows or more."""
        return self._way.spectrum(places, survey_from)
