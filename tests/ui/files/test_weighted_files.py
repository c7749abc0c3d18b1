"""A file with weights, from opening it to saving it and opening that."""

from fractions import Fraction
from math import prod

import pytest
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QLabel, QPushButton

from cograph_gui.teaching.comparing import compare
from tests.ui.canvases.test_weights import enter, numbers, weights
from tests.ui.driver import click, double_click, rows, styled

SIGNS = "source,target,sign\na,b,1\nb,c,-1\na,c,1\n"


def use_from_the_banner(lab):
    [button] = [
        b for b in lab.window.banner.children() if isinstance(b, QPushButton) and b.text() == "Use weights"
    ]
    click(button)
    lab.settle()


def paste(lab, text):
    QGuiApplication.clipboard().setText(text)
    lab.keys(lab.graph, "Ctrl+V")


@pytest.mark.slow
def test_a_signed_file_is_opened_edited_saved_and_opened_again(launch, tmp_path, pick_file):
    (tmp_path / "sign.csv").write_text(SIGNS)
    lab = launch(tmp_path / "sign.csv")
    assert "Dropped the sign of 1 edge" in lab.banner and lab.inertia == (1, 0, 2)
    use_from_the_banner(lab)
    assert numbers(lab) == ["1", "1", "−1"] and lab.inertia == (2, 0, 1)  # the eigenvalues are 1, 1 and −2
    lab.focus(lab.graph)
    double_click(lab.graph, lab.graph.position_between("a", "b"))
    enter(lab, "0.1")
    lab.choose("matrixBox", "Laplacian matrix")
    lab.keys(lab.graph, "F8")
    assert "0.1" in numbers(lab) and styled(lab.graph.figure(), "leaving")
    lab.keys(lab.graph, "F8", "F8")
    # The final values multiply to the determinant, which for an unbalanced triangle is 4 · 0.1 · 1 · 1.
    assert prod(Fraction(row[1].replace("−", "-")) for row in rows(lab["diagonalTable"])) == Fraction(2, 5)
    path = pick_file("signs.cograph")
    lab.trigger("actionSave")
    again = launch(path)
    assert weights(again) == {"ab": "1/10", "bc": "-1", "ac": "1"} and numbers(again) == ["0.1", "1", "−1"]
    assert again["matrixBox"].currentText() == "Laplacian matrix" and not again.banner


def test_pasted_and_typed_weights_are_offered_too(lab):
    paste(lab, SIGNS)
    use_from_the_banner(lab)
    assert weights(lab) == {"ab": "1", "bc": "-1", "ac": "1"}
    lab.type("expressionEdit", "[[0, 2, 0], [2, 5, 3], [0, 3, 0]]")
    lab.press("useWeightsButton")
    assert numbers(lab) == ["2", "3", "5"]


def test_an_edge_with_two_weights_keeps_its_graph_and_says_why(lab):
    paste(lab, SIGNS + "c,b,4\n")
    use_from_the_banner(lab)
    assert "two weights" in lab.banner and lab.inertia == (1, 0, 2)


def test_a_copy_or_a_worksheet_that_cannot_hold_the_weights_says_so(lab, pick_file):
    paste(lab, SIGNS)
    use_from_the_banner(lab)
    lab.trigger("actionCopyGraph6")
    assert "keeps no weights" in lab.banner and QGuiApplication.clipboard().text() == "Bw"
    path = pick_file("sheet.pdf")
    lab.trigger("actionWorksheets")
    lab.press("worksheetOwn")
    lab.press("worksheetSave")
    assert not path.exists()
    assert any(
        "without weights" in each.text() for each in lab.window.findChildren(QLabel) if each.isVisible()
    )


def test_graphs_with_different_numbers_of_edges_can_be_cospectral_once_they_have_weights(lab):
    for rows_of_edges in ("a,b,3\nb,c,4\n", "a,b,5\nc,c,0\n"):  # both have the eigenvalues −5, 0 and 5
        paste(lab, "source,target,weight\n" + rows_of_edges)
        use_from_the_banner(lab)
    first, second = (document.snapshot for document in lab.session.documents[-2:])
    assert compare(first, second).cospectral and first.content.edge_count != second.content.edge_count
