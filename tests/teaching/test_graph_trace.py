"""The words and pictures of a run on a graph that is not a cograph."""

import networkx as nx
from flint import fmpq

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.graphs.graph import from_networkx
from cograph_gui.teaching.traces.choice import trace_of
from tests.any_graphs import seeded


def trace(graph, x):
    return trace_of(
        Snapshot(from_networkx(nx.relabel_nodes(graph, "abcdefghijklmnop".__getitem__)), x=fmpq(x))
    )


def test_a_pendant_step_is_worked_out():
    told = trace(nx.path_graph(4), 2).explanation(1)
    assert told.title == "Case 3a: pendant, α ≠ 0"
    assert told.lines == [
        "a is pendant: its only neighbour is b. They have α = 2 and β = 2.",
        "d(a) = α = 2",
        "d(b) = β − 1/α = 2 − 1/2 = 3/2",
        "a leaves the graph.",
    ]


def test_a_pivot_shows_every_value_that_it_changes_and_its_fill():
    found = trace(nx.cycle_graph(5), 2)
    assert (found.subject(), found.core_position) == ("core of 5 · 5 vertices · 5 edges", 0)
    assert found.fill(1) == [("b", "e")] and "Fill" in found.explanation(1).outcome
    frame = found.picture(1)
    assert frame.pair == ("a",) and frame.mark("a") == "leaving"
    assert [frame.values[name] for name in "abcde"] == [2, fmpq(3, 2), 2, 2, fmpq(3, 2)]


def test_every_moment_has_its_picture_its_words_and_its_rule():
    for number, graph in enumerate(seeded(4, 12)):
        found = trace(graph, number % 3)
        for position in range(1, len(found) + 1):
            (row,) = found.rules_in_use(position)
            assert found.rules.rows[row][0] == found.case(position)
            assert found.case(position) in found.explanation(position).title.lower()
            assert set(found.picture(position).pair) <= set(found.picture(position).forest.names)
        assert list(found.picture(len(found)).values.values()) == found.diagonal
        assert "Done" in found.explanation(len(found)).outcome
