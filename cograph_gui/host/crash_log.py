"""Unexpected exceptions go to a log file; the user gets one sentence."""

import os
import sys
import time
import traceback

from cograph_gui import __version__
from cograph_gui.host.folders import state_folder


def log_exception(error: BaseException) -> str:
    path, summary = state_folder() / "errors.log", f"Unexpected error ({type(error).__name__}: {error})."
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a", encoding="utf-8", errors="replace") as log:
            log.write(f"{time.strftime('%Y-%m-%d %H:%M:%S')} Cograph Lab {__version__}\n")
            log.writelines(traceback.format_exception(error))
    except OSError:
        return summary
    return f"{summary} The details are in {path}."


def complain(problem: str) -> None:
    """Say why the window cannot start. With no console to say it on, it goes to the log."""
    print(f"cograph-gui: {problem}", file=sys.stderr, flush=True)
    if getattr(sys.stderr, "name", "") == os.devnull:
        log_exception(RuntimeError(problem))
