"""Practice: exercises from a seed, marked exactly."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QComboBox, QLineEdit, QRadioButton, QStackedWidget, QWidget

from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.diagonalize.rules import Case
from cograph_gui.teaching.exercises import Task, make_exercise
from cograph_gui.teaching.marking import Attempt, Mark, mark_cograph, mark_count, mark_inertia
from cograph_gui.teaching.worksheet import exercise_figure
from cograph_gui.ui.canvases.cotree_view import CotreeView
from cograph_gui.ui.teaching.exercise_form import ExerciseForm
from cograph_gui.ui.widgets.boxes import Part, column, holder, row
from cograph_gui.ui.widgets.controls import label, named, push, restyle, spin
from cograph_gui.ui.widgets.figure_view import FigureView
from cograph_gui.ui.widgets.tool_window import ToolWindow


class _StepForm(QWidget):
    """The pair, picked by clicking or from lists, its case, and its two new values."""

    def __init__(self, tree: CotreeView) -> None:
        super().__init__()
        self._tree = tree
        self.attempt: Attempt
        self._pair = [
            named(QComboBox(placeholderText="?"), f"answer{name.upper()}", f"Vertex {name}") for name in "kl"
        ]
        self._case = named(QComboBox(placeholderText="?"), "answerCase", "Case")
        self._case.addItems(list(Case))
        self._values = [named(QLineEdit(), f"answerD{name}", f"d({name})") for name in "kl"]
        tree.picked.connect(self._pick)
        for box in self._pair:
            box.activated.connect(self._show)
        titles, parts = ("k", "l", "case", "d(k) =", "d(l) ="), list[Part]()
        for title, field in zip(titles, (*self._pair, self._case, *self._values), strict=True):
            field.setFixedWidth(70 if isinstance(field, QComboBox) else 90)
            parts += [label(title, "body"), field, 8]
        self.setLayout(row(*parts, None))

    def begin(self, attempt: Attempt) -> None:
        self.attempt = attempt
        for box in self._pair:
            box.clear()
            box.addItems([] if attempt.finished else list(attempt.run.tree_at(attempt.position).names))
        for box in (*self._pair, self._case):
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

    def mark(self) -> Mark:
        k, l = (box.currentText() for box in self._pair)
        if not (k and l):
            return Mark(False, "Click two sibling leaves first: k, then l.")
        if self._case.currentIndex() < 0 or not all(edit.text().strip() for edit in self._values):
            return Mark(False, "Name the case, and type both new values.")
        mark = self.attempt.answer(
            k, l, Case(self._case.currentText()), *(edit.text() for edit in self._values)
        )
        if mark.correct:
            self.begin(self.attempt)
        return mark


class Practice(ToolWindow):
    def __init__(self, window: QWidget, animated: bool) -> None:
        super().__init__(window, "practice", "Practice", 820, 640)
        self._task, self._choices = named(QComboBox(), "exerciseTask", "Kind of exercise"), ExerciseForm()
        self._task.addItems(list(Task))
        self._prompt = named(label(role="body", wrap=True), "exercisePrompt", "Question")
        self._feedback = named(label(role="body", wrap=True), "exerciseFeedback", "Feedback")
        self._feedback.setMinimumHeight(40)
        self.tree, self._picture = named(CotreeView(), "practiceCotree", "Cotree"), FigureView("The graph")
        self.tree.picking, self.tree.animated = True, animated
        self._steps = _StepForm(self.tree)
        self._inertia = [
            named(spin(name, 0, 99, 0), f"answer{name.title()}", name) for name in Inertia._fields
        ]
        self._count = named(spin("Eigenvalues", 0, 99, 0), "answerCount", "Eigenvalues")
        self._yes, self._no = (
            named(QRadioButton("A cograph"), "answerYes", "Yes"),
            named(QRadioButton("Not a cograph"), "answerNo", "No"),
        )
        self._pictures, self._forms = QStackedWidget(), QStackedWidget()
        for picture in (self.tree, self._picture):
            self._pictures.addWidget(picture)
        for form in (
            self._steps,
            holder(
                row(
                    *(
                        part
                        for box in self._inertia
                        for part in (label(box.accessibleName(), "body"), box, 8)
                    ),
                    None,
                )
            ),
            holder(row(self._count, label("eigenvalues", "body"), None)),
            holder(row(self._yes, self._no, None, spacing=16)),
        ):
            self._forms.addWidget(form)
        self._check = named(push("Check", self._mark, default=True), "checkButton", "Check")
        self._reveal = named(push("Show me", self._show_answer), "revealButton", "Show me")
        choices = self._choices
        self.lay_out(
            column(
                row(self._task, choices.difficulty, choices.case, choices.seed, None),
                self._prompt, (self._pictures, 1),
                row((self._forms, 1), self._check, self._reveal), self._feedback, spacing=8,
            ),
            named(push("Next exercise", choices.seed.stepUp), "nextExerciseButton", "Next exercise"),
        )  # fmt: skip
        for box in (self._task, choices.difficulty, choices.case):
            box.currentIndexChanged.connect(self._set)
        choices.seed.valueChanged.connect(self._set)
        self._set()

    def _set(self) -> None:
        task = list(Task)[self._task.currentIndex()]
        self.exercise = make_exercise(task, *self._choices.values())
        self._choices.case.setEnabled(task is Task.STEPS)
        self._prompt.setText(self.exercise.prompt)
        self._forms.setCurrentIndex(self._task.currentIndex())
        self._pictures.setCurrentIndex(int(task is not Task.STEPS))
        if task is Task.STEPS:
            self._steps.begin(Attempt(self.exercise))
        else:
            self._picture.show_figure(partial(exercise_figure, self.exercise))
        self._tell("Click two sibling leaves to begin." if task is Task.STEPS else "")

    def _tell(self, text: str, role: str = "body") -> None:
        self._feedback.setText(text)
        restyle(self._feedback, "role", role)
        for button in (self._check, self._reveal):
            button.setEnabled(self.exercise.task is not Task.STEPS or not self._steps.attempt.finished)

    def _mark(self) -> None:
        exercise = self.exercise
        if exercise.task is Task.STEPS:
            mark = self._steps.mark()
        elif exercise.task is Task.INERTIA:
            mark = mark_inertia(exercise, Inertia(*(box.value() for box in self._inertia)))
        elif exercise.task is Task.INTERVAL:
            mark = mark_count(exercise, self._count.value())
        elif self._yes.isChecked() or self._no.isChecked():
            mark = mark_cograph(exercise, self._yes.isChecked())
        else:
            mark = Mark(False, "Choose one of the two answers first.")
        self._tell(mark.message, "task" if mark.correct else "hint")

    def _show_answer(self) -> None:
        if self.exercise.task is Task.STEPS:
            text = self._steps.attempt.reveal()
            self._steps.begin(self._steps.attempt)
            self._tell(text)
        else:
            self._tell(" ".join(self.exercise.solution()))
