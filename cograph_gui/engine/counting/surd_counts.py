"""Exact counts at a quadratic surd, also where it is an eigenvalue.

Counts at two rationals, one on each side of the surd, say how many eigenvalues lie between them.
If there are none, that is the answer. Otherwise a fold in the field ℚ(√d) proves that the surd has
at least some multiplicity, and if that accounts for them all, it is the answer too. If it does not,
the rationals move closer and the fold carries longer numbers. So no sign of a surd is ever needed.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from cograph_gui.engine.counting.counts import Counter, Counts, count_plan
from cograph_gui.engine.counting.fold_plan import Plan
from cograph_gui.engine.matrices import may_be_eigenvalue
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.surds import Real, Surd

Multiplicity = Callable[[Surd, int], int]
"""A lower bound on a surd's multiplicity, from numbers of so many bits. With enough bits it is exact."""


def count_at_surd(counter: Counter, multiplicity: Multiplicity, scale: int | None, point: Surd) -> Counts:
    """The numbers of eigenvalues below, equal to and above a surd, given the counts at rationals."""
    bits, possible = 32, may_be_eigenvalue(point, scale)
    while True:
        low, high = map(counter, point.enclosure(bits))
        below, between = low.below + low.equal, high.below - low.below - low.equal
        if not between or (possible and multiplicity(point, 2 * bits) == between):
            return Counts(below, between, high.equal + high.above)
        bits = 80 if bits < 80 else 4 * bits  # pairs of floats still decide at 80


def count_plan_at_surd(plan: Plan, point: Surd) -> Counts:
    """The counts around a surd, for a graph with no core."""
    return count_at_surd(
        partial(count_plan, plan), lambda at, bits: surd_fold(plan, at, bits).zeros, plan.scale, point
    )


_LONG, _ZERO = -1, -2
"""What a row has in place of a value 1/e if its numbers outgrew the bits, and if its e is 0."""


class SurdFold(NamedTuple):
    """The `zeros` that a fold met, and its last roots' live values, as a `Core` takes them.

    The value at the place `unknown` stands for those that outgrew the bits.
    """

    zeros: int
    values: list[Real | None]
    which: list[int]
    unknown: int | None


def surd_fold(plan: Plan, point: Surd, bits: int, core: int = 0) -> SurdFold:
    """The fold of `fold_plan.py` in ℚ(√d), in the subtrees whose values stay within these bits.

    A longer value is forgotten. It could only have added zeros, so their number is a lower bound. Equal
    subtrees are worked out once, which leaves few rows for the slow arithmetic: the `counts` benchmark
    needs this copy of the recurrence for that. The plan's last `core` roots are those of a core.
    """
    longest, zeros = bits + 4 * point.height_bits(), 0
    found: list[Real] = []  # each distinct 1/e, which is 0 where there is no live value
    places: dict[tuple[int, ...], int] = {}

    def of_row(twins: int, diagonal: int, mass: int, offset: int, *children: int) -> int:
        e: Real | None = Rational(offset)
        if _ZERO not in children:
            # A leaf's value is irrational or an auxiliary constant, and so never 0.
            s = Rational(twins) / (diagonal - point * mass) if twins else Rational(0)
            for child in children:
                if (s := s + found[child]).height_bits() > longest:
                    return _LONG
            e = offset + 1 / s if s else None
        if e is not None and not e:
            return _ZERO
        found.append(Rational(0) if e is None else 1 / e)
        return len(found) - 1

    def visit(twins: int, diagonal: int, mass: int, offset: int, children: list[int]) -> int:
        nonlocal zeros
        if _ZERO in children:  # one zero is taken back, and the other children do not matter
            zeros -= 1
            children = [_ZERO]
        elif _LONG in children:
            return _LONG
        key = (twins, diagonal, mass, offset, *sorted(children))
        if (place := places.get(key)) is None:
            place = places[key] = of_row(*key)
        zeros += place == _ZERO
        return place

    roots = plan.fold("Counting", visit)
    roots, distinct = roots[len(roots) - core :], dict[int, int]()
    which = [distinct.setdefault(root, len(distinct)) for root in roots]
    values = [Rational(0) if root < 0 else 1 / found[root] if found[root] else None for root in distinct]
    return SurdFold(zeros, values, which, distinct.get(_LONG))
