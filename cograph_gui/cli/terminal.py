"""Answers on standard output, and progress and complaints on standard error."""

import errno
import os
import sys
import time
from typing import NoReturn

from cograph_gui.engine.compilation import FIRST_TIME

_LONGEST_PROGRESS = 70


class OutputLost(Exception):
    """Standard output cannot be written. It is no `CographError`, since a list goes on after one of those."""


class Terminal:
    """Shows a progress line only on a terminal, and only once the work has lasted half a second."""

    def __init__(self, own_process: bool = False) -> None:
        self.failed = self.interrupted = False
        self.writes = self._skipped = 0
        self._own_process = own_process
        self._next = time.monotonic() + 0.5 if sys.stderr.isatty() else float("inf")
        self._shown = 0

    def __call__(self, stage: str, fraction: float) -> None:
        silent_next = stage == FIRST_TIME and sys.stderr.isatty()  # no report follows for some seconds
        if silent_next or time.monotonic() >= self._next:
            text = f"{stage}…" if silent_next else f"{stage} {fraction:4.0%}"
            print(f"\r{text:{self._shown}}", end="", file=sys.stderr, flush=True)
            self._next, self._shown = time.monotonic() + 0.1, max(self._shown, len(text))

    def clear(self) -> None:
        if self._shown:
            print(f"\r{'':{self._shown}}\r", end="", file=sys.stderr, flush=True)
            self._shown = 0

    def interrupt(self, *_: object) -> NoReturn:
        """The handler of Ctrl+C."""
        self.interrupted = True
        raise KeyboardInterrupt

    def repeat(self, writes: int) -> None:
        """Skip the next `writes` answers and notes, which were printed before the command was
        started again.
        """
        self.writes, self._skipped = 0, writes

    def take_over(self) -> None:
        """Go on after a child that was killed, and may have left a progress line."""
        self._shown = _LONGEST_PROGRESS * sys.stderr.isatty()

    def _is_new(self) -> bool:
        if self._shown:
            self.clear()
        self.writes += 1
        return self.writes > self._skipped

    def say(self, text: str, end: str = "\n") -> None:
        try:
            if self._is_new():
                sys.stdout.write(text + end)
        except OSError as error:
            self._lose_output(error)

    def flush(self) -> None:
        try:
            sys.stdout.flush()
        except OSError as error:
            self._lose_output(error)

    def _lose_output(self, error: OSError) -> NoReturn:
        if self._own_process:  # or Python would complain again as it exits
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            raise error
        if sys.platform == "win32" and error.errno == errno.EINVAL:  # its word for a closed pipe
            raise BrokenPipeError from None
        raise OutputLost(f"Cannot write the output: {error.strerror or error}.") from None

    def note(self, text: str) -> None:
        if self._is_new():
            print("cograph:", *text.split(), file=sys.stderr)

    def fail(self, text: str) -> None:
        self.failed = True
        self.note(text)
