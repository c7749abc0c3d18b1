"""The current step derived on a small block matrix, one row operation to a press."""

from __future__ import annotations

from cograph_gui.model.session import Session
from cograph_gui.teaching.why.slides import spoken, whole_slide
from cograph_gui.ui.boards.board import Board
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.figure_view import FittedView


class WhyBoard(Board):
    step = "operation"
    switch = "This step's numbers"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._why = session.why
        self.view = FittedView("Why the step is right", 8)
        self.setLayout(column(self.view))
        self._why.changed.connect(self.refresh)

    def advance(self, last_step: int | None = None) -> bool:
        return self._why.next(last_step)

    def retreat(self, first_step: int = 0) -> bool:
        return self._why.back(first_step)

    @property
    def switched_on(self) -> bool:
        return self._why.numbers

    def flip(self) -> None:
        self._why.set_numbers(not self._why.numbers)

    def draw(self) -> None:
        self.flipped.emit(self._why.numbers)
        if slides := self._why.slides():
            self.view.show_fixed(whole_slide(slides, self._why.index))
            self.view.setAccessibleDescription(spoken(slides[self._why.index]))
        else:
            self.view.show_message(self.session.analysis.trace.problem or "Working out the steps…")
