"""A table of many graphs, with thumbnails and filters: the lines of a file, or a census."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QWidget

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figures.graph_figure import thumbnail
from cograph_gui.drawing.output.painted_files import to_image
from cograph_gui.engine.census.enumeration import Listing
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.limits import MAX_CENSUS_ORDER, MAX_TABLE_ROWS, MAX_THRESHOLD_ORDER
from cograph_gui.engine.numbers import counted
from cograph_gui.model.exploring.collection import HEADERS, Collection
from cograph_gui.model.exploring.inquiry import inquire
from cograph_gui.model.session import Session
from cograph_gui.model.work.effort import Relay
from cograph_gui.model.work.jobs import QueryRunner
from cograph_gui.ui.explore.filter_form import FilterForm
from cograph_gui.ui.widgets.boxes import Part, column, row
from cograph_gui.ui.widgets.controls import label, named, push, show_text, spin
from cograph_gui.ui.widgets.exports import export
from cograph_gui.ui.widgets.file_names import ask_to_save, stem_of
from cograph_gui.ui.widgets.look import theme_of
from cograph_gui.ui.widgets.table import Cell, Table
from cograph_gui.ui.widgets.tool_window import ToolWindow

_THUMBNAIL = 52
_SORTED_AT_ONCE = 600


class _Browser(ToolWindow):
    def __init__(
        self, parent: QWidget, session: Session, name: str, title: str, collection: Collection
    ) -> None:
        super().__init__(parent, name, title, 900, 640)
        self._session, self._collection = session, collection
        self._indices: Sequence[int] = ()
        self._errands = QueryRunner(self)
        self._form = FilterForm()
        self.table = Table("Graphs", HEADERS, (96, 0, 76, 70, 76, 100), pitch=_THUMBNAIL + 10)
        self.table.setObjectName("graphTable")
        self.table.setIconSize(QSize(_THUMBNAIL, _THUMBNAIL))
        self.table.activated.connect(lambda index: self._open(index.row()))
        self.table.complained.connect(self.complain)
        header = self.table.horizontalHeader()
        header.setSectionsClickable(True)
        header.sectionClicked.connect(self._sort)
        self._timer = QTimer(self, interval=200)
        self._timer.timeout.connect(self._grow)

    def _assemble(self, head: Sequence[Part], start: str) -> None:
        search = named(push(start, self._search, default=True), "searchButton", start)
        self.lay_out(
            column(row(*head), row((self._form, 1), column(None, search)), (self.table, 1), spacing=8),
            named(push("Save the list…", self._save), "saveListButton", "Save the list"),
            named(
                push("Open", lambda: self._open(self.table.currentIndex().row())), "openGraphButton", "Open"
            ),
        )

    def _row(self, collection: Collection, indices: Sequence[int], number: int) -> Sequence[Cell]:
        entry = collection.entry(indices[number])
        cells = [
            Cell(f"{value:,}" if isinstance(value, int) else str(value)[:300], value) for value in entry.cells
        ]
        if entry.snapshot is not None:
            cells[1] = cells[1]._replace(picture=cache(partial(self._thumbnail, entry.snapshot)))
        return cells

    def _thumbnail(self, snapshot: Snapshot) -> QPixmap:
        image = to_image(thumbnail(snapshot.content, _THUMBNAIL), theme_of(self))
        image.setDevicePixelRatio(2)
        return QPixmap.fromImage(image)

    def _show(self, indices: Sequence[int]) -> None:
        self._indices = indices
        self.table.show_rows(len(indices), partial(self._row, self._collection, indices))

    def _grow(self) -> None:
        self.table.grow_to(len(self._indices))
        self.say(f"{len(self._indices):,} found so far")

    def _chosen_collection(self) -> Collection:
        return self._collection

    def _search(self) -> None:
        try:
            question = self._form.question()
            chosen = self._chosen_collection()
        except CographError as error:
            self.complain(error)
            return
        self._errands.abandon()
        collection = replace(chosen, matrix=question.filters.matrix, classes={} if question.classes else None)
        self._collection, hits = collection, array("q")
        self.table.set_headers(collection.headers)
        self.table.horizontalHeader().setSortIndicatorShown(False)
        self._show(hits)

        classes = collection.classes

        @Relay
        def begin() -> None:  # a search that outgrows the spot begins again
            del hits[:]
            if classes:
                classes.clear()

        @Relay
        def found(batch: list[int]) -> None:
            if classes is not None:
                classes.update(dict.fromkeys(batch, classes[hits[-1]] + 1 if hits else 1))
            hits.extend(batch[: MAX_TABLE_ROWS + 1 - len(hits)])
            if len(hits) > MAX_TABLE_ROWS:
                hits.pop()
                raise LimitError(
                    f"The table stops at {MAX_TABLE_ROWS:,} graphs; `cograph census` has no such limit."
                )

        def search() -> str:
            begin()
            return inquire(collection, question, found)

        def ended(outcome: str | CographError) -> None:
            self._timer.stop()
            self._grow()
            if isinstance(outcome, CographError):
                self.complain(f"{outcome} The search is incomplete, with {len(hits):,} found.")
            else:
                self.say(outcome)

        self._timer.start()
        self.runner.start(search, ended, ended, now=collection.is_short)

    def _sort(self, section: int) -> None:
        header = self.table.horizontalHeader()
        header.setSortIndicatorShown(not self.runner.busy)
        if not self.runner.busy:
            descending = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
            collection, indices = self._collection, self._indices
            self._errands.start(
                lambda: collection.sorted(indices, section, descending),
                self._show,
                self.complain,
                now=len(indices) <= _SORTED_AT_ONCE and all(map(collection.is_small, indices)),
            )

    def _open(self, number: int) -> None:
        if number < 0:
            self.complain("Select a graph in the table first.")
            return
        collection, index = self._collection, self._indices[number]
        self._errands.start_on_thread(
            lambda: collection.graph(index).warmed(),
            lambda snapshot: self._session.open(snapshot, collection.title_of(index)),
            self.complain,
            collection.is_small(index),
        )

    def _save(self) -> None:
        collection, indices = self._collection, self._indices[:]
        kinds = {"graph6": (".g6",), "CSV": (".csv",), "sparse6": (".s6",)}
        if path := ask_to_save(self, "Save the list", f"{stem_of(collection.title)} selection", kinds):
            export(self, path, lambda: collection.save(indices, path))


class ListBrowser(_Browser):
    def __init__(self, parent: QWidget, session: Session, collection: Collection, shown: int) -> None:
        super().__init__(parent, session, "listBrowser", f"Graphs in {collection.title}", collection)
        self._bad, checking = (
            named(label(role="error", wrap=True), "badLines", "Bad lines"),
            QueryRunner(self),
        )
        self._assemble([self._bad], "Filter")
        self._bad.hide()
        self._show(range(len(collection)))
        self.table.selectRow(shown)
        self.table.setFocus()
        self.say(f"{counted(len(collection), 'line')}. Double-click a graph to open it.")
        checking.start(collection.bad_lines, self._report, self.complain, now=collection.is_short)

    def _report(self, lines: list[int]) -> None:
        numbers = ", ".join(map(str, lines[:20])) + ", …" * (len(lines) > 20)
        show_text(
            self._bad,
            numbers and f"{counted(len(lines), 'line')} could not be read: {numbers}. The rest are kept.",
        )


class Census(_Browser):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, session, "census", "Census of cographs", Collection("Census"))
        self._order = named(
            spin("Number of vertices", 1, MAX_THRESHOLD_ORDER, 8), "censusOrder", "Number of vertices"
        )
        self._size = named(label(role="muted"), "censusSize", "Size of the job")
        self._order.valueChanged.connect(self._show_size)
        self._form.threshold.toggled.connect(self._show_size)
        self._assemble([label("Vertices", "body"), self._order, 6, self._size, None], "Search")
        self._show_size()
        self.say(
            "Choose filters and search.",
            "muted",
        )

    def _show_size(self) -> None:
        threshold = self._form.threshold.isChecked()
        if self._order.value() > MAX_CENSUS_ORDER and not threshold:
            self._size.setText(f"Above {MAX_CENSUS_ORDER} vertices, only threshold graphs can be searched")
        else:
            kind = "threshold graph" if threshold else "cograph"
            self._size.setText(f"{counted(len(self._chosen_collection()), kind)} to examine")

    def _chosen_collection(self) -> Collection:
        listing = Listing(self._order.value(), self._form.threshold.isChecked())
        return Collection(f"Order {listing.order}", listing=listing)
