"""Weights, signs and loops are read exactly when asked for, and written so that they read back equal."""

import json
import random
from fractions import Fraction

import networkx as nx
import pytest

from cograph_gui.cli import main
from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.formats.reading import read_data, read_file, read_pasted
from cograph_gui.formats.writing import WRITERS, to_text, write_notes
from cograph_gui.model.autosave import Unsaved, _write, read_autosave
from cograph_gui.teaching.lessons import Lesson, Page, read_lesson, write_lesson
from tests.formats.files.test_workbook import xlsx
from tests.oracle import DATA

MEANT = {(0, 1): Fraction(1, 10), (1, 2): -2, (2, 2): 3}
PATH = nx.Graph([("a", "b", {"weight": 0.1}), ("b", "c", {"weight": -2}), ("c", "c", {"weight": 3})])
GEXF = """<gexf><graph><attributes class="edge"><attribute id="0" title="sign"/></attributes>
<nodes><node id="a"/><node id="b"/><node id="c"/></nodes><edges><edge source="a" target="b" weight="0.1"/>
<edge source="b" target="c" weight="2"><attvalues><attvalue for="0" value="-1"/></attvalues></edge>
<edge source="c" target="c" weight="3"/></edges></graph></gexf>"""
GRAPHML = """<graphml><key id="k" for="edge" attr.name="weight"><default>0.1</default></key><graph>
<node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"/>
<edge source="b" target="c"><data key="k">-2</data></edge>
<edge source="c" target="c"><data key="k">3</data></edge></graph></graphml>"""
TEXTS = [
    *("\n".join(lines(PATH)) for lines in (nx.generate_graphml, nx.generate_gexf, nx.generate_gml)),
    *("\n".join(lines(PATH)) for lines in (nx.generate_pajek, nx.generate_edgelist)),
    *(json.dumps(data(PATH)) for data in (nx.node_link_data, nx.adjacency_data, nx.cytoscape_data)),
    repr(nx.to_dict_of_dicts(PATH)),
    repr(list(PATH.edges(data=True))),
    repr(list(PATH.edges(data="weight"))),
    repr(nx.to_numpy_array(PATH)),
    GEXF,
    GRAPHML,
    "a b 0.1\nb c -2\nc c 3\na c 0",
    "from;to;weight\na;b;0,1\nb;c;-2\nc;c;3",
    "source,target,sign,weight\na,b,+,1/10\nb,c,-,2\nc,c,positive,3",
    'graph { edge [weight=0.1] a -- b; b -- c [weight=2, sign="-"]; c -- c [weight=3] }',
    "graph { a -- b [label=0.1]; b -- c [label=-2]; c -- c [label=3] }",
    "p edge 3 3\ne 1 2 1e-1\ne 2 3 -2\ne 3 3 3",
    "1 a\n2 b\n3 c\n#\n1 2 0.1\n2 3 -2\n3 3 3",
    "source,target,distance,weight\na,b,7,0.1\nb,c,7,-2\nc,c,7,3",
    "a b {'score': 0.1}\nb c {'score': -2, 'color': 'red'}\nc c {'score': 3}",
    *("\n".join(lines(PATH)).replace("weight", "score") for lines in (nx.generate_graphml, nx.generate_gml)),
    json.dumps(nx.node_link_data(PATH)).replace("weight", "score"),
    ",a,b,c\na,0,,\nb,0.1,0,\nc,0,-2,3",
    "[[0, Fraction(1, 10), 0], [1//10, 0, -2], [0, -2, 3]]",
    r"\begin{pmatrix} & \tfrac1{10} & 0 \\[2pt] \phantom{-}0.1 & 0 & - 2 \\ 0&-2&\mathbf{3}\end{pmatrix}",
    "{0: {1: 1/10}, 1: {2: -2}, 2: {2: Fraction(6, 2)}}",
    "G.add_edge(1, 2, weight=0.1)\nG.add_edge(2, 3, weight=-2)\nG.add_edge(3, 3, weight=3)",
    "Graph[{1 <-> 2, 2 <-> 3, 3 <-> 3}, EdgeWeight -> {1/10, -2, 3}]",
    "graph([1 2 3], [2 3 3], [0.1 -2 3])",
    "0 0.1 0\n0.1 0 -2\n0 -2 3",
    ",a,b,c\na,0,0.1,\nb,0.1,0,-2\nc,,-2,3",
    r"\begin{pmatrix} 0 & \frac{1}{10} & 0 \\ 0.1 & 0 & -2 \\ 0 & -2 & 3 \end{pmatrix}",
    "*Vertices 3\n*Matrix\n0 0.1 0\n0.1 0 -2\n0 -2 3",
    "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n2 1 0.1\n3 2 -2\n3 3 3",
    "%%MatrixMarket matrix coordinate real general\n3 3 5\n2 1 0.1\n1 2 .1\n3 2 -2\n2 3 -2\n3 3 3",
    "%%MatrixMarket matrix array real symmetric\n3 3\n0\n0.1\n0\n0\n-2\n3",
    xlsx([["from", "to", "weight"], ["a", "b", 0.1], ["b", "c", -2], ["c", "c", 3]]),
]


def entries(snapshot):
    return {(u, v): Fraction(str(weight)) for u, v, weight in snapshot.content.entries()}


@pytest.mark.parametrize("text", TEXTS, ids=range(len(TEXTS)))
def test_every_format_keeps_its_weights_only_when_asked(text):
    plain = read_data(text if isinstance(text, bytes) else text.encode()).graph(0)
    assert (
        not plain.weighted
        and "Dropped 1 loop." in plain.offer.notes
        and "weight of 2 edges" in plain.offer.notes[0]
    )
    kept = plain.with_weights()
    assert entries(kept) == MEANT and not any(
        "the weight of" in note or "loop" in note for note in kept.notes
    )


@pytest.mark.parametrize(
    "text",
    [
        "a b {}",
        "[[0, {0}], [{0}, 0]]",
        '{{"nodes": [{{"id": 0}}, {{"id": 1}}], "links": [{{"source": 0, "target": 1, "weight": {}}}]}}',
    ],
)
@pytest.mark.parametrize("weight", ["1.00000000000000000001", "1e-400", "1e400"])
def test_a_decimal_is_that_decimal_and_no_float(text, weight):
    assert entries(read_pasted(text.format(weight)).graph(0).with_weights()) == {(0, 1): Fraction(weight)}


def test_edges_under_their_sizes_keep_their_weights():
    assert entries(read_pasted("3 3\n1 2 .1\n2 3 -2\n3 3 3", "sized").graph(0).with_weights()) == MEANT


def test_metis_keeps_its_weights():
    found = read_pasted("3 3 1\n2 2 3 4\n1 2 3 3\n1 4 2 3").graph(0).with_weights()
    assert entries(found) == {(0, 1): 2, (1, 2): 3, (0, 2): 4}


@pytest.mark.parametrize("text", ["source,target,p,R\na,b,0.01,-2", "graph { a -- b [p=0.01, R=-2] }"])
def test_of_two_columns_of_numbers_one_can_be_named_and_none_is_guessed(text):
    plain = read_pasted(text).graph(0)
    assert "Every weight is 1" in plain.with_weights().notes[-1] and len(plain.notes) == 2
    chosen = plain.with_weights("R")
    assert entries(chosen) == {(0, 1): -2} and chosen.notes == ("Left out the numbers under “p”.",)


def test_a_float_printed_in_full_is_exact_and_says_so():
    plain = read_pasted(f"a b {0.1:.18e}\nb c {0.5:.18e}").graph(0)
    assert "and not as 0.1" in plain.with_weights().notes[0] and len(plain.notes) == 1


def test_a_long_signed_list_keeps_each_sign():
    draw = random.Random(1)
    meant = {(draw.randrange(v), v): draw.choice([1, -1]) for v in range(1, 3000)}
    text = "".join(f"{u} {v} {sign:+}\n" for (u, v), sign in meant.items())
    assert entries(read_pasted(text).graph(0).with_weights()) == meant


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0 2 0 1\n2 0 1 0\n0 1 0 3\n1 0 4 0", "not symmetric.*row “3”, column “4” is 3"),
        ("[[0, 1, 1], [1, 0, 0], [0, 0, 0]]", "not symmetric.*row “1”, column “3”"),
        ("0 2 0 1 5\n2 0 1 0 5\n0 1 0 3 5", "square"),
        ("0 2 0 nan\n2 0 1 0\n0 1 0 3\nnan 0 3 0", "row 1, column 4 is NaN"),
        ("[[0, inf], [inf, 0]]", "row 1, column 2 is infinite"),
        ("[[0, 1+2j], [1-2j, 0]]", "row 1, column 2 .*complex"),
        ("source,target,weight\na,b,NaN\nb,c,1", "between “a” and “b” is NaN"),
        (r"\begin{pmatrix}0&\sqrt{2}\\\sqrt{2}&0\end{pmatrix}", "row 1, column 2 .*sqrt"),
        (r"\begin{pmatrix}0&1\frac{1}{2}\\1&0\end{pmatrix}", "row 1, column 2"),
        ("[[0, sqrt(2)], [sqrt(2), 0]]", "row 1, column 2 .*sqrt"),
        (r"\frac{1}{2}\begin{pmatrix}0&1\\1&0\end{pmatrix}", "factor"),
        ("A = 2 * np.array([[0, 1], [1, 0]])", "factor"),
        ("np.array([[0, 1], [1, 0]]) / 2", "factor"),
        ("A =\n   1.0e+03 *\n\n 0 1.5 2\n 1.5 0 1\n 2 1 0", "factor"),
        ("a b 2\nb c 1\nb a 3", "“a” and “b” has two weights, 2 and 3"),
        (
            "%%MatrixMarket matrix coordinate complex hermitian\n2 2 1\n2 1 0 1",
            "declared (complex|hermitian)",
        ),
        ("%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 1", "skew-symmetric"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n2 1 5", "not symmetric"),
    ],
)
def test_what_is_no_symmetric_matrix_is_refused_by_its_entry(text, cause):
    with pytest.raises(CographError, match=cause):
        read_pasted(text).with_weights().graph(0)


def random_weighted(draw, values):
    order = draw.randint(2, 6)
    pairs = [(u, v) for v in range(order) for u in range(v + 1) if draw.random() < 0.5 or (u, v) == (0, 1)]
    weights = [(u, v, Fraction(draw.choice(values))) for u, v in pairs]
    return Snapshot(WeightedGraph.from_entries([str(v + 1) for v in range(order)], weights))


@pytest.mark.parametrize("format", [name for name, writer in WRITERS.items() if writer.keeps_weights])
def test_weights_that_are_written_read_back_equal(format):
    draw, values = random.Random(format), ["-1", "2", "0.1", "-1e-30", "12345678901234567890.5"]
    for _ in range(30):
        saved = random_weighted(draw, values + ["-1/3"] * (format != "mtx"))
        found = read_pasted(to_text(saved, format)).graph(0).with_weights()
        numbers = sorted(range(found.content.order), key=found.content.names.__getitem__)
        assert found.content.reordered(numbers).same_as(saved.content) and found.notes == ()


def test_other_programs_read_our_weights():
    saved = read_pasted(TEXTS[0]).graph(0).with_weights()
    scope = {"nx": nx}
    exec(to_text(saved, "networkx"), scope)
    for graph in (
        nx.parse_graphml(to_text(saved, "graphml")),
        nx.parse_gml(to_text(saved, "gml")),
        scope["G"],
    ):
        assert list(graph.edges(data="weight")) == list(PATH.edges(data="weight"))


def test_a_format_with_no_place_for_a_weight_says_so():
    saved = Snapshot(WeightedGraph.from_entries("12", [(0, 1, Fraction(1, 3))]))
    for format in ("graph6", "sparse6", "newick", "expression"):
        assert "keeps no weights" in write_notes(saved, format)[-1]
        assert read_pasted(to_text(saved, format)).graph(0).content.edge_count == 1
    with pytest.raises(CographError, match="only decimals"):
        to_text(saved, "mtx")


def test_version_3_opens_weighted_and_is_written_only_when_needed():
    sample = read_file(DATA / "version-3-weights.cograph").graph(0)
    assert entries(sample) == {(0, 1): Fraction(1, 10), (1, 2): Fraction(-1, 3), (2, 2): 3}
    ones = Snapshot(WeightedGraph.from_entries("ab", [(0, 1, 1)]))
    assert [json.loads(to_text(each, "cograph"))["version"] for each in (sample, ones)] == [3, 1]


def test_autosaves_and_lessons_keep_weights(tmp_path):
    saved = read_pasted(TEXTS[0]).graph(0).with_weights()
    _write(tmp_path / "a.cograph", Unsaved(saved, "a", None, None))
    write_lesson(Lesson("a", (Page("a", "", saved),)), lesson := tmp_path / "a.lesson")
    assert json.loads(lesson.read_text())["version"] == 3
    for found in (read_autosave(tmp_path / "a.cograph"), read_lesson(lesson).pages[0]):
        assert entries(found.snapshot) == MEANT


def test_the_command_line_names_the_flag_and_converts_with_it(capsys):
    command = ["convert", str(DATA / "misread" / "sign.csv"), "-", "--to", "edges"]
    assert main(command) == 0
    plain = capsys.readouterr()
    assert "Dropped the sign of 1 edge. Pass --weights" in plain.err and "b c\n" in plain.out
    assert main([*command, "--weights"]) == 0
    kept = capsys.readouterr()
    assert "Dropped" not in kept.err and "b c -1\n" in kept.out


@pytest.mark.parametrize(
    "path", sorted((DATA / "misread").glob("[sw][im][ga][nt][er]*")), ids=lambda p: p.name
)
def test_a_bare_weighted_matrix_keeps_its_first_row_and_column(path):
    assert read_file(path).graph(0).with_weights().content.order == 4
