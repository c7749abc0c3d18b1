"""The six rules of Diagonalize for a pair of twins, and two more rules for a pendant vertex.

With w the entry between the twins, the six are three: the paper's are those for w = 1, under a join, and for
w = 0, under a union. The first pendant rule is the step of Jacobs and Trevisan,
*Locating the eigenvalues of trees* (2011).
"""

from __future__ import annotations

from enum import StrEnum
from typing import NamedTuple

from cograph_gui.engine.graphs.kinds import JOIN, PENDANT, UNION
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
        """Whether the step makes both k and l final, and not only k."""
        return self[1] == "c"


class GraphCase(StrEnum):
    """The steps that only a graph without a cotree needs: 3 for a pendant vertex, and a pivot in the core."""

    PENDANT_A = "3a"
    PENDANT_B = "3b"
    PIVOT = "pivot"

    @property
    def removes_both(self) -> bool:
        """Whether the step makes both k and l final, and not only k."""
        return self is GraphCase.PENDANT_B


Move = tuple[int, int, Rational]
"""The target, source and factor of the row operation R(target) += factor · R(source)."""


class Reduction(NamedTuple):
    """The case that a pair of values falls under, and the pair's new values."""

    case: Case | GraphCase
    d_k: Rational
    d_l: Rational


class Step(NamedTuple):
    """The pair k and l (vertex numbers), their values before and after, and the entry w between them."""

    case: Case | GraphCase
    k: int
    l: int
    alpha: Rational
    beta: Rational
    d_k: Rational
    d_l: Rational
    w: Rational


_CASES = {JOIN: (Case.JOIN_A, Case.JOIN_B, Case.JOIN_C), UNION: (Case.UNION_A, Case.UNION_B, Case.UNION_C)}


def reduce_pair(kind: int, alpha: Rational, beta: Rational, w: Rational | None = None) -> Reduction:
    """Eliminate one of two twins with the values alpha and beta, whose parent is of this kind.

    w is the entry between them, and by default the adjacency matrix's.
    """
    if w is None:
        w = ONE if kind == JOIN else ZERO
    a, b, c = _CASES[kind]
    pivot = alpha + beta - 2 * w
    if pivot != 0:
        return Reduction(a, d_k=pivot, d_l=(alpha * beta - w * w) / pivot)
    if beta == w:
        return Reduction(b, d_k=ZERO, d_l=w)
    return Reduction(c, d_k=-((w - beta) ** 2), d_l=ONE) if w else Reduction(c, d_k=-beta, d_l=beta)


def reduce_pendant(alpha: Rational, beta: Rational, w: Rational = ONE) -> Reduction:
    """Eliminate a vertex of value alpha whose only entry, w, joins it to a vertex of value beta."""
    if alpha != 0:
        return Reduction(GraphCase.PENDANT_A, d_k=alpha, d_l=beta - w * w / alpha)
    return Reduction(GraphCase.PENDANT_B, d_k=Rational(2), d_l=-w * w / 2)


def take_step(k: int, l: int, relation: int, w: Rational, values: list[Rational]) -> Step:
    """Apply the rule for two twins, or for a pendant k on l, to their values."""
    alpha, beta = values[k], values[l]
    rule = reduce_pendant(alpha, beta, w) if relation == PENDANT else reduce_pair(relation, alpha, beta, w)
    case, values[k], values[l] = rule
    return Step(case, k, l, alpha, beta, values[k], values[l], w)
