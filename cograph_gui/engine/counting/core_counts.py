"""Exact counts for a graph with a core: fold what hangs from the core, then finish the core as a matrix.

The fold leaves each core vertex a live value, or none. Those without one are deleted, and the others
carry theirs on the core's diagonal. Rounding every live value up still adds a positive semidefinite
matrix, so the two directions enclose the true counts as they do in `counts.py`.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from cograph_gui.engine.counting.cores.core import Core, SparseCore, Values
from cograph_gui.engine.counting.counts import (
    Counter,
    Counts,
    count_by_neighbours,
    fold,
    if_compiling_pays,
)
from cograph_gui.engine.counting.fold_plan import Plan
from cograph_gui.engine.counting.surd_counts import count_at_surd, count_plan_at_surd, surd_fold
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.limits import MAX_DENSE_CORE
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.surds import Surd


def count_with_core(plan: Plan, core: Core, point: Rational) -> Counts:
    """The counts around a point, where the plan's last roots are the vertices of the core."""
    if abs(point) >= plan.bound:
        return Counts(plan.order, 0, 0) if point > 0 else Counts(0, 0, plan.order)
    if decided := count_by_neighbours(partial(count_with_core, plan, core), point):
        return decided
    if len(plan) > len(core) and (decided := if_compiling_pays(plan, partial(_compiled, plan, core, point))):
        return decided
    bits = 128 + 2 * point.height_bits()
    while True:
        found = []
        for direction in (1, -1):
            roots: list[tuple[Any, Any]] = []
            counts, exact = fold(plan, point, bits, direction, roots)
            found.append(_finished(counts, core, roots[-len(core) :]))
            if exact:
                return found[-1]
        if found[0] == found[1]:
            return found[0]
        bits *= 4


def count_with_core_at_surd(plan: Plan, core: Core, counter: Counter, point: Surd) -> Counts:
    """The counts around a surd. A sparse core is eliminated in ℚ(√d), unless its live values are long."""
    if isinstance(core, SparseCore) and (folded := surd_fold(plan, point, 1024, len(core))).unknown is None:
        apart = count_plan_at_surd(plan, point)
        try:
            return _joined(apart, core, folded.values, folded.which)
        except LimitError:
            if 2 * len(core) > MAX_DENSE_CORE:
                raise

    def multiplicity(point: Surd, bits: int) -> int:
        zeros, values, which, unknown = surd_fold(plan, point, bits, len(core))
        taken_back = sum(values[place] == 0 and place != unknown for place in which)
        return zeros - taken_back + core.nullity(values, which, point.radicand, unknown)

    return count_at_surd(counter, multiplicity, plan.scale, point)


def _finished(apart: Counts, core: Core, roots: Sequence[tuple[Any, Any]]) -> Counts:
    """The counts of the whole graph, from the counts `apart` of the graph without its core's edges.

    The signs of the core's live values are replaced by the inertia of the core's matrix. Each of the `roots`
    is 1/e as (numerator, denominator), where e is a live value. A denominator of 0 means e = 0, and a
    numerator of 0 means that there is no live value.
    """
    distinct: dict[tuple[Any, Any], int] = {}
    which = [distinct.setdefault(root, len(distinct)) for root in roots]
    return _joined(apart, core, [Rational(bottom, top) if top else None for top, bottom in distinct], which)


def _joined(apart: Counts, core: Core, values: Values, which: list[int]) -> Counts:
    totals = [a + b for a, b in zip(apart, core.signs(values, which), strict=True)]
    for value, times in zip(values, np.bincount(which).tolist(), strict=True):
        if value is not None:
            totals[1 + (value > 0) - (value < 0)] -= times
    return Counts(*totals)


def _compiled(plan: Plan, core: Core, point: Rational) -> Counts | None:
    """The counts from the kernel's floats and short fractions, or None if they do not decide."""
    from cograph_gui.engine.counting.certified_counts import enclosing_folds

    roots = len(plan) - int(np.frombuffer(plan.branches, np.int32).sum())
    for lower, upper, work in enclosing_folds(plan, point):
        held = work[4 * (roots - len(core)) : 4 * roots].reshape(-1, 4)
        fractions = held.view(np.int64)[:, 2:].tolist()
        ups, downs = (
            [
                (top, bottom) if bottom >= 0 else rounded.as_integer_ratio()
                for (top, bottom), rounded in zip(fractions, held[:, side].tolist(), strict=True)
            ]
            for side in (0, 1)
        )
        counts = _finished(Counts(*upper), core, ups)
        if (lower, downs) == (upper, ups) or counts == _finished(Counts(*lower), core, downs):
            return counts
    return None
