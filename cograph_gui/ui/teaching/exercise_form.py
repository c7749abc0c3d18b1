"""The choices that fix an exercise, shared by practice and worksheets."""

from __future__ import annotations

from PySide6.QtWidgets import QComboBox

from cograph_gui.engine.diagonalize.rules import Case
from cograph_gui.teaching.exercises import DIFFICULTIES
from cograph_gui.teaching.traces.step_sentences import RULE_NAMES
from cograph_gui.ui.widgets.controls import named, spin


class ExerciseForm:
    def __init__(self, difficulty: str) -> None:
        self.seed = named(
            spin("The same number gives the same exercise", 0, 999_999, 1, "no. "), "exerciseSeed", "Seed"
        )
        self.difficulty = named(QComboBox(), "exerciseDifficulty", "Difficulty")
        self.difficulty.addItems(DIFFICULTIES)
        self.difficulty.setCurrentText(difficulty)
        self.case = named(QComboBox(), "exerciseCase", "A case to include")
        self.case.addItems(["any cases", *RULE_NAMES.values()])

    def values(self) -> tuple[int, int, Case | None]:
        """The seed, the difficulty and the case."""
        case = [None, *RULE_NAMES][self.case.currentIndex()]
        return self.seed.value(), self.difficulty.currentIndex() + 1, case
