"""The number line, with what its handles count above it and the exact values below."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtGui import QHideEvent, QShowEvent

from cograph_gui.drawing.figure import CENTRE, LEFT, RIGHT, Figure, Math
from cograph_gui.drawing.figures.value_list import Entry, value_list
from cograph_gui.drawing.theme import MARGIN
from cograph_gui.drawing.typeset.formula import Symbol, formula_of
from cograph_gui.drawing.typeset.notation import joined, prose
from cograph_gui.engine.numbers import Rational, counted, pretty, sign
from cograph_gui.engine.spectra.spectrum import Eigenvalue, Spectrum
from cograph_gui.model.editor import Editor
from cograph_gui.model.session import Session
from cograph_gui.teaching.closed_forms import ClosedForms
from cograph_gui.teaching.sentences import meaning, span, spectrum_sentence
from cograph_gui.ui.boards.board import Board
from cograph_gui.ui.canvases.line_view import LineView
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.figure_view import FigureView

_AT_EACH_END = 20


class SessionLine(LineView):
    """The number line of the current document, whose handles edit it."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._editor = session, Editor(session)
        self.dragged.connect(self._drag)
        self.drag_cancelled.connect(self._editor.take_back)
        session.changed.connect(self._follow_marks)
        session.analysis.spectrum.changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        result = self._session.analysis.spectrum
        self.show_spectrum(result.value, result.problem or "Working out the spectrum…")
        self._follow_marks()

    def _follow_marks(self) -> None:
        snapshot = self._session.snapshot
        self.show_marks(replace(self.marks, point=-snapshot.x, interval=snapshot.interval))

    def _drag(self, handle: str, value: Rational, token: object) -> None:
        if handle == "point":
            self._editor.set_x(-value, token)
        else:
            self._editor.move_end(handle, value, token)


def _entry(forms: ClosedForms, value: Eigenvalue, places: int) -> Entry:
    formula, digits = forms.formula(value), "≈" + pretty(value.value(min(places, 4)).lstrip("≈"))
    notes = [f"×{value.multiplicity:,}"] if value.multiplicity > 1 or value.low == value.high else []
    if value.low != value.high and value.factor is not None:
        notes.insert(0, forms.describe(value) if formula is None else digits)
    return Entry(formula or Symbol(digits), joined(", ", notes), sign(value.middle))


def _values(spectrum: Spectrum, width: float, tall: bool) -> Figure:
    forms, rows, room = ClosedForms(spectrum), spectrum.rows, width - 2 * MARGIN
    ends = rows if len(rows) <= 2 * _AT_EACH_END else rows[:_AT_EACH_END] + rows[-_AT_EACH_END:]
    listed = value_list([_entry(forms, value, spectrum.places) for value in ends], len(rows), room, 2 + tall)
    figure = Figure(width, listed.height)
    figure.embed(listed, (width - listed.width) / 2, 0)
    if definitions := forms.definitions(3 if tall else 2):
        figure.height = figure.paragraph(
            width / 2, figure.height, room, joined(",   ", definitions), "name", CENTRE
        )
    figure.height = (
        figure.paragraph(width / 2, figure.height + 2, room, spectrum_sentence(spectrum), "note", CENTRE) + 4
    )
    return figure


class SpectrumBoard(Board):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.counts, self.line, self.values = (
            FigureView("Counts"),
            SessionLine(session),
            FigureView("Eigenvalues"),
        )
        self.setLayout(column(self.counts, (self.line, 1), self.values, spacing=0))
        analysis = session.analysis
        for result in (analysis.spectrum, analysis.signs, analysis.count):
            result.changed.connect(self.refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self.session.analysis.spectrum.watch(self, True)
        super().showEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        self.session.analysis.spectrum.watch(self, False)

    def _counts(self, width: float) -> Figure:
        snapshot, analysis, figure = self.session.snapshot, self.session.analysis, Figure(width, 40)
        if (count := analysis.count.value) is not None:
            text = prose(f"{counted(count, 'eigenvalue')} in #span", span=span(snapshot.interval))
            figure.place(Math(width - MARGIN, 22, formula_of(text), "body", RIGHT))
        if analysis.signs.value:
            signs = formula_of(meaning(analysis.signs.value, snapshot.x))
            figure.place(*(Math(MARGIN, 22, signs, style, LEFT) for style in ("body", "small name")))
        return figure

    def draw(self) -> None:
        spectrum, unit = self.session.analysis.spectrum.value, self.unit
        width = self.width() / unit
        values = _values(spectrum, width, self.height() / unit > 400) if spectrum else Figure(width, 0)
        for view, figure in ((self.counts, self._counts(width)), (self.values, values)):
            view.unit = unit
            view.setFixedHeight(round(figure.height * unit))
            view.show_figure(lambda *_, figure=figure: figure)  # type: ignore[misc]
            view.setAccessibleDescription("; ".join(label.text for label in figure.labels()))
        self.line.unit = unit
        self.line.redraw()
