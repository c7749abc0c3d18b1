"""Eigenvalues as they are written: fractions, surds, and the roots of polynomials that are named once."""

from __future__ import annotations

from flint import fmpz_poly

from cograph_gui.drawing.typeset.formula import Formula, Role, Row, Scripts, Symbol
from cograph_gui.drawing.typeset.notation import alone, number, prose, surd, tex
from cograph_gui.engine.spectra.spectrum import Eigenvalue, Spectrum
from cograph_gui.engine.surds import quadratic_root

_TERMS_SHOWN = 8


def polynomial(factor: fmpz_poly) -> Formula:
    """A polynomial as a formula, highest power first. The middle terms of a long one are replaced by …"""
    terms: list[tuple[Formula, ...]] = []
    for exponent, coefficient in reversed(list(enumerate(map(int, factor.coeffs())))):
        if coefficient:
            parts = [number(abs(coefficient))] if abs(coefficient) != 1 or not exponent else []
            if exponent:
                parts.append(Scripts(tex("x"), above=number(exponent)) if exponent > 1 else tex("x"))
            terms.append((Symbol("+" if coefficient > 0 else "−", Role.OPERATOR), *parts))
    if len(terms) > _TERMS_SHOWN:
        terms[3:-1] = [(Symbol("+", Role.OPERATOR), Symbol("…"))]
    _, *rest = (part for term in terms for part in term)
    return Row(tuple(rest if factor.leading_coefficient() > 0 else [Symbol("−"), *rest]))


def _place(index: int, count: int) -> str:
    """Such as "2nd largest", counted from the nearer end. "Root 3" would read as a cube root."""
    rank, end = (index + 1, "smallest") if 2 * index + 1 < count else (count - index, "largest")
    suffix = "th" if rank % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(rank % 10, "th")
    return end if rank == 1 else f"{rank}{suffix} {end}"


class ClosedForms:
    """The forms of one spectrum. Its factors of degree three or more are called p, or p₁, p₂, …"""

    def __init__(self, spectrum: Spectrum) -> None:
        self._places = spectrum.places
        self._factors = [factor for factor, _ in spectrum.factors or () if factor.degree() > 2]
        self.has_surds = any(factor.degree() == 2 for factor, _ in spectrum.factors or ())

    def _name(self, index: int) -> Formula:
        return tex("p" if len(self._factors) == 1 else f"p_{{{index + 1}}}")

    def formula(self, value: Eigenvalue) -> Formula | None:
        """A rational or quadratic eigenvalue, written out."""
        if value.low == value.high:
            return number(value.low, 24)
        if value.factor is not None and value.factor.degree() == 2:
            return surd(quadratic_root(value.factor, value.root == 1))
        return None

    def describe(self, value: Eigenvalue) -> str:
        """Its formula, or its short name, or else the bracket that is proved to hold it."""
        if (formula := self.formula(value)) is not None:
            return alone(formula)
        if value.factor is None:
            return value.describe(self._places)
        return prose(
            f"{_place(value.root, value.factor.degree())} root of #p",
            p=self._name(self._factors.index(value.factor)),
        )

    def definitions(self, most: int) -> list[str]:
        """The definitions of the first few polynomials that were given names, such as p₁."""
        shown: list[str] = [
            prose("$#p(x) = #body$", p=self._name(index), body=polynomial(factor))
            for index, factor in enumerate(self._factors[:most])
        ]
        rest = len(self._factors) - most
        return [*shown, f"and {rest:,} more, in order, under Polynomial"] if rest > 0 else shown
