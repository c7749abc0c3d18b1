"""A run or a lesson as one HTML file.

Everything is drawn here. The script, resources/web/slides.js, only shows each part from the press that its
`data-from` names to the one that `data-to` names, and compares a reply with the answer that it is given.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from html import escape
from itertools import groupby
from typing import NamedTuple

from cograph_gui.drawing.figure import Point
from cograph_gui.drawing.output.html_text import html_formula, html_text
from cograph_gui.drawing.output.inline_svg import inline_svg
from cograph_gui.drawing.output.web_page import web_page
from cograph_gui.drawing.typeset.formula import Row, Symbol, flattened, formula_of
from cograph_gui.drawing.typeset.notation import COMMANDS, joined, subscripted
from cograph_gui.teaching.lessons import TEXT_VIEWS, Lesson, Page, is_display
from cograph_gui.teaching.questions import LETTERS, Question
from cograph_gui.teaching.sharing.moments import (
    Moment,
    Picture,
    Room,
    frame_picture,
    rules_moment,
    told_steps,
    why_moments,
)
from cograph_gui.teaching.sharing.page_moments import lesson_moments
from cograph_gui.teaching.traces.trace import Trace
from cograph_gui.teaching.why.slides import first_of_each_case

_ROOMS = Room(720, 340), Room(366, 310)
"""The sizes for a wide screen and for a phone. Each picture is laid out for both, and CSS shows one."""
_BROAD, _VAST = 470, 1000
"""A wider picture scrolls, on a phone and on any screen. Shrunk to fit, its type could not be read."""


class _Section(NamedTuple):
    """A page, and how many presses it takes after it has opened."""

    title: str
    body: str
    presses: int = 0
    kind: str = ""


def _figures(pictures: Sequence[Picture]) -> str:
    boxes = (
        f'<div class="picture{" broad" * (figure.width > _BROAD)}{" vast" * (figure.width > _VAST)}'
        f'{" small" * small}">'
        f"{inline_svg(figure, said)}</div>"
        for figure, said, small in pictures
    )
    return f'<div class="pictures">{"".join(boxes)}</div>' if pictures else ""


def _words(moment: Moment) -> str:
    title = moment.title and f"<h3>{html_text(moment.title)}</h3>"
    return title + "".join(f"<p>{html_text(line)}</p>" for line in moment.lines)


def _either(wide: str, phone: str) -> str:
    return wide if wide == phone else f'<div class="wide">{wide}</div><div class="phone">{phone}</div>'


def _presses(wide: Sequence[Moment], phone: Sequence[Moment]) -> str:
    parts = []
    for press, (a, b) in enumerate(zip(wide, phone, strict=True)):
        opening, words = a.opening and f"<p>{html_text(a.opening)}</p>", _either(_words(a), _words(b))
        parts.append(
            f'<div class="moment{" passing" * a.passing}" data-from="{press}" data-to="{press}">{opening}'
            + _either(_figures(a.pictures), _figures(b.pictures))
            + (words and f'<div class="said">{words}</div>')
            + "</div>"
        )
    return "".join(parts)


def _paragraph(text: str, turn: int) -> str:
    """Formulas on one line with a \\quad between them go under each other where there is no room."""
    if not is_display(text):
        return f'<p data-from="{turn}">{html_text(text)}</p>'
    groups = groupby(flattened(formula_of(text)), lambda part: part == Symbol(COMMANDS["quad"]))
    pieces = (f"<span>{html_formula(Row(tuple(group)))}</span>" for gap, group in groups if not gap)
    return f'<p class="display" data-from="{turn}">{"".join(pieces)}</p>'


def _question(question: Question, last: int) -> str:
    """The HTML of a question. It appears one press before the `last`, which gives the answer."""
    ask, choices, answer = question.typeset()
    reply = "".join(
        f'<button class="choice" value="{letter}"><b>{letter}</b><span>{html_text(choice)}</span></button>'
        for letter, choice in zip(LETTERS, choices, strict=False)
    )
    right = question.right
    if question.number is not None:
        right = str(question.number)
        reply = (
            '<div class="reply"><input aria-label="Your answer" placeholder="A number, such as -3/2" '
            'autocomplete="off" spellcheck="false" maxlength="3000">'
            '<button class="check">Check</button></div>'
        )
    return (
        f'<div class="question" data-from="{last - 1}" data-right="{escape(right)}">'
        f'<p>{html_text(ask)}</p>{reply}<p class="verdict" role="status"></p>'
        f'<p class="answer" data-from="{last}">{html_text(answer)}</p></div>'
    )


def _text_page(page: Page, wide: Moment, phone: Moment) -> _Section:
    words = "".join(map(_paragraph, page.paragraphs(), page.turns()))
    if page.question is not None:
        words += _question(page.question, page.presses)
    beside = len(wide.pictures) - ("diagonal" in (page.show or ()))
    below = _either(_figures(wide.pictures[beside:]), _figures(phone.pictures[beside:]))
    body = f'<div class="columns"><div class="words">{words}</div>{_figures(wide.pictures[:beside])}</div>'
    return _Section(page.typeset()[0], body + below, page.presses, page.view)


def _lesson_page(page: Page, wide: Sequence[Moment], phone: Sequence[Moment]) -> _Section:
    if page.view in TEXT_VIEWS:
        return _text_page(page, wide[0], phone[0])
    title, text, _ = page.typeset()
    # As in a presentation, words about one step give way to those of the next.
    only_first = ' data-from="0" data-to="0"' * (
        page.view in ("playback", "rules") and page.last_step > page.step
    )
    return _Section(title, f"<p{only_first}>{html_text(text)}</p>{_presses(wide, phone)}", len(wide) - 1)


def _document(title: str, heading: str, sections: Sequence[_Section], end: str = "") -> str:
    pages = "\n".join(
        f'<section class="page {each.kind}" data-presses="{each.presses}">'
        f"<h2>{html_text(each.title)}</h2>{each.body}</section>"
        for each in sections
    )
    options = "".join(
        f"<option>{number} of {len(sections)} · {escape(each.title[:80])}</option>"
        for number, each in enumerate(sections, 1)
    )
    body = (
        f'<header><h1>{html_text(heading)}</h1></header>\n<main aria-live="polite">\n{pages}\n{end}</main>\n'
        '<nav aria-label="Pages" hidden><progress aria-label="How far you are"></progress>'
        f'<button id="back">Back</button><select id="contents" aria-label="Go to a page">{options}</select>'
        '<button id="next" class="primary">Next</button></nav>'
    )
    return web_page(title, body, "slides")


def lesson_html(lesson: Lesson) -> str:
    """The pages as they are presented. Tasks are left out, since they are done in the program."""
    drawn = (list(lesson_moments(lesson.pages, room)) for room in _ROOMS)
    answers = "".join(
        f"<p><b>{number}. {html_text(page.typeset()[0])}</b><br>{html_text(page.question.typeset()[2])}</p>"
        for number, page in enumerate(lesson.pages, 1)
        if page.question is not None
    )
    end = answers and f'<section class="answers"><h2>Answers</h2>{answers}</section>'
    return _document(lesson.title, lesson.title, list(map(_lesson_page, lesson.pages, *drawn)), end)


def _titled(title: str, wide: Sequence[Moment], phone: Sequence[Moment]) -> _Section:
    """The section's title takes the place of the moments' own."""
    untitled = ([moment._replace(title="") for moment in moments] for moments in (wide, phone))
    return _Section(title, _presses(*untitled), len(wide) - 1)


def _derivation(trace: Trace, number: int) -> Iterator[_Section]:
    wide, phone = (why_moments(trace, number, False, room) for room in _ROOMS)
    if number:
        yield _titled(joined(" ", ("Why?", wide[0].title)), wide, phone)
    else:
        yield from (_titled(a.title, [a], [b]) for a, b in zip(wide, phone, strict=True))


def run_html(trace: Trace, positions: Mapping[str, Point] | None = None, why: bool = False) -> str:
    """The start, each step, the result and the rules. `why` derives each case where it first occurs."""
    steps = [*told_steps(trace)]
    graph, derived = trace.graph_drawing(positions or {}), {0, *first_of_each_case(trace)} if why else set()
    sections = []
    for number, (frame, told) in enumerate([(trace.picture(0), trace.explanation(0)), *steps]):
        wide, phone = (
            [Moment((frame_picture(frame, graph, room),), "", tuple(told.lines))] for room in _ROOMS
        )
        sections.append(_titled(told.title, wide, phone))
        if number in derived:
            sections += _derivation(trace, number)
    sections.append(_titled("The rules", *[[rules_moment(trace)]] * 2))
    subject = trace.subject()
    heading = joined(
        " · ", (trace.title(), subscripted(subject if len(subject) <= 120 else subject[:119] + "…"))
    )
    return _document(str(heading), heading, sections)
