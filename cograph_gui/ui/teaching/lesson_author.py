"""Writing a lesson: each page captures the main window as it is."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QListWidget, QPlainTextEdit, QWidget
from shiboken6 import isValid

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.model.bisection import Bisection
from cograph_gui.model.lessons import current_facts
from cograph_gui.model.session import Session
from cograph_gui.model.work.jobs import PATIENCE
from cograph_gui.model.work.queues import Promise
from cograph_gui.teaching.lessons import SUFFIX, TEXT_VIEWS, Lesson, Page, read_lesson, write_lesson
from cograph_gui.teaching.sentences import size_sentence
from cograph_gui.ui.widgets.boxes import column, holder, row
from cograph_gui.ui.widgets.controls import label, named, push, tool
from cograph_gui.ui.widgets.file_names import ask_to_open, ask_to_save, stem_of
from cograph_gui.ui.widgets.questions import Button, ask_to_keep
from cograph_gui.ui.widgets.tool_window import ToolWindow

_GOALS = {
    "": "nothing",
    "step": "the step that the window is at now",
    "x": "the x that the window has now",
    "interval": "the interval that the window has now",
    "inertia": "the inertia that the window has now",
    "vertices": "as many vertices as the window has now",
    "cograph": "a cograph",
    "chosen": "a pair of the student's own choice",
}


class LessonAuthor(ToolWindow):
    def __init__(
        self,
        window: QWidget,
        session: Session,
        bisection: Bisection,
        view: Callable[[], str],
        start: Callable[[Lesson], object],
    ) -> None:
        super().__init__(window, "lessonAuthor", "Write a lesson", 780, 440)
        self._session, self._view, self._start = session, view, start
        self._bisection = bisection
        self._pages: list[Page] = []
        self._name = named(QLineEdit("My lesson"), "lessonNameEdit", "Lesson title")
        self._name.textEdited.connect(self._note_draft)
        self._saved = self._lesson()
        self._removed: list[tuple[int, Page]] = []
        self._put_back = tool("Put back", "Put back the page that was last removed", self._restore, "framed")
        self._list = named(QListWidget(), "pageList", "Pages")
        self._list.currentRowChanged.connect(self._show_page)
        self._title = named(QLineEdit(), "pageTitleEdit", "Page title")
        self._text = named(QPlainTextEdit(tabChangesFocus=True), "pageTextEdit", "Page text")
        self._text.setPlaceholderText(r"Formulas go between dollars, as in $\frac{1}{2}$ or $K_{3,4}$.")
        self._task = named(
            QLineEdit(placeholderText="What the student should do, if anything"), "pageTaskEdit", "Task"
        )
        self._goal = named(QComboBox(), "pageGoal", "Wait for")
        self._goal.addItems(list(_GOALS.values()))
        self._state = label(role="muted", wrap=True)
        self._title.textEdited.connect(lambda text: self._change(title=text))
        self._text.textChanged.connect(lambda: self._change(text=self._text.toPlainText()))
        self._task.textEdited.connect(lambda text: self._change(task=text))
        self._goal.activated.connect(self._choose_goal)
        form = QFormLayout()
        form.setContentsMargins(0, 0, 0, 0)
        for title, field in (
            ("Title", self._title),
            ("Text", self._text),
            ("Task", self._task),
            ("Wait for", self._goal),
            ("Shows", self._state),
        ):
            form.addRow(title, field)
        self._form = holder(form)
        pages = column(
            named(push("Capture the window as a page", self._capture), "captureButton", "Capture"),
            (self._list, 1),
            row(
                tool("Up", "Move the page up", lambda: self._move(-1), "framed"),
                tool("Down", "Move the page down", lambda: self._move(1), "framed"),
                None,
                tool("Remove", "Remove the page", self._remove, "framed"),
                self._put_back,
            ),
        )
        self.lay_out(
            column(
                row(label("Lesson title"), self._name),
                (row((pages, 1), (self._form, 2), spacing=14), 1),
                spacing=10,
            ),
            named(push("Open…", self._open), "openLessonButton", "Open"),
            named(push("Try it", self._try), "tryLessonButton", "Try it"),
            named(push("Save…", self._save), "saveLessonButton", "Save"),
        )
        self._list_pages(-1)
        self.say("Set up the main window, then capture it.", "muted")

    def _lesson(self) -> Lesson:
        return Lesson(self._name.text(), tuple(self._pages))

    def _note_draft(self) -> None:
        self._session.note_draft(self, self._lesson() if self._modified else None)

    def load(self, lesson: Lesson, saved: bool = False) -> None:
        """Go on with this lesson, in place of the one that is here."""
        self._list.clear()
        self._pages, self._removed = list(lesson.pages), []
        if saved:
            self._saved = lesson
        self._name.setText(lesson.title)
        self._list_pages(0)

    def _list_pages(self, current: int) -> None:
        self._list.clear()
        self._list.addItems([page.title for page in self._pages])
        self._list.setCurrentRow(current)
        self._form.setEnabled(current >= 0)
        self._put_back.setEnabled(bool(self._removed))
        self._note_draft()

    def _show_page(self, index: int) -> None:
        if index >= 0:
            page = self._pages[index]
            self._title.setText(page.title)
            self._text.setPlainText(page.text)
            self._task.setText(page.task)
            self._goal.setCurrentIndex(list(_GOALS).index(next(iter(page.until), "")))
            self._change()

    def _change(self, **fields: Any) -> None:
        if (index := self._list.currentRow()) >= 0:
            self._pages[index] = page = replace(self._pages[index], **fields)
            self._list.item(index).setText(page.title)
            goals = "".join(f"; waits for {key} {goal}" for key, goal in page.until.items())
            parts = f" ({', '.join(page.show)})" if page.show else ""
            shows = f"{size_sentence(page.snapshot)}; {page.view}{parts}, at step {page.step}"
            if page.view in TEXT_VIEWS:
                shows = f"A {page.view} page{parts}"
            asks = f"; asks “{page.question.ask}”" if page.question else ""
            self._state.setText(shows + goals + asks)
            self._note_draft()

    def _choose_goal(self, index: int) -> None:
        self._session.asking.emit()
        key, facts = (
            list(_GOALS)[index],
            current_facts(self._session) | {"cograph": True, "chosen": True},
        )
        if key and facts[key] is None:
            self._show_page(self._list.currentRow())
            self.complain(f"The window has no {key} to show just now. Choose this again once it has.")
        else:
            self._change(until={key: facts[key]} if key else {})
            self.say("")

    def _capture(self) -> None:
        session, view = self._session, self._view()
        settled = session.settled()
        seen = Page(
            "", "", session.snapshot, session.playback.position, view, eigenvalue=self._bisection.index
        )

        def captured(snapshot: Snapshot) -> None:
            if isValid(self) and self.isVisible():
                self._add(seen if snapshot is seen.snapshot else Page("", "", snapshot, view=view))

        settled.then(captured)

    def _add(self, page: Page) -> None:
        at, page = self._list.currentRow() + 1, replace(page, title=f"Page {len(self._pages) + 1}")
        self._pages.insert(at, page)
        self._list_pages(at)
        self._title.setFocus()
        self._title.selectAll()

    def _move(self, by: int) -> None:
        if (index := self._list.currentRow()) >= 0 and 0 <= index + by < len(self._pages):
            self._pages.insert(index + by, self._pages.pop(index))
            self._list_pages(index + by)

    def _remove(self) -> None:
        if (index := self._list.currentRow()) >= 0:
            self._removed.append((index, self._pages.pop(index)))
            self._list_pages(min(index, len(self._pages) - 1))

    def _restore(self) -> None:
        index, page = self._removed.pop()
        index = min(index, len(self._pages))
        self._pages.insert(index, page)
        self._list_pages(index)

    def _is_sound(self) -> bool:
        """Whether it has pages, and every formula in them can be shown. If not, this says why."""
        for index, page in enumerate(self._pages):
            try:
                page.typeset()
            except CographError as error:
                self._list.setCurrentRow(index)
                self.complain(f"Page {index + 1}: {error}")
                return False
        self.say("") if self._pages else self.complain("Capture a page first.")
        return bool(self._pages)

    def _try(self) -> None:
        if self._is_sound():
            self._start(self._lesson())

    def _open(self) -> None:
        def opened(lesson: Lesson) -> None:
            self._may_drop().then(lambda agreed: self.load(lesson, saved=True) if agreed else None)

        if path := ask_to_open(self, "Open a lesson", f"Lessons (*{SUFFIX})"):
            self.lane.start_on_thread(
                lambda: read_lesson(path, draft=True), opened, self.complain, patience=PATIENCE
            )

    def _save(self) -> bool:
        if not self._is_sound():
            return False
        path = ask_to_save(self, "Save the lesson", stem_of(self._name.text()), {"Lesson": (SUFFIX,)})
        if path is None:
            return False
        try:
            write_lesson(lesson := self._lesson(), path)
        except CographError as error:
            self.complain(error)
            return False
        self._saved = lesson
        self._note_draft()
        self.say(f"Saved {path.name}.")
        return True

    @property
    def _modified(self) -> bool:
        return bool(self._pages) and self._lesson() != self._saved

    def _may_drop(self) -> Promise[bool]:
        """Whether the draft may go: it is saved, or the user has given it up."""
        agreed = Promise[bool]()
        if self._modified:
            self.raise_()
            ask_to_keep(self, self._name.text()).then(
                lambda answer: agreed.keep(
                    self._save() if answer is Button.Save else answer is Button.Discard
                )
            )
        else:
            agreed.keep(True)
        return agreed

    def release(self) -> Promise[bool]:
        """Close, unless the user wants to go on with the draft. The promise says whether it closed."""

        def answered(agreed: bool) -> None:
            if agreed:
                self._saved = self._lesson()
                self._note_draft()
                self.close()

        (agreed := self._may_drop()).then(answered)
        return agreed

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._modified:
            event.ignore()
            self.release()
        else:
            super().closeEvent(event)
