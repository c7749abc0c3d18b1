"""The little field that renames a vertex in place."""

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from cograph_gui.ui.widgets.controls import named
from cograph_gui.ui.widgets.look import scaled


class NameEditor(QLineEdit):
    accepted = Signal(str)

    def __init__(self, canvas: QWidget, name: str, centre: QPoint) -> None:
        super().__init__(name, canvas, alignment=Qt.AlignmentFlag.AlignCenter)
        self._canvas, self._closed = canvas, False
        named(self, "nameEdit", "Vertex name").setProperty("role", "field")
        width, height = scaled(120), scaled(28)
        left = max(0, min(centre.x() - width // 2, canvas.width() - width))
        self.setGeometry(left, max(0, min(centre.y() - height // 2, canvas.height() - height)), width, height)
        self.editingFinished.connect(self.flush)
        self.selectAll()
        self.show()
        self.setFocus()

    def flush(self) -> None:
        """Take the name as it is typed so far."""
        self._close(True)

    def _close(self, accept: bool) -> None:
        if not self._closed:
            self._closed = True
            if accept:
                self.accepted.emit(self.text().strip())
            self._canvas.setFocus()
            self.hide()
            self.deleteLater()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._close(False)
        else:
            super().keyPressEvent(event)
        event.accept()  # Enter must not reach the canvas, which would start renaming again
