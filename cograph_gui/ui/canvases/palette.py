"""The pieces that can be dragged onto the cotree.

The drag is tracked with plain mouse events, not the system's drag and drop, so it behaves alike
on every platform and with no window system at all.
"""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QWidget

from cograph_gui.document.tree_edits import operator
from cograph_gui.drawing.figure import Box, Disc, Figure, Label, Lines, Operator
from cograph_gui.drawing.output.painter import paint
from cograph_gui.engine.graphs.cotree import Forest, flat
from cograph_gui.engine.graphs.kinds import JOIN, KIND_NAME, LEAF, UNION
from cograph_gui.teaching.glossary import explained
from cograph_gui.ui.canvases.cotree_view import CotreeView
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.controls import named, spin, surface, tooltip
from cograph_gui.ui.widgets.look import fix_size, text_scale, theme_of

_WIDTH, _HEIGHT, _LEAST_HEIGHT = 62, 54, 44
_MEANINGS = {
    "vertex": "One vertex of the graph: a leaf of the cotree.",
    "union": explained("Union"),
    "join": explained("Join"),
    "Kn": "A complete graph: n vertices, all adjacent. Set n below.",
    "nK1": "n vertices with no edge among them. Set n below.",
}


class _Item(QAbstractButton):
    def __init__(self, palette: Palette, caption: str, kind: int, piece: Callable[[], Forest]) -> None:
        super().__init__(text=caption)
        self._palette, self._kind, self._piece = palette, kind, piece
        self._pressed = self._dragged = False
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setCursor(Qt.CursorShape.OpenHandCursor)
        self.setMinimumHeight(_LEAST_HEIGHT)
        how = "Drag it onto the cotree, or click to add it at the selection."
        self.setToolTip(tooltip(f"{_MEANINGS[caption]}\n\n{how}"))
        self.clicked.connect(lambda: palette.chosen.emit(piece()))

    def sizeHint(self) -> QSize:
        return QSize(_WIDTH, _HEIGHT) * text_scale()

    def paintEvent(self, event: QPaintEvent) -> None:
        unit = min(text_scale(), self.height() / _LEAST_HEIGHT)
        figure = Figure(self.width() / unit, self.height() / unit)
        x, y = figure.width / 2, figure.height / 2 - 8
        if self.underMouse() or (self.hasFocus() and not self._pressed):
            figure.add(Box((1, 1, figure.width - 1, figure.height - 1), "span", 6))
        if self._kind == LEAF:
            figure.add(Disc(x, y, 11, "vertex"))
        elif self.text() == KIND_NAME[self._kind]:
            figure.add(Operator(x, y, 12, KIND_NAME[self._kind], self._kind))
        else:
            corners = [(x - 11, y + 8), (x + 11, y + 8), (x, y - 9)]
            figure.add(
                Lines([(*corners[i], *corners[i - 1]) for i in range(3 * (self._kind == JOIN))], "edge")
            )
            figure.add(*(Disc(*corner, 4.5, "dot") for corner in corners))
        figure.add(Label(x, y + 22, self.text(), "note"))
        with QPainter(self) as painter:
            painter.scale(unit, unit)
            paint(painter, figure, theme_of(self))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed, self._dragged = event.button() == Qt.MouseButton.LeftButton, False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        view = self._palette.view
        if self._pressed and (self._dragged or not self.rect().contains(event.position().toPoint())):
            point = view.to_figure(view.viewport().mapFromGlobal(self.mapToGlobal(event.position())))
            if not self._dragged:
                self._dragged = True
                view.start_drop(self._piece(), point)
            if view.gesture:
                view.gesture.move(point)
            view.viewport().update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)
        view, pressed = self._palette.view, self._pressed
        gesture, self._pressed = view.gesture, False
        view.cancel()
        view.setFocus()
        if pressed and gesture:
            gesture.finish()
        elif pressed and not self._dragged:
            self.click()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._pressed = False
            self._palette.view.cancel()
        else:
            super().keyPressEvent(event)


class Palette(QWidget):
    chosen = Signal(object)

    def __init__(self, view: CotreeView) -> None:
        super().__init__()
        self.view = view
        size = named(spin("The n of Kn and nK1", 2, 99, 3, "n "), "paletteSize", "The n of Kn and nK1")
        fix_size(size, _WIDTH)
        items = [
            named(_Item(self, "vertex", LEAF, lambda: flat(UNION, 1)), "paletteVertex", "Add a vertex"),
            named(_Item(self, "union", UNION, lambda: operator(UNION)), "paletteUnion", "Add a union"),
            named(_Item(self, "join", JOIN, lambda: operator(JOIN)), "paletteJoin", "Add a join"),
            named(
                _Item(self, "Kn", JOIN, lambda: flat(JOIN, size.value())),
                "paletteComplete",
                "Add a complete graph",
            ),
            named(
                _Item(self, "nK1", UNION, lambda: flat(UNION, size.value())),
                "paletteEmpty",
                "Add isolated vertices",
            ),
        ]
        self.setLayout(column(*items, size, None, margins=(4, 6), spacing=2))
        surface(self)
