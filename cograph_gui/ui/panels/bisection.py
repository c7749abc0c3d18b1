"""Bisection on one eigenvalue, probe by probe."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from cograph_gui.engine.numbers import decimal, pretty, short, typed
from cograph_gui.engine.spectra.bisection import Probe, bisect
from cograph_gui.model.jobs import Lane
from cograph_gui.model.session import Session
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import named, spin, tool
from cograph_gui.ui.widgets.table import Cell, Table

_WATCHED = 12
"""Probes that appear one at a time; the rest come at once."""


class BisectionPage(QWidget):
    bracket_shown = Signal(object)
    probe_opened = Signal(object)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._lane = session, Lane(self)
        self.animated = True
        self._probes: list[Probe] = []
        self._answer = ""
        self.index = named(
            spin("Which eigenvalue, from the smallest", 1, 1, 1, "no. "), "bisectionIndex", "Which eigenvalue"
        )
        self._result = named(
            QLineEdit(readOnly=True, frame=False, maxLength=20_000), "bisectionResult", "Result"
        )
        self._table = Table("Probes", ("probe", "below", "equal", "above"), (0, 64, 56, 64), pitch=20)
        self._table.setObjectName("bisectionTable")
        self._table.setToolTip("Double-click a probe to open it in the playback")
        self._table.complained.connect(session.complained)
        self._table.selectionModel().selectionChanged.connect(self._show_bracket)
        self._table.activated.connect(lambda index: self.probe_opened.emit(self._probes[index.row()].point))
        self._timer = QTimer(self, interval=450)
        self._timer.timeout.connect(self._reveal)
        start = named(
            tool("Bisect", "Halve a bracket on this eigenvalue", self._start, "framed"),
            "bisectionStart",
            "Bisect",
        )
        self.setLayout(column(row(self.index, start, (self._result, 1)), (self._table, 1), spacing=2))
        session.analysis.spectrum.changed.connect(self._reset)

    def _reset(self) -> None:
        self._lane.abandon()
        self._timer.stop()
        self._probes = []
        self._table.show_rows(0)
        self._result.clear()
        self.index.setMaximum(max(1, self._session.snapshot.content.order))
        self.bracket_shown.emit(None)

    def _start(self) -> None:
        self._reset()
        get_solver, index, places = (
            self._session.analysis.solver(),
            self.index.value(),
            self._session.analysis.places,
        )

        def work() -> tuple[list[Probe], str]:
            solver = get_solver()
            probes = list(bisect(solver.count, solver.order, index, places))
            low, high = probes[-1][2:]
            return (
                probes,
                f"= {pretty(typed(low))}"
                if low == high
                else f"≈ {pretty(decimal((low + high) / 2, places))}",
            )

        self._lane.start(work, self._found, lambda error: self._session.complained.emit(str(error)))

    def _row(self, index: int) -> Sequence[Cell]:
        point, counts, _, _ = self._probes[index]
        text = (
            short(point, 19)
            if point.q < 1024
            else "≈" + pretty(decimal(point, min(14, point.q.bit_length() // 3)))
        )
        return Cell(text, point), *(Cell(f"{count:,}", count) for count in counts)

    def _found(self, found: tuple[list[Probe], str]) -> None:
        self._probes, self._answer = found
        self._table.show_rows(0, self._row)
        self._timer.start()
        self._reveal()

    def _reveal(self) -> None:
        shown = self._table.model().rowCount() + 1
        if shown > _WATCHED or not self.animated:
            shown = len(self._probes)
        self._table.grow_to(shown)
        self._table.selectRow(shown - 1)
        if shown == len(self._probes):
            self._timer.stop()
            self._result.setText(f"λ {self._answer}")
            self._result.setCursorPosition(0)

    def _show_bracket(self) -> None:
        for rows in self._table.selected_rows()[:1]:
            self.bracket_shown.emit(self._probes[rows.start][2:])
