"""Questions that never block: each returns at once, and its answer comes later."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

Then = Callable[[], object]
_Button = QMessageBox.StandardButton


def ask_about_changes(parent: QWidget, title: str, save: Then, discard: Then) -> None:
    """Returns at once; the answer comes later."""
    box = QMessageBox(
        QMessageBox.Icon.Question, "Unsaved work", "", _Button.Save | _Button.Discard | _Button.Cancel, parent
    )
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(f"Save the changes to “{title}” before closing it?")
    box.setDefaultButton(_Button.Save)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)

    def answered() -> None:
        match box.standardButton(box.clickedButton()):
            case _Button.Save:
                save()
            case _Button.Discard:
                discard()

    box.finished.connect(answered)
    box.open()
