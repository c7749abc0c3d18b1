"""A tab for each open document, shown once there are two."""

from __future__ import annotations

from collections import Counter

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QTabBar

from cograph_gui.model.session import Session
from cograph_gui.ui.widgets.controls import literal, named, tool, tooltip
from cograph_gui.ui.widgets.look import scaled

_TITLE_WIDTHS = (260, 190, 160, 135, 115, 100)
"""Long titles are shortened until every tab is in sight, and the current one gets what room is left."""
_WHEN_SCROLLING = 160
"""If that is not enough, the tabs scroll, and can then be wider again."""
_AROUND_A_TITLE = 57


class DocumentTabs(QTabBar):
    """Qt lays all tabs out again at every change to one, so only what differs is changed."""

    close_requested = Signal(object)

    def __init__(self, session: Session) -> None:
        super().__init__(
            expanding=False, elideMode=Qt.TextElideMode.ElideNone, usesScrollButtons=True, autoHide=True
        )
        named(self, "documentTabs", "Open documents")
        self._session = session
        self._shown: list[object] = []
        """For each tab: all that its text and its tooltip were made from."""
        self._widths: dict[str, int] = {}
        self.currentChanged.connect(lambda index: session.switch(session.documents[index]))
        session.documents_changed.connect(self._refresh)
        self._refresh()

    def _add(self, index: int) -> None:
        self._shown.append(None)  # first, as adding a tab may resize the bar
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
            self._shown.pop()
        for index in range(self.count(), len(documents)):
            self._add(index)
        self._show_titles()
        self.setCurrentIndex(documents.index(self._session.document))
        self.blockSignals(False)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_titles()
        super().resizeEvent(event)

    def rescale(self) -> None:
        self._widths = {}
        self._show_titles()

    def _titles(self) -> list[str]:
        """Files of one name are told apart by their folders."""
        documents = self._session.documents
        titles = [each.title for each in documents]
        times = Counter(titles)
        return [
            f"{each.file.parent.name}/{title}" if times[title] > 1 and each.file else title
            for each, title in zip(documents, titles, strict=True)
        ]

    def _show_titles(self) -> None:
        session, titles = self._session, self._titles()
        if len(titles) != self.count():  # resized while tabs are being added
            return
        font = self.font()
        font.setBold(True)
        metrics, current = QFontMetrics(font), session.documents.index(session.document)
        self._widths = {
            title: self._widths.get(title) or metrics.horizontalAdvance(title) for title in titles
        }
        widths, room = (
            [self._widths[title] for title in titles],
            self.width() - len(titles) * scaled(_AROUND_A_TITLE),
        )
        for most in map(scaled, _TITLE_WIDTHS):
            allowed = [min(width, most) for width in widths]
            if (spare := room - sum(allowed)) >= 0:
                break
        else:
            allowed = [min(width, scaled(_WHEN_SCROLLING)) for width in widths]
        whole = min(widths[current], scaled(_TITLE_WIDTHS[0]))
        allowed[current] = whole if spare < 0 else min(whole, allowed[current] + spare)
        for index, (document, title, width) in enumerate(
            zip(session.documents, titles, allowed, strict=True)
        ):
            if self._shown[index] != (wanted := (title, document.file, document.modified, width)):
                self._shown[index] = wanted
                self.setTabToolTip(index, tooltip(str(document.file or title)))
                text = metrics.elidedText(title, Qt.TextElideMode.ElideMiddle, width + 1)
                self.setTabText(index, literal(f"{text} •" if document.modified else text))
