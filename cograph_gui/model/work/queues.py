"""Jobs that are never dropped: edits, which queue in order, and writes, which finish or report.

A job is a coroutine on the GUI thread. It can `await` slow work, an answer from the user or a job
in another queue, and the jobs behind it wait meanwhile.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Coroutine, Generator
from typing import Any, Generic, NamedTuple, TypeVar

from PySide6.QtCore import QObject, Signal

from cograph_gui.engine.errors import CographError
from cograph_gui.host.crash_log import log_exception
from cograph_gui.model.work.jobs import CANCELLED, PATIENCE, Runner

T = TypeVar("T")


class Promise(Generic[T]):
    """An outcome that may be still to come. Awaiting it gives the value, or raises the error."""

    def __init__(self) -> None:
        self._outcome: list[T | CographError] = []
        self._waiting: list[Callable[[], object]] = []

    def keep(self, outcome: T | CographError) -> None:
        """Give it its value or its error. Only the first call counts."""
        if not self._outcome:
            self._outcome.append(outcome)
            while self._waiting:
                self._waiting.pop(0)()

    def when_kept(self, call: Callable[[], object]) -> None:
        """Call this as soon as there is an outcome, which may be at once."""
        call() if self._outcome else self._waiting.append(call)

    def then(
        self, done: Callable[[T], object] | None, failed: Callable[[CographError], object] | None = None
    ) -> None:
        """Pass the value to `done`, or the error to `failed`."""

        def deliver() -> None:
            outcome = self._outcome[0]
            if not isinstance(outcome, CographError):
                if done:
                    done(outcome)
            elif failed:
                failed(outcome)

        self.when_kept(deliver)

    def __await__(self) -> Generator[Promise[T], None, T]:
        if not self._outcome:
            yield self
        if isinstance(outcome := self._outcome[0], CographError):
            raise outcome
        return outcome


class _Job(NamedTuple):
    label: str
    steps: Coroutine[Promise[Any], None, Any]
    promise: Promise[Any]


class Queue(QObject):
    """Runs its jobs one after another, in the order they were added. One that fails holds up no other."""

    pending_changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.runner = Runner(self)
        self.pending = False
        """Whether some job is waiting for something. One that ends on the spot never counts."""
        self._jobs: deque[_Job] = deque()
        self._active = False

    @property
    def labels(self) -> list[str]:
        """What the unfinished jobs are called, the current one first."""
        return [job.label for job in self._jobs if job.label]

    @property
    def waiting(self) -> int:
        """How many jobs stand behind the current one."""
        return max(len(self._jobs) - 1, 0)

    def add(self, label: str, steps: Coroutine[Any, None, T]) -> Promise[T]:
        """Run a job at its turn, which is now if the queue is empty."""
        self._jobs.append(job := _Job(label, steps, Promise()))
        if not self._active:
            self._advance()
        return job.promise

    def at_turn(self, call: Callable[[], T], label: str = "") -> Promise[T]:
        """Make a quick call once every job added so far has ended."""

        async def steps() -> T:
            return call()

        return self.add(label, steps())

    def work(self, work: Callable[[], T], now: bool = False) -> Promise[T]:
        """Work for the current job to await: on a thread, unless `now` says that its inputs are small."""
        promise = Promise[T]()
        self.runner.start(work, promise.keep, promise.keep, now, PATIENCE)
        return promise

    def stop(self) -> None:
        """At the user's express wish, end the current work, and the jobs that were to build on it."""
        self._stop_all(self.runner.cancel)

    def _stop_all(self, stop_current: Callable[[], None]) -> None:
        later = [self._jobs.pop() for _ in range(self.waiting)][::-1]
        stop_current()
        for job in later:
            job.steps.close()
            job.promise.keep(CographError(CANCELLED))

    def _advance(self) -> None:
        """Take the first job on until it waits, and each later one as its turn comes."""
        self._active = True
        while self._jobs:
            job = self._jobs[0]
            try:
                awaited = job.steps.send(None)
            except StopIteration as end:
                outcome = end.value
            except CographError as error:
                outcome = error.with_traceback(None)
            except Exception as error:
                outcome = CographError(log_exception(error))
            else:
                self._set_pending(True)
                awaited.when_kept(self._advance)
                return
            self._jobs.popleft()
            self._set_pending(bool(self._jobs))
            job.promise.keep(outcome)
        self._active = False

    def _set_pending(self, pending: bool) -> None:
        if pending != self.pending:
            self.pending = pending
            self.pending_changed.emit()


class Writes(Queue):
    """A queue of files to write. The window does not close while one is unfinished."""

    def stop(self) -> None:
        """End the current write, which first removes its partial file. The others go on."""
        self.runner.interrupt()

    def stop_all(self) -> None:
        """End the current write in that way, and those behind it before they begin."""
        self._stop_all(self.runner.interrupt)
