import json
import os
import subprocess
import sys
from xml.etree import ElementTree

import networkx as nx
import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QDockWidget, QMessageBox, QRadioButton

from cograph_gui import read
from tests.oracle import PUBLIC, ROOT, dense_inertia, needs_public
from tests.ui.driver import LEFT, SHIFT, cell, click, double_click, drag, rows


def drop(lab, data):
    """With Shift held, which asks for a move."""
    offer = Qt.DropAction.CopyAction | Qt.DropAction.MoveAction, data, LEFT, SHIFT
    for event in (
        QDragEnterEvent(QPointF(300, 300), *offer),
        QDropEvent(QPointF(300, 300), *offer),
    ):
        QApplication.sendEvent(lab.tree.viewport(), event)
        assert event.dropAction() == Qt.DropAction.CopyAction
    lab.settle()


def test_a_saved_document_reopens_with_its_draft_positions_x_and_interval(lab, launch, pick_file):
    lab.from_palette("Union", QPoint(30, 30))
    drag(lab.graph, lab.graph.position_of("v1"), QPoint(200, 200))
    lab.type("shiftEdit", "-3/2")
    lab.type("intervalHighEdit", "2.5")
    assert lab.window.isWindowModified()
    path = pick_file("work")
    lab.keys(lab.tree, "Ctrl+S")
    assert not lab.window.isWindowModified() and lab.window.windowTitle().startswith("work.cograph")
    again = launch(path.with_suffix(".cograph"))
    assert (again["shiftEdit"].text(), again["intervalCount"].text()) == (lab["shiftEdit"].text(), "3")
    assert (
        len(again.tree.points()) == 16 and again.session.snapshot.positions == lab.session.snapshot.positions
    )
    again.trigger("actionNew")
    again.menu("File", "Open recent", f"({path.parent})")
    assert again.inertia == (3, 1, 5) and len(again.session.documents) == 2


def test_closing_unsaved_work_asks_and_a_failed_save_keeps_the_window_open(lab, pick_file):
    lab.type("expressionEdit", "K4")
    lab.window.close()
    lab.press_text("Cancel")
    assert lab.window.isVisible()
    pick_file("no such folder/work.cograph")
    lab.window.close()
    click(lab.dialogs[0].defaultButton())
    lab.settle()
    assert lab.window.isVisible() and lab.banner.startswith("Not saved.")
    path = pick_file("work.cograph")
    lab.window.close()
    click(lab.dialogs[0].defaultButton())
    assert not lab.window.isVisible() and json.loads(path.read_text())["tree"]


def test_discarding_closes_the_window_and_leaves_no_autosave(lab, home, qtbot):
    lab.type("expressionEdit", "K4")
    qtbot.waitUntil(lambda: bool(list(home.glob("autosave/*/*.cograph"))))
    lab.window.close()
    click(lab.dialogs[0].button(QMessageBox.StandardButton.Discard))
    assert not lab.window.isVisible() and not list(home.glob("autosave/*"))


def test_each_document_has_its_own_tab_and_history(lab):
    lab.type("expressionEdit", "K4")
    lab.keys(lab.tree, "Ctrl+N")
    lab.type("expressionEdit", "2K2")
    tabs = lab["documentTabs"]
    click(tabs, tabs.tabRect(0).center())
    assert lab.inertia == (1, 0, 3)
    lab.keys(lab.tree, "Ctrl+Z")
    assert lab.inertia == (3, 1, 5)
    lab.keys(lab.tree, "Ctrl+W")
    assert lab.inertia == (2, 0, 2) and not tabs.isVisible()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b'{"format": "cograph-lab", "version": 99}', "version 99"),
        (b'{"format": "cograph-lab", "version": 1, "tree": ["a *', "line 1"),
        (b"p edge 1000000000000 0\n", "10,000,000"),
        (b"PK\x03\x04 [Content_Types].xml", "as CSV"),
    ],
)
def test_a_bad_file_is_named_with_its_cause_and_the_document_is_untouched(lab, pick_file, content, cause):
    before = lab.session.snapshot
    pick_file("bad.dat").write_bytes(content)
    lab.trigger("actionOpen")
    assert "bad.dat" in lab.banner and cause.lower() in lab.banner.lower() and lab.session.snapshot is before


def test_a_dropped_file_opens_and_what_was_dropped_from_it_is_said(lab, tmp_path):
    (path := tmp_path / "g.dot").write_text("digraph { a -> b; b -> a; c -> c }")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    drop(lab, data)
    assert lab.expression == "a ⊗ b ∪ c" and "1 loop" in lab.banner and "direction" in lab.banner


def test_files_dropped_together_each_get_a_tab_and_keep_their_notes(lab, tmp_path):
    (tmp_path / "a.dot").write_text("graph { a -- b; b -- b }")
    (tmp_path / "b.g6").write_text("Bw")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(tmp_path / name)) for name in ("a.dot", "b.g6")])
    drop(lab, data)
    tabs = lab["documentTabs"]
    assert [tabs.tabText(index) for index in range(tabs.count())] == ["a.dot", "b.g6"]
    click(tabs, tabs.tabRect(0).center())
    assert "1 loop" in lab.banner


def test_opening_a_graph_does_not_abandon_the_saving_of_its_list(launch, pick_file):
    (path := pick_file("list.g6")).write_text("Bw\n" * 5000)
    lab, out = launch(path), pick_file("out.g6")
    click(lab["saveListButton"])
    lab.press("openGraphButton")
    assert out.read_text() == path.read_text()


def test_a_matrix_opens_by_paste_and_in_the_expression_bar_with_its_note(lab):
    QApplication.clipboard().setText("0\t1\t1\n1\t0\t1\n1\t1\t0\n")
    lab.keys(lab.graph, "Ctrl+V")
    assert lab.inertia == (1, 0, 2)
    lab.type("expressionEdit", "[[0, 5], [5, 0]]")
    assert lab.inertia == (1, 0, 1) and "weight" in lab.banner


@pytest.mark.parametrize(("reading", "expression"), [("Matrix", '"1" ⊗ "2"'), ("Edges", '"0" ⊗ "1"')])
def test_ambiguous_text_is_previewed_both_ways_and_the_user_chooses(lab, reading, expression):
    QApplication.clipboard().setText("0 1\n1 0\n")
    lab.keys(lab.graph, "Ctrl+V")
    assert sum("2 vertices" in each.text() for each in lab.dialogs[0].findChildren(QRadioButton)) == 2
    lab.press(f"readAs{reading}")
    assert lab.expression == expression


@needs_public
def test_a_list_opens_in_a_browser_and_the_panels_answer_for_the_graph_picked(launch):
    path = PUBLIC / "graphfilter-graphs2.g6"
    lab, graphs = launch(path), list(read(path))
    assert lab.inertia == dense_inertia(graphs[0])
    for row in (4, 8, len(graphs) - 1):
        double_click(lab["graphTable"], cell(lab["graphTable"], row))
        lab.settle()
        assert lab.inertia == dense_inertia(graphs[row])


def test_a_list_reports_bad_lines_filters_sorts_and_saves(launch, pick_file):
    (path := pick_file("list.g6")).write_text("Ch\nC~\nC\nCr\nBw\n")
    lab = launch(path)
    table = lab["graphTable"]
    assert "1 line could not be read: 3" in lab["badLines"].text()
    assert [row[4] for row in rows(table)] == ["no", "yes", "", "yes", "yes"]
    assert not table.model().index(0, 1).data(Qt.ItemDataRole.DecorationRole).isNull()
    lab.press("whereIntegral")
    lab.press("searchButton")
    header = table.horizontalHeader()
    click(header, QPoint(header.sectionViewportPosition(3) + 20, 8))
    lab.settle()
    assert [row[3] for row in rows(table)] == ["3", "4", "6"]
    out = pick_file("out.g6")
    lab.press("saveListButton")
    assert out.read_text().split() == ["Bw", "Cr", "C~"]


def test_the_graph_is_exported_and_copied_for_other_tools(launch, pick_file):
    lab = launch("2K1 * 2K1")
    path = pick_file("square.graphml")
    lab.keys(lab.tree, "Ctrl+E")
    assert nx.is_isomorphic(nx.read_graphml(path), nx.cycle_graph(4))
    lab.menu("Edit", "Copy as", "graph6")
    assert nx.is_isomorphic(nx.from_graph6_bytes(QApplication.clipboard().text().encode()), nx.cycle_graph(4))


@pytest.mark.slow
@pytest.mark.parametrize("what", ["Cotree", "Graph", "Number line", "Matrix"])
def test_each_figure_is_saved_and_copied(lab, pick_file, what):
    path = pick_file("figure.svg")
    lab.menu("File", "Save a picture", f"{what}…")
    pieces = (piece.strip() for piece in ElementTree.parse(path).getroot().itertext())
    assert ("gap" if what == "Number line" else "v9") in "".join(pieces)  # a subscript is a piece of its own
    lab.menu("Edit", "Copy a picture", what, "TikZ")
    assert "\\begin{tikzpicture}" in QApplication.clipboard().text()
    lab.menu("Edit", "Copy a picture", what, "PNG")
    assert QApplication.clipboard().image().width() > 600
    QApplication.clipboard().clear()


@pytest.mark.slow
def test_the_layout_and_the_theme_are_restored_and_view_resets_the_layout(lab, launch):
    left = Qt.DockWidgetArea.LeftDockWidgetArea
    lab.window.addDockWidget(left, lab.window.findChild(QDockWidget, "inertiaDock"))
    lab.menu("View", "Theme", "Dark")
    lab.window.close()
    again = launch()
    dock = again.window.findChild(QDockWidget, "inertiaDock")
    assert (
        again.window.dockWidgetArea(dock) == left
        and again.window.grab().toImage().pixelColor(700, 40).lightness() < 80
    )
    again.trigger("actionResetTheLayout")
    assert again.window.dockWidgetArea(dock) == Qt.DockWidgetArea.RightDockWidgetArea


VICTIM = """
import sys
from PySide6.QtTest import QTest
from cograph_gui.app import create_window
from cograph_gui.host.qt_start import application
from cograph_gui.host.folders import state_folder
from tests.ui.driver import Driver

app = application()
lab = Driver(create_window())
lab.window.show()
lab.type("expressionEdit", "3K2 * K4")
while not list(state_folder().glob("autosave/*/*.cograph")):
    QTest.qWait(50)
print("saved", flush=True)
app.exec()
"""


@pytest.mark.slow
def test_work_is_recovered_after_a_kill_and_never_taken_from_a_running_instance(launch):
    with subprocess.Popen(
        [sys.executable, "-c", VICTIM], cwd=ROOT, env=os.environ, stdout=subprocess.PIPE
    ) as victim:
        try:
            assert victim.stdout.readline().strip() == b"saved"
            assert not launch()["recoveryText"].isVisible()
        finally:
            victim.kill()
    lab = launch()
    assert "1 unsaved document" in lab["recoveryText"].text()
    lab.press_text("Recover")
    assert lab.inertia == (3, 0, 7) and lab.window.isWindowModified()
    assert not launch()["recoveryText"].isVisible()
