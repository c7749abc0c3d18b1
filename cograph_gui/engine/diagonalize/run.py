"""A whole run of Diagonalize, kept as columns so that any moment can be rebuilt without a copy per step."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence

from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.diagonalize.algorithm import diagonalize
from cograph_gui.engine.diagonalize.rules import Case, Step, reduce_pair
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.gradual_freeing import release_gently
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.kinds import JOIN
from cograph_gui.engine.graphs.tree_passes import zeros
from cograph_gui.engine.numbers import Rational, sign
from cograph_gui.engine.progress import report

MAX_BITS = 1 << 27
"""Fractions grow with depth, so all the values of a deep tree take quadratic room: stop at this much."""

_RELEASED_GENTLY = 50_000

Pair = tuple[int, int]


class Run:
    """Diagonalize(tree, x), starting with the `chosen` pairs and going on in the paper's order.

    A *position* p is the moment after p steps.
    """

    def __init__(self, tree: Cotree, x: Rational, chosen: Sequence[Pair] = ()) -> None:
        self.tree, self.x, self.chosen = tree, x, tuple(chosen)
        self.diagonal = [x] * tree.order
        self.left_at = zeros(tree.order)
        self._cases: list[Case] = []
        self._pairs = array("i")
        self._values: list[Rational] = []
        self._tallies = array("i", [0, 0, 0])
        self._bits = 0
        if tree.order > _RELEASED_GENTLY:
            release_gently(self, self._values)
        for k, l in chosen:
            self._record(self._choose(k, l))
        if chosen:
            self._finish_rest()
        else:
            for step in diagonalize(tree, self.diagonal):
                self._record(step)
        if sum(self._tallies[-3:]) < tree.order:  # a last remaining leaf keeps its value
            last = (
                self._pairs[-1] if self._cases and not self._cases[-1].removes_both else self.left_at.index(0)
            )
            self.left_at[last] = len(self)
            self._tallies[-2 - sign(self.diagonal[last])] += 1

    def _choose(self, k: int, l: int) -> Step:
        tree = self.tree.induced([not left for left in self.left_at])
        kind = sibling_kind(tree, self.tree.names[k], self.tree.names[l])
        alpha, beta = self.diagonal[k], self.diagonal[l]
        case, self.diagonal[k], self.diagonal[l] = reduce_pair(kind, alpha, beta)
        return Step(case, k, l, alpha, beta, self.diagonal[k], self.diagonal[l])

    def _finish_rest(self) -> None:
        rest = [v for v, left in enumerate(self.left_at) if not left]
        values = [self.diagonal[v] for v in rest]
        for step in diagonalize(self.tree.induced([not left for left in self.left_at]), values):
            self._record(step._replace(k=rest[step.k], l=rest[step.l]))
        for vertex, value in zip(rest, values, strict=True):
            self.diagonal[vertex] = value

    def _record(self, step: Step) -> None:
        self._cases.append(step.case)
        self._pairs.extend(step[1:3])
        self._values.extend(step[3:])
        tallies = self._tallies
        tallies.extend(tallies[-3:])
        tallies[-2 - sign(step.d_k)] += 1
        self.left_at[step.k] = number = len(self._cases)
        if step.case.removes_both:
            tallies[-2 - sign(step.d_l)] += 1
            self.left_at[step.l] = number
        self._bits += max(step.d_l.height_bits() - 64, 0)
        if self._bits > MAX_BITS:
            raise LimitError(
                "The exact values at this x grow too long to keep. The counts are still exact; "
                "`cograph steps` writes the values out one by one."
            )
        if number % 256 == 0 or self._bits > MAX_BITS >> 6:
            report("Diagonalizing", number / self.tree.order)

    def __len__(self) -> int:
        return len(self._cases)

    def __getitem__(self, index: int) -> Step:
        index = range(len(self))[index]
        alpha, beta, d_k, d_l = self._values[4 * index : 4 * index + 4]
        return Step(
            self._cases[index], self._pairs[2 * index], self._pairs[2 * index + 1], alpha, beta, d_k, d_l
        )

    def __iter__(self) -> Iterator[Step]:
        return (self[index] for index in range(len(self)))

    def tally(self, position: int) -> Inertia:
        """The signs of the values that are final at a position."""
        return Inertia(*self._tallies[3 * position : 3 * position + 3])

    def tree_at(self, position: int) -> Cotree:
        """Removing leaves and normalising commute, so this is just the cotree of the vertices left. O(n)."""
        return self.tree.induced([left > position for left in self.left_at]) if position else self.tree

    def values_at(self, position: int) -> list[Rational]:
        values = [self.x] * self.tree.order
        for slot, vertex in enumerate(self._pairs[: 2 * position]):
            values[vertex] = self._values[2 * (slot & ~1) + 2 + (slot & 1)]
        return values

    def finals(self, position: int) -> list[int]:
        """The vertices whose values are final at a position, in the order they left."""
        gone = [v for v, left in enumerate(self.left_at) if left <= position]
        return sorted(gone, key=self.left_at.__getitem__)

    def branch(self, position: int, k: str, l: str) -> Run:
        """The run that follows this one to a position, then takes the named pair."""
        sibling_kind(self.tree_at(position), k, l)
        so_far = [(self[i].k, self[i].l) for i in range(position)]
        return Run(self.tree, self.x, [*so_far, (self.tree.names.index(k), self.tree.names.index(l))])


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
