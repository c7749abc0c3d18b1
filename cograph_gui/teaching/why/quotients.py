"""Quotients of polynomials in the letters of a derivation: exact arithmetic, and how a book writes them."""

from __future__ import annotations

import re
from dataclasses import dataclass

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from cograph_gui.drawing.typeset.formula import Fenced, Formula, plain
from cograph_gui.drawing.typeset.notation import number, tex
from cograph_gui.engine.numbers import Rational

_LETTERS = "αβγwrstB"
"""B is the block of all the other vertices, which is drawn as dots."""
_RING = fmpq_mpoly_ctx.get(("x", len(_LETTERS)), "lex")
_ALPHA, _BETA = 0, 1
_WIDTH = 9
"""A number with more characters than this is shown rounded."""


@dataclass(frozen=True)
class Quotient:
    """In lowest terms, with a monic `bottom`, so that equal quotients compare equal."""

    top: fmpq_mpoly
    bottom: fmpq_mpoly

    @staticmethod
    def of(value: Rational | int | str) -> Quotient:
        """A number, or one of the letters."""
        top = _RING.gen(_LETTERS.index(value)) if isinstance(value, str) else _RING.constant(value)
        return Quotient(top, _RING.constant(1))

    def __add__(self, other: Quotient) -> Quotient:
        return _reduced(self.top * other.bottom + other.top * self.bottom, self.bottom * other.bottom)

    def __neg__(self) -> Quotient:
        return Quotient(-self.top, self.bottom)

    def __sub__(self, other: Quotient) -> Quotient:
        return self + -other

    def __mul__(self, other: Quotient) -> Quotient:
        return _reduced(self.top * other.top, self.bottom * other.bottom)

    def __truediv__(self, other: Quotient) -> Quotient:
        return _reduced(self.top * other.bottom, self.bottom * other.top)

    def __bool__(self) -> bool:
        return not self.top.is_zero()

    def where(self, letter: str, value: Quotient) -> Quotient:
        """With a polynomial in place of a letter."""
        letters = [value.top if each == letter else _RING.gen(i) for i, each in enumerate(_LETTERS)]
        return _reduced(self.top.compose(*letters), self.bottom.compose(*letters))

    @property
    def value(self) -> Rational | None:
        """The number that it is, or None if it has letters."""
        if not (self.top.is_constant() and self.bottom.is_constant()):
            return None
        return self.top.leading_coefficient() if self else Rational(0)

    @property
    def is_sum(self) -> bool:
        """Whether it is a polynomial of several terms."""
        return self.bottom.is_constant() and len(self.top) > 1

    @property
    def formula(self) -> Formula:
        """Factored, as in −(1 − β)². Over a single term it is split, as in β − 1/α."""
        if (value := self.value) is not None:
            return number(value, _WIDTH)
        whole, rest = divmod(self.top, self.bottom)
        if len(self.bottom) == 1 and not whole.is_zero() and not rest.is_zero():
            first, second = Quotient(whole, _RING.constant(1)), _reduced(rest, self.bottom)
            return tex("#first #second", first=first.formula, second=second.as_term())
        negative, size = self._signed(alone=True)
        return tex("-#size", size=size) if negative else size

    @property
    def operand(self) -> Formula:
        """Its formula for use after a minus sign: in brackets if it is a sum, or has a sign of its own."""
        bracketed = self.is_sum or plain(self.formula)[0] in "−≈"
        return Fenced("(", self.formula, ")") if bracketed else self.formula

    @property
    def base(self) -> Formula:
        """Its formula for use under a power: in brackets, unless it is one letter or a natural number."""
        return (
            self.formula if re.fullmatch(r"\d+|\w", plain(self.formula)) else Fenced("(", self.formula, ")")
        )

    def as_term(self, times: Formula | None = None) -> Formula:
        """With the + or − that adds it to something, and perhaps as the factor of `times`."""
        negative, size = self._signed(alone=False)
        if times is not None:
            size = times if self.value in (1, -1) else tex(r"#size\,#times", size=size, times=times)
        return tex(f"{{}} {'-' if negative else '+'} #size", size=size)

    def _signed(self, alone: bool) -> tuple[bool, Formula]:
        """Whether it is written with a minus in front, and the formula after that sign.

        A sum is put in brackets, unless it stands `alone`.
        """
        if (value := self.value) is not None:
            return value < 0, number(abs(value), _WIDTH)
        (above, tops), (below, bottoms) = _factored(self.top), _factored(self.bottom)
        size, negative = abs(above / below), above / below < 0
        if len(str(size)) > _WIDTH:
            return negative, tex("#size #rest", size=number(size, _WIDTH), rest=_product(1, tops, False))
        if size.q == 1 and not bottoms:
            return negative, _product(int(size.p), tops, alone and not negative)
        top, bottom = _product(int(size.p), tops, True), _product(int(size.q), bottoms, True)
        return negative, tex(r"\frac{#top}{#bottom}", top=top, bottom=bottom)


def _reduced(top: fmpq_mpoly, bottom: fmpq_mpoly) -> Quotient:
    common = top.gcd(bottom) * bottom.leading_coefficient()
    return Quotient(top / common, bottom / common)


_Factors = list[tuple[fmpq_mpoly, int]]


def _factored(polynomial: fmpq_mpoly) -> tuple[Rational, _Factors]:
    """A number, and factors with their powers, each the way round that the paper has: 1 − β, not β − 1."""
    content, factors = polynomial.factor()
    turned = []
    for factor, power in factors:
        degrees = factor.degrees()
        if len(factor) > 1 and degrees[_BETA] and not degrees[_ALPHA] and factor.leading_coefficient() > 0:
            factor, content = -factor, content * (-1) ** power
        turned.append((factor, power))
    return content, sorted(turned, key=lambda each: (len(each[0]), str(each[0])))


def _product(whole: int, factors: _Factors, bare: bool) -> Formula:
    """A sum that is the only factor needs no brackets if it is `bare`."""
    if bare and whole == 1 and [power for _, power in factors] == [1]:
        return tex(_expanded(factors[0][0]))
    source = str(whole) if whole != 1 or not factors else ""
    for factor, power in factors:
        source += f"({_expanded(factor)})" if len(factor) > 1 else _expanded(factor)
        source += f"^{{{power}}}" * (power > 1)
    return tex(source)


def _expanded(polynomial: fmpq_mpoly) -> str:
    """Its terms in TeX, the positive ones first."""
    source = ""
    for powers, factor in sorted(polynomial.terms(), key=lambda term: term[1] < 0):
        letters = "".join(
            letter + f"^{{{power}}}" * (power > 1)
            for letter, power in zip(_LETTERS, map(int, powers), strict=True)
            if power
        )
        source += ("-" if factor < 0 else "+") + (
            letters if abs(factor) == 1 and letters else f"{abs(factor)}{letters}"
        )
    return source.removeprefix("+")
