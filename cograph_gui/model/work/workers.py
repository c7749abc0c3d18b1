"""Worker processes, as the window sees them. None exists until a job needs one.

A thread cannot do their work, since one FLINT call holds the interpreter and cannot be stopped.
A worker runs one job at a time. Another starts only if a job would otherwise wait behind a long one.
"""

from __future__ import annotations

import os
import subprocess
import threading
import time
import weakref
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from queue import Empty, SimpleQueue
from typing import Any, BinaryIO, TypeVar, cast

from cograph_gui.document.snapshot import WeightOffer
from cograph_gui.engine.compilation import FIRST_TIME
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.limits import COMPILE_FROM_NODES
from cograph_gui.engine.progress import report
from cograph_gui.host.children import child, in_background
from cograph_gui.model.work.effort import NO_MEMORY, PREPARING, Relay
from cograph_gui.model.work.messages import (
    OUT_OF_MEMORY,
    Kind,
    Message,
    Packer,
    Unpacker,
    is_kept,
    receive,
    send,
)

T = TypeVar("T")

DIED = "The calculation ended unexpectedly, perhaps for lack of memory. Your graph is unchanged."
_MOST_WORKERS = 6
_MOST_KEPT = 8
"""Objects that stay in a worker from earlier jobs. The undo history holds many more graphs."""
_POLL = 0.02
_GRACE = 0.4
"""Seconds that a job gets to stop by itself, which saves starting a worker and sending it the graph."""
_WORTH_ANOTHER, _PER_VERTEX = 0.7, 2e-6
"""Seconds that a new worker takes to get as far as a busy one has: to start, and for each vertex."""
_SPARE_LASTS = 30
"""Seconds that an idle worker is kept if there is another."""


class _NoProcess(Exception):
    """No process can be started here."""


class _Worker:
    """One process. A thread writes to it and another reads from it, so that waiting can always be ended."""

    def __init__(self) -> None:
        self.process: subprocess.Popen[bytes] | None = None
        self.taken = False
        self._began: float | None = None
        """When the process began the job, after starting and receiving it."""
        self.progress: tuple[str, float] = "Working", 0
        self.order = 0
        """The order of the largest graph in its job."""
        self.dismissed = False
        self._outbox: SimpleQueue[Message | None] = SimpleQueue()
        self._inbox: SimpleQueue[tuple[Kind, bytes] | Exception] = SimpleQueue()
        self._kept: dict[int, weakref.ref[Any]] = {}
        self._relays: list[Relay] = []
        self._running = False
        threading.Thread(target=self._attend, name="cograph-worker", daemon=True).start()

    def _attend(self) -> None:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        try:
            with child("cograph_gui", "--worker", **pipes, **in_background()) as process:
                self.process = process
                threading.Thread(target=self._listen, args=(process,), daemon=True).start()
                with suppress(OSError), cast(BinaryIO, process.stdin) as pipe:
                    while message := self._next_to_send():
                        send(pipe, *message)
                        del message  # it may be a whole graph
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_GRACE)  # for its own exit status
        except OSError:
            self._inbox.put(_NoProcess())
        finally:
            self.end()

    def _next_to_send(self) -> Message | None:
        while True:
            try:
                return self._outbox.get(timeout=_SPARE_LASTS)
            except Empty:
                with _changed:
                    if not self.taken and _workers[:1] != [self]:
                        self.end()

    def _listen(self, process: subprocess.Popen[bytes]) -> None:
        try:
            with cast(BinaryIO, process.stdout) as pipe:
                while message := receive(pipe):
                    self._inbox.put(message)
                    del message
            problem = NO_MEMORY if process.wait() == OUT_OF_MEMORY else DIED
        except (MemoryError, OSError, ValueError) as error:
            problem = NO_MEMORY if isinstance(error, MemoryError) else DIED
        self.end()
        self._inbox.put(CographError(problem))

    def end(self) -> None:
        """Kill the process, whatever it is doing."""
        with _changed:
            if self in _workers:
                _workers.remove(self)
            _changed.notify_all()
        self._outbox.put(None)
        if self.process:
            self.process.kill()

    @property
    def is_slow(self) -> bool:
        """Whether a job that waits for this worker would do better with a new one."""
        if self._began is None or self.progress[0] in (FIRST_TIME, PREPARING):  # so would a new one be
            return False
        return time.monotonic() - self._began > _WORTH_ANOTHER + _PER_VERTEX * self.order

    def _forget(self, key: int, _: object = None) -> None:
        if self._kept.pop(key, None):
            self._outbox.put((Kind.FORGET, [b"%d" % key]))

    def _name_of(self, whole: object, value: Any) -> tuple[str, int] | None:
        """The reference to send in place of `value`, or None if it must be pickled.

        A graph that the worker does not have yet is sent first. `whole` is the object now being sent to be
        kept, which must not refer to itself.
        """
        if isinstance(value, Relay):
            self._relays.append(value)
            return "relay", len(self._relays) - 1
        if isinstance(value, WeightOffer):  # it holds a whole file, and no job needs it
            return "nothing", 0
        if value is whole or not is_kept(value):
            return None
        key = id(value)
        self.order = max(self.order, value.order)
        if self._kept.pop(key, None) is None:
            # Compiled code makes these tables sooner than they could be sent.
            tables = ("links", "descent", "ids") if value.order >= COMPILE_FROM_NODES else ()
            packer = Packer(partial(self._name_of, value), self._report, tables)
            self._outbox.put((Kind.KEEP, packer.pack({key: value})))
        self._kept[key] = weakref.ref(value, partial(self._forget, key))
        return "kept", key

    def _named(self, name: tuple[str, int]) -> Any:
        kept = self._kept[name[1]]()
        return kept if name[0] == "kept" else kept.names  # type: ignore[union-attr]

    def _report(self) -> None:
        report(*self.progress)

    def run(self, work: Callable[[], T]) -> T:
        """Have the job done, and pass on its reports and calls. Only the thread that took the worker may."""
        for key in list(self._kept)[:-_MOST_KEPT]:
            self._forget(key)
        self._outbox.put((Kind.JOB, Packer(partial(self._name_of, None), self._report).pack(work)))
        self._running = True
        while True:
            self._report()
            if (message := self._next_received()) is None:
                continue
            kind, value = message[0], Unpacker(message[1], self._named, self._report).load()
            if kind == Kind.PROGRESS:
                self.progress, self._began = value, self._began or time.monotonic()
            elif kind == Kind.CALL:
                self._relays[value[0]](*value[1])
            elif kind == Kind.ERROR:
                raise value
            else:
                return cast(T, value)

    def _next_received(self) -> tuple[Kind, bytes] | None:
        try:
            message = self._inbox.get(timeout=_POLL)
        except Empty:
            return None
        if isinstance(message, Exception):
            self._running = False
            raise message
        self._running = message[0] not in (Kind.RESULT, Kind.ERROR)
        return message

    def release(self) -> None:
        """Make it free for another job. One that is still running is asked to stop, and then killed."""
        if self._running:
            self._outbox.put((Kind.STOP, ()))
        deadline = time.monotonic() + _GRACE
        with suppress(CographError, _NoProcess):
            while self._running and time.monotonic() < deadline:
                self._next_received()
        with _changed:
            if self._running or self.dismissed:
                self.end()
            self.taken, self._began, self._relays = False, None, []
            self.progress, self.order = ("Working", 0), 0
            _changed.notify_all()


_changed = threading.Condition()
_workers: list[_Worker] = []
_waiting: list[object] = []


def _take_worker() -> _Worker:
    """Jobs take their turns in order. The oldest worker is preferred, as it may have the graph."""
    with _changed:
        _waiting.append(turn := object())
        try:
            while True:
                report("Working", 0)
                if _waiting[0] is turn:
                    worker = next((each for each in _workers if not each.taken), None)
                    if not worker and len(_workers) < _MOST_WORKERS and all(w.is_slow for w in _workers):
                        _workers.append(worker := _Worker())
                    if worker:
                        worker.taken = True
                        return worker
                _changed.wait(_POLL)
        finally:
            _waiting.remove(turn)
            _changed.notify_all()


def in_worker(work: Callable[[], T]) -> T:
    """Do some work in a worker process and wait. Call this on a job's thread, whose watcher can end it.

    The work may be any function that holds only plain data, and no Qt object. It works on copies, so it
    must return what it finds, or pass that to a `Relay`. Where no process can be started, it runs here.
    """
    worker = _take_worker()
    try:
        return worker.run(work)
    except _NoProcess:
        pass
    finally:
        worker.release()
    return work()


def worker_ids() -> list[int]:
    """The process ids of the workers."""
    with _changed:
        return [worker.process.pid for worker in _workers if worker.process]


def dismiss() -> None:
    """End the idle workers now, and each of the others when its job ends. A later job starts another."""
    with _changed:
        for worker in _workers[:]:
            worker.dismissed = True
            if not worker.taken:
                worker.end()


def _disown() -> None:
    global _changed
    _changed, _workers[:], _waiting[:] = threading.Condition(), [], []


if hasattr(os, "register_at_fork"):  # a forked copy of a host program has none of the threads
    os.register_at_fork(after_in_child=_disown)
