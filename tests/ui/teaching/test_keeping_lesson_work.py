"""A reader's graphs on other pages, an author's draft and a worksheet's two files are work too."""

import errno
import json
import os
import shutil

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from cograph_gui.teaching.lessons import read_lesson
from tests.ui.driver import click, fill, press
from tests.ui.teaching.test_lesson_bar import start

STARTS = Qt.MatchFlag.MatchStartsWith


def graphs(lab):
    return [list(each.snapshot.content.names) for each in lab.session.documents if each.modified]


def autosaved(home):
    return "".join(file.read_text("utf-8") for file in home.glob("autosave/*/0*"))


def after_a_crash(launch, home):
    """A new window, which finds a copy of the autosaves as they are now."""
    [folder] = home.glob("autosave/*/")
    shutil.copytree(folder, folder.with_name("dead"))
    lab = launch()
    lab.press_text("Recover")
    return lab


@pytest.fixture
def reader(lab):
    """Has built a graph on the first page, and turned it."""
    start(lab, "Cotrees and P4")
    lab.type("expressionEdit", "mine * b")
    lab.press("lessonNext")
    return lab


@pytest.mark.parametrize("how", ["actionQuit", "actionClose"])
def test_closing_asks_about_a_graph_built_on_another_page(reader, pick_file, how):
    reader.trigger(how)
    assert reader.window.isVisible() and "page 1" in reader.dialogs[0].text()
    reader.press_text("Cancel")
    assert len(reader.session.documents) == 1
    path = pick_file("mine.cograph")
    reader.trigger(how)
    click(reader.dialogs[0].defaultButton())
    reader.settle()
    assert json.loads(path.read_text())["tree"] == ["mine * b"]
    assert reader.window.isVisible() == (how == "actionClose") and not reader["lessonBar"].isVisible()


def test_the_graphs_of_all_pages_can_be_given_up_at_once(reader):
    reader.type("expressionEdit", "second")
    reader.window.close()
    reader.press_text("Discard")
    assert not reader.window.isVisible()


def test_leaving_a_lesson_keeps_the_graphs_built_on_its_other_pages(reader):
    shown = reader.expression
    reader.press("lessonLeave")
    assert graphs(reader) == [["mine", "b"]] and reader.expression == shown


def test_a_page_that_is_put_back_as_it_was_is_no_longer_asked_about(reader):
    reader.press("lessonBack")
    reader.keys(reader.tree, "Ctrl+Z")
    reader.press("lessonNext")
    assert reader.window.close()


def test_a_graph_built_on_another_page_is_recovered(reader, launch, home, qtbot):
    reader.type("expressionEdit", "second")
    qtbot.waitUntil(lambda: "second" in autosaved(home))
    assert sorted(graphs(after_a_crash(launch, home))) == [["mine", "b"], ["second"]]


def test_a_page_is_not_turned_under_a_save_that_is_still_being_written(reader, held_jobs, pick_file):
    reader.type("expressionEdit", "K3000 + K3000")
    path = pick_file("mine.cograph")
    with held_jobs:
        press(reader["expressionEdit"], "Ctrl+S")
        click(reader["lessonBack"])
    reader.settle()
    [saved] = [each for each in reader.session.documents if each.path == path]
    assert saved.snapshot.content.order == 6000 and graphs(reader) == [["mine", "b"]]


@pytest.fixture
def author(lab):
    lab.trigger("actionWriteALesson")
    lab.press("captureButton")
    QTest.keyClicks(lab["pageTextEdit"], "An hour of work")
    return lab


@pytest.mark.slow
def test_a_draft_is_recovered_even_in_the_middle_of_a_formula(author, launch, home, qtbot, pick_file):
    QTest.keyClicks(author["pageTextEdit"], r" $\frac{1")
    qtbot.waitUntil(lambda: "frac{1" in autosaved(home))
    again = after_a_crash(launch, home)
    assert again["pageTextEdit"].toPlainText() == r"An hour of work $\frac{1"
    assert autosaved(home).count("An hour") == 2
    again["lessonAuthor"].close()
    again.press_text("Discard")
    qtbot.waitUntil(lambda: autosaved(home).count("An hour") == 1)
    QTest.keyClicks(author["pageTextEdit"], "}{2}$")
    pick_file("mine.lesson")
    author.press("saveLessonButton")
    qtbot.waitUntil(lambda: not autosaved(home))


def test_a_removed_page_can_be_put_back(author):
    author.press_text("Remove")
    assert author["pageList"].count() == 0
    author.press_text("Put back")
    assert author["pageTextEdit"].toPlainText() == "An hour of work"


def test_a_capture_comes_after_the_edits_asked_for_before_it(author, held_jobs, pick_file):
    with held_jobs:
        fill(author["expressionEdit"], "K3000 + K3000", commit=False)
        click(author["captureButton"])
    author.settle()
    path = pick_file("mine.lesson")
    author.press("saveLessonButton")
    assert [page.snapshot.content.order for page in read_lesson(path).pages] == [9, 6000]


def test_a_lesson_that_is_slow_to_open_does_not_replace_what_was_typed_meanwhile(
    author, held_jobs, pick_file
):
    pick_file("mine.lesson")
    author.press("saveLessonButton")
    with held_jobs:
        click(author["openLessonButton"])
        QTest.keyClicks(author["pageTextEdit"], " and more")
    author.settle()
    author.press_text("Cancel")
    assert author["pageTextEdit"].toPlainText() == "An hour of work and more"


def test_a_goal_that_is_not_known_yet_is_not_shown_as_chosen(author, held_jobs):
    author.type("expressionEdit", "K3000 + K3000")
    author.choose("matrixBox", author["matrixBox"].itemText(1))
    with held_jobs:
        press(author["matrixBox"], "Up")
        author["pageGoal"].setCurrentIndex(index := author["pageGoal"].findText("the inertia", STARTS))
        author["pageGoal"].activated.emit(index)
        assert author["pageGoal"].currentText() == "nothing"
        assert "no inertia" in author["lessonAuthorStatus"].text()
    author.settle()


def test_quitting_goes_on_once_the_draft_is_given_up(author):
    author.type("expressionEdit", "mine")
    author.window.close()
    author.press_text("Discard")
    author.press_text("Discard")
    assert not author.window.isVisible()


@pytest.fixture
def worksheets(lab, pick_file):
    lab.trigger("actionWorksheets")
    lab.sheet = pick_file("sheet.tex")
    lab.key = lab.sheet.with_name("sheet-key.tex")
    return lab


@pytest.mark.parametrize("trouble", ["read-only", "full disk"])
def test_worksheets_are_not_replaced_unless_their_answers_are(worksheets, monkeypatch, trouble):
    for path in (worksheets.sheet, worksheets.key):
        path.write_text("last week")
    room = [1]

    def sync(_):
        if not room:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        room.pop()

    worksheets.key.chmod(0o444) if trouble == "read-only" else monkeypatch.setattr(os, "fsync", sync)
    worksheets.press("worksheetSave")
    assert "not saved" in worksheets.banner
    assert worksheets.sheet.read_text() == worksheets.key.read_text() == "last week"
    assert not list(worksheets.sheet.parent.glob(".*.tmp"))


def test_a_worksheet_has_the_graph_that_was_last_typed(worksheets):
    worksheets.press("worksheetOwn")
    fill(worksheets["expressionEdit"], "zebra * b", commit=False)
    worksheets.press("worksheetSave")
    assert "zebra" in worksheets.sheet.read_text("utf-8")
