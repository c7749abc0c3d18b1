"""The spectrum, inertia and energy of a family as formulas, and whether it is borderenergetic."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from flint import fmpq_mpoly

from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.limits import MAX_FAMILY_CASES, MAX_MEMBERS
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational, sign
from cograph_gui.engine.parametric.counts import Values, all_values, coefficients, spelled, univariate
from cograph_gui.engine.parametric.inertia import Factor, Formulas, in_one, in_several, root_signs
from cograph_gui.engine.parametric.pattern import Pattern
from cograph_gui.engine.parametric.quotient import Quotient, quotient_of
from cograph_gui.engine.parametric.signs import integer_roots, never_negative, nonnegative_from
from cograph_gui.engine.progress import report


class Failure(NamedTuple):
    """A member that is not borderenergetic: it is `complete`, or has another `energy`, None if irrational."""

    values: Values
    complete: bool
    energy: Rational | None


@dataclass(frozen=True)
class Theorem:
    """What is proved of a matrix of a pattern, for all integer parameters from `start` on.

    The `inertia` holds from `inertia_from` on, except at the few values of a lone parameter in `exceptions`.
    The `energy` holds from `energy_from` on. Each is None if no formula was proved. `borderenergetic` is True
    if every member is, False if `failure` is the first that is not, and None if neither was proved. It is
    asked only of the adjacency matrix.
    """

    pattern: Pattern
    matrix: Matrix
    start: int
    quotient: Quotient
    factors: tuple[Factor, ...]
    inertia: Formulas | None
    inertia_from: int
    exceptions: dict[int, Inertia]
    energy: fmpq_mpoly | None
    energy_from: int
    borderenergetic: bool | None
    failure: Failure | None

    @property
    def mixed(self) -> list[Factor]:
        """The factors that have roots of both signs."""
        return [factor for factor in self.factors if _is_mixed(factor.signs)]


def has_energy(matrix: Matrix) -> bool:
    """Whether its energy may be a polynomial: the mean eigenvalue is 0, and no entry is a quotient."""
    return matrix.per_degree == 0 and matrix.scale is not None


def _is_mixed(signs: Inertia) -> bool:
    return signs.positive > 0 and signs.negative > 0


def prove(pattern: Pattern, start: int, matrix: Matrix = Matrix.ADJACENCY) -> Theorem:
    """The theorem of a pattern whose counts are whole numbers of at least 1 from the start on."""
    quotient = quotient_of(pattern, matrix, start)
    repeats, adjacency = quotient.repeats, matrix == Matrix.ADJACENCY
    factors = irreducible([(quotient.p, pattern.order**0), *((each.factor, each.power) for each in repeats)])
    inertia_from, exceptions = start, dict[int, Inertia]()
    if len(pattern.letters) == 1:
        # While no count falls to 1 the cotree keeps its shape, and the paper's formulas for the inertia of
        # the adjacency matrix are polynomials in the counts. So only those r can differ from the large ones.
        thin = {r for repeat in repeats for r in integer_roots(univariate(repeat.copies - 1), start)}
        inertia, exceptions = in_one(factors, start, sorted(thin) if adjacency else None)
    elif (inertia := in_several(factors, start)) is None:
        inertia = in_several(factors, inertia_from := start + 1)
    energy, energy_from = _energy(factors, start) if has_energy(matrix) else (None, start)
    verdict = _verdict(pattern, factors, start, energy, energy_from) if adjacency else (None, None)
    return Theorem(
        pattern,
        matrix,
        start,
        quotient,
        factors,
        inertia,
        inertia_from,
        exceptions,
        energy,
        energy_from,
        *verdict,
    )


def irreducible(pieces: Iterable[tuple[fmpq_mpoly, fmpq_mpoly]]) -> tuple[Factor, ...]:
    """The distinct irreducible factors in x of a product, by degree and then by falling roots for large r."""
    found: dict[str, Factor] = {}
    for piece, power in pieces:
        report("Factoring", 0)
        for factor, times in piece.factor()[1]:
            if len(terms := coefficients(factor)) > 1:
                lead = terms[-1].leading_coefficient()
                factor = factor / (lead if terms[-1].is_constant() else sign(lead))
                before = found[str(factor)].multiplicity if str(factor) in found else 0
                found[str(factor)] = Factor(factor, before + power * times)

    def place(factor: Factor) -> tuple[object, ...]:
        *_, second, _ = terms = list(map(univariate, coefficients(factor.polynomial)))
        return len(terms), sign(second.leading_coefficient()) * len(second), second.coeffs()[::-1]

    return tuple(sorted(found.values(), key=place))


def _energy(factors: Sequence[Factor], start: int) -> tuple[fmpq_mpoly | None, int]:
    """The energy for large parameters, if it is a polynomial, and the least value from which that is proved.

    Roots of one sign add up to a coefficient. They keep that sign, or are 0, exactly as long as the
    coefficients keep theirs.
    """
    energy, holds_from = 0 * factors[0].multiplicity, start
    for factor in factors:
        if _is_mixed(signs := factor.signs):
            return None, start
        side = 1 if signs.positive else -1
        falling = coefficients(factor.polynomial)[::-1]
        energy -= side * falling[1] * factor.multiplicity
        for place, coefficient in enumerate(falling):
            kept = (-side) ** place * coefficient * factor.multiplicity
            if kept.context().nvars() == 1:
                kept_from = nonnegative_from(univariate(kept), start)
            else:
                kept_from = next((low for low in (start, start + 1) if never_negative(kept, low)), None)
            if kept_from is None:
                return None, start
            holds_from = max(holds_from, kept_from)
    return energy, holds_from


def _energy_at(factors: Sequence[Factor], values: Values) -> Rational | None:
    """The energy of one member, or None if it is irrational. `Spectrum.energy_parts` has the argument."""
    energy = Rational(0)
    for factor in factors:
        if times := factor.multiplicity(*values):
            for piece, power in factor.at(*values).factor()[1]:
                *_, second, leading = terms = piece.coeffs()
                if _is_mixed(root_signs(terms)):
                    return None
                energy += times * power * abs(second / leading)
    return energy


def _verdict(
    pattern: Pattern, factors: Sequence[Factor], start: int, energy: fmpq_mpoly | None, energy_from: int
) -> tuple[bool | None, Failure | None]:
    """Whether every member is borderenergetic (None if undecided), and the first that is not.

    Members are checked one by one, until one fails or the formula for the energy covers all the rest.
    """
    wanted, non_edges, several = 2 * pattern.order - 2, pattern.non_edges, len(pattern.letters) > 1
    if several and (energy, energy_from) == (wanted, start) and never_negative(non_edges - 1, start):
        return True, None
    for values in islice(
        all_values(len(pattern.letters), start), MAX_FAMILY_CASES if several else MAX_MEMBERS
    ):
        report(spelled(pattern.letters, values), 0)
        if (actual := _energy_at(factors, values)) != wanted(*values) or not non_edges(*values):
            return False, Failure(values, not non_edges(*values), actual)
        if not several and values[0] >= energy_from and energy == wanted:
            complete = integer_roots(univariate(non_edges), values[0])
            return (False, Failure((complete[0],), True, wanted(complete[0]))) if complete else (True, None)
    return None, None
