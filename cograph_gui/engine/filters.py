"""The properties that a census or a list of graphs can be filtered by, decided exactly."""

from __future__ import annotations

from dataclasses import dataclass

from cograph_gui.engine.cotree import Cotree
from cograph_gui.engine.counts import Inertia
from cograph_gui.engine.numbers import Interval, Rational
from cograph_gui.engine.solver import Solver
from cograph_gui.engine.theorems import structure

PROPERTIES = ("connected", "threshold", "integral", "borderenergetic", "cospectral")


@dataclass(frozen=True)
class Filters:
    """All that are set must hold. They speak of the adjacency matrix."""

    where: frozenset[str] = frozenset()
    depth: int | None = None
    inertia: Inertia | None = None
    multiplicity: tuple[Rational, int] | None = None
    interval: tuple[Interval, int] | None = None

    def accept(self, solver: Solver) -> bool | None:
        """Whether a graph passes all but `cospectral`, which needs other graphs. None if that is unproved."""
        if not (
            self._shape_fits(solver)
            and (self.inertia is None or solver.count(Rational(0)).signs == self.inertia)
            and (
                self.multiplicity is None or solver.count(self.multiplicity[0]).equal == self.multiplicity[1]
            )
            and (self.interval is None or solver.count_in(self.interval[0]) == self.interval[1])
        ):
            return False
        if wanted := self.where & {"integral", "borderenergetic"}:
            spectrum = solver.spectrum()
            verdicts = [getattr(spectrum, name) for name in wanted]
            return False if False in verdicts else None if None in verdicts else True
        return True

    def _shape_fits(self, solver: Solver) -> bool:
        connected, threshold = "connected" in self.where, "threshold" in self.where
        if not (connected or threshold or self.depth is not None):
            return True
        if not isinstance(solver.subject, Cotree):
            from cograph_gui.engine.dense import distances

            return not threshold and self.depth is None and distances(solver.subject) is not None
        facts = structure(solver.subject)
        return (
            facts.connected >= connected
            and facts.threshold >= threshold
            and self.depth in (None, facts.depth)
        )
