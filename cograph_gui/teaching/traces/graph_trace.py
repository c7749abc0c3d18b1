"""Any graph as a trace: twins and pendants leave a pair at a time, and then the core is eliminated."""

from __future__ import annotations

from dataclasses import replace

from cograph_gui.drawing.frames import Change, Frame
from cograph_gui.drawing.typeset.notation import equals, prose
from cograph_gui.engine.diagonalize.congruence import Congruence
from cograph_gui.engine.diagonalize.graph_run import GraphRun
from cograph_gui.engine.graphs.pruning import pruning_of
from cograph_gui.engine.numbers import counted
from cograph_gui.teaching.sentences import Explanation
from cograph_gui.teaching.traces import graph_sentences
from cograph_gui.teaching.traces.trace import Trace


class GraphTrace(Trace):
    """A `GraphRun`, ready to be shown. Its frames hold a `DecompositionTree` where a cotree would be."""

    rules = graph_sentences.RULES
    usual_order = "the program's"

    def __init__(self, run: GraphRun) -> None:
        super().__init__(run)
        self._run = run

    @property
    def core_position(self) -> int:
        """The position from which every step is a pivot. It is the length if there are none."""
        return self._run.core_position

    def fill(self, number: int) -> list[tuple[str, str]]:
        """The pairs of vertices whose entry a step takes from 0 to something else."""
        pivot = self._run.pivot(number)
        return [(self.names[i], self.names[j]) for i, j in pivot.fill] if pivot else []

    def title(self) -> str:
        return prose("Diagonalizing $A + xI$ for $x #x$", x=equals(self.x))

    def subject(self) -> str:
        graph = self._run.graph
        sizes = counted(graph.order, "vertex", "vertices"), counted(graph.edge_count, "edge")
        return " · ".join((pruning_of(graph).description, *sizes))

    def picture_after(self, position: int) -> Frame:
        run, finished = self._run, position == len(self)
        return Frame(
            run.tree_at(0 if finished else position),
            values=dict(zip(self.names, run.values_at(position), strict=True)),
            finals=[self.names[vertex] for vertex in ([] if finished else run.finals(position))],
            tally=run.tally(position),
            finished=finished,
        )

    def picture_before(self, number: int) -> Frame:
        """A pivot has only k in hand, unless it needs the row of an l."""
        frame, (k, l) = super().picture_before(number), self.pair(number)
        return replace(frame, pair=(k,), changes={k: Change("α", frame.values[k])}) if k == l else frame

    def picture(self, position: int) -> Frame:
        """A pivot changes the value of every vertex that its row reaches."""
        frame = super().picture(position)
        if (pivot := self._run.pivot(position)) is None:
            return frame
        reached = {self.names[vertex]: value for vertex, value in pivot.values.items()}
        return replace(frame, values={**frame.values, **reached})

    def question(self, number: int) -> Explanation:
        return graph_sentences.question(self._run, number)

    def explanation(self, position: int) -> Explanation:
        return graph_sentences.explain(self._run, position)

    def rules_in_use(self, position: int) -> set[int]:
        return graph_sentences.rules_in_use(self._run, position)

    def congruence(self) -> Congruence:
        return self._run.congruence()

    def branch(self, position: int, k: str, l: str) -> Trace:
        return GraphTrace(self._run.branch(position, k, l))
