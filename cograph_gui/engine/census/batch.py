"""Many small graphs of one order at once: their matrices, and proved bounds on all their eigenvalues.

With V the floating-point eigenvectors and R their residual, the eigenvalues in order lie within √2 ‖R‖ / σ of
their estimates (Kahan; see `spectra/dense_brackets.py`). That cannot show that an eigenvalue *is* a given
number, but integers can. Let f be that number's polynomial. The product of f(λ), over the eigenvalues
where it is not 0, times a power of the masses, is a whole number and not 0. So if the others are bounded,
none can be very small, and an eigenvalue that is that close to the number equals it.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from cograph_gui.engine.counting.cores.dense_inertia import EPSILON
from cograph_gui.engine.lazy import lazy
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import to_float
from cograph_gui.engine.surds import Real, Surd

_PRIME = 8_388_593
"""A sum of 32 products of two numbers below it is exact in a float."""


class Ranks(NamedTuple):
    """For each graph, bounds on the number of eigenvalues below a point, and on the number below or at it."""

    below: tuple[np.ndarray, np.ndarray]
    through: tuple[np.ndarray, np.ndarray]


class Batch:
    """Graphs of one order with one kind of matrix. The first axis of each array runs over the graphs.

    With a distance or eccentricity matrix, every graph must be connected.
    """

    def __init__(self, adjacency: np.ndarray, kind: Matrix) -> None:
        self.adjacency, self.kind, self.order = adjacency, kind, adjacency.shape[1]

    @classmethod
    def from_bitsets(cls, rows: np.ndarray, kind: Matrix) -> Batch:
        """Make a batch from adjacency rows stored as bits, as in `graphs/bitsets.py`."""
        octets = np.ascontiguousarray(rows.T, "<u4").view(np.uint8).reshape(-1, len(rows), 4)
        return cls(np.unpackbits(octets, axis=2, count=len(rows), bitorder="little"), kind)

    def __len__(self) -> int:
        return len(self.adjacency)

    def only(self, marked: np.ndarray) -> Batch:
        """The batch of the graphs marked True. It keeps the arrays that are already computed for them."""
        if marked.all():
            return self
        part = Batch(self.adjacency[marked], self.kind)
        vars(part).update(
            {name: value[marked] for name, value in vars(self).items() if isinstance(value, np.ndarray)}
        )
        return part

    @lazy
    def degrees(self) -> np.ndarray:
        """Each vertex's number of neighbours."""
        return self.adjacency.sum(axis=2, dtype=np.int64)

    @property
    def sizes(self) -> np.ndarray:
        """Each graph's number of edges."""
        return self.degrees.sum(axis=1) // 2

    @lazy
    def masses(self) -> np.ndarray:
        """Each vertex's mass: its diagonal entry in the matrix that multiplies λ in N − λ · masses."""
        scale = self.kind.scale
        return np.full(self.adjacency.shape[:2], float(scale)) if scale else np.maximum(self.degrees, 1.0)

    @lazy
    def entries(self) -> np.ndarray:
        """The integer matrices N, as floats."""
        kind, diagonal = self.kind, np.arange(self.order)
        if not kind.uses_distances:
            entries = np.array(kind.weights[::-1], float)[self.adjacency]
            entries[:, diagonal, diagonal] = kind.per_degree * self.degrees if kind.per_degree else 0
            return entries
        lengths = np.where(self.adjacency, np.uint8(1), np.uint8(self.order))
        lengths[:, diagonal, diagonal] = 0
        for via in range(self.order):
            np.minimum(lengths, lengths[:, :, [via]] + lengths[:, [via]], out=lengths)
        if kind == Matrix.ECCENTRICITY:
            farthest = lengths.max(axis=2)
            return np.where(lengths == np.minimum(farthest[:, None], farthest[:, :, None]), lengths, 0.0)
        entries = lengths * float(kind.weights[0])
        entries[:, diagonal, diagonal] = lengths.sum(axis=2) if kind.per_vertex else 0
        return entries

    @lazy
    def enclosures(self) -> np.ndarray:
        """A lower and an upper bound on each eigenvalue, ascending. The last axis has the two."""
        roots = np.sqrt(self.masses)
        floats = self.entries if self.kind.scale == 1 else self.entries / roots[:, None] / roots[:, :, None]
        values, vectors = np.linalg.eigh(floats)
        residuals = _norms(floats @ vectors - vectors * values[:, None])
        rounding = (self.order + 8) * EPSILON * math.sqrt(self.order) * 2 * _norms(floats)
        orthonormal = _norms(vectors.transpose(0, 2, 1) @ vectors - np.eye(self.order)) < 1e-3
        radii = np.where(orthonormal, 1.5 * (residuals + rounding) + 1e-140, np.inf)[:, None]
        return np.stack([values - radii, values + radii], axis=2)

    def ranks(self, point: Real) -> Ranks:
        """For each graph, bounds on the numbers of eigenvalues below the point, and below or at it."""
        lows, highs = self.enclosures.transpose(2, 0, 1)
        near = to_float(point)
        slack = 2 * EPSILON * abs(near) + 1e-300
        fewest, most = (highs < near - slack).sum(axis=1), (lows <= near + slack).sum(axis=1)
        at_point = np.zeros(len(self), bool)
        if (doubtful := fewest < most).any() and point.height_bits() < 26:
            at_point[doubtful] = self.only(doubtful)._close_means_equal(point)
        return Ranks((fewest, np.where(at_point, fewest, most)), (np.where(at_point, most, fewest), most))

    def _close_means_equal(self, point: Real) -> np.ndarray:
        lows, highs = self.enclosures.transpose(2, 0, 1)
        roots = [point, point.conjugate] if isinstance(point, Surd) else [point]
        leading = int(point.polynomial.leading_coefficient() if isinstance(point, Surd) else point.q)
        largest, close = np.full(lows.shape, float(leading)), np.zeros(lows.shape, int)
        for root in map(to_float, roots):
            slack = 2 * EPSILON * abs(root) + 1e-300
            largest *= np.maximum(np.abs(lows - root), np.abs(highs - root)) + slack
            close += (lows <= root + slack) & (highs >= root - slack)
        logarithms = np.log2(largest)
        others = np.where(close, 0, logarithms).sum(axis=1) + len(roots) * np.log2(self.masses).sum(axis=1)
        widest = np.where(close, logarithms, -np.inf).max(axis=1)
        return (widest < -1) & (widest + others < -1) & (close < 2).all(axis=1)

    def may_be_integral(self) -> np.ndarray:
        """False where the eigenvalues are proved not all to be integers, without finding any.

        For an integer λ, the product λ(λ − 1)…(λ − k + 1) is a multiple of k!. So its sum over the
        eigenvalues is one too, and that sum is a trace.
        """
        if self.kind.scale != 1:
            return np.ones(len(self), bool)
        # The traces are exact while the products stay below 2⁵³.
        reach = self.order * float(np.abs(self.entries).max(initial=1)) + 8
        longest = min(8, int(math.log(2**53 / self.order, reach)))
        passing, entries, product = np.arange(len(self)), self.entries, self.entries
        for k in range(2, longest + 1):
            product = product @ entries - (k - 1) * product
            if not (kept := np.einsum("gii->g", product) % math.factorial(k) == 0).all():
                passing, entries, product = passing[kept], entries[kept], product[kept]
        return np.isin(np.arange(len(self)), passing)

    def means(self) -> np.ndarray:
        """Each graph's mean eigenvalue, rounded."""
        return (np.einsum("gii->gi", self.entries) / self.masses).mean(axis=1)

    def fingerprints(self) -> np.ndarray:
        """A number that cospectral graphs share: from the traces of their powers, modulo a prime."""
        distinct, which = np.unique(self.masses, return_inverse=True)
        inverses = np.array([pow(int(mass), -1, _PRIME) for mass in distinct], float)[which].reshape(
            self.masses.shape
        )
        first = power = _reduced(self.entries * inverses[:, :, None])
        prints = np.full(len(self), self.order, np.int64)
        for _ in range(self.order // 2 + 1):
            following = _reduced(power @ first)
            for other in (power, following):
                trace = _reduced(np.einsum("gij,gji->gi", power, other)).sum(axis=1)
                prints = prints * 0x2545F4914F6CDD1D + trace.astype(np.int64) % _PRIME
            power = following
        return prints * 0x2545F4914F6CDD1D + np.einsum("gii->g", first).astype(np.int64) % _PRIME


def _norms(matrices: np.ndarray) -> np.ndarray:
    return np.sqrt(np.einsum("gij,gij->g", matrices, matrices))


def _reduced(numbers: np.ndarray) -> np.ndarray:
    """Integers that are congruent to these modulo the prime, and smaller than it."""
    return numbers - _PRIME * np.rint(numbers * (1 / _PRIME))
