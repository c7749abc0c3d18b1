import math

import pytest

from cograph_gui.drawing.figures.tree_figure import tree_figure
from cograph_gui.drawing.figures.tree_placement import place_tree
from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.layouts.edge_routes import point_on
from cograph_gui.engine.graphs.kinds import LEAF
from tests.oracle import cotree, deep_expression, random_expression
from tests.ui.driver import styled


def gap(point, leaf):
    spine = leaf.half_width - leaf.half_height
    return math.hypot(max(0, abs(point.real - leaf.x) - spine), point.imag - leaf.y) - leaf.half_height


@pytest.mark.parametrize("size", [(528, 405), (330, 190), (600, 150)])
def test_no_edge_crosses_a_leaf(qapp, size):
    sources = [random_expression(order, seed) for order in (9, 16, 22, 40) for seed in (0, 1, 5, 7)]
    named = [source.replace("v", "Student") for source in sources[::3]]
    for source in ("K12", deep_expression(19), *sources, *named):
        placement = place_tree(frame := Frame(cotree(source)), *size)
        for edge in (line for lines in styled(tree_figure(frame, placement), "edge") for line in lines.lines):
            along = [point_on(edge, step / 20) for step in range(21)]
            for leaf in (spot for spot in placement.spots if spot.kind == LEAF):
                if min(gap(along[0], leaf), gap(along[-1], leaf)) > 0.1:  # it is not this leaf's own edge
                    assert min(gap(point, leaf) for point in along) > -0.5, source
