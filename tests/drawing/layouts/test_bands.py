"""A drawing by modules says exactly which vertices are adjacent, wherever they stand."""

import random

import pytest

from cograph_gui.drawing.layouts.graph_layout import draw_graph
from tests.oracle import cotree, deep_expression, edge_set, graph_by_definition, random_expression

SOURCES = [
    "5K5",
    "7K2 * K8",
    deep_expression(39),
    *(random_expression(order, seed) for order in (14, 27, 40, 150) for seed in range(4)),
]


@pytest.mark.parametrize("moved", [0, 3])
@pytest.mark.parametrize("source", SOURCES, ids=range(len(SOURCES)))
def test_each_edge_is_drawn_once_and_a_region_holds_only_its_own_vertices(source, moved):
    tree, rng = cotree(source), random.Random(source)
    positions = dict(zip(tree.names, draw_graph(tree, {}, False).points, strict=True))
    for name in rng.sample(list(tree.names), moved):
        positions[name] = rng.uniform(-150, 150), rng.uniform(-150, 150)
    drawing = draw_graph(tree, positions, False)
    edges = [*drawing.edges, *(edge for band in drawing.bands for edge in band.edges())]
    assert len(edges) == tree.edge_count
    assert {frozenset((tree.names[u], tree.names[v])) for u, v in edges} == edge_set(
        graph_by_definition(tree)
    )
    for region in drawing.regions:
        left, top, right, bottom = region.rect
        inside = {v for v, (x, y) in enumerate(drawing.points) if left < x < right and top < y < bottom}
        assert inside == set(region.vertices)
