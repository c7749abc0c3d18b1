"""Standard output and standard error, as the two commands need them."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout, suppress


def _put_back(stream: io.TextIOWrapper, encoding: str, errors: str | None) -> None:
    with suppress(OSError, ValueError):  # its reader has gone
        stream.reconfigure(encoding=encoding, errors=errors)


@contextmanager
def usable_streams() -> Iterator[None]:
    """Inside the block both exist, even with no console, and files and pipes get UTF-8.

    A terminal keeps its own encoding, with escapes for what that lacks. All is put back afterwards.
    """
    with ExitStack() as undo:
        for stream, redirect in ((sys.stdout, redirect_stdout), (sys.stderr, redirect_stderr)):
            if stream is None:
                undo.enter_context(redirect(undo.enter_context(open(os.devnull, "w", encoding="utf-8"))))
            elif isinstance(stream, io.TextIOWrapper):
                undo.callback(_put_back, stream, stream.encoding, stream.errors)
                stream.reconfigure(
                    encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace"
                )
        yield
