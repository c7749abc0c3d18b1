"""Messages that stay out of the way: a banner for news, and a progress bar for slow work."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QProgressBar, QPushButton, QWidget

from cograph_gui.model.jobs import Lane, lanes_of
from cograph_gui.ui.widgets.boxes import row
from cograph_gui.ui.widgets.controls import label, named, push, restyle, surface, tool


class Banner(QWidget):
    dismissed = Signal()

    def __init__(self, name: str) -> None:
        super().__init__()
        self.text = named(label(wrap=True), name, "Message")
        self._buttons = row()
        self.setLayout(
            row(
                (self.text, 1),
                self._buttons,
                tool("×", "Dismiss this message", self.dismiss),
                margins=(10, 4),
            )
        )
        surface(self, "notice").hide()

    def tell(
        self, text: str, choices: Mapping[str, Callable[[], object]] | None = None, role: str = "notice"
    ) -> None:
        self.dismiss()
        for button in self.findChildren(QPushButton):
            button.hide()
            button.deleteLater()
        for caption, action in (choices or {}).items():
            self._buttons.addWidget(push(caption, action))
        self.text.setText(text if len(text) < 600 else text[:600] + "…")
        restyle(self, "role", role)
        self.show()

    def complain(self, problem: object) -> None:
        self.tell(str(problem), role="alert")

    def dismiss(self) -> None:
        if not self.isHidden():
            self.hide()
            self.dismissed.emit()


class Progress(QWidget):
    """Appears once any work of its owner has lasted a moment, with a button that cancels it all."""

    def __init__(self, owner: QObject) -> None:
        super().__init__()
        self._owner = owner
        self._lanes: list[Lane] = []
        self._stage, self._bar = label(role="muted"), QProgressBar(textVisible=False)
        self._bar.setFixedSize(140, 12)
        self._bar.setAccessibleName("Progress")
        self.setLayout(
            row(
                self._stage,
                self._bar,
                named(tool("Cancel", "Cancel", self.cancel, "framed"), "cancelButton", "Cancel"),
            )
        )
        self.hide()
        self._timer = QTimer(self, interval=150)
        self._timer.timeout.connect(self._poll)

    def watch(self) -> None:
        """Follow the lanes that the owner has by now."""
        self._lanes = lanes_of(self._owner)
        for lane in self._lanes:
            lane.busy_changed.connect(self._wake)

    def _wake(self) -> None:
        if not any(lane.busy for lane in self._lanes):
            self._timer.stop()
            self.hide()
        elif not self._timer.isActive():
            self._timer.start()

    def _poll(self) -> None:
        if busy := [lane.progress for lane in self._lanes if lane.busy]:
            stage, fraction = busy[0]
            self._stage.setText(f"{stage}…")
            self._bar.setMaximum(100 if fraction else 0)
            self._bar.setValue(int(100 * fraction))
            self.show()

    def cancel(self) -> None:
        for lane in self._lanes:
            lane.cancel()
