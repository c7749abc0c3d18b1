"""The spectrum, inertia and energy of a family as formulas in r, and whether it is borderenergetic."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from flint import fmpq_mpoly, fmpq_poly

from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.limits import MAX_MEMBERS
from cograph_gui.engine.numbers import Rational, sign
from cograph_gui.engine.parametric.pattern import ONE, Pattern, coefficients
from cograph_gui.engine.parametric.signs import integer_roots, nonnegative_from
from cograph_gui.engine.progress import report


class Factor(NamedTuple):
    """An irreducible polynomial in x and r whose highest power of x has coefficient 1, and its power."""

    polynomial: fmpq_mpoly
    multiplicity: fmpq_poly

    @property
    def signs(self) -> Inertia:
        """How many of its roots are positive, zero and negative for every large r."""
        return root_signs([c.leading_coefficient() for c in coefficients(self.polynomial)])

    def at(self, r: int) -> fmpq_poly:
        """The polynomial in x at one value of r."""
        return fmpq_poly([c(r) for c in coefficients(self.polynomial)])


class Failure(NamedTuple):
    """A member that is not borderenergetic: it is `complete`, or has another `energy`, None if irrational."""

    r: int
    complete: bool
    energy: Rational | None


@dataclass(frozen=True)
class Theorem:
    """What is proved of a pattern for every integer r ≥ `start`.

    The `inertia` holds except at the few r in `exceptions`. The `energy` holds from `energy_from` on, and
    is None if a factor has roots of both signs. `borderenergetic` is True if every member is, False if
    `failure` is the first that is not, and None if neither was proved.
    """

    pattern: Pattern
    start: int
    factors: tuple[Factor, ...]
    inertia: tuple[fmpq_poly, ...]
    exceptions: dict[int, Inertia]
    energy: fmpq_poly | None
    energy_from: int
    borderenergetic: bool | None
    failure: Failure | None

    @property
    def mixed(self) -> list[Factor]:
        """The factors that have roots of both signs."""
        return [factor for factor in self.factors if _is_mixed(factor.signs)]


def root_signs(coefficients: Sequence[Rational]) -> Inertia:
    """Descartes' rule, which is exact because every root is real. The constant coefficient comes first."""
    signs = [sign(c) for c in coefficients]
    zero = next(power for power, s in enumerate(signs) if s)
    positive = sum(a != b for a, b in pairwise(s for s in signs if s))
    return Inertia(positive, zero, len(signs) - 1 - positive - zero)


def _is_mixed(signs: Inertia) -> bool:
    return signs.positive > 0 and signs.negative > 0


def prove(pattern: Pattern, start: int) -> Theorem:
    """The theorem of a pattern whose counts are whole numbers of at least 1 for every r ≥ start."""
    factors = irreducible([(pattern.p, ONE), *((each.factor, each.power) for each in pattern.repeats)])
    inertia = tuple(
        sum((factor.multiplicity * factor.signs[which] for factor in factors), fmpq_poly())
        for which in range(3)
    )
    # While no count falls to 1 the cotree keeps its shape, and the paper's formulas for the inertia are
    # polynomials in the counts. So only those r can differ from the large ones.
    thin = {r for repeat in pattern.repeats for r in integer_roots(repeat.copies - 1, start)}
    exceptions = {
        r: actual for r in sorted(thin) if (actual := _inertia_at(factors, r)) != tuple(n(r) for n in inertia)
    }
    energy, energy_from = _energy(factors, start)
    verdict, failure = _verdict(pattern, factors, start, energy, energy_from)
    return Theorem(pattern, start, factors, inertia, exceptions, energy, energy_from, verdict, failure)


def irreducible(pieces: Iterable[tuple[fmpq_mpoly, fmpq_poly]]) -> tuple[Factor, ...]:
    """The distinct irreducible factors of a product, by degree and then by falling roots for large r."""
    found: dict[str, Factor] = {}
    for piece, power in pieces:
        report("Factoring", 0)
        for factor, times in piece.factor()[1]:
            monic = factor / factor.leading_coefficient()
            before = found[str(monic)].multiplicity if str(monic) in found else 0
            found[str(monic)] = Factor(monic, before + power * times)

    def place(factor: Factor) -> tuple[object, ...]:
        *_, second, _ = terms = coefficients(factor.polynomial)
        return len(terms), sign(second.leading_coefficient()) * len(second), second.coeffs()[::-1]

    return tuple(sorted(found.values(), key=place))


def _inertia_at(factors: Sequence[Factor], r: int) -> Inertia:
    counted = [(root_signs(factor.at(r).coeffs()), int(factor.multiplicity(r))) for factor in factors]
    return Inertia(*(sum(signs[which] * times for signs, times in counted) for which in range(3)))


def _energy(factors: Sequence[Factor], start: int) -> tuple[fmpq_poly | None, int]:
    """The energy for large r, if it is a polynomial, and the least r from which that holds.

    Roots of one sign add up to a coefficient. They keep that sign, or are 0, exactly as long as the
    coefficients keep theirs.
    """
    energy, holds_from = fmpq_poly(), start
    for factor in factors:
        if _is_mixed(signs := factor.signs):
            return None, start
        side = 1 if signs.positive else -1
        falling = coefficients(factor.polynomial)[::-1]
        energy -= side * falling[1] * factor.multiplicity
        for place, coefficient in enumerate(falling):
            kept_from = nonnegative_from((-side) ** place * coefficient * factor.multiplicity, start)
            assert kept_from is not None
            holds_from = max(holds_from, kept_from)
    return energy, holds_from


def _energy_at(factors: Sequence[Factor], r: int) -> Rational | None:
    """The energy of one member, or None if it is irrational. `Spectrum.energy_parts` has the argument."""
    energy = Rational(0)
    for factor in factors:
        if times := factor.multiplicity(r):
            for piece, power in factor.at(r).factor()[1]:
                *_, second, leading = terms = piece.coeffs()
                if _is_mixed(root_signs(terms)):
                    return None
                energy += times * power * abs(second / leading)
    return energy


def _verdict(
    pattern: Pattern, factors: Sequence[Factor], start: int, energy: fmpq_poly | None, energy_from: int
) -> tuple[bool | None, Failure | None]:
    """Members are checked one by one until one fails, or until the formula speaks for all the rest."""
    wanted, non_edges = 2 * pattern.order - 2, pattern.non_edges
    for r in range(start, start + MAX_MEMBERS):
        report(f"r = {r}", 0)
        if (actual := _energy_at(factors, r)) != wanted(r) or not non_edges(r):
            return False, Failure(r, not non_edges(r), actual)
        if r >= energy_from and energy == wanted:
            complete = integer_roots(non_edges, r)
            return (False, Failure(complete[0], True, wanted(complete[0]))) if complete else (True, None)
    return None, None
