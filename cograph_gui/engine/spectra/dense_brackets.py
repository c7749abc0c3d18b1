"""Certified brackets for all the eigenvalues of a whole matrix, from floating-point eigenvectors.

By a theorem of Kahan, k nearly orthonormal vectors with the residual R have k eigenvalues within
√2 ‖R‖ / σ of their estimates, σ being their least singular value. Once the brackets of all such
clusters are disjoint, each holds exactly its own.
"""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from cograph_gui.engine.counting.cores.dense_inertia import EPSILON
from cograph_gui.engine.counting.counts import Counter
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.numbers import Rational, from_float
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.bisection import Bracket, exact_cut, exact_scale, split_until


def _estimates(entries: np.ndarray, masses: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A float near each eigenvalue, ascending, and a bound on the length of its vector's residual."""
    # Long entries are split into a short integer and a fraction, after scaling them and the masses alike.
    size, longest = len(entries), int(np.abs(entries).sum(axis=1).max()).bit_length()
    shift = max(longest - 26, int(masses.max()).bit_length() - 300, 0)
    if int(masses.min()).bit_length() < shift - 300:
        raise LimitError("The weights are too large or too far apart for every eigenvalue to be located.")
    floats, masses = (entries >> shift).astype(float), np.asarray(masses / (1 << shift), float)
    fractions = np.asarray((entries & ((1 << shift) - 1)) / (1 << shift), float) if shift else None
    roots = np.sqrt(masses)[:, None]
    report("Locating eigenvalues", 0)
    values, vectors = np.linalg.eigh((floats if fractions is None else floats + fractions) / roots / roots.T)
    report("Locating eigenvalues", 0.5)
    if not np.linalg.norm(vectors.T @ vectors - np.eye(size)) < 1e-3:
        raise ArithmeticError("The linear algebra library gave eigenvectors that are not orthonormal.")
    vectors /= roots
    # Integers times the leading bits of the vectors sum exactly, so only a small remainder is rounded.
    row_sum = np.abs(floats).sum(axis=1).max()
    unit = 2.0 ** (int(row_sum).bit_length() - 52) * 2.0 ** np.ceil(np.log2(np.abs(vectors).max()))
    leading = np.rint(vectors / unit) * unit
    scaled = vectors * masses[:, None] * values
    rest = floats @ (vectors - leading) + (0 if fractions is None else fractions @ vectors)
    residuals = np.abs(floats @ leading - scaled + rest)
    residuals += 2 * EPSILON * np.abs(scaled) + (size + 2) * EPSILON * row_sum * unit
    if fractions is not None:
        residuals += EPSILON * np.abs(scaled) + (size + 4) * EPSILON * np.abs(vectors).sum(axis=0)
    return values, np.linalg.norm(residuals / roots, axis=0)


def _clusters(values: np.ndarray, residuals: np.ndarray) -> list[Bracket]:
    firsts = np.arange(len(values))
    while True:
        stops = np.append(firsts[1:], len(values))
        radii = 1.5 * np.sqrt(np.add.reduceat(residuals**2, firsts)) + 1e-140
        lows = np.nextafter(values[firsts] - radii, -np.inf)
        highs = np.nextafter(values[stops - 1] + radii, np.inf)
        apart = np.append(True, lows[1:] > highs[:-1])
        if apart.all():
            rows = zip(lows.tolist(), highs.tolist(), firsts.tolist(), stops.tolist(), strict=True)
            return [Bracket(from_float(low), from_float(high), *ranks) for low, high, *ranks in rows]
        firsts = firsts[apart]


def dense_brackets(
    entries: np.ndarray, masses: np.ndarray, counter: Counter, places: int, scale: int | None
) -> list[Bracket]:
    """Every eigenvalue, ascending, in disjoint brackets that each round to one decimal of `places` places.

    Multiples of 1/scale are found exactly, by the counter. O(n³) float operations.
    """

    def cut(bracket: Bracket) -> Rational | None:
        return exact_cut(bracket.low, bracket.high, places, exact_scale(scale))

    clusters = _clusters(*_estimates(entries, masses))
    return [part for bracket in clusters for part in split_until(counter, bracket, cut)]


def counted_survey(counter: Counter, bound: int, bins: int) -> list[Bracket]:
    """The spectrum in about this many brackets, from exact counts at points that crowd near zero."""
    reach = np.arcsinh(float(min(bound, 10**300)))
    grid = (from_float(point) for point in np.sinh(np.linspace(-reach, reach, bins)[1:-1] + 1e-3).tolist())
    points = sorted([*map(Rational, {-bound, -1, 0, 1, bound}), *grid])
    marks = []
    for done, point in enumerate(points):
        report("Counting", done / len(points))
        marks.append((point, counter(point)))
    found = []
    for (low, at_low), (high, at_high) in pairwise(marks):
        found.append(Bracket(low, low, at_low.below, at_low.below + at_low.equal))
        found.append(Bracket(low, high, at_low.below + at_low.equal, at_high.below))
    return [bracket for bracket in found if bracket.stop > bracket.first]
