"""Unsaved work, kept where the next start can find it.

Each running window has a folder and holds its lock. A folder whose lock can be taken belongs to
a process that has died, so no running window is ever disturbed. Each document, each graph on its
shelf and each draft of a lesson has one file in the folder, and nothing else is ever written to that file.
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
from cograph_gui.model.session import Session
from cograph_gui.model.work.effort import is_small
from cograph_gui.model.work.queues import Queue
from cograph_gui.teaching import lessons
from cograph_gui.teaching.lessons import Lesson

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
    """The file of one piece of work, and what was last written to it."""

    file: Path
    kept: Unsaved | Lesson | None = None


def _take_lock(folder: Path) -> QLockFile | None:
    lock = QLockFile(f"{folder}.lock")
    lock.setStaleLockTime(0)  # only its owner's death makes a lock stale, never its age
    return lock if lock.tryLock(0) else None


def _autosaves_in(folder: Path) -> list[Path]:
    return [file for suffix in (native.SUFFIX, lessons.SUFFIX) for file in folder.glob(f"*{suffix}")]


def _is_small(unsaved: Unsaved | Lesson) -> bool:
    parts = unsaved.pages if isinstance(unsaved, Lesson) else [unsaved]
    return all(is_small(part.snapshot) for part in parts)


def _write(file: Path, unsaved: Unsaved | Lesson) -> None:
    if isinstance(unsaved, Lesson):
        lessons.write_lesson(unsaved, file)
        return
    snapshot, title, path, stamp = unsaved
    data: dict[str, Any] = {"format": native.FORMAT, "version": native.version_of(snapshot)}
    data |= {"title": title, "path": path and str(path), "stamp": stamp}
    write_document(file, json.dumps(data | native.to_data(snapshot)))


def read_autosave(file: Path) -> Unsaved | Lesson:
    """An autosave is a lesson, or a document with a title, and its file's path and stamp if it has one."""
    if file.suffix == lessons.SUFFIX:
        return lessons.read_lesson(file, draft=True)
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
        self._slots: dict[object, _Slot] = {}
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
        """Bring the folder up to date: a file for each piece of unsaved work, and no other."""
        if self._queue.pending:
            self._schedule()
        else:
            self._queue.add("", self._update()).then(self._succeeded, self._failed)

    def _unsaved(self) -> dict[object, Unsaved | Lesson]:
        """All the work to keep, by its owner. A graph put on a shelf is written before its successor."""
        work: dict[object, Unsaved | Lesson] = {}
        for document in self._session.documents:
            for title, snapshot in document.shelf.items():
                work[document, title] = Unsaved(snapshot, title, None, None)
            if document.modified:
                work[document] = Unsaved(document.snapshot, document.name, document.path, document.stamp)
        work.update(self._session.drafts.items())
        return work

    async def _update(self) -> None:
        """Work can pass to another owner, so no file is removed until all the others are written."""
        work, problem = self._unsaved(), None
        spent = self._slots.keys() - work.keys()
        for owner, unsaved in work.items():
            try:
                await self._keep(owner, unsaved)
            except CographError as error:
                problem = error
            except OSError as error:
                problem = CographError(f"Cannot write {self._folder}: {error.strerror}.")
        if problem:
            raise problem
        for owner in spent:
            with suppress(OSError):  # then the next round tries again
                self._slots[owner].file.unlink(missing_ok=True)
                del self._slots[owner]

    async def _keep(self, owner: object, unsaved: Unsaved | Lesson) -> None:
        if not self._closed and unsaved != (slot := self._slot(owner, unsaved)).kept:
            await self._queue.work(partial(_write, slot.file, unsaved), _is_small(unsaved))
            slot.kept = unsaved

    def _slot(self, owner: object, unsaved: Unsaved | Lesson) -> _Slot:
        self._folder.parent.mkdir(parents=True, exist_ok=True)
        self._lock = self._lock or _take_lock(self._folder)
        if self._lock is None:  # an unlocked folder would look like a dead window's
            raise CographError(f"Cannot write in {self._folder.parent}. Is the disk full?")
        self._folder.mkdir(exist_ok=True)
        if owner not in self._slots:
            suffix = lessons.SUFFIX if isinstance(unsaved, Lesson) else native.SUFFIX
            self._slots[owner] = _Slot(self._folder / f"{next(self._numbers):06}{suffix}")
        return self._slots[owner]

    def _succeeded(self, _: None) -> None:
        if self._failing:
            self._session.alarmed.emit(self, "")
        self._failing = False

    def _failed(self, error: CographError) -> None:
        if not self._failing and not self._closed:
            self._session.alarmed.emit(self, f"Autosave did not finish, and will try again. {error}")
        self._failing = True
        self._schedule(retry=True)

    def find_orphans(self) -> list[Path]:
        """Claim what dead processes left, and return the autosaves in it."""
        for folder in self._folder.parent.glob("*/"):
            if folder.is_dir() and folder != self._folder and (lock := _take_lock(folder)):
                self._orphans[folder] = lock
        for folder in [each for each in self._orphans if not _autosaves_in(each)]:
            self._discard(folder)
        return sorted(file for folder in self._orphans for file in _autosaves_in(folder))

    def adopt(self, file: Path, unsaved: Unsaved | Lesson, owner: object) -> None:
        """Make an orphan the autosave of what now holds its work, so that at no moment is there no copy."""
        with suppress(OSError, CographError):  # then it stays where it is, and is offered again
            file.replace(self._slot(owner, unsaved).file)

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
