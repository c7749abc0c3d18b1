"""The selection and the hovered node, shared by the cotree, the graph and the diagonal."""

from __future__ import annotations

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from cograph_gui.document.commands import vertices_under
from cograph_gui.document.snapshot import Snapshot
from cograph_gui.document.targets import Targets, present
from cograph_gui.drawing.frames import Emphasis, Link
from cograph_gui.drawing.layouts.graph_layout import drawable
from cograph_gui.engine.graphs.cotree import Forest, Key
from cograph_gui.engine.graphs.kinds import JOIN
from cograph_gui.model.document import Document


class Selection(QObject):
    """The `keys` of the selected nodes and vertices, the one that is `hovered`, and which edges show."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.keys: frozenset[Key] = frozenset()
        self.hovered: Key | None = None
        self.link: Link = ()
        """The selected edge or band. There is none while there are `keys`."""
        self.targets = Targets()
        """What the next edit is meant for. `keys` are those of them that the document holds now."""
        self.every_edge: bool | None = None
        """Whether this document's graph shows every edge or bands; None until the user says."""
        self._document: Document | None = None
        self._snapshot = Snapshot()

    def follow(self, document: Document) -> bool:
        """Catch up with the document and what its edits selected. Returns whether `keys` changed."""
        before, keys = self._snapshot, self.keys
        if document is not self._document:
            self._document, self.targets = document, document.aim(())
            self.every_edge, self.link = None, ()
        self._snapshot = document.snapshot
        if self._snapshot.content is not before.content:
            self.hovered = None
        if self._snapshot.content is not before.content or self.targets.keys != keys:
            self.keys = present(self._snapshot, self.targets.keys)
        if self.keys:
            self.link = ()
        return self.keys != keys

    def select(self, keys: Iterable[Key], link: Link = ()) -> None:
        """Select exactly these. Edits that were asked for earlier keep their own targets."""
        self.targets = self._document.aim(keys) if self._document else Targets(keys)
        if (self.targets.keys, link) != (self.keys, self.link):
            self.keys, self.link = self.targets.keys, link
            self.changed.emit()

    def select_link(self, link: Link) -> None:
        """Select an edge or a band, and nothing else."""
        self.select((), link)

    def show_every_edge(self, every_edge: bool) -> None:
        """Draw the graph edge by edge, or else by its modules."""
        self.every_edge = every_edge
        self.changed.emit()

    def hover(self, key: Key | None) -> None:
        """Note what the pointer is over, if anything."""
        if key != self.hovered:
            self.hovered = key
            self.changed.emit()

    def _nodes(self, forest: Forest, keys: Iterable[Key | None]) -> list[int]:
        return [node for key in keys if key is not None and (node := forest.find(key)) is not None]

    def vertices(self) -> list[str]:
        """The selected vertices and those under selected nodes."""
        return vertices_under(self._snapshot, self.keys)

    def in_tree(self, forest: Forest) -> Emphasis:
        """Selected vertices light their lowest common ancestor."""
        lit = set() if self.hovered is None else {self.hovered}
        if (
            1 < len(self.keys) <= 200
            and len(forest.kinds) < 20_000
            and all(isinstance(key, str) for key in self.keys)
        ):
            nodes = self._nodes(forest, self.keys)
            if len(nodes) > 1 and (ancestor := forest.common_ancestor(nodes)) >= 0:
                lit.add(forest.key(ancestor))
        return Emphasis(self.keys, frozenset(lit))

    def in_graph(self) -> tuple[Emphasis, list[tuple[int, int, int]]]:
        """An interior node lights its vertices, and the blocks of edges that it creates."""
        lit: set[Key] = set() if self.hovered is None else {self.hovered}
        blocks: list[tuple[int, int, int]] = []
        if (forest := self._snapshot.forest) and drawable(forest):
            for node in self._nodes(
                forest, [key for key in (*self.keys, self.hovered) if isinstance(key, int)]
            ):
                lit.update(forest.names_under(node))
                for part in map(forest.vertices, forest.children(node) if forest.kinds[node] == JOIN else ()):
                    if part and part.stop < (end := forest.vertices(node).stop):
                        blocks.append((part.start, part.stop, end))
        return Emphasis(self.keys, frozenset(lit), link=self.link), blocks
