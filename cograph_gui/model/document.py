"""One document: its current snapshot, its file, and its undo history."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from cograph_gui.document.snapshot import Snapshot


class _Edit(QUndoCommand):
    """Snapshots are immutable and share what an edit leaves alone, so an edit is just the pair of them."""

    def __init__(self, document: Document, label: str, after: Snapshot, gesture: object) -> None:
        super().__init__(label)
        self._document, self._before, self._after, self._gesture = document, document.snapshot, after, gesture

    def redo(self) -> None:
        self._document.show(self._after)

    def undo(self) -> None:
        self._document.show(self._before)

    def id(self) -> int:
        return -1 if self._gesture is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or other._gesture is not self._gesture:
            return False
        self._after = other._after
        return True


class Document(QObject):
    """Its `snapshot` changes only through its undo `history`."""

    changed = Signal()

    def __init__(self, parent: QObject, snapshot: Snapshot, title: str, path: Path | None = None) -> None:
        super().__init__(parent)
        self.snapshot, self.title, self.path = snapshot, title, path
        self.history = QUndoStack(self)
        self.kept = False

    @property
    def modified(self) -> bool:
        """Whether it differs from what was opened or last saved."""
        return not self.history.isClean()

    @property
    def disposable(self) -> bool:
        """Whether opening something else may simply take its place."""
        return self.path is None and not (self.kept or self.modified) and self.history.count() == 0

    def apply(self, label: str, snapshot: Snapshot, gesture: object = None) -> None:
        """Edits that share a `gesture`, such as the moves of one drag, undo as one."""
        self.history.push(_Edit(self, label, snapshot, gesture))

    def take_back(self, gesture: object) -> None:
        """Undo the latest edit if this gesture made it."""
        latest = self.history.command(self.history.index() - 1)
        if isinstance(latest, _Edit) and latest._gesture is gesture:
            self.history.undo()

    def show(self, snapshot: Snapshot) -> None:
        """Make a snapshot current, as undo and redo do."""
        self.snapshot = snapshot
        self.changed.emit()

    def saved(self, path: Path, snapshot: Snapshot) -> None:
        """Note that a file now holds this snapshot."""
        self.path, self.title = path, path.name
        if snapshot is self.snapshot:
            self.history.setClean()
        else:  # edited while it was being written
            self.history.resetClean()
