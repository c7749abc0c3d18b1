"""Exact counts at a quadratic surd, also where it is an eigenvalue.

Counts at two rationals, one on each side of the surd, say how many eigenvalues lie between them.
If there are none, that is the answer. Otherwise a fold in the field ℚ(√d) proves that the surd has
at least some multiplicity, and if that accounts for them all, it is the answer too. If it does not,
the rationals move closer and the fold carries longer numbers. So no sign of a surd is ever needed.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from flint import fmpz, fmpz_mat

from cograph_gui.engine.counting.counts import Counter, Counts
from cograph_gui.engine.counting.fold_plan import Plan
from cograph_gui.engine.matrices import may_be_eigenvalue
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.progress import report
from cograph_gui.engine.surds import Surd

if TYPE_CHECKING:
    import numpy as np

Multiplicity = Callable[[Surd, int], int]
"""A lower bound on a surd's multiplicity, from numbers of so many bits. With enough bits it is exact."""

_FIRST_BITS = 32


def count_at_surd(counter: Counter, multiplicity: Multiplicity, scale: int | None, point: Surd) -> Counts:
    """The numbers of eigenvalues below, equal to and above a surd, given the counts at rationals."""
    bits, possible = _FIRST_BITS, may_be_eigenvalue(point, scale)
    while True:
        low, high = map(counter, point.enclosure(bits))
        below, between = low.below + low.equal, high.below - low.below - low.equal
        if not between or (possible and multiplicity(point, 2 * bits) == between):
            return Counts(below, between, high.equal + high.above)
        bits = 80 if bits == _FIRST_BITS else 4 * bits  # pairs of floats still decide at 80


class Element(NamedTuple):
    """a + b√d, for a d that the caller knows."""

    a: Rational
    b: Rational

    def inverse(self, radicand: int) -> Element:
        """Its reciprocal."""
        norm = self.a * self.a - self.b * self.b * radicand
        return Element(self.a / norm, -self.b / norm)


_NOTHING = Element(Rational(0), Rational(0))
_LONG, _ZERO = -1, -2


class _Values:
    """The values 1/e of a fold in ℚ(√d), each known by its place in a list.

    A row has _ZERO in place of one if its e is 0, and _LONG if its numbers outgrew the bits.
    """

    def __init__(self, point: Surd, bits: int) -> None:
        self.found: list[Element] = []
        self._point, self._bits = point, bits + 4 * point.height_bits()

    def of_row(self, twins: int, diagonal: int, mass: int, offset: int, *children: int) -> int:
        point, inverse = self._point, _NOTHING  # 1/s
        if _ZERO not in children:
            a = b = Rational(0)
            if twins:  # a leaf's value is irrational or an auxiliary constant, and so never 0
                a, b = Element(diagonal - point.centre * mass, -point.times * mass).inverse(point.radicand)
                a, b = twins * a, twins * b
            for child in children:
                a, b = a + self.found[child].a, b + self.found[child].b
                if max(a.height_bits(), b.height_bits()) > self._bits:
                    return _LONG
            if not a and not b:  # no live value, which adds nothing to the parent's sum
                return self._kept(_NOTHING)
            inverse = Element(a, b).inverse(point.radicand)
        e = Element(offset + inverse.a, inverse.b)
        return _ZERO if e == _NOTHING else self._kept(e.inverse(point.radicand))

    def _kept(self, value: Element) -> int:
        self.found.append(value)
        return len(self.found) - 1


def folded_multiplicity(plan: Plan, point: Surd, bits: int, core: np.ndarray | None = None) -> int:
    """The zeros that the fold of `fold_plan.py` meets, in the subtrees whose values stay within these bits.

    A longer value is forgotten. It could only have added zeros, so this is a lower bound. Equal
    subtrees are worked out once, which leaves few rows for the slow arithmetic of ℚ(√d). `core` has
    the entries between the plan's last roots, as in `core_counts.py`.
    """
    values, zeros = _Values(point, bits), 0
    known: dict[tuple[int, ...], int] = {}

    def visit(twins: int, diagonal: int, mass: int, offset: int, children: list[int]) -> int:
        nonlocal zeros
        if _ZERO in children:  # one zero is taken back, and the other children do not matter
            zeros -= 1
            children = [_ZERO]
        elif _LONG in children:
            return _LONG
        key = (twins, diagonal, mass, offset, *sorted(children))
        if (place := known.get(key)) is None:
            place = known[key] = values.of_row(*key)
        zeros += place == _ZERO
        return place

    stack = plan.fold("Counting", visit)
    if core is None or not len(core):
        return zeros
    roots = stack[-len(core) :]
    live = [vertex for vertex, root in enumerate(roots) if root < 0 or values.found[root] != _NOTHING]
    live_values = [
        None if root == _LONG else _NOTHING if root == _ZERO else values.found[root].inverse(point.radicand)
        for root in (roots[vertex] for vertex in live)
    ]
    return zeros - roots.count(_ZERO) + nullity(core[live][:, live], live_values, point.radicand)


def nullity(entries: np.ndarray, diagonal: Sequence[Element | None], radicand: int) -> int:
    """The nullity over ℚ(√d) of an integer matrix with another diagonal. O(n³).

    It counts only the null vectors that are 0 wherever the diagonal is None. Writing a vector as
    u + v√d makes the question one about a rational matrix of twice the size, and twice the nullity.
    """
    columns = [column for column, value in enumerate(diagonal) if value is not None]
    if not columns:
        return 0
    places, blank = {column: place for place, column in enumerate(columns)}, [0] * len(columns)
    rows: list[list[fmpz | int]] = []
    for row, (line, value) in enumerate(zip(entries[:, columns].tolist(), diagonal, strict=True)):
        under = 1 if value is None else int(value.a.q.lcm(value.b.q))
        line = [under * entry for entry in line]
        rational_part, root_part = line + blank, blank + line
        if value is not None:
            u, v = places[row], places[row] + len(columns)
            rational_part[u] = root_part[v] = (value.a * under).p
            rational_part[v], root_part[u] = (value.b * under * radicand).p, (value.b * under).p
        rows += [rational_part, root_part]
    report("Counting", 0.5)
    return len(columns) - fmpz_mat(rows).rref()[2] // 2
