"""Filtering a `Batch` by its floating-point bounds.

The graphs that these do not settle are decided exactly.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from cograph_gui.engine.census.batch import Batch
from cograph_gui.engine.census.conditions import Condition, Demand
from cograph_gui.engine.census.criteria import Filters
from cograph_gui.engine.census.extremes import Goal, Quantity
from cograph_gui.engine.counting.cores.dense_inertia import EPSILON
from cograph_gui.engine.graphs import bitsets
from cograph_gui.engine.numbers import Interval, Rational, to_float

Verdicts = tuple[np.ndarray, np.ndarray | bool]
"""For each graph, whether it may pass, and whether it surely does."""


def screened(rows: np.ndarray, filters: Filters) -> tuple[np.ndarray, np.ndarray, Batch]:
    """Discard the graphs, given as bitsets, that are proved to fail the filters.

    Returns the indices of the others, whether each of them is proved to pass, and their `Batch`.
    """
    shaped = np.ones(rows.shape[1], bool)
    if filters.connected:
        shaped &= bitsets.are_connected(rows)
    if "threshold" in filters.where:
        shaped &= bitsets.are_threshold(rows)
    if filters.depth is not None:
        shaped &= bitsets.are_cographs(rows)
    places, batch = np.flatnonzero(shaped), Batch.from_bitsets(rows[:, shaped], filters.matrix)
    sure = np.full(len(places), filters.depth is None)
    for test in _tests(filters):
        if len(batch):
            may, surely = test(batch)
            places, sure, batch = places[may], (sure & surely)[may], batch.only(may)
    return places, sure, batch


def _tests(filters: Filters) -> Iterator[Callable[[Batch], Verdicts]]:
    if "integral" in filters.where:
        yield lambda batch: (batch.may_be_integral(), True)
        yield lambda batch: (
            (np.ceil(batch.enclosures[..., 0]) <= batch.enclosures[..., 1]).all(axis=1),
            False,
        )
    if (inertia := filters.inertia) is not None:
        zero = Rational(0)
        intervals = Interval(zero, None), Interval(zero, zero, True, True), Interval(None, zero, False, False)
        for interval, total in zip(intervals, inertia, strict=True):
            yield partial(_meets, Demand(interval, total, total))
    yield from (partial(_holds, condition) for condition in filters.conditions)
    if "borderenergetic" in filters.where:
        yield _may_be_borderenergetic


def _meets(demand: Demand, batch: Batch) -> Verdicts:
    interval, least, most = demand
    start, stop = (np.zeros(len(batch), int),) * 2, (np.full(len(batch), batch.order),) * 2
    if interval.low is not None:
        start = batch.ranks(interval.low)[not interval.low_closed]
    if interval.high is not None:
        stop = batch.ranks(interval.high)[interval.high_closed]
    fewest, fullest = np.maximum(stop[0] - start[1], 0), np.maximum(stop[1] - start[0], 0)
    return (fullest >= least) & (fewest <= most), (fewest >= least) & (fullest <= most)


def _holds(condition: Condition, batch: Batch) -> Verdicts:
    may, sure = np.zeros((2, len(batch)), bool)
    sizes = batch.sizes * condition.uses_size
    for size in np.unique(sizes).tolist():
        if demand := condition.at(batch.order, size):
            _ = batch.enclosures  # once for all sizes
            may[sizes == size], sure[sizes == size] = _meets(demand, batch.only(sizes == size))
    return may, sure


def _may_be_borderenergetic(batch: Batch) -> Verdicts:
    (lows, highs), wanted = (
        bounds(batch, Goal(Quantity.ENERGY)),
        to_float(batch.kind.complete_energy(batch.order)),
    )
    return (lows <= wanted) & (highs >= wanted), False


def bounds(batch: Batch, goal: Goal) -> tuple[np.ndarray, np.ndarray]:
    """Lower and upper bounds on each graph's quantity, negated if the least is sought.

    The lower bound is −∞ for a graph that may lack the quantity, such as one with no positive eigenvalue.
    """
    lows, highs = batch.enclosures[:, ::-1].transpose(2, 0, 1)  # the largest eigenvalue first
    slack = 8 * batch.order**2 * EPSILON * np.abs(batch.enclosures).max(axis=(1, 2))  # for sums and the mean
    absent = doubtful = np.full(len(batch), goal.index > batch.order)
    index = min(goal.index, batch.order)
    match goal.quantity:
        case Quantity.ENERGY:
            mean = batch.means()[:, None]
            low, high = (2 * np.maximum(side - mean, 0).sum(axis=1) for side in (lows, highs))
        case Quantity.SPREAD:
            low, high = lows[:, 0] - highs[:, -1], highs[:, 0] - lows[:, -1]
        case Quantity.SMALLEST_POSITIVE:
            most, fewest = (batch.order - rank for rank in batch.ranks(Rational(0)).through)
            absent, doubtful, each = most == 0, fewest == 0, np.arange(len(batch))
            low, high = lows[each, most - 1], highs[each, np.maximum(fewest - 1, 0)]
        case Quantity.EIGENVALUE:
            low, high = lows[:, index - 1], highs[:, index - 1]
        case Quantity.SUM:
            low, high = lows[:, :index].sum(axis=1), highs[:, :index].sum(axis=1)
        case Quantity.MULTIPLICITY | Quantity.DISTINCT:
            touching, slack = lows[:, :-1] <= highs[:, 1:], 0
            low, high = batch.order - touching.sum(axis=1), np.full(len(batch), batch.order)
            if goal.quantity is Quantity.MULTIPLICITY:
                run = high = low = np.ones(len(batch), int)
                for column in touching.T:
                    high = np.maximum(high, run := np.where(column, run + 1, 1))
    low, high = (low - slack, high + slack) if goal.side > 0 else (-high - slack, slack - low)
    return np.where(doubtful, -np.inf, low), np.where(absent, -np.inf, high)
