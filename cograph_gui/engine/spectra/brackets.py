"""Certified brackets for all the eigenvalues of a plan, from sweeps in floats."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from cograph_gui.engine.counting.counts import Counts, count_plan
from cograph_gui.engine.counting.fold_plan import Plan
from cograph_gui.engine.counting.shared_plan import columns
from cograph_gui.engine.counting.sweeps import Sweeper
from cograph_gui.engine.lazy import Converted
from cograph_gui.engine.numbers import Rational, from_float
from cograph_gui.engine.processors import PROCESSORS, in_parallel
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.bisection import Bracket, exact_cut, exact_scale, split_until
from cograph_gui.engine.spectra.root_search import search

FINEST = 1e-12
"""Narrower brackets than this come from exact bisection."""
_ROWS_A_TASK = 16_000_000


def _twin_cuts(plan: Plan, most: int) -> list[tuple[int, Counts]]:
    """Exact counts at the commonest integer eigenvalues that twins account for, and at both bounds."""
    twins, _, diagonal, mass, _ = columns(plan)
    chosen = (twins > 1) & (diagonal % np.maximum(mass, 1) == 0)
    values, rows = np.unique(diagonal[chosen] // mass[chosen], return_counts=True)
    points = {-plan.bound, 0, plan.bound, *values[np.argsort(-rows)[:most]].tolist()}
    return [(point, count_plan(plan, Rational(point))) for point in sorted(points)]


def _grid(plan: Plan, cuts: list[tuple[int, Counts]], size: int) -> np.ndarray:
    """Points that crowd near zero, as the eigenvalues do, and avoid the cuts."""
    reach = np.arcsinh(plan.bound)
    return np.setdiff1d(np.sinh(np.linspace(-reach, reach, size)[1:-1] + 1e-3), [point for point, _ in cuts])


def _estimates(sweeper: Sweeper, tolerance: float) -> tuple[np.ndarray, np.ndarray]:
    """A float near each eigenvalue, ascending, and which of them are proved to be exact."""
    plan = sweeper.plan
    cuts = _twin_cuts(plan, len(plan))
    estimates, exact = np.empty(plan.order), np.zeros(plan.order, bool)
    grid = _grid(plan, cuts, 128 * PROCESSORS)
    below = plan.order - sweeper.above(grid, np.ones(len(grid)))
    rows = []
    for (low, at_low), (high, at_high) in pairwise(cuts):
        first, stop = at_low.below + at_low.equal, at_high.below
        estimates[at_low.below : first], exact[at_low.below : first] = low, True
        inside = (grid > low) & (grid < high)
        ends = np.concatenate([[low], grid[inside], [high]])
        ranks = np.maximum.accumulate(np.concatenate([[first], below[inside].clip(first, stop), [stop]]))
        rows.append(np.column_stack([ends[:-1], ends[1:], ranks[:-1], ranks[1:]])[ranks[:-1] < ranks[1:]])
    brackets = np.concatenate(rows)
    work = len(sweeper.shared.nodes) * len(plan)
    shares = PROCESSORS * (1 + work // (_ROWS_A_TASK * PROCESSORS)) if sweeper.compiled else 1
    brackets = brackets[np.argsort(brackets[:, 2] - brackets[:, 3])]
    signs = plan.order + plan.auxiliary

    def task(share: int) -> int:
        with np.errstate(all="ignore"):  # a fit that fails gives NaN, and is not used
            sweeper.version(search)(
                sweeper.shared, signs, brackets[share::shares].copy(), tolerance, estimates
            )
        return share

    for share in in_parallel(task, range(shares)):
        report("Locating eigenvalues", (share + 1) / shares)
    return estimates, exact


def _cell(values: np.ndarray, places: int) -> tuple[np.ndarray, np.ndarray]:
    """Floats surely inside the range that rounds to the same decimal as each value.

    Past 15 digits it is empty.
    """
    scale = 10.0 ** min(places, 30)
    middle = np.rint(values * scale)
    reach = 0.5 - 4 * np.spacing(np.abs(middle) + 1)
    return (middle - reach) / scale, (middle + reach) / scale


def _certify(
    sweeper: Sweeper, estimates: np.ndarray, exact: np.ndarray, radius: float, places: int
) -> tuple[np.ndarray, ...]:
    """Disjoint brackets (lows, highs, firsts, stops), each proved to hold eigenvalues first … stop − 1."""
    firsts = np.flatnonzero(np.concatenate([[True], (np.diff(estimates) > 0) | (exact[1:] != exact[:-1])]))
    centres, proved = estimates[firsts], exact[firsts]
    radii = np.where(proved, 0, np.maximum(radius, 2 * np.spacing(np.abs(centres))))
    fences = (centres[:-1] + centres[1:]) / 2
    lows = np.maximum(centres - radii, np.concatenate([[-np.inf], fences]))
    highs = np.minimum(centres + radii, np.concatenate([fences, [np.inf]]))
    floors, ceilings = _cell(centres, places)  # staying within one decimal saves an exact count later
    fits = (floors < centres) & (centres < ceilings)
    lows, highs = (
        np.where(fits, np.maximum(lows, floors), lows),
        np.where(fits, np.minimum(highs, ceilings), highs),
    )
    plan, wide = sweeper.plan, False
    while True:
        stops = np.append(firsts[1:], plan.order)
        if (open_ := np.flatnonzero(~proved)).size == 0:
            return lows, highs, firsts, stops
        points = np.concatenate([lows[open_], highs[open_]])
        above = (sweeper.above_closely if wide else sweeper.above)(points, np.repeat([-1.0, 1.0], len(open_)))
        least, most = np.split(above, 2)
        proved[open_] = (least >= plan.order - firsts[open_]) & (most <= plan.order - stops[open_])
        if wide:  # the estimate itself was off: widen, and merge with whatever that reaches
            margin = np.where(proved, 0, 2 * (highs - lows) + radius)
            lows = np.minimum.accumulate((lows - margin)[::-1])[::-1]
            highs = np.maximum.accumulate(highs + margin)
            heads = np.flatnonzero(np.concatenate([[True], lows[1:] >= highs[:-1]]))
            proved = proved[heads] & (np.diff(heads, append=len(lows)) == 1)
            lows, highs, firsts = lows[heads], np.maximum.reduceat(highs, heads), firsts[heads]
        wide = True


def all_brackets(sweeper: Sweeper, places: int) -> Sequence[Bracket]:
    """Every eigenvalue, ascending, in disjoint brackets that each round to one decimal of `places` places.

    Integers, and multiples of 1/scale, are found exactly. O(rows²) float operations, in parallel.
    Their ends become rationals only when they are read, since few callers read them all.
    """
    plan, width = sweeper.plan, max(10.0 ** -min(places + 1, 20), FINEST)
    lows, highs, firsts, stops = _certify(sweeper, *_estimates(sweeper, width / 8), 0.4 * width, places)
    floors, ceilings = _cell((lows + highs) / 2, places)
    scale = exact_scale(plan.scale)
    slack = 0 if scale == 1 else 2 * np.spacing(np.abs(highs * scale) + 1)  # for the rounded products
    no_multiple = np.floor(lows * scale - slack) + 1 >= highs * scale + slack
    settled = (highs - lows <= width) & no_multiple & (floors <= lows) & (highs <= ceilings)
    suspect = (highs > lows) & ~settled
    limit, counter = from_float(width), partial(count_plan, plan)

    def cut(bracket: Bracket) -> Rational | None:
        low, high = bracket[:2]
        return (low + high) / 2 if high - low > limit else exact_cut(low, high, places, scale)

    found: list[Any] = list(zip(lows.tolist(), highs.tolist(), firsts.tolist(), stops.tolist(), strict=True))
    for at in np.flatnonzero(suspect)[::-1].tolist():
        found[at : at + 1] = split_until(counter, _in_rationals(found[at]), cut)
    return Converted(found, _in_rationals)


def _in_rationals(row: tuple[Any, ...]) -> Bracket:
    return row if isinstance(row, Bracket) else Bracket(from_float(row[0]), from_float(row[1]), *row[2:])


def survey(sweeper: Sweeper, bins: int) -> list[Bracket]:
    """The spectrum in about this many brackets, for a tree too large to separate every eigenvalue.

    O(rows · bins).
    """
    plan = sweeper.plan
    cuts = _twin_cuts(plan, 8)
    grid = _grid(plan, cuts, bins)
    bounds = sweeper.above(np.repeat(grid, 2), np.tile([-1.0, 1.0], len(grid))).reshape(-1, 2).tolist()
    marks = [(Rational(point), counts) for point, counts in cuts]
    for point, (least, most) in zip(grid.tolist(), bounds, strict=True):
        if least == most:
            marks.append((from_float(point), Counts(plan.order - most, 0, most)))
    marks.sort()
    found = []
    for (low, at_low), (high, at_high) in pairwise(marks):
        found.append(Bracket(low, low, at_low.below, at_low.below + at_low.equal))
        found.append(Bracket(low, high, at_low.below + at_low.equal, at_high.below))
    return [bracket for bracket in found if bracket.stop > bracket.first]
