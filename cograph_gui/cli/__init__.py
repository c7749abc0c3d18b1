"""The `cograph` command, and its exit status."""

from __future__ import annotations

import atexit
import gc
import os
import sys
from collections.abc import Sequence

from cograph_gui.cli.arguments import parse_arguments
from cograph_gui.cli.terminal import Terminal
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.progress import watching
from cograph_gui.host.streams import usable_streams

__all__ = ["main"]

_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status. Given `arguments`, it leaves the process as it was."""
    if arguments is None:
        # A command makes little garbage. Looking for it would take a fifth of the time of a large count.
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        atexit.register(gc.freeze)
    with usable_streams():
        return _run(arguments)


def _run(arguments: Sequence[str] | None) -> int:
    options = parse_arguments(sys.argv[1:] if arguments is None else arguments)
    terminal = Terminal()
    try:
        with watching(terminal):
            options.run(options, terminal)
        sys.stdout.flush()
    except CographError as error:
        terminal.fail(str(error))
    except KeyboardInterrupt:
        terminal.note("Stopped.")
        return 130
    except BrokenPipeError:  # as in `cograph census 12 | head`
        if arguments is None:  # or Python would complain of the pipe again as it exits
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except MemoryError:
        terminal.fail("There is not enough memory for this graph.")
    except Exception as error:
        from cograph_gui.host.crash_log import log_exception

        terminal.fail(log_exception(error))
    terminal.clear()
    return int(terminal.failed)
