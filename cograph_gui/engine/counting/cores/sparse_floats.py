"""The signs of a sparse symmetric matrix M from eliminations in floats, with a proof.

Elimination in floats gives L and D with LDLᵀ = M − δI + E, and afterwards |L||D||Lᵀ| gives a bound e on the
size of E. Each positive entry of D then stands for an eigenvalue of M above δ − e, by Sylvester's law and
Weyl's inequality. The shift −δ proves the negative eigenvalues likewise. Usually none is left over.

Those that are lie near 0, and inverse iteration finds their vectors. By the theorem of Kahan that
`spectra/dense_brackets.py` states, the residual then places each to about 14 digits.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from cograph_gui.engine.compilation import Buffer, compiler
from cograph_gui.engine.counting.cores.dense_inertia import EPSILON
from cograph_gui.engine.limits import COMPILE_FROM_OPERATIONS, MAX_NEAR_ENTRIES
from cograph_gui.engine.progress import report

_FIRST_SHIFT, _LAST_SHIFT = 2.0**-26, 2.0**-8
"""The entries of M are about 1. The shifts affect only whether a proof is found."""
_TURNS, _FEW = 20, 6


class Rows(NamedTuple):
    """The entries off the diagonal, row by row in the order of elimination. No row is empty."""

    starts: np.ndarray
    columns: np.ndarray
    entries: np.ndarray

    def times(self, vectors: np.ndarray) -> np.ndarray:
        """Their product with a matrix of column vectors."""
        return np.add.reduceat(self.entries[:, None] * vectors[self.columns], self.starts[:-1])


class Floats(NamedTuple):
    """M to within two roundings of each entry; where each column of L begins; and the operations for L."""

    rows: Rows
    diagonal: np.ndarray
    firsts: np.ndarray
    operations: int


class Signs(NamedTuple):
    """The eigenvalues proved negative and positive; and a vector for each of the others, which may be 0."""

    below: int
    above: int
    near: np.ndarray


def eliminate(
    starts: Buffer, columns: Buffer, entries: Buffer, pivots: Buffer, firsts: Buffer, ends: Buffer,
    places: Buffer, factors: Buffer, errors: Buffer,
    row: Buffer, parents: Buffer, marks: Buffer, stack: Buffer,
) -> bool:  # fmt: skip
    """Turn `pivots` from the diagonal into D, and fill in L by columns. False if a pivot is 0.

    Row k of L solves a triangular system, whose entries lie on the paths from those of row k of M up the
    tree of `parents`. `errors` gets the row sums of |L||D||Lᵀ|, each times the number
    of roundings that an entry of that row can have had.
    """
    size = len(pivots)
    for k in range(size):
        top, marks[k], parents[k], ends[k] = size, k, -1, firsts[k]
        for at in range(starts[k], starts[k + 1]):
            i, length = columns[at], 0
            if i > k:
                break
            row[i] = entries[at]
            while marks[i] != k:
                if parents[i] < 0:
                    parents[i] = k
                stack[length], marks[i], length = i, k, length + 1
                i = parents[i]
            for step in range(length - 1, -1, -1):
                top -= 1
                stack[top] = stack[step]
        pivot = pivots[k]
        for turn in range(top, size):
            i = stack[turn]
            value, row[i] = row[i], 0.0
            for at in range(firsts[i], ends[i]):
                row[places[at]] -= factors[at] * value
            factor = value / pivots[i]
            pivot -= factor * value
            places[ends[i]], factors[ends[i]] = k, factor
            ends[i] += 1
        if pivot == 0:
            return False
        pivots[k], errors[k] = pivot, size - top + 8
    for i in range(size):
        weight = 1.0
        for at in range(firsts[i], ends[i]):
            weight += abs(factors[at])
        weight *= abs(pivots[i])
        for at in range(firsts[i], ends[i]):
            row[places[at]] += abs(factors[at]) * weight
        errors[i] *= row[i] + weight
    return True


def solve(pivots: Buffer, firsts: Buffer, ends: Buffer, places: Buffer, factors: Buffer, x: Buffer) -> None:
    """Replace each of the vectors that follow one another in x by (LDLᵀ)⁻¹ times it."""
    size = len(pivots)
    for base in range(0, len(x), size):
        for i in range(size):
            value = x[base + i]
            for at in range(firsts[i], ends[i]):
                x[base + places[at]] -= factors[at] * value
        for i in range(size - 1, -1, -1):
            value = x[base + i] / pivots[i]
            for at in range(firsts[i], ends[i]):
                value -= factors[at] * x[base + places[at]]
            x[base + i] = value


def _run(loop: Callable[..., Any], operations: int, *arrays: np.ndarray) -> Any:
    return compiler.choose(
        lambda: compiler.compile(loop)(*arrays),
        lambda: loop(*(each.data for each in arrays)),
        "core",
        operations / COMPILE_FROM_OPERATIONS,
    )


class _Factors:
    """L and D for M − shift · I, with a bound on the norm of their `error`."""

    def __init__(self, matrix: Floats, shift: float) -> None:
        report("Counting", 0)
        size, length = len(matrix.diagonal), int(matrix.firsts[-1])
        self.pivots, (errors, row), (ends, *work) = (
            matrix.diagonal - shift,
            np.zeros((2, size)),
            np.empty((4, size), np.int64),
        )
        self._parts = self.pivots, matrix.firsts, ends, np.empty(length, np.uint32), np.empty(length)
        finished = _run(
            eliminate, matrix.operations + 10 * size, *matrix.rows, *self._parts, errors, row, *work
        )
        # Each rounding errs by half an EPSILON, so this is twice the bound: enough for its own rounding.
        self.error = EPSILON * float(errors.max()) if finished and np.isfinite(errors).all() else np.inf

    def solved(self, vectors: np.ndarray) -> np.ndarray:
        flat = vectors.T.flatten()
        _run(solve, 2 * (len(self._parts[-1]) + len(vectors)) * vectors.shape[1], *self._parts, flat)
        return flat.reshape(-1, len(vectors)).T


def proved_signs(matrix: Floats) -> Signs | None:
    """The signs that elimination in floats proves, or None if it fails.

    The shift δ is raised until it exceeds twice the bound on the rounding error.
    """
    shift, tries = _FIRST_SHIFT, 0
    while shift <= _LAST_SHIFT and tries < 3:
        error = (lowered := _Factors(matrix, shift)).error
        if 2 * error < shift:
            error = max(error, (raised := _Factors(matrix, -shift)).error)
        if 2 * error >= shift:  # an error that comes from a pivot as small as the shift falls as that grows
            shift *= 2 ** int(np.clip(np.log2(error / shift) / 2 + 3, 2, 10))
            continue
        below, above = int((raised.pivots < 0).sum()), int((lowered.pivots > 0).sum())
        left = len(matrix.diagonal) - below - above
        if left > _FEW and matrix.operations < 30 * len(matrix.diagonal):  # exact elimination is quicker
            return None
        if left * max(len(matrix.rows.columns), left * len(matrix.diagonal) // 32) > MAX_NEAR_ENTRIES:
            return None
        # An eigenvalue within this reach of 0 is none of those that are counted already.
        if near := _near_zero(matrix, (lowered, raised), left, 0.999 * shift - error):
            return Signs(below + near.below, above + near.above, near.near)
        shift, tries = 3 * shift, tries + 1
    return None


def _near_zero(matrix: Floats, factors: tuple[_Factors, _Factors], count: int, reach: float) -> Signs | None:
    """The signs of the few eigenvalues that are proved to lie near 0, by inverse iteration; or None."""
    rows, diagonal, rng = matrix.rows, matrix.diagonal[:, None], np.random.default_rng(0)
    if not count:
        return Signs(0, 0, diagonal[:, :0])
    block, last = factors[0].solved(rng.standard_normal((len(diagonal), count))), np.inf
    sizes, roundings = rows._replace(entries=np.abs(rows.entries)), np.diff(rows.starts)[:, None] + 8
    for turn in range(_TURNS):
        report("Counting", turn / _TURNS)
        if not np.isfinite(block).all():
            return None
        block = np.linalg.qr(block)[0]
        estimates, rotation = np.linalg.eigh(block.T @ (rows.times(block) + diagonal * block))
        block = block @ rotation
        residuals = rows.times(block) + (diagonal - estimates) * block
        lengths = np.linalg.norm(residuals, axis=0)
        best = np.argsort(np.hypot(estimates, lengths))[:count]
        values, vectors = estimates[best], block[:, best]
        terms = sizes.times(np.abs(vectors)) + (np.abs(diagonal) + np.abs(values)) * np.abs(vectors)
        rounding = EPSILON * float(np.linalg.norm(roundings * terms))
        radius = 1.5 * (float(np.linalg.norm(lengths[best])) + rounding) + 1e-140
        unsure, settled = np.abs(values) <= radius, radius < 4 * rounding or turn == _TURNS - 1
        orthonormal = np.linalg.norm(vectors.T @ vectors - np.eye(count)) < 1e-3
        if orthonormal and (np.abs(values) + radius < reach).all() and (settled or not unsure.any()):
            return Signs(int((values < -radius).sum()), int((values > radius).sum()), vectors[:, unsure])
        if settled or ((np.abs(values) - radius > reach).any() and turn > 5):
            return None
        block = block - factors[turn % 2].solved(residuals)  # in this form the factors' own error is harmless
        if block.shape[1] == count and radius > last / 30:  # other eigenvalues are close: take them along
            more = rng.standard_normal((len(diagonal), min(count, 16) + 6))
            block = np.hstack([block, factors[0].solved(factors[1].solved(more))])[:, : len(diagonal)]
        last = radius
    return None
