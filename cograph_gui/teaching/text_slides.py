"""The slides of a lesson's title pages, text pages and questions, as figures. No widgets."""

from __future__ import annotations

from itertools import pairwise

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figure import (
    CENTRE,
    LEFT,
    Box,
    Figure,
    Label,
    Math,
    Point,
    around,
    elided,
    fitting_style,
    math_size,
    overlap,
)
from cograph_gui.drawing.figures.caption import page_figure
from cograph_gui.drawing.figures.graph_figure import still_graph
from cograph_gui.drawing.figures.tree_figure import still_tree
from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.theme import MARGIN, SIGN_NAME, STYLES
from cograph_gui.drawing.typeset.formula import formula_of
from cograph_gui.drawing.typeset.notation import name, number
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.numbers import sign
from cograph_gui.teaching.lessons import Page, is_display
from cograph_gui.teaching.questions import LETTERS, Question
from cograph_gui.teaching.traces.choice import trace_of

_STYLES = ("statement", "large", "body", "small name", "tiny name")
_WIDEST, _INSET, _PICTURE_SHARE, _PICTURE_HEIGHT = 860, 2 * MARGIN, 0.4, 300
_DIAGONAL_HEIGHT, _WIDEST_ENTRY = 124, 90


def text_slides(page: Page, width: float, height: float) -> list[Figure]:
    """One figure for each press, from the page as it opens to the whole of it."""
    return [text_slide(page, shown, width, height) for shown in range(page.presses + 1)]


def text_slide(page: Page, pressed: int, width: float, height: float) -> Figure:
    """The page after so many presses. Nothing moves when more appears.

    It is taller than `height` only if the smallest type does not fit.
    """
    if page.view == "title":
        return _title_slide(page, width, height)
    figure, head = Figure(width, height), page_figure(page.typeset()[0], "", width)
    figure.embed(head, 0, 0)
    room = min(width - 2 * _INSET, _WIDEST)
    left, floor = (width - room) / 2, height
    if "diagonal" in (page.show or ()):
        floor -= _DIAGONAL_HEIGHT + min(0.1 * height, 40)
        figure.embed(diagonal_figure(page.snapshot, room), left, floor)
    free = floor - head.height
    picture = bare_picture(page, room * _PICTURE_SHARE, min(free, _PICTURE_HEIGHT))
    if picture is not None:
        room -= picture.width + MARGIN
    for style in _STYLES:
        parts = _parts(page, room, style)
        if (needed := sum(part.height for part, _ in parts)) <= free - MARGIN:
            break
    top = head.height + max(MARGIN, 0.4 * (free - needed))
    if picture is not None:
        middle = min(max(top + needed / 2, head.height + picture.height / 2), floor - picture.height / 2)
        figure.embed(picture, left + room + MARGIN, middle - picture.height / 2)
    for part, presses in parts:
        if pressed in presses:
            figure.embed(part, left, top)
        top += part.height
    figure.height = max(height, top)
    return figure


def bare_picture(page: Page, width: float, height: float) -> Figure | None:
    """The cotree or the graph, without values or a marked path that would give an answer away."""
    snapshot, wanted = page.snapshot, page.show or ()
    if "cotree" in wanted and snapshot.forest is not None:
        return still_tree(Frame(snapshot.forest), width, height)
    if "graph" in wanted:
        return still_graph(snapshot.content, snapshot.positions, width, height)
    return None


def diagonal_figure(snapshot: Snapshot, width: float) -> Figure:
    """The end of the run: each vertex with its final value, and how many there are of each sign."""
    figure = Figure(width, _DIAGONAL_HEIGHT)
    try:
        trace = trace_of(snapshot)
    except CographError as error:
        return figure.message(str(error))
    pitch = min(width / trace.order, _WIDEST_ENTRY)
    left = (width - pitch * trace.order) / 2
    for index, (vertex, value) in enumerate(zip(trace.names, trace.diagonal, strict=True)):
        x = left + (index + 0.5) * pitch
        figure.add(Math(x, 14, name(elided(vertex, "large", pitch - 6)), "large"))
        figure.add(Box((x - pitch / 2 + 3, 30, x + pitch / 2 - 3, 86), "bubble", 6))
        figure.add(Math(x, 58, number(value, 6), f"large {SIGN_NAME[sign(value)]}"))
    for place, (word, count) in enumerate(zip(SIGN_NAME.values(), trace.tally(len(trace)), strict=True)):
        figure.add(
            Label(width / 2 + min(150, width / 3) * (place - 1), 108, f"{word}: {count}", f"large {word}")
        )
    return figure


def _parts(page: Page, width: float, style: str) -> list[tuple[Figure, range]]:
    """From top to bottom, each with the numbers of presses at which it is seen."""
    end = page.presses + 1
    parts = [
        (_paragraph(text, width, style), range(turn, end))
        for turn, text in zip(page.turns(), page.paragraphs(), strict=True)
    ]
    if (question := page.question) is not None:
        ask, _, answer = question.typeset()
        asked, answered = range(end - 2, end), range(end - 1, end)
        marked = _choices(question, width, style, True)
        marked.height = 0  # it takes the place of the unmarked choices below it
        parts += [
            (_paragraph(ask, width, style), asked),
            (marked, answered),
            (_choices(question, width, style, False), range(end - 2, end - 1)),
            (_paragraph(answer, width, style), answered),
        ]
    return parts


def _paragraph(text: str, width: float, style: str) -> Figure:
    figure, align = Figure(width, 0), CENTRE if is_display(text) else LEFT
    figure.height = figure.paragraph(width * align, 0, width, text, style, align) + 0.7 * STYLES[style].size
    return figure


def _choices(question: Question, width: float, style: str, marked: bool) -> Figure:
    figure, size = Figure(width, 0), STYLES[style].size
    for letter, choice in zip(LETTERS, question.typeset()[1], strict=False):
        top, words, right = figure.height, Figure(width, 0), marked and letter == question.right
        bottom = words.paragraph(2.4 * size, top + 4, width - 3 * size, choice, style) + 4
        figure.add(Box((0, top, width, bottom), "lit" if right else "bubble", 6))
        figure.add(Label(size, (top + bottom) / 2, letter, "heading"), *words.shapes)
        figure.height = bottom + 7
    figure.height += 0.5 * size * bool(question.choices)
    return figure


def choice_at(slide: Figure, point: Point) -> str:
    """The letter of the choice that is drawn at this point, or nothing."""
    for box, label in pairwise(slide.shapes):
        if isinstance(box, Box) and isinstance(label, Label) and overlap(box.rect, around(*point, 1)):
            return label.text if label.style == "heading" else ""
    return ""


def _title_slide(page: Page, width: float, height: float) -> Figure:
    title, room, middle = page.typeset()[0], min(width - 4 * MARGIN, 600), width / 2
    words = Figure(width, 0)
    if math_size(formula_of(title), "cover")[0] <= width - 4 * MARGIN:
        words.add(Math(middle, 24, formula_of(title), "cover"))
        top = 50.0
    else:
        top = words.paragraph(
            middle, 0, room, title, fitting_style(title, room, 110, ("cover", "title")), CENTRE
        )
    words.line((middle - 60, top + 14), (middle + 60, top + 14), "lit edge")
    top += 34
    style = fitting_style(page.typeset()[1], room, height - top - 2 * MARGIN, _STYLES)
    for text in page.paragraphs():
        top = words.paragraph(middle, top, room, text, style, CENTRE) + 0.5 * STYLES[style].size
    if (picture := bare_picture(page, room, max(120, min(240, height - top - MARGIN)))) is not None:
        words.embed(picture, middle - room / 2, top)
        top += picture.height
    words.height = top
    return words.centred(width, max(height, top))
