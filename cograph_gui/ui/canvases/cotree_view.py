"""The cotree canvas."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal

from cograph_gui.drawing.figure import Figure, Point
from cograph_gui.drawing.figures.tree_figure import FITTED, Camera, Placement, place_tree, tree_figure
from cograph_gui.drawing.frames import PLAIN, Emphasis, Frame
from cograph_gui.drawing.layouts.tree_layout import MORE, Spot
from cograph_gui.engine.graphs.cotree import Forest, Key
from cograph_gui.engine.graphs.kinds import KIND_NAME
from cograph_gui.engine.numbers import counted, pretty
from cograph_gui.ui.canvases.canvas import Canvas
from cograph_gui.ui.canvases.drop import Drop
from cograph_gui.ui.canvases.gestures import Gesture

STEP_MS = 1300
_LIT, _CHANGED = 0.3, 0.55
"""The shares of a step's animation at which its values change, and at which its leaf sets off."""
_OPENED_AT_ONCE = 12


class CotreeView(Canvas):
    moved = Signal(object, object)  # keys, place
    dropped = Signal(object, object)  # a piece from the palette, place
    switched = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.frame = Frame(Forest.empty())
        self.message = ""
        self.camera = FITTED
        self.placement = Placement(1, 1)
        self._opened: dict[Key, int] = {}
        self._start: Mapping[Key, Point] = {}
        self._step: tuple[Frame, Placement] | None = None
        self._points: Mapping[Key, Point] = {}

    def show_frame(self, frame: Frame, message: str = "") -> None:
        """`message` is shown while the frame has no nodes."""
        if frame.forest is not self.frame.forest:
            self.cancel()
        self.frame, self.message = frame, message
        self._rearrange()

    def _rearrange(self) -> None:
        self._start, self._step = self._current().points(), None
        self.relayout()
        if self._start and self._start != self._points:
            self.glide()
        else:
            self.motion.stop()

    def play_step(self, before: Frame, speed: float) -> None:
        """Animate the step that led to the current frame."""
        self._step = before, place_tree(before, *self.extent, self.camera, self._opened)
        self._start = self._step[1].points()
        self.glide(int(STEP_MS / speed))

    def show_emphasis(self, emphasis: Emphasis) -> None:
        if emphasis != self.emphasis:
            self.emphasis = emphasis
            self.redraw()

    def relayout(self) -> None:
        self.placement = place_tree(self.frame, *self.extent, self.camera, self._opened)
        self._points = self.placement.points()
        self.redraw()

    def _current(self) -> Placement:
        share = self.progress()
        if self._step:
            share = max(0, share - _CHANGED) / (1 - _CHANGED)
        return self.placement if share >= 1 else self.placement.moved_from(self._start, self.eased(share))

    def draw(self) -> Figure:
        if not self.frame.forest.kinds:
            return Figure(*self.extent).message(self.message)
        if self._step and (share := self.progress()) < _CHANGED:
            before, placement = self._step
            return tree_figure(
                before if share < _LIT else replace(before, values=self.frame.values),
                placement,
                self.emphasis,
            )
        return tree_figure(self.frame, self._current(), self.emphasis)

    def still(self) -> Figure:
        """As on screen, without the selection or any motion."""
        return tree_figure(self.frame, self.placement, PLAIN)

    def points(self) -> Mapping[Key, Point]:
        return self._points

    def describe(self, key: Key) -> str:
        if isinstance(key, str):
            return key if (value := self.frame.value(key)) is None else f"{key}: {pretty(value)}"
        spot = next(spot for spot in self.placement.spots if spot.key == key)
        action = (
            f"It hides {counted(spot.hidden, 'vertex', 'vertices')}: double-click to open it."
            if spot.hidden
            else "Double-click to switch its kind."
        )
        return f"A {KIND_NAME[spot.kind]}. {action}"

    def start_drag(self, key: Key, point: Point) -> Gesture:
        keys = self.emphasis.selected if key in self.emphasis.selected else frozenset({key})
        return Drop(
            self, self.frame.forest, lambda: self.placement, point, partial(self.moved.emit, keys), keys
        )

    def start_drop(self, piece: Forest, point: Point) -> None:
        """Begin to carry a piece from the palette."""
        done = partial(self.dropped.emit, piece)
        self.gesture = Drop(self, self.frame.forest, lambda: self.placement, point, done, piece=piece)

    def _unfold(self, spot: Spot) -> None:
        shown = sum(
            other.parent is (spot.parent if spot.kind == MORE else spot) for other in self.placement.spots
        )
        self._opened[spot.key] = shown + _OPENED_AT_ONCE
        self.relayout()
        if self.placement.pitch < 30:  # zoom in rather than crowd
            self.zoom(30 / self.placement.pitch, (spot.x, spot.y))

    def click_empty(self, point: Point) -> None:
        for spot in self.placement.spots:
            if spot.kind == MORE and math.dist(point, (spot.x, spot.y)) < 17:
                self._unfold(spot)
                return
        super().click_empty(point)

    def activate(self, key: Key) -> None:
        if folded := next(
            (spot for spot in self.placement.spots if spot.key == key and spot.hidden and spot.kind != MORE),
            None,
        ):
            self._unfold(folded)
        elif isinstance(key, int):
            self.switched.emit([key])
        else:
            super().activate(key)

    def _aim(self, camera: Camera) -> None:
        self.camera = camera
        self.motion.stop()
        self.relayout()

    def pan(self, dx: float, dy: float) -> None:
        self._aim(self.camera._replace(dx=self.camera.dx + dx, dy=self.camera.dy + dy))

    def zoom(self, factor: float, about: Point | None = None) -> None:
        zoom, dx, dy = self.camera
        factor = max(0.4, min(40, zoom * factor)) / zoom
        x, y = (0, 0) if about is None else (about[0] - self.extent[0] / 2, about[1] - self.extent[1] / 2)
        self._aim(Camera(zoom * factor, x + (dx - x) * factor, y + (dy - y) * factor))

    def fit(self) -> None:
        self.camera = FITTED
        self._opened.clear()
        self._rearrange()
