"""Connects a pair of canvases to a session: results flow in, and gestures flow out as edits."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial

from PySide6.QtCore import QObject, QPoint
from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.document.tree_edits import LOOSE, Place, beside
from cograph_gui.drawing.figures.graph_figure import p4_legends
from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.layouts.graph_layout import draw_graph, drawable
from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.limits import MAX_STEPPED
from cograph_gui.engine.numbers import typed
from cograph_gui.model.editor import Editor
from cograph_gui.model.session import Session
from cograph_gui.ui.canvases.canvas import Canvas
from cograph_gui.ui.canvases.cotree_view import CotreeView
from cograph_gui.ui.canvases.edge_offers import Fixes
from cograph_gui.ui.canvases.graph_view import GraphView
from cograph_gui.ui.canvases.weight_editor import edit_weight

EMPTY_HINT = (
    "Drag a ⊗ or ∪ here from the palette, then drop vertices on it. "
    "Or draw the graph, or type an expression above."
)


def _fixes(snapshot: Snapshot) -> Fixes:
    from cograph_gui.document.graph_edits import p4_fixes  # loaded late, as it brings numpy

    return p4_fixes(snapshot)


class Wiring(QObject):
    def __init__(self, parent: QObject, session: Session, tree: CotreeView, graph: GraphView) -> None:
        super().__init__(parent)
        self._session, self._tree, self._graph = session, tree, graph
        self._drawn: Snapshot | None = None
        self._every_edge: bool | None = None
        self._frame: Frame | None = None
        self._editor = editor = Editor(session)
        for canvas in (tree, graph):
            canvas.selected.connect(session.selection.select)
            canvas.hovered.connect(session.selection.hover)
            canvas.picked.connect(session.playback.pick)
            canvas.refused.connect(session.complained)
            canvas.grabbed.connect(self._pause)
            canvas.renamed.connect(editor.rename)
            canvas.weight_requested.connect(partial(self._edit_weight, canvas))
        tree.moved.connect(lambda keys, place: editor.move(keys, self._in_draft(place)))
        tree.dropped.connect(lambda piece, place: editor.add(piece, self._in_draft(place)))
        tree.switched.connect(editor.switch)
        graph.vertex_added.connect(editor.add_vertex)
        graph.vertices_moved.connect(editor.place)
        graph.edge_changed.connect(editor.set_edge)
        graph.link_selected.connect(session.selection.select_link)
        graph.edges_switched.connect(session.selection.show_every_edge)
        session.changed.connect(self.refresh)
        session.switched.connect(self._fit)
        session.playback.changed.connect(self.refresh)
        session.playback.stepped.connect(self._stepped)
        session.selection.changed.connect(self._emphasise)
        session.eigenvectors.changed.connect(self._emphasise)
        session.analysis.cells.changed.connect(self._show_pattern)
        session.analysis.decomposition.changed.connect(self._decomposed)
        self._key: object = None
        self.refresh()

    def _pause(self) -> None:
        if self._session.playback.playing:
            self._session.playback.toggle()

    def _edit_weight(self, canvas: Canvas, u: str, v: str) -> None:
        self._pause()
        if all(name in self._session.snapshot.content.names for name in (u, v)):
            drawn, centre = self._graph.shape.drawing.weights, canvas.position_between(u, v)
        else:  # an edit has just removed one, which `edit_weight` reports
            drawn, centre = None, QPoint()
        edit_weight(self._session, canvas, centre, u, v, drawn.exact if drawn else typed)
        canvas.viewport().update()

    def _in_draft(self, place: Place) -> Place:
        """Translate a place in the playback's tree, which has lost some nodes, to the document's tree."""
        draft = self._session.snapshot.forest
        if self._frame is None or draft is None or place.parent is None:
            return place
        if draft.find(place.parent) is None:  # the union that gathers loose subtrees
            return LOOSE
        sibling = None if place.sibling is None else draft.find(place.sibling)
        return (
            place
            if sibling is not None and beside(draft, sibling, place.after) == place
            else Place(place.parent)
        )

    def _fit(self) -> None:
        for canvas in (self._tree, self._graph):
            canvas.fit()
            canvas.motion.stop()

    def _stepped(self, before: Frame) -> None:
        for canvas in (self._tree, self._graph):
            canvas.play_step(before, self._session.playback.speed)

    def _say_step(self) -> None:
        """A screen reader reads each step out, as the focus stays on the canvas."""
        canvas = self._tree if self._tree.hasFocus() else self._graph
        if QAccessible.isActive() and canvas.hasFocus() and (told := self._session.playback.explanation()):
            text = " ".join([f"{told.title}.", *told.lines])
            QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(canvas, text))

    def _decomposed(self) -> None:
        if self._drawn is self._session.snapshot and not self._drawn.has_tree:
            self._show_tree()

    def _show_tree(self) -> None:
        """The playback's frame, or else the draft of the cotree, or the decomposition."""
        forest, result = self._session.snapshot.forest, self._session.analysis.decomposition
        if forest is not None:
            resting, message = Frame(forest, draft=True), EMPTY_HINT
        elif result.value is None:
            resting, message = (
                Frame(Forest.empty(), pruned=True),
                result.problem or "Looking for twins and pendants…",
            )
        else:
            resting = Frame(result.value.tree, pruned=True)
            message = f"The decomposition is shown for up to {MAX_STEPPED:,} vertices."
        self._tree.show_frame(self._frame or resting, message)
        self._emphasise()

    def _show_pattern(self) -> None:
        if not drawable(self._session.snapshot.content):
            result, p4 = self._session.analysis.cells, self._session.snapshot.p4
            if (cells := result.value) and p4:
                cells = cells._replace(caption=f"{cells.caption} {p4_legends(p4)[0]}")
            self._graph.show_pattern(
                cells or result.problem or "Too large to draw. Working out its adjacency pattern…"
            )

    def refresh(self) -> None:
        snapshot, playback = self._session.snapshot, self._session.playback
        key = snapshot, playback.trace, playback.position, playback.held, playback.picked, playback.choosing
        if key == self._key:
            return
        self._key = key
        drawn, self._drawn = self._drawn, snapshot
        if (
            drawn is None
            or drawn.content is not snapshot.content
            or drawn.positions is not snapshot.positions
        ):
            self._draw_graph(snapshot)
        self._frame = playback.frame()
        self._tree.picking = self._graph.picking = playback.choosing
        self._show_tree()
        if drawn is snapshot:
            self._say_step()

    def _draw_graph(self, snapshot: Snapshot) -> None:
        self._every_edge = every_edge = self._session.selection.every_edge
        if drawable(snapshot.content):
            fixes: Callable[[], Fixes] = cache(partial(_fixes, snapshot)) if snapshot.p4 else tuple
            pinned = bool(snapshot.positions) or snapshot.content.order == 0
            drawing = draw_graph(snapshot.content, snapshot.positions, every_edge)
            redrawn = partial(draw_graph, snapshot.content, every_edge=every_edge)
            self._graph.show_drawing(drawing, snapshot.p4, fixes, pinned, redrawn)
        else:
            self._show_pattern()
        self._graph.offer_switch(every_edge is not None)

    def _emphasise(self) -> None:
        selection = self._session.selection
        if selection.every_edge != self._every_edge and self._drawn is self._session.snapshot:
            self._draw_graph(self._drawn)
        if selection.link and not self._graph.shape.drawing.shows(selection.link):
            selection.select(())
        in_tree, colouring = selection.in_tree(self._tree.frame.forest), self._session.eigenvectors.colouring
        if colouring and len(colouring.shares) == 2:  # twins, which are siblings in the cotree
            in_tree = in_tree._replace(lit=in_tree.lit.union(colouring.shares))
        self._tree.show_emphasis(in_tree)
        in_graph, lit_edges = selection.in_graph()
        if isinstance(selection.hovered, int) and self._tree.frame.pruned and self._graph.points():
            in_graph = in_graph._replace(lit=frozenset(self._tree.vertices_under(selection.hovered)))
        self._graph.show_state(self._frame, in_graph._replace(colouring=colouring), lit_edges)
