"""Certified counts from the compiled kernel, in floats or in pairs of them. Importing this loads numba."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from cograph_gui.engine.counting import compiled_fold
from cograph_gui.engine.counting.fold_plan import Plan
from cograph_gui.engine.counting.shared_plan import columns
from cograph_gui.engine.matrices import may_be_eigenvalue
from cograph_gui.engine.numbers import Rational, from_float, to_float
from cograph_gui.engine.processors import PROCESSORS, in_parallel
from cograph_gui.engine.progress import report
from cograph_gui.engine.surds import Real, Surd

Triple = tuple[int, int, int]
_ROWS_A_TASK = 20_000_000


def enclose(point: Real) -> tuple[float, float]:
    """Floats that enclose the point: the nearest on each side, or for a surd two that are very near."""
    if isinstance(point, Surd):
        low, high = point.enclosure(128)
        return enclose(low)[0], enclose(high)[1]
    near = to_float(point)
    error = from_float(near) - point
    return math.nextafter(near, -math.inf) if error > 0 else near, math.nextafter(
        near, math.inf
    ) if error < 0 else near


def small_fraction(point: Real) -> tuple[int, int]:
    """The point's numerator and denominator if they are small enough for the compiled fold, else (0, 0)."""
    if isinstance(point, Surd):
        return 0, 0
    return (int(point.p), int(point.q)) if max(abs(point.p), point.q) < compiled_fold.SMALL_POINT else (0, 0)


def enclosing_folds(plan: Plan, point: Rational) -> Iterator[tuple[Triple, Triple, np.ndarray]]:
    """The counts when rounding down and when rounding up, and the stack that `fold_one` left.

    Where true zeros are possible a second attempt follows, which keeps fractions exact for longer.
    """
    arrays, work = columns(plan), np.empty(4 * plan.height + 4)
    p, q = small_fraction(point) if may_be_eigenvalue(point, plan.scale) else (0, 0)
    rounds_a_leaf = q * plan.bound * (plan.scale or plan.order * plan.heaviest) >= 2**52
    if rounds_a_leaf or plan.heaviest > 2**20:  # or an offset times a fraction's terms would be rounded
        p = q = 0
    for reduce in (False, True) if q else (False,):
        zeros, least, most = compiled_fold.fold_one(arrays, p, q, *enclose(point), reduce, work)
        least, most = least - plan.auxiliary, most - plan.auxiliary
        yield (plan.order - zeros - least, zeros, least), (plan.order - zeros - most, zeros, most), work


def filtered_count(plan: Plan, point: Rational) -> Triple | None:
    """The numbers of eigenvalues below, at and above the point, or None if 100 bits do not decide them."""
    for lower, upper, _ in enclosing_folds(plan, point):
        if lower == upper:
            return lower
    head = to_float(point)
    tails = np.array(enclose(point - from_float(head)))
    most, least = above_wide(plan, np.array([head, head]), np.array([1.0, -1.0]), tails).tolist()
    return (plan.order - most, 0, most) if least == most else None


def above_wide(plan: Plan, points: np.ndarray, directions: np.ndarray, tails: np.ndarray) -> np.ndarray:
    """What `Sweeper.above` gives, at the points `points + tails` and to about 100 bits."""
    lanes = compiled_fold.WIDE_LANES
    size = -(-len(points) // lanes) * lanes
    arrays, above = columns(plan), np.empty(size, np.int64)
    x, x_low, up = (np.resize(each, size) for each in (points, tails, directions))
    step = lanes * max(1, min(-(-size // lanes // PROCESSORS), _ROWS_A_TASK // (lanes * len(plan))))

    def task(start: int) -> int:
        part = slice(start, start + step)
        compiled_fold.sweep_wide(arrays, x[part], x_low[part], up[part], above[part], plan.height)
        return start

    for start in in_parallel(task, range(0, size, step)):
        report("Counting", start / size)
    return above[: len(points)] - plan.auxiliary
