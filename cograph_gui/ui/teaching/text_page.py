"""A lesson's page of text, in the main window or in a presentation."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QMouseEvent

from cograph_gui.drawing.figure import Figure
from cograph_gui.teaching.lessons import Page
from cograph_gui.ui.widgets.figure_view import FigureView

_LEAST_WIDTH, _LEAST_HEIGHT = 740, 520
"""The room that a slide is written for, in its own units."""


class TextPage(FigureView):
    """A `fitted` one chooses its own magnification."""

    chosen = Signal(str)
    """The letter of a question's choice, which has been clicked."""

    def __init__(self, fitted: bool = False) -> None:
        super().__init__("The lesson's page")
        self._fitted = fitted
        self._shown: tuple[Page, int] | None = None

    def show_page(self, page: Page, pressed: int) -> None:
        from cograph_gui.teaching.text_slides import text_slide  # the first screen has no lesson

        if self._shown != (page, pressed):
            self._shown = page, pressed
            self.show_figure(partial(text_slide, page, pressed))
            spoken = text_slide(page, pressed, _LEAST_WIDTH, _LEAST_HEIGHT).labels()
            self.setAccessibleDescription(" ".join(label.text for label in spoken))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        from cograph_gui.teaching.text_slides import choice_at

        figure, point = self.figure(), event.position()
        if letter := choice_at(figure, (point.x() / self.unit, point.y() / self.unit)):
            self.chosen.emit(letter)

    def figure(self) -> Figure:
        if self._fitted:
            self.unit = max(0.8, min(self.width() / _LEAST_WIDTH, self.height() / _LEAST_HEIGHT))
        return super().figure()
