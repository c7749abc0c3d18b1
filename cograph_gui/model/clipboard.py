"""The clipboard, in the order that the user used it."""

from __future__ import annotations

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication

from cograph_gui.model.work.queues import Promise, Queue


class Clipboard(Queue):
    """A copy may wait behind edits, and a paste that follows it must get its text, in any document."""

    def put(self, text: Promise[str]) -> None:
        """Copy text that may be still to come. If it is empty or fails, the clipboard stays as it is."""

        async def steps() -> None:
            if copied := await text:
                QGuiApplication.clipboard().setText(copied)

        self.add("", steps())

    def take(self) -> Promise[QMimeData]:
        """Its text and files, once every copy asked for so far is made."""

        def read() -> QMimeData:
            data = QMimeData()
            if (held := QGuiApplication.clipboard().mimeData()) is not None:
                data.setUrls(held.urls())
                data.setText(held.text())
            return data

        return self.at_turn(read)
