"""The sizes and numbers of copies in a family: arithmetic in its parameters, which is never executed."""

from __future__ import annotations

import ast
import re
import unicodedata
from collections.abc import Mapping

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.limits import max_family_degree

_LONGEST, _MOST_BITS = 200, 999  # the length also bounds how deep the arithmetic is nested
_AS_PYTHON = (
    (r"\\(?:cdot|times)|[·⋅×]", "*"),
    (r"\\(?:left|right|[,;! ])", ""),
    (r"\^\{([^{}]*)\}", r"^(\1)"),
    (r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))"),
    (r"[a-z]{3}|l[ng]\(", "?"),  # sqrt(r) is no product of five letters
    (r"(?<=[0-9a-z)])\s*(?=[a-z(])", "*"),
    (r"(?<![0-9])0+(?=[0-9])", ""),
    (r"\^", "**"),
    ("−", "-"),
)


class NoPolynomial(CographError):
    """A count that has a value at each member, but is no polynomial that can be worked with."""


class Count:
    """A count as it was written, such as `2r+1`, `r²` or `\\frac{p(p+1)}{2}`, and its `letters`."""

    def __init__(self, text: str) -> None:
        self.text = text = text.strip()
        python = unicodedata.normalize("NFKC", re.sub("[⁰¹²³⁴-⁹ʳⁿ]+", r"^(\g<0>)", text[:_LONGEST]))
        for printed, typed in _AS_PYTHON:
            python = re.sub(printed, typed, python)
        self.letters = set(re.findall("[a-z]", python))
        if "x" in self.letters:
            raise CographError("x is the variable of the polynomial. Use another letter for a parameter.")
        try:
            if len(text) >= _LONGEST or not re.fullmatch(r"[-+*/()0-9a-z ]+", python):
                raise SyntaxError
            self._tree = ast.parse(python.strip(), mode="eval").body
        except SyntaxError:
            raise self._unreadable() from None

    def _unreadable(self) -> CographError:
        return CographError(
            f"{excerpt(self.text)} is not arithmetic. Use whole numbers, small letters, + − * / and ^."
        )

    def polynomial(self, ring: fmpq_mpoly_ctx, values: Mapping[str, int] = {}) -> fmpq_mpoly:
        """The count as a polynomial in the ring's letters, after putting in the given `values`."""
        shown = excerpt(self.text)

        def constant(node: ast.expr) -> fmpq_mpoly:
            if not (value := walk(node)).is_constant():
                letters = ", ".join(sorted(self.letters))
                raise NoPolynomial(f"the count {shown} is not a polynomial in {letters}")
            return value

        def check(degree: int) -> None:
            if degree > 1 and degree > (most := max_family_degree(ring.nvars())):
                raise NoPolynomial(f"a count has a degree of more than {most}")

        def walk(node: ast.expr) -> fmpq_mpoly:
            match node:
                case ast.Constant(int(number)):
                    return ring.constant(number)
                case ast.Name(letter) if letter in values:
                    return ring.constant(values[letter])
                case ast.Name(letter) if letter in self.letters:
                    return ring.gen(ring.variable_to_index(letter))
                case ast.UnaryOp(ast.USub(), operand):
                    return -walk(operand)
                case ast.BinOp(left, ast.Add(), right):
                    return walk(left) + walk(right)
                case ast.BinOp(left, ast.Sub(), right):
                    return walk(left) - walk(right)
                case ast.BinOp(left, ast.Mult(), right):
                    check((first := walk(left)).total_degree() + (second := walk(right)).total_degree())
                    return first * second
                case ast.BinOp(left, ast.Div(), right):
                    if (divisor := constant(right)) == 0:
                        raise CographError(f"{shown} divides by zero.")
                    return walk(left) / divisor
                case ast.BinOp(left, ast.Pow(), right):
                    base, power = walk(left), constant(right).leading_coefficient()
                    if power * max([1, *(c.height_bits() for c in base.coeffs())]) > _MOST_BITS:
                        raise CographError(f"The power in {shown} is too large.")
                    check(int(power * base.total_degree()))
                    if power.q == 1 and power >= 0:
                        return base ** int(power)
            raise self._unreadable()

        return walk(self._tree)
