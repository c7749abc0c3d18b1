"""Fills the cache of compiled code ahead of need, in a process of its own at the lowest priority.

A thread would not do: numba compiles in Python, so it would take turns with the window for the
interpreter, and it cannot be stopped. It is not a worker, because a process cannot raise its priority
again. It ends with the window's process, and keeps what it has finished.
"""

from __future__ import annotations

import os
import platform
import subprocess
import sys
import threading
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from cograph_gui.engine.compilation import compiler
from cograph_gui.engine.errors import CographError
from cograph_gui.host.children import child, follow_parent, in_background
from cograph_gui.host.disk import write_file
from cograph_gui.host.folders import state_folder

_PACKAGE = Path(__file__).parent


def start() -> None:
    """Start the process, and return at once. If that fails, the first large job compiles for itself."""
    threading.Thread(target=_attend, name="cograph-warm-up", daemon=True).start()


def _attend() -> None:
    options = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL} | in_background(idle=True)
    with suppress(OSError), child("cograph_gui", "--warm-up", **options) as process:
        if sys.platform != "win32":
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, process.pid, 19)
        process.wait()


def main() -> int:
    """The process itself. It does nothing if an earlier one finished for this installation."""
    follow_parent()
    note, installation = state_folder() / "compiled", _installation()
    with suppress(OSError, UnicodeError):
        if note.read_text(encoding="utf-8") == installation:
            return 0
    compile_everything()
    with suppress(OSError, CographError):
        note.parent.mkdir(parents=True, exist_ok=True)
        write_file(note, installation)
    return 0


def _installation() -> str:
    """What numba's cache depends on."""
    numba = find_spec("numba")
    files = [Path(sys.executable), Path(str(numba and numba.origin)), *_PACKAGE.rglob("*.py")]
    changed = sum(path.stat().st_mtime_ns for path in files if path.exists())
    return repr((str(_PACKAGE), changed, platform.node(), os.environ.get("NUMBA_CACHE_DIR")))


def compile_everything() -> None:
    """Do a small job of each kind as a large one is done, the commonest first."""
    for jobs in (_cotree_jobs, _graph_jobs, _census_jobs):
        compiler.choose(jobs, jobs, "warm-up", 1)


def _cotree_jobs() -> None:
    from cograph_gui import api
    from cograph_gui.engine.graphs.families import random_cotree
    from cograph_gui.engine.limits import SCAN_FROM_LENGTH

    api.inertia("K1" + " + K1" * (SCAN_FROM_LENGTH // 5))
    tree = random_cotree(1000, 1)
    api.count(tree, "1/3", "laplacian")
    api.spectrum(tree, digits=13)  # so many digits need pairs of floats too


def _graph_jobs() -> None:
    from cograph_gui import api

    api.count("P5000", "1/3", any_graph=True)
    api.count("C1000", 0, any_graph=True)


def _census_jobs() -> None:
    from cograph_gui import api

    next(api.census(10, "integral", "borderenergetic"), None)
    next(api.cospectral_classes(10), None)
