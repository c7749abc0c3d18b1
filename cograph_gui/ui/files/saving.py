"""Saving documents, and asking before unsaved work is closed."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from cograph_gui.formats.files import native
from cograph_gui.host.disk import write_file
from cograph_gui.model.document import Document
from cograph_gui.model.effort import is_small
from cograph_gui.model.jobs import Lane
from cograph_gui.model.preferences import Preferences
from cograph_gui.model.session import Session
from cograph_gui.ui.widgets.file_names import ask_to_save, stem_of
from cograph_gui.ui.widgets.questions import Then, ask_about_changes


class Saver(QObject):
    def __init__(self, window: QWidget, session: Session, preferences: Preferences) -> None:
        super().__init__(window)
        self._window, self._session, self._preferences = window, session, preferences
        self._lane = Lane(self)

    def save(self, rename: bool = False, then: Then | None = None) -> None:
        document = self._session.document
        snapshot, kinds = document.snapshot, {"Cograph Lab document": (native.SUFFIX,)}
        if self._lane.busy:
            self._session.complained.emit("A document is still being saved. Try again when it has finished.")
            return
        path = None if rename else document.path
        if (target := path or ask_to_save(self._window, "Save", stem_of(document.title), kinds)) is None:
            return

        def done(_: object) -> None:
            self._preferences.note_recent(target)
            if document in self._session.documents:
                document.saved(target.resolve(), snapshot)
                self._session.documents_changed.emit()
            if then is not None:
                then()

        self._lane.start(
            lambda: write_file(target, "".join(native.write(snapshot))),
            done,
            lambda error: self._session.complained.emit(f"Not saved. {error}"),
            is_small(snapshot),
        )

    def confirm(self, documents: Sequence[Document], then: Then) -> None:
        """Ask about each unsaved one in turn. Cancel, or a failed save, stops there."""
        if not (unsaved := [document for document in documents if document.modified]):
            then()
            return
        if unsaved[0] is not self._session.document:
            self._session.switch(unsaved[0])
        ask_about_changes(
            self._window,
            unsaved[0].title,
            lambda: self.save(then=lambda: self.confirm(unsaved, then)),
            lambda: self.confirm(unsaved[1:], then),
        )

    def close(self, document: Document) -> None:
        self.confirm([document], lambda: self._session.close(document))
