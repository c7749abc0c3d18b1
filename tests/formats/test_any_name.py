"""Whatever a vertex is called, a writer keeps the name or refuses it."""

from xml.etree import ElementTree

import pytest

from cograph_gui.cli import main
from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.formats.reading import read_pasted
from cograph_gui.formats.writing import WRITERS, to_text, write_graphs, write_notes
from tests.formats.test_never_the_wrong_graph import labelled

ODD = ["source", "target", "weight", "Total", "-1", "0", "END", "NA", "sep=;", "#", "%", "//", "-", "->"]
ODD += ["{}", "{a", "a:", "a,b", "a;b", "|", "---", "[1,]", ">>>", "```", "\\N", "New York", "a  b", "a\xa0b"]
ODD += ["a: b", '"', "'a'", "graph {", "<graphml>", "# edge list", "(1,2)", "=1"]
UNPRINTABLE = [" a", "a ", "a\nb", "a\tb", "a\rb", "\x01", "\ufeffa", "e\u0301", "\uffff"]
NAMING = [name for name, writer in WRITERS.items() if writer.keeps_names]


def graphs_with(name):
    """The name comes first, last in an edge, first in the last edge, and isolated at the end."""
    for names, edges in [
        ((name, "u", "2"), [(0, 1), (0, 2)]),
        (("u", "2", name), [(0, 2), (1, 2)]),
        (("u", "v", name, "2"), [(0, 1), (2, 3)]),
        (("u", "2", name), [(0, 1)]),
    ]:
        yield Snapshot(Graph.from_pairs(names, edges))


@pytest.mark.parametrize("format", NAMING)
def test_a_name_reads_back_and_only_an_unprintable_one_is_refused(format):
    for name in ODD + UNPRINTABLE:
        for snapshot in graphs_with(name):
            try:
                text = to_text(snapshot, format)
            except CographError as error:
                assert name in UNPRINTABLE and format != "cograph" and "cannot keep the name" in str(error)
            else:
                assert labelled(read_pasted(text).graph(0)) == labelled(snapshot), text


def test_a_list_of_edges_warns_of_isolated_vertices():
    *_, joined, lonely = graphs_with("a")
    for format in ("edges", "csv", "tsv"):
        assert "1 isolated vertex" in write_notes(lonely, format)[0] and not write_notes(joined, format)
    assert not write_notes(lonely, "graphml")


def test_a_control_character_leaves_an_svg_valid(qapp, tmp_path):
    write_graphs([next(graphs_with("a\x01b"))], tmp_path / "g.cograph")
    assert main(["export", str(tmp_path / "g.cograph"), str(tmp_path / "g.svg"), "--what", "graph"]) == 0
    assert "a\ufffdb" in "".join(ElementTree.parse(tmp_path / "g.svg").getroot().itertext()).replace("\n", "")
