"""Every cograph of an order, once: canonical cotrees numbered 0, 1, 2, … and built from their number.

A shape is a multiset of smaller shapes, listed by falling size and then by falling number. The
last bit of a cograph's number is its root's kind. Any range of numbers can be built by itself,
with no memory of the others, which is what lets a census be split and streamed.

Threshold graphs have a numbering of their own, in the same order. Their interior nodes form a chain,
and bit k − 1 of the number says whether a node below the root has k leaves under it.
"""

from __future__ import annotations

from array import array
from bisect import bisect_left
from dataclasses import dataclass
from functools import cache
from math import comb

from cograph_gui.engine.compilation import Buffer
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, UNION
from cograph_gui.engine.graphs.tree_passes import zeros
from cograph_gui.engine.limits import MAX_CENSUS_ORDER, MAX_THRESHOLD_ORDER

_SIDE = MAX_CENSUS_ORDER + 1
_ORDERS = f"A census covers orders 1 to {MAX_CENSUS_ORDER}, or to {MAX_THRESHOLD_ORDER} for threshold graphs."


@cache
def tables() -> tuple[array[int], array[int]]:
    """forests[m, k]: multisets of shapes with m leaves in all and at most k each. choices[k, j]:
    of j shapes of size k.
    """
    forests, choices = array("q", [0]) * _SIDE**2, array("q", [0]) * _SIDE**2
    forests[0] = 1
    for k in range(1, _SIDE):
        shapes = forests[k * _SIDE + k - 1] if k > 1 else 1
        for j in range(MAX_CENSUS_ORDER // k + 1):
            choices[k * _SIDE + j] = comb(shapes + j - 1, j)
        for m in range(_SIDE):
            blocks = (
                choices[k * _SIDE + j] * forests[(m - j * k) * _SIDE + k - 1] for j in range(m // k + 1)
            )
            forests[m * _SIDE + k] = sum(blocks)
    return forests, choices


def cograph_count(order: int) -> int:
    """The number of cographs of an order, up to isomorphism: 1, 2, 4, 10, 24, 66, …"""
    if not 1 <= order <= MAX_CENSUS_ORDER:
        raise LimitError(_ORDERS)
    return 2 * tables()[1][order * _SIDE + 1] if order > 1 else 1


def unrank(
    order: int, rank: int, forests: Buffer, choices: Buffer, kinds: Buffer, arity: Buffer, stack: Buffer
) -> int:
    """Write cotree number `rank` at the end of the buffers, and return where it starts. Runs compiled too."""
    at, top = len(kinds), 3
    stack[0], stack[1], stack[2] = order, rank >> 1, UNION if rank & 1 else JOIN
    while top:
        top -= 3
        left, rank, kind = stack[top], stack[top + 1], stack[top + 2]
        at -= 1
        kinds[at], arity[at] = kind if left > 1 else LEAF, 0
        size = left - 1
        while left and size:
            copies = 0
            while rank >= choices[size * _SIDE + copies] * forests[(left - copies * size) * _SIDE + size - 1]:
                rank -= choices[size * _SIDE + copies] * forests[(left - copies * size) * _SIDE + size - 1]
                copies += 1
            left -= copies * size
            choice, rank = divmod(rank, forests[left * _SIDE + size - 1])
            arity[at] += copies
            for remaining in range(copies, 0, -1):  # the combinatorial number system, for multisets
                shape, skipped, above = 0, 0, choices[size * _SIDE + 1]
                if remaining == 1:
                    shape, above = choice, 0
                while above - shape > 1:
                    middle, before = (shape + above) // 2, 1
                    for i in range(remaining):
                        before = before * (middle + i) // (i + 1)
                    if before <= choice:
                        shape, skipped = middle, before
                    else:
                        above = middle
                choice -= skipped
                stack[top], stack[top + 1], stack[top + 2] = size, shape, JOIN if kind == UNION else UNION
                top += 3
            size -= 1
    return at


def cograph(order: int, rank: int) -> Cotree:
    """The cograph with this number, from 0, among those of an order. O(order²)."""
    kinds, arity = bytearray(2 * order), zeros(2 * order)
    start = unrank(order, rank, *tables(), kinds, arity, [0] * (3 * order))
    return Cotree(bytes(kinds[start:]), arity[start:])


def unrank_threshold(order: int, rank: int, kinds: Buffer, arity: Buffer) -> int:
    """`unrank` for the numbering of threshold graphs. Runs compiled too."""
    at, kind = len(kinds) - 1, UNION if rank & 1 else JOIN
    kinds[at], arity[at], node = kind if order > 1 else LEAF, 0, at
    for left in range(order - 1, -1 if order > 1 else 0, -1):
        at -= 1
        kinds[at], arity[at] = LEAF, 0
        arity[node] += 1
        if left > 1 and rank >> (left - 1) & 1:
            arity[node] += 1
            at -= 1
            node, kind = at, JOIN if kind == UNION else UNION
            kinds[at], arity[at] = kind, 0
    return at


@dataclass(frozen=True)
class Listing:
    """The cographs of an order, or only its threshold graphs, numbered from 0. Odd ones are disconnected."""

    order: int
    threshold: bool = False

    def __post_init__(self) -> None:
        if not 1 <= self.order <= (MAX_THRESHOLD_ORDER if self.threshold else MAX_CENSUS_ORDER):
            raise LimitError(_ORDERS)

    def __len__(self) -> int:
        return 1 << (self.order - 1) if self.threshold else cograph_count(self.order)

    def graph(self, rank: int) -> Cotree:
        """The graph with this number."""
        if not self.threshold:
            return cograph(self.order, rank)
        kinds, arity = bytearray(2 * self.order), zeros(2 * self.order)
        start = unrank_threshold(self.order, rank, kinds, arity)
        return Cotree(bytes(kinds[start:]), arity[start:])

    def place(self, rank: int) -> int:
        """A graph's number among all cographs, where the order is small enough for those to be numbered."""
        if not self.threshold or self.order > MAX_CENSUS_ORDER:
            return rank
        forests, shape, inner = tables()[0], 0, 0
        for size in range(2, self.order + 1):
            if size == self.order or rank >> (size - 1) & 1:
                if inner:  # after all shapes with smaller children, and with leaves for its other children
                    before, fillings = (forests[m * _SIDE + inner - 1] for m in (size, size - inner))
                    shape = before + shape * fillings
                inner = size
        return 2 * shape + (rank & 1)

    def share(self, index: int, parts: int) -> range:
        """The numbers in part `index` (from 1) of so many equal, contiguous shares of the `place`s."""
        if not 1 <= index <= parts:
            raise CographError(f"There is no part {index} of {parts}: parts count from 1.")
        total = len(self) if self.order > MAX_CENSUS_ORDER else cograph_count(self.order)
        cuts = (total * done // parts for done in (index - 1, index))
        return range(*(bisect_left(range(len(self)), cut, key=self.place) for cut in cuts))
