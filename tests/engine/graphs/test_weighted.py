from fractions import Fraction

import pytest

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.numbers import Rational


def listed(graph):
    return [(u, v, str(weight)) for u, v, weight in graph.entries()]


def test_weights_are_exact_and_zero_is_no_edge():
    entries = [(1, 0, 0.1), (0, 1, "1/10"), (1, 2, Fraction(-3, 2)), (0, 2, 0), (2, 2, "2,5"), (0, 3, True)]
    graph = WeightedGraph.from_entries("abcd", entries)
    assert listed(graph) == [(0, 1, "1/10"), (0, 3, "1"), (1, 2, "-3/2"), (2, 2, "5/2")]
    assert (graph.weight(2, 1), graph.weight(0, 2), graph.weight(2, 2)) == (
        Rational(-3, 2),
        0,
        Rational(5, 2),
    )
    assert listed(graph.reordered([2, 1])) == [(0, 1, "-3/2"), (0, 0, "5/2")]
    assert not graph.same_as(graph.pattern) and not graph.pattern.same_as(graph)
    assert WeightedGraph.of(graph.pattern).is_plain and not graph.is_plain
    assert listed(WeightedGraph.from_entries("ab", [], mirrored=True)) == []


@pytest.mark.parametrize(
    ("entries", "mirrored", "message"),
    [
        ([(0, 1, 2), (1, 0, 3)], False, "edge between “a” and “b” has two weights, 2 and 3"),
        ([(0, 1, 2), (1, 0, 3)], True, "not symmetric: the entry in row “a”, column “b” is 2, .* is 3"),
        ([(1, 0, 2)], True, "not symmetric: the entry in row “b”, column “a” is 2, .* is 0"),
        ([(0, 1, float("nan"))], True, "row “a”, column “b” is NaN"),
        ([(1, 1, "-inf")], False, "loop at “b” is infinite"),
        ([(0, 1, 1 + 2j)], False, "complex"),
        ([(0, 1, "1+2i")], False, "complex"),
        ([(0, 1, "heavy")], False, "“heavy”, which cannot be read"),
    ],
)
def test_an_error_names_the_entry(entries, mirrored, message):
    with pytest.raises(CographError, match=message):
        WeightedGraph.from_entries("ab", entries, mirrored)
