"""Positions stay where floats can tell neighbouring places apart."""

import math
from itertools import combinations

import pytest

from cograph_gui.document.commands import add_vertex
from cograph_gui.document.positions import REACH, bounded, free_place, within_reach
from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.layouts.graph_layout import draw_graph, fit
from tests.oracle import cotree

FAR = [(1e18, 1e18), (-1.7e308, 1.7e308), (math.inf, 0.0), (math.nan, math.nan), (REACH, -REACH)]


def in_reach(points):
    return all(abs(c) <= REACH for point in points for c in point)


@pytest.mark.parametrize("point", FAR)
def test_a_place_is_found_beside_any_point(point):
    taken = {point, bounded(point)}
    for _ in range(20):
        place = free_place(point, taken)
        assert place not in taken and in_reach([place])
        taken.add(place)


@pytest.mark.parametrize("point", FAR)
def test_a_vertex_added_on_a_far_one_gets_a_place_of_its_own(point):
    placed = add_vertex(Snapshot(cotree("a + b"), {"a": point, "b": (0.0, 0.0)}), point).placed
    assert "v1" in placed and in_reach(placed.values()) and len(set(placed.values())) == len(placed)


def test_ordinary_positions_are_left_alone():
    for positions in (
        {},
        {"a": (5.0, 5.0)},
        {"a": (0.0, 0.1), "b": (0.3, 0.2)},
        {"a": (0, 0), "b": (9e4, 1)},
    ):
        assert within_reach(positions) is positions


@pytest.mark.parametrize(("origin", "size"), [(4e6, 50), (0, 1e14), (0, 1e-300), (9e14, 1)])
def test_a_picture_out_of_reach_keeps_its_shape(origin, size):
    corners = {"a": (0, 0), "b": (4, 0), "c": (4, 3)}
    drawn = within_reach({name: (origin + x * size, origin + y * size) for name, (x, y) in corners.items()})
    sides = [math.dist(drawn[u], drawn[v]) for u, v in ("ab", "bc", "ac")]
    assert in_reach(drawn.values()) and sides[0] > 50
    assert [5 * side / sides[2] for side in sides] == pytest.approx([4, 3, 5])


@pytest.mark.parametrize("point", FAR[:4])
def test_a_stray_does_not_shrink_the_others_to_a_dot(point):
    positions = {"a": (0.0, 0.0), "b": (100.0, 0.0), "c": (0.0, 100.0), "d": point}
    drawing = draw_graph(cotree("a * (b + c + d + e)"), positions)
    shown = list(map(fit(drawing, 400, 400).to_screen, drawing.points))
    assert all(0 < c < 400 for at in shown for c in at)
    assert min(math.dist(*pair) for pair in combinations(shown, 2)) > 30
