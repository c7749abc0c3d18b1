"""`playback`. Its page is driven in tests/web."""

import subprocess
import sys

import networkx as nx
import pytest

from cograph_gui import CographError, LimitError, NotACographError, playback, steps


def test_qt_is_loaded_only_to_draw_and_leaves_no_application_behind():
    code = """
import sys
from cograph_gui import playback
runs = playback("K3"), playback("2K2 * K1", "1/2", why=True)
assert "PySide6" not in sys.modules
assert all("<svg" in run.html() for run in runs)
from PySide6.QtWidgets import QApplication
assert QApplication.instance() is None
"""
    assert subprocess.run([sys.executable, "-c", code], timeout=60).returncode == 0


@pytest.mark.parametrize(
    ("graph", "options"),
    [
        ("2K2 * K3", {"x": -0.5, "matrix": "laplacian"}),
        (nx.petersen_graph(), {"x": 1, "any_graph": True}),
        (nx.Graph([(0, 1, {"w": 3}), (1, 2, {"w": -2})]), {"x": "1/3", "weight": "w"}),
        ("K1", {}),
    ],
)
def test_it_shows_the_run_that_steps_lists(qapp, graph, options):
    titles = [part.partition("</h2>")[0] for part in playback(graph, **options).html().split("<h2>Step ")[1:]]
    for shown, step in zip(titles, steps(graph, **options), strict=True):
        assert step.case in shown.lower()


@pytest.mark.parametrize(
    ("graph", "error"), [("P4", NotACographError), ("K101", LimitError), (nx.Graph(), CographError)]
)
def test_it_refuses_at_once_what_it_could_not_draw(graph, error):
    with pytest.raises(error):
        playback(graph)
