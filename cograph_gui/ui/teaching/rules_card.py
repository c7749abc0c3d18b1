"""The six rules beside an exercise. A click on a rule chooses it."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QWidget

from cograph_gui.drawing.figures.table_figure import table_figure
from cograph_gui.teaching.traces.step_sentences import RULES
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.controls import surface
from cograph_gui.ui.widgets.figure_view import FittedView
from cograph_gui.ui.widgets.look import scaled
from cograph_gui.ui.widgets.typeset_label import TypesetLabel

_WIDTH, _WIDEST, _HALF_ROW = 430, 600, 20


class RulesCard(QWidget):
    chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._table = FittedView(RULES.spoken, 1.15)
        self._table.setObjectName("practiceRules")
        self._table.setCursor(Qt.CursorShape.PointingHandCursor)
        self._table.installEventFilter(self)
        opening, closing = TypesetLabel("name"), TypesetLabel("name")
        opening.setText(RULES.opening)
        closing.setText(RULES.closing)
        self.setLayout(column(opening, (self._table, 1), closing, margins=(10, 8)))
        surface(self).setFixedWidth(min(scaled(_WIDTH), _WIDEST))
        self.light(-1)

    def light(self, index: int) -> None:
        """Mark this rule, or with −1 none."""
        self._table.show_fixed(table_figure(RULES.headings, RULES.rows, {index} - {-1}, 4))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.MouseButtonPress and isinstance(event, QMouseEvent):
            heights = {label.text: label.y for label in self._table.figure().labels()}
            gaps = [abs(heights[row[0]] - event.position().y() / self._table.unit) for row in RULES.rows]
            if min(gaps) <= _HALF_ROW:
                self.chosen.emit(gaps.index(min(gaps)))
        return False
