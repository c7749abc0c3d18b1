import re
from fractions import Fraction

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QGraphicsView, QLabel, QLineEdit, QSlider, QWidget

from cograph_gui.engine.matrices import MATRICES
from cograph_gui.ui.panels import matrix_choice
from tests.oracle import dense_count, dense_energy
from tests.ui.driver import cell, click, double_click, drag, move, rows, styled, surface, texts

PUBLIC_NAMES = {
    QGraphicsView: "cotreeView graphView",
    QWidget: "inertiaPanel intervalPanel diagonalPanel playbackPanel spectrumPanel",
    QLineEdit: "expressionEdit shiftEdit intervalLowEdit intervalHighEdit",
    QLabel: "inertiaPositive inertiaZero inertiaNegative intervalCount",
    QSlider: "playbackSlider",
    QAction: "actionUndo actionRedo actionPresent",
}


def test_the_public_object_names_exist_once_and_the_first_screen_shows_everything(lab):
    for kind, names in PUBLIC_NAMES.items():
        for name in names.split():
            [found] = lab.window.findChildren(kind, name)
            if kind is not QAction and name != "spectrumPanel":
                assert surface(found).visibleRegion().boundingRect() == surface(found).rect(), name
    assert (lab.window.width(), lab.window.height(), lab.inertia) == (1366, 768, (3, 1, 5))


def test_tab_goes_through_the_window_in_reading_order_and_every_stop_has_a_name(lab):
    lab.focus(lab["expressionEdit"])
    stops = []
    while (widget := QApplication.focusWidget()) not in stops:
        stops.append(widget)
        QTest.keyClick(widget, Qt.Key.Key_Tab)
    wanted = [
        "expressionEdit",
        "paletteVertex",
        "cotreeView",
        "graphView",
        "intervalLowEdit",
        "intervalHighEdit",
        "shiftEdit",
        "playbackSlider",
    ]
    assert [stop.objectName() for stop in stops if stop.objectName() in wanted] == wanted
    assert [stop for stop in stops if not (stop.accessibleName() or getattr(stop, "text", str)())] == []


def test_x_is_typed_or_stepped_and_the_sentence_speaks_of_minus_x(lab):
    assert [row[1] for row in rows(lab["diagonalTable"])] == [
        "0",
        "−2",
        "1/2",
        "−2",
        "−2",
        "−3/2",
        "2/3",
        "−3/2",
        "2/3",
    ]
    lab.press("shiftUp")
    assert lab["diagonalSentence"].text() == "4 eigenvalues above −1; 2 equal; 3 below"
    lab.type("shiftEdit", "-0.1")
    assert lab.session.snapshot.x * 10 == -1 and "3 eigenvalues above 1/10" in lab["diagonalSentence"].text()


def test_a_long_fraction_is_short_on_screen_and_whole_in_its_tooltip_and_copy(lab):
    lab.type("shiftEdit", "123456789/987654323")
    table = lab["diagonalTable"]
    whole = str(lab.session.playback.trace.diagonal[1])
    assert rows(table)[1][1].startswith("≈") and whole in table.model().index(1, 1).data(
        Qt.ItemDataRole.ToolTipRole
    )
    lab.keys(table, "Ctrl+C")
    assert whole in QApplication.clipboard().text()


def test_the_brackets_toggle_and_the_ends_may_be_infinite(lab):
    counts = [lab["intervalCount"].text()]
    for name in ("intervalLowBracket", "intervalHighBracket", "intervalLowBracket"):
        lab.press(name)
        counts.append(lab["intervalCount"].text())
    lab.type("intervalLowEdit", "-inf")
    assert [*counts, lab["intervalCount"].text()] == ["1", "3", "2", "0", "5"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("field", "text", "reason", "cause", "dimmed"),
    [
        ("shiftEdit", "1/0", "shiftError", "zero", "diagonalTable"),
        ("shiftEdit", "nan", "shiftError", "not a number", "diagonalTable"),
        ("shiftEdit", "1e999999999", "shiftError", "10,000", "diagonalTable"),
        ("intervalLowEdit", "5", "intervalError", "left end", "intervalCount"),
        ("expressionEdit", "(a + b", "expressionError", "Column", "inertiaZero"),
        ("expressionEdit", "K99999999999", "expressionError", "10,000,000", "inertiaZero"),
        ("expressionEdit", "C2", "expressionError", "at least 3", "inertiaZero"),
    ],
)
def test_a_bad_entry_is_marked_at_its_field_and_changes_nothing(lab, field, text, reason, cause, dimmed):
    before, good = lab.session.snapshot, lab[field].text()
    lab.type(field, text)
    assert lab[reason].isVisible() and cause in lab[reason].text()
    assert lab.session.snapshot is before and not lab.dialogs and not lab[dimmed].isEnabled()
    lab.keys(lab[field], "Esc")
    assert lab[field].text() == good and lab[dimmed].isEnabled() and not lab[reason].isVisible()


def test_an_empty_document_and_one_vertex_are_explained(empty):
    assert "no vertices" in empty["inertiaNote"].text() and "no vertices" in empty["stepText"].text()
    empty.press("paletteVertex")
    assert empty.inertia == (0, 1, 0) and empty["stepTitle"].text() == "One vertex needs no steps"


def test_hovering_a_term_of_a_formula_lights_its_node(lab):
    lab.press("formulasButton")
    formulas, lit = lab["inertiaFormulas"], set()
    for x in range(0, formulas.width(), 3):
        move(formulas, QPoint(x, 8))
        lit |= {(node.x, node.y) for node in styled(lab.tree.figure(), "lit")}
    joins = (lab.node_over("v1", "v3"), lab.node_over("v5", "v6"), lab.node_over("v1", "v9"))
    assert lit == {lab.tree.points()[key] for key in joins}


@pytest.mark.slow
@pytest.mark.parametrize("matrix", MATRICES[1:-1])
def test_the_matrix_selector_drives_every_panel(lab, matrix):
    lab.choose("matrixBox", matrix_choice._title(matrix))
    assert lab["matrixBox"].currentText().removesuffix(" matrix") == matrix.label
    lab.type("intervalHighEdit", "inf")
    graph = lab.drawn_graph()
    assert lab.inertia == dense_count(graph, 0, matrix)[::-1]
    assert int(lab["intervalCount"].text()) == dense_count(graph, -1, matrix)[2]
    assert matrix.label in lab["intervalSentence"].text()
    signs = [row[2] for row in rows(lab["diagonalTable"])]
    assert tuple(map(signs.count, "−0+")) == dense_count(graph, 0, matrix)
    assert lab["stepTitle"].text().startswith("Start with the diagonal of")
    lab.keys(lab.tree, "Ctrl+2")
    assert sum(int(row[1]) for row in rows(lab["spectrumTable"])) == 9
    facts = lab["spectrumFacts"].text()
    assert matrix.label.lower() in facts.lower() and "not borderenergetic" in facts
    energy = Fraction(re.search(r"energy [=≈] (\S+)", facts)[1])
    assert float(energy) == pytest.approx(dense_energy(graph, matrix), abs=1e-6)


def test_alpha_has_a_field_only_while_it_matters_and_is_undone_and_remembered(lab):
    graph = lab.drawn_graph()
    assert not lab["alphaEdit"].isVisible()
    lab.choose("matrixBox", "Aα matrix")
    assert lab["alphaEdit"].isVisible() and lab["alphaEdit"].text() == "1/2"
    lab.type("alphaEdit", "0.1")
    assert lab.inertia == dense_count(graph, 0, "alpha=1/10")[::-1] != (9, 0, 0)
    lab.type("alphaEdit", "0.33333333")
    assert "such as 1/3" in lab["alphaError"].text() and str(lab.session.snapshot.matrix) == "alpha=1/10"
    lab.keys(lab["alphaEdit"], "Esc")
    lab.choose("matrixBox", "eccentricity matrix")
    assert not lab["alphaEdit"].isVisible()
    lab.choose("matrixBox", "Aα matrix")
    assert (lab["alphaEdit"].text(), lab["alphaError"].isVisible()) == ("0.1", False)
    for _ in range(3):
        lab.trigger("actionUndo")
    assert (lab["alphaEdit"].text(), lab.inertia) == ("1/2", (9, 0, 0))


def test_surds_are_interval_ends_and_a_bracket_decides_one_that_is_an_eigenvalue(launch):
    lab = launch("K2 * 2K1")  # (1 ± √17)/2, −1 and 0
    lab.type("intervalHighEdit", r"\frac{1+\sqrt{17}}{2}")
    lab.type("intervalLowEdit", "(1-sqrt(17))/2")
    assert [lab[f"interval{end}Edit"].text() for end in ("Low", "High")] == ["(1 - √17)/2", "(1 + √17)/2"]
    assert lab["intervalCount"].text() == "3"
    lab.press("intervalLowBracket")
    assert lab["intervalCount"].text() == "4"
    lab.type("intervalLowEdit", "√7")
    assert "greater than the right end" in lab["intervalError"].text()
    lab.keys(lab["intervalLowEdit"], "Esc")
    lab.keys(lab.tree, "Ctrl+2")
    line = lab["numberLine"]
    low, high = (QPoint(*map(round, line.handles()[end])) for end in ("low", "high"))
    drag(line, low, high + QPoint(25, 0))
    lab.settle()
    assert (lab["intervalLowEdit"].text(), lab["intervalCount"].text()) == ("(1 + √17)/2", "1")
    lab.choose("intervalKind", "greater than")
    lab.choose("intervalKind", "between")
    assert (lab["intervalHighEdit"].text(), lab["intervalCount"].text()) == ("(3 + √17)/2", "0")


def test_the_distance_matrix_of_a_disconnected_graph_is_explained(launch):
    lab = launch("2K2")
    lab.choose("matrixBox", "distance matrix")
    assert "needs a connected graph" in lab["inertiaNote"].text()


def test_the_spectrum_shows_closed_forms_energy_and_invariants(launch):
    lab = launch("K2 * 2K1")
    lab.keys(lab.tree, "Ctrl+2")
    assert [row[1:] for row in rows(lab["spectrumTable"])] == [
        ["1", "(1 + √17)/2"],
        ["1", "0"],
        ["1", "−1"],
        ["1", "(1 − √17)/2"],
    ]
    lab.type("expressionEdit", "3K2 * K4")
    assert "energy = 18 · borderenergetic · integral" in lab["spectrumFacts"].text()
    assert "largest clique 6 · largest independent set 3" in lab["spectrumFacts"].text() and "×6" in texts(
        lab["numberLine"]
    )


def test_dragging_a_handle_updates_the_panels_live_snaps_and_undoes_as_one(lab):
    lab.keys(lab.tree, "Ctrl+2")
    line, live = lab["numberLine"], []

    def at(value, y):
        return QPoint(round(line.stretch.to_screen(value, line.width())), round(y))

    y = line.handles()["point"][1]
    drag(line, at(0, y), at(2, y) + QPoint(3, 0), lambda: live.append(lab["shiftEdit"].text()))
    y = line.handles()["high"][1]
    drag(line, at(0, y), at(1, y) - QPoint(2, 0))
    assert (live, lab["intervalHighEdit"].text(), lab["intervalCount"].text()) == (["-2"], "1", "3")
    lab.keys(line, "Ctrl+Z", "Ctrl+Z")
    assert lab["shiftEdit"].text() == "0" and not lab.session.history.canUndo()


def test_bisection_shows_true_counts_and_a_probe_opens_in_the_playback(lab):
    lab.keys(lab.tree, "Ctrl+2")
    click(lab["spectrumTable"], cell(lab["spectrumTable"], 2))
    click(lab["spectrumTabs"], lab["spectrumTabs"].tabRect(1).center())
    lab.press("bisectionStart")
    table = lab["bisectionTable"]
    assert lab["bisectionResult"].text() == "λ ≈ 0.3801304053"
    points = [Fraction(row[0].replace("−", "-")) for row in rows(table)[:5]]
    assert [tuple(map(int, row[1:])) for row in rows(table)[:5]] == [
        dense_count(lab.drawn_graph(), p) for p in points
    ]
    double_click(table, cell(table, 2))
    lab.settle()
    assert (
        Fraction(lab["shiftEdit"].text()) == -points[2]
        and not lab["playbackSlider"].visibleRegion().isEmpty()
    )


@pytest.mark.slow
def test_an_edit_follows_a_slow_one_and_only_its_own_button_stops_it(lab, qtbot):
    field = lab["expressionEdit"]
    for text in ("500000(K1 * 3K1)", "K3"):
        field.setText(text)
        QTest.keyClick(field, Qt.Key.Key_Return)
    lab.settle()
    assert lab.inertia == (1, 0, 2)
    field.setText("(K1 * K1) + " * 2_000_000 + "K1")
    QTest.keyClick(field, Qt.Key.Key_Return)
    qtbot.waitUntil(lab["stopButton"].isVisible)
    assert lab["stopButton"].text() == "Stop “Type expression”" and not lab["cancelButton"].isVisible()
    lab.press("stopButton")
    assert (lab.inertia, lab["expressionError"].text()) == ((1, 0, 2), "Cancelled.")
