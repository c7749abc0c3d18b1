"""Expressions with paths and cycles, against the same graphs built in networkx."""

import json
import random

import networkx as nx
import pytest
from flint import fmpq

from cograph_gui.document import commands
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graphs import families, pruning
from cograph_gui.engine.graphs.graph import to_networkx
from cograph_gui.engine.graphs.pruning import pruning_of
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.formats.files import native
from cograph_gui.formats.notations.expression import read_expression
from tests import oracle
from tests.any_graphs import core_order

ATOMS = {"P4": nx.path_graph(4), "P6": nx.path_graph(6), "C5": nx.cycle_graph(5), "C_6": nx.cycle_graph(6)}
PLAIN = {"K1": nx.empty_graph(1), "K3": nx.complete_graph(3), "2K1": nx.empty_graph(2)}


def expression(rng, depth, atoms=ATOMS):
    """Text with a path or a cycle in it, and its graph with the vertices in the order of the text."""
    if depth == 0:
        return rng.choice(list(atoms.items()))
    text, graph = expression(rng, depth - 1, atoms)
    choice = rng.randrange(7)
    if choice < 2:
        return [f"~({text})", f"({text})^c"][choice], nx.complement(graph)
    if choice == 2:
        return f"2({text})", nx.disjoint_union(graph, graph)
    parts = [(text, graph), expression(rng, rng.randrange(depth), rng.choice([ATOMS, PLAIN, PLAIN]))]
    (left, first), (right, second) = rng.sample(parts, 2)
    graph = nx.disjoint_union(first, second)
    if choice < 5:
        graph.add_edges_from((u, v) for u in first for v in range(len(first), len(graph)))
    return f"({left}) {'*' if choice < 5 else '+'} ({right})", graph


def reopened(snapshot):
    return native.read("".join(native.write(snapshot)))


@pytest.mark.parametrize("seed", range(60))
def test_an_expression_is_its_graph_and_is_answered_and_saved_as_that(seed):
    text, graph = expression(random.Random(seed), seed % 5)
    snapshot = read_expression(text).settled()
    content = snapshot.content
    assert (content.order, content.edge_count) == (len(graph), len(graph.edges))
    assert content.degrees.tolist() == [graph.degree(v) for v in range(len(graph))]
    assert oracle.edge_set(content) == oracle.edge_set(graph)
    assert oracle.is_induced_path(to_networkx(content), snapshot.p4)
    assert len(pruning_of(content).core) == core_order(graph)
    for matrix in (Matrix.ADJACENCY, Matrix.named("laplacian"), Matrix.named("seidel")):
        assert Solver(content, matrix).count(fmpq(1)) == oracle.dense_count(graph, 1, matrix)
    assert reopened(snapshot).content.same_as(content)


@pytest.mark.parametrize("text", ['hub * C6 + K2 * "P6" + v3', "(" * 2100 + "P4" + " * K1) + K1)" * 1050])
def test_names_and_deep_nests_are_saved(text):
    snapshot = read_expression(text)
    assert reopened(snapshot).content.same_as(snapshot.content)


def test_the_edges_of_a_join_are_not_listed():
    content = read_expression("K20000 * C5").settled().content
    assert content.edge_count == 20_000 * 19_999 // 2 + 100_005
    # The clique gives −1, the cycle keeps its four other eigenvalues, and the quotient adds one of each sign.
    assert Solver(content).count(fmpq(-1)) == (3, 19_999, 3)
    assert sum(row.multiplicity for row in Solver(content).spectrum().rows if row.factor) == 20_005
    with pytest.raises(LimitError, match="Too many edges"):
        _ = content.codes


def test_a_huge_core_is_refused_by_its_size():
    with pytest.raises(LimitError, match="core of 14,001 vertices"):
        Solver(read_expression("K3 * (P7000 * ~C7000 + 5K1) + P9").content)


def test_a_small_core_under_many_edges_is_still_checked(monkeypatch):
    monkeypatch.setattr(pruning, "MAX_REDUCED_EDGES", 0)
    content = read_expression("K1 * (K1 + K1 * (K1 + K1 * C5))").content
    assert Solver(content).count(fmpq(0)) == oracle.dense_count(to_networkx(content), 0)


def test_only_an_expression_with_a_path_needs_version_2():
    typed = read_expression("K1 * C6").settled()
    renamed = commands.replaced(typed, commands.rename(typed, "v1", "hub").content, {})
    saved = [json.loads("".join(native.write(each))) for each in (typed, renamed, read_expression("K1 * C4"))]
    assert [data["version"] for data in saved] == [2, 1, 1] and saved[0]["expression"] == "K1 * C6"


def test_the_sample_opens():
    content = native.read((oracle.DATA / "version-2-expression.cograph").read_text()).content
    assert (content.order, content.edge_count) == (13, 6 + 6 + 11)
    assert (content.names[0], content.names[1], content.names[-1]) == ("hub", "v1", "P6")


@pytest.mark.parametrize("data", [{"tree": ["P6 * C5"]}, {"vertices": ["P6", "C5"], "neighbours": ["1", ""]}])
def test_a_bare_name_in_version_1_is_a_vertex(data):
    content = native.read(json.dumps({"format": "cograph-lab", "version": 1, **data})).content
    assert (tuple(content.names), content.edge_count) == (("P6", "C5"), 1)


@pytest.mark.parametrize("damaged", [5, "", "C5 *", None])
def test_a_damaged_expression_is_named(damaged):
    with pytest.raises(CographError, match="expression"):
        native.read(json.dumps({"format": "cograph-lab", "version": 2, "expression": damaged}))


@pytest.mark.parametrize("order", range(3, 8))
def test_the_families_are_the_graphs_of_their_names(order):
    build = {family.name: family.build for family in families.FAMILIES}
    assert oracle.edge_set(build["Path"](order)) == oracle.edge_set(nx.path_graph(order))
    assert oracle.edge_set(build["Cycle"](order)) == oracle.edge_set(nx.cycle_graph(order))
    assert oracle.edge_set(build["Wheel"](order)) == oracle.edge_set(nx.wheel_graph(order + 1))
    assert nx.is_tree(to_networkx(build["Random tree"](order, order)))
