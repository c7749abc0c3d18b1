"""Writing a lesson: each page captures the main window as it is."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QListWidget, QPlainTextEdit, QWidget

from cograph_gui.engine.errors import CographError
from cograph_gui.model.bisection import Bisection
from cograph_gui.model.jobs import PATIENCE
from cograph_gui.model.lessons import current_facts
from cograph_gui.model.session import Session
from cograph_gui.teaching.lessons import SUFFIX, Lesson, Page, read_lesson, write_lesson
from cograph_gui.teaching.sentences import size_sentence
from cograph_gui.ui.widgets.boxes import column, holder, row
from cograph_gui.ui.widgets.controls import label, named, push, tool
from cograph_gui.ui.widgets.file_names import ask_to_open, ask_to_save, stem_of
from cograph_gui.ui.widgets.questions import ask_about_changes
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
        self._saved = self._lesson()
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
            ),
        )
        self.lay_out(
            column(
                row(label("Lesson title"), self._name),
                (row((pages, 1), (self._form, 2), spacing=14), 1),
                spacing=10,
            ),
            push("Open…", lambda: self._confirm(self._open)),
            named(push("Try it", self._try), "tryLessonButton", "Try it"),
            named(push("Save…", self._save), "saveLessonButton", "Save"),
        )
        self._list_pages(-1)
        self.say("Set up the main window, then capture it.", "muted")

    def _lesson(self) -> Lesson:
        return Lesson(self._name.text(), tuple(self._pages))

    def _list_pages(self, current: int) -> None:
        self._list.clear()
        self._list.addItems([page.title for page in self._pages])
        self._list.setCurrentRow(current)
        self._form.setEnabled(current >= 0)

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
            self._state.setText(f"{size_sentence(page.snapshot)}; {page.view}, at step {page.step}{goals}")

    def _choose_goal(self, index: int) -> None:
        key, facts = (
            list(_GOALS)[index],
            current_facts(self._session) | {"cograph": True, "chosen": True},
        )
        self._change(until={key: facts[key]} if facts.get(key) is not None else {})

    def _capture(self) -> None:
        session, at = self._session, self._list.currentRow() + 1
        page = Page(
            f"Page {len(self._pages) + 1}",
            "",
            session.snapshot,
            session.playback.position,
            self._view(),
            eigenvalue=self._bisection.index,
        )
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
            del self._pages[index]
            self._list_pages(min(index, len(self._pages) - 1))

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
            self._list.clear()
            self._saved, self._pages = lesson, list(lesson.pages)
            self._name.setText(lesson.title)
            self._list_pages(0)

        if path := ask_to_open(self, "Open a lesson", f"Lessons (*{SUFFIX})"):
            self.lane.start(lambda: read_lesson(path), opened, self.complain, patience=PATIENCE)

    def _save(self, then: Callable[[], object] = tuple) -> None:
        lesson = self._lesson()
        if self._is_sound() and (
            path := ask_to_save(self, "Save the lesson", stem_of(lesson.title), {"Lesson": (SUFFIX,)})
        ):
            try:
                write_lesson(lesson, path)
            except CographError as error:
                self.complain(error)
                return
            self._saved = lesson
            self.say(f"Saved {path.name}.")
            then()

    @property
    def _modified(self) -> bool:
        return bool(self._pages) and self._lesson() != self._saved

    def _confirm(self, then: Callable[[], object]) -> None:
        if self._modified:
            ask_about_changes(self, self._name.text(), lambda: self._save(then), then)
        else:
            then()

    def _leave(self) -> None:
        self._saved = self._lesson()
        self.close()

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._modified:
            event.ignore()
            self._confirm(self._leave)
        else:
            super().closeEvent(event)
