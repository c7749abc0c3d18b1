"""A bisection, probe by probe, with the reason for each choice of half."""

from __future__ import annotations

from cograph_gui.drawing.figure import Figure
from cograph_gui.model.analysis import EMPTY
from cograph_gui.model.bisection import Bisection
from cograph_gui.model.session import Session
from cograph_gui.teaching.bisection_slides import Progress
from cograph_gui.ui.boards.board import Board
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.figure_view import FigureView


class BisectionBoard(Board):
    step = "probe"
    choice = "eigenvalue"

    def __init__(self, session: Session, bisection: Bisection) -> None:
        super().__init__(session)
        self._bisection = bisection
        self.view = FigureView("Bisection")
        self.setLayout(column(self.view))
        bisection.changed.connect(self.refresh)

    def advance(self, last_step: int | None = None) -> bool:
        return self._bisection.next()

    def retreat(self, first_step: int = 0) -> bool:
        return self._bisection.back()

    def choose(self, by: int) -> None:
        self._bisection.choose((self._bisection.index - 1 + by) % max(self._bisection.order, 1) + 1)

    def draw(self) -> None:
        it = self._bisection
        progress = Progress(it.order, it.index, it.probes[: it.shown], it.watched, it.answer)
        self.view.unit = self.unit
        self.view.show_figure(progress.figure if it.order else lambda *size: Figure(*size).message(EMPTY))
        self.view.setAccessibleDescription(" ".join(progress.words()))
