"""The solvers of one graph, which stay in the process that built them."""

from __future__ import annotations

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.lazy import lazy
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.spectra.solver import Solver


class Solvers:
    """Call it with a matrix to get the graph's solver for that.

    Each worker process caches its own in `memo`.
    """

    def __init__(self, snapshot: Snapshot) -> None:
        self._graph, self.order = Snapshot(snapshot.content), snapshot.content.order

    @lazy
    def memo(self) -> dict[Matrix, Solver]:
        """The solvers built so far."""
        return {}

    def __call__(self, matrix: Matrix) -> Solver:
        if matrix not in self.memo:
            self.memo[matrix] = Solver(self._graph.subject, matrix)
        return self.memo[matrix]
