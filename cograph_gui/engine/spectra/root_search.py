"""The search that estimates every eigenvalue in a set of brackets. It proves nothing itself."""

from __future__ import annotations

import numpy as np

from cograph_gui.engine.compilation import Buffer, compiler
from cograph_gui.engine.counting.lanes import LANES
from cograph_gui.engine.counting.shared_plan import SharedPlan
from cograph_gui.engine.counting.sweeps import sweep_slopes

LOW, HIGH, FIRST, STOP, POINT, LAST_POINT, LAST_SLOPE, LAST_STEP, LAST_REST = range(9)


@compiler.shared
def _estimate(x: float, slope: float, last_x: float, last_slope: float, count: float) -> float:
    """Fit (log det)′ ≈ count/(x − λ) + B at two points, B standing for all the other eigenvalues."""
    gap = last_x - x
    product = count * gap / (slope - last_slope)  # (x − λ)(last_x − λ)
    larger = -(gap + np.copysign(np.sqrt(gap * gap + 4 * product), gap)) / 2
    return x + product / larger


def search(shared: SharedPlan, order: int, brackets: Buffer, tolerance: float, estimates: Buffer) -> None:
    """Each row of `brackets` is (low, high, first, stop), and holds eigenvalues first … stop − 1.

    Halves a bracket while that separates eigenvalues, then follows the fitted pole. All open
    brackets share each pass. Eigenvalues that never separate get the same estimate.
    """
    capacity = int((brackets[:, STOP] - brackets[:, FIRST]).sum()) + LANES
    live = np.full((capacity, 9), np.nan)
    points, above, slopes = np.zeros(capacity), np.zeros(capacity), np.zeros(capacity)
    size = len(brackets)
    for i in range(size):
        for column in range(4):
            live[i, column] = brackets[i, column]
        live[i, POINT] = (brackets[i, LOW] + brackets[i, HIGH]) / 2
    while size:
        for i in range(size):
            points[i] = live[i, POINT]
        padded = (size + LANES - 1) // LANES * LANES
        sweep_slopes(shared, points[:padded], above[:padded], slopes[:padded])
        for i in range(size - 1, -1, -1):
            row, x = live[i], points[i]
            below = min(max(order - above[i], row[FIRST]), row[STOP])
            if row[FIRST] < below < row[STOP]:
                other = live[size]
                size += 1
                other[LOW], other[HIGH], other[FIRST], other[STOP] = x, row[HIGH], below, row[STOP]
                row[HIGH], row[STOP] = x, below
                other[POINT], row[POINT] = (x + other[HIGH]) / 2, (row[LOW] + x) / 2
                other[LAST_POINT] = row[LAST_POINT] = x
                other[LAST_SLOPE] = row[LAST_SLOPE] = slopes[i]
                other[LAST_STEP] = row[LAST_STEP] = other[LAST_REST] = row[LAST_REST] = np.inf
                continue
            row[LOW if below == row[FIRST] else HIGH] = x
            count, middle = row[STOP] - row[FIRST], (row[LOW] + row[HIGH]) / 2
            guess = _estimate(x, slopes[i], row[LAST_POINT], row[LAST_SLOPE], count)
            step = abs(guess - x)
            inside = row[LOW] <= guess <= row[HIGH]
            if not inside:  # the fit has two poles, mirror images about the two points
                guess = x + row[LAST_POINT] - guess
                step = abs(guess - x)
                inside = row[LOW] <= guess <= row[HIGH]
            closed = row[HIGH] - row[LOW] <= tolerance or not row[LOW] < middle < row[HIGH]
            rest = slopes[i] - 1 / (x - guess)  # the fit's B, whose error moves the guess by step² as much
            arrived = step <= tolerance and abs(slopes[i]) * tolerance >= 0.5
            steady = step < 0.01 * row[LAST_STEP] and step * step * abs(rest - row[LAST_REST]) <= tolerance
            if closed or (inside and count == 1 and (arrived or steady)):
                for index in range(int(row[FIRST]), int(row[STOP])):
                    estimates[index] = guess if inside else middle
                size -= 1
                for column in range(9):
                    row[column] = live[size, column]
                continue
            if inside and step < tolerance / 4:  # step just past a multiple root, to close the bracket
                guess += np.copysign(tolerance / 4, middle - x)
            trusted = row[LOW] < guess < row[HIGH] and step < 0.7 * row[LAST_STEP]
            row[POINT] = guess if trusted else middle
            row[LAST_STEP] = step if trusted else np.inf
            row[LAST_POINT], row[LAST_SLOPE], row[LAST_REST] = x, slopes[i], rest
