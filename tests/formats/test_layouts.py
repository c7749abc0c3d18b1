"""A table gives the same graph in every layout, or a refusal; and a layout that the user gives is obeyed."""

import pickle
import random
from itertools import combinations, product

import pytest

from cograph_gui.cli import main
from cograph_gui.engine.errors import CographError
from cograph_gui.formats.detection import AmbiguousFormat
from cograph_gui.formats.reading import read_data, read_pasted, texts_in
from cograph_gui.formats.text.guess import ROLES, Guess
from tests.formats import layouts
from tests.formats.files.test_workbook import xlsx
from tests.formats.notated import lines
from tests.formats.test_detection import shown
from tests.formats.test_never_the_wrong_graph import ROUNDS, WORDS, labelled

ROWS = layouts.NAMED_ROWS | layouts.NUMBERED_ROWS
TEXTS = layouts.NAMED_TEXTS | layouts.NUMBERED_TEXTS | layouts.EDGE_TEXTS | layouts.DOUBTFUL


def printed(layout, rng):
    """A random graph with at least four edges in this layout, and what reading it should give."""
    names = [str(v + 1) for v in range(rng.randint(4, 8))]
    if layout not in layouts.NUMBERED_ROWS | layouts.NUMBERED_TEXTS:
        names = rng.sample(rng.choice([WORDS, list("abcdefghijkl"), names]), len(names))
    pairs = list(combinations(names, 2))
    edges = rng.sample(pairs, rng.randint(4, len(pairs)))
    if layout in layouts.EDGE_TEXTS | layouts.DOUBTFUL:
        names = [name for name in names if any(name in edge for edge in edges)]
    return (ROWS | TEXTS)[layout](names, edges, rng), (set(names), set(map(frozenset, edges)))


def is_read(text, meant):
    """Whether it is read without asking. No reading may be another graph, and a choice must hold this one."""
    try:
        assert labelled(read_pasted(text).graph(0)) == meant, text
    except AmbiguousFormat as choice:
        assert meant in [labelled(read_pasted(text, each).graph(0)) for each in choice.choices], text
        return False
    except CographError:
        return False
    return True


@pytest.mark.slow
@pytest.mark.parametrize("layout", TEXTS)
def test_each_layout_gives_the_graph_or_a_refusal(layout):
    rng = random.Random(layout)
    read = sum(is_read(*printed(layout, rng)) for _ in range(ROUNDS))
    assert layout in layouts.DOUBTFUL or read >= 0.9 * ROUNDS


@pytest.mark.parametrize("weigh", [None, lambda i: 1, lambda i: i + 1, lambda i: (-1) ** i, lambda i: 0.5])
def test_every_small_list_of_numbered_edges_is_read_as_edges(weigh):
    """Sorted, with small numbers, these are the likeliest to look like a matrix by chance."""
    for first, size in product((0, 1), (2, 3, 4)):
        for edges in combinations(combinations(range(first, first + 4), 2), size):
            rows = [(*edge, weigh(i)) if weigh else edge for i, edge in enumerate(edges)]
            meant = {frozenset(map(str, edge)) for edge in edges}
            text = "".join(",".join(map(str, row)) + "\n" for row in rows)
            assert labelled(read_pasted(text).graph(0))[1] == meant, text


@pytest.mark.slow
@pytest.mark.parametrize("layout", ROWS)
def test_a_separator_the_case_of_a_header_empty_rows_or_a_title_change_nothing(layout):
    rng = random.Random(layout)
    for _ in range(ROUNDS // 4):
        (head, *body), meant = printed(layout, rng)
        plainly = is_read(lines(rng, [head, *body], ","), meant)
        for between in " ;\t|":
            rows = [[rng.choice([str.upper, str])(str(cell)) for cell in head], *body]
            rows.insert(rng.randrange(len(rows)), [""] * rng.choice([1, len(head)]))
            text = rng.choice(["", "The graph of my talk\n"]) + lines(rng, rows, between)
            assert is_read(text, meant) or not plainly, text


@pytest.mark.slow
@pytest.mark.parametrize("layout", ROWS | TEXTS)
def test_damaged_tables_and_any_layout_raise_only_our_own_errors(layout):
    rng = random.Random(layout)
    for _ in range(ROUNDS):
        text = printed(layout, rng)[0]
        text = lines(rng, text, rng.choice(" ,\t")) if layout in ROWS else text
        for _ in range(rng.randint(0, 3)):
            at = rng.randrange(len(text) + 1)
            slip = rng.choice(["", "", *'\n,:;"-0[(²٣ \t', "9" * 30, "\n0 0\n", "\n1\n"])
            text = text[:at] + slip + text[at + rng.choice([0, 1, 9, 999]) :]
        try:
            format = rng.choice(list(ROLES))
            columns = [role for role in ROLES[format] if rng.random() < 0.7]
            delimiter = rng.choice(["", "comma", "none", "list", "punctuation"])
            numbers = rng.choice([0, 0, 1, 99]), rng.random() < 0.5, columns, rng.choice([0, 0, 1, 99])
            read_pasted(text, Guess(format, delimiter, *numbers) if rng.random() < 0.4 else None)
            read_pasted(text, format).with_weights().graph(0)
        except CographError as error:
            assert "\n" not in str(error)


@pytest.mark.parametrize(
    ("text", "layout", "graph"),
    [
        ("id,u,v\n1,a,b\n2,b,c", "edges header columns=skip,source,target", "a-b b-c"),
        ("a,b,0\nb,c,1", "edges columns=source,target,skip", "a-b b-c"),
        ("x\ny\na/b\nb/c\nbye", "edges delimiter=/ skip=2 footer=1", "a-b b-c"),
        ("a,0,1,20\nb,1,0,31", "matrix columns=name,entries,skip", "a-b"),
        ("a: b(3), c(2)", "neighbours delimiter=punctuation columns=vertex,neighbours,weight", "a-b a-c"),
    ],
)
def test_a_layout_is_obeyed(text, layout, graph):
    assert shown(text, format=layout)[0] == graph
    assert Guess.parse(str(Guess.parse(layout))) == Guess.parse(layout)


@pytest.mark.parametrize(
    ("text", "layout", "cause"),
    [
        ("a,b,c,d", "edges columns=source,target", "Line 1.*4 entries"),
        ("0 1\n1 0 1", "matrix skip=0", "Line 2"),
        ("a b", "edges columns=source", "do not fit together"),
        ("a b", "edges colour=red", "no part of a layout"),
        ("a b", "gml skip=1", "Only a table"),
    ],
)
def test_the_strict_reader_accounts_for_every_cell(text, layout, cause):
    with pytest.raises(CographError, match=cause):
        read_pasted(text, layout)


def test_the_command_line_names_each_layout_and_takes_it(capsys):
    text = "0 1 2 3\n1 0 1 0\n2 1 0 1\n3 0 1 0"  # numbered rows and columns, or weights?
    assert main(["info", text]) == 1
    flags = capsys.readouterr().err.split('"')[1::2]
    for flag, size in zip(flags, ["3 vertices, 2 edges", "4 vertices, 5 edges"], strict=True):
        assert main(["info", text, "--format", flag]) == 0 and size in capsys.readouterr().err
    with pytest.raises(AmbiguousFormat) as choice:
        read_pasted(text)
    assert pickle.loads(pickle.dumps(choice.value)).choices == flags


@pytest.mark.parametrize("mark", ["-1", "999"])
def test_a_number_that_may_stand_for_no_edge_is_noted(mark):
    text = "0 7 x x\n7 0 2 4\nx 2 0 x\nx 4 x 0".replace("x", mark)
    assert f"Each {mark} was read as an edge" in shown(text)[1]


def test_a_sheet_can_be_chosen():
    book = xlsx([["from", "to"], ["a", "b"]], [["from", "to"], ["c", "d"]])
    assert list(texts_in(book)[0]) == ["S0", "S1"]
    assert read_data(book, sheet="S1").graph(0).content.names == ("c", "d")
    with pytest.raises(CographError, match="There are “S0”, “S1”"):
        read_data(book, sheet="S2")


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("1 2 3\n2 3 4\n3 4 5", "1-2 2-3 3-4"),
        ("1 2 3\n2 3 4\n3 4 5\n4 5 6", "1-2 2-3 3-4 4-5"),
        ("0 1 0\n1 2 0\n2 3 0", "0-1 1-2 2-3"),
        ("edge_id,u,v\n1,1,2\n2,2,3", "1-2 2-3"),
        ("4 2\n1 2 3\n1 3 8\n1 4", "1-2 1-3 4"),
        ("N(1) = {2, 3}\nN(2) = {1}\nN(3) = {1}\nN(4) = ∅", "1-2 1-3 4"),
        ("Student,Friend 1,Friend 2\nAnn,Bob,Cy\nBob,Ann,\nCy,Ann,", "Ann-Bob Ann-Cy"),
        ("x1 x2\ny1 y2", "x1-x2 y1-y2"),
        ("GO:1\tGO:2\nGO:2\tGO:3", "GO:1-GO:2 GO:2-GO:3"),
        ("{'a': [(0, 1)], 'b': [(0, 1)]}", "(0, 1)-a (0, 1)-b"),
        ("2 1 0\n1 3 1\n0 1 2", "1-2 2-3"),
    ],
)
def test_a_chance_likeness_to_another_layout_changes_nothing(text, graph):
    assert shown(text)[0] == graph


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("from: 1 1 2 3\nto:   2 3 4 5", "two ends of the edges"),
        ("Id,Label\n1,Ann\n2,Bob\n3,Cy\n\nSource,Target\n1,2", "two tables"),
        ("s = [1 1 2];\nt = [2 3 4];\nG = graph(s,t);", "several assignments"),
        ("{(1, 2): 0.5, (2, 3): 1.5}", "edges as keys"),
        ("\\begin{tabular}{ll}\n1 & 2 \\\\\n2 & 3 \\\\\n\\end{tabular}", "tabular"),
        ("  | 1 2 3\n--+------\n1 | 0 1 0\n2 | 1 0 1\n3 | 0 1 0", "one delimiter"),
        ("0\n1 0\n0 1 0\n1 0 0 0\n0 0 0 1 0", "triangle"),
        ("Vertex 0: 1\nVertex 1: 0 2\nVertex 2: 1", "one word before"),
        ("1. A B\n2. A C\n3. A D\n4. D E", "Line 1"),
        ("e1 = (v1, v2)\ne2 = (v2, v3)\ne3 = (v3, v4)", "Line 1"),
        ("defaultdict(<class 'list'>, {0: [1, 2], 1: [0], 2: [0]})", "^(?!.*matrix)"),
        ("name,age\nann,20\nbob,30", "list vertices"),
        ("1 1 0 0 0\n0 1 1 0 0\n0 0 1 1 0\n0 0 0 1 1", "4 by 5. In fact .* incidence"),
        ("[[1,1,0,0],[1,0,1,0],[0,1,1,1],[0,0,0,1]]", "incidence"),
        ("2\n3 2\n1 2\n2 3\n2 1\n1 2", "number of graphs"),
        ("4 4 3\n1 2 1\n2 3 1\n3 4 1", "give sizes"),
        ("{0: [0, 1, 1], 1: [1, 0, 0], 2: [1, 0, 0]}", "rows of a matrix"),
        ('{"u": [0, 0, 1], "v": [1, 2, 2]}', "name columns"),
        ('node,neighbours\na,"b,c"\nb,c\nc,', "several entries"),
        ("<3x3 sparse matrix of type 'int64'\n\twith 2 stored elements>", "sparse matrix"),
    ],
)
def test_a_look_alike_is_refused_for_what_it_is(text, message):
    with pytest.raises(CographError, match=message):
        read_pasted(text)
