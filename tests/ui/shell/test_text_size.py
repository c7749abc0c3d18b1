"""Larger and smaller text."""

import pytest
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QAbstractButton, QLabel, QTabBar, QWidget

from cograph_gui.ui.boards.catalogue import TITLES
from cograph_gui.ui.widgets.typeset_label import TypesetLabel
from tests.ui.driver import cell, click


def clipped(window):
    """The visible controls that are narrower or lower than their text, or stick out of the window."""
    found = []
    for widget in filter(QWidget.isVisible, window.findChildren(QWidget)):
        if widget.window() is not window or widget.visibleRegion().isEmpty():
            continue
        if isinstance(widget, TypesetLabel) or (isinstance(widget, QLabel) and widget.wordWrap()):
            cut = widget.text() and widget.heightForWidth(widget.width()) > widget.height()
        elif isinstance(widget, QLabel | QAbstractButton):
            needed = widget.fontMetrics().size(0x800, widget.text())
            cut = widget.text() and (needed.width() > widget.width() or needed.height() > widget.height())
            drawn = isinstance(widget.parent(), QTabBar) or widget.objectName().startswith("palette")
            cut = cut and not drawn
        else:
            continue
        if cut or not window.rect().contains(widget.mapTo(window, widget.rect().bottomRight())):
            found.append(widget.text())
    return found


def sizes(lab):
    return [
        lab["inertiaZero"].fontMetrics().height(),
        lab["expressionEdit"].fontMetrics().height(),
        lab.window.menuBar().fontMetrics().height(),
        lab["diagonalTable"].rowHeight(0),
        lab["diagonalTable"].columnWidth(0),
        lab["diagonalSentence"].heightForWidth(900),
        lab["shiftUp"].width(),
    ]


@pytest.mark.slow
def test_the_keys_scale_every_kind_of_text_and_the_next_start_has_that_size(launch):
    lab = launch()
    usual = sizes(lab)
    lab.keys(lab.tree, "Ctrl+=", "Ctrl++", "Ctrl+=")
    large = sizes(lab)
    assert large == pytest.approx([1.5 * each for each in usual], rel=0.1)
    assert lab.window.size().toTuple() == (1366, 768)
    lab.window.close()
    again = launch()
    assert sizes(again) == large
    again.keys(again["expressionEdit"], "Ctrl+0")
    assert sizes(again) == usual
    again.keys(again.tree, "Ctrl+-", "Ctrl+-")
    assert sizes(again) == pytest.approx([0.85 * each for each in usual], rel=0.1) and sizes(again) != usual


@pytest.mark.slow
def test_nothing_clips_at_150_per_cent_on_a_small_laptop(lab):
    lab.window.resize(1366, 700)  # what a title bar and a task bar leave
    for _ in range(3):
        lab.trigger("actionLargerText")
    lab.keys(lab.tree, "F8", "F8", "F8")
    for view in ("playback", "spectrum", "matrix", "formulas", *TITLES):
        lab.window.docks.show_view(view)
        lab.settle()
        assert (view, clipped(lab.window), lab.window.size().toTuple()) == (view, [], (1366, 700))
    for name in ("Practice", "Glossary", "GesturesAndShortcuts", "Families", "Census", "Worksheets"):
        lab.trigger(f"action{name}")
        [dialog] = lab.dialogs
        assert (name, clipped(dialog)) == (name, [])
        assert dialog.width() <= 1366 and dialog.height() <= 700, name
        dialog.close()


@pytest.mark.slow
@pytest.mark.parametrize("stored", ["huge", "-3", "9000"])
def test_a_damaged_setting_gives_the_usual_size(lab, stored):
    usual = sizes(lab)
    lab.window.preferences.put("text_size", stored)
    assert sizes(lab) == usual


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_the_button_that_floats_a_panel_stands_out(lab, theme):
    lab.window.preferences.put("theme", theme)
    lab.settle()
    button = lab["inertiaDock"].findChild(QAbstractButton, "qt_dockwidget_floatbutton")
    image = lab["inertiaDock"].grab(button.geometry()).toImage()
    paper = QColor(lab.window.applied_theme.paper).lightness()
    shades = [image.pixelColor(x, y).lightness() for x in range(image.width()) for y in range(image.height())]
    assert sum(abs(shade - paper) > 70 for shade in shades) >= 20


def test_an_eigenvector_takes_the_place_of_a_tree_that_has_no_room(lab):
    for _ in range(3):
        lab.trigger("actionLargerText")
    lab.type("expressionEdit", "Petersen()")
    lab.keys(lab.tree, "Ctrl+2")
    assert clipped(lab.window) == []
    width = lab.graph.width()
    click(lab["spectrumTable"], cell(lab["spectrumTable"], 1))
    lab.settle()
    assert lab["eigenvectorPanel"].isVisible() and not lab.tree.isVisible()
    assert clipped(lab.window) == [] and lab.window.width() == 1366
    lab.press("eigenvectorClose")
    assert lab.tree.isVisible() and lab.graph.width() == pytest.approx(width, abs=2)
