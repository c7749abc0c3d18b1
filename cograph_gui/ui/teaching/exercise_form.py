"""The choices that fix an exercise, shared by practice and worksheets."""

from __future__ import annotations

from PySide6.QtWidgets import QComboBox

from cograph_gui.engine.diagonalize.rules import Case
from cograph_gui.ui.widgets.controls import named, spin


class ExerciseForm:
    def __init__(self) -> None:
        self.seed = named(
            spin("The seed: the same one gives the same exercise", 0, 999_999, 1, "seed "),
            "exerciseSeed",
            "Seed",
        )
        self.difficulty = named(QComboBox(), "exerciseDifficulty", "Difficulty")
        self.difficulty.addItems(["easy", "medium", "hard"])
        self.difficulty.setCurrentIndex(1)
        self.case = named(QComboBox(), "exerciseCase", "A case to include")
        self.case.addItems(["any cases", *(f"case {case}" for case in Case)])

    def values(self) -> tuple[int, int, Case | None]:
        return self.seed.value(), self.difficulty.currentIndex() + 1, [None, *Case][self.case.currentIndex()]
