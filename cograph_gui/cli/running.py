"""Running a command: in which process, and with which exit status."""

from __future__ import annotations

import atexit
import gc
import os
import signal
import stat
import sys
import threading
from argparse import Namespace
from collections.abc import Callable, Sequence
from contextlib import suppress
from copy import copy
from functools import partial

from cograph_gui.cli.terminal import OutputLost, Terminal
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.limits import SMALL_TEXT, Outgrown, capped
from cograph_gui.engine.progress import watching
from cograph_gui.host.streams import usable_streams

_OBJECTS_BETWEEN_COLLECTIONS = 100_000
_SMALL_ORDER = 32
"""On a graph of this order no single FLINT call is long, so Ctrl+C is noticed without a second process."""
_SUPERVISED = "--supervised="
"""The first argument of a child that is started afresh, with the number of writes that it is to skip."""


def run(arguments: Sequence[str] | None) -> int:
    """The exit status. Raises `KeyboardInterrupt` if the command was stopped."""
    own_process = arguments is None
    if own_process:
        # A command makes little garbage. Looking for it would take a fifth of the time of a large count.
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        atexit.register(gc.freeze)
    words = list(sys.argv[1:] if arguments is None else arguments)
    with usable_streams():
        terminal = Terminal(own_process)
        if own_process and words and words[0].startswith(_SUPERVISED):
            from cograph_gui.host.supervision import become_supervised

            become_supervised()
            terminal.repeat(int(words[0].removeprefix(_SUPERVISED)))
            return _as_child(lambda: _command(_parse(words[1:], terminal), terminal), terminal)
        if own_process and _can_supervise():
            if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
                signal.signal(signal.SIGINT, terminal.interrupt)
            return _reported(partial(_here_or_in_a_child, words, terminal), terminal)
        return _reported(lambda: _command(_parse(words, terminal), terminal), terminal)


def _can_supervise() -> bool:
    """A child could not write to streams that exist only in this process."""
    usual = sys.stdout is sys.__stdout__ and sys.stderr is sys.__stderr__
    return usual and threading.current_thread() is threading.main_thread()


def _parse(words: list[str], terminal: Terminal) -> Namespace:
    from cograph_gui.cli.arguments import parse_arguments

    try:
        return parse_arguments(words)
    except SystemExit:  # as after --help
        terminal.flush()
        raise


def _command(options: Namespace, terminal: Terminal) -> None:
    with watching(terminal):
        options.run(copy(options), terminal)


def _is_small(word: str) -> bool:
    """Whether an argument, if it names an input, is quick to read and can be read a second time."""
    with suppress(OSError, ValueError):
        found = os.stat(word)
        return stat.S_ISREG(found.st_mode) and found.st_size <= SMALL_TEXT
    return word != "-"


def _here_or_in_a_child(words: list[str], terminal: Terminal) -> None:
    """Run the work in this process if it is small. If it meets a larger graph, start it again in a child."""
    options = _parse(words, terminal)
    if _is_small(str(getattr(options, "input", ""))):
        with suppress(Outgrown), capped(_SMALL_ORDER):
            return _command(options, terminal)
    from cograph_gui.host.supervision import supervised

    terminal.flush()
    terminal.repeat(written := terminal.writes)
    work = partial(_as_child, partial(_command, options, terminal), terminal)
    try:
        terminal.failed |= bool(supervised(work, f"{_SUPERVISED}{written}", *words))
    except (KeyboardInterrupt, CographError):
        terminal.take_over()
        raise


def _as_child(work: Callable[[], None], terminal: Terminal) -> int:
    """Run the work in the child process. After Ctrl+C it prints nothing, since the parent says “Stopped”."""
    try:
        return _reported(work, terminal)
    except KeyboardInterrupt:
        return 130


def _reported(work: Callable[[], None], terminal: Terminal) -> int:
    """Do the work, and say in one line what went wrong."""
    try:
        work()
        terminal.flush()
    except BrokenPipeError:  # as in `cograph census 12 | head`
        pass
    except Exception as error:
        if terminal.interrupted:  # a library that is loading can turn Ctrl+C into another error
            raise KeyboardInterrupt from None
        terminal.repeat(0)
        terminal.fail(_in_words(error))
    finally:
        terminal.clear()
        with suppress(BrokenPipeError, OutputLost):
            terminal.flush()
    return int(terminal.failed)


def _in_words(error: Exception) -> str:
    if isinstance(error, CographError | OutputLost):
        return str(error)
    if isinstance(error, MemoryError):
        return "There is not enough memory for this graph."
    from cograph_gui.host.crash_log import log_exception

    return log_exception(error)
