"""The graph matrices that a fold can count: one value on edges, one on non-edges, and any diagonal.

Each is described in integers, as a symmetric matrix N and a positive diagonal matrix of *masses*.
Its eigenvalues are the λ that make N − λ · masses singular. For most, every mass is 1 and N is the
matrix itself. For Aα the masses are the denominator of α, and for the normalised Laplacian and
the Randić matrix they are the degrees.
"""

from __future__ import annotations

from enum import StrEnum
from functools import cache
from typing import NamedTuple

from cograph_gui.engine.errors import CographError, LimitError, excerpt
from cograph_gui.engine.limits import MAX_ALPHA_TERM
from cograph_gui.engine.numbers import Rational, parse_number, pretty
from cograph_gui.engine.surds import Real, Surd

_ALPHA_PREFIX = "alpha="


class Matrix(StrEnum):
    """A symmetric matrix of a graph, by its name on the command line.

    `ALPHA` stands for Aα in lists. `with_alpha` gives the others, which behave as members do.

    >>> Matrix.named("alpha=0.25").label
    'Aα (α = 1/4)'
    """

    ADJACENCY = "adjacency"
    LAPLACIAN = "laplacian"
    SIGNLESS = "signless"
    NORMALIZED = "normalized"
    SEIDEL = "seidel"
    DISTANCE = "distance"
    DISTANCE_LAPLACIAN = "distance-laplacian"
    DISTANCE_SIGNLESS = "distance-signless"
    RANDIC = "randic"
    ECCENTRICITY = "eccentricity"
    ALPHA = "alpha=1/2"

    @classmethod
    def named(cls, name: object) -> Matrix:
        """The matrix of this name, or an error that lists the names."""
        text = str(name)
        head, equals, value = text.partition("=")
        if head.strip() in ("alpha", "α"):
            if not equals:
                raise CographError("The matrix Aα needs a value of α. Write it like alpha=1/3.")
            return cls.with_alpha(parse_number(value))
        if text not in list(cls):
            raise CographError(f"{excerpt(text)} is not a matrix. Use {', '.join(cls)} (or another α).")
        return cls(text)

    @classmethod
    def with_alpha(cls, alpha: Rational) -> Matrix:
        """Aα = αD + (1 − α)A."""
        if max(abs(alpha.p), alpha.q) > MAX_ALPHA_TERM:
            raise LimitError(
                f"α is limited to a numerator and a denominator of {MAX_ALPHA_TERM:,}. "
                "Write a fraction, such as 1/3, or fewer decimals."
            )
        return _alpha_member(f"{_ALPHA_PREFIX}{alpha}")

    def __reduce_ex__(self, protocol: object) -> tuple[object, tuple[str]]:
        """Pickled by name, so that any Aα can enter a worker process."""
        return Matrix.named, (self.value,)

    @property
    def alpha(self) -> Rational | None:
        """α for an Aα, else None."""
        return parse_number(self.removeprefix(_ALPHA_PREFIX)) if self.startswith(_ALPHA_PREFIX) else None

    @property
    def listed(self) -> Matrix:
        """What stands for it in `list(Matrix)`."""
        return self if self.alpha is None else Matrix.ALPHA

    @property
    def label(self) -> str:
        """Its name in a sentence."""
        return _definition(self).label

    @property
    def weights(self) -> tuple[int, int]:
        """The entry of N on an edge, and between two vertices at distance 2."""
        return _definition(self).weights

    @property
    def per_degree(self) -> int:
        """A cograph's diagonal entry in N is `per_degree` · degree + `per_vertex` · (n − 1)."""
        return _definition(self).per_degree

    @property
    def per_vertex(self) -> int:
        """See `per_degree`. It is 0 unless the diagonal holds sums of distances."""
        return _definition(self).per_vertex

    @property
    def scale(self) -> int | None:
        """The mass of every vertex, or None if a vertex's mass is its degree (1 if it is isolated).

        A rational eigenvalue is a multiple of 1/scale.
        """
        return _definition(self).scale

    @property
    def uses_distances(self) -> bool:
        """Whether it is made of distances, so that the graph must be connected.

        Its weights and diagonal then hold only where no distance exceeds 2, as in a cograph.
        """
        return self in _OF_DISTANCES

    def disconnected(self) -> CographError:
        """The error for a graph that has no such matrix."""
        return CographError(
            f"The {self.label} matrix needs a connected graph, and this one has several components."
        )

    def may_have(self, point: Real) -> bool:
        """False if this number is an eigenvalue of no graph: times the scale, it is no algebraic integer."""
        if self.scale is None:
            return True
        if isinstance(point, Surd):
            return (2 * point.centre * self.scale).q == (point.norm * self.scale**2).q == 1
        return self.scale % point.q == 0

    def bound(self, order: int) -> int:
        """An integer strictly above the absolute value of every eigenvalue, for a cograph of this order."""
        if self.scale is None:
            return 3
        widest = max(map(abs, self.weights)) + (self.per_vertex or abs(self.per_degree))
        return -(-widest * order // self.scale) + 1

    def complete_energy(self, order: int) -> Rational:
        """The energy of Kn, which is 2(n − 1) times the size of its entries off the diagonal."""
        if order < 2:
            return Rational(0)
        return Rational(2 * (order - 1) * abs(self.weights[0]), self.scale or order - 1)


class _Definition(NamedTuple):
    label: str
    weights: tuple[int, int]
    per_degree: int = 0
    per_vertex: int = 0
    scale: int | None = 1


_DEFINITIONS = {
    Matrix.ADJACENCY: _Definition("adjacency", (1, 0)),
    Matrix.LAPLACIAN: _Definition("Laplacian", (-1, 0), 1),
    Matrix.SIGNLESS: _Definition("signless Laplacian", (1, 0), 1),
    Matrix.NORMALIZED: _Definition("normalised Laplacian", (-1, 0), 1, scale=None),
    Matrix.SEIDEL: _Definition("Seidel", (-1, 1)),
    Matrix.DISTANCE: _Definition("distance", (1, 2)),
    Matrix.DISTANCE_LAPLACIAN: _Definition("distance Laplacian", (-1, -2), -1, 2),
    Matrix.DISTANCE_SIGNLESS: _Definition("distance signless Laplacian", (1, 2), -1, 2),
    Matrix.RANDIC: _Definition("Randić", (1, 0), scale=None),
    # Only an edge at a vertex that is adjacent to all others keeps its 1. The other edges have 0.
    Matrix.ECCENTRICITY: _Definition("eccentricity", (1, 2)),
}
_OF_DISTANCES = (Matrix.DISTANCE, Matrix.DISTANCE_LAPLACIAN, Matrix.DISTANCE_SIGNLESS, Matrix.ECCENTRICITY)


@cache
def _definition(matrix: Matrix) -> _Definition:
    if (alpha := matrix.alpha) is None:
        return _DEFINITIONS[matrix]
    p, q = int(alpha.p), int(alpha.q)
    return _Definition(f"Aα (α = {pretty(alpha)})", (q - p, 0), p, scale=q)


@cache
def _alpha_member(name: str) -> Matrix:
    """One object for each α, made as `enum.Flag` makes its combinations, so that `is` compares them."""
    if name == Matrix.ALPHA:
        return Matrix.ALPHA
    member = str.__new__(Matrix, name)
    member._name_, member._value_ = "ALPHA", name
    return member
