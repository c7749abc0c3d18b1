"""The census of any list, against dense exact computation on every graph of up to six vertices."""

import random
from collections import defaultdict
from fractions import Fraction
from functools import cache

import networkx as nx
import numpy as np
import pytest
from flint import fmpq

import cograph_gui as cg
from cograph_gui.engine.census.batch import Batch
from cograph_gui.engine.graphs.graph import from_networkx
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval, from_float, parse_point
from cograph_gui.formats.notations.graph6 import as_bitsets
from tests import oracle

ATLAS = nx.graph_atlas_g()[1:209]
every_matrix = pytest.mark.parametrize("name", oracle.MATRICES)


def code(graph, sparse=False):
    return (nx.to_sparse6_bytes if sparse else nx.to_graph6_bytes)(graph, header=False).decode().strip()


@cache
def polynomials(name):
    """Some lines are sparse6, and the order is shuffled."""
    graphs = [graph for graph in ATLAS if nx.is_connected(graph) or not oracle.needs_connected(name)]
    random.Random(1).shuffle(graphs)
    return {code(g, i % 3 == 0): (g, oracle.dense(g, name).charpoly()) for i, g in enumerate(graphs)}


def check(name, holds, *where, **filters):
    known = polynomials(name)
    expected = [line for line, (graph, polynomial) in known.items() if holds(graph, polynomial)]
    assert list(cg.census(known, *where, matrix=name, **filters)) == expected
    return expected


@pytest.mark.slow
@every_matrix
def test_counts_at_points_and_in_intervals(name):
    for text in ("0", "-1", "2", "1/2", "(1+sqrt(5))/2"):
        at = parse_point(text)
        check(name, lambda g, p, at=at: oracle.polynomial_count(p, at)[1] >= 1, multiplicity=f"{text}>=1")
    check(name, lambda g, p: oracle.polynomial_count(p, 0) == (2, 1, 2), inertia=(2, 1, 2))
    check(name, lambda g, p: sum(oracle.polynomial_count(p, 1)[:2]) < 3, interval="(-inf,1]<3")

    def half_below_the_mean_degree(graph, _):
        below = Interval(fmpq(0), fmpq(2 * graph.size(), len(graph)), True, False)
        return 2 * oracle.dense_count_in(graph, below, name) >= len(graph)

    check(name, half_below_the_mean_degree, interval="[0,2m/n)>=n/2")


@every_matrix
def test_integral_graphs_and_cospectral_classes(name):
    assert check(
        name, lambda g, p: all(f.degree() == 1 and (f[0] / f[1]).q == 1 for f, _ in p.factor()[1]), "integral"
    )
    classes = defaultdict(list)
    for line, (_, polynomial) in polynomials(name).items():
        classes[str(polynomial)].append(line)
    assert list(cg.cospectral_classes(polynomials(name), matrix=name)) == [
        c for c in classes.values() if c[1:]
    ]
    check(name, lambda g, p: len(classes[str(p)]) > 1 and nx.is_connected(g), "cospectral", "connected")


def test_shapes_and_energy():
    from networkx.algorithms.threshold import is_threshold_graph

    assert len(check("adjacency", lambda g, _: is_threshold_graph(g), "threshold")) == 63
    assert len(check("adjacency", lambda g, _: nx.is_connected(g), "connected")) == 143
    flat = check("adjacency", lambda g, _: len(g) > 1 and g.size() in (0, len(g) * (len(g) - 1) / 2), depth=1)
    assert len(flat) == 10

    def border(graph, _):
        n = len(graph)
        return abs(oracle.dense_energy(graph, "laplacian") - 2 * n + 2) < 1e-9 and 2 * graph.size() < n * (
            n - 1
        )

    assert check("laplacian", border, "borderenergetic")


@pytest.mark.parametrize("name", ["adjacency", "normalized", "distance"])
@pytest.mark.parametrize("side", ["max", "min"])
def test_extremes_agree_with_lapack(name, side):
    measures = {
        "energy": lambda v: np.abs(v - v.mean()).sum(),
        "spread": lambda v: v[0] - v[-1],
        "smallest-positive": lambda v: v[v > 1e-9].min() if (v > 1e-9).any() else None,
        "eigenvalue=2": lambda v: v[1] if len(v) > 1 else None,
        "sum=3": lambda v: v[:3].sum() if len(v) > 2 else None,
        "multiplicity": lambda v: (np.abs(v[:, None] - v) < 1e-9).sum(axis=1).max(),
        "distinct": lambda v: 1 + (np.diff(v) < -1e-9).sum(),
    }
    spectra = {
        line: np.linalg.eigvalsh(oracle.symmetric_floats(g, name))[::-1]
        for line, (g, _) in polynomials(name).items()
    }
    for quantity, measure in measures.items():
        values = {line: value for line, each in spectra.items() if (value := measure(each)) is not None}
        best = (max if side == "max" else min)(values.values())
        found = cg.extremal(spectra, matrix=name, **{side: quantity})
        assert list(found.graphs) == [line for line, value in values.items() if abs(value - best) < 1e-9], (
            quantity
        )
        assert found.proved and abs(float(found.value) - best) < 1e-9


@pytest.mark.parametrize("compiled_from", [1, 10**6])
def test_the_cographs_of_an_order_answer_as_their_list_does(monkeypatch, compiled_from, order=7):
    monkeypatch.setattr("cograph_gui.engine.census.search.COMPILE_FROM_GRAPHS", compiled_from)
    trees = list(cg.census(order))
    for filters in [{"interval": "(0,n/3]>=3"}, {"multiplicity": "-1>=m/n", "interval": "[n-m,1)<=4"}]:
        ours, listed = (list(map(cg.expression, cg.census(graphs, **filters))) for graphs in (order, trees))
        assert ours == listed and 0 < len(ours) < len(trees)
    ours, listed = (cg.extremal(graphs, "connected", max="sum=3") for graphs in (order, trees))
    assert ours[1:] == listed[1:] and len(ours.graphs) == len(listed.graphs)


def test_a_class_has_two_members_that_pass_and_are_not_isomorphic():
    assert list(cg.cospectral_classes(7, "threshold", "cospectral")) == []
    star = nx.star_graph(4)
    assert list(cg.cospectral_classes([star, nx.relabel_nodes(star, {0: 9}), "K{1,4}"])) == []
    large = ["K{1,4} + P30", "K3", "C4 + K1 + P30"]
    assert list(cg.census(large, "cospectral")) == large[::2]


def test_large_graphs_keep_their_places_and_a_bad_one_is_named():
    with pytest.warns(cg.CographWarning, match="Graph 2"):
        found = list(
            cg.census(
                ["K40", "K3 * (", b"Bw\n", nx.cycle_graph(40), "K{9,36}", "2C40"], "connected", "integral"
            )
        )
    assert found == ["K40", b"Bw\n", "K{9,36}"]
    assert cg.extremal(["K5", "K{9,36}", "K19", "C50"], max="eigenvalue=1")[:2] == (("K{9,36}", "K19"), "18")


def test_an_eigenvalue_that_floats_cannot_tell_from_the_point_is_not_taken_for_it():
    """The radius places the point among them, and the product rule refuses to call them equal."""
    graph = nx.gnp_random_graph(30, 0.5, 1)
    batch = Batch(from_networkx(graph).adjacency()[None].astype(np.uint8), Matrix.ADJACENCY)
    polynomial = oracle.dense(graph).charpoly()
    for index, (low, high) in enumerate(batch.enclosures[0].tolist()):
        assert [oracle.polynomial_count(polynomial, from_float(end))[0] for end in (low, high)] == [
            index,
            index + 1,
        ]
        near = Fraction((low + high) / 2).limit_denominator(3_000_000)
        below, through = batch.ranks(point := fmpq(near.numerator, near.denominator))
        true = oracle.polynomial_count(polynomial, point)[0]
        assert below[0] <= true <= below[1] and through[0] <= true <= through[1]


def test_sparse6_lines_are_read_in_batches_as_networkx_reads_them():
    graphs = [nx.gnm_random_graph(4 + seed % 29, seed % 40, seed) for seed in range(300)]
    lines = [code(graph, True) for graph in graphs] + [
        code(nx.MultiGraph(e), True) for e in ([(0, 3), (1, 2), (2, 2)], [(0, 1), (0, 1), (2, 3)])
    ]
    read = {}
    for places, rows in as_bitsets(lines):
        read |= dict(zip(places, Batch.from_bitsets(rows, Matrix.ADJACENCY).adjacency.tolist(), strict=True))
    assert read == {place: nx.to_numpy_array(graph).tolist() for place, graph in enumerate(graphs)}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(0,1]", "needs an ="),
        ("(0,m/2n]=1", "two ways"),
        ("(0,k]=1", "“k”"),
        ("(2,1]=1", "greater"),
        ("(0,1]>=x", "“x”"),
    ],
)
def test_a_condition_that_cannot_be_read_says_why(text, cause):
    with pytest.raises(cg.CographError, match=cause):
        cg.census(4, interval=text)
