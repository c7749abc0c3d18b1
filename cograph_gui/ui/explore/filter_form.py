"""The filters of a census or a list of graphs."""

from __future__ import annotations

from PySide6.QtWidgets import QCheckBox, QLineEdit, QSpinBox, QWidget

from cograph_gui.engine.census.criteria import PROPERTIES, Filters
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import label, named, spin


def _count(name: str, spoken: str) -> QSpinBox:
    box = named(spin(spoken, -1, 9999, -1), name, spoken)
    box.setSpecialValueText("any")
    return box


def _text(name: str, spoken: str, text: str = "", hint: str = "") -> QLineEdit:
    edit = named(QLineEdit(text, placeholderText=hint), name, spoken)
    edit.setToolTip(spoken)
    edit.setFixedWidth(84)
    return edit


class FilterForm(QWidget):
    def __init__(self) -> None:
        super().__init__()
        titles = {name: name for name in PROPERTIES} | {"cospectral": "has a cospectral cograph"}
        self._where = {
            name: named(QCheckBox(title), f"where{name.title()}", title) for name, title in titles.items()
        }
        self._depth = _count("filterDepth", "Depth of the cotree")
        self._inertia = _text("filterInertia", "Inertia: positive, zero, negative", hint="+, 0, −")
        self._value = _text("filterValue", "An eigenvalue", "-1")
        self._multiplicity = _count("filterMultiplicity", "Its multiplicity")
        self._interval = _text("filterInterval", "An interval", "(0, 1]")
        self._held = _count("filterCount", "Eigenvalues in the interval")
        counts = row(
            label("depth"), self._depth, 10, label("inertia"), self._inertia, 10,
            self._value, label("has multiplicity"), self._multiplicity, 10,
            self._interval, label("holds"), self._held, None,
        )  # fmt: skip
        self.setLayout(column(row(*self._where.values(), None, spacing=16), counts))

    def filters(self) -> Filters:
        def counted(edit: QLineEdit, box: QSpinBox) -> str | None:
            return None if box.value() < 0 else f"{edit.text()}={box.value()}"

        return Filters.parse(
            [name for name, box in self._where.items() if box.isChecked()],
            None if self._depth.value() < 0 else self._depth.value(),
            self._inertia.text().strip() or None,
            counted(self._value, self._multiplicity),
            counted(self._interval, self._held),
        )
