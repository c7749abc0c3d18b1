"""A core as a matrix, and the choice of a method for its inertia.

Each method is exact, or gives no answer.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from cograph_gui.engine.counting.cores.dense_inertia import balanced, dense_signs, nullity
from cograph_gui.engine.counting.cores.null_vectors import spans_null_space
from cograph_gui.engine.counting.cores.order import Order, elimination_order
from cograph_gui.engine.counting.cores.sparse_exact import exact_signs
from cograph_gui.engine.counting.cores.sparse_floats import Floats, Rows, proved_signs
from cograph_gui.engine.counting.counts import Counts
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.graph_matrix.of_edges import SparseMatrix
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.lazy import lazy
from cograph_gui.engine.limits import MAX_CORE_ENTRIES, MAX_CORE_OPERATIONS, MAX_DENSE_CORE, SMALL_GRAPH_ORDER
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.surds import Real, Surd

Values = Sequence["Real | None"]
"""The distinct live values on a core. None is that of a vertex that has none, and is deleted."""


class Core:
    """The entries between a core's vertices, written out whole. Vertex i has the value `values[which[i]]`."""

    def __init__(self, matrix: SparseMatrix, graph: Graph) -> None:
        self._matrix, self._graph = matrix, graph

    def __len__(self) -> int:
        return self._graph.order

    @property
    def operations(self) -> int:
        """About what a count costs, in multiplications of floats."""
        return len(self) ** 3 // 6

    @lazy
    def entries(self) -> np.ndarray:
        """The whole matrix, with zeros on its diagonal."""
        return self._matrix.between(self._graph)

    @lazy
    def _sparse(self) -> SparseCore:
        return SparseCore(self._matrix, self._graph, _order_of(self._graph))

    def _live(self, values: Values, which: Sequence[int]) -> tuple[np.ndarray, list[Any]]:
        live = [vertex for vertex, place in enumerate(which) if values[place] is not None]
        return self.entries[np.ix_(live, live)], [values[which[vertex]] for vertex in live]

    def signs(self, values: Values, which: Sequence[int]) -> Counts:
        """The negative, zero and positive eigenvalues, for rational values."""
        return dense_signs(*self._live(values, which))

    def nullity(self, values: Values, which: Sequence[int], radicand: int, unknown: int | None) -> int:
        """The nullity for values in ℚ(√d). If the one at the place `unknown` occurs, a lower bound on it."""
        if 2 * len(self) > MAX_DENSE_CORE:  # over the rationals, it has twice the rows
            return 0 if unknown is not None else self._sparse.signs(values, which).equal
        entries, diagonal = self._live(values, which)
        places = (place for place in which if values[place] is not None)
        known = [None if place == unknown else value for place, value in zip(places, diagonal, strict=True)]
        return nullity(entries, known, radicand)


class SparseCore(Core):
    """A core with few edges, eliminated in an `Order`: in floats if they prove the signs, else exactly."""

    def __init__(self, matrix: SparseMatrix, graph: Graph, order: Order) -> None:
        super().__init__(matrix, graph)
        self._order, self._firsts = order, np.append(0, np.cumsum(order.lengths))
        turns = np.empty(graph.order, np.int64)
        turns[order.vertices] = np.arange(graph.order)
        tails, heads = (turns[end] for end in graph.ends)
        ranks = np.argsort(codes := np.concatenate([tails << 32 | heads, heads << 32 | tails]))
        self._owners, entries = codes[ranks] >> 32, np.tile(matrix.table[WeightedGraph.of(graph).weights], 2)
        starts = np.searchsorted(self._owners, np.arange(graph.order + 1))
        self._rows = Rows(starts, codes[ranks] & 0xFFFFFFFF, entries[ranks])

    @property
    def operations(self) -> int:
        """About what a count costs, in multiplications of floats."""
        return self._order.operations + 500 * len(self)

    def signs(self, values: Values, which: Sequence[int]) -> Counts:
        """The numbers of negative, zero and positive eigenvalues, for rational or surd values.

        Raises `LimitError` if it would take too long.
        """
        places = np.asarray(which)[self._order.vertices]
        # A deleted vertex stays, with no entries and the value 1.
        deleted = np.array([value is None for value in values])[places]
        known = [Rational(1) if value is None else value for value in values]
        kept = ~(deleted[self._owners] | deleted[self._rows.columns])
        rows = self._rows._replace(entries=self._rows.entries * kept)
        if found := self._proved(rows, known, places) or self._exactly(rows, known, places):
            return found._replace(above=found.above - int(deleted.sum()))
        if len(self) > MAX_DENSE_CORE or any(isinstance(value, Surd) for value in values):
            raise LimitError(
                f"An eigenvalue is at this point or too close to it for floating point, and the core of "
                f"{len(self):,} vertices is too wide for exact elimination. Try a point a little to one side."
            )
        return super().signs(values, which)

    def _in_floats(self, rows: Rows, values: Sequence[Real], places: np.ndarray) -> tuple[Floats, np.ndarray]:
        entries, diagonal, scales = balanced(rows.entries, values)
        entries *= (scales := scales[places])[self._owners] * scales[rows.columns]
        return Floats(
            rows._replace(entries=entries), diagonal[places], self._firsts, self._order.operations
        ), scales[:, None]

    def _proved(self, rows: Rows, values: Sequence[Real], places: np.ndarray) -> Counts | None:
        floats, scales = self._in_floats(rows, values, places)
        if (found := proved_signs(floats)) is None:
            return None
        if found.near.size:
            vectors = conjugates = found.near * scales
            if any(isinstance(value, Surd) for value in values):
                mirrored = [value.conjugate if isinstance(value, Surd) else value for value in values]
                floats, scales = self._in_floats(rows, mirrored, places)
                if (other := proved_signs(floats)) is None:
                    return None
                conjugates = other.near * scales
            if not spans_null_space(rows, values, places, vectors, conjugates):
                return None
        return Counts(found.below, found.near.shape[1], found.above)

    def _exactly(self, rows: Rows, values: Sequence[Real], places: np.ndarray) -> Counts | None:
        exact: list[dict[int, Any]] = [{} for _ in range(len(self))]
        numbers = {entry: Rational(entry) for entry in set(rows.entries.tolist())}
        for i, j, entry in zip(
            self._owners.tolist(), rows.columns.tolist(), rows.entries.tolist(), strict=True
        ):
            if entry:
                exact[i][j] = numbers[entry]
        dearer = 8 if any(isinstance(value, Surd) for value in values) else 1
        return exact_signs(
            exact, [values[place] for place in places.tolist()], self._order.operations, dearer
        )


def core_of(matrix: SparseMatrix, graph: Graph) -> Core:
    """The matrix on the graph of its core. Raises `LimitError` if eliminating that would take too long."""
    size = graph.order
    if size <= SMALL_GRAPH_ORDER or (size <= MAX_DENSE_CORE and 16 * graph.edge_count > size * size):
        return Core(matrix, graph)
    order = _order_of(graph)
    is_dense = size <= MAX_DENSE_CORE and 100 * order.operations > size**3
    return Core(matrix, graph) if is_dense else SparseCore(matrix, graph, order)


def _order_of(graph: Graph) -> Order:
    if Order not in graph.memo:
        graph.memo[Order] = elimination_order(graph)
    if graph.memo[Order] is None:
        raise LimitError(
            f"Twins and pendant vertices leave a core of {graph.order:,} vertices that is too wide or too "
            f"large: eliminating it would take more than {MAX_CORE_OPERATIONS:,} operations or "
            f"{MAX_CORE_ENTRIES:,} entries. A narrow core, such as a grid, may be far larger."
        )
    return graph.memo[Order]
