"""How many eigenvalues lie below, at and above a point. Every answer is exact.

`fold_plan.py` says what a fold and a live value are.

Raising a live value adds a positive semidefinite matrix, which can only move eigenvalues up. So a
fold that always rounds up and one that always rounds down enclose the true counts, and where they
agree they are the true counts. Otherwise the precision rises, until nothing is rounded at all.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from flint import fmpz

from cograph_gui.engine.compilation import compiler
from cograph_gui.engine.counting.fold_plan import Plan
from cograph_gui.engine.limits import COMPILE_AFTER_ROWS, SMALL_ORDER
from cograph_gui.engine.numbers import Interval, Rational
from cograph_gui.engine.progress import report
from cograph_gui.engine.surds import Real

_SIMPLE, _STEP = 2**10, Rational(1, 2**36)
"""The largest denominator of a simple fraction, and a distance from it at which floats still decide."""
_SPARE_BITS = 1500
"""A fraction this long costs little more than a short one, and reducing it costs much more."""
_FLINT_BITS = 1500
"""Python's integers are the quicker below this, and FLINT's above."""


class Inertia(NamedTuple):
    """The numbers of positive, zero and negative eigenvalues."""

    positive: int
    zero: int
    negative: int


class Counts(NamedTuple):
    """The numbers of eigenvalues below, equal to and above a point."""

    below: int
    equal: int
    above: int

    @property
    def signs(self) -> Inertia:
        """The inertia of M − point · I."""
        return Inertia(self.above, self.equal, self.below)


Counter = Callable[[Rational], Counts]


def count_in(counter: Callable[[Real], Counts], order: int, interval: Interval) -> int:
    """The number of eigenvalues in an interval, from the counts at its ends."""
    start, stop = 0, order
    if interval.low is not None:
        low = counter(interval.low)
        start = low.below + (0 if interval.low_closed else low.equal)
    if interval.high is not None:
        high = counter(interval.high)
        stop = high.below + (high.equal if interval.high_closed else 0)
    return max(stop - start, 0)


def count_plan(plan: Plan, point: Rational) -> Counts:
    """The counts around a point: from the compiled fold if that pays and decides, else in rationals."""
    if abs(point) >= plan.bound:
        return Counts(plan.order, 0, 0) if point > 0 else Counts(0, 0, plan.order)
    return (
        count_by_neighbours(partial(count_plan, plan), point)
        or if_compiling_pays(plan, partial(_filtered, plan, point))
        or count_by_fractions(plan, point)
    )


def _filtered(plan: Plan, point: Rational) -> Counts | None:
    from cograph_gui.engine.counting.certified_counts import filtered_count

    decided = filtered_count(plan, point)
    return Counts(*decided) if decided else None


def if_compiling_pays(plan: Plan, attempt: Callable[[], Counts | None]) -> Counts | None:
    """The result of trying a count with compiled code, or None if plain Python would be quicker."""
    # Work done on the spot must never wait, not even for the disk.
    if plan.order <= SMALL_ORDER or not plan.fits_floats:
        return None
    return compiler.choose(attempt, lambda: None, "count", len(plan) / COMPILE_AFTER_ROWS)


def count_by_neighbours(counter: Counter, point: Rational) -> Counts | None:
    """Settle a point such as 1e-400 by the counts at the simple fraction beside it, and just beyond it.

    If no eigenvalue lies between those two, none is at the point or parts it from either. Returns None
    if one does, or if the point is near no simple fraction.
    """
    if point.q <= _STEP.q or (anchor := _simple_fraction_near(point)) is None:
        return None
    beyond = Rational((anchor / _STEP).floor() + (2 if point > anchor else -1), _STEP.q)
    low, high = counter(min(anchor, beyond)), counter(max(anchor, beyond))
    return Counts(high.below, 0, low.above) if low.below + low.equal == high.below else None


def _simple_fraction_near(point: Rational) -> Rational | None:
    """The fraction with a short denominator that is within _STEP of the point, if there is one."""
    from fractions import Fraction

    near = Fraction(int((point * 2**64).floor()), 2**64).limit_denominator(_SIMPLE)
    anchor = Rational(near.numerator, near.denominator)
    return anchor if abs(point - anchor) < _STEP else None


def count_by_fractions(plan: Plan, point: Rational) -> Counts:
    """The counts around a point, from folds rounded up and down to ever more bits until they agree."""
    bits = 128 + 2 * point.height_bits()
    while True:
        upper, exact = fold(plan, point, bits, 1)
        if exact or upper == fold(plan, point, bits, -1)[0]:
            return upper
        bits *= 4


def fold(
    plan: Plan, point: Rational, bits: int = 0, direction: int = 0, roots: list[tuple[Any, Any]] | None = None
) -> tuple[Counts, bool]:
    """Fold the plan once in fractions. Returns the counts, and whether no rounding was needed.

    A fraction is a pair of integers, and is reduced only when it grows long.

    They are pairs of integers, reduced only when they grow long. Given a direction, a sum s that stays
    long is rounded to a multiple of 2^−bits, so as to move the live value that way.
    Given an empty list of `roots`, it leaves their 1/e there, as pairs of integers.
    """
    integer: Callable[[Any], Any] = int if direction and bits < _FLINT_BITS else fmpz
    p, q, longest, exact = integer(point.p), integer(point.q), 2 * bits + _SPARE_BITS, True
    above, equal = -plan.auxiliary, 0
    stack: list[tuple[Any, Any]] = []  # each 1/e, over a denominator that is positive, or 0 for e = 0
    for row, (twins, branches, diagonal, mass, offset) in enumerate(plan.rows()):
        if row % 1024 == 1023:
            report("Counting", row / len(plan))
        if not twins:
            top, bottom = 0, 1
        elif (leaf := diagonal * q - p * mass) > 0:
            top, bottom, above = twins * q, leaf, above + twins
        else:
            top, bottom, equal = -twins * q, -leaf, equal if leaf else equal + twins
        for _ in range(branches):
            child_top, child_bottom = stack.pop()
            top, bottom = top * child_bottom + child_top * bottom, bottom * child_bottom
            if not bottom:
                top = 1
            elif bottom.bit_length() > longest:
                s = Rational(top, bottom)
                top, bottom = integer(s.p), integer(s.q)
                if not direction:
                    longest = max(longest, 2 * bottom.bit_length())
                elif bottom.bit_length() > 2 * bits:
                    top = direction * ((direction * top << bits) // bottom)
                    bottom, exact = integer(1) << bits, False
        if not bottom:  # some e is 0, so s is infinite: take back a zero, and e is the offset
            top, equal = 1, equal - 1
        elif top > 0:
            above -= 1
        bottom += offset * top
        if bottom < 0:
            top, bottom = -top, -bottom
        if not bottom:
            equal += 1
        elif top > 0:
            above += 1
        stack.append((top, bottom))
    if roots is not None:
        roots += stack
    return Counts(plan.order - above - equal, equal, above), exact
