"""A lesson as pages of A4, to read or to print. The answers to its questions come last."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

from cograph_gui.drawing.figure import CENTRE, LEFT, RIGHT, Figure, Label, elided
from cograph_gui.drawing.output.painted_files import to_pdf
from cograph_gui.drawing.typeset.notation import joined
from cograph_gui.engine.errors import CographError
from cograph_gui.host.disk import write_file
from cograph_gui.teaching.handouts import PAGE_HEIGHT, PAGE_MARGIN, PAGE_WIDTH
from cograph_gui.teaching.lessons import TEXT_VIEWS, Lesson, Page, is_display
from cograph_gui.teaching.questions import LETTERS
from cograph_gui.teaching.sharing.moments import Moment, Picture, Room
from cograph_gui.teaching.sharing.page_moments import lesson_moments, page_moments
from cograph_gui.teaching.sharing.web_pages import lesson_html

_WIDTH, _TOP, _FOOT, _GAP = PAGE_WIDTH - 2 * PAGE_MARGIN, 44, 56, 16
_ROOM, _BESIDE_WORDS = Room(_WIDTH, 270), Room(390, 320)
_LEAST_WORDS = 280
"""Words stand beside a picture if it leaves them this much."""


def _words(
    texts: Sequence[str], width: float, title: str = "", style: str = "heading", centred: bool = True
) -> Figure:
    figure = Figure(width, 0)
    if title:
        figure.height = figure.paragraph(0, 0, width, title, style) + 5
    for text in texts:
        align = CENTRE if centred and is_display(text) else LEFT
        figure.height = figure.paragraph(align * width, figure.height, width, text, "body", align) + 7
    return figure


def _under(*parts: Figure) -> Figure:
    """One figure with these parts centred under each other."""
    figure = Figure(max(part.width for part in parts), 0)
    for part in parts:
        figure.embed(part, (figure.width - part.width) / 2, figure.height)
        figure.height += part.height
    return figure


def _across(parts: Sequence[Figure], width: float = 0) -> Figure:
    """One figure with these parts side by side, spread over `width` if that is more than they need."""
    needed = sum(part.width for part in parts)
    gap = max(_GAP, (width - needed) / max(len(parts) - 1, 1))
    figure, x = Figure(needed + gap * (len(parts) - 1), max(part.height for part in parts) + 8), 0.0
    for part in parts:
        figure.embed(part, x, (figure.height - part.height) / 2)
        x += part.width + gap
    return figure


def _row(
    pictures: Sequence[Picture], texts: Sequence[str], title: str = "", words_first: bool = False
) -> Figure:
    """The words beside the pictures, or else with the pictures on a line of their own."""
    if not pictures:
        return _words(texts, _WIDTH, title)
    drawn = _across([picture.figure for picture in pictures])
    left = _WIDTH - drawn.width - _GAP
    beside = bool(texts) and left >= _LEAST_WORDS
    parts = [drawn, _words(texts, min(left, 420) if beside else _WIDTH, title, "praise", words_first)][
        :: -1 if words_first else 1
    ]
    return _across(parts, _WIDTH) if beside else _under(*parts)


def _cropped(picture: Picture) -> Picture:
    return picture._replace(figure=picture.figure.cropped())


def _text_rows(page: Page, pictures: Sequence[Picture]) -> Iterator[Figure]:
    texts, beside = page.paragraphs(), len(pictures) - ("diagonal" in (page.show or ()))
    if page.question is not None:
        ask, choices, _ = page.question.typeset()
        texts += [ask, *(joined("", (f"({a})  ", b)) for a, b in zip(LETTERS, choices, strict=False))]
    if beside:
        yield _row(pictures[:beside], texts, words_first=True)
    else:
        yield from (_words([text], _WIDTH) for text in texts)
    yield from (picture.figure for picture in pictures[beside:])


def _page_rows(number: int, page: Page, moments: Sequence[Moment]) -> list[Figure]:
    """The printed rows of one page of a lesson. Its heading is kept together with what follows it."""
    title, text, _ = page.typeset()
    head = Figure(_WIDTH, 22)
    head.line((0, 10), (_WIDTH, 10), "rule")
    if page.view == "title":
        heading = _words((), _WIDTH, title, "title")
    else:
        heading = _words((), _WIDTH, joined(" ", (f"{number}.", title)))
    if page.view in TEXT_VIEWS:
        rows = list(_text_rows(page, moments[0].pictures))
    else:
        heading = _under(heading, _words([each for each in (text, moments[0].opening) if each], _WIDTH))
        shown = [moment for moment in moments if not moment.passing]
        if page.view == "bisection":  # its picture keeps room for the probes to come
            shown = [each._replace(pictures=tuple(map(_cropped, each.pictures))) for each in shown]
        titles, derives = ["", *(moment.title for moment in shown)], page.view == "why"
        rows = [
            _row(moment.pictures, moment.lines, "" if derives and moment.title == before else moment.title)
            for moment, before in zip(shown, titles, strict=False)
        ]
    return [_under(*[head] * (number > 1), heading, *rows[:1]), *rows[1:]]


def _rows(lesson: Lesson) -> Iterator[Figure]:
    if lesson.pages[0].view != "title":
        yield _words((), _WIDTH, lesson.title, "title")
    drawn = lesson_moments(lesson.pages, _ROOM)
    for number, (page, moments) in enumerate(zip(lesson.pages, drawn, strict=True), 1):
        if page.view == "why" or (page.view == "playback" and page.last_step and len(page.show or ()) == 1):
            moments = list(page_moments(page, _BESIDE_WORDS))
        yield from _page_rows(number, page, moments)
    answers = [
        _words([joined(" ", (f"To {number}.", page.question.typeset()[2]))], _WIDTH)
        for number, page in enumerate(lesson.pages, 1)
        if page.question is not None
    ]
    if answers:
        yield _under(Figure(_WIDTH, 24), _words((), _WIDTH, "Answers", "title"), answers[0])
        yield from answers[1:]


def lesson_pages(lesson: Lesson) -> list[Figure]:
    """The lesson as printed pages. The paper is larger than A4 only if one picture needs that."""
    rows = list(_rows(lesson))
    width = max(PAGE_WIDTH, *(row.width + _GAP for row in rows))
    height = max(PAGE_HEIGHT, *(_TOP + row.height + _FOOT for row in rows))
    pages, top = [Figure(width, height)], float(_TOP)
    for row in rows:
        if top + row.height + _FOOT > height:
            pages.append(Figure(width, height))
            top = _TOP
        pages[-1].embed(row, (width - row.width) / 2, top)
        top += row.height
    for number, page in enumerate(pages, 1):
        page.add(Label(PAGE_MARGIN, height - 32, elided(lesson.title, "note", _WIDTH - 90), "note", LEFT))
        page.add(Label(width - PAGE_MARGIN, height - 32, f"{number} of {len(pages)}", "note", RIGHT))
    return pages


def export_lesson(lesson: Lesson, path: Path) -> None:
    """Save it for students, as a web page or a PDF, whichever the name's extension says."""
    if (suffix := path.suffix.lower()) not in (".html", ".htm", ".pdf"):
        raise CographError(f"A lesson is exported as .html or .pdf, and {path.name} is neither.")
    write_file(path, to_pdf(lesson_pages(lesson)) if suffix == ".pdf" else lesson_html(lesson))
