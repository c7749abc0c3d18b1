"""A matrix of a cograph: each entry off the diagonal is the weight of a lowest common ancestor."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import compress, repeat

from cograph_gui.engine.graph_matrix.base import GraphMatrix
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, UNION
from cograph_gui.engine.lazy import lazy
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational


class CotreeMatrix(GraphMatrix):
    """A matrix of a cograph, read from its cotree. It needs neither a list of edges nor numpy."""

    subject: Cotree

    def __init__(self, tree: Cotree, kind: Matrix) -> None:
        if kind.uses_distances and tree.order > 1 and tree.kinds[-1] == UNION:
            raise kind.disconnected()
        super().__init__(tree, kind)

    @property
    def weights(self) -> tuple[int, int]:
        """The entries of N under a join and under a union, except in the rows of `universal` vertices."""
        return (0, 2) if self.kind == Matrix.ECCENTRICITY else self.kind.weights

    @lazy
    def universal(self) -> frozenset[int]:
        """In the eccentricity matrix, the vertices adjacent to all others. Their entries are all 1."""
        return frozenset(self._on_root() if self.kind == Matrix.ECCENTRICITY else ())

    def _on_root(self) -> list[int]:
        tree = self.subject
        children = tree.children(len(tree.kinds) - 1) if tree.order > 1 else []
        return [tree.vertices(child).start for child in children if tree.kinds[child] == LEAF]

    def on_diagonal(self) -> Iterable[tuple[int, int]]:
        """Each vertex's diagonal entry in N, and its mass."""
        kind, tree = self.kind, self.subject
        if kind.scale and not kind.per_degree:
            return repeat((0, kind.scale), self.order)
        degrees = compress(tree.descent.outside, map(LEAF.__eq__, tree.kinds))
        base = kind.per_vertex * (self.order - 1)
        return ((kind.per_degree * degree + base, kind.scale or degree or 1) for degree in degrees)

    def entry(self, u: int, v: int) -> Rational:
        """The entry between two different vertices. O(depth)."""
        if u in self.universal or v in self.universal:
            return Rational(1)
        tree = self.subject
        joined = tree.kinds[tree.common_ancestor([tree.leaf(u), tree.leaf(v)])] == JOIN
        return Rational(self.weights[not joined], self.unit)

    def mean(self) -> Rational:
        """The mean eigenvalue."""
        kind, tree = self.kind, self.subject
        if kind.scale is None:  # the diagonal is constant, apart from the 0 of an isolated vertex
            isolated = 0 if tree.kinds[-1] == JOIN else len(self._on_root()) if tree.order > 1 else 1
            return Rational(kind.per_degree * (tree.order - isolated), tree.order)
        degree = Rational(2 * tree.edge_count, tree.order)
        return (kind.per_degree * degree + kind.per_vertex * (tree.order - 1)) / kind.scale
