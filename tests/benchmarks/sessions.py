"""Scripted uses of the running application, each in a process of its own, for `window.py` to report."""

import gc
import os
import statistics
import sys
import time
import traceback
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMainWindow

from cograph_gui.app import create_window, main
from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.graphs.families import random_cotree
from cograph_gui.host.qt_start import application
from cograph_gui.model.document import UNTITLED
from tests.ui.driver import Driver, drag

app = application(headless=True)


def timed(work, clock=time.perf_counter):
    start = clock()
    work()
    app.processEvents()
    return clock() - start


def edits(lab):
    lab.window.preferences.put("reduced_motion", True)
    lab.session.open(Snapshot(random_cotree(50, 1)), "Fifty")
    lab.focus(lab.tree)
    gestures = {
        "a tree edit": lambda: QTest.keySequence(lab.tree, QKeySequence("C")),
        "a change of x": lab["shiftUp"].click,
        "an edge edit": lambda: drag(lab.graph, lab.graph.position_of("v1"), lab.graph.position_of("v25")),
    }
    for name, gesture in gestures.items():
        pairs = [(timed(gesture), lab.settle(), timed(lab.window.repaint))[::2] for _ in range(40)]
        print(name, *map(statistics.mean, zip(*pairs[4:], strict=True)), sep="|")


def tabs(lab):
    """Each edit changes the title of its tab. The two windows take turns, so both meet the same noise."""
    labs = lab, Driver(create_window("K3"))
    for each, count in zip(labs, (1, 40), strict=True):
        each.window.preferences.put("reduced_motion", True)
        each.window.resize(1366, 768)
        each.window.show()
        for seed in reversed(range(count)):
            each.session.open(Snapshot(random_cotree(9, seed)), UNTITLED, beside=seed < count - 1)
        assert len(each.session.documents) == count

    def edit(each):
        each.focus(each.tree)
        each.settle()
        return timed(lambda: QTest.keySequence(each.tree, QKeySequence("C")), time.thread_time)

    pairs = [[edit(each) for each in labs] for _ in range(60)]
    assert all(each.session.document.history.count() == 60 for each in labs)
    print(*map(statistics.median, zip(*pairs, strict=True)))


def documents(lab):
    def cycle():
        for seed in range(100):
            lab.session.open(Snapshot(random_cotree(50, seed)), "Fifty", beside=True)
            lab.keys(lab.tree, "F8", "C", "Ctrl+Z", "Ctrl+W")
        lab.settle()
        gc.collect()
        return len(gc.get_objects()), int(Path("/proc/self/statm").read_text().split()[1])

    (objects, before), (objects_after, after) = cycle(), cycle()
    print(objects_after - objects, before, after)


def heartbeats():
    """The moments at which the event loop is running from now on, by the clock and in processor time."""
    wait(0.2)
    beats, heart = [(time.perf_counter(), time.process_time())], QTimer(app, interval=2)
    heart.timeout.connect(lambda: beats.append((time.perf_counter(), time.process_time())))
    heart.start()
    return beats


def longest(beats):
    return [max(b - a for a, b in pairwise(clock)) for clock in zip(*beats, strict=True)]


def question(lab, path, matrix, field, text):
    """Open a graph and ask one costly thing. Whatever is unanswered after some seconds is cancelled."""

    def settle(seconds):
        end = time.perf_counter() + seconds
        while wait(0.05) or (lab.window.busy and time.perf_counter() < end):
            pass

    beats = heartbeats()
    lab.window.opener.open_path(Path(path))
    settle(3)
    if matrix != "adjacency":
        lab["matrixBox"].setCurrentIndex(
            index := lab["matrixBox"].findText(matrix, Qt.MatchFlag.MatchContains)
        )
        lab["matrixBox"].activated.emit(index)
        assert matrix.lower() in lab.session.snapshot.matrix.label.lower()
    if field == "digits":
        lab.window.docks.show_view("spectrum")
        lab.session.analysis.set_places(int(text))
    else:
        lab[field].setText(text)
        lab[field].returnPressed.emit()
    settle(6)
    cancelled = lab.window.busy
    lab.window.progress.cancel()
    wait(1)
    print(*longest(beats), int(cancelled))


def pauses(lab, path):
    beats = heartbeats()
    lab.window.opener.open_path(Path(path))
    while lab.session.snapshot.content.order < 10**6 or not lab["inertiaZero"].text().isdigit():
        wait(0.01)
    answered = time.perf_counter() - beats[0][0]
    for query in (
        lambda: lab["shiftUp"].click(),
        lambda: (lab["intervalHighEdit"].setText("7/3"), lab["intervalHighEdit"].returnPressed.emit()),
        lambda: lab["playbackSlider"].setValue(500_000),
        lambda: lab.window.docks.show_view("spectrum"),
        lambda: lab.window.edits.undo.trigger(),
        lambda: None,
    ):
        while lab.window.busy:
            wait(0.05)
        query()
    wait(0.2)
    print(*longest(beats), answered)


def wait(seconds):
    loop = QEventLoop()
    QTimer.singleShot(int(seconds * 1000), loop.quit)
    loop.exec()


def run():
    lab = Driver(next(widget for widget in app.topLevelWidgets() if isinstance(widget, QMainWindow)))
    try:
        globals()[sys.argv[1]](lab, *sys.argv[2:])
    except Exception:
        traceback.print_exc()
        os._exit(1)
    sys.stdout.flush()
    os._exit(0)


QTimer.singleShot(0, run)
main(["K3", "--size", "1366x768"])
