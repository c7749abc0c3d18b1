"""Where a reader answers the question on a lesson's page."""

from __future__ import annotations

from functools import partial

from PySide6.QtWidgets import QLineEdit, QSizePolicy, QWidget

from cograph_gui.engine.errors import CographError
from cograph_gui.model.lessons import Lessons, Reading
from cograph_gui.teaching.questions import LETTERS
from cograph_gui.ui.widgets.boxes import row
from cograph_gui.ui.widgets.controls import label, named, push
from cograph_gui.ui.widgets.look import fix_size


class ReplyRow(QWidget):
    """A button for each choice, or a field for a number. A wrong reply may be followed by another."""

    def __init__(self, lessons: Lessons) -> None:
        super().__init__()
        self._lessons = lessons
        self._page: object = None
        self._choices = [
            named(push(letter, partial(lessons.answer, letter)), f"lessonChoice{letter}", f"Choice {letter}")
            for letter in LETTERS
        ]
        self._number = named(
            QLineEdit(placeholderText="A number, such as -3/2"), "lessonReply", "Your answer"
        )
        fix_size(self._number, 190)
        self._number.returnPressed.connect(self._check)
        self._checker = named(push("Check", self._check), "lessonCheck", "Check")
        self._verdict = named(label(role="task", wrap=True), "lessonVerdict", "Whether it is right")
        self._show = named(
            push("Show the answer", lambda: lessons.answer(None)), "lessonAnswer", "Show the answer"
        )
        controls = (*self._choices, self._number, self._checker)
        self.setLayout(row(*controls, 8, (self._verdict, 1), self._show, margins=(0, 4)))
        # The panels return a moment before this row goes, and the window must not grow to hold both.
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Maximum)
        self.hide()

    def _check(self) -> None:
        try:
            self._lessons.answer(self._number.text())
        except CographError as error:
            self._verdict.setText(str(error))

    def follow(self, reading: Reading | None) -> None:
        question = reading.page.question if reading else None
        self.setHidden(question is None)
        if reading is None or question is None:
            return
        reply, asking = reading.replies.get(reading.index, ""), reading.asking
        if reading.page is not self._page:
            self._page = reading.page
            self._number.setText("" if question.choices else reply)
        for index, button in enumerate(self._choices):
            button.setVisible(index < len(question.choices))
        for part in (self._number, self._checker):
            part.setVisible(question.number is not None)
        for control in (*self._choices, self._number, self._checker, self._show):
            control.setEnabled(asking)
        self._verdict.setText(reply and (f"It is not {reply[:40]}. Try again." if asking else "✓ Right"))
