"""Where the playback stands, and the user's own choice of pairs."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from cograph_gui.drawing.frames import MAX_FOLLOWED, Frame, frame_after, frame_before
from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.engine.errors import CographError
from cograph_gui.teaching.sentences import Explanation, comparison, explain, question

STEP_MS = 1800
MAX_CHOSEN = 200


class Playback(QObject):
    changed = Signal()
    stepped = Signal(object)
    """Follows `changed` when it went one step forward, with the frame that the step began in."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.run: Run | None = None
        self.position = 0
        self.speed = 1.0
        self.choosing = False
        self.picked = self.remark = ""
        self.asking = self.held = False
        self._usual: Run | None = None
        self._timer = QTimer(self)
        self._timer.timeout.connect(self.next)

    @property
    def length(self) -> int:
        return len(self.run) if self.run is not None else 0

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    @property
    def followed(self) -> bool:
        return self.run is not None and self.run.tree.order <= MAX_FOLLOWED

    @property
    def can_choose(self) -> bool:
        return self.run is not None and 1 < self.run.tree.order <= MAX_CHOSEN

    def frame(self) -> Frame | None:
        """None while the canvases should show the draft itself."""
        if self.run is None or not self.followed or not (self.position or self.held or self.choosing):
            return None
        if self.held:
            return frame_before(self.run, self.position + 1)
        frame = frame_after(self.run, self.position)
        return replace(frame, pair=(self.picked,)) if self.picked else frame

    def explanation(self) -> Explanation | None:
        if self.run is None:
            return None
        return question(self.run, self.position + 1) if self.held else explain(self.run, self.position)

    def note(self) -> str:
        if (
            self.run is not None
            and self._usual is not None
            and self.run.chosen
            and self.position == self.length
        ):
            return comparison(self.run, self._usual)
        if self.choosing and self.position < self.length:
            return self.remark or (
                "Now click a sibling of " + self.picked + "." if self.picked else "Click two sibling leaves."
            )
        return (
            ""
            if self.run is None or self.followed
            else f"The canvas follows the steps for up to {MAX_FOLLOWED:,} vertices."
        )

    def load(self, run: Run | None) -> None:
        self.run = self._usual = run
        self.choosing &= self.can_choose
        self._timer.stop()
        self.seek(0)

    def seek(self, position: int) -> None:
        self.position = max(0, min(position, self.length))
        self.held, self.picked, self.remark = False, "", ""
        if self.position == self.length:
            self._timer.stop()
        self.changed.emit()

    def next(self) -> None:
        if self.run is None or self.position == self.length:
            return
        if self.asking and not self.held:
            self.held = True
            self.changed.emit()
            return
        self.seek(self.position + 1)
        if self.followed:
            self.stepped.emit(frame_before(self.run, self.position))

    def back(self) -> None:
        self.seek(self.position - (not self.held))

    def toggle(self) -> None:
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
        """Stop, and let the canvases show the draft again."""
        self._timer.stop()
        self.run, self.choosing = self._usual, False
        self.seek(0)

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        self._timer.setInterval(int(STEP_MS / speed))

    def set_asking(self, asking: bool) -> None:
        self.asking = asking
        self.seek(self.position)

    def set_choosing(self, choosing: bool) -> None:
        """Leaving this mode returns to the paper's order."""
        self._timer.stop()
        self.choosing = choosing and self.can_choose
        own = self.run is not self._usual
        if not self.choosing:
            self.run = self._usual
        self.seek(0 if self.position == self.length or (own and not self.choosing) else self.position)

    def pick(self, name: str) -> None:
        if self.run is None or self.position == self.length:
            return
        first, self.picked, self.remark = self.picked, "", ""
        if not first:
            if self.run.tree_at(self.position).find(name) is None:
                self.remark = f"{name} has left the tree, and its value is final."
            else:
                self.picked = name
        elif first != name:
            try:
                self.run = self.run.branch(self.position, first, name)
            except CographError as error:
                self.remark = str(error)
            else:
                self.held = self.asking
                self.next()
                return
        self.changed.emit()
