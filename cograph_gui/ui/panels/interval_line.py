"""The Interval panel's small number line, on which the ends of the interval can be dragged."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import QSize, Qt

from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.figures.interval_line import HEIGHT, axis_of, interval_line, interval_thirds
from cograph_gui.drawing.figures.number_line import Marks, interval_ends, whole
from cograph_gui.engine.limits import MAX_DOTTED
from cograph_gui.engine.numbers import Interval
from cograph_gui.engine.spectra.spectrum import Spectrum
from cograph_gui.model.editor import Editor
from cograph_gui.model.session import Session
from cograph_gui.ui.canvases.line_view import LineView
from cograph_gui.ui.widgets.controls import tooltip
from cograph_gui.ui.widgets.look import fix_size

_DOTS = "Each dot is an eigenvalue, in the colour of its side of a = −x. Drag the ends of the interval."
_FORMER = "The hollow dots are the eigenvalues before the last edit."
_THIRDS = "This graph is too large to find every eigenvalue after each edit. The Spectrum panel finds them."


class IntervalLine(LineView):
    """The small number line. After an edit it keeps its old picture until the new dots are ready."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._editor = session, Editor(session)
        fix_size(self, height=HEIGHT)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.dragged.connect(self._editor.move_end)
        self.drag_cancelled.connect(self._editor.take_back)
        session.line.changed.connect(self._follow)
        session.analysis.spectrum.changed.connect(self._follow_whole_spectrum)
        for signal in (session.changed, session.analysis.signs.changed):
            signal.connect(self._follow_marks)
        self._follow()

    def sizeHint(self) -> QSize:
        return QSize(200, self.minimumHeight())

    def _picture(self, spectrum: Spectrum, width: float, height: float) -> Figure:
        return interval_line(spectrum, self.stretch, width, self.marks)

    def handles(self) -> dict[str, tuple[float, float]]:
        if self.spectrum is None or self.marks.interval is None:
            return {}
        low, high = interval_ends(self.marks.interval, self.stretch, self._width)
        return {"low": (low, axis_of(self.marks)), "high": (high, axis_of(self.marks))}

    def _follow_whole_spectrum(self) -> None:
        """Draw a large graph's eigenvalues too, if another view has had them computed."""
        if self._session.snapshot.content.order > MAX_DOTTED:
            self._follow()

    def _follow(self) -> None:
        session, line = self._session, self._session.line
        large = session.snapshot.content.order > MAX_DOTTED
        spectrum, former = (session.analysis.spectrum.value, None) if large else line.dots or (None, None)
        if spectrum and former and spectrum.factors and spectrum.factors == former.spectrum.factors:
            former = None  # as after a rename: the hollow dots would only repeat the others
        self.marks = Marks(former=former)
        words = [_DOTS, _FORMER, former.claim and f"{former.claim}."] if former else [_DOTS]
        if spectrum is None and line.thirds:
            self.spectrum, words = None, [_THIRDS]
            self.show_figure(partial(_thirds, session.snapshot.interval, line.thirds))
        elif spectrum is None:
            self.spectrum, words = None, []
            self.show_figure(Figure)
        elif spectrum is not self.spectrum:
            self.show_spectrum(spectrum)
        self.setToolTip(tooltip(text := " ".join(filter(None, words))))
        self.setAccessibleDescription(text)
        self._follow_marks()

    def _follow_marks(self) -> None:
        snapshot = self._session.snapshot
        if self.spectrum and not self._session.line.outdated:
            signs, former = self._session.analysis.signs.value, self.marks.former
            if not self._held:
                spectra = self.spectrum, *([former.spectrum] if former else [])
                fitted = whole(*spectra, interval=snapshot.interval)
                if self.stretch == self._fitted:  # or else the user has zoomed
                    self.stretch = fitted
                self._fitted = fitted
            self.show_marks(Marks(-snapshot.x, snapshot.interval, signs=signs, former=former))


def _thirds(interval: Interval, counts: tuple[int, int, int], width: float, height: float) -> Figure:
    return interval_thirds(interval, counts, width)
