"""A whole diagonalization of any graph."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import islice

import numpy as np

from cograph_gui.engine.diagonalize.congruence import Congruence
from cograph_gui.engine.diagonalize.elimination import Pivot
from cograph_gui.engine.diagonalize.graph_algorithm import GraphAlgorithm
from cograph_gui.engine.diagonalize.record import Record
from cograph_gui.engine.diagonalize.rules import Case, Step, take_step
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graph_matrix import GraphMatrix
from cograph_gui.engine.graph_matrix.of_edges import SparseMatrix
from cograph_gui.engine.graphs.decomposition import DecompositionTree, decomposition_of
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.graphs.kinds import JOIN, PENDANT, UNION
from cograph_gui.engine.limits import MAX_MATRIX_VIEW_ORDER
from cograph_gui.engine.numbers import Rational

Related = tuple[int, int, int]
"""The k and l of a step, and their relation."""


def _relation(step: Step) -> int:
    return PENDANT if not isinstance(step.case, Case) else JOIN if step.case.under_join else UNION


class GraphRun(Record):
    """A run on any graph: the `chosen` pairs, then twins and pendants, then the `pivots` of the core.

    Vertices that end up isolated keep their values, which become final with the last step.
    """

    def __init__(self, matrix: GraphMatrix, x: Rational, chosen: Sequence[Related] = ()) -> None:
        assert isinstance(matrix, SparseMatrix)
        super().__init__(matrix, x, [(k, l) for k, l, _ in chosen])
        self.graph, self._pruned = matrix.subject, matrix.graph
        for k, l, relation in chosen:
            self._append(take_step(k, l, relation, matrix.entry(k, l), self.diagonal))
        algorithm = GraphAlgorithm(matrix, self.diagonal, self._waiting() if chosen else None)
        for step in algorithm:
            self._append(step)
        self.pivots = algorithm.pivots
        self._rounds = [*range(len(chosen)), *(len(chosen) + done for done in algorithm.rounds)]
        self._trees: dict[int, DecompositionTree] = {}
        self.isolated: list[int] = np.flatnonzero(self._waiting()).tolist()
        for vertex in self.isolated:
            self._make_final(vertex, self.diagonal[vertex])

    def _waiting(self) -> np.ndarray:
        return np.asarray(self.left_at) == 0

    def _left(self, position: int) -> np.ndarray:
        return np.asarray(self.left_at) > position

    @property
    def core_position(self) -> int:
        """The position at which only the core is left, and from which every step is a pivot."""
        return len(self) - len(self.pivots)

    def pivot(self, number: int) -> Pivot | None:
        """The details of a step that eliminates a vertex of the core, or None for any other step."""
        return self.pivots[number - 1 - self.core_position] if number > self.core_position else None

    def values_at(self, position: int) -> list[Rational]:
        """Each vertex's value at a position, final or not."""
        values = super().values_at(min(position, self.core_position))
        for pivot in self.pivots[: max(position - self.core_position, 0)]:
            for vertex, value in (*pivot.values.items(), (pivot.step.k, pivot.step.d_k)):
                values[vertex] = value
        return values

    def graph_at(self, position: int) -> Graph:
        """The graph of the matrix's entries, on the vertices that are left at a position."""
        graph = self._pruned
        return graph.reordered(np.flatnonzero(self._left(position)).tolist()) if position else graph

    def tree_at(self, position: int) -> DecompositionTree:
        """The decomposition of what is left at a position, in which the next step's pair are siblings."""
        start = self._rounds[bisect_right(self._rounds, position) - 1] if position else 0
        if start not in self._trees:
            self._trees[start] = decomposition_of(self.graph_at(start))
        if position == start:
            return self._trees[start]
        return self._trees[start].without({self.names[vertex] for vertex in self.finals(position)})

    def congruence(self) -> Congruence:
        """The operations on the whole matrix, or on the core's if only that is small enough to show."""
        start, moves = self.core_position, [pivot.moves for pivot in self.pivots]
        if len(self.names) <= MAX_MATRIX_VIEW_ORDER or not self.pivots:
            return Congruence(self, moves)
        if len(self.pivots) > MAX_MATRIX_VIEW_ORDER:
            raise LimitError(f"The matrix is shown for a core of up to {MAX_MATRIX_VIEW_ORDER} vertices.")
        core, values = sorted(pivot.step.k for pivot in self.pivots), self.values_at(start)
        return Congruence(self, moves, {v: values[v] for v in core})

    def branch(self, position: int, k: str, l: str) -> GraphRun:
        """The run that follows this one to a position, then takes the named pair."""
        if position > self.core_position:
            raise CographError(
                "A pivot has changed the entries of the core, so the eight rules no longer apply."
            )
        pair = self._related(self.names.index(k), self.names.index(l), position)
        so_far = [(step.k, step.l, _relation(step)) for step in islice(self, position)]
        return GraphRun(self.matrix, self.x, [*so_far, pair])

    def _related(self, k: int, l: int, position: int) -> Related:
        """The pair in the order k, l, and whether they are twins or k is a pendant.

        Raises an error if neither.
        """
        names, left, (tails, heads) = self.names, self._left(position), self._pruned.ends
        if k == l:
            raise CographError(f"A pair needs two different vertices, and {names[k]} was picked twice.")
        if not (left[k] and left[l]):
            raise CographError(f"{names[l if left[k] else k]} has left the graph, and its value is final.")
        of_k, of_l = (
            {u for u in (*heads[tails == v].tolist(), *tails[heads == v].tolist()) if left[u]} for v in (k, l)
        )
        if of_k == {l}:
            return k, l, PENDANT
        if of_l == {k}:
            return l, k, PENDANT
        if self._pruned.weighted:
            self.check_twins(position, k, l)
        if not (witnesses := (of_k ^ of_l) - {k, l}):
            return k, l, JOIN if l in of_k else UNION
        near, far = (k, l) if min(witnesses) in of_k else (l, k)
        raise CographError(
            f"{names[k]} and {names[l]} are not twins: {names[min(witnesses)]} is adjacent to {names[near]} "
            f"but not to {names[far]}. Pick two twins, or a pendant vertex and its neighbour."
        )
