"""Editing does what the hand expects: real presses, moves and keys, and what is shown meanwhile."""

import math
from itertools import product

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from cograph_gui.drawing.figure import Disc
from cograph_gui.ui.canvases.canvas import INTERRUPTED
from tests.oracle import edge_set
from tests.ui.driver import LEFT, PLAIN, click, drag, move, press, styled, texts

C4 = "(a + c) * (b + d)"


def edges(*pairs):
    return {frozenset(pair) for pair in pairs}


def along(view, u, v):
    return view.position_of(u) * 0.7 + view.position_of(v) * 0.3


def ring_of(view, name):
    return view.position_of(name) + QPoint(0, round(view.shape.radius) + 7)


def words(figure):
    return " ".join(label.text for label in figure.labels())


def centres(figure, style):
    return [QPointF(shape.x, shape.y).toPoint() for shape in styled(figure, style)]


def test_a_click_on_an_edge_selects_it_and_delete_removes_it(launch):
    lab = launch(C4)
    move(lab.graph, along(lab.graph, "a", "b"))
    click(lab.graph, along(lab.graph, "a", "b"))
    assert len(lab.graph.points()) == 4 and len(styled(lab.graph.figure(), "selected edge")) == 1
    assert "Press Delete" in words(lab.graph.overlay())
    lab.keys(lab.graph, "Del")
    assert edge_set(lab.drawn_graph()) == edges("ad", "bc", "cd")
    lab.keys(lab.graph, "Ctrl+Z")
    assert len(lab.drawn_graph().edges) == 4 and not styled(lab.graph.figure(), "selected edge")


@pytest.mark.slow
@pytest.mark.parametrize("way", ["Esc", "empty place", "vertex", "cotree", "complement"])
def test_an_edge_that_is_no_longer_selected_is_safe_from_delete(launch, way):
    lab = launch(C4)
    click(lab.graph, along(lab.graph, "a", "b"))
    if way in ("Esc", "complement"):
        lab.keys(lab.graph, *(["Esc"] if way == "Esc" else ["C", "C"]))
    elif way == "vertex":
        click(lab.graph, lab.graph.position_of("c"))
    else:
        click(lab.graph if way == "empty place" else lab.tree, QPoint(5, 5))
    lab.keys(lab.graph, "Del")
    assert lab.drawn_graph().has_edge("a", "b") and len(lab.graph.points()) == 4 - (way == "vertex")


def test_a_click_on_a_band_selects_all_its_edges(launch):
    lab = launch("7K2 * K8")
    [band] = lab.graph.shape.drawing.bands
    click(lab.graph, QPoint(*map(round, lab.graph.view.to_screen(band.hub))))
    assert len(lab.graph.points()) == 22 and styled(lab.graph.figure(), "lit ribbon")
    lab.keys(lab.graph, "Del")
    assert len(lab.drawn_graph().edges) == 7 + 28


def test_a_dragged_vertex_follows_the_pointer_with_its_edges_and_escape_puts_it_back(launch):
    lab = launch(C4)
    graph, home = lab.graph, lab.graph.position_of("a")
    there = home + QPoint(40, 60)

    def midway():
        discs = [shape for shape in graph.figure().shapes if isinstance(shape, Disc)]
        [carried] = [d for d in discs if math.dist((d.x, d.y), there.toTuple()) < 1]
        assert len(discs) == 4 and graph.overlay().shapes == []
        [lines] = styled(graph.figure(), "edge")
        assert sum((carried.x, carried.y) in (line[:2], line[2:4]) for line in lines.lines) == 2
        QTest.keyClick(graph, Qt.Key.Key_Escape)

    drag(graph, home, there, midway)
    assert home in centres(graph.figure(), "vertex") and not lab.session.history.canUndo()


def test_regions_and_bands_follow_a_dragged_vertex_as_they_will_after_the_drop(launch):
    lab = launch("7K2 * K8")
    seen, home = [], lab.graph.position_of("v1")
    before = styled(lab.graph.figure(), "region")
    drag(lab.graph, home, home + QPoint(-6, 120), lambda: seen.extend(styled(lab.graph.figure(), "region")))
    after = styled(lab.graph.figure(), "region")
    assert seen != before and [pytest.approx(box.rect) for box in seen] == [box.rect for box in after]


def test_a_drag_from_the_ring_is_an_edge_from_its_start(launch):
    lab = launch("a + b + c")
    graph, places = lab.graph, dict(lab.graph.points())
    move(graph, graph.position_of("a"))
    assert centres(graph.overlay(), "ring") == [graph.position_of("a")]

    def midway():
        assert styled(graph.overlay(), "addition") and "Drop on another vertex" in words(graph.overlay())
        assert graph.position_of("a") in centres(graph.figure(), "lit")

    drag(graph, ring_of(graph, "a"), ring_of(graph, "a") + QPoint(0, 12), midway)
    assert not lab.session.history.canUndo()
    drag(graph, ring_of(graph, "a"), graph.position_of("b"))
    assert edge_set(lab.drawn_graph()) == edges("ab") and graph.points() == places


@pytest.mark.slow
@pytest.mark.parametrize("offset", [(0, 30), (0, 80), (-60, 70), (90, 110), (25, 12)])
def test_a_vertex_dropped_under_a_lone_join_shows_where_it_will_go_and_goes_there(empty, offset):
    empty.from_palette("Join", QPoint(200, 200))
    [join] = empty.tree.points()

    def midway():
        overlay = empty.tree.overlay()
        assert centres(overlay, "target") == [empty.tree.position_of(join)]
        assert words(overlay) == "Attach to this join"

    for _ in range(2):
        empty.from_palette("Vertex", empty.tree.position_of(join) + QPoint(*offset), midway)
        offset = 70, 76
    assert empty.expression == "v1 ⊗ v2" and "loose" not in texts(empty.tree)


def test_what_is_left_unattached_says_so_before_and_after_but_not_in_a_picture(launch):
    lab, said = launch("a * b"), []
    lab.from_palette("Vertex", QPoint(30, 30), lambda: said.append(words(lab.tree.overlay())))
    assert said[0].startswith("Not attached")
    [mark] = [label for label in lab.tree.figure().labels() if label.text == "loose"]
    assert mark.x == lab.tree.points()["v1"][0] and "loose" not in words(lab.tree.still())
    move(lab.tree, lab.tree.position_of("v1"))
    assert "Drag it onto" in lab.tree.toolTip()
    drag(lab.tree, lab.tree.position_of("v1"), lab.tree.position_of(lab.node_over("a", "b")))
    assert lab.expression == "a ⊗ b ⊗ v1" and "loose" not in texts(lab.tree)


def test_a_drop_beside_a_stacked_twin_goes_above_or_below_it(launch):
    lab = launch("5K5")
    drag(lab.tree, lab.tree.position_of("v25"), lab.tree.position_of("v7") + QPoint(-24, 5))
    assert list(lab.session.snapshot.forest.names[5:9]) == ["v6", "v7", "v25", "v8"]


@pytest.mark.parametrize("playing", [False, True])
def test_a_drag_during_playback_keeps_the_tree_still_and_lands_on_its_target(lab, playing):
    lab["playbackSlider"].setValue(3 if playing else 4)
    if playing:
        lab.session.playback.toggle()
    shown, right = dict(lab.tree.points()), lab.node_over("v7", "v8")

    def midway():
        assert lab.tree.points() == shown and not lab.session.playback.playing

    lab.from_palette("Vertex", lab.tree.position_of(right), midway)
    assert lab.expression == "((v1 ∪ v2) ⊗ v3 ∪ v4) ⊗ (v5 ⊗ v6 ⊗ v7 ∪ v8 ∪ v10) ⊗ v9"


def test_a_drop_beside_a_leaf_that_has_moved_up_goes_to_the_parent_that_is_shown(lab):
    lab["playbackSlider"].setValue(4)  # v3 has lost its join, and hangs from the union beside v4
    drag(lab.tree, lab.tree.position_of("v9"), lab.tree.position_of("v3") - QPoint(26, 0))
    assert lab.expression == "((v1 ∪ v2) ⊗ v3 ∪ v4 ∪ v9) ⊗ (v5 ⊗ v6 ⊗ v7 ∪ v8)"


def test_taking_hold_of_a_node_pauses_the_playback(lab):
    lab.session.playback.toggle()
    QTest.mousePress(lab.tree.viewport(), LEFT, PLAIN, point := lab.tree.position_of("v9"))
    assert not lab.session.playback.playing and lab.session.playback.position == 1
    QTest.mouseRelease(lab.tree.viewport(), LEFT, PLAIN, point)


@pytest.mark.parametrize("canvas", ["tree", "graph"])
def test_the_context_menu_saves_and_copies_the_picture(launch, pick_file, canvas):
    lab, path = launch("north * south"), pick_file("picture.tikz")
    view = getattr(lab, canvas)
    lab.context_menu(view, QPoint(5, 5), "Save the picture…")
    assert "north" in path.read_text()
    QApplication.clipboard().clear()
    lab.context_menu(view, QPoint(5, 5), "Copy the picture")
    assert QApplication.clipboard().image().width() == math.ceil(3 * view.still().cropped().width)
    QApplication.clipboard().clear()


@pytest.mark.slow
@pytest.mark.parametrize("focus", ["graphView", "cotreeView", "repairButton", "expressionEdit"])
def test_a_repair_stands_out_over_the_faded_graph_and_escape_cancels_it(launch, focus):
    lab = launch("DhC")  # P5
    lab.press("repairButton")
    overlay, count = lab.graph.overlay(), len(lab.graph.proposal)
    assert len(styled(overlay, "addition") + styled(overlay, "removal")) == len(overlay.labels()) == count > 0
    assert not styled(lab.graph.figure(), "edge") and not styled(lab.graph.figure(), "path edge")
    lab.keys(lab[focus], "Esc")
    assert not lab.banner and not lab.graph.overlay().shapes and styled(lab.graph.figure(), "path edge")
    click(lab.graph, lab.graph.position_of(lab.graph.p4[0]))
    lab.keys(lab.graph, "Esc")
    assert not lab.session.selection.keys and not lab.session.history.canUndo()


def test_the_message_of_a_repair_does_not_rescale_a_drawing_made_by_hand(empty):
    for x, y in ((100, 100), (200, 100), (200, 200), (100, 200)):
        click(empty.graph, QPoint(x, y))
    for u, v in (("v1", "v2"), ("v2", "v3"), ("v3", "v4")):
        drag(empty.graph, ring_of(empty.graph, u), empty.graph.position_of(v))
    places, height = dict(empty.graph.points()), empty.graph.height()
    empty.press("repairButton")
    assert empty.graph.height() < height and empty.graph.points() == places


GESTURES = {
    "subtree": lambda lab, midway: drag(
        lab.tree, lab.tree.position_of("a"), lab.tree.position_of(lab.node_over("c", "d")), midway
    ),
    "palette": lambda lab, midway: lab.from_palette(
        "Vertex", lab.tree.position_of(lab.node_over("c", "d")), midway
    ),
    "vertex": lambda lab, midway: drag(lab.graph, lab.graph.position_of("a"), QPoint(200, 200), midway),
    "edge": lambda lab, midway: drag(lab.graph, ring_of(lab.graph, "a"), lab.graph.position_of("b"), midway),
    "rubber band": lambda lab, midway: drag(lab.graph, QPoint(2, 2), QPoint(400, 400), midway),
}


@pytest.mark.slow
@pytest.mark.parametrize(("gesture", "lands"), list(product(GESTURES, ["during", "after"])))
def test_a_drag_is_cancelled_if_a_queued_edit_lands_under_it(launch, held_jobs, monkeypatch, gesture, lands):
    """The edit deletes e. A drag that ends before it lands takes its turn after it."""

    def begin():
        lab = launch("(a + b + e) * (c + d)")
        lab.select(lab.tree, "e")
        lab.focus(lab.tree)
        return lab

    def state(lab):
        return lab.expression, lab.session.document.history.count(), lab.session.selection.keys

    patient = begin()
    patient.keys(patient.tree, "Del")
    if lands == "after":
        GESTURES[gesture](patient, None)
    lab = begin()
    monkeypatch.setattr("cograph_gui.model.editor.is_small", lambda *_: False)

    def midway():
        assert "e" in lab.tree.points() and (lab.tree.gesture or lab.graph.gesture)
        if lands == "during":
            held_jobs.set()
            lab.settle()
            assert not lab.tree.gesture and not lab.graph.gesture and lab.banner == INTERRUPTED

    monkeypatch.setattr(lab, "from_palette", _without_settling(lab))
    with held_jobs:
        press(lab.tree, "Del")
        GESTURES[gesture](lab, midway)
    lab.settle()
    assert state(lab) == state(patient)


def _without_settling(lab):
    def from_palette(item, point, midway):
        source = lab[f"palette{item}"]
        drag(source, source.rect().center(), source.mapFromGlobal(lab.tree.mapToGlobal(point)), midway)

    return from_palette


def test_panning_goes_on_while_an_edit_lands(launch):
    lab, seen = launch("(a + b) * c"), []
    lab.focus(lab.tree)

    def midway():
        press(lab.tree, "C")
        seen.append(lab.tree.gesture)

    drag(lab.tree, QPoint(4, 4), QPoint(54, 24), midway, Qt.KeyboardModifier.AltModifier)
    assert seen[0] and lab.expression == "a ⊗ b ∪ c" and not lab.banner
