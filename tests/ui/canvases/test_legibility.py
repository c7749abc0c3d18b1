"""No text overlaps other text or is cut off, whatever the size of the graph."""

from itertools import combinations

import pytest
from PySide6.QtWidgets import QLabel

from cograph_gui.drawing.figure import overlap
from tests.oracle import deep_expression, random_expression
from tests.ui.driver import texts


def assert_legible(figure):
    labels = figure.labels()
    assert figure.shapes and [label for label in labels if not figure.shows(label.rect)] == []
    assert [(a, b) for a, b in combinations(labels, 2) if overlap(a.rect, b.rect)] == []


def assert_unclipped(window):
    for label in window.findChildren(QLabel):
        if label.text() and not label.visibleRegion().isEmpty():
            needed = label.heightForWidth(label.width()) if label.wordWrap() else label.sizeHint().height()
            assert label.visibleRegion().boundingRect().height() >= needed, label.text()
            assert label.wordWrap() or label.width() >= label.sizeHint().width(), label.text()


@pytest.mark.parametrize("deep", [False, True])
@pytest.mark.parametrize("order", [1, 9, 40, 200])
def test_the_window_is_legible_at_every_stage_of_the_playback(launch, order, deep):
    lab = launch(deep_expression(order - 1) if deep else random_expression(order, order))
    lab.type("shiftEdit", "2/7")
    for step in (0, 1, order // 2, order):
        lab["playbackSlider"].setValue(step)
        lab.settle()
        for view in (lab.tree, lab.graph):
            assert_legible(view.figure())
        if 0 < step < order - 1:
            assert set(lab.tree.frame.pair) <= set(texts(lab.tree))
        assert_unclipped(lab.window)
    lab.keys(lab.tree, "Ctrl+2")
    assert_legible(lab["numberLine"].figure())
    assert_unclipped(lab.window)
    assert (lab.window.width(), lab.window.height()) == (1366, 768)


@pytest.mark.parametrize("size", [(1024, 768), (3840, 2160)])
def test_a_presentation_is_legible_and_its_text_grows_with_the_display(lab, size):
    lab.keys(lab.tree, "F5")
    show = lab["presentation"]
    show.showNormal()
    show.resize(*size)
    for _ in range(9):
        lab.keys(show.tree, "Right")
        for view in (show.tree, show.graph, show.caption):
            assert_legible(view.figure())
            assert 12 * view.unit > size[1] / 42
