"""On which side of a point each eigenvalue of a spectrum lies."""

from __future__ import annotations

from bisect import bisect_left, bisect_right

from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.numbers import Rational, sign
from cograph_gui.engine.spectra.spectrum import Spectrum


class Sides:
    """`sides[i]` is the exact sign of λ − point for row i of the spectrum.

    A row that encloses the point is decided by its polynomial, or else by `signs`, the inertia of
    M − point · I. It is None if neither is known, or if the row has eigenvalues on both sides.
    """

    def __init__(self, spectrum: Spectrum, point: Rational, signs: Inertia | None = None) -> None:
        self._rows, self._point, self._signs = spectrum.rows, point, signs
        self._first = bisect_left(self._rows, point, key=lambda row: row.high)
        self._stop = bisect_right(self._rows, point, key=lambda row: row.low)

    def __getitem__(self, index: int) -> int | None:
        if not self._first <= index < self._stop:
            return -1 if index < self._first else 1
        row, signs = self._rows[index], self._signs
        if row.low == row.high:
            return 0
        if row.factor is not None:  # it changes sign once in the enclosure, at an irrational root
            return 1 if sign(row.factor(self._point)) == sign(row.factor(row.low)) else -1
        if signs is None:
            return None
        rank = sum(earlier.multiplicity for earlier in self._rows[:index])
        first, last = (
            (each >= signs.negative) + (each >= signs.negative + signs.zero) - 1
            for each in (rank, rank + row.multiplicity - 1)
        )
        return first if first == last else None
