"""The quantities that graphs can be ranked by, and finding exactly which graphs attain the extreme."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from cograph_gui.engine.errors import CographError, LimitError, excerpt
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.root_sums import RootSum
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.engine.spectra.spectrum import from_factors

QUANTITIES = ("energy", "spread", "smallest-positive", "eigenvalue=i", "sum=k", "multiplicity", "distinct")


class Quantity(IntEnum):
    """What graphs can be ranked by, in the order of `QUANTITIES`.

    The spread is the largest eigenvalue minus the smallest.
    """

    ENERGY = 0
    SPREAD = 1
    SMALLEST_POSITIVE = 2
    EIGENVALUE = 3
    SUM = 4
    MULTIPLICITY = 5
    DISTINCT = 6


@dataclass(frozen=True)
class Goal:
    """The greatest (`side` 1) or least (−1) value of a quantity. `index` counts from the largest, from 1."""

    quantity: Quantity
    side: int = 1
    index: int = 1

    @classmethod
    def parse(cls, text: str, side: int) -> Goal:
        """From a name such as "spread" or "eigenvalue=2"."""
        if match := re.fullmatch(r"(eigenvalue|sum)\s*=\s*0*([1-9][0-9]{0,8})", text.strip()):
            return cls(Quantity[match[1].upper()], side, int(match[2]))
        if text not in (plain := [name for name in QUANTITIES if "=" not in name]):
            raise CographError(
                f"{excerpt(text)} is not a quantity. Use {', '.join(plain)}, eigenvalue=2 "
                "for the second largest, or sum=3 for the sum of the three largest."
            )
        return cls(Quantity(QUANTITIES.index(text)), side)

    @property
    def label(self) -> str:
        """Its name in a sentence, such as “least spread”."""
        names = (
            "energy",
            "spread",
            "smallest positive eigenvalue",
            f"eigenvalue no. {self.index}",
            f"sum of the {self.index} largest eigenvalues",
            "multiplicity of the commonest eigenvalue",
            "number of distinct eigenvalues",
        )
        return f"{'greatest' if self.side > 0 else 'least'} {names[self.quantity]}"

    def value(self, solver: Solver) -> RootSum | None:
        """A graph's exact value, or None if it has no such eigenvalue."""
        if (factors := solver.factors()) is None:
            raise LimitError("A graph is too large for its eigenvalues to be compared exactly.")
        if self.quantity is Quantity.MULTIPLICITY:
            return RootSum.of((), max((power for _, power in factors), default=0))
        if self.quantity is Quantity.DISTINCT:
            return RootSum.of((), sum(factor.degree() for factor, _ in factors))
        spectrum = from_factors(factors, solver.matrix, 0)
        rows, mean = spectrum.rows, spectrum.mean
        match self.quantity:
            case Quantity.ENERGY:
                above = [(2 * row.multiplicity, row) for row in rows if row.high > mean]
                return RootSum.of(above, -mean * sum(times for times, _ in above))
            case Quantity.SPREAD:
                return RootSum.of([(1, rows[-1]), (-1, rows[0])]) if rows else None
            case Quantity.SMALLEST_POSITIVE:
                chosen = [row for row in rows if row.high > 0]
            case _:
                falling = [row for row in reversed(rows) for _ in range(row.multiplicity)]
                chosen = falling[self.index - 1 :]
                if chosen and self.quantity is Quantity.SUM:
                    return RootSum.of((1, row) for row in falling[: self.index])
        return RootSum.of([(1, chosen[0])]) if chosen else None


class Extreme(NamedTuple):
    """The graphs that attain the extreme `value`.

    If `proved` is False, some of them have values too close to tell apart, but not proved equal.
    """

    ranks: list[int]
    value: RootSum
    proved: bool


def extreme_of(ranks: Iterable[int], value_of: Callable[[int], RootSum | None], goal: Goal) -> Extreme | None:
    """Compare these graphs exactly. None if none of them has the quantity."""
    waiting, tied, unproved = deque(ranks), list[int](), list[int]()
    total, best = len(waiting), None
    while waiting:
        report("Comparing", 1 - len(waiting) / total)
        if (value := value_of(rank := waiting.popleft())) is None:
            continue
        difference = goal.side if best is None else (value - best).sign()
        if difference == goal.side:
            waiting.extend(unproved)
            best, tied, unproved = value, [rank], []
        elif not difference:
            (unproved if difference is None else tied).append(rank)
    return None if best is None else Extreme(sorted(tied + unproved), best, not unproved)
