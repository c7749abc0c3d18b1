"""Any text made safe, and any formula typeset, as HTML. The classes are those of resources/web/page.css."""

from __future__ import annotations

from html import escape
from itertools import groupby

from cograph_gui.drawing.typeset.formula import (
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
    flattened,
    formula_of,
    is_role,
    plain,
)

_CLASSES = {Role.OPERATOR: "op", Role.RELATION: "rel", Role.COMMA: "comma", Role.SUM: "sum"}
_SHAPES = {"(": "round", ")": "round", "[": "square", "]": "square", "{": "curly", "}": "curly"}


def html_text(text: str) -> str:
    """A sentence, with the mathematics of a `Text` typeset. Any other string is only escaped."""
    return html_formula(formula_of(text))


def html_formula(formula: Formula) -> str:
    """A screen reader gets each stretch of mathematics as its plain text."""
    pieces = []
    for are_words, group in groupby(flattened(formula), _is_words):
        row = Row(tuple(group))
        pieces.append(
            _set(row)
            if are_words
            else f'<span class="math" role="img" aria-label="{escape(plain(row))}">{_set(row)}</span>'
        )
    return "".join(pieces)


def _is_words(formula: Formula) -> bool:
    if isinstance(formula, Bold):
        return all(map(_is_words, flattened(formula.body)))
    return is_role(formula, Role.WORDS)


def _span(kind: str, *inner: str) -> str:
    return f'<span class="{kind}">{"".join(inner)}</span>'


def _stack(kind: str, *rows: Formula | None) -> str:
    return _span(kind, *(f"<span>{'' if row is None else _set(row)}</span>" for row in rows))


def _is_tall(formula: Formula) -> bool:
    return any(
        isinstance(part, Grid) or (isinstance(part, Fraction) and not part.numeric)
        for part in flattened(formula)
    )


def _set(formula: Formula) -> str:
    match formula:
        case Symbol(text, role):
            safe = escape(text, quote=False).replace("\n", "<br>")
            if role is Role.VARIABLE:
                return f"<i>{safe}</i>"
            # A long formula may break before a relation or an operator, and after a comma.
            before, after = "<wbr>" * (role in (Role.RELATION, Role.OPERATOR)), "<wbr>" * (role is Role.COMMA)
            return before + _span(_CLASSES[role], safe) + after if role in _CLASSES else safe
        case Row(parts):
            return "".join(map(_set, parts))
        case Spelled(body):
            return _set(body)
        case Fraction(top, bottom):
            return _stack("fraction numeric" if formula.numeric else "fraction", top, bottom)
        case Scripts(base, below, above) if is_role(base, Role.SUM):
            return _stack("limits", above, base, below)
        case Scripts(base, below, above):
            if below and above:
                return _set(base) + _stack("scripts", above, below)
            tag, script = ("sub", below) if below else ("sup", above)
            return _set(base) + (f"<{tag}>{_set(script)}</{tag}>" if script else "")
        case Root(body):
            return "√" + _span("over", _set(body))
        case Fenced(left, body, right) if _is_tall(body) and left in _SHAPES and right in _SHAPES:
            sides = _span(f"left {_SHAPES[left]}"), _span(f"right {_SHAPES[right]}")
            return _span("fenced", sides[0], f"<span>{_set(body)}</span>", sides[1])
        case Fenced(left, body, right):
            return escape(left) + _set(body) + escape(right)
        case Overline(body):
            return _span("over", _set(body))
        case Bold(body):
            return f"<b>{_set(body)}</b>"
        case Grid(rows):
            return _span("grid", *(_stack("row", *row) for row in rows))
