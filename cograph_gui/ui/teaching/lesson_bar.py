"""The strip above the canvases that walks through a lesson."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QWidget

from cograph_gui.engine.errors import CographError
from cograph_gui.model.document import Document
from cograph_gui.model.editor import Editor
from cograph_gui.model.jobs import PATIENCE, Lane
from cograph_gui.model.session import Session
from cograph_gui.teaching.lessons import SUFFIX, Lesson, facts_of, read_lesson
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import label, named, push, show_text, surface, tool
from cograph_gui.ui.widgets.file_names import ask_to_open


def current_facts(session: Session) -> dict[str, Any]:
    playback = session.playback
    chosen = playback.trace is not None and playback.trace.chosen
    return facts_of(session.snapshot, playback.position, chosen, session.analysis.inertia.value)


class LessonBar(QWidget):
    def __init__(self, session: Session, show_view: Callable[[str], object]) -> None:
        super().__init__()
        self._session, self._show_view = session, show_view
        self._lane = Lane(self)
        self._lesson: Lesson | None = None
        self._document: Document | None = None
        self._page = self._step = 0
        self._done = False
        self._title = named(label(role="heading", wrap=True), "lessonTitle", "Page title")
        self._text = named(label(role="body", wrap=True), "lessonText", "Lesson text")
        self._task = named(label(role="task", wrap=True), "lessonTask", "Your task")
        self._counter = label(role="muted")
        self._back = named(push("Back", lambda: self._turn(self._page - 1)), "lessonBack", "Previous page")
        self._skip = named(
            tool("Skip", "Go on without doing it", lambda: self._turn(self._page + 1)), "lessonSkip", "Skip"
        )
        self._next = named(push("Next", lambda: self._turn(self._page + 1)), "lessonNext", "Next page")
        head = row(
            (self._title, 1),
            self._counter,
            self._skip,
            self._back,
            self._next,
            tool("×", "Leave the lesson", self.leave),
        )
        self.setLayout(column(head, self._text, self._task, margins=(12, 6), spacing=2))
        named(surface(self, "notice"), "lessonBar", "Lesson").hide()
        for signal in (session.changed, session.playback.changed, session.analysis.inertia.changed):
            signal.connect(self._check)
        session.analysis.trace.changed.connect(self._seek)

    def ask(self) -> None:
        if path := ask_to_open(self, "Open a lesson", f"Lessons (*{SUFFIX});;All files (*)"):
            self.open(path)

    def open(self, path: Path) -> None:
        def failed(error: CographError) -> None:
            self._session.complained.emit(f"{path.name}: {error}")

        self._lane.start(lambda: read_lesson(path), self.start, failed, patience=10 * PATIENCE)

    def start(self, lesson: Lesson) -> None:
        self._lesson, self._document = lesson, None
        self.show()
        self._turn(0)

    def leave(self) -> None:
        self._lesson = self._document = None
        self._step = 0
        self.hide()

    def _turn(self, number: int) -> None:
        """A page is an edit of the lesson's own document, so Undo brings back what the student built."""
        lesson, session, document = self._lesson, self._session, self._document
        if lesson is None or number == len(lesson.pages):
            self.leave()
            return
        self._page, page, self._document = number, lesson.pages[number], None
        if document is not None and document in session.documents and document.path is None:
            Editor(session).turn_page(document, page.snapshot)
            session.switch(document)
        else:
            document = session.open(page.snapshot, lesson.title)
        session.playback.rest()
        self._step = page.step
        self._seek()
        self._document, self._done = document, False
        self._show_view(page.view)
        self._title.setText(page.title)
        self._text.setText(page.text)
        self._counter.setText(f"{lesson.title[:50]} · {number + 1} of {len(lesson.pages)}")
        self._back.setEnabled(number > 0)
        self._next.setText("Finish" if number + 1 == len(lesson.pages) else "Next")
        self._check()

    def _seek(self) -> None:
        """Go to the page's step once there is a run to go through."""
        if self._step and self._session.playback.trace is not None:
            step, self._step = self._step, 0
            self._session.playback.seek(step)

    def _check(self) -> None:
        if self._lesson is not None and self._document is not None:
            page = self._lesson.pages[self._page]
            self._done = (
                self._done
                or not page.until
                or (self._session.document is self._document and page.satisfied(current_facts(self._session)))
            )
            self._next.setEnabled(self._done)
            self._skip.setHidden(self._done)
            show_text(
                self._task,
                page.task and f"{'✓ Done' if self._done and page.until else 'Your turn'}: {page.task}",
            )
