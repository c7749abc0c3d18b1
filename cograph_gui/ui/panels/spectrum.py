"""The spectrum: number line, table, bisection, polynomial, energy and invariants."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QPlainTextEdit, QStackedWidget, QTabBar, QWidget

from cograph_gui.engine.limits import MAX_DIGITS
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational, pretty, sign
from cograph_gui.engine.spectra.polynomial import factored_text
from cograph_gui.engine.spectra.spectrum import DEFAULT_PLACES, Spectrum
from cograph_gui.model.editor import Editor
from cograph_gui.model.session import Session
from cograph_gui.teaching.sentences import DENSE, spectrum_sentence, structure_sentence
from cograph_gui.ui.canvases.line_view import LineView
from cograph_gui.ui.panels.bisection import BisectionPage
from cograph_gui.ui.widgets.boxes import column, holder, row
from cograph_gui.ui.widgets.controls import label, named, spin, surface, tooltip
from cograph_gui.ui.widgets.table import Cell, Table

_UNFACTORED = (
    "The polynomial is too large to factor, so each row is a proved count of the eigenvalues in a bracket."
)


def _row(spectrum: Spectrum, index: int) -> Sequence[Cell]:
    value = spectrum.rows[index]
    text, form = value.value(spectrum.places), value.describe(spectrum.places)
    return (
        Cell(pretty(text if len(text) < 18 else "≈" + value.value(8).lstrip("≈")), text, sign(value.middle)),
        Cell(f"{value.multiplicity:,}", value.multiplicity),
        Cell(form[:200], form),
    )


class SpectrumPanel(QWidget):
    playback_wanted = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._editor = session, Editor(session)
        self.line = named(LineView(), "numberLine", "Number line")
        self.line.dragged.connect(self._drag)
        self.line.drag_cancelled.connect(self._editor.take_back)
        self._facts = named(label(wrap=True), "spectrumFacts", "Energy and invariants")
        self._facts.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._table = Table("Eigenvalues", ("value", "mult.", "exactly"), (132, 62, 0), pitch=20)
        self._table.setObjectName("spectrumTable")
        self._table.complained.connect(session.complained)
        self._table.selectionModel().selectionChanged.connect(self._choose)
        self.bisection = BisectionPage(session)
        self.bisection.bracket_shown.connect(
            lambda bracket: self.line.show_marks(replace(self.line.marks, bracket=bracket))
        )
        self.bisection.probe_opened.connect(self._open_probe)
        self._polynomial = named(
            QPlainTextEdit(readOnly=True, tabChangesFocus=True), "polynomialText", "Characteristic polynomial"
        )
        tabs, pages = (
            named(QTabBar(expanding=False, usesScrollButtons=False), "spectrumTabs", "Spectrum details"),
            QStackedWidget(),
        )
        for title, page in (
            ("Values", self._table),
            ("Bisection", self.bisection),
            ("Polynomial", self._polynomial),
        ):
            tabs.addTab(title)
            pages.addWidget(page)
        tabs.currentChanged.connect(pages.setCurrentIndex)
        digits = named(
            spin("Decimal places", 0, MAX_DIGITS, DEFAULT_PLACES, suffix=" digits"),
            "digitsBox",
            "Decimal places",
        )
        digits.valueChanged.connect(session.analysis.set_places)
        details = holder(column(row(tabs, None, digits), (pages, 1), spacing=2))
        self.setLayout(
            row(
                (column((self.line, 1), self._facts, spacing=2), 4), (details, 3), margins=(10, 6), spacing=14
            )
        )
        named(surface(self), "spectrumPanel", "Spectrum")
        session.changed.connect(self._show_marks)
        session.analysis.spectrum.changed.connect(self._refresh)
        session.analysis.structure.changed.connect(self._show_facts)
        self._refresh()

    def set_shown(self, shown: bool) -> None:
        self._session.analysis.spectrum.want(shown)

    def _refresh(self) -> None:
        result = self._session.analysis.spectrum
        spectrum = result.value
        self.line.show_spectrum(spectrum, result.problem or "Working out the spectrum…")
        if spectrum is None:
            self._table.show_rows(0)
            self._polynomial.clear()
        else:
            self._table.show_rows(len(spectrum.rows), lambda index: _row(spectrum, index))
            self._polynomial.setPlainText(
                _UNFACTORED if spectrum.factors is None else factored_text(spectrum.factors)
            )
        self._show_marks()
        self._choose()
        self._show_facts()

    def _show_facts(self) -> None:
        analysis = self._session.analysis
        spectrum, facts = analysis.spectrum.value, analysis.structure.value
        second = DENSE if not self._session.snapshot.has_tree else structure_sentence(facts) if facts else ""
        self._facts.setText(f"{spectrum_sentence(spectrum)}\n{second}" if spectrum else "")
        bounds = spectrum.energy_bounds() if spectrum and spectrum.matrix is Matrix.ADJACENCY else ""
        self._facts.setToolTip(tooltip(bounds and f"The energy is proved to lie in {bounds}."))

    def _show_marks(self) -> None:
        snapshot = self._session.snapshot
        point = -snapshot.x if snapshot.matrix is Matrix.ADJACENCY else None
        self.line.show_marks(replace(self.line.marks, point=point, interval=snapshot.interval))

    def _choose(self) -> None:
        chosen = next((rows.start for rows in self._table.selected_rows()), -1)
        if chosen >= 0 and self.line.spectrum:
            self.bisection.index.setValue(
                1 + sum(value.multiplicity for value in self.line.spectrum.rows[:chosen])
            )
        self.line.show_marks(replace(self.line.marks, chosen=chosen))

    def _drag(self, handle: str, value: Rational, token: object) -> None:
        if handle == "point":
            self._editor.set_x(-value, token)
        else:
            self._editor.move_end(handle, value, token)

    def _open_probe(self, point: Rational) -> None:
        if self._session.snapshot.matrix is not Matrix.ADJACENCY:
            self._session.complained.emit("The playback is for the adjacency matrix only.")
            return
        self._editor.set_x(-point)
        self.playback_wanted.emit()
