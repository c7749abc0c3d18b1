"""The inside of a worker process. It keeps the graphs that it is sent, and runs one job at a time."""

from __future__ import annotations

import gc
import os
import pickle
import threading
import time
import traceback
from contextlib import suppress
from functools import partial
from pathlib import Path
from queue import SimpleQueue
from typing import Any, NoReturn

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.progress import Cancelled, watching
from cograph_gui.host.children import follow_parent, take_pipes
from cograph_gui.model.work.messages import OUT_OF_MEMORY, Kind, Packer, Unpacker, receive, send

_BETWEEN_REPORTS = 0.05
"""Seconds."""
_OBJECTS_BETWEEN_COLLECTIONS = 100_000


class _Server:
    def __init__(self) -> None:
        self._incoming, self._outgoing = take_pipes()
        self._inbox: SimpleQueue[tuple[Kind, bytes]] = SimpleQueue()
        self._sending = threading.Lock()  # work in parallel reports from several threads
        self._kept: dict[int, Any] = {}
        self._stop = threading.Event()
        self._reported = "", 0.0

    def _listen(self) -> None:
        try:
            while message := receive(self._incoming):
                if message[0] == Kind.STOP:
                    self._stop.set()
                    continue
                if message[0] == Kind.JOB:
                    self._stop.clear()
                self._inbox.put(message)
        except MemoryError:
            os._exit(OUT_OF_MEMORY)
        finally:
            os._exit(0)

    def serve(self) -> NoReturn:
        threading.Thread(target=self._listen, daemon=True).start()
        while True:
            self._handle(*self._inbox.get())

    def _handle(self, kind: Kind, body: bytes) -> None:
        if kind == Kind.KEEP:
            self._kept.update(Unpacker(body, self._named).load())
        elif kind == Kind.FORGET:
            self._kept.pop(int(body), None)
        else:
            self._run(body)

    def _named(self, name: tuple[str, int]) -> object:
        what, key = name
        return self._kept[key] if what == "kept" else partial(self._call, key) if what == "relay" else None

    def _check(self) -> None:
        if self._stop.is_set():
            raise Cancelled

    def _send(self, kind: Kind, value: object) -> None:
        """Send a message to the window.

        Kept graphs and their names go by reference, since the window has them.
        """
        names = {id(each): ("kept", key) for key, each in self._kept.items()}
        for key, each in self._kept.items():
            if len(getattr(each, "names", ())) > 0:  # every empty tuple is the same one
                names[id(each.names)] = "names", key
        check = bool if kind == Kind.ERROR else self._check
        pieces = Packer(lambda each: names.get(id(each)), check).pack(value)
        with self._sending:
            send(self._outgoing, kind, pieces)

    def _call(self, key: int, *arguments: object) -> None:
        self._send(Kind.CALL, (key, arguments))

    def _watch(self, stage: str, fraction: float) -> None:
        self._check()
        if stage != self._reported[0] or time.monotonic() > self._reported[1] + _BETWEEN_REPORTS:
            self._reported = stage, time.monotonic()
            with self._sending:
                send(self._outgoing, Kind.PROGRESS, [pickle.dumps((stage, float(fraction)))])

    def _run(self, body: bytes) -> None:
        try:
            work, self._reported = Unpacker(body, self._named).load(), ("", 0)
            self._watch("Working", 0)
            with watching(self._watch):
                result = work()
            self._send(Kind.RESULT, result)
        except MemoryError:
            raise
        except (CographError, Cancelled) as error:
            self._send(Kind.ERROR, error)
        except Exception as error:
            fault = RuntimeError(f"{type(error).__name__} in the worker: {error}")
            fault.add_note(traceback.format_exc())
            self._send(Kind.ERROR, fault)


def main() -> NoReturn:
    """Serve the window that started this process, until it closes the pipe."""
    follow_parent()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # on a busy machine more can spin for minutes
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    with suppress(OSError):  # when memory runs out, Linux is to end this process and not the window
        Path("/proc/self/oom_score_adj").write_text("1000")
    try:
        _Server().serve()
    except MemoryError:
        os._exit(OUT_OF_MEMORY)
