"""A figure is a list of shapes in pixels. The screen, SVG, PDF, PNG and TikZ all draw the same list."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import NamedTuple

from PySide6.QtGui import QFont, QFontMetricsF

from cograph_gui.drawing.theme import STYLES
from cograph_gui.drawing.typeset.formula import Formula, formula_of, plain
from cograph_gui.drawing.typeset.layout import BASELINE, Face, Setting, font_of, lines_of, set_formula
from cograph_gui.engine.graphs.kinds import JOIN

Point = tuple[float, float]
Rect = tuple[float, float, float, float]
"""Left, top, right, bottom."""
LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0


class Lines(NamedTuple):
    """Each is (x1, y1, x2, y2), or with two more numbers, the control point that bends it."""

    lines: list[tuple[float, ...]]
    style: str


class Disc(NamedTuple):
    x: float
    y: float
    radius: float
    style: str


class Operator(NamedTuple):
    """A ∪ or ⊗ node, drawn as shapes.

    In every style a join is solid and a union pale, so the two differ even from afar or in grey.
    """

    x: float
    y: float
    radius: float
    style: str
    kind: int

    def as_join(self) -> list[Disc | Lines]:
        """A solid disc with ⊗ on it in the colour of the paper."""
        (x, y, radius), solid, reach = self[:3], f"solid {self.style}", 0.44 * self.radius
        pen = "join glyph" if radius > 11 else "small join glyph"
        cross: list[tuple[float, ...]] = [(x - s, y - reach, x + s, y + reach) for s in (-reach, reach)]
        disc = Disc(x, y, radius, solid if solid in STYLES else "join")
        return [disc, Disc(x, y, 0.62 * radius, pen), Lines(cross, pen)]


class Box(NamedTuple):
    rect: Rect
    style: str
    corner: float = 0


class Label(NamedTuple):
    """One line of plain text, vertically centred on y."""

    x: float
    y: float
    text: str
    style: str
    align: float = CENTRE

    @property
    def rect(self) -> Rect:
        width, half = text_width(self.text, self.style), STYLES[self.style].size * 0.58
        return self.x - width * self.align, self.y - half, self.x + width * (1 - self.align), self.y + half


class Math(NamedTuple):
    """A typeset formula, which stands where a `Label` would: y is the middle of its main line of text."""

    x: float
    y: float
    formula: Formula
    style: str
    align: float = CENTRE

    @property
    def text(self) -> str:
        return plain(self.formula)

    @property
    def setting(self) -> Setting:
        return set_formula(self.formula, face(self.style))

    @property
    def baseline(self) -> float:
        return self.y + STYLES[self.style].size * BASELINE

    @property
    def rect(self) -> Rect:
        width, ascent, descent = self.setting[:3]
        left, baseline = self.x - width * self.align, self.baseline
        return left, baseline - ascent, left + width, baseline + descent


class Pattern(NamedTuple):
    """A square grid of cells, row by row; a non-zero byte is inked."""

    rect: Rect
    side: int
    cells: bytes


Shape = Lines | Disc | Operator | Box | Label | Math | Pattern


@cache
def face(style: str) -> Face:
    return Face(STYLES[style].size, STYLES[style].bold)


def font(style: str) -> QFont:
    return font_of(face(style))


def math_size(formula: Formula, style: str) -> tuple[float, float]:
    """The width and height of a formula."""
    width, ascent, descent = set_formula(formula, face(style))[:3]
    return width, ascent + descent


@lru_cache(4096)
def text_width(text: str, style: str) -> float:
    return QFontMetricsF(font(style)).horizontalAdvance(text)


@lru_cache(1024)
def elided(text: str, style: str, width: float) -> str:
    text = " ".join(text[:200].split())
    while len(text) > 2 and text_width(text, style) > width:
        text = text[:-2] + "…"
    return text


BREAK = re.compile(r"(?<![+−≠=≈]) (?![+≠]|− )(?!(?<=[αβx] )=)")
"""The spaces where a line may break: not inside a sum, nor inside α = 1."""


def wrapped(text: str, style: str, width: float) -> list[str]:
    lines: list[str] = []
    for paragraph in text.split("\n"):
        lines.append("")
        for word in BREAK.split(paragraph):
            if lines[-1] and text_width(f"{lines[-1]} {word}", style) > width:
                lines.append("")
            lines[-1] += " " * bool(lines[-1]) + word
    return [line if text_width(line, style) <= width else elided(line, style, width) for line in lines]


def around(x: float, y: float, radius: float) -> Rect:
    return x - radius, y - radius, x + radius, y + radius


def overlap(a: Rect, b: Rect) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


@dataclass
class Figure:
    width: float
    height: float
    shapes: list[Shape] = field(default_factory=list)
    _taken: dict[tuple[int, int], list[Rect]] = field(default_factory=dict)

    def add(self, *shapes: Shape) -> None:
        self.shapes += shapes

    def line(self, start: Point, end: Point, style: str) -> None:
        self.add(Lines([(*start, *end)], style))

    @staticmethod
    @lru_cache(1024)
    def _cells(rect: Rect) -> list[tuple[int, int]]:
        columns, rows = (range(int(rect[i] // 48), int(rect[i + 2] // 48) + 1) for i in (0, 1))
        return [(column, row) for column in columns for row in rows]

    def reserve(self, rect: Rect) -> None:
        """Keep later calls of `place` off this area."""
        for cell in self._cells(rect):
            self._taken.setdefault(cell, []).append(rect)

    def shows(self, rect: Rect) -> bool:
        return rect[0] >= 0 and rect[1] >= 0 and rect[2] <= self.width and rect[3] <= self.height

    def place(self, *choices: Label | Math) -> bool:
        """Add the first label that is wholly visible and clear of everything reserved, if there is one."""
        for label in choices:
            left, top, right, bottom = label.rect
            rect = left - 2, top, right + 2, bottom
            if self.shows(rect) and not any(
                overlap(rect, other) for cell in self._cells(rect) for other in self._taken.get(cell, ())
            ):
                self.reserve(rect)
                self.shapes.append(label)
                return True
        return False

    def paragraph(
        self, x: float, top: float, width: float, text: str, style: str, align: float = LEFT
    ) -> float:
        """Add wrapped text, and return the y below it. A `Text` has its mathematics typeset."""
        size = STYLES[style].size
        for line in lines_of(formula_of(text), face(style), width):
            _, ascent, descent = set_formula(line, face(style))[:3]
            baseline = top + max(1.05 * size, ascent + 0.12 * size)
            self.add(Math(x, baseline - BASELINE * size, line, style, align))
            top = baseline + max(0.35 * size, descent + 0.12 * size)
        return top

    def message(self, text: str) -> Figure:
        """Fill an empty figure with what to do."""
        width = min(self.width - 32, 340)
        top = (self.height - text_height(text, "hint", width)) / 2
        self.paragraph(self.width / 2, top, width, text, "hint", CENTRE)
        return self

    def embed(self, other: Figure, dx: float, dy: float) -> None:
        self.shapes += [_moved(shape, dx, dy) for shape in other.shapes]

    def centred(self, width: float, height: float) -> Figure:
        """This figure, centred in a new one of the given size."""
        result = Figure(width, height)
        result.embed(self, (width - self.width) / 2, (height - self.height) / 2)
        return result

    def strokes(self) -> Iterator[Shape]:
        """The shapes for an output to draw.

        A join is broken into simpler shapes, so each `Operator` left is a ∪.
        """
        for shape in self.shapes:
            if type(shape) is Operator and shape.kind == JOIN:
                yield from shape.as_join()
            else:
                yield shape

    def labels(self) -> list[Label | Math]:
        return [shape for shape in self.shapes if isinstance(shape, Label | Math)]

    def cropped(self, margin: float = 8) -> Figure:
        """Cut down to what is drawn, within what is visible."""
        rects = [rect for shape in self.shapes for rect in _rects(shape)] or [(0, 0, 1, 1)]
        left, top = (max(0, min(rect[i] for rect in rects)) - margin for i in (0, 1))
        right, bottom = (
            min(size, max(rect[i] for rect in rects)) + margin
            for i, size in ((2, self.width), (3, self.height))
        )
        result = Figure(max(right - left, 1), max(bottom - top, 1))
        result.embed(self, -left, -top)
        return result


def text_height(text: str, style: str, width: float) -> float:
    return Figure(width, 0).paragraph(0, 0, width, text, style)


def fitting_style(text: str, width: float, height: float, styles: Sequence[str]) -> str:
    """The first style in which a paragraph fits, or else the last."""
    return next((style for style in styles[:-1] if text_height(text, style, width) <= height), styles[-1])


def _rects(shape: Shape) -> Iterator[Rect]:
    if isinstance(shape, Lines):
        yield from (around(line[i], line[i + 1], 1) for line in shape.lines for i in (0, 2))
    else:
        yield around(*shape[:3]) if isinstance(shape, Disc | Operator) else shape.rect


def _moved(shape: Shape, dx: float, dy: float) -> Shape:
    if isinstance(shape, Lines):
        return Lines(
            [tuple(c + (dy if i % 2 else dx) for i, c in enumerate(line)) for line in shape.lines],
            shape.style,
        )
    if isinstance(shape, Box | Pattern):
        left, top, right, bottom = shape.rect
        return shape._replace(rect=(left + dx, top + dy, right + dx, bottom + dy))
    return shape._replace(x=shape.x + dx, y=shape.y + dy)
