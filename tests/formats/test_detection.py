"""Which reading is taken, which are offered, and what a refusal says."""

import pytest

from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graphs.graph import to_networkx
from cograph_gui.engine.limits import Outgrown, capped
from cograph_gui.engine.progress import Cancelled, watching
from cograph_gui.formats.detection import AmbiguousFormat
from cograph_gui.formats.reading import read_data, read_pasted, read_typed


def shown(text, name="", format=None):
    """The edges and then the isolated vertices, and the notes."""
    snapshot = read_data(text.encode(), name, format).graph(0)
    graph = to_networkx(snapshot.content)
    parts = sorted("-".join(sorted(edge)) for edge in graph.edges) + [v for v in graph if not graph[v]]
    return " ".join(parts), " ".join(snapshot.notes)


@pytest.mark.parametrize(
    ("text", "format", "graph"),
    [
        ("V = {a, b, c, d}, E = {ab, bc}", "pairs", "a-b b-c d"),
        ("G = (V, E)\nV(G) = {1, …, 4}\nE(G) = {{1, 2}, {2, 3}}", "pairs", "1-2 2-3 4"),
        (r"$V = \{v_1, \ldots, v_3\}$, $E = \{v_1v_2\}$", "pairs", "v_1-v_2 v_3"),
        ('In[1]:= Graph[{1 <-> 2, UndirectedEdge[2, 3]}, VertexLabels -> "Name"]', "pairs", "1-2 2-3"),
        ("g = ig.Graph(n=4, edges=[(0, 1), (1, 2)])", "pairs", "0-1 1-2 3"),
        ("[((0, 0), (0, 1)), ((0, 1), (1, 1))]", "pairs", "(0, 0)-(0, 1) (0, 1)-(1, 1)"),
        ("[(-1, 2, {}), (2, 3, None)]", "pairs", "-1-2 2-3"),
        ("a-b, b-c\nc-d, a-d", "pairs", "a-b a-d b-c c-d"),
        ("n-1,n-2\nn-2,n-3", "edges", "n-1-n-2 n-2-n-3"),
        ("1e+00 2e+00\n2e+00 3e+00", "edges", "1e+00-2e+00 2e+00-3e+00"),
        (",a,b,c\n,-,-,-\na,0,1,0\nb,1,0,1\nc,0,1,0", "matrix", "a-b b-c"),
        ("a-b-c-a", "pairs", "a-b a-c b-c"),
        ("a -> b, c\nb -> a\nc -> a", "neighbours", "a-b a-c"),
        ("0 : 1 2\n    3;\n1 : 0;\n2 : 0;\n3 : 0;", "neighbours", "0-1 0-2 0-3"),
        ("4\n1 2\n2 3", "sized", "1-2 2-3 4"),
        ("% bip unweighted\n% 2 2 2\n1 1\n1 2\n", "edges", "L1-R1 L1-R2 L2"),
        ('     [,1] [,2]\n[1,] "a"  "b"\n[2,] "b"  "c"', "edges", "a-b b-c"),
        ("   source target\n3       a      b\n7       b      c", "edges", "a-b b-c"),
        ("| from | to |\n|---|---|\n| a | b |\n| b | c |", "edges", "a-b b-c"),
        ("Jean-Luc,Bob\nBob,Ann", "edges", "Ann-Bob Bob-Jean-Luc"),
        ("C++ Java\nJava Go\nGo C++", "edges", "C++-Go C++-Java Go-Java"),
        ("5000000000 6000000000 1e+0\n6000000000 7 1", "edges", "5000000000-6000000000 6000000000-7"),
        ("sage: G = Graph({0: [1],\n....:   1: [2]})\nsage:", "dict", "0-1 1-2"),
        ("Out[2]= {{0, 1}, {1, 0}}", "brackets", "1-2"),
        ("AdjacencyGraph[{{0, 1}, {1, 0}}]", "brackets", "1-2"),
        ("Graph('Bg')", "graph6", "0-1 1-2"),
        ("é,b\ne\u0301,c", "edges", "b-é c-é"),
        ('graph { "é" -- b; "e\u0301" -- c }', "dot", "b-é c-é"),
        ("{'é': ['b'], 'c': ['e\u0301']}", "dict", "b-é c-é"),
    ],
)
def test_one_good_reading_is_taken_with_no_note(text, format, graph):
    assert (read_pasted(text).format, *shown(text)) == (format, graph, "")


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("from,to,weight\na,b,1\nb,c,1\nTotal,,2", "Line 4 was taken for totals"),
        ("from,to\na,b\nb,c\n,c", "Dropped 1 half-empty edge"),
        ("a b\nb c\nTotal 2", "Line 3 was taken for totals"),
        ("My graph of friends\na b\nb c", "Line 1, “My graph of friends”, is no part"),
        ("nx.complement(nx.Graph({'a': ['b'], 'b': ['c']}))", "“nx.complement(nx.Graph(”, is no part"),
        ("Graph({'a': ['b'], 'b': ['c']}).complement()", "“complement()”, is no part"),
    ],
)
def test_what_is_left_out_is_noted(text, note):
    graph, notes = shown(text)
    assert graph == "a-b b-c" and note in notes


def test_names_that_look_alike_stay_apart_and_are_listed():
    graph, notes = shown("Ann,ann\nann,Bob\nBob,Bob.\nＡnn,Ann")
    assert len(graph.split()) == 4 and "“Ann” and “ann” and “Ａnn”, “Bob” and “Bob.”" in notes
    assert "“1” and “1.0”" in shown("1,2\n1.0,3")[1]


def test_a_vertex_may_be_called_total():
    assert shown("a Total\na b\nTotal 2") == ("2-Total Total-a a-b", "")


@pytest.mark.parametrize(
    ("text", "formats"),
    [
        ("0 1\n1 0", {"matrix", "edges"}),
        ("4 3\n2 1\n2 3\n1 4", {"sized", "edges"}),
        ("5 9\n1 2\n2 3\n3 4\n4 5", {"sized", "edges"}),
        ("900\n1 2\n2 3", {"sized", "edges"}),
    ],
)
def test_several_good_readings_are_offered(text, formats):
    with pytest.raises(AmbiguousFormat) as choice:
        read_pasted(text)
    assert set(choice.value.formats) == formats
    assert len({shown(text, format=format)[0] for format in formats}) == len(formats)


@pytest.mark.parametrize(
    ("text", "name", "graph"),
    [
        ("a-b,c-d\ne-f,g-h", "x.csv", "a-b-c-d e-f-g-h"),
        ("1 2 3\n2 4", "x.adjlist", "1-2 1-3 2-4"),
        ("1 a\n2 b", "x.tgf", "a b"),
        ("0 1\n1 0", "x.edges", "0-1"),
        ("K1,2\nK2,2", "x.csv", "2-K1 2-K2"),
    ],
)
def test_a_correct_extension_is_not_overruled(text, name, graph):
    assert shown(text, name)[0] == graph


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a b\nb c\nthis is not an edge\nc d", "nearest to an edge list.*Line 3"),
        ("1: 2 3\n2: 1\n3: 1\nChromatic Number: 2", "nearest to neighbour lists.*Line 4"),
        ("1: 2\n2: 1\n\n1: 2\n2: 1", "Line 4: “1” has a second list"),
        ("{{1,2},\n{2,3,4},\n{4,5}}", "nearest to pairs.*Line 2: an edge has two vertices"),
        ("GraphComplement[Graph[{1 <-> 2}]]", "“GraphComplement” is not run"),
        ("K_2 \\vee (K_3 \\cup", "nearest to an expression.*Column"),
        ("K_5 - e", "Column 5|taking an edge"),
        ("p cnf 3 2\n1 -3 0\n2 3 -1 0", "logical formula"),
        ("p hs 3 2\n1 2\n2 3", "hypergraph"),
        ("D~", "nearest to graph6.*truncated"),
        ("    source  target\n0        1       2\n1        1       3\n..     ...     ...\n9 4 5", "in full"),
        ("a,b\n#REF!,c\nb,c", "Line 2: the spreadsheet has the error"),
        ('// saved\n{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "links": []}', "nearest to node-link"),
        (",a,b\na,0,1\nb,1,0\nc,1,1\nd,1,0", "4 by 2"),
        ("a b red\nb c\nc d", "Line 1"),
        ("1,2;2,3;3,4", "Line 1"),
        ("((a,b),c);", "nearest to Newick"),
        ("ann\nbob\ncy", "no edges"),
        ("(0, 1)\t1\n(1, 0)\t1", "Line 1"),
    ],
)
def test_a_refusal_names_the_nearest_format_and_the_place(text, message):
    with pytest.raises(CographError, match=message):
        read_pasted(text).graph(0)


@pytest.mark.parametrize("text", ["a b", "a, b", "K_5 - e", "(a + b", "a * (b, c)", "3", "(a, b) * c"])
def test_a_slip_in_a_typed_expression_is_not_taken_for_another_format(text):
    with pytest.raises(CographError, match=r"^Column"):
        read_typed(text)


def test_the_old_names_of_formats_still_cover_what_they_did():
    assert shown("[(0, 1), (1, 2)]", format="dict")[0] == "0-1 1-2"
    assert shown("[[0, 1], [1, 0]]", format="matrix")[0] == "1-2"


def test_a_listing_of_several_graphs_by_nauty_is_a_list():
    source = read_pasted("\nGraph 1, order 2.\n  0 : ;\n  1 : ;\n\nGraph 2, order 2.\n  0 : 1;\n  1 : 0;\n")
    assert [source.graph(i).content.edge_count for i in range(len(source))] == [0, 1]
    assert source.summary(source.graph(0)) == "Read as nauty’s listing: a list of 2 graphs."


HUGE = [
    "Graph[Range[{}], {{1 <-> 2}}]",
    "V={{1,...,{}}} E={{{{1,2}}}}",
    "0^{} 1",
]


@pytest.mark.parametrize("text", [*HUGE, "% bip unweighted\n% 1 {} 1\n1 1"])
def test_short_text_for_a_huge_graph_meets_the_limits(text):
    with pytest.raises(LimitError):
        read_pasted(text.format(99_999_999))
    with capped(300), pytest.raises(Outgrown):
        read_pasted(text.format(999_999))


@pytest.mark.parametrize("row", ["{} {}\n", "{}: {}\n", "({}, {}),", "{}-{}, ", "a{} * b{} + "])
def test_reading_can_be_cancelled(row):
    def cancel(stage, fraction):
        if 0 < fraction < 1:
            raise Cancelled

    with watching(cancel), pytest.raises(Cancelled):
        read_pasted("".join(row.format(i, i + 1) for i in range(20_000)))


def test_unquoted_names_in_a_dict_may_have_hyphens():
    graph = read_pasted("{Jean-Luc: [Ann, Mary-Jo], Ann: [Jean-Luc]}").graph(0).content
    assert (list(graph.names), list(graph.edges())) == (["Jean-Luc", "Ann", "Mary-Jo"], [(0, 1), (0, 2)])
