r"""Reading a quadratic surd as people type it: (-1+sqrt(2))/2, (−1 − √2)/2, 2^(1/2) or \frac{\sqrt{2}}{2}."""

from __future__ import annotations

import re
from collections.abc import Callable

from flint import fmpq

from cograph_gui.engine.errors import CographError, LimitError, excerpt
from cograph_gui.engine.limits import MAX_NUMBER_NESTING, MAX_RADICAND_DIGITS
from cograph_gui.engine.surds import Real, Surd, combined, square_root

_SPACING = re.compile(r"\$|\\(?:left|right|[bB]igg?[lr]?)(?![a-zA-Z])|\\[,;! ]")
_TOKEN = re.compile(r"(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?|\\?[A-Za-z]+|\*\*|\S")
_SPELLINGS = {
    **dict.fromkeys(["sqrt", "Sqrt", "SQRT", r"\sqrt"], "√"),
    **dict.fromkeys([r"\dfrac", r"\tfrac"], r"\frac"),
    **dict.fromkeys(["·", "⋅", "×", r"\cdot", r"\times"], "*"),
    "**": "^",
    r"\pm": "±",
}
_CLOSING = {"(": ")", "[": "]", "{": "}"}


def without_spacing(text: str) -> str:
    """The text without LaTeX's dollars, spaces and bracket sizes."""
    return _SPACING.sub(" ", text).strip()


def is_formula(text: str) -> bool:
    """Whether it is more than a plain number: it has a sum, a product, a root, a bracket or LaTeX."""
    return bool(re.search(r"(?i)sqrt|[√(\\^$*]|[0-9]\s*[-+−–]", text))


def read_surd(text: str, read_decimal: Callable[[str], fmpq], digits: int) -> Real:
    """The value of a formula of decimals, + − × /, brackets and square roots, if it is a + b√d."""
    if re.search(r"\\sqrt\s*\[", text):
        raise CographError(f"{excerpt(text)} has a root other than a square root.")
    reader = _Reader(text, read_decimal, digits)
    value = reader.sum(0)
    if reader.next:
        raise reader.unexpected()
    return value


def _parts(value: Real) -> tuple[fmpq, fmpq, int]:
    return (value.centre, value.times, value.radicand) if isinstance(value, Surd) else (value, fmpq(0), 1)


class _Reader:
    """Recursive descent. Each value on the way is rational or has a single root."""

    def __init__(self, text: str, read_decimal: Callable[[str], fmpq], digits: int) -> None:
        self._quoted, self._read_decimal, self._digits = excerpt(text), read_decimal, digits
        self._waiting = [_SPELLINGS.get(token, token) for token in _TOKEN.findall(without_spacing(text))][
            ::-1
        ]

    @property
    def next(self) -> str:
        return self._waiting[-1] if self._waiting else ""

    def _take(self, *tokens: str) -> str:
        return self._waiting.pop() if self.next in tokens else ""

    def unexpected(self) -> CographError:
        if self.next == "±":
            return CographError(f"{self._quoted} is two numbers. Write + or − in place of ±.")
        cause = f"{excerpt(self.next)} is out of place" if self.next else "it ends too soon"
        return CographError(f"{self._quoted} is not a number: {cause}. Write it like (-1+sqrt(2))/2.")

    def sum(self, depth: int) -> Real:
        total = self._product(depth)
        while operator := self._take("+", "-"):
            term = self._product(depth)
            (a, b, _), (c, d, _) = _parts(total), _parts(term if operator == "+" else -term)
            total = self._checked(combined(a + c, b + d, self._radicand(total, term)))
        return total

    def _product(self, depth: int) -> Real:
        negative = self._take("+", "-") == "-"
        total, operator = self._power(depth), ""
        while self.next in ("*", "/", "√", r"\frac", *_CLOSING):
            after_division, operator = operator == "/", self._take("*", "/")
            if after_division and not operator:  # 1/2√2
                raise CographError(f"{self._quoted} can be read in two ways. Add brackets, as in 1/(2√2).")
            if not operator and self.next == r"\frac" and not isinstance(total, Surd):  # 1\frac{1}{2}
                raise CographError(f"{self._quoted} can be read in two ways. Put * or + before the fraction.")
            negative ^= bool(operator and self._take("-"))
            factor = self._power(depth)
            total = self._times(total, self._inverse(factor) if operator == "/" else factor)
        return -total if negative else total

    def _power(self, depth: int) -> Real:
        base = self._operand(depth)
        if not self._take("^"):
            return base
        if self._operand(depth) != fmpq(1, 2):
            raise CographError(f"The only power that {self._quoted} may have is a square root: 2^(1/2).")
        return self._root(base)

    def _operand(self, depth: int) -> Real:
        if depth > MAX_NUMBER_NESTING:
            raise LimitError(f"A number may have up to {MAX_NUMBER_NESTING} brackets inside each other.")
        if self._take("√"):
            return self._root(self._operand(depth + 1))
        if self._take(r"\frac"):
            top = self._operand(depth + 1)
            return self._times(top, self._inverse(self._operand(depth + 1)))
        if opening := self._take(*_CLOSING):
            value = self.sum(depth + 1)
            if not self._take(_CLOSING[opening]):
                raise self.unexpected()
            return value
        if not re.match(r"[.,]?[0-9]", self.next):
            raise self.unexpected()
        return self._read_decimal(self._waiting.pop())

    def _root(self, value: Real) -> Real:
        if isinstance(value, Surd):
            raise CographError(f"{self._quoted} has a root inside a root. Only a + b√d can be counted at.")
        if value < 0:
            raise CographError(f"{self._quoted} takes the root of a negative number.")
        if value.p * value.q >= 10**MAX_RADICAND_DIGITS:
            raise LimitError(f"The number under a root is limited to {MAX_RADICAND_DIGITS} digits.")
        return square_root(value)

    def _radicand(self, *values: Real) -> int:
        radicands = {value.radicand for value in values if isinstance(value, Surd)}
        if len(radicands) > 1:
            raise CographError(f"{self._quoted} has two different roots. Only a + b√d can be counted at.")
        return max(radicands, default=1)

    def _times(self, first: Real, second: Real) -> Real:
        (a, b, one), (c, d, other) = _parts(first), _parts(second)
        if b and d and not a and not c and one != other:  # √2 · √3
            return self._checked(self._root(fmpq(one * other)) * (b * d))
        radicand = self._radicand(first, second)
        return self._checked(combined(a * c + b * d * radicand, a * d + b * c, radicand))

    def _inverse(self, value: Real) -> Real:
        if isinstance(value, Surd):
            return Surd(value.centre / value.norm, -value.times / value.norm, value.radicand)
        if not value:
            raise CographError(f"{self._quoted} divides by zero.")
        return 1 / value

    def _checked(self, value: Real) -> Real:
        if value.height_bits() > 4 * self._digits:
            raise LimitError(f"The number is too long: the limit is {self._digits:,} digits.")
        return value
