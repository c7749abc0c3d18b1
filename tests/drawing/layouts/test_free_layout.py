"""Where the vertices of a graph with no cotree go."""

import math
from itertools import combinations

import networkx as nx
import pytest

from cograph_gui.drawing.layouts.graph_layout import draw_graph, fit
from cograph_gui.engine.graphs.graph import from_networkx
from tests.any_graphs import atlas, seeded


def places(graph, positions=None):
    """On a canvas of the usual size."""
    drawing = draw_graph(from_networkx(graph), positions or {})
    return dict(zip(graph, map(fit(drawing, 412, 400).to_screen, drawing.points), strict=True))


def shuffled(graph):
    result = nx.empty_graph(sorted(graph, key=lambda v: v * 7 % 11))
    result.add_edges_from(graph.edges)
    return result


def crossings(graph):
    at = {v: complex(*point) for v, point in places(graph).items()}

    def straddles(edge, other):
        sides = [((at[v] - at[edge[0]]) / (at[edge[1]] - at[edge[0]])).imag for v in other]
        return sides[0] * sides[1] < -1e-9

    return sum(straddles(e, f) and straddles(f, e) for e, f in combinations(graph.edges, 2))


def test_a_short_path_is_a_line_in_its_own_order():
    at = places(shuffled(nx.path_graph(6)))
    assert len({y for _, y in at.values()}) == 1
    assert sorted(at, key=at.get) in ([*range(6)], [*range(5, -1, -1)])


@pytest.mark.parametrize("order", [5, 6, 11])
def test_a_cycle_is_a_regular_polygon_and_a_wheel_has_its_hub_in_the_middle(order):
    cycle, wheel = shuffled(nx.cycle_graph(order)), shuffled(nx.wheel_graph(order + 1))
    for graph, edges in ((cycle, cycle.edges), (wheel, wheel.edges(0))):
        at = places(graph)
        lengths = [math.dist(at[u], at[v]) for u, v in edges]
        assert max(lengths) - min(lengths) < 0.1 and crossings(graph) == 0


def test_trees_and_grids_have_no_crossings_and_the_petersen_graph_has_its_five():
    trees = [nx.random_labeled_tree(order, seed=seed) for order in (9, 14, 20, 30) for seed in range(4)]
    assert [crossings(graph) for graph in (*trees, nx.path_graph(40), nx.grid_2d_graph(4, 5))] == [0] * 18
    assert crossings(shuffled(nx.petersen_graph())) == 5


def test_no_two_vertices_touch():
    for graph in (*atlas(6)[2::3], *seeded(3, 16), nx.karate_club_graph()):
        assert min(math.dist(*pair) for pair in combinations(places(graph).values(), 2)) > 24, graph.edges


def test_the_users_own_places_win():
    positions = {str(v): (10.0 * v, float(v * v)) for v in range(6)}
    assert draw_graph(from_networkx(nx.path_graph(6)), positions).points == list(positions.values())
    del positions["2"]
    points = draw_graph(from_networkx(nx.path_graph(6)), positions).points
    assert points[:2] + points[3:] == list(positions.values())
