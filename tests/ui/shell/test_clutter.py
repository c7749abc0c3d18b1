"""Tabs, menus and questions that stay out of the way."""

import json
from pathlib import Path

import pytest
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFileDialog, QMessageBox, QToolButton

from tests.ui.driver import click


def new(lab, *expressions):
    for expression in expressions:
        lab.keys(lab.tree, "Ctrl+N")
        lab.type("expressionEdit", expression)


def titles(lab):
    return [lab["documentTabs"].tabText(index) for index in range(lab["documentTabs"].count())]


def test_an_unsaved_document_is_named_by_its_expression(lab):
    assert lab.window.windowTitle().startswith("The paper's worked example")
    lab.type("expressionEdit", "3K2 * K4")
    new(lab, "a * (b + c)", "Ch", "K5000")
    assert titles(lab) == [
        "3K2 ⊗ K4 •",
        "a ⊗ (b ∪ c) •",
        "Graph on 4 vertices •",
        "Graph on 5,000 vertices •",
    ]
    click(lab["documentTabs"], lab["documentTabs"].tabRect(0).center())
    lab.keys(lab.tree, "Ctrl+Z")
    assert lab.window.windowTitle().startswith("The paper's worked example")


@pytest.mark.slow
def test_many_tabs_keep_their_names_and_scroll(lab):
    new(lab, *(f"K{size} * 2K{size + 1}" for size in range(2, 14)))
    tabs = lab["documentTabs"]
    assert all(
        tabs.tabRect(index).width() > tabs.fontMetrics().horizontalAdvance(title)
        for index, title in enumerate(titles(lab))
    )
    assert tabs.rect().contains(tabs.tabRect(tabs.currentIndex())) and tabs.tabRect(0).left() < 0
    for _ in titles(lab):
        click(tabs.findChild(QToolButton, "ScrollLeftButton"))
    assert tabs.tabRect(0).left() >= 0


def test_asking_other_questions_of_an_example_is_no_unsaved_work(lab):
    lab.type("shiftEdit", "1")
    lab.type("intervalHighEdit", "5")
    lab.choose("matrixBox", "Laplacian matrix")
    assert not lab.window.isWindowModified() and lab.window.close()


def test_quitting_asks_once_for_all_documents(lab, tmp_path, monkeypatch):
    new(lab, "a * b", "c + d", "e")
    lab.window.close()
    [box] = lab.dialogs
    assert all(title in box.text() for title in ("a ⊗ b", "c ∪ d", "• e"))
    lab.press_text("Cancel")
    monkeypatch.setattr(
        QFileDialog, "getSaveFileName", lambda *asked: (str(tmp_path / Path(asked[2]).name), "")
    )
    lab.window.close()
    click(lab.dialogs[0].button(QMessageBox.StandardButton.SaveAll))
    lab.settle()
    saved = {file.stem: json.loads(file.read_text())["tree"] for file in tmp_path.glob("*.cograph")}
    assert saved == {"a b": ["a * b"], "c d": ["c + d"], "e": ["e"]} and not lab.window.isVisible()


def test_one_discard_gives_them_all_up(lab):
    new(lab, "K2", "K3")
    lab.window.close()
    click(lab.dialogs[0].button(QMessageBox.StandardButton.Discard))
    assert not lab.window.isVisible()


def test_tool_windows_have_a_menu_of_their_own_and_shortcuts_read_as_keys(lab):
    menus = {each.text().replace("&", ""): each.menu() for each in lab.window.menuBar().actions()}
    assert "actionCensus" in [each.objectName() for each in menus["Explore"].actions()]
    assert [each.iconText() for each in menus["Graph"].actions() if each.text().endswith("…")] == ["Repair"]
    assert not [each for each in lab.window.findChildren(QAction) if "Backtab" in each.shortcut().toString()]
    new(lab, "K2", "K3")
    lab.keys(lab.tree, "Ctrl+PgUp")
    assert lab.inertia == (1, 0, 1)


def test_five_long_titles_are_all_in_sight(lab):
    lab.type("shiftEdit", "1")
    new(lab, *(f"alpha{n} * (beta + gamma) * K{n}" for n in range(2, 6)))
    tabs = lab["documentTabs"]
    assert tabs.count() == 5 and all(tabs.rect().contains(tabs.tabRect(index)) for index in range(5))


def test_new_keeps_the_graph_on_screen_in_its_tab_and_piles_up_no_empty_ones(lab):
    lab.keys(lab.tree, "Ctrl+N", "Ctrl+N")
    assert titles(lab) == ["The paper's worked example", "Untitled"]
