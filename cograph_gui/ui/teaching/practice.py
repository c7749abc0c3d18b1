"""Practice: exercises from a seed, marked exactly."""

from __future__ import annotations

import time
from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QCheckBox, QComboBox, QRadioButton, QStackedWidget, QWidget

from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.formats.tables.cells import table_text
from cograph_gui.host.disk import write_file
from cograph_gui.model.preferences import Preferences
from cograph_gui.teaching.exercise_figures import exercise_figure
from cograph_gui.teaching.exercises import DIFFICULTIES, Exercise, Task, make_exercise
from cograph_gui.teaching.marking import Attempt, Mark, mark_cograph, mark_count, mark_inertia
from cograph_gui.teaching.practice_record import PracticeRecord, Result
from cograph_gui.ui.canvases.cotree_view import CotreeView
from cograph_gui.ui.teaching.exercise_form import ExerciseForm
from cograph_gui.ui.teaching.rules_card import RulesCard
from cograph_gui.ui.teaching.step_form import StepForm
from cograph_gui.ui.widgets.boxes import Part, column, holder, row
from cograph_gui.ui.widgets.controls import label, named, push, spin, surface
from cograph_gui.ui.widgets.exports import export
from cograph_gui.ui.widgets.figure_view import FigureView
from cograph_gui.ui.widgets.file_names import ask_to_save
from cograph_gui.ui.widgets.questions import Button, ask
from cograph_gui.ui.widgets.tool_window import ToolWindow
from cograph_gui.ui.widgets.typeset_label import TypesetLabel


class Practice(ToolWindow):
    """One exercise at a time. Each ends with a summary, and the foot keeps the score between runs."""

    def __init__(self, window: QWidget, preferences: Preferences, animated: bool) -> None:
        super().__init__(window, "practice", "Practice", 960, 580)
        self._task = named(QComboBox(), "exerciseTask", "Kind of exercise")
        self._task.addItems(list(Task))
        self._choices = choices = ExerciseForm(DIFFICULTIES[0])
        self._preferences, self._record = preferences, PracticeRecord.read(preferences.text("practice"))
        self._numbered = False
        """Whether the user has asked for an exercise by its number, which must then stay."""
        self._prompt = named(TypesetLabel("body"), "exercisePrompt", "Question")
        self._feedback = named(TypesetLabel("body"), "exerciseFeedback", "Feedback")
        self._feedback.setMinimumHeight(44)
        self._summary = named(TypesetLabel("body"), "exerciseSummary", "Summary")
        self.tree, self._picture = named(CotreeView(), "practiceCotree", "Cotree"), FigureView("The graph")
        self.tree.picking, self.tree.animated = True, animated
        self._pictures, self._rules = QStackedWidget(), RulesCard()
        for picture in (self.tree, self._picture):
            self._pictures.addWidget(picture)
        self._show_rules = named(QCheckBox("Show the six rules"), "showRules", "Show the six rules")
        self._show_rules.setChecked(True)
        self._show_rules.toggled.connect(self._place_rules)
        self._forms = self._answer_forms()
        self._rules.chosen.connect(self._steps.case.setCurrentIndex)
        self._steps.case.currentIndexChanged.connect(self._rules.light)
        self._steps.paired.connect(lambda: self._tell("Now choose the rule, and type both new values."))
        self._check = named(push("Check", self._mark, default=True), "checkButton", "Check")
        reveal = named(push("Show me", self._show_answer), "revealButton", "Show me")
        self._next = named(push("Next exercise", self._go_on), "nextExerciseButton", "Next exercise")
        self._save = named(push("Save results…", self._save_results), "saveResultsButton", "Save results")
        self._clear = named(push("Start over…", self._start_over), "startOverButton", "Start over")
        self._answering = holder(row((self._forms, 1), self._check, reveal))
        self._ending = surface(holder(column(self._summary, margins=(12, 8))), "notice")
        self.lay_out(
            column(
                row(self._task, choices.difficulty, choices.case, choices.seed, None, self._show_rules),
                self._prompt, (row((self._pictures, 1), self._rules), 1),
                self._answering, self._feedback, self._ending, spacing=8,
            ),
            self._clear, self._save, self._next,
        )  # fmt: skip
        if self._record.results:
            last = self._record.results[-1]
            self._task.setCurrentText(str(last.task))
            choices.difficulty.setCurrentText(str(last.difficulty))
            choices.case.setCurrentText(str(last.case))
        for box in (self._task, choices.difficulty, choices.case):
            box.currentIndexChanged.connect(self._choose)
        choices.seed.valueChanged.connect(self._take_number)
        self._set_fresh(choices.seed.value())
        self._show_score()

    def _answer_forms(self) -> QStackedWidget:
        """One for each kind of exercise, in their order."""
        self._steps = StepForm(self.tree)
        self._inertia = [
            named(spin(name, 0, 99, 0), f"answer{name.title()}", name) for name in Inertia._fields
        ]
        self._count = named(spin("Eigenvalues", 0, 99, 0), "answerCount", "Eigenvalues")
        self._yes = named(QRadioButton("A cograph"), "answerYes", "Yes")
        self._no = named(QRadioButton("Not a cograph"), "answerNo", "No")
        signs: list[Part] = []
        for box in self._inertia:
            signs += [label(box.accessibleName(), "body"), box, 8]
        forms = QStackedWidget()
        forms.addWidget(self._steps)
        forms.addWidget(holder(row(*signs, None)))
        forms.addWidget(holder(row(self._count, label("eigenvalues", "body"), None)))
        forms.addWidget(holder(row(self._yes, self._no, None, spacing=16)))
        return forms

    def _make(self, number: int) -> Exercise:
        return make_exercise(list(Task)[self._task.currentIndex()], number, *self._choices.values()[1:])

    def _take_number(self) -> None:
        self._numbered = True
        self._set()

    def _choose(self) -> None:
        self._set() if self._numbered else self._set_fresh(self._choices.seed.value())

    def _go_on(self) -> None:
        self._numbered = False
        self._set_fresh((self._choices.seed.value() + 1) % self._choices.seed.maximum())

    def _set_fresh(self, first: int) -> None:
        with QSignalBlocker(self._choices.seed):
            self._choices.seed.setValue(self._record.fresh_number(first, self._make))
        self._set()

    def _keep(self) -> None:
        self._preferences.put("practice", self._record.text())

    def _show_score(self) -> None:
        self.say(self._record.score())
        for button in (self._clear, self._save):
            button.setVisible(bool(self._record.results))

    def _save_results(self) -> None:
        if path := ask_to_save(self, "Save the results", "practice results", {"CSV": (".csv",)}):
            export(self, path, partial(write_file, path, "\ufeff" + table_text(self._record.table())))

    def _start_over(self) -> None:
        def forget(answer: object) -> None:
            if answer is not Button.Cancel:
                self._record = PracticeRecord()
                self._set_fresh(1)
                self._show_score()

        ask(self, "Start over", "Forget all your results in Practice?", ["Forget them"]).then(forget)

    def _set(self) -> None:
        self.exercise, self._helped = self._make(self._choices.seed.value()), False
        task = self.exercise.task
        self._record.note_set(self.exercise)
        self._keep()
        self._choices.case.setVisible(task is Task.STEPS)
        self._prompt.setText(self.exercise.prompt)
        self._forms.setCurrentIndex(self._task.currentIndex())
        self._pictures.setCurrentIndex(int(task is not Task.STEPS))
        if task is Task.STEPS:
            self._steps.begin(Attempt(self.exercise))
        else:
            self._picture.show_figure(partial(exercise_figure, self.exercise))
        self._clear_answers()
        self._place_rules()
        self._show_summary("")
        self._tell("Click two leaves with the same parent to begin." if task is Task.STEPS else "")

    def _clear_answers(self) -> None:
        for box in (*self._inertia, self._count):
            box.setValue(0)
        for button in (self._yes, self._no):
            button.setAutoExclusive(False)
            button.setChecked(False)
            button.setAutoExclusive(True)

    def _place_rules(self) -> None:
        needed = self.exercise.task is not Task.COGRAPH
        self._show_rules.setVisible(needed)
        self._rules.setVisible(needed and self._show_rules.isChecked())

    def _tell(self, text: str, style: str = "body") -> None:
        self._feedback.restyle(style)
        self._feedback.setText(text)

    def _show_summary(self, text: str) -> None:
        """It takes the place of the answer's form, and Enter then goes on to the next exercise."""
        self._summary.setText(text)
        self._ending.setVisible(bool(text))
        self._answering.setHidden(bool(text))
        (self._next if text else self._check).setDefault(True)
        if text:
            self._next.setFocus()

    def _finish(self) -> None:
        if self.exercise.task is Task.STEPS:
            unaided, summary = self._steps.attempt.unaided, self._steps.attempt.summary()
        else:
            unaided, summary = not self._helped, self.exercise.solution()[0]
        choices, task = self._choices, self.exercise.task
        case = choices.case.currentText() if task is Task.STEPS else ""
        level, when = choices.difficulty.currentText(), time.strftime("%Y-%m-%d %H:%M")
        self._record.results.append(Result(when, task, level, case, choices.seed.value(), unaided))
        self._keep()
        self._show_summary(summary)
        self._show_score()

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
            self._tell("Choose one of the two answers first.", "slip")
            return
        self._after(mark)

    def _after(self, mark: Mark) -> None:
        self._helped |= not mark.correct
        self._tell(mark.message, "praise" if mark.correct else "slip")
        if self._steps.attempt.finished if self.exercise.task is Task.STEPS else mark.correct:
            self._finish()

    def _show_answer(self) -> None:
        self._helped = True
        if self.exercise.task is Task.STEPS:
            attempt = self._steps.attempt
            self._tell(attempt.reveal())
            self._steps.begin(attempt)
            if not attempt.finished:
                return
        else:
            self._tell("")
        self._finish()
