"""Where the matrix stands among the row operations behind the playback."""

from __future__ import annotations

from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from cograph_gui.engine.diagonalize.congruence import Congruence
from cograph_gui.engine.errors import CographError
from cograph_gui.model.session import Session
from cograph_gui.teaching.sentences import operations_sentence
from cograph_gui.teaching.traces.trace import Trace


class Moment(NamedTuple):
    """`done` operations have been applied, and those after `since` are the latest."""

    congruence: Congruence
    done: int
    since: int


class RowOperations(QObject):
    """The current row operation in the Matrix view, kept in step with the playback in both directions."""

    changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.session, self.problem = session, ""
        self._built: tuple[Trace, Congruence] | None = None
        self._partway: int | None = None
        self._moving = False
        session.playback.changed.connect(self._follow)

    def _follow(self) -> None:
        if not self._moving:
            self._partway = None
        if self._built is not None and self._built[0] is not self.session.playback.trace:
            self._built = None
        self.changed.emit()

    def moment(self) -> Moment | None:
        """The current `Moment`, or None if there is a `problem`. The operations are computed on first use."""
        try:
            if self._built is None or self._built[0] is not self.session.playback.trace:
                trace = self.session.shown_trace()
                self._built, self._partway = (trace, trace.congruence()), None
        except CographError as error:
            self.problem = str(error)
            return None
        congruence = self._built[1]
        if self._partway is not None:
            return Moment(congruence, self._partway, max(self._partway - 1, 0))
        return Moment(congruence, *congruence.around_step(self.session.playback.position))

    def sentence(self) -> str:
        """What the latest operations were."""
        moment = self.moment()
        return operations_sentence(*moment, self.session.shown_trace().worked_on) if moment else ""

    def _go(self, congruence: Congruence, done: int) -> None:
        self._partway, self._moving = done, True
        self.session.playback.seek(congruence.operations[done - 1].step if done else 0)
        self._moving = False

    def next(self, last_step: int | None = None) -> bool:
        """Apply one more operation, unless there is none up to that step."""
        if (moment := self.moment()) is None:
            return False
        congruence, done, _ = moment
        if done >= congruence.done_at[: None if last_step is None else last_step + 1][-1]:
            return False
        self._go(congruence, done + 1)
        return True

    def back(self, first_step: int = 0) -> bool:
        """Take back one operation, unless it belongs to that step or an earlier one."""
        if (moment := self.moment()) is None or moment.done <= moment.congruence.done_at[: first_step + 1][
            -1
        ]:
            return False
        self._go(moment.congruence, moment.done - 1)
        return True
