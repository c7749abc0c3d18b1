from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor

from cograph_gui.drawing.figures.number_line import Marks, Window, number_line
from cograph_gui.drawing.theme import STYLES
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.spectra.spectrum import Eigenvalue
from cograph_gui.ui.widgets.figure_view import FigureView
from cograph_gui.ui.widgets.look import theme_of
from tests.oracle import dense_count
from tests.ui.driver import click, drag, rows, texts

PATH = "[(1, 2), (2, 3), (3, 4)]"
VIEWS = ("spectrum", "matrix", "formulas", "bisection", "rules", "comparison")


def words(board):
    return " ".join(text for view in board.findChildren(FigureView) for text in texts(view))


@pytest.mark.slow
@pytest.mark.parametrize("size", [(1024, 600), (1366, 768)])
def test_each_view_takes_the_stage_by_key_and_by_tab_and_escape_gives_it_back(lab, size):
    lab.window.resize(*size)
    lab.settle()
    before = lab.tree.size(), lab["playbackPanel"].size()
    for number, view in enumerate(VIEWS, 2):
        lab.keys(lab.window, f"Alt+{number}")
        assert lab[f"{view}Board"].isVisible() and not lab.graph.isVisible()
    for index, view in enumerate(VIEWS):
        click(lab["boardTabs"], lab["boardTabs"].tabRect(index).center())
        lab.settle()
        assert lab[f"{view}Board"].isVisible() and lab.window.size().toTuple() == size
    lab.keys(lab.window.focusWidget(), "Esc")
    assert (lab.tree.size(), lab["playbackPanel"].size()) == before and lab["playbackPanel"].isVisible()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("keys", "view"), [("Ctrl+2", "spectrum"), ("Ctrl+3", "matrix"), ("Ctrl+4", "formulas")]
)
def test_enlarge_stands_beside_each_small_view(lab, keys, view):
    lab.keys(lab.tree, keys)
    lab.press(f"enlarge{view.title()}")
    assert lab[f"{view}Board"].isVisible()
    lab.press("boardLeave")
    assert lab.graph.isVisible() or lab["matrixPanel"].isVisible()


def test_the_rules_are_reached_and_legible_on_a_small_screen(lab):
    lab.window.resize(1024, 600)
    lab.keys(lab.tree, "F8")
    lab.press("rulesButton")
    view = lab["rulesBoard"].view
    assert {"case", "under", "if", "final", "1a", "1b", "1c", "2a", "2b", "2c"} <= set(texts(view))
    figure = view.figure()
    assert all(
        figure.shows(each.rect) and STYLES[each.style].size * view.unit >= 12 for each in figure.labels()
    )


def test_unfolding_the_formulas_does_not_make_a_small_window_grow(lab):
    lab.window.resize(1024, 600)
    lab.press("formulasButton")
    assert lab["inertiaFormulas"].isVisible() and lab.window.size().toTuple() == (1024, 600)


def test_the_number_line_shows_every_eigenvalue_and_names_their_polynomial_once(lab):
    lab.keys(lab.tree, "Alt+2")
    shown = words(lab["spectrumBoard"])
    largest = np.linalg.eigvalsh(nx.to_numpy_array(lab.drawn_graph()))[-1]
    assert f"≈{largest:.4f}" in shown and "largest root of p" in shown and shown.count("x⁶") == 1
    assert "gap for cographs" in shown and "sign of" not in shown


def test_a_narrow_interval_is_stated_with_both_its_ends(lab):
    lab.type("intervalHighEdit", "0.38014")
    lab.type("intervalLowEdit", "0.38013")
    lab.keys(lab.tree, "Alt+2")
    assert "1 eigenvalue in (0.38013, 0.38014]" in words(lab["spectrumBoard"])


def test_the_formulas_stand_beside_the_whole_cotree_and_a_run_goes_on_afterwards(lab):
    lab.keys(lab.tree, "F8", "F8", "F8", "Alt+4")
    assert {f"v{number}" for number in range(1, 10)} <= lab.tree.points().keys()
    lab.press("boardLeave")
    assert lab["playbackSlider"].value() == 3


def test_the_point_is_dragged_on_the_enlarged_line(lab):
    lab.keys(lab.tree, "Alt+2")
    line = lab["spectrumBoard"].line
    x, y = line.handles()["point"]
    end = line.stretch.to_screen(2, line.width() / line.unit)
    drag(line, *(QPoint(round(at * line.unit), round(y * line.unit)) for at in (x, end)))
    assert line.unit > 1.3 and lab["shiftEdit"].text() == "-2"


def test_an_eigenvalue_in_the_gap_is_pointed_out_only_if_it_is_proved_to_be_there(lab):
    lab.type("expressionEdit", PATH)
    lab.keys(lab.graph, "Alt+2")
    assert "evidence of an induced P₄" in words(lab["spectrumBoard"])
    unsure = Eigenvalue(Rational(-1), Rational(-1, 2), 1)  # it may be −1 itself
    spectrum = replace(lab["spectrumBoard"].line.spectrum, rows=(unsure,), factors=None)
    figure = number_line(spectrum, Window(-2, 2), 600, 200, Marks(p4=True))
    assert not any("sign of" in label.text for label in figure.labels())


@pytest.mark.slow
def test_each_probe_on_the_stage_has_the_true_counts(lab):
    lab.keys(lab.tree, "Alt+5")
    for _ in range(6):
        lab.press("boardMore")
    for _ in range(6):
        lab.press("boardNext")
    shown = texts(lab["bisectionBoard"].view)
    assert shown[0] == "λ₇ lies between 0 and 1/2"
    assert shown[-4:] == ["1/2", *map(str, dense_count(lab.drawn_graph(), Rational(1, 2)))]


@pytest.mark.slow
def test_the_comparison_takes_any_open_document(launch):
    lab = launch("K1 * 4K1")
    lab.type("shiftEdit", "1")
    lab.trigger("actionNew")
    lab.type("expressionEdit", "2K1 * 2K1 + K1")
    lab.keys(lab.tree, "Alt+7")
    assert "not cospectral" in words(lab["comparisonBoard"])
    lab.press("boardMore")
    assert texts(lab["comparisonBoard"].view)[-1] == "cospectral · equienergetic · not isomorphic"


@pytest.mark.slow
@pytest.mark.parametrize("source", [None, "K1", PATH, "20K9 * 100K1"])
def test_every_view_says_something_of_any_graph(lab, source):
    lab.type("expressionEdit", source) if source else lab.trigger("actionNew")
    assert lab["inertiaPositive"].text() != "3"
    for number, view in enumerate(VIEWS, 2):
        lab.keys(lab.window, f"Alt+{number}")
        lab.keys(lab["boardCard"], "Right", "Up", "Left")
        assert words(lab[f"{view}Board"]) and lab.window.size().toTuple() == (1366, 768)


@pytest.mark.slow
def test_the_panels_come_back_at_the_next_start(lab, launch):
    lab.keys(lab.tree, "Alt+2")
    assert not lab["playbackPanel"].isVisible()
    lab.window.close()
    assert launch()["playbackPanel"].isVisible()


def dimmed(table):
    grey, model = QColor(theme_of(table).muted), table.model()
    colours = (model.index(row, 1).data(Qt.ItemDataRole.ForegroundRole) for row in range(model.rowCount()))
    return [row[0] for row, colour in zip(rows(table), colours, strict=True) if colour == grey]


def test_the_diagonal_follows_the_playback(lab):
    table = lab["diagonalTable"]
    assert not dimmed(table)
    lab.keys(lab.tree, "F8", "F8", "F8")
    assert dimmed(table) == ["v3", "v4", "v6", "v7", "v8", "v9"]
    lab.press("playbackLast")
    assert not dimmed(table)


def test_ask_the_room_hides_the_values_and_the_cases_still_to_come(lab):
    lab.trigger("actionAskTheRoom")
    lab.keys(lab.tree, "F8", "F8", "F8")  # the first step, and the question of the second
    assert [row[1] for row in rows(lab["diagonalTable"])] == ["0", *"?" * 8]
    assert [row[1] for row in rows(lab["stepList"])] == ["2b", *"?" * 7]
    lab.trigger("actionAskTheRoom")
    assert "?" not in str(rows(lab["diagonalTable"]) + rows(lab["stepList"]))


def test_the_comparison_is_of_the_chosen_matrix(lab):
    lab.type("expressionEdit", "K3 + K1")  # switching at the lone vertex makes it K4
    lab.keys(lab.window, "Alt+7")
    assert texts(lab["comparisonBoard"].view)[-1].startswith("not cospectral")
    lab.choose("matrixBox", "Seidel matrix")
    assert (
        texts(lab["comparisonBoard"].view)[-1] == "Seidel matrix: cospectral · equienergetic · not isomorphic"
    )
