"""The shift on the large number line, and the small one in the Interval panel."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint

from cograph_gui.drawing.figure import Disc
from cograph_gui.engine.numbers import Rational
from tests.oracle import dense_count, symmetric_floats
from tests.ui.driver import click, drag, press, styled, texts


def values(line, discs):
    return sorted(line.stretch.to_value(disc.x, line.figure().width) for disc in discs)


def filled(figure):
    return [shape for shape in figure.shapes if isinstance(shape, Disc) and shape.style.endswith(" fill")]


def eigenvalues(lab, matrix="adjacency"):
    return np.linalg.eigvalsh(symmetric_floats(lab.drawn_graph(), matrix))


def colours(figure):
    return tuple(len(styled(figure, f"{name} fill")) for name in ("negative", "zero", "positive"))


@pytest.mark.parametrize(("label", "matrix"), [("adjacency", "adjacency"), ("Seidel", "seidel")])
def test_x_slides_the_spectrum_past_zero_and_colours_it(lab, label, matrix):
    lab.choose("matrixBox", f"{label} matrix")
    lab.keys(lab.tree, "Alt+2")
    lab.type("shiftEdit", "3/2")
    line, expected = lab["spectrumBoard"].line, np.unique(eigenvalues(lab, matrix).round(8))
    discs = filled(line.still())
    upper, lower = discs[: len(expected)], discs[len(expected) :]
    assert values(line, upper) == pytest.approx(expected) and values(line, lower) == pytest.approx(
        expected + 1.5
    )
    styles = ["positive fill" if value > -1.5 else "negative fill" for value in expected]
    assert [disc.style for disc in discs] == styles * 2


def test_the_slide_is_seen_on_its_way(lab):
    lab.window.preferences.put("reduced_motion", False)
    lab.keys(lab.tree, "Alt+2")
    line = lab["spectrumBoard"].line
    click(lab["shiftUp"])
    line.motion.setCurrentTime(line.motion.duration() // 2)
    midway = filled(line.figure())
    at_rest = filled(line.still())
    assert 0.4 < (midway[8].x - midway[0].x) / (at_rest[8].x - at_rest[0].x) < 0.6


@pytest.mark.parametrize("point", ["1", "-0.38013040529", "-0.38013040531", "0"])
def test_the_dots_have_the_signs_of_the_diagonal(lab, point):
    lab.type("shiftEdit", point)
    assert colours(lab["intervalLine"].figure()) == tuple(
        dense_count(lab.drawn_graph(), -lab.session.snapshot.x)
    )


def test_a_deleted_vertex_leaves_the_former_spectrum_below_and_undo_adds_it_again(lab):
    line, old = lab["intervalLine"], eigenvalues(lab)
    assert not styled(line.figure(), "former") and all(text.lstrip("−").isdigit() for text in texts(line))
    lab.select(lab.tree, "v9")
    lab.keys(lab.tree, "Delete")
    assert values(line, filled(line.figure())) == pytest.approx(eigenvalues(lab), abs=1e-4)
    assert values(line, styled(line.figure(), "former")) == pytest.approx(old, abs=1e-4)
    assert texts(line)[-1] == "v9 deleted: the spectra interlace"
    lab.choose("matrixBox", "Laplacian matrix")
    assert texts(line)[-1] == "Hollow: before the edit"
    lab.choose("matrixBox", "adjacency matrix")
    lab.keys(lab.tree, "Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    assert texts(line)[-1] == "v9 added: the spectra interlace"
    lab.trigger("actionNew")
    assert not line.figure().shapes


def test_interlacing_is_found_in_a_typed_expression_too(launch):
    lab = launch("a * b * c")
    lab.choose("matrixBox", "Laplacian matrix")
    lab.type("expressionEdit", "c * (b + a)")
    assert texts(lab["intervalLine"])[-1] == "Edge a–b deleted: the spectra interlace"


def test_quick_edits_end_with_the_last_two_graphs(launch):
    lab = launch("(K2 + K3 + K4) * (K1 + K2 + K3) + K3 * 2K1")
    line, first = lab["intervalLine"], eigenvalues(lab)
    lab.focus(lab.tree)
    press(lab.tree, "C", "C", "C")
    lab.settle()
    for discs, expected in (
        (filled(line.figure()), eigenvalues(lab)),
        (styled(line.figure(), "former"), first),
    ):
        assert np.unique(np.round(values(line, discs), 7)) == pytest.approx(
            np.unique(expected.round(7)), abs=1e-4
        )


def test_an_end_is_dragged_on_the_small_line(lab):
    line = lab["intervalLine"]
    x, y = line.handles()["high"]
    drag(line, QPoint(round(x), round(y)), QPoint(round(line.stretch.to_screen(2, line.width())), round(y)))
    lab.settle()
    assert (lab["intervalHighEdit"].text(), lab["intervalCount"].text()) == ("2", "3")


def test_a_large_graph_has_three_counts_until_its_spectrum_is_asked_for(launch):
    lab = launch("40K5")  # −1 comes 160 times, and 4 comes 40 times
    line = lab["intervalLine"]
    assert texts(line) == ["160", "below", "0", "inside", "40", "above"]
    lab.press("intervalLowBracket")
    assert texts(line)[::2] == ["0", "160", "40"] and lab.session.analysis.spectrum.value is None
    lab.keys(lab.tree, "Ctrl+2")
    assert values(line, filled(line.figure())) == pytest.approx([-1, 4]) and "×160" in texts(line)


def test_a_page_chooses_the_parts_until_another_document_comes(lab):
    before = lab.session.snapshot
    lab.type("expressionEdit", lab.expression.removesuffix(" ⊗ v9"))
    lab.keys(lab.tree, "Alt+2")
    board = lab["spectrumBoard"]
    lab.session.line.present(["eigenvalues"], before)
    assert not texts(board.counts) + texts(board.values) and not board.line.handles()
    assert "between two old ones" in texts(board.line)[-1]
    lab.session.switch(lab.session.document)
    assert "energy" in texts(board.values)[-1] and not styled(board.line.figure(), "former")


def test_the_values_listed_take_the_colours_of_the_point(lab):
    lab.keys(lab.tree, "Ctrl+2")
    lab.type("shiftEdit", "1")
    cells = [lab["spectrumTable"].model().cached(row)[0] for row in range(8)]
    assert [cell.sign for cell in cells] == [1, 1, 1, 1, 0, -1, -1, -1]
    assert dense_count(lab.drawn_graph(), Rational(-1)) == (3, 2, 4)


def test_a_bisection_takes_seven_presses(lab):
    lab.keys(lab.tree, "Alt+5")
    for _ in range(7):
        assert "≈" not in texts(lab["bisectionBoard"].view)[0]
        lab.press("boardNext")
    assert texts(lab["bisectionBoard"].view)[0].startswith(f"λ₁ ≈ −{-eigenvalues(lab)[0]:.6f}"[:-1])
