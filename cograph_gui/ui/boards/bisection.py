"""A bisection, probe by probe, with the reason for each choice of half."""

from __future__ import annotations

from cograph_gui.drawing.figure import LEFT, Figure, Math
from cograph_gui.drawing.figures.bisection_figure import bisection_figure, probe_formula
from cograph_gui.drawing.theme import MARGIN
from cograph_gui.drawing.typeset.formula import formula_of
from cograph_gui.drawing.typeset.notation import prose, tex
from cograph_gui.engine.numbers import counted
from cograph_gui.model.analysis import EMPTY
from cograph_gui.model.bisection import Bisection
from cograph_gui.model.session import Session
from cograph_gui.ui.boards.board import Board
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.figure_view import FigureView

_LONGEST_ANSWER = 40


def _words(bisection: Bisection) -> tuple[str, str]:
    """What is known of the eigenvalue, and why."""
    index, it = bisection.index, tex(f"λ_{{{bisection.index}}}")
    if not bisection.shown:
        return (
            prose(f"Where is #it, eigenvalue no. {index:,} of {bisection.order:,} from the smallest?", it=it),
            "Count the eigenvalues below the middle of a bracket, keep the half that holds it, and repeat.",
        )
    point, counts, low, high = bisection.probes[bisection.shown - 1]
    side = "the probe itself" if low == high else "above it" if low == point else "below it"
    equal = f" and {counts.equal:,} equal to it" if counts.equal else ""
    reason = (
        f"The probe has {counted(counts.below, 'eigenvalue')} below it{equal}, so no. {index:,} is {side}."
    )
    if answer := bisection.answer:
        answer = answer if len(answer) <= _LONGEST_ANSWER else f"{answer[:_LONGEST_ANSWER]}…"
        return prose("#it #answer", it=it, answer=answer), reason
    return prose(
        "#it lies between #low and #high", it=it, low=probe_formula(low), high=probe_formula(high)
    ), reason


class BisectionBoard(Board):
    step = "probe"
    choice = "eigenvalue"

    def __init__(self, session: Session, bisection: Bisection) -> None:
        super().__init__(session)
        self._bisection = bisection
        self.view = FigureView("Bisection")
        self.setLayout(column(self.view))
        bisection.changed.connect(self.refresh)

    def advance(self, last_step: int | None = None) -> bool:
        return self._bisection.next()

    def retreat(self, first_step: int = 0) -> bool:
        return self._bisection.back()

    def choose(self, by: int) -> None:
        self._bisection.choose((self._bisection.index - 1 + by) % max(self._bisection.order, 1) + 1)

    def draw(self) -> None:
        self.view.unit = self.unit
        self.view.show_figure(self._figure)
        self.view.setAccessibleDescription(" ".join(_words(self._bisection)))

    def _figure(self, width: float, height: float) -> Figure:
        bisection, figure = self._bisection, Figure(width, height)
        if not bisection.order:
            return figure.message(EMPTY)
        known, reason = _words(bisection)
        figure.add(Math(MARGIN, 24, formula_of(known), "heading", LEFT))
        figure.paragraph(MARGIN, 46, width - 2 * MARGIN, reason, "name")
        if bisection.shown:
            figure.embed(bisection_figure(bisection.probes[: bisection.shown], width, height - 80), 0, 76)
        return figure
