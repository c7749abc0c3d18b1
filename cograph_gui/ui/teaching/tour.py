"""The first-run tour: a card beside one part of the window at a time. The window stays usable under it."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QObject, QPoint, QRect, Qt
from PySide6.QtGui import QCloseEvent, QKeyEvent
from PySide6.QtWidgets import QWidget

from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import label, named, push, surface, tool

STOPS = (
    (
        "cotreeView",
        "Build a cotree",
        "Drag a vertex, a union or a join here from the palette on the left. "
        "Double-click a node to switch its kind.",
    ),
    (
        "graphView",
        "Or draw the graph",
        "Click to add a vertex, and drag from one vertex to another for an edge. The cotree follows.",
    ),
    ("expressionEdit", "Or type it", "Try 3K2 * K4, and press Enter. Undo takes anything back."),
    (
        "diagonalPanel",
        "Read the answers",
        "The signs of this diagonal count the eigenvalues above, at and below −x. Every number is exact.",
    ),
    (
        "playbackPanel",
        "Watch it work",
        "Play the algorithm step by step. The Teach menu has lessons and practice.",
    ),
)
_WIDTH, _GAP = 320, 12


class Tour(QWidget):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window, self._stop = window, 0
        self._ring = surface(QWidget(window), "ring")
        self._ring.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._title = named(label(role="heading"), "tourTitle", "Tour")
        self._text, self._counter = label(role="body", wrap=True), label(role="muted")
        self._next = named(push("Next", self._advance), "tourNext", "Next")
        skip = named(tool("Skip", "Skip the tour", self.close), "tourSkip", "Skip the tour")
        self.setLayout(
            column(self._title, self._text, row(self._counter, None, skip, self._next), margins=(14, 12))
        )
        surface(self, "callout").setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        window.installEventFilter(self)
        self._ring.show()
        self.show()
        self._place()
        self._next.setFocus()

    def _advance(self) -> None:
        if self._stop + 1 == len(STOPS):
            self.close()
        else:
            self._stop += 1
            self._place()

    def _place(self) -> None:
        name, title, text = STOPS[self._stop]
        self._title.setText(title)
        self._text.setText(text)
        self._counter.setText(f"{self._stop + 1} of {len(STOPS)}")
        self._next.setText("Finish" if self._stop + 1 == len(STOPS) else "Next")
        self.resize(_WIDTH, self.heightForWidth(_WIDTH))
        target = self._window.findChild(QWidget, name) or self._window
        area = QRect(self._window.mapFromGlobal(target.mapToGlobal(QPoint())), target.size())
        self._ring.setGeometry(area.adjusted(-2, -2, 2, 2))
        middle, inside = area.center() - self.rect().center(), self._window.rect()
        beside = QPoint(area.right() + _GAP, middle.y()), QPoint(area.left() - _GAP - _WIDTH, middle.y())
        stacked = (
            QPoint(middle.x(), area.bottom() + _GAP),
            QPoint(middle.x(), area.top() - _GAP - self.height()),
        )
        corners = stacked if area.width() > 3 * area.height() else beside
        self.move(next((corner for corner in corners if inside.contains(QRect(corner, self.size()))), middle))
        self._ring.raise_()
        self.raise_()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            self._place()
        return False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.close()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._advance()

    def closeEvent(self, event: QCloseEvent) -> None:
        self._window.removeEventFilter(self)
        self._ring.hide()
        if canvas := self._window.findChild(QWidget, STOPS[0][0]):
            canvas.setFocus()
        self._ring.deleteLater()
