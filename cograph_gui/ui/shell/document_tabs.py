"""A tab for each open document, shown once there are two."""

from __future__ import annotations

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QTabBar

from cograph_gui.model.session import Session
from cograph_gui.ui.widgets.controls import literal, named, tool, tooltip

_TITLE_WIDTHS = (190, 160, 135, 110, 96, 84)
"""Long titles are shortened until every tab is in sight. Past the last width, the tabs scroll."""


class DocumentTabs(QTabBar):
    close_requested = Signal(object)

    def __init__(self, session: Session) -> None:
        super().__init__(
            expanding=False, elideMode=Qt.TextElideMode.ElideNone, usesScrollButtons=True, autoHide=True
        )
        named(self, "documentTabs", "Open documents")
        self._session = session
        self.currentChanged.connect(lambda index: session.switch(session.documents[index]))
        session.documents_changed.connect(self._refresh)
        self._refresh()

    def _add(self, index: int) -> None:
        self.addTab("")
        close = tool(
            "×",
            "Close this document",
            lambda: self.close_requested.emit(self._session.documents[index]),
            "quiet",
        )
        self.setTabButton(index, QTabBar.ButtonPosition.RightSide, close)

    def _refresh(self) -> None:
        documents = self._session.documents
        self.blockSignals(True)
        while self.count() > len(documents):
            self.removeTab(self.count() - 1)
        for index, document in enumerate(documents):
            if index == self.count():
                self._add(index)
            self.setTabToolTip(index, tooltip(str(document.path or document.title)))
        self._show_titles()
        self.setCurrentIndex(documents.index(self._session.document))
        self.blockSignals(False)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_titles()
        super().resizeEvent(event)

    def _show_titles(self) -> None:
        for width in _TITLE_WIDTHS:
            for index, document in enumerate(self._session.documents):
                title = self.fontMetrics().elidedText(document.title, Qt.TextElideMode.ElideMiddle, width)
                self.setTabText(index, literal(f"{title} •" if document.modified else title))
            if (
                self.count() < 2
                or sum(self.tabSizeHint(i).width() for i in range(self.count())) <= self.width()
            ):
                return
