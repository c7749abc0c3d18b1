"""The Why and Pseudocode views, by mouse and keys."""

import pytest
from PySide6.QtWidgets import QDockWidget

from cograph_gui.drawing.figure import overlap
from tests.ui.driver import click, press, rows, styled, texts


def shown(lab):
    return texts(lab["whyPanel"].view)


def test_why_is_offered_once_there_is_a_step_and_derives_it_an_operation_at_a_time(lab):
    assert not lab["whyButton"].isVisible()
    lab.press("playbackNext")
    lab.press("playbackNext")
    lab.press("whyButton")
    assert "Case 1a: join, α + β ≠ 2" in shown(lab) and not any("←" in text for text in shown(lab))
    lab.press("boardNext")
    assert "R(k) ← R(k) − R(l)" in shown(lab) and len(styled(lab["whyPanel"].view.figure(), "changed")) == 3
    lab.press("boardSwitch")
    assert "R(v2) ← R(v2) − R(v3)" in shown(lab) and "α − 1" not in shown(lab)
    lab.keys(lab["boardCard"], "N", "Right", "Right", "Right")
    assert "d(l) = (αβ − 1)/(α + β − 2)" in shown(lab) and not lab["boardSwitch"].isChecked()
    lab.press("boardNext")
    assert lab["playbackCounter"].text() == "3 / 8" and "1 of 5" in shown(lab)
    lab.press("boardBack")
    assert lab["playbackCounter"].text() == "2 / 8" and "5 of 5" in shown(lab)


def test_hurried_presses_go_through_a_whole_run_and_back(lab):
    lab.type("expressionEdit", "C5 + P3")
    lab.keys(lab.window, "Alt+9")
    assert "Why x counts at −x" in shown(lab)
    press(lab["boardCard"], *["Right"] * 50)
    assert lab["playbackSlider"].value() == lab["playbackSlider"].maximum() > 5
    press(lab["boardCard"], "N", *["Left"] * 50)
    assert "Why x counts at −x" in shown(lab)


def test_asking_the_room_keeps_the_case_back(lab):
    lab.keys(lab.window, "Alt+9")
    lab.menu("Teach", "Ask the room")
    lab.keys(lab["boardCard"], "Right", "Right")
    assert not any("Case" in text for text in shown(lab)) and "the others" in shown(lab)
    lab.press("boardNext")
    assert "Case 2b: union, α = β = 0" in shown(lab)


def test_a_presentation_steps_the_same_derivation(lab):
    lab.keys(lab.window, "Alt+9", "F8", "F5")
    [presentation] = lab.dialogs
    lab.keys(presentation, "PgDown", "N")
    assert "R(v1) ← R(v1) − R(v2)" in texts(presentation.board.view) and lab["boardSwitch"].isChecked()


def lit_line(lab):
    figure = lab["algorithmBoard"].view.figure()
    [box] = styled(figure, "changed")
    return " ".join(label.text for label in figure.labels() if overlap(label.rect, box.rect))


def test_the_algorithm_lights_its_line_and_counts_its_work(lab):
    lab.keys(lab.window, "Alt+0")
    assert lit_line(lab).startswith("1 for every leaf")
    lab.press("boardNext")
    assert lit_line(lab).startswith("3 take two sibling leaves")
    lab.keys(lab["boardCard"], "Right", "Right", "Right")
    assert lit_line(lab).endswith("remove k 1a")
    assert {"6", "n² = 81"} <= {label.text for label in styled(lab["algorithmBoard"].view.figure(), "title")}
    lab.press("boardBack")
    assert lit_line(lab).startswith("3 take")


@pytest.mark.slow
@pytest.mark.parametrize("source", [None, "K1", "20K9 * 100K1", "K6000"])
def test_both_views_say_something_of_any_graph(lab, source):
    lab.type("expressionEdit", source) if source else lab.trigger("actionNew")
    for key, name in (("Alt+9", "whyPanel"), ("Alt+0", "algorithmBoard")):
        lab.keys(lab.window, key)
        lab.keys(lab["boardCard"], "Right", "Right", "Right", "N", "Left")
        assert texts(lab[name].view) and lab.window.size().toTuple() == (1366, 768)


def test_every_view_of_the_steps_follows_the_matrix(lab):
    lab.type("expressionEdit", "(a + b) * c")
    lab.choose("matrixBox", "Laplacian matrix")
    assert lab.window.findChild(QDockWidget, "diagonalDock").windowTitle() == "Diagonal congruent to L + xI"
    assert [row[1] for row in rows(lab["diagonalTable"])] == ["2", "9/2", "0"]
    assert lab["diagonalSentence"].text() == "2 eigenvalues above 0; 1 equal; 0 below"
    assert "α + β − 2w" in texts(lab["rulesTable"])
    click(lab["stageTabs"], lab["stageTabs"].tabRect(1).center())
    assert lab["matrixCaption"].text() == "L + xI, with x = 0"
    assert texts(lab["matrixPanel"].view).count("−1") == 4
    lab.keys(lab.window, "F8", "F8", "Alt+9")
    assert "w = −1" in lab["stepText"].text() and "w" in shown(lab)
    lab.type("expressionEdit", "a + b")
    lab.keys(lab.window, "Alt+9")
    lab.choose("matrixBox", "distance matrix")
    assert "needs a connected graph" in lab["diagonalNote"].text() and "connected" in " ".join(shown(lab))


def test_the_steps_can_be_saved_with_their_derivations(lab, pick_file):
    path = pick_file("slides.tex")
    lab.menu("File", "Save the steps as", "Beamer slides, with each rule derived…")
    assert path.read_text().count("Subtract row") == 3


def test_in_a_small_window_why_takes_the_panels_room_and_every_tab_is_in_sight(lab):
    lab.window.resize(1024, 600)
    lab.keys(lab.window, "F8", "F8", "Alt+9")
    view, tabs = lab["whyPanel"].view, lab["boardTabs"]
    assert view.figure() and view.unit > 0.85
    assert all(tabs.rect().contains(tabs.tabRect(index)) for index in range(tabs.count()))
