"""The strip above the canvases that shows the current document's lesson."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QScrollArea, QSizePolicy, QWidget

from cograph_gui.engine.errors import CographError
from cograph_gui.model.lessons import Lessons, Reading
from cograph_gui.teaching.lessons import SUFFIX, UNSTAGED, Lesson, lesson_title, neighbour
from cograph_gui.ui.teaching.reply_row import ReplyRow
from cograph_gui.ui.teaching.text_page import TextPage
from cograph_gui.ui.widgets.boxes import column, holder, row
from cograph_gui.ui.widgets.controls import label, literal, named, push, show_text, surface, tool, tooltip
from cograph_gui.ui.widgets.file_names import ask_to_open
from cograph_gui.ui.widgets.typeset_label import TypesetLabel

_TALLEST_TEXT = 150


class _Words(QScrollArea):
    """As tall as its text, but it scrolls rather than make the window grow."""

    def __init__(self, *labels: QWidget) -> None:
        super().__init__(widgetResizable=True)
        self._content = surface(holder(column(*labels, spacing=2)), "notice")
        self.setWidget(self._content)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Maximum)
        self.setStyleSheet("QScrollArea { background: transparent; }")

    def sizeHint(self) -> QSize:
        return QSize(300, min(self._content.heightForWidth(self.width()), _TALLEST_TEXT))

    def minimumSizeHint(self) -> QSize:
        return QSize(60, 20)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.updateGeometry()


class LessonBar(QWidget):
    announced = Signal(str, object)
    """News for the banner, with the choices to offer."""

    def __init__(self, lessons: Lessons, show_view: Callable[[str, bool], object]) -> None:
        super().__init__()
        self._lessons, self._show_view = lessons, show_view
        self.open, self.start = lessons.open, lessons.start
        self._title = named(TypesetLabel("heading"), "lessonTitle", "Page title")
        self._text = named(TypesetLabel("body"), "lessonText", "Lesson text")
        self._task = named(TypesetLabel("task"), "lessonTask", "Your task")
        self._words = _Words(self._text, self._task)
        self._sheet, self._replies = (
            named(TextPage(fitted=True), "lessonSheet", "The page"),
            ReplyRow(lessons),
        )
        self._sheet.chosen.connect(lessons.answer)
        self._covering = False
        self._counter = label(role="muted")
        self._back = named(push("Back", lambda: lessons.turn(-1)), "lessonBack", "Previous page")
        self._skip = named(
            tool("Skip", "Go on without doing it", lambda: lessons.turn(1)), "lessonSkip", "Skip"
        )
        self._next = named(push("Next", lambda: lessons.turn(1)), "lessonNext", "Next page")
        leave = named(tool("×", "Leave the lesson", lessons.leave), "lessonLeave", "Leave the lesson")
        head = row((self._title, 1), self._counter, self._skip, self._back, self._next, leave)
        self.setLayout(column(head, self._words, (self._sheet, 1), self._replies, margins=(12, 6), spacing=2))
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        named(surface(self, "notice"), "lessonBar", "Lesson").hide()
        lessons.page_shown.connect(self._bring)
        lessons.changed.connect(self._refresh)
        lessons.finished.connect(self._offer_next)

    @property
    def current(self) -> Lesson | None:
        """The lesson of the document in front, if it has one."""
        return self._lessons.current.lesson if self._lessons.current else None

    def ask(self) -> None:
        if path := ask_to_open(self, "Open a lesson", f"Lessons (*{SUFFIX});;All files (*)"):
            self.open(path)

    def _offer_next(self, reading: Reading, note: str) -> None:
        choices = {}
        if path := neighbour(reading.path, 1):
            with suppress(CographError):
                choices[literal(f"Next lesson: {lesson_title(path)}")] = partial(self.open, path)
        self.announced.emit(f"You have finished the lesson “{reading.lesson.title}”. {note}".strip(), choices)

    def _bring(self, view: str) -> None:
        """Show the page's view.

        If the focus was in this bar, it stays there, for turning pages by the keyboard.
        """
        focused = self.window().focusWidget()
        self._covering = view in UNSTAGED
        self._show_view(view, bool(self._lessons.current and self._lessons.current.page.show))
        if focused is not None and (focused is self or self.isAncestorOf(focused)):
            focused.setFocus()

    def _refresh(self) -> None:
        reading, done = self._lessons.current, self._lessons.done
        self.setHidden(reading is None)
        if self._covering and (reading is None or reading.document.snapshot is not reading.page.snapshot):
            self._covering = (
                False  # the lesson has gone, or the reader has entered a graph and wants to see it
            )
            self._show_view("playback", False)
        if reading is None:
            return
        page = reading.page
        for part, text in zip((self._title, self._text, self._task), page.typeset(done), strict=True):
            show_text(part, text)
        self._sheet.setVisible(self._covering)
        if self._covering:
            show_text(self._title, reading.lesson.title)
            self._text.hide()
            self._sheet.show_page(page, page.presses - reading.asking)
        self._words.setHidden(self._covering and not page.task)
        if self._replies.isAncestorOf(self.window().focusWidget() or self) and not reading.asking:
            self.setFocus()
        self._replies.follow(reading if self._covering else None)
        self._words.updateGeometry()
        self._counter.setText(f"{reading.index + 1} of {len(reading.lesson.pages)}")
        self._counter.setToolTip(tooltip(reading.lesson.title))
        self._next.setText("Finish" if reading.at_end else "Next")
        usable: dict[object, bool] = {self._back: reading.index > 0, self._next: done, self._skip: not done}
        if not usable.get(self.window().focusWidget(), True):
            self.setFocus()  # or Qt would pass it on to ×, and the next Space would end the lesson
        self._back.setEnabled(reading.index > 0)
        self._next.setEnabled(done)
        self._skip.setHidden(done)
        if done and self.window().focusWidget() is self:
            self._next.setFocus()
