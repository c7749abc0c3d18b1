"""A line of input that commits, or explains why it cannot."""

from __future__ import annotations

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QLabel,
    QLineEdit,
)  # fmt: skip

from cograph_gui.ui.widgets.controls import named, restyle, show_text


class Field(QLineEdit):
    """Enter commits, and so does leaving it; Esc restores.

    A bad entry stays, marked, with its reason in `reason`.
    """

    committed = Signal(str)
    validity_changed = Signal()

    def __init__(self, name: str, spoken: str, reason: QLabel) -> None:
        super().__init__()
        named(self, name, spoken).setProperty("role", "field")
        self.setMaxLength(2**31 - 1)
        self._reason, self._good = reason, ""
        reason.hide()
        self.returnPressed.connect(self._commit)

    @property
    def invalid(self) -> bool:
        return bool(self.property("invalid"))

    def _commit(self) -> None:
        self.setModified(False)
        self.committed.emit(self.text())

    def flush(self) -> None:
        """Commit what is typed and not yet entered."""
        if self.isModified():
            self._commit()

    def show_value(self, text: str) -> None:
        """What the user is in the middle of typing stays, and Esc then gives this."""
        self._good = text
        if self.isModified():
            return
        if self.text() != text:
            self.setText(text)
            self.setCursorPosition(0)
        if self.invalid:
            self._mark("")

    def refuse(self, error: Exception) -> None:
        self._mark(str(error))
        if (offset := getattr(error, "offset", None)) is not None:
            self.setSelection(offset, 1)

    def _mark(self, problem: str) -> None:
        restyle(self, "invalid", bool(problem))
        self.setAccessibleDescription(problem)
        show_text(self._reason, problem)
        self.validity_changed.emit()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            undoing = event.matches(QKeySequence.StandardKey.Undo) or event.matches(
                QKeySequence.StandardKey.Redo
            )
            if undoing and not self.isModified():
                return False  # nothing typed here to undo, so leave the key to the document
            if event.key() == Qt.Key.Key_E and event.modifiers() == Qt.KeyboardModifier.ControlModifier:
                return False  # it exports, though on Linux a line edit would take it for End
            if event.key() == Qt.Key.Key_Escape and (self.isModified() or self.invalid):
                event.accept()
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and (self.isModified() or self.invalid):
            self.setModified(False)
            self.show_value(self._good)
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if self.isModified() and event.reason() not in (
            Qt.FocusReason.PopupFocusReason,
            Qt.FocusReason.ActiveWindowFocusReason,
        ):
            self._commit()
