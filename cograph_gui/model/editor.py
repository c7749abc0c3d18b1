"""What each gesture and command means as an edit of the document."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from types import ModuleType
from typing import TYPE_CHECKING

from cograph_gui.document import tree_edits
from cograph_gui.document.snapshot import Point, Snapshot
from cograph_gui.document.tree_edits import LOOSE, Place, tops
from cograph_gui.drawing.layouts.graph_layout import draw_graph, drawable
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.cotree import Forest, Key, flat
from cograph_gui.engine.graphs.kinds import JOIN, KIND_NAME, LEAF, UNION
from cograph_gui.engine.graphs.names import fresh_names
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.formats.reading import read_typed
from cograph_gui.model.analysis import is_small
from cograph_gui.model.session import Session

if TYPE_CHECKING:
    from cograph_gui.document.graph_edits import Change
    from cograph_gui.engine.graphs.graph import Graph

NO_TREE = "This graph has no cotree to edit. Remove its induced P4 in the graph first, or use Repair."


def is_brief(text: str) -> bool:
    """Whether text surely describes a graph small enough to read on the spot."""
    if len(text) > 20_000:
        return False
    sizes = [
        int(number[:9]) for number in re.findall(r"(?<![\w.])[0-9]+(?=\s*[(~KPC])|(?<=[KPC_{,])[0-9]+", text)
    ]
    return max(sizes, default=0) ** min(len(sizes), 3) < 100_000 and not re.search(r"[0-9]{5}|~~", text)


def _graph_edits() -> ModuleType:
    """Loaded late, as it brings numpy."""
    from cograph_gui.document import graph_edits

    return graph_edits


def _pinned(snapshot: Snapshot) -> Mapping[str, Point]:
    """Where the vertices are drawn now, so that an edit of the graph does not move them."""
    if not drawable(snapshot.content):
        return snapshot.positions
    drawing = draw_graph(snapshot.content, snapshot.positions)
    return dict(zip(drawing.names, drawing.points, strict=True))


class Editor:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._selection = session.selection

    def _tree(
        self,
        label: str,
        change: Callable[[Forest], Forest],
        otherwise: Callable[[Graph], Graph] | None = None,
        select: Collection[Key] = (),
        quick: bool = True,
    ) -> None:
        """Edit the draft; a graph without one gets `otherwise`.

        Afterwards `select`, which the change may fill.
        """

        def edited(snapshot: Snapshot) -> Snapshot:
            if isinstance(snapshot.content, Forest):
                return replace(snapshot, content=change(snapshot.content))
            if otherwise is None:
                raise CographError(NO_TREE)
            return replace(snapshot, content=otherwise(snapshot.content), positions=_pinned(snapshot))

        self._session.edit(
            label, edited, quick, then=lambda: self._selection.select(select) if select else None
        )

    def _graph(
        self, label: str, change: Callable[[Forest | Graph], Graph], placed: Mapping[str, Point] | None = None
    ) -> None:
        self._selection.select(key for key in self._selection.keys if isinstance(key, str))
        self._session.edit(
            label, lambda s: replace(s, content=change(s.content), positions={**_pinned(s), **(placed or {})})
        )

    def retype(self, text: str, failed: Callable[[CographError], object], then: Callable[[], object]) -> None:
        notes: list[str] = []

        def typed(snapshot: Snapshot) -> Snapshot:
            if len(source := read_typed(text)) > 1:
                raise CographError(
                    f"This lists {len(source):,} graphs. Paste it on a canvas to choose among them."
                )
            notes.extend((read := source.graph(0)).notes)
            content = read.settled().content
            content = tree_edits.tidy(content) if isinstance(content, Forest) else content
            kept = content.order <= 2 * len(snapshot.positions) + 2 and set(snapshot.positions) <= set(
                content.names
            )
            return replace(snapshot, content=content, positions=snapshot.positions if kept else {})

        def done() -> None:
            then()
            if notes:
                self._session.informed.emit(" ".join(notes))

        self._selection.select(())
        self._session.edit("Type expression", typed, is_brief(text), failed, done)

    def insertion_place(self) -> Place:
        """Under the selected node, beside the selected vertex, or else under the only root."""
        forest, keys = self._session.snapshot.forest, self._selection.keys
        if forest and (nodes := tops(forest, keys)):
            return (
                tree_edits.beside(forest, nodes[-1], True)
                if forest.kinds[nodes[-1]] == LEAF
                else Place(forest.key(nodes[-1]))
            )
        if forest and len(forest.links.roots) == 1 and forest.kinds[-1] != LEAF:
            return Place(forest.ids[-1])
        return LOOSE

    def add(self, piece: Forest, place: Place, label: str = "", select: bool = False) -> None:
        """An empty ∪ or ⊗ dropped on a vertex takes it as its first child."""
        chosen: list[Key] = []

        def added(forest: Forest) -> Forest:
            if piece.order == 0 and isinstance(place.parent, str):
                return tree_edits.wrap(forest, [place.parent], piece.kinds[-1])[0]
            new = tree_edits.newcomer(forest, piece, keep_names=True)
            chosen.extend(map(new.key, new.links.roots if select else ()))
            return tree_edits.insert(forest, new, place)

        label = label or f"Add {KIND_NAME[piece.kinds[-1]] if piece.order < 2 else 'vertices'}"
        loose = (lambda graph: _graph_edits().disjoint_union(graph, piece)) if piece.order else None
        self._tree(label, added, loose, chosen, len(piece.kinds) < 3000)

    def paste(self, piece: Forest) -> None:
        self.add(piece, self.insertion_place() if self._selection.keys else LOOSE, "Paste", select=True)

    def move(self, keys: Collection[Key], place: Place) -> None:
        self._tree("Move", lambda forest: tree_edits.move(forest, keys, place))

    def shift(self, by: int) -> None:
        for key in list(self._selection.keys)[:1]:
            self._tree("Reorder", lambda forest, key=key: tree_edits.shift(forest, key, by))  # type: ignore[misc]

    def delete(self) -> None:
        keys = self._selection.keys
        self._tree(
            "Delete", lambda f: tree_edits.remove(f, tops(f, keys)), lambda g: _graph_edits().without(g, keys)
        )

    def delete_vertices(self) -> None:
        """As seen from the graph: the others stay where they are, and the cotree is rebuilt."""
        names = set(self._selection.vertices())
        self._graph("Delete", lambda content: _graph_edits().without(content, names))

    def copy(self, done: Callable[[str], object]) -> None:
        """Pass on the selection, or with none the whole graph, as an expression."""
        snapshot, keys = self._session.snapshot, self._selection.keys

        def work() -> str:
            if not keys:
                return write_expression(snapshot.cotree())
            if forest := snapshot.forest:
                chosen = {name for node in tops(forest, keys) for name in forest.names_under(node)}
                return write_expression(forest.induced([name in chosen for name in forest.names]))
            part = _graph_edits().without(snapshot.content, set(snapshot.content.names) - keys)
            return write_expression(Snapshot(part).cotree())

        self._session.errands.start(
            work,
            lambda text: done(text) if snapshot is self._session.snapshot else None,
            lambda error: self._session.complained.emit(str(error)),
            is_small(snapshot),
        )

    def duplicate(self) -> None:
        keys, chosen = self._selection.keys, list[Key]()

        def doubled(forest: Forest) -> Forest:
            for key in [forest.key(node) for node in tops(forest, keys)]:
                node = tree_edits.locate(forest, key)
                copy = tree_edits.newcomer(forest, forest.subtree(node))
                chosen.append(copy.key(len(copy.kinds) - 1))
                forest = tree_edits.insert(forest, copy, tree_edits.beside(forest, node, True))
            return forest

        def beside(graph: Graph) -> Graph:
            return _graph_edits().disjoint_union(
                graph, _graph_edits().without(graph, set(graph.names) - keys)
            )

        self._tree("Duplicate", doubled, beside, chosen)

    def wrap(self, kind: int) -> None:
        keys, chosen = self._selection.keys, list[Key]()

        def wrapped(forest: Forest) -> Forest:
            forest, key = tree_edits.wrap(forest, keys, kind)
            chosen.append(key)
            return forest

        self._tree(f"Wrap in {KIND_NAME[kind]}", wrapped, select=chosen)

    def switch(self, keys: Iterable[Key] | None = None) -> None:
        chosen = list(self._selection.keys if keys is None else keys)
        self._tree("Switch kind", lambda forest: tree_edits.switch(forest, chosen))

    def complement(self) -> None:
        keys = [key for key in self._selection.keys if isinstance(key, int)]
        self._tree(
            "Complement",
            lambda f: tree_edits.complement(f, tops(f, keys)),
            lambda g: _graph_edits().complement(g),
        )

    def add_twin(self, kind: int) -> None:
        for name in sorted(key for key in self._selection.keys if isinstance(key, str))[:1]:
            self._twin(name, kind)

    def _twin(self, name: str, kind: int) -> None:
        self._tree(
            "Add duplicate" if kind == UNION else "Add coduplicate",
            lambda forest: tree_edits.add_twin(forest, name, kind),
            lambda graph: _graph_edits().add_twin(graph, name, kind == JOIN),
        )

    def tidy(self) -> None:
        self._tree("Tidy", tree_edits.tidy)

    def rename(self, old: str, new: str) -> None:
        def renamed(snapshot: Snapshot) -> Snapshot:
            content, names = snapshot.content, tree_edits.renamed(snapshot.content.names, old, new)
            if isinstance(content, Forest):
                content = type(content)(content.kinds, content.arity, names, content.ids)
            else:
                content = type(content)(names, content.codes)
            return replace(
                snapshot,
                content=content,
                positions={new if n == old else n: at for n, at in snapshot.positions.items()},
            )

        self._session.edit("Rename", renamed)

    def add_vertex(self, point: Point) -> None:
        name = next(fresh_names(self._session.snapshot.content.names))
        single = flat(UNION, 1)
        piece = Forest(single.kinds, single.arity, (name,))
        self._graph(
            "Add vertex", lambda content: _graph_edits().disjoint_union(content, piece), {name: point}
        )

    def change_edges(self, label: str, changes: Iterable[Change]) -> None:
        self._graph(label, lambda content: _graph_edits().changed(content, changes))

    def set_edge(self, u: str, v: str, add: bool) -> None:
        self.change_edges("Add edge" if add else "Delete edge", [_graph_edits().Change(u, v, add)])

    def connect(self, add: bool) -> None:
        names, edits = self._selection.vertices(), _graph_edits()
        self._graph(
            "Join" if add else "Disconnect", lambda content: edits.changed(content, edits.among(names, add))
        )

    def place(self, points: Mapping[str, Point]) -> None:
        self._session.set("Move vertex", positions={**_pinned(self._session.snapshot), **points})
