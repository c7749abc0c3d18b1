"""The matrix A + xI, stepping through the row and column operations behind the playback."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QScrollArea, QWidget

from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.figures.matrix_figure import matrix_figure, still_matrix
from cograph_gui.engine.diagonalize.congruence import Congruence
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.numbers import Rational, short
from cograph_gui.model.session import Session
from cograph_gui.teaching.traces.trace import Trace
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import label, named, surface, tool
from cograph_gui.ui.widgets.figure_view import FigureView


def _operation(target: str, source: str, factor: Rational) -> str:
    times = "" if abs(factor) == 1 else f"{short(abs(factor))}·"
    return f"R({target}) {'−' if factor < 0 else '+'}= {times}R({source})"


class MatrixPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._congruence: Congruence | None = None
        self._trace: Trace | None = None
        self._done = self._since = 0
        self.view = FigureView("The matrix")
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setWidget(self.view)
        self._scroll.setAccessibleName("The matrix")
        self._caption = named(label(wrap=True), "matrixCaption", "Operation")
        self._caption.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._back = named(
            tool("‹", "Previous row operation", lambda: self._move(-1), "framed"),
            "matrixBack",
            "Previous operation",
        )
        self._next = named(
            tool("›", "Next row operation", lambda: self._move(1), "framed"), "matrixNext", "Next operation"
        )
        self.setLayout(
            column(
                (self._scroll, 1), row(self._back, (self._caption, 1), self._next, margins=(8, 4)), spacing=0
            )
        )
        named(surface(self), "matrixPanel", "Matrix")
        session.playback.changed.connect(self._follow)

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def still(self) -> Figure:
        if self._congruence is not None:
            return still_matrix(self._congruence, self._done, self._since)
        congruence = self._session.shown_trace().congruence()
        return still_matrix(congruence, *congruence.around_step(self._session.playback.position))

    def hideEvent(self, event: QHideEvent) -> None:
        self._trace = self._congruence = None

    def _follow(self) -> None:
        if not self.isVisible():
            return
        try:
            trace = self._session.shown_trace()
            if self._congruence is None or self._trace is not trace:
                self._trace, self._congruence = trace, trace.congruence()
            self._done, self._since = self._congruence.around_step(self._session.playback.position)
        except CographError as error:
            self._trace = self._congruence = None
            self.view.setMinimumSize(0, 0)
            self.view.show_message(str(error))
        self._refresh()

    def _move(self, by: int) -> None:
        """One operation at a time; the playback keeps to the step that it belongs to."""
        if self._congruence is not None:
            done = self._done + by
            self._session.playback.seek(self._congruence.operations[done - 1].step if done else 0)
            self._done, self._since = done, max(done - 1, 0)
            self._refresh()

    def _refresh(self) -> None:
        congruence, done, since = self._congruence, self._done, self._since
        self._back.setEnabled(congruence is not None and done > 0)
        self._next.setEnabled(congruence is not None and done < len(congruence.operations))
        if congruence is None:
            self._caption.clear()
            return
        least = matrix_figure(congruence, done, since)
        self.view.setMinimumSize(int(least.width), int(least.height))
        self.view.show_figure(lambda width, height: matrix_figure(congruence, done, since, width, height))
        names = congruence.names
        moves = [
            _operation(names[target][:12], names[source][:12], factor)
            for _, target, source, factor in congruence.operations[since:done]
        ]
        shown = "; ".join(moves if len(moves) < 3 else [moves[0], "…"])
        self._caption.setText(
            f"{shown}, and on columns" if moves else f"A + xI, with x = {short(congruence.x)}"
        )
