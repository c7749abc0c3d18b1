"""The table of rules, with the one in use marked."""

from __future__ import annotations

from cograph_gui.drawing.figure import CENTRE, Figure
from cograph_gui.drawing.figures.table_figure import table_figure
from cograph_gui.model.playback import Playback
from cograph_gui.model.session import Session
from cograph_gui.teaching.sentences import Rules
from cograph_gui.ui.boards.board import Board
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.figure_view import FittedView


def lit_rules(playback: Playback) -> set[int]:
    """The rows of the rules to highlight. There are none while Ask the room hides the step's case."""
    return (
        set() if playback.trace is None or playback.held else playback.trace.rules_in_use(playback.position)
    )


def _with_sentences(rules: Rules, lit: set[int], least_width: float) -> Figure:
    table = table_figure(rules.headings, rules.rows, lit, 5)
    figure = Figure(max(table.width + 48, least_width), 0)
    middle, width = figure.width / 2, figure.width - 24
    top = figure.paragraph(middle, 10, width, rules.opening, "name", CENTRE) + 6
    figure.embed(table, middle - table.width / 2, top)
    figure.height = (
        figure.paragraph(middle, top + table.height + 6, width, rules.closing, "name", CENTRE) + 10
    )
    return figure


class RulesBoard(Board):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.view = FittedView("The rules", 8)
        self.setLayout(column(self.view))
        session.playback.changed.connect(self.refresh)

    def advance(self, last_step: int | None = None) -> bool:
        return self.session.playback.forward(last_step)

    def retreat(self, first_step: int = 0) -> bool:
        return self.session.playback.backward(first_step)

    def draw(self) -> None:
        if (trace := self.session.playback.trace) is None:
            self.view.show_message(self.session.analysis.trace.problem or "Working out the steps…")
            return
        rules, lit = trace.rules, lit_rules(self.session.playback)
        figure = max((_with_sentences(rules, lit, width) for width in (0, 640)), key=self._magnification)
        if self._magnification(figure) < 1:
            figure = table_figure(rules.headings, rules.rows, lit)
        self.view.show_fixed(figure)
        self.view.setAccessibleDescription(rules.spoken)

    def _magnification(self, figure: Figure) -> float:
        return min(self.width() / figure.width, self.height() / figure.height)
