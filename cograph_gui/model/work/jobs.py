"""Slow work, off the GUI thread, with progress and cancellation.

There are three kinds of job. A *query* runs in a `QueryRunner`, where a newer one supersedes it, and a worker
process does it. *Edits* and *writes* must never be dropped, so they wait their turn in the queues of
`queues.py`, and run on threads.
"""

from __future__ import annotations

import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.limits import Outgrown
from cograph_gui.engine.progress import Cancelled, watching
from cograph_gui.host.crash_log import log_exception
from cograph_gui.model.work.effort import NO_MEMORY, on_the_spot, within_budget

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
    began: float = field(default_factory=time.monotonic)
    outcome: list[Any] = field(default_factory=list)

    def watch(self, stage: str, fraction: float) -> None:
        if self.cancelled:
            raise Cancelled
        self.stage, self.fraction = stage, fraction


def outcome_of(work: Callable[[], T]) -> T | CographError:
    """The result of some work, or the error to show in its place."""
    try:
        return work()
    except CographError as error:
        return error.with_traceback(None)
    except MemoryError:
        return CographError(NO_MEMORY)


class Runner(QObject):
    """Runs one piece of work at a time, and delivers its outcome on the GUI thread."""

    busy_changed = Signal()
    _ended = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._task: _Task | None = None
        self._thread: threading.Thread | None = None
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        """Whether a result is still to come."""
        return self._task is not None

    @property
    def progress(self) -> tuple[str, float]:
        """The stage that the work last reported, and how far that has come."""
        return (self._task.stage, self._task.fraction) if self._task else ("", 0)

    @property
    def age(self) -> float:
        """Seconds since the work began."""
        return time.monotonic() - self._task.began if self._task else 0

    def start(
        self,
        work: Callable[[], T],
        done: Callable[[T], object],
        failed: Callable[[CographError], object],
        now: bool = False,
        patience: float = 0,
    ) -> None:
        """Abandon any earlier work, and begin this.

        `now` is for work whose inputs are small: it runs here. That, and work that ends within
        `patience` seconds, is delivered before this returns.
        """
        if not (now and self._on_the_spot(work, done, failed)):
            self._on_thread(work, done, failed, PATIENCE if now else patience)

    def _on_the_spot(
        self, work: Callable[[], T], done: Callable[[T], object], failed: Callable[[CographError], object]
    ) -> bool:
        """False if the work outgrew that."""
        self.abandon()
        try:
            result = outcome_of(lambda: on_the_spot(work))
        except Outgrown:
            return False
        failed(result) if isinstance(result, CographError) else done(result)
        return True

    def _on_thread(
        self,
        work: Callable[[], T],
        done: Callable[[T], object],
        failed: Callable[[CographError], object],
        patience: float,
    ) -> None:
        self.abandon()
        self._task = task = _Task(done, failed)
        delay = 0 if patience else _HEAD_START
        self._thread = threading.Thread(
            target=self._run, args=(task, work, delay), name="cograph-job", daemon=True
        )
        self._thread.start()
        self.busy_changed.emit()
        if patience:
            self.wait(patience)

    def _run(self, task: _Task, work: Callable[[], object], delay: float) -> None:
        time.sleep(delay)
        try:
            task.watch(task.stage, 0)
            with watching(task.watch):
                task.outcome.append(outcome_of(work))
        except Cancelled:
            task.outcome.append(CographError(CANCELLED))
        except Exception as error:
            task.outcome.append(CographError(log_exception(error)))
        if task is self._task:
            with suppress(RuntimeError):  # the window has closed meanwhile
                self._ended.emit()

    def _deliver(self) -> None:
        if (task := self._task) is not None and task.outcome:
            self._task, result = None, task.outcome.pop()
            (task.failed if isinstance(result, CographError) else task.done)(result)
            self.busy_changed.emit()

    def wait(self, seconds: float) -> None:
        """Hold up the window for at most this long, and deliver the outcome if it has come by then."""
        if self._thread is not None:
            self._thread.join(seconds)
        self._deliver()

    def interrupt(self) -> None:
        """Ask the work to stop. It stays busy until it has cleaned up, or has finished after all."""
        if self._task is not None:
            self._task.cancelled = True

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


class QueryRunner(Runner):
    """Runs one query at a time. A newer query replaces the running one, and the user may cancel it."""

    def start(
        self,
        work: Callable[[], T],
        done: Callable[[T], object],
        failed: Callable[[CographError], object],
        now: bool = False,
        patience: float = 0,
    ) -> None:
        """Abandon any earlier query, and begin this one in a worker process, as `in_worker` describes.

        `now` is for a query whose inputs are small. It begins here, and if it takes long after all, it
        starts again in the worker.
        """
        if not (now and self._on_the_spot(partial(within_budget, work), done, failed)):
            self._on_thread(partial(in_worker, work), done, failed, patience)

    start_on_thread = Runner.start
    """For a query that reads an input or needs Qt, and makes no long call to FLINT."""


def in_worker(work: Callable[[], T]) -> T:
    """Do work in a worker process, from a job's thread. See `workers.in_worker`, which loads late."""
    from cograph_gui.model.work import workers

    return workers.in_worker(work)


def end_queries(window: QObject) -> None:
    """Abandon the queries of a window that closes. The workers end too, unless another window needs them."""
    for runner in query_runners_of(window):
        runner.abandon()
    if workers := sys.modules.get("cograph_gui.model.work.workers"):
        workers.dismiss()


def query_runners_of(owner: QObject) -> list[QueryRunner]:
    """Every query runner that belongs to this object or to its parts."""
    return list(owner.findChildren(QueryRunner))
