"""A seeded walk through the real widgets, checked against dense computation after every gesture."""

import random
from fractions import Fraction

import pytest
from PySide6.QtCore import QPoint

from cograph_gui.formats.files import native
from tests.oracle import (
    cotree,
    dense_count,
    dense_count_in,
    dense_inertia,
    edge_set,
    graph_by_definition,
    is_induced_path,
)
from tests.ui.driver import click, double_click, drag, rows

KEYS = [
    "Del",
    "D",
    "Shift+D",
    "U",
    "J",
    "K",
    "[",
    "]",
    "T",
    "C",
    "E",
    "Shift+E",
    "V",
    "Shift+U",
    "Ctrl+D",
    "Ctrl+X",
    "Ctrl+V",
]
MOST_VERTICES = 11


class Walk:
    def __init__(self, lab, seed):
        self.lab, self.rng = lab, random.Random(seed)

    def anywhere(self, view):
        return QPoint(self.rng.randrange(10, view.width() - 10), self.rng.randrange(10, view.height() - 10))

    def spot(self, view):
        """Usually on a node, sometimes beside one, sometimes anywhere."""
        if not view.points() or self.rng.random() < 0.15:
            return self.anywhere(view)
        return view.position_of(self.rng.choice(list(view.points()))) + QPoint(
            self.rng.choice([0, 0, 0, -26, 26]), 0
        )

    def gesture(self):
        lab, rng = self.lab, self.rng
        view, kind = rng.choice([lab.tree, lab.graph]), rng.randrange(14)
        if len(lab.graph.points()) > MOST_VERTICES:
            lab.select(lab.graph, *rng.sample(list(lab.graph.points()), 4))
            lab.keys(view, "Del")
        elif kind < 2:
            lab.from_palette(
                rng.choice(["Vertex", "Union", "Join", "Complete", "Empty"]), self.spot(lab.tree)
            )
        elif kind < 6:
            drag(view, self.spot(view), self.spot(view))
        elif kind < 10:
            lab.select(view, *rng.sample(list(view.points()), min(len(view.points()), rng.randint(1, 3))))
            lab.keys(view, rng.choice(KEYS))
        elif kind == 10:
            click(view, self.anywhere(view))
        elif kind == 11 and (nodes := [key for key in lab.tree.points() if isinstance(key, int)]):
            double_click(lab.tree, lab.tree.position_of(rng.choice(nodes)))
        elif kind == 12:
            field = rng.choice(["shiftEdit", "intervalLowEdit", "intervalHighEdit"])
            lab.type(field, f"{rng.randint(-6, 6)}/{rng.randint(1, 2)}")
            lab.keys(lab[field], "Esc")
        elif lab.graph.p4 and rng.random() < 0.7:
            lab.press("repairButton")
            lab.press_text("Apply")
        else:
            lab.keys(view, rng.choice(["Ctrl+Z", "Ctrl+Z", "Ctrl+Shift+Z", "F8", "F8", "F7"]))
        lab.settle()

    def check(self):
        lab, graph = self.lab, self.lab.drawn_graph()
        assert "Unexpected" not in lab.banner
        if not graph:
            assert lab.expression == "" and not lab.tree.frame.forest.names
            return
        assert lab.inertia == dense_inertia(graph)
        assert int(lab["intervalCount"].text()) == dense_count_in(graph, lab.session.snapshot.interval)
        shown = [lab.tree.frame.forest] * (lab["playbackSlider"].value() == 0)
        if lab.graph.p4:
            assert is_induced_path(graph, lab.graph.p4) and lab.tree.frame.pruned
            assert all(set(decomposition.names) == set(graph) for decomposition in shown)
            shown = []
        else:
            shown.append(cotree(lab.expression))
        for tree in map(graph_by_definition, shown):
            assert (set(tree), edge_set(tree)) == (set(graph), edge_set(graph))
        signs = [row[2] for row in rows(lab["diagonalTable"])]
        assert tuple(map(signs.count, "−0+")) == dense_count(graph, -Fraction(lab["shiftEdit"].text()))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_five_hundred_gestures_keep_every_view_true_and_undo_and_redo_whole(lab, seed):
    def state():
        return native.to_data(lab.session.snapshot), lab.expression, edge_set(lab.drawn_graph())

    walk, start, history = Walk(lab, seed), state(), lab.session.document.history
    for _ in range(500):
        walk.gesture()
        walk.check()
    end, depth = state(), history.index()
    assert depth > 150 and len(lab.session.documents) == 1
    lab.keys(lab.tree, *["Ctrl+Z"] * depth)
    assert state() == start
    lab.keys(lab.tree, *["Ctrl+Shift+Z"] * depth)
    assert state() == end
