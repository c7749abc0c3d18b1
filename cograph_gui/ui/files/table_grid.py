"""The first rows of an input, marked as a layout reads them."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QComboBox, QHeaderView, QTableWidget, QTableWidgetItem

from cograph_gui.ui.files.table_layout import SHOWN_COLUMNS, Sample, ShownRow
from cograph_gui.ui.widgets.controls import named, tooltip
from cograph_gui.ui.widgets.look import theme_of

_EDGE_ROLES = {
    "source": "Source",
    "target": "Target",
    "weight": "Weight",
    "sign": "Sign",
    "type": "Directed?",
    "number": "Row no.",
    "skip": "Left out",
}
_HEADINGS = _EDGE_ROLES | {"name": "Name", "vertex": "Vertex", "count": "Count"}
_ROW_MARKS = {"skipped": "left out", "header": "header", "sizes": "sizes"}
_NAMES = ("source", "target", "name", "vertex")


def _headings(roles: list[str]) -> list[str]:
    """The columns of a matrix and the neighbours in a list are numbered."""
    headings, seen = [], 0
    for role in roles:
        seen += role in ("entries", "neighbours")
        headings.append(str(seen) if role in ("entries", "neighbours") else _HEADINGS.get(role, ""))
    return headings


class TableGrid(QTableWidget):
    """Over each column of an edge list stands a box, which chooses what the column means."""

    role_chosen = Signal(int, str)

    def __init__(self) -> None:
        super().__init__()
        named(self, "previewRows", "The first rows")
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setCornerButtonEnabled(False)
        self.setStyleSheet("QTableCornerButton::section { background: palette(base); border: none; }")
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._boxes: list[QComboBox] = []
        header = self.horizontalHeader()
        for moved in (
            header.sectionResized,
            header.geometriesChanged,
            self.horizontalScrollBar().valueChanged,
        ):
            moved.connect(self._place_boxes)

    def show_sample(self, sample: Sample, choosing: bool) -> None:
        width = max((len(row.cells) for row in sample.rows), default=0)
        self.clearContents()
        self.setRowCount(len(sample.rows))
        self.setColumnCount(width)
        headings = _headings(sample.roles[:SHOWN_COLUMNS]) + [""] * width
        self.setHorizontalHeaderLabels(headings[:width])
        self.setVerticalHeaderLabels(
            [f"{_ROW_MARKS.get(row.kind, '')}  {row.line or '⋮'}" for row in sample.rows]
        )
        for index, row in enumerate(sample.rows):
            for column in range(width):
                self.setItem(index, column, self._item(row, column))
        self._show_boxes(sample.roles[:SHOWN_COLUMNS] if choosing else [])
        self._size_columns(sample)

    def _item(self, row: ShownRow, column: int) -> QTableWidgetItem:
        text, role = (parts[column] if column < len(parts) else "" for parts in (row.cells, row.roles))
        item, theme, font = QTableWidgetItem(text), theme_of(self), self.font()
        item.setToolTip(tooltip(text) if len(text) > 12 else "")
        if row.kind == "skipped" or role == "skip":
            font.setStrikeOut(True)
            item.setForeground(QColor(theme.muted))
            item.setBackground(QColor(theme.window))
        elif row.kind in ("header", "sizes"):
            font.setBold(True)
            item.setBackground(QColor(theme.mark_tint))
        elif role in _NAMES:
            item.setBackground(QColor(theme.accent_tint))
        item.setFont(font)
        return item

    def _show_boxes(self, roles: list[str]) -> None:
        """The boxes are kept, as one of them may have the focus."""
        while len(self._boxes) < len(roles):
            index, box = len(self._boxes), QComboBox(self.horizontalHeader().viewport())
            named(box, f"columnBox{index + 1}", f"What column {index + 1} means").setPlaceholderText(
                "Choose…"
            )
            for role, text in _EDGE_ROLES.items():
                box.addItem(text, role)
            box.activated.connect(partial(self._choose, index))
            self._boxes.append(box)
        for box, role in zip(self._boxes, roles, strict=False):
            box.setCurrentIndex(box.findData(role))
        for index, box in enumerate(self._boxes):
            box.setVisible(index < len(roles))

    def _choose(self, column: int, entry: int) -> None:
        self.role_chosen.emit(column, self._boxes[column].itemData(entry))

    def _size_columns(self, sample: Sample) -> None:
        """Size the columns by the data rows alone, so that a long title does not push the data
        out of sight.
        """
        metrics, header = self.fontMetrics(), self.horizontalHeader()
        line = metrics.height()
        self.verticalHeader().setDefaultSectionSize(line + 8)
        header.setFixedHeight(line + 14)
        header.setMinimumSectionSize(2 * line)
        header.setVisible(bool(sample.roles))
        self.setShowGrid(bool(sample.roles))
        rows = [row for row in sample.rows if row.kind != "skipped"]
        for column in range(self.columnCount()):
            cells = [row.cells[column] for row in rows if column < len(row.cells)]
            needed = round(1.1 * max(map(metrics.horizontalAdvance, cells), default=0)) + 14
            box = self._boxes[column] if column < len(self._boxes) else None
            least = (
                box.sizeHint().width() + 4 if box and not box.isHidden() else header.sectionSizeHint(column)
            )
            self.setColumnWidth(column, max(least, min(needed, 12 * line) if sample.roles else needed))
        self._place_boxes()

    def _place_boxes(self) -> None:
        header = self.horizontalHeader()
        for index, box in enumerate(self._boxes[: self.columnCount()]):
            left, width = header.sectionViewportPosition(index), header.sectionSize(index)
            box.setGeometry(left, 0, width, header.height() - 1)
