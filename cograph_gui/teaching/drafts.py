"""A lesson's page while it is being written: which formulas cannot be shown yet, and how the slide looks."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.figures.caption import page_figure
from cograph_gui.drawing.typeset.notation import prose
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.limits import MAX_HANDOUT_ORDER
from cograph_gui.teaching.lessons import TEXT_VIEWS, Page
from cograph_gui.teaching.sharing.moments import Room
from cograph_gui.teaching.sharing.page_moments import page_moments
from cograph_gui.teaching.text_slides import text_slide

_WIDTH, _HEIGHT = 740, 520
_FORMULA = re.compile(r"\\\$|\$(?:(?!\n\s*\n)[^$])*\$?")
"""A dollar sign, or a formula. One that is not closed runs to the end of its paragraph."""


class Flaw(NamedTuple):
    """A formula that cannot be shown: where it stands in its text, and why."""

    start: int
    end: int
    reason: str


def flaws(text: str) -> Iterator[Flaw]:
    for match in _FORMULA.finditer(text):
        try:
            prose(match[0])
        except CographError as error:
            yield Flaw(*match.span(), str(error))


def _as_typed(text: str) -> str:
    """With each flawed formula turned into words, so that the rest can be typeset."""
    for start, end, _ in reversed(list(flaws(text))):
        text = text[:start] + text[start:end].replace("$", "\\$") + text[end:]
    return text


def as_shown(text: str) -> str:
    """As plain text, with K₃ for $K_3$."""
    return str(prose(_as_typed(text)))


def draft_slide(page: Page) -> Figure:
    """A page of text with all of it shown, or any other page as it opens. Flawed formulas appear as typed."""
    page = replace(page, title=_as_typed(page.title), text=_as_typed(page.text), task="")
    if question := page.question:
        ask, reason, *choices = map(_as_typed, (question.ask, question.reason, *question.choices))
        page = replace(page, question=replace(question, ask=ask, reason=reason, choices=tuple(choices)))
    large = page.snapshot.content.order > MAX_HANDOUT_ORDER
    if page.view in TEXT_VIEWS:
        return text_slide(replace(page, show=None) if large else page, page.presses, _WIDTH, _HEIGHT)
    if large:
        body = Figure(_WIDTH, 300).message("This graph is too large for a preview. “Try it” shows the page.")
    else:
        body = _opening(page.snapshot, page.step, page.view, page.eigenvalue, page.show, page.before)
    head = page_figure(*page.typeset()[:2], body.width)
    figure = Figure(body.width, max(_HEIGHT, head.height + body.height))
    figure.embed(head, 0, 0)
    figure.embed(body, 0, (figure.height + head.height - body.height) / 2)
    return figure


@lru_cache(1)
def _opening(
    snapshot: Snapshot,
    step: int,
    view: str,
    eigenvalue: int,
    show: tuple[str, ...] | None,
    before: Snapshot | None,
) -> Figure:
    """The pictures and their caption. They are kept, since typing does not change them."""
    page = Page("", "", snapshot, step, view, eigenvalue=eigenvalue, show=show, before=before)
    try:
        pictures, title, lines, *_ = next(page_moments(page, Room(_WIDTH - 20, 290)))
    except CographError as error:
        return Figure(_WIDTH, 300).message(str(error))
    drawn = [picture.figure for picture in pictures]
    needed = sum(each.width for each in drawn)
    figure = Figure(max(_WIDTH, needed), max((each.height for each in drawn), default=0) + 8)
    x = gap = (figure.width - needed) / (len(drawn) + 1)
    for each in drawn:
        figure.embed(each, x, (figure.height - each.height) / 2)
        x += each.width + gap
    for text, style in ((title, "heading"), *((line, "body") for line in lines)):
        if text:
            figure.height = figure.paragraph(16, figure.height, figure.width - 32, text, style) + 2
    return figure
