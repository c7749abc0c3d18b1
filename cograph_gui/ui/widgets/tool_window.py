"""What the tool windows share: they never block the main one, and their slow work can be cancelled."""

from __future__ import annotations

from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QDialog, QLayout, QWidget
from shiboken6 import isValid

from cograph_gui.model.work.jobs import QueryRunner, query_runners_of
from cograph_gui.model.work.queues import Promise
from cograph_gui.ui.widgets.boxes import Part, column, row
from cograph_gui.ui.widgets.controls import label, named, push, restyle
from cograph_gui.ui.widgets.look import text_scale
from cograph_gui.ui.widgets.notices import Progress

_CORNER = QSize(60, 60)
"""Left of centre, so that the main window's answers stay in sight."""


class ToolWindow(QDialog):
    def __init__(self, parent: QWidget, name: str, title: str, width: int, height: int) -> None:
        super().__init__(parent)
        named(self, name, title).setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        usual, room = QSize(width, height), parent.window().size()
        self.resize((usual * text_scale()).boundedTo(usual.expandedTo(room * 0.94)))
        spare = (room - self.size()).expandedTo(QSize(0, 0)).boundedTo(_CORNER * 2) / 2
        self.move(parent.window().pos() + QPoint(spare.width(), spare.height()))
        self.addActions(parent.window().findChildren(QAction, "actionHelp"))  # so that F1 works here too
        self.runner = QueryRunner(self)
        self.status = named(label(wrap=True), f"{name}Status", "Status")

    def lay_out(self, body: QLayout, *buttons: Part) -> None:
        progress = Progress(self)
        foot = row((self.status, 1), progress, *buttons, push("Close", self.close))
        self.setLayout(column((body, 1), foot, margins=(12, 12), spacing=10))
        progress.watch()

    def say(self, text: str, role: str = "plain") -> None:
        self.status.setText(text)
        restyle(self.status, "role", role)

    def complain(self, problem: object) -> None:
        self.say(str(problem), "error")

    def follow(self, outcome: Promise[str]) -> None:
        """Say how a write ends, if this window is still open by then."""
        self.say("Saving…", "muted")
        outcome.then(
            lambda text: self.say(text) if isValid(self) else None,
            lambda error: self.complain(error) if isValid(self) else None,
        )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.close()
        else:
            super().keyPressEvent(event)

    def done(self, result: int) -> None:
        for runner in query_runners_of(self):
            runner.abandon()
        super().done(result)
