"""A virtual table: rows are made only when they are looked at, copied or saved."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
    Signal,
)
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
)
from PySide6.QtWidgets import QHeaderView, QMenu, QTableView

from cograph_gui.engine.progress import report
from cograph_gui.host.disk import write_file
from cograph_gui.model.work.jobs import QueryRunner
from cograph_gui.ui.widgets.controls import tooltip
from cograph_gui.ui.widgets.exports import export
from cograph_gui.ui.widgets.file_names import ask_to_save
from cograph_gui.ui.widgets.look import scaled, theme_of
from cograph_gui.ui.widgets.typeset_cells import TypesetCells

Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_DISPLAY, _TIP, _COLOUR, _PICTURE = (
    r.value for r in (_Role.DisplayRole, _Role.ToolTipRole, _Role.ForegroundRole, _Role.DecorationRole)
)
_ROOT = QModelIndex()


class Cell(NamedTuple):
    """`whole` is the value in full, for the tooltip and for copying; `sign` gives the colour.

    A `Text` is typeset in the columns given to `Table.typeset`.

    `picture` is called only to paint, so that copying or saving the table draws nothing.
    """

    text: str
    whole: object = None
    sign: int | None = None
    picture: Callable[[], QPixmap] | None = None
    dimmed: bool = False


RowMaker = Callable[[int], Sequence[Cell]]


class _Rows(QAbstractTableModel):
    def __init__(self, view: Table, headers: Sequence[str]) -> None:
        super().__init__(view)
        self.view, self.headers, self.count = view, headers, 0
        self.make: RowMaker = lambda _: ()
        self.cached: RowMaker = self.make

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self.count

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self.headers)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        return (
            self.headers[section] if role == _DISPLAY and orientation == Qt.Orientation.Horizontal else None
        )

    def text_at(self, index: Index) -> str:
        return self.cached(index.row())[index.column()].text

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role == _DISPLAY:
            return str(self.text_at(index))
        if role == _COLOUR:
            cell = self.cached(index.row())[index.column()]
            if cell.dimmed:
                return QColor(theme_of(self.view).muted)
            coloured = cell.sign is not None and self.view.isEnabled()
            return QColor(theme_of(self.view).of_sign(cell.sign or 0)) if coloured else None
        if role == _PICTURE:
            picture = self.cached(index.row())[index.column()].picture
            return picture and picture()
        if role == _TIP:
            cell = self.cached(index.row())[index.column()]
            return tooltip(cell.text if cell.whole is None else str(cell.whole))
        return None


class Table(QTableView):
    hovered = Signal(int)
    """The row under the mouse, or −1."""
    complained = Signal(str)

    def __init__(self, spoken: str, headers: Sequence[str], widths: Sequence[int], pitch: int = 23) -> None:
        """Widths and the pitch of the rows are for text of the usual size. A width of 0 takes the rest."""
        super().__init__()
        self._rows = _Rows(self, headers)
        self._runner = QueryRunner(self)
        self.setModel(self._rows)
        self.setAccessibleName(spoken)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setMouseTracking(True)
        self.setTabKeyNavigation(False)
        self.setMinimumHeight(36)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.verticalHeader().hide()
        self._widths: dict[int, int] = {}
        self.set_pitch(pitch)
        header = self.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setHighlightSections(False)
        header.setSectionsClickable(False)
        for section, width in enumerate(widths):
            if width:
                self.set_width(section, width)
            else:
                header.setSectionResizeMode(section, QHeaderView.ResizeMode.Stretch)

    def show_rows(self, count: int, make: RowMaker | None = None) -> None:
        rows = self._rows
        rows.beginResetModel()
        rows.count, rows.make = count, make or (lambda _: ())
        rows.cached = lru_cache(256)(rows.make)
        rows.endResetModel()

    def set_headers(self, headers: Sequence[str]) -> None:
        """Rename the columns, or add or drop some at the end. This empties the table."""
        self._rows.beginResetModel()
        self._rows.headers, self._rows.count = headers, 0
        self._rows.endResetModel()

    def set_pitch(self, pitch: int) -> None:
        self._pitch = pitch
        self.verticalHeader().setMinimumSectionSize(scaled(pitch))
        self.verticalHeader().setDefaultSectionSize(scaled(pitch))

    def set_width(self, column: int, width: int) -> None:
        self._widths[column] = width
        self.setColumnWidth(column, scaled(width))

    def rescale(self) -> None:
        self.set_pitch(self._pitch)
        for column, width in self._widths.items():
            self.set_width(column, width)

    def typeset(self, *columns: int) -> None:
        cells = TypesetCells(self, self._rows.text_at)
        for column in columns:
            self.setItemDelegateForColumn(column, cells)

    def remake_rows(self, make: RowMaker) -> None:
        """The same rows say something else now. The selection and the scroll bar stay as they are."""
        self._rows.make, self._rows.cached = make, lru_cache(256)(make)
        self.viewport().update()

    def grow_to(self, count: int) -> None:
        if count > self._rows.count:
            self._rows.beginInsertRows(_ROOT, self._rows.count, count - 1)
            self._rows.count = count
            self._rows.endInsertRows()

    def selected_rows(self) -> list[range]:
        return sorted(
            (range(part.top(), part.bottom() + 1) for part in self.selectionModel().selection().toList()),
            key=lambda r: r.start,
        )

    def _lines(self, rows: Sequence[range]) -> Callable[[], Iterator[Sequence[object]]]:
        """The headers and these rows as they are now, to be made later on a thread."""
        make, headers, count = self._rows.make, self._rows.headers, self._rows.count

        def lines() -> Iterator[Sequence[object]]:
            yield headers
            for index in (index for part in rows for index in part):
                report("Copying", index / count)
                yield [cell.text if cell.whole is None else cell.whole for cell in make(index)]

        return lines

    def copy(self, everything: bool = False) -> None:
        """The selected rows, or with none selected all of them."""
        from cograph_gui.ui.widgets.copied_table import put_on_clipboard, spellings

        lines = self._lines((not everything and self.selected_rows()) or [range(self._rows.count)])
        self._runner.start_on_thread(
            lambda: spellings(lines()), put_on_clipboard, self._failed, self._rows.count < 500
        )

    def save(self) -> None:
        from cograph_gui.formats.tables.cells import table_text

        if path := ask_to_save(self, "Save table", "table", {"CSV": (".csv",)}):
            lines = self._lines([range(self._rows.count)])
            export(self, path, lambda: write_file(path, "\ufeff" + table_text(lines())))

    def selectRow(self, row: int) -> None:
        """This row alone. Qt's own would extend the selection while Shift or Ctrl happens to be down."""
        flags = QItemSelectionModel.SelectionFlag
        self.selectionModel().setCurrentIndex(self._rows.index(row, 0), flags.ClearAndSelect | flags.Rows)

    def _failed(self, error: Exception) -> None:
        self.complained.emit(str(error))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            if event.matches(QKeySequence.StandardKey.Copy) or event.matches(
                QKeySequence.StandardKey.SelectAll
            ):
                event.accept()
                return True
        elif event.type() == QEvent.Type.Leave:
            self.hovered.emit(-1)
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        """A last row that would be cut through its text is left blank."""
        super().paintEvent(event)
        area = self.viewport().rect()
        if (last := self.rowAt(area.bottom())) > 0 and area.height() - (
            top := self.rowViewportPosition(last)
        ) < self.rowHeight(last) - 2:
            with QPainter(self.viewport()) as painter:
                painter.fillRect(area.adjusted(0, top, 0, 0), theme_of(self).paper)

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self.viewport().update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        self.hovered.emit(self.rowAt(event.position().toPoint().y()))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if self.selected_rows():
            menu.addAction("&Copy", lambda: self.copy())
        menu.addAction("Copy the &whole table", lambda: self.copy(everything=True))
        menu.addAction("Select &all", self.selectAll)
        menu.addAction("&Save as CSV…", self.save)
        menu.popup(event.globalPos())
