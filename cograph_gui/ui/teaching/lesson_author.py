"""Writing a lesson. A page is text, a question, or a capture of the main window as it is."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QPoint, QRect, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QCloseEvent, QMouseEvent
from PySide6.QtWidgets import QLineEdit, QListWidget, QWidget
from shiboken6 import isValid

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.model.bisection import Bisection
from cograph_gui.model.lessons import current_facts
from cograph_gui.model.session import Session
from cograph_gui.model.work.jobs import PATIENCE
from cograph_gui.model.work.queues import Promise
from cograph_gui.teaching.drafts import as_shown, draft_slide
from cograph_gui.teaching.lessons import (
    SUFFIX,
    TEXT_VIEWS,
    Lesson,
    Page,
    check_parts,
    read_lesson,
    write_lesson,
)
from cograph_gui.teaching.questions import Question
from cograph_gui.teaching.sentences import size_sentence
from cograph_gui.ui.teaching.lesson_export import export_for_students
from cograph_gui.ui.teaching.page_form import PageForm
from cograph_gui.ui.widgets.boxes import column, holder, row
from cograph_gui.ui.widgets.controls import label, named, push, show_text, tool
from cograph_gui.ui.widgets.figure_view import FittedView
from cograph_gui.ui.widgets.file_names import ask_to_open, ask_to_save, stem_of
from cograph_gui.ui.widgets.questions import Button, ask_to_keep
from cograph_gui.ui.widgets.tool_window import ToolWindow

_UNTITLED = "My lesson"
_BLANK = {
    "Title": Page("", "", Snapshot(), view="title"),
    "Text": Page("", "", Snapshot(), view="text"),
    "Question": Page("", "", Snapshot(), view="text", question=Question("", "", ("", ""), "A")),
}


class _PageList(QListWidget):
    """A page that is dragged changes places at once, so the list always shows where it will stay."""

    dragged = Signal(int)
    """By how many rows the current page should move."""

    def __init__(self) -> None:
        super().__init__()
        self._holding = False
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setToolTip("Drag a page to move it")

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        self._holding = self.itemAt(event.position().toPoint()) is not None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._holding and event.buttons() & Qt.MouseButton.LeftButton and self.currentItem():
            held = self.visualItemRect(self.currentItem())
            wanted = self.currentRow() + int((event.position().y() - held.top()) // held.height())
            if by := max(0, min(wanted, self.count() - 1)) - self.currentRow():
                self.dragged.emit(by)


class LessonAuthor(ToolWindow):
    def __init__(
        self,
        window: QWidget,
        session: Session,
        bisection: Bisection,
        view: Callable[[], str],
        start: Callable[..., object],
    ) -> None:
        super().__init__(window, "lessonAuthor", "Write a lesson", 1200, 540)
        self._session, self._view, self._start = session, view, start
        self._bisection = bisection
        self._pages: list[Page] = []
        self._name = named(QLineEdit(placeholderText=_UNTITLED), "lessonNameEdit", "Lesson title")
        self._name.textEdited.connect(self._note_draft)
        self._file: Path | None = None
        self._saved = self._lesson()
        self._removed: list[tuple[int, Page]] = []
        self._put_back = tool("Put back", "Put back the page that was last removed", self._restore, "framed")
        self._list = named(_PageList(), "pageList", "Pages")
        self._list.currentRowChanged.connect(self._show_page)
        self._list.dragged.connect(self._move)
        self._form = PageForm()
        self._form.edited.connect(self._change)
        for edited in (self._form.edited, self._name.textEdited):
            edited.connect(lambda _: self.say(""))  # what was said no longer describes this lesson
        self._form.goal_chosen.connect(self._choose_goal)
        self._form.parts_chosen.connect(self._choose_parts)
        self._slide = named(FittedView("The slide", 1.5), "pagePreview", "The slide")
        self._flaw = named(label(role="error", wrap=True), "pageProblem", "What cannot be shown")
        self._state = named(label(role="muted", wrap=True), "pageState", "What the page holds")
        self._again = named(
            tool("Capture again", "Give this page what the main window has now", self._recapture, "framed"),
            "recaptureButton",
            "Capture again",
        )
        adders = (
            named(
                push(f"+ {kind}", partial(self._add, page)), f"add{kind}Button", f"Add a {kind.lower()} page"
            )
            for kind, page in _BLANK.items()
        )
        pages = column(
            named(push("Capture the window as a page", self._capture), "captureButton", "Capture"),
            row(*adders, spacing=4),
            (self._list, 1),
            row(
                tool("Up", "Move the page up", lambda: self._move(-1), "framed"),
                tool("Down", "Move the page down", lambda: self._move(1), "framed"),
                None,
                tool("Remove", "Remove the page", self._remove, "framed"),
                self._put_back,
                spacing=4,
            ),
        )
        shown = column((self._slide, 1), self._flaw, row((self._state, 1), self._again))
        columns = row(pages, (self._form, 2), (shown, 3), spacing=14)
        body = holder(column(row(label("Lesson title"), self._name), (columns, 1), spacing=10))
        self._whole: list[QWidget] = [
            body,
            named(push("Step aside", self._step_aside), "stepAsideButton", "Uncover the main window"),
            named(push("Open…", self._open), "openLessonButton", "Open"),
            named(push("Try it", self._try), "tryLessonButton", "Try it from this page"),
            named(push("Save…", self._save), "saveLessonButton", "Save"),
            named(push("Export…", self._export), "exportLessonButton", "Export for students"),
        ]
        self._aside = [
            named(push("Capture as a page", self._capture), "asideCaptureButton", "Capture"),
            named(push("Back to the editor", self._return), "backToEditorButton", "Back to the editor"),
        ]
        self._place: QRect | None = None
        self.lay_out(column(body), *self._aside, *self._whole[1:])
        self._show_whole(True)
        self._list_pages(-1)

    def _show_whole(self, whole: bool) -> None:
        for part in (*self._whole, *self._aside):
            part.setVisible((part in self._whole) == whole)
        if layout := self.layout():
            layout.activate()

    def _step_aside(self) -> None:
        """Shrink to a strip in the corner, since a tool window always stays in front of the main one."""
        if self._place is None and (window := self.parentWidget()):
            self._place = self.geometry()
            self.say("")
            self._show_whole(False)
            strip = QRect(QPoint(), self.minimumSizeHint())
            strip.moveBottomRight(
                window.geometry().bottomRight() - QPoint(12, 56)
            )  # clear of a question's buttons
            self.setGeometry(strip)
            window.activateWindow()

    def _return(self) -> None:
        if self._place is not None:
            self._show_whole(True)
            self.setGeometry(self._place)
            self._place = None

    def _lesson(self) -> Lesson:
        return Lesson(self._name.text() or self._name.placeholderText(), tuple(self._pages))

    def _note_draft(self) -> None:
        self._session.note_draft(self, self._lesson() if self._modified else None)

    def load(self, lesson: Lesson, saved: bool = False) -> None:
        """Go on with this lesson, in place of the one that is here."""
        self._pages, self._removed = list(lesson.pages), []
        if saved:
            self._saved = lesson
        self._name.setText(lesson.title)
        self._name.setPlaceholderText(_UNTITLED if lesson.title else "")
        self.say("")
        self._list_pages(0)

    def _list_pages(self, current: int) -> None:
        """The rows are kept, so that the list does not scroll away under a drag."""
        with QSignalBlocker(self._list):
            while self._list.count() > len(self._pages):
                self._list.takeItem(0)
            self._list.addItems([""] * (len(self._pages) - self._list.count()))
            for index, page in enumerate(self._pages):
                self._list.item(index).setText(as_shown(page.title))
            self._list.setCurrentRow(current)
        self._put_back.setEnabled(bool(self._removed))
        self._show_page()
        self._note_draft()

    @property
    def _page(self) -> Page | None:
        return self._pages[index] if (index := self._list.currentRow()) >= 0 else None

    def _show_page(self) -> None:
        self._form.show_page(self._page)
        self._show_slide()

    def _show_slide(self) -> None:
        show_text(self._flaw, self._form.mark_flaws())
        self._again.setVisible((page := self._page) is not None and bool(page.snapshot.content.order))
        if page is None:
            self._slide.show_message(
                "Add text or a question. Or step aside, set up the main window, and capture it."
            )
            self._state.clear()
            return
        self._slide.show_fixed(slide := draft_slide(page))
        self._slide.setAccessibleDescription(" ".join(label.text for label in slide.labels()))
        parts = f" ({', '.join(page.show)})" if page.show else ""
        shows = f"{size_sentence(page.snapshot)}; {page.view}{parts}, at step {page.step}"
        if page.view in TEXT_VIEWS:
            shows = f"A {page.view} page{parts}"
        self._state.setText(shows + "".join(f"; waits for {key} {goal}" for key, goal in page.until.items()))

    def _change(self, page: Page) -> None:
        """Put this in the place of the current page."""
        self._pages[index := self._list.currentRow()] = page
        self._list.item(index).setText(as_shown(page.title))
        self._form.follow(page)
        self._show_slide()
        self._note_draft()

    def _revise(self, old: Page, new: Page) -> None:
        """Make the change, unless it asks for a picture that the page's graph does not have."""
        try:
            check_parts(new)
        except CographError as error:
            self.complain(f"The page stays as it was: {error}")
            new = old
        else:
            self.say("")
        self._change(new)

    def _choose_parts(self, show: tuple[str, ...] | None) -> None:
        """A page of text gets the main window's graph when it first needs one."""
        if (page := self._page) is None:
            return
        if page.view in TEXT_VIEWS and not page.snapshot.content.order and set(show or ()) - {"in turn"}:
            self._form.follow(page)
            self._recapture(show)
        else:
            self._revise(page, replace(page, show=show))

    def _recapture(self, show: tuple[str, ...] | None = None) -> None:
        """The page keeps its words, and a page of text stays one."""

        def captured(seen: Page) -> None:
            if page is None or page is not self._page:
                self.complain("The page changed while the window was being captured. Try again.")
            elif page.view in TEXT_VIEWS:
                self._revise(page, replace(page, snapshot=seen.snapshot, show=show or page.show))
            else:
                kept = replace(seen, title=page.title, text=page.text, task=page.task, until=page.until)
                self._change(
                    replace(kept, show=page.show, before=page.before) if seen.view == page.view else kept
                )

        page = self._page
        self._with_window(captured)

    def _choose_goal(self, key: str) -> None:
        self._session.asking.emit()
        facts = current_facts(self._session) | {"cograph": True, "chosen": True}
        if key and facts[key] is None:
            self._form.follow(self._page)
            self.complain(f"The window has no {key} to show just now. Choose this again once it has.")
        elif self._page is not None:
            self._change(replace(self._page, until={key: facts[key]} if key else {}))
            self.say("")

    def _with_window(self, use: Callable[[Page], object]) -> None:
        """Call this with the main window as a page, once the edits asked for so far are made."""
        session, view = self._session, self._view()
        view = "playback" if view in TEXT_VIEWS else view  # a lesson's text is covering the canvases
        settled = session.settled()
        index = self._bisection.index if view == "bisection" else 1
        seen = Page("", "", session.snapshot, session.playback.position, view, eigenvalue=index)

        def captured(snapshot: Snapshot) -> None:
            if isValid(self) and self.isVisible():
                use(seen if snapshot is seen.snapshot else Page("", "", snapshot, view=view))

        settled.then(captured)

    def _capture(self) -> None:
        self._with_window(self._add)

    def _add(self, page: Page) -> None:
        title = self._lesson().title if page.view == "title" else f"Page {len(self._pages) + 1}"
        self._pages.insert(at := self._list.currentRow() + 1, replace(page, title=title))
        self.say("")
        self._return()
        self._list_pages(at)
        self._form.title.setFocus()
        self._form.title.selectAll()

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

    def _unfinished(self) -> tuple[int, str] | None:
        """The first page that cannot be presented yet, and why."""
        for index, page in enumerate(self._pages):
            try:
                page.check_finished()
            except CographError as error:
                return index, f"Page {index + 1}: {error}"
        return None

    def _has_pages(self) -> bool:
        """If it has none, this says so."""
        self.say("") if self._pages else self.complain("Add or capture a page first.")
        return bool(self._pages)

    def _is_sound(self) -> bool:
        """Whether it can be presented. If not, this says why."""
        if unfinished := self._unfinished():
            self._list.setCurrentRow(unfinished[0])
            self.complain(unfinished[1])
            return False
        return self._has_pages()

    def _try(self) -> None:
        if self._is_sound():
            self._start(self._lesson(), at=self._list.currentRow())
            self._step_aside()

    def _export(self) -> None:
        if self._is_sound():
            lesson = self._lesson()
            export_for_students(self, lesson.title, lambda: lesson, self._file)

    def _open(self) -> None:
        def opened(lesson: Lesson) -> None:
            def answered(agreed: bool) -> None:
                if agreed:
                    self._file = path
                    self.load(lesson, saved=True)

            self._may_drop().then(answered)

        folder = self._file.parent if self._file else None
        if path := ask_to_open(self, "Open a lesson", f"Lessons (*{SUFFIX})", folder):
            self.runner.start_on_thread(
                lambda: read_lesson(path, draft=True), opened, self.complain, patience=PATIENCE
            )

    def _save(self) -> bool:
        if not self._has_pages():
            return False
        stem = str(self._file.with_suffix("")) if self._file else stem_of(self._lesson().title)
        path = ask_to_save(self, "Save the lesson", stem, {"Lesson": (SUFFIX,)})
        if path is None:
            return False
        try:
            write_lesson(lesson := self._lesson(), path)
        except CographError as error:
            self.complain(error)
            return False
        self._saved, self._file = lesson, path
        self._note_draft()
        unfinished = self._unfinished()
        rest = f" It cannot be presented yet. {unfinished[1]}" if unfinished else ""
        self.say(f"Saved {path.name}.{rest}")
        return True

    @property
    def _modified(self) -> bool:
        return bool(self._pages) and self._lesson() != self._saved

    def _may_drop(self) -> Promise[bool]:
        """Whether the draft may go: it is saved, or the user has given it up."""
        agreed = Promise[bool]()
        if self._modified:
            self._return()
            self.raise_()
            ask_to_keep(self, self._lesson().title).then(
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
