"""The paper's algorithm as a trace: the cotree shrinks, a pair of sibling leaves at a time."""

from __future__ import annotations

from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.typeset.notation import prose
from cograph_gui.engine.diagonalize.congruence import Congruence
from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.teaching.sentences import Explanation
from cograph_gui.teaching.traces import step_sentences
from cograph_gui.teaching.traces.trace import Trace


class CotreeTrace(Trace):
    """A `Run`, ready to be shown. At the end the whole tree returns, bearing the diagonal."""

    rules = step_sentences.RULES

    def __init__(self, run: Run) -> None:
        super().__init__(run)
        self._run = run

    def title(self) -> str:
        return prose("Diagonalize$(T, #x)$", x=self.x)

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

    def question(self, number: int) -> Explanation:
        return step_sentences.question(self._run, number)

    def explanation(self, position: int) -> Explanation:
        return step_sentences.explain(self._run, position)

    def rules_in_use(self, position: int) -> set[int]:
        return step_sentences.rules_in_use(self._run, position)

    def congruence(self) -> Congruence:
        return Congruence(self._run)

    def branch(self, position: int, k: str, l: str) -> Trace:
        return CotreeTrace(self._run.branch(position, k, l))
