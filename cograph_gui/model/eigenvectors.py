"""The eigenvalue that is selected, and which of its eigenvectors is on view."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.frames import Colouring
from cograph_gui.engine.limits import SMALL_GRAPH_ORDER
from cograph_gui.engine.spectra.spectrum import Spectrum
from cograph_gui.model.analysis import Result
from cograph_gui.model.work.effort import has_small_matrix

if TYPE_CHECKING:
    from cograph_gui.engine.spectra.eigenvectors import Eigenspace


class Eigenvectors(QObject):
    """`row` is the selected row of the spectrum, or −1. A new spectrum ends the selection."""

    changed = Signal()

    def __init__(self, parent: QObject, spectrum: Result[Spectrum], snapshot: Callable[[], Snapshot]) -> None:
        super().__init__(parent)
        self._spectrum, self._snapshot = spectrum, snapshot
        self.row, self.index = -1, 0
        self.space: Result[Eigenspace] = Result(self)
        self.colouring: Colouring | None = None
        self.space.changed.connect(lambda: self.show(0))
        spectrum.changed.connect(lambda: self.choose(-1))

    def choose(self, row: int) -> None:
        """Find the eigenvectors for a row of the spectrum, or with −1 put them away."""
        if row == self.row:
            return
        spectrum, subject = self._spectrum.value, self._snapshot().subject
        if row < 0 or spectrum is None:
            self.row = -1
            self.space.drop()
            return

        def work() -> Eigenspace:
            from cograph_gui.engine.spectra.eigenvectors import eigenspace  # loaded late, as it brings numpy

            return eigenspace(subject, spectrum, row)

        self.row = row
        self.space.compute(
            object(), work, subject.order <= SMALL_GRAPH_ORDER and has_small_matrix(self._snapshot())
        )

    def show(self, index: int) -> None:
        """Turn to another vector of the basis; after the last comes the first."""
        self.index, self.colouring = 0, None
        if (space := self.space.value) is not None:
            from cograph_gui.teaching.eigenvectors import colouring

            self.index = index % len(space.vectors)
            self.colouring = colouring(space.vectors[self.index])
        self.changed.emit()
