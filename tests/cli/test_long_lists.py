"""`info` answers a long graph6 list in batches, and prints what it would graph by graph."""

import random

import networkx as nx
import pytest

from cograph_gui.cli import main, reports
from cograph_gui.formats.reading import read_text
from tests import any_graphs

ODD_LINES = [
    "",
    "# a comment",
    "Dh",
    "DhCC",
    "Dh!",
    "Dhé",
    " DhC",
    "DhC ",
    ">>graph6<<DhC",
    ":Fa@x^",
    "&DI?AO?",
    "Dh~",
]


def line_of(graph):
    return nx.to_graph6_bytes(graph, header=False).decode().strip()


@pytest.fixture(scope="module")
def lines():
    draw = random.Random(1)
    larger = [graph for order in (9, 17, 32, 33) for graph in any_graphs.seeded(4, order)]
    larger += [nx.complement(graph) for graph in larger]
    lines = [line_of(graph) for graph in [*any_graphs.atlas(), *larger]]
    for line in ODD_LINES:
        lines.insert(draw.randrange(len(lines)), line)
    return lines


@pytest.mark.slow
@pytest.mark.parametrize(
    ("flags", "encoding"), [([], "utf-8"), (["--json"], "utf-8"), (["--json"], "cp1252")]
)
def test_batches_print_the_same_answers_notes_and_errors(
    lines, flags, encoding, tmp_path, capsys, monkeypatch
):
    (path := tmp_path / "list.g6").write_text("\n".join(lines), encoding)
    monkeypatch.setattr(reports, "_BATCH", 500)
    batched = main(["info", str(path), *flags]), capsys.readouterr()
    monkeypatch.setattr(reports, "BATCH_FROM_GRAPHS", 10**9)
    assert batched == (main(["info", str(path), *flags]), capsys.readouterr())
    assert "cannot appear in graph6" in batched[1].err and batched[1].out.count("\n") > 1250


def test_only_the_cographs_of_a_regular_list_are_read_one_by_one():
    graphs = any_graphs.atlas()
    found = list(reports.info_in_batches(read_text("\n".join(map(line_of, graphs)))))
    assert found.count(None) == 1 + 2 + 4 + 10 + 24 + 66 + 180  # OEIS A000084
    for graph, report in zip(graphs, found, strict=True):
        assert report is None or report[0]["core"] == any_graphs.core_order(graph)
