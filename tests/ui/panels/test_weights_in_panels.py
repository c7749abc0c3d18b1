"""Weights away from the canvas: editing the matrix's entries, and what the panels say of conventions."""

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QAbstractButton, QLineEdit

from cograph_gui.drawing.figure import Math
from tests.ui.canvases.test_weights import enter, weights
from tests.ui.driver import click, double_click, texts
from tests.ui.files.test_weighted_files import SIGNS, paste, use_from_the_banner

PENTAGON = "source,target,weight\na,b,2\nb,c,-1\nc,d,3\nd,e,1\ne,a,5\n"


@pytest.fixture
def signed(lab):
    paste(lab, SIGNS)
    use_from_the_banner(lab)
    return lab


def open_matrix(lab, enlarged=False):
    tabs = lab["stageTabs"]
    click(tabs, tabs.tabRect(1).center())
    if enlarged:
        lab.press("enlargeMatrix")
    lab.settle()
    [view] = [w for w in lab.window.findChildren(type(lab["matrixPanel"].view)) if w.isVisible()
              and w.accessibleName() == "The matrix"]  # fmt: skip
    lab.focus(view)
    return view


def double_click_entry(lab, view, row, column):
    """Where the row's name and the column's name meet."""
    names = [shape for shape in view.figure().shapes if isinstance(shape, Math)]
    top, left = min(each.y for each in names), min(each.x for each in names)
    x = sorted(each.x for each in names if each.y == top)[column]
    y = sorted(each.y for each in names if each.x == left)[row]
    double_click(view, QPoint(round(x * view.unit), round(y * view.unit)))
    lab.settle()


@pytest.mark.slow
@pytest.mark.parametrize("enlarged", [False, True])
def test_a_double_click_edits_an_entry_of_the_adjacency_matrix(signed, enlarged):
    view = open_matrix(signed, enlarged)
    double_click_entry(signed, view, 0, 0)
    enter(signed, "3")
    double_click_entry(signed, view, 2, 1)
    assert signed["weightEdit"].text() == "-1"
    enter(signed, "7")
    assert weights(signed) == {"aa": "3", "ab": "1", "ac": "1", "bc": "7"} and texts(view).count("7") == 2
    signed.keys(view, "Ctrl+Z")
    assert weights(signed) == {"aa": "3", "ab": "1", "ac": "1", "bc": "-1"}


def test_a_zero_in_a_cograph_s_matrix_becomes_an_edge(lab):
    lab.type("expressionEdit", "a * (b + c)")
    double_click_entry(lab, open_matrix(lab), 1, 2)
    enter(lab, "1")
    assert lab.inertia == (1, 0, 2)


def test_another_matrix_or_a_later_step_says_where_entries_are_edited(signed):
    signed.choose("matrixBox", "Laplacian matrix")
    double_click_entry(signed, view := open_matrix(signed), 0, 1)
    assert "Choose the adjacency matrix" in signed.banner and "double-click an edge" in signed.banner
    signed.choose("matrixBox", "adjacency matrix")
    signed.press("matrixNext")
    double_click_entry(signed, view, 0, 1)
    assert "Go back to the start" in signed.banner and not signed.window.findChild(QLineEdit, "weightEdit")


def test_the_inertia_says_what_its_matrix_does_with_signs_and_loops(lab):
    paste(lab, SIGNS)
    note = lab["matrixConvention"]
    assert note.isVisible() and "Without the file’s weights, signs" in note.text()
    use_from_the_banner(lab)
    assert not note.isVisible()
    lab.choose("matrixBox", "Laplacian matrix")
    assert note.isVisible() and "without their signs" in note.text() and "Loops count only" in note.text()
    assert not lab["alphaEdit"].isVisible()


def close_banner(lab):
    click(next(b for b in lab.window.banner.findChildren(QAbstractButton) if b.text() == "×"))
    lab.settle()


def test_weights_are_offered_once_and_using_them_is_no_unsaved_work(lab):
    paste(lab, SIGNS)
    assert not lab["useWeightsButton"].isVisible()
    close_banner(lab)
    lab.press("useWeightsButton")
    assert lab.inertia == (2, 0, 1) and not lab.window.isWindowModified()
    lab.keys(lab.graph, "Ctrl+Z")
    assert lab.inertia == (1, 0, 2) and not lab.window.isWindowModified()
    lab.keys(lab.graph, "Ctrl+Shift+Z")
    double_click(lab.graph, lab.graph.position_between("a", "b"))
    enter(lab, "2")
    assert lab.window.isWindowModified()


def test_the_weighted_rules_have_names_of_their_own_and_begin_with_the_pivot_if_it_is_first(lab):
    paste(lab, PENTAGON)
    use_from_the_banner(lab)
    trace = lab.session.playback.trace
    shown = [trace.rules.rows[index][:2] for index in trace.rules_at_hand(0)]
    assert shown[2:] == [("1c", "twins"), ("2c", "twins"), ("pivot", "the core")]
    assert ("3a", "pendant") in [row[:2] for row in trace.rules.rows]
    lab.type("expressionEdit", "K2 * 2K1")
    lab.choose("matrixBox", "Laplacian matrix")
    assert len({row[0] for row in lab.session.playback.trace.rules.rows}) == 4


def test_closing_the_banner_leaves_the_drawing_under_the_pointer(lab):
    paste(lab, SIGNS)
    lab.graph.grab()
    height = lab.graph.height()
    before = [lab.graph.mapTo(lab.window, lab.graph.position_of(name)) for name in "abc"]
    close_banner(lab)
    after = [lab.graph.mapTo(lab.window, lab.graph.position_of(name)) for name in "abc"]
    assert lab.graph.height() > height + 20
    assert all((new - old).manhattanLength() <= 1 for old, new in zip(before, after, strict=True))
