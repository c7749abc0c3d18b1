"""What each gesture and command means as an edit of the document."""

from __future__ import annotations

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
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.formats.reading import read_typed
from cograph_gui.model.document import Document
from cograph_gui.model.effort import is_small
from cograph_gui.model.session import Session

if TYPE_CHECKING:
    from cograph_gui.document.graph_edits import Change
    from cograph_gui.engine.graphs.graph import Graph

NO_TREE = "This graph has no cotree to edit. Remove its induced P4 in the graph first, or use Repair."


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
    """The only way in which the window changes a document. Most commands act on the selection."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._selection = session.selection

    def _tree(
        self,
        label: str,
        change: Callable[[Forest], Forest],
        otherwise: Callable[[Graph], Graph] | None = None,
        select: Collection[Key] = (),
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

        self._session.edit(label, edited, then=lambda: self._selection.select(select) if select else None)

    def _graph(
        self, label: str, change: Callable[[Forest | Graph], Graph], placed: Mapping[str, Point] | None = None
    ) -> None:
        self._selection.select(key for key in self._selection.keys if isinstance(key, str))
        self._session.edit(
            label, lambda s: replace(s, content=change(s.content), positions={**_pinned(s), **(placed or {})})
        )

    def retype(self, text: str, failed: Callable[[CographError], object], then: Callable[[], object]) -> None:
        """Replace the graph by the one that this text describes."""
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
        self._session.edit("Type expression", typed, is_small(text), failed, done)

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
        self._tree(label, added, loose, chosen)

    def paste(self, piece: Forest) -> None:
        """Add a piece at the selection, or loose, and select it."""
        self.add(piece, self.insertion_place() if self._selection.keys else LOOSE, "Paste", select=True)

    def move(self, keys: Collection[Key], place: Place) -> None:
        """Take these subtrees to another place."""
        self._tree("Move", lambda forest: tree_edits.move(forest, keys, place))

    def shift(self, by: int) -> None:
        """Move the selected node left (−1) or right (+1) among its siblings."""
        for key in list(self._selection.keys)[:1]:
            self._tree("Reorder", lambda forest, key=key: tree_edits.shift(forest, key, by))  # type: ignore[misc]

    def delete(self) -> None:
        """Remove the selected subtrees."""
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
        """Put a copy beside each selected subtree, and select the copies."""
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
        """Put the selection under a new union or join, and select that."""
        keys, chosen = self._selection.keys, list[Key]()

        def wrapped(forest: Forest) -> Forest:
            forest, key = tree_edits.wrap(forest, keys, kind)
            chosen.append(key)
            return forest

        self._tree(f"Wrap in {KIND_NAME[kind]}", wrapped, select=chosen)

    def switch(self, keys: Iterable[Key] | None = None) -> None:
        """Swap union and join at these nodes, or at the selected ones."""
        chosen = list(self._selection.keys if keys is None else keys)
        self._tree("Switch kind", lambda forest: tree_edits.switch(forest, chosen))

    def complement(self) -> None:
        """Complement the selected subtrees, or else the whole graph."""
        keys = [key for key in self._selection.keys if isinstance(key, int)]
        self._tree(
            "Complement",
            lambda f: tree_edits.complement(f, tops(f, keys)),
            lambda g: _graph_edits().complement(g),
        )

    def add_twin(self, kind: int) -> None:
        """Give the selected vertex a duplicate (union) or a coduplicate (join)."""
        for name in sorted(key for key in self._selection.keys if isinstance(key, str))[:1]:
            self._twin(name, kind)

    def _twin(self, name: str, kind: int) -> None:
        self._tree(
            "Add duplicate" if kind == UNION else "Add coduplicate",
            lambda forest: tree_edits.add_twin(forest, name, kind),
            lambda graph: _graph_edits().add_twin(graph, name, kind == JOIN),
        )

    def tidy(self) -> None:
        """Replace the draft by its normal form."""
        self._tree("Tidy", tree_edits.tidy)

    def rename(self, old: str, new: str) -> None:
        """Rename a vertex, which keeps its position."""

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
        """Add an isolated vertex at a point of the drawing."""
        name = next(fresh_names(self._session.snapshot.content.names))
        single = flat(UNION, 1)
        piece = Forest(single.kinds, single.arity, (name,))
        self._graph(
            "Add vertex", lambda content: _graph_edits().disjoint_union(content, piece), {name: point}
        )

    def change_edges(self, label: str, changes: Iterable[Change]) -> None:
        """Add and delete several edges as one edit."""
        self._graph(label, lambda content: _graph_edits().changed(content, changes))

    def set_edge(self, u: str, v: str, add: bool) -> None:
        """Add or delete one edge."""
        self.change_edges("Add edge" if add else "Delete edge", [_graph_edits().Change(u, v, add)])

    def connect(self, add: bool) -> None:
        """Add, or delete, every edge among the selected vertices."""
        names, edits = self._selection.vertices(), _graph_edits()
        self._graph(
            "Join" if add else "Disconnect", lambda content: edits.changed(content, edits.among(names, add))
        )

    def place(self, points: Mapping[str, Point]) -> None:
        """Move these vertices in the drawing."""
        self._session.set("Move vertex", positions={**_pinned(self._session.snapshot), **points})

    def reset_positions(self) -> None:
        """Let the layout place every vertex again."""
        self._session.set("Reset positions", positions={})

    def set_x(self, x: Rational, gesture: object = None) -> None:
        """Change the x of A + xI. Changes that share a `gesture` undo as one."""
        self._session.set("Change x", gesture, x=x)

    def shift_x(self, by: int) -> None:
        """Add to x."""
        self.set_x(self._session.snapshot.x + by)

    def set_matrix(self, matrix: Matrix) -> None:
        """Choose the matrix behind the inertia, the interval and the spectrum."""
        self._session.set("Choose matrix", matrix=matrix)

    def set_ends(self, low: Rational | None, high: Rational | None) -> None:
        """Keeps the interval's brackets. Raises `CographError` if the ends are the wrong way round."""
        self._session.set(
            "Change interval", interval=replace(self._session.snapshot.interval, low=low, high=high)
        )

    def move_end(self, end: str, value: Rational, gesture: object) -> None:
        """Move the "low" or "high" end of the interval, which stops at the other."""
        span = self._session.snapshot.interval
        if end == "low":
            span = replace(span, low=value if span.high is None else min(value, span.high))
        else:
            span = replace(span, high=value if span.low is None else max(value, span.low))
        self._session.set("Change interval", gesture, interval=span)

    def toggle_bracket(self, end: str) -> None:
        """Include or exclude the "low" or "high" end of the interval."""
        span = self._session.snapshot.interval
        low, high = span.low_closed != (end == "low"), span.high_closed != (end == "high")
        self._session.set("Change interval", interval=replace(span, low_closed=low, high_closed=high))

    def take_back(self, gesture: object) -> None:
        """Undo what a cancelled drag has done so far, if anything."""
        self._session.document.take_back(gesture)

    def turn_page(self, document: Document, page: Snapshot) -> None:
        """Show a lesson's page in the lesson's document, where it counts as no change of the student's."""
        document.apply("Turn the page", page)
        document.history.setClean()
