"""Pictures follow the window, the text size and the zoom, and all three have bounds."""

import json

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QNativeGestureEvent, QPointingDevice
from PySide6.QtWidgets import QApplication

from cograph_gui.document.positions import REACH
from tests.ui.canvases.test_legibility import assert_named
from tests.ui.driver import click, drag, move, styled

NAMES = [f"v{i}" for i in range(1, 10)]


def vertex_size(view):
    return max(disc.radius for disc in styled(view.figure(), "vertex")) * view.unit


@pytest.mark.parametrize("which", ["tree", "graph"])
def test_zooming_enlarges_vertices_and_names_and_fit_takes_it_back(lab, which):
    view = getattr(lab, which)
    size, place, picture = vertex_size(view), view.position_of("v5"), view.still()
    lab.keys(view, "+", "+")
    assert vertex_size(view) > 1.2 * size and view.still().shapes == picture.shapes
    name = next(name for name in NAMES if view.rect().contains(view.position_of(name)))
    click(view, view.position_of(name))
    assert lab.session.selection.keys == {name}
    lab.keys(view, "Esc", "0")
    assert (vertex_size(view), view.position_of("v5")) == (size, place)


def test_the_graph_zooms_about_the_pointer(lab):
    place = lab.graph.position_of("v3")
    for factor in (1.4, 3, 0.1):
        lab.graph.zoom(factor, lab.graph.to_figure(lab.graph.position_of("v3")))
        assert (lab.graph.position_of("v3") - place).manhattanLength() <= 6


def test_pictures_grow_with_the_window(lab):
    sizes = [vertex_size(view) for view in (lab.tree, lab.graph)]
    lab.window.resize(1920, 1080)
    lab.settle()
    for view, size in zip((lab.tree, lab.graph), sizes, strict=True):
        assert vertex_size(view) > 1.35 * size
        assert_named(view.figure(), NAMES)


def test_pictures_follow_the_size_of_the_text(lab):
    for _ in range(3):
        lab.trigger("actionLargerText")
    for view in (lab.tree, lab.graph):
        assert view.unit == 1.5
        assert_named(view.figure(), NAMES)


def test_a_pinch_zooms(lab):
    at, pad = QPointF(100, 100), QPointingDevice.primaryPointingDevice()
    pinch = QNativeGestureEvent(Qt.NativeGestureType.ZoomNativeGesture, pad, 2, at, at, at, 0.25, QPointF())
    QApplication.sendEvent(lab.graph.viewport(), pinch)
    assert lab.graph.zoomed == 1.25


def test_zoom_and_pan_have_bounds(lab):
    for view in (lab.tree, lab.graph):
        for factor, bound in zip((1e-300, 1e300), view.zoom_range, strict=True):
            view.zoom(factor)
            view.pan(1e300, -1e300)
            assert view.zoomed == bound and all(abs(c) < 1e8 for at in view.points().values() for c in at)


def test_nothing_is_placed_outside_the_canvas(lab):
    far, scale = QPoint(9000, -7000), lab.graph.view.scale
    click(lab.graph, far)
    move(lab.graph, far)
    lab.keys(lab.graph, "V")
    lab.select(lab.graph, "v1", "v5")
    drag(lab.graph, lab.graph.position_of("v5"), far)
    lab.keys(lab.graph, *["Alt+Up"] * 3)
    assert len(lab.graph.points()) == 11 and lab.graph.view.scale == scale
    assert all(lab.graph.rect().contains(lab.graph.position_of(name)) for name in lab.graph.points())


def test_a_document_with_far_positions_opens_whole_and_can_be_edited(launch, lab, pick_file):
    path = pick_file("far.cograph")
    lab.trigger("actionSave")
    far = {
        name: [9e14, 9e14 - 1000 * (i % 3)] if i > 6 else [50 * i, 9 * i * i] for i, name in enumerate(NAMES)
    }
    path.write_text(json.dumps(json.loads(path.read_text()) | {"positions": far}))
    opened = launch(path)
    assert opened.session.snapshot.positions == {name: tuple(at) for name, at in far.items()}
    assert_named(opened.graph.figure(), NAMES)
    opened.keys(opened.graph, "V")
    assert_named(opened.graph.figure(), [*NAMES, "v10"])
    assert all(abs(c) <= REACH for at in opened.session.snapshot.positions.values() for c in at)


def test_a_graph_that_is_all_core_gets_the_room_until_there_is_a_tree_again(lab):
    usual = lab.tree.width()
    lab.type("expressionEdit", "Petersen()")
    assert lab.graph.width() > 2 * lab.tree.width()
    assert_named(lab.tree.figure(), NAMES)
    lab.type("expressionEdit", "P5")
    assert abs(lab.tree.width() - usual) <= 1
