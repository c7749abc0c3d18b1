"""`cograph census FILE` and `cograph census -`."""

import gzip
import io
import json

import networkx as nx
import pytest

from cograph_gui.cli import main
from cograph_gui.formats import streams

SEVEN = b"".join(nx.to_graph6_bytes(graph, header=False) for graph in nx.graph_atlas_g() if len(graph) == 7)


@pytest.fixture
def census(capsys, monkeypatch):
    def run(data, *words, status=0):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(data))))
        assert main(["census", "-", *words]) == status
        return capsys.readouterr()

    return run


def test_published_counts(census):
    assert census(SEVEN, "--classes", "--count").out == "110 graphs in 54 classes\n"
    assert census(SEVEN, "--where", "cospectral", "--count").out == "110\n"
    assert census(SEVEN, "--where", "integral", "--where", "connected", "--count").out == "7\n"
    trees = b"".join(nx.to_sparse6_bytes(tree, header=False) for tree in nx.nonisomorphic_trees(12))
    assert census(trees, "--matrix", "laplacian", "--interval", "[0,2m/n)>=n/2", "--count").out == "551\n"


def test_a_bad_line_is_named_and_the_rest_keep_their_order(census):
    result = census(b">>graph6<<C~\n\nCh\nC!\n# note\nBw\n", "--json", status=1)
    assert [json.loads(line) for line in result.out.splitlines()] == [
        {"expression": "K4", "graph6": "C~", "line": 1},
        {"expression": None, "graph6": "Ch", "line": 3},
        {"expression": "K3", "graph6": "Bw", "line": 6},
    ]
    assert result.err == "cograph: Line 4: “!” cannot appear in graph6.\n"
    assert census(b"C~\nCh").out == "C~\tK4\nCh\n" and census(b"", "--count").out == "0\n"


@pytest.mark.parametrize(
    "saved",
    [
        gzip.compress,
        lambda d: d.replace(b"\n", b"\r\n"),
        lambda d: d.replace(b"\n", b"\r"),
        lambda d: d.decode().encode("utf-16"),
    ],
)
def test_a_list_is_the_same_however_it_is_saved_or_cut_into_blocks(census, monkeypatch, saved):
    expected = census(SEVEN, "--max", "energy", "--json").out
    monkeypatch.setattr(streams, "_BLOCK", 997)
    assert census(saved(SEVEN), "--max", "energy", "--json").out == expected != ""


def test_the_first_answers_come_before_the_list_ends():
    from cograph_gui.engine.census.criteria import Filters
    from cograph_gui.engine.census.lists import ListSearch

    class Endless:
        def read(self, size):
            return b"C~\n" * 100

    matches = ListSearch(streams.of_bytes(Endless(), "", 0, pytest.fail, pytest.fail), Filters()).matches()
    assert next(matches)[0] == (1, "C~")


def test_files_in_other_formats_and_refusals(tmp_path, capsys):
    (path := tmp_path / "one.edges").write_text("a b\nb c\nc a\n")
    assert main(["census", str(path), "--where", "integral"]) == 0
    assert capsys.readouterr().out == "Bw\tK3\n"
    assert main(["census", str(tmp_path / "none.g6")]) == main(["census", str(path), "--part", "1/2"]) == 1
    assert "No such file" in capsys.readouterr().err


def test_a_cluster_that_is_not_proved_equal_is_not_headed_multiplicity(capsys):
    for graph, heading in [("C5", "multiplicity"), ("C101", "count")]:
        assert main(["spectrum", graph, "--any"]) == 0
        assert capsys.readouterr().out.startswith(f"adjacency eigenvalue, {heading},")
