"""The matrix A + xI, one row operation at a time."""

from __future__ import annotations

from cograph_gui.drawing.figure import CENTRE, Figure
from cograph_gui.drawing.figures.matrix_figure import still_matrix
from cograph_gui.model.row_operations import RowOperations
from cograph_gui.model.session import Session
from cograph_gui.ui.boards.board import Board
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.figure_view import FittedView


class MatrixBoard(Board):
    step = "operation"

    def __init__(self, session: Session, operations: RowOperations) -> None:
        super().__init__(session)
        self._operations = operations
        self.view = FittedView("The matrix", 8)
        self.setLayout(column(self.view))
        operations.changed.connect(self.refresh)

    def advance(self, last_step: int | None = None) -> bool:
        return self._operations.next(last_step)

    def retreat(self, first_step: int = 0) -> bool:
        return self._operations.back(first_step)

    def draw(self) -> None:
        if (moment := self._operations.moment()) is None:
            self.view.show_message(self._operations.problem)
            return
        matrix, sentence = still_matrix(*moment), self._operations.sentence()
        figure = Figure(max(matrix.width, 440), matrix.height + 50)
        figure.embed(matrix, (figure.width - matrix.width) / 2, 4)
        bottom = figure.paragraph(
            figure.width / 2, matrix.height + 8, figure.width - 16, sentence, "name", CENTRE
        )
        figure.height = max(figure.height, bottom + 4)
        self.view.show_fixed(figure)
        self.view.setAccessibleDescription(sentence)
