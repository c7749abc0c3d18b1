"""Running in other people's processes, and on their machines. Each test is a process of its own."""

import os
import shutil
import subprocess
import sys

import networkx as nx
import pytest

from tests.oracle import ROOT


def python(code, *arguments, input=None, **environment):
    """Standard output and standard error, as bytes."""
    bare = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")}
    command = [sys.executable, "-c", code, *map(str, arguments)]
    done = subprocess.run(
        command, cwd=ROOT, env=bare | environment, input=input, capture_output=True, timeout=600
    )
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    return done.stdout, done.stderr


STATE = """
import builtins, gc, os, signal, sys, time
from cograph_gui import app, cli

def environment():
    found = dict(os.environ)
    if sys.platform == "win32":  # there PySide6 adds its folder to PATH and sets a variable, for any importer
        found.pop("PYSIDE6_OPTION_PYTHON_ENUM", None)
        found["PATH"] = [each for each in found["PATH"].split(";") if not each.endswith("PySide6")]
    return found

def importer():
    # PySide6 swaps its own two hooks during an import, so threads that import at once can leave either.
    hook, pysides = builtins.__import__, ("__feature_import__", "__lazy_import__")
    return pysides if hook.__name__ in pysides else hook

def state():
    streams = [(each, each.encoding, each.errors) for each in (sys.stdout, sys.stderr)]
    collector = gc.get_threshold(), gc.isenabled(), gc.get_freeze_count()
    hooks = sys.excepthook, signal.getsignal(signal.SIGINT), importer()
    return streams, collector, hooks, sys.getswitchinterval(), environment()
"""


def test_the_commands_leave_their_host_as_they_found_it(tmp_path):
    calls = """
before = state()
for name in ("a.svg", "b.png"):
    assert cli.main(["export", "K3", os.path.join(sys.argv[1], name)]) == 0
assert app.main(["K400", "--screenshot", os.path.join(sys.argv[1], "c.png")]) == 0
assert app.main(["--step", "99", "--screenshot", os.path.join(sys.argv[1], "d.png")]) == 1
assert sys.platform != "linux" or app.main([]) == 1  # there is no display
assert state() == before
from PySide6.QtWidgets import QApplication
assert QApplication.instance() is None
"""
    python(STATE + calls, tmp_path, PYTHONIOENCODING="cp1252")


def test_the_window_leaves_its_host_as_it_found_it():
    calls = """
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
host = QApplication([])
before = state()
window = app.create_window("K400")
while window.busy:
    host.processEvents()
assert state() == before
window.close()
QTimer.singleShot(50, host.quit)
assert app.main(["K400"]) == 0 and app.main(["--step", "99"]) == 1
assert state() == before and QApplication.instance() is host
"""
    python(STATE + calls, QT_QPA_PLATFORM="offscreen")


def test_pipes_get_utf_8_whatever_the_code_page():
    def run(*arguments):
        code = "import sys; from cograph_gui.cli import main; main(sys.argv[1:])"
        output = python(
            code, *arguments, input="Łukasz,Zoë\nZoë,Zoë\nZoë,b\n".encode(), PYTHONIOENCODING="cp1252"
        )
        return [stream.decode() for stream in output]

    assert set(nx.parse_graphml(run("convert", "-", "-", "--to", "graphml")[0])) == {"Łukasz", "Zoë", "b"}
    assert "below −1" in run("count", "K3", "--at", "-1")[0]
    assert " – " in run("count", "Ch", "--at", "0")[1]


def test_both_commands_run_with_no_standard_streams(tmp_path, home):
    code = """
import sys
from cograph_gui import app, cli
sys.stdin = sys.stdout = sys.stderr = None
assert cli.main(["info", "K3"]) == 0 and cli.main(["info", "(a +"]) == 1 and cli.main(["info", "-"]) == 1
assert app.main(["--screenshot", sys.argv[1]]) == 0 and app.main(["(a +", "--screenshot", sys.argv[1]]) == 1
assert sys.stdout is sys.stderr is None
"""
    python(code, tmp_path / "s.png")
    assert "the expression ends" in (home / "errors.log").read_text("utf-8")


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_forked_pool_gets_answers_and_errors_after_work_on_all_cores():
    code = """
import multiprocessing, cograph_gui
from cograph_gui import inertia
from cograph_gui.engine.graphs.families import threshold

tree = threshold("01" * 150)
spectrum = cograph_gui.spectrum(tree)
with multiprocessing.get_context("fork").Pool(1) as pool:
    assert pool.apply_async(cograph_gui.spectrum, [tree]).get(60) == spectrum
    for text in ("Ch", "(a +"):
        errors = []
        for call in (lambda: cograph_gui.inertia(text), lambda: pool.apply_async(inertia, [text]).get(60)):
            try:
                call()
            except cograph_gui.CographError as error:
                errors.append((type(error), str(error), vars(error)))
        assert errors[0] == errors[1]
"""
    python(code)


@pytest.mark.slow
def test_a_damaged_or_unwritable_cache_of_compiled_code_costs_only_time(tmp_path):
    code = """
from cograph_gui.engine.compilation import compiler
from cograph_gui.engine.graphs import tree_passes
ids = tree_passes.zeros(3)
compiler.compile(tree_passes.number)(ids)
assert list(ids) == [0, 1, 2]
"""
    python(code, NUMBA_CACHE_DIR=str(tmp_path))
    for pattern in ("*.nbi", "*.nbc"):
        [file] = tmp_path.rglob(pattern)
        file.write_bytes(b"")
        python(code, NUMBA_CACHE_DIR=str(tmp_path))
        assert file.stat().st_size > 0
    for file in list(tmp_path.rglob("*.nb?")):  # neither readable nor writable, even for root
        file.unlink()
        (file / "in the way").mkdir(parents=True)
    python(code, NUMBA_CACHE_DIR=str(tmp_path))


@pytest.mark.slow
def test_compiled_code_is_shared_by_the_programs_of_a_bundle_and_dropped_when_any_source_changes(tmp_path):
    shutil.copytree(ROOT / "cograph_gui", tmp_path / "cograph_gui", ignore=shutil.ignore_patterns("__py*"))
    code = """
import sys
sys.path.insert(0, sys.argv[1])
from cograph_gui.engine.compilation import compiler
from cograph_gui.engine.graphs import tree_passes
import numba
sys.frozen, sys.executable = True, sys.argv[2]
(number := compiler.compile(tree_passes.number))(tree_passes.zeros(3))
print(len(number.stats.cache_misses))
"""

    def compiles(program):
        (tmp_path / program).write_text(program)
        return int(python(code, tmp_path, tmp_path / program, NUMBA_CACHE_DIR=str(tmp_path / "kept"))[0])

    assert (compiles("cograph-gui"), compiles("cograph")) == (1, 0)
    with (tmp_path / "cograph_gui/engine/graphs/kinds.py").open("a") as constants:
        constants.write("# a later release\n")
    assert compiles("cograph") == 1


def test_the_window_as_a_command_asks_for_one_blas_thread_before_numpy_is_loaded(tmp_path, monkeypatch):
    monkeypatch.delenv("OPENBLAS_NUM_THREADS", raising=False)
    code = """
import os, sys
from cograph_gui import app
assert "numpy" not in sys.modules
print(app.main(), os.environ.get("OPENBLAS_NUM_THREADS"))
"""
    assert python(code, "C5", "--screenshot", tmp_path / "shot.png")[0].split() == [b"0", b"1"]
