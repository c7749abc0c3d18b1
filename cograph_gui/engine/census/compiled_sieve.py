"""The census's compiled passes over a batch of graphs, known by their numbers. Importing this loads numba.

They discard a graph only when the kernel's bounds prove that it fails. `sieve.py` prepares their
arguments. Each is compiled by itself, so a search waits only for those that it uses.
The `census` benchmark needs their own copies of the plan and, modulo a prime, of the polynomial's rule.
"""

from __future__ import annotations

from typing import Any, NamedTuple, cast

import numpy as np

from cograph_gui.engine.census import enumeration
from cograph_gui.engine.census.extremes import Quantity
from cograph_gui.engine.compilation import Buffer, compiler
from cograph_gui.engine.counting.compiled_fold import fold_one
from cograph_gui.engine.counting.lanes import LANES
from cograph_gui.engine.counting.shared_plan import SharedPlan, share
from cograph_gui.engine.counting.sweeps import sweep
from cograph_gui.engine.graphs import tree_passes
from cograph_gui.engine.graphs.kinds import JOIN

FAILS, PASSES, UNDECIDED = 0, 1, 2
_PRIME = 2**31 - 1
_SUM = int(Quantity.SUM)
_POINTS = 2 * LANES
_ZERO, _ONE, _REDUCE = cast(Any, (np.int64(0), np.int64(1), np.True_))
"""Not literals, for each of which numba would compile the fold again."""
_ENERGY, _SPREAD, _SMALLEST_POSITIVE = (int(quantity) for quantity in list(Quantity)[:3])

_unrank = compiler.compile(enumeration.unrank)
_unrank_threshold = compiler.compile(enumeration.unrank_threshold)
_gather, _weigh = compiler.compile(tree_passes.gather), compiler.compile(tree_passes.weigh)


class Setting(NamedTuple):
    """A `Listing` of order at least 2 with its tables, and a `Matrix`. A `scale` of 0 means the degrees."""

    order: int
    threshold: bool
    forests: Buffer
    choices: Buffer
    edge: int
    non_edge: int
    per_degree: int
    per_vertex: int
    scale: int
    eccentricity: bool
    bound: int


@compiler.compile
def _buffers(order: int) -> tuple[Buffer, ...]:
    """A cotree's kinds and arities, a stack, and a table: a plan's five columns and four more."""
    kinds, arity = np.zeros(2 * order, np.uint8), np.zeros(2 * order, np.int32)
    return kinds, arity, np.zeros(3 * order, np.int64), np.zeros((9, order + 1), np.int32)


@compiler.compile
def _load(setting: Setting, rank: int, buffers: tuple[Buffer, ...]) -> tuple[int, int, float]:
    """Fill the table with what `plan_of` would give for a graph, with no allocation.

    Returns the plan's length, the cotree's depth and the mean eigenvalue.
    """
    kinds, arity, stack, table = buffers
    order = setting.order
    if setting.threshold:
        at = _unrank_threshold(order, rank, kinds, arity)
    else:
        at = _unrank(order, rank, setting.forests, setting.choices, kinds, arity, stack)
    rows, kinds = order - at, kinds[at:]
    twins, branches, diagonal, mass, offsets = table[0], table[1], table[2], table[3], table[4]
    nodes, leaves, parents, depths = table[5, :rows], table[6], table[7], table[8]
    _gather(kinds, arity[at:], nodes, twins, branches, stack)
    top = 0
    for row in range(rows):
        leaves[row], depths[row] = twins[row], 1
        for _ in range(branches[row]):
            top -= 1
            parents[stack[top]] = row
            leaves[row] += leaves[stack[top]]
            depths[row] = max(depths[row], depths[stack[top]] + 1)
        stack[top] = row
        top += 1
    trace, outside = 0.0, stack
    for row in range(rows - 1, -1, -1):
        joins = kinds[nodes[row]] == JOIN
        if row == rows - 1:
            outside[row] = 0
        else:
            outside[row] = outside[parents[row]] + (0 if joins else leaves[parents[row]] - leaves[row])
        degree = outside[row] + (leaves[row] - 1 if joins else 0)
        diagonal[row] = setting.per_degree * degree + setting.per_vertex * (order - 1)
        mass[row] = setting.scale or max(degree, 1)
        trace += float(twins[row]) * diagonal[row] / mass[row]
    depth = depths[rows - 1]
    _weigh(kinds, nodes, 0 if setting.eccentricity else setting.edge, setting.non_edge, diagonal, offsets)
    if setting.eccentricity and twins[rows - 1]:  # the root's leaves get a join of their own
        if branches[rows - 1] > 1:
            twins[rows], branches[rows], mass[rows], twins[rows - 1] = twins[rows - 1], 1, 1, 0
            rows += 1
        if branches[rows - 1]:
            offsets[rows - 2] -= 1
        diagonal[rows - 1], offsets[rows - 1] = -1, 1
    return rows, depth, trace / order


@compiler.compile
def _plan(table: Buffer, rows: int) -> Buffer:
    return table[0, :rows], table[1, :rows], table[2, :rows], table[3, :rows], table[4, :rows]


@compiler.compile
def _integral(plan: Buffer, order: int, lowest: int, work: Buffer) -> int:
    """Walk up through the integers from below every eigenvalue, looking for one between two of them."""
    last, point = order, lowest
    while last:
        zeros, least, most = fold_one(plan, point, _ONE, 0.0, 0.0, _REDUCE, work)
        if least != most:
            return UNDECIDED
        if most + zeros != last:
            return FAILS
        last, point = most, point + 1
    return PASSES


@compiler.compile
def _meets(plan: Buffer, condition: Buffer, work: Buffer) -> int:
    """Test one graph against a condition on its counts: `PASSES`, `FAILS` or `UNDECIDED`.

    The condition is 14 floats: the least total allowed, two terms, and the greatest total allowed. A term is
    a point (p, q, low, high), and the factors for the numbers of eigenvalues above it and equal to it.
    """
    total = 0.0
    for at in (1, 7):
        p, q, low, high = int(condition[at]), int(condition[at + 1]), condition[at + 2], condition[at + 3]
        if condition[at + 4] or condition[at + 5]:
            zeros, least, most = fold_one(plan, p, q, low, high, _REDUCE, work)
            if least != most:
                return UNDECIDED
            total += condition[at + 4] * most + condition[at + 5] * zeros
    return PASSES if condition[0] <= total <= condition[13] else FAILS


@compiler.compile
def sift(setting: Setting, ranks: Buffer, depth: int, integral_from: int, conditions: Buffer) -> Buffer:
    """For each graph, `PASSES`, `FAILS` or `UNDECIDED`.

    A `depth` of −1, or an `integral_from` of 0, switches that filter off.
    """
    buffers, work = _buffers(setting.order), np.empty(4 * setting.order + 4)
    verdicts = np.zeros(len(ranks), np.int8)
    for index in range(len(ranks)):
        rows, own_depth, _ = _load(setting, ranks[index], buffers)
        if depth >= 0 and own_depth != depth:
            continue
        plan = _plan(buffers[3], rows)
        verdict = _integral(plan, setting.order, integral_from, work) if integral_from else PASSES
        for number in range(len(conditions)):
            if verdict != FAILS:
                met = _meets(plan, conditions[number], work)
                verdict = verdict if met == PASSES else met
        verdicts[index] = verdict
    return verdicts


@compiler.compile
def _polynomial_at(plan: Buffer, point: int, stack: Buffer) -> int:
    """det(point · I − M), modulo the prime."""
    twins, branches, diagonal, mass, offsets = plan
    top, leading = 0, 1
    for row in range(len(twins)):
        leaf = (point * mass[row] - diagonal[row]) % _PRIME
        p, q = 1, 0
        for _ in range(twins[row]):
            p, q, leading = p * leaf % _PRIME, (q * leaf + p) % _PRIME, leading * mass[row] % _PRIME
        for _ in range(branches[row]):
            top -= 2
            p, q = p * stack[top] % _PRIME, (q * stack[top] + p * stack[top + 1]) % _PRIME
        stack[top], stack[top + 1] = (p - offsets[row] * q) % _PRIME, q
        top += 2
    value, power = stack[0], _PRIME - 2
    while power and leading != 1:  # dividing by the leading coefficient, with Fermat's little theorem
        value = value * leading % _PRIME if power & 1 else value
        leading, power = leading * leading % _PRIME, power >> 1
    return value


@compiler.compile
def fingerprints(setting: Setting, ranks: Buffer) -> Buffer:
    """Each characteristic polynomial at two points, modulo a prime: cospectral graphs always agree."""
    buffers, prints = _buffers(setting.order), np.zeros(len(ranks), np.int64)
    for index in range(len(ranks)):
        plan = _plan(buffers[3], _load(setting, ranks[index], buffers)[0])
        for point in (0x2545F491, 0x4F6CDD1D):
            prints[index] = prints[index] * _PRIME + _polynomial_at(plan, point, buffers[2])
    return prints


@compiler.compile
def _tighten(shared: SharedPlan, lanes: Buffer, above: Buffer, first: int, stop: int) -> None:
    """Count at the points in the even lanes, and so narrow the brackets of eigenvalues `first` to `stop`."""
    points, directions, lows, highs = lanes[0, :_POINTS], lanes[1, :_POINTS], lanes[2], lanes[3]
    for lane in range(0, _POINTS, 2):
        points[lane + 1], directions[lane], directions[lane + 1] = points[lane], -1.0, 1.0
    sweep(shared, points, directions, above)
    for lane in range(0, _POINTS, 2):
        if first < above[lane]:
            at = min(int(above[lane]), stop) - 1
            lows[at] = max(lows[at], points[lane])
        if above[lane + 1] < stop:
            at = max(int(above[lane + 1]), first)
            highs[at] = min(highs[at], points[lane])
    for step in range(1, stop - first):  # the eigenvalues fall
        lows[stop - 1 - step] = max(lows[stop - 1 - step], lows[stop - step])
        highs[first + step] = min(highs[first + step], highs[first + step - 1])


@compiler.compile
def measure(
    setting: Setting, ranks: Buffer, quantity: int, index: int, side: int, floor: float, ceiling: float
) -> Buffer:
    """A lower and an upper bound on `side` times a quantity of each graph: both −∞ where it has none.

    Narrowing stops once a graph is proved to lie outside [floor, ceiling]. With an infinite ceiling, the
    floor rises to the best that is proved so far.
    """
    order, pairs = setting.order, _POINTS // 2
    buffers, work, above = _buffers(order), np.empty(4 * order + 4), np.zeros(_POINTS)
    lanes, wanted = np.zeros((4, max(_POINTS, order))), np.zeros(order, np.int64)
    points, lows, highs = lanes[0], lanes[2], lanes[3]
    slack = 1e-14 * order * order * setting.bound  # far more than the roundings of the mean and of one sum
    bounds = np.empty((len(ranks), 2))
    for at in range(len(ranks)):
        rows, _, mean = _load(setting, ranks[at], buffers)
        plan, first, stop = _plan(buffers[3], rows), 0, order
        if quantity == _SMALLEST_POSITIVE:
            _, least, index = fold_one(plan, _ZERO, _ONE, 0.0, 0.0, _REDUCE, work)
            if least != index or index == 0:
                bounds[at, 0], bounds[at, 1] = -np.inf, np.inf if index else -np.inf
                continue
        if quantity != _ENERGY and quantity != _SPREAD:
            first, stop = 0 if quantity == _SUM else index - 1, index
        for i in range(first, stop):
            lows[i], highs[i] = -setting.bound, setting.bound
        for pair in range(pairs):  # most eigenvalues lie near the mean, so the first points crowd there
            if quantity == _ENERGY:
                points[2 * pair] = mean + slack + (setting.bound - mean) * (pair / pairs) ** 3
            else:
                points[2 * pair] = mean + setting.bound * ((2 * pair + 1) / pairs - 1) ** 3
        shared, low, high = share(plan), 0.0, 0.0
        for turn in range(200):
            _tighten(shared, lanes, above, first, stop)
            if quantity == _ENERGY:
                low, high, count = 0.0, 0.0, 0
                for i in range(order):
                    if highs[i] > mean + 2 * slack:
                        wanted[count] = i
                        count += 1
                    low, high = low + 2 * max(lows[i] - mean, 0.0), high + 2 * max(highs[i] - mean, 0.0)
            elif quantity == _SPREAD:
                low, high = lows[0] - highs[order - 1], highs[0] - lows[order - 1]
                wanted[0], wanted[1], count = 0, order - 1, 2
            else:
                low, high, count = 0.0, 0.0, stop - first
                for i in range(first, stop):
                    low, high, wanted[i - first] = low + lows[i], high + highs[i], i
            low, high = (low - slack, high + slack) if side > 0 else (-high - slack, slack - low)
            if high < floor or low > ceiling or high - low < 1e3 * slack or count == 0:
                break
            for pair in range(pairs):
                slot = pair % count
                i = wanted[(slot + turn * pairs) % count]
                part = (pair // count + 1) / ((pairs - 1 - slot) // count + 2)
                start = max(lows[i], mean) if quantity == _ENERGY else lows[i]
                points[2 * pair] = start + (highs[i] - start) * part
        bounds[at, 0], bounds[at, 1] = low, high
        if ceiling == np.inf:
            floor = max(floor, low)
    return bounds
