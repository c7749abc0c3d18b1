"""Corners of the formats that programs write, against their specifications and against those programs."""

import json
import shutil
import subprocess

import networkx as nx
import pytest

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.graph import Graph, to_networkx
from cograph_gui.formats.reading import read_pasted
from cograph_gui.formats.writing import to_text
from tests.oracle import edge_set


def graphs_in(text):
    source = read_pasted(text)
    return [to_networkx(source.graph(index).content) for index in range(len(source))]


def test_incremental_sparse6_changes_the_graph_before_it():
    # By hand from the format's description: “b” is the edge 0–1, and “o” is the edge 0–2.
    assert [sorted(g.edges) for g in graphs_in(":C\n;b\n;o\n;b\n")] == [
        [],
        [("0", "1")],
        [("0", "1"), ("0", "2")],
        [("0", "2")],
    ]


@pytest.mark.skipif(not shutil.which("nauty-geng"), reason="nauty is not installed")
@pytest.mark.parametrize("order", [2, 4, 5, 6])
@pytest.mark.parametrize("program", ["copyg -i", "showg", "showg -e", "showg -a", "showg -A", "showg -l12"])
def test_what_nauty_prints_is_what_it_was_given(order, program):
    def run(command, given=""):
        return subprocess.run(f"nauty-{command}".split(), input=given, capture_output=True, text=True).stdout

    codes = run(f"geng {order}")
    found = graphs_in(run(program, codes))
    assert len(found) == len(codes.split())
    for graph, code in zip(found, codes.split(), strict=True):
        numbered = nx.convert_node_labels_to_integers(graph, ordering="sorted")
        assert nx.utils.graphs_equal(numbered, nx.from_graph6_bytes(code.encode()))


@pytest.mark.parametrize("name", ["a\\b", "a\\\\b", "end\\", 'q\\"', "\\n", "\\N", "{x|y}"])
def test_backslashes_survive_in_dot(name):
    text = to_text(Snapshot(Graph.from_pairs((name, "z"), [(0, 1)])), "dot")
    assert list(graphs_in(text)[0]) == [name, "z"]


def test_dot_reopens_a_subgraph_only_under_the_same_parent():
    [graph] = graphs_in("graph { subgraph s { a } subgraph t { subgraph s { b } } subgraph s { c } -- d }")
    assert edge_set(graph) == {frozenset("ad"), frozenset("cd")}


def test_gml_keys_are_case_sensitive():
    [graph] = graphs_in(
        'graph [ node [ Id 7 id 1 label "a" Label "x" ] node [ id 2 ] edge [ Target 9 source 1 target 2 ] ]'
    )
    assert list(graph.edges) == [("a", "2")]


@pytest.mark.parametrize(
    "data",
    [
        [{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "e", "source": "a", "target": "b"}}],
        {"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}},
        {
            "nodes": [
                {"key": "x", "attributes": {"label": "a", "id": "y"}},
                {"key": "y", "attributes": {"label": "b"}},
            ],
            "edges": [{"key": "0", "source": "x", "target": "y", "attributes": {"source": "survey"}}],
        },
        {"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]},
    ],
)
def test_each_dialect_of_json_keeps_its_edge(data):
    [graph] = graphs_in(json.dumps(data))
    assert list(graph) == ["a", "b"] and list(graph.edges) == [("a", "b")]


def test_edges_under_an_unknown_key_are_not_silently_lost():
    with pytest.raises(CographError, match="not “connections”"):
        read_pasted('{"nodes": [{"id": 1}, {"id": 2}], "connections": [[1, 2]]}')
