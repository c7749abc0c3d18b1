"""The inertia of a whole symmetric matrix of rationals, proved.

Floating-point eigenvectors Q make QᵀMQ nearly diagonal. If its diagonal outweighs everything else,
rounding errors included, Weyl's inequality and Sylvester's law say that its signs are the inertia.
If not, M is singular or nearly so. The few rows that make it so are then set aside, the rest is
proved in floats, and its exact Schur complement gives the remaining signs in the same way.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
from flint import fmpq_mat, fmpq_poly, fmpz_mat

from cograph_gui.engine.counting.counts import Counts
from cograph_gui.engine.limits import MAX_EXACT_AT_ONCE
from cograph_gui.engine.numbers import Rational, sign, to_float
from cograph_gui.engine.progress import report
from cograph_gui.engine.surds import Real, Surd, terms_of

EPSILON = 2.0**-52
_NEARLY_ZERO = 1e-7
"""Eigenvalues below this share of the largest go to the exact part. It affects only the speed."""

_Block = Callable[[np.ndarray, np.ndarray], fmpq_mat]
"""The exact entries in these rows and columns."""


def balanced(entries: np.ndarray, diagonal: Sequence[Real]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """A congruent matrix in floats: its entries, still to be multiplied by their two rows' scales; its
    diagonal; and those scales.

    Halving a row and its column keeps the inertia, and stops a huge live value from drowning the others.
    """
    unit = 1 << max(int(np.abs(entries).max()).bit_length() - 1, 0)  # so that no entry overflows a float
    values = [(value.near() if isinstance(value, Surd) else value) / unit for value in diagonal]
    halvings = [max(value.p.bit_length() - value.q.bit_length(), 0) // 2 for value in values]
    floats = [to_float(value / 4**times) for value, times in zip(values, halvings, strict=True)]
    scales = [0.5 ** min(times, 2000) for times in halvings]
    return np.asarray(entries / unit, float), np.array(floats), np.array(scales)


def dense_signs(entries: np.ndarray, diagonal: Sequence[Rational]) -> Counts:
    """The negative, zero and positive eigenvalues of an integer matrix, given another diagonal. O(n³).

    >>> dense_signs(np.ones((3, 3), int), [Rational(1)] * 3)
    Counts(below=0, equal=2, above=1)
    """
    if not diagonal:
        return Counts(0, 0, 0)
    floats, values, scales = balanced(entries, diagonal)
    floats *= np.outer(scales, scales)
    np.fill_diagonal(floats, values)

    def block(rows: np.ndarray, columns: np.ndarray) -> fmpq_mat:
        exact = fmpq_mat(fmpz_mat(entries[np.ix_(rows, columns)].tolist()))
        if rows is columns:
            for place, row in enumerate(rows.tolist()):
                exact[place, place] = diagonal[row]
        return exact

    return _signs(floats, block)


def signs_of_roots(polynomial: fmpq_poly) -> Counts:
    """The negative, zero and positive roots, by Descartes' rule, which is exact when all roots are real."""
    signs = [sign(c) for c in polynomial.coeffs()]
    equal = next(i for i, s in enumerate(signs) if s)
    above = sum(a != b for a, b in pairwise(s for s in signs if s))
    return Counts(polynomial.degree() - equal - above, equal, above)


def _signs(floats: np.ndarray, block: _Block) -> Counts:
    """`floats` is the matrix to within two roundings, after any scaling of rows and columns."""
    report("Counting", 0)
    values, vectors = np.linalg.eigh(floats)
    if proved := _proved(floats, vectors):
        return proved
    everything = np.arange(len(floats))
    small = np.abs(values) <= _NEARLY_ZERO * np.abs(values).max()
    if len(floats) > MAX_EXACT_AT_ONCE and small.any() and not small.all():
        aside = independent_rows(vectors[:, small])
        rest = np.setdiff1d(everything, aside)
        part = floats[np.ix_(rest, rest)]
        if proved := _proved(part, np.linalg.eigh(part)[1]):
            report("Counting", 0.5)
            border = block(rest, aside)
            complement = block(aside, aside) - border.transpose() * block(rest, rest).solve(border)
            return Counts(*(a + b for a, b in zip(proved, _exact_signs(complement), strict=True)))
    return signs_of_roots(block(everything, everything).charpoly())


def _exact_signs(matrix: fmpq_mat) -> Counts:
    size, entries = matrix.nrows(), matrix.entries()
    if not (largest := max(map(abs, entries))):
        return Counts(0, size, 0)
    exact = np.array(entries, object).reshape(size, size)
    floats = np.array([to_float(entry / largest) for entry in entries]).reshape(size, size)
    return _signs(floats, lambda rows, columns: fmpq_mat(exact[np.ix_(rows, columns)].tolist()))


def _proved(floats: np.ndarray, vectors: np.ndarray) -> Counts | None:
    """The signs of QᵀMQ's diagonal, if they are surely the inertia of M."""
    size = len(floats)
    nearly_diagonal = vectors.T @ (floats @ vectors)
    diagonal = nearly_diagonal.diagonal().copy()
    np.fill_diagonal(nearly_diagonal, 0)
    # Two products and M's own rounding err by under (n + 2) ε |Q|ᵀ|M||Q|. The last term covers underflow.
    rounding = (size + 2) * EPSILON * np.square(vectors).sum() * np.abs(floats).sum(axis=1).max() + 1e-140
    if not np.abs(diagonal).min() > 1.01 * (np.linalg.norm(nearly_diagonal) + rounding):
        return None
    above = int((diagonal > 0).sum())
    return Counts(size - above, 0, above)


def independent_rows(vectors: np.ndarray) -> np.ndarray:
    """As many rows as there are columns, each as far as can be from the span of those before it."""
    rows, chosen = vectors.copy(), []
    for _ in range(vectors.shape[1]):
        report("Counting", 0.25)
        chosen.append(int(np.einsum("ij,ij->i", rows, rows).argmax()))
        direction = rows[chosen[-1]] / np.linalg.norm(rows[chosen[-1]])
        rows -= np.outer(rows @ direction, direction)
    return np.unique(chosen)


def nullity(entries: np.ndarray, diagonal: Sequence[Real | None], radicand: int) -> int:
    """The nullity over ℚ(√d) of an integer matrix with another diagonal. O(n³).

    It counts only the null vectors that are 0 wherever the diagonal is None. Writing a vector as
    u + v√d makes the question one about a rational matrix of twice the size, and twice the nullity.
    """
    columns = [column for column, value in enumerate(diagonal) if value is not None]
    if not columns:
        return 0
    places, blank = {column: place for place, column in enumerate(columns)}, [0] * len(columns)
    rows: list[list[int]] = []
    for row, (line, value) in enumerate(zip(entries[:, columns].tolist(), diagonal, strict=True)):
        a, b, under = (0, 0, 1) if value is None else terms_of(value)
        line = [under * entry for entry in line]
        rational_part, root_part = line + blank, blank + line
        if value is not None:
            u, v = places[row], places[row] + len(columns)
            rational_part[u] = root_part[v] = a
            rational_part[v], root_part[u] = b * radicand, b
        rows += [rational_part, root_part]
    report("Counting", 0.5)
    return len(columns) - fmpz_mat(rows).rref()[2] // 2
