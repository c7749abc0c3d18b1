"""The kinds of graph matrix: each has one value on edges, one on non-edges, and a rule for its diagonal.

Each is described in integers, as a symmetric matrix N and a positive diagonal matrix of *masses*.
Its eigenvalues are the λ that make N − λ · masses singular. For most, every mass is 1 and N is the
matrix itself. For Aα the masses are the denominator of α, and for the normalised Laplacian and
the Randić matrix they are the degrees. `graph_matrix` applies a kind to a graph.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import ClassVar

from cograph_gui.engine.errors import CographError, LimitError, excerpt
from cograph_gui.engine.limits import MAX_ALPHA_TERM
from cograph_gui.engine.numbers import Rational, parse_number, pretty
from cograph_gui.engine.surds import Real, Surd


@dataclass(frozen=True)
class Matrix:
    """A kind of matrix, with its `name` on the command line, its `label` in a sentence and its TeX `symbol`.

    >>> Matrix.named("alpha=0.25").label
    'Aα (α = 1/4)'
    """

    name: str
    label: str
    symbol: str
    weights: tuple[int, int]
    """The entry of N on an edge, and between two vertices at distance 2."""
    per_degree: int = 0
    per_vertex: int = 0
    """A cograph's diagonal entry in N is `per_degree` · degree + `per_vertex` · (n − 1)."""
    scale: int | None = 1
    """The mass of every vertex, or None if a vertex's mass is its degree (1 if it is isolated)."""
    alpha: Rational | None = field(default=None, compare=False)

    ADJACENCY: ClassVar[Matrix]
    ECCENTRICITY: ClassVar[Matrix]
    ALPHA: ClassVar[Matrix]
    """The entry of `MATRICES` that represents Aα for every α."""

    def __str__(self) -> str:
        return self.name

    @staticmethod
    def named(name: object) -> Matrix:
        """The matrix of this name, or an error that lists the names."""
        text = str(name)
        head, equals, value = text.partition("=")
        if head.strip() in ("alpha", "α"):
            if not equals:
                raise CographError("The matrix Aα needs a value of α. Write it like alpha=1/3.")
            return Matrix.with_alpha(parse_number(value))
        if text not in _NAMED:
            raise CographError(f"{excerpt(text)} is not a matrix. Use {', '.join(_NAMED)} (or another α).")
        return _NAMED[text]

    @staticmethod
    def with_alpha(alpha: Rational) -> Matrix:
        """Aα = αD + (1 − α)A."""
        p, q = int(alpha.p), int(alpha.q)
        if max(abs(p), q) > MAX_ALPHA_TERM:
            raise LimitError(
                f"α is limited to a numerator and a denominator of {MAX_ALPHA_TERM:,}. "
                "Write a fraction, such as 1/3, or fewer decimals."
            )
        return Matrix(f"alpha={alpha}", f"Aα (α = {pretty(alpha)})", "A_α", (q - p, 0), p, 0, q, alpha)

    @property
    def listed(self) -> Matrix:
        """Its entry in `MATRICES`: the matrix itself, or `ALPHA` for any Aα."""
        return self if self.alpha is None else Matrix.ALPHA

    @property
    def has_pendant_rule(self) -> bool:
        """Whether the matrix is 0 wherever there is no edge, so that the rules for pendant vertices apply."""
        return self.weights[1] == 0

    @property
    def uses_distances(self) -> bool:
        """Whether it is made of distances, so that the graph must be connected.

        Its weights and diagonal then hold only where no distance exceeds 2, as in a cograph.
        """
        return abs(self.weights[1]) == 2

    def disconnected(self) -> CographError:
        """The error for a graph that has no such matrix."""
        return CographError(
            f"The {self.label} matrix needs a connected graph, and this one has several components."
        )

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


MATRICES = (
    Matrix("adjacency", "adjacency", "A", (1, 0)),
    Matrix("laplacian", "Laplacian", "L", (-1, 0), 1),
    Matrix("signless", "signless Laplacian", "Q", (1, 0), 1),
    Matrix("normalized", "normalised Laplacian", "N", (-1, 0), 1, scale=None),
    Matrix("seidel", "Seidel", "S", (-1, 1)),
    Matrix("distance", "distance", "D", (1, 2)),
    Matrix("distance-laplacian", "distance Laplacian", "D_L", (-1, -2), -1, 2),
    Matrix("distance-signless", "distance signless Laplacian", "D_Q", (1, 2), -1, 2),
    Matrix("randic", "Randić", "R", (1, 0), scale=None),
    # Only an edge at a vertex that is adjacent to all others keeps its 1. The other edges have 0.
    Matrix("eccentricity", "eccentricity", "E", (1, 2)),
    Matrix.with_alpha(Rational(1, 2)),
)
_NAMED = {matrix.name: matrix for matrix in MATRICES}
Matrix.ADJACENCY, *_, Matrix.ECCENTRICITY, Matrix.ALPHA = MATRICES


def may_be_eigenvalue(point: Real, scale: int | None) -> bool:
    """False if the point times the common mass is no algebraic integer, as every eigenvalue then is."""
    if scale is None:
        return True
    if isinstance(point, Surd):
        return (2 * point.centre * scale).q == (point.norm * scale**2).q == 1
    return scale % point.q == 0
