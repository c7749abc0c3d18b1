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
from cograph_gui.engine.graphs.names import are_default
from cograph_gui.engine.numbers import counted
from cograph_gui.formats.notations.expression_writer import as_compound, write_compound, write_expression
from cograph_gui.host.disk import Stamp
from cograph_gui.model.work.effort import is_small
from cograph_gui.model.work.queues import Promise, Queue

UNTITLED = "Untitled"
_LONGEST_TITLE = 60


def _description(snapshot: Snapshot) -> str:
    order = snapshot.content.order
    if order and snapshot.has_tree and is_small(snapshot):
        tree = snapshot.cotree()
        if len(text := write_expression(tree, names=not are_default(tree.names))) <= _LONGEST_TITLE:
            return text
    compound = as_compound(snapshot.content) if is_small(snapshot) else None
    if compound and len(text := write_compound(compound)) <= _LONGEST_TITLE:
        return text
    kind = "Weighted graph" if snapshot.weighted else "Graph"
    return f"{kind} on {counted(order, 'vertex', 'vertices')}" if order else UNTITLED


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
    """Its title or its file has changed, or it has become modified or saved."""

    def __init__(
        self, parent: QObject, snapshot: Snapshot, name: str, path: Path | None = None, example: bool = False
    ) -> None:
        """For an `example`, the name describes the graph, so it is used only until the graph is edited."""
        super().__init__(parent)
        self.snapshot, self._name, self.path = snapshot, name, path
        self._example = snapshot.content if example else None
        self._described: tuple[object, str] = None, ""
        self.stamp: Stamp | None = None
        """How its file looked when this window last read or wrote it."""
        self.history, self.edits = QUndoStack(self), Queue(self)
        self.origin: Path | None = None
        """The file that it was read from, in whatever format. Save writes only to `path`."""
        self.kept = False
        self.last_save: Promise[bool] | None = None
        self.shelf: dict[str, Snapshot] = {}
        """Unsaved graphs that it holds out of sight, by title: those built on a lesson's other pages."""
        self._stored: Snapshot | None = snapshot
        self._reread: list[Snapshot] = []
        self._targets: WeakSet[Targets] = WeakSet()

    @property
    def file(self) -> Path | None:
        """The file that it is saved in, or else the one that it was read from."""
        return self.path or self.origin

    @property
    def name(self) -> str:
        """The name of its file, or of what it was opened from; else `UNTITLED`."""
        return self._name if self._example in (None, self.snapshot.content) else UNTITLED

    @property
    def title(self) -> str:
        """What the user knows it by: its name, or if it has none, its expression."""
        return self.description if self.name == UNTITLED else self.name

    @property
    def description(self) -> str:
        """Its expression if that is short, or else its size."""
        if self._described[0] is not self.snapshot.content:
            self._described = self.snapshot.content, _description(self.snapshot)
        return self._described[1]

    def describe_as(self, text: str) -> None:
        """Until the graph changes, describe it by the name that was typed for it, if that is short."""
        if len(text) <= _LONGEST_TITLE:
            self._described = self.snapshot.content, " ".join(text.split())
            self.state_changed.emit()

    @property
    def modified(self) -> bool:
        """Whether closing it would lose work.

        If it has no file, changing x, the interval or the matrix does not count.
        """
        now, stored = self.snapshot, self._stored
        if stored is None or self.path is not None:
            return now is not stored
        return not any(
            now.content is each.content and now.positions is each.positions
            for each in (stored, *self._reread)
        )

    @property
    def unsaved(self) -> list[str]:
        """The titles of all the work that would go with it."""
        return [*self.shelf, self.title] if self.modified else list(self.shelf)

    @property
    def touched(self) -> bool:
        """Whether the user has done anything to it."""
        return bool(self.unsaved or self.edits.pending or self.history.count())

    @property
    def disposable(self) -> bool:
        """Whether it may be replaced without asking when something else is opened."""
        return self.file is None and not self.kept and not self.touched

    def settled(self) -> Promise[Snapshot]:
        """What it holds once the edits asked for so far are made, and none asked for later."""
        return self.edits.at_turn(lambda: self.snapshot)

    def aim(self, keys: Iterable[Key]) -> Targets:
        """Make `Targets` for these keys, which are kept up to date if an edit rebuilds the tree."""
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
        state = self.modified, self.title
        self.snapshot = snapshot
        self.changed.emit()
        if (self.modified, self.title) != state:
            self.state_changed.emit()

    def mark_stored(self, snapshot: Snapshot | None) -> None:
        """Record which snapshot is safely stored, so that closing needs no question.

        None means that none is.
        """
        self._stored, self._reread = snapshot, []
        self.state_changed.emit()

    def mark_reread(self, snapshot: Snapshot) -> None:
        """Record that this snapshot is the same input read in another way, so it is not unsaved work."""
        self._reread.append(snapshot)

    def saved(self, path: Path, snapshot: Snapshot, stamp: Stamp | None) -> None:
        """Note that a file now holds this snapshot, which may no longer be the current one."""
        self.path, self._name, self._example, self.stamp = path, path.name, None, stamp
        self.mark_stored(snapshot)

    def disown_file(self) -> None:
        """Forget its file, which has been overwritten, so that the whole document counts as unsaved."""
        self.path = self.origin = self.stamp = None
        self._name = f"{self._name} (replaced)"
        self.mark_stored(None)

    def empty(self) -> None:
        """Release its graph and its history when it is closed, to free their memory."""
        self.edits.stop()
        self.history.clear()
        self.shelf, self._reread = {}, []
        self.snapshot = self._stored = Snapshot()
