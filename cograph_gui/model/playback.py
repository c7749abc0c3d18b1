"""Where the playback stands, and the user's own choice of pairs."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from cograph_gui.drawing.frames import Frame
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.limits import MAX_CHOSEN, MAX_FOLLOWED
from cograph_gui.teaching.sentences import Explanation
from cograph_gui.teaching.traces.trace import Trace

STEP_MS = 1800


class Playback(QObject):
    """The position in a trace.

    In Ask the room (`asking`), each step is first `held` with its result hidden.
    """

    changed = Signal()
    stepped = Signal(object)
    """Follows `changed` when it went one step forward, with the frame that the step began in."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.trace: Trace | None = None
        self.position = 0
        self.speed = 1.0
        self.choosing = False
        self.picked = self.remark = ""
        self.asking = self.held = False
        self._usual: Trace | None = None
        self._timer = QTimer(self)
        self._timer.timeout.connect(self.next)

    @property
    def length(self) -> int:
        """The number of steps."""
        return len(self.trace) if self.trace is not None else 0

    @property
    def playing(self) -> bool:
        """Whether it advances by itself."""
        return self._timer.isActive()

    @property
    def followed(self) -> bool:
        """Whether the graph is small enough for the canvases to show each step."""
        return self.trace is not None and self.trace.order <= MAX_FOLLOWED

    @property
    def can_choose(self) -> bool:
        """Whether the user may pick the pairs."""
        return self.trace is not None and 1 < self.trace.order <= MAX_CHOSEN

    def frame(self) -> Frame | None:
        """The picture of the current moment, or None if the canvases should show the document itself."""
        if self.trace is None or not self.followed or not (self.position or self.held or self.choosing):
            return None
        if self.held:
            return self.trace.picture_before(self.position + 1)
        if self.picked:  # the next pair is chosen from the tree as the last step left it
            return replace(self.trace.picture_after(self.position), pair=(self.picked,))
        return self.trace.picture(self.position)

    def explanation(self) -> Explanation | None:
        """The words for this moment, if there is a trace."""
        if self.trace is None:
            return None
        if self.picked:
            return Explanation("Choose the next pair", self.trace.half_chosen(self.picked))
        return self.trace.question(self.position + 1) if self.held else self.trace.explanation(self.position)

    def note(self) -> str:
        """A line beside the explanation: what to click, why a pair was refused, or what a choice changed."""
        if (
            self.trace is not None
            and self._usual is not None
            and self.trace.chosen
            and self.position == self.length
        ):
            return self.trace.comparison(self._usual)
        if self.trace is not None and self.choosing and self.position < self.length:
            return self.remark or self.trace.prompt(self.position, self.picked)
        return (
            ""
            if self.trace is None or self.followed
            else f"The canvas follows the steps for up to {MAX_FOLLOWED:,} vertices."
        )

    def load(self, trace: Trace | None) -> None:
        """Go to the start of another trace. None means that there is no trace."""
        self.trace = self._usual = trace
        self.choosing &= self.can_choose
        self._timer.stop()
        self.seek(0)

    def seek(self, position: int) -> None:
        """Go to the moment after so many steps."""
        self.position = max(0, min(position, self.length))
        self.held, self.picked, self.remark = False, "", ""
        if self.position == self.length:
            self._timer.stop()
        self.changed.emit()

    def next(self) -> None:
        """Take a step; or while asking, first pose its question."""
        if self.trace is None or self.position == self.length:
            return
        if self.asking and not self.held:
            self.hold()
            return
        self.seek(self.position + 1)
        if self.followed:
            self.stepped.emit(self.trace.picture_before(self.position))

    def back(self) -> None:
        """Take back a step, or the question that is being held."""
        self.seek(self.position - (not self.held))

    def hold(self) -> None:
        """Show the next step's pair, but not yet its case and result."""
        self.held = self.position < self.length
        self.changed.emit()

    def forward(self, last_step: int | None = None) -> bool:
        """As `next`, but not past that step. False if it did not move."""
        if more := self.position < min(self.length, self.length if last_step is None else last_step):
            self.next()
        return more

    def backward(self, first_step: int = 0) -> bool:
        """As `back`, but not to before that step. False if it did not move."""
        if more := self.held or self.position > first_step:
            self.back()
        return more

    def toggle(self) -> None:
        """Pause, or play on; at the end, play again from the start."""
        if self.playing or not self.length:
            self._timer.stop()
            self.changed.emit()
            return
        if self.position == self.length:
            self.seek(0)
        self.choosing = False
        self._timer.start(int(STEP_MS / self.speed))
        self.next()

    def rest(self) -> None:
        """Stop and go back to the start, so that the canvases show the document itself again."""
        self._timer.stop()
        self.trace, self.choosing = self._usual, False
        self.seek(0)

    def set_speed(self, speed: float) -> None:
        """Play at this multiple of the usual pace."""
        self.speed = speed
        self._timer.setInterval(int(STEP_MS / speed))

    def set_asking(self, asking: bool) -> None:
        """Ask the room: show each step's pair before its case and result."""
        self.asking = asking
        self.seek(self.position)

    def set_choosing(self, choosing: bool) -> None:
        """Switch Choose the pair on or off. Switching it off returns to the program's own order."""
        self._timer.stop()
        self.choosing = choosing and self.can_choose
        own = self.trace is not self._usual
        if not self.choosing:
            self.trace = self._usual
        self.seek(0 if self.position == self.length or (own and not self.choosing) else self.position)

    def pick(self, name: str) -> None:
        """Take a clicked vertex as k, or as l if k is already picked."""
        if self.trace is None or self.position == self.length:
            return
        first, self.picked, self.remark = self.picked, "", ""
        if not first:
            if self.trace.is_final(name, self.position):
                self.remark = f"{name} has left the {self.trace.scene}, and its value is final."
            else:
                self.picked = name
        elif first != name:
            try:
                self.trace = self.trace.branch(self.position, first, name)
            except CographError as error:
                self.remark = str(error)
            else:
                self.held = self.asking
                self.next()
                return
        self.changed.emit()
