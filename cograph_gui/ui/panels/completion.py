"""Offering the named graphs while an expression is typed."""

from __future__ import annotations

import re

from PySide6.QtCore import QEvent, QObject, QStringListModel, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCompleter, QStyledItemDelegate

from cograph_gui.engine.graphs.named import FIXED, SIZED
from cograph_gui.ui.widgets.controls import named
from cograph_gui.ui.widgets.field import Field

_GAP = "  –  "
_OFFERS = sorted(
    [*map(_GAP.join, SIZED.values()), *(f"{name}(){_GAP}{order} vertices" for name, order in FIXED.items())],
    key=str.lower,
)
_STYLE = "QListView { border: 1px solid palette(highlight) } QListView::item { padding: 3px 2px }"
_WORD = re.compile(r"(?<![^\W\d])(?<!\\)[A-Za-z][A-Za-z_]{1,20}$")


class Completion(QCompleter):
    """Tab or a click takes an offer. So does Enter, but only after an arrow key has picked one."""

    def __init__(self, field: Field) -> None:
        super().__init__(field)
        self._field = field
        self.setModel(QStringListModel(_OFFERS, self))
        self.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.setWidget(field)
        popup = self.popup()
        assert popup is not None
        self._list = named(popup, "completionList", "Named graphs")
        self._list.setItemDelegate(QStyledItemDelegate(self))  # the completer's own ignores padding
        self._list.setFont(field.font())
        self._list.setStyleSheet(_STYLE)
        self.activated.connect(self._take)
        field.committed.connect(self._list.hide)

    def offer(self) -> None:
        """Show the names that begin with the word before the cursor."""
        text, at = self._field.text(), self._field.cursorPosition()
        word = _WORD.search(text, max(at - 30, 0), at)
        inside = text.count('"', 0, at) % 2 or re.match(r"[\w(]", text[at : at + 1])
        self.setCompletionPrefix(word[0] if word and not inside else "?")
        if not self.completionCount():
            self._list.hide()
            return
        place = self._field.cursorRect()
        place.translate(-self._field.fontMetrics().horizontalAdvance(self.completionPrefix()), 0)
        place.setBottom(self._field.height())
        place.setWidth(self._list.sizeHintForColumn(0) + 16)
        self.complete(place)

    def _take(self, offer: str) -> None:
        """Put the name in place of the word, with its sizes selected so that typing replaces them."""
        call = offer.partition(_GAP)[0]
        self._list.hide()
        self._field.cursorBackward(True, len(self.completionPrefix()))
        self._field.insert(call)
        if sizes := len(call) - call.index("(") - 2:
            self._field.setSelection(self._field.cursorPosition() - sizes - 1, sizes)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent) and watched is self._list:
            picked = self._list.currentIndex().data() if self._list.selectionModel().hasSelection() else None
            if event.key() == Qt.Key.Key_Escape:
                self._list.hide()
                return True
            if event.key() == Qt.Key.Key_Tab or (
                picked and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
            ):
                self._take(picked or self.completionModel().index(0, 0).data())
                return True
        return super().eventFilter(watched, event)
