"""The spectrum panel. It starts behind a tab, so it is filled when it is first shown."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from cograph_gui.model.bisection import Bisection
from cograph_gui.model.session import Session
from cograph_gui.ui.boards.spectrum import SessionLine
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.controls import named, surface

if TYPE_CHECKING:
    from cograph_gui.ui.panels.spectrum_contents import SpectrumContents


class SpectrumPanel(QWidget):
    """Its number line is there from the start, as an export takes the marks from it."""

    playback_wanted = Signal()
    stage_wanted = Signal(str)
    filled = Signal()

    def __init__(self, session: Session, bisection: Bisection) -> None:
        super().__init__()
        self._session, self._bisection = session, bisection
        self._contents: SpectrumContents | None = None
        self._animated = True
        self.line = named(SessionLine(session), "numberLine", "Number line")
        self._layout = column(self.line)
        self.setLayout(self._layout)
        named(surface(self), "spectrumPanel", "Spectrum")

    def set_animated(self, animated: bool) -> None:
        """Whether a bisection shows its probes one by one, and the spectrum slides when x changes."""
        self._animated = self._session.line.animated = animated
        if self._contents:
            self._contents.bisection.animated = animated

    def set_shown(self, shown: bool) -> None:
        """The spectrum is worked out only while something shows it."""
        if shown and self._contents is None:
            self._fill()
        self._session.analysis.spectrum.watch(self, shown)
        if not shown:
            self._session.eigenvectors.choose(-1)

    def _fill(self) -> None:
        from cograph_gui.ui.panels.spectrum_contents import SpectrumContents

        self._layout.removeWidget(self.line)
        self._contents = contents = SpectrumContents(self._session, self._bisection, self.line)
        contents.playback_wanted.connect(self.playback_wanted)
        contents.stage_wanted.connect(self.stage_wanted)
        self.set_animated(self._animated)
        self._layout.addWidget(contents)
        contents.show()
        self.filled.emit()
