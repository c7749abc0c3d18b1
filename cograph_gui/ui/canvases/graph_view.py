"""The graph canvas."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox

from cograph_gui.drawing.figure import Figure, Point
from cograph_gui.drawing.figures.graph_figure import (
    EdgeBlock,
    add_legend,
    geometry,
    graph_figure,
    pattern_figure,
    whole_graph,
)
from cograph_gui.drawing.frames import Emphasis, Frame
from cograph_gui.drawing.layouts.graph_layout import Cells, Drawing, View, fit
from cograph_gui.engine.graphs.cotree import Key
from cograph_gui.ui.canvases.canvas import Canvas
from cograph_gui.ui.canvases.edge_offers import Fixes, Offer, draw_offers, offer_at, place_offers
from cograph_gui.ui.canvases.gestures import Gesture, between
from cograph_gui.ui.canvases.vertex_drag import VertexDrag
from cograph_gui.ui.widgets.actions import toggle
from cograph_gui.ui.widgets.controls import named

HINT = "Click to add a vertex. Drag from one vertex to another to add an edge."
_NOTHING = Drawing((), [], [])
_NUDGES = {
    Qt.Key.Key_Left: (-12, 0),
    Qt.Key.Key_Right: (12, 0),
    Qt.Key.Key_Up: (0, -12),
    Qt.Key.Key_Down: (0, 12),
}


class GraphView(Canvas):
    vertex_added = Signal(object)
    vertices_moved = Signal(object)
    edge_changed = Signal(str, str, bool)
    edges_switched = Signal(bool)

    def __init__(self) -> None:
        super().__init__()
        self.view = View()
        self.shape = geometry(_NOTHING, self.view)
        self.p4: Sequence[str] = ()
        self.proposal: Sequence[tuple[str, str, bool]] = ()
        self._frame: Frame | None = None
        self._pattern: Cells | str = ""
        self._lit_edges: list[EdgeBlock] = []
        self._fixes: Callable[[], Fixes] = tuple
        self._offering = self._steered = False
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
    ) -> None:
        """The view stays put while the user's own positions are all in sight; otherwise it fits again."""
        self.cancel()
        self._start, self._pattern, self._frame, self._lit_edges = self._points, "", None, []
        self.p4, self._fixes, self.proposal = p4, fixes, ()
        width, height = self.extent
        inside = all(
            4 < x < width - 4 and 4 < y < height - 4 for x, y in map(self.view.to_screen, drawing.points)
        )
        if not (self._steered and pinned) and not (pinned and inside):
            self.view, self._steered = fit(drawing, width, height), False
        self._project(drawing)
        if (
            any(math.dist(point, self._start.get(name, point)) > 1 for name, point in self._points.items())
            and not pinned
        ):
            self.glide()

    def show_pattern(self, pattern: Cells | str) -> None:
        """For a graph too large to draw: its cells, or a message while there are none."""
        self._pattern, self._frame, self._lit_edges = pattern, None, []
        self.p4, self._fixes, self.proposal = (), tuple, ()
        self._project(_NOTHING)

    def show_state(self, frame: Frame | None, emphasis: Emphasis, lit_edges: list[EdgeBlock]) -> None:
        frame = None if self._pattern else frame
        if (frame, emphasis, lit_edges) != (self._frame, self.emphasis, self._lit_edges):
            self._frame, self.emphasis, self._lit_edges = frame, emphasis, lit_edges
            self.redraw()

    def propose(self, changes: Sequence[tuple[str, str, bool]]) -> None:
        self.proposal = changes
        self.viewport().update()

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
        self.shape = geometry(drawing, self.view)
        self._points = dict(zip(drawing.names, self.shape.points, strict=True))
        halves = zip(drawing.names, self.shape.glyphs.half_widths, strict=True)
        self.spines = {name: max(0, half - 15) for name, half in halves}
        self._offering = False
        self.redraw()

    def relayout(self) -> None:
        self._place_switch()
        if not self._steered:
            self.view = fit(self.shape.drawing, *self.extent)
        self._project(self.shape.drawing)

    def draw(self) -> Figure:
        if isinstance(self._pattern, Cells):
            return pattern_figure(self._pattern, *self.extent)
        if not self._points:
            return Figure(*self.extent).message(self._pattern or HINT)
        shape = self.shape
        if (share := self.eased(self.progress())) < 1:
            starts = (self._start.get(name, point) for name, point in self._points.items())
            points = [
                (a + (x - a) * share, b + (y - b) * share)
                for (a, b), (x, y) in zip(starts, shape.points, strict=True)
            ]
            shape = replace(
                shape,
                drawing=replace(shape.drawing, regions=(), bands=()),
                points=points,
                curves={(u, v): (*points[u], *points[v]) for u, v in shape.curves},
            )
        figure = graph_figure(shape, *self.extent, self._frame, self.emphasis, self._lit_edges, self.p4)
        if shape.drawing.bands and not self._steered:
            add_legend(figure)
        return figure

    def still(self) -> Figure:
        """The graph on screen, whole, without the selection or any motion."""
        if not self._points:
            return self.draw()
        return whole_graph(self.shape.drawing, *self.extent, self._frame, self.p4)

    def overlay(self) -> Figure:
        figure = super().overlay()
        for u, v, add in self.proposal if self._points else ():
            figure.line(*between(self._points[u], self._points[v]), "addition" if add else "removal")
        if self._offering and not self.gesture and not self.proposal:
            draw_offers(figure, self.offers, self._points, self.pointer)
        return figure

    def points(self) -> Mapping[Key, Point]:
        return self._points

    def adjacent(self, u: str, v: str) -> bool:
        drawing = self.shape.drawing
        return drawing.adjacent(drawing.index[u], drawing.index[v])

    def edge_at(self, point: Point) -> tuple[str, str] | None:
        def distance(curve: tuple[float, ...]) -> float:
            a, b, p = complex(*curve[:2]), complex(*curve[2:4]), complex(*point)
            t = max(0, min(1, ((p - a) / (b - a or 1)).real))
            bow = 2 * t * (1 - t) * (complex(*curve[4:]) - (a + b) / 2) if len(curve) > 4 else 0
            return abs(a + (b - a) * t + bow - p)

        gap, (u, v) = min(
            ((distance(curve), edge) for edge, curve in self.shape.curves.items()), default=(math.inf, (0, 0))
        )
        return (self.shape.drawing.names[u], self.shape.drawing.names[v]) if gap <= 5 else None

    def hover(self, point: Point | None) -> None:
        """Coming to the P4 brings out its six fixes, and they stay while the pointer is near."""
        super().hover(point)
        if self.p4:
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
                edge = self.edge_at(point)
                self._offering = self.key_at(point) in self.p4 or (
                    edge is not None and set(edge) <= set(self.p4)
                )
            self.viewport().update()

    @property
    def offers(self) -> list[Offer]:
        return place_offers(self._fixes(), self._points)

    def start_drag(self, key: Key, point: Point) -> Gesture:
        return VertexDrag(
            self, str(key), point, self.shape.radius, self.adjacent, self.edge_changed.emit, self.move_by
        )

    def click_empty(self, point: Point) -> None:
        if self._offering and (offer := offer_at(self.offers, point)):
            self.edge_changed.emit(*offer.change)
        elif self.emphasis.selected or self._pattern or self.picking:
            self.selected.emit(())
        else:
            self.vertex_added.emit(self.view.to_plane(point))

    def free_point(self) -> Point:
        """A roomy place for a vertex added from the keyboard or a menu."""
        width, height = self.extent
        if self.pointer and self.key_at(self.pointer, 34) is None:
            return self.view.to_plane(self.pointer)
        grid = [(width * i / 8, height * j / 8) for i in (4, 3, 5, 2, 6, 1, 7) for j in (4, 3, 5, 2, 6, 1, 7)]
        return self.view.to_plane(
            max(grid, key=lambda at: min([100, *(math.dist(at, p) for p in self._points.values())]))
        )

    def move_by(self, names: Sequence[str], dx: float, dy: float) -> None:
        self.vertices_moved.emit(
            {n: self.view.to_plane((self._points[n][0] + dx, self._points[n][1] + dy)) for n in names}
        )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        names = [key for key in self.emphasis.selected if isinstance(key, str) and key in self._points]
        if event.modifiers() & Qt.KeyboardModifier.AltModifier and event.key() in _NUDGES and names:
            self.move_by(names, *_NUDGES[Qt.Key(event.key())])
        else:
            super().keyPressEvent(event)

    def _steer(self, view: View) -> None:
        self.view, self._steered = view, True
        self.relayout()

    def pan(self, dx: float, dy: float) -> None:
        self._steer(View(self.view.scale, self.view.dx + dx, self.view.dy + dy))

    def zoom(self, factor: float, about: Point | None = None) -> None:
        x, y = about or (self.extent[0] / 2, self.extent[1] / 2)
        scale, dx, dy = self.view
        if 0.1 < scale * factor / fit(self.shape.drawing, *self.extent).scale < 60:
            self._steer(View(scale * factor, x + (dx - x) * factor, y + (dy - y) * factor))

    def fit(self) -> None:
        self._start, self._steered = self._points, False
        self.relayout()
        self.glide()
