"""What the banner says, and for how long."""

import pytest
from PySide6.QtCore import QEvent, QPoint
from PySide6.QtGui import QHelpEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

from tests.ui.driver import LEFT


def test_good_news_goes_by_itself_but_not_under_a_drag(lab, pick_file, qtbot):
    pick_file("picture.svg")
    lab.menu("File", "Save a picture", "Graph…")
    assert lab.banner == "Saved picture.svg."
    QTest.mousePress(lab.window.windowHandle(), LEFT, pos=lab.tree.mapTo(lab.window, QPoint(5, 5)))
    lab.window.banner.expiry.setInterval(10)
    qtbot.wait(60)
    during = lab.banner
    QTest.mouseRelease(lab.window.windowHandle(), LEFT, pos=lab.tree.mapTo(lab.window, QPoint(5, 5)))
    assert during == "Saved picture.svg."
    qtbot.waitUntil(lambda: not lab.banner)


@pytest.mark.slow
def test_a_note_on_what_a_file_leaves_out_stays_even_after_good_news(lab, pick_file, qtbot):
    lab.type("expressionEdit", "Ann * Bob + Eve")
    pick_file("picture.svg")
    lab.menu("File", "Save a picture", "Graph…")
    lab.window.banner.expiry.setInterval(10)
    pick_file("graph.g6")
    lab.menu("File", "Export the graph as data…")
    qtbot.wait(60)
    assert lab.banner.startswith("Saved graph.g6. ")


@pytest.mark.slow
def test_a_finished_lesson_says_so_and_offers_the_next(lab):
    lab.menu("Teach", "Lessons", "Cotrees and P4")
    while lab["lessonBar"].isVisible():
        lab.press("lessonNext" if lab["lessonNext"].isEnabled() else "lessonSkip")
    assert lab.banner == "You have finished the lesson “Cotrees and P4”."
    lab.press_text("Next lesson: Congruence and Sylvester's law")
    assert lab.window.lessons.current.place.startswith("Congruence") and not lab.banner
    lab.press("lessonLeave")
    assert not lab.banner


@pytest.mark.slow
def test_the_text_of_a_lesson_explains_its_terms(lab):
    lab.menu("Teach", "Lessons", "Cotrees and P4")
    while lab["lessonTitle"].text() != "The one obstacle":
        lab.press("lessonNext" if lab["lessonNext"].isEnabled() else "lessonSkip")
    text = lab["lessonText"]
    QApplication.sendEvent(
        text, QHelpEvent(QEvent.Type.ToolTip, QPoint(5, 5), text.mapToGlobal(QPoint(5, 5)))
    )
    assert "Induced path: Four vertices" in QToolTip.text()
    QToolTip.hideText()
