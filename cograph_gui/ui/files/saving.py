"""Saving documents, and asking before a file that holds something else is replaced."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.formats.files import native
from cograph_gui.host.disk import Stamp, is_read_only, stamp_of, write_document
from cograph_gui.model.document import Document
from cograph_gui.model.preferences import Preferences
from cograph_gui.model.session import Session
from cograph_gui.model.work.effort import is_small
from cograph_gui.model.work.queues import Promise, Writes
from cograph_gui.ui.widgets.file_names import ask_to_save, stem_of
from cograph_gui.ui.widgets.questions import Button, ask

_KINDS = {"Cograph Lab document": (native.SUFFIX,)}
_ELSEWHERE, _REPLACE = "Save as…", "Replace"


def _write(path: Path, text: str) -> Stamp | None:
    write_document(path, text)
    return stamp_of(path)


class Saver(QObject):
    def __init__(self, window: QWidget, session: Session, preferences: Preferences) -> None:
        super().__init__(window)
        self._window, self._session, self._preferences = window, session, preferences
        self.writes = Writes(self)

    def save(self, rename: bool = False, document: Document | None = None) -> Promise[bool]:
        """Save a document with every edit asked for so far. The promise says whether it was saved."""
        self._session.asking.emit()
        document = document or self._session.document
        steps = self._save(document, document.settled(), rename)
        document.last_save = self.writes.add(f"Save {document.title}", steps)
        return document.last_save

    async def _save(self, document: Document, settled: Promise[Snapshot], rename: bool) -> bool:
        path = self._ask_where(document) if rename or document.path is None else document.path
        if path is None:
            return False
        try:
            snapshot = await settled
            text = await self.writes.work(lambda: "".join(native.write(snapshot)), is_small(snapshot))
            if (path := await self._agree(document, path)) is None:
                return False
            stamp = await self.writes.work(partial(_write, path, text), is_small(snapshot))
        except CographError as error:
            self._session.alarmed.emit(document, f"Not saved. {error}")
            return False
        self._preferences.note_recent(path)
        self._session.alarmed.emit(document, "")
        if document in self._session.documents:
            document.saved(path, snapshot, stamp)
        for other in self._others(document, path):
            other.disown_file() if other.unsaved or other.edits.pending else self._session.close(other)
        return True

    def _ask_where(self, document: Document) -> Path | None:
        path = ask_to_save(self._window, "Save", stem_of(document.title), _KINDS)
        return path and path.resolve()

    def _others(self, document: Document, path: Path) -> list[Document]:
        return [other for other in self._session.documents if other is not document and other.path == path]

    async def _agree(self, document: Document, path: Path | None) -> Path | None:
        """The file to write, once the user has agreed to whatever that would replace."""
        while path is not None:
            choices = [_ELSEWHERE, _REPLACE]
            if is_read_only(path):
                question, choices = f"“{path.name}” is read-only.", [_ELSEWHERE]
            elif others := self._others(document, path):
                fate = "stays open, unsaved" if any(other.unsaved for other in others) else "closes"
                question = f"“{path.name}” is open in another tab. If you replace the file, that tab {fate}."
            elif path == document.path and stamp_of(path) not in (None, document.stamp):
                question = (
                    f"“{path.name}” has been changed by another window or program. "
                    "Replacing it loses those changes."
                )
            else:
                return path
            answer = await ask(self._window, "Save", question, choices)
            if answer == _REPLACE:
                return path
            path = None if answer is Button.Cancel else self._ask_where(document)
        return None
