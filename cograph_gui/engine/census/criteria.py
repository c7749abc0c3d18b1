"""The properties that a census or a list of graphs can be filtered by, decided exactly."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from cograph_gui.engine.census.conditions import Condition
from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.diagonalize.theorems import structure
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.spectra.solver import Solver

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph

PROPERTIES = ("connected", "threshold", "integral", "borderenergetic", "cospectral")


def _total(text: str) -> int:
    if not re.fullmatch(r"\s*[0-9]{1,9}\s*", text):
        raise CographError(f"{excerpt(text)} is not a number of eigenvalues.")
    return int(text)


@dataclass(frozen=True)
class Filters:
    """The filters of a search. A graph passes if it meets every filter that is set, for the chosen matrix."""

    where: frozenset[str] = frozenset()
    depth: int | None = None
    inertia: Inertia | None = None
    conditions: tuple[Condition, ...] = ()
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
        return cls(
            names,
            depth,
            None if inertia is None else Inertia(*map(_total, inertia.strip("() ").split(","))),
            (
                *(Condition.parse(text, True) for text in multiplicities),
                *(Condition.parse(text, False) for text in intervals),
            ),
            Matrix.named(matrix),
        )

    @property
    def connected(self) -> bool:
        """Whether only connected graphs pass: because that is asked, or because the matrix needs it."""
        return "connected" in self.where or self.matrix.uses_distances

    def accept(self, subject: Cotree | Graph) -> bool | None:
        """Whether a graph passes the filters, or None if that is proved neither way.

        The `cospectral` filter is not tested here, since it needs the other graphs.
        """
        if not self._shape_fits(subject):
            return False
        solver = Solver(subject, self.matrix)
        if self.inertia is not None and solver.count(Rational(0)).signs != self.inertia:
            return False
        for condition in self.conditions:
            demand = condition.at(subject.order, subject.edge_count)
            if demand is None or not demand.least <= solver.count_in(demand.interval) <= demand.most:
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
            return not threshold and self.depth is None and subject.is_connected
        facts = structure(subject)
        return (
            facts.connected >= connected
            and facts.threshold >= threshold
            and self.depth in (None, facts.depth)
        )
