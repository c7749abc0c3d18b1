"""The controls for a table's layout."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import QRegularExpression, Signal
from PySide6.QtGui import QRegularExpressionValidator
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QSpinBox, QWidget

from cograph_gui.ui.files.table_layout import Layout
from cograph_gui.ui.widgets.boxes import column, holder, row
from cograph_gui.ui.widgets.controls import label, named, spin

_OTHER = "other"
_DELIMITERS = {
    "comma": "Comma",
    "semicolon": "Semicolon",
    "tab": "Tab",
    "space": "Spaces",
    "bar": "Bar |",
    "list": "As in a: b, c",
    "punctuation": "Any punctuation",
    "none": "Each character",
    _OTHER: "Other…",
}
_OPTIONAL = {
    "name": ("Rows have names", "The first column names the vertices", ["matrix"]),
    "vertex": (
        "Rows have names",
        "Each row begins with the vertex whose neighbours it lists",
        ["neighbours"],
    ),
    "neighbours": ("Lists of neighbours", "Each row lists a vertex’s neighbours, and is no edge", ["sized"]),
    "count": ("Counts", "The number of neighbours stands before them", ["neighbours", "sized"]),
    "weight": ("Weights", "A weight follows each neighbour or edge", ["neighbours", "sized"]),
    "end": ("End marks", "Each row ends with 0, -1 or NULL", ["neighbours", "sized"]),
}
"""For each column that a table may lack: the text of its box, its tooltip, and the formats that have it."""


class LayoutForm(QWidget):
    """Emits `edited` with the `Layout` that the user has made of the one shown."""

    edited = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._shown: Layout | None = None
        self._delimiter = named(QComboBox(), "delimiterBox", "Delimiter")
        for name, text in _DELIMITERS.items():
            self._delimiter.addItem(text, name)
        self._other = named(QLineEdit(maxLength=1), "delimiterEdit", "The character between cells")
        self._other.setValidator(QRegularExpressionValidator(QRegularExpression(r'[^\s"]'), self))
        self._other.setMaximumWidth(2 * self.fontMetrics().height())
        self._delimiter.activated.connect(self._choose_delimiter)
        self._other.textEdited.connect(self._choose_delimiter)
        self._skip = self._spin("skipRows", "Rows left out at the top", 999)
        self._footer = self._spin("footerRows", "Rows left out at the end", 99)
        self._before = self._spin("skipColumns", "Columns left out before the matrix", 99)
        self._after = self._spin("lastColumns", "Columns left out after the matrix", 99)
        self._header = named(QCheckBox("Header row"), "headerCheck", "The first row names the columns")
        self._header.setToolTip(self._header.accessibleName())
        self._header.clicked.connect(self._read_numbers)
        self._checks: dict[str, QCheckBox] = {}
        for role, (text, tip, _) in _OPTIONAL.items():
            self._checks[role] = check = named(QCheckBox(text), f"{role}Check", tip)
            check.setToolTip(tip)
            check.clicked.connect(partial(self._toggle, role))
        self._margins = holder(
            row(label("Columns left out: first"), self._before, label("last"), self._after)
        )
        cells = label("Delimiter"), self._delimiter, self._other
        rows = label("Rows left out: first"), self._skip, label("last"), self._footer
        marks = row(self._header, *self._checks.values(), None, self._margins, spacing=12)
        self.setLayout(column(row(*cells, None, *rows), marks, spacing=8))

    def _spin(self, name: str, spoken: str, most: int) -> QSpinBox:
        box = named(spin(spoken, 0, most, 0), name, spoken)
        box.setKeyboardTracking(True)
        box.valueChanged.connect(self._read_numbers)
        return box

    def show_layout(self, layout: Layout, found: str) -> None:
        """`found` is the delimiter that holds where the layout names none."""
        before, self._shown = self._shown, None  # what is set here is no edit
        delimiter = layout.delimiter or found or "space"
        if not (before and before.delimiter == layout.delimiter and self._other.hasFocus()):
            self._delimiter.setCurrentText(_DELIMITERS.get(delimiter, _DELIMITERS[_OTHER]))
            self._other.setText("" if delimiter in _DELIMITERS else delimiter)
            self._other.setHidden(delimiter in _DELIMITERS)
        boxes = self._skip, self._footer, self._before, self._after
        for box, value in zip(boxes, (layout.skip, layout.footer, *layout.margins), strict=True):
            if box.value() != value:
                box.setMaximum(max(box.maximum(), value))
                box.setValue(value)
        if before is None or before.format != layout.format:
            for part in (self._margins, *self._checks.values()):
                part.hide()  # first, as the window would grow to hold those of both formats
        self._header.setChecked(layout.header)
        self._header.setHidden(layout.format == "sized")
        self._margins.setHidden(layout.format != "matrix")
        for role, check in self._checks.items():
            check.setChecked(role in layout.columns)
            check.setHidden(layout.format not in _OPTIONAL[role][2])
            check.setEnabled(role not in ("count", "end") or "neighbours" in layout.columns)
        self._shown = layout

    def _choose_delimiter(self) -> None:
        name = self._delimiter.currentData()
        self._other.setHidden(name != _OTHER)
        if name == _OTHER:
            self._other.setFocus()
            name = self._other.text()
        if self._shown and name:
            self.edited.emit(self._shown._replace(delimiter=name))

    def _read_numbers(self) -> None:
        if layout := self._shown:
            if layout.format == "matrix":
                layout = layout.with_margins(self._before.value(), self._after.value())
            skip, footer = self._skip.value(), self._footer.value()
            self.edited.emit(layout._replace(skip=skip, footer=footer, header=self._header.isChecked()))

    def _toggle(self, role: str, *_: object) -> None:
        if self._shown:
            self.edited.emit(self._shown.with_role(role, self._checks[role].isChecked()))
