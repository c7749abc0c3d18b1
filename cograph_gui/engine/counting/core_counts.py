"""Exact counts for a graph with a core: fold what hangs from the core, then finish the core as a matrix.

The fold leaves each core vertex a live value, or none. Those without one are deleted, and the others
carry theirs on the core's diagonal. Rounding every live value up still adds a positive semidefinite
matrix, so the two directions enclose the true counts as they do in `counts.py`.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from cograph_gui.engine.counting.counts import Counts, count_by_neighbours, fold, if_compiling_pays
from cograph_gui.engine.counting.dense_inertia import dense_signs
from cograph_gui.engine.counting.fold_plan import Plan
from cograph_gui.engine.numbers import Rational, from_float, sign

Reciprocal = Rational | None
"""A live value e as a fold holds it: 1/e, or None where e is 0, or 0 where there is no live value."""


def count_with_core(plan: Plan, core: np.ndarray, point: Rational) -> Counts:
    """The counts around a point, where `core` has the entries between the plan's last roots."""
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
            roots: list[Reciprocal] = []
            counts, exact = fold(plan, point, bits, direction, roots)
            found.append(_finished(counts, core, roots[-len(core) :]))
            if exact:
                return found[-1]
        if found[0] == found[1]:
            return found[0]
        bits *= 4


def _finished(apart: Counts, core: np.ndarray, roots: Sequence[Reciprocal]) -> Counts:
    """Take the core's live values back from the counts of the graph without its core's edges."""
    live = [vertex for vertex, root in enumerate(roots) if root is None or root]
    values = [1 / root if root else Rational(0) for root in (roots[vertex] for vertex in live)]
    signs = [sign(value) for value in values]
    joined = dense_signs(core[np.ix_(live, live)], values)
    return Counts(*(a - signs.count(s) + b for a, s, b in zip(apart, (-1, 0, 1), joined, strict=True)))


def _compiled(plan: Plan, core: np.ndarray, point: Rational) -> Counts | None:
    """The counts from the kernel's floats and short fractions, or None if they do not decide."""
    from cograph_gui.engine.counting.certified_counts import enclosing_folds

    roots = len(plan) - int(np.frombuffer(plan.branches, np.int32).sum())
    for lower, upper, work in enclosing_folds(plan, point):
        held = work[4 * (roots - len(core)) : 4 * roots].reshape(-1, 4)
        fractions = held.view(np.int64)[:, 2:].tolist()
        ups, downs = (
            [
                Rational(top, bottom) if bottom > 0 else None if bottom == 0 else from_float(rounded)
                for (top, bottom), rounded in zip(fractions, held[:, side].tolist(), strict=True)
            ]
            for side in (0, 1)
        )
        counts = _finished(Counts(*upper), core, ups)
        if (lower, downs) == (upper, ups) or counts == _finished(Counts(*lower), core, downs):
            return counts
    return None
