"""Cotrees as immutable flat arrays.

Nodes are listed in post-order, each with its kind and its number of children, so a subtree is a
slice and nothing needs to recurse. The leaves, left to right, are the vertices; two are adjacent
exactly when their lowest common ancestor is a join.
"""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, Self, TypeVar

from cograph_gui.engine.compilation import compiler
from cograph_gui.engine.graphs import tree_passes
from cograph_gui.engine.graphs.immutable import Immutable, frozen
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, SWAP_KINDS, UNION
from cograph_gui.engine.graphs.names import NumberedNames
from cograph_gui.engine.graphs.tree_passes import zeros
from cograph_gui.engine.lazy import lazy

Key = str | int
"""What identifies a node across edits: a leaf's name, or an interior node's id."""

T = TypeVar("T")
ROOT_ID = -1
"""The id of the union that normalising puts above loose roots."""


class Links(NamedTuple):
    """For each node: its parent (−1 at a root), the nodes and the leaves in its subtree, and where
    those leaves end among the vertices. Then the roots.
    """

    parents: array[int]
    sizes: array[int]
    leaves: array[int]
    ends: array[int]
    roots: array[int]


class Descent(NamedTuple):
    """For each node, its depth and its neighbours outside itself. Then the graph's number of edges."""

    depths: array[int]
    outside: array[int]
    edges: int


class Forest(Immutable):
    """Any draft of a cotree: nodes may be empty or repeat their parent's kind, and roots may be many."""

    kinds: bytes
    arity: array[int]
    names: Sequence[str]
    _ids: array[int] | None
    weighted = False

    def __init__(
        self,
        kinds: bytes,
        arity: array[int],
        names: Sequence[str] | None = None,
        ids: array[int] | None = None,
    ) -> None:
        if names is None:
            names = NumberedNames(kinds.count(LEAF))
        vars(self).update(
            kinds=bytes(kinds),
            arity=frozen(arity),
            names=names if isinstance(names, Immutable) else tuple(names),
            _ids=None if ids is None else frozen(ids),
        )

    @classmethod
    def empty(cls) -> Self:
        """The graph with no vertices."""
        return cls(b"", array("i"))

    @property
    def order(self) -> int:
        """The number of vertices."""
        return len(self.names)

    @lazy
    def ids(self) -> array[int]:
        """A number for each node that stays with it through edits; by default its place."""
        if self._ids is not None:
            return self._ids
        ids = zeros(len(self.kinds))
        compiler.for_size(tree_passes.number, len(ids))(ids)
        return frozen(ids)

    @lazy
    def links(self) -> Links:
        """Each node's parent and the size of its subtree. Computed once, in O(n)."""
        length = len(self.kinds)
        parents, sizes, leaves, ends, stack = (zeros(length) for _ in range(5))
        roots = compiler.for_size(tree_passes.link, length)(
            self.kinds, self.arity, parents, sizes, leaves, ends, stack
        )
        return Links(parents, sizes, leaves, ends, stack[:roots])

    @lazy
    def descent(self) -> Descent:
        """Each node's depth and its number of neighbours outside its subtree. Computed once, in O(n)."""
        length = len(self.kinds)
        depths, outside = zeros(length), zeros(length)
        total = compiler.for_size(tree_passes.descend, length)(
            self.kinds, self.links.parents, self.links.leaves, depths, outside
        )
        return Descent(depths, outside, total // 2)

    @property
    def edge_count(self) -> int:
        """The number of edges, without listing them."""
        return self.descent.edges

    def children(self, node: int) -> list[int]:
        """A node's children from left to right; the roots for −1."""
        if node < 0:
            return list(self.links.roots)
        sizes = self.links.sizes
        found, child = [], node - 1
        for _ in range(self.arity[node]):
            found.append(child)
            child -= sizes[child]
        return found[::-1]

    def span(self, node: int) -> range:
        """The nodes of a subtree."""
        return range(node + 1 - self.links.sizes[node], node + 1)

    def vertices(self, node: int) -> range:
        """The vertices under a node."""
        end = self.links.ends[node]
        return range(end - self.links.leaves[node], end)

    def names_under(self, node: int) -> Sequence[str]:
        """The names of the vertices under a node."""
        under = self.vertices(node)
        return self.names[under.start : under.stop]

    def leaf(self, vertex: int) -> int:
        """The node that is this vertex."""
        return bisect_left(self.links.ends, vertex + 1)

    def key(self, node: int) -> Key:
        """What identifies a node across edits."""
        return self.names[self.links.ends[node] - 1] if self.kinds[node] == LEAF else self.ids[node]

    def find(self, key: Key) -> int | None:
        """The node with this key, if there is one."""
        try:
            return self.leaf(self.names.index(key)) if isinstance(key, str) else self.ids.index(key)
        except ValueError:
            return None

    def common_ancestor(self, nodes: Sequence[int]) -> int:
        """The lowest node above all of these, or −1 if they hang from different roots."""
        node, first = max(nodes), min(nodes)
        while node >= 0 and first not in self.span(node):
            node = self.links.parents[node]
        return node

    def subtree(self, node: int) -> Forest:
        """A node and all below it, with their names and ids."""
        part = slice(self.span(node).start, node + 1)
        return Forest(self.kinds[part], self.arity[part], self.names_under(node), self.ids[part])

    def complement(self) -> Self:
        """The same shape with unions and joins swapped. With one root, that is the complement graph."""
        return type(self)(self.kinds.translate(SWAP_KINDS), self.arity, self.names, self._ids)

    def fold(self, leaf: Callable[[int], T], interior: Callable[[int, list[T]], T]) -> list[T]:
        """Evaluate from the leaves up, given a vertex or a node and its children's values.

        One result a root.
        """
        stack: list[T] = []
        vertex = 0
        for node, (kind, count) in enumerate(zip(self.kinds, self.arity, strict=True)):
            if kind == LEAF:
                stack.append(leaf(vertex))
                vertex += 1
            else:
                bottom = len(stack) - count
                stack[bottom:] = [interior(node, stack[bottom:])]
        return stack

    @property
    def normal(self) -> Cotree:
        """The normal form, with loose roots read as a union. Surviving nodes keep their ids. O(n)."""
        return self._normal

    @lazy
    def _normal(self) -> Cotree:
        return self._normalized(bytearray(self.kinds), self.names)

    def induced(self, keep: Sequence[bool]) -> Cotree:
        """The cotree of the subgraph on the vertices marked True."""
        marks = iter(keep)
        # A dropped leaf becomes a childless interior node, which normalising removes.
        kinds = bytearray(kind if kind != LEAF or next(marks) else UNION for kind in self.kinds)
        return self._normalized(
            kinds, tuple(name for name, kept in zip(self.names, keep, strict=True) if kept)
        )

    def _normalized(self, kinds: bytearray, names: Sequence[str]) -> Cotree:
        kinds.append(UNION)
        arity, ids = self.arity + array("i", [0]), self.ids + array("i", [ROOT_ID])
        length = compiler.for_size(tree_passes.normalize, len(kinds))(kinds, arity, ids, zeros(len(kinds)))
        return Cotree(bytes(kinds[:length]), arity[:length], names, ids[:length])

    def edge_blocks(self) -> Iterator[tuple[int, int, int]]:
        """Triples (a, b, c): every vertex in [a, b) is adjacent to every vertex in [b, c). Each edge once."""
        parents, _, leaves, ends, _ = self.links
        for node, parent in enumerate(parents):
            if parent >= 0 and self.kinds[parent] == JOIN and leaves[node] and ends[node] < ends[parent]:
                yield ends[node] - leaves[node], ends[node], ends[parent]

    def edges(self) -> Iterator[tuple[int, int]]:
        """Each edge as a pair of vertices u < v. O(n + m)."""
        return ((u, v) for a, b, c in self.edge_blocks() for u in range(a, b) for v in range(b, c))

    def same_as(self, other: Forest) -> bool:
        """Whether both have one shape and the same names in the same places."""
        if (self.kinds, self.arity) != (other.kinds, other.arity):
            return False
        return self.names is other.names or all(a == b for a, b in zip(self.names, other.names, strict=True))


class Cotree(Forest):
    """A forest in normal form: one root, two or more children a node, and kinds that alternate."""

    @property
    def normal(self) -> Cotree:
        """The tree itself."""
        return self

    @lazy
    def memo(self) -> dict[object, Any]:
        """Tables that other modules derive from this tree, kept as long as it lives."""
        return {}

    def __repr__(self) -> str:
        return f"<Cotree of {self.order} vertices>"


def flat(kind: int, order: int) -> Cotree:
    """The cotree with one interior node: Kn if that is a join, and nK1 if it is a union."""
    if order < 2:
        return Cotree(bytes(order), zeros(order))
    return Cotree(bytes(order) + bytes([kind]), zeros(order) + array("i", [order]))
