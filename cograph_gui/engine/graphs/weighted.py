"""Graphs with an exact weight on each edge and loop: in other words, any symmetric matrix of rationals."""

from __future__ import annotations

import math
import numbers
from collections.abc import Hashable, Iterable, Iterator, Sequence
from decimal import Decimal
from typing import Any

import numpy as np

from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.numbers import Rational, pretty, rational, short, typed

Entry = tuple[int, int, Rational]
"""Two vertices and the weight between them. If they are the same vertex, it is a loop: a diagonal entry."""


def exact_weight(value: object) -> Rational:
    """A number or its text as a rational. A float means the decimal that it prints as.

    The error completes a sentence that begins by naming the entry.
    """
    if isinstance(value, bool | np.bool_):
        return Rational(int(value))
    if isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real):
        if value.imag:
            raise CographError(f"is {value}, a complex number. Entries must be real.")
        value = value.real
    if isinstance(value, float) and math.isfinite(value):  # much quicker than reading its text
        return Rational(*Decimal(float.__repr__(value)).as_integer_ratio())
    try:
        return rational(value)
    except CographError as error:
        word = str(value).strip().lower().lstrip("+-−")
        if word == "nan":
            raise CographError("is NaN, which is not a number.") from None
        if word in ("inf", "infinity", "oo", "zoo", "∞"):
            raise CographError("is infinite.") from None
        if "divides by zero" in str(error) or type(error) is not CographError:
            raise type(error)(f"cannot be used. {error}") from None
        kind = "a complex number" if word[-1:] in "ij" and word[-2:-1] in "0123456789* " else ""
        why = f"is {kind}" if kind else "cannot be read as an integer, a decimal or a fraction"
        raise CographError(f"is {excerpt(str(value))}, which {why}.") from None


class WeightedGraph(Graph):
    """Edge number i has the weight `values[weights[i]]`, and vertex v has the loop `values[loops[v]]`.

    `values` lists each distinct weight once and begins with 0, which no edge has. So a million signs
    take a million small integers and three rationals.
    """

    weighted = True

    def __init__(
        self,
        names: Sequence[str],
        codes: np.ndarray,
        values: Sequence[Rational],
        weights: np.ndarray,
        loops: np.ndarray,
    ) -> None:
        super().__init__(names, codes)
        self.values, self.weights, self.loops = values, weights, loops

    @classmethod
    def from_arcs(
        cls,
        names: Sequence[str],
        tails: Any,
        heads: Any,
        which: Any,
        written: Sequence[object],
        mirrored: bool = False,
    ) -> WeightedGraph:
        """The graph in which arc i has the weight `written[which[i]]`, a number or its text. 0 is no edge.

        An edge may come several times and from either end, always with the same weight. If `mirrored`,
        the arcs are the entries of a matrix, so each must come from both ends. An error names the entry.
        """
        tails, heads, which = (
            np.asarray(tails, np.int64),
            np.asarray(heads, np.int64),
            np.asarray(which, np.intp),
        )

        def entry(arc: Any) -> str:
            u, v = excerpt(names[tails[arc]]), excerpt(names[heads[arc]])
            if mirrored:
                return f"entry in row {u}, column {v}"
            return f"loop at {u}" if tails[arc] == heads[arc] else f"edge between {u} and {v}"

        places, values = {(0, 1): 0}, [Rational(0)]
        exact = np.zeros(len(written), np.int32)
        for used in np.flatnonzero(np.bincount(which, minlength=len(written))).tolist():
            try:
                value = exact_weight(written[used])
            except CographError as error:
                subject = ("" if mirrored else "weight of the ") + entry(np.argmax(which == used))
                raise type(error)(f"The {subject} {error}") from None
            exact[used] = place = places.setdefault((int(value.p), int(value.q)), len(values))
            if place == len(values):
                values.append(value)

        codes = np.minimum(tails, heads) << 32 | np.maximum(tails, heads)
        order = np.argsort(codes)
        codes, weights = codes[order], exact[which[order]]
        again = codes[1:] == codes[:-1]
        for at in np.flatnonzero(again & (weights[1:] != weights[:-1]))[:1].tolist():
            (a, first), (b, second) = sorted((order[i], _shown(values[weights[i]])) for i in (at, at + 1))
            if mirrored and tails[a] != tails[b]:
                raise _not_symmetric(entry(a), first, second)
            raise CographError(f"The {entry(a)} has two weights, {first} and {second}. Keep one of them.")
        firsts, off_diagonal = np.flatnonzero(np.append(True, ~again)[: len(codes)]), tails != heads
        if mirrored and len(codes):
            sides = np.bitwise_or.reduceat(np.where(off_diagonal, 1 + (tails < heads), 3)[order], firsts)
            for at in firsts[(sides != 3) & (weights[firsts] != 0)][:1].tolist():
                raise _not_symmetric(entry(order[at]), _shown(values[weights[at]]), "0")
        codes, weights, proper = codes[firsts], weights[firsts], off_diagonal[order[firsts]]
        loops = np.zeros(len(names), np.int32)
        loops[codes[~proper] >> 32] = weights[~proper]
        edges = proper & (weights != 0)
        return cls(names, codes[edges], tuple(values), weights[edges], loops)

    @classmethod
    def from_entries(
        cls, names: Sequence[str], entries: Iterable[tuple[int, int, object]], mirrored: bool = False
    ) -> WeightedGraph:
        """`from_arcs`, given each arc as (tail, head, weight)."""
        tails, heads, which, written = [], [], [], list[object]()
        places: dict[object, int] = {}
        for tail, head, weight in entries:
            # The type is part of the key, since the float 0.1 equals a fraction that is not 1/10.
            plain = isinstance(weight, Hashable) and not isinstance(weight, Rational)
            place = places.setdefault((type(weight), weight if plain else str(weight)), len(written))
            if place == len(written):
                written.append(weight)
            tails.append(tail)
            heads.append(head)
            which.append(place)
        return cls.from_arcs(names, tails, heads, which, written, mirrored)

    @classmethod
    def of(cls, graph: Graph) -> WeightedGraph:
        """The graph itself if it has weights, and otherwise with the weight 1 on every edge."""
        if isinstance(graph, WeightedGraph):
            return graph
        weights, loops = np.ones(graph.edge_count, np.int32), np.zeros(graph.order, np.int32)
        return cls(graph.names, graph.codes, (Rational(0), Rational(1)), weights, loops)

    @property
    def pattern(self) -> Graph:
        """The same edges without weights or loops."""
        return Graph(self.names, self.codes)

    @property
    def is_plain(self) -> bool:
        """Whether every weight is 1 and there is no loop, so that it is an ordinary simple graph."""
        used = np.flatnonzero(np.bincount(self.weights)).tolist()
        return not self.loops.any() and all(self.values[place] == 1 for place in used)

    def weight(self, u: int, v: int) -> Rational:
        """The entry in row u and column v: 0 where there is no edge or loop."""
        if u == v:
            return self.values[self.loops[u]]
        return self.values[0 if (edge := self.edge_number(u, v)) is None else self.weights[edge]]

    def entries(self) -> Iterator[Entry]:
        """Each edge as (u, v, weight) with u < v, in ascending order; then each loop as (v, v, weight)."""
        for (u, v), place in zip(self.edges(), self.weights.data, strict=True):
            yield u, v, self.values[place]
        for v in np.flatnonzero(self.loops).tolist():
            yield v, v, self.values[self.loops[v]]

    def reordered(self, order: Sequence[int]) -> WeightedGraph:
        """The subgraph on these vertices, numbered in this order, with their weights."""
        vertices, place = np.asarray(order, np.int64), np.full(self.order, -1, np.int64)
        place[vertices] = np.arange(len(order))
        tails, heads = (place[end] for end in self.ends)
        kept = np.flatnonzero((tails >= 0) & (heads >= 0))
        codes = (np.minimum(tails, heads) << 32 | np.maximum(tails, heads))[kept]
        names, ranks = tuple([self.names[v] for v in order]), np.argsort(codes)
        return WeightedGraph(
            names, codes[ranks], self.values, self.weights[kept[ranks]], self.loops[vertices]
        )

    def keeping(self, marked: np.ndarray, part: Graph) -> WeightedGraph:
        """Give `part`, the unweighted subgraph on the marked vertices, the weights that it has in this
        graph.
        """
        tails, heads = self.ends if part.order else (self.codes[:0],) * 2
        weights = self.weights[np.flatnonzero(marked[tails] & marked[heads])]
        return WeightedGraph(part.names, part.codes, self.values, weights, self.loops[marked])

    def same_as(self, other: Graph) -> bool:
        """Whether both have the same names in the same order, and the same weights."""
        if not (isinstance(other, WeightedGraph) and self.pattern.same_as(other.pattern)):
            return False
        return list(self.entries()) == list(other.entries())


def _shown(value: Rational) -> str:
    """A weight for a message, unrounded if possible: two floats may differ only in their last digit."""
    return pretty(typed(value)) if value.height_bits() < 120 else short(value)


def _not_symmetric(entry: str, value: str, mirror: str) -> CographError:
    return CographError(
        f"The matrix is not symmetric: the {entry} is {value}, and the one across the diagonal is {mirror}."
    )
