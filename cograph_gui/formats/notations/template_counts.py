"""The sizes and numbers of copies in an expression with a parameter r. Their arithmetic is never executed."""

from __future__ import annotations

import ast
import re
from collections.abc import Callable

from flint import fmpq_poly

from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.limits import MAX_FAMILY_DEGREE
from cograph_gui.engine.parametric.pattern import NoTheorem, R

_SIGN = r"[-+*/^0-9r\s]"
_GROUP = rf"\((?:{_SIGN}|\((?:{_SIGN}|\({_SIGN}++\))++\))++\)"
_ATOM = rf"(?:[0-9]++|r|{_GROUP})"
_RUN = rf"([01])(?:\^({_ATOM}))?"
_GRAPH = r"[KPC𝐾][_{0-9r(₀-₉\u0304\u0305^ᶜ]|[(\[{~¯]|(?i:union|join|[UJ])\(|"
_GRAPH += r"\\(?:overline|widebar|bar|math|left|[bB]ig+l?[(\[]|\{)"
_COUNT = re.compile(
    rf"""(?P<kept>"(?:[^"\\]++|\\.)*+"|“[^”]*”|\\(?:bar|widebar|lor|[bB]ig+r)|\\(?!math|overline)[a-z]++)
    | (?P<letter>(?:\\[a-z]+\{{[K𝐾]\}}|(?<![^\W\dr])[KPC𝐾])(?:[\u0304\u0305ᶜ]|\^c)?)
      _?(?:\{{(?P<braced>[^{{}}]*)\}}|(?P<bare>(?:r|[0-9]++)(?![^\Wᶜ])|{_GROUP})|\((?P<listed>(?:{_SIGN}|,)++)\))
    | (?P<copies>(?:{_ATOM}(?:\^{_ATOM})?)++(?:/[0-9]++)?)(?=(?:\s|·|\\cdot|\\,)*(?:{_GRAPH}))
    | (?:{_ATOM}(?:\^{_ATOM})?)++ | [^\W\d]\w*+""",
    re.VERBOSE,
)
_PRINTED = str.maketrans("−𝑟ᵣ₊₋₀₁₂₃₄₅₆₇₈₉", "-rr+-0123456789")
_LONGEST_COGRAPH = {"P": 3, "C": 4}
_LONGEST, _MOST_BITS = 200, 999


def _respelled(template: str) -> str:
    r"""Arithmetic as it is typed, where it came as it is printed: \frac{r}{2}, r^{2}, r², Kᵣ₊₁."""
    text = re.sub(r"[₀-₉₊₋]*ᵣ[₀-₉₊₋ᵣ]*", lambda run: f"{{{run[0].translate(_PRINTED)}}}", template)
    text = text.replace("−", "-").replace("𝑟", "r").replace("ʳ", "^r")
    text = re.sub(r"(?<=[r)])[²³]", lambda power: "^2" if power[0] == "²" else "^3", text)
    text = re.sub(rf"\^\{{((?:{_SIGN}|[()])++)\}}", r"^(\1)", text)
    text = re.sub(rf"\\[dt]?frac\{{((?:{_SIGN}|[()])++)\}}\{{([0-9]++)\}}", r"((\1)/\2)", text)
    return _threshold_expression(text) if "^" in text and re.fullmatch(rf"\s*(?:{_RUN}\s*)++", text) else text


def _threshold_expression(string: str) -> str:
    """The creation string 0^r 1^2 as ((r)K1 * K{2})."""
    runs = [
        (" * ", f"K{{{length or 1}}}") if bit == "1" else (" + ", f"({length or 1})K1")
        for bit, length in re.findall(_RUN, string)
    ]
    return "(" * (len(runs) - 1) + runs[0][1] + "".join(f"{sign}{part})" for sign, part in runs[1:])


def with_counts(template: str, number: Callable[[str], int]) -> str:
    """The plain expression in which each count, taken from left to right, is replaced by its number."""

    def replaced(match: re.Match[str]) -> str:
        before, after = (
            match.string[match.start() - 1 : match.start()],
            match.string[match.end() : match.end() + 1],
        )
        if match["copies"]:  # a number must not run into its neighbour, here or below
            return " " * before.isalnum() + str(number(match["copies"]))
        if not match["letter"]:
            return match[0]
        numbers = [str(number(size)) for size in _sizes(match)]
        bare = len(numbers) == 1 and not after.isalnum() and after != ","
        return match["letter"] + (numbers[0] if bare else "{" + ",".join(numbers) + "}")

    return _COUNT.sub(replaced, _respelled(template))


def _sizes(match: re.Match[str]) -> list[str]:
    return (match["braced"] or match["bare"] or match["listed"] or "").split(",")


def has_long_path(template: str) -> bool:
    """Whether it names a path or a cycle that grows with r, or that has an induced path on four vertices."""
    sizes = (
        (evaluated(size, R), _LONGEST_COGRAPH[match["letter"][0]])
        for match in _COUNT.finditer(_respelled(template))
        if match["letter"] and match["letter"][0] in _LONGEST_COGRAPH
        for size in _sizes(match)
    )
    return any(size.degree() > 0 or size[0] > longest for size, longest in sizes)


def evaluated(count: str, r: fmpq_poly) -> fmpq_poly:
    """A count as a polynomial. For a number, give a constant r. Raises `NoTheorem` if it is none."""
    python = re.sub(r"(?<=[0-9r)])\s*(?=[r(])", "*", count.strip()).replace("^", "**")

    def constant(node: ast.expr) -> fmpq_poly:
        if (value := walk(node)).degree() > 0:
            raise NoTheorem(f"the count {excerpt(count.strip())} is not a polynomial in r")
        return value

    def walk(node: ast.expr) -> fmpq_poly:
        match node:
            case ast.Constant(int(number)):
                return fmpq_poly([number])
            case ast.Name("r"):
                return r
            case ast.UnaryOp(ast.USub(), operand):
                return -walk(operand)
            case ast.BinOp(left, ast.Add(), right):
                return walk(left) + walk(right)
            case ast.BinOp(left, ast.Sub(), right):
                return walk(left) - walk(right)
            case ast.BinOp(left, ast.Mult(), right):
                return walk(left) * walk(right)
            case ast.BinOp(left, ast.Div(), right):
                return walk(left) / constant(right)[0]
            case ast.BinOp(left, ast.Pow(), right) if (power := constant(right)[0]).q == 1 and power >= 0:
                base = walk(left)
                if power * max(1, base.numer().height_bits(), base.denom().bit_length()) > _MOST_BITS:
                    raise CographError(f"The power in {excerpt(count.strip())} is too large.")
                if power * base.degree() > MAX_FAMILY_DEGREE:
                    raise NoTheorem(f"a count has a degree of more than {MAX_FAMILY_DEGREE} in r")
                return base ** int(power)
        raise SyntaxError

    try:
        return walk(ast.parse(python if len(python) < _LONGEST else "", mode="eval").body)
    except CographError:
        raise
    except ZeroDivisionError:
        raise CographError(f"{excerpt(count.strip())} divides by zero.") from None
    except (SyntaxError, ValueError):
        raise CographError(
            f"{excerpt(count)} is not arithmetic in r. Use whole numbers, r, + − * / and ^."
        ) from None
