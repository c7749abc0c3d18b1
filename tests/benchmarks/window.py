"""The window: its start, its edits, its memory, and its pauses on costly questions and large graphs."""

import compileall
import os
import statistics
import time
from functools import partial
from pathlib import Path

import networkx as nx

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.graphs.families import threshold
from cograph_gui.engine.graphs.graph import from_networkx, to_networkx
from cograph_gui.formats.writing import write_graphs
from tests.benchmarks.measure import Row, child, shapes, times
from tests.oracle import ROOT

FIRST_PAINT = """
import os, sys, time

def watched(app):
    from PySide6.QtCore import QTimer
    from PySide6.QtWidgets import QMainWindow

    def painted():
        app.processEvents()
        assert any(isinstance(w, QMainWindow) and w.windowHandle().isExposed() for w in app.topLevelWidgets())
        print(time.time(), flush=True)
        os._exit(0)

    QTimer.singleShot(0, painted)
    return app

if sys.argv[1] == "ours":
    import cograph_gui.app
    usual = cograph_gui.app.application
    cograph_gui.app.application = lambda: watched(usual())
    cograph_gui.app.main(["--size", "1366x768"])
else:
    from PySide6.QtWidgets import QApplication, QMainWindow
    app = watched(QApplication([]))
    window = QMainWindow()
    window.resize(1366, 768)
    window.show()
    app.exec()
"""


def start(which):
    before = time.time()
    return float(child("-c", FIRST_PAINT, which)) - before


def costly_questions():
    """A name, a graph, a matrix, and what is typed where."""
    paley, normalized = nx.paley_graph(401), "Normali"
    cycle, grid = nx.cycle_graph(1000), nx.grid_2d_graph
    yield "C1000 at x = 1e-20", cycle, "adjacency", "shiftEdit", "1e-20"
    yield "C1000 up to sqrt(2)", cycle, "adjacency", "intervalHighEdit", "sqrt(2)"
    yield "C1000 to 12 digits", cycle, "adjacency", "digits", 12
    yield "Paley(401) up to (-1+sqrt(401))/2", paley, "adjacency", "intervalHighEdit", "(-1+sqrt(401))/2"
    yield "G(300, 1/2), normalised, to 12 digits", nx.gnp_random_graph(300, 0.5, 1), normalized, "digits", 12
    yield (
        "threshold(100), normalised, to 12 digits",
        to_networkx(threshold("01" * 50)),
        normalized,
        "digits",
        12,
    )
    yield "31 × 31 grid up to sqrt(2)", grid(31, 31), "adjacency", "intervalHighEdit", "sqrt(2)"
    for name, graph in (
        ("100 × 100 grid", grid(100, 100)),
        ("prism of 4,000", nx.circular_ladder_graph(2000)),
        ("C100000", nx.cycle_graph(100_000)),
    ):
        yield f"{name} up to 1/3", graph, "adjacency", "intervalHighEdit", "1/3"


def pause_rows():
    session, folder = partial(child, "-m", "tests.benchmarks.sessions"), Path(os.environ["COGRAPH_LAB_HOME"])
    for name, graph, *asked in costly_questions():
        write_graphs([Snapshot(from_networkx(graph))], path := folder / "asked.s6")
        pause, used, cancelled = map(float, session("question", path, *asked).split())
        yield Row(
            f"{name}: longest pause, s",
            pause,
            "≤ 0.1",
            f"{times(used)} of processor" + ", cancelled" * int(cancelled),
        )
    for shape, tree in shapes(1_000_000).items():
        write_graphs([Snapshot(tree)], path := folder / f"{shape}.cograph")
        pause, used, answered = map(float, session("pauses", path).split())
        yield Row(
            f"opening and querying 1,000,000 vertices, {shape}: longest pause, s",
            pause,
            "≤ 0.1",
            f"{times(used)} of processor, inertia shown after {times(answered)}",
        )


def rows():
    compileall.compile_dir(ROOT / "cograph_gui", quiet=2)  # as installing does
    runs = [(start("ours"), start("empty")) for _ in range(15)]
    ours, empty = map(statistics.median, zip(*runs, strict=True))
    yield Row("start to first paint: ours / an empty main window", ours / empty, "≤ 2.5", times(ours, empty))
    session = partial(child, "-m", "tests.benchmarks.sessions")
    for line in session("edits").splitlines():
        name, edit, repaint = line.split("|")
        yield Row(
            f"{name} on 50 vertices, event to repaint / a plain repaint",
            float(edit) / float(repaint),
            "≤ 3",
            times(float(edit), float(repaint)),
        )
    one, forty = map(float, session("tabs").split())
    yield Row("an edit with 40 tabs / an edit with one", forty / one, "≤ 1.3", times(forty, one))
    objects, before, after = map(int, session("documents").split())
    yield Row(
        "100 documents opened and closed: memory after / before",
        after / before,
        "≤ 1.01",
        f"{objects:+} Python objects",
    )
    yield from pause_rows()
