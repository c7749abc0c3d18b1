"""How well a text fits a format. A reader accounts for all of its input, and records here how that went."""

from __future__ import annotations

from enum import IntEnum

from cograph_gui.engine.errors import CographError


class Fit(IntEnum):
    """Of two readings, the better fit is taken. Equal fits that give different graphs are both offered."""

    LOOSE = 1
    """It can be read so, but is odd for the format: it has loops, say, or a weight on only some edges."""
    GOOD = 2
    """It is what one would write in this format."""
    CERTAIN = 3
    """It bears the format's own marks, or states counts that are right. No other format need be tried."""


class Foreign(CographError):
    """The text has nothing of this format, so the format is not named as the nearest."""


class Verdict:
    """One reader's opinion of one text. A fit is good until the reader says otherwise."""

    def __init__(self, guessing: bool = False) -> None:
        self.guessing = guessing
        """False if the user named the format. The reader then takes whatever it can."""
        self.fit = Fit.GOOD
        self.claimed = False

    def loosen(self) -> None:
        """Something is odd."""
        self.fit = Fit.LOOSE

    def confirm(self) -> None:
        """The text bears the format's marks. This does not undo `loosen`."""
        if self.fit is Fit.GOOD:
            self.fit = Fit.CERTAIN

    def claim(self) -> None:
        """The text is plainly meant as this format. If it fails it is damaged, and no guess replaces it."""
        self.claimed = True

    def veto(self, error: CographError) -> None:
        """This is no reading at all, unless the user asked for it."""
        if self.guessing:
            raise error
