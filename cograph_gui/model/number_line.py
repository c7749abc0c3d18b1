"""What the number lines show beyond the analysis: the spectrum before an edit, and a page's choice."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figures.number_line import Former
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.limits import MAX_DOTTED, MAX_DOTTED_AT_ONCE
from cograph_gui.engine.numbers import Interval
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.engine.spectra.spectrum import Spectrum
from cograph_gui.model.analysis import Analysis
from cograph_gui.model.work.effort import has_small_spectrum, is_small
from cograph_gui.model.work.jobs import QueryRunner, Runner
from cograph_gui.teaching.interlacing import former
from cograph_gui.teaching.line_slides import LINE_PARTS, Parts

_PLACES = 4
_AFTER_REPAINT_MS = 25


class Dots(NamedTuple):
    """Every eigenvalue of a small graph, and those before the last edit."""

    spectrum: Spectrum
    former: Former | None


def _dots(
    get_solver: Callable[[], Solver], now: Snapshot, before: Snapshot | None, known: Spectrum | None
) -> Dots:
    spectrum = get_solver().spectrum(_PLACES)
    if before is not None and 0 < before.content.order <= MAX_DOTTED:
        with suppress(CographError):  # the former graph may have no such matrix
            known = known or Solver(before.subject, now.matrix).spectrum(_PLACES)
            return Dots(spectrum, former(before, now, known))
    return Dots(spectrum, None)


def _thirds(get_solver: Callable[[], Solver], interval: Interval, inside: int) -> tuple[int, int, int]:
    solver, below = get_solver(), 0
    if interval.low is not None:
        counts = solver.count(interval.low)
        below = counts.below + (0 if interval.low_closed else counts.equal)
    return below, inside, solver.order - below - inside


class _Pause(Runner):
    """A short delay that lets the window repaint before a small spectrum is computed on the GUI thread."""

    def __init__(self, parent: QObject, then: Callable[[], None]) -> None:
        super().__init__(parent)
        self._then, self._returned = then, False
        self.timer = QTimer(self, singleShot=True)
        self.timer.timeout.connect(self._ring)

    def begin(self) -> None:
        """Start the delay. It counts from the end of the edit, so that a slow edit does not use it up."""
        self._returned = False
        self.timer.start(0)

    def _ring(self) -> None:
        if self._returned:
            self._then()
        else:
            self._returned = True
            self.timer.start(_AFTER_REPAINT_MS)

    @property
    def busy(self) -> bool:
        return self.timer.isActive()


class NumberLine(QObject):
    """A small graph has `dots`. A large one has `thirds`: its eigenvalues below, in and above the interval.

    Both are None while they are worked out, and `changed` comes when they are.
    """

    changed = Signal()
    presented = Signal()

    def __init__(self, parent: QObject, analysis: Analysis, snapshot: Callable[[], Snapshot]) -> None:
        super().__init__(parent)
        self._analysis, self._snapshot = analysis, snapshot
        self._runner, self._pause = QueryRunner(self), _Pause(self, self._find_dots)
        self._now: Snapshot | None = None
        self._before: Snapshot | None = None
        self._known: Spectrum | None = None
        self._retyped: tuple[Snapshot, ...] = ()
        """The graphs before and after the last typed expression."""
        self.dots: Dots | None = None
        self.thirds: tuple[int, int, int] | None = None
        self.parts: Parts = LINE_PARTS
        self.compares = False
        """Whether the large number lines show the former spectrum too."""
        self.towards = 0.0
        """A shift that a lesson's page is about to make. At x = 0 the number lines leave room for it."""
        self.animated = True
        analysis.count.changed.connect(self._find_thirds)

    @property
    def outdated(self) -> bool:
        """Whether the dots last announced are of a graph that has since been edited."""
        now = self._snapshot()
        return now.content.order <= MAX_DOTTED and (self.dots is None or now is not self._now)

    def forget(self) -> None:
        """Forget the current spectrum, so that the next document or page is not shown as an edit of this
        one.
        """
        self._now, self._retyped = None, ()
        self.parts, self.compares, self.towards = LINE_PARTS, False, 0

    def present(self, parts: Parts | None = None, before: Snapshot | None = None, towards: float = 0) -> None:
        """Show only these of the `LINE_PARTS`, and the spectrum of the graph `before` below."""
        self.parts, self.compares = LINE_PARTS if parts is None else parts, before is not None
        self.towards = towards
        if before is not None:
            self._before, self._known = before, None
            self._find_dots()
        self.presented.emit()

    def follow(self) -> None:
        """Call this when the analysis has a new snapshot."""
        last, now = self._now, self._snapshot()
        self._now = now
        if last is None or last.content is not now.content:
            self._before = last
            self._known = self.dots.spectrum if self.dots and last and last.matrix == now.matrix else None
        elif last.matrix != now.matrix:
            self._known = None
        else:
            return
        self.dots = None
        self._pause.timer.stop()
        if now.content.order > MAX_DOTTED:
            return
        self._runner.abandon()
        if now.content.order > MAX_DOTTED_AT_ONCE:
            self._pause.begin()
        else:
            self._find_dots()

    def note_retyped(self) -> None:
        """The last edit was a typed graph. It is compared with the former only if their spectra interlace."""
        both = tuple(filter(None, (self._before, self._now)))
        self._retyped = both if all(each.content.order <= MAX_DOTTED for each in both) else ()
        if self.dots and self.dots.former:
            self._show(self.dots)

    def _crossed_retyping(self) -> bool:
        """Whether the last change was that typing, or its undoing."""
        return all(
            shown is not None and any(shown.content is each.content for each in self._retyped)
            for shown in (self._before, self._now)
        )

    def _find_dots(self) -> None:
        now = self._snapshot()
        if now.content.order == 0:
            self._show(None)
        elif now.content.order <= MAX_DOTTED:
            work = partial(_dots, self._analysis.solver(), now, self._before, self._known)
            shown = [now] if self._before is None else [now, self._before]
            plain = now.matrix.scale == 1 and not any(each.weighted for each in shown)
            quick = plain or has_small_spectrum(*shown)
            self._runner.start(work, self._show, lambda _: self._show(None), quick)

    def _show(self, dots: Dots | None) -> None:
        if dots and dots.former and not (dots.former.claim or self.compares) and self._crossed_retyping():
            dots = Dots(dots.spectrum, None)
        self.dots, self.thirds = dots, None
        self.changed.emit()

    def _find_thirds(self) -> None:
        now, inside = self._snapshot(), self._analysis.count.value
        if now.content.order <= MAX_DOTTED:
            return
        self._runner.abandon()
        self._show(None)
        if inside is not None:
            low, work = now.interval.low, partial(_thirds, self._analysis.solver(), now.interval, inside)
            quick = is_small(now) and (low is None or low.height_bits() < 64)
            self._runner.start(work, self._show_thirds, lambda _: None, quick)

    def _show_thirds(self, thirds: tuple[int, int, int]) -> None:
        self.thirds = thirds
        self.changed.emit()
