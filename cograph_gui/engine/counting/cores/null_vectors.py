"""Proving a nullity by exact null vectors, which are guessed from floats and then checked in integers.

Where a rational or a surd is an eigenvalue of a large graph, the cause is nearly always a symmetry, and a
basis in echelon form has short entries. If it has not, the guess fails and nothing is proved.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from cograph_gui.engine.counting.cores.dense_inertia import independent_rows
from cograph_gui.engine.counting.cores.sparse_floats import Rows
from cograph_gui.engine.surds import Real, Surd, terms_of

_LONGEST, _CLOSE = 10**7, 1e-3
"""The largest denominator to guess, and how near an integer must be. They affect only whether it succeeds."""


def spans_null_space(
    rows: Rows, values: Sequence[Real], which: np.ndarray, vectors: np.ndarray, conjugates: np.ndarray
) -> bool:
    """Whether the `rows`, with the diagonal `values[which]`, have as many null vectors as these floats.

    In ℚ(√d), `conjugates` are the floats for the matrix with −√d in place of √d. Otherwise they are the same.
    """
    radicand = max(value.radicand if isinstance(value, Surd) else 1 for value in values)
    if len(chosen := independent_rows(vectors)) != vectors.shape[1] or conjugates.shape != vectors.shape:
        return False
    try:
        plus, minus = (each @ np.linalg.inv(each[chosen]) for each in (vectors, conjugates))
    except np.linalg.LinAlgError:
        return False
    if (guess := _integers(np.stack([plus + minus, (plus - minus) / math.sqrt(radicand)]) / 2)) is None:
        return False
    whole, root = guess  # the vectors are whole + root · √d
    if (
        not whole[chosen[0], 0]
        or (whole[chosen] != whole[chosen[0], 0] * np.eye(len(chosen), dtype=int)).any()
        or root[chosen].any()
    ):
        return False
    terms = list(map(terms_of, values))
    largest = max(abs(term) for each in terms for term in each) * int(np.abs(guess).max())
    number = (
        np.int64
        if largest * (int(np.abs(rows.entries).max()) * len(whole) + radicand + 1) < 2**62
        else object
    )
    a, b, under = np.array(terms, number)[which].T[:, :, None]
    exact, whole, root = (
        rows._replace(entries=rows.entries.astype(number)),
        whole.astype(number),
        root.astype(number),
    )
    return not (
        (under * exact.times(whole) + a * whole + b * root * radicand).any()
        or (radicand > 1 and (under * exact.times(root) + a * root + b * whole).any())
    )


def _integers(numbers: np.ndarray) -> np.ndarray | None:
    """The numbers times what seems to be their common denominator."""
    denominator = 1
    while denominator <= _LONGEST and np.abs(scaled := numbers * denominator).max() < 2**50:
        misses = np.abs(scaled - np.rint(scaled))
        if misses.max() < _CLOSE * min(1, 1e-4 * denominator):
            return np.rint(scaled).astype(np.int64)
        worst = Fraction(float(scaled.flat[misses.argmax()]))
        if (more := worst.limit_denominator(max(10**5 // math.isqrt(denominator), 2)).denominator) == 1:
            return None
        denominator *= more
    return None
