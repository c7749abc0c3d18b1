import json
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from cograph_gui.teaching.lessons import TEXT_VIEWS, UNSTAGED, read_lesson, shipped_lessons
from tests.ui.driver import click, drag, fill, texts

DATA = Path(__file__).parents[2] / "data"
OLDER = {read_lesson(path).title: path for path in (DATA / "afde4ad-lessons").iterdir()}
"""The lessons of an earlier release. They are short, and every page has a graph."""


def do_the_task(lab, until):
    if lab.window.stage.view == "algorithm":
        for _ in range(2 * until["step"]):
            lab.press("boardNext")
    elif "step" in until:
        lab.press("playbackLast")
    elif "x" in until:
        lab.type("shiftEdit", until["x"])
    elif "interval" in until:
        lab.press("intervalLowBracket")
    elif "chosen" in until:
        lab.press("choosePairButton")
        for name in ("v7", "v8"):
            click(lab.tree, lab.tree.position_of(name))
    elif "cograph" in until:
        drag(lab.graph, lab.graph.position_of("a"), lab.graph.position_of("d"))
    elif "inertia" in until:
        lab.select(lab.tree, lab.node_over("v5", "v6"))
        lab.keys(lab.tree, "V")
    else:
        forest = lab.session.snapshot.forest
        lab.from_palette("Vertex", lab.tree.position_of(forest.key(len(forest.kinds) - 1)))


def reply(lab, question):
    if question.choices:
        lab.press(f"lessonChoice{question.right}")
    else:
        lab.type("lessonReply", str(question.number))


@pytest.mark.slow
@pytest.mark.parametrize("path", shipped_lessons(), ids=lambda path: path.stem)
def test_every_shipped_lesson_is_walked_to_its_end(lab, path):
    lesson = read_lesson(path)
    lab.menu("Teach", "Lessons", lesson.title)
    for page in lesson.pages:
        assert (lab["lessonText"].text(), lab["playbackSlider"].value()) == (page.typeset()[1], page.step)
        assert lab.window.docks.view() == page.view and lab.window.height() == 768
        assert lab["lessonSheet"].isVisible() == (page.view in UNSTAGED) != lab["inertiaPanel"].isVisible()
        if page.view in TEXT_VIEWS:
            shown = "".join(" ".join(texts(lab["lessonSheet"])).split())
            assert all("".join(part.split()) in shown for part in page.paragraphs())
        assert lab["lessonNext"].isEnabled() == (not page.until and not page.question)
        if page.until:
            do_the_task(lab, page.until)
        if page.question:
            reply(lab, page.question)
        lab.press("lessonNext")
    assert lab.tree.isVisible() and lab["playbackPanel"].isVisible()
    built = sum(bool(page.until.keys() & {"vertices", "inertia"}) for page in lesson.pages[:-1])
    assert not lab["lessonBar"].isVisible() and len(lab.session.documents) == 1 + built


def test_a_teacher_captures_pages_and_saves_a_lesson_that_plays(lab, pick_file):
    lab.trigger("actionWriteALesson")
    lab.keys(lab.tree, "F8", "Ctrl+3")
    lab.press("captureButton")
    lab.type("pageTitleEdit", "<b>First</b>", enter=False)
    QTest.keyClicks(lab["pageTextEdit"], "Look at the matrix.")
    lab.type("shiftEdit", "2")
    lab.choose("pageGoal", "the x that the window has now")
    lab["lessonAuthor"].close()
    lab.press_text("Cancel")
    path = pick_file("mine.lesson")
    lab.press("saveLessonButton")
    lab["lessonAuthor"].close()
    lab.trigger("actionOpen")
    assert lab["lessonTitle"].text() == "<b>First</b>" and lab["matrixPanel"].isVisible()
    assert (lab["playbackSlider"].value(), lab["lessonNext"].isEnabled()) == (1, False)
    assert read_lesson(path).pages[0].until == {"x": "2"}


def start(lab, title, page=1):
    lab.window.lessons.open(OLDER[title])
    lab.settle()
    for _ in range(page - 1):
        lab.press("lessonNext" if lab["lessonNext"].isEnabled() else "lessonSkip")


def go_to_tab(lab, index):
    click(lab["documentTabs"], lab["documentTabs"].tabRect(index).center())
    lab.settle()


def test_a_lesson_shows_over_its_own_tab_only_and_leaves_the_others_alone(lab):
    lab.type("expressionEdit", "K2 + K3")
    start(lab, "The worked example")
    lab.keys(lab.tree, "F8", "F8", "F8")
    go_to_tab(lab, 0)
    assert not lab["lessonBar"].isVisible()
    lab.press("playbackLast")
    mine = lab.expression
    go_to_tab(lab, 1)
    assert lab["lessonTitle"].text() == "Nine vertices" and lab["playbackSlider"].value() == 3
    lab.press("lessonSkip")
    go_to_tab(lab, 0)
    assert lab.expression == mine and lab.inertia == (2, 0, 3)


def test_opening_something_else_does_not_take_the_place_of_a_lesson(lab):
    start(lab, "The six cases", 2)
    lab.keys(lab.tree, "Ctrl+N")
    assert not lab["lessonBar"].isVisible()
    go_to_tab(lab, 0)
    assert lab["lessonTitle"].text() == "Case 1b" and lab["playbackSlider"].value() == 1
    lab.keys(lab.tree, "Ctrl+W")
    assert not lab["lessonBar"].isVisible() and not lab.dialogs


def test_two_lessons_keep_their_own_pages(lab):
    start(lab, "Cotrees and P4", 3)
    lab.keys(lab.graph, "V")
    start(lab, "The six cases")
    go_to_tab(lab, 0)
    assert lab["lessonTitle"].text() == "Build on it" and lab["lessonTask"].text().startswith("✓ Done")


def test_undo_stops_at_the_start_of_the_page_and_done_lasts_only_while_it_is_true(lab):
    start(lab, "Cotrees and P4", 4)
    for _ in range(2):
        lab.keys(lab.graph, "Ctrl+Z", "Ctrl+Z")
        assert lab.drawn_graph().number_of_edges() == 3 and lab["lessonTask"].text().startswith("Your turn")
        assert not lab["lessonNext"].isEnabled()
        drag(lab.graph, lab.graph.position_of("a"), lab.graph.position_of("d"))
        assert lab["lessonTask"].text().startswith("✓ Done") and lab["lessonNext"].isEnabled()


def test_a_page_keeps_what_the_student_built_on_it(lab):
    start(lab, "Cotrees and P4", 3)
    lab.keys(lab.graph, "V")
    built = lab.expression
    lab.press("lessonNext")
    lab.press("lessonBack")
    assert lab.expression == built
    lab.keys(lab.graph, "Ctrl+Z")
    assert len(lab.drawn_graph()) == 3


def test_a_page_that_the_student_saved_is_not_turned(lab, pick_file):
    start(lab, "Cotrees and P4")
    pick_file("mine.cograph")
    lab.keys(lab.tree, "Ctrl+S")
    lab.press("lessonNext")
    assert lab["lessonTitle"].text() == "Reading adjacency" and len(lab.drawn_graph()) == 9
    go_to_tab(lab, 0)
    assert not lab["lessonBar"].isVisible() and len(lab.drawn_graph()) == 4


def test_a_page_turns_after_the_edits_that_were_asked_for_before(lab, held_jobs):
    start(lab, "Cotrees and P4")
    with held_jobs:
        lab.focus(lab["expressionEdit"])
        fill(lab["expressionEdit"], "K3000 + K3000")
        click(lab["lessonNext"])
    lab.settle()
    assert lab["lessonTitle"].text() == "Reading adjacency" and lab.inertia == (3, 1, 5)
    lab.press("lessonBack")
    assert lab.inertia == (2, 0, 5998)


def test_space_turns_pages_and_never_ends_a_lesson_early(lab):
    def space(times):
        for _ in range(times):
            QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Space)
            lab.settle()
        assert lab["lessonBar"].isVisible()
        return lab["lessonTitle"].text()

    start(lab, "Intervals and bisection")
    lab.focus(lab["lessonNext"])
    assert space(3) == "The brackets matter"
    lab.focus(lab["lessonSkip"])
    assert space(3) == "As close as you like"
    lab.focus(lab["lessonBack"])
    assert space(1) == "Bisection" and space(3) == "Two counts make an interval"


@pytest.mark.slow
@pytest.mark.parametrize("size", [(1024, 600), (1366, 768)])
def test_no_page_makes_the_window_grow(lab, size):
    lab.window.resize(*size)
    for path in shipped_lessons():
        lab.menu("Teach", "Lessons", (lesson := read_lesson(path)).title)
        for page in lesson.pages:
            assert lab.window.size().toTuple() == size, page.title
            lab.press("lessonNext" if lab["lessonNext"].isEnabled() else "lessonSkip")


def test_the_author_is_told_of_a_formula_that_cannot_be_shown(lab):
    lab.trigger("actionWriteALesson")
    lab.press("captureButton")
    QTest.keyClicks(lab["pageTextEdit"], "It is $x^2")
    lab.press("tryLessonButton")
    assert "Page 1: A $ opens" in lab["lessonAuthorStatus"].text() and not lab["lessonBar"].isVisible()
    QTest.keyClicks(lab["pageTextEdit"], "$.")
    lab.press("tryLessonButton")
    assert lab["lessonText"].text() == "It is x²."
    lab["lessonAuthor"].close()
    lab.press_text("Discard")


@pytest.fixture
def sample(lab):
    """On the title page of the sample of version 3."""
    lab.window.lessons.open(DATA / "version-3.lesson")
    lab.settle()
    return lab


def test_a_question_takes_another_try_and_shows_its_reason_only_once_it_is_answered(sample):
    def reason_is_shown():
        return "Sample reason" in " ".join(texts(sample["lessonSheet"]))

    for _ in range(2):
        sample.press("lessonNext")
    sample.press("lessonChoiceA")
    assert sample["lessonVerdict"].text() == "It is not A. Try again." and not reason_is_shown()
    sheet = sample["lessonSheet"]
    [choice] = [label for label in sheet.figure().labels() if label.text == "2"]
    click(sheet, QPoint(round(choice.x * sheet.unit), round(choice.y * sheet.unit)))
    assert sample["lessonVerdict"].text() == "✓ Right" and reason_is_shown()
    sample.press("lessonNext")
    for typed, verdict in (("<b>x", "<b>x"), ("3/2", "It is not 3/2"), ("-1.50", "✓ Right")):
        assert not reason_is_shown() and not sample["lessonNext"].isEnabled()
        sample.type("lessonReply", typed)
        assert verdict in sample["lessonVerdict"].text()
    assert reason_is_shown() and QApplication.focusWidget() is sample["lessonNext"]
    sample.press("lessonNext")
    sample.press("lessonAnswer")
    assert reason_is_shown() and not sample["lessonVerdict"].text()


@pytest.mark.parametrize("way", ["leave", "new tab", "type a graph", "another view"])
def test_the_panels_come_back_after_a_page_of_text(sample, way):
    assert not sample.tree.isVisible() and not sample["inertiaPanel"].isVisible()
    if way == "leave":
        sample.press("lessonLeave")
    elif way == "type a graph":
        sample.type("expressionEdit", "K4")
    else:
        sample.keys(sample["lessonBar"], "Ctrl+N" if way == "new tab" else "Alt+6")
    assert sample.window.stage.isVisible() and sample["inertiaPanel"].isVisible()
    assert sample["playbackPanel"].isVisible()


def test_closing_on_a_page_of_text_saves_the_layout_with_its_panels(sample, launch):
    assert sample.window.close()
    assert launch()["inertiaPanel"].isVisible()


def test_the_editor_keeps_every_kind_of_page(lab, pick_file, tmp_path):
    path = pick_file("mine.lesson")
    path.write_bytes((DATA / "version-3.lesson").read_bytes())
    lab.trigger("actionWriteALesson")
    lab.press("openLessonButton")
    pages = lab["pageList"]
    for row in range(pages.count()):
        click(pages, pages.visualItemRect(pages.item(row)).center())
        lab.type("pageTitleEdit", f"Page {row}", enter=False)
    lab.press("saveLessonButton")
    wanted = json.loads((DATA / "version-3.lesson").read_bytes())
    wanted["pages"] = [page | {"title": f"Page {row}"} for row, page in enumerate(wanted["pages"])]
    assert json.loads(path.read_bytes()) == wanted
