"""Running a command in a child process, so that Ctrl+C can end it even in the middle of a FLINT call."""

from __future__ import annotations

import os
import signal
import sys
import time
from collections.abc import Callable
from contextlib import suppress

from cograph_gui.engine.errors import CographError
from cograph_gui.host.children import child, follow_parent

STOPPED = 130
_GRACE = 0.4
"""Seconds that the child gets to remove a partial file and end by itself."""
_FORKS = sys.platform == "linux"
"""That takes a millisecond. Elsewhere it is missing or unsafe, so the command is started afresh."""


def _interrupt_once(*_: object) -> None:
    """A terminal's Ctrl+C reaches the child twice, as the parent passes it on."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    raise KeyboardInterrupt


def become_supervised(parent: int = 0) -> None:
    """What the child does first."""
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, _interrupt_once)
    follow_parent(parent)


def supervised(run: Callable[[], int], *arguments: str) -> int:
    """The exit status of `run`, or of the command with these arguments, which does the same.

    Raises `KeyboardInterrupt` if it was stopped, and `CographError` if it died.
    """
    sys.stdout.flush()
    try:
        status = _forked(run) if _FORKS else _started(arguments)
    except OSError:  # no process can be started
        return run()
    if status == STOPPED:
        raise KeyboardInterrupt
    if status not in (0, 1, 2):
        raise CographError("The calculation ended unexpectedly, perhaps for lack of memory.")
    return status


def _forked(run: Callable[[], int]) -> int:
    if sys.platform == "win32":  # this tells the type checker that the rest is not for Windows
        raise OSError("Windows cannot fork.")
    parent = os.getpid()
    if (pid := os.fork()) == 0:
        status = STOPPED
        try:
            become_supervised(parent)
            status = run()
        finally:
            os._exit(status)
    try:
        return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    except KeyboardInterrupt:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        with suppress(ProcessLookupError, ChildProcessError):
            os.kill(pid, signal.SIGINT)
            if not _soon(lambda: os.waitpid(pid, os.WNOHANG)[0]):
                os.kill(pid, signal.SIGKILL)
        raise


def _started(arguments: tuple[str, ...]) -> int:
    with child("cograph_gui.cli", *arguments) as process:
        try:
            while process.poll() is None:  # on Windows, Ctrl+C does not end `wait`
                time.sleep(0.005)
        except KeyboardInterrupt:
            signal.signal(signal.SIGINT, signal.SIG_IGN)
            if sys.platform != "win32":
                process.send_signal(signal.SIGINT)
            _soon(lambda: process.poll() is not None)
            raise
        return process.returncode


def _soon(ended: Callable[[], object]) -> bool:
    deadline = time.monotonic() + _GRACE
    while not ended():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.005)
    return True
