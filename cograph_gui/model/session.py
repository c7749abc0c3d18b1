"""The open documents, and the analysis, playback and selection of the current one."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Protocol

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoGroup

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.model.analysis import Analysis
from cograph_gui.model.clipboard import Clipboard
from cograph_gui.model.document import UNTITLED, Document
from cograph_gui.model.eigenvectors import Eigenvectors
from cograph_gui.model.number_line import NumberLine
from cograph_gui.model.playback import Playback
from cograph_gui.model.selection import Selection
from cograph_gui.model.why import Why
from cograph_gui.model.work.queues import Promise
from cograph_gui.teaching.traces.trace import Trace

if TYPE_CHECKING:
    from cograph_gui.teaching.lessons import Lesson


class Author(Protocol):
    """The lesson editor, as the session sees it: an object that holds an unsaved lesson."""

    def release(self) -> Promise[bool]:
        """Have the user save the draft or give it up. The promise says whether they did."""


class Session(QObject):
    """One window's documents. The analysis, playback and selection follow the current `document`."""

    changed = Signal()
    """The current snapshot has changed, through an edit, an undo, or a switch of document."""
    switched = Signal()
    documents_changed = Signal()
    edited = Signal()
    """Some document has changed, current or not, or some draft."""
    asking = Signal()
    """Sent just before a command runs, so that fields can first commit text that is typed but not entered."""
    pending_changed = Signal()
    complained = Signal(str)
    alarmed = Signal(object, str)
    """A write has failed: what, and why. Sending the same subject with an empty text clears the alarm."""
    informed = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.history, self.clipboard = QUndoGroup(self), Clipboard(self)
        self.analysis, self.playback, self.selection = Analysis(self), Playback(self), Selection(self)
        self.why = Why(self.playback)
        self.document = Document(self, Snapshot(), UNTITLED)
        self.eigenvectors = Eigenvectors(self, self.analysis.spectrum, lambda: self.snapshot)
        self.line = NumberLine(self, self.analysis, lambda: self.snapshot)
        self.documents: list[Document] = []
        self.drafts: dict[Author, Lesson] = {}
        """The lessons being written that have unsaved changes."""
        self.analysis.trace.changed.connect(lambda: self.playback.load(self.analysis.trace.value))
        self.playback.stepped.connect(lambda: self.eigenvectors.choose(-1))  # a step needs the graph back
        self._adopt(self.document, 0)
        self.switch(self.document)

    @property
    def snapshot(self) -> Snapshot:
        """What the current document holds."""
        return self.document.snapshot

    def settled(self) -> Promise[Snapshot]:
        """The current snapshot, once all the typed text and waiting edits have been applied."""
        self.asking.emit()
        return self.document.settled()

    def shown_trace(self) -> Trace:
        """The run in the playback, or an error that says why there is none."""
        if self.playback.trace is None:
            raise CographError(self.analysis.trace.problem or "The steps are still being worked out.")
        return self.playback.trace

    def _adopt(self, document: Document, index: int) -> None:
        self.documents.insert(index, document)
        self.history.addStack(document.history)
        document.changed.connect(self._edited)
        document.state_changed.connect(self.documents_changed)
        document.edits.pending_changed.connect(self.pending_changed)

    def open(
        self,
        snapshot: Snapshot,
        title: str,
        path: Path | None = None,
        beside: bool = False,
        example: bool = False,
        origin: Path | None = None,
    ) -> Document:
        """Show a settled snapshot. Unless `beside`, it replaces an untouched document that has no file."""
        self.asking.emit()
        previous = self.document
        document = Document(self, snapshot, title, path, example)
        document.origin = origin
        self._adopt(document, self.documents.index(previous) + 1)
        self.switch(document)
        if previous.disposable and not beside:
            self.close(previous)
        return document

    def unshelve(self, document: Document) -> list[Document]:
        """Open each unsaved graph on the document's `shelf` in a new tab. The current tab stays in front."""
        opened = [Document(self, snapshot, title) for title, snapshot in document.shelf.items()]
        document.shelf = {}
        for index, each in enumerate(opened, self.documents.index(document) + 1):
            self._adopt(each, index)
            each.mark_stored(None)
        return opened

    def note_draft(self, author: Author, lesson: Lesson | None) -> None:
        """Note what an author has not saved; None if there is nothing."""
        if lesson is None:
            self.drafts.pop(author, None)
        else:
            self.drafts[author] = lesson
        self.edited.emit()

    def close(self, document: Document) -> None:
        """Forget a document, saved or not. Closing the last one opens an empty one."""
        if len(self.documents) == 1:
            self.open(Snapshot(), UNTITLED, beside=True)
        index = self.documents.index(document)
        del self.documents[index]
        if document is self.document:
            self.switch(self.documents[max(index - 1, 0)])
        self.history.removeStack(document.history)
        document.empty()
        document.deleteLater()
        self.documents_changed.emit()

    def switch(self, document: Document) -> None:
        """Make a document the current one."""
        self.asking.emit()
        self.document = document
        self.history.setActiveStack(document.history)
        self.line.forget()
        self._refresh()
        self.switched.emit()
        if self.snapshot.news and document.history.count() == 0:
            self.informed.emit(" ".join(self.snapshot.news))
        self.documents_changed.emit()

    def _edited(self) -> None:
        if self.document.snapshot is not self._shown:
            self._refresh()
        self.edited.emit()

    def _refresh(self) -> None:
        self._shown = self.snapshot
        moved = self.selection.follow(self.document)
        self.analysis.update(self.snapshot)
        self.line.follow()
        self.changed.emit()
        if moved:
            self.selection.changed.emit()
