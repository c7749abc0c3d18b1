"""The graph canvas."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from PySide6.QtCore import QPoint, QPointF, QRect, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QCheckBox

from cograph_gui.document.positions import bounded
from cograph_gui.drawing.figure import Disc, Figure, Lines, Point
from cograph_gui.drawing.figures.graph_figure import (
    BAND_LEGEND,
    FILL_LEGEND,
    EdgeBlock,
    add_legend,
    add_weight_legend,
    graph_figure,
    p4_legends,
    pattern_figure,
    whole_graph,
)
from cograph_gui.drawing.figures.graph_geometry import Geometry, displaced, geometry
from cograph_gui.drawing.figures.graph_weights import Lettering, lettering
from cograph_gui.drawing.frames import Emphasis, Frame, Link
from cograph_gui.drawing.layouts.graph_layout import LEGEND_HEIGHT, Cells, Drawing, View, fit
from cograph_gui.engine.graphs.cotree import Key
from cograph_gui.engine.numbers import pretty
from cograph_gui.teaching.glossary import explained
from cograph_gui.ui.canvases.accessible import Spoken, listed, spoken_value
from cograph_gui.ui.canvases.canvas import Canvas
from cograph_gui.ui.canvases.cotree_view import CLOSED, REVEALED, STEP_MS
from cograph_gui.ui.canvases.edge_offers import (
    Fixes,
    Offer,
    draw_changes,
    draw_offers,
    offer_at,
    place_offers,
)
from cograph_gui.ui.canvases.gestures import Gesture, bubble
from cograph_gui.ui.canvases.graph_hits import RING, draw_ring, link_at, vertex_at, weight_at
from cograph_gui.ui.canvases.name_editor import NameEditor
from cograph_gui.ui.canvases.vertex_drag import EdgeDrag, VertexDrag, shifted
from cograph_gui.ui.widgets.actions import toggle
from cograph_gui.ui.widgets.controls import named, tooltip

HINT = "Click to add a vertex. To add an edge, drag from the ring round one vertex to another."
_SLIGHT_RESIZE = 80
_NOTHING = Drawing((), [], [])
_NUDGES = {
    Qt.Key.Key_Left: (-12, 0),
    Qt.Key.Key_Right: (12, 0),
    Qt.Key.Key_Up: (0, -12),
    Qt.Key.Key_Down: (0, 12),
}
Redrawn = Callable[[Mapping[str, Point]], Drawing]
"""Draws the same graph with its vertices at other places."""


def link_name(link: Link) -> str:
    """Such as "edge a – b", or "24 edges"."""
    sizes = [len(group) for group in link]
    count = (sum(sizes) ** 2 - sum(size * size for size in sizes)) // 2
    return f"edge {link[0][0]} – {link[1][0]}" if count == 1 else f"{count:,} edges"


def ends_of(link: Link) -> tuple[str, str] | None:
    """The two vertices of a link that is a single edge."""
    names = [name for group in link for name in group]
    return (names[0], names[1]) if len(names) == 2 else None


class GraphView(Canvas):
    vertex_added = Signal(object)
    vertices_moved = Signal(object)
    edge_changed = Signal(str, str, bool)
    link_selected = Signal(object)
    edges_switched = Signal(bool)
    zoom_range = 0.25, 60.0

    def __init__(self) -> None:
        super().__init__()
        self.view = View()
        self.shape = geometry(_NOTHING, self.view)
        self.p4: Sequence[str] = ()
        self.proposal: Sequence[tuple[str, str, bool]] = ()
        self._frame: Frame | None = None
        self._step: Frame | None = None
        self._departing: list[str] = []
        self._pattern: Cells | str = ""
        self._lit_edges: list[EdgeBlock] = []
        self._fixes: Callable[[], Fixes] = tuple
        self._redrawn: Redrawn = lambda _: _NOTHING
        self._clicked: Point = 0, 0
        self._offering = self._steered = self._pinned = False
        self._fitted_to: Point = 0, 0
        self._room = QRect(), 1.0
        """The canvas's last rectangle in its window, and its `unit` at that time."""
        self._start: Mapping[Key, Point] = {}
        self._points: dict[Key, Point] = {}
        self.every_edge = toggle(self, "Draw e&very edge", self.edges_switched.emit, True, "Shift+B")
        self.every_edge.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.addAction(self.every_edge)
        self._switch = named(QCheckBox("Every edge", self), "everyEdge", "Draw every edge")
        self._switch.setToolTip("Draw every edge, instead of one band for each join")
        self._switch.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._switch.clicked.connect(self.edges_switched)
        self._switch.hide()

    def show_drawing(
        self,
        drawing: Drawing,
        p4: Sequence[str],
        fixes: Callable[[], Fixes],
        pinned: bool,
        redrawn: Redrawn,
    ) -> None:
        """The view stays put while the user's own positions are all in sight; otherwise it fits again."""
        self.interrupt()
        self._redrawn = redrawn
        self._start, self._pattern, self._frame, self._lit_edges = self._points, "", None, []
        self.p4, self._fixes, self.proposal = p4, fixes, ()
        self._pinned = pinned
        if not (pinned and (self._steered or self._in_sight(drawing))):
            self._fit_view(drawing)
        self._project(drawing)
        if (
            any(math.dist(point, self._start.get(name, point)) > 1 for name, point in self._points.items())
            and not pinned
        ):
            self.glide()

    def _in_sight(self, drawing: Drawing) -> bool:
        width, height = self.extent
        return all(
            4 < x < width - 4 and 4 < y < height - 4 for x, y in map(self.view.to_screen, drawing.points)
        )

    def _fit_view(self, drawing: Drawing) -> None:
        self.unzoom()
        self.view, self._steered, self._fitted_to = fit(drawing, *self.extent), False, self.extent

    def show_pattern(self, pattern: Cells | str) -> None:
        """For a graph too large to draw: its cells, or a message while there are none."""
        if self._points:
            self.interrupt()
        self._pattern, self._frame, self._lit_edges = pattern, None, []
        self._fit_view(_NOTHING)
        self.p4, self._fixes, self.proposal = (), tuple, ()
        self._project(_NOTHING)

    def show_state(self, frame: Frame | None, emphasis: Emphasis, lit_edges: list[EdgeBlock]) -> None:
        frame = None if self._pattern else frame
        if frame is not self._frame:
            changes = self._frame.changes if self._frame else {}
            self._departing, self._offering = [name for name in changes if changes[name].final], False
            if self._step:
                self._step = None
                self.motion.stop()
        if (frame, emphasis, lit_edges) != (self._frame, self.emphasis, self._lit_edges):
            self._frame, self._lit_edges = frame, lit_edges
            self.set_emphasis(emphasis)

    def play_step(self, before: Frame, speed: float) -> None:
        """Animate a step together with the tree: removed vertices shrink, the pair lights up, the values
        follow.
        """
        if before.pruned and self._departing and self._points:
            self._step = before
            self.glide(int(STEP_MS / speed))

    def propose(self, changes: Sequence[tuple[str, str, bool]]) -> None:
        """Preview changes (u, v, add) over the faded graph."""
        self.proposal = changes
        self.redraw()

    def offer_switch(self, chosen: bool) -> None:
        """The check box shows where there are bands, or the user has `chosen` to do without."""
        drawing = self.shape.drawing
        self.every_edge.setEnabled(drawing.switchable)
        self.every_edge.setChecked(not drawing.bands)
        self._switch.setChecked(not drawing.bands)
        self._switch.setVisible(drawing.switchable and (chosen or bool(drawing.bands)))
        self._place_switch()

    def _place_switch(self) -> None:
        if not self._switch.isHidden():
            self._switch.adjustSize()
            self._switch.move(
                self.width() - self._switch.width() - 8, self.height() - self._switch.height() - 3
            )

    def _project(self, drawing: Drawing) -> None:
        self.motion.stop()
        self._step = None
        self.shape = geometry(drawing, self.view)
        self._points = dict(zip(drawing.names, self.shape.points, strict=True))
        self._offering = False
        self.redraw()

    def relayout(self) -> None:
        """Adapt to a new size. A slight change, as when a message appears, does not rescale the drawing."""
        self._place_switch()
        drawing, slight = self.shape.drawing, math.dist(self.extent, self._fitted_to) < _SLIGHT_RESIZE
        former, self._room = (
            self._room,
            (self.rect().translated(self.mapTo(self.window(), QPoint())), self.unit),
        )
        gained = former[0].top() - self._room[0].top()
        seen = self._figure is not None and self._room == (former[0].adjusted(0, -gained, 0, 0), former[1])
        if seen and 0 < gained / self.unit < _SLIGHT_RESIZE:  # a message has gone: keep still on the screen
            self.view = self.view._replace(dy=self.view.dy + gained / self.unit)
        elif not (self._steered or (slight and self._pinned and self._in_sight(drawing))):
            self._fit_view(drawing)
        self._project(self.shape.drawing)

    def draw(self) -> Figure:
        if isinstance(self._pattern, Cells):
            return pattern_figure(self._pattern, *self.extent)
        if not self._points:
            return Figure(*self.extent).message(self._pattern or HINT)
        shape, emphasis, frame, carried, closing = self.shape, self.emphasis, self._frame, {}, 1.0
        if isinstance(self.gesture, VertexDrag) and (carried := self.gesture.carried()):
            shape = self._carrying(carried)
        elif self._step:
            if (closing := self.progress() / CLOSED) < 1:
                frame = replace(self._step, pair=(), changes={})
            elif self.progress() < REVEALED:
                frame = self._step
        elif (share := self.eased(self.progress())) < 1:
            starts = (self._start.get(name, point) for name, point in self._points.items())
            places = {
                vertex: (a + (x - a) * share, b + (y - b) * share)
                for vertex, ((a, b), (x, y)) in enumerate(zip(starts, shape.points, strict=True))
            }
            shape = replace(displaced(shape, places), drawing=replace(shape.drawing, regions=(), bands=()))
        if emphasis.link and not shape.drawing.shows(emphasis.link):
            emphasis = emphasis._replace(link=())
        p4, faded = () if self.proposal else self.p4, bool(self.proposal)
        frame = None if faded else frame
        figure = graph_figure(shape, *self.extent, frame, emphasis, self._lit_edges, p4, faded)
        for name in self._departing if closing < 1 else ():
            figure.add(Disc(*self._points[name], shape.radius * (1 - self.eased(closing)), "leaving"))
        if not self._steered:
            drawn = {each.style for each in figure.shapes if isinstance(each, Lines)}
            if shape.drawing.bands:
                add_legend(figure, "ribbon", BAND_LEGEND)
            elif "path edge" in drawn:
                add_legend(figure, "path edge", *p4_legends(p4))
            elif any(style.endswith("fill edge") for style in drawn):
                add_legend(figure, "fill edge", FILL_LEGEND)
            add_weight_legend(figure, shape, True)
        return figure

    def _carrying(self, carried: Mapping[str, Point]) -> Geometry:
        """The geometry as it would be if the dragged vertices were dropped here."""
        shape, index = self.shape, self.shape.drawing.index
        if shape.drawing.bands:
            drawing = self._redrawn({n: self.view.to_plane(carried.get(n) or self._points[n]) for n in index})
            return replace(geometry(drawing, self.view), glyphs=shape.glyphs)
        return displaced(shape, {index[name]: point for name, point in carried.items()})

    def still(self) -> Figure:
        """The graph on screen, whole, without the selection or any motion."""
        if not self._points:
            return self.draw()
        return whole_graph(
            self.shape.drawing, *self.unzoomed_extent, self._frame, self.p4, self.emphasis.colouring
        )

    def overlay(self) -> Figure:
        figure = super().overlay()
        if self.gesture or not self._points:
            return figure
        draw_changes(figure, self.proposal, self._points)
        if self.pointer and not self.picking and (name := self._ringed(self.pointer)):
            draw_ring(figure, self.shape, name, self.pointer)
        if self._offering and not self.proposal:
            draw_offers(figure, self.offers, self._points, self.pointer)
        near = self.pointer and math.dist(self.pointer, self._clicked) < 40
        if self.emphasis.link and near and not isinstance(self.focusWidget(), NameEditor):
            more = ", or Enter to change its weight" if self.shape.drawing.weights else ""
            bubble(figure, self._clicked, f"Press Delete to remove {link_name(self.emphasis.link)}{more}")
        return figure

    def points(self) -> Mapping[Key, Point]:
        return self._points

    def describe(self, key: Key) -> str:
        value = self._frame.values.get(str(key)) if self._frame and self._frame.pruned else None
        return str(key) if value is None else f"{key}: {pretty(value)}"

    def spoken(self, key: Key) -> Spoken:
        drawing = self.shape.drawing
        vertex, weights = drawing.index[str(key)], drawing.weights

        def weight(other: int) -> str:
            entry = weights and weights.of.get((min(vertex, other), max(vertex, other)))
            return pretty(weights.exact(entry)) if weights and entry else ""

        names = [
            drawing.names[v] + f" with weight {weight(v)}" * bool(weights) for v in drawing.neighbours(vertex)
        ]
        relations = f"Neighbours: {listed(names)}" if names else "No neighbours"
        loop = f". Diagonal entry {weight(vertex)}" * bool(weight(vertex))
        return Spoken(str(key), relations + loop, spoken_value(self._frame, str(key)))

    def adjacent(self, u: str, v: str) -> bool:
        drawing = self.shape.drawing
        return drawing.adjacent(drawing.index[u], drawing.index[v])

    def toggle_edge(self, u: str, v: str) -> None:
        self.edge_changed.emit(u, v, not self.adjacent(u, v))

    def key_at(self, point: Point, reach: float = 1) -> Key | None:
        """The vertex at a point, or within `reach` of it, measured from the vertex's outline."""
        return vertex_at(self.shape, point, reach)

    def _ringed(self, point: Point) -> str | None:
        """The vertex whose ring shows while the pointer is here."""
        if self._offer_at(point) or self._number_at(point):
            return None
        return vertex_at(self.shape, point, RING + 1)

    @property
    def _lettering(self) -> Lettering:
        return lettering(self.shape, *self.extent, frozenset())

    def _number_at(self, point: Point) -> tuple[str, str] | None:
        """The ends of the edge or loop whose weight is written at a point."""
        if self.shape.drawing.weights is None or self.picking or self.key_at(point):
            return None
        edge, names = weight_at(self._lettering, point), self.shape.drawing.names
        return edge and (names[edge[0]], names[edge[1]])

    def entry_at(self, point: Point) -> tuple[str, str] | None:
        """The ends of the edge or loop at a point, on its line or its number."""
        return self._number_at(point) or ends_of(self.link_at(point))

    def position_between(self, u: str, v: str) -> QPoint:
        index = self.shape.drawing.index
        low, high = sorted(index.get(name, -1) for name in (u, v))
        if label := self._lettering.labels.get((low, high)):
            return (QPointF(label.x, label.y) * self.unit).toPoint()
        return super().position_between(u, v)

    def _describe_weight(self, u: str, v: str) -> str:
        drawing = self.shape.drawing
        if drawing.weights is None:
            return ""
        low, high = sorted((drawing.index[u], drawing.index[v]))
        value = pretty(drawing.weights.exact(drawing.weights.of[low, high]))
        subject = f"{u} has the diagonal entry" if u == v else f"{u} – {v} has the weight"
        return f"{subject} {value}. Double-click to change it."

    def grip_at(self, point: Point) -> Key | None:
        return self._ringed(point)

    def link_at(self, point: Point) -> Link:
        """The edge or band at a point, unless a vertex covers it."""
        if ends := self._number_at(point):
            return () if ends[0] == ends[1] else ((ends[0],), (ends[1],))
        return () if self.picking or self.key_at(point) else link_at(self.shape, point)

    def _offer_at(self, point: Point) -> Offer | None:
        shown = self._offering and not self.proposal and not self.key_at(point)
        return offer_at(self.offers, point) if shown else None

    def hover(self, point: Point | None) -> None:
        """Coming to the P4 brings out its six fixes, and they stay while the pointer is near."""
        super().hover(point)
        link = self.link_at(point) if point else ()
        if point and not self.picking:
            if self.key_at(point):
                self.viewport().setCursor(Qt.CursorShape.OpenHandCursor)
            elif self._ringed(point):
                self.viewport().setCursor(Qt.CursorShape.CrossCursor)
                self.setToolTip(tooltip("Drag to another vertex to add an edge"))
            elif link or self._offer_at(point) or self._number_at(point):
                self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
                if self.shape.drawing.weights and (entry := self.entry_at(point)):
                    self.setToolTip(tooltip(self._describe_weight(*entry)))
            elif self.p4 and min(point[1], self.extent[1] - point[1]) < LEGEND_HEIGHT:
                self.setToolTip(tooltip(explained("Induced path", "Cograph")))
        if self.p4 and not self._frame:
            if point is None:
                self._offering = False
            elif self._offering:
                xs, ys = zip(
                    *map(self._points.__getitem__, self.p4), *(o.at for o in self.offers), strict=True
                )
                self._offering = (
                    min(xs) - 30 < point[0] < max(xs) + 30 and min(ys) - 30 < point[1] < max(ys) + 30
                )
            else:
                ends = [name for group in link for name in group]
                self._offering = set(ends) <= set(self.p4) if ends else self.key_at(point) in self.p4
        self.viewport().update()

    @property
    def offers(self) -> list[Offer]:
        return place_offers(self._fixes(), self._points)

    def start_drag(self, key: Key, point: Point) -> Gesture:
        self.motion.stop()
        if self.key_at(point) is None:
            return EdgeDrag(self, str(key), point)
        chosen = frozenset(name for name in self.emphasis.selected if name in self._points)
        return VertexDrag(self, str(key), point, frozenset(map(str, chosen if key in chosen else [key])))

    def click(self, point: Point, key: Key | None, adding: bool) -> None:
        """Handle a click. An edge wins over a vertex's ring, since a short edge may be visible only there."""
        if offer := self._offer_at(point):
            self.edge_changed.emit(*offer.change)
        elif link := self.link_at(point):
            self._clicked = point
            self.link_selected.emit(link)
        else:
            loop = self._number_at(point)
            super().click(point, loop[0] if loop else key, adding)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The first click must have selected the edge: it may instead have made it, from a P4's offer."""
        ends = self.entry_at(self.to_figure(event.position()))
        chosen = ends and (ends[0] == ends[1] or ends == ends_of(self.emphasis.link))
        if ends and chosen and event.button() == Qt.MouseButton.LeftButton:
            self.weight_requested.emit(*ends)
        else:
            super().mouseDoubleClickEvent(event)

    def click_empty(self, point: Point) -> None:
        if self.emphasis.selected or self.emphasis.link or self._pattern or self.picking:
            self.selected.emit(())
        else:
            self.vertex_added.emit(self._in_plane(point))

    def _in_plane(self, point: Point) -> Point:
        """Where a vertex put here goes: never out of sight, which would make the view zoom out to fit."""
        return bounded(self.view.to_plane(self.inside(point)))

    def free_point(self) -> Point:
        """A roomy place for a vertex added from the keyboard or a menu."""
        width, height = self.extent
        if self.pointer and self.inside(self.pointer) == self.pointer and not self.key_at(self.pointer, 20):
            return self._in_plane(self.pointer)
        grid = [(width * i / 8, height * j / 8) for i in (4, 3, 5, 2, 6, 1, 7) for j in (4, 3, 5, 2, 6, 1, 7)]
        return self._in_plane(
            max(grid, key=lambda at: min([100, *(math.dist(at, p) for p in self._points.values())]))
        )

    def move_to(self, points: Mapping[str, Point]) -> None:
        """Ask for these vertices to stand at these points of the canvas."""
        self.vertices_moved.emit({name: bounded(self.view.to_plane(at)) for name, at in points.items()})

    def keyPressEvent(self, event: QKeyEvent) -> None:
        names = [key for key in self.emphasis.selected if isinstance(key, str) and key in self._points]
        if event.modifiers() & Qt.KeyboardModifier.AltModifier and event.key() in _NUDGES and names:
            self.move_to(shifted(self, names, _NUDGES[Qt.Key(event.key())]))
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and (ends := ends_of(self.emphasis.link)):
            self.weight_requested.emit(*ends)
        else:
            super().keyPressEvent(event)

    def _steer(self, view: View) -> None:
        """The middle of the view stays within the part of the plane where vertices can be."""
        middle = self.extent[0] / 2, self.extent[1] / 2
        x, y = bounded(view.to_plane(middle))
        self.view = View(view.scale, middle[0] - x * view.scale, middle[1] - y * view.scale)
        self._steered = True
        self.relayout()

    def pan(self, dx: float, dy: float) -> None:
        self._steer(View(self.view.scale, self.view.dx + dx, self.view.dy + dy))

    def stretch(self, factor: float, about: Point, shrink: float) -> None:
        (x, y), (scale, dx, dy) = about, self.view
        dx, dy = x + (dx - x) * factor, y + (dy - y) * factor
        self._steer(View(scale * factor * shrink, dx * shrink, dy * shrink))

    def fit(self) -> None:
        self._start = self._points
        self._fit_view(self.shape.drawing)
        self.relayout()
        self.glide()
