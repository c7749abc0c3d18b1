"""Long edge lists that are read in runs, held to reading them row by row."""

import random

import pytest

from cograph_gui.engine import limits
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.formats.reading import read_text
from cograph_gui.formats.tables import edge_list, runs
from cograph_gui.formats.tables.rows import rows_of
from cograph_gui.formats.tables.runs import Run, row_by_row, sample_and_rest
from cograph_gui.formats.text import builder

# The head, and a row with its number, its two ends and its weight.
TABLES = [
    ("", "{1} {2}"),
    ("# edge list\n", "{1} {2}"),
    ("# a comment\n\nMy graph\n", "{1}\t{2}"),
    ("", "{1}   {2} {{}}"),
    ("", "{1} {2} {3}"),
    ("", "{1};{2};{3}"),
    ("", "{1:>6} {2:>6} "),
    ("", "{1}, {2}"),
    ("source,target\n", "{1},{2}"),
    ("source,target\n", "{1},{2},{3}"),
    ("weight|id|to|from\n", "{3}|{0}|{1}|{2}"),
    ("Source,Target,Type\n", "{1},{2},Directed"),
    ("  from to\n", "{0} {1} {2}"),
    (",a,b\n", "{0},{1},{2}"),
]
NAMES = ["{}", "{:03}", "v{}", "abcdefg{}", "a_long_name_{}", "n.{}"]
SLIPS = [
    *' \t\n\n,;|"#%-é\xa0',
    "",
    "",
    "",
    " 1",
    " -> ",
    " - ",
    "\nalone\n",
    "\nTotal 7\n",
    "{}",
    "\n// x\n",
]


def table(draw, head, row):
    name, order = draw.choice(NAMES).format, draw.choice([9, 60, 900])
    weights = draw.choice([["1"], ["1", "1.0", "-2.5e-3", "0"]])
    cells = (
        (name(draw.randrange(order)), name(draw.randrange(order)), draw.choice(weights)) for _ in range(300)
    )
    return head + "".join(row.format(number, *each) + "\n" for number, each in enumerate(cells, 1))


def outcome(text, format):
    try:
        source = read_text(text, "", format)
        snapshot = source.graph(0)
    except CographError as error:
        return type(error), str(error)
    return source.format, list(snapshot.content.names), list(snapshot.content.edges()), snapshot.notes


def plainly(text, delimiter, size):
    rows = rows_of(text, delimiter)
    return [row for _, row in zip(range(size), rows, strict=False)], rows


@pytest.fixture(autouse=True)
def short_runs_and_few_slots(monkeypatch):
    monkeypatch.setattr(runs, "_CHARACTERS_AT_ONCE", 300)
    monkeypatch.setattr(runs, "_MOST_SLOT_BITS", 4)


@pytest.mark.slow
@pytest.mark.parametrize(("head", "row"), TABLES)
def test_runs_give_the_graph_the_notes_and_the_errors_of_single_rows(head, row, monkeypatch):
    draw, texts = random.Random(head + row), []
    for _ in range(12):
        text = table(draw, head, row)
        at = draw.randrange(len(text) * 3 // 5, len(text))
        damaged = text[:at] + draw.choice(SLIPS) + text[at + draw.randrange(3) :]
        texts += [text + draw.choice(["", "Total 7\n", "Total,7\n# end\n", "alone"]), damaged]
    cases = [(text, draw.choice([None, "edges"])) for text in texts]
    found = [outcome(*case) for case in cases]
    assert sum(each[0] == "edges" for each in found) > 3
    monkeypatch.setattr(edge_list, "sample_and_rest", plainly)
    assert found == [outcome(*case) for case in cases]


@pytest.mark.parametrize("delimiter", ["", *"\t,;|"])
def test_all_but_the_ends_of_a_regular_table_come_in_runs(delimiter):
    text = table(random.Random(1), "# x\n", "{1} {2} {3}".replace(" ", delimiter or " ")) + "\n# the end\n"
    sample, rest = sample_and_rest(text, delimiter, 20)
    *middle, last = rest
    assert all(isinstance(each, Run) for each in middle) and not isinstance(last, Run)
    assert [*sample, *row_by_row(middle), last] == list(rows_of(text, delimiter))


@pytest.mark.parametrize("limit", ["MAX_VERTICES", "MAX_EDGES"])
def test_runs_keep_to_the_limits(limit, monkeypatch):
    text = "".join(f"{number} {number + 1}\n" for number in range(600)) + "0 1\n"
    monkeypatch.setattr(limits, limit, 400)
    monkeypatch.setattr(builder, "MAX_EDGES", 10**9)
    with pytest.raises(LimitError, match="the limit is 400"):
        read_text(text, "", "edges")
