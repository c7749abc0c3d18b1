"""The census's compiled first pass.

It discards a cograph only when the kernel's bounds prove that it fails.
"""

from __future__ import annotations

import numpy as np

from cograph_gui.engine.census import enumeration
from cograph_gui.engine.compilation import Buffer, compiler
from cograph_gui.engine.counting.compiled_fold import LANES, fold_one, sweep, workspace
from cograph_gui.engine.graphs import tree_passes
from cograph_gui.engine.graphs.kinds import JOIN

CONNECTED, THRESHOLD, INTEGRAL, BORDERENERGETIC, FINGERPRINT = 1, 2, 4, 8, 16
FAILS, PASSES, UNDECIDED = 0, 1, 2

_unrank, _gather, _weigh = (
    compiler.compile(enumeration.unrank),
    compiler.compile(tree_passes.gather),
    compiler.compile(tree_passes.weigh),
)


@compiler.compile
def _integral(plan: Buffer, order: int, work: Buffer) -> int:
    """Walk up through the integers, looking for an eigenvalue between two of them."""
    last = order
    for point in range(-(order // 2) - 1, order):
        zeros, least, most = fold_one(plan, point, 1, 0.0, 0.0, True, work)
        if least != most:
            return UNDECIDED
        if most + zeros != last:
            return FAILS
        last = most
    return PASSES


@compiler.compile
def _misses_energy(plan: Buffer, order: int, lanes: Buffer, above: Buffer, work: Buffer) -> bool:
    """Whether the positive eigenvalues are proved not to add up to n − 1."""
    _, positive, most = fold_one(plan, 0, 1, 0.0, 0.0, True, work.reshape(-1))
    if positive != most or positive == 0:
        return most == 0
    points, directions, lows, highs = lanes[0], lanes[1], lanes[2], lanes[3]
    for i in range(positive):
        lows[i], highs[i] = 0.0, order / np.sqrt(i + 1)  # Σλ² < n²
    pairs = LANES // 2
    for _ in range(40):
        for pair in range(pairs):
            i = pair % positive
            share = (pair // positive + 1) / ((pairs - 1 - i) // positive + 2)
            points[2 * pair] = points[2 * pair + 1] = lows[i] + (highs[i] - lows[i]) * share
            directions[2 * pair], directions[2 * pair + 1] = -1.0, 1.0
        sweep(plan, points, directions, above, points[:0], work)
        low = high = 0.0
        for i in range(positive):
            for pair in range(pairs):
                if i < above[2 * pair]:
                    lows[i] = max(lows[i], points[2 * pair])
                if i >= above[2 * pair + 1]:
                    highs[i] = min(highs[i], points[2 * pair])
            low += lows[i]
            high += highs[i]
        # Adding at most 12 numbers below 24 errs by less than 1e-12.
        if low - 1e-12 > order - 1 or high + 1e-12 < order - 1:
            return True
        if high - low < 1e-9:
            break
    return False


@compiler.compile
def _fingerprint(plan: Buffer, stack: Buffer) -> int:
    """The characteristic polynomial at one point, modulo 2⁶⁴: cospectral graphs always agree."""
    twins, branches, diagonal, _, offsets = plan
    top = 0
    for row in range(len(twins)):
        leaf = 0x2545F4914F6CDD1D - diagonal[row]
        p, q = 1, 0
        for _ in range(twins[row]):
            p, q = p * leaf, q * leaf + p
        for _ in range(branches[row]):
            top -= 2
            p, q = p * stack[top], q * stack[top] + p * stack[top + 1]
        stack[top], stack[top + 1] = p - offsets[row] * q, q
        top += 2
    return stack[0]


@compiler.compile
def _depth(branches: Buffer, stack: Buffer) -> int:
    top = 0
    for row in range(len(branches)):
        deepest = 0
        for _ in range(branches[row]):
            top -= 1
            deepest = max(deepest, stack[top])
        stack[top] = deepest + 1
        top += 1
    return stack[0]


@compiler.compile
def _meets(plan: Buffer, condition: Buffer, work: Buffer) -> int:
    """A condition is a required total, then two terms (p, q, low, high, weight of above, weight of equal)."""
    total = 0.0
    for at in (1, 7):
        p, q, low, high = int(condition[at]), int(condition[at + 1]), condition[at + 2], condition[at + 3]
        if condition[at + 4] or condition[at + 5]:
            zeros, least, most = fold_one(plan, p, q, low, high, True, work)
            if least != most:
                return UNDECIDED
            total += condition[at + 4] * most + condition[at + 5] * zeros
    return PASSES if total == condition[0] else FAILS


@compiler.compile
def sift(
    order: int,
    start: int,
    forests: Buffer,
    choices: Buffer,
    flags: int,
    depth: int,
    conditions: Buffer,
    out: Buffer,
) -> None:
    """Judge the cographs from number `start` on, one for each place in `out`; or fingerprint them.

    Order ≥ 2.
    """
    kinds, arity = np.zeros(2 * order, np.uint8), np.zeros(2 * order, np.int32)
    stack, table = np.zeros(3 * order, np.int64), np.ones((6, order), np.int32)
    columns, lanes, above = workspace(order, LANES), np.zeros((4, LANES)), np.zeros(LANES, np.int64)
    work = columns.reshape(-1)
    for index in range(len(out)):
        at = _unrank(order, start + index, forests, choices, kinds, arity, stack)
        out[index] = FAILS
        if flags & CONNECTED and kinds[-1] != JOIN:
            continue
        rows = order - at
        plan = table[0, :rows], table[1, :rows], table[2, :rows], table[3, :rows], table[4, :rows]
        height = _gather(kinds[at:], arity[at:], table[5], plan[0], plan[1], stack)
        if (flags & THRESHOLD and height > 1) or (depth >= 0 and _depth(plan[1], stack) != depth):
            continue
        for row in range(rows):
            plan[2][row] = 0
        _weigh(kinds[at:], table[5, :rows], 1, 0, plan[2], plan[4])
        if flags & FINGERPRINT:
            out[index] = _fingerprint(plan, stack)
            continue
        verdict = _integral(plan, order, work) if flags & INTEGRAL else PASSES
        for number in range(len(conditions)):
            if verdict != FAILS:
                met = _meets(plan, conditions[number], work)
                verdict = verdict if met == PASSES else met
        if verdict != FAILS and flags & BORDERENERGETIC:
            verdict = FAILS if _misses_energy(plan, order, lanes, above, columns) else UNDECIDED
        out[index] = verdict
