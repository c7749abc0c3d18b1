"""Selecting an eigenvalue, and what the graph and the card then show."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QWidget

from cograph_gui.drawing.figure import Box, Disc, overlap
from cograph_gui.drawing.output.tikz import definitions
from cograph_gui.drawing.theme import DARK, DARK_CONTRAST, LIGHT, LIGHT_CONTRAST, SHADES
from cograph_gui.ui.boards.spectrum import SpectrumBoard
from tests.oracle import symmetric_floats
from tests.ui.driver import cell, click, drag, move, rows, styled, texts


def select(lab, value):
    lab.keys(lab.tree, "Ctrl+2")
    table = lab["spectrumTable"]
    [row] = [index for index, cells in enumerate(rows(table)) if cells[0].startswith(value)]
    click(table, cell(table, row))
    lab.settle()


def entries(lab):
    return {vertex: entry for vertex, entry in rows(lab["eigenvectorTable"]) if entry != "0"}


def coloured(lab):
    """For each coloured vertex, its colour and its shape."""
    found = {}
    for shape in lab.graph.figure().shapes:
        if isinstance(shape, Box | Disc) and shape.style.startswith(("positive", "negative")):
            at = shape[:2] if isinstance(shape, Disc) else np.reshape(shape.rect, (2, 2)).mean(axis=0)
            found[lab.graph.key_at(tuple(at))] = shape.style.split()[0], type(shape)
    return found


def test_there_is_no_card_until_an_eigenvalue_is_selected(lab):
    lab.keys(lab.tree, "Ctrl+2")
    assert lab.window.findChild(QWidget, "eigenvectorPanel") is None and not coloured(lab)


def test_minus_one_shows_each_pair_of_twins_in_turn(lab):
    select(lab, "−1.4")
    click(table := lab["spectrumTable"], cell(table, 4))
    assert (lab["eigenvectorValue"].text(), lab["eigenvectorPlace"].text()) == ("λ = −1", "1 of 2")
    assert entries(lab) == {"v5": "+1", "v6": "−1"} and "adjacent twins" in lab["eigenvectorReason"].text()
    assert coloured(lab) == {"v5": ("positive", Disc), "v6": ("negative", Box)}
    assert {"+1", "−1"} <= set(texts(lab.graph)) and len(styled(lab.tree.figure(), "lit")) == 2
    lab.press("eigenvectorNext")
    assert entries(lab) == {"v5": "+1", "v7": "−1"} and set(coloured(lab)) == {"v5", "v7"}
    lab.press("eigenvectorNext")
    assert lab["eigenvectorPlace"].text() == "1 of 2"


@pytest.mark.parametrize(
    ("source", "matrix", "value"),
    [(None, "adjacency", "−1.4"), (None, "signless", "13."), ("DhC", "distance", "8.")],
)
def test_an_irrational_eigenvalue_gets_a_vector_that_says_it_is_approximate(launch, source, matrix, value):
    lab = launch(source)
    lab.choose("matrixBox", {"signless": "signless Laplacian matrix"}.get(matrix, f"{matrix} matrix"))
    select(lab, value)
    graph, shown = lab.drawn_graph(), entries(lab)
    assert "Approximate" in lab["eigenvectorReason"].text() and all(x[0] == "≈" for x in shown.values())
    vector = np.array([float(shown[vertex][1:].replace("−", "-")) for vertex in graph])
    eigenvalue = float(lab["eigenvectorValue"].text().split()[-1].replace("−", "-"))
    assert symmetric_floats(graph, matrix) @ vector == pytest.approx(eigenvalue * vector, abs=2e-3)
    assert [coloured(lab)[vertex][0] for vertex in graph] == [
        "positive" if x > 0 else "negative" for x in vector
    ]
    labels = [label.rect for label in lab.graph.figure().labels()]
    assert len(labels) == 2 * len(graph)
    assert not any(overlap(a, b) for index, a in enumerate(labels) for b in labels[:index])


def test_an_integer_eigenvalue_gets_whole_numbers_and_a_row_lights_its_vertex(launch):
    lab = launch("hub * 4K1")
    select(lab, "2")
    assert list(entries(lab).values()) == ["+2", "+1", "+1", "+1", "+1"]
    assert lab["eigenvectorReason"].text().startswith("Exact") and not lab["eigenvectorNext"].isVisible()
    move(table := lab["eigenvectorTable"], cell(table, 0))
    assert lab.session.selection.hovered == "hub"


def test_a_click_on_a_stem_selects_it_and_a_pan_does_not(lab):
    lab.keys(lab.tree, "Ctrl+2")
    line = lab["numberLine"]

    def stem():
        return QPoint(
            round(line.stretch.to_screen(line.spectrum.positions[-1], line.width())), line.height() // 2
        )

    drag(line, stem(), stem() - QPoint(30, 0))
    assert not coloured(lab)
    click(line, stem())
    assert len(coloured(lab)) == 9 and lab["spectrumTable"].selected_rows() == [range(0, 1)]
    click(line, stem())
    assert not coloured(lab) and not lab["eigenvectorPanel"].isVisible()


@pytest.mark.slow
@pytest.mark.parametrize(
    "leave",
    [
        lambda lab: lab.press("eigenvectorClose"),
        lambda lab: lab.type("expressionEdit", "K3 * 2K1"),
        lambda lab: lab.choose("matrixBox", "Laplacian matrix"),
        lambda lab: lab.keys(lab.tree, "Ctrl+1"),
        lambda lab: lab.trigger("actionNew"),
    ],
    ids=["close", "edit", "matrix", "playback", "new"],
)
def test_the_colours_go_and_the_room_comes_back(lab, leave):
    lab.keys(lab.tree, "Ctrl+2")
    widths = lab.tree.width(), lab.graph.width()
    select(lab, "6.")
    assert lab.graph.width() == pytest.approx(widths[1], abs=2) and lab.window.width() == 1366
    leave(lab)
    assert not coloured(lab) and not lab["eigenvectorPanel"].isVisible()
    assert lab["spectrumTable"].selected_rows() == []
    assert (lab.tree.width(), lab.graph.width()) == pytest.approx(widths, abs=2)


def test_a_vector_that_arrives_after_an_edit_is_dropped(launch, held_jobs):
    lab = launch("40K2 * K3")
    lab.keys(lab.tree, "Ctrl+2")
    with held_jobs:
        click(table := lab["spectrumTable"], cell(table, 0))
        assert "Working" in lab["eigenvectorReason"].text()
        lab["expressionEdit"].setText("K3")
        lab["expressionEdit"].returnPressed.emit()
    lab.settle()
    assert lab.inertia == (1, 0, 2) and not coloured(lab) and not lab["eigenvectorPanel"].isVisible()


def test_enlarging_puts_the_card_away_and_writes_out_a_surd_interval(lab):
    lab.type("intervalLowEdit", "(-1-sqrt(2))/2")
    select(lab, "6.")
    lab.press("enlargeSpectrum")
    assert not lab["eigenvectorPanel"].isVisible()
    [board] = lab.window.findChildren(SpectrumBoard)
    assert "3 eigenvalues in ((−1 − √2)/2, 0]" in texts(board.counts)


def test_a_graph_too_large_says_so_in_the_card(launch):
    lab = launch("K700")
    select(lab, "−1")
    assert "up to 600 vertices" in lab["eigenvectorReason"].text()


def test_a_saved_figure_keeps_the_colours(lab):
    select(lab, "−1.4")
    figure = lab.graph.still()
    assert "≈−0.58" in [label.text for label in figure.labels()] and "cgNegative5" in definitions([figure])


@pytest.mark.parametrize("theme", [LIGHT, DARK, LIGHT_CONTRAST, DARK_CONTRAST])
def test_a_name_can_be_read_on_the_deepest_shade(theme):
    def luminance(colour):  # as WCAG defines it
        channels = np.array(list(bytes.fromhex(colour[1:]))) / 255
        linear = np.where(channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4)
        return linear @ [0.2126, 0.7152, 0.0722] + 0.05

    for sign in ("positive", "negative"):
        darker, lighter = sorted(map(luminance, (theme.ink, theme.colour(f"{sign}_{SHADES}"))))
        assert lighter / darker >= 4.5
