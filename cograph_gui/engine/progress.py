"""Progress and cancellation for long computations, without an argument on every function."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Watcher = Callable[[str, float], None]

STRIDE = 1 << 12
"""How many turns of a tight loop may pass between two reports."""

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


class Cancelled(Exception):
    """Raised by a watcher to abandon the computation that reported to it."""


def report(stage: str, fraction: float) -> None:
    """Tell this thread's watcher, if any, how far a stage has come. May raise `Cancelled`."""
    watcher = _watcher.get()
    if watcher is not None:
        watcher(stage, fraction)


@contextmanager
def watching(watcher: Watcher | None) -> Iterator[None]:
    """Send the reports that this thread makes inside the block to a watcher, or to none."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)
