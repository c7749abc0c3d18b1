"""Setting a formula in the window's own font: where each run of text and each stroke goes.

Lengths are in pixels, from the left end of the baseline, with y downward. Constants are in ems.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple

from PySide6.QtGui import QFont, QFontMetricsF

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
    is_role,
    plain,
    words,
)

BASELINE = 0.35
"""How far the baseline lies under the middle of a line of text."""
_AXIS, _ASCENT, _DESCENT, _RULE = 0.31, 0.76, 0.2, 0.068
_SPACE = {Role.OPERATOR: (0.19, 0.19), Role.RELATION: (0.26, 0.26), Role.COMMA: (0, 0.24)}
_LEAST_SIZE = 9


class Face(NamedTuple):
    size: int
    bold: bool = False
    italic: bool = False

    def scaled(self, factor: float) -> Face:
        return self._replace(size=max(min(self.size, _LEAST_SIZE), round(self.size * factor)))


class Run(NamedTuple):
    x: float
    y: float
    text: str
    face: Face


class Stroke(NamedTuple):
    """A line through the points; or if `curved`, from the first to the third, bent by the second."""

    points: tuple[tuple[float, float], ...]
    width: float
    curved: bool = False


class Setting(NamedTuple):
    width: float
    ascent: float
    descent: float
    runs: tuple[Run, ...] = ()
    strokes: tuple[Stroke, ...] = ()


@cache
def font_of(face: Face) -> QFont:
    font = QFont()
    font.setPixelSize(face.size)
    font.setBold(face.bold)
    font.setItalic(face.italic)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)  # so that widths hold at any scale
    return font


def run_width(run: Run) -> float:
    return QFontMetricsF(font_of(run.face)).horizontalAdvance(run.text)


def _combined(width: float, *placed: tuple[Setting, float, float]) -> Setting:
    return Setting(
        width,
        max((part.ascent - dy for part, _, dy in placed), default=0),
        max((part.descent + dy for part, _, dy in placed), default=0),
        tuple(Run(x + dx, y + dy, text, face) for part, dx, dy in placed for x, y, text, face in part.runs),
        tuple(
            Stroke(tuple((x + dx, y + dy) for x, y in points), thickness, curved)
            for part, dx, dy in placed
            for points, thickness, curved in part.strokes
        ),
    )


def _beside(*parts: Setting) -> Setting:
    placed, x = [], 0.0
    for part in parts:
        placed.append((part, x, 0.0))
        x += part.width
    return _combined(x, *placed)


def _drawn(width: float, face: Face, *points: tuple[float, float], curved: bool = False) -> Setting:
    heights = [y for _, y in points]
    stroke = Stroke(points, face.size * _RULE * (1.5 if face.bold else 1), curved)
    return Setting(width, -min(heights), max(heights), (), (stroke,))


@lru_cache(4096)
def set_formula(formula: Formula, face: Face, tight: bool = False) -> Setting:
    """`tight` leaves out the space around operators, as scripts do."""
    match formula:
        case Symbol():
            return _symbol(formula, face, tight)
        case Row(parts):
            return _beside(*(set_formula(part, face, tight) for part in parts))
        case Spelled(body):
            return set_formula(body, face, tight)
        case Fraction():
            return _fraction(formula, face)
        case Scripts():
            return _scripts(formula, face)
        case Root(body):
            return _root(set_formula(body, face, tight), face)
        case Fenced(left, body, right):
            inner = set_formula(body, face, tight)
            return _beside(_bracket(left, inner, face), inner, _bracket(right, inner, face))
        case Overline(body):
            inner = set_formula(body, face, tight)
            top, inset = -inner.ascent - 0.12 * face.size, 0.08 * face.size
            bar = _drawn(inner.width, face, (inset, top), (inner.width - inset / 2, top))
            return _combined(inner.width, (inner, 0, 0), (bar, 0, 0))
        case Bold(body):
            return set_formula(body, face._replace(bold=True), tight)
        case Grid(rows):
            return _grid([[set_formula(entry, face) for entry in row] for row in rows], face.size)


def _grid(rows: list[list[Setting]], em: int) -> Setting:
    """Each entry in the middle of its column, and the whole centred on the height of a minus sign."""
    widths = [max(entry.width for entry in column) + 0.8 * em for column in zip(*rows, strict=True)]
    placed, y = [], 0.0
    for row in rows:
        y += max(entry.ascent for entry in row) + 0.15 * em
        x = -0.2 * em
        for entry, width in zip(row, widths, strict=True):
            placed.append((entry, x + (width - entry.width) / 2, y))
            x += width
        y += max(_DESCENT * em, *(entry.descent for entry in row)) + 0.15 * em
    lift = y / 2 + _AXIS * em
    return _combined(sum(widths) - 0.4 * em, *((entry, x, y - lift) for entry, x, y in placed))


def _symbol(symbol: Symbol, face: Face, tight: bool) -> Setting:
    em, text, drop = face.size, symbol.text, 0.0
    before, after = (0, 0) if tight else _SPACE.get(symbol.role, (0, 0))
    if symbol.role is Role.VARIABLE:
        face, after = face._replace(italic=True), 0.04
    elif symbol.role is Role.SUM:
        face, drop = face.scaled(1.6), 0.27 * em
    elif text == "·":
        before, after = before / 2, after / 2
    width = QFontMetricsF(font_of(face)).horizontalAdvance(text) + (before + after) * em
    depth = 0.03 if text.isdigit() or symbol.role is Role.SUM else _DESCENT
    return Setting(
        width, _ASCENT * face.size - drop, depth * em + drop, (Run(before * em, drop, text, face),)
    )


def _fraction(fraction: Fraction, face: Face) -> Setting:
    em, inner = face.size, face.scaled(0.84) if fraction.numeric else face
    top, bottom = set_formula(fraction.top, inner), set_formula(fraction.bottom, inner)
    margin, gap, axis = 0.1 * em, 0.15 * em, -_AXIS * em
    width = max(top.width, bottom.width) + 2 * margin + 0.16 * em
    return _combined(
        width,
        (top, (width - top.width) / 2, axis - gap - top.descent),
        (bottom, (width - bottom.width) / 2, axis + gap + bottom.ascent),
        (_drawn(width, face, (margin, axis), (width - margin, axis)), 0, 0),
    )


def _scripts(scripts: Scripts, face: Face) -> Setting:
    em, base = face.size, set_formula(scripts.base, face)
    below, above = (
        Setting(0, 0, 0) if script is None else set_formula(script, face.scaled(0.72), True)
        for script in (scripts.below, scripts.above)
    )
    if is_role(scripts.base, Role.SUM):
        width = max(base.width, below.width, above.width)
        return _combined(
            width + 0.15 * em,
            (base, (width - base.width) / 2, 0),
            (below, (width - below.width) / 2, base.descent + below.ascent + 0.12 * em),
            (above, (width - above.width) / 2, -base.ascent - above.descent),
        )
    placed = [(base, 0.0, 0.0)]
    if scripts.below is not None:
        placed.append((below, base.width - 0.05 * em, base.descent + (0.1 * em if scripts.above else 0)))
    if scripts.above is not None:
        placed.append((above, base.width, min(0.38 * em - base.ascent, -above.descent - 0.2 * em)))
    return _combined(base.width + max(below.width, above.width), *placed)


def _root(body: Setting, face: Face) -> Setting:
    em = face.size
    top, bottom, start = -body.ascent - 0.16 * em, body.descent + 0.05 * em, 0.68 * em
    end, hook = start + body.width + 0.06 * em, bottom - 0.5 * em
    points = (
        (0.06 * em, hook + 0.08 * em),
        (0.18 * em, hook),
        (0.36 * em, bottom),
        (0.62 * em, top),
        (end, top),
    )
    return _combined(end + 0.06 * em, (_drawn(end, face, *points), 0, 0), (body, start, 0))


def _bracket(character: str, body: Setting, face: Face) -> Setting:
    """The font's own bracket, or around something tall, a drawn one."""
    em = face.size
    if body.ascent + body.descent <= 1.35 * em:
        return set_formula(Symbol(character), face)
    width, top, bottom = 0.45 * em, -body.ascent - 0.06 * em, body.descent + 0.06 * em
    tips, back = (0.85 * width, 0.3 * width) if character in "([{" else (0.15 * width, 0.7 * width)
    if character in "()":
        return _drawn(
            width, face, (tips, top), (2 * back - tips, (top + bottom) / 2), (tips, bottom), curved=True
        )
    if character in "{}":
        middle, spine, bend = (top + bottom) / 2, (tips + back) / 2, 0.16 * em
        upper = (tips, top), (spine, top + bend), (spine, middle - bend)
        return _drawn(width, face, *upper, (back, middle), *((x, 2 * middle - y) for x, y in upper[::-1]))
    return _drawn(width, face, (tips, top), (back, top), (back, bottom), (tips, bottom))


_SPACE_BETWEEN, _NEW_LINE = words(" "), words("\n")


def _pieces(text: Row, face: Face, width: float) -> Iterator[list[Formula]]:
    """Split a text into the pieces that must stay on one line: each word with the formulas that touch it."""
    piece: list[Formula] = []
    for part in text.parts:
        bold = isinstance(part, Bold)
        if is_role(inner := part.body if isinstance(part, Bold) else part, Role.WORDS):
            for word in filter(None, re.split(r"([ \n])", plain(inner))):
                if word in " \n":
                    yield piece
                    yield [words(word)]
                    piece = []
                else:
                    piece.append(Bold(words(word)) if bold else words(word))
        else:
            first, *rest = _broken(part, face, width)
            piece.append(first)
            for chunk in rest:
                yield piece
                piece = [chunk]
    yield piece


def _broken(formula: Formula, face: Face, width: float, roles: tuple[Role, ...] = ()) -> list[Formula]:
    """A formula too wide for a line breaks before relations, else operators, else anywhere between parts."""
    parts = flattened(formula)
    if set_formula(formula, face).width <= width:
        return [formula]
    if len(parts) == 1:
        match parts[0]:
            case Fenced(left, body, right) if not isinstance(body, Grid):
                return _broken(Row((Symbol(left), body, Symbol(right))), face, width)
            case Scripts(Fenced(left, body, right), below, above):
                return _broken(Row((Symbol(left), body, Scripts(Symbol(right), below, above))), face, width)
        return [formula]
    if len(roles) == 2:
        return [chunk for part in parts for chunk in _broken(part, face, width)]
    roles = (Role.RELATION, Role.OPERATOR)[: len(roles) + 1]
    chunks: list[list[Formula]] = []
    for part in parts:
        if not chunks or is_role(part, *roles):
            chunks.append([])
        chunks[-1].append(part)
    return [piece for chunk in chunks for piece in _broken(Row(tuple(chunk)), face, width, roles)]


@lru_cache(256)
def lines_of(text: Row, face: Face, width: float) -> list[Row]:
    """Words and formulas, broken into lines. A piece that is wider than a line is cut short with a …"""
    lines: list[list[Formula]] = [[]]
    used = 0.0
    for piece in filter(None, _pieces(text, face, width)):
        needed = sum(set_formula(part, face).width for part in piece)
        if piece == [_NEW_LINE] or (lines[-1] and used + needed > width):
            lines.append([])
            used = 0
            if piece in ([_NEW_LINE], [_SPACE_BETWEEN]):
                continue
        lines[-1] += piece if needed <= width else [_cut(Row(tuple(piece)), face, width)]
        used += needed
    return [_joined(line) for line in lines]


def _cut(piece: Row, face: Face, width: float) -> Symbol:
    text = plain(piece)[:400]
    while text and QFontMetricsF(font_of(face)).horizontalAdvance(f"{text}…") > width:
        text = text[:-1]
    return words(f"{text}…")


def _joined(parts: list[Formula]) -> Row:
    """Neighbouring words become one run, which is quicker to draw and can be searched in a PDF."""
    joined: list[Formula] = []
    trimmed = parts[:-1] if parts[-1:] == [_SPACE_BETWEEN] else parts
    for are_words, run in groupby(trimmed, lambda part: is_role(part, Role.WORDS)):
        if are_words:
            joined.append(words("".join(map(plain, run))))
        else:
            joined.extend(run)
    return Row(tuple(joined))
