"""Nobody waits for the compiler. Each test is a process of its own."""

import os
import subprocess
import sys
import time

import pytest

from tests.host.test_guest import python
from tests.oracle import ROOT

JOBS = """
import sys
import networkx as nx
import cograph_gui as lab
from cograph_gui.engine.compilation import FIRST_TIME, compiler
from cograph_gui.engine.graphs.families import random_cotree, threshold
from cograph_gui.engine.progress import watching

def modest_jobs():
    assert sum(lab.count(random_cotree(20_000, 1), "1e-400")) == 20_000
    assert lab.count("3000(K1 * 2K1)", "sqrt(2)").equal == 3000
    assert lab.inertia(nx.path_graph(3000), any_graph=True) == (1500, 0, 1500)
    assert len(lab.spectrum(threshold("01" * 100)).eigenvalues) == 200
"""

WINDOW = """
import os, subprocess, sys
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from cograph_gui import app

class Noted(subprocess.Popen):
    def wait(self):
        if noted:
            return super().wait()
        painted = any(each.isExposed() for each in application.topLevelWindows())
        print(self.pid, os.getpriority(os.PRIO_PROCESS, self.pid), painted, flush=True)
        noted.append(self)
        return super().wait()

subprocess.Popen, noted, application, app._SETTLED = Noted, [], QApplication([]), 200
QTimer(application, interval=50, timeout=lambda: noted and application.exit()).start()
how = sys.argv.pop()
if how == "command":
    sys.exit(app.main())
QTimer.singleShot(0, lambda: QTimer.singleShot(1000, application.exit))
if how == "guest":
    sys.exit(app.main([]))
window = app.create_window()
window.show()
application.exec()
"""


def test_modest_jobs_do_not_load_the_compiler():
    python(JOBS + "modest_jobs(); assert 'numba' not in sys.modules")


@pytest.mark.slow
def test_only_a_large_job_waits_for_the_compiler_and_it_says_so(tmp_path):
    code = """
stages = []
with watching(lambda stage, fraction: stages.append(stage)):
    tree = random_cotree(300_000, 1)
    assert FIRST_TIME in stages and compiler.loaded
    stages.clear()
    modest_jobs()
    assert stages and FIRST_TIME not in stages
"""
    python(JOBS + code, NUMBA_CACHE_DIR=str(tmp_path))


@pytest.mark.slow
def test_a_modest_job_does_not_queue_behind_a_large_one_that_is_compiling(tmp_path):
    code = """
import threading
from numba.core import event

class Meanwhile(event.Listener):
    def on_start(self, _):
        if not done:
            other = threading.Thread(target=lambda: done.append(modest_jobs()), daemon=True)
            other.start()
            other.join(120)
            assert done

    def on_end(self, _):
        pass

done, _ = [], compiler.compile(modest_jobs)  # never called: it makes the engine listen first
with event.install_listener("numba:compile", Meanwhile()):
    random_cotree(300_000, 1)
assert done
"""
    python(JOBS + code, NUMBA_CACHE_DIR=str(tmp_path))


def test_a_long_series_of_small_jobs_is_compiled_in_the_end():
    code = """
ways = [compiler.choose(lambda: "compiled", lambda: "plain", "some work", 0.3) for _ in range(4)]
assert ways == ["plain"] * 3 + ["compiled"]
"""
    python(JOBS + code)


def test_after_warming_up_large_jobs_need_no_more_code():
    code = """
from cograph_gui import warm_up
from cograph_gui.engine.code_cache import ForgivingCache

warm_up.compile_everything()
asked, load = [], ForgivingCache.load_overload
ForgivingCache.load_overload = lambda self, *rest: asked.append((self._disk, rest[0])) or load(self, *rest)
lab.count(" + ".join(f"a{i} * b{i}" for i in range(150_000)), "sqrt(2)", "signless")
lab.count(threshold("01" * 200_000), 1)
lab.spectrum(random_cotree(3000, 2), matrix="seidel")
lab.inertia("P200000", any_graph=True)
lab.extremal(10, "connected", max="energy")
assert not asked, asked
"""
    python(JOBS + code)


@pytest.mark.slow
def test_all_kept_code_runs_without_loading_the_compiler_itself():
    code = """
from numba.core.base import BaseContext
from cograph_gui import warm_up

loads, load = [], BaseContext.refresh
BaseContext.refresh = lambda self: loads.append(self) or load(self)
warm_up.compile_everything()
print(len(loads))
"""
    python(code)
    assert int(python(code)[0]) == 0


def is_running(pid):
    try:
        with open(f"/proc/{pid}/stat") as status:
            return status.read().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


@pytest.mark.skipif(sys.platform != "linux", reason="it looks at /proc")
def test_the_window_warms_up_at_the_lowest_priority_and_quitting_ends_that(tmp_path, home):
    output, _ = python(
        WINDOW, "command", QT_QPA_PLATFORM="offscreen", NUMBA_CACHE_DIR=str(tmp_path / "cache")
    )
    pid, priority, painted = output.decode().split()
    assert (priority, painted) == ("19", "True")
    deadline = time.monotonic() + 300  # on a busy machine it seldom gets a turn
    while is_running(pid) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not is_running(pid) and not (home / "compiled").exists()


@pytest.mark.slow
@pytest.mark.parametrize("how", ["guest", "create_window"])
def test_a_window_in_another_program_starts_no_process(how):
    assert python(WINDOW, how, QT_QPA_PLATFORM="offscreen")[0] == b""


def test_warming_up_is_done_once_for_an_installation(tmp_path):
    code = """
import sys
from cograph_gui import app, warm_up
warm_up.compile_everything = lambda: print("compiled")
sys.exit(app.main())
"""

    def output(**environment):
        command = [sys.executable, "-c", code, "--warm-up"]
        return subprocess.check_output(command, cwd=ROOT, env=os.environ | environment).strip()

    assert [output(), output(), output(NUMBA_CACHE_DIR=str(tmp_path))] == [b"compiled", b"", b"compiled"]
