"""What the spectrum panel shows: number line, table, bisection, polynomial, energy and invariants."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QPlainTextEdit, QScrollArea, QStackedWidget, QTabBar, QWidget

from cograph_gui.drawing.typeset.notation import joined, prose, tex
from cograph_gui.engine.limits import MAX_DIGITS
from cograph_gui.engine.numbers import Rational, pretty
from cograph_gui.engine.spectra.polynomial import factored_text
from cograph_gui.engine.spectra.sides import Sides
from cograph_gui.engine.spectra.spectrum import Spectrum
from cograph_gui.model.bisection import Bisection
from cograph_gui.model.editor import Editor
from cograph_gui.model.session import Session
from cograph_gui.teaching.closed_forms import ClosedForms
from cograph_gui.teaching.glossary import explained
from cograph_gui.teaching.sentences import spectrum_sentence, structure_sentence
from cograph_gui.ui.canvases.line_view import LineView
from cograph_gui.ui.panels.bisection import BisectionPage
from cograph_gui.ui.widgets.boxes import column, holder, row
from cograph_gui.ui.widgets.controls import enlarge_button, label, named, show_text, spin, surface, tooltip
from cograph_gui.ui.widgets.table import Cell, RowMaker, Table
from cograph_gui.ui.widgets.terms import explain_terms
from cograph_gui.ui.widgets.typeset_label import TypesetLabel

_VALUE_ROOM = 14
"""The characters that fit the column of values."""
_UNFACTORED = (
    "The polynomial is too large to factor. Each row under Values gives a narrow range, "
    "and the exact number of eigenvalues in it."
)


def _row(spectrum: Spectrum, forms: ClosedForms, index: int, side: int | None) -> Sequence[Cell]:
    value = spectrum.rows[index]
    text = value.value(spectrum.places)
    whole, point, _ = text.partition(".")
    if point and len(text) > _VALUE_ROOM:
        shown = "≈" + value.value(max(0, _VALUE_ROOM - 2 - len(whole))).lstrip("≈")
    else:
        shown = text
    return (
        Cell(pretty(shown), text, side),
        Cell(f"{value.multiplicity:,}", value.multiplicity),
        Cell(forms.describe(value), value.describe(spectrum.places)),
    )


class SpectrumContents(QWidget):
    playback_wanted = Signal()
    stage_wanted = Signal(str)

    def __init__(self, session: Session, bisection: Bisection, line: LineView) -> None:
        super().__init__()
        self._session, self._editor = session, Editor(session)
        self.line = line
        self._listed: tuple[Spectrum, ClosedForms] | None = None
        self._gestures = f"Click an eigenvalue for its eigenvectors. {self.line.toolTip()}"
        self._names = named(TypesetLabel("name"), "spectrumNames", "Polynomials that are named")
        self._facts = named(label(wrap=True), "spectrumFacts", "Energy and invariants")
        self._facts.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        explain_terms(self._facts)
        terms = named(label(role="muted", wrap=True), "spectrumTerms", "What these words mean")
        terms.setText("\n".join(map(explained, ("Borderenergetic", "Integral"))))
        facts = QScrollArea(widgetResizable=True)
        facts.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        facts.setWidget(surface(holder(column(self._facts, terms, None, margins=(10, 8)))))
        self._table = Table("Eigenvalues", ("value", "times", "exactly"), (126, 50, 0), pitch=20)
        self._table.typeset(2)
        self._table.setObjectName("spectrumTable")
        self._table.complained.connect(session.complained)
        self._table.selectionModel().selectionChanged.connect(self._choose)
        self.bisection = BisectionPage(session, bisection)
        self.bisection.bracket_shown.connect(
            lambda bracket: self.line.show_marks(replace(self.line.marks, bracket=bracket))
        )
        self.bisection.probe_opened.connect(self._open_probe)
        self.bisection.refresh()
        self._polynomial = named(
            QPlainTextEdit(readOnly=True, tabChangesFocus=True), "polynomialText", "Characteristic polynomial"
        )
        self._determinant = named(TypesetLabel("name"), "polynomialLabel", "What the polynomial is")
        tabs, pages = (
            named(QTabBar(expanding=False, usesScrollButtons=False), "spectrumTabs", "Spectrum details"),
            QStackedWidget(),
        )
        for title, page in (
            ("Values", self._table),
            ("Bisection", self.bisection),
            ("Polynomial", holder(column(self._determinant, (self._polynomial, 1), spacing=2))),
            ("Energy and more", facts),
        ):
            tabs.addTab(title)
            pages.addWidget(page)
        tabs.currentChanged.connect(pages.setCurrentIndex)
        digits = named(
            spin("Decimal places", 0, MAX_DIGITS, session.analysis.places, suffix=" digits"),
            "digitsBox",
            "Decimal places",
        )
        digits.valueChanged.connect(session.analysis.set_places)
        enlarge = enlarge_button(
            "enlargeSpectrum",
            lambda: self.stage_wanted.emit("bisection" if self.bisection.isVisible() else "spectrum"),
        )
        details = holder(column(row(tabs, None), (pages, 1), spacing=2))
        above = row((self.line, 4), (details, 3), spacing=14)
        foot = row((self._names, 1000), None, digits, enlarge)
        self.setLayout(column((above, 1), foot, margins=(10, 4), spacing=2))
        session.analysis.spectrum.changed.connect(self._refresh)
        session.analysis.signs.changed.connect(self._recolour)
        session.eigenvectors.changed.connect(self._follow_eigenvectors)
        self.line.picked.connect(self._pick)
        session.analysis.structure.changed.connect(self._show_facts)
        self._refresh()

    def _refresh(self) -> None:
        spectrum = self._session.analysis.spectrum.value
        self._determinant.setHidden(spectrum is None or spectrum.factors is None)
        if spectrum is None:
            self._listed = None
            self._table.show_rows(0)
            self._polynomial.clear()
            self._names.hide()
        else:
            forms = ClosedForms(spectrum)
            self._listed = spectrum, forms
            self._table.set_headers(("value", "times" if spectrum.has_multiplicities else "count", "exactly"))
            self._table.set_pitch(34 if forms.has_surds else 20)
            self._table.show_rows(len(spectrum.rows), self._rows(spectrum, forms))
            show_text(self._names, joined(",   ", forms.definitions(2)))
            self._determinant.setText(prose("det$(xI - #m) =$", m=tex(spectrum.matrix.symbol)))
            self._polynomial.setPlainText(
                _UNFACTORED if spectrum.factors is None else factored_text(spectrum.factors)
            )
        self._choose()
        self._show_facts()
        terms = ["Induced path"] if self._session.snapshot.p4 else []
        self.line.setToolTip(tooltip(f"{self._gestures}\n\n{explained(*terms)}".strip()))

    def _rows(self, spectrum: Spectrum, forms: ClosedForms) -> RowMaker:
        sides, last = (
            Sides(spectrum, -self._session.snapshot.x, self._session.analysis.signs.value),
            len(spectrum.rows) - 1,
        )
        return lambda index: _row(spectrum, forms, last - index, sides[last - index])

    def _recolour(self) -> None:
        """The values take the colours of the signs at the point. A new spectrum may be yet to come."""
        if self._listed is not None:
            self._table.remake_rows(self._rows(*self._listed))

    def _flipped(self, index: int) -> int:
        """From a row of the table, which has the largest first, to that of the spectrum, or back."""
        return self._table.model().rowCount() - 1 - index

    def _show_facts(self) -> None:
        """Show the matrix's energy and the like, and under them the graph's invariants."""
        analysis = self._session.analysis
        spectrum, facts = analysis.spectrum.value, analysis.structure.value
        second = structure_sentence(facts, self._session.snapshot.matrix) if facts else ""
        parts = list(filter(None, (spectrum_sentence(spectrum), second))) if spectrum else []
        lines = "\n\n".join(parts).replace(" · ", "\n", 1).replace(" · largest c", "\nlargest c")
        self._facts.setText(lines)
        bounds = spectrum.energy_bounds() if spectrum and spectrum.energy[0] != spectrum.energy[1] else ""
        self._facts.setToolTip(tooltip(bounds and f"The energy is proved to lie in {bounds}."))

    def _choose(self) -> None:
        chosen = next((self._flipped(rows.start) for rows in self._table.selected_rows()), -1)
        if chosen >= 0 and self.line.spectrum:
            self.bisection.index.setValue(
                1 + sum(value.multiplicity for value in self.line.spectrum.rows[:chosen])
            )
        self.line.show_marks(replace(self.line.marks, chosen=chosen))
        self._session.eigenvectors.choose(chosen)

    def _follow_eigenvectors(self) -> None:
        if self._session.eigenvectors.row < 0:
            self._table.clearSelection()

    def _pick(self, index: int) -> None:
        """Select the clicked eigenvalue. Clicking it again, or an empty place, clears the selection."""
        if index in (-1, self.line.marks.chosen):
            self._table.clearSelection()
        else:
            self._table.selectRow(self._flipped(index))

    def _open_probe(self, point: Rational) -> None:
        self._editor.set_x(-point)
        self.playback_wanted.emit()
