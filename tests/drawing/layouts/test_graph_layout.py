import math

import pytest

from cograph_gui.document.commands import rename
from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figures.graph_figure import graph_figure
from cograph_gui.drawing.figures.graph_geometry import geometry
from cograph_gui.drawing.layouts.graph_layout import adjacency_cells, draw_graph, fit
from cograph_gui.drawing.layouts.rings import ring
from tests.oracle import WORKED, cotree, graph_by_definition, random_expression


def along(curve, share):
    start, end = complex(*curve[:2]), complex(*curve[2:4])
    control = complex(*curve[4:]) if len(curve) > 4 else (start + end) / 2
    point = (1 - share) ** 2 * start + 2 * share * (1 - share) * control + share**2 * end
    return point.real, point.imag


@pytest.mark.parametrize("order", [3, 6, 9, 13, 18, 24, 40])
def test_no_edge_of_the_default_layout_passes_behind_a_vertex(qapp, order):
    for source in (f"K{order}", random_expression(order, order)):
        drawing = draw_graph(cotree(source), {})
        shape = geometry(drawing, fit(drawing, 414, 420))
        for edge, curve in shape.curves.items():
            others = [point for vertex, point in enumerate(shape.points) if vertex not in edge]
            assert (
                min(math.dist(along(curve, i / 60), point) for i in range(61) for point in others)
                > shape.radius
            )


def test_modules_sit_closer_together_than_their_neighbours_on_the_ring():
    points = ring(cotree("3K3"))
    gaps = [math.dist(points[v - 1], points[v]) for v in range(9)]
    assert min(gaps[::3]) > max(gap for v, gap in enumerate(gaps) if v % 3)


def test_the_adjacency_pattern_is_the_adjacency_matrix():
    tree = cotree(random_expression(150, 1))
    graph = graph_by_definition(tree)
    assert list(adjacency_cells(tree).cells) == [graph.has_edge(u, v) for u in tree.names for v in tree.names]


@pytest.mark.parametrize("sides", [(2, 3), (3, 3), (1, 5), (4, 7)])
def test_a_complete_bipartite_graph_is_two_rows(sides):
    heights = [y for _, y in draw_graph(cotree(f"K{{{sides[0]},{sides[1]}}}"), {}).points]
    assert heights == [min(heights)] * sides[0] + [max(heights)] * sides[1] and min(heights) < max(heights)


@pytest.mark.parametrize("name", ["Alice", "Wolfgang Amadeus"])
@pytest.mark.parametrize("source", ["K{2,3}", "K5", WORKED, "K12", "K2 * 7K2"])
def test_one_long_name_leaves_the_other_vertices_as_they_were(qapp, source, name):
    tree = cotree(source)
    for vertex in range(tree.order):
        drawing = draw_graph(rename(Snapshot(tree), tree.names[vertex], name).content, {})
        shape = geometry(drawing, fit(drawing, 414, 405))
        assert shape.radius >= 12 and shape.glyphs.name_style
        assert {label.text for label in graph_figure(shape, 414, 405).labels()} == set(drawing.names)
