"""Painting the cells of a table that hold mathematics."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QPainter, QPen
from PySide6.QtWidgets import QAbstractItemView, QStyledItemDelegate, QStyleOptionViewItem

from cograph_gui.drawing.figure import LEFT, Math
from cograph_gui.drawing.output.painter import paint_math
from cograph_gui.drawing.typeset.formula import Text
from cograph_gui.ui.widgets.look import text_scale

Index = QModelIndex | QPersistentModelIndex
_INDENT = 3


class TypesetCells(QStyledItemDelegate):
    """A `Text` is typeset where it fits. Any other cell is painted as usual."""

    def __init__(self, table: QAbstractItemView, text_at: Callable[[Index], str]) -> None:
        super().__init__(table)
        self._table, self._text_at = table, text_at

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        if isinstance(text := self._text_at(index), Text):
            area, unit = option.rect, text_scale()
            shape = Math(_INDENT, area.height() / unit / 2 - 0.5, text.formula, "name", LEFT)
            _, top, right, bottom = shape.rect
            if right * unit < area.width() and (bottom - top) * unit <= area.height():
                if self._table.selectionModel().isSelected(index):
                    self._paint_selection(painter, option)
                colour = index.data(Qt.ItemDataRole.ForegroundRole) or option.palette.text().color()
                painter.save()
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.translate(area.topLeft())
                painter.scale(unit, unit)
                paint_math(painter, shape, QPen(colour))
                painter.restore()
                return
        super().paint(painter, option, index)

    def _paint_selection(self, painter: QPainter, option: QStyleOptionViewItem) -> None:
        from PySide6.QtWidgets import QStyle  # loaded late, as its enums take 5 ms

        self._table.style().drawPrimitive(
            QStyle.PrimitiveElement.PE_PanelItemViewItem, option, painter, self._table
        )
