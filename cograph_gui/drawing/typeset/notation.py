r"""Writing formulas, in a small part of LaTeX's notation. It is read here, and never passed on to TeX.

>>> from cograph_gui.drawing.typeset.formula import plain
>>> plain(tex(r"d(#l) = \frac{\alpha\beta - 1}{2}", l=name("v6")))
'd(v6) = (αβ − 1)/2'
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from cograph_gui.drawing.typeset.formula import (
    BLACKBOARD,
    Bold,
    Fenced,
    Formula,
    Fraction,
    Grid,
    Overline,
    Role,
    Root,
    Row,
    Scripts,
    Spelled,
    Symbol,
    Text,
    flattened,
    formula_of,
    is_role,
    words,
)
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.numbers import MINUS, Rational, short
from cograph_gui.engine.surds import Real, Surd

Value = Formula | Rational | int | str
"""What may fill a #blank. A string is set as words and never read as notation; a `Text` keeps its formula."""

COMMANDS = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "theta": "θ", "lambda": "λ",
    "mu": "μ", "nu": "ν", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "omega": "ω",
    "cup": "∪", "otimes": "⊗", "cdot": "·", "times": "×", "pm": "±", "ne": "≠", "neq": "≠", "le": "≤",
    "leq": "≤", "ge": "≥", "geq": "≥", "approx": "≈", "in": "∈", "to": "→", "gets": "←", "infty": "∞",
    "dots": "…", "ldots": "…", "sum": "Σ", "det": "det", ",": "\u2009", " ": " ", "%": "%",
    "quad": "\u2003", "mid": "∣", "Rightarrow": "⇒", "iff": "⇔", "cdots": "⋯", "vdots": "⋮", "ddots": "⋱",
}  # fmt: skip
_ROLES = {
    **dict.fromkeys("+−±·×∪⊗", Role.OPERATOR),
    **dict.fromkeys("=≠<>≤≥≈∈→←∣⇒⇔", Role.RELATION),
    ",": Role.COMMA,
    "Σ": Role.SUM,
}
_TOKEN = re.compile(
    r"\\(?:text|textbf|mathrm|mathbb|begin|end)\{[^{}]*\}|\\[A-Za-z]+|\\.|#[a-z_]*[a-z]|[0-9]+(?:\.[0-9]+)?|\S"
)
_NEW_ROW, _END_MATRIX = "\\\\", r"\end{pmatrix}"
_CLOSERS = {"(": (")", "]"), "[": (")", "]"), r"\{": (r"\}",)}
_DEEPEST = 24
"""Braces and brackets inside each other. Reading and setting recurse on them."""


def number(value: Real | int, width: int = 15, signed: bool = False) -> Formula:
    """A stacked fraction, or a rounded decimal past `width` characters. `signed` shows a + too."""
    text = short(value if isinstance(value, Surd) else Rational(value), width)
    if isinstance(value, Surd) and text[0] != "≈":
        return surd(value)
    about, digits = ("≈", text[1:]) if text[0] == "≈" else ("", text)
    lead = about + (MINUS if value < 0 else "+" if signed and value > 0 else "")
    digits = digits.removeprefix(MINUS)
    body: Formula = Symbol(digits)
    if "/" in digits:
        top, bottom = digits.split("/")
        body = Fraction(Symbol(top), Symbol(bottom))
    elif "e" in digits:
        mantissa, exponent = digits.split("e")
        power = Scripts(Symbol("10"), above=Symbol(re.sub(r"(?<![0-9])0+", "", exponent)))
        body = Spelled(Row((Symbol(mantissa), Symbol("·", Role.OPERATOR), power)), digits)
    return Row((Symbol(lead), body)) if lead else body


def surd(value: Surd) -> Formula:
    """Over one denominator, however long it is."""
    whole, times, under = value.terms
    root = rf"{abs(times) if abs(times) != 1 else ''}\sqrt{{{value.radicand}}}"
    if whole:
        top = f"{whole} {'+' if times > 0 else '-'} {root}"
        return tex(top if under == 1 else rf"\frac{{{top}}}{{{under}}}")
    return tex(("" if times > 0 else "-") + (root if under == 1 else rf"\frac{{{root}}}{{{under}}}"))


def name(text: str) -> Formula:
    """A vertex: a letter is a variable, v12 gets its subscript, and any other name stays as it is written."""
    if not (match := re.fullmatch(r"([A-Za-z])([0-9]*)", text)):
        return words(text)
    letter = Symbol(match[1], Role.VARIABLE)
    return Spelled(Scripts(letter, Symbol(match[2])), text) if match[2] else letter


def subscripted(expression: str) -> Text:
    """An expression such as v1 ⊗ 3K2 ∪ K3,4, set with subscripts. As plain text it is unchanged."""
    parts: list[Formula] = []
    for index, piece in enumerate(re.split(r"(?<![^\W\d])([A-Za-z][0-9]+(?:,[0-9]+)*)(?![\w.])", expression)):
        scripts = Scripts(Symbol(piece[:1], Role.VARIABLE), Symbol(piece[1:]))
        parts += [Spelled(scripts, piece) if index % 2 else words(piece)] if piece else []
    return Text(Row(tuple(parts)))


def alone(formula: Formula) -> Text:
    """A formula as a text of its own."""
    return Text(Row((formula,)))


def listed(separator: str, formulas: Iterable[Formula]) -> Text:
    """Formulas with words between them, such as commas."""
    return joined(separator, map(alone, formulas))


def tex(source: str, /, **values: Value) -> Formula:
    """A formula, with each #blank filled by the value of that name."""
    return _Reader(source, values).whole()


def prose(source: str, /, **values: Value) -> Text:
    r"""Words with formulas between dollars, and \$ for a dollar. A #blank may stand in either.

    A formula that is only a \textbf{…} is bold words, and a line may break between them.
    """
    blanks = "".join(f"|#{key}\\b" for key in values)
    parts: list[Formula] = []
    for index, piece in enumerate(re.split(rf"(\\\$|\$[^$]*\$|\${blanks})", source)):
        if index % 2 == 0:
            parts += [words(piece)] if piece else []
        elif piece == "$":
            raise CographError("A $ opens a formula that no $ closes. Write \\$ for a dollar sign.")
        elif piece == "\\$":
            parts.append(words("$"))
        elif piece[0] == "$":
            formula = tex(piece[1:-1], **values)
            bold_words = isinstance(formula, Bold) and is_role(formula.body, Role.WORDS)
            parts.append(formula if bold_words else Row((formula,)))
        elif isinstance(value := values[piece[1:]], Text):
            parts += value.formula.parts
        else:
            parts.append(_filled(value))
    return Text(Row(tuple(parts)))


def joined(separator: str, texts: Iterable[str]) -> Text:
    """As `str.join`, but the mathematics is kept."""
    parts = [part for text in texts for part in (words(separator), *formula_of(text).parts)]
    return Text(Row(tuple(parts[1:])))


def equals(value: Rational | int, width: int = 15) -> Formula:
    """= and the value, or ≈ if it has to be rounded."""
    first, *rest = flattened(number(value, width))
    if isinstance(first, Symbol) and first.text[0] == "≈":
        return Row((_symbol("≈"), Symbol(first.text[1:]), *rest))
    return Row((_symbol("="), first, *rest))


def _filled(value: Value) -> Formula:
    if isinstance(value, str):
        return value.formula if isinstance(value, Text) else words(value)
    return number(value) if isinstance(value, Rational | int) else value


def _symbol(text: str) -> Symbol:
    slanted = len(text) == 1 and text.isalpha() and (text.isascii() or text.islower())
    return Symbol(text, _ROLES.get(text, Role.VARIABLE if slanted else Role.UPRIGHT))


class _Reader:
    def __init__(self, source: str, values: Mapping[str, Value]) -> None:
        self._source, self._values, self._depth = source, values, 0
        self._ends: tuple[str, ...] = ()
        self._tokens: list[str] = _TOKEN.findall(source)[::-1]

    def _error(self, cause: str) -> CographError:
        return CographError(f"The formula {excerpt(self._source)} {cause}.")

    def whole(self) -> Formula:
        formula = self._row("}")
        if self._tokens:
            raise self._error("has a } without a {")
        return formula

    def _next_is(self, *tokens: str) -> bool:
        return bool(self._tokens) and self._tokens[-1] in tokens

    def _matrix(self) -> Formula:
        outer, self._ends = self._ends, ("&", _NEW_ROW, _END_MATRIX)
        rows: list[list[Formula]] = [[]]
        while True:
            rows[-1].append(self._row("}"))
            if not self._next_is(*self._ends):
                raise self._error(f"has a pmatrix without {_END_MATRIX}")
            if (mark := self._tokens.pop()) == _NEW_ROW and self._next_is(_END_MATRIX):
                mark = self._tokens.pop()
            if mark == _END_MATRIX:
                break
            rows += [[]] * (mark == _NEW_ROW)
        self._ends = outer
        if len({len(row) for row in rows}) > 1:
            raise self._error("has a pmatrix whose rows differ in length")
        return Fenced("(", Grid(tuple(map(tuple, rows))), ")")

    def _braced(self, command: str, text: str) -> Formula:
        """A command whose argument is not a formula."""
        if command == "mathbb":
            if text not in BLACKBOARD:
                raise self._error(f"may have only one of {', '.join(BLACKBOARD)} in a \\mathbb")
            return Symbol(BLACKBOARD[text])
        if (command, text) == ("begin", "pmatrix"):
            return self._matrix()
        if command in ("begin", "end"):
            raise self._error("may use \\begin and \\end only around a pmatrix")
        return Bold(words(text)) if command == "textbf" else words(text)

    def _row(self, *ends: str) -> Formula:
        parts: list[Formula] = []
        while self._tokens and not self._next_is(*ends, *self._ends):
            part = self._scripted(self._atom())
            starts = not parts or is_role(parts[-1], Role.OPERATOR, Role.RELATION, Role.COMMA)
            starts = starts or parts[-1] == Symbol(COMMANDS["quad"])
            if starts and isinstance(part, Symbol) and part.role is Role.OPERATOR:
                part = Symbol(part.text)  # a sign, which stands close to its number
            parts.append(part)
        return parts[0] if len(parts) == 1 else Row(tuple(parts))

    def _scripted(self, base: Formula) -> Formula:
        scripts: dict[str, Formula] = {}
        while self._next_is("_", "^"):
            if (mark := self._tokens.pop()) in scripts:
                raise self._error(f"has two {mark} on one symbol")
            script = self._atom()
            scripts[mark] = (
                Symbol(script.text) if isinstance(script, Symbol) and script.text in "+−" else script
            )
        return Scripts(base, scripts.get("_"), scripts.get("^")) if scripts else base

    def _atom(self) -> Formula:
        if not self._tokens or self._next_is("}", "_", "^", *self._ends):
            raise self._error("lacks a part of a fraction, a root, a _ or a ^")
        if self._depth == _DEEPEST:
            raise self._error("is nested too deeply")
        self._depth += 1
        formula = self._read(self._tokens.pop())
        self._depth -= 1
        return formula

    def _part_of_fraction(self) -> Formula:
        """Without braces it is one digit, as in LaTeX."""
        if self._tokens and (digits := self._tokens[-1])[0].isdigit():
            self._tokens[-1:] = [*_TOKEN.findall(digits[1:])[::-1], digits[0]]
        return self._atom()

    def _read(self, token: str) -> Formula:
        if token == "{":
            body = self._row("}")
            if not self._next_is("}"):
                raise self._error("has a { without a }")
            self._tokens.pop()
            return body
        if token in _CLOSERS:
            body, left = self._row(*_CLOSERS[token], "}"), token[-1]
            closed = self._next_is(*_CLOSERS[token])
            return Fenced(left, body, self._tokens.pop()[-1]) if closed else Row((Symbol(left), body))
        if token == r"\}":
            return Symbol("}")
        if token[0] == "#" and token[1:] in self._values:
            return _filled(self._values[token[1:]])
        if token[0] != "\\":
            return _symbol(MINUS if token == "-" else token)
        command, brace, text = token[1:].partition("{")
        if brace and command:
            return self._braced(command, text[:-1])
        if command == "frac":
            return Fraction(self._part_of_fraction(), self._part_of_fraction())
        if command == "sqrt":
            return Root(self._atom())
        if command == "overline":
            return Overline(self._atom())
        if command == "mathbf":
            return Bold(self._atom())
        if command not in COMMANDS:
            raise self._error(f"uses {excerpt(token)}, which is not among the commands that can be shown")
        return _symbol(COMMANDS[command])
