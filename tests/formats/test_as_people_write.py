"""Inputs as papers, other programs and the last release write them."""

import io
import json

import pytest

import cograph_gui
from cograph_gui.cli import main
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.graph import to_networkx
from cograph_gui.formats.reading import read_argument, read_pasted, read_typed
from tests.formats.test_detection import shown

EVERY_WAY = pytest.mark.parametrize("read", [read_pasted, read_typed, read_argument])


@EVERY_WAY
@pytest.mark.parametrize(
    ("text", "order", "size"),
    [
        (r"$$K_1\vee\bar K_4$$", 5, 4),
        (r"K^c_3 \vee K_1", 4, 3),
        (r"K_2\,\cup\,3\,K_1", 5, 1),
        (r"$K_2 \vee 3K_1,$", 5, 7),
        (r"$K_2 \vee 3K_1$;", 5, 7),
        ("\\begin{equation*}\nK_2 \\vee 3K_1.\n\\end{equation*}", 5, 7),
        ("K3, 4", 7, 12),
        (r"join(K3, 2\bar K_1)", 5, 9),
        (r"'C\\'", 4, 4),
        ("$ geng -q 3 3:3\nBw", 3, 3),
        ("[[ 2 -1 -1]\n [-1  1  0]\n [-1  0  1]]", 3, 2),
    ],
)
def test_it_is_read_however_it_is_given(read, text, order, size):
    graph = to_networkx(read(text).graph(0).content)
    assert (len(graph), graph.number_of_edges()) == (order, size)


@pytest.mark.parametrize("path", [r"graphs\mine", r"C:\cup\x.g6", r"data\barbell", "a/b", r"c$\graphs"])
def test_a_missing_file_is_still_missing(path):
    with pytest.raises(CographError, match="No such file"):
        read_argument(path)


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("V = {1,2,3} and E = {(1,2)}", "1-2 3"),
        (r"V = \{1,\ldots,3\},\quad E = \{\{1,2\}\}", "1-2 3"),
        ("V = {1,2}, E = ∅", "1 2"),
        (r"V = \{1,2\}, E = \emptyset", "1 2"),
        ("1-2, 2-3 and 3-4", "1-2 2-3 3-4"),
        ("and-or, or-not", "and-or not-or"),
        ("G := Graph(3, {{1,2},{2,3}}):", "1-2 2-3"),
        ("Graph(4, {{1,2},{2,3}})", "1-2 2-3 4"),
        ("Graph(3, [(0,1)])", "0-1 2"),
        ("ig.Graph(n=3, edges=[(1,2)])", "1-2 0"),
        ("G := Graph< 4 | {1,2},{2,3} >;", "1-2 2-3 4"),
        ("G = graph([1 1 2],[2 3 4]);", "1-2 1-3 2-4"),
        ("graph([1,2],[3,3])", "1-3 2-3"),
        ("G.add_edge(1,2)\nG.add_edge(2,3)", "1-2 2-3"),
        ("0 -> 1 -> 2\n1 -> 0\n2 -> 0", "0-1 0-2"),
        ("N(1) = {2,3}\nN(2) = {1}\nN(3) = {1}", "1-2 1-3"),
        ("a | b c\nb | a\nc | a", "a-b a-c"),
        ('1,"2,3"\n2,1\n3,1', "1-2 1-3"),
        ("3\n  0 : 1;\n  1 : 0;\n  2 : ;\n", "0-1 2"),
        ("4\na b\nb c\nc d", "a-b b-c c-d"),
        ("3 3\nann bob\nbob cy\nann cy", "ann-bob ann-cy bob-cy"),
        ("Von;Nach\nA;B\nB;C", "A-B B-C"),
        ("Origem;Destino\nA;B\nB;C", "A-B B-C"),
        ("Источник;Цель\nА;Б\nБ;В", "А-Б Б-В"),
        ("0 1 2\n1\n2", "0-1 0-2"),
        ("1 2;\n2 3;", "1-2 2-3"),
        ("1 2,\n2 3,", "1-2 2-3"),
        ("# A tibble: 2 × 2\n  from  to\n  <chr> <chr>\n1 a     b\n2 b     c", "a-b b-c"),
        ("     from     to\n   <char> <char>\n1:      a      b\n2:      b      c", "a-b b-c"),
        ("source,target\ny,z\nTotal,\n", "y-z Total"),
        ("source\ttarget\n[1,]\ty\n", "[1,]-y"),
        ("#from,to\n# a,b and so on\na,b", "a-b"),
        ("A1 * B1", "A1-B1"),
        ("0 1\n2 0", "0-1 0-2"),
        ('y * "a;b"', "a;b-y"),
        ('graph { "a\\\\b" -- y }', "a\\b-y"),
    ],
)
def test_it_is_read_with_no_note(text, graph):
    assert shown(text) == (graph, "")


@pytest.mark.parametrize(
    ("text", "name", "graph", "note"),
    [
        ("Vertex\tNeighbours\n1\t2, 3\n2\t1\n3\t1", "", "1-2 1-3", "“Vertex Neighbours”, is no part"),
        ("0,1\na,b\na,c\nb,c\nc,d", "", "0-1 a-b a-c b-c c-d", "perhaps stray words: “0”, “1”"),
        ("9\na b\na c\nb c\nc d", "", "a-b a-c b-c c-d 9", "perhaps stray words: “9”"),
        ("4 3\n1 2\n2 3\n1 4", "", "1-2 1-4 2-3", "Line 1 was taken for the numbers"),
        ("Quelle;Ziel;Gewicht\nA;B;1\nSumme;;1", "", "A-B", "taken for totals"),
        ("a,b\nb,c\nИтого,2", "", "a-b b-c", "taken for totals"),
        ("\t1\t1\n1\t\t\n1\t\t", "", "1-2 1-3", "Empty cells"),
        (";;1;1;\n;1;;1;\n;1;1;;1\n;;;1;", "g.csv", "1-2 1-3 2-3 3-4", "Empty cells"),
        ("from,to\n#1,b\nb,c", "", "b-c", "Line 2 was taken for a comment"),
        ("b\tc\n%a\tb", "", "b-c", "Line 2 was taken for a comment"),
        ("Sample graph", "", "Sample-graph", "one edge, between"),
        ("{ab, bc}", "", "ab-bc", "one edge, between"),
        ("01 2\n1 3\n2 3", "", "01-2 1-3 2-3", "look alike"),
        ("1 to 2\n2 to 3", "", "1-to 2-to", "third column"),
        ("e1 1 2\ne2 2 3", "", "1-e1 2-e2", "third column"),
        ("W_5", "", "W_5", "“W_5” was read as one vertex"),
        ("k2 + k3", "", "k2 k3", "“k2” was read as one vertex"),
        ("K_{1,1} + e", "", "v1-v2 e", "not as an edge"),
        ("y * z + K₂", "g.expr", "y-z K₂", "“K₂” was read as one vertex"),
        ("(K_n + z) * y", "g.expr", "K_n-y y-z", "“K_n” was read as one vertex"),
        ("K₂ + K₁", "g.expr", "v1-v2 v3", "“K₂” was read as a graph"),
    ],
)
def test_a_doubt_is_noted(text, name, graph, note):
    found, notes = shown(text, name)
    assert found == graph and note in notes


def test_names_that_differ_by_an_invisible_character_are_listed():
    assert "look alike" in shown("ann\u200b,bob\nann,cy")[1]


@EVERY_WAY
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("K_n", "Families"),
        ("K_{m,n}", "Families"),
        ("Km,n", "Families"),
        (",1,1,1\n,,1,\n,,,1", "Write 0"),
        ("K5 - K2", "Column 4|taking an edge"),
        ("Graph< 4 | [{2,4},{1,3},{2,4},{1,3}] >", "Line 1|Column"),
    ],
)
def test_it_is_refused_however_it_is_given(read, text, message):
    with pytest.raises(CographError, match=message):
        read(text).graph(0)


@pytest.mark.parametrize("text", ["0011", "0 0 1 1"])
def test_one_row_of_bits_points_to_threshold_strings(text):
    with pytest.raises(CographError, match="threshold"):
        read_pasted(text)


def test_a_script_still_reads_an_edge_list_whose_first_row_might_be_sizes(tmp_path):
    (path := tmp_path / "small.txt").write_text("3 1\n1 2\n")
    (graph,) = cograph_gui.read(path)
    assert sorted(map(sorted, graph.edges)) == [["1", "2"], ["1", "3"]]
    assert "sized" in graph.graph["notes"][0]
    assert cograph_gui.inertia("3 1\n1 2") == cograph_gui.inertia("P3")


@pytest.mark.parametrize("argument", ["-", "3 1\n1 2"])
def test_the_command_line_still_reads_such_a_list(argument, monkeypatch, capsys):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"3 1\n1 2\n")))
    assert main(["info", argument, "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["edges"], answer["read_as"]) == (2, "edges") and "sized" in answer["notes"][0]
