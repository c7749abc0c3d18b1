"""Queries run in a process that can be ended, and that the window survives."""

import gc
import os
import signal
import subprocess
import sys
import threading
import time
from functools import partial

import pytest
from flint import fmpz

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.families import random_cotree, threshold
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.progress import report
from cograph_gui.host import children
from cograph_gui.model import autosave
from cograph_gui.model.work import messages, workers
from cograph_gui.model.work.effort import NO_MEMORY, Relay
from cograph_gui.model.work.jobs import CANCELLED, QueryRunner
from cograph_gui.model.work.workers import in_worker
from cograph_gui.teaching.traces.choice import trace_of
from tests.host.test_guest import python
from tests.oracle import ROOT
from tests.test_warm_up import is_running
from tests.ui.driver import click, press

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="it looks at /proc")


def stuck(began):
    """A job that says where it runs, and then makes one FLINT call of many minutes, in little memory."""
    began = Relay(began)

    def work():
        modulus = fmpz(3) ** 500_000 + 2
        began(os.getpid())
        pow(fmpz(5), modulus - 1, modulus)

    return work


@pytest.fixture
def runner(qtbot, qapp):
    yield (runner := QueryRunner(qapp))
    runner.abandon()
    runner.deleteLater()


def outcome(qtbot, runner, work, now=False):
    got = []
    runner.start(work, got.append, got.append, now)
    qtbot.waitUntil(lambda: bool(got), timeout=60_000)
    return got[0]


def begin_stuck(qtbot, runner, failed=bool):
    pids = []
    runner.start(stuck(pids.append), bool, failed)
    qtbot.waitUntil(lambda: bool(pids), timeout=60_000)
    return pids[0]


@pytest.mark.slow
@linux_only
def test_killing_the_worker_in_mid_job_loses_nothing(launch, qtbot, home):
    lab, pids = launch("400K1"), []
    inertia = lab.session.analysis.inertia
    lab.focus(lab.tree)
    press(lab.tree, "V")
    lab.settle()
    edited = lab.session.snapshot
    inertia.compute(object(), stuck(pids.append), False)
    qtbot.waitUntil(lambda: bool(pids and list(home.glob("autosave/*/*.cograph"))), timeout=60_000)
    assert is_running(pids[0]) and inertia.value is None  # so autosave has not waited for it
    os.kill(pids[0], signal.SIGKILL)
    lab.settle()
    assert any(
        workers.DIED in each.text() for each in lab["inertiaPanel"].findChildren(type(lab["inertiaZero"]))
    )
    assert lab.session.snapshot is edited and lab.session.document.modified
    assert autosave.read_autosave(next(home.glob("autosave/*/*.cograph"))).snapshot.content.order == 401
    lab.keys(lab.tree, "Ctrl+Z")
    assert lab["inertiaZero"].text() == "400"


@linux_only
def test_cancel_ends_a_call_to_flint_and_other_queries_do_not_wait_for_it(lab, qtbot, runner):
    count, pids = lab.session.analysis.count, []
    count.compute(object(), stuck(pids.append), False)
    qtbot.waitUntil(lambda: bool(pids) and lab["cancelButton"].isVisible(), timeout=60_000)
    assert outcome(qtbot, runner, os.getpid) not in (pids[0], os.getpid())
    click(lab["cancelButton"])
    assert lab["intervalNote"].isVisible() and lab["intervalNote"].text() == CANCELLED
    qtbot.waitUntil(lambda: not is_running(pids[0]))


@linux_only
def test_a_newer_query_ends_one_that_cannot_stop(qtbot, runner):
    pid = begin_stuck(qtbot, runner)
    assert outcome(qtbot, runner, partial(pow, 2, 10)) == 1024
    qtbot.waitUntil(lambda: not is_running(pid))


def test_a_job_that_stops_when_asked_keeps_its_worker(qtbot, runner, monkeypatch):
    monkeypatch.setattr(workers, "_GRACE", 30)
    pids = []
    began = Relay(pids.append)

    def endless():
        began(os.getpid())
        while True:
            report("Counting sheep", 0.5)

    runner.start(endless, bool, bool)
    qtbot.waitUntil(lambda: runner.progress == ("Counting sheep", 0.5), timeout=60_000)
    runner.cancel()
    qtbot.waitUntil(lambda: not any(worker.taken for worker in workers._workers))
    assert pids[0] in workers.worker_ids()


def test_running_out_of_memory_is_reported_and_the_next_job_runs(qtbot, runner):
    assert str(outcome(qtbot, runner, partial(bytes, 1 << 60))) == NO_MEMORY
    assert outcome(qtbot, runner, partial(len, "abc")) == 3


def test_errors_come_back_and_printing_does_no_harm(qtbot, runner, home):
    def refusing():
        os.write(1, b"FLINT complains here\n")
        raise CographError("No.")

    assert str(outcome(qtbot, runner, refusing)) == "No."
    assert "ZeroDivisionError" in str(outcome(qtbot, runner, lambda: 1 / 0))
    assert "in <lambda>" in (home / "errors.log").read_text()
    assert "Unexpected error" in str(outcome(qtbot, runner, partial(bool, threading.Lock())))


def test_a_small_query_stays_on_the_spot_until_it_proves_costly(qtbot, runner):
    def costly():
        end = time.thread_time() + 0.15
        while time.thread_time() < end:
            report("Working", 0)
        return os.getpid()

    assert outcome(qtbot, runner, os.getpid, now=True) == os.getpid()
    assert outcome(qtbot, runner, costly, now=True) in workers.worker_ids()


def test_a_small_graph_with_long_weights_is_answered_in_the_worker(lab, held_jobs):
    weights = [f"{3**i}/{10**40 + i}" for i in range(28)]
    graph = WeightedGraph.from_arcs([f"v{i}" for i in range(29)], range(28), range(1, 29), range(28), weights)
    with held_jobs:
        lab.session.open(Snapshot(graph), "A path")
        assert lab.session.analysis.inertia.value is None
    lab.settle()
    assert lab.inertia == (14, 1, 14)


def test_a_graph_is_sent_once_comes_back_as_itself_and_is_dropped_with_the_windows_copy(monkeypatch):
    monkeypatch.setattr(workers, "_workers", [])
    tree = random_cotree(400, 1)

    def visits(tree):
        tree.memo["visits"] = tree.memo.get("visits", 0) + 1
        return tree.memo["visits"], tree

    def trees_there():
        return sum(type(each).__name__ == "Cotree" and each.order == 400 for each in gc.get_objects())

    assert [in_worker(partial(visits, tree)) for _ in range(2)] == [(1, tree), (2, tree)]
    assert "visits" not in tree.memo and in_worker(trees_there) == 1
    del tree
    assert in_worker(trees_there) == 0
    workers._workers[0].end()


def test_a_long_trace_comes_back_packed_with_the_same_steps():
    snapshot = Snapshot(threshold("0011" * 1500), x=Rational(1))
    theirs, ours = in_worker(partial(trace_of, snapshot)), trace_of(snapshot)
    assert isinstance(theirs._record._values, messages.PackedRationals)
    assert list(theirs._record) == list(ours._record) and list(theirs.diagonal) == ours.diagonal
    assert theirs.explanation(4000) == ours.explanation(4000)


def test_where_no_process_can_start_the_work_is_done_all_the_same(monkeypatch):
    monkeypatch.setattr(workers, "_workers", [])
    monkeypatch.setattr(sys, "executable", "/opt/another/program")
    assert in_worker(os.getpid) == os.getpid()


HOST = """
import os, sys, time
print("host")
import cograph_gui
from cograph_gui.app import create_window
from cograph_gui.host.qt_start import application

def started():
    try:
        return [pid for task in os.scandir("/proc/self/task") for pid in open(task.path + "/children")]
    except OSError:  # a thread has ended meanwhile
        return started()

def shown(source):
    window = create_window(source)
    window.docks.show_view("spectrum")
    while window.busy:
        app.processEvents()
        time.sleep(0.005)
    return window

app = application(headless=True)
cograph_gui.inertia("400K2")
small = shown(None), shown("C5")
print(len(started()))
window = shown("400K2")
print(len(started()) > 0, *window.session.analysis.inertia.value)
window.close()
while window.busy or started():
    time.sleep(0.01)
"""


@pytest.mark.slow
@linux_only
@pytest.mark.skipif(not os.path.exists("/proc/thread-self/children"), reason="it looks at /proc")
def test_in_an_unguarded_host_only_large_work_starts_a_process_and_closing_ends_it(tmp_path):
    (script := tmp_path / "host.py").write_text(HOST)
    output, _ = python(f"import runpy; runpy.run_path({str(script)!r}, run_name='__main__')")
    assert output.decode().splitlines() == ["host", "0", "True 400 0 400"]


@linux_only
def test_a_worker_deep_in_flint_ends_when_the_window_is_killed(qtbot):
    code = """
from cograph_gui.model.work.effort import Relay
from cograph_gui.model.work.workers import in_worker
import os
began = Relay(lambda pid: print(pid, flush=True))
in_worker(lambda: began(os.getpid()) or 7 ** 7 ** 11)  # it holds the interpreter, as FLINT does
"""
    with subprocess.Popen([sys.executable, "-c", code], cwd=ROOT, stdout=subprocess.PIPE) as window:
        pid = int(window.stdout.readline())
        time.sleep(0.1)
        window.kill()
    qtbot.waitUntil(lambda: not is_running(pid))


@linux_only
def test_the_guard_that_other_unixes_use_ends_a_child_when_its_parent_is_killed(qtbot):
    code = f"""
import subprocess, time
from {children.__name__} import _guarded
with _guarded(pid := subprocess.Popen(["sleep", "60"]).pid):
    print(pid, flush=True)
    time.sleep(60)
"""
    with subprocess.Popen([sys.executable, "-c", code], cwd=ROOT, stdout=subprocess.PIPE) as parent:
        pid = int(parent.stdout.readline())
        assert is_running(pid)
        parent.kill()
    qtbot.waitUntil(lambda: not is_running(pid))
