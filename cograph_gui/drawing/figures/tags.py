"""A vertex's name and values as small figures about the origin, to be measured and then put in place."""

from __future__ import annotations

from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from cograph_gui.drawing.figure import Box, Disc, Figure, Label, Lines, Math, Rect, elided
from cograph_gui.drawing.frames import Change, Frame
from cograph_gui.drawing.theme import NODE_RADIUS, SIGN_NAME, STYLES
from cograph_gui.drawing.typeset import notation
from cograph_gui.drawing.typeset.formula import Formula, Role, is_role
from cograph_gui.engine.numbers import Rational, pretty, short, sign, to_float

LONGEST_NAME = 150
"""The width at which a name is cut short on screen. Its tooltip and every export have it whole."""
PILL_HEIGHT = 18


class Tag(NamedTuple):
    """Shapes, and the rectangle that they cover."""

    shapes: tuple[Label | Math | Lines, ...] = ()
    rect: Rect = (0, 0, 0, 0)

    @property
    def width(self) -> float:
        return self.rect[2] - self.rect[0]

    @property
    def height(self) -> float:
        return self.rect[3] - self.rect[1]

    @property
    def text(self) -> str:
        return " ".join(shape.text for shape in self.shapes if not isinstance(shape, Lines))

    def draw(self, figure: Figure, x: float, y: float) -> None:
        """Add it at a point, unless the figure's edge would cut it."""
        left, top, right, bottom = self.rect
        if figure.shows((x + left, y + top, x + right, y + bottom)):
            figure.embed(Figure(0, 0, list(self.shapes)), x, y)

    def place(self, figure: Figure, x: float, y: float) -> bool:
        """Add a single label at a point, if that is clear of all that the figure has reserved."""
        [label] = self.shapes
        return not isinstance(label, Lines) and figure.place(label._replace(x=label.x + x, y=label.y + y))

    def moved(self, dx: float, dy: float) -> Tag:
        figure, (left, top, right, bottom) = Figure(0, 0), self.rect
        figure.embed(Figure(0, 0, list(self.shapes)), dx, dy)
        return Tag(tuple(figure.shapes), (left + dx, top + dy, right + dx, bottom + dy))  # type: ignore[arg-type]


def _together(tags: list[Tag]) -> Tag:
    lefts, tops, rights, bottoms = zip(*(tag.rect for tag in tags), strict=True)
    shapes = tuple(shape for tag in tags for shape in tag.shapes)
    return Tag(shapes, (min(lefts), min(tops), max(rights), max(bottoms)))


def _column(tags: list[Tag], top: float) -> Tag:
    placed = []
    for tag in tags:
        placed.append(tag.moved(0, top - tag.rect[1]))
        top += tag.height + 2
    return _together(placed)


def _row(tags: list[Tag], gap: float = 5) -> Tag:
    placed, left = [], -(sum(tag.width + gap for tag in tags) - gap) / 2
    for tag in tags:
        placed.append(tag.moved(left - tag.rect[0], 0))
        left += tag.width + gap
    return _together(placed)


def _text(text: str, style: str) -> Tag:
    label = Label(0, 0, text, style)
    return Tag((label,), label.rect)


def _math(formula: Formula, style: str, lift: float = 0) -> Tag:
    shape = Math(0, -lift, formula, style)
    return Tag((shape,), shape.rect)


def _arrow(dx: float, dy: float) -> Tag:
    """It ends at (dx, dy), and starts as far on the other side of the origin."""
    head = [(dx, dy, dx * 0.3 + side * dy * 0.6, dy * 0.3 + side * dx * 0.6) for side in (-1, 1)]
    reach = dx + dy + 1
    return Tag((Lines([(-dx, -dy, dx, dy), *head], "arrow"),), (-reach, -reach, reach, reach))


@lru_cache(4096)
def name_tag(name: str, style: str, whole: bool = False) -> Tag:
    """A name as it is written, or with its subscript if it is like v12."""
    formula = notation.name(name)
    if len(name) < 12 and not is_role(formula, Role.WORDS):
        return _math(formula, style, 0.14 * STYLES[style].size if len(name) > 1 else 0)
    return _text(" ".join(name.split()) if whole else elided(name, style, LONGEST_NAME), style)


def pill_half(tag: Tag) -> float:
    """Half the width of the pill that holds a name."""
    return max(PILL_HEIGHT / 2, tag.width / 2 + 3.5)


def vertex_shape(x: float, y: float, half_width: float, half_height: float, style: str) -> Disc | Box:
    if half_width <= half_height:
        return Disc(x, y, half_height, style)
    return Box((x - half_width, y - half_height, x + half_width, y + half_height), style, half_height)


@lru_cache(4096)
def value_tag(value: Rational, final: bool, room: int = 6, stacked: bool = False) -> Tag:
    """Exact if it has at most `room` characters. A final value shows even a +, so that colour is
    never the only clue to its sign.
    """
    text = short(value, room)
    if stacked and text[0] != "≈":
        return _math(notation.number(value, room, signed=final), SIGN_NAME[sign(value)])
    if text[0] == "≈" and room < 9 and Rational(1, 10) <= abs(value) < 100:
        text = "≈" + pretty(f"{to_float(value):.{2 if abs(value) < 1 else 1}f}")
    if final and value > 0:
        text = f"≈+{text[1:]}" if text[0] == "≈" else f"+{text}"
    return _text(text, SIGN_NAME[sign(value)])


class Where(Enum):
    """Where the values of a vertex stand."""

    UNDER = auto()
    LEFT = auto()
    RIGHT = auto()


def _beside(tag: Tag, where: Where, half_width: float) -> Tag:
    return tag.moved((half_width + 4 + tag.width / 2) * (-1 if where is Where.LEFT else 1), 0)


@lru_cache(1024)
def carried_tag(value: Rational, final: bool, where: Where, half_width: float, half_height: float) -> Tag:
    """The value that a vertex of this size carries."""
    if where is not Where.UNDER:
        return _beside(value_tag(value, final), where, half_width)
    tag = value_tag(value, final, 7, True) if half_height >= NODE_RADIUS else value_tag(value, final)
    return _column([tag], half_height + 3)


def _change_parts(change: Change, downwards: bool, stacked: bool) -> list[Tag]:
    symbol, room = ([_math(notation.tex(f"{change.symbol} ="), "name")], 9) if change.symbol else ([], 6)
    parts = [_row([*symbol, value_tag(change.old, False, room, stacked)], 0.5)]
    if change.new is not None:
        parts += [_arrow(0, 5) if downwards else _arrow(5, 0), value_tag(change.new, False, room, stacked)]
        parts += [_text("final", "marked text")] if change.final else []
    return parts


@lru_cache(256)
def change_tag(
    change: Change, step: tuple[Change, ...], where: Where, half_width: float, half_height: float,
    low: bool = False,
) -> Tag:  # fmt: skip
    """What a step does to a vertex of this size: α = old → new.

    Under the vertex, it is level with the other changes of the `step`. At a side it is one line, which
    runs `low` under the vertex where there is no room beside it.
    """
    if where is not Where.UNDER:
        line = _row(_change_parts(change, False, False))
        if not low:
            return _beside(line, where, half_width)
        outward = -1 if where is Where.LEFT else 1
        return _column([line], half_height + 1).moved(outward * (line.width / 2 - half_width), 0)
    stacked = half_height >= NODE_RADIUS
    columns, rows = [_change_parts(each, True, stacked) for each in step], []
    for index, part in enumerate(_change_parts(change, True, stacked)):
        level = [column[index].rect for column in columns if index < len(column)]
        top, bottom = min(rect[1] for rect in level), max(rect[3] for rect in level)
        rows.append(part._replace(rect=(part.rect[0] - 3, top, part.rect[2] + 3, bottom)))
    return _column(rows, half_height + 5)


def headed(name: str, tag: Tag) -> Tag:
    """A tag under the name of its vertex, for a dot whose name has found no room of its own."""
    return _column([name_tag(name, "name"), tag], 0)


def values_tag(
    frame: Frame, name: str, where: Where, half_width: float, half_height: float, low: bool = False
) -> Tag:
    """What goes with a vertex in any picture of a frame: its value, or what the step does to it."""
    if change := frame.changes.get(name):
        return change_tag(change, tuple(frame.changes.values()), where, half_width, half_height, low)
    if (value := frame.values.get(name)) is None:
        return Tag()
    return carried_tag(value, frame.finished, where, half_width, half_height)
