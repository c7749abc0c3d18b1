"""The library as a notebook uses it."""

import doctest
import inspect
import subprocess
import sys
from fractions import Fraction
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import cograph_gui as cg
from tests import oracle

FUNCTIONS = [name for name in cg.__all__ if inspect.isfunction(getattr(cg, name))]


@pytest.mark.parametrize("name", [*FUNCTIONS, "Cotree"])
def test_each_function_has_an_example_that_runs_and_says_what_it_raises(name):
    function = getattr(cg, name)
    [example, *_] = doctest.DocTestFinder(recurse=False).find(function, name)
    results = doctest.DocTestRunner().run(example)
    assert results.attempted and not results.failed
    assert name == "Cotree" or "raises" in function.__doc__.lower()


@pytest.mark.parametrize(
    "graph", [nx.petersen_graph(), nx.path_graph(130), nx.complete_multipartite_graph(1, 2, 4)]
)
@pytest.mark.parametrize("matrix", ["adjacency", "normalized"])
def test_a_spectrum_and_its_eigenvectors_agree_with_lapack(graph, matrix):
    floats, values = (
        oracle.symmetric_floats(graph, matrix),
        np.asarray(cg.spectrum(graph, matrix, any_graph=True)),
    )
    assert np.allclose(values, np.linalg.eigvalsh(floats), rtol=0, atol=1e-10)
    vectors = cg.eigenvectors(graph, matrix, any_graph=True)
    basis = np.array([[float(vector.entries[node]) for node in graph] for vector in vectors]).T
    assert np.allclose(floats @ basis, basis * values, atol=1e-7) and np.linalg.matrix_rank(basis) == len(
        graph
    )
    assert all(isinstance(x, Fraction if v.exact else float) for v in vectors for x in v.entries.values())


def test_exact_values_and_polynomials_agree_with_sympy():
    sympy, graph = pytest.importorskip("sympy"), cg.to_networkx("K1 * (K2 + K1) + K1 * 8K1 + K2 * 2K1")
    expected = sympy.Matrix(nx.to_numpy_array(graph, dtype=int)).charpoly("x").as_expr()
    assert cg.to_sympy(cg.charpoly(graph)).as_expr() == expected
    ours = [value for value, times in cg.to_sympy(cg.spectrum(graph)).items() for _ in range(times)]
    assert all(abs((a - b).n(40)) < 1e-30 for a, b in zip(ours, sympy.real_roots(expected), strict=True))
    assert (
        cg.to_sympy(cg.family("K{p} * qK1")).subs({"p": 2, "q": 3}).expand()
        == cg.to_sympy(cg.charpoly("K2 * 3K1")).as_expr()
    )
    with pytest.raises(cg.CographError, match="No closed form"):
        cg.to_sympy(cg.spectrum("P300", any_graph=True))


def test_a_cotree_leads_back_to_the_nodes_it_came_from_and_equals_the_same_graph():
    graph = nx.complete_bipartite_graph([1, "1"], [(0, 0), None.__class__])
    tree = cg.cotree(graph)
    for back in (
        tree.to_networkx(),
        cg.to_networkx(tree, original_nodes=True),
        cg.to_networkx(graph, original_nodes=True),
    ):
        assert oracle.edge_set(back) == oracle.edge_set(graph)
    assert (
        len(
            {
                cg.cotree("a * (b + c)"),
                cg.cotree("(c + b) * a"),
                cg.cotree("a + b * c"),
                cg.cotree("b * (a + c)"),
            }
        )
        == 3
    )
    assert next(cg.census(1)) == cg.cotree("K1") != "K1"


def test_a_cotree_is_drawn_and_a_spectrum_tabled_with_names_as_text():
    script = "import cograph_gui as cg; print(ascii(cg.cotree('\"<b>\" * (x + y)')._repr_svg_()))"
    ran = subprocess.run(
        [sys.executable, "-c", script], cwd=oracle.ROOT, capture_output=True, text=True, check=True
    )
    assert "<b>" in "".join(ElementTree.fromstring(eval(ran.stdout)).itertext())
    table = ElementTree.fromstring(cg.spectrum("K3")._repr_html_())
    assert [[cell.text for cell in row] for row in table.iter("tr")] == [
        ["eigenvalue", "multiplicity", "exact form"],
        ["−1", "2", "−1"],
        ["2", "1", "2"],
    ]
    long = cg.spectrum("C101", any_graph=True)._repr_html_()
    assert "<th>count</th>" in long and "11 more" in long


def test_what_a_notebook_user_tries_first():
    assert cg.inertia(nx.to_graph6_bytes(nx.complete_graph(4))) == cg.inertia(b"C~") == (1, 0, 3)
    assert cg.count("K2", "2-2/7") == cg.count("K2", Fraction(12, 7)) and cg.diagonal("K1", "2-2/7") == {
        "v1": Fraction(12, 7)
    }
    assert cg.count_interval("K3", (-1, float("inf")), closed="neither") == 1
    with pytest.raises(cg.CographError, match=r"Which ends of \(0, 2\) are closed"):
        cg.count_interval("K3", (0, 2))
    with pytest.raises(cg.CographError, match="must be rational"):
        cg.diagonal("K3", "sqrt(2)")
