"""Expressions with a parameter, such as `(r+1)K2 * K{r+2}`. The arithmetic is parsed, never evaluated."""

from __future__ import annotations

import ast
import operator
import re
from collections.abc import Callable

from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.limits import check_vertices
from cograph_gui.engine.numbers import Rational
from cograph_gui.formats.notations.expression import parse_expression

_OPERATORS: dict[type, Callable[[Rational, Rational], Rational]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_SUM = r"[-+*/^0-9r\s]"
_GROUP = rf"\((?:{_SUM}|\({_SUM}++\))++\)"
_COPIES = re.compile(rf"(?<![\w}}])(?:[0-9]++|r(?:\^[0-9])?|{_GROUP})+(?=\s*(?:[KPC][_{{0-9r(]|[(~]))")
_SIZES = re.compile(rf"(?<=[KPC])_?(?:\{{([^{{}}]*)\}}|(r)(?!\w)|({_GROUP}))")


def _value(text: str, r: int) -> int:
    python = re.sub(r"(?<=[0-9r)])\s*(?=[r(])", "*", text.strip()).replace("^", "**")

    def walk(node: ast.expr) -> Rational:
        match node:
            case ast.Constant(int(number)):
                return Rational(number)
            case ast.Name("r"):
                return Rational(r)
            case ast.BinOp(left, ast.Pow(), right) if (n := walk(right)).q == 1 and 0 <= n * (
                base := walk(left)
            ).height_bits() < 999:
                return base ** int(n)
            case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                return _OPERATORS[type(op)](walk(left), walk(right))
        raise SyntaxError

    try:
        value = walk(ast.parse(python if len(python) < 100 else "", mode="eval").body)
    except (SyntaxError, ZeroDivisionError, ValueError):
        raise CographError(
            f"{excerpt(text)} is not arithmetic in r. Use whole numbers, r, + − * / and ^."
        ) from None
    if value.q != 1 or value < 1:
        raise CographError(
            f"At r = {r}, {excerpt(text)} is {value}; it must be a whole number of at least 1."
        )
    check_vertices(int(value))
    return int(value)


def substitute(template: str, r: int) -> str:
    """The plain expression for one value of r."""

    def sizes(match: re.Match[str]) -> str:
        values = [_value(part, r) for part in (match[1] or match[2] or match[3] or "").split(",")]
        return str(values[0]) if len(values) == 1 else "{" + ",".join(map(str, values)) + "}"

    return _COPIES.sub(lambda match: str(_value(match[0], r)), _SIZES.sub(sizes, template.replace("−", "-")))


def member(template: str, r: int) -> Cotree:
    return parse_expression(substitute(template, r)).normal
