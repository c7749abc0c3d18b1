"""Sums of eigenvalues, such as an energy or a spread, and comparing two of them exactly.

Enclosures part two sums that differ. Two that are equal usually cancel term by term, once each root is
written as a + b · (a root of a standard polynomial). Otherwise their difference, times a denominator,
is an algebraic integer. Unless it is 0, the product of its conjugates is at least 1 in size, so it
cannot be very small: an enclosure below that bound proves the tie.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from flint import fmpq_poly, fmpz, fmpz_poly

from cograph_gui.engine.limits import MAX_TIE_BITS
from cograph_gui.engine.numbers import Rational, sign
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.roots import Enclosure, isolate, narrow
from cograph_gui.engine.spectra.spectrum import Eigenvalue, certain_decimal

_Key = tuple[int, ...]
"""An irreducible integer polynomial, by its coefficients."""


class _Standard(NamedTuple):
    """A factor's roots are `centre` + `scale` · those of `key`, whose own add up to 0."""

    key: _Key
    centre: Rational
    scale: Rational
    symmetric: bool


def _key(polynomial: fmpq_poly | fmpz_poly) -> _Key:
    whole = fmpq_poly(polynomial).numer()
    return tuple(
        int(c // whole.content() * sign(Rational(whole.leading_coefficient()))) for c in whole.coeffs()
    )


@lru_cache(1 << 12)
def _standard(key: _Key) -> _Standard:
    """The same polynomial for any two whose roots differ only by a rational shift and scale."""
    degree, monic = len(key) - 1, fmpq_poly(list(key)) / key[-1]
    centre = -monic[degree - 1] / degree
    half_squares = -monic(fmpq_poly([centre, 1]))[degree - 2]
    square = math.prod(int(p) ** (n // 2) for p, n in fmpz(half_squares.p * half_squares.q).factor())
    scale = Rational(square, half_squares.q)
    straight, mirrored = (_key(monic(fmpq_poly([centre, side * scale]))) for side in (1, -1))
    return _Standard(
        min(straight, mirrored), centre, scale if straight <= mirrored else -scale, straight == mirrored
    )


@lru_cache(1 << 12)
def _root(key: _Key, index: int, bits: int) -> Enclosure:
    factor = fmpz_poly(list(key))
    return narrow(factor, *isolate(factor)[index], Rational(1, 2) ** bits)


@dataclass(frozen=True)
class RootSum:
    """`constant` + Σ weight · root. A root is a standard polynomial and an index, from its least root."""

    constant: Rational
    weights: dict[tuple[_Key, int], Rational]

    @classmethod
    def of(cls, terms: Iterable[tuple[int, Eigenvalue]], constant: Rational | int = 0) -> RootSum:
        """A constant and so many times each eigenvalue, whose factors must be known."""
        total = Rational(constant)
        weights: defaultdict[tuple[_Key, int], Rational] = defaultdict(Rational)
        for times, row in terms:
            if row.low == row.high:
                total += times * row.low
                continue
            assert row.factor is not None
            key, centre, scale, symmetric = _standard(_key(row.factor))
            last = len(key) - 2
            index = row.root if scale > 0 else last - row.root
            total += times * centre
            if symmetric and 2 * index < last:
                weights[key, last - index] -= times * scale
            elif index == 0:
                for other in range(1, last + 1):
                    weights[key, other] -= times * scale
            else:
                weights[key, index] += times * scale
        return cls(total, {root: weight for root, weight in weights.items() if weight})

    def __sub__(self, other: RootSum) -> RootSum:
        roots = self.weights.keys() | other.weights.keys()
        weights = {root: Rational(self.weights.get(root, 0) - other.weights.get(root, 0)) for root in roots}
        return RootSum(self.constant - other.constant, {root: w for root, w in weights.items() if w})

    def enclosure(self, bits: int) -> Enclosure:
        """Bounds on it, from roots that are known to so many bits."""
        low = high = self.constant
        for (key, index), weight in self.weights.items():
            ends = [weight * end for end in _root(key, index, bits)]
            low, high = low + min(ends), high + max(ends)
        return low, high

    def sign(self) -> int | None:
        """1, 0 or −1; or None if it is closer to 0 than can be followed, and is not proved to be 0."""
        bits = 48
        while True:
            low, high = self.enclosure(bits)
            if sign(low) == sign(high):
                return sign(low)
            needed = self._separation_bits()
            if needed <= bits and (high - low) * 2**needed < 1:
                return 0
            if bits > MAX_TIE_BITS:
                return None
            report("Comparing", 0)
            bits *= 4

    def _separation_bits(self) -> int:
        """Unless the sum is 0, its size is at least 2 to the minus this."""
        denominator, size = int(self.constant.q), abs(self.constant)
        by_factor: defaultdict[_Key, Counter[Rational]] = defaultdict(Counter)
        for (key, _), weight in self.weights.items():
            denominator = math.lcm(denominator, int(weight.q) * key[-1])
            size += abs(weight) * (1 + math.isqrt(1 - 2 * key[-3] // key[-1]))  # Σ root² bounds each root
            by_factor[key][weight] += 1
        conjugates = 1
        for key, alike in by_factor.items():  # the ways to deal the weights out to the roots
            conjugates *= math.perm(len(key) - 1, alike.total()) // math.prod(
                map(math.factorial, alike.values())
            )
        return denominator.bit_length() + (conjugates - 1) * (size * denominator).ceil().bit_length()

    def decimal(self, places: int) -> str:
        """An integer as it is, and anything else rounded to so many places."""
        if not self.weights and self.constant.q == 1:
            return str(self.constant)
        return certain_decimal(*self.enclosure(4 * places + 64), places)

    def closed_form(self) -> str | None:
        """Text such as 2 + 3√5 or -1/2 + √17/2, if it has no roots but square roots."""
        if any(len(key) > 3 for key, _ in self.weights):
            return None
        terms = [(self.constant, str(abs(self.constant)))] if self.constant or not self.weights else []
        for (key, _), weight in sorted(self.weights.items(), reverse=True):
            times, under = abs(weight.p), weight.q
            terms.append(
                (weight, f"{times if times > 1 else ''}√{-key[0]}{f'/{under}' if under > 1 else ''}")
            )
        text = "".join(f" {'-' if value < 0 else '+'} {term}" for value, term in terms)
        return ("-" if text[1] == "-" else "") + text[3:]
