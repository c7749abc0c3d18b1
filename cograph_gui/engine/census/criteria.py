"""The properties that a census or a list of graphs can be filtered by, decided exactly."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeVar

from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.diagonalize.theorems import structure
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.numbers import Interval, Rational, parse_number
from cograph_gui.engine.spectra.solver import Solver

PROPERTIES = ("connected", "threshold", "integral", "borderenergetic", "cospectral")
T = TypeVar("T")


def _total(text: str) -> int:
    if not re.fullmatch(r"\s*[0-9]{1,9}\s*", text):
        raise CographError(f"{excerpt(text)} is not a number of eigenvalues.")
    return int(text)


def _counted_at(text: str | None, parse: Callable[[str], T]) -> tuple[T, int] | None:
    if text is None:
        return None
    place, equals, total = text.rpartition("=")
    if not equals:
        raise CographError(f"{excerpt(text)} needs an = and a count, as in -1=3 or (0,2]=1.")
    return parse(place), _total(total)


@dataclass(frozen=True)
class Filters:
    """All that are set must hold. They speak of the adjacency matrix."""

    where: frozenset[str] = frozenset()
    depth: int | None = None
    inertia: Inertia | None = None
    multiplicity: tuple[Rational, int] | None = None
    interval: tuple[Interval, int] | None = None

    @classmethod
    def parse(
        cls,
        where: Iterable[str],
        depth: int | None,
        inertia: str | None,
        multiplicity: str | None,
        interval: str | None,
    ) -> Filters:
        """From text such as "3,1,5", "-1=3" and "(0,2]=1"."""
        if inertia is not None and inertia.count(",") != 2:
            raise CographError("Write the inertia as three counts, positive, zero and negative: 3,1,5.")
        return cls(
            frozenset(where),
            depth,
            None if inertia is None else Inertia(*map(_total, inertia.strip("() ").split(","))),
            _counted_at(multiplicity, parse_number),
            _counted_at(interval, Interval.parse),
        )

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
            from cograph_gui.engine.spectra.whole_matrix import distances

            return not threshold and self.depth is None and distances(solver.subject) is not None
        facts = structure(solver.subject)
        return (
            facts.connected >= connected
            and facts.threshold >= threshold
            and self.depth in (None, facts.depth)
        )
