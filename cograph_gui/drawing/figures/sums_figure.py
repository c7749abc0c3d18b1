"""The paper's formulas for the inertia, with one cotree's terms."""

from __future__ import annotations

from typing import NamedTuple

from cograph_gui.drawing.figure import LEFT, Figure, Math, Rect, math_size
from cograph_gui.drawing.typeset.formula import Formula, Role, Row, Symbol, Text
from cograph_gui.drawing.typeset.notation import alone, joined, number, prose, tex
from cograph_gui.engine.diagonalize.theorems import Formula as Sum
from cograph_gui.engine.diagonalize.theorems import Structure

_TERMS_SHOWN = 9
_EQUALS, _PLUS = Symbol("=", Role.RELATION), Symbol("+", Role.OPERATOR)


class _Piece(NamedTuple):
    formula: Formula
    style: str = "name"
    node: int | None = None


class Sums(NamedTuple):
    """The picture; where each term is in it, with the id of its node; and the same in one text."""

    figure: Figure
    terms: list[tuple[Rect, int]]
    text: Text


def _terms(general: str, total: Sum, style: str) -> list[_Piece]:
    pieces = [_Piece(tex(general))]
    for node, value in total.terms[:_TERMS_SHOWN]:
        pieces += [_Piece(_PLUS if pieces[1:] else _EQUALS), _Piece(number(value), "accent text", node)]
    if total.length > _TERMS_SHOWN:
        pieces.append(_Piece(Row((_PLUS, Symbol("…")))))
    return pieces if total.length == 1 else [*pieces, _Piece(_EQUALS), _Piece(number(total.total), style)]


def sums_figure(facts: Structure, width: float, captioned: bool) -> Sums:
    rest = tex(
        "n_+ = #n - #a - #b #total", n=facts.order, a=facts.negative.total, b=facts.zero.total, total=_EQUALS
    )
    rows = {
        "negative eigenvalues": _terms(
            r"n_- = \sum_{\text{joins}} (\text{children} - 1)", facts.negative, "negative"
        ),
        "zero eigenvalues": _terms(
            r"n_0 = \text{isolated} + \sum_{\text{unions below the root}} (t - 1)", facts.zero, "zero"
        ),
        "positive eigenvalues": [_Piece(rest), _Piece(number(facts.inertia.positive), "positive")],
        "eigenvalues equal to −1": _terms(
            r"\text{mult}(-1) = \sum_{\text{joins}} (t - 1)", facts.minus_one, "negative"
        ),
    }
    figure, terms, top = Figure(width, 0), [], 0.0
    for caption, pieces in rows.items():
        if captioned:
            top = figure.paragraph(0, top + 5, width, caption, "note")
        x, y = 0.0, top + 11
        for formula, style, node in pieces:
            if x + math_size(formula, style)[0] > width - 20 * (formula in (_PLUS, _EQUALS)):
                x, y = 20, top + 9
            figure.add(shape := Math(x, y, formula, style, LEFT))
            left, _, x, bottom = shape.rect
            top = max(top, bottom + 1)
            if node is not None:
                terms.append(((left - 5, y - 10, x + 5, y + 10), node))
    note = prose("$t$ counts leaf children. Skip nodes with none.")
    figure.height = figure.paragraph(0, top + 6 * captioned, width, note, "note")
    lines = (alone(Row(tuple(piece.formula for piece in pieces))) for pieces in rows.values())
    return Sums(figure, terms, joined("\n", (*lines, note)))
