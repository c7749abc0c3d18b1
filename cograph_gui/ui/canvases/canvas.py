"""What both canvases share: drawing a figure, one gesture at a time, zoom and pan, and the keyboard."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

from PySide6.QtCore import QEasingCurve, QEvent, QPoint, QPointF, QRectF, QSize, Qt, QVariantAnimation, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QFocusEvent,
    QKeyEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QResizeEvent,
    QShowEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import (
    QFrame,
    QGraphicsItem,
    QGraphicsScene,
    QStyleOptionGraphicsItem,
    QWidget,
)

from cograph_gui.drawing.figure import Box, Figure, Point
from cograph_gui.drawing.frames import PLAIN, Emphasis
from cograph_gui.drawing.output.painter import paint
from cograph_gui.drawing.theme import Theme
from cograph_gui.engine.graphs.cotree import Key
from cograph_gui.ui.canvases.accessible import SpeakingView
from cograph_gui.ui.canvases.gestures import Band, Gesture, Pan
from cograph_gui.ui.canvases.name_editor import NameEditor
from cograph_gui.ui.widgets.controls import tooltip
from cograph_gui.ui.widgets.look import text_scale, theme_of

GLIDE_MS = 260
INTERRUPTED = "The picture changed during your drag, so the drag was cancelled."
_DRAG_FROM = 6
_SMALL_WINDOW = 1366, 748
"""Pictures have their usual size in this window, and grow in step with a larger one."""
_LEAST_EXTENT, _LEAST_ZOOMED = (210, 170), (220, 220)
"""Larger text, and then zooming, enlarge the labels only while this many figure units stay in view."""
_LABELS_SHARE = 0.7
"""Labels grow by this power of the zoom. The rest of it makes room for names that did not fit."""
_Keys = Qt.Key
_PINCH = Qt.NativeGestureType.ZoomNativeGesture
_Mod = Qt.KeyboardModifier
_ARROWS = {_Keys.Key_Left: -1 + 0j, _Keys.Key_Right: 1 + 0j, _Keys.Key_Up: -1j, _Keys.Key_Down: 1j}


class _Press(NamedTuple):
    """A button that is down and has not yet moved, and the node that it took hold of."""

    point: Point
    button: Qt.MouseButton
    key: Key | None


class _FigureItem(QGraphicsItem):
    def __init__(self, canvas: Canvas) -> None:
        super().__init__()
        self._canvas = canvas

    def boundingRect(self) -> QRectF:
        return QRectF(0, 0, 16384, 16384)

    def paint(
        self, painter: QPainter, option: QStyleOptionGraphicsItem, widget: QWidget | None = None
    ) -> None:
        canvas = self._canvas
        painter.fillRect(canvas.sceneRect(), canvas.theme.paper)
        painter.scale(canvas.unit, canvas.unit)
        paint(painter, canvas.figure(), canvas.theme)
        paint(painter, canvas.overlay(), canvas.theme)


class Canvas(SpeakingView):
    """The base class of the cotree's and the graph's views. Points are in figure units: pixels / `unit`."""

    selected = Signal(object)
    hovered = Signal(object)
    renamed = Signal(str, str)
    weight_requested = Signal(str, str)
    """The user wants to edit the weight between two vertices, or the diagonal entry of one named twice."""
    picked = Signal(str)
    refused = Signal(str)
    grabbed = Signal()
    """The user has taken hold of something, so the picture should keep still."""
    menu_requested = Signal(QPoint)
    zoom_range = 0.4, 40.0

    def __init__(self) -> None:
        super().__init__()
        self.zoomed = 1.0
        """How far the user has zoomed in since the picture was last fitted."""
        self._fixed_unit: float | None = None
        self._base = 1.0
        self.lens = 1.0
        """The part of the zoom that enlarges labels too."""
        self.animated = True
        self.picking = False
        self.emphasis = PLAIN
        self.gesture: Gesture | None = None
        self.pointer: Point | None = None
        self.spines: Mapping[Key, float] = {}
        """For a node drawn as a pill, how much further it reaches to each side than a disc would."""
        self._tabbed_to = False
        self._press: _Press | None = None
        self._figure: Figure | None = None
        self._item = _FigureItem(self)
        self.setScene(QGraphicsScene(self))
        self.scene().addItem(self._item)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop)
        self.setMouseTracking(True)
        self.setAcceptDrops(False)
        self.setMinimumSize(160, 120)
        self.motion = QVariantAnimation(self, startValue=0.0, endValue=1.0)
        self.motion.valueChanged.connect(self.redraw)
        self.motion.finished.connect(self.redraw)

    # What each canvas supplies.

    def draw(self) -> Figure:
        raise NotImplementedError

    def start_drag(self, key: Key, point: Point) -> Gesture | None:
        raise NotImplementedError

    def pan(self, dx: float, dy: float) -> None:
        raise NotImplementedError

    def stretch(self, factor: float, about: Point, shrink: float) -> None:
        """Stretch the picture about a point. Then multiply all by `shrink`, as the unit has grown."""
        raise NotImplementedError

    def fit(self) -> None:
        raise NotImplementedError

    def relayout(self) -> None:
        raise NotImplementedError

    def grip_at(self, point: Point) -> Key | None:
        """The node that a press at this point takes hold of."""
        return self.key_at(point)

    def click_empty(self, point: Point) -> None:
        self.selected.emit(())

    def activate(self, key: Key) -> None:
        """Handle a double click on a node, or Enter."""
        if isinstance(key, str):
            self.begin_rename(key)

    def describe(self, key: Key) -> str:
        return str(key)

    # Size.

    @property
    def unit(self) -> float:
        """Pixels to a figure unit. It follows the window, the text size and the zoom.

        A presentation sets it, in place of the first two.
        """
        return self._base * self.lens

    @unit.setter
    def unit(self, unit: float) -> None:
        self._fixed_unit = unit
        self._measure()

    @property
    def unzoomed_extent(self) -> Point:
        return self.viewport().width() / self._base, self.viewport().height() / self._base

    def _measure(self) -> None:
        def times(size: QSize, least: Point) -> float:
            return min(size.width() / least[0], size.height() / least[1])

        room, growth = self.viewport().size(), times(self.window().size(), _SMALL_WINDOW)
        wanted = text_scale() * max(1, growth)
        self._base = self._fixed_unit or min(wanted, max(1, times(room, _LEAST_EXTENT)))
        self.lens = max(1, min(self.zoomed**_LABELS_SHARE, times(room, _LEAST_ZOOMED) / self._base))

    def zoom(self, factor: float, about: Point | None = None) -> None:
        """Zoom about a point, as far as `zoom_range` allows.

        Without one, it is about the selection or the node nearest the middle: a ring's own middle is empty.
        """
        if not self.points():
            return
        before, unit, (least, most) = self.zoomed, self.unit, self.zoom_range
        if about is None:
            middle = self.extent[0] / 2, self.extent[1] / 2
            key = self.current_key()
            key = self.nearest(self.points(), middle, math.inf) if key is None else key
            about = middle if key is None else self.inside(self.points()[key])
        self.zoomed = max(least, min(most, before * factor))
        self._measure()
        if self.unit != unit:  # a drag, and the pointer, are known in the former unit
            self.cancel()
            self.pointer = None
        self.stretch(self.zoomed / before, about, unit / self.unit)

    def unzoom(self) -> None:
        self.zoomed = self.lens = 1.0

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.rescale()

    def rescale(self) -> None:
        """Follow a new size of the text."""
        unit = self.unit
        self._measure()
        if self.unit != unit:
            self.cancel()
            self.relayout()

    def inside(self, point: Point, margin: float = 8) -> Point:
        """The nearest point that is in view."""
        x, y = (max(margin, min(c, size - margin)) for c, size in zip(point, self.extent, strict=True))
        return x, y

    # Drawing.

    @property
    def theme(self) -> Theme:
        return theme_of(self)

    @property
    def extent(self) -> Point:
        return self.viewport().width() / self.unit, self.viewport().height() / self.unit

    def figure(self) -> Figure:
        if self._figure is None:
            self._figure = self.draw()
        return self._figure

    def overlay(self) -> Figure:
        figure = Figure(*self.extent)
        if self._tabbed_to:
            figure.add(Box((1, 1, figure.width - 1, figure.height - 1), "ring", 4))
        if self.gesture:
            self.gesture.decorate(figure)
        return figure

    def redraw(self) -> None:
        self._figure = None
        self.viewport().update()

    def set_emphasis(self, emphasis: Emphasis) -> None:
        selected, self.emphasis = self.emphasis.selected, emphasis
        self.redraw()
        if emphasis.selected != selected:
            self.announce()

    def glide(self, duration: int = GLIDE_MS) -> None:
        self.motion.stop()
        if self.animated and self.isVisible():
            self.motion.setDuration(duration)
            self.motion.start()

    def progress(self) -> float:
        """How far the current animation has come; 1 at rest."""
        return (
            float(self.motion.currentValue()) if self.motion.state() == QVariantAnimation.State.Running else 1
        )

    @staticmethod
    def eased(share: float) -> float:
        return QEasingCurve(QEasingCurve.Type.InOutCubic).valueForProgress(share)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.setSceneRect(QRectF(self.viewport().rect()))
        self.motion.stop()
        self._measure()
        self.relayout()

    # Finding things.

    def key_at(self, point: Point, reach: float = 17) -> Key | None:
        return self.nearest(self.points(), point, reach)

    def nearest(self, points: Mapping[Key, Point], point: Point, reach: float = 17) -> Key | None:
        """Which of the nodes at these places is nearest to a point, if any is within reach."""

        def distance(key: Key) -> float:
            x, y = points[key]
            return math.hypot(max(0, abs(point[0] - x) - self.spines.get(key, 0)), point[1] - y)

        key = min(points, key=distance, default=None)
        return key if key is not None and distance(key) <= reach else None

    def position_of(self, key: Key) -> QPoint:
        """Where a node is, in the viewport's pixels."""
        return (QPointF(*self.points()[key]) * self.unit).toPoint()

    def position_between(self, u: str, v: str) -> QPoint:
        """Where the weight between two vertices is edited, in the viewport's pixels."""
        if u in self.points() and v in self.points():
            return (self.position_of(u) + self.position_of(v)) / 2
        return self.viewport().rect().center()

    def to_figure(self, position: QPointF | QPoint) -> Point:
        return position.x() / self.unit, position.y() / self.unit

    def begin_rename(self, name: str) -> None:
        if name in self.points():
            editor = NameEditor(self, name, self.position_of(name))
            editor.accepted.connect(lambda text: self.renamed.emit(name, text))

    # Events.

    def cancel(self) -> None:
        """Drop the gesture in progress, and its feedback."""
        gesture, self.gesture, self._press = self.gesture, None, None
        if gesture:
            self.redraw()

    def interrupt(self) -> None:
        """Cancel any drag, because the picture is about to change and the drop would land on
        something else.
        """
        if not isinstance(gesture := self.gesture, Pan):
            self.cancel()
            if gesture:
                self.refused.emit(INTERRUPTED)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.setFocus()
        self.cancel()
        if event.button() in (Qt.MouseButton.LeftButton, Qt.MouseButton.MiddleButton):
            point = self.to_figure(event.position())
            self._press = _Press(point, event.button(), key := self.grip_at(point))
            if key is not None:
                self.grabbed.emit()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.pointer = point = self.to_figure(event.position())
        if self._press and not self.gesture and math.dist(point, self._press.point) >= _DRAG_FROM:
            (start, button, key), self._press = self._press, None
            if button == Qt.MouseButton.MiddleButton or event.modifiers() & _Mod.AltModifier:
                self.gesture = Pan(start, self.pan)
            elif key is not None:
                self.gesture = None if self.picking else self.start_drag(key, start)
            else:
                kept = self.emphasis.selected if _adding(event) else frozenset()
                self.gesture = Band(start, self.points, kept, self.selected.emit)
        if self.gesture:
            self.gesture.move(point)
            self.viewport().update()
        elif not self._press:
            self.hover(point)

    def hover(self, point: Point | None) -> None:
        key = point and self.key_at(point)
        self.viewport().setCursor(
            Qt.CursorShape.ArrowCursor if key is None else Qt.CursorShape.PointingHandCursor
        )
        self.setToolTip("" if key is None else tooltip(self.describe(key)))  # type: ignore[arg-type]
        self.hovered.emit(key)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        point = self.to_figure(event.position())
        if self._press and math.dist(point, self._press.point) >= _DRAG_FROM:
            self.mouseMoveEvent(event)  # a flick so quick that no move was reported
        gesture, press = self.gesture, self._press
        self.cancel()
        if gesture:
            gesture.move(point)
            gesture.finish()
        elif press and press.button == Qt.MouseButton.LeftButton:
            self.click(press.point, press.key, _adding(event))

    def click(self, point: Point, key: Key | None, adding: bool) -> None:
        if key is None:
            self.click_empty(point)
        elif self.picking and isinstance(key, str):
            self.picked.emit(key)
        else:
            self.selected.emit(self.emphasis.selected ^ {key} if adding else {key})

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        key = self.key_at(self.to_figure(event.position()))
        if (
            event.button() == Qt.MouseButton.LeftButton
            and key in self.emphasis.selected
            and key is not None
            and not self.picking
        ):
            self.activate(key)
        else:
            self.mousePressEvent(event)

    def leaveEvent(self, event: QEvent) -> None:
        self.pointer = None
        self.hover(None)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if (
            event.pixelDelta().isNull()
            or event.modifiers() & _Mod.ControlModifier
            or event.phase() == Qt.ScrollPhase.NoScrollPhase
        ):
            self.zoom(
                1.0015 ** max(-1200, min(1200, event.angleDelta().y())), self.to_figure(event.position())
            )
        else:  # two fingers on a touchpad
            self.pan(*self.to_figure(event.pixelDelta()))

    def viewportEvent(self, event: QEvent) -> bool:
        """A pinch on a touchpad zooms."""
        if isinstance(event, QNativeGestureEvent) and event.gestureType() == _PINCH:
            self.zoom(1 + event.value(), self.to_figure(event.position()))
            return True
        return super().viewportEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.cancel()
        place = event.globalPos()
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            self.pointer = self.to_figure(event.pos())
            if (key := self.key_at(self.pointer)) is not None and key not in self.emphasis.selected:
                self.selected.emit({key})
        else:
            self.pointer = None
            if (key := self.current_key()) is not None:
                place = self.viewport().mapToGlobal(self.position_of(key))
        self.menu_requested.emit(place)

    def focusInEvent(self, event: QFocusEvent) -> None:
        """An outline shows that Tab has come here."""
        super().focusInEvent(event)
        self._tabbed_to = event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason)
        self.viewport().update()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._tabbed_to = False
        self.cancel()
        self.viewport().update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, chosen = _Keys(event.key()), [k for k in self.emphasis.selected if k in self.points()]
        if key == _Keys.Key_Escape and (self.gesture or self._press):
            self.cancel()
        elif key == _Keys.Key_Escape and (self.emphasis.selected or self.emphasis.link):
            self.selected.emit(())
        elif key in (_Keys.Key_Return, _Keys.Key_Enter) and len(chosen) == 1:
            self.picked.emit(chosen[0]) if self.picking and isinstance(chosen[0], str) else self.activate(
                chosen[0]
            )
        elif key in _ARROWS and event.modifiers() & _Mod.ControlModifier:
            self.pan(-40 * _ARROWS[key].real, -40 * _ARROWS[key].imag)
        elif key in _ARROWS and (target := self.towards(_ARROWS[key], chosen)) is not None:
            self.cursor_key = target
            self.selected.emit({target, *(chosen if event.modifiers() & _Mod.ShiftModifier else ())})
            if target in self.points() and (at := self.points()[target]) != self.inside(at, 0):
                x, y = self.inside(at, 40)
                self.pan(x - at[0], y - at[1])
        else:
            event.ignore()

    def towards(self, direction: complex, chosen: list[Key]) -> Key | None:
        """The nearest node in a direction from the selection, or the first node if nothing is selected."""
        spots = {key: complex(*point) / direction for key, point in self.points().items()}
        if not chosen:
            return next(iter(spots), None)
        origin = max((spots[key] for key in chosen), key=lambda spot: spot.real)
        ahead = {key: spot - origin for key, spot in spots.items() if (spot - origin).real > 1}
        return min(ahead, key=lambda key: ahead[key].real + 2 * abs(ahead[key].imag), default=None)


def _adding(event: QMouseEvent) -> bool:
    return bool(event.modifiers() & (_Mod.ShiftModifier | _Mod.ControlModifier))
