"""The six rules of Diagonalize, each of which eliminates one of two twins; and two for a pendant vertex.

The first pendant rule is the step of Jacobs and Trevisan, *Locating the eigenvalues of trees* (2011).
"""

from __future__ import annotations

from enum import StrEnum
from typing import NamedTuple

from cograph_gui.engine.graphs.kinds import JOIN, PENDANT
from cograph_gui.engine.numbers import Rational

ZERO, ONE = Rational(0), Rational(1)


class Case(StrEnum):
    """Which rule a step takes, by the paper's names: 1 under a join, 2 under a union."""

    JOIN_A = "1a"
    JOIN_B = "1b"
    JOIN_C = "1c"
    UNION_A = "2a"
    UNION_B = "2b"
    UNION_C = "2c"

    @property
    def under_join(self) -> bool:
        """Whether the twins are adjacent."""
        return self[0] == "1"

    @property
    def removes_both(self) -> bool:
        """Whether l leaves with k."""
        return self[1] == "c"


class GraphCase(StrEnum):
    """The steps that only a graph without a cotree needs: 3 for a pendant vertex, and a pivot in the core."""

    PENDANT_A = "3a"
    PENDANT_B = "3b"
    PIVOT = "pivot"

    @property
    def removes_both(self) -> bool:
        """Whether l leaves with k."""
        return self is GraphCase.PENDANT_B


Move = tuple[int, int, Rational]
"""The target, source and factor of the row operation R(target) += factor · R(source)."""


class Reduction(NamedTuple):
    """The case that a pair of values falls under, and the pair's new values."""

    case: Case | GraphCase
    d_k: Rational
    d_l: Rational


class Step(NamedTuple):
    """The pair k and l (vertex numbers), their values before, and their values after."""

    case: Case | GraphCase
    k: int
    l: int
    alpha: Rational
    beta: Rational
    d_k: Rational
    d_l: Rational


def reduce_join(alpha: Rational, beta: Rational) -> Reduction:
    """Eliminate one of two coduplicates whose diagonal values are alpha and beta."""
    pivot = alpha + beta - 2
    if pivot != 0:
        return Reduction(Case.JOIN_A, d_k=pivot, d_l=(alpha * beta - 1) / pivot)
    if beta == 1:
        return Reduction(Case.JOIN_B, d_k=ZERO, d_l=ONE)
    return Reduction(Case.JOIN_C, d_k=-((1 - beta) ** 2), d_l=ONE)


def reduce_union(alpha: Rational, beta: Rational) -> Reduction:
    """Eliminate one of two duplicates whose diagonal values are alpha and beta."""
    pivot = alpha + beta
    if pivot != 0:
        return Reduction(Case.UNION_A, d_k=pivot, d_l=alpha * beta / pivot)
    if beta == 0:
        return Reduction(Case.UNION_B, d_k=ZERO, d_l=ZERO)
    return Reduction(Case.UNION_C, d_k=-beta, d_l=beta)


def reduce_pair(kind: int, alpha: Rational, beta: Rational) -> Reduction:
    """Eliminate one of two sibling leaves whose parent is of this kind."""
    return reduce_join(alpha, beta) if kind == JOIN else reduce_union(alpha, beta)


def reduce_pendant(alpha: Rational, beta: Rational) -> Reduction:
    """Eliminate a vertex of value alpha whose only neighbour has the value beta."""
    if alpha != 0:
        return Reduction(GraphCase.PENDANT_A, d_k=alpha, d_l=beta - 1 / alpha)
    return Reduction(GraphCase.PENDANT_B, d_k=Rational(2), d_l=Rational(-1, 2))


def reduce_related(relation: int, alpha: Rational, beta: Rational) -> Reduction:
    """Eliminate a twin or a pendant vertex."""
    return reduce_pendant(alpha, beta) if relation == PENDANT else reduce_pair(relation, alpha, beta)
