"""A family typed with parameters: its theorem, table and plots, and a slider that drives the main window."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QComboBox, QWidget

from cograph_gui.drawing.figure import Point
from cograph_gui.drawing.figures.plot import plot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.matrices import MATRICES
from cograph_gui.engine.numbers import pretty, to_float
from cograph_gui.engine.parametric.theorem import Theorem
from cograph_gui.engine.spectra.spectrum import certain_decimal
from cograph_gui.formats.notations.template import parameters_of
from cograph_gui.model.exploring.studies import Member, family_members, family_theorem
from cograph_gui.model.session import Session
from cograph_gui.model.work.jobs import QueryRunner
from cograph_gui.ui.explore.parameter_choice import ParameterChoice
from cograph_gui.ui.explore.theorem_card import TheoremCard
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import label, named, push, slider, spin
from cograph_gui.ui.widgets.field import Field
from cograph_gui.ui.widgets.figure_view import FigureView
from cograph_gui.ui.widgets.table import Cell, Table

_HEADERS = ("r", "order", "inertia", "energy", "borderenergetic", "integral", "spectrum")
_VERDICT = {True: "yes", False: "no", None: "unproved"}
_LISTED = 60
_SHORT_TEMPLATE = 40
"""Characters. A longer one, or one in three letters, can have a polynomial that takes long to factor."""
_PLOTS: dict[str, dict[str, Callable[[Member], Sequence[float]]]] = {
    "Spectrum": {"eigenvalues": lambda m: m.spectrum.positions[:: 1 + len(m.spectrum.rows) // _LISTED]},
    "Energy": {
        "energy": lambda m: [to_float(m.spectrum.energy[0])],
        "2n − 2": lambda m: [2 * m.spectrum.order - 2],
    },
    "Inertia": {
        "positive": lambda m: [m.inertia.positive],
        "negative": lambda m: [m.inertia.negative],
        "zero": lambda m: [m.inertia.zero],
    },
    "Order": {"order": lambda m: [m.spectrum.order]},
}


def _row(member: Member) -> Sequence[Cell]:
    spectrum = member.spectrum
    values = [
        (
            pretty(value.value(4)),
            value.describe(spectrum.places),
            f" ({value.multiplicity} times)" * (value.multiplicity > 1),
        )
        for value in spectrum.rows
    ]
    low, high = spectrum.energy
    return (
        Cell(str(member.r), member.r),
        Cell(f"{member.spectrum.order:,}", member.spectrum.order),
        Cell("({}, {}, {})".format(*member.inertia)),
        Cell(str(low), low)
        if low == high
        else Cell("≈" + certain_decimal(low, high, 4).lstrip("≈"), spectrum.energy_bounds()),
        Cell(_VERDICT[spectrum.borderenergetic]),
        Cell(_VERDICT[spectrum.integral]),
        Cell(
            ",  ".join(brief + times for brief, _, times in values[:_LISTED]),
            "; ".join(whole + times for _, whole, times in values),
        ),
    )


class Parametric(QWidget):
    said = Signal(str, str)  # the status, and its role

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._runner, self._proving, self._session = QueryRunner(self), QueryRunner(self), session
        self._members: list[Member] = []
        reason = named(label(role="error", wrap=True), "templateError", "Problem with the family")
        self._field = Field("templateEdit", "Expression with parameters", reason)
        self._field.committed.connect(self._compute)
        self._first = named(spin("First r", 0, 10**6, 1), "firstR", "First r")
        self._last = named(spin("Last r", 0, 10**6, 12), "lastR", "Last r")
        self._matrix = named(QComboBox(maxVisibleItems=len(MATRICES)), "familyMatrix", "Matrix")
        self._matrix.addItems([f"{matrix.label} matrix" for matrix in MATRICES])
        self._matrix.currentIndexChanged.connect(self._compute)
        self._parameters = ParameterChoice()
        self._parameters.changed.connect(self._compute)
        self._range = label("for r from")
        self._card = TheoremCard()
        self._card.said.connect(self.said)
        self._table = Table("Members", _HEADERS, (50, 64, 110, 96, 124, 72, 0))
        self._table.setObjectName("memberTable")
        self._table.complained.connect(lambda text: self.said.emit(text, "error"))
        self._table.activated.connect(lambda index: self._drive(self._members[index.row()].r))
        self._plot, self._kind = FigureView("Plot"), named(QComboBox(), "plotKind", "What to plot")
        self._kind.addItems(list(_PLOTS))
        self._kind.currentIndexChanged.connect(self._draw)
        self._slider = slider("familySlider", "r in the main window")
        self._slider.valueChanged.connect(self._drive)
        self._value = label(role="body")
        self._value.setMinimumWidth(60)
        for box in (self._first, self._last):
            box.valueChanged.connect(self._compute)
        entry = row((self._field, 1), self._matrix, self._range, self._first, label("to"), self._last)
        controls = row(
            label("Plot"), self._kind, 16, label("Show in the main window"), (self._slider, 1), self._value
        )
        self.setLayout(
            column(
                entry,
                reason,
                self._card,
                self._parameters,
                (self._table, 1),
                (self._plot, 1),
                controls,
                spacing=8,
            )
        )
        self.buttons = self._card.button, push("Save as CSV…", self._table.save)

    def show_template(self, template: str) -> None:
        self._field.setModified(False)
        self._field.show_value(template)
        self._compute()

    def invite(self) -> None:
        self._field.setFocus()
        self._field.selectAll()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self._runner.abandon()
            self._proving.abandon()

    def _compute(self) -> None:
        template, first, last = self._field.text(), self._first.value(), self._last.value()
        matrix = MATRICES[self._matrix.currentIndex()]
        with suppress(CographError):  # the table reports it
            self._parameters.offer(parameters_of(template), first)
        letter, fixed = self._parameters.running, self._parameters.fixed
        small = len(template) <= _SHORT_TEMPLATE and len(fixed) < 2
        self._range.setText(f"for {letter} from")

        def done(members: list[Member]) -> None:
            self._members, self._template = members, template
            self._field.show_value(template)
            self._table.model().headers = letter, *_HEADERS[1:]  # type: ignore[attr-defined]
            self._table.show_rows(len(members), lambda index: _row(members[index]))
            self._slider.blockSignals(True)
            self._slider.setRange(first, last)
            self._slider.blockSignals(False)
            passed = sum(member.spectrum.borderenergetic is True for member in members)
            self.said.emit(f"Borderenergetic: {passed:,} of these {len(members):,} members.", "plain")
            self._dim(False)
            self._draw()

        def proved(outcome: Theorem | str) -> None:
            self._card.show_outcome("" if isinstance(outcome, str) and self._field.invalid else outcome)

        def failed(error: CographError) -> None:
            self._field.refuse(error)
            self.said.emit("", "plain")

        self._dim(True)
        self._runner.start(
            lambda: family_members(template, first, last, matrix, fixed), done, failed, now=small
        )
        self._card.show_outcome("")
        self._proving.start(lambda: family_theorem(template, first, matrix), proved, failed, now=small)

    def _dim(self, dimmed: bool) -> None:
        for part in (self._table, self._plot, self._slider):
            part.setEnabled(not dimmed)

    def _draw(self) -> None:
        kind, r, letter = self._kind.currentText(), self._slider.value(), self._parameters.running
        series: dict[str, list[Point]] = {
            name: [(member.r, y) for member in self._members for y in values(member)]
            for name, values in _PLOTS[kind].items()
            if name != "2n − 2" or not self._matrix.currentIndex()  # Kn has another energy in other matrices
        }
        self._value.setText(f"{letter} = {r}")
        self._plot.show_figure(
            lambda width, height: plot(
                series, (letter, kind), width, height, joined=kind != "Spectrum", cursor=r
            )
        )

    def _drive(self, r: int) -> None:
        if r != self._slider.value():
            self._slider.setValue(r)
            return
        index, shown = r - self._members[0].r, self._session.snapshot
        matrix = MATRICES[self._matrix.currentIndex()] if self._matrix.currentIndex() else shown.matrix
        values = sorted({self._parameters.running: r, **self._parameters.fixed}.items())
        where = ", ".join(f"{letter} = {value}" for letter, value in values)
        snapshot = replace(self._members[index].graph, x=shown.x, interval=shown.interval, matrix=matrix)
        self._session.open(snapshot, f"{self._template[:30]} at {where}", example=True)
        self._table.selectRow(index)
        self._draw()
