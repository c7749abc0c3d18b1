"""A whole run of Diagonalize on a cotree."""

from __future__ import annotations

from collections.abc import Sequence

from cograph_gui.engine.diagonalize.algorithm import diagonalize
from cograph_gui.engine.diagonalize.record import Pair, Record
from cograph_gui.engine.diagonalize.rules import take_step
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graph_matrix import CotreeMatrix, GraphMatrix
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.kinds import JOIN
from cograph_gui.engine.numbers import Rational


class Run(Record):
    """Diagonalize(tree, x), starting with the `chosen` pairs and going on in the paper's order."""

    def __init__(self, matrix: GraphMatrix, x: Rational, chosen: Sequence[Pair] = ()) -> None:
        assert isinstance(matrix, CotreeMatrix)
        super().__init__(matrix, x, chosen)
        self.tree = tree = matrix.subject
        self._has_universal = bool(matrix.universal)
        for k, l in chosen:
            kind = tree.kinds[tree.common_ancestor([tree.leaf(k), tree.leaf(l)])]
            self._append(take_step(k, l, kind, matrix.entry(k, l), self.diagonal))
        for step in diagonalize(matrix, self.diagonal, [not at for at in self.left_at] if chosen else None):
            self._append(step)
        if sum(self.tally(len(self))) < tree.order:  # a last remaining leaf keeps its value
            last = next(
                v for v, left in enumerate(self.left_at) if not left
            )  # `index` would stall the window
            self._make_final(last, self.diagonal[last])

    def tree_at(self, position: int) -> Cotree:
        """Removing leaves and normalising commute, so this is just the cotree of the vertices left. O(n)."""
        return self.tree.induced([left > position for left in self.left_at]) if position else self.tree

    def branch(self, position: int, k: str, l: str) -> Run:
        """The run that follows this one to a position, then takes the named pair."""
        sibling_kind(self.tree_at(position), k, l)
        first, second = self.names.index(k), self.names.index(l)
        if self._has_universal:
            self.check_twins(position, first, second)
        so_far = [(self[i].k, self[i].l) for i in range(position)]
        return Run(self.matrix, self.x, [*so_far, (first, second)])


def sibling_kind(tree: Cotree, k: str, l: str) -> int:
    """The kind of the two leaves' common parent, or an explanation of why they are no pair."""
    if k == l:
        raise CographError(f"A pair needs two different vertices, and {k} was picked twice.")
    first, second = tree.find(k), tree.find(l)
    if first is None or second is None:
        raise CographError(f"{k if first is None else l} has left the tree, and its value is final.")
    parents = tree.links.parents
    if parents[first] == parents[second]:
        return tree.kinds[parents[first]]

    def adjacent(a: int, b: int) -> bool:
        return tree.kinds[tree.common_ancestor([a, b])] == JOIN

    others = (tree.leaf(v) for v in range(tree.order))
    witness = next(
        w for w in others if w not in (first, second) and adjacent(w, first) != adjacent(w, second)
    )
    near, far = (k, l) if adjacent(witness, first) else (l, k)
    raise CographError(
        f"{k} and {l} are not siblings: {tree.key(witness)} is adjacent to {near} but not to {far}, "
        "so their rows would not cancel. Pick two leaves of one parent."
    )
