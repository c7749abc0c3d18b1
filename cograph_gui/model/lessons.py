"""The lessons that are open, and where each stands. The lesson bar and a presentation both show this."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.limits import MAX_STORED_DIGITS
from cograph_gui.engine.numbers import Interval, parse_number
from cograph_gui.model.bisection import Bisection
from cograph_gui.model.document import Document
from cograph_gui.model.editor import Editor
from cograph_gui.model.session import Session
from cograph_gui.model.work.jobs import PATIENCE, QueryRunner
from cograph_gui.model.work.queues import Promise
from cograph_gui.teaching.lessons import WATCHED_PROBES, Lesson, Page, facts_of, read_lesson


def current_facts(session: Session) -> dict[str, Any]:
    """The current document's value of everything that a page can wait for, such as the step and x."""
    playback = session.playback
    chosen = playback.trace is not None and playback.trace.chosen
    return facts_of(session.snapshot, playback.position, chosen, session.analysis.inertia.value)


@dataclass(eq=False)
class Reading:
    """A lesson in its own document, at page `index`.

    Each page's graph (`work`) and place in the playback (`steps`) are kept as the reader left them.
    So are how much of a page of text has appeared (`presses`), and the reply to its question (`replies`).
    """

    lesson: Lesson
    document: Document
    path: Path | None
    index: int
    work: dict[int, Snapshot] = field(default_factory=dict)
    steps: dict[int, int] = field(default_factory=dict)
    presses: dict[int, int] = field(default_factory=dict)
    replies: dict[int, str] = field(default_factory=dict)

    @property
    def pressed(self) -> int:
        """How many of the open page's `presses` have been made."""
        return self.presses.get(self.index, 0)

    @property
    def asking(self) -> bool:
        """Whether the open page has a question whose answer is still hidden."""
        return self.page.question is not None and self.pressed < self.page.presses

    @property
    def page(self) -> Page:
        """The page that is open."""
        return self.lesson.pages[self.index]

    @property
    def at_end(self) -> bool:
        """Whether it is the last one."""
        return self.index + 1 == len(self.lesson.pages)

    @property
    def edited(self) -> bool:
        """Whether the reader has changed the graph of any page. A change of x or the interval is none."""
        document = self.document
        return bool(document.unsaved) or document.edits.pending or document.path is not None

    @property
    def page_name(self) -> str:
        """What the graph of this page is called, away from the lesson."""
        return f"{self.lesson.title}, page {self.index + 1}"

    @property
    def place(self) -> str:
        """The lesson's title and the page's number."""
        return f"{self.lesson.title[:50]} · {self.index + 1} of {len(self.lesson.pages)}"


class Lessons(QObject):
    """The open lessons. Only `current`, the `Reading` of the current document, is shown and can be turned."""

    changed = Signal()
    page_shown = Signal(str)
    """A page has been opened. The argument names the view that it asks for."""
    finished = Signal(object, str)
    """The reader has turned the last page of this reading. The text is a note on their work, if any."""

    def __init__(self, session: Session, bisection: Bisection) -> None:
        super().__init__(session)
        self._session, self._bisection, self._runner = session, bisection, QueryRunner(self)
        self._readings: list[Reading] = []
        self.current: Reading | None = None
        self._awaiting_trace = self._backwards = False
        session.switched.connect(self._arrive)
        session.playback.changed.connect(self._follow_playback)
        for signal in (session.changed, session.analysis.inertia.changed):
            signal.connect(self._mark)

    @property
    def done(self) -> bool:
        """Whether what the page waits for is true now, and its question is answered."""
        reading = self.current
        return bool(reading and not reading.asking and reading.page.satisfied(current_facts(self._session)))

    def reveal(self, by: int) -> bool:
        """Bring in the next paragraph or the answer, or with −1 take one away. False if there is none."""
        reading = self.current
        if reading is None or not 0 <= reading.pressed + by <= reading.page.presses:
            return False
        reading.presses[reading.index] = reading.pressed + by
        reading.replies.pop(reading.index, None)
        self.page_shown.emit(reading.page.view)
        self.changed.emit()
        return True

    def answer(self, reply: str | None) -> None:
        """Mark a reply, and show the answer if it is right. None gives up, and shows it too.

        Raises `CographError` if a number is wanted and the reply is none.
        """
        if (reading := self.current) is None or not reading.asking or not (question := reading.page.question):
            return
        if reply is None or question.is_right(reply):
            reading.presses[reading.index] = reading.page.presses
        reading.replies[reading.index] = reply or ""
        self.changed.emit()

    def open(self, path: Path, from_end: bool = False) -> None:
        """Read a lesson's file and start it."""

        def failed(error: CographError) -> None:
            self._session.complained.emit(f"{path.name}: {error}")

        started = partial(self.start, path=path, from_end=from_end)
        self._runner.start_on_thread(lambda: read_lesson(path), started, failed, patience=10 * PATIENCE)

    def start(self, lesson: Lesson, path: Path | None = None, from_end: bool = False, at: int = 0) -> None:
        """Start a lesson in a new document, `at` a page. It replaces an open lesson that was not edited."""
        self._session.asking.emit()
        if self.current and not self.current.edited:
            self.current.document.history.clear()
            self.leave()
        index = len(lesson.pages) - 1 if from_end else at
        document = self._session.open(lesson.pages[index].snapshot, lesson.title)
        document.kept = True
        presses = {number: page.presses for number, page in enumerate(lesson.pages) if from_end}
        self._readings.append(Reading(lesson, document, path, index, presses=presses))
        self._arrive()

    def leave(self) -> None:
        """End the current lesson. Its document stays, and each graph built on another page gets one."""
        if self.current is not None:
            self._end(self.current)

    def _end(self, reading: Reading, finished: bool = False) -> None:
        self._readings.remove(reading)
        reading.document.kept = False
        if reading is self.current:
            self.current = None
            self._session.line.present()
            self.changed.emit()
        kept = self._session.unshelve(reading.document)
        note = "What you built on the lesson’s other pages is in the new tabs." if kept else ""
        if finished:
            self.finished.emit(reading, note)
        elif note:
            self._session.informed.emit(note)

    def turn(self, by: int) -> None:
        """Go forward or back a page, after the edits and saves asked for so far. Past the last, it ends."""

        async def steps(reading: Reading, save: Promise[bool] | None) -> None:
            if save is not None:  # or the next page would become that file's unsaved changes
                with suppress(CographError):
                    await save
            self._turn(reading, by)

        if (reading := self.current) is not None:
            self._session.asking.emit()
            reading.document.edits.add("Turn the page", steps(reading, reading.document.last_save))

    def _turn(self, reading: Reading, by: int) -> None:
        """Each page has an undo history of its own, so Undo never brings back another page's graph."""
        session, document = self._session, reading.document
        if reading not in self._readings or reading.index + by < 0:
            return
        if reading.index + by >= len(reading.lesson.pages):
            self._end(reading, finished=True)
            return
        if document.snapshot is not reading.page.snapshot:
            reading.work[reading.index] = document.snapshot
        if document.modified and document.path is None:
            document.shelf[reading.page_name] = document.snapshot
        reading.index += by
        self._backwards = by < 0
        in_front, start = document is session.document, reading.page.snapshot
        if in_front:
            self.current = None  # until the document holds the new page
            session.selection.select([])
        if document.path is not None:  # saved, and so the reader's own from now on
            saved, document = document, session.open(start, reading.lesson.title, beside=True)
            document.shelf, saved.shelf, saved.kept = saved.shelf, {}, False
            reading.document = document
            document.kept = in_front = True
        document.shelf.pop(reading.page_name, None)
        document.history.clear()
        document.show(start, rebuilt=True)
        document.mark_stored(start)
        if (work := reading.work.pop(reading.index, None)) is not None:
            document.apply("Your changes to the page", work, rebuilt=True)
        if in_front:
            session.switch(document)

    def carry_out(self) -> bool:
        """Set the x or the interval that the page waits for. Returns False if it waits for neither.

        This is for a lecturer with a clicker, who cannot type them.
        """
        wanted, facts = self.current.page.until if self.current else {}, current_facts(self._session)
        editor = Editor(self._session)
        if wanted.get("x", facts["x"]) != facts["x"]:
            editor.set_x(parse_number(wanted["x"], MAX_STORED_DIGITS))
        elif wanted.get("interval", facts["interval"]) != facts["interval"]:
            editor.set_interval(Interval.parse(wanted["interval"], MAX_STORED_DIGITS))
        else:
            return False
        return True

    def take_back(self) -> bool:
        """The reverse of `carry_out`: give the page its own x or interval again."""
        if self.current is None:
            return False
        page, now, editor = self.current.page, self._session.snapshot, Editor(self._session)
        if "interval" in page.until and now.interval != page.snapshot.interval:
            editor.set_interval(page.snapshot.interval)
        elif "x" in page.until and now.x != page.snapshot.x:
            editor.set_x(page.snapshot.x)
        else:
            return False
        return True

    def _arrive(self) -> None:
        session, self.current = self._session, None
        self._readings = [each for each in self._readings if each.document in session.documents]
        if reading := next((each for each in self._readings if each.document is session.document), None):
            session.playback.rest()
            self.current, self._awaiting_trace = reading, True
            self._follow_playback()
            page = reading.page
            if page.view == "bisection":
                self._bisection.choose(page.eigenvalue, WATCHED_PROBES)
            elif page.view == "spectrum":
                session.line.present(page.show, page.before, page.towards)
            elif page.view == "why":
                session.why.set_numbers("numbers" in (page.show or ()))
            self.page_shown.emit(page.view)
        self.changed.emit()

    def _follow_playback(self) -> None:
        """Go to the page's step as soon as there is a run, and from then on note where the reader is."""
        reading, playback = self.current, self._session.playback
        if reading is None or reading.document is not self._session.document:
            return
        if not self._awaiting_trace:
            reading.steps[reading.index] = playback.position
        elif playback.trace is not None:
            self._awaiting_trace = False
            playback.seek(reading.steps.get(reading.index, reading.page.step))
            if self._backwards and reading.page.view == "why":
                self._session.why.seek(-1)
            self._backwards = False
        self._mark()

    def _mark(self) -> None:
        if self.current is not None and self.current.document is self._session.document:
            self.changed.emit()
