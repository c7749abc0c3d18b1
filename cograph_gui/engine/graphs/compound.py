"""Graphs made of vertices, paths and cycles by union, join and complement, without listing their edges."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from cograph_gui.engine.graphs.cotree import Cotree, Forest
from cograph_gui.engine.graphs.graph import Graph, graph_of, runs
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, UNION
from cograph_gui.engine.graphs.names import NumberedNames
from cograph_gui.engine.lazy import lazy


class Compound(Graph):
    """The cograph of a `frame`, with the pairs along each piece switched between edge and non-edge.

    A *piece* is a run of consecutive sibling leaves, long enough to hold a P4. Under a union it becomes a
    path, or if closed a cycle, and under a join the complement of one. `pieces` has the three numbers
    (start, size, closed) for each, from left to right. The `codes` are listed only when asked for.
    """

    def __init__(self, frame: Cotree, pieces: Sequence[int] | np.ndarray) -> None:
        self.names, self.frame = frame.names, frame
        self.pieces = np.asarray(pieces, np.int64).reshape(-1, 3)

    @lazy
    def codes(self) -> np.ndarray:  # type: ignore[override]
        """The edges. Raises `LimitError` if they are too many to list."""
        switched = Graph.from_ends(self.names, *self.switched[:2]).codes
        return np.setxor1d(graph_of(self.frame).codes, switched, assume_unique=True)

    @lazy
    def _leaves(self) -> np.ndarray:
        return np.flatnonzero(np.frombuffer(self.frame.kinds, np.uint8) == LEAF)

    @lazy
    def complemented(self) -> np.ndarray:
        """For each piece, whether it is the complement of a path or a cycle."""
        parents = np.asarray(self.frame.links.parents)[self._leaves[self.pieces[:, 0]]]
        return np.frombuffer(self.frame.kinds, np.uint8)[parents] == JOIN

    @lazy
    def switched(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Both ends of each switched pair, and 1 if it became an edge or −1 if it ceased to be one."""
        starts, sizes, closed = self.pieces.T
        lengths = sizes - 1 + closed
        tails = runs(starts, lengths)
        heads = tails + 1
        heads[np.cumsum(lengths)[closed > 0] - 1] = starts[closed > 0]
        return tails, heads, np.repeat(np.where(self.complemented, -1, 1), lengths)

    @property
    def edge_count(self) -> int:
        """The number of edges, without listing them."""
        lengths = self.pieces[:, 1] - 1 + self.pieces[:, 2]
        return self.frame.edge_count + int(np.where(self.complemented, -lengths, lengths).sum())

    @property
    def p4(self) -> list[int]:
        """Four vertices that induce a path, in path order."""
        return [int(self.pieces[0, 0]) + i for i in ((1, 3, 0, 2) if self.complemented[0] else range(4))]

    def neighbour_sums(self, weights: np.ndarray) -> np.ndarray:
        """The adjacency matrix times a vector of 64-bit integers, which wrap round. O(n)."""
        parents, _, leaves, ends, _ = map(np.asarray, self.frame.links)
        before = np.append(0, np.cumsum(weights))
        totals = before[ends] - before[ends - leaves]
        joined = np.flatnonzero((parents >= 0) & (np.frombuffer(self.frame.kinds, np.uint8)[parents] == JOIN))
        # Each child of a join adds its siblings' weight to a range of vertices, noted at the range's ends.
        changes, siblings = np.zeros(self.order + 1, np.int64), totals[parents[joined]] - totals[joined]
        np.add.at(changes, (ends - leaves)[joined], siblings)
        np.add.at(changes, ends[joined], -siblings)
        sums, (tails, heads, signs) = np.cumsum(changes[:-1]), self.switched
        np.add.at(sums, tails, signs * weights[heads])
        np.add.at(sums, heads, signs * weights[tails])
        return sums

    def in_pieces(self) -> np.ndarray:
        """For each vertex, whether it lies on a piece."""
        marks = np.zeros(self.order, bool)
        marks[runs(self.pieces[:, 0], self.pieces[:, 1])] = True
        return marks

    def keeping(self, marked: np.ndarray) -> Compound:
        """The subgraph on the marked vertices, which must include every piece. They lose their names."""
        pieces = self.pieces.copy()
        pieces[:, 0] = np.cumsum(marked)[pieces[:, 0]] - 1
        return Compound(self._frame_on(marked, NumberedNames(int(marked.sum()))), pieces)

    def outline(self) -> tuple[Cotree, dict[int, str]]:
        """The frame with each piece as one leaf, and for those leaves a word such as P6 or ~C5."""
        marked = ~self.in_pieces()
        marked[self.pieces[:, 0]] = True
        leaves = (np.cumsum(marked)[self.pieces[:, 0]] - 1).tolist()
        words = (
            f"{'~' if complemented else ''}{'C' if closed else 'P'}{size}"
            for (_, size, closed), complemented in zip(self.pieces.tolist(), self.complemented, strict=True)
        )
        names = [self.names[vertex] for vertex in np.flatnonzero(marked).tolist()]
        return self._frame_on(marked, names), dict(zip(leaves, words, strict=True))

    def _frame_on(self, marked: np.ndarray, names: Sequence[str]) -> Cotree:
        kinds = np.frombuffer(self.frame.kinds, np.uint8).copy()
        kinds[self._leaves[~marked]] = UNION  # a childless interior node, which normalising removes
        return Forest(kinds.tobytes(), self.frame.arity, names).normal

    def same_as(self, other: Graph) -> bool:
        """Whether both are built alike, with the same names."""
        return (
            isinstance(other, Compound)
            and np.array_equal(self.pieces, other.pieces)
            and self.frame.same_as(other.frame)
        )
