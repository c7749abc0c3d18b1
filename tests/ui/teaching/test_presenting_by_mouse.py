"""A lecturer with only a mouse, or with a clicker that sends Enter."""

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QLineEdit, QToolButton

from tests.ui.driver import click, move, texts
from tests.ui.teaching.test_lesson_bar import start


@pytest.fixture
def show(lab):
    lab.keys(lab.tree, "F5")
    show = lab["presentation"]
    show.showNormal()
    show.resize(1024, 768)
    lab.settle()
    return show


def stir(show, x=40):
    for step in (0, 5):
        move(show.caption if show.caption.isVisible() else show.foot, QPoint(x + step, 5))


def test_the_mouse_alone_steps_changes_the_view_and_leaves(lab, show):
    assert not lab["presentBar"].isVisible()
    stir(show)
    for name in ("presentNext", "presentNext", "presentNext", "presentBack"):
        lab.press(name)
    assert lab["playbackSlider"].value() == 2
    lab.press_text("5 Bisection")
    lab.press_text("5 Bisection")
    assert show.view == "bisection" and lab["presentBisection"].isChecked()
    assert not lab["presentPlayback"].isChecked() and "another eigenvalue" in lab["presentRemark"].text()
    lab.press("presentGreater")
    assert lab.window.stage.bisection.index == 2
    lab.press("presentLeave")
    assert not lab.dialogs


def test_every_control_has_its_whole_name_on_a_small_projector(lab, show):
    stir(show)
    lab.press("presentBisection")
    buttons = lab["presentBar"].findChildren(QToolButton)
    assert len(buttons) == 15 and lab["presentBar"].geometry().bottom() == show.height() - 1
    assert all(button.width() >= button.sizeHint().width() for button in buttons)


def test_the_bar_goes_by_itself_or_at_a_key_and_a_resting_pointer_does_not_bring_it(lab, show, qtbot):
    bar = lab["presentBar"]
    bar.expiry.setInterval(30)
    stir(show)
    assert bar.isVisible()
    qtbot.waitUntil(bar.isHidden)
    bar.expiry.setInterval(60_000)
    stir(show, 80)
    assert bar.isVisible()
    lab.keys(show.tree, "PgDown")
    move(show.caption, QPoint(85, 5))
    assert bar.isHidden() and lab["playbackSlider"].value() == 1


def test_a_click_ends_a_blank_display_and_edits_nothing(lab, show):
    stir(show)
    menu = lab["presentMore"].menu()
    menu.popup(QPoint(0, 0))
    click(menu, menu.actionGeometry(menu.actions()[-1]).center())
    assert show.grab().toImage().pixelColor(5, 5).lightness() == 0
    click(show.childAt(show.graph.geometry().topLeft() + QPoint(9, 9)))
    assert show.grab().toImage().pixelColor(5, 5).lightness() == 255 and len(lab.drawn_graph()) == 9


@pytest.mark.parametrize("enter", ["Return", "Enter"])
def test_enter_steps_even_with_a_vertex_selected(lab, show, enter):
    click(show.graph, show.graph.position_of("v3"))
    lab.keys(show.graph, enter)
    assert lab["playbackSlider"].value() == 1
    assert not any(box.isVisible() for box in show.findChildren(QLineEdit))


@pytest.mark.parametrize("lesson", [None, "Cotrees and P4"])
def test_presenting_begins_with_the_matrix_if_its_tab_is_in_front(lab, lesson):
    if lesson:
        start(lab, lesson)
    tabs = lab["stageTabs"]
    click(tabs, tabs.tabRect(1).center())
    lab.keys(lab.tree, "F5")
    assert lab["presentation"].view == "matrix"
    click(tabs, tabs.tabRect(0).center())
    assert lab["presentation"].graph.isVisible()


def test_the_signs_are_counted_once_and_in_words(lab, show):
    lab.keys(show.tree, "End")
    assert not any("positive:" in text for text in texts(show.caption))
    assert show.graph.geometry().right() < show.width() - 10 and show.tree.x() > 10
    lab.keys(show.tree, "6")
    assert {"positive: 3", "zero: 1", "negative: 5"} <= set(texts(show.caption))
