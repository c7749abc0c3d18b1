"""A diagonal matrix congruent to M + xI for any graph: the eight rules along a pruning, then the core."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from cograph_gui.engine.diagonalize.elimination import Pivot, eliminate
from cograph_gui.engine.diagonalize.rules import ZERO, Step, take_step
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.graph_matrix import GraphMatrix
from cograph_gui.engine.graph_matrix.of_edges import SparseMatrix
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.graphs.kinds import PENDANT, UNION
from cograph_gui.engine.graphs.pruning import pruning_of, subgraph
from cograph_gui.engine.limits import MAX_MATRIX_VIEW_ORDER, MAX_STEPPED_CORE
from cograph_gui.engine.numbers import Rational

_NOBODY = -1


def pruning_steps(
    matrix: SparseMatrix, graph: Graph, vertices: list[int], values: list[Rational]
) -> Iterator[Step]:
    """The steps along the graph's pruning, whose vertex i is called `vertices[i]`. O(n) operations.

    Cases 1c, 2c and 3b take l out of turn. Its next twin then stands in for it, and a pendant that
    finds nobody there is isolated. `vertices` is left saying who stands in each place, or −1.
    """
    for first, second, relation in pruning_of(graph):
        k, l = vertices[first], vertices[second]
        if k != _NOBODY and l != _NOBODY:
            step = take_step(k, l, relation, ZERO if relation == UNION else matrix.on_edge(k, l), values)
            if step.case.removes_both:
                vertices[second] = _NOBODY
            yield step
        elif l == _NOBODY and relation != PENDANT:
            vertices[second] = k


class GraphAlgorithm:
    """Iterating yields each step, and updates `values` from `matrix.start(x)` to the diagonal.

    A core that has lost a vertex may have twins or pendants again, so pruning goes on in rounds. It
    raises `LimitError` at once if the core is too large. A vertex that no step removes keeps its value.
    """

    def __init__(self, matrix: GraphMatrix, values: list[Rational], left: np.ndarray | None = None) -> None:
        """To resume a run, pass `left`, which marks the vertices that have not been removed yet."""
        assert isinstance(matrix, SparseMatrix)
        self._matrix, self._values, graph = matrix, values, matrix.graph
        self._vertices: np.ndarray
        self._vertices, self._graph = (
            (np.arange(graph.order), graph) if left is None else subgraph(graph, left)
        )
        if (core := len(pruning_of(self._graph).core)) > MAX_STEPPED_CORE:
            raise LimitError(
                f"Twins and pendant vertices leave a core of {core:,} vertices. Steps are worked out for a "
                f"core of up to {MAX_STEPPED_CORE:,}; counts go much further."
            )
        self.rounds: list[int] = []
        """How many steps came before each round."""
        self.pivots: list[Pivot] = []
        """The `Pivot` of each step that eliminates a vertex of the core. These steps come last."""

    def __iter__(self) -> Iterator[Step]:
        vertices, graph, done = self._vertices, self._graph, 0
        while True:
            self.rounds.append(done)
            standing, pruning = vertices.tolist(), pruning_of(graph)
            for step in pruning_steps(self._matrix, graph, standing, self._values):
                done += 1
                yield step
            core = np.array([standing[vertex] for vertex in pruning.core.tolist()], np.int64)
            if (core != _NOBODY).all():
                break
            # The core is pruned again in the order of its vertices, as anyone who redraws it would.
            places = sorted(np.flatnonzero(core != _NOBODY).tolist(), key=core.__getitem__)
            vertices, graph = core[places], pruning.core_graph().reordered(places)
        edges = ((int(core[u]), int(core[v])) for u, v in pruning.core_graph().edges())
        for pivot in eliminate(((u, v, self._matrix.on_edge(u, v)) for u, v in edges), self._values):
            self.pivots.append(pivot)
            yield pivot.step

    def checked(self) -> Iterator[Step]:
        """The steps, with any `LimitError` raised before the first of them."""
        return iter(list(self) if len(pruning_of(self._graph).core) > MAX_MATRIX_VIEW_ORDER else self)
