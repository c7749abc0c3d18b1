"""The properties that a census or a list of graphs can be filtered by, decided exactly."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeVar

from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.diagonalize.theorems import structure
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval, Rational, parse_point
from cograph_gui.engine.spectra.solver import Solver

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph

PROPERTIES = ("connected", "threshold", "integral", "borderenergetic", "cospectral")
T = TypeVar("T")


def _total(text: str) -> int:
    if not re.fullmatch(r"\s*[0-9]{1,9}\s*", text):
        raise CographError(f"{excerpt(text)} is not a number of eigenvalues.")
    return int(text)


def _counted_at(text: str, parse: Callable[[str], T]) -> tuple[T, int]:
    place, equals, total = text.rpartition("=")
    if not equals:
        raise CographError(f"{excerpt(text)} needs an = and a count, as in -1=3 or (0,2]=1.")
    return parse(place), _total(total)


@dataclass(frozen=True)
class Filters:
    """All that are set must hold, for this matrix. Each of the `intervals` comes with its count."""

    where: frozenset[str] = frozenset()
    depth: int | None = None
    inertia: Inertia | None = None
    intervals: tuple[tuple[Interval, int], ...] = ()
    matrix: Matrix = Matrix.ADJACENCY

    @classmethod
    def parse(
        cls,
        where: Iterable[str] = (),
        depth: int | None = None,
        inertia: str | None = None,
        multiplicities: Iterable[str] = (),
        intervals: Iterable[str] = (),
        matrix: Matrix | str = Matrix.ADJACENCY,
    ) -> Filters:
        """From text such as "3,1,5", "-1=3" and "(0,2]=1"."""
        if unknown := (names := frozenset(where)).difference(PROPERTIES):
            raise CographError(f"There is no property called {min(unknown)}. Use {', '.join(PROPERTIES)}.")
        if inertia is not None and inertia.count(",") != 2:
            raise CographError("Write the inertia as three counts, positive, zero and negative: 3,1,5.")
        points = [_counted_at(text, parse_point) for text in multiplicities]
        return cls(
            names,
            depth,
            None if inertia is None else Inertia(*map(_total, inertia.strip("() ").split(","))),
            (
                *((Interval(point, point, True, True), times) for point, times in points),
                *(_counted_at(text, Interval.parse) for text in intervals),
            ),
            Matrix.named(matrix),
        )

    @property
    def connected(self) -> bool:
        """Whether only connected graphs pass: because that is asked, or because the matrix needs it."""
        return "connected" in self.where or self.matrix.uses_distances

    def accept(self, subject: Cotree | Graph) -> bool | None:
        """Whether a graph passes all but `cospectral`, which needs other graphs. None if that is unproved."""
        if not self._shape_fits(subject):
            return False
        solver = Solver(subject, self.matrix)
        if self.inertia is not None and solver.count(Rational(0)).signs != self.inertia:
            return False
        if any(solver.count_in(interval) != total for interval, total in self.intervals):
            return False
        if wanted := self.where & {"integral", "borderenergetic"}:
            spectrum = solver.spectrum()
            verdicts = [getattr(spectrum, name) for name in wanted]
            return False if False in verdicts else None if None in verdicts else True
        return True

    def _shape_fits(self, subject: Cotree | Graph) -> bool:
        connected, threshold = self.connected, "threshold" in self.where
        if not (connected or threshold or self.depth is not None):
            return True
        if not isinstance(subject, Cotree):
            from cograph_gui.engine.graph_matrix.of_edges import distances

            return not threshold and self.depth is None and distances(subject) is not None
        facts = structure(subject)
        return (
            facts.connected >= connected
            and facts.threshold >= threshold
            and self.depth in (None, facts.depth)
        )
