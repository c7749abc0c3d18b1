"""The open documents, and the analysis, playback and selection of the current one."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoGroup

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.model.analysis import Analysis
from cograph_gui.model.document import Document
from cograph_gui.model.effort import is_small
from cograph_gui.model.jobs import PATIENCE, Lane
from cograph_gui.model.playback import Playback
from cograph_gui.model.selection import Selection
from cograph_gui.teaching.traces.trace import Trace


class Session(QObject):
    """One window's documents. The analysis, playback and selection follow the current `document`."""

    changed = Signal()
    """The current snapshot is another: through an edit, an undo, or a switch of document."""
    switched = Signal()
    documents_changed = Signal()
    complained = Signal(str)
    informed = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.history = QUndoGroup(self)
        self.analysis, self.playback, self.selection = Analysis(self), Playback(self), Selection(self)
        self._edits, self.errands = Lane(self), Lane(self)
        self.document = Document(self, Snapshot(), "Untitled")
        self.documents: list[Document] = []
        self.analysis.trace.changed.connect(lambda: self.playback.load(self.analysis.trace.value))
        self._adopt(self.document, 0)

    @property
    def snapshot(self) -> Snapshot:
        """What the current document holds."""
        return self.document.snapshot

    def shown_trace(self) -> Trace:
        """The run in the playback, or an error that says why there is none."""
        if self.playback.trace is None:
            raise CographError(self.analysis.trace.problem or "The steps are still being worked out.")
        return self.playback.trace

    def _adopt(self, document: Document, index: int) -> None:
        self.documents.insert(index, document)
        self.history.addStack(document.history)
        document.changed.connect(self._edited)
        document.history.cleanChanged.connect(self.documents_changed)
        self.switch(document)

    def open(
        self, snapshot: Snapshot, title: str, path: Path | None = None, beside: bool = False
    ) -> Document:
        """Show a settled snapshot. It takes the place of an untouched document, unless `beside`."""
        previous = self.document
        self._adopt(document := Document(self, snapshot, title, path), self.documents.index(previous) + 1)
        if previous.disposable and not beside:
            self.close(previous)
        return document

    def close(self, document: Document) -> None:
        """Forget a document, saved or not. Closing the last one opens an empty one."""
        if len(self.documents) == 1:
            self.open(Snapshot(), "Untitled", beside=True)
        index = self.documents.index(document)
        del self.documents[index]
        if document is self.document:
            self.switch(self.documents[max(index - 1, 0)])
        document.history.cleanChanged.disconnect(self.documents_changed)
        self.history.removeStack(document.history)
        document.history.clear()
        document.snapshot = Snapshot()
        document.deleteLater()
        self.documents_changed.emit()

    def switch(self, document: Document) -> None:
        """Make a document the current one."""
        self.document = document
        self.history.setActiveStack(document.history)
        self._refresh(False)
        self.switched.emit()
        if self.snapshot.notes and document.history.count() == 0:
            self.informed.emit(" ".join(self.snapshot.notes))
        self.documents_changed.emit()

    def _edited(self) -> None:
        self._refresh(True)

    def _refresh(self, same_document: bool) -> None:
        self._edits.abandon()
        self.selection.follow(self.snapshot, same_document)
        self.analysis.update(self.snapshot)
        self.changed.emit()

    def set(self, label: str, gesture: object = None, **fields: Any) -> None:
        """Change x, the interval, the matrix or positions, as an undoable edit."""
        if any(getattr(self.snapshot, name) != value for name, value in fields.items()):
            pending = self._edits.busy
            self.document.apply(label, replace(self.snapshot, **fields), gesture)
            if pending:
                self.complained.emit(
                    "The edit that was still in progress has been dropped for this newer one."
                )

    def edit(
        self,
        label: str,
        change: Callable[[Snapshot], Snapshot],
        quick: bool = True,
        failed: Callable[[CographError], object] | None = None,
        then: Callable[[], object] | None = None,
    ) -> None:
        """Change the graph, as an undoable edit. On a large document it runs off the GUI thread."""
        before = self.snapshot

        def work() -> Snapshot:
            after = change(before).warmed()
            if after.positions:
                names = set(after.content.names)
                after = replace(
                    after, positions={name: at for name, at in after.positions.items() if name in names}
                )
            old, new = before.content, after.content
            same = isinstance(old, Forest) == isinstance(new, Forest) and old.same_as(new)  # type: ignore[arg-type]
            return before if same else after

        def done(after: Snapshot) -> None:
            if after is not before:
                self.document.apply(label, after)
            if then is not None:
                then()

        self._edits.start(
            work,
            done,
            failed or (lambda error: self.complained.emit(str(error))),
            quick and is_small(before),
            PATIENCE,
        )
