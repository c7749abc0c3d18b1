"""A bisection as slides: what is known after each probe, and why. They need no widgets."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figure import LEFT, Figure, Math
from cograph_gui.drawing.figures.bisection_figure import bisection_figure, probe_formula
from cograph_gui.drawing.theme import MARGIN
from cograph_gui.drawing.typeset.formula import formula_of
from cograph_gui.drawing.typeset.notation import prose, tex
from cograph_gui.engine.numbers import counted, decimal, pretty, typed
from cograph_gui.engine.spectra.bisection import Probe, bisect
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.engine.spectra.spectrum import DEFAULT_PLACES

WATCHED, MOST_WATCHED = 6, 8
"""The default and the greatest number of probes that are shown one at a time. The rest come at once."""
_LONGEST_ANSWER = 40


def answer_of(last: Probe, places: int) -> str:
    """The text that states the eigenvalue after the last probe: "= 2", or ≈ and a decimal."""
    if last.low == last.high:
        return f"= {pretty(typed(last.low))}"
    return f"≈ {pretty(decimal((last.low + last.high) / 2, places))}"


class Progress(NamedTuple):
    """A bisection so far: its `probes`, and the `answer` once they are complete.

    It looks for eigenvalue number `eigenvalue`, of `order` in all.
    """

    order: int
    eigenvalue: int
    probes: Sequence[Probe]
    watched: int
    answer: str

    def words(self) -> tuple[str, str]:
        """What is known of the eigenvalue, and why."""
        index, it = self.eigenvalue, tex(f"λ_{{{self.eigenvalue}}}")
        if not self.probes:
            return (
                prose(f"Where is #it, eigenvalue no. {index:,} of {self.order:,} from the smallest?", it=it),
                "Count the eigenvalues below the middle of a bracket, "
                "keep the half that holds it, and repeat.",
            )
        point, counts, low, high = self.probes[-1]
        side = "the probe itself" if low == high else "above it" if low == point else "below it"
        equal = f" and {counts.equal:,} equal to it" if counts.equal else ""
        below = counted(counts.below, "eigenvalue")
        reason = f"The probe has {below} below it{equal}, so no. {index:,} is {side}."
        if len(self.probes) > self.watched:
            reason = "And so on: each probe is one count, and halves the bracket."
        if answer := self.answer:
            answer = answer if len(answer) <= _LONGEST_ANSWER else f"{answer[:_LONGEST_ANSWER]}…"
            return prose("#it #answer", it=it, answer=answer), reason
        ends = {"low": probe_formula(low), "high": probe_formula(high)}
        return prose("#it lies between #low and #high", it=it, **ends), reason

    def figure(self, width: float, height: float) -> Figure:
        figure, (known, reason) = Figure(width, height), self.words()
        figure.add(Math(MARGIN, 24, formula_of(known), "heading", LEFT))
        figure.paragraph(MARGIN, 46, width - 2 * MARGIN, reason, "name")
        figure.embed(self.picture(width, height - 80), 0, 76)
        return figure

    def picture(self, width: float, height: float) -> Figure:
        """The brackets alone, without the `words`."""
        return bisection_figure(self.probes, self.order, self.watched, width, height)


def bisection_progress(snapshot: Snapshot, index: int, watched: int) -> list[Progress]:
    """The question, a press for each watched probe, and the answer, for the index-th smallest eigenvalue."""
    solver, watched = Solver(snapshot.subject, snapshot.matrix), max(1, min(watched, MOST_WATCHED))
    probes = list(bisect(solver.count, solver.order, index, DEFAULT_PLACES))
    moments = [(probes[:shown], "") for shown in range(min(watched + 1, len(probes)))]
    moments.append((probes, answer_of(probes[-1], DEFAULT_PLACES)))
    return [Progress(solver.order, index, shown, watched, answer) for shown, answer in moments]
