"""The number line, with what its handles count above it and the exact values below."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QEasingCurve, QVariantAnimation
from PySide6.QtGui import QHideEvent, QShowEvent

from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.figures.number_line import Window, number_line, whole
from cograph_gui.engine.numbers import Rational, from_float
from cograph_gui.engine.spectra.spectrum import Spectrum
from cograph_gui.model.editor import Editor
from cograph_gui.model.session import Session
from cograph_gui.teaching.line_slides import counts_figure, marks_of, values_figure
from cograph_gui.ui.boards.board import Board
from cograph_gui.ui.canvases.line_view import LineView
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.figure_view import FigureView

_SLIDE_MS = 600


class SessionLine(LineView):
    """The number line of the current document, whose handles edit it. A change of x slides the spectrum."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._editor = session, Editor(session)
        self.motion = QVariantAnimation(self, startValue=0.0, endValue=1.0, duration=_SLIDE_MS)
        self.motion.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self.motion.valueChanged.connect(self.redraw)
        self.motion.finished.connect(self.redraw)
        self._from = 0.0, self.stretch
        self.dragged.connect(self._drag)
        self.drag_cancelled.connect(self._editor.take_back)
        analysis, line = session.analysis, session.line
        for signal in (session.changed, analysis.signs.changed, line.changed, line.presented):
            signal.connect(self._follow_marks)
        session.switched.connect(self.motion.stop)
        analysis.spectrum.changed.connect(self._follow)
        self._follow()

    def _moment(self) -> tuple[float, Window]:
        """The shift and the visible range of the line, at this point of the sliding animation."""
        shift, (old_shift, old) = self.marks.shift or 0.0, self._from
        if self.motion.state() != QVariantAnimation.State.Running:
            return shift, self.stretch
        done, new = self.motion.currentValue(), self.stretch
        ends = (a + done * (b - a) for a, b in zip(old, new, strict=True))
        return old_shift + done * (shift - old_shift), Window(*ends)

    def _picture(self, spectrum: Spectrum, width: float, height: float) -> Figure:
        marks, (shift, stretch) = self.marks, self._moment()
        if marks.shift is not None and shift != marks.shift:  # each changes colour as it passes 0
            marks = replace(marks, shift=shift, point=-from_float(shift), signs=None)
        return number_line(spectrum, stretch, width, height, marks)

    def still(self) -> Figure:
        self.motion.stop()
        self.redraw()
        return self.figure()

    def _follow(self) -> None:
        result = self._session.analysis.spectrum
        self.show_spectrum(result.value, result.problem or "Working out the spectrum…")
        self._follow_marks()
        self.motion.stop()

    def _follow_marks(self) -> None:
        session, line, old, start = self._session, self._session.line, self.marks, self._moment()
        former = line.dots.former if line.compares and line.dots else None
        marks = marks_of(session.snapshot, line.parts, session.analysis.signs.value, former)
        self.show_marks(replace(marks, bracket=old.bracket, chosen=old.chosen))
        if self.spectrum is None or self._held:
            return
        shift = marks.shift or line.towards
        spectra = self.spectrum, *([former.spectrum] if former else [])
        fitted = whole(*spectra, shift=shift, interval=marks.interval)
        if self.stretch == self._fitted:  # or else the user has zoomed
            self.stretch = fitted
        self._fitted = fitted
        slid = old.shift is not None and marks.shift not in (None, old.shift)
        if slid and line.animated and self.isVisible():
            self.motion.stop()
            self._from = start
            self.motion.start()

    def _drag(self, handle: str, value: Rational, token: object) -> None:
        if handle == "point":
            self._editor.set_x(-value, token)
        else:
            self._editor.move_end(handle, value, token)


class SpectrumBoard(Board):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.counts, self.line, self.values = (
            FigureView("Counts"),
            SessionLine(session),
            FigureView("Eigenvalues"),
        )
        self.counts.least_height = self.values.least_height = 1
        self.setLayout(column(self.counts, (self.line, 1), self.values, spacing=0))
        analysis = session.analysis
        for result in (analysis.spectrum, analysis.signs, analysis.count):
            result.changed.connect(self.refresh)
        for signal in (session.line.presented, session.switched):
            signal.connect(self.refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self.session.analysis.spectrum.watch(self, True)
        super().showEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        self.session.analysis.spectrum.watch(self, False)

    def draw(self) -> None:
        analysis, parts, unit = self.session.analysis, self.session.line.parts, self.unit
        marks = marks_of(self.session.snapshot, parts, analysis.signs.value, None)
        spectrum, width, tall = analysis.spectrum.value, self.width() / unit, self.height() / unit > 400
        values = values_figure(spectrum, marks, parts, width, tall) if spectrum else Figure(width, 0)
        counts = counts_figure(marks, analysis.count.value, width)
        for view, figure in ((self.counts, counts), (self.values, values)):
            view.unit = unit
            view.setFixedHeight(round(figure.height * unit))
            view.show_figure(lambda *_, figure=figure: figure)  # type: ignore[misc]
            view.setAccessibleDescription("; ".join(label.text for label in figure.labels()))
        self.line.unit = unit
        self.line.redraw()
