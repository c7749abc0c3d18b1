"""The strips of a presentation: a lesson's page above the stage, and the step's words and a remark below."""

from __future__ import annotations

from collections.abc import Sequence

from cograph_gui.drawing.figure import (
    LEFT,
    RIGHT,
    Figure,
    Label,
    Math,
    elided,
    fitting_style,
    math_size,
    text_height,
)
from cograph_gui.drawing.theme import MARGIN, SIGN_NAME
from cograph_gui.drawing.typeset.formula import formula_of
from cograph_gui.drawing.typeset.notation import joined
from cograph_gui.engine.counting.counts import Inertia

CAPTION_HEIGHT, FOOT_HEIGHT = 142, 20
_STYLES = ("large", "body", "name", "small name", "tiny name")
_TITLE_HEIGHT, _TALLEST_TEXT = 36, 130


def _add_title(figure: Figure, title: str, room: float) -> None:
    for style in ("title", "heading"):
        if math_size(formula_of(title), style)[0] <= room:
            figure.add(Math(MARGIN, 20, formula_of(title), style, LEFT))
            return
    figure.add(Label(MARGIN, 20, elided(str(title), "heading", room), "heading", LEFT))


def _arranged(lines: Sequence[str], style: str, room: float) -> str:
    """The first line, and then as many on each row as it has room for."""
    rows = list(lines[:2])
    for line in lines[2:]:
        together = joined(" " * 8, (rows[-1], line))
        rows[-1:] = [together] if math_size(formula_of(together), style)[0] <= room else [rows[-1], line]
    return joined("\n", rows)


def caption_figure(title: str, lines: Sequence[str], tally: Inertia | None, width: float) -> Figure:
    """A step's words, in the largest type that fits, beside any signs so far. Its height never changes."""
    figure, right = Figure(width, CAPTION_HEIGHT), width - MARGIN
    figure.line((MARGIN, 1), (right, 1), "axis")
    room = right - MARGIN
    for row, (sign, count) in enumerate(zip(SIGN_NAME.values(), tally or (), strict=False)):
        label = Label(right, 50 + 24 * row, f"{sign}: {count:,}", sign, RIGHT)
        figure.add(label)
        room = min(room, label.rect[0] - 2 * MARGIN)
    _add_title(figure, title, right - MARGIN)
    for style in _STYLES:
        text = _arranged(lines, style, room)
        if text_height(text, style, room) <= CAPTION_HEIGHT - _TITLE_HEIGHT:
            break
    figure.paragraph(MARGIN, _TITLE_HEIGHT, room, text, style)
    return figure


def page_figure(title: str, text: str, width: float) -> Figure:
    """A lesson's page as the head of a slide, as tall as it needs to be."""
    figure, room, bottom = Figure(width, 0), width - 2 * MARGIN, float(_TITLE_HEIGHT)
    _add_title(figure, title, room)
    if text:
        bottom = figure.paragraph(
            MARGIN, bottom, room, text, fitting_style(text, room, _TALLEST_TEXT, _STYLES)
        )
    figure.height = bottom + 7
    figure.line((MARGIN, bottom + 5), (width - MARGIN, bottom + 5), "axis")
    return figure


def foot_figure(aside: str, place: str, width: float) -> Figure:
    """A passing remark on the left, and where the lesson stands on the right if there is room."""
    figure, room = Figure(width, FOOT_HEIGHT), width - 2 * MARGIN
    if aside:
        style = "accent text" if math_size(formula_of(aside), "accent text")[0] <= room else "tiny name"
        figure.place(Label(MARGIN, 9, elided(str(aside), style, room), style, LEFT))
    if place:
        figure.place(Label(width - MARGIN, 9, place, "note", RIGHT))
    return figure
