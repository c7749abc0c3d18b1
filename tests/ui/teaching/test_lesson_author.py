"""Writing a lesson, and handing it to the class."""

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.numbers import Rational
from cograph_gui.teaching.lessons import read_lesson, shipped_lessons
from cograph_gui.teaching.questions import Question
from tests.ui.driver import click, drag, fill, texts


@pytest.fixture
def author(lab):
    lab.trigger("actionWriteALesson")
    yield lab
    if lab.dialogs:
        lab["lessonAuthor"].load(read_lesson(shipped_lessons()[0]), saved=True)


def slide(lab):
    return " ".join(texts(lab["pagePreview"]))


def saved(lab, pick_file):
    path = pick_file("mine.lesson")
    lab.press("saveLessonButton")
    return read_lesson(path).pages


def add(lab, kind, title):
    lab.press(f"add{kind}Button")
    QTest.keyClicks(lab["pageTitleEdit"], title)


def test_the_slide_follows_the_typing_and_a_formula_that_cannot_be_shown_is_marked(author):
    add(author, "Text", "Sums")
    field = author["pageTextEdit"]
    field.insertPlainText("𝔸 ")
    QTest.keyClicks(field, r"has $x^2$ and $\int x$.")
    assert "Sums" in slide(author) and r"x² and $\int x$" in slide(author)
    assert [mark.cursor.selectedText() for mark in field.extraSelections()] == [r"$\int x$"]
    assert r"“\int”" in author["pageProblem"].text()
    fill(author["pageTitleEdit"], "$a", commit=False)
    field.setPlainText(r"It costs \$2.")
    assert not field.extraSelections() and author["pageTitleEdit"].property("invalid")
    QTest.keyClicks(author["pageTitleEdit"], "$")
    assert "It costs $2." in slide(author) and not author["pageProblem"].isVisible()


def test_three_new_pages_become_a_page_for_the_class(author, pick_file):
    add(author, "Text", "Triangles")
    author.type("expressionEdit", "a * b * c")
    author.press("pageShowsCotree")
    place = author["lessonAuthor"].geometry()
    author.press("stepAsideButton")
    assert author["lessonAuthor"].height() < 100 and author["lessonAuthor"].width() < place.width() / 2
    author.keys(author.tree, "F8")
    author.press("asideCaptureButton")
    assert author["lessonAuthor"].size() == place.size()
    assert "Case 1a" in slide(author)
    add(author, "Question", "Check")
    for name, text in (("Edit", "Which?"), ("ChoiceA", "One"), ("ChoiceB", "Two"), ("ChoiceC", "Three")):
        QTest.keyClicks(author[f"question{name}"], text)
    click(author["questionRightB"])
    assert author["questionChoiceD"].isVisible() and not author["questionChoiceE"].isVisible()
    first, second, third = saved(author, pick_file)
    assert (first.show, first.snapshot.content.order, second.step) == (("cotree",), 3, 1)
    assert third.question == Question("Which?", "", ("One", "Two", "Three"), "B")
    path = pick_file("class.html")
    author.press("exportLessonButton")
    assert path.read_text(encoding="utf-8").count('<section class="page') == 3
    assert author["lessonAuthorStatus"].text() == "Saved class.html."


def test_an_answer_that_is_no_number_is_marked_and_kept_but_not_handed_out(author, pick_file):
    add(author, "Question", "Count")
    author.choose("questionKind", "with a number as its answer")
    fill(author["questionNumber"], "1/x", commit=False)
    add(author, "Text", "Next")
    draft = pick_file("mine.lesson")
    author.press("saveLessonButton")
    author.press("openLessonButton")
    assert author["questionNumber"].text() == "1/x"
    with pytest.raises(CographError, match=r"Page 1: .* is not a number"):
        read_lesson(draft)
    path = pick_file("class.html")
    author.press("exportLessonButton")
    assert "is not a number" in author["pageProblem"].text() and not path.exists()
    fill(author["questionNumber"], "0.25", commit=False)
    assert saved(author, pick_file)[0].question.number == Rational(1, 4)


def test_a_picture_that_the_graph_does_not_have_is_refused_until_it_is_captured_again(author, pick_file):
    author.type("expressionEdit", "P4")
    add(author, "Text", "Path")
    author.press("pageShowsGraph")
    author.press("pageShowsCotree")
    assert "no cotree" in author["lessonAuthorStatus"].text() and not author["pageShowsCotree"].isChecked()
    author.type("expressionEdit", "K3")
    author.press("recaptureButton")
    author.press("pageShowsCotree")
    [page] = saved(author, pick_file)
    assert (page.title, page.show, page.snapshot.content.order) == ("Path", ("cotree",), 3)


def test_a_page_is_dragged_to_its_place_and_tried_from_there(author, pick_file):
    for title in "ABCD":
        add(author, "Text", title)
    pages = author["pageList"]
    drag(pages, *(pages.visualItemRect(pages.item(row)).center() for row in (0, 2)))
    assert [pages.item(row).text() for row in range(4)] == list("BCAD")
    assert [page.title for page in saved(author, pick_file)] == list("BCAD")
    author.press("tryLessonButton")
    assert author.window.lessons.current.index == 2 and "A" in texts(author["lessonSheet"])
    assert not pages.isVisible()
    author.press("backToEditorButton")
    assert pages.isVisible() and pages.currentRow() == 2


@pytest.mark.parametrize("path", shipped_lessons()[1::2], ids=lambda path: path.name[0])
def test_each_page_of_a_shipped_lesson_is_previewed_and_survives_a_keystroke_taken_back(
    author, pick_file, path
):
    lesson = read_lesson(path)
    author["lessonAuthor"].load(lesson)
    for row, page in enumerate(lesson.pages):
        author["pageList"].setCurrentRow(row)
        QTest.keyClicks(author["pageTextEdit"], "x\b")
        assert str(page.typeset()[0]).split()[0] in slide(author) and not author["pageProblem"].isVisible()

    def kept(page):
        return page.title, page.text, page.task, page.until, page.show, page.question, page.step

    assert list(map(kept, saved(author, pick_file))) == list(map(kept, lesson.pages))


def test_lessons_and_runs_are_exported_from_the_menus(lab, pick_file):
    path = pick_file("cases.pdf")
    lab.menu("Teach", "Export a lesson", "The six cases")
    assert path.read_bytes().startswith(b"%PDF")
    lab.menu("Teach", "Lessons", "Beyond cographs")
    path = pick_file("open.html")
    lab.menu("Teach", "Export a lesson", "The open lesson")
    assert "<title>Beyond cographs</title>" in path.read_text(encoding="utf-8")
    lab.press("lessonLeave")
    lab.type("expressionEdit", "K4")
    path = pick_file("run.html")
    lab.menu("File", "Save the steps as", "Web page…")
    assert path.read_text(encoding="utf-8").count("<h2>Step ") == 3


def test_an_unfinished_lesson_is_saved_and_reopened_but_not_handed_out(author, pick_file):
    add(author, "Question", "Blank")
    add(author, "Text", r"$\int$")
    path, status = pick_file("mine.lesson"), author["lessonAuthorStatus"]
    author.press("saveLessonButton")
    assert status.text().startswith("Saved mine.lesson.") and "Page 1: choice A is empty" in status.text()
    author.press("openLessonButton")
    assert author["pageList"].count() == 2 and author["questionChoiceB"].isVisible()
    page = pick_file("class.html")
    for button in ("tryLessonButton", "exportLessonButton"):
        author.press(button)
        assert status.text().startswith("Page 1: choice A is empty") and not page.exists()
    with pytest.raises(CographError, match="Page 1: choice A is empty"):
        read_lesson(path)
    QTest.keyClicks(author["questionChoiceA"], "One")
    assert not status.text()


def test_the_title_is_typed_afresh_and_the_dialogs_start_at_the_lesson(author, pick_file, monkeypatch):
    click(author["lessonNameEdit"])
    QTest.keyClicks(author["lessonNameEdit"], "Triangles")
    add(author, "Text", "One")
    path, starts = pick_file("week 1.lesson"), []
    author.press("saveLessonButton")
    assert read_lesson(path).title == "Triangles"
    for method in ("getSaveFileName", "getOpenFileName"):
        monkeypatch.setattr(QFileDialog, method, lambda *given: starts.append(given[2]) or ("", ""))
    for button in ("save", "export", "open"):
        author.press(f"{button}LessonButton")
    assert starts == [str(path.with_suffix(""))] * 2 + [str(path.parent)]
