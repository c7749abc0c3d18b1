"""The algorithm as text with the current line lit, beside how little work it has done."""

from __future__ import annotations

from cograph_gui.model.session import Session
from cograph_gui.teaching.pseudocode import algorithm_figure
from cograph_gui.ui.boards.board import Board
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.figure_view import FittedView


class AlgorithmBoard(Board):
    """A step is two presses: the line that takes its pair, and then the line of its case."""

    step = "line"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._playback = session.playback
        self.view = FittedView("The algorithm", 8)
        self.setLayout(column(self.view))
        self._playback.changed.connect(self.refresh)

    def advance(self, last_step: int | None = None) -> bool:
        playback = self._playback
        if playback.held or playback.position >= (
            playback.length if last_step is None else min(last_step, playback.length)
        ):
            return playback.forward(last_step)
        playback.hold()
        return True

    def retreat(self, first_step: int = 0) -> bool:
        held = self._playback.held
        if (moved := self._playback.backward(first_step)) and not held:
            self._playback.hold()
        return moved

    def draw(self) -> None:
        if (trace := self._playback.trace) is None:
            self.view.show_message(self.session.analysis.trace.problem or "Working out the steps…")
            return
        self.view.show_fixed(figure := algorithm_figure(trace, self._playback.position, self._playback.held))
        self.view.setAccessibleDescription(" ".join(label.text for label in figure.labels()))
