"""Places where a new student expected one thing and the window did another."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from cograph_gui.drawing.figure import Math
from tests.ui.driver import styled, texts


@pytest.mark.parametrize(("key", "stays"), [("Alt+9", False), ("Alt+0", False), ("Alt+2", True)])
def test_a_typed_graph_returns_from_an_explanation_to_the_pictures(lab, key, stays):
    lab.keys(lab.tree, key)
    lab.type("expressionEdit", "K3 *")
    assert not lab.graph.isVisible()
    lab.type("expressionEdit", "C6")
    assert lab.graph.isVisible() is not stays and lab["expressionEdit"].hasFocus()


def test_the_energy_names_its_matrix_and_explains_its_words(launch):
    lab = launch("K4")
    lab.keys(lab.tree, "Ctrl+2")
    assert lab["spectrumFacts"].text().splitlines()[1].startswith("energy = 6")
    lab.choose("matrixBox", "Seidel matrix")
    assert lab["spectrumFacts"].text().splitlines()[1].startswith("Seidel energy = 6")
    assert "same energy as the complete graph" in lab["spectrumTerms"].text()


def test_open_takes_several_files(lab, tmp_path, monkeypatch):
    files = {"triangle.txt": "a b\nb c\na c\n", "path.txt": "a b\nb c\nc d\n"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(tmp_path / n) for n in files], ""))
    lab.press_text("Open")
    tabs = lab["documentTabs"]
    assert [tabs.tabText(index) for index in range(tabs.count())] == list(files)


def test_a_typed_graph_is_not_compared_with_an_unrelated_one(launch):
    lab = launch("K2,3")
    line = lab["intervalLine"]
    lab.type("expressionEdit", "C5")
    assert not styled(line.figure(), "former")
    lab.keys(lab.tree, "Ctrl+Z")
    assert lab.inertia == (1, 3, 1) and not styled(line.figure(), "former")
    lab.keys(lab.tree, "C")
    assert texts(line)[-1] == "Hollow: before the edit"


def test_the_dashed_line_keeps_clear_of_the_note_on_a_path(launch):
    lab = launch("P4")
    lab.keys(lab.tree, "Ctrl+2")
    figure = lab["numberLine"].still()
    [note] = [shape for shape in styled(figure, "path text") if isinstance(shape, Math)]
    left, _, right, _ = note.rect
    assert not left < lab["numberLine"].handles()["point"][0] < right
    assert all(foot - head >= 8 for _, foot, _, head in styled(figure, "stem")[0][0])


def test_both_lines_make_room_for_the_ends_of_the_interval(launch):
    lab = launch("C6")
    lab.keys(lab.tree, "Ctrl+2")
    lab.type("intervalHighEdit", "3")
    for line in (lab["numberLine"], lab["intervalLine"]):
        assert 6 < line.handles()["high"][0] < line.figure().width - 6
    lab.type("intervalHighEdit", "1000")
    assert lab["numberLine"].stretch.high < 3 and "→" in texts(lab["numberLine"])


@pytest.mark.parametrize("name", ["Petersen", "cube(3)", "K2,3", "C4", "P3"])
def test_a_named_graph_keeps_its_name_as_its_title(lab, name):
    lab.type("expressionEdit", name)
    assert lab.window.windowTitle().startswith(f"{name}[*]")
    lab.type("expressionEdit", "K4")
    assert lab.window.windowTitle().startswith("K4[*]")


def test_the_keys_reach_the_canvas_after_new_during_the_tour(lab):
    lab.focus(lab.tree)
    lab.window.start_tour()
    assert lab["tourNext"].hasFocus()
    lab.press_text("New")
    assert QApplication.focusWidget() is lab.tree


def test_x_may_be_a_sum_but_not_a_root(lab):
    lab.type("shiftEdit", "2-2/7")
    assert (lab["shiftEdit"].text(), lab["pointEdit"].text()) == ("12/7", "-12/7")
    lab.type("shiftEdit", "sqrt(2)")
    assert lab["shiftError"].isVisible() and lab["pointEdit"].text() == "-12/7"


@pytest.mark.parametrize(("name", "topic"), [("worksheets", "Worksheets"), ("marks", "Marking")])
def test_f1_explains_the_dialogs_of_a_lecturer(lab, name, topic):
    entry = "Worksheets" if name == "worksheets" else "Mark answers"
    next(a for a in lab.window.findChildren(QAction) if a.text().replace("&", "").startswith(entry)).trigger()
    lab.focus(lab[name])
    QTest.keyClick(lab[name], Qt.Key.Key_F1)
    assert lab["helpTopics"].currentItem().text() == topic


def test_the_examples_end_with_the_standard_graphs(lab):
    lab["examplesButton"].menu().actions()[-1].trigger()
    lab.settle()
    assert lab["familyList"].isVisible()


def test_the_pseudocode_is_in_the_menu_and_beside_why(lab):
    assert not lab["pseudocodeButton"].isVisible()
    lab.press("playbackNext")
    lab.press("pseudocodeButton")
    assert lab["algorithmBoard"].isVisible()
    lab.menu("View", "Large view", "Cotree and graph")
    assert not lab["algorithmBoard"].isVisible()
    lab.menu("View", "Large view", "Pseudocode")
    assert lab["algorithmBoard"].isVisible()


def test_the_formulas_say_where_the_polynomial_is_and_leave_the_chooser_its_room(lab):
    width = lab["matrixBox"].width()
    assert not lab["formulasCaption"].isVisible()
    lab.press("formulasButton")
    assert lab["formulasCaption"].isVisible() and lab["matrixBox"].width() >= width
    lab.press("enlargeFormulas")
    said = lab["formulasButton"].toolTip(), lab["formulasCaption"].text(), lab["formulasBoardCaption"].text()
    assert all("inertia formulas" in text and "Spectrum ▸ Polynomial" in text for text in said)


def test_the_polynomial_names_its_matrix(lab):
    lab.keys(lab.tree, "Ctrl+2")
    lab["spectrumTabs"].setCurrentIndex(2)
    assert lab["polynomialLabel"].isVisible() and lab["polynomialLabel"].text().strip() == "det(xI − A) ="
    lab.choose("matrixBox", "Laplacian matrix")
    assert lab["polynomialLabel"].text().strip() == "det(xI − L) ="


def test_a_bare_cube_has_three_dimensions(lab):
    lab.type("expressionEdit", "cube")
    assert lab.inertia == (4, 0, 4) and lab.window.windowTitle().startswith("cube(3)[*]")


def test_a_rename_leaves_no_former_spectrum(launch):
    lab = launch("(a + b) * c")
    lab.type("expressionEdit", "(a + b) * c * d")
    assert styled(lab["intervalLine"].figure(), "former")
    lab.select(lab.tree, "a")
    lab.keys(lab.tree, "F2")
    QTest.keyClicks(QApplication.focusWidget(), "z")
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    lab.settle()
    assert "z" in lab.expression and not styled(lab["intervalLine"].figure(), "former")
