"""A widget that shows a figure."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRect, QSize
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QSizePolicy,
    QWidget,
)  # fmt: skip

from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.output.painter import paint
from cograph_gui.ui.widgets.look import text_scale, theme_of


class FigureView(QWidget):
    """Shows the figure that `draw` makes for its size."""

    least_height = 60

    def __init__(self, spoken: str, width: int = 200, height: int = 100) -> None:
        super().__init__()
        self.setAccessibleName(spoken)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self._unit: float | None = None
        self._hint = QSize(width, height)
        self._draw: Callable[[float, float], Figure] = Figure
        self._figure: Figure | None = None
        self._drawn_for = QRect()

    @property
    def unit(self) -> float:
        """Pixels to one of the figure's units. Unless it is set, it follows the size of text."""
        return self._unit or text_scale()

    @unit.setter
    def unit(self, unit: float) -> None:
        self._unit = unit

    def rescale(self) -> None:
        self.updateGeometry()
        self.redraw()

    def sizeHint(self) -> QSize:
        return self._hint * text_scale()

    def show_figure(self, draw: Callable[[float, float], Figure]) -> None:
        self._draw = draw
        self.redraw()

    def show_message(self, text: str) -> None:
        self.show_figure(lambda width, height: Figure(width, height).message(text))

    def redraw(self) -> None:
        self._figure = None
        self.update()

    def figure(self) -> Figure:
        if self._figure is None or self._drawn_for != self.rect():
            self._figure = self._draw(
                max(self.width() / self.unit, 80), max(self.height() / self.unit, self.least_height)
            )
            self._drawn_for = self.rect()
        return self._figure

    def paintEvent(self, event: QPaintEvent) -> None:
        figure = self.figure()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme_of(self).paper)
            painter.scale(self.unit, self.unit)
            painter.setOpacity(1 if self.isEnabled() else 0.3)
            paint(painter, figure, theme_of(self))


class FittedView(FigureView):
    """Shows a figure of a fixed size in its middle, magnified to fill it, but not past `most`."""

    least_height = 1

    def __init__(self, spoken: str, most: float) -> None:
        super().__init__(spoken)
        self.most = most
        self._fixed: Figure | None = None

    def show_fixed(self, fixed: Figure) -> None:
        self._fixed = fixed
        self.show_figure(fixed.centred)

    def show_message(self, text: str) -> None:
        self._fixed = None
        super().show_message(text)

    def in_fixed(self, point: QPointF) -> tuple[float, float]:
        """A point of the widget, in the coordinates of the fixed figure."""
        shown = self.figure()
        fixed = self._fixed or shown
        return (
            point.x() / self.unit - (shown.width - fixed.width) / 2,
            point.y() / self.unit - (shown.height - fixed.height) / 2,
        )

    def figure(self) -> Figure:
        """A message is fitted as if it were a small picture."""
        width, height = (self._fixed.width, self._fixed.height) if self._fixed else (660, 300)
        self.unit = min(
            self.most * text_scale(), max(self.width(), 80) / width, max(self.height(), 10) / height
        )
        return super().figure()
