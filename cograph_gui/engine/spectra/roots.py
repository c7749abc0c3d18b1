"""The real roots of irreducible integer polynomials: enclosures, digits and closed forms."""

from __future__ import annotations

from typing import Any

from flint import arb, fmpz_poly

from cograph_gui.engine.numbers import Rational, pretty, sign
from cograph_gui.engine.spectra.polynomial import polynomial_text
from cograph_gui.engine.surds import quadratic_root

Enclosure = tuple[Rational, Rational]


def _exact(value: arb) -> Rational:
    mantissa, exponent = value.man_exp()
    return Rational(mantissa) * Rational(2) ** int(exponent)


def isolate(factor: fmpz_poly) -> list[Enclosure]:
    """Disjoint enclosures, ascending, of the roots of a factor of a symmetric matrix's polynomial."""
    if factor.degree() == 1:
        root = Rational(-factor[0], factor[1])
        return [(root, root)]
    roots: list[Any] = factor.complex_roots()  # pairs, whatever the stubs say
    balls = [(_exact(root.real.mid()), _exact(root.real.rad())) for root, _ in roots]
    return sorted((middle - radius, middle + radius) for middle, radius in balls)


def narrow(factor: fmpz_poly, low: Rational, high: Rational, width: Rational) -> Enclosure:
    """Shrink an irrational root's enclosure below a width, by Abbott's quadratic interval refinement."""
    bits = 2
    while high - low > width:
        at_low, at_high, cell = factor(low), factor(high), (high - low) / 2**bits
        start = low + cell * (at_low / (at_low - at_high) * 2**bits).floor()
        if sign(factor(start)) != sign(factor(start + cell)):
            low, high, bits = start, start + cell, min(2 * bits, 4 + (cell / width).ceil().bit_length())
        else:
            middle, bits = (low + high) / 2, max(2, bits // 2)
            low, high = (middle, high) if sign(factor(middle)) == sign(at_low) else (low, middle)
    return low, high


def closed_form(factor: fmpz_poly, index: int, plain: bool = False) -> str:
    """The index-th smallest root (from 0) of a factor of degree two or more."""
    if factor.degree() > 2:
        return f"root {index + 1} of {polynomial_text(factor, plain)}"
    root = quadratic_root(factor, index == 1)
    return str(root) if plain else pretty(root)
