"""Questions that never block: each returns at once, and its answer comes later."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from cograph_gui.model.work.queues import Promise

Button = QMessageBox.StandardButton
Choice = str | Button


def ask(parent: QWidget, title: str, text: str, choices: Sequence[Choice]) -> Promise[Choice]:
    """The first choice is the default. Cancel is always offered, and Esc means it."""
    box = QMessageBox(QMessageBox.Icon.Question, title, "", Button.Cancel, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    buttons = {
        box.addButton(each)
        if isinstance(each, Button)
        else box.addButton(each, QMessageBox.ButtonRole.AcceptRole): each
        for each in choices
    }
    box.setDefaultButton(next(iter(buttons)))
    answer = Promise[Choice]()
    box.finished.connect(
        lambda _: answer.keep(
            next((c for b, c in buttons.items() if b is box.clickedButton()), Button.Cancel)
        )
    )
    box.open()
    return answer


def ask_to_keep(parent: QWidget, title: str) -> Promise[Choice]:
    """Save, Discard or Cancel, about something with unsaved changes."""
    return ask(
        parent,
        "Unsaved work",
        f"Save the changes to “{title}” before closing it?",
        [Button.Save, Button.Discard],
    )
