"""How many eigenvalues lie below, at and above a point. Every answer is exact.

`fold_plan.py` says what a fold and a live value are.

Raising a live value adds a positive semidefinite matrix, which can only move eigenvalues up. So a
fold that always rounds up and one that always rounds down enclose the true counts, and where they
agree they are the true counts. Otherwise the precision rises, until nothing is rounded at all.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from flint import fmpz

from cograph_gui.engine.compilation import compiler
from cograph_gui.engine.counting.fold_plan import Plan, plan_of
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval, Rational, sign
from cograph_gui.engine.progress import report
from cograph_gui.engine.surds import Real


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
        """The inertia of the matrix less the point times I."""
        return Inertia(self.above, self.equal, self.below)


Counter = Callable[[Rational], Counts]


def count(tree: Cotree, point: Rational, matrix: Matrix = Matrix.ADJACENCY) -> Counts:
    """The numbers of eigenvalues below, equal to and above a point. O(n) operations.

    >>> from cograph_gui.engine.graphs.families import multipartite
    >>> count(multipartite([3, 4]), Rational(0))
    Counts(below=1, equal=5, above=1)
    """
    return count_plan(plan_of(tree, matrix), point)


def inertia(tree: Cotree, matrix: Matrix = Matrix.ADJACENCY) -> Inertia:
    """The numbers of positive, zero and negative eigenvalues, which are the counts around 0."""
    return count(tree, Rational(0), matrix).signs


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
    if compiler.pays_for_fold(len(plan)):
        from cograph_gui.engine.counting.certified_counts import filtered_count

        if decided := filtered_count(plan, point):
            return Counts(*decided)
    return count_by_fractions(plan, point)


def count_by_fractions(plan: Plan, point: Rational) -> Counts:
    """The counts around a point, from folds rounded up and down to ever more bits until they agree."""
    bits = 128 + 2 * point.height_bits()
    while True:
        upper, exact = fold(plan, point, bits, 1)
        if exact or upper == fold(plan, point, bits, -1)[0]:
            return upper
        bits *= 4


def fold(
    plan: Plan, point: Rational, bits: int = 0, direction: int = 0, roots: list[Rational | None] | None = None
) -> tuple[Counts, bool]:
    """One pass in rationals, and whether it was exact.

    Given a direction, a value longer than 2 · bits is rounded that way to a multiple of 2^−bits.
    Given an empty list of `roots`, it leaves their 1/e there.
    """
    tally = [0, -plan.auxiliary, -plan.auxiliary]  # indexed by sign: zero, positive, negative
    stack = [] if roots is None else roots  # 1/e; None stands for e = 0, and 0 for no live value
    nothing, unit, exact = Rational(0), fmpz(1) << bits, True
    for row, (twins, branches, diagonal, mass, offset) in enumerate(plan.rows()):
        if row % 1024 == 1023:
            report("Counting", row / len(plan))
        s: Rational | None = nothing
        if twins:
            leaf = diagonal - point * mass
            tally[sign(leaf)] += twins
            s = twins / leaf if leaf else None
        for _ in range(branches):
            child = stack.pop()
            s = None if s is None or child is None else s + child
        if s is None:
            tally[0] -= 1
            e = Rational(offset)
        elif not s:
            stack.append(nothing)
            continue
        else:
            tally[sign(s)] -= 1
            e = offset + 1 / s
        if direction and e.height_bits() > 2 * bits:
            e = Rational((e * unit).ceil() if direction > 0 else (e * unit).floor(), unit)
            exact = False
        tally[sign(e)] += 1
        stack.append(1 / e if e else None)
    return Counts(tally[-1], tally[0], tally[1]), exact
