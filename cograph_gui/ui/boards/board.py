"""`Board`, the base class of the views that can fill the main window's stage or a presentation."""

from __future__ import annotations

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from cograph_gui.model.session import Session

_LEAST_WIDTH, _LEAST_HEIGHT = 660, 300
"""The room that a board needs, in its figures' own units. With more, they are magnified."""


class Board(QWidget):
    """One view, drawn to be read from the back of a room. It has no controls of its own."""

    beside_tree = False
    """Whether it points at the cotree's nodes, so that the cotree stays in view."""
    step = ""
    """The name of what one `advance` shows, if the board has steps of its own."""
    choice = ""
    """What `choose` changes, if anything."""
    switch = ""
    """What `flip` turns on and off, if anything."""
    flipped = Signal(bool)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session

    @property
    def unit(self) -> float:
        return max(1, min(self.width() / _LEAST_WIDTH, self.height() / _LEAST_HEIGHT))

    def advance(self, last_step: int | None = None) -> bool:
        """Show what comes next, but nothing past this step of the playback. False if there is no more."""
        return False

    def retreat(self, first_step: int = 0) -> bool:
        """Undo an `advance`, but not to before this step of the playback. False if there is none."""
        return False

    def choose(self, by: int) -> None:
        """Take the next `choice`, or with −1 the one before."""

    @property
    def switched_on(self) -> bool:
        return False

    def flip(self) -> None:
        """Turn the `switch` on, or off again."""

    def draw(self) -> None:
        """Bring the picture up to date."""

    def refresh(self) -> None:
        """Redraw the board, unless it is hidden."""
        if self.isVisible():
            self.draw()

    def showEvent(self, event: QShowEvent) -> None:
        self.draw()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.refresh()
