"""The boards by name. Each is made, and its code loaded, when it is first shown."""

from __future__ import annotations

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QStackedWidget

from cograph_gui.model.bisection import Bisection
from cograph_gui.model.row_operations import RowOperations
from cograph_gui.model.session import Session
from cograph_gui.ui.boards.board import Board
from cograph_gui.ui.widgets.controls import named

TITLES = {
    "spectrum": "Number line",
    "matrix": "Matrix",
    "formulas": "Formulas",
    "bisection": "Bisection",
    "rules": "Rules",
    "comparison": "Comparison",
    "why": "Why",
    "algorithm": "Pseudocode",
}
KEYS = dict(zip(("playback", *TITLES, "race"), "1234567908", strict=True))
"""The digit of each view. "playback" is the cotree and the graph, and only a presentation has the race."""


class Boards(QStackedWidget):
    """Shows one board at a time. Two of these on the same `bisection` and `operations` keep in step."""

    def __init__(self, session: Session, bisection: Bisection, operations: RowOperations) -> None:
        super().__init__()
        self._session, self._bisection, self._operations = session, bisection, operations
        self._made: dict[str, Board] = {}

    def minimumSizeHint(self) -> QSize:
        """Boards fit themselves to their room, so none of them may push the panels aside."""
        return QSize(200, 120)

    def adopt(self, view: str, board: Board, title: str) -> None:
        self._made[view] = named(board, "whyPanel" if view == "why" else f"{view}Board", title)
        self.addWidget(board)

    def bring(self, view: str) -> Board:
        if view not in self._made:
            self.adopt(view, self._make(view), TITLES[view])
        self.setCurrentWidget(self._made[view])
        return self._made[view]

    def _make(self, view: str) -> Board:
        from cograph_gui.ui.boards import (
            algorithm,
            bisection,
            comparison,
            formulas,
            matrix,
            rules,
            spectrum,
            why,
        )

        match view:
            case "matrix":
                return matrix.MatrixBoard(self._session, self._operations)
            case "bisection":
                return bisection.BisectionBoard(self._session, self._bisection)
            case "formulas":
                return formulas.FormulasBoard(self._session)
            case "rules":
                return rules.RulesBoard(self._session)
            case "why":
                return why.WhyBoard(self._session)
            case "algorithm":
                return algorithm.AlgorithmBoard(self._session)
            case "comparison":
                return comparison.ComparisonBoard(self._session)
        return spectrum.SpectrumBoard(self._session)
