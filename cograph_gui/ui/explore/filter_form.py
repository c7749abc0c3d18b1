"""The question put to a census or a list of graphs: filters, a matrix, and what to show."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QSpinBox, QWidget

from cograph_gui.engine.census.criteria import PROPERTIES, Filters
from cograph_gui.engine.census.extremes import Goal, Quantity
from cograph_gui.engine.matrices import MATRICES, Matrix
from cograph_gui.model.exploring.inquiry import Question
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import label, named, spin
from cograph_gui.ui.widgets.look import fix_size

_EVERY, _CLASSES = "every match", "cospectral classes"
_INDEXED = Quantity.EIGENVALUE, Quantity.SUM
_GOALS = [Goal(quantity, side) for quantity in Quantity for side in (1, -1)]


def _matrix_title(matrix: Matrix) -> str:
    return "Aα, with α =" if matrix == Matrix.ALPHA else matrix.label


def _goal_title(goal: Goal) -> str:
    return goal.label.replace("eigenvalue no. 1", "i-th eigenvalue").replace("the 1 ", "the i ")


def _count(name: str, spoken: str) -> QSpinBox:
    box = named(spin(spoken, -1, 9999, -1), name, spoken)
    box.setSpecialValueText("any")
    return box


def _text(name: str, spoken: str, text: str = "", hint: str = "") -> QLineEdit:
    edit = named(QLineEdit(text, placeholderText=hint), name, spoken)
    edit.setToolTip(spoken)
    fix_size(edit, 84)
    return edit


class FilterForm(QWidget):
    def __init__(self) -> None:
        super().__init__()
        titles = {name: name for name in PROPERTIES} | {"cospectral": "has a cospectral mate"}
        self._where = {
            name: named(QCheckBox(title), f"where{name.title()}", title) for name, title in titles.items()
        }
        self._depth = _count("filterDepth", "Depth of the cotree")
        self._inertia = _text("filterInertia", "Inertia: positive, zero, negative", hint="+, 0, −")
        self._value = _text("filterValue", "An eigenvalue", "-1")
        self._multiplicity = _count("filterMultiplicity", "Its multiplicity")
        self._interval = _text("filterInterval", "An interval", "(0, 1]")
        fix_size(self._interval, 150)
        self._held = _count("filterCount", "Eigenvalues in the interval")
        counts = row(
            label("depth"), self._depth, 16, label("inertia"), self._inertia, 16,
            label("value"), self._value, label("times"), self._multiplicity, 16,
            label("interval"), self._interval, label("count"), self._held, None,
        )  # fmt: skip
        self.threshold = self._where["threshold"]
        self._matrix = named(QComboBox(), "filterMatrix", "Matrix")
        self._matrix.addItems([_matrix_title(matrix) for matrix in MATRICES])
        self._alpha = _text("filterAlpha", "α", "1/2")
        self._shown = named(QComboBox(), "filterShown", "What to show")
        self._shown.addItems([_EVERY, _CLASSES, *(_goal_title(goal) for goal in _GOALS)])
        self._shown.setMaxVisibleItems(self._shown.count())
        self._matrix.setMaxVisibleItems(self._matrix.count())
        self._index = named(spin("i, counted from the largest", 1, 9999, 2, "i = "), "filterIndex", "i")
        for box in (self._matrix, self._shown):
            box.currentIndexChanged.connect(self._offer_details)
        self._where["cospectral"].toggled.connect(self._suggest_classes)
        asked = row(
            label("matrix"), self._matrix, self._alpha, 10, label("show"), self._shown, self._index, None
        )
        self.setLayout(column(row(*self._where.values(), None, spacing=16), counts, asked))
        self._offer_details()

    def _goal(self) -> Goal | None:
        place = self._shown.currentIndex() - 2
        return _GOALS[place] if place >= 0 else None

    def _chosen_matrix(self) -> Matrix:
        return MATRICES[self._matrix.currentIndex()]

    def _offer_details(self) -> None:
        self._alpha.setVisible(self._chosen_matrix() == Matrix.ALPHA)
        self._index.setVisible((goal := self._goal()) is not None and goal.quantity in _INDEXED)

    def _suggest_classes(self, cospectral: bool) -> None:
        if self._goal() is None:
            self._shown.setCurrentText(_CLASSES if cospectral else _EVERY)

    def question(self) -> Question:
        """What the form asks, or a `CographError` that says which entry cannot be read."""

        def counted(edit: QLineEdit, box: QSpinBox) -> list[str]:
            return [] if box.value() < 0 else [f"{edit.text()}={box.value()}"]

        matrix, goal = self._chosen_matrix(), self._goal()
        filters = Filters.parse(
            [name for name, box in self._where.items() if box.isChecked()],
            None if self._depth.value() < 0 else self._depth.value(),
            self._inertia.text().strip() or None,
            counted(self._value, self._multiplicity),
            counted(self._interval, self._held),
            f"alpha={self._alpha.text()}" if matrix == Matrix.ALPHA else matrix,
        )
        if goal is not None and goal.quantity in _INDEXED:
            goal = replace(goal, index=self._index.value())
        return Question(filters, goal, self._shown.currentText() == _CLASSES)
