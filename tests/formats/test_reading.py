import gzip
import json
import random

import networkx as nx
import pytest

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.graph import to_networkx
from cograph_gui.formats.detection import AmbiguousFormat
from cograph_gui.formats.reading import read_argument, read_data, read_file, read_pasted
from tests import oracle
from tests.formats.samples import NAMED, SAMPLES
from tests.oracle import PUBLIC, edge_set, needs_public

PAW = nx.Graph(["ab", "bc", "ac", "cd"])
PAW.add_node("e")
EXPECTED = json.loads((PUBLIC / "expected.json").read_text()) if PUBLIC.is_dir() else [{}]


def graph_in(data, name=""):
    return to_networkx(read_data(data, name).graph(0).content)


def check_paw(kind, graph):
    if kind not in NAMED:
        graph = nx.relabel_nodes(graph, dict(zip(sorted(graph), "abcde", strict=True)))
    assert sorted(graph) == list("abcde") and edge_set(graph) == edge_set(PAW)


@pytest.mark.parametrize("kind", SAMPLES)
@pytest.mark.parametrize("name", ["", "right", "wrong.gml"])
def test_each_format_is_recognised_whatever_the_file_is_called(kind, name):
    snapshot = read_data(SAMPLES[kind].encode(), f"x.{kind}" if name == "right" else name).graph(0)
    check_paw(kind, to_networkx(snapshot.content))
    assert snapshot.notes == ()


@pytest.mark.parametrize("kind", SAMPLES)
@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: ("\n\n" + text.replace("\n", "  \n\n")).encode(),
        lambda text: gzip.compress(text.encode()),
    ],
)
def test_files_as_people_save_them_read_the_same(kind, save):
    check_paw(kind, graph_in(save(SAMPLES[kind])))


@pytest.mark.parametrize(
    "text",
    [
        "My graph, 2026\n\nFROM;TO;Weight\na;b;1,0\nb ; c;1\n;;\na;c;1\nc;d;1\ne;;\n",
        "sep=;\n# exported\nid;target;source\n1;b;a\n2;c;b\n3;c;a\n4;d;c\n5;;e\n",
        "a b {}\nb c {}\na c {}\nc d {} # last\ne\n",
        "a -- b\nb -- c\na -- c\nc -- d\ne\n",
        "Adjacency matrix\n,,a,b,c,d,e\n,a,0,1,1,0,0\n"
        ",b,1,0,1,0,0\n,c,1,1,0,1,0\n,d,0,0,1,0,0\n,e,0,0,0,0,0\n",
        "Table 1 of the paper\n  a b c d e\na 0 1,0 1 0 0\n"
        "b 1,0 0 1 0 0\nc 1 1 0 1 0\nd 0 0 1,0 0 0\ne 0 0 0 0 0,0\n",
    ],
)
def test_titles_headers_and_decimal_commas_change_nothing(text):
    check_paw("csv", graph_in(text.encode()))


@pytest.mark.slow
@needs_public
@pytest.mark.parametrize("expected", EXPECTED, ids=lambda expected: expected.get("file"))
def test_public_files_give_what_is_expected(expected):
    source, graphs, bad = read_file(PUBLIC / expected["file"]), [], []
    for index in range(len(source)):
        try:
            graphs.append((raw := source.graph(index), raw.settled()))
        except CographError:
            bad.append(source.lines[index][0])
    if "graphs" in expected:
        found = {"graphs": len(graphs), "cographs": sum(not s.p4 for _, s in graphs), "bad_lines": bad}
    else:
        [(raw, settled)] = graphs
        found = {"vertices": raw.content.order, "edges": raw.content.edge_count, "cograph": not settled.p4}
    assert {"file": expected["file"], **found} == expected
    assert all(oracle.is_induced_path(to_networkx(raw.content), s.p4) for raw, s in graphs[:300] if s.p4)


def test_what_is_dropped_is_counted():
    assert read_pasted("digraph { a -> b [weight=2]; a -> b; b -> b; b -> c }").graph(0).notes == (
        "Dropped the direction of 3 edges.",
        "Dropped the weight of 1 edge.",
        "Dropped 1 loop.",
        "Dropped 1 repeated edge.",
    )
    assert read_pasted("[[0,1,1],[1,0,0],[0,0,0]]").graph(0).notes == ("Dropped the direction of 1 edge.",)


def test_equal_labels_stay_two_vertices_and_positions_are_kept():
    snapshot = read_pasted('*Vertices 2\n1 "x" 0.1 0.2\n2 "x" 0.5 0.5\n*Edges\n1 2').graph(0)
    assert snapshot.positions == {"x": (0.1, 0.2), "x (2)": (0.5, 0.5)} and snapshot.content.edge_count == 1


def test_a_legacy_code_page_is_read_with_a_note_or_as_told():
    data = "Žofie,Zoë\n".encode("cp1250")
    assert read_data(data, encoding="cp1250").graph(0).content.names == ("Žofie", "Zoë")
    assert "Windows-1252" in read_data(data).graph(0).notes[0]


def test_a_truly_ambiguous_table_asks():
    with pytest.raises(AmbiguousFormat, match="--format"):
        read_pasted("0 1\n1 0")
    assert [read_pasted("0 1\n1 0", form).graph(0).notes for form in ("matrix", "edges")] == [
        (),
        ("Dropped 1 repeated edge.",),
    ]
    assert [
        read_pasted(text).format for text in ("0 1\n1 2", "0 1 1\n1 0 1\n1 1 0", "1 2 5\n2 3 1\n1 3 2")
    ] == ["edges", "matrix", "edges"]


BOMB = '<?xml version="1.0"?>\n<!DOCTYPE g [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]><graphml>&b;</graphml>'


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "binary"),
        (b"PK\x03\x04xl/workbook.xml", "paste them, or save the sheet as CSV"),
        (BOMB.encode(), "Line 2: the file defines an XML entity"),
        (b'<!DOCTYPE g [<!ENTITY x SYSTEM "neighbour.txt">]><graphml>&x;</graphml>', "entity"),
        (b"p edge 1000000000000 1\ne 1 2", "Line 1: Too many vertices"),
        (b"*Vertices 1000000000000", "Too many vertices"),
        (b">>sparse6<<:~~~~~~~~", "Too many vertices"),
        (b"p edge 3 3\ne 1 2\ne 2 3", "truncated"),
        (b"p edge 3 1\ne 1 4", "Line 2: “4” is not one of the 3 vertices"),
        (b"0 1 1 0\n1 0 1 0\n1 1 0 1", "square"),
        (b"0 1 1 0\n1 0 1\n1 1 0 1\n0 0 1 0", "Line 2"),
        (b"{0: [__import__('os').getcwd()]}", "expected a number or a quoted name"),
        (b"Dear Ann, the graph is attached to this mail\nand I hope that you like it", "Line"),
        (b"graph [ node [ id 1 ] stray node [ id 2 ] ]", "follows no key"),
        (gzip.compress(b"1 2\n" * 999, mtime=0)[:-20], "truncated"),
        *[
            (SAMPLES[kind].encode()[:-9], "truncated")
            for kind in ("graphml", "gml", "json", "py", "nwk", "cograph")
        ],
    ],
)
def test_bad_files_are_refused_with_their_cause(data, cause):
    with pytest.raises(CographError, match=cause):
        read_data(data).graph(0)


def test_a_small_gzip_that_expands_hugely_is_refused():
    with pytest.raises(CographError, match="256 MiB"):
        read_data(gzip.compress(b" " * 2**24, 1) * 20)


def test_a_missing_file_is_reported_as_one_and_other_arguments_are_graphs():
    with pytest.raises(CographError, match="No such file"):
        read_argument("nowhere.g6")
    assert [read_argument(text).graph(0).content.order for text in ("C~", "K5", "a", "{0: [1]}")] == [
        4,
        5,
        1,
        2,
    ]
    assert len(read_pasted("J(U(a,a),a)\nU(J(a,a),a)\n")) == 2


@pytest.mark.slow
@pytest.mark.parametrize("kind", SAMPLES)
def test_corrupt_files_raise_only_our_own_errors(kind):
    rng, original = random.Random(kind), SAMPLES[kind].encode()
    refused = 0
    for _ in range(400):
        data = bytearray(original)
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(data) + 1)
            source = rng.choice([original, b"[]{}()\"'\n ,;:-9#%*<>\\\xff\xc2\xb2"])
            start = rng.randrange(len(source))
            data[at : at + rng.choice([0, 1, 5, 999])] = source[start : start + rng.choice([0, 1, 1, 8])]
        try:
            source = read_data(bytes(data), rng.choice(["", f"x.{kind}"]))
            source.graph(0).settled()
        except CographError as error:
            assert "\n" not in str(error)
            refused += 1
    assert refused > 0


LABELLED = [",a,b,c,d,e", "a,0,1,1,0,0", "b,1,0,1,0,0", "c,1,1,0,1,0", "d,0,0,1,0,0", "e,0,0,0,0,0"]


@pytest.mark.parametrize(
    "lines",
    [
        ["```csv", *LABELLED, "```"],
        [*LABELLED, "Total,2,2,3,1,0"],
        [*LABELLED[1:], "Total,2,2,3,1,0"],
        [f"{line},{total}" for line, total in zip(LABELLED, ["Sum", 2, 2, 3, 1, 0], strict=True)],
        [LABELLED[0].upper(), *LABELLED[1:]],
    ],
)
def test_fences_totals_and_the_case_of_a_header_change_nothing(lines):
    clean, found = (read_data("\n".join(text).encode()).graph(0).content for text in (LABELLED, lines))
    assert found.same_as(clean)


@pytest.mark.parametrize(
    "lines",
    [
        [line[:-2] for line in LABELLED],
        [line[:-2] for line in LABELLED[1:]],
        [f"note,{line}" for line in LABELLED],
        [",".join(line.split(",")[::-1]) for line in LABELLED],
        [*LABELLED[1:], "f,1,1,1,1,1"],
    ],
)
def test_a_damaged_matrix_is_refused_and_never_read_as_edges(lines):
    with pytest.raises(CographError, match="matrix"):
        read_data("\n".join(lines).encode())


def test_leaving_out_totals_is_noted():
    clean, summed = (
        read_data("\n".join(text).encode()).graph(0) for text in (LABELLED, [*LABELLED, "Total,2,2,3,1,0"])
    )
    assert not clean.notes and "totals" in summed.notes[0]
