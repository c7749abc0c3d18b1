"""Any graph as a trace: twins and pendants leave a pair at a time, and then the core is eliminated."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import permutations

from cograph_gui.drawing.figure import Point
from cograph_gui.drawing.frames import Change, Frame
from cograph_gui.drawing.layouts.graph_layout import Drawing, draw_graph, drawable
from cograph_gui.drawing.typeset.notation import equals, joined, prose
from cograph_gui.engine.diagonalize.congruence import Congruence
from cograph_gui.engine.diagonalize.graph_run import GraphRun
from cograph_gui.engine.diagonalize.rules import Case, GraphCase, Step
from cograph_gui.engine.graphs.pruning import pruning_of
from cograph_gui.engine.numbers import Rational, counted
from cograph_gui.teaching.sentences import Explanation
from cograph_gui.teaching.traces.step_sentences import pivot_arithmetic, short_name
from cograph_gui.teaching.traces.trace import Trace


class GraphTrace(Trace):
    """A `GraphRun`, ready to be shown. Its frames hold a `DecompositionTree` where a cotree would be."""

    usual_order = "the program's"
    scene = "graph"

    def __init__(self, run: GraphRun) -> None:
        super().__init__(run)
        self._run = run
        self._own_graph = self.kind.has_pendant_rule
        """Whether the matrix is non-zero just on the graph's edges. A distance matrix is not."""

    @property
    def core_position(self) -> int:
        """The position from which every step is a pivot. It is the length if there are none."""
        return self._run.core_position

    def fill(self, number: int) -> list[tuple[str, str]]:
        """The pairs of vertices whose entry a step takes from 0 to something else."""
        pivot = self._run.pivot(number)
        return [(self.names[i], self.names[j]) for i, j in pivot.fill] if pivot else []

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
        """The pairs of remaining vertices whose entry the pivots have changed from zero, or to zero."""
        pairs: set[tuple[int, int]] = set()
        if self._own_graph and drawable(self._run.graph):
            for pivot in self._run.pivots[: max(position - self.core_position, 0)]:
                pairs.symmetric_difference_update((*pivot.fill, *pivot.emptied))
        left = self.left_at
        return [(self.names[i], self.names[j]) for i, j in sorted(pairs) if min(left[i], left[j]) > position]

    def picture_before(self, number: int) -> Frame:
        """The picture just before a step. A pivot marks only k, unless it first adds the row of some l."""
        frame, (k, l) = super().picture_before(number), self.pair(number)
        if k == l:
            return replace(frame, pair=(k,), changes={k: Change("α", frame.values[k])})
        return replace(frame, twins=isinstance(self._run[number - 1].case, Case))

    def picture(self, position: int) -> Frame:
        """The picture of a step. For a pivot, it shows the new value of every neighbour of k."""
        frame = super().picture(position)
        if (pivot := self._run.pivot(position)) is None:
            return frame
        values = {self.names[vertex]: value for vertex, value in pivot.values.items()}
        reached = {name: Change("", frame.values[name], new) for name, new in values.items()}
        fill = self.fill(position) if self._own_graph else ()
        return replace(frame, values={**frame.values, **values}, reached=reached, fill=fill)

    def prompt(self, position: int, picked: str) -> str:
        if position >= self.core_position:
            return "Only the core is left, and no rule applies to it. Next takes a pivot."
        if picked:
            return f"Now click a twin of {picked}, or a neighbour if one of the two is pendant."
        return "Click two twins, or a pendant vertex and its neighbour."

    def half_chosen(self, picked: str) -> str:
        """The prompt after the user has picked one vertex of a pair.

        It does not call that vertex k, since a pendant vertex is k whichever is clicked first.
        """
        return prose("One of the pair is $#v$, and the other is still to come.", v=short_name(picked))

    def rules_at_hand(self, number: int) -> Sequence[int]:
        """The three rules for one kind of twins, and then those that a cograph never needs."""
        if not self.as_in_paper:  # four rules for twins, and then those for a pendant or for the core
            return (0, 1, 2, 3, 6) if self.core_position < min(max(number, 1), len(self)) else range(6)
        adjacent = 0 < number <= len(self) and self.case(number).startswith("1")
        return (0, 1, 2, 6, 7, 8) if adjacent else range(3, 9)

    def graph_drawing(self, positions: Mapping[str, Point]) -> Drawing | None:
        return draw_graph(self._run.graph, positions) if drawable(self._run.graph) else None

    def reached(self, number: int) -> Sequence[int]:
        return list(pivot.values) if (pivot := self._run.pivot(number)) else ()

    def entries(self, number: int, vertices: Sequence[int]) -> list[list[Rational]]:
        """Only a pivot changes entries off the diagonal."""
        rows = super().entries(number, vertices)
        for step, moves, *_ in self._run.pivots[: max(number - 1 - self.core_position, 0)]:
            factors = {i: factor for i, source, factor in moves if source == step.k}
            for (a, i), (b, j) in permutations(enumerate(vertices), 2):
                rows[a][b] -= factors.get(i, 0) * factors.get(j, 0) * step.d_k
        return rows

    def cost(self, number: int) -> int:
        """A pivot divides once for each of its m rows, and updates half of an m × m block."""
        if (pivot := self._run.pivot(number)) is None:
            return super().cost(number)
        rows = len(pivot.values)
        return rows * (rows + 2) + rows * (pivot.step.k != pivot.step.l)

    def heading(self, number: int) -> str:
        return (
            "Pivot: ordinary elimination in the core" if self._run.pivot(number) else super().heading(number)
        )

    def question(self, number: int) -> Explanation:
        if (step := self.step(number)).case is not GraphCase.PIVOT:
            return super().question(number)
        source = "No twins or pendants are left. " * (number == self.core_position + 1) + (
            "The pivot is #k, with $α #alpha$."
            if step.k == step.l
            else "Every value in the core is $0$, so the row of #l is added to that of #k to make a pivot."
        )
        return Explanation(
            "What does this pivot change?", self._about(step, source, alpha=equals(step.alpha))
        )

    def _plan(self) -> str:
        entry = "" if self.as_in_paper else ", with the entry $w$ between them"
        return prose(
            f"Each step takes twins $k$ and $l$, or a pendant vertex $k$ and its neighbour $l${entry}. "
            "What has neither is the core, and needs ordinary elimination."
        )

    def _relation(self, step: Step) -> str:
        """How the pair are related: "pendant" or "twins".

        Only the paper's rules say whether twins are adjacent.
        """
        if isinstance(step.case, GraphCase):
            return "pendant"
        return (
            ("adjacent twins" if step.case.under_join else "non-adjacent twins")
            if self.as_in_paper
            else "twins"
        )

    def _situation(self, step: Step) -> str:
        if isinstance(step.case, Case):
            return f"#k and #l are {self._relation(step)}, with"
        only = "its only neighbour is" if self._own_graph else "its row has an entry only for"
        return f"#k is pendant: {only} #l. They have"

    def _arithmetic(self, number: int) -> tuple[str, ...]:
        pivot = self._run.pivot(number)
        return pivot_arithmetic(pivot, self.names) if pivot else super()._arithmetic(number)

    def _outcome(self, number: int) -> str:
        before, after, isolated = "", "", self._run.isolated
        if number < len(self):
            after = (
                f" Fill appears for {counted(len(fill), 'pair')} of vertices."
                if (fill := self.fill(number))
                else ""
            )
        elif len(isolated) == 1:
            before = prose(
                "#last is isolated and keeps its value. ", last=short_name(self.names[isolated[0]])
            )
        elif isolated:
            before = f"{len(isolated):,} isolated vertices keep their values. "
        return joined("", filter(None, (before, super()._outcome(number), after)))

    def congruence(self) -> Congruence:
        return self._run.congruence()

    def branch(self, position: int, k: str, l: str) -> Trace:
        return GraphTrace(self._run.branch(position, k, l))
