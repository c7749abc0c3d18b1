"""A cotree whose children come in t copies, with t a polynomial in the parameters of a family.

Permuting the copies of a child is a symmetry, so the vertices fall into *classes*, one for each leaf
of the pattern, and the classes are an equitable partition.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.kinds import JOIN, LEAF
from cograph_gui.engine.limits import MAX_DIGITS, MAX_FAMILY_CLASSES, MAX_FAMILY_DEPTH, max_family_degree
from cograph_gui.engine.parametric.counts import letters_of
from cograph_gui.engine.progress import report


class NoTheorem(CographError):
    """No theorem can be proved for the whole family. Its members can still be studied one by one."""

    def __init__(self, reason: str, letters: Iterable[str]) -> None:
        super().__init__(f"This family cannot be decided for every {', '.join(letters)}: {reason}.")


@dataclass(frozen=True, eq=False)
class Pattern:
    """In normal form: kinds alternate, and equal children are merged. Equal `key` means equal graphs.

    `sizes` are those of the classes, and `order` is their sum.
    """

    kind: int
    children: tuple[tuple[Pattern, fmpq_mpoly], ...]
    key: str
    depth: int
    sizes: tuple[fmpq_mpoly, ...]
    order: fmpq_mpoly

    @property
    def letters(self) -> tuple[str, ...]:
        """The parameters, in alphabetical order."""
        return letters_of(self.order)

    @property
    def non_edges(self) -> fmpq_mpoly:
        """The number of pairs of vertices that are not adjacent. It recurses, as the depth is limited."""
        inside = sum((copies * child.non_edges for child, copies in self.children), 0 * self.order)
        if self.kind in (JOIN, LEAF):
            return inside
        return inside + (self.order**2 - sum(t * child.order**2 for child, t in self.children)) / 2


def vertex(ring: fmpq_mpoly_ctx) -> Pattern:
    """The pattern of one vertex."""
    return Pattern(LEAF, (), "", 0, (ring.constant(1),), ring.constant(1))


def check_degree(degree: int, letters: tuple[str, ...]) -> None:
    """Call this before making a polynomial of this degree in the parameters."""
    if degree > (most := max_family_degree(len(letters))):
        raise NoTheorem(
            f"its polynomial would have a degree of more than {most} in {', '.join(letters)}", letters
        )


def combined(kind: int, parts: Iterable[tuple[Pattern, fmpq_mpoly]]) -> Pattern:
    """The union or join of so many copies of each part. There must be at least one part."""
    merged: dict[str, tuple[Pattern, fmpq_mpoly]] = {}
    for part, copies in parts:
        check_degree(copies.total_degree() + part.order.total_degree(), letters := part.letters)
        for child, each in part.children if part.kind == kind else [(part, 1)]:
            _, before = merged.get(child.key, (child, 0))
            merged[child.key] = child, before + copies * each
    children = tuple(merged.values())
    if len(children) == 1 and children[0][1] == 1:
        return children[0][0]
    sizes = tuple(copies * size for child, copies in children for size in child.sizes)
    depth, order = 1 + max(child.depth for child, _ in children), sum(sizes[1:], sizes[0])
    if len(sizes) > MAX_FAMILY_CLASSES or depth > MAX_FAMILY_DEPTH:
        limits = f"{MAX_FAMILY_CLASSES} classes of alike vertices and a depth of {MAX_FAMILY_DEPTH}"
        raise NoTheorem(f"the limits are {limits}", letters)
    if max(c.height_bits() for c in order.coeffs()) > MAX_DIGITS:
        raise NoTheorem("its counts are too large", letters)
    check_degree(sum(size.total_degree() for size in sizes), letters)
    report("Multiplying", 0)
    key = f"{kind}({','.join(sorted(f'{copies}:{child.key}' for child, copies in children))})"
    return Pattern(kind, children, key, depth, sizes, order)
