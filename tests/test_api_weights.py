"""Weights, signs and whole matrices in Python and on the command line."""

import json
import warnings
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import cograph_gui as cg
from cograph_gui.cli import main

SIGNED = "source,target,sign\na,b,1\nb,c,1\na,c,-1\n"
ROWS = [[2, -1, 0], [-1, 0.1, 0.5], [0, 0.5, 0]]
POLYNOMIAL = [1, Fraction(-21, 10), Fraction(-21, 20), Fraction(1, 2)]


def triangle(attribute="weight", kind=nx.Graph):
    return kind([("a", "b", {attribute: 1}), ("b", "c"), ("a", "c", {attribute: -1})])


def sparse(rows):
    return pytest.importorskip("scipy.sparse").csr_array(rows)


def symbolic(rows):
    return pytest.importorskip("sympy").Matrix(rows)


@pytest.mark.parametrize("make", [np.array, lambda rows: np.array(rows, np.float32), sparse, symbolic])
def test_a_matrix_is_answered_as_it_is(make):
    matrix = make(ROWS)
    assert cg.charpoly(matrix) == POLYNOMIAL
    assert (cg.inertia(matrix), cg.count(matrix, 1), cg.count_interval(matrix, "(0, 3)")) == (
        (2, 0, 1),
        (2, 0, 1),
        2,
    )
    assert np.allclose(
        [float(row.value) for row in cg.spectrum(matrix).eigenvalues], np.linalg.eigvalsh(ROWS)
    )
    assert cg.diagonal(matrix) == {0: 2, 1: Fraction(-1, 8), 2: 2}
    assert [step[:3] for step in cg.steps(matrix)] == [("3a", 0, 1), ("3b", 2, 1)]


@pytest.mark.parametrize("make", [np.array, sparse, symbolic])
@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([[0, 1, 2], [1, 0, 3]], "not square: it has 2 rows and 3 columns"),
        ([[0, 1], [2, 0]], "not symmetric: the entry in row “0”, column “1” is 1"),
        ([[0, 1], [0, 0]], "not symmetric"),
        ([[float("nan"), 1], [1, 0]], "row “0”, column “0” is NaN"),
        ([[0, 1], [1, float("-inf")]], "row “1”, column “1” is infinite"),
        ([[0, 1j], [1j, 0]], "complex"),
    ],
)
def test_what_is_no_symmetric_matrix_is_refused_by_its_entry(make, rows, cause):
    with pytest.raises(cg.CographError, match=cause):
        cg.inertia(make(rows))


def test_a_matrix_of_zeros_and_ones_is_a_graph_with_every_matrix():
    path = nx.path_graph(4)
    assert cg.charpoly(nx.to_numpy_array(path, dtype=bool), "distance") == cg.charpoly(
        "P4", "distance", any_graph=True
    )
    assert cg.inertia(np.zeros((0, 0))) == (0, 0, 0) and cg.inertia(np.diag([3, 0, -1])) == (1, 1, 1)
    with pytest.raises(cg.CographError, match="distance matrix takes no weights"):
        cg.inertia(2 * nx.to_numpy_array(path), "distance")


@pytest.mark.parametrize(
    ("graph", "name"), [(triangle(), "weight"), (triangle("sign"), "sign"), (SIGNED, "weight")]
)
def test_weights_are_kept_on_request_and_otherwise_dropped_with_a_warning(graph, name):
    with warnings.catch_warnings(action="error"):
        assert cg.charpoly(graph, "laplacian", weight=name) == [1, -6, 9, -4]
        assert cg.inertia(graph, weight=name) == (2, 0, 1)
    with pytest.warns(cg.CographWarning, match=f'Dropped the .* of 1 edge.*weight="{name}"') as caught:
        assert cg.inertia(graph) == (1, 0, 2)
    assert [warning.filename for warning in caught] == [__file__]


def test_each_loss_warns_and_a_plain_graph_does_not():
    with pytest.warns(cg.CographWarning) as caught:
        cg.cotree(nx.MultiDiGraph([(0, 1), (0, 1), (1, 1)]))
    assert [str(w.message).split(".")[0] for w in caught] == [
        "Dropped the direction of 2 edges",
        "Dropped 1 repeated edge",
        "Dropped 1 loop",
    ]
    with pytest.warns(cg.CographWarning, match="No edge has the attribute “weight”"):
        cg.inertia(triangle("sign"), weight="weight")
    with warnings.catch_warnings(action="error"):
        assert cg.inertia(nx.Graph([(0, 1, {"weight": 1.0, "colour": "red"})])) == cg.inertia("K2")
    with pytest.raises(cg.CographError, match="two weights, 2 and 3"):
        cg.inertia(nx.MultiGraph([(0, 1, {"weight": 2}), (0, 1, {"weight": 3})]), weight="weight")


def test_a_file_is_read_with_its_weights(tmp_path):
    (path := tmp_path / "w.csv").write_text("source,target,weight\na,b,0.1\nb,b,-2\n")
    [graph] = cg.read(path, weight="w")
    assert sorted(graph.edges(data="w")) == [("a", "b", Fraction(1, 10)), ("b", "b", -2)]


def test_the_commands_follow_the_weights_and_the_matrix(tmp_path, capsys):
    def answer(*words):
        assert main([*words, "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    (path := tmp_path / "sign.csv").write_text(SIGNED)
    assert answer("charpoly", str(path), "--weights", "--matrix", "laplacian")["coefficients"] == [
        1,
        -6,
        9,
        -4,
    ]
    info = answer("info", str(path), "--weights")
    assert (info["cograph"], info["weighted"], info["core"], info["inertia"]["positive"]) == (
        True,
        True,
        0,
        2,
    )
    run = answer("steps", "K2", "--matrix", "laplacian", "--x", "1")
    assert run["steps"][0]["w"] == "-1" and run["diagonal"] == {"v1": "6", "v2": "1/2"}
    assert cg.diagonal("K2", 1, matrix="laplacian") == {"v1": 6, "v2": Fraction(1, 2)}
