"""Progress and complaints on standard error."""

import sys
import time

from cograph_gui.engine.compilation import FIRST_TIME


class Terminal:
    """Shows a progress line only on a terminal, and only once the work has lasted half a second."""

    def __init__(self) -> None:
        self.failed = False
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

    def say(self, text: str, end: str = "\n") -> None:
        self.clear()
        sys.stdout.write(text + end)

    def note(self, text: str) -> None:
        self.clear()
        print("cograph:", *text.split(), file=sys.stderr)

    def fail(self, text: str) -> None:
        self.failed = True
        self.note(text)
