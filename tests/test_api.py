import doctest
from fractions import Fraction

import networkx as nx
import pytest

import cograph_gui
from cograph_gui import api
from tests.oracle import ROOT, dense_count, is_induced_path


def test_networkx_graphs_go_in_and_their_own_nodes_come_out():
    graph = nx.relabel_nodes(nx.complete_multipartite_graph(1, 2, 3), lambda v: (v, "node"))
    assert cograph_gui.count(graph, Fraction(-3, 2)) == dense_count(graph, "-3/2")
    assert set(cograph_gui.diagonal(graph, 1)) == set(graph)
    assert {step.k for step in cograph_gui.steps(graph)} < set(graph)
    assert nx.is_isomorphic(cograph_gui.to_networkx(cograph_gui.cotree(graph)), graph)


def test_each_closed_form_of_degree_two_can_be_counted_at():
    rows = cograph_gui.spectrum("2K{1,2} + K2 * 2K1").eigenvalues
    assert [cograph_gui.count("2K{1,2} + K2 * 2K1", row.exact).equal for row in rows] == [1, 2, 1, 3, 2, 1]
    assert cograph_gui.count_interval(nx.cycle_graph(5), r"[\frac{-1+\sqrt5}{2}, 2)", any_graph=True) == 2
    with pytest.raises(cograph_gui.CographError, match="must be rational"):
        cograph_gui.diagonal("K2", "sqrt(2)")


def test_any_matrix_has_a_polynomial_and_an_energy():
    assert cograph_gui.charpoly("K2", matrix="alpha=1/3") == [1, Fraction(-2, 3), Fraction(-1, 3)]
    found = cograph_gui.spectrum("K{2,5}", matrix="randic")  # −1, 0 and 1, and Kn has energy 2
    assert (found.energy, found.borderenergetic) == ((2, 2), True)


def test_a_non_cograph_gives_its_p4():
    graph = nx.petersen_graph()
    assert not cograph_gui.is_cograph(graph) and is_induced_path(graph, cograph_gui.find_p4(graph))
    with pytest.raises(cograph_gui.NotACographError, match="induced path"):
        cograph_gui.inertia(graph)


def test_a_float_means_the_decimal_it_prints_as():
    assert cograph_gui.diagonal("a", 0.1) == {"a": Fraction(1, 10)}
    with pytest.raises(cograph_gui.CographError):
        cograph_gui.count("K2", float("nan"))


def test_every_public_name_exists_and_is_listed_in_the_manual():
    manual = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    assert cograph_gui.__all__ == api.__all__
    assert [name for name in api.__all__ if f"`{name}" not in manual or not getattr(cograph_gui, name)] == []


def test_the_examples_in_the_manual_give_what_it_says():
    for result in (
        doctest.testfile(str(ROOT / "docs" / "api.md"), module_relative=False, encoding="utf-8"),
        doctest.testmod(cograph_gui),
    ):
        assert result.attempted and not result.failed
