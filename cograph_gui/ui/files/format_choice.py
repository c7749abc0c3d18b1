"""The import preview: an input's first rows, the controls for reading it, and the graph that results."""

from __future__ import annotations

import time
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QButtonGroup,
    QCheckBox,
    QComboBox,
    QGridLayout,
    QRadioButton,
    QScrollArea,
    QWidget,
)

from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.formats.catalogue import CATALOGUE
from cograph_gui.formats.text.guess import Guess
from cograph_gui.model.work.jobs import PATIENCE, QueryRunner
from cograph_gui.ui.files.layout_form import LayoutForm
from cograph_gui.ui.files.previewing import Outcome, Rival, Tables, outcome_of
from cograph_gui.ui.files.table_grid import TableGrid
from cograph_gui.ui.files.table_layout import Layout, Sample, first_lines, sample
from cograph_gui.ui.files.ways import Input, Way
from cograph_gui.ui.widgets.boxes import column, holder, row
from cograph_gui.ui.widgets.controls import label, named, push, restyle, surface
from cograph_gui.ui.widgets.figure_view import FigureView
from cograph_gui.ui.widgets.tool_window import ToolWindow

_ENCODINGS = {
    "Automatic": None,
    "UTF-8": "utf-8",
    "UTF-16": "utf-16",
    "Western (Windows-1252)": "cp1252",
    "Western (Mac Roman)": "mac-roman",
    "Central European (Windows-1250)": "cp1250",
    "Central European (ISO 8859-2)": "iso8859-2",
    "Cyrillic (Windows-1251)": "cp1251",
    "Cyrillic (KOI8-R)": "koi8-r",
    "Greek (Windows-1253)": "cp1253",
    "Turkish (Windows-1254)": "cp1254",
    "Hebrew (Windows-1255)": "cp1255",
    "Arabic (Windows-1256)": "cp1256",
    "Baltic (Windows-1257)": "cp1257",
    "Chinese (GB 18030)": "gb18030",
    "Chinese (Big5)": "big5",
    "Japanese (Shift JIS)": "cp932",
    "Korean (EUC-KR)": "cp949",
}
_LONGEST_CAPTION, _CAPTION_LINES = 2000, 6
_PAUSE = 0.25
"""Seconds that a slow input waits for the next change, so that a run of changes reads it once."""


def _formats() -> dict[str, str | None]:
    titles = {f.title.removeprefix("an ").removeprefix("a "): name for name, f in CATALOGUE.items()}
    listed = {t if "6" in t else t[0].upper() + t[1:]: titles[t] for t in sorted(titles, key=str.lower)}
    return {"Automatic": None, **listed}


def _box(name: str, spoken: str, entries: Mapping[str, str | None]) -> QComboBox:
    box = named(QComboBox(maxVisibleItems=25), name, spoken)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(12)
    for text, value in entries.items():
        box.addItem(text, value)
    return box


class _Rivals(QWidget):
    """The readings that fit equally well. Each can be `shown`, or `taken` at once."""

    shown, taken = Signal(object), Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._rows, self._body, self._group = column(margins=(10, 8)), QWidget(self), QButtonGroup(self)
        self._rivals: list[Rival] = []
        self._group.idClicked.connect(lambda index: self.shown.emit(self._rivals[index].choice))
        self._rows.addWidget(label("This can be read in more than one way. Which is meant?", "body", True))
        self.setLayout(self._rows)
        surface(self, "notice").hide()

    def offer(self, rivals: list[Rival]) -> None:
        for radio in self._group.buttons():
            self._group.removeButton(radio)
        self._body.hide()
        self._body.deleteLater()
        self._rivals, rows, formats = (
            rivals,
            QGridLayout(),
            [rival.format for rival in rivals],
        )
        rows.setHorizontalSpacing(24)
        for index, (format, choice, description) in enumerate(rivals):
            name = format.title() + (str(index + 1) if formats.index(format) < index else "")
            self._group.addButton(
                radio := named(QRadioButton(description), f"show{name}", description), index
            )
            take = push("Read this way", partial(self.taken.emit, choice))
            rows.addWidget(radio, index, 0)
            rows.addWidget(named(take, f"readAs{name}", f"Read a{description[1:]}"), index, 1)
        self._body = holder(row(rows, None))
        self._rows.addWidget(self._body)
        self.setVisible(bool(rivals))

    def mark(self, choice: object) -> None:
        """Check the button of this reading. None is checked if the user has made another layout."""
        self._group.setExclusive(False)
        for index, rival in enumerate(self._rivals):
            self._group.button(index).setChecked(rival.choice == choice)
        self._group.setExclusive(True)


class ImportPreview(ToolWindow):
    """Emits `chosen` with a `Way`, or else is rejected. It changes nothing by itself."""

    chosen = Signal(object)

    def __init__(self, parent: QWidget, given: Input, ambiguous: bool = False) -> None:
        name = "formatChoice" if ambiguous else "readAs"
        super().__init__(parent, name, f"Read {excerpt(given.title)} as", 1140, 620)
        self._given, self._tables, self._rows_runner = given, Tables(), QueryRunner(self)
        self._layout: Layout | None = None
        self._slow, self._began = False, 0.0
        self._sheet_read, self._sample = "", Sample([], [])
        self._rivals, self._form, self._grid = _Rivals(), LayoutForm(), TableGrid()
        self._format = _box("formatBox", "Format", _formats())
        self._encoding = _box("encodingBox", "Encoding", _ENCODINGS)
        self._sheet = _box("sheetBox", "Sheet", {})
        self._second = label("Encoding")
        self._weights = named(
            QCheckBox("Use the weights, signs and loops"), "weightsCheck", "Use the weights"
        )
        self._picture = named(FigureView("Preview"), "previewPicture", "The graph that results")
        self._caption = named(label(wrap=True), "previewCaption", "What was read")
        self._accept = named(push("Read", self._choose, True), "readButton", "Read")
        self._arrange()
        self._format.activated.connect(lambda: self._guess_again(format=self._format.currentData()))
        self._encoding.activated.connect(lambda: self._change(encoding=self._encoding.currentData()))
        self._sheet.activated.connect(lambda: self._guess_again(sheet=self._sheet.currentData(), format=None))
        self._weights.clicked.connect(lambda: self._change(weights=self._weights.isChecked()))
        self._rivals.shown.connect(lambda choice: self._take_up(format=choice))
        self._rivals.taken.connect(lambda choice: self._choose(format=choice))
        self._form.edited.connect(self._lay_out_as)
        self._grid.role_chosen.connect(self._choose_role)
        self._take_up()

    def _arrange(self) -> None:
        self._caption.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._caption.setMargin(8)
        notes = QScrollArea(widgetResizable=True)
        notes.setWidget(surface(holder(column(self._caption))))
        notes.setFixedHeight(_CAPTION_LINES * self.fontMetrics().lineSpacing() + 16)
        self.status.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        boxes = row(
            label("Format"), (self._format, 1), 8, self._second, (self._encoding, 1), (self._sheet, 1)
        )
        left = column(boxes, self._form, (self._grid, 1), spacing=8)
        right = column((column((self._picture, 1), notes, spacing=0), 1), self._weights, spacing=8)
        cancel = named(push("Cancel", self.close), "cancelReadButton", "Cancel")
        foot = row((self.status, 1), self._accept, cancel)
        body = row((left, 3), (right, 2), spacing=12)
        self.setLayout(column(self._rivals, (body, 1), foot, margins=(12, 12), spacing=10))
        for part in (self._sheet, self._form):
            part.hide()
        self._weights.setEnabled(False)

    # What the user does.

    @property
    def _way(self) -> Way:
        return self._given.way

    def _choose(self, **changes: Any) -> None:
        way = self._way._replace(**changes)
        self.accept()
        self.chosen.emit(way)

    def _guess_again(self, **changes: Any) -> None:
        self._rivals.offer([])
        self._take_up(**changes)

    def _take_up(self, **changes: Any) -> None:
        """Change the way of reading, and reset the layout's controls to match."""
        guess = self._way._replace(**changes).format
        self._layout = Layout.of(guess) if isinstance(guess, Guess) else None
        self._form.setEnabled(self._layout is not None)
        self._change(**changes)

    def _choose_role(self, index: int, role: str) -> None:
        if self._layout:
            self._lay_out_as(self._layout.with_column(index, role))

    def _lay_out_as(self, layout: Layout) -> None:
        """Read by the user's own layout. Nothing is guessed after this, so the sheet in view is fixed too."""
        self._layout = layout.widened(len(self._sample.roles))
        self._change(format=Guess(layout.format), sheet=self._sheet.currentData())

    def _change(self, **changes: Any) -> None:
        way, problem = self._way._replace(**changes), ""
        if self._layout and isinstance(way.format, Guess):
            try:
                way = way._replace(format=self._layout.guess())
            except CographError as error:
                problem = str(error)
        self._given = replace(self._given, way=way)
        self._show_way()
        self._show_rows()
        if problem:
            self.runner.abandon()
            self._show_result(Outcome(problem))
            self.say("")
            return
        self._accept.setEnabled(True)  # there is no need to wait for a slow preview
        self._picture.show_message("Reading…")
        self._caption.clear()
        pause, self._began = _PAUSE * (self._slow or self.runner.busy), time.monotonic()
        self._began += pause
        self.runner.start_on_thread(
            partial(outcome_of, self._given, pause),
            self._show_outcome,
            lambda error: self._show_result(Outcome(str(error))),
            patience=0 if pause else PATIENCE,
        )

    # What is shown.

    def _show_way(self) -> None:
        format, encoding, sheet, weights = self._way
        name = format.format if isinstance(format, Guess) else format
        for box, value in ((self._format, name), (self._encoding, encoding)):
            box.setCurrentIndex(max(box.findData(value), 0))
        self._weights.setChecked(weights)
        self._rivals.mark(format)
        given = {"format": format, "encoding": encoding, "sheet": sheet}
        flags = [f'--{flag} "{value}"' for flag, value in given.items() if value] + ["--weights"] * weights
        self.say(f"On the command line: {' '.join(flags)}" if isinstance(format, Guess) else "", "muted")

    def _show_outcome(self, outcome: Outcome) -> None:
        self._slow = time.monotonic() - self._began > _PAUSE
        if outcome.rivals:
            self._rivals.offer(outcome.rivals)
            way = self._way._replace(format=outcome.rivals[0].choice, sheet=outcome.sheet or self._way.sheet)
            self._given = replace(self._given, way=way)
            self._show_way()
        self._show_result(outcome)
        layout = Layout.of(outcome.guess) if outcome.guess else None
        if layout is None or (layout, outcome.sheet) != (self._layout, self._sheet_read):
            self._layout, self._sheet_read = layout, outcome.sheet
            if layout is None:
                self._form.hide()
            self._show_rows()

    def _show_result(self, outcome: Outcome) -> None:
        if outcome.picture:
            self._picture.show_figure(outcome.picture)
        else:
            self._picture.show_message("No graph")
        self._caption.setText(outcome.text[:_LONGEST_CAPTION] + "…" * (len(outcome.text) > _LONGEST_CAPTION))
        restyle(self._caption, "role", "plain" if outcome.picture else "error")
        self._accept.setEnabled(outcome.picture is not None)
        self._weights.setEnabled(outcome.has_weights or self._way.weights)

    def _show_rows(self) -> None:
        """Show the first rows.

        They are split in a job of their own, so they do not wait for the whole table.
        """
        given, layout, tables, wanted = self._given, self._layout, self._tables, self._sheet_read
        if layout:
            self._form.show_layout(layout, self._sample.delimiter)
            self._form.setEnabled(True)
            self._form.show()

        def work() -> tuple[list[str], str, Sample]:
            sheets = tables.of(given)
            sheet = next(name for name in (given.way.sheet, wanted, *sheets) if name in sheets) or ""
            return (
                list(sheets),
                sheet,
                sample(sheets[sheet], layout) if layout else first_lines(sheets[sheet]),
            )

        self._rows_runner.start_on_thread(
            work,
            lambda found: self._show_sample(*found),
            lambda _: self._grid.show_sample(Sample([], []), False),  # the reader gives the same error
            patience=PATIENCE,
        )

    def _show_sample(self, sheets: list[str], sheet: str, rows: Sample) -> None:
        if sheet and not self._sheet.count():
            for name in sheets:
                self._sheet.addItem(name, name)
            self._second.setText("Sheet")
            self._encoding.hide()
            self._sheet.show()
        self._sheet.setCurrentIndex(self._sheet.findData(sheet))
        self._sample, layout = rows, self._layout
        self._grid.show_sample(rows, layout is not None and layout.format == "edges")
        if not layout:
            return
        self._form.show_layout(layout, rows.delimiter)
        if isinstance(self._way.format, Guess) and layout.widened(len(rows.roles)) != layout:
            self._lay_out_as(layout)  # another delimiter has brought more columns
