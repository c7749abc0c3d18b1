"""For a family in several parameters: which one runs down the table, and the values of the others."""

from __future__ import annotations

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QSpinBox, QWidget

from cograph_gui.ui.widgets.boxes import row
from cograph_gui.ui.widgets.controls import label, named, spin


class ParameterChoice(QWidget):
    """Hidden while there is only one parameter."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._letters: tuple[str, ...] = ()
        self._boxes: dict[str, QSpinBox] = {}
        self._running = named(QComboBox(), "runningParameter", "The parameter that varies")
        self._running.currentIndexChanged.connect(self.changed)
        self._row = row(label("In the table, vary"), self._running, label("and keep"), None)
        self.setLayout(self._row)
        self.offer(("r",), 1)

    @property
    def running(self) -> str:
        return self._running.currentText()

    @property
    def fixed(self) -> dict[str, int]:
        return {letter: self._boxes[letter].value() for letter in self._letters if letter != self.running}

    def offer(self, letters: tuple[str, ...], least: int) -> None:
        """Show these parameters. A letter keeps the value that it had before."""
        with QSignalBlocker(self):
            if letters != self._letters:
                self._letters = letters
                self._running.clear()
                self._running.addItems(letters)
            for letter in letters:
                if letter not in self._boxes:
                    box = self._boxes[letter] = spin(f"Value of {letter}", 0, 10**6, 1)
                    named(box, f"fixed_{letter}", f"Value of {letter}").setPrefix(f"{letter} = ")
                    box.valueChanged.connect(self.changed)
                    self._row.insertWidget(3 + sorted(self._boxes).index(letter), box)
            for letter, box in self._boxes.items():
                box.setMinimum(least)
                box.setVisible(letter in letters and letter != self.running)
        self.setHidden(len(letters) < 2)
