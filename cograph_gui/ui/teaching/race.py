"""This engine against a dense eigensolver, on this machine, as n grows."""

from __future__ import annotations

import math
from collections import deque
from functools import partial

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QWidget

from cograph_gui.drawing.figure import Figure, Point
from cograph_gui.drawing.figures.plot import plot
from cograph_gui.drawing.theme import MARGIN
from cograph_gui.engine.errors import CographError
from cograph_gui.model.exploring.studies import race
from cograph_gui.model.session import Session
from cograph_gui.model.work.effort import Relay
from cograph_gui.model.work.jobs import QueryRunner
from cograph_gui.ui.boards.board import Board
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.controls import label, named, push
from cograph_gui.ui.widgets.figure_view import FigureView
from cograph_gui.ui.widgets.tool_window import ToolWindow

_LARGEST_TREE = 1_100_000
_QUESTION = (
    "How many eigenvalues of a random cograph lie above 1/3? The cotree gives the exact count in O(n). "
    "numpy.linalg.eigvalsh finds every eigenvalue, rounded, "
    "in O(n³). Neither is timed for building its input."
)


class _Track(FigureView):
    """The plot, which fills as the race is run."""

    said = Signal(str)
    ended = Signal(object)

    def __init__(self, invitation: str) -> None:
        super().__init__("Time against the number of vertices, on log-log axes")
        self.times: dict[str, list[Point]] = {}
        self._arrived: deque[tuple[str, int, float]] = deque()
        self._runner, self._timer = QueryRunner(self), QTimer(self, interval=100)
        self._timer.timeout.connect(self._take_results)
        self.show_message(invitation)

    def start(self) -> None:
        if not self._runner.busy:
            self.times = {"exact count": [], "eigvalsh": []}
            self._arrived = arrived = deque[tuple[str, int, float]]()
            self.show_message("Warming up…")
            self._timer.start()
            measured = Relay(lambda *result: arrived.append(result))
            self._runner.start(partial(race, measured, _LARGEST_TREE), self._end, self._end)

    def _end(self, problem: CographError | None) -> None:
        self._timer.stop()
        self._take_results()
        self.ended.emit(problem)

    def _take_results(self) -> None:
        if not self._arrived:
            return
        while self._arrived:
            name, order, seconds = self._arrived.popleft()
            self.times[name].append((order, seconds))
        self.show_figure(
            lambda width, height: plot(self.times, ("vertices", "seconds"), width, height, log=True)
        )
        for (order, ours), (_, theirs) in list(zip(*self.times.values(), strict=False))[-1:]:
            self.said.emit(
                f"At {order:,} vertices, eigvalsh takes {theirs / ours:,.0f} times as long as the count."
            )


class Race(ToolWindow):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window, "race", "Race", 820, 560)
        self._track = _Track("Press Start to time both on this machine.")
        self._track.said.connect(self.say)
        self._track.ended.connect(self._ended)
        self._start = named(push("Start", self._run, default=True), "raceStart", "Start")
        self.lay_out(column(label(_QUESTION, "body", True), (self._track, 1), spacing=10), self._start)

    @property
    def times(self) -> dict[str, list[Point]]:
        return self._track.times

    def _run(self) -> None:
        self._start.setEnabled(False)
        self._track.start()

    def _ended(self, problem: CographError | None) -> None:
        self._start.setEnabled(True)
        if problem:
            self.complain(problem)


class RaceBoard(Board):
    """The race in a presentation, where the clicker starts it."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.words, self.track = FigureView("The race"), _Track("Press → to time both on this machine.")
        self._result = ""
        self.track.said.connect(self._tell)
        self.track.ended.connect(self._ended)
        self.setLayout(column(self.words, (self.track, 1), spacing=0))

    def advance(self, last_step: int | None = None) -> bool:
        """In a lesson, which gives a `last_step`, it runs once, and the next press goes on."""
        if last_step is not None and self.track.times:
            return False
        self.track.start()
        return True

    def _ended(self, problem: CographError | None) -> None:
        if problem:
            self._tell(str(problem))

    def _tell(self, result: str) -> None:
        self._result = result
        self.refresh()

    def draw(self) -> None:
        self.words.unit = self.track.unit = self.unit
        figure = Figure(self.width() / self.unit, 0)
        room = figure.width - 2 * MARGIN
        top = figure.paragraph(MARGIN, 10, room, _QUESTION, "body")
        figure.height = figure.paragraph(MARGIN, top + 4, room, self._result, "heading")
        self.words.setFixedHeight(math.ceil(figure.height * self.unit))
        self.words.show_figure(lambda *_: figure)
        self.track.redraw()
