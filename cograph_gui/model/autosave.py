"""Unsaved work, kept where the next start can find it.

Each running window has a folder and holds its lock. A folder whose lock can be taken belongs to
a process that has died, so no running window is ever disturbed. Each document has one file in the
folder for as long as it is open, and nothing else is ever written to that file.
"""

from __future__ import annotations

import json
import os
import shutil
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QLockFile, QObject, QTimer

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.formats.files import native
from cograph_gui.formats.text.json_text import load_json
from cograph_gui.host.disk import Stamp, read_bytes, write_document
from cograph_gui.host.folders import state_folder
from cograph_gui.model.document import Document
from cograph_gui.model.effort import is_small
from cograph_gui.model.queues import Queue
from cograph_gui.model.session import Session

DELAY_MS = 500
RETRY_MS = 5000
_CLOSING_SECONDS = 5


class Unsaved(NamedTuple):
    """A document with changes that its file, if it has one, does not hold."""

    snapshot: Snapshot
    title: str
    path: Path | None
    stamp: Stamp | None


@dataclass
class _Slot:
    """A document's file, and what was last written to it."""

    file: Path
    kept: Unsaved | None = None


def _take_lock(folder: Path) -> QLockFile | None:
    lock = QLockFile(f"{folder}.lock")
    lock.setStaleLockTime(0)  # only its owner's death makes a lock stale, never its age
    return lock if lock.tryLock(0) else None


def _write(file: Path, unsaved: Unsaved) -> None:
    snapshot, title, path, stamp = unsaved
    data: dict[str, Any] = {"format": native.FORMAT, "version": native.version_of(snapshot)}
    data |= {"title": title, "path": path and str(path), "stamp": stamp}
    write_document(file, json.dumps(data | native.to_data(snapshot)))


def read_autosave(file: Path) -> Unsaved:
    """An autosave is a document with a title, and the path and stamp of its file if it has one."""
    data = load_json(read_bytes(file).decode(errors="replace"))
    native.check_version(data, native.FORMAT, native.VERSION, "document")
    path, stamp = data.get("path"), data.get("stamp")
    return Unsaved(
        native.from_data(data).warmed(),
        str(data.get("title", "Recovered")),
        Path(str(path)) if path else None,
        (stamp[0], stamp[1]) if isinstance(stamp, list) and len(stamp) == 2 else None,
    )


class Autosave(QObject):
    """Keeps this window's unsaved documents, and finds those of windows that died.

    No Cancel reaches it, and what it could not write it tries again.
    """

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._folder = state_folder() / "autosave" / os.urandom(8).hex()
        self._lock: QLockFile | None = None
        self._orphans: dict[Path, QLockFile] = {}
        self._slots: dict[Document, _Slot] = {}
        self._numbers = count()
        self._queue = Queue(self)
        self._failing = self._closed = False
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.save)
        session.edited.connect(self._schedule)
        session.documents_changed.connect(self._schedule)

    def _schedule(self, retry: bool = False) -> None:
        delay = RETRY_MS if retry else DELAY_MS
        if not self._closed and not (self._timer.isActive() and self._timer.remainingTime() <= delay):
            self._timer.start(delay)

    def save(self) -> None:
        """Bring the folder up to date: a file for each modified document, and none for any other."""
        if self._queue.pending:
            self._schedule()
        else:
            self._queue.add("", self._update()).then(self._succeeded, self._failed)

    async def _update(self) -> None:
        problem = None
        for document in dict.fromkeys([*self._slots, *self._session.documents]):
            try:
                await self._keep(document)
            except CographError as error:
                problem = error
            except OSError as error:
                problem = CographError(f"Cannot write {self._folder}: {error.strerror}.")
        if problem:
            raise problem

    async def _keep(self, document: Document) -> None:
        if self._closed:
            return
        if document in self._session.documents and document.modified:
            slot = self._slot(document)
            unsaved = Unsaved(document.snapshot, document.name, document.path, document.stamp)
            if unsaved != slot.kept:
                await self._queue.work(partial(_write, slot.file, unsaved), is_small(unsaved.snapshot))
                slot.kept = unsaved
        elif document in self._slots:
            self._slots[document].file.unlink(missing_ok=True)
            del self._slots[document]

    def _slot(self, document: Document) -> _Slot:
        self._folder.parent.mkdir(parents=True, exist_ok=True)
        self._lock = self._lock or _take_lock(self._folder)
        if self._lock is None:  # an unlocked folder would look like a dead window's
            raise CographError(f"Cannot write in {self._folder.parent}. Is the disk full?")
        self._folder.mkdir(exist_ok=True)
        if document not in self._slots:
            self._slots[document] = _Slot(self._folder / f"{next(self._numbers):06}{native.SUFFIX}")
        return self._slots[document]

    def _succeeded(self, _: None) -> None:
        self._failing = False

    def _failed(self, error: CographError) -> None:
        if not self._failing and not self._closed:
            self._session.alarmed.emit(f"Autosave did not finish, and will try again. {error}")
        self._failing = True
        self._schedule(retry=True)

    def find_orphans(self) -> list[Path]:
        """Claim what dead processes left, and return the autosaves in it."""
        for folder in self._folder.parent.glob("*/"):
            if folder.is_dir() and folder != self._folder and (lock := _take_lock(folder)):
                self._orphans[folder] = lock
        for folder in [each for each in self._orphans if not any(each.glob(f"*{native.SUFFIX}"))]:
            self._discard(folder)
        return sorted(file for folder in self._orphans for file in folder.glob(f"*{native.SUFFIX}"))

    def recover(self, file: Path, unsaved: Unsaved) -> None:
        """Open an orphan. Its file becomes the document's own, so at no moment is there no copy."""
        document = self._session.open(unsaved.snapshot, unsaved.title, unsaved.path)
        document.stamp = unsaved.stamp
        document.mark_stored(None)
        with suppress(OSError, CographError):  # then it stays where it is, and is offered again
            file.replace(self._slot(document).file)

    def set_aside(self, file: Path) -> Path:
        """Move an orphan that cannot be read to where it is neither offered again nor deleted."""
        aside = state_folder() / "unreadable" / f"{file.parent.name}-{file.name}"
        try:
            aside.parent.mkdir(exist_ok=True)
            return file.replace(aside)
        except OSError:
            return file

    def _discard(self, folder: Path) -> None:
        shutil.rmtree(folder, ignore_errors=True)
        self._orphans.pop(folder).unlock()

    def discard_orphans(self) -> None:
        """Delete what `find_orphans` claimed."""
        for folder in list(self._orphans):
            self._discard(folder)

    def close(self) -> None:
        """A clean exit leaves nothing of its own. Work that was offered and not answered is offered again."""
        self._closed = True
        self._timer.stop()
        self._queue.runner.interrupt()
        self._queue.runner.wait(_CLOSING_SECONDS)
        shutil.rmtree(self._folder, ignore_errors=True)
        for lock in (self._lock, *self._orphans.values()):
            if lock:
                lock.unlock()
        self._lock, self._orphans = None, {}
