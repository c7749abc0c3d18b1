"""What a clicker's two buttons do in a presentation."""

from __future__ import annotations

from cograph_gui.model.lessons import Lessons
from cograph_gui.model.session import Session
from cograph_gui.teaching.lessons import neighbour
from cograph_gui.ui.boards.board import Board


class Clicker:
    """Turns a clicker's forward and back into steps of the current view.

    In a lesson it steps as far as the page asks, then turns the page, and after the last opens the next
    lesson. A `board` of None stands for the cotree and the graph.

    A `board` of None stands for the cotree and the graph.
    """

    def __init__(self, session: Session, lessons: Lessons) -> None:
        self._playback, self._lessons = session.playback, lessons

    def forward(self, board: Board | None) -> str:
        """Returns a remark for the lecturer, if there is one."""
        reading = self._lessons.current
        last = reading.page.last_step if reading else None
        stepped = board.advance(last) if board else self._playback.forward(last)
        if stepped or reading is None or self._lessons.reveal(1) or self._lessons.carry_out():
            return ""
        if not reading.at_end:
            self._lessons.turn(1)
        elif path := neighbour(reading.path, 1):
            self._lessons.open(path)
        else:
            return "That was the last page. Esc leaves."
        return ""

    def back(self, board: Board | None) -> None:
        reading = self._lessons.current
        first = reading.page.step if reading else 0
        stepped = board.retreat(first) if board else self._playback.backward(first)
        if stepped or reading is None or self._lessons.take_back() or self._lessons.reveal(-1):
            return
        if reading.index:
            self._lessons.turn(-1)
        elif path := neighbour(reading.path, -1):
            self._lessons.open(path, from_end=True)
