import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from cograph_gui.teaching.lessons import read_lesson, shipped_lessons
from tests.oracle import dense_inertia
from tests.ui.driver import click, drag, move, texts


@pytest.fixture
def show(lab):
    lab.keys(lab.tree, "F5")
    return lab["presentation"]


def test_presenting_steps_by_every_key_and_escape_restores_the_window(lab):
    before = lab.window.geometry(), lab.window.saveState(), lab.tree.size()
    lab.keys(lab.tree, "F5")
    show, positions = lab["presentation"], []
    assert show.isFullScreen()
    for key in ("Right", "Space", "PgDown", "PgUp", "Left", "End"):
        lab.keys(show.tree, key)
        positions.append(lab["playbackSlider"].value())
    assert positions == [1, 2, 3, 2, 1, 8] and {"(+) 3", "(0) 1", "(−) 5"} <= set(texts(show.caption))
    lab.keys(show.tree, "Esc")
    assert not lab.dialogs and (lab.window.geometry(), lab.window.saveState(), lab.tree.size()) == before
    lab.keys(lab.tree, "F7", "C")
    assert lab.inertia == dense_inertia(lab.drawn_graph()) != (3, 1, 5)


def test_b_blanks_and_the_spotlight_follows_the_pointer(lab, show):
    def brightness(x, y):
        return show.grab().toImage().pixelColor(x, y).lightness()

    lab.keys(show.tree, "B")
    assert brightness(5, 5) == 0
    lab.keys(show.tree, "Right", "S")
    move(show.tree, QPoint(10, 10))
    assert (
        brightness(5, 5) == 255 > 2 * brightness(show.width() - 5, 5) and lab["playbackSlider"].value() == 0
    )


def test_ask_the_room_holds_back_the_case_and_the_result(lab, show):
    lab.keys(show.tree, "A", "Right")
    assert "Which case" in texts(show.caption)[3] and not any(
        "2b" in text or "d(v1)" in text for text in texts(show.caption)
    )
    lab.keys(show.tree, "Right")
    assert any(text.startswith("Case 2b") for text in texts(show.caption))


def test_editing_works_while_presenting(lab, show):
    drag(show.graph, show.graph.position_of("v1"), show.graph.position_of("v2"))
    lab.select(show.tree)  # Esc with nothing selected leaves
    assert lab.drawn_graph().has_edge("v1", "v2") and not lab.dialogs


def do_the_task(lab, until):
    if "step" in until:
        lab.press("playbackLast")
    elif "x" in until:
        lab.type("shiftEdit", until["x"])
    elif "interval" in until:
        lab.press("intervalLowBracket")
    elif "chosen" in until:
        lab.press("choosePairButton")
        for name in ("v6", "v7"):
            click(lab.tree, lab.tree.position_of(name))
    elif "cograph" in until:
        drag(lab.graph, lab.graph.position_of("a"), lab.graph.position_of("d"))
    else:
        forest = lab.session.snapshot.forest
        lab.from_palette("Vertex", lab.tree.position_of(forest.key(len(forest.kinds) - 1)))


@pytest.mark.parametrize("path", shipped_lessons(), ids=lambda path: path.stem)
def test_every_shipped_lesson_is_walked_to_its_end(lab, path):
    lesson = read_lesson(path)
    lab.menu("Teach", "Lessons", lesson.title)
    for page in lesson.pages:
        assert (lab["lessonText"].text(), lab["playbackSlider"].value()) == (page.text, page.step)
        assert lab.window.docks.view() == page.view and lab.window.height() == 768
        assert lab["lessonNext"].isEnabled() == (not page.until)
        if page.until:
            do_the_task(lab, page.until)
        lab.press("lessonNext")
    assert not lab["lessonBar"].isVisible() and len(lab.session.documents) == 1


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


def test_the_tour_can_be_finished_or_skipped_and_blocks_nothing(lab):
    lab.trigger("actionTour")
    lab.type("expressionEdit", "K3")
    titles = []
    for _ in range(5):
        card = lab["tourTitle"].parent()
        assert lab.window.rect().contains(card.geometry())
        titles.append(lab["tourTitle"].text())
        lab.press("tourNext")
    lab.trigger("actionTour")
    lab.press("tourSkip")
    assert len(set(titles)) == 5 and lab.inertia == (1, 0, 2) and not lab.window.findChildren(type(card))


def test_worksheets_and_the_steps_are_saved_from_the_menus(lab, pick_file):
    path = pick_file("sheet.pdf")
    lab.trigger("actionWorksheets")
    lab.press("worksheetSave")
    assert path.read_bytes()[:4] == path.with_name("sheet-key.pdf").read_bytes()[:4] == b"%PDF"
    path = pick_file("slides.tex")
    lab.trigger("actionBeamerSlides")
    assert path.read_text().count("\\begin{frame}") >= 9
