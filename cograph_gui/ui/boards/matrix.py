"""The matrix M + xI, one row operation at a time."""

from __future__ import annotations

import math

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QScrollArea

from cograph_gui.drawing.figure import CENTRE, Box, Figure, text_height
from cograph_gui.drawing.figures.matrix_figure import magnified_matrix
from cograph_gui.model.row_operations import RowOperations
from cograph_gui.model.session import Session
from cograph_gui.ui.boards.board import Board
from cograph_gui.ui.boards.matrix_entries import EntryEditing
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.controls import surface
from cograph_gui.ui.widgets.figure_view import FigureView

_CAPTION_HEIGHT, _LARGEST_CAPTION = 36, 1.7
"""Room for a stacked fraction, so that the matrix keeps its size; and the caption's magnification."""
_SCROLL_BAR = 12


class MatrixBoard(Board):
    """The matrix is as large as its room allows. One that is too large scrolls, and never shrinks."""

    step = "operation"

    def __init__(self, session: Session, operations: RowOperations) -> None:
        super().__init__(session)
        self._operations = operations
        self.view, self.caption = FigureView("The matrix"), FigureView("The operation")
        self._scroll = surface(QScrollArea(alignment=Qt.AlignmentFlag.AlignCenter))
        self._scroll.setWidget(self.view)
        self._scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._rows = column((self._scroll, 1), self.caption, spacing=0)
        self.setLayout(self._rows)
        EntryEditing(self.view, operations)
        operations.changed.connect(self.refresh)

    def advance(self, last_step: int | None = None) -> bool:
        return self._operations.next(last_step)

    def retreat(self, first_step: int = 0) -> bool:
        return self._operations.back(first_step)

    def _show_caption(self, sentence: str) -> None:
        self.caption.unit = unit = min(self.unit, _LARGEST_CAPTION)
        width = self.width() / unit
        height = text_height(sentence, "body", width - 16)
        figure = Figure(width, max(_CAPTION_HEIGHT, height))
        figure.paragraph(width / 2, (figure.height - height) / 2, width - 16, sentence, "body", CENTRE)
        self.caption.setFixedHeight(math.ceil(figure.height * unit))
        self.caption.show_figure(lambda *_: figure)
        self.view.setAccessibleDescription(sentence)
        self._rows.activate()

    def draw(self) -> None:
        self._show_caption(self._operations.sentence())
        width, height = self.width() - _SCROLL_BAR, self.height() - self.caption.height() - 2
        if (moment := self._operations.moment()) is None:
            unit = self.unit
            figure = Figure(width / unit, height / unit).message(self._operations.problem)
        else:
            figure, unit = magnified_matrix(*moment, width, height)
        self.view.unit = unit
        self.view.resize(math.ceil(figure.width * unit), math.ceil(figure.height * unit))
        self.view.show_figure(lambda *_: figure)
        changes = [
            shape.rect for shape in figure.shapes if isinstance(shape, Box) and shape.style == "changed"
        ]
        for left, top, _, _ in changes[-1:] + changes[:1]:
            self._scroll.ensureVisible(round(left * unit), round(top * unit), 70, 50)
