"""Diagonalize(T, x) of Jacobs, Trevisan and Tura: a diagonal matrix congruent to M + xI."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import compress

from cograph_gui.engine.diagonalize.rules import (
    Case,
    Reduction,
    Step,
    reduce_pair,
)
from cograph_gui.engine.graph_matrix import CotreeMatrix
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.kinds import JOIN, LEAF
from cograph_gui.engine.graphs.tree_passes import zeros
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.progress import STRIDE, report


class _Shrinking:
    """The tree during a run: child lists doubly linked, so that a splice takes constant time.

    The list of interior node w is a ring through the sentinel `size + w`.
    """

    def __init__(self, tree: Cotree) -> None:
        self.kinds = tree.kinds
        self.parents = tree.links.parents
        self.size = size = len(tree.kinds)
        self.count = tree.arity[:]
        self.after, self.before = zeros(2 * size), zeros(2 * size)
        for node in range(size):
            if node % STRIDE == 0:
                report("Diagonalizing", 0)
            self._chain(size + node, size + node)
        for node, parent in enumerate(self.parents):
            if parent >= 0:
                self._chain(self.before[size + parent], node)
                self._chain(node, size + parent)

    def _chain(self, left: int, right: int) -> None:
        self.after[left] = right
        self.before[right] = left

    def first(self, node: int) -> int:
        return self.after[self.size + node]

    def remove(self, child: int, parent: int) -> None:
        self._chain(self.before[child], self.after[child])
        self.count[parent] -= 1

    def _dissolve(self, node: int, place: int) -> None:
        """Put the node's children where `place` stands."""
        self._chain(self.before[place], self.first(node))
        self._chain(self.before[self.size + node], self.after[place])
        self.count[node] = 0

    def close(self, node: int) -> None:
        """Restore the normal form around a deepest node that has fewer than two children left."""
        parent = self.parents[node]
        if parent < 0:
            return
        if self.count[node] == 1:
            self._dissolve(node, node)
            return
        self.remove(node, parent)
        above = self.parents[parent]
        if self.count[parent] == 1 and above >= 0:
            only = self.first(parent)
            if self.kinds[only] == LEAF:
                self._dissolve(parent, parent)
            else:  # as deep as the vanished node, so it has only leaves and no other depth changes
                self.count[above] += self.count[only] - 1
                self.count[parent] = 0
                self._dissolve(only, parent)


def _deepest_first(tree: Cotree) -> Iterator[int]:
    """Interior nodes by falling depth, left to right on a tie: a bucket sort."""
    depths = tree.descent.depths
    head, following = zeros(len(depths)), zeros(len(depths))
    for node in range(len(depths) - 1, -1, -1):
        if tree.kinds[node] != LEAF:
            following[node] = head[depths[node]]
            head[depths[node]] = node
    for node in reversed(head):
        while node:  # node 0 is a leaf, so it can end a list
            yield node
            node = following[node]


def diagonalize(
    matrix: CotreeMatrix, values: list[Rational], left: Sequence[bool] | None = None
) -> Iterator[Step]:
    """Yield each step, updating `values` from `matrix.start(x)` to the final diagonal.

    Takes the first two children of the deepest, leftmost interior node. O(n) operations. Given the marks
    of the vertices that are `left`, it goes on from there.
    """
    weights = [Rational(weight, matrix.unit) for weight in matrix.weights]
    if matrix.universal:
        return _universal_last(matrix, weights, values, list(left or [True] * matrix.order))
    if left is None:
        return _steps(matrix.subject, range(matrix.order), weights, values)
    return _steps_among(matrix.subject, left, weights, values)


def _steps_among(
    tree: Cotree, left: Sequence[bool], weights: Sequence[Rational], values: list[Rational]
) -> Iterator[Step]:
    return _steps(tree.induced(left), list(compress(range(tree.order), left)), weights, values)


def _universal_last(
    matrix: CotreeMatrix, weights: Sequence[Rational], values: list[Rational], left: list[bool]
) -> Iterator[Step]:
    """The steps for the eccentricity matrix, with the universal vertices last.

    A universal vertex has the entry 1 with every other vertex. So it becomes a twin of a vertex that is not
    universal only when that is the last one left.
    """
    ordinary = [stays and vertex not in matrix.universal for vertex, stays in enumerate(left)]
    for step in _steps_among(matrix.subject, ordinary, weights, values):
        left[step.k], left[step.l] = False, not step.case.removes_both
        yield step
    yield from _steps_among(matrix.subject, left, [Rational(1)] * 2, values)


def _steps(
    tree: Cotree, vertices: Sequence[int], weights: Sequence[Rational], values: list[Rational]
) -> Iterator[Step]:
    """`vertices` has the number of each leaf, and `weights` the entries under a join and under a union."""
    live = _Shrinking(tree)
    ends = tree.links.ends
    # Equal small subtrees meet the same value objects again; sharing their results saves time and memory.
    known: dict[tuple[int, int, int], tuple[Reduction, Rational, Rational]] = {}
    for node in _deepest_first(tree):
        if live.count[node] < 2:
            continue
        kind = tree.kinds[node]
        w = weights[kind != JOIN]
        while live.count[node] >= 2:
            first = live.first(node)
            second = live.after[first]
            k, l = vertices[ends[first] - 1], vertices[ends[second] - 1]
            alpha, beta = values[k], values[l]
            if memory := known.get((kind, id(alpha), id(beta))):
                reduction = memory[0]
            else:
                reduction = reduce_pair(kind, alpha, beta, w)
                if len(known) < 20_000 and reduction.d_l.height_bits() < 64:
                    known[kind, id(alpha), id(beta)] = reduction, alpha, beta
            case, values[k], values[l] = reduction
            live.remove(first, node)
            if case is Case.JOIN_C or case is Case.UNION_C:
                live.remove(second, node)
            yield Step(case, k, l, alpha, beta, values[k], values[l], w)
        live.close(node)
