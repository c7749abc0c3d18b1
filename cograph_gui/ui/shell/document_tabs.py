"""A tab for each open document, shown once there are two."""

from __future__ import annotations

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QTabBar

from cograph_gui.model.session import Session
from cograph_gui.ui.widgets.controls import literal, named, tool, tooltip

_WIDEST = 190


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
            title = self.fontMetrics().elidedText(document.title, Qt.TextElideMode.ElideMiddle, _WIDEST)
            self.setTabText(index, literal(f"{title} •" if document.modified else title))
            self.setTabToolTip(index, tooltip(str(document.path or document.title)))
        self.setCurrentIndex(documents.index(self._session.document))
        self.blockSignals(False)
