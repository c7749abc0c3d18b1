"""The matrices of a weighted graph, in integers over the weights' common denominator."""

from __future__ import annotations

import math

import numpy as np

from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graph_matrix.of_edges import SparseMatrix
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.lazy import lazy
from cograph_gui.engine.limits import MAX_DIGITS, MAX_WEIGHT_BITS
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational


class WeightedMatrix(SparseMatrix):
    """With W the weights, a degree is a row sum of |W|. Loops count only in the adjacency matrix."""

    subject: WeightedGraph
    _denominator: int
    _weights: np.ndarray
    """The graph's `values` times the denominator: 64-bit where every sum fits a float, else Python's."""

    def __init__(self, graph: Graph, kind: Matrix) -> None:
        if not kind.has_pendant_rule:
            raise CographError(
                f"The {kind.label} matrix takes no weights: it depends only on which vertices are adjacent. "
                "Choose another matrix, or drop the weights."
            )
        super().__init__(graph, kind)
        values, denominator = self.subject.values, 1
        for each in {int(value.q) for value in values}:
            bits = (denominator := math.lcm(denominator, each)).bit_length()
            if bits > 10 * MAX_DIGITS // 3 + 1 or bits * (len(values) + self.order) > MAX_WEIGHT_BITS:
                raise LimitError(
                    f"The weights have a common denominator of over {bits * 3 // 10:,} digits, which is too "
                    "long for a graph of this size. Round them to decimals."
                )
        integers = [int(value.p) * (denominator // int(value.q)) for value in values]
        heaviest = max(denominator, *map(abs, integers))
        factor = (kind.scale or 1) + abs(kind.per_degree) + abs(kind.weights[0])
        weights = np.array(integers, np.int64 if heaviest * factor * (self.order + 2) < 2**52 else object)
        vars(self).update(_denominator=denominator, _weights=weights, heaviest=heaviest * factor)

    @property
    def unit(self) -> int:
        """The common denominator of the entries that steps run on."""
        return super().unit * self._denominator

    @lazy
    def bound(self) -> int:  # type: ignore[override]
        """An integer strictly above the absolute value of every eigenvalue."""
        largest = 1 if self.rescaled else -(-int(np.abs(self._weights).max()) // self._denominator)
        return super().bound * max(largest, 1)

    @lazy
    def table(self) -> np.ndarray:  # type: ignore[override]
        """The entry of N for each of the graph's `values`."""
        return self.kind.weights[0] * self._weights

    @lazy
    def degrees(self) -> np.ndarray:  # type: ignore[override]
        """The row sums of |W|, times the denominator."""
        sums, sizes = np.zeros(self.order, self._weights.dtype), np.abs(self._weights)[self.subject.weights]
        for ends in self.subject.ends:
            np.add.at(sums, ends, sizes)
        return sums

    @lazy
    def diagonal(self) -> np.ndarray:  # type: ignore[override]
        """The diagonal of N."""
        return self._weights[self.subject.loops] if self.kind == Matrix.ADJACENCY else super().diagonal

    def on_edge(self, u: int, v: int) -> Rational:
        """The entry on an edge. O(log m)."""
        return self.subject.weight(u, v) * self.kind.weights[0] / (self.kind.scale or 1)
