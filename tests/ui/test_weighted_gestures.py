"""A seeded walk through a graph with weights: the answers are those of the matrix that is drawn."""

import pytest
from flint import fmpq_mat

from cograph_gui.formats.files import native
from tests.oracle import polynomial_count
from tests.ui.driver import fill, rows
from tests.ui.test_random_gestures import Walk


def drawn_matrix(lab, laplacian):
    drawing = lab.graph.shape.drawing
    plain = {(drawing.index[u], drawing.index[v]): 1 for u, v in lab.drawn_graph().edges}
    matrix = fmpq_mat(order := len(drawing.names), order)
    for (u, v), weight in (drawing.weights.of if drawing.weights else plain).items():
        matrix[u, v] = matrix[v, u] = 0 if laplacian and u == v else weight
    if laplacian:
        degrees = [sum(map(abs, row)) for row in matrix.tolist()]
        return fmpq_mat([[degrees[u] * (u == v) for v in range(order)] for u in range(order)]) - matrix
    return matrix


@pytest.mark.slow
@pytest.mark.parametrize("laplacian", [False, True])
def test_every_gesture_leaves_true_answers_and_can_be_undone(lab, laplacian):
    if laplacian:
        lab.choose("matrixBox", "Laplacian matrix")
    walk, history, weighted = Walk(lab, laplacian), lab.session.document.history, 0
    start, first = native.to_data(lab.session.snapshot), history.index()
    for _ in range(150):
        if (names := list(lab.graph.points())) and walk.rng.random() < 0.35:
            lab.select(lab.graph, *set(walk.rng.choices(names, k=2)))
            lab.keys(lab.graph, "W")
            if lab.graph.focusWidget().objectName() == "weightEdit":
                fill(lab["weightEdit"], walk.rng.choice(["-1", "-1", "0", "1", "2", "0.1", "-3/2"]))
                lab.settle()
        else:
            walk.gesture()
        assert "Unexpected" not in lab.banner
        weighted += lab.session.snapshot.weighted
        if lab.graph.points():
            polynomial = drawn_matrix(lab, laplacian).charpoly()
            assert lab.inertia == polynomial_count(polynomial, 0)[::-1]
            signs = [row[2] for row in rows(lab["diagonalTable"])]
            assert tuple(map(signs.count, "−0+")) == polynomial_count(polynomial, -lab.session.snapshot.x)
    assert weighted > 100
    lab.keys(lab.tree, *["Ctrl+Z"] * (history.index() - first))
    assert native.to_data(lab.session.snapshot) == start
