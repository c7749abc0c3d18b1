"""The compiled counting kernel: the fold of `fold_plan.py` with directed rounding, in two widths.

`fold_one` folds one point in both directions in floats, while keeping short fractions exact, and
`sweep_wide` folds many points in pairs of floats. Importing this loads numba. Both are copies of
the recurrence, for the `counts` benchmark: the first for a count, the second for one beside an eigenvalue.

Direction +1 rounds every live value up, and so counts for the matrix plus something positive
semidefinite; −1 rounds down. The counts of the two directions enclose the true ones. Rounding
is directed by a nudge: a result within two roundings of the truth, moved by 2⁻⁵¹ of its size,
is on the right side of it. A value smaller than TINY moves to ±2·TINY on that side, so nothing
is ever zero, overflows or underflows.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numba import float64, njit
from numba.extending import intrinsic

from cograph_gui.engine.compilation import Buffer, compiler

WIDE_LANES = 16
NUDGE = 2.0**-51
WIDE_NUDGE = 2.0**-100
TINY = 1e-100
WORD = 1 << 31
"""Fractions whose terms stay below this can be added in 64 bits."""
SMALL_POINT = 1 << 27
"""A point whose terms stay below this gives leaf values that floats hold exactly."""
INEXACT = -1


_inline = njit(inline="always", error_model="numpy")


@_inline
def _nudged(value: float, by: float) -> float:
    return value + by * abs(value)


@_inline
def _nonzero(value: float, direction: float) -> float:
    return np.copysign(2 * TINY, direction) if abs(value) < TINY else value


@_inline
def _leaf(diagonal: float, mass: float, point: float, by: float) -> float:
    return _nonzero(diagonal - (point if mass == 1 else _nudged(point * mass, -by)), by)


@intrinsic
def _fma(context: Any, a: Any, b: Any, c: Any) -> Any:
    return float64(float64, float64, float64), lambda _context, builder, _types, values: builder.fma(*values)


@_inline
def _two_sum(a: float, b: float) -> tuple[float, float]:
    high = a + b
    part = high - a
    return high, (a - (high - part)) + (b - part)


@_inline
def _wide_add(a: float, a_low: float, b: float, b_low: float, by: float) -> tuple[float, float]:
    """The nudge, 64 roundings of the low parts, also covers the product or reciprocal that made each term."""
    high, low = _two_sum(a, b)
    high, low = _two_sum(high, low + a_low + b_low + by * (abs(a) + abs(b)))
    return _nonzero(high, by), 0.0 if abs(high) < TINY else low


@_inline
def _wide_times(a: float, a_low: float, factor: float) -> tuple[float, float]:
    high = a * factor
    return high, _fma(a, factor, -high) + a_low * factor


@_inline
def _wide_inverse(a: float, a_low: float) -> tuple[float, float]:
    high = 1 / a
    return high, high * (_fma(-high, a, 1.0) - high * a_low)


@compiler.compile
def sweep_wide(
    plan: Buffer, points: Buffer, tails: Buffer, directions: Buffer, above: Buffer, height: int
) -> None:
    """Count the eigenvalues above `points + tails` with about 100 bits; a multiple of WIDE_LANES of them."""
    twins, branches, diagonal, mass, offsets = plan
    rows = np.empty((2 * height + 6, WIDE_LANES))
    by, total, high, low = rows[0], rows[1], rows[2], rows[3]
    for start in range(0, len(points), WIDE_LANES):
        x, x_low = points[start : start + WIDE_LANES], tails[start : start + WIDE_LANES]
        for lane in range(WIDE_LANES):
            by[lane] = directions[start + lane] * WIDE_NUDGE
            total[lane] = 0.0
        top = 4
        for row in range(len(twins)):
            t, d, m, offset = float(twins[row]), float(diagonal[row]), float(mass[row]), float(offsets[row])
            for lane in range(WIDE_LANES):
                a, b = _wide_times(x[lane], x_low[lane], -m)
                a, b = _wide_add(d, 0.0, a, b, by[lane])
                total[lane] += t if a > 0 else 0.0
                a, b = _wide_inverse(a, b)
                a, b = _wide_times(a, b, t)
                high[lane], low[lane] = _wide_add(a, b, 0.0, 0.0, -by[lane])
            for _ in range(branches[row]):
                top -= 2
                child, child_low = rows[top], rows[top + 1]
                for lane in range(WIDE_LANES):
                    high[lane], low[lane] = _wide_add(
                        high[lane], low[lane], child[lane], child_low[lane], -by[lane]
                    )
            result, result_low = rows[top], rows[top + 1]
            for lane in range(WIDE_LANES):
                a, b = _wide_inverse(high[lane], low[lane])
                a, b = _wide_add(offset, 0.0, a, b, by[lane])
                total[lane] += (1.0 if a > 0 else 0.0) - (1.0 if high[lane] > 0 else 0.0)
                result[lane], result_low[lane] = _wide_inverse(a, b)
            top += 2
        for lane in range(WIDE_LANES):
            above[start + lane] = int(total[lane])


@_inline
def _fit(top: int, bottom: int, reduce: bool) -> tuple[int, int]:
    """The fraction with a positive denominator if its terms fit a word, else a denominator of INEXACT."""
    if reduce and max(abs(top), abs(bottom)) >= WORD:
        divisor = np.gcd(top, bottom)
        top, bottom = top // divisor, bottom // divisor
    if max(abs(top), abs(bottom)) >= WORD:
        return 0, INEXACT
    return (top, bottom) if bottom > 0 else (-top, -bottom)


@compiler.compile
def fold_one(
    plan: Buffer, p: int, q: int, low: float, high: float, reduce: bool, work: Buffer
) -> tuple[int, int, int]:
    """Count at the point p/q, or (q = 0) at a point known only to lie in [low, high].

    Returns the exact zeros met, and the eigenvalues above when rounding down and when rounding up.
    If those two agree, all three are the true counts. `reduce` pays for gcds to stay exact longer.
    `work` holds four numbers for each level of the plan's height.
    """
    twins, branches, diagonal, mass, offsets = plan
    words = work.view(np.int64)
    top = zeros = both = downs = ups = 0
    for row in range(len(twins)):
        t, offset = np.int64(twins[row]), np.int64(offsets[row])
        # s is numerator/denominator while the denominator is positive; zero there means some e is 0.
        if q:
            leaf = diagonal[row] * q - p * mass[row]
            both += t * (leaf > 0)
            zeros += t * (leaf == 0)
            vanished = t > 0 and leaf == 0
            leaf = leaf if leaf and t else 1
            numerator, denominator = _fit(t * q, leaf, reduce)
            s_up = s_down = t * q / leaf
        else:
            leaf_up = _leaf(diagonal[row], mass[row], low, NUDGE)
            leaf_down = _leaf(diagonal[row], mass[row], high, -NUDGE)
            ups += t * (leaf_up > 0)
            downs += t * (leaf_down > 0)
            vanished, numerator, denominator = False, 0, INEXACT
            s_up, s_down = t / leaf_up, t / leaf_down
        for _ in range(branches[row]):
            top -= 4
            s_up = _nudged(s_up, -NUDGE) + work[top]
            s_down = _nudged(s_down, NUDGE) + work[top + 1]
            child = words[top + 3]
            vanished |= child == 0
            if denominator > 0 and child > 0:
                numerator, denominator = _fit(
                    numerator * child + words[top + 2] * denominator, denominator * child, reduce
                )
            else:
                denominator = INEXACT
        if vanished or denominator > 0:
            if vanished:
                zeros -= 1
                numerator, denominator = 1, 0
            denominator += offset * numerator  # now 1/e = numerator/denominator
            both += (np.sign(numerator) * np.sign(denominator) > 0) - (numerator > 0 and not vanished)
            if denominator == 0:
                zeros += 1
                work[top] = work[top + 1] = 0.0
                words[top + 2], words[top + 3] = 1, 0
            else:
                reciprocal = numerator / denominator
                work[top], work[top + 1] = _nudged(reciprocal, -NUDGE), _nudged(reciprocal, NUDGE)
                words[top + 2], words[top + 3] = _fit(numerator, denominator, reduce)
        else:
            # A lone leaf's s has two roundings behind it and the reciprocal makes three: hence the
            # double nudge.
            s_up, s_down = _nonzero(s_up, -1.0), _nonzero(s_down, 1.0)
            e_up = _nonzero(offset + _nudged(1 / s_up, 2 * NUDGE), 1.0)
            e_down = _nonzero(offset + _nudged(1 / s_down, -2 * NUDGE), -1.0)
            ups += int(e_up > 0) - int(s_up > 0)
            downs += int(e_down > 0) - int(s_down > 0)
            work[top], work[top + 1] = _nudged(1 / e_up, -NUDGE), _nudged(1 / e_down, NUDGE)
            words[top + 3] = INEXACT
        top += 4
    return zeros, both + downs, both + ups
