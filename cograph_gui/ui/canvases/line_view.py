"""The zoomable number line, with handles for −x and the ends of the interval."""

from __future__ import annotations

import math
from bisect import bisect_left
from functools import partial

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QWheelEvent

from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.figures.number_line import Marks, Window, handles, number_line, whole
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.spectra.spectrum import Spectrum
from cograph_gui.ui.widgets.figure_view import FigureView

_SNAP_PIXELS = 7


class LineView(FigureView):
    dragged = Signal(str, object, object)  # the handle's name, its value, and a token for the whole drag
    drag_cancelled = Signal(object)
    window_changed = Signal(object)
    picked = Signal(int)  # the row of the spectrum whose stem was clicked, or −1

    def __init__(self, spoken: str = "Number line") -> None:
        super().__init__(spoken, 400, 110)
        self.spectrum: Spectrum | None = None
        self.marks = Marks()
        self.stretch = self._fitted = Window(-1, 1)
        self._held: str | None = None
        self._token: object = None
        self._last = 0.0
        self._pressed = QPointF()
        self.setMouseTracking(True)
        self.setMinimumHeight(90)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setToolTip(
            "Drag the handles. Scroll or press + and − to zoom, drag to pan, double-click to fit."
        )

    @property
    def _width(self) -> float:
        """The width in figure units, in which every length here is measured."""
        return self.width() / self.unit

    def show_spectrum(
        self, spectrum: Spectrum | None, message: str = "", stretch: Window | None = None
    ) -> None:
        self.spectrum = spectrum
        if spectrum is None:
            self.show_message(message)
        else:
            self.stretch = self._fitted = stretch or whole(spectrum)
            self.show_figure(partial(self._picture, spectrum))

    def _picture(self, spectrum: Spectrum, width: float, height: float) -> Figure:
        return number_line(spectrum, self.stretch, width, height, self.marks)

    def show_marks(self, marks: Marks) -> None:
        self.marks = marks
        self.redraw()

    def still(self) -> Figure:
        return self.figure()

    def show_stretch(self, stretch: Window) -> None:
        if stretch != self.stretch and 1e-12 * max(1, abs(stretch.low)) < stretch.high - stretch.low < 1e9:
            self.stretch = stretch
            self.redraw()
            self.window_changed.emit(stretch)

    def handles(self) -> dict[str, tuple[float, float]]:
        return (
            handles(self.marks, self.stretch, self._width, self.height() / self.unit) if self.spectrum else {}
        )

    def _handle_at(self, event: QMouseEvent) -> str | None:
        point = event.position().x() / self.unit, event.position().y() / self.unit
        # A hair's bias tells two coinciding ends apart by the side they are grabbed on.
        gaps = {
            name: math.dist(point, (x + {"low": -1, "high": 1}.get(name, 0), y))
            for name, (x, y) in self.handles().items()
        }
        return min((name for name in gaps if gaps[name] < 14), key=gaps.__getitem__, default=None)

    def _snapped(self, x: float) -> Rational:
        """An integer if one is near, else the shortest decimal that this pixel can mean."""
        value, pixel = (
            self.stretch.to_value(x, self._width),
            (self.stretch.high - self.stretch.low) / self._width,
        )
        if abs(value - round(value)) <= _SNAP_PIXELS * pixel:
            return Rational(round(value))
        scale = 10 ** max(0, -math.floor(math.log10(3 * pixel)))
        return Rational(round(value * scale), scale)

    def _zoom(self, factor: float, x: float) -> None:
        centre = self.stretch.to_value(x, self._width)
        self.show_stretch(Window(*(centre + (end - centre) / factor for end in self.stretch)))

    def _pan(self, pixels: float) -> None:
        shift = self.stretch.to_value(pixels, self._width) - self.stretch.to_value(0, self._width)
        self.show_stretch(Window(self.stretch.low - shift, self.stretch.high - shift))

    def fit(self) -> None:
        self.show_stretch(self._fitted)

    def _stem_at(self, event: QMouseEvent) -> int:
        if self.spectrum is None or self.spectrum.survey:
            return -1
        x, positions = event.position().x() / self.unit, self.spectrum.positions
        after = bisect_left(positions, self.stretch.to_value(x, self._width))
        gaps = {
            index: abs(self.stretch.to_screen(positions[index], self._width) - x)
            for index in range(max(after - 1, 0), min(after + 1, len(positions)))
        }
        return min((index for index in gaps if gaps[index] <= _SNAP_PIXELS), key=gaps.__getitem__, default=-1)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = event.position()
        self._held, self._token, self._last = (
            self._handle_at(event) or "line",
            object(),
            event.position().x() / self.unit,
        )

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        x = event.position().x() / self.unit
        if self._held == "line":
            self._pan(x - self._last)
        elif self._held:
            self.dragged.emit(self._held, self._snapped(x), self._token)
        else:
            self.setCursor(
                Qt.CursorShape.SizeHorCursor if self._handle_at(event) else Qt.CursorShape.ArrowCursor
            )
        self._last = x

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        still = (event.position() - self._pressed).manhattanLength() < 4
        if self._held == "line" and still and event.button() == Qt.MouseButton.LeftButton:
            self.picked.emit(self._stem_at(event))
        self._held = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.fit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._zoom(1.003 ** event.angleDelta().y(), event.position().x() / self.unit)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key == Qt.Key.Key_Escape and self._held:
            self._held = None
            self.drag_cancelled.emit(self._token)
        elif key in (Qt.Key.Key_Plus, Qt.Key.Key_Equal, Qt.Key.Key_Minus):
            self._zoom(0.5 if key == Qt.Key.Key_Minus else 2, self._width / 2)
        elif key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self._pan(60 if key == Qt.Key.Key_Left else -60)
        elif key == Qt.Key.Key_0:
            self.fit()
        else:
            event.ignore()
