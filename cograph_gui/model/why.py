"""Where the derivation of the current step stands."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from cograph_gui.model.playback import Playback

if TYPE_CHECKING:
    from cograph_gui.teaching.why.slides import Slide


class Why(QObject):
    """The slide shown in the Why view: number `index` of the playback's step.

    Moving the playback resets it.
    """

    changed = Signal()

    def __init__(self, playback: Playback) -> None:
        super().__init__(playback)
        self._playback = playback
        self.index, self.numbers = 0, False
        self._slides: list[Slide] | None = None
        playback.changed.connect(self._follow)

    def _follow(self) -> None:
        self.index, self._slides = 0, None
        self.changed.emit()

    def slides(self) -> list[Slide]:
        """The slides of the current step, computed on first use.

        While its result is hidden, only the first.
        """
        from cograph_gui.teaching.why.slides import slides

        playback = self._playback
        if (trace := playback.trace) is None:
            return []
        if self._slides is None:
            self._slides = slides(trace, playback.position + playback.held, self.numbers)
            if playback.held:
                self._slides = [self._slides[0]._replace(title=trace.question(playback.position + 1).title)]
        return self._slides

    def seek(self, index: int) -> None:
        """Show a slide of this step, or with −1 its last."""
        last = max(len(self.slides()) - 1, 0)
        self.index = last if index < 0 else min(index, last)
        self.changed.emit()

    def set_numbers(self, numbers: bool) -> None:
        """Put the step's numbers in place of the letters, or the letters back."""
        self.numbers, self._slides = numbers, None
        self.changed.emit()

    def next(self, last_step: int | None = None) -> bool:
        """Show the next slide, which may be the next step's first. False if there is none up to that step."""
        if self.index + 1 < len(self.slides()):
            self.seek(self.index + 1)
            return True
        return self._playback.forward(last_step)

    def back(self, first_step: int = 0) -> bool:
        """Undo a `next`, but not to before the first slide of that step."""
        if self.index:
            self.seek(self.index - 1)
        elif self._playback.backward(first_step):
            self.seek(-1)
        else:
            return False
        return True
