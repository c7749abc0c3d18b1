import math

import networkx as nx
import pytest
from PySide6.QtCore import QPoint

from tests.oracle import WORKED, cotree, dense_inertia, edge_set, graph_by_definition, is_induced_path
from tests.ui.driver import click, drag, move, rows, styled, texts


def draw(lab, order, edges):
    for index in range(order):
        angle = 2 * math.pi * index / order
        click(lab.graph, QPoint(int(200 + 150 * math.cos(angle)), int(200 + 150 * math.sin(angle))))
    for u, v in edges:
        drag(lab.graph, lab.graph.position_of(u), lab.graph.position_of(v))
    lab.settle()


def path(lab):
    draw(lab, 4, [("v1", "v2"), ("v2", "v3"), ("v3", "v4")])


@pytest.mark.slow
def test_the_worked_example_is_built_by_drawing_alone(empty):
    wanted = graph_by_definition(cotree(WORKED))
    draw(empty, 9, wanted.edges)
    assert empty.inertia == (3, 1, 5)
    assert (
        edge_set(empty.drawn_graph())
        == edge_set(graph_by_definition(empty.tree.frame.forest))
        == edge_set(wanted)
    )


def test_a_p4_is_kept_highlighted_named_and_answered(empty):
    path(empty)
    assert is_induced_path(empty.drawn_graph(), empty.graph.p4)
    assert " – ".join(empty.graph.p4) in " ".join(texts(empty.graph))
    assert len(styled(empty.graph.figure(), "on path")) == 4
    assert (empty.inertia, empty["intervalCount"].text()) == ((2, 0, 2), "1")
    assert sorted(row[2] for row in rows(empty["diagonalTable"])) == ["+", "+", "−", "−"]
    empty.keys(empty.graph, "Ctrl+2")
    assert rows(empty["spectrumTable"])[-2] == ["−0.6180339887", "1", "(1 − √5)/2"]


def test_hovering_a_p4_offers_six_changes_and_a_click_makes_one(empty):
    path(empty)
    move(empty.graph, empty.graph.position_of("v2"))
    assert sorted(label.text for label in empty.graph.overlay().labels()) == ["+"] * 3 + ["−"] * 3
    offer = next(offer for offer in empty.graph.offers if set(offer.change[:2]) == {"v1", "v4"})
    move(empty.graph, point := QPoint(*map(round, offer.at)))
    click(empty.graph, point)
    assert nx.is_isomorphic(empty.drawn_graph(), nx.cycle_graph(4)) and empty.inertia == (1, 2, 1)


def test_repair_previews_and_then_applies_as_one_undo_step(launch):
    lab = launch(nx.to_graph6_bytes(nx.petersen_graph(), header=False).decode().strip())
    before = edge_set(lab.drawn_graph())
    lab.press("repairButton")
    changes = {frozenset(change[:2]) for change in lab.graph.proposal}
    assert "fewer may be enough" in lab.banner and edge_set(lab.drawn_graph()) == before
    lab.press_text("Apply")
    assert edge_set(lab.drawn_graph()) == before ^ changes
    assert lab["summaryLabel"].text().startswith("cograph") and lab.inertia == dense_inertia(
        lab.drawn_graph()
    )
    lab.trigger("actionUndo")
    assert edge_set(lab.drawn_graph()) == before


def test_a_moved_vertex_keeps_its_place_through_edits_of_the_tree(lab):
    drag(lab.graph, lab.graph.position_of("v1"), QPoint(200, 200))
    places = {name: lab.graph.position_of(name) for name in lab.graph.points()}
    assert places["v1"] == QPoint(200, 200)
    lab.keys(lab.tree, "C")
    lab.select(lab.tree, "v5")
    lab.keys(lab.tree, "Del")
    assert {name: lab.graph.position_of(name) for name in lab.graph.points()} == {
        n: p for n, p in places.items() if n != "v5"
    }


def test_the_selection_is_joined_disconnected_and_deleted(launch):
    lab = launch("a + b + c + d")
    lab.select(lab.graph, "a", "b", "c")
    lab.keys(lab.graph, "E")
    assert lab.inertia == (1, 1, 2)
    middle = (lab.graph.position_of("a") + lab.graph.position_of("b")) / 2
    lab.context_menu(lab.graph, middle, "Delete edge a – b")
    assert edge_set(lab.drawn_graph()) == {frozenset("ac"), frozenset("bc")}
    lab.keys(lab.graph, "Shift+E")
    assert lab.inertia == (0, 4, 0)
    lab.keys(lab.graph, "Del")
    assert lab.expression == "d"
