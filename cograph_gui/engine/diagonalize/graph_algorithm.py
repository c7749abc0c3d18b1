"""A diagonal matrix congruent to A + xI for any graph: the eight rules along a pruning, then the core."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from cograph_gui.engine.diagonalize.algorithm import diagonalize
from cograph_gui.engine.diagonalize.elimination import Pivot, eliminate
from cograph_gui.engine.diagonalize.rules import Step, reduce_related
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.graphs.kinds import PENDANT
from cograph_gui.engine.graphs.pruning import pruning_of, subgraph
from cograph_gui.engine.limits import MAX_MATRIX_VIEW_ORDER
from cograph_gui.engine.numbers import Rational

_NOBODY = -1


def take_step(k: int, l: int, relation: int, values: list[Rational]) -> Step:
    """Apply the rule for two twins, or for a pendant k on l, to their values."""
    alpha, beta = values[k], values[l]
    case, values[k], values[l] = reduce_related(relation, alpha, beta)
    return Step(case, k, l, alpha, beta, values[k], values[l])


def pruning_steps(graph: Graph, vertices: list[int], values: list[Rational]) -> Iterator[Step]:
    """The steps along the graph's pruning, whose vertex i is called `vertices[i]`. O(n) operations.

    Cases 1c, 2c and 3b take l out of turn. Its next twin then stands in for it, and a pendant that
    finds nobody there is isolated. `vertices` is left saying who stands in each place, or −1.
    """
    for first, second, relation in pruning_of(graph):
        k, l = vertices[first], vertices[second]
        if k != _NOBODY and l != _NOBODY:
            step = take_step(k, l, relation, values)
            if step.case.removes_both:
                vertices[second] = _NOBODY
            yield step
        elif l == _NOBODY and relation != PENDANT:
            vertices[second] = k


class GraphAlgorithm:
    """Iterating yields each step, and updates `values` (one a vertex, all x at first) to the diagonal.

    A core that has lost a vertex may have twins or pendants again, so pruning goes on in rounds. It
    raises `LimitError` at once if the core is too large. A vertex that no step removes keeps its value.
    """

    def __init__(self, graph: Graph, values: list[Rational], left: np.ndarray | None = None) -> None:
        """Given the marks of the vertices that are `left`, it goes on from there."""
        self._values = values
        self._vertices: np.ndarray
        self._vertices, self._graph = (
            (np.arange(graph.order), graph) if left is None else subgraph(graph, left)
        )
        pruning_of(self._graph).core_graph()
        self.rounds: list[int] = []
        """How many steps came before each round."""
        self.pivots: list[Pivot] = []
        """More about each of the last steps, which eliminate the core."""

    def __iter__(self) -> Iterator[Step]:
        vertices, graph, done = self._vertices, self._graph, 0
        while True:
            self.rounds.append(done)
            standing, pruning = vertices.tolist(), pruning_of(graph)
            for step in pruning_steps(graph, standing, self._values):
                done += 1
                yield step
            core = np.array([standing[vertex] for vertex in pruning.core.tolist()], np.int64)
            if (core != _NOBODY).all():
                break
            # The core is pruned again in the order of its vertices, as anyone who redraws it would.
            places = sorted(np.flatnonzero(core != _NOBODY).tolist(), key=core.__getitem__)
            vertices, graph = core[places], pruning.core_graph().reordered(places)
        edges = ((int(core[u]), int(core[v])) for u, v in pruning.core_graph().edges())
        for pivot in eliminate(edges, self._values):
            self.pivots.append(pivot)
            yield pivot.step


def steps_of(subject: Cotree | Graph, values: list[Rational]) -> Iterator[Step]:
    """The paper's steps on a cotree, or those of any other graph. A `LimitError` comes before the first."""
    if isinstance(subject, Cotree):
        return diagonalize(subject, values)
    algorithm = GraphAlgorithm(subject, values)
    return iter(list(algorithm) if len(pruning_of(subject).core) > MAX_MATRIX_VIEW_ORDER else algorithm)
