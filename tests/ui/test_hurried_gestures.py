"""Seeded gestures with no wait between them end where the same gestures end when each is waited for.

COGRAPH_GESTURES sets how many are made, a hundred to a round.
"""

import json
import os
import random
import time
from functools import partial

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication

from cograph_gui.document.targets import present
from cograph_gui.engine import limits
from cograph_gui.formats.files import native
from cograph_gui.model.work.queues import Queue
from tests.ui.driver import SHIFT, click, double_click, drag, fill, press

ROUNDS = int(os.environ.get("COGRAPH_GESTURES", "800")) // 100
LOCAL_KEYS = [*"VVDUJK[]TE", "Del", "Shift+D", "Shift+E", "Shift+U", "Shift+J", "Ctrl+D", "Ctrl+X", "Ctrl+V"]
LOCAL_KEYS += ["Ctrl+Z", "Ctrl+Z", "Ctrl+Z", "Ctrl+Shift+Z", "Ctrl+S", "F8"]
WHOLE_KEYS = ["C", "Ctrl+A", "Ctrl+C"]
"""On a large graph these lead to millions of edges, so only the others get them."""


def cograph(order, empty_nodes=0):
    pieces = [f"n{i} * (n{i + 1} + n{i + 2})" for i in range(0, order - 2, 3)]
    pieces += [f"n{i}" for i in range(order - order % 3, order)] + ["join()"] * empty_nodes
    return {"tree": [" + ".join(pieces)]}


def path(order):
    return {"vertices": [f"n{i}" for i in range(order)], "neighbours": [*map(str, range(1, order)), ""]}


THRESHOLDS = [
    (cograph, limits.SMALL_ORDER),
    (path, limits.SMALL_GRAPH_ORDER),
    (cograph, limits.MAX_DRAWN_VERTICES),
    (lambda nodes: cograph(9, nodes - 16), limits.SMALL_NODES),
    (cograph, limits.MAX_UNFOLDED),
    (path, limits.SMALL_ORDER),
    (cograph, limits.MAX_CHOSEN),
    (cograph, limits.MAX_LINKED),
]
COSTLY = [(cograph, limits.MAX_FOLLOWED), (cograph, limits.MAX_SELECTED)]


class Round:
    """Three saved documents: a small one, and one on either side of a threshold."""

    def __init__(self, launch, folder, seed):
        make, size = COSTLY[seed // 50 % 2] if seed % 50 == 49 else THRESHOLDS[seed % len(THRESHOLDS)]
        self.keys = LOCAL_KEYS + (WHOLE_KEYS if size <= limits.SMALL_ORDER else [])
        folder.mkdir()
        self.files = [folder / f"{number}.cograph" for number in range(3)]
        for file, data in zip(self.files, (cograph(9), make(size - 1), make(size + 2)), strict=True):
            file.write_text(json.dumps({"format": "cograph-lab", "version": 1} | data))
        self.lab = lab = launch(self.files[0])
        for file in self.files[1:]:
            lab.window.opener.open_path(file)
        lab.settle()
        lab.focus(lab.tree)
        QApplication.clipboard().setText("p * q")
        self.queues = lab.window.findChildren(Queue)

    def key(self, view, key):
        getattr(self.lab, view).setFocus()
        press(getattr(self.lab, view), key)

    def type(self, name, text):
        self.lab[name].setFocus()
        fill(self.lab[name], text)

    def push(self, name):
        click(self.lab[name])

    def tab(self, index):
        tabs = self.lab["documentTabs"]
        click(tabs, tabs.tabRect(index).center() - QPoint(12, 0))

    def cancel(self):
        self.lab["cancelButton"].click()

    def select(self, keys):
        self.lab.session.selection.select(present(self.lab.session.snapshot, keys))

    def emit(self, view, signal, *arguments):
        getattr(getattr(self.lab, view), signal).emit(*arguments)

    def finish_edits(self):
        while any(queue.pending for queue in self.queues):
            time.sleep(0.001)
            QApplication.processEvents()

    def end(self):
        """All that was kept. Positions count by name: a new vertex goes where the picture then has room."""
        lab = self.lab
        lab.settle()
        state = [QApplication.clipboard().text(), lab.session.selection.keys]
        for document, file in zip(lab.session.documents, self.files, strict=True):
            for data in (native.to_data(document.snapshot), json.loads(file.read_text("utf-8"))):
                state.append(data | {"positions": set(data.get("positions", ()))})
            history = document.history
            state += [document.modified, history.index(), [history.text(i) for i in range(history.count())]]
            document.mark_stored(document.snapshot)
        assert lab.window.close()
        return state


def hurry(game, rng, gate):
    """Make a hundred gestures. Returns them as calls to repeat, with what the mouse hit named, not placed."""
    lab, script, overlaps = game.lab, [], 0
    for view, signals in (("tree", "moved switched"), ("graph", "edge_changed vertices_moved vertex_added")):
        for signal in signals.split():
            record = partial(lambda *call: script.append(("emit", *call)), view, signal)
            getattr(getattr(lab, view), signal).connect(record)
    for view in (lab.tree, lab.graph):
        view.selected.connect(lambda keys: script.append(("select", frozenset(keys))))

    def do(*call):
        script.append(call)
        getattr(game, call[0])(*call[1:])

    for _ in range(100):
        name, kind = rng.choice(["tree", "tree", "graph"]), rng.randrange(20)
        view, waiting = getattr(lab, name), lab.session.document.edits.pending
        overlaps += waiting
        keys = list(view.points())
        spots = {key: view.position_of(key) for key in rng.sample(keys, min(len(keys), 30))}
        hit = {key: at for key, at in spots.items() if view.key_at(view.to_figure(at)) == key}
        # A node's id is not the same in the two runs until the edits before it have been made.
        hit = {key: at for key, at in hit.items() if isinstance(key, str) or not waiting}
        points = rng.sample(list(hit.values()), min(len(hit), 3))
        if kind < 4 and points:
            click(view, points[0])
            for point in points[1 : rng.randint(1, 3)]:
                click(view, point, SHIFT)
        elif kind < 6 and len(points) > 1 and (name == "graph" or not waiting):
            drag(view, points[0], points[1] + QPoint(rng.choice([0, 0, 24]), 0))
        elif kind == 6 and (nodes := [at for key, at in hit.items() if isinstance(key, int)]):
            double_click(view, rng.choice(nodes))
        elif kind == 7:
            do("tab", rng.choice([0, 1, 1, 2, 2, 2]))
        elif kind == 8:
            do("push", rng.choice(["shiftUp", "intervalLowBracket", "paletteVertex", "paletteJoin"]))
        elif kind == 9:
            fields = [("shiftEdit", f"{rng.randint(-6, 6)}/2"), ("intervalHighEdit", str(rng.randrange(9)))]
            do("type", *rng.choice([*fields * 3, ("expressionEdit", f"{rng.randint(148, 152)}K2")]))
        elif kind == 10:
            do("cancel")
        else:
            do("key", name, rng.choice(game.keys))
        if rng.random() < 0.15:  # now and then the threads stall, or catch up
            gate.clear() if gate.is_set() else gate.set()
        if rng.random() < 0.25:
            time.sleep(0.001)
            QApplication.processEvents()
    gate.set()
    return script, overlaps


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(ROUNDS))
def test_hurried_gestures_end_where_slow_ones_do(launch, tmp_path, home, monkeypatch, held_jobs, seed):
    # A pasted edge list opens in a new tab, at a moment that depends on the hurry. So copy only the vertices.
    monkeypatch.setattr("cograph_gui.formats.writing.to_text", lambda part, _: " + ".join(part.content.names))
    with monkeypatch.context() as slow_machine:
        slow_machine.setattr("cograph_gui.model.work.queues.PATIENCE", 1e-9)
        hurried = Round(launch, tmp_path / "hurried", seed)
        script, overlaps = hurry(hurried, random.Random(seed), held_jobs)
        found = hurried.end()
    print(overlaps, "gestures were made behind a waiting edit")
    patient = Round(launch, tmp_path / "patient", seed)
    for name, *arguments in script:
        getattr(patient, name)(*arguments)
        patient.finish_edits()
    assert found == patient.end()
    assert not (home / "errors.log").exists()
