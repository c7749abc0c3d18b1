"""Copying and pasting in the order that the user asked, even when a copy has to wait for edits."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QMimeData, QStringListModel
from PySide6.QtGui import QGuiApplication

from cograph_gui.model.work.queues import Promise, Queue

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.cotree import Forest
    from cograph_gui.engine.graphs.graph import Graph


def blank_data() -> QMimeData:
    """Data to fill and put on the clipboard.

    Qt makes it, since Qt may delete it after Python has ended, and one made in Python would then crash.
    """
    maker = QStringListModel([""])
    data = maker.mimeData([maker.index(0)])
    data.clear()
    return data


class Clipboard(Queue):
    """A copy may wait behind edits, and a paste that follows it must get its text, in any document."""

    _weighted: tuple[str, Forest | Graph] | None = None

    def remember(self, text: str, graph: Forest | Graph) -> None:
        """Note what was copied as this text. Weights that were in use must still be so after a paste."""
        self._weighted = (text, graph) if graph.weighted else None

    def weighted_graph(self, text: str) -> Forest | Graph | None:
        """The graph with weights that was last copied, if this is its text."""
        if self._weighted and self._weighted[0].splitlines() == text.splitlines():
            return self._weighted[1]
        return None

    def put(self, text: Promise[str]) -> None:
        """Copy text that may be still to come. If it is empty or fails, the clipboard stays as it is."""

        async def steps() -> None:
            if copied := await text:
                QGuiApplication.clipboard().setText(copied)

        self.add("", steps())

    def take(self) -> Promise[QMimeData]:
        """The clipboard's text and files, once every copy asked for so far has been made."""

        def read() -> QMimeData:
            data = QMimeData()
            if (held := QGuiApplication.clipboard().mimeData()) is not None:
                data.setUrls(held.urls())
                data.setText(held.text())
            return data

        return self.at_turn(read)
