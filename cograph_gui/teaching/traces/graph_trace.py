"""Any graph as a trace: twins and pendants leave a pair at a time, and then the core is eliminated."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from cograph_gui.drawing.figure import Point
from cograph_gui.drawing.frames import Change, Frame
from cograph_gui.drawing.layouts.graph_layout import Drawing, draw_graph, drawable
from cograph_gui.drawing.typeset.notation import equals, prose
from cograph_gui.engine.diagonalize.congruence import Congruence
from cograph_gui.engine.diagonalize.graph_run import GraphRun
from cograph_gui.engine.diagonalize.rules import Case
from cograph_gui.engine.graphs.pruning import pruning_of
from cograph_gui.engine.numbers import counted
from cograph_gui.teaching.sentences import Explanation
from cograph_gui.teaching.traces import graph_sentences
from cograph_gui.teaching.traces.step_sentences import short_name
from cograph_gui.teaching.traces.trace import Trace


class GraphTrace(Trace):
    """A `GraphRun`, ready to be shown. Its frames hold a `DecompositionTree` where a cotree would be."""

    rules = graph_sentences.RULES
    usual_order = "the program's"
    scene = "graph"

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
            pruned=True,
            switched=() if finished else self._switched(position),
        )

    def _switched(self, position: int) -> list[tuple[str, str]]:
        """Among the vertices that are left, where pivots have made an entry or cleared an edge's."""
        pairs: set[tuple[int, int]] = set()
        if drawable(self._run.graph):
            for pivot in self._run.pivots[: max(position - self.core_position, 0)]:
                pairs.symmetric_difference_update((*pivot.fill, *pivot.emptied))
        left = self.left_at
        return [(self.names[i], self.names[j]) for i, j in sorted(pairs) if min(left[i], left[j]) > position]

    def picture_before(self, number: int) -> Frame:
        """A pivot has only k in hand, unless it needs the row of an l."""
        frame, (k, l) = super().picture_before(number), self.pair(number)
        if k == l:
            return replace(frame, pair=(k,), changes={k: Change("α", frame.values[k])})
        return replace(frame, twins=isinstance(self._run[number - 1].case, Case))

    def picture(self, position: int) -> Frame:
        """A pivot changes the value of every vertex that its row reaches."""
        frame = super().picture(position)
        if (pivot := self._run.pivot(position)) is None:
            return frame
        values = {self.names[vertex]: value for vertex, value in pivot.values.items()}
        reached = {name: Change("", frame.values[name], new) for name, new in values.items()}
        return replace(frame, values={**frame.values, **values}, reached=reached, fill=self.fill(position))

    def prompt(self, position: int, picked: str) -> str:
        if position >= self.core_position:
            return "Only the core is left, and no rule applies to it. Next takes a pivot."
        if picked:
            return f"Now click a twin of {picked}, or a neighbour if one of the two is pendant."
        return "Click two twins, or a pendant vertex and its neighbour."

    def half_chosen(self, picked: str) -> str:
        """It need not be k, since a pendant vertex is k whichever is clicked first."""
        return prose("One of the pair is $#v$, and the other is still to come.", v=short_name(picked))

    def rules_at_hand(self, number: int) -> Sequence[int]:
        """The three rules for one kind of twins, and then those that a cograph never needs."""
        adjacent = 0 < number <= len(self) and self.case(number).startswith("1")
        return (0, 1, 2, 6, 7, 8) if adjacent else range(3, 9)

    def graph_drawing(self, positions: Mapping[str, Point]) -> Drawing | None:
        return draw_graph(self._run.graph, positions) if drawable(self._run.graph) else None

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
