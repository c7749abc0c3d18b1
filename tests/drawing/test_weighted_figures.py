"""Pictures of weighted graphs: every number can be read, and is nearest to its own edge or vertex."""

import random
from itertools import combinations

import networkx as nx
import pytest

from cograph_gui.drawing.figure import Disc, around, overlap
from cograph_gui.drawing.figures.graph_figure import whole_graph
from cograph_gui.drawing.layouts.graph_layout import draw_graph
from cograph_gui.drawing.output import painted_files, tikz
from cograph_gui.engine.graphs.weighted import WeightedGraph

pytestmark = pytest.mark.usefixtures("qapp")


def picture(graph, choices, loops=0):
    rng = random.Random(len(graph))
    pairs = [*graph.edges, *((v, v) for v in range(loops))]
    entries = [(u, v, rng.choice(choices)) for u, v in pairs]
    content = WeightedGraph.from_entries([f"v{v + 1}" for v in range(len(graph))], entries)
    return whole_graph(draw_graph(content, {}), 420, 420), [weight for _, _, weight in entries]


def numbers(figure):
    return sorted(each.text.replace("−", "-") for each in figure.labels() if each.style.endswith("weight"))


@pytest.mark.parametrize(
    "graph",
    [nx.empty_graph(2), nx.complete_graph(7), nx.petersen_graph(), nx.path_graph(12), nx.karate_club_graph()],
    ids=len,
)
def test_an_export_writes_every_weight_clear_of_everything_else(graph):
    figure, weights = picture(graph, ["2", "-3/2", "17", "1/3"], loops=2)
    assert numbers(figure) == sorted(weights)
    assert not any(overlap(a.rect, b.rect) for a, b in combinations(figure.labels(), 2))
    discs = [around(*shape[:3]) for shape in figure.shapes if isinstance(shape, Disc)]
    written = [label.rect for label in figure.labels() if label.style.endswith("weight")]
    assert all(figure.shows(rect) and not any(overlap(rect, disc) for disc in discs) for rect in written)


def test_decimals_stay_decimals_and_a_rounded_weight_says_so():
    figure, _ = picture(nx.cycle_graph(12), ["0.1", "-0.5", "0.123456789"])
    assert set(numbers(figure)) == {"0.1", "-0.5", "≈0.1235"}
    assert "{0.1}" in tikz.document(figure) and "−0.5".encode() in painted_files.to_svg(figure)


@pytest.mark.parametrize(
    "graph, choices, note",
    [(nx.path_graph(40), [1, -1], "no number is 1, or −1"), (nx.complete_graph(20), [2, 3], "not written")],
)
def test_a_large_picture_says_what_it_leaves_out(graph, choices, note):
    figure, _ = picture(graph, choices)
    assert not numbers(figure) and any(note in label.text for label in figure.labels())
