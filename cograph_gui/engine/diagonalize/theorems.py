"""What the shape of a cotree says by itself, without diagonalizing anything. All in O(n)."""

from __future__ import annotations

from dataclasses import dataclass, field

from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, UNION
from cograph_gui.engine.progress import STRIDE, report

TERMS_KEPT = 40


@dataclass
class Formula:
    """A sum over nodes, with its first few non-zero terms as (node id, value)."""

    total: int = 0
    length: int = 0
    terms: list[tuple[int, int]] = field(default_factory=list)

    def add(self, node_id: int, value: int) -> None:
        """Take in a node's term, if it is positive."""
        if value > 0:
            self.total += value
            self.length += 1
            if len(self.terms) < TERMS_KEPT:
                self.terms.append((node_id, value))


@dataclass(frozen=True)
class Structure:
    """What a cotree's shape gives: the paper's sums for n₋, n₀ and the multiplicity of −1, and invariants."""

    order: int
    negative: Formula
    zero: Formula
    minus_one: Formula
    connected: bool
    threshold: bool
    depth: int
    clique: int
    independence: int

    @property
    def inertia(self) -> Inertia:
        """The inertia by the formulas alone."""
        return Inertia(
            self.order - self.zero.total - self.negative.total, self.zero.total, self.negative.total
        )

    @property
    def rank(self) -> int:
        """The rank of the adjacency matrix."""
        return self.order - self.zero.total

    @property
    def chromatic(self) -> int:
        """Cographs are perfect."""
        return self.clique


def structure(tree: Cotree) -> Structure:
    """With t a node's number of leaf children: n₋ = Σ over joins of (children − 1); n₀ = isolated
    vertices + Σ over other unions of (t − 1); and −1 has multiplicity Σ over joins of (t − 1)."""
    negative, zero, minus_one = Formula(), Formula(), Formula()
    threshold, root, ids = True, len(tree.kinds) - 1, tree.ids
    leaf = (1, 1, 0)

    def interior(node: int, children: list[tuple[int, int, int]]) -> tuple[int, int, int]:
        nonlocal threshold
        if node % STRIDE < 4:
            report("Reading the tree", node / root)
        inner = [child for child in children if child is not leaf]
        t = len(children) - len(inner)
        threshold &= len(inner) < 2
        cliques, independents, depths = zip(leaf, *inner, strict=True)
        if tree.kinds[node] == JOIN:
            negative.add(ids[node], len(children) - 1)
            minus_one.add(ids[node], t - 1)
            return sum(cliques) - 1 + t, max(independents), max(depths) + 1
        zero.add(ids[node], t if node == root else t - 1)
        return max(cliques), sum(independents) - 1 + t, max(depths) + 1

    clique, independence, depth = (tree.fold(lambda _: leaf, interior) or [(0, 0, 0)])[0]
    if tree.kinds == bytes([LEAF]):
        zero.add(ids[0], 1)
    connected = tree.order > 0 and tree.kinds[-1] != UNION
    return Structure(tree.order, negative, zero, minus_one, connected, threshold, depth, clique, independence)


def canonical_form(tree: Cotree, shapes: dict[tuple[int, ...], int]) -> int:
    """A number that trees sharing the table `shapes` have in common exactly when they differ
    only in the order of children.
    """
    roots = tree.fold(
        lambda _: -1,
        lambda node, children: shapes.setdefault((tree.kinds[node], *sorted(children)), len(shapes)),
    )
    return roots[0] if roots else -2


def isomorphic(first: Cotree, second: Cotree) -> bool:
    """Whether two cographs are one graph up to the names of their vertices."""
    shapes: dict[tuple[int, ...], int] = {}
    return len(first.kinds) == len(second.kinds) and canonical_form(first, shapes) == canonical_form(
        second, shapes
    )
