"""The whole spectrum with proved multiplicities, and the energy."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from flint import fmpz_poly

from cograph_gui.engine.compilation import compiler
from cograph_gui.engine.counting.fold_plan import Plan
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.graph_matrix import GraphMatrix
from cograph_gui.engine.lazy import Converted, lazy
from cograph_gui.engine.limits import COMPILE_SPECTRUM_FROM, MAX_SPECTRUM_ROWS
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational, counted, decimal, nearest, pretty, to_float
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.bisection import Bracket, rounding_cut
from cograph_gui.engine.spectra.polynomial import Factors
from cograph_gui.engine.spectra.roots import Enclosure, closed_form, isolate, narrow

DEFAULT_PLACES = 10
SURVEY_BINS = 1024


class Eigenvalue(NamedTuple):
    """`multiplicity` eigenvalues in [low, high]. They are proved equal if low = high or a factor is known."""

    low: Rational
    high: Rational
    multiplicity: int
    factor: fmpz_poly | None = None
    root: int = 0

    @property
    def middle(self) -> Rational:
        """The middle of the enclosure."""
        return (self.low + self.high) / 2

    def __float__(self) -> float:
        return to_float(self.middle)

    def exact(self, plain: bool = False) -> str | None:
        """A closed form, if one is known. If `plain`, its minus signs are hyphens."""
        if self.low == self.high:
            return str(self.low) if plain else pretty(self.low)
        return None if self.factor is None else closed_form(self.factor, self.root, plain)

    def value(self, places: int) -> str:
        """An integer as it is; else as many decimal places, up to `places`, as the enclosure proves."""
        if self.low == self.high and self.low.q == 1:
            return str(self.low)
        return certain_decimal(self.low, self.high, places)

    def describe(self, places: int) -> str:
        """The closed form, or else what is proved: how many eigenvalues lie in which bracket."""
        return (
            self.exact()
            or f"{counted(self.multiplicity, 'eigenvalue')} in {outward(self.low, self.high, places + 2)}"
        )

    def narrowed(self, width: Rational) -> Eigenvalue:
        """The same eigenvalue in an enclosure no wider than this, where its factor is known."""
        if self.factor is None or self.high - self.low <= width:
            return self
        low, high = narrow(self.factor, self.low, self.high, width)
        return self._replace(low=low, high=high)


def certain_decimal(low: Rational, high: Rational, places: int) -> str:
    """The longest decimal, up to `places`, that everything inside rounds to; else ≈ and the middle."""
    for kept in range(places, -1, -1):
        if rounding_cut(low, high, kept) is None:
            return decimal((low + high) / 2, kept)
    return "≈" + decimal((low + high) / 2, 0)


def outward(low: Rational, high: Rational, places: int) -> str:
    """An enclosure in decimals, rounded outward, with no more places than its width calls for."""
    if high > low:
        places = min(places, len(str((1 / (high - low)).ceil())) + 2)
    scale = Rational(10) ** places
    return pretty(
        f"[{decimal((low * scale).floor() / scale, places)}, "
        f"{decimal((high * scale).ceil() / scale, places)}]"
    )


@dataclass(frozen=True)
class Spectrum:
    """The eigenvalues, as disjoint intervals called rows, in ascending order.

    Each row rounds to one decimal of `places` places, unless the spectrum is a `survey`: a histogram with
    wide rows, for a graph too large to locate each eigenvalue.

    Unless it is a mere `survey`, each row rounds to one decimal of `places` places. `mean` is the
    trace divided by the order, from which the energy is measured.
    """

    rows: Sequence[Eigenvalue]
    matrix: Matrix
    places: int
    edges: int
    mean: Rational
    factors: Factors | None = None
    survey: bool = False

    def warmed(self) -> Spectrum:
        """Compute and cache what the views will ask for, and return self. Call it off the GUI thread."""
        _ = self.positions, self.integral, self.energy
        return self

    @lazy
    def order(self) -> int:
        """The number of eigenvalues, with multiplicity."""
        return sum(row.multiplicity for row in self.rows)

    @lazy
    def has_multiplicities(self) -> bool:
        """Whether the eigenvalues in each row are proved equal. If not, a row only counts them."""
        return all(
            row.multiplicity == 1 or row.low == row.high or row.factor is not None for row in self.rows
        )

    @lazy
    def positions(self) -> list[float]:
        """A float near each row, for drawing."""
        return [float(row) for row in self.rows]

    @lazy
    def integral(self) -> bool | None:
        """Whether every eigenvalue is an integer. None if a survey cannot tell."""
        if all(row.low == row.high and row.low.q == 1 for row in self.rows):
            return True
        if not self.survey:  # integers are always found exactly
            return False
        return False if any(row.low < row.high <= row.low.floor() + 1 for row in self.rows) else None

    @lazy
    def energy_parts(self) -> tuple[Rational, Factors]:
        """The energy of the factors with all roots on one side of the mean, which is rational; and the rest.

        The energy is rational exactly when there is no other factor. For it is twice the sum of
        λ − mean over the eigenvalues above the mean, and a Galois conjugate of that sum is a sum
        over as many eigenvalues, hence smaller unless they are the same ones.
        """
        sides = {(str(row.factor), row.high > self.mean) for row in self.rows}
        total, mixed = Rational(0), []
        for factor, power in self.factors or ():
            if {(str(factor), True), (str(factor), False)} <= sides:
                mixed.append((factor, power))
            else:
                total += power * abs(_root_sum(factor) - factor.degree() * self.mean)
        return total, mixed

    @lazy
    def energy(self) -> Enclosure:
        """Bounds on Σ|λ − mean|. They coincide if the spectrum is factored and the energy is rational."""
        if self.factors is not None and not self.energy_parts[1]:
            return self.energy_parts[0], self.energy_parts[0]
        mean, width = self.mean, Rational(1, 10) ** (self.places + 3) / max(self.order, 1)
        above = [row.narrowed(width) for row in self.rows if row.high > mean]
        return (
            2 * sum(((row.low - mean) * row.multiplicity for row in above if row.low > mean), Rational(0)),
            2 * sum(((row.high - mean) * row.multiplicity for row in above), Rational(0)),
        )

    def energy_text(self) -> str:
        """The energy to as many places as are proved."""
        low, high = self.energy
        return Eigenvalue(low, high, 1).value(self.places)

    def energy_bounds(self) -> str:
        """An interval of decimals that holds the energy."""
        return outward(*self.energy, self.places + 2)

    @property
    def borderenergetic(self) -> bool | None:
        """Whether a non-complete graph has Kn's energy for this matrix. None means unproved either way."""
        n = self.order
        low, high = self.energy
        if 2 * self.edges == n * (n - 1) or not low <= self.matrix.complete_energy(n) <= high:
            return False
        return True if low == high else None if self.factors is None else False


def _root_sum(factor: fmpz_poly) -> Rational:
    return Rational(-factor[factor.degree() - 1], factor.leading_coefficient())


def from_factors(factors: Factors, matrix: GraphMatrix, places: int) -> Spectrum:
    """The spectrum whose polynomial has these irreducible factors, with exact multiplicities."""
    mean = matrix.mean() if matrix.order else Rational(0)
    rows = []
    for done, (factor, power) in enumerate(factors):
        report("Isolating roots", done / len(factors))
        for root, (low, high) in enumerate(isolate(factor)):
            row = Eigenvalue(low, high, power, factor, root).narrowed(Rational(1, 10) ** (places + 2))
            while row.low < row.high and (
                nearest(row.low, places) != nearest(row.high, places)
                or row.low <= 0 <= row.high
                or row.low <= mean <= row.high
            ):
                row = row.narrowed((row.high - row.low) / 256)
            report("Isolating roots", done / len(factors))
            rows.append(row)
    while True:  # roots of different factors differ, so narrowing parts them in the end
        rows.sort(key=lambda row: row.low)
        touching = {j for i, (a, b) in enumerate(pairwise(rows)) if a.high >= b.low for j in (i, i + 1)}
        if not touching:
            return Spectrum(tuple(rows), matrix.kind, places, matrix.subject.edge_count, mean, factors)
        for i in touching:
            rows[i] = rows[i].narrowed((rows[i].high - rows[i].low) / 2**32)


def plan_spectrum(plan: Plan, matrix: GraphMatrix, places: int, survey_from: int | None) -> Spectrum:
    """The spectrum from proved counts, without factoring.

    A plan of `survey_from` rows or more gets a survey.
    """
    coarse = survey_from is not None and len(plan) >= survey_from
    if not coarse and len(plan) > MAX_SPECTRUM_ROWS:
        what = "decompositions of {:,} rows" if plan.auxiliary else "cotrees of {:,} interior nodes"
        raise LimitError(
            f"The full spectrum is limited to {what.format(MAX_SPECTRUM_ROWS)}, "
            f"and this one has {len(plan):,}. Counts at a point or in an interval have no such limit."
        )
    report("Locating eigenvalues", 0)
    from cograph_gui.engine.counting.sweeps import Sweeper
    from cograph_gui.engine.spectra.brackets import all_brackets, survey

    def locate(compiled: bool) -> Sequence[Bracket]:
        sweeper = Sweeper(plan, compiled)
        return survey(sweeper, SURVEY_BINS) if coarse else all_brackets(sweeper, places)

    cost = len(plan) / COMPILE_SPECTRUM_FROM
    brackets = compiler.choose(partial(locate, True), partial(locate, False), "spectrum", cost)
    return from_brackets(brackets, matrix, places, coarse)


def from_brackets(
    brackets: Sequence[Bracket], matrix: GraphMatrix, places: int, survey: bool = False
) -> Spectrum:
    """The spectrum with a row for each of these disjoint, ascending brackets."""
    rows = Converted(brackets, _row_of)
    return Spectrum(rows, matrix.kind, places, matrix.subject.edge_count, matrix.mean(), survey=survey)


def _row_of(bracket: Bracket) -> Eigenvalue:
    return Eigenvalue(bracket.low, bracket.high, bracket.stop - bracket.first)
