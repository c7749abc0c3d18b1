"""The only way in which the window changes a document.

Each command joins the queue of the document that is current when it is given, with the targets
that are selected then. It is worked out at its turn, on what the edits before it have left.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

from cograph_gui.document import commands, tree_edits
from cograph_gui.document.commands import Edited
from cograph_gui.document.interval_kinds import IntervalKind, as_kind
from cograph_gui.document.positions import within_reach
from cograph_gui.document.snapshot import Point, Snapshot
from cograph_gui.document.targets import Keys, Need, Targets, names_in, present
from cograph_gui.document.tree_edits import LOOSE, Place
from cograph_gui.drawing.layouts.graph_layout import draw_graph, drawable
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.cotree import Forest, Key, flat
from cograph_gui.engine.graphs.kinds import KIND_NAME, UNION
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval, Rational
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.model.document import Document
from cograph_gui.model.session import Session
from cograph_gui.model.work.effort import is_small
from cograph_gui.model.work.queues import Promise

if TYPE_CHECKING:
    from cograph_gui.document.graph_edits import Change
    from cograph_gui.engine.graphs.graph import Graph

T = TypeVar("T")
Command = Callable[[Snapshot, Keys], Edited]
Outcome = tuple[Snapshot, Keys, bool]
"""The new snapshot, what is selected in it, and whether its tree was built afresh."""
Failed = Callable[[CographError], object]
_OFFER_LOST = (
    "The graph is no longer the one in its file, so the file's weights cannot be used. Undo to use them."
)
_WEIGHTS_REPLACED = "This replaced a graph with weights. Undo brings it back."


def _pinned(snapshot: Snapshot, every_edge: bool | None) -> Mapping[str, Point]:
    """Where the vertices are drawn now, so that an edit of the graph does not move them."""
    if not drawable(snapshot.content):
        return snapshot.positions
    drawn = within_reach(snapshot.positions)
    if all(name in drawn for name in snapshot.content.names):
        return drawn
    drawing = draw_graph(snapshot.content, snapshot.positions, every_edge)
    return dict(zip(drawing.names, drawing.points, strict=True))


def _as_text(part: Snapshot) -> str:
    """An expression; or for a graph that has none, its edges."""
    if (settled := part if part.p4 else part.settled()).has_tree:
        return write_expression(settled.cotree())
    from cograph_gui.formats.writing import to_text

    return to_text(part, "csv")


def _carry_out(
    command: Command, need: Need, every_edge: bool | None, before: Snapshot, keys: Keys
) -> Outcome:
    if not need.met(before, keys := present(before, keys)):
        return before, keys, False
    content, select, placed = command(before, keys)
    rebuilt = not isinstance(content, Forest) and content is not before.content
    positions = {**(_pinned(before, every_edge) if rebuilt else before.positions), **(placed or {})}
    after = commands.replaced(before, content, positions)
    keys = keys if select is None else frozenset(select)
    return after, present(after, names_in(keys) if rebuilt else keys), rebuilt


def _retyped(text: str, notes: list[str], before: Snapshot, _: Keys) -> Outcome:
    from cograph_gui.formats.reading import read_typed

    if len(source := read_typed(text)) > 1:
        raise CographError(f"This lists {len(source):,} graphs. Paste it on a canvas to choose among them.")
    read = source.graph(0)
    notes[:] = read.news if source.obvious else [source.summary(read), *read.news]
    notes += [_WEIGHTS_REPLACED] * before.weighted
    content = read.settled().content
    content = tree_edits.tidy(content) if isinstance(content, Forest) else content
    kept = content.order <= 2 * len(before.positions) + 2 and set(before.positions) <= set(content.names)
    after = commands.replaced(before, content, before.positions if kept else {})
    return replace(after, offer=read.offer) if read.offer else after, frozenset(), True


def _with_weights(before: Snapshot, keys: Keys) -> Outcome:
    after = commands.use_weights(before)
    return after, present(after, names_in(keys)), True


class Editor:
    """Queues edits on the session's current document. Most commands act on the selection."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def _begin(self) -> tuple[Document, Targets]:
        self._session.asking.emit()
        return self._session.document, self._session.selection.targets

    def _report(
        self,
        document: Document,
        promise: Promise[T],
        failed: Failed | None = None,
        then: Callable[[], object] | None = None,
    ) -> Promise[T]:
        """Tell the user if an edit fails.

        `failed` and `then` update input fields, so they are called only if this document is still the
        current one.
        """
        session = self._session

        def fail(error: CographError) -> None:
            if document is not session.document:
                session.complained.emit(f"An edit of “{document.title}” was not made. {error}")
            elif failed:
                failed(error)
            else:
                session.complained.emit(str(error))

        promise.then(lambda _: then() if then and document is session.document else None, fail)
        return promise

    def _retarget(self, document: Document) -> None:
        if document is self._session.document and self._session.selection.follow(document):
            self._session.selection.changed.emit()

    def _queue(
        self,
        label: str,
        change: Callable[[Snapshot, Keys], Outcome],
        text: str = "",
        after: Promise[Any] | None = None,
    ) -> tuple[Document, Promise[None]]:
        document, targets = self._begin()

        async def steps() -> None:
            if after is not None:
                await after
            before = document.snapshot
            work = partial(change, before, targets.keys)
            snapshot, targets.keys, rebuilt = await document.edits.work(work, is_small(before, text))
            if snapshot is not before:
                if change is _with_weights and not document.modified:
                    document.mark_reread(snapshot)
                document.apply(label, snapshot, rebuilt=rebuilt)
                if before.unused_weights and not snapshot.offer and not text and change is not _with_weights:
                    self._session.informed.emit(_OFFER_LOST)
            self._retarget(document)

        return document, document.edits.add(label, steps())

    def _edit(
        self, label: str, command: Command, need: Need = Need.NOTHING, after: Promise[Any] | None = None
    ) -> None:
        self._report(
            *self._queue(
                label, partial(_carry_out, command, need, self._session.selection.every_edge), after=after
            )
        )

    def _set(
        self, label: str, fields: Callable[[Snapshot], dict[str, Any]], gesture: object = None,
        failed: Failed | None = None, then: Callable[[], object] | None = None,
    ) -> None:  # fmt: skip
        """Change x, the interval, the matrix or positions, which takes no time at any size."""
        document, _ = self._begin()

        def change() -> None:
            before = document.snapshot
            values = fields(before)
            if any(getattr(before, name) != value for name, value in values.items()):
                document.apply(label, replace(before, **values), gesture)

        self._report(document, document.edits.at_turn(change, label), failed, then)

    def _aim(self, place: Place) -> Callable[[Snapshot], Place]:
        """A function that finds this place in the tree again, after earlier edits in the queue have run."""
        key = place.parent if place.sibling is None else place.sibling
        anchor = self._session.document.aim(() if key is None else [key])
        return lambda snapshot: commands.place_now(snapshot, place, anchor.keys)

    # The history.

    def undo(self) -> None:
        """Take back the last edit asked for, even if it is still waiting."""
        self._travel("Undo", -1)

    def redo(self) -> None:
        """Make the last undone edit again."""
        self._travel("Redo", 1)

    def _travel(self, label: str, by: int) -> None:
        document, targets = self._begin()

        def travel() -> None:
            targets.keys = present(document.snapshot, targets.keys)
            document.history.setIndex(document.history.index() + by)
            targets.keys = present(document.snapshot, targets.keys)

        self._report(document, document.edits.at_turn(travel, label))

    def take_back(self, gesture: object) -> None:
        """Undo what a cancelled drag has done so far, if anything."""
        document, _ = self._begin()
        document.edits.at_turn(partial(document.take_back, gesture))

    # The graph.

    def retype(self, text: str, failed: Failed, then: Callable[[], object]) -> None:
        """Replace the graph by the one that this text describes."""
        notes: list[str] = []

        def done() -> None:
            then()
            if notes:
                self._session.informed.emit(" ".join(notes))

        self._report(*self._queue("Type expression", partial(_retyped, text, notes), text), failed, done)

    def add(self, piece: Forest, place: Place | None = None, select: bool = False) -> None:
        """Put a piece at a place, or else at the selection."""
        aimed = None if place is None else self._aim(place)
        self._edit(
            f"Add {KIND_NAME[piece.kinds[-1]] if piece.order < 2 else 'vertices'}",
            lambda s, keys: commands.add(s, piece, aimed(s) if aimed else commands.place_at(s, keys), select),
        )

    def add_vertex(self, point: Point) -> None:
        """Add an isolated vertex at a point of the drawing, or if there is none, at the selection."""

        def command(snapshot: Snapshot, keys: Keys) -> Edited:
            if drawable(snapshot.content):
                return commands.add_vertex(snapshot, point)
            return commands.add(snapshot, flat(UNION, 1), commands.place_at(snapshot, keys))

        self._edit("Add vertex", command)

    def move(self, keys: Iterable[Key], place: Place) -> None:
        """Take these subtrees to another place."""
        moving, aimed = self._session.document.aim(keys), self._aim(place)
        self._edit("Move", lambda snapshot, _: commands.move(snapshot, moving.keys, aimed(snapshot)))

    def shift(self, by: int) -> None:
        """Move the selected node left (−1) or right (+1) among its siblings."""
        self._edit("Reorder", partial(commands.shift, by=by), Need.SUBTREE)

    def delete(self, in_graph: bool, after: Promise[Any] | None = None) -> None:
        """Remove the selected subtrees, or as seen from the graph, their vertices."""
        self._edit("Delete", commands.delete_vertices if in_graph else commands.delete, Need.SELECTION, after)

    def duplicate(self) -> None:
        """Put a copy beside each selected subtree, and select the copies."""
        self._edit("Duplicate", commands.duplicate, Need.SELECTION)

    def wrap(self, kind: int) -> None:
        """Put the selection under a new union or join, and select that."""
        self._edit(f"Wrap in {KIND_NAME[kind]}", partial(commands.wrap, kind=kind), Need.SUBTREE)

    def switch(self, keys: Iterable[Key] | None = None) -> None:
        """Swap union and join at these nodes, or at the selected ones."""
        if keys is None:
            self._edit("Switch kind", commands.switch, Need.NODE)
        else:
            nodes = self._session.document.aim(keys)
            self._edit("Switch kind", lambda snapshot, _: commands.switch(snapshot, nodes.keys))

    def complement(self) -> None:
        """Complement the selected subtrees, or else the whole graph."""
        self._edit("Complement", commands.complement, Need.GRAPH)

    def add_twin(self, kind: int) -> None:
        """Give the selected vertex a duplicate (union) or a coduplicate (join)."""
        label = "Add duplicate" if kind == UNION else "Add coduplicate"
        self._edit(label, partial(commands.add_twin, kind=kind), Need.ONE_VERTEX)

    def tidy(self) -> None:
        """Replace the draft by its normal form."""
        self._edit("Tidy", commands.tidy, Need.TREE)

    def rename(self, old: str, new: str) -> None:
        """Rename a vertex, which keeps its position."""
        self._edit("Rename", lambda snapshot, _: commands.rename(snapshot, old, new))

    def select_all(self, by_roots: bool) -> None:
        """Select all that the edits before it will have left."""
        self._edit("", partial(commands.select_all, by_roots=by_roots), Need.GRAPH)

    def change_edges(self, label: str, changes: list[Change]) -> None:
        """Add and delete several edges as one edit."""
        self._edit(label, lambda snapshot, _: commands.change_edges(snapshot, changes))

    def set_edge(self, u: str, v: str, add: bool) -> None:
        """Add or delete one edge."""
        self._edit(
            "Add edge" if add else "Delete edge", lambda snapshot, _: commands.set_edge(snapshot, u, v, add)
        )

    def connect(self, add: bool) -> None:
        """Add, or delete, every edge among the selected vertices."""
        self._edit("Join" if add else "Disconnect", partial(commands.connect, joined=add), Need.SEVERAL)

    # Weights.

    def set_weight(self, u: str, v: str, weight: Rational) -> None:
        """Give the edge u – v a weight, of which 0 deletes it. If u is v, set its diagonal entry."""
        self._edit(
            "Set diagonal entry" if u == v else "Set weight",
            lambda snapshot, _: commands.set_weight(snapshot, u, v, weight),
        )

    def use_weights(self) -> None:
        """Start using the weights of the file that the graph was read from."""
        self._report(*self._queue("Use weights", _with_weights))

    def drop_weights(self) -> None:
        """Keep only which vertices are adjacent."""
        self._edit("Drop weights", commands.drop_weights, Need.WEIGHTS)

    # The clipboard.

    def _copy(self, need: Need) -> Promise[str]:
        document, targets = self._begin()

        def write(snapshot: Snapshot, keys: Keys) -> tuple[str, Snapshot]:
            if not need.met(snapshot, keys := present(snapshot, keys)):
                return "", snapshot
            return _as_text(part := commands.part(snapshot, keys)), part

        async def steps() -> str:
            snapshot = document.snapshot
            text, part = await document.edits.work(partial(write, snapshot, targets.keys), is_small(snapshot))
            if text:
                self._session.clipboard.remember(text, part.content)
            return text

        copied = self._report(document, document.edits.add("Copy", steps()))
        self._session.clipboard.put(copied)
        return copied

    def copy(self) -> None:
        """Put the selection, or with none the whole graph, on the clipboard."""
        self._copy(Need.GRAPH)

    def cut(self, in_graph: bool) -> None:
        """Copy the selection, and delete it if that worked."""
        self.delete(in_graph, after=self._copy(Need.VERTICES))

    def paste(self, coming: Promise[Forest | Graph | None]) -> None:
        """Queue a paste at the current selection. The piece may still be `coming` from a reader."""
        pieces: list[Forest | Graph | None] = []
        coming.then(pieces.append)

        def command(snapshot: Snapshot, keys: Keys) -> Edited:
            if (piece := pieces[0]) is None:
                return Edited(snapshot.content)
            return commands.add(
                snapshot, piece, commands.place_at(snapshot, keys) if keys else LOOSE, select=True
            )

        self._edit("Paste", command, after=coming)

    # What a document holds beside its graph.

    def place(self, points: Mapping[str, Point]) -> None:
        """Move these vertices in the drawing."""

        def fields(snapshot: Snapshot) -> dict[str, Any]:
            there = {name: point for name, point in points.items() if name in snapshot.content.names}
            return {"positions": {**_pinned(snapshot, self._session.selection.every_edge), **there}}

        self._set("Move vertex", fields)

    def reset_positions(self) -> None:
        """Let the layout place every vertex again."""
        self._set("Reset positions", lambda _: {"positions": {}})

    def set_x(self, x: Rational, gesture: object = None, then: Callable[[], object] | None = None) -> None:
        """Change the x of A + xI. Changes that share a `gesture` undo as one."""
        self._set("Change x", lambda _: {"x": x}, gesture, then=then)

    def shift_x(self, by: int) -> None:
        """Add to x."""
        self._set("Change x", lambda snapshot: {"x": snapshot.x + by})

    def set_matrix(self, matrix: Matrix) -> None:
        """Choose the matrix behind the inertia, the interval and the spectrum."""
        self._set("Choose matrix", lambda _: {"matrix": matrix})

    def set_ends(self, ends: Mapping[str, Any], failed: Failed, then: Callable[[], object]) -> None:
        """Set the "low" or the "high" end of the interval, or both. None is infinite."""
        self._set("Change interval", lambda s: {"interval": replace(s.interval, **ends)}, None, failed, then)

    def set_interval(self, interval: Interval) -> None:
        """Replace the whole interval."""
        self._set("Change interval", lambda _: {"interval": interval})

    def set_interval_kind(self, kind: IntervalKind, then: Callable[[], object]) -> None:
        """Ask for the eigenvalues between two numbers, or on one side of one."""
        self._set("Change interval", lambda s: {"interval": as_kind(s.interval, kind)}, then=then)

    def move_end(self, end: str, value: Rational, gesture: object) -> None:
        """Move the "low" or "high" end of the interval, which stops at the other."""

        def fields(snapshot: Snapshot) -> dict[str, Any]:
            span = snapshot.interval
            if end == "low":
                return {"interval": replace(span, low=value if span.high is None else min(value, span.high))}
            return {"interval": replace(span, high=value if span.low is None else max(value, span.low))}

        self._set("Change interval", fields, gesture)

    def toggle_bracket(self, end: str) -> None:
        """Include or exclude the "low" or "high" end of the interval."""

        def fields(snapshot: Snapshot) -> dict[str, Any]:
            span = snapshot.interval
            low, high = span.low_closed != (end == "low"), span.high_closed != (end == "high")
            return {"interval": replace(span, low_closed=low, high_closed=high)}

        self._set("Change interval", fields)
