"""Quadratic surds, such as (−1 + √2)/2: the irrational numbers that a question may be asked at."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import total_ordering
from typing import TypeAlias

from flint import fmpq, fmpz, fmpz_poly

Real: TypeAlias = "fmpq | Surd"
"""An exact number, rational or not."""


@total_ordering
@dataclass(frozen=True, slots=True)
class Surd:
    """centre + times · √radicand, where times is not 0 and the radicand has no square factor.

    That form is unique, so equal surds have equal fields. Comparisons are exact, and so is
    arithmetic with rationals and with surds of the same radicand.

    >>> str((square_root(fmpq(8)) - 2) * fmpq(1, 4))
    '(-1 + √2)/2'
    """

    centre: fmpq
    times: fmpq
    radicand: int

    @property
    def terms(self) -> tuple[fmpz, fmpz, fmpz]:
        """The integers (a, b, c), in lowest terms, for which it is (a + b√radicand)/c."""
        under = self.centre.q.lcm(self.times.q)
        return (self.centre * under).p, (self.times * under).p, under

    @property
    def conjugate(self) -> Surd:
        """centre − times · √radicand."""
        return Surd(self.centre, -self.times, self.radicand)

    @property
    def norm(self) -> fmpq:
        """Its product with its conjugate."""
        return self.centre**2 - self.times**2 * self.radicand

    @property
    def polynomial(self) -> fmpz_poly:
        """The irreducible quadratic of which it is a root."""
        trace, norm = 2 * self.centre, self.norm
        under = trace.q.lcm(norm.q)
        return fmpz_poly([(norm * under).p, -(trace * under).p, under])

    def height_bits(self) -> int:
        """The length of its longest term."""
        return max(self.centre.height_bits(), self.times.height_bits(), self.radicand.bit_length())

    def enclosure(self, bits: int) -> tuple[fmpq, fmpq]:
        """The multiples of 2^−bits just below it and just above it."""
        whole, times, under = self.terms
        unit = fmpz(1) << bits
        root = ((times * unit) ** 2 * self.radicand).isqrt()
        below = (whole * unit + (root if times > 0 else -root - 1)) // under
        return fmpq(below, unit), fmpq(below + 1, unit)

    def near(self) -> fmpq:
        """A rational that agrees with it to 64 significant bits."""
        bits = 128
        while abs(low := self.enclosure(bits)[0]) < fmpq(1, fmpz(1) << (bits - 65)):
            bits *= 4
        return low

    def __lt__(self, other: Real | int) -> bool:
        if self == other:
            return False
        bits = 32
        while True:  # they differ, so their enclosures part in the end
            low, high = self.enclosure(bits)
            other_low, other_high = other.enclosure(bits) if isinstance(other, Surd) else (other, other)
            if high <= other_low or other_high <= low:
                return high <= other_low
            bits *= 4

    def __neg__(self) -> Surd:
        return Surd(-self.centre, -self.times, self.radicand)

    def __add__(self, other: Real | int) -> Real:
        if not isinstance(other, Surd):
            return Surd(self.centre + other, self.times, self.radicand)
        assert other.radicand == self.radicand
        return combined(self.centre + other.centre, self.times + other.times, self.radicand)

    def __mul__(self, other: Real | int) -> Real:
        if not isinstance(other, Surd):
            return combined(self.centre * other, self.times * other, self.radicand)
        assert other.radicand == self.radicand
        centre = self.centre * other.centre + self.times * other.times * self.radicand
        return combined(centre, self.centre * other.times + self.times * other.centre, self.radicand)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Real | int) -> Real:
        return self + -other

    def __rsub__(self, other: fmpq | int) -> Real:
        return -self + other

    def __truediv__(self, other: Real | int) -> Real:
        return self * (fmpq(1) / other)

    def __rtruediv__(self, other: fmpq | int) -> Real:
        return self.conjugate * (other / self.norm)

    def __str__(self) -> str:
        whole, times, under = self.terms
        root = f"{abs(times) if abs(times) != 1 else ''}√{self.radicand}"
        if not whole:
            return ("-" if times < 0 else "") + root + ("" if under == 1 else f"/{under}")
        top = f"{whole} {'-' if times < 0 else '+'} {root}"
        return top if under == 1 else f"({top})/{under}"


def combined(centre: fmpq, times: fmpq, radicand: int) -> Real:
    """centre + times · √radicand, for a radicand with no square factor. It may be rational."""
    return Surd(centre, times, radicand) if times and radicand > 1 else centre + times * radicand


def terms_of(value: Real) -> tuple[int, ...]:
    """The integers (a, b, c) for which it is (a + b√d)/c."""
    return tuple(map(int, value.terms)) if isinstance(value, Surd) else (int(value.p), 0, int(value.q))


def square_root(value: fmpq) -> Real:
    """The square root of a rational that is not negative. This factors its terms."""
    if not value:
        return value
    whole = value.p * value.q
    outside = math.prod(int(prime) ** (power // 2) for prime, power in whole.factor())
    return combined(fmpq(0), fmpq(outside) / value.q, int(whole) // outside**2)


def quadratic_root(factor: fmpz_poly, larger: bool) -> Surd:
    """One of the two real roots of an irreducible quadratic."""
    c, b, a = factor.coeffs()
    root = square_root(fmpq(b * b - 4 * a * c))
    assert isinstance(root, Surd)
    return Surd(fmpq(-b, 2 * a), root.times / abs(2 * a) * (1 if larger else -1), root.radicand)
