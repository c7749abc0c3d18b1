"""A matrix of every member of a family at once: its quotient by the classes, and the other eigenvalues.

The pair (p, q) of `spectra/pairs.py` is carried up the pattern. Under a node of weight w, t copies of a
child split off (p + wq)^(t − 1), and leave the lowered pair (p + wq, tq). That needs every t ≥ 1.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from flint import fmpq_mpoly

from cograph_gui.engine.graphs.kinds import JOIN, LEAF
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.parametric.counts import lifted
from cograph_gui.engine.parametric.pattern import NoTheorem, Pattern, check_degree, combined
from cograph_gui.engine.parametric.signs import never_negative
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.pairs import beside, lowered


class Repeat(NamedTuple):
    """A number of `copies` of a child under a union or join, where that parent occurs `times` times in all.

    Each copy after the first adds the `factor` to the characteristic polynomial.
    """

    kind: int
    child: Pattern
    copies: fmpq_mpoly
    times: fmpq_mpoly
    factor: fmpq_mpoly

    @property
    def power(self) -> fmpq_mpoly:
        """How often the factor is added in all."""
        return (self.copies - 1) * self.times


class Quotient(NamedTuple):
    """`rows[i][j]` adds up the entries from one vertex of class i to all of class j.

    The characteristic polynomial is p = det(x · masses − rows) times the `repeats`. The masses are 1, except
    in a matrix that divides by the degrees. There they are the degrees, and p is right up to a constant.
    """

    sizes: list[fmpq_mpoly]
    masses: list[fmpq_mpoly]
    rows: list[list[fmpq_mpoly]]
    p: fmpq_mpoly
    q: fmpq_mpoly
    repeats: list[Repeat]


def quotient_of(pattern: Pattern, matrix: Matrix, start: int) -> Quotient:
    """The `Quotient` of a family's matrix, valid for all parameters from the start on.

    Raises `NoTheorem` if no single formula gives the matrix of every member.
    """
    one, unit, top = pattern.order**0, matrix.scale or 1, _checked(pattern, matrix, start)
    x = lifted(one).context().gen(0)

    def leaf(degree: fmpq_mpoly) -> Quotient:
        mass = one if matrix.scale or degree == 0 else degree
        if not never_negative(mass - 1, start):
            raise _varies(pattern, matrix, "that a vertex is isolated in all members or in none")
        entry = (matrix.per_degree * degree + matrix.per_vertex * (pattern.order - 1)) / unit
        return Quotient([one], [mass], [[entry]], x * lifted(mass) - lifted(entry), lifted(one), [])

    def carried(node: Pattern, outside: fmpq_mpoly) -> Quotient:
        """The `Quotient` of a subtree whose vertices each have `outside` neighbours outside it.

        Recursion is safe here, as a pattern's depth is limited.
        """
        if node.kind == LEAF:
            return leaf(outside)
        report("Multiplying", 0)
        weight = Rational(matrix.weights[node.kind != JOIN], unit)
        if matrix == Matrix.ECCENTRICITY and node.kind == JOIN:
            weight = Rational(int(node is top and node.children[0][0].kind == LEAF))
        parts = [
            (child, copies, carried(child, outside + (node.order - child.order) * int(node.kind == JOIN)))
            for child, copies in node.children
        ]
        sizes = [copies * size for _, copies, part in parts for size in part.sizes]
        rows: list[list[fmpq_mpoly]] = []
        pair, repeats = (lifted(one), lifted(0 * one)), []
        for child, copies, part in parts:
            factor, q = lowered((part.p, part.q), weight)
            pair = beside(pair, (factor, q * lifted(copies)))
            repeats += [inner._replace(times=inner.times * copies) for inner in part.repeats]
            repeats += [Repeat(node.kind, child, copies, one, factor)] * (copies != 1)
            first = len(rows)
            for inside in part.rows:  # outside its own copy of the child, a row has the node's weight
                rows.append(row := [size * weight for size in sizes])
                for column, (entry, size) in enumerate(zip(inside, part.sizes, strict=True), first):
                    row[column] += entry - size * weight
        masses = [mass for *_, part in parts for mass in part.masses]
        return Quotient(sizes, masses, rows, *lowered(pair, -weight), repeats)

    return carried(top, 0 * one)


def _varies(pattern: Pattern, matrix: Matrix, need: str) -> NoTheorem:
    return NoTheorem(
        f"the {matrix.label} matrix needs {need}, and that was not shown. A later start may help",
        pattern.letters,
    )


def _checked(pattern: Pattern, matrix: Matrix, start: int) -> Pattern:
    """The pattern, which for the eccentricity matrix has the vertices adjacent to all others set apart."""

    def always_splits(node: Pattern) -> bool:
        return never_negative(sum((copies for _, copies in node.children), 0 * node.order) - 2, start)

    if matrix.per_degree or matrix.scale is None:
        check_degree(len(pattern.sizes) * pattern.order.total_degree(), pattern.letters)
    if not matrix.uses_distances or pattern.kind == LEAF:
        return pattern
    if pattern.kind != JOIN:
        raise matrix.disconnected()
    alone = [(child, copies) for child, copies in pattern.children if child.kind == LEAF]
    others = [(child, copies) for child, copies in pattern.children if child.kind != LEAF]
    if not (alone or always_splits(pattern)):
        raise _varies(pattern, matrix, "every member to be connected")
    if matrix != Matrix.ECCENTRICITY:
        return pattern
    if not all(always_splits(child) for child, _ in others):
        raise _varies(pattern, matrix, "that a vertex is adjacent to all others in all members or in none")
    if not (alone and others):
        return pattern
    return replace(pattern, children=(*alone, (combined(JOIN, others), pattern.order**0)))
