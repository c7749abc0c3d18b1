"""A label that typesets the mathematics in its text."""

from __future__ import annotations

import math
from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QContextMenuEvent, QGuiApplication, QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QMenu, QWidget

from cograph_gui.drawing.figure import LEFT, Figure, fitting_style
from cograph_gui.drawing.output.painter import paint
from cograph_gui.drawing.typeset.formula import formula_of
from cograph_gui.ui.widgets.look import scaled, text_scale, theme_of
from cograph_gui.ui.widgets.terms import explain_terms


def offer_copies(widget: QWidget, event: QContextMenuEvent, text: str) -> None:
    """The context menu of typeset text."""
    from cograph_gui.drawing.output.latex import written

    menu, clipboard = QMenu(widget), QGuiApplication.clipboard()
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    menu.addAction("&Copy", lambda: clipboard.setText(str(text)))
    menu.addAction("Copy as &LaTeX", lambda: clipboard.setText(written(text)))
    menu.popup(event.globalPos())


class TypesetLabel(QLabel):
    """`text()` is the plain text, which is also what a screen reader gets. `style` is one of the theme's."""

    def __init__(self, style: str, align: float = LEFT) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self._style, self._align, self._text = style, align, ""
        self._heights: dict[tuple[int, str], int] = {}
        explain_terms(self)

    def setText(self, text: str) -> None:
        if formula_of(text) != formula_of(self._text):
            self._text, self._heights = text, {}
            super().setText(str(text))
            self.updateGeometry()
            self.update()

    def fit(self, width: int, height: int, styles: Sequence[str]) -> None:
        """Take the first of these styles in which the text fits, or else the last."""
        self.restyle(fitting_style(self._text, width / text_scale(), height / text_scale(), styles))

    def restyle(self, style: str) -> None:
        self._style = style
        self.updateGeometry()
        self.update()

    def rescale(self) -> None:
        self._heights = {}
        self.restyle(self._style)

    def figure(self, width: int | None = None) -> Figure:
        figure = Figure(max((self.width() if width is None else width) / text_scale(), 60), 0)
        figure.height = figure.paragraph(
            figure.width * self._align, 0, figure.width, self._text, self._style, self._align
        )
        return figure

    def heightForWidth(self, width: int) -> int:
        """Remembered, as a layout asks many times over."""
        if (asked := (width, self._style)) not in self._heights:
            self._heights[asked] = math.ceil(self.figure(width).height * text_scale())
        return self._heights[asked]

    def sizeHint(self) -> QSize:
        return QSize(300, self.heightForWidth(self.width()))

    def minimumSizeHint(self) -> QSize:
        return QSize(60, scaled(16))

    def paintEvent(self, event: QPaintEvent) -> None:
        figure = self.figure()
        with QPainter(self) as painter:
            painter.translate(0, max(0, self.height() - scaled(figure.height)) // 2)
            painter.scale(text_scale(), text_scale())
            painter.setOpacity(1 if self.isEnabled() else 0.4)
            paint(painter, figure, theme_of(self))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        offer_copies(self, event, self._text)
