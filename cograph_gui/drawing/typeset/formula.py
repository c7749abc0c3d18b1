"""What a formula is made of, and how it reads as plain text. No Qt."""

from __future__ import annotations

import re
from dataclasses import dataclass
from enum import Enum, auto


class Role(Enum):
    """What a symbol is, which decides its slant and the space around it."""

    VARIABLE = auto()
    UPRIGHT = auto()
    WORDS = auto()
    OPERATOR = auto()
    RELATION = auto()
    COMMA = auto()
    SUM = auto()


@dataclass(frozen=True)
class Symbol:
    text: str
    role: Role = Role.UPRIGHT


@dataclass(frozen=True)
class Row:
    parts: tuple[Formula, ...]


@dataclass(frozen=True)
class Fraction:
    top: Formula
    bottom: Formula

    @property
    def numeric(self) -> bool:
        """Whether it is one number, such as 3/2, which is set smaller than a quotient of expressions."""
        return all(isinstance(part, Symbol) and part.text.isdigit() for part in (self.top, self.bottom))


@dataclass(frozen=True)
class Scripts:
    base: Formula
    below: Formula | None = None
    above: Formula | None = None


@dataclass(frozen=True)
class Root:
    body: Formula


@dataclass(frozen=True)
class Fenced:
    """A formula between brackets that grow with it."""

    left: str
    body: Formula
    right: str


@dataclass(frozen=True)
class Spelled:
    """A formula with a plain spelling of its own: v₁ is typed, copied and spoken as v1."""

    body: Formula
    text: str


@dataclass(frozen=True)
class Overline:
    body: Formula


@dataclass(frozen=True)
class Bold:
    body: Formula


@dataclass(frozen=True)
class Grid:
    """The entries of a matrix, in rows of equal length. Its brackets are a `Fenced` around it."""

    rows: tuple[tuple[Formula, ...], ...]


Formula = Symbol | Row | Fraction | Scripts | Root | Fenced | Spelled | Overline | Bold | Grid
BLACKBOARD = dict(zip("CNQRZ", "ℂℕℚℝℤ", strict=True))


class Text(str):
    """Words with mathematics in them. As a string it is the plain text; its `formula` gets typeset."""

    formula: Row

    def __new__(cls, formula: Row) -> Text:
        text = super().__new__(cls, plain(formula))
        text.formula = formula
        return text


def words(text: str) -> Symbol:
    """Text that stays text, whatever is in it."""
    return Symbol(text, Role.WORDS)


def formula_of(text: str) -> Row:
    """The formula behind a `Text`. Any other string is only words."""
    return text.formula if isinstance(text, Text) else Row((words(text),))


def is_role(formula: Formula, *roles: Role) -> bool:
    return isinstance(formula, Symbol) and formula.role in roles


def flattened(formula: Formula) -> list[Formula]:
    """The parts of a row, and of the rows in it, from left to right."""
    if isinstance(formula, Row):
        return [leaf for part in formula.parts for leaf in flattened(part)]
    return [formula]


_BELOW = dict(zip("0123456789+−,", "₀₁₂₃₄₅₆₇₈₉₊₋,", strict=True))
_ABOVE = dict(zip("0123456789+−T", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵀ", strict=True))


def plain(formula: Formula) -> str:
    """One line for the terminal, the clipboard and screen readers, with the brackets that a line needs."""
    match formula:
        case Symbol(text, Role.OPERATOR | Role.RELATION) if text != "·":
            return f" {text} "
        case Symbol(text, Role.COMMA):
            return f"{text} "
        case Symbol(text) | Spelled(_, text):
            return text
        case Row():
            parts = flattened(formula)
            return "".join(
                f"({plain(part)})" if _is_factor(parts, index) else plain(part)
                for index, part in enumerate(parts)
            )
        case Fraction(top, bottom):
            is_sum = any(is_role(part, Role.OPERATOR) and plain(part) != "·" for part in flattened(top))
            return (
                f"{_grouped(top) if is_sum or isinstance(top, Fraction) else plain(top)}/{_grouped(bottom)}"
            )
        case Scripts(base, below, above):
            scripts = _script(below, _BELOW, "_") + _script(above, _ABOVE, "^")
            return _grouped(base) + scripts + " " * is_role(base, Role.SUM)
        case Root(body):
            return f"√{_grouped(body)}"
        case Fenced(left, body, right):
            return f"{left}{plain(body)}{right}"
        case Overline(body):
            text = plain(body)
            return f"{text}\u0305" if len(text) == 1 else f"‾({text})"
        case Bold(body):
            return plain(body)
        case Grid(rows):
            return "; ".join(", ".join(map(plain, row)) for row in rows)


def _is_factor(parts: list[Formula], index: int) -> bool:
    """Whether this is a fraction that is multiplied by a neighbour, as in (1/2)·0."""
    neighbours = parts[max(index - 1, 0) : index] + parts[index + 1 : index + 2]
    part = parts[index]
    if isinstance(part, Bold):
        return _is_factor([*parts[:index], part.body, *parts[index + 1 :]], index)
    return isinstance(part, Fraction) and any(
        plain(each) in ("·", "√")
        or not (isinstance(each, Symbol) and each.role is not Role.VARIABLE)
        or plain(each).isdigit()
        for each in neighbours
    )


def _grouped(formula: Formula) -> str:
    parts = flattened(formula)
    if len(parts) == 1 and isinstance(parts[0], Bold):
        return _grouped(parts[0].body)
    whole = len(parts) == 1 and not isinstance(parts[0], Fraction)
    return plain(formula) if whole else f"({plain(formula)})"


def _script(script: Formula | None, small: dict[str, str], mark: str) -> str:
    if script is None:
        return ""
    text = plain(script)
    if set(tight := text.replace(" ", "")) <= small.keys():
        return "".join(small[character] for character in tight)
    return mark + (text if re.fullmatch(r"[A-Za-zα-ω]+|[0-9]+", text) else f"({text})")
