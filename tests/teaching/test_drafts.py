"""The editor's slide, for anything that may have been typed or captured."""

import random
from contextlib import suppress

import networkx as nx
import pytest

from cograph_gui.api.inputs import content_of
from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.matrices import Matrix
from cograph_gui.teaching.drafts import as_shown, draft_slide, flaws
from cograph_gui.teaching.lesson_handout import lesson_pages
from cograph_gui.teaching.lessons import VIEWS, Lesson, Page, read_lesson, write_lesson
from cograph_gui.teaching.questions import Question, number_question
from cograph_gui.teaching.sharing.web_pages import lesson_html

pytestmark = pytest.mark.usefixtures("qapp")


def test_any_text_has_a_slide_and_one_that_presenting_would_refuse_is_marked():
    pieces, pick = (
        ["$", "$", "\\", "\n\n", " ", "x", "^", "{", "}", r"\frac", "#a", "\\$", "$$"],
        random.Random(1),
    )
    for _ in range(400):
        text = "".join(pick.choices(pieces, k=pick.randint(0, 8)))
        page = Page(text, text, Snapshot(), view="text", show=("in turn",), question=Question(text, text))
        assert draft_slide(page).shapes
        sound = False
        with suppress(CographError):
            sound = bool(page.typeset())
        assert sound == (not list(flaws(text))), text


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize(
    "snapshot",
    [
        lambda: Snapshot(),
        lambda: Snapshot(content_of("K1")),
        lambda: Snapshot(content_of("C5"), matrix=Matrix.named("laplacian")),
        lambda: Snapshot(content_of(nx.Graph([(0, 1, {"w": 2}), (1, 2, {"w": -1})]), "w")),
    ],
    ids=["empty", "one vertex", "no cograph", "weights"],
)
def test_any_capture_has_a_slide_a_web_page_and_paper(snapshot, view):
    page = Page("Heading", "Words", snapshot().settled(), 1, view, until={"step": 9, "x": "1"})
    lesson = Lesson("Odd", (page,))
    for figure in (draft_slide(page), lesson_pages(lesson)[0]):
        assert "Words" in [label.text for label in figure.labels()]
    assert "Words" in lesson_html(lesson)


def test_any_draft_reopens_whole(tmp_path):
    pieces, pick = (
        ["", " ", "\n\n", "$", r"$\frac{1", "\\", '"', "é", "\0", "\ud800", "\ufeff"],
        random.Random(2),
    )
    snapshots = Snapshot(), Snapshot(content_of("K3")).settled()

    def words():
        return "".join(pick.choices(pieces, k=pick.randint(0, 2)))

    def page():
        view, count = pick.choice((*VIEWS, *["text"] * 9)), pick.randint(2, 6)
        choices, right = tuple(words() for _ in range(count)), "ABCDEF"[pick.randrange(count)]
        asked = (
            None,
            number_question("", "", words()),
            Question(words(), words()),
            Question(words(), words(), choices, right),
        )
        question = pick.choice(asked) if view == "text" else None
        return Page(words(), words(), pick.choice(snapshots), 0, view, words(), question=question)

    def kept(lesson):
        return lesson.title, [
            (p.title, p.text, p.task, p.view, p.question, p.snapshot.content.order) for p in lesson.pages
        ]

    for _ in range(60):
        write_lesson(draft := Lesson(words(), (page(), page(), page())), path := tmp_path / "draft.lesson")
        assert kept(read_lesson(path, draft=True)) == kept(draft)


@pytest.mark.parametrize(
    ("source", "braced"),
    [(r"\frac12", r"\frac{1}{2}"), (r"\frac123", r"\frac{1}{2}3"), (r"\frac{x}23", r"\frac{x}{2}3")],
)
def test_a_part_of_a_fraction_without_braces_is_one_digit_as_in_latex(source, braced):
    assert as_shown(f"${source}$") == as_shown(f"${braced}$") != f"${braced}$"
