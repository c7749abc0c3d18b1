"""The main window. It only assembles the parts."""

from __future__ import annotations

from itertools import pairwise

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import (
    QCloseEvent,
    QDragEnterEvent,
    QDragMoveEvent,
    QDropEvent,
    QGuiApplication,
    QIcon,
    QScreen,
)
from PySide6.QtWidgets import QApplication, QDialog, QMainWindow, QWidget

from cograph_gui.host.folders import resource
from cograph_gui.model.autosave import Autosave
from cograph_gui.model.lessons import Lessons
from cograph_gui.model.preferences import Preferences
from cograph_gui.model.session import Author, Session
from cograph_gui.model.work.jobs import Runner, end_queries
from cograph_gui.model.work.queues import Queue
from cograph_gui.teaching.lessons import Lesson
from cograph_gui.ui.canvases.edit_actions import EditActions
from cograph_gui.ui.canvases.name_editor import NameEditor
from cograph_gui.ui.files.closing import Closer
from cograph_gui.ui.files.exporting import Exporter
from cograph_gui.ui.files.opening import Opener
from cograph_gui.ui.files.recovery import Recovery
from cograph_gui.ui.files.reopening import LastFiles
from cograph_gui.ui.files.saving import Saver
from cograph_gui.ui.panels.expression_bar import ExpressionBar
from cograph_gui.ui.panels.stage import Stage
from cograph_gui.ui.shell.docks import Docks
from cograph_gui.ui.shell.menus import build_menus
from cograph_gui.ui.shell.parts import Parts
from cograph_gui.ui.shell.repair import Repair
from cograph_gui.ui.shell.text_size import chosen_size
from cograph_gui.ui.teaching.lesson_bar import LessonBar
from cograph_gui.ui.widgets.boxes import column, holder
from cograph_gui.ui.widgets.exports import Exports
from cograph_gui.ui.widgets.field import Field
from cograph_gui.ui.widgets.look import apply_theme, chosen_theme, prepare_application, text_scale
from cograph_gui.ui.widgets.notices import Alarms, Banner, Progress

DEFAULT_SIZE = 1366, 768


class MainWindow(QMainWindow):
    def __init__(self, remember: bool = True, theme: str = "") -> None:
        """Without `remember`, no settings or autosaves are read or written. `theme` overrides the setting."""
        super().__init__()
        self._theme, self._confirmed = theme, False
        self.preferences = preferences = Preferences(self, remember)
        self._apply_theme()  # before there are widgets, which would each be styled twice
        self.resize(*DEFAULT_SIZE)
        self.session = session = Session(self)
        self.expression, self.stage = ExpressionBar(session), Stage(session)
        self.banner, self._recovery = Banner("bannerText"), Recovery(session, self._resume_lesson)
        self._alarm, self._exports = Alarms("bannerText"), Exports(self)
        self.docks = Docks(self, session, self.stage)
        self.lessons = Lessons(session, self.stage.bisection)
        self.lesson = LessonBar(self.lessons, self.docks.show_page)
        self.opener = Opener(self, session, preferences, self.lesson.open, self.banner)
        self._last_files = LastFiles(session, preferences, self.opener.open_paths)
        self.saver = Saver(self, session, preferences)
        self.closer = Closer(self, session, self.saver, self._exports)
        self.exporter = Exporter(self, session, self.stage, self.docks.spectrum.line, self._exports)
        self.edits = EditActions(
            self, session, self.opener.paste, Repair(self, session, self.stage.graph, self.banner).preview
        )
        self.edits.attach(self.stage.tree, self.stage.graph)
        self.edits.picture_saved.connect(self.exporter.save_figure)
        self.edits.picture_copied.connect(self.exporter.copy_figure)
        self.stage.offer(self.edits.repair, self.edits.use_weights)
        self.banner.offered.connect(self.stage.leave_to_banner)
        self.progress = Progress(self)
        self._autosave = Autosave(session) if remember else None
        parts = column(
            self.expression, self._recovery, self._alarm, self.banner, self.lesson, (self.stage, 1), spacing=4
        )
        parts.setContentsMargins(6, 0, 0, 0)
        self.setCentralWidget(holder(parts))
        self._fields = self.findChildren(Field)
        build_menus(
            Parts(
                self, session, preferences, self.expression, self.stage, self.docks, self.lesson, self.opener,
                self._last_files, self.saver, self.closer, self.exporter, self.edits, self.progress,
                self.present, self.start_tour,
            )
        )  # fmt: skip
        self.progress.watch(lambda: [*self._queues(), self.opener.queue])
        for source in (session, self.saver.writes, self._exports, self.opener.queue):
            source.pending_changed.connect(self.progress.wake)
        session.asking.connect(self.banner.dismiss)
        session.asking.connect(self._enter_typed_text)
        session.alarmed.connect(self._alarm.note)
        self._exports.written.connect(self.banner.reassure)
        self._exports.warned.connect(session.informed)
        self.lesson.announced.connect(self.banner.tell)
        self._exports.ended.connect(session.alarmed)
        session.complained.connect(self.banner.complain)
        session.informed.connect(self.banner.tell)
        session.documents_changed.connect(self._show_title)
        self.expression.field.validity_changed.connect(lambda: self.docks.dim(self.expression.field.invalid))
        self.expression.retyped.connect(self.stage.leave_explanation)
        self.docks.spectrum.filled.connect(self._order_tabs)
        preferences.changed.connect(self._follow_preferences)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_preferences)
        if opened := getattr(QApplication.instance(), "file_opened", None):
            opened.connect(self.opener.open_path)
        self.setWindowIcon(QIcon(str(resource("icons", "cograph-lab.svg"))))
        self.setAcceptDrops(True)
        self._follow_preferences()
        self._show_title()
        self._order_tabs()
        if self._autosave:
            self.restoreGeometry(preferences.blob("geometry"))
            self.restoreState(preferences.blob("layout"))
            self._recovery.offer(self._autosave)
        self.stage.tree.setFocus()

    @property
    def busy(self) -> bool:
        return any(runner.busy for runner in self.findChildren(Runner))

    def _queues(self) -> list[Queue]:
        documents = dict.fromkeys([self.session.document, *self.session.documents])
        return [*(document.edits for document in documents), self.saver.writes, self._exports]

    def _enter_typed_text(self) -> None:
        """Commit the text in every field, since floating panels and presentations each have
        their own focus.
        """
        for field in self._fields:
            field.flush()
        for name in self.findChildren(NameEditor):
            name.flush()

    def _resume_lesson(self, draft: Lesson) -> Author:
        from cograph_gui.ui.teaching.lesson_author import LessonAuthor

        author = LessonAuthor(self, self.session, self.stage.bisection, self.docks.view, self.lesson.start)
        author.load(draft)
        author.show()
        return author

    def _order_tabs(self) -> None:
        """Tab goes through the parts as they are read, and through each in the order it was built."""
        parts = (self.expression, self.lesson, *self.stage.parts, *(dock.widget() for dock in self.docks.all))
        stops = [
            w
            for part in parts
            for w in part.findChildren(QWidget)
            if w.focusPolicy() & Qt.FocusPolicy.TabFocus and not w.focusProxy() and w.window() is self
        ]
        for first, second in pairwise(stops):
            self.setTabOrder(first, second)

    def _show_title(self) -> None:
        document = self.session.document
        self.setWindowTitle(f"{document.title.replace('[*]', '[*][*]')}[*] – Cograph Lab")
        self.setWindowModified(document.modified)

    def _apply_theme(self) -> None:
        prepare_application(chosen_size(self, self.preferences) / 100)
        apply_theme(self, chosen_theme(self._theme or self.preferences.text("theme")))

    def _follow_preferences(self) -> None:
        size, scale = self.size(), text_scale()
        self._apply_theme()
        if scale != text_scale():
            # While some parts had the new size of text and others the old, the window may have grown.
            QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
            self.resize(size)
            self.docks.fit()
        animated = not self.preferences.flag("reduced_motion")
        self.stage.tree.animated = self.stage.graph.animated = animated
        self.docks.spectrum.set_animated(animated)

    def present(self, screen: QScreen | None = None) -> None:
        from cograph_gui.ui.teaching.presentation import Presentation

        if not any(shown.isVisible() for shown in self.findChildren(Presentation)):
            self.session.eigenvectors.choose(-1)  # a slide has no card to explain its colours
            Presentation(self, self.session, self.edits, self.stage, self.lessons).show_on(
                screen or self.screen()
            )

    def greet(self) -> None:
        """At a start with no input: the tour the first time, and later the last files."""
        if self.preferences.flag("toured"):
            self._last_files.offer(self.banner)
        else:
            self.start_tour()

    def start_tour(self) -> None:
        from cograph_gui.ui.teaching.tour import Tour

        self.preferences.put("toured", True)
        for running in self.findChildren(Tour):
            running.close()
        Tour(self, self.session, self.docks.show_view)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        self.dragMoveEvent(event)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        """Always as a copy: after a move, the sender would delete its file or text."""
        event.setDropAction(Qt.DropAction.CopyAction)
        readable = event.mimeData().hasUrls() or event.mimeData().hasText()
        event.setAccepted(readable and event.dropAction() == Qt.DropAction.CopyAction)

    def dropEvent(self, event: QDropEvent) -> None:
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        self.opener.take(event.mimeData())

    def _close_confirmed(self) -> None:
        self._confirmed = True
        self.close()

    def closeEvent(self, event: QCloseEvent) -> None:
        confirmed, self._confirmed = self._confirmed, False
        self._enter_typed_text()
        if not confirmed and not self.closer.all_safe:
            event.ignore()
            self.closer.quit(self._close_confirmed)
        elif not all(dialog.close() for dialog in self.findChildren(QDialog) if dialog.isVisible()):
            event.ignore()
        else:
            self.preferences.put("geometry", self.saveGeometry())
            self.preferences.put("layout", self.saveState())
            self._last_files.note()
            self.session.playback.rest()
            end_queries(self)
            if self._autosave:
                self._autosave.close()
