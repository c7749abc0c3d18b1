"""The matrix M + xI, stepping through the row and column operations behind the playback."""

from __future__ import annotations

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QScrollArea, QWidget

from cograph_gui.drawing.figure import CENTRE, Box, Figure
from cograph_gui.drawing.figures.matrix_figure import matrix_figure, still_matrix
from cograph_gui.engine.errors import CographError
from cograph_gui.model.row_operations import RowOperations
from cograph_gui.ui.boards.matrix_entries import EntryEditing
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import named, surface, tool
from cograph_gui.ui.widgets.figure_view import FigureView
from cograph_gui.ui.widgets.look import scaled
from cograph_gui.ui.widgets.typeset_label import TypesetLabel


class MatrixPanel(QWidget):
    def __init__(self, operations: RowOperations) -> None:
        super().__init__()
        self._operations = operations
        self.view = FigureView("The matrix")
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setWidget(self.view)
        self._scroll.setAccessibleName("The matrix")
        self._caption = named(TypesetLabel("name", CENTRE), "matrixCaption", "Operation")
        self._back = named(
            tool("‹", "Previous row operation", operations.back, "framed"), "matrixBack", "Previous operation"
        )
        self._next = named(
            tool("›", "Next row operation", operations.next, "framed"), "matrixNext", "Next operation"
        )
        self.setLayout(
            column(
                (self._scroll, 1), row(self._back, (self._caption, 1), self._next, margins=(8, 4)), spacing=0
            )
        )
        named(surface(self), "matrixPanel", "Matrix")
        EntryEditing(self.view, operations)
        operations.changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def rescale(self) -> None:
        self._refresh()

    def still(self) -> Figure:
        if (moment := self._operations.moment()) is None:
            raise CographError(self._operations.problem)
        return still_matrix(*moment)

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        moment = self._operations.moment()
        self._back.setEnabled(moment is not None and moment.done > 0)
        self._next.setEnabled(moment is not None and moment.done < len(moment.congruence.operations))
        self._caption.setText(self._operations.sentence())
        if moment is None:
            self.view.setMinimumSize(0, 0)
            self.view.show_message(self._operations.problem)
        else:
            least = matrix_figure(*moment)
            self.view.setMinimumSize(scaled(least.width), scaled(least.height))
            self.view.show_figure(lambda width, height: matrix_figure(*moment, width, height))
            self._follow(least)

    def _follow(self, matrix: Figure) -> None:
        """A matrix that is larger than the panel scrolls to the first entry that has just changed."""
        changed = (shape for shape in matrix.shapes if isinstance(shape, Box) and shape.style == "changed")
        if box := next(changed, None):
            self._scroll.ensureVisible(scaled(box.rect[2]), scaled(box.rect[1]), 130, 70)
