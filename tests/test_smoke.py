"""One use of each dependency. CI also runs this file on the lowest versions that pyproject.toml allows."""

import subprocess
import sys

import networkx as nx
import pytest

import cograph_gui
from cograph_gui.app import create_window
from cograph_gui.cli import main
from cograph_gui.engine.graphs.families import threshold
from cograph_gui.warm_up import compile_everything
from tests.formats.files.test_workbook import EDGES, ods, xlsx
from tests.oracle import ROOT
from tests.ui.driver import Driver


def test_the_engine_answers_plain_and_compiled():
    assert cograph_gui.inertia(nx.complete_bipartite_graph(30, 40)) == (1, 68, 1)
    assert cograph_gui.inertia("200000K2") == (200_000, 0, 200_000)
    assert sum(row.multiplicity for row in cograph_gui.spectrum(threshold("01" * 150)).eigenvalues) == 300
    assert len(list(cograph_gui.census(7, "borderenergetic"))) == 1


def test_all_compiled_code_is_built_and_then_runs_from_its_cache():
    compile_everything()
    large = (
        "import cograph_gui as cg\n"
        "print(*cg.inertia('K1' + ' + K2' * 200_000), *cg.inertia('P200001', any_graph=True))"
    )
    result = subprocess.run(
        [sys.executable, "-c", large], cwd=ROOT, capture_output=True, text=True, check=True
    )
    assert result.stdout.split() == ["200000", "1", "200000", "100000", "1", "100000"]


@pytest.mark.parametrize(("what", "name"), [("steps", "a.gif"), ("steps", "a.pdf"), ("graph", "a.svg")])
def test_pictures_are_written(qapp, tmp_path, what, name):
    assert main(["export", "K1 * 2K2", str(tmp_path / name), "--what", what, "--x", "1/2"]) == 0
    assert (tmp_path / name).stat().st_size > 1000


@pytest.mark.parametrize("book", [xlsx, ods])
def test_workbooks_are_read(tmp_path, book):
    (tmp_path / "book").write_bytes(book(EDGES))
    assert [graph.number_of_edges() for graph in cograph_gui.read(tmp_path / "book")] == [2]


def test_the_window_paints_every_view_and_repairs(qtbot):
    lab = Driver(create_window())
    lab.window.show()
    lab.type("shiftEdit", "1/3")
    for keys in ("Ctrl+1", "F8", "F8", "Ctrl+2", "Ctrl+3", "Ctrl+4"):
        lab.keys(lab.tree, keys)
        assert not lab.window.grab().isNull()
    lab.type("expressionEdit", nx.to_graph6_bytes(nx.cycle_graph(9), header=False).decode().strip())
    lab.trigger("actionRepair")
    lab.press_text("Apply")
    assert lab.session.snapshot.has_tree and sum(lab.inertia) == 9
    lab.session.document.mark_stored(lab.session.snapshot)
    assert lab.window.close()
