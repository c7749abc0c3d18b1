"""A cotree whose children come in t copies, with t a polynomial in r, and its characteristic polynomial.

Permuting the copies of a child is a symmetry, so the vertices fall into *classes*, one for each leaf
of the pattern, and the classes are an equitable partition. A pattern carries the pair (p, q) of
`spectra/pairs.py` for its quotient matrix. The other eigenvalues split off on the way up: t copies
of a child give p^(t − 1) under a union, and (p + q)^(t − 1) under a join. That needs every t ≥ 1.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.kinds import JOIN, LEAF
from cograph_gui.engine.limits import MAX_FAMILY_CLASSES, MAX_FAMILY_DEGREE, MAX_FAMILY_DEPTH
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.pairs import beside, lowered

RING = fmpq_mpoly_ctx.get(("x", "r"), "lex")
R, ONE = fmpq_poly([0, 1]), fmpq_poly([1])


class NoTheorem(CographError):
    """The members of this family can be studied one by one, but not all at once."""

    def __init__(self, reason: str) -> None:
        super().__init__(f"This family cannot be decided for every r: {reason}.")


def lifted(polynomial: fmpq_poly) -> fmpq_mpoly:
    """A polynomial in r, as one in x and r."""
    return RING.from_dict({(0, power): c for power, c in enumerate(polynomial.coeffs()) if c})


def coefficients(polynomial: fmpq_mpoly) -> list[fmpq_poly]:
    """The polynomials in r that multiply 1, x, x², …"""
    found = [fmpq_poly() for _ in range(polynomial.degrees()[0] + 1)]
    for (in_x, in_r), c in polynomial.to_dict().items():
        found[in_x][in_r] = c
    return found


class Repeat(NamedTuple):
    """So many copies of a child under a union or a join, which itself occurs so many `times`."""

    kind: int
    child: Pattern
    copies: fmpq_poly
    times: fmpq_poly

    @property
    def factor(self) -> fmpq_mpoly:
        """What each copy after the first adds to the characteristic polynomial."""
        return lowered((self.child.p, self.child.q), int(self.kind == JOIN))[0]

    @property
    def power(self) -> fmpq_poly:
        """How often that factor is added in all."""
        return (self.copies - 1) * self.times


@dataclass(frozen=True, eq=False)
class Pattern:
    """In normal form: kinds alternate, and equal children are merged. Equal `key` means equal graphs.

    `sizes` are those of the classes, and `quotient[i][j]` counts the neighbours that a vertex of class i
    has in class j. The characteristic polynomial is p = det(xI − quotient) times the `repeats`.
    """

    kind: int
    children: tuple[tuple[Pattern, fmpq_poly], ...]
    key: str
    depth: int
    sizes: tuple[fmpq_poly, ...]
    quotient: tuple[tuple[fmpq_poly, ...], ...]
    p: fmpq_mpoly
    q: fmpq_mpoly
    repeats: tuple[Repeat, ...] = ()

    @property
    def order(self) -> fmpq_poly:
        """The number of vertices."""
        return sum(self.sizes, fmpq_poly())

    @property
    def non_edges(self) -> fmpq_poly:
        """The number of pairs of vertices that are not adjacent."""
        rows = zip(self.sizes, self.quotient, strict=True)
        return sum((size * (self.order - 1 - sum(row)) for size, row in rows), fmpq_poly()) / 2


VERTEX = Pattern(LEAF, (), "", 0, (ONE,), ((fmpq_poly(),),), RING.gen(0), lifted(ONE))


def combined(kind: int, parts: Iterable[tuple[Pattern, fmpq_poly]]) -> Pattern:
    """The union or join of so many copies of each part. There must be at least one part."""
    merged: dict[str, tuple[Pattern, fmpq_poly]] = {}
    for part, copies in parts:
        for child, each in part.children if part.kind == kind else [(part, ONE)]:
            _, before = merged.get(child.key, (child, 0))
            merged[child.key] = child, before + copies * each
    children = tuple(merged.values())
    if len(children) == 1 and children[0][1] == 1:
        return children[0][0]
    sizes = tuple(copies * size for child, copies in children for size in child.sizes)
    depth = 1 + max(child.depth for child, _ in children)
    if len(sizes) > MAX_FAMILY_CLASSES or depth > MAX_FAMILY_DEPTH:
        raise NoTheorem(
            f"the limits are {MAX_FAMILY_CLASSES} classes of alike vertices and a depth of {MAX_FAMILY_DEPTH}"
        )
    if sum(size.degree() for size in sizes) > MAX_FAMILY_DEGREE:
        raise NoTheorem(f"its polynomial would have a degree of more than {MAX_FAMILY_DEGREE} in r")
    report("Multiplying", 0)
    key = f"{kind}({','.join(sorted(f'{copies}:{child.key}' for child, copies in children))})"
    p, q, repeats = lifted(ONE), lifted(fmpq_poly()), []
    for child, copies in children:
        repeat = Repeat(kind, child, copies, ONE)
        p, q = beside((p, q), (repeat.factor, child.q * lifted(copies)))
        repeats += [inner._replace(times=inner.times * copies) for inner in child.repeats]
        if copies != 1:
            repeats.append(repeat)
    p, q = lowered((p, q), -int(kind == JOIN))
    return Pattern(kind, children, key, depth, sizes, _quotient(kind, children, sizes), p, q, tuple(repeats))


def _quotient(
    kind: int, children: tuple[tuple[Pattern, fmpq_poly], ...], sizes: tuple[fmpq_poly, ...]
) -> tuple[tuple[fmpq_poly, ...], ...]:
    """Outside its own copy of its child, a vertex is adjacent to all under a join, and to none otherwise."""
    weight = int(kind == JOIN)
    rows: list[tuple[fmpq_poly, ...]] = []
    for child, _ in children:
        first = len(rows)
        for inside in child.quotient:
            row = [weight * size for size in sizes]
            for column, (entry, size) in enumerate(zip(inside, child.sizes, strict=True), first):
                row[column] += entry - weight * size
            rows.append(tuple(row))
    return tuple(rows)
