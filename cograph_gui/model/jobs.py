"""Slow work, off the GUI thread, with progress and cancellation."""

from __future__ import annotations

import gc
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.limits import Outgrown
from cograph_gui.engine.progress import Cancelled, watching
from cograph_gui.host.crash_log import log_exception
from cograph_gui.model.effort import on_the_spot

T = TypeVar("T")
CANCELLED = "Cancelled."
_HEAD_START = 0.04
"""Seconds that the window gets to repaint before a job competes with it, or to supersede the job."""
PATIENCE = 0.03
"""Seconds that the window may wait for work which is usually, but not surely, quick."""


@dataclass(eq=False)
class _Task:
    done: Callable[[Any], object]
    failed: Callable[[CographError], object]
    stage: str = "Working"
    fraction: float = 0
    cancelled: bool = False
    outcome: list[Any] = field(default_factory=list)

    def watch(self, stage: str, fraction: float) -> None:
        if self.cancelled:
            raise Cancelled
        self.stage, self.fraction = stage, fraction


@cache
def _favour_the_window() -> None:
    """A repaint takes the interpreter back hundreds of times, so a job must hand it over promptly.

    And a full garbage collection stops every thread for long once numba is loaded, so make it rare.
    """
    sys.setswitchinterval(0.00005)
    gc.set_threshold(5000, 10, 500)


def outcome_of(work: Callable[[], T]) -> T | CographError:
    """The result of some work, or the error to show in its place."""
    try:
        return work()
    except CographError as error:
        return error.with_traceback(None)
    except MemoryError:
        return CographError("There is not enough memory for this.")


class Lane(QObject):
    """Runs one piece of work at a time. Starting another supersedes it, and its result is never delivered."""

    busy_changed = Signal()
    _ended = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._task: _Task | None = None
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        """Whether a result is still to come."""
        return self._task is not None

    @property
    def progress(self) -> tuple[str, float]:
        """The stage that the work last reported, and how far that has come."""
        return (self._task.stage, self._task.fraction) if self._task else ("", 0)

    def start(
        self,
        work: Callable[[], T],
        done: Callable[[T], object],
        failed: Callable[[CographError], object],
        now: bool = False,
        patience: float = 0,
    ) -> None:
        """`now` is for work known to be quick: it runs here. That, and work that ends within `patience`
        seconds, is delivered before this returns."""
        self.abandon()
        if now:
            try:
                result = outcome_of(lambda: on_the_spot(work))
            except Outgrown:
                patience = PATIENCE
            else:
                failed(result) if isinstance(result, CographError) else done(result)
                return
        _favour_the_window()
        self._task = task = _Task(done, failed)
        thread = threading.Thread(
            target=self._run,
            args=(task, work, 0 if patience else _HEAD_START),
            name="cograph-job",
            daemon=True,
        )
        thread.start()
        self.busy_changed.emit()
        if patience:
            thread.join(patience)
            self._deliver()

    def _run(self, task: _Task, work: Callable[[], object], delay: float) -> None:
        time.sleep(delay)
        try:
            task.watch(task.stage, 0)
            with watching(task.watch):
                task.outcome.append(outcome_of(work))
        except Cancelled:
            return
        except Exception as error:
            task.outcome.append(CographError(log_exception(error)))
        if not task.cancelled:
            with suppress(RuntimeError):  # the window has closed meanwhile
                self._ended.emit()

    def _deliver(self) -> None:
        if (task := self._task) is not None and task.outcome:
            self._task, result = None, task.outcome.pop()
            (task.failed if isinstance(result, CographError) else task.done)(result)
            self.busy_changed.emit()

    def abandon(self) -> None:
        """Stop, and deliver nothing."""
        if self._task is not None:
            self._task.cancelled, self._task = True, None
            self.busy_changed.emit()

    def cancel(self) -> None:
        """Stop at the user's wish, and tell whoever is waiting."""
        if (task := self._task) is not None:
            self.abandon()
            task.failed(CographError(CANCELLED))


def lanes_of(owner: QObject) -> list[Lane]:
    """Every lane that belongs to this object or to its parts."""
    return list(owner.findChildren(Lane))
