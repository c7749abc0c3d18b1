"""This engine against a dense eigensolver, on this machine, as n grows."""

from __future__ import annotations

from collections import deque

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from cograph_gui.drawing.figure import Point
from cograph_gui.drawing.figures.plot import plot
from cograph_gui.engine.errors import CographError
from cograph_gui.model.studies import race
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.controls import label, named, push
from cograph_gui.ui.widgets.figure_view import FigureView
from cograph_gui.ui.widgets.tool_window import ToolWindow

_QUESTION = (
    "How many eigenvalues of a random cograph lie above 1/3? The cotree gives the exact count in O(n). "
    "numpy.linalg.eigvalsh finds every eigenvalue, rounded, "
    "in O(n³). Neither is timed for building its input."
)


class Race(ToolWindow):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window, "race", "Race", 820, 560)
        self.times: dict[str, list[Point]] = {}
        self._arrived: deque[tuple[str, int, float]] = deque()
        self._plot = FigureView("Time against the number of vertices, on log-log axes")
        self._plot.show_message("Press Start to time both on this machine.")
        self._start = named(push("Start", self._run, default=True), "raceStart", "Start")
        self._timer = QTimer(self, interval=100)
        self._timer.timeout.connect(self._draw)
        self.lay_out(column(label(_QUESTION, "body", True), (self._plot, 1), spacing=10), self._start)

    def _run(self) -> None:
        self.times = {"exact count": [], "eigvalsh": []}
        self._arrived = arrived = deque[tuple[str, int, float]]()
        self._start.setEnabled(False)
        self._plot.show_message("Warming up…")
        self._timer.start()
        self.lane.start(lambda: race(lambda *result: arrived.append(result)), self._ended, self._ended)

    def _ended(self, problem: CographError | None) -> None:
        self._timer.stop()
        self._draw()
        self._start.setEnabled(True)
        if problem:
            self.complain(problem)

    def _draw(self) -> None:
        if not self._arrived:
            return
        while self._arrived:
            name, order, seconds = self._arrived.popleft()
            self.times[name].append((order, seconds))
        self._plot.show_figure(
            lambda width, height: plot(self.times, ("vertices", "seconds"), width, height, log=True)
        )
        for (order, ours), (_, theirs) in list(zip(*self.times.values(), strict=False))[-1:]:
            self.say(
                f"At {order:,} vertices, eigvalsh takes {theirs / ours:,.0f} times as long as the count."
            )
