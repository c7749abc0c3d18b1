"""The first-run tour: a card that asks for one thing at a time, and a ring that shows where.

It works on a document of its own, and the window stays usable under it.
"""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QMargins, QRect, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QKeyEvent
from PySide6.QtWidgets import QWidget

from cograph_gui.model.document import Document
from cograph_gui.model.session import Session
from cograph_gui.ui.teaching.tour_stops import Route, two_groups
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import label, named, push, show_text, surface, tool
from cograph_gui.ui.widgets.look import scaled
from cograph_gui.ui.widgets.terms import explain_terms

_WIDTH, _GAP = 316, 7
_FOLLOW_MS = 100
"""What the ring points to may be dragged, animated or laid out afresh, with no signal to say so."""


class Tour(QWidget):
    def __init__(self, window: QWidget, session: Session, show_view: Callable[[str], object]) -> None:
        super().__init__(window)
        self._window, self._session, self._show_view = window, session, show_view
        self._stops, self._index = Route(window, session, show_view).stops, 0
        self._document: Document | None = None
        self._ring = named(surface(QWidget(window), "ring"), "tourRing", "Where to look")
        self._ring.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._title = named(label(role="heading", wrap=True), "tourTitle", "Tour")
        self._text = named(label(role="body", wrap=True), "tourText", "Explanation")
        self._request = named(label(role="task", wrap=True), "tourTask", "Your task")
        self._counter = label(role="muted")
        self._next = named(push("Start", self._advance), "tourNext", "Next")
        skip = named(tool("Skip the tour", "Help ▸ Tour starts it again", self.close), "tourSkip", "Skip")
        foot = row(self._counter, None, skip, self._next)
        self.setLayout(column(self._title, self._text, self._request, foot, margins=(14, 12)))
        surface(self, "callout").setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        explain_terms(self._title, self._text)
        self._timer = QTimer(self, interval=_FOLLOW_MS)
        for source in (self._timer.timeout, session.switched):
            source.connect(self._refresh)
        self._timer.start()
        self._refresh()
        self._next.setFocus()

    def _advance(self) -> None:
        task = self._stops[self._index].task
        if task and not task.done():
            task.do()
        elif self._index + 1 == len(self._stops):
            self.close()
            return
        else:
            if self._document is None:
                self._document = self._session.open(two_groups(), "Tour", beside=True)
                self._document.kept = True
            self._index += 1
            self._session.selection.select(())
            self._session.playback.rest()
            self._show_view(self._stops[self._index].view)
        self._refresh()

    def _refresh(self) -> None:
        if self._document is not None and self._document not in self._session.documents:
            self.close()
        elif self._document in (None, self._session.document):
            self._show_stop()
        else:
            self.hide()
            self._ring.hide()

    def _show_stop(self) -> None:
        stop, last = self._stops[self._index], len(self._stops) - 1
        waiting = stop.task if stop.task and not stop.task.done() else None
        finished = None if waiting else stop.task
        self._title.setText(stop.title)
        self._text.setText(finished.happened() or self._text.text() if finished else stop.text)
        show_text(self._request, waiting.request if waiting else "")
        self._counter.setText(f"{self._index} of {last}" if self._index else "")
        self._next.setText("Show me" if waiting else {0: "Start", last: "Finish"}.get(self._index, "Next"))
        self.resize(scaled(_WIDTH), self.heightForWidth(scaled(_WIDTH)))
        self.move(self._window.width() - self.width() - _GAP, self._window.height() - self.height() - _GAP)
        place = finished.result() if finished else stop.place()
        self._ring.setGeometry(
            QRect(self._window.mapFromGlobal(place.topLeft()), place.size()) + QMargins(5, 4, 5, 4)
        )
        self._ring.setHidden(place.isEmpty())
        self.show()
        self._ring.raise_()
        self.raise_()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.close()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._advance()

    def closeEvent(self, event: QCloseEvent) -> None:
        self._timer.stop()
        self._session.switched.disconnect(self._refresh)
        self._ring.hide()
        self._ring.deleteLater()
        self._put_away()
        if canvas := self._window.findChild(QWidget, "cotreeView"):
            canvas.setFocus()

    def _put_away(self) -> None:
        """Close the tour's document, unless the user has done more in it than the tour asks."""
        self._session.asking.emit()
        document = self._document
        if document is None or document not in self._session.documents or document.edits.pending:
            return
        edits = {document.history.text(index) for index in range(document.history.index())}
        if document.path is None and edits <= {"Switch kind", "Change x"}:
            self._session.close(document)
            self._show_view("playback")
