"""Edits given without waiting for the ones before them."""

import json

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.ui.driver import click, double_click, drag, fill, press

NAMED = " * ".join(f"n{i}" for i in range(1, 401))


def names(lab):
    return set(lab.session.snapshot.content.names)


def test_five_quick_presses_add_five_vertices(launch, held_jobs):
    lab = launch("K400")
    lab.focus(lab.tree)
    with held_jobs:
        press(lab.tree, *"VVVVV")
    lab.settle()
    assert lab.inertia == (1, 0, 404) and not lab.banner


def test_an_edit_is_made_in_its_own_document_after_a_switch_of_tabs(launch, held_jobs):
    lab = launch("K400")
    lab.keys(lab.tree, "V", "Ctrl+N")
    tabs = lab["documentTabs"]
    click(tabs, tabs.tabRect(0).center())
    with held_jobs:
        press(lab.tree, "V")
        click(tabs, tabs.tabRect(1).center())
        press(lab.tree, "V")
        assert lab["summaryLabel"].text().startswith("cograph · 1 vertex")
    lab.settle()
    assert [document.snapshot.content.order for document in lab.session.documents] == [402, 1]


@pytest.mark.slow
@pytest.mark.parametrize("entered", [True, False])
def test_save_writes_what_was_typed_before_it_and_nothing_later(lab, pick_file, held_jobs, entered):
    path, field = pick_file("work.cograph"), lab["expressionEdit"]
    lab.focus(field)
    with held_jobs:
        fill(field, "K500", entered)
        press(field, "Ctrl+S")
        fill(field, "K600")
    lab.settle()
    assert json.loads(path.read_text())["tree"] == ["K500"] and lab.window.isWindowModified()
    lab.keys(lab.tree, "Ctrl+Z")
    assert not lab.window.isWindowModified()


def test_cut_deletes_what_it_copied_whatever_is_selected_next(launch, held_jobs):
    lab = launch(NAMED)
    lab.select(lab.tree, "n1")
    with held_jobs:
        press(lab.tree, "Ctrl+X")
        click(lab.tree, lab.tree.position_of("n2"))
    lab.settle()
    assert QApplication.clipboard().text() == "n1" and {"n1", "n2"} & names(lab) == {"n2"}
    assert lab.tree.emphasis.selected == {"n2"}


def test_a_paste_in_another_tab_waits_for_the_cut(launch, held_jobs):
    lab = launch(NAMED)
    QApplication.clipboard().setText("stale")
    lab.select(lab.tree, "n1")
    with held_jobs:
        press(lab.tree, "Ctrl+X", "Ctrl+N", "Ctrl+V")
    lab.settle()
    assert lab.expression == "n1"


def test_a_key_acts_on_what_the_edit_before_it_will_select(launch, held_jobs):
    lab = launch(NAMED)
    lab.select(lab.tree, "n1")
    with held_jobs:
        press(lab.tree, "Ctrl+D", "U", "K", "Del")  # K is disabled while a vertex is selected
    lab.settle()
    assert names(lab) == set(NAMED.split(" * ")) and lab.session.document.history.count() == 4


@pytest.mark.slow
def test_undo_takes_back_an_edit_that_is_still_waiting(launch, held_jobs):
    lab = launch("K400")
    lab.focus(lab.tree)
    with held_jobs:
        press(lab.tree, "V", "V", "V", "Ctrl+Z")
    lab.settle()
    assert len(names(lab)) == 402


def test_a_change_of_x_or_the_interval_waits_behind_an_edit_and_drops_none(launch, held_jobs):
    lab = launch("K400")
    lab.focus(lab.tree)
    with held_jobs:
        press(lab.tree, "V")
        click(lab["shiftUp"])
        click(lab["shiftUp"])
        fill(lab["intervalHighEdit"], "400")
        fill(lab["intervalLowEdit"], "7")
    lab.settle()
    assert (len(names(lab)), lab["shiftEdit"].text(), lab["intervalCount"].text()) == (401, "2", "1")


def test_an_edit_that_lands_leaves_half_typed_text_alone(launch, held_jobs):
    lab = launch("K400")
    lab.focus(lab.tree)
    with held_jobs:
        press(lab.tree, "V")
        lab.focus(lab["expressionEdit"])
        fill(lab["expressionEdit"], "3K2 *", False)
    lab.settle()
    assert lab.expression == "3K2 *"
    QTest.keyClick(lab["expressionEdit"], Qt.Key.Key_Escape)
    assert lab.expression == "K401"


def test_a_node_keeps_its_meaning_when_a_waiting_edit_rebuilds_the_tree(launch, held_jobs):
    lab = launch("a * b + c * d + e + K400")
    lab.select(lab.tree, "e")
    node = lab.tree.position_of(lab.node_over("c", "d"))
    with held_jobs:
        fill(lab["expressionEdit"], "c * d + a * b + K400")
        double_click(lab.tree, node)
    lab.settle()
    assert lab.expression.startswith("c ∪ d ∪ a ⊗ b")


@pytest.mark.slow
def test_an_edit_whose_target_has_gone_says_so(launch, held_jobs):
    lab = launch("a * b + c + K400")
    lab.select(lab.tree, "c")
    with held_jobs:
        press(lab.tree, "Del")
        drag(lab.tree, lab.tree.position_of("c"), lab.tree.position_of(lab.node_over("a", "b")))
        press(lab.tree, "Shift+U")
    lab.settle()
    assert "no longer in the graph" in lab.banner and "c" not in names(lab)


@pytest.mark.slow
def test_cancel_stops_the_analysis_and_neither_an_edit_nor_the_autosave(launch, held_jobs, home, qtbot):
    lab = launch("K400")
    lab.focus(lab.tree)
    with held_jobs:
        lab.session.document.mark_stored(None)
        click(lab["shiftUp"])
        press(lab.tree, "V")
        qtbot.waitUntil(lambda: bool(list(home.glob("autosave/*/"))) and lab["cancelButton"].isVisible())
        click(lab["cancelButton"])
    lab.settle()
    qtbot.waitUntil(lambda: any("K401" in file.read_text() for file in home.glob("autosave/*/*.cograph")))


@pytest.mark.slow
def test_short_text_that_describes_a_huge_graph_is_not_built_on_the_spot(lab, held_jobs):
    with held_jobs:
        fill(lab["expressionEdit"], "10(10(10(10K2)))")
        assert lab.inertia == (3, 1, 5)
    lab.settle()
    assert lab.inertia == (10_000, 0, 10_000)


def test_cancel_spares_a_long_paste(launch, held_jobs, qtbot):
    lab = launch(NAMED)
    lab.focus(lab.tree)
    QApplication.clipboard().setText(" + ".join(f"p{i}" for i in range(5000)))
    with held_jobs:
        click(lab["shiftUp"])
        press(lab.tree, "Ctrl+V")
        qtbot.waitUntil(lab["cancelButton"].isVisible)
        click(lab["cancelButton"])
    lab.settle()
    assert len(names(lab)) == 5400


def test_stopping_a_paste_with_another_behind_it_leaves_the_document_editable(launch, held_jobs, qtbot):
    lab = launch("a * b")
    lab.focus(lab.tree)
    QApplication.clipboard().setText(" + ".join(f"p{i}" for i in range(5000)))
    with held_jobs:
        press(lab.tree, "Ctrl+V", "Ctrl+V")
        qtbot.waitUntil(lab["stopButton"].isVisible)
        click(lab["stopButton"])
    press(lab.tree, "V")
    qtbot.waitUntil(lambda: len(names(lab)) == 3)
