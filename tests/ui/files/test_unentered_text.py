"""What is typed and not yet entered comes before the next command, in the document it was typed in."""

import json

import pytest
from PySide6.QtWidgets import QDockWidget

from tests.ui.driver import fill, press


def names(document):
    return list(document.snapshot.content.names)


def begin_to_rename(lab, view):
    lab.select(view, "a")
    lab.keys(view, "F2")
    fill(lab["nameEdit"], "mine", commit=False)


@pytest.fixture
def saved(launch, pick_file):
    lab = launch("a * b")
    lab.path = pick_file("mine.cograph")
    lab.trigger("actionSave")
    return lab


def test_save_takes_in_a_name_that_is_being_typed(saved):
    begin_to_rename(saved, saved.tree)
    press(saved["nameEdit"], "Ctrl+S")
    saved.settle()
    assert json.loads(saved.path.read_text())["tree"] == ["mine * b"]


def test_a_name_that_is_being_typed_never_goes_to_another_tab(saved):
    saved.trigger("actionNew")
    saved.type("expressionEdit", "a + c")
    begin_to_rename(saved, saved.graph)
    saved.trigger("actionPreviousDocument")
    saved.focus(saved["expressionEdit"])
    assert [names(each) for each in saved.session.documents] == [["a", "b"], ["mine", "c"]]


def test_quitting_asks_about_a_name_that_is_being_typed(saved):
    begin_to_rename(saved, saved.tree)
    saved.window.close()
    assert saved.window.isVisible() and "mine.cograph" in saved.dialogs[0].text()


def test_save_takes_in_a_number_that_is_being_typed_in_a_floating_panel(saved):
    field = saved["shiftEdit"]
    [dock] = [each for each in saved.window.findChildren(QDockWidget) if each.isAncestorOf(field)]
    dock.setFloating(True)
    saved.focus(saved.tree)
    saved.type("shiftEdit", "7", enter=False)
    saved.focus(saved.tree)
    saved.trigger("actionSave")
    assert json.loads(saved.path.read_text())["x"] == "7"


def test_leaving_the_tour_keeps_an_expression_that_is_being_typed(lab):
    lab.window.start_tour()
    lab.press("tourNext")
    lab.type("expressionEdit", "mine * b", enter=False)
    lab["tourSkip"].click()
    lab.settle()
    assert ["mine", "b"] in map(names, lab.session.documents)
