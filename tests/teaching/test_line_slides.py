"""The number line's slides, the sides of a point, and when interlacing is claimed."""

import random
from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figure import overlap
from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.graphs.graph import from_networkx
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.matrices import MATRICES, Matrix
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.spectra.sides import Sides
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.engine.spectra.spectrum import Eigenvalue
from cograph_gui.teaching.bisection_slides import bisection_progress
from cograph_gui.teaching.interlacing import former
from cograph_gui.teaching.line_slides import LINE_PARTS, line_slide
from tests.oracle import cotree, cotrees, dense_count, graph_by_definition, rationals, symmetric_floats
from tests.ui.driver import styled

pytestmark = pytest.mark.usefixtures("qapp")
EIGHT = "((v1 + v2) * v3 + v4) * (v5 * v6 * v7 + v8)"
NINE = Snapshot(cotree(f"{EIGHT} * v9"))


def tally(spectrum, sides):
    rows = list(enumerate(spectrum.rows))
    return tuple(sum(row.multiplicity for i, row in rows if sides[i] == side) for side in (-1, 0, 1))


@settings(max_examples=25)
@given(cotrees(8), rationals())
def test_sides_are_exact_even_for_a_point_inside_an_enclosure(tree, point):
    spectrum, graph = Solver(tree).spectrum(0), graph_by_definition(tree)
    for each in (point, *(end for row in spectrum.rows[-2:] for end in (row.low, row.middle, row.high))):
        assert tally(spectrum, Sides(spectrum, each)) == tuple(dense_count(graph, each))


def test_a_bare_bracket_around_the_point_waits_for_the_counts():
    rows = Eigenvalue(Rational(-2), Rational(-2), 1), Eigenvalue(Rational(0), Rational(1), 2)
    spectrum, half = replace(Solver(cotree("K3")).spectrum(), rows=rows), Rational(1, 2)
    known = None, Inertia(2, 0, 1), Inertia(0, 2, 1), Inertia(0, 0, 3), Inertia(1, 0, 2)
    assert [Sides(spectrum, half, signs)[1] for signs in known] == [None, 1, 0, -1, None]


def claim(before, after, matrix):
    found = former(before, after, replace(Solver(cotree("K1")).spectrum(), matrix=Matrix.named(matrix)))
    return found and str(found.claim)


@pytest.mark.parametrize("matrix", [matrix.name for matrix in MATRICES])
def test_interlacing_is_claimed_for_just_the_allowed_changes_and_is_then_true(matrix):
    for seed in range(8):
        graph = nx.gnp_random_graph(7, 0.6, seed)
        graph.add_edge(0, 1)
        fewer, thinner, both = graph.subgraph(range(6)), graph.copy(), nx.Graph(graph.subgraph(range(6)))
        thinner.remove_edge(0, 1)
        both.remove_edge(0, 1)
        cases = (fewer, ("adjacency", "seidel")), (thinner, ("laplacian", "signless")), (both, ())
        for smaller, allowed in (*cases, (graph.subgraph(range(5)), ())):
            large, small = (Snapshot(from_networkx(each)).settled() for each in (graph, smaller))
            said = claim(large, small, matrix), claim(small, large, matrix)
            assert ["deleted" in said[0], "added" in said[1]] == [matrix in allowed] * 2
            if matrix in allowed:
                old, new = (np.linalg.eigvalsh(symmetric_floats(g, matrix))[::-1] for g in (graph, smaller))
                assert all(old[:6] >= new[:6] - 1e-9) and all(new[:6] >= old[1:] - 1e-9)


def weighted(names, *entries):
    return Snapshot(WeightedGraph.from_entries(names, entries))


def test_weights_and_loops_are_compared_too():
    graph = weighted("abc", (0, 1, 2), (1, 2, -3), (2, 2, 5))
    assert claim(graph, weighted("ab", (0, 1, 2)), "seidel").startswith("c deleted")
    assert claim(graph, weighted("ab", (0, 1, 1)), "adjacency") == ""
    assert claim(graph, weighted("ab", (0, 1, 2), (0, 0, 1)), "adjacency") == ""
    assert claim(graph, weighted("abc", (1, 2, -3), (2, 2, 5)), "laplacian").startswith("Edge a–b deleted")
    for entries in ([(0, 1, 2), (2, 2, 5)], [(0, 1, 2), (1, 2, -3)], [(0, 1, 1), (1, 2, -3), (2, 2, 5)]):
        assert claim(graph, weighted("abc", *entries), "laplacian") == ""
    assert claim(graph, weighted("cba", (2, 1, 2), (1, 0, -3), (0, 0, 5)), "adjacency") is None


def words(figure):
    return " | ".join(label.text for label in figure.labels())


def assert_legible(figure):
    assert all(figure.shows(label.rect) for label in figure.labels())
    assert not any(overlap(a.rect, b.rect) for a, b in combinations(figure.labels(), 2))


def test_a_slide_shows_the_parts_that_it_names_and_no_others():
    signs = {
        "eigenvalues": "×2 |",
        "point": "above 0",
        "shift": "each eigenvalue plus x",
        "interval": "in (−1, 0]",
        "gap": "cograph",
        "values": "≈0.3801",
        "polynomial": "x⁶",
        "energy": "energy",
    }
    assert tuple(signs) == LINE_PARTS
    for part in LINE_PARTS:
        shown = words(line_slide(NINE, [part], None, 660, 300)) + " |"
        implied = {"shift": {"point"}, "values": {"eigenvalues"}}.get(part, set())
        assert {each for each, sign in signs.items() if sign in shown} == {part} | implied
        assert "root" not in shown
    assert not styled(line_slide(NINE, ["interval", "point"], None, 660, 300), "positive fill")


def test_any_choice_of_parts_is_legible():
    chooser = random.Random(1)
    for _ in range(30):
        parts = chooser.sample(LINE_PARTS, chooser.randrange(6))
        snapshot = replace(NINE, x=Rational(chooser.randrange(-30, 30), 2) ** chooser.choice([1, 1, 401]))
        assert_legible(line_slide(snapshot, parts, chooser.choice([None, Snapshot(cotree(EIGHT))]), 660, 330))


def test_the_former_spectrum_is_drawn_below_with_its_sentence():
    figure = line_slide(Snapshot(cotree(EIGHT)), ["eigenvalues"], NINE, 660, 300)
    assert len(styled(figure, "former")) == 8
    assert "v9 deleted: each new eigenvalue lies between two old ones" in words(figure)


@pytest.mark.parametrize(
    ("snapshot", "shaded", "pointed_out"),
    [
        (NINE, True, False),
        (replace(NINE, matrix=Matrix.named("seidel")), False, False),
        (Snapshot(from_networkx(nx.path_graph(4))), False, True),
        (weighted("ab", (0, 1, "1/2")), False, False),
    ],
)
def test_the_gap_is_shaded_only_for_the_adjacency_matrix_of_a_cograph(snapshot, shaded, pointed_out):
    figure = line_slide(snapshot, ["eigenvalues", "gap"], None, 660, 300)
    assert (bool(styled(figure, "shade")), "P₄" in words(figure)) == (shaded, pointed_out)


@pytest.mark.parametrize("watched", [3, 6, 8])
def test_a_short_bisection_keeps_its_answer_for_the_last_slide(watched):
    slides = [progress.figure(660, 300) for progress in bisection_progress(NINE, 7, watched)]
    assert ["0.38013" in words(slide) for slide in slides] == [False] * (watched + 1) + [True]
    assert [len(styled(slide, "probe")) for slide in slides] == [*range(watched + 1), watched]
    for slide in slides:
        assert_legible(slide)
