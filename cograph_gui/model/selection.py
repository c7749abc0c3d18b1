"""The selection and the hovered node, shared by the cotree, the graph and the diagonal."""

from __future__ import annotations

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.frames import Emphasis
from cograph_gui.drawing.layouts.graph_layout import drawable
from cograph_gui.engine.graphs.cotree import Forest, Key
from cograph_gui.engine.graphs.kinds import JOIN


class Selection(QObject):
    """The `keys` of the selected nodes and vertices, and the one that is `hovered`."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.keys: frozenset[Key] = frozenset()
        self.hovered: Key | None = None
        self._snapshot = Snapshot()

    def follow(self, snapshot: Snapshot, keep: bool) -> None:
        """Forget what is no longer in the document."""
        before, self._snapshot = self._snapshot, snapshot
        if snapshot.content is not before.content:
            forest, names = snapshot.forest, snapshot.content.names
            keys = self.keys if keep and len(names) * len(self.keys) < 1_000_000 else ()
            self.hovered = None
            self.keys = frozenset(
                key for key in keys if (forest.find(key) is not None if forest else key in names)
            )

    def select(self, keys: Iterable[Key]) -> None:
        """Select exactly these."""
        if (chosen := frozenset(keys)) != self.keys:
            self.keys = chosen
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
        if (forest := self._snapshot.forest) is None:
            return sorted(key for key in self.keys if isinstance(key, str))
        return list(
            dict.fromkeys(
                name for node in sorted(self._nodes(forest, self.keys)) for name in forest.names_under(node)
            )
        )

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

    def in_graph(self) -> tuple[Emphasis, list[tuple[int, int]]]:
        """An interior node lights its vertices, and the edges that it creates."""
        lit: set[Key] = set() if self.hovered is None else {self.hovered}
        edges: list[tuple[int, int]] = []
        if (forest := self._snapshot.forest) and drawable(forest):
            for node in self._nodes(
                forest, [key for key in (*self.keys, self.hovered) if isinstance(key, int)]
            ):
                lit.update(forest.names_under(node))
                for part in map(forest.vertices, forest.children(node) if forest.kinds[node] == JOIN else ()):
                    edges += [(u, v) for u in part for v in range(part.stop, forest.vertices(node).stop)]
        return Emphasis(self.keys, frozenset(lit)), edges
