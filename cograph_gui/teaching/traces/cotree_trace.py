"""The paper's algorithm as a trace: the cotree shrinks, a pair of sibling leaves at a time."""

from __future__ import annotations

from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.typeset.notation import equals, prose
from cograph_gui.engine.diagonalize.congruence import Congruence
from cograph_gui.engine.diagonalize.rules import Case, Step
from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.teaching.sentences import Explanation
from cograph_gui.teaching.traces.step_sentences import parent
from cograph_gui.teaching.traces.trace import Trace


class CotreeTrace(Trace):
    """A `Run`, ready to be shown. At the end the whole tree returns, bearing the diagonal."""

    def __init__(self, run: Run) -> None:
        super().__init__(run)
        self._run = run

    def title(self) -> str:
        return prose("Diagonalize$(T, #x)$", x=self.x) if self.as_in_paper else super().title()

    def subject(self) -> str:
        return write_expression(self._run.tree)

    def picture_after(self, position: int) -> Frame:
        run, finished = self._run, position == len(self)
        return Frame(
            run.tree if finished else run.tree_at(position),
            values=dict(zip(self.names, run.values_at(position), strict=True)),
            finals=[self.names[vertex] for vertex in ([] if finished else run.finals(position))],
            tally=run.tally(position),
            finished=finished,
        )

    def _start(self) -> Explanation:
        if self.order > 1:
            return super()._start()
        value = "$x #value$" if self.as_in_paper else "$d #value$"
        told = prose(f"Its value {value} is already the diagonal.", value=equals(self.diagonal[0]))
        return Explanation("One vertex needs no steps", told)

    def _plan(self) -> str:
        entry = "" if self.as_in_paper else " and the entry $w$ between them"
        return prose(
            "Each step takes two sibling leaves $k$ and $l$, "
            f"with values $α$ and $β${entry}, and gives them new values $d(k)$ and $d(l)$."
        )

    def _relation(self, step: Step) -> str:
        return parent(Case(step.case))

    def _situation(self, step: Step) -> str:
        return f"#k and #l are siblings under a {self._relation(step)}, with"

    def congruence(self) -> Congruence:
        return Congruence(self._run)

    def branch(self, position: int, k: str, l: str) -> Trace:
        return CotreeTrace(self._run.branch(position, k, l))
