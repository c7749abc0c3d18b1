"""Simple graphs with their edges in one flat array, and conversion to and from networkx."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any

import numpy as np

from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.graphs.kinds import JOIN
from cograph_gui.engine.graphs.names import NumberedNames, distinct
from cograph_gui.engine.lazy import lazy
from cograph_gui.engine.limits import check_edges, check_vertices

if TYPE_CHECKING:
    import networkx as nx


class Graph:
    """Named vertices 0 … n − 1, and the edges u < v as the sorted, distinct numbers u · 2³² + v."""

    weighted = False
    """Whether it is a `WeightedGraph`."""

    def __init__(self, names: Sequence[str], codes: np.ndarray) -> None:
        self.names = names
        self.codes = codes

    @classmethod
    def from_ends(cls, names: Sequence[str], tails: Any, heads: Any) -> Graph:
        """The simple graph underlying these arcs: directions, loops and repeats are dropped."""
        tails, heads = np.asarray(tails, np.int64), np.asarray(heads, np.int64)
        codes = (np.minimum(tails, heads) << 32 | np.maximum(tails, heads))[tails != heads]
        return cls(names, sorted_set(codes))

    @classmethod
    def from_pairs(cls, names: Sequence[str], pairs: Iterable[tuple[int, int]]) -> Graph:
        """The simple graph underlying these pairs of vertex numbers."""
        ends = np.fromiter(chain.from_iterable(pairs), np.int64)
        return cls.from_ends(names, ends[::2], ends[1::2])

    @property
    def order(self) -> int:
        """The number of vertices."""
        return len(self.names)

    @property
    def edge_count(self) -> int:
        """The number of edges."""
        return len(self.codes)

    @property
    def ends(self) -> tuple[np.ndarray, np.ndarray]:
        """The smaller and the larger end of each edge."""
        return self.codes >> 32, self.codes & 0xFFFFFFFF

    @lazy
    def degrees(self) -> np.ndarray:
        """Each vertex's number of neighbours."""
        return self.neighbour_sums(np.ones(self.order, np.int64))

    @property
    def is_connected(self) -> bool:
        """Whether the graph is connected.

        Each round merges components into their lowest-numbered neighbours.
        """
        parts, (tails, heads) = np.arange(self.order), self.ends
        while len(tails):
            np.minimum.at(parts, np.maximum(tails, heads), np.minimum(tails, heads))
            while ((higher := parts[parts]) != parts).any():
                parts = higher
            apart = parts[tails] != parts[heads]
            tails, heads = parts[tails[apart]], parts[heads[apart]]
        return not parts.any()

    def neighbour_sums(self, weights: np.ndarray) -> np.ndarray:
        """The adjacency matrix times a vector of 64-bit integers, modulo 2⁶⁴."""
        sums, (tails, heads) = np.zeros(self.order, np.int64), self.ends
        np.add.at(sums, tails, weights[heads])
        np.add.at(sums, heads, weights[tails])
        return sums

    @lazy
    def memo(self) -> dict[object, Any]:
        """Tables that other modules derive from this graph, kept as long as it lives."""
        return {}

    def edges(self) -> Iterator[tuple[int, int]]:
        """Each edge as a pair u < v, in ascending order."""
        for start in range(0, len(self.codes), 1 << 16):
            block = self.codes[start : start + (1 << 16)]
            yield from zip((block >> 32).tolist(), (block & 0xFFFFFFFF).tolist(), strict=True)

    def edge_number(self, u: int, v: int) -> int | None:
        """The place of this edge among the `codes`, or None if the two vertices are not adjacent."""
        code = min(u, v) << 32 | max(u, v)
        at = int(self.codes.searchsorted(code))
        return at if at < len(self.codes) and self.codes[at] == code else None

    def reordered(self, order: Sequence[int]) -> Graph:
        """The subgraph on these vertices, numbered in this order."""
        place = np.full(self.order, -1, np.int64)
        place[np.asarray(order, np.int64)] = np.arange(len(order))
        tails, heads = (place[end] for end in self.ends)
        kept = (tails >= 0) & (heads >= 0)
        return Graph.from_ends(tuple([self.names[v] for v in order]), tails[kept], heads[kept])

    def adjacency(self) -> np.ndarray:
        """The dense adjacency matrix."""
        matrix = np.zeros((self.order, self.order), np.int8)
        tails, heads = self.ends
        matrix[tails, heads] = matrix[heads, tails] = 1
        return matrix

    def same_as(self, other: Graph) -> bool:
        """Whether both have the same names in the same order, and the same edges."""
        if other.weighted or (self.order, self.edge_count) != (other.order, other.edge_count):
            return False
        return tuple(self.names) == tuple(other.names) and np.array_equal(self.codes, other.codes)


def sorted_set(values: np.ndarray) -> np.ndarray:
    """`np.unique` by sorting, which on these integers is many times faster than its hashing."""
    values = np.sort(values)
    return np.concatenate([values[:1], values[1:][values[1:] != values[:-1]]])


def runs(starts: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """The ranges [start, start + length), one after another."""
    return np.arange(lengths.sum()) + np.repeat(starts - (np.cumsum(lengths) - lengths), lengths)


def tree_ends(tree: Forest) -> tuple[np.ndarray, np.ndarray]:
    """Both ends of every edge of a cotree. O(n + m)."""
    check_edges(tree.edge_count)
    parents, _, leaves, ends, _ = (np.asarray(column, np.int64) for column in tree.links)
    kinds = np.frombuffer(tree.kinds, np.uint8)
    nodes = np.flatnonzero((parents >= 0) & (kinds[parents] == JOIN) & (ends < ends[parents]))
    rows = leaves[nodes]
    widths = np.repeat(ends[parents[nodes]] - ends[nodes], rows)
    return np.repeat(runs(ends[nodes] - rows, rows), widths), runs(np.repeat(ends[nodes], rows), widths)


def graph_of(content: Forest | Graph) -> Graph:
    """The graph with its edges listed. A cotree's vertices keep their order."""
    return content if isinstance(content, Graph) else Graph.from_ends(content.names, *tree_ends(content))


def numbered_graph(content: Forest | Graph) -> Graph:
    """The graph in which vertices named 0, 1, … or v1, v2, … come in that order, not the tree's."""
    graph = graph_of(content)
    if isinstance(graph.names, NumberedNames) or not all(
        re.fullmatch(r"v?[0-9]{1,9}", name) for name in graph.names
    ):
        return graph
    return graph.reordered(sorted(range(graph.order), key=lambda v: int(graph.names[v].lstrip("v"))))


def from_networkx(graph: nx.Graph) -> Graph:
    """The underlying simple graph. Vertices are named by `str`."""
    check_vertices(len(graph))
    index = {node: number for number, node in enumerate(graph)}
    rows = dict(graph.adjacency())
    degrees = np.fromiter((len(rows[node]) for node in index), np.int64, len(index))
    neighbours: Iterator[Any] = chain.from_iterable(rows[node] for node in index)
    if not all(type(node) is int and node == number for node, number in index.items()):
        neighbours = map(index.__getitem__, neighbours)
    heads = np.fromiter(neighbours, np.int32, int(degrees.sum()))
    tails = np.repeat(np.arange(len(index), dtype=np.int32), degrees)
    if not graph.is_directed():
        once = tails < heads
        tails, heads = tails[once], heads[once]
    return Graph.from_ends(distinct(map(str, graph)), tails, heads)


def to_networkx(content: Forest | Graph, nodes: Sequence[Hashable] | None = None) -> nx.Graph:
    """A networkx graph whose nodes are these, or else the vertex names."""
    import networkx as nx

    check_edges(content.edge_count)
    names = tuple(content.names if nodes is None else nodes)
    result = nx.Graph()
    result.add_nodes_from(names)
    result.add_edges_from((names[u], names[v]) for u, v in content.edges())
    return result
