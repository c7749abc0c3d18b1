"""The window: its start, its edits, its memory, and its pauses on a million vertices."""

import compileall
import os
import statistics
import time
from functools import partial
from pathlib import Path

from cograph_gui.document.snapshot import Snapshot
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
    objects, before, after = map(int, session("documents").split())
    yield Row(
        "100 documents opened and closed: memory after / before",
        after / before,
        "≤ 1.01",
        f"{objects:+} Python objects",
    )
    for shape, tree in shapes(1_000_000).items():
        write_graphs([Snapshot(tree)], path := Path(os.environ["COGRAPH_LAB_HOME"]) / f"{shape}.cograph")
        pause, answered = map(float, session("pauses", path).split())
        yield Row(
            f"opening and querying 1,000,000 vertices, {shape}: longest pause, s",
            pause,
            "≤ 0.1",
            f"inertia shown after {times(answered)}",
        )
