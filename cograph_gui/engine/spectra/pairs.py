"""The one rule by which characteristic polynomials are carried up a tree.

A subtree with the matrix M carries the pair p = det(xI − M) and q = p · 1ᵀ(xI − M)⁻¹1. A leaf with the
diagonal entry d carries (x − d, 1). Under a node of weight w, each child is `lowered` by w, the children
are put `beside` each other, and the result is lowered by −w. For the adjacency matrix, w is 1 at a join and
0 at a union. The polynomials may be in x alone, or in x and the parameters of a family.
"""

from __future__ import annotations

from typing import Any, TypeVar

P = TypeVar("P", bound=Any)


def beside(first: tuple[P, P], second: tuple[P, P]) -> tuple[P, P]:
    """The pair of two matrices with zeros between them: the fractions q/p add."""
    return first[0] * second[0], first[1] * second[0] + first[0] * second[1]


def lowered(pair: tuple[P, P], weight: Any) -> tuple[P, P]:
    """The pair of the matrix with a weight subtracted from every entry."""
    return pair[0] + weight * pair[1], pair[1]
