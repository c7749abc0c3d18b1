"""The matrices of a graph that is held as a list of edges. Importing this loads numpy."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.graph_matrix.base import GraphMatrix
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.lazy import lazy
from cograph_gui.engine.limits import MAX_WHOLE_ORDER
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.progress import report


class SparseMatrix(GraphMatrix):
    """A matrix that is 0 wherever there is no edge, so that the pendant rule holds."""

    subject: Graph
    heaviest = 1
    """A bound on the integers that stand for weights."""

    @lazy
    def graph(self) -> Graph:
        """The graph of the entries that are not 0, which is the one that is pruned."""
        return self.subject if self.kind.weights[0] else Graph(self.names, np.empty(0, np.int64))

    @property
    def table(self) -> np.ndarray:
        """The entry of N for each weight, by its place among the `values` of `WeightedGraph.of(graph)`."""
        return np.array([0, self.kind.weights[0]], np.int64)

    @property
    def degrees(self) -> np.ndarray:
        """Each vertex's degree, in the units of N."""
        return self.subject.degrees

    @lazy
    def diagonal(self) -> np.ndarray:
        """The diagonal of N."""
        per_degree = self.kind.per_degree
        return per_degree * self.degrees if per_degree else np.zeros(self.order, self.table.dtype)

    @lazy
    def masses(self) -> np.ndarray:
        """Each vertex's mass. Where that is its degree, an isolated one has 1, and so the eigenvalue 0."""
        units = np.full(self.order, self.unit, self.table.dtype)
        return np.where(self.degrees > 0, self.degrees, units) if self.rescaled else units

    def between(self, part: Graph) -> np.ndarray:
        """The entries of N off the diagonal, for `graph` or a subgraph of it."""
        entries, (tails, heads) = np.zeros((part.order, part.order), self.table.dtype), part.ends
        entries[tails, heads] = entries[heads, tails] = self.table[WeightedGraph.of(part).weights]
        return entries

    @lazy
    def dense(self) -> np.ndarray:
        """The integer matrix N, with all n² entries written out."""
        entries = self.between(self.graph)
        np.fill_diagonal(entries, self.diagonal)
        return entries

    def on_diagonal(self) -> Iterable[tuple[int, int]]:
        """Each vertex's diagonal entry in N, and its mass."""
        return zip(self.diagonal.tolist(), self.masses.tolist(), strict=True)

    def entry(self, u: int, v: int) -> Rational:
        """The entry between two different vertices. O(log m)."""
        return Rational(0) if self.graph.edge_number(u, v) is None else self.on_edge(u, v)

    def on_edge(self, u: int, v: int) -> Rational:
        """The entry between two vertices that are known to be adjacent in `graph`, without listing its
        edges.
        """
        return Rational(self.kind.weights[0], self.unit)

    def mean(self) -> Rational:
        """The mean eigenvalue."""
        if self.scale is None:
            return Rational(int(np.count_nonzero(self.diagonal)), self.order)
        return Rational(sum(self.diagonal.tolist()), self.scale * self.order)


class FullMatrix(SparseMatrix):
    """A Seidel, distance or eccentricity matrix, with all n² entries written out."""

    def __init__(self, graph: Graph, kind: Matrix) -> None:
        if graph.order > MAX_WHOLE_ORDER:
            raise LimitError(
                f"The {kind.label} matrix of a graph that is not a cograph is answered for up to "
                f"{MAX_WHOLE_ORDER:,} vertices, and this one has {graph.order:,}."
            )
        super().__init__(graph, kind)
        entries = _of_distances(graph, kind) if kind.uses_distances else _seidel(graph)
        vars(self).update(dense=entries, diagonal=entries.diagonal())

    @lazy
    def graph(self) -> Graph:  # type: ignore[override]
        """The graph of the entries that are not 0, on which the steps run."""
        tails, heads = np.nonzero(np.triu(self.dense, 1))
        written, which = np.unique(self.dense[tails, heads], return_inverse=True)
        return WeightedGraph.from_arcs(self.names, tails, heads, which, written.tolist())

    def on_edge(self, u: int, v: int) -> Rational:
        """The entry on an edge of `graph`."""
        return Rational(int(self.dense[u, v]))

    @property
    def bound(self) -> int:
        """An integer strictly above the absolute value of every eigenvalue."""
        return int(np.abs(self.dense).sum(axis=1).max(initial=0)) + 1


def _seidel(graph: Graph) -> np.ndarray:
    return 1 - np.eye(graph.order, dtype=np.int64) - 2 * graph.adjacency()


def _distances(graph: Graph) -> np.ndarray | None:
    """All shortest path lengths, or None if the graph is not connected. O(n³)."""
    short = np.where(graph.adjacency(), 1, graph.order).astype(np.int16 if graph.order < 2**14 else int)
    np.fill_diagonal(short, 0)
    for via in range(graph.order):
        report("Measuring distances", via / graph.order)
        np.minimum(short, short[:, [via]] + short[[via]], out=short)
    return short.astype(np.int64) if (short < graph.order).all() else None


def _of_distances(graph: Graph, kind: Matrix) -> np.ndarray:
    if (lengths := _distances(graph)) is None:
        raise kind.disconnected()
    if kind == Matrix.ECCENTRICITY:
        farthest = lengths.max(axis=1)
        return np.where(lengths == np.minimum.outer(farthest, farthest), lengths, 0)
    entries = kind.weights[0] * lengths
    np.fill_diagonal(entries, lengths.sum(axis=1) if kind.per_vertex else 0)
    return entries
