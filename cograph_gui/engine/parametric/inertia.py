"""The inertia of a family as polynomials in its parameters, from the factors of its polynomial."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from flint import fmpq_mpoly, fmpq_poly

from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.limits import MAX_FAMILY_CASES, MAX_MEMBERS
from cograph_gui.engine.numbers import Rational, sign
from cograph_gui.engine.parametric.counts import coefficients, univariate
from cograph_gui.engine.parametric.signs import integer_roots, nonnegative_from, strict_sign
from cograph_gui.engine.progress import report

Formulas = tuple[fmpq_mpoly, ...]
"""The numbers of positive, zero and negative eigenvalues."""
_FAR, _MOST_EXCEPTIONS = 1000, 6


class Factor(NamedTuple):
    """An irreducible polynomial in x and the parameters, and its power.

    Its highest power of x has the coefficient 1, unless the matrix divides by the degrees.
    """

    polynomial: fmpq_mpoly
    multiplicity: fmpq_mpoly

    @property
    def signs(self) -> Inertia:
        """How many of its roots are positive, zero and negative if the parameters are equal and large."""
        return root_signs([univariate(c).leading_coefficient() for c in coefficients(self.polynomial)])

    def at(self, *values: int) -> fmpq_poly:
        """The polynomial in x at one value of each parameter, with the leading coefficient 1."""
        found = fmpq_poly([c(*values) for c in coefficients(self.polynomial)])
        return found / found.leading_coefficient()


def root_signs(coefficients: Sequence[Rational]) -> Inertia:
    """Descartes' rule, which is exact because every root is real. The constant coefficient comes first."""
    signs = [sign(c) for c in coefficients]
    zero = next(power for power, s in enumerate(signs) if s)
    positive = sum(a != b for a, b in pairwise(s for s in signs if s))
    return Inertia(positive, zero, len(signs) - 1 - positive - zero)


def _total(counted: Sequence[tuple[Inertia, Any]]) -> tuple[Any, ...]:
    return tuple(sum(times * signs[which] for signs, times in counted) for which in range(3))


def in_one(
    factors: Sequence[Factor], start: int, doubtful: Iterable[int] | None = None
) -> tuple[Formulas | None, dict[int, Inertia]]:
    """The inertia of a family with one parameter, and the values at which those formulas fail.

    Returns None if they fail at many values.

    Only the `doubtful` values are tried. By default they are all before the signs of the coefficients settle.
    """
    formulas, bounded = _total([(factor.signs, factor.multiplicity) for factor in factors]), doubtful is None
    if doubtful is None:
        terms = [univariate(c) for factor in factors for c in coefficients(factor.polynomial) if c != 0]
        settled = [nonnegative_from(c / c.leading_coefficient(), start) or 0 for c in terms]
        doubtful = range(start, 1 + max(settled + [r for c in terms for r in integer_roots(c, start)]))
        if doubtful.stop > start + MAX_MEMBERS:
            return None, {}
    exceptions = {}
    for r in doubtful:
        report("Finding signs", 0)
        actual = Inertia(
            *map(int, _total([(root_signs(f.at(r).coeffs()), f.multiplicity(r)) for f in factors]))
        )
        if actual != tuple(count(r) for count in formulas):
            exceptions[r] = actual
        if bounded and len(exceptions) > _MOST_EXCEPTIONS:
            return None, {}
    return formulas, exceptions


def in_several(factors: Sequence[Factor], start: int) -> Formulas | None:
    """The inertia for several parameters, if the same formulas are proved for all values from the start on.

    In a *case*, some parameters are fixed, and the others run from a least value on. The counts are positive
    there even between the integers, so the roots stay real. None changes sign as long as the highest and the
    lowest coefficient keep theirs. Where that is not evident, the least value of a parameter is split off.
    """
    ring = factors[0].multiplicity.context()
    far = [start + _FAR + place for place in range(ring.nvars())]
    formulas = _total([(root_signs(f.at(*far).coeffs()), f.multiplicity) for f in factors])
    terms = [coefficients(factor.polynomial) for factor in factors]
    cases: list[tuple[dict[str | int, int], list[int]]] = [({}, [start] * len(far))]
    for _ in range(MAX_FAMILY_CASES):
        report("Finding signs", 0)
        fixed, lows = cases.pop()
        counted, unclear = [], set[int]()
        for factor, each in zip(factors, terms, strict=True):
            if (times := factor.multiplicity.subs(fixed)) != 0:
                left = [c for c in (c.subs(fixed) for c in each) if c != 0]
                for c in (left[0], left[-1]):
                    if not strict_sign(c, lows):
                        unclear |= {place for place, degree in enumerate(c.degrees()) if degree}
                counted.append((root_signs(factor.at(*lows).coeffs()), times))
        if unclear:
            place = min(unclear, key=lows.__getitem__)
            raised = [low + (at == place) for at, low in enumerate(lows)]
            cases += (fixed, raised), (fixed | {place: lows[place]}, lows)
        elif _total(counted) != tuple(count.subs(fixed) for count in formulas):
            return None
        if not cases:
            return formulas
    return None
