"""The fields of a page's question in the lesson editor."""

from __future__ import annotations

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QRadioButton

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.limits import MAX_STORED_DIGITS
from cograph_gui.engine.numbers import Rational, parse_number, typed
from cograph_gui.teaching.questions import LETTERS, Question, number_question
from cograph_gui.ui.widgets.controls import named, restyle

_KINDS = ("none", "with choices", "with a number as its answer", "open, and not marked")
_NONE, _CHOICES, _NUMBER, _OPEN = range(4)


class QuestionForm(QObject):
    """It adds its rows to a form. What it reads from them can always be stored, so a draft is never lost."""

    edited = Signal()

    def __init__(self, rows: QFormLayout) -> None:
        super().__init__(rows)
        self._rows = rows
        self.problem = ""
        """Why the typed answer is not a number."""
        self._kind = named(QComboBox(), "questionKind", "Question")
        self._kind.addItems(_KINDS)
        self._ask = named(QLineEdit(), "questionEdit", "What is asked")
        self._number = named(QLineEdit(placeholderText="Such as -3/2"), "questionNumber", "The right number")
        self._reason = named(QLineEdit(placeholderText="Shown with the answer"), "questionReason", "Reason")
        self._choices = [named(QLineEdit(), f"questionChoice{a}", f"Choice {a}") for a in LETTERS]
        self._right = [named(QRadioButton(a), f"questionRight{a}", f"{a} is right") for a in LETTERS]
        rows.addRow("Question", self._kind)
        rows.addRow("Ask", self._ask)
        for right, choice in zip(self._right, self._choices, strict=True):
            rows.addRow(right, choice)
            right.setToolTip("Tick the right choice")
            right.clicked.connect(self._edit)
            choice.setPlaceholderText("A choice. Tick the right one")
        rows.addRow("Answer", self._number)
        rows.addRow("Reason", self._reason)
        self._kind.activated.connect(self._edit)
        for field in (self._ask, self._number, self._reason, *self._choices):
            field.textEdited.connect(self._edit)

    def texts(self) -> list[QLineEdit]:
        """The fields in use that may hold formulas."""
        return [field for field in (self._ask, *self._choices, self._reason) if not field.isHidden()]

    def show_question(self, question: Question | None, offered: bool) -> None:
        self._rows.setRowVisible(self._kind, offered)
        shown = question or Question("", "")
        is_open = shown.number is None and shown.unread is None
        kind = _CHOICES if shown.choices else _OPEN if is_open else _NUMBER
        self._kind.setCurrentIndex(kind if question else _NONE)
        answer = typed(shown.number or Rational(0)) if shown.unread is None else shown.unread
        texts = (shown.ask, shown.reason, answer, *shown.choices, *[""] * len(LETTERS))
        for field, text in zip((self._ask, self._reason, self._number, *self._choices), texts, strict=False):
            field.setText(text)
            field.setCursorPosition(0)
        self._right[LETTERS.index(shown.right)].setChecked(True)
        self._read()

    def _count(self) -> int:
        """Up to the last choice that is filled in or right, and at least two."""
        pairs = enumerate(zip(self._choices, self._right, strict=True), 1)
        return max(2, *(count for count, (choice, right) in pairs if choice.text() or right.isChecked()))

    def _read(self) -> None:
        """Show the rows that this kind needs, with one more choice than is in use, and read the number."""
        kind, self.problem = self._kind.currentIndex(), ""
        for field in (self._ask, self._reason):
            self._rows.setRowVisible(field, kind != _NONE)
        self._rows.setRowVisible(self._number, kind == _NUMBER)
        for index, choice in enumerate(self._choices):
            self._rows.setRowVisible(choice, kind == _CHOICES and index <= self._count())
        if kind == _NUMBER:
            try:
                parse_number(self._number.text(), MAX_STORED_DIGITS)
            except CographError as error:
                self.problem = str(error)
        restyle(self._number, "invalid", bool(self.problem))

    def _edit(self) -> None:
        self._read()
        self.edited.emit()

    def question(self) -> Question | None:
        kind, ask, reason = self._kind.currentIndex(), self._ask.text(), self._reason.text()
        if kind == _CHOICES:
            right = next(button.text() for button in self._right if button.isChecked())
            return Question(ask, reason, tuple(each.text() for each in self._choices[: self._count()]), right)
        if kind == _NUMBER:
            return number_question(ask, reason, self._number.text())
        return None if kind == _NONE else Question(ask, reason)
