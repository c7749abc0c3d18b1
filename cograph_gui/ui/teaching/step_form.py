"""Answering one step of an exercise."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from cograph_gui.teaching.marking import Attempt, Mark
from cograph_gui.teaching.traces.step_sentences import RULE_NAMES
from cograph_gui.ui.canvases.cotree_view import CotreeView
from cograph_gui.ui.widgets.boxes import Part, row
from cograph_gui.ui.widgets.controls import label, named
from cograph_gui.ui.widgets.look import fix_size


class StepForm(QWidget):
    """The pair, picked by clicking or from lists, its case, and its two new values."""

    paired = Signal()

    def __init__(self, tree: CotreeView) -> None:
        super().__init__()
        self._tree = tree
        self.attempt: Attempt
        self._pair = [
            named(QComboBox(placeholderText="?"), f"answer{name.upper()}", f"Vertex {name}") for name in "kl"
        ]
        self.case = named(QComboBox(placeholderText="which rule?"), "answerCase", "Case")
        self.case.addItems(list(RULE_NAMES.values()))
        self._values = [named(QLineEdit(), f"answerD{name}", f"d({name})") for name in "kl"]
        tree.picked.connect(self._pick)
        for box in self._pair:
            box.activated.connect(self._show)
        titles, parts = ("k", "l", "case", "d(k) =", "d(l) ="), list[Part]()
        for title, field in zip(titles, (*self._pair, self.case, *self._values), strict=True):
            if field is not self.case:
                fix_size(field, 60 if isinstance(field, QComboBox) else 70)
            parts += [label(title, "body"), field, 8]
        self.setLayout(row(*parts, None))

    def begin(self, attempt: Attempt) -> None:
        self.attempt = attempt
        for box in self._pair:
            box.clear()
            box.addItems([] if attempt.finished else list(attempt.run.tree_at(attempt.position).names))
        for box in (*self._pair, self.case):
            box.setCurrentIndex(-1)
        for edit in self._values:
            edit.clear()
        self.setEnabled(not attempt.finished)
        self._show()

    def _pick(self, name: str) -> None:
        first, second = self._pair
        if (index := first.findText(name)) < 0:
            return
        if first.currentIndex() in (-1, index) or second.currentIndex() >= 0:
            first.setCurrentIndex(index)
            second.setCurrentIndex(-1)
        else:
            second.setCurrentIndex(index)
        self._show()

    def _show(self) -> None:
        pair = tuple(box.currentText() for box in self._pair if box.currentIndex() >= 0)
        self._tree.show_frame(replace(self.attempt.picture(), pair=pair))
        if len(pair) == 2:
            self.paired.emit()

    def mark(self) -> Mark:
        k, l = (box.currentText() for box in self._pair)
        if not (k and l):
            return Mark(False, "Click two sibling leaves first: k, then l.")
        if self.case.currentIndex() < 0 or not all(edit.text().strip() for edit in self._values):
            return Mark(False, "Choose the case, and type both new values.")
        case = list(RULE_NAMES)[self.case.currentIndex()]
        mark = self.attempt.answer(k, l, case, *(edit.text() for edit in self._values))
        if mark.correct:
            self.begin(self.attempt)
        return mark
