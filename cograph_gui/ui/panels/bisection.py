"""Bisection on one eigenvalue, probe by probe."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from cograph_gui.drawing.figures.bisection_figure import probe_formula
from cograph_gui.drawing.typeset.notation import alone
from cograph_gui.engine.spectra.bisection import Probe
from cograph_gui.model.bisection import Bisection
from cograph_gui.model.session import Session
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import named, spin, tool
from cograph_gui.ui.widgets.table import Cell, Table


def _row(probe: Probe) -> Sequence[Cell]:
    return Cell(alone(probe_formula(probe.point)), probe.point), *(Cell(f"{n:,}", n) for n in probe.counts)


class BisectionPage(QWidget):
    bracket_shown = Signal(object)
    probe_opened = Signal(object)

    def __init__(self, session: Session, bisection: Bisection) -> None:
        super().__init__()
        self._bisection, self.animated = bisection, True
        self._probes: list[Probe] = []
        self.index = named(
            spin("Which eigenvalue, from the smallest", 1, 1, 1, "no. "), "bisectionIndex", "Which eigenvalue"
        )
        self._result = named(
            QLineEdit(readOnly=True, frame=False, maxLength=20_000), "bisectionResult", "Result"
        )
        self._table = Table("Probes", ("probe", "below", "equal", "above"), (0, 64, 56, 64), pitch=26)
        self._table.typeset(0)
        self._table.setObjectName("bisectionTable")
        self._table.setToolTip("Double-click a probe to open it in the playback")
        self._table.complained.connect(session.complained)
        self._table.selectionModel().selectionChanged.connect(self._show_bracket)
        self._table.activated.connect(lambda index: self.probe_opened.emit(self._probes[index.row()].point))
        self.index.valueChanged.connect(self._choose)
        start = named(
            tool(
                "Bisect",
                "Halve a bracket on this eigenvalue",
                lambda: bisection.play(self.animated),
                "framed",
            ),
            "bisectionStart",
            "Bisect",
        )
        self.setLayout(column(row(self.index, start, (self._result, 1)), (self._table, 1), spacing=2))
        bisection.changed.connect(self.refresh)

    def _choose(self, index: int) -> None:
        if index != self._bisection.index:
            self._bisection.choose(index)

    def refresh(self) -> None:
        """Show the bisection as far as it has come."""
        bisection = self._bisection
        with QSignalBlocker(self.index):
            self.index.setMaximum(max(1, bisection.order))
            self.index.setValue(bisection.index)
        if (
            probes := bisection.probes
        ) is not self._probes or bisection.shown < self._table.model().rowCount():
            self._probes = probes
            self._table.show_rows(0, lambda index: _row(probes[index]))
            self.bracket_shown.emit(None)
        self._table.grow_to(bisection.shown)
        self._table.selectRow(bisection.shown - 1)
        self._result.setText(bisection.answer and f"λ {bisection.answer}")
        self._result.setCursorPosition(0)

    def _show_bracket(self) -> None:
        for rows in self._table.selected_rows()[:1]:
            self.bracket_shown.emit(self._probes[rows.start][2:])
