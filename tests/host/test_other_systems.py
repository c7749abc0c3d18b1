"""What goes wrong on Windows in particular. The tests run on every system."""

import errno
import os
import subprocess
import sys
import time

import pytest

from cograph_gui.cli.terminal import OutputLost, Terminal
from cograph_gui.engine.errors import CographError
from cograph_gui.host import disk
from tests.oracle import ROOT


@pytest.fixture
def held(tmp_path, monkeypatch):
    """A file, and a reader that has it open. Elsewhere than on Windows, the refusal is imitated."""
    (folder := tmp_path / "work").mkdir()
    (path := folder / "graph.cograph").write_text("old")
    replace = os.replace

    def as_on_windows(source, target):
        if not reader.closed:
            raise PermissionError(errno.EACCES, "Access is denied")
        replace(source, target)

    if sys.platform != "win32":
        monkeypatch.setattr(os, "replace", as_on_windows)
        monkeypatch.setattr(disk, "_OPEN_FILES_ARE_HELD", True)
    with path.open() as reader:
        yield path, reader


def test_saving_waits_for_a_program_that_holds_the_file_for_a_moment(held, monkeypatch):
    (path, reader), pauses = held, []
    monkeypatch.setattr(time, "sleep", lambda pause: reader.close() if pauses else pauses.append(pause))
    disk.write_file(path, "new")
    assert reader.closed and path.read_text() == "new" and list(path.parent.iterdir()) == [path]


def test_a_file_that_stays_held_is_kept_and_the_cause_is_named(held, monkeypatch):
    (path, _), pauses = held, []
    monkeypatch.setattr(time, "sleep", pauses.append)
    with pytest.raises(CographError, match=r"graph\.cograph: another program is using it"):
        disk.write_file(path, "new")
    assert 0.5 < sum(pauses) < 2 and path.read_text() == "old" and list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize(("system", "meaning"), [("win32", BrokenPipeError), ("linux", OutputLost)])
def test_errno_22_is_a_closed_pipe_only_on_windows(system, meaning):
    class Closed:
        def write(self, _text):
            raise OSError(errno.EINVAL, "Invalid argument")

    with pytest.MonkeyPatch.context() as patch, pytest.raises(meaning):
        patch.setattr(sys, "platform", system)
        patch.setattr(sys, "stdout", Closed())
        Terminal().say("an answer")


def started(*arguments, **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([sys.executable, *arguments], cwd=ROOT, **pipes, **options)


def test_a_command_ends_quietly_when_its_reader_has_gone():
    with started("-m", "cograph_gui.cli", "steps", "K5000", "--x", "1/2") as command:
        assert command.stdout.readline()
        command.stdout.close()
        assert (command.stderr.read(), command.wait()) == (b"", 0)


def test_a_worker_loads_numpy_while_it_listens_and_ends_when_its_parent_is_killed():
    """The worker is given the parent's standard error, so that pipe closes only when both have ended."""
    code = """
import os
from cograph_gui.model.work import workers
from cograph_gui.model.work.effort import Relay

usual = workers.in_background()
workers.in_background = lambda: usual | {"stderr": 2}
parent, began = os.getpid(), Relay(lambda *facts: print(*facts, flush=True))

def work():
    import numpy
    began(os.getpid() != parent, numpy.arange(4).sum())
    7 ** 7 ** 10  # it holds the interpreter for many minutes, as FLINT can

workers.in_worker(work)
"""
    with started("-c", code) as parent:
        assert parent.stdout.readline().split() == [b"True", b"6"]
        parent.kill()
        assert parent.communicate(timeout=30)[1] == b""
