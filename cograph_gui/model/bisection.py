"""A bisection on one eigenvalue of the current document, as far as it has been shown."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from cograph_gui.engine.spectra.bisection import Probe, bisect
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.model.session import Session
from cograph_gui.model.work.effort import has_small_matrix
from cograph_gui.model.work.jobs import QueryRunner
from cograph_gui.teaching.bisection_slides import MOST_WATCHED, WATCHED, answer_of

_PROBE_MS = 450


def _probes(get_solver: Callable[[], Solver], index: int, places: int) -> list[Probe]:
    solver = get_solver()
    return list(bisect(solver.count, solver.order, index, places))


class Bisection(QObject):
    """`index` counts from the smallest eigenvalue. Of the `probes`, the first `shown` are on view.

    The first `watched` probes come one at a time, and the rest at once.
    """

    changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session, self._runner = session, QueryRunner(self)
        self.index, self.shown, self.watched = 1, 0, WATCHED
        self.probes: list[Probe] = []
        self._subject: object = None
        self._timer = QTimer(self, interval=_PROBE_MS)
        self._timer.timeout.connect(self._reveal)
        session.changed.connect(self._follow)
        session.switched.connect(self._watch_as_usual)
        session.analysis.spectrum.changed.connect(self._follow)

    @property
    def order(self) -> int:
        """How many eigenvalues there are to choose from."""
        return self._session.snapshot.content.order

    @property
    def answer(self) -> str:
        """The text that states the eigenvalue, such as "= 2", once the last probe is shown."""
        if not self.probes or self.shown < len(self.probes):
            return ""
        return answer_of(self.probes[-1], self._session.analysis.places)

    def _watch_as_usual(self) -> None:
        """Go back to the default number of watched probes, after a lesson's page asked for another."""
        if self.watched != WATCHED:
            self.choose(self.index, WATCHED)

    def _follow(self) -> None:
        snapshot = self._session.snapshot
        if (subject := (snapshot.content, snapshot.matrix, self._session.analysis.places)) != self._subject:
            self._subject = subject
            self.choose(self.index)

    def choose(self, index: int, watched: int | None = None) -> None:
        """Choose the eigenvalue to locate, with no probe shown yet."""
        self.watched = max(1, min(watched or self.watched, MOST_WATCHED))
        self._runner.abandon()
        self._timer.stop()
        self.index, self.probes, self.shown = max(1, min(index, self.order)), [], 0
        self.changed.emit()

    def play(self, animated: bool) -> None:
        """Start again, and show the probes by themselves."""
        self._start(1 if animated else None, animated)

    def _start(self, shown: int | None, playing: bool) -> None:
        self.choose(self.index)
        session, index, places = self._session, self.index, self._session.analysis.places
        work = partial(_probes, session.analysis.solver(), index, places)

        def found(probes: list[Probe]) -> None:
            self.probes = probes
            if playing:
                self._timer.start()
            self._show(shown or len(probes))

        small = has_small_matrix(session.snapshot) and places <= 50
        self._runner.start(work, found, lambda error: session.complained.emit(str(error)), now=small)

    def _show(self, count: int) -> None:
        self.shown = min(count, len(self.probes))
        if self.shown == len(self.probes):
            self._timer.stop()
        self.changed.emit()

    def _reveal(self) -> None:
        self._show(self.shown + 1 if self.shown < self.watched else len(self.probes))

    def next(self) -> bool:
        """Show one more probe. False if there is none."""
        self._timer.stop()
        if self.answer or not self.order:
            return False
        if self.probes:
            self._reveal()
        elif not self._runner.busy:
            self._start(1, False)
        return True

    def back(self) -> bool:
        """Take back a probe. False if none is shown."""
        self._timer.stop()
        if not self.shown:
            return False
        self._show(min(self.shown - 1, self.watched))
        return True
