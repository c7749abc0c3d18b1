"""Matrices, number lines and controls that can be read, and cannot be misread."""

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QScrollArea

from cograph_gui.drawing.figure import Math
from cograph_gui.drawing.theme import STYLES
from cograph_gui.drawing.typeset.formula import Fraction, flattened
from tests.ui.driver import cell, click, move, rows, styled, texts


def digits(view):
    """The size of the smallest type, in pixels."""
    return min(STYLES[label.style].size for label in view.figure().labels()) * view.unit


def in_sight(view):
    return view.visibleRegion().boundingRect()


@pytest.mark.slow
def test_enlarge_makes_a_matrix_of_25_rows_larger_and_shows_all_of_it(launch):
    lab = launch("5K5")
    click(tabs := lab["stageTabs"], tabs.tabRect(1).center())
    before = digits(lab.window.stage.matrix.view)
    lab.press("enlargeMatrix")
    view = lab["matrixBoard"].view
    assert digits(view) > before >= 12 and in_sight(view) == view.rect()
    lab.keys(lab.window, "F5")
    show = lab["presentation"]
    show.showNormal()
    show.resize(1366, 768)
    lab.keys(show, "Right")
    board = show.board
    assert digits(board.view) >= 17 and digits(board.caption) >= 20
    assert in_sight(board.view) == board.view.rect()
    lab.keys(show, "Esc")
    lab.press("boardLeave")
    assert lab["playbackPanel"].isVisible()


@pytest.mark.slow
def test_a_matrix_too_large_for_the_stage_scrolls_to_what_changes(launch):
    lab = launch("8K5")
    lab.keys(lab.tree, *["F8"] * 30, "Alt+3")
    lab.press("boardNext")
    view = lab["matrixBoard"].view
    assert digits(view) >= 12 and lab["matrixBoard"].findChild(QScrollArea).verticalScrollBar().value() > 0
    left, top, *_ = styled(view.figure(), "changed")[0].rect
    assert in_sight(view).contains(round(left), round(top))


def test_the_largest_eigenvalue_comes_first_and_is_the_one_that_is_selected(lab):
    lab.keys(lab.tree, "Ctrl+2")
    table = lab["spectrumTable"]
    values = [float(row[0].replace("−", "-")) for row in rows(table)]
    assert values == sorted(values, reverse=True) and table.rowAt(0) == 0
    click(table, cell(table, 0))
    lab.settle()
    assert lab["bisectionIndex"].value() == 9 and "6.57" in lab["eigenvectorValue"].text()
    [ring] = styled(lab["numberLine"].figure(), "selected")
    assert ring.x == max(pin.x for pin in styled(lab["numberLine"].figure(), "positive fill"))


def test_only_repeated_eigenvalues_are_labelled_and_the_marker_passes_behind(lab):
    lab.keys(lab.tree, "Ctrl+2")
    lab.type("shiftEdit", "1")
    figure = lab["numberLine"].figure()
    [label] = [label for label in figure.labels() if label.text.startswith("×")]
    [marker] = styled(figure, "band")
    left, top, right, bottom = label.rect
    assert label.text == "×2" and len(marker.lines) == 2
    assert all(left < x < right and (end <= top or start >= bottom) for x, start, _, end in marker.lines)


def test_the_values_under_the_large_line_are_a_table_of_their_own(launch):
    lab = launch("5K5")
    lab.keys(lab.tree, "Alt+2")
    figure = lab["spectrumBoard"].values.figure()
    [frame] = styled(figure, "bubble")
    left, top, right, bottom = frame.rect
    inside = [each.text for each in figure.labels() if left < each.x < right and top < each.y < bottom]
    assert inside == ["Eigenvalues:", "−1", "4", "×20", "×5"]


@pytest.mark.slow
@pytest.mark.parametrize("width", [1024, 1366, 1900])
def test_the_energy_waits_behind_a_tab_and_is_whole_there(lab, width):
    lab.window.resize(width, 768)
    lab.keys(lab.tree, "Ctrl+2")
    facts, tabs = lab["spectrumFacts"], lab["spectrumTabs"]
    assert not facts.isVisible() and tabs.tabText(3).startswith("Energy")
    click(tabs, tabs.tabRect(3).center())
    lab.settle()
    assert "energy ≈ 15.171304" in facts.text() and facts.visibleRegion().boundingRect() == facts.rect()
    assert facts.heightForWidth(facts.width()) <= facts.height()


def test_an_exact_energy_has_no_bounds(lab):
    lab.keys(lab.tree, "Ctrl+2")
    assert "proved to lie in" in lab["spectrumFacts"].toolTip()
    lab.type("expressionEdit", "5K5")
    assert "energy = 40" in lab["spectrumFacts"].text() and not lab["spectrumFacts"].toolTip()


def test_an_empty_document_has_no_rule_lit(lab):
    lab.keys(lab.tree, "F8", "F8")
    assert styled(lab["rulesTable"].figure(), "changed")
    lab.keys(lab.tree, "Ctrl+N")
    assert "1a" in texts(lab["rulesTable"]) and not styled(lab["rulesTable"].figure(), "changed")


def test_five_tabs_are_all_in_sight(lab):
    lab.type("shiftEdit", "1")
    for expression in ("K1 * 2K2", "v1 * (v2 + v4) + v3", "(a + b) * (c + d) * K3", "5K5"):
        lab.keys(lab.tree, "Ctrl+N")
        lab.type("expressionEdit", expression)
    tabs = lab["documentTabs"]
    assert tabs.count() == 5 and tabs.tabText(0).startswith("The pa")
    assert all(tabs.rect().contains(tabs.tabRect(index)) for index in range(5))


def test_final_values_are_stacked_fractions_where_that_costs_the_tree_nothing(lab):
    lab.keys(lab.tree, *["F8"] * 6)
    under = [label for label in lab.tree.figure().labels() if label.y > lab.tree.placement.floor]
    formulas = [label.formula for label in under if isinstance(label, Math)]
    assert sum(isinstance(part, Fraction) for formula in formulas for part in flattened(formula)) == 3


def test_the_ring_round_a_vertex_leaves_its_edges_whole(lab):
    def inked():
        image = lab.graph.viewport().grab().toImage()
        around = (centre + QPoint(dx, dy) for dx in range(-30, 31) for dy in range(-30, 31))
        return {(point.x(), point.y()) for point in around if image.pixelColor(point).lightness() < 170}

    centre = lab.graph.position_of("v9")
    before = inked()
    move(lab.graph, centre)
    assert styled(lab.graph.overlay(), "ring") and len(before - inked()) < len(before) / 20
