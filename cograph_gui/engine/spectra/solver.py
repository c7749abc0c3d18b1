"""`Solver` answers for any matrix of any graph, using its cotree, its pruning or the whole matrix."""

from __future__ import annotations

from typing import TYPE_CHECKING

from cograph_gui.engine.counting.counts import Counts, count_in
from cograph_gui.engine.counting.fold_plan import plan_of
from cograph_gui.engine.graph_matrix import CotreeMatrix, GraphMatrix, matrix_of
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval
from cograph_gui.engine.spectra.bisection import check_places
from cograph_gui.engine.spectra.folded import Folded
from cograph_gui.engine.spectra.polynomial import Factors
from cograph_gui.engine.spectra.spectrum import DEFAULT_PLACES, Spectrum
from cograph_gui.engine.surds import Real, Surd

if TYPE_CHECKING:
    from flint import fmpz_poly

    from cograph_gui.engine.graphs.graph import Graph
    from cograph_gui.engine.spectra.whole_matrix import Dense


def _way(matrix: GraphMatrix) -> Folded | Dense:
    if isinstance(matrix, CotreeMatrix):
        return Folded(matrix, plan_of(matrix))
    from cograph_gui.engine.graph_matrix.of_edges import SparseMatrix  # these load numpy
    from cograph_gui.engine.spectra.pruned import pruned
    from cograph_gui.engine.spectra.whole_matrix import Dense

    assert isinstance(matrix, SparseMatrix)
    return pruned(matrix) if matrix.kind.has_pendant_rule else Dense(matrix)


class Solver:
    """Counts, polynomial and spectrum of one matrix of one graph.

    Raises `CographError` at once if the matrix is undefined for the graph, or the core is too large.

    >>> from cograph_gui.engine.graphs.families import multipartite
    >>> from cograph_gui.engine.numbers import Rational
    >>> Solver(multipartite([3, 4])).count(Rational(0))
    Counts(below=1, equal=5, above=1)
    """

    def __init__(self, subject: Cotree | Graph, kind: Matrix = Matrix.ADJACENCY) -> None:
        self.subject, self.matrix, self.order = subject, matrix_of(subject, kind), subject.order
        self._way = _way(self.matrix)
        self._known: dict[tuple[int, int] | Surd, Counts] = {}

    def count(self, point: Real) -> Counts:
        """The numbers of eigenvalues below, equal to and above a point. Recent answers are remembered."""
        key = point if isinstance(point, Surd) else (int(point.p), int(point.q))
        if (counts := self._known.get(key)) is None:
            if len(self._known) > 64:
                self._known.clear()
            counts = self._known[key] = (
                self._way.count_at_surd(point) if isinstance(point, Surd) else self._way.count(point)
            )
        return counts

    def count_in(self, interval: Interval) -> int:
        """The number of eigenvalues in an interval, with multiplicity."""
        return count_in(self.count, self.order, interval)

    def polynomial(self) -> fmpz_poly:
        """det(xI − M), or its least integer multiple where its coefficients are fractions."""
        found = self._way.polynomial()
        return found // (found.content() * (1 if found.leading_coefficient() > 0 else -1))

    def factors(self) -> Factors | None:
        """The polynomial's irreducible factors, or None where finding them is impractical."""
        return self._way.factors()

    def spectrum(self, places: int = DEFAULT_PLACES, survey_from: int | None = None) -> Spectrum:
        """Every eigenvalue, to `places` decimal places.

        With `survey_from` interior nodes or more, it gives a *survey*: only the counts in a few intervals.
        """
        check_places(places)
        return self._way.spectrum(places, survey_from)
