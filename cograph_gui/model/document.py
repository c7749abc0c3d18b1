"""One document: its current snapshot, its file, its undo history and the edits that wait their turn."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from weakref import WeakSet

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.document.targets import Targets, carried
from cograph_gui.engine.graphs.cotree import Key
from cograph_gui.host.disk import Stamp
from cograph_gui.model.queues import Promise, Queue


class _Edit(QUndoCommand):
    """Snapshots are immutable and share what an edit leaves alone, so an edit is just the pair of them."""

    def __init__(
        self, document: Document, label: str, after: Snapshot, gesture: object, rebuilt: bool
    ) -> None:
        super().__init__(label)
        self._document, self._before, self._after = document, document.snapshot, after
        self._gesture, self._rebuilt = gesture, rebuilt

    def redo(self) -> None:
        self._document.show(self._after, self._rebuilt)

    def undo(self) -> None:
        self._document.show(self._before, self._rebuilt)

    def id(self) -> int:
        return -1 if self._gesture is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or other._gesture is not self._gesture:
            return False
        self._after = other._after
        return True


class Document(QObject):
    """Its `snapshot` changes only through its undo `history`, and only at an edit's turn in `edits`."""

    changed = Signal()
    state_changed = Signal()
    """Its title or its file is another, or it has become modified or saved."""

    def __init__(self, parent: QObject, snapshot: Snapshot, title: str, path: Path | None = None) -> None:
        super().__init__(parent)
        self.snapshot, self.title, self.path = snapshot, title, path
        self.stamp: Stamp | None = None
        """How its file looked when this window last read or wrote it."""
        self.history, self.edits = QUndoStack(self), Queue(self)
        self.kept = False
        self._stored: Snapshot | None = snapshot
        self._targets: WeakSet[Targets] = WeakSet()

    @property
    def modified(self) -> bool:
        """Whether it differs from what was opened or last saved."""
        return self.snapshot is not self._stored

    @property
    def disposable(self) -> bool:
        """Whether opening something else may simply take its place."""
        touched = self.modified or self.edits.pending or self.history.count() > 0
        return self.path is None and not self.kept and not touched

    def settled(self) -> Promise[Snapshot]:
        """What it holds once the edits asked for so far are made, and none asked for later."""
        return self.edits.at_turn(lambda: self.snapshot)

    def aim(self, keys: Iterable[Key]) -> Targets:
        """Targets that keep their meaning when an edit builds the tree afresh."""
        self._targets.add(targets := Targets(keys))
        return targets

    def apply(self, label: str, snapshot: Snapshot, gesture: object = None, rebuilt: bool = False) -> None:
        """Edits that share a `gesture`, such as the moves of one drag, undo as one.

        `rebuilt` says that the nodes of the new tree have not kept their ids.
        """
        self.history.push(_Edit(self, label, snapshot, gesture, rebuilt))

    def take_back(self, gesture: object) -> None:
        """Undo the latest edit if this gesture made it."""
        latest = self.history.command(self.history.index() - 1)
        if isinstance(latest, _Edit) and latest._gesture is gesture:
            self.history.undo()

    def show(self, snapshot: Snapshot, rebuilt: bool) -> None:
        """Make a snapshot current, as undo and redo do."""
        for targets in self._targets if rebuilt else ():
            targets.keys = carried(self.snapshot.forest, snapshot.forest, targets.keys)
        modified, self.snapshot = self.modified, snapshot
        self.changed.emit()
        if self.modified != modified:
            self.state_changed.emit()

    def mark_stored(self, snapshot: Snapshot | None) -> None:
        """Note the snapshot that closing would not lose; None if there is no such."""
        self._stored = snapshot
        self.state_changed.emit()

    def saved(self, path: Path, snapshot: Snapshot, stamp: Stamp | None) -> None:
        """Note that a file now holds this snapshot, which may no longer be the current one."""
        self.path, self.title, self.stamp = path, path.name, stamp
        self.mark_stored(snapshot)

    def disown_file(self) -> None:
        """Its file now holds something else, so all that it has is unsaved."""
        self.path = self.stamp = None
        self.title = f"{self.title} (replaced)"
        self.mark_stored(None)

    def empty(self) -> None:
        """Let go of all that it holds, on closing."""
        self.edits.stop()
        self.history.clear()
        self.snapshot = self._stored = Snapshot()
