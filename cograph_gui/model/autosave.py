"""Unsaved work, kept where the next start can find it.

Each running window has a folder and holds its lock. A folder whose lock can be taken belongs to
a process that has died, so no running window is ever disturbed.
"""

from __future__ import annotations

import json
import os
import shutil
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QObject, QTimer

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.formats.files import native
from cograph_gui.formats.text.json_text import load_json
from cograph_gui.host.disk import read_bytes, write_file
from cograph_gui.host.folders import state_folder
from cograph_gui.model.effort import is_small
from cograph_gui.model.jobs import Lane
from cograph_gui.model.session import Session

DELAY_MS = 500


class Unsaved(NamedTuple):
    """A document with changes that its file, if it has one, does not hold."""

    snapshot: Snapshot
    title: str
    path: Path | None


def _take_lock(folder: Path) -> QLockFile | None:
    lock = QLockFile(f"{folder}.lock")
    lock.setStaleLockTime(0)  # only its owner's death makes a lock stale, never its age
    return lock if lock.tryLock(0) else None


def _write(folder: Path, documents: list[Unsaved]) -> None:
    for number, (snapshot, title, path) in enumerate(documents):
        data = {
            "format": native.FORMAT,
            "version": native.VERSION,
            "title": title,
            "path": path and str(path),
        }
        write_file(folder / f"{number}{native.SUFFIX}", json.dumps(data | native.to_data(snapshot)))
    for file in folder.glob(f"*{native.SUFFIX}"):
        if int(file.stem) >= len(documents):
            file.unlink(missing_ok=True)


class Autosave(QObject):
    """Keeps this window's unsaved documents, and finds those of windows that died."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._folder = state_folder() / "autosave" / os.urandom(8).hex()
        self._lock: QLockFile | None = None
        self._orphans: dict[Path, QLockFile] = {}
        self._lane = Lane(self)
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._timer.timeout.connect(self.save)
        session.changed.connect(self._schedule)
        session.documents_changed.connect(self._schedule)

    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def save(self, discard_orphans: bool = False) -> None:
        """Write every modified document now."""
        documents = [Unsaved(d.snapshot, d.title, d.path) for d in self._session.documents if d.modified]
        if self._lane.busy and not discard_orphans:
            self._schedule()
        elif documents or self._lock:
            try:
                self._folder.parent.mkdir(parents=True, exist_ok=True)
                self._lock = self._lock or _take_lock(self._folder)
                self._folder.mkdir(exist_ok=True)
            except OSError as error:
                self._failed(CographError(f"{error.strerror}: {self._folder.parent}"))
                return
            self._lane.start(
                lambda: _write(self._folder, documents),
                lambda _: self.discard_orphans() if discard_orphans else None,
                self._failed,
                all(is_small(document.snapshot) for document in documents),
            )

    def _failed(self, error: CographError) -> None:
        self._session.complained.emit(f"Autosave did not finish. {error}")

    def find_orphans(self) -> int:
        """Claim what dead processes left, and return the number of documents in it."""
        for folder in self._folder.parent.glob("*/"):
            if folder.is_dir() and folder != self._folder and (lock := _take_lock(folder)):
                self._orphans[folder] = lock
        if not (count := len(self._orphan_files())):
            self.discard_orphans()
        return count

    def _orphan_files(self) -> list[Path]:
        return sorted(file for folder in self._orphans for file in folder.glob(f"*{native.SUFFIX}"))

    def read_orphans(self) -> list[Unsaved]:
        """The documents that `find_orphans` claimed."""
        found = []
        for file in self._orphan_files():
            try:
                data = load_json(read_bytes(file).decode(errors="replace"))
                native.check_version(data, native.FORMAT, native.VERSION, "document")
                path = Path(str(data["path"])) if data.get("path") else None
                found.append(
                    Unsaved(native.from_data(data).warmed(), str(data.get("title", "Recovered")), path)
                )
            except CographError as error:
                raise CographError(f"{file}: {error}") from None
        return found

    def discard_orphans(self) -> None:
        """Delete what `find_orphans` claimed."""
        for folder, lock in self._orphans.items():
            shutil.rmtree(folder, ignore_errors=True)
            lock.unlock()
        self._orphans.clear()

    def close(self) -> None:
        """A clean exit leaves nothing of its own. Work that was offered and not answered is offered again."""
        self._timer.stop()
        self._lane.abandon()
        shutil.rmtree(self._folder, ignore_errors=True)
        for lock in (self._lock, *self._orphans.values()):
            if lock:
                lock.unlock()
        self._lock = None
