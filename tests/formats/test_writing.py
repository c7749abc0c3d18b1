import csv
import json
import os
from dataclasses import replace

import networkx as nx
import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st
from tralda.datastructures import Tree

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.cotree import Cotree, Forest
from cograph_gui.engine.graphs.graph import from_networkx, to_networkx
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval
from cograph_gui.formats.files import native
from cograph_gui.formats.notations import graph6
from cograph_gui.formats.notations.expression import parse_expression
from cograph_gui.formats.notations.template import member
from cograph_gui.formats.reading import read_file, read_pasted
from cograph_gui.formats.tables.cells import table_text
from cograph_gui.formats.writing import WRITERS, to_text, write_graphs
from tests import oracle
from tests.oracle import cotree, cotrees, edge_set

NAMES = [
    "a_b",
    "50%",
    "$x$",
    "\\input{x}",
    "<b>",
    "Žofie",
    "=1+1",
    'say "hi"',
    "#1",
    "it's; a, b",
    "-3/2",
    "node",
]
FILES = [name for name, writer in WRITERS.items() if writer.suffixes]


@pytest.mark.slow
@pytest.mark.parametrize("format", FILES)
@given(
    tree=cotrees(), names=st.permutations(NAMES) | st.permutations(list("0123456789ab")), zipped=st.booleans()
)
def test_everything_written_reads_back_the_same(tmp_path, format, tree, names, zipped):
    tree = Cotree(tree.kinds, tree.arity, tuple(names[: tree.order]))
    path = tmp_path / f"g{WRITERS[format].suffixes[0]}{'.gz' * zipped}"
    write_graphs([Snapshot(tree)], path)
    snapshot = read_file(path).graph(0)
    before, after = to_networkx(tree), to_networkx(snapshot.content)
    assert snapshot.notes == () and nx.is_isomorphic(before, after)
    if WRITERS[format].keeps_names:
        assert sorted(after) == sorted(before) and edge_set(after) == edge_set(before)


@pytest.mark.parametrize(
    ("suffix", "reader"), [(".graphml", nx.read_graphml), (".gml", nx.read_gml), (".edges", nx.read_edgelist)]
)
def test_networkx_reads_what_we_write(tmp_path, suffix, reader):
    tree = cotree(oracle.WORKED)
    if suffix != ".edges":
        tree = Cotree(tree.kinds, tree.arity, NAMES[:9])
    write_graphs([Snapshot(tree, {tree.names[0]: (1e-7, 2.0)})], tmp_path / f"g{suffix}")
    assert edge_set(reader(tmp_path / f"g{suffix}")) == edge_set(to_networkx(tree))


@given(
    st.sampled_from([0, 1, 2, 3, 4, 5, 8, 16, 17, 63, 70]),
    st.sampled_from([0.02, 0.2, 0.7]),
    st.integers(0, 999),
)
def test_graph6_and_sparse6_agree_with_networkx_both_ways(order, density, seed):
    graph = nx.gnp_random_graph(order, density, seed)
    ours, edges = from_networkx(graph), sorted(graph.edges)
    assert graph6.write_graph6(ours).encode() == nx.to_graph6_bytes(graph, header=False).strip()
    assert sorted(nx.from_sparse6_bytes(graph6.write_sparse6(ours).encode()).edges) == edges
    for line in (nx.to_graph6_bytes(graph), nx.to_sparse6_bytes(graph)):
        assert list(graph6.read_line(line.decode()).content.edges()) == edges


def test_tralda_reads_our_newick():
    tree = Tree.parse_newick(to_text(Snapshot(cotree("a + b * c")), "newick").strip())
    assert [node.label for node in tree.postorder()] == ["a", "b", "c", "series", "parallel"]


@pytest.mark.parametrize("format", ["graphml", "gml", "dot", "cograph"])
def test_positions_survive(format):
    positions = {"a": (1.5, -2.0), "b": (0.0, 30.25)}
    assert read_pasted(to_text(Snapshot(cotree("a * b"), positions), format)).graph(0).positions == positions


@pytest.mark.parametrize("format", ["networkx", "sage", "latex"])
def test_snippets_paste_back(format):
    snapshot = Snapshot(cotree(f"K8 + {oracle.WORKED}"))
    assert nx.is_isomorphic(
        to_networkx(read_pasted(to_text(snapshot, format)).graph(0).content), to_networkx(snapshot.content)
    )


def test_csv_keeps_formulas_and_fractions_as_text():
    row = ["=1+1", "-3/2", "−3/2", "1/2", "@x", "-2", "0.5", "v1", "a,b"]
    assert next(csv.reader([table_text([row])])) == [
        "'=1+1",
        "'-3/2",
        "'−3/2",
        "'1/2",
        "'@x",
        "-2",
        "0.5",
        "v1",
        "a,b",
    ]


def test_a_draft_and_its_settings_survive_saving():
    whole = parse_expression("union(join(), join(a, b * c), d)")
    draft = Forest(whole.kinds[:-1], whole.arity[:-1], whole.names)
    saved = Snapshot(
        draft, {"a": (1.0, 2.0)}, fmpq(-3, 2), Interval.parse("[1e-30,inf)"), Matrix.named("seidel")
    )
    loaded = native.read("".join(native.write(saved)))
    assert loaded.content.same_as(draft) and vars(replace(loaded, content=draft)) == vars(saved)


def test_the_samples_of_format_version_1_open():
    tree, graph = (
        read_file(oracle.DATA / f"version-1-{kind}.cograph").graph(0).settled() for kind in ("tree", "graph")
    )
    assert (list(tree.content.names), len(tree.content.links.roots), tree.x) == (
        ["a", "b", "New York"],
        3,
        fmpq(-3, 2),
    )
    assert (str(tree.interval), str(tree.matrix), tree.positions) == (
        "[0, inf)",
        "laplacian",
        {"a": (10.0, -20.5)},
    )
    assert graph.p4 == ("a", "b", "c", "d")


def test_the_sample_of_format_version_2_opens():
    sample = read_file(oracle.DATA / "version-2-surd-and-alpha.cograph").graph(0)
    assert (sample.interval.pretty(), sample.matrix.alpha) == ("[(−1 − √2)/2, √5)", fmpq(1, 3))
    assert sample.cotree().edge_count == 2


@pytest.mark.parametrize(
    ("interval", "matrix", "version"),
    [
        ("(-1, sqrt(4)]", "distance", 1),
        ("(-1, sqrt(2)]", "adjacency", 2),
        ("(-√2, inf)", "adjacency", 2),
        ("(-1, 0]", "randic", 2),
        ("(-1, 0]", "alpha=0.3", 2),
    ],
)
def test_only_a_document_that_needs_version_2_is_saved_in_it(interval, matrix, version):
    saved = Snapshot(cotree("K3"), interval=Interval.parse(interval), matrix=Matrix.named(matrix))
    text = "".join(native.write(saved))
    loaded = native.read(text)
    assert json.loads(text)["version"] == version
    assert (loaded.interval, loaded.matrix) == (saved.interval, saved.matrix)


def test_a_newer_version_is_refused_by_name():
    with pytest.raises(CographError, match="newer Cograph Lab, in format version 7"):
        read_pasted('{"format": "cograph-lab", "version": 7}')


def test_a_100000_deep_cotree_saves_and_reopens(tmp_path):
    tree = cotree(oracle.deep_expression(100_000))
    write_graphs([Snapshot(tree)], tmp_path / "deep.cograph")
    assert read_file(tmp_path / "deep.cograph").graph(0).content.same_as(tree)


def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch):
    path = tmp_path / "g.cograph"
    path.write_text("old")

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(CographError, match="No space left"):
        write_graphs([Snapshot(cotree("K3"))], path)
    assert path.read_text() == "old" and os.listdir(tmp_path) == ["g.cograph"]


def test_k1000000_is_never_listed(tmp_path):
    snapshot = Snapshot(cotree("K1000000"))
    assert '"K1000000"' in to_text(snapshot, "cograph")
    with pytest.raises(CographError, match="20,000,000"):
        write_graphs([snapshot], tmp_path / "g.edges")


@pytest.mark.parametrize(
    ("template", "text"),
    [
        ("(r+1)K2 * K{r+2}", "4K2 * K5"),
        ("2rK1 * r(Kr + K_{r,r^2})", "6K1 * 3(K3 + K{3,9})"),
        ("(r(r+1)/2)K1+K2", "6K1+K2"),
    ],
)
def test_a_parameter_is_substituted(template, text):
    assert member(template, 3).same_as(cotree(text))


@pytest.mark.parametrize("template", ["K{r-3}", "K{r/2}", "K{9^9^9}", "K{__import__('os')}", "K{r/0}"])
def test_bad_templates_are_refused(template):
    with pytest.raises(CographError):
        member(template, 3)
