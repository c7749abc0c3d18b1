"""Searching the cographs of an order: all that pass some filters, the extremal ones, or cospectral classes.

Every answer is exact. A large search puts the compiled `Sieve` in front of the exact arithmetic, and a
small one does without, so that it never waits for the compiler.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from cograph_gui.engine.census.cospectral import Fingerprints, Polynomial, polynomial_of, split
from cograph_gui.engine.census.criteria import Filters
from cograph_gui.engine.census.enumeration import Listing, cograph_count
from cograph_gui.engine.census.extremes import Extreme, Goal, Quantity, extreme_of
from cograph_gui.engine.compilation import compiler
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.lazy import lazy
from cograph_gui.engine.limits import COMPILE_FROM_GRAPHS, MAX_COSPECTRAL_ORDER
from cograph_gui.engine.numbers import counted
from cograph_gui.engine.processors import in_parallel
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.root_sums import RootSum
from cograph_gui.engine.spectra.solver import Solver

if TYPE_CHECKING:
    from cograph_gui.engine.census.sieve import Sieve

_BATCH, _PLAIN_BATCH = 1 << 14, 32


class Search:
    """A search of the cographs of one order, which are identified by their numbers in `listing`.

    `part` is (i, m): search only the i-th of m equal shares, counted from 1.
    """

    def __init__(self, order: int, filters: Filters, part: tuple[int, int] = (1, 1)) -> None:
        self.listing = Listing(order, "threshold" in filters.where)
        self._filters, self._part, self._share = filters, part, self.listing.share(*part)
        self._wants_mates = "cospectral" in filters.where
        if self._wants_mates and order > MAX_COSPECTRAL_ORDER:
            raise LimitError(
                "The cospectral filter keeps every graph in memory, "
                f"and stops at order {MAX_COSPECTRAL_ORDER}."
            )

    def solver(self, rank: int) -> Solver:
        """The solver for one graph, with the matrix that the filters name."""
        return Solver(self.listing.graph(rank), self._filters.matrix)

    def polynomial(self, rank: int) -> Polynomial:
        """The coefficients of a graph's characteristic polynomial."""
        return polynomial_of(self.solver(rank))

    def ranks(self) -> Iterator[np.ndarray]:
        """The numbers of the graphs that pass, ascending, in batches."""
        return self._passing(self._share)

    def graphs(self) -> Iterator[Cotree]:
        """The graphs that pass, as cotrees."""
        return (self.listing.graph(rank) for batch in self.ranks() for rank in batch.tolist())

    def extreme(self, goal: Goal) -> Extreme | None:
        """Of the graphs that pass, all that attain the goal. None if there are none."""
        if goal.index > self.listing.order:
            raise CographError(
                f"There is no eigenvalue {goal.index}: these graphs have "
                f"{counted(self.listing.order, 'eigenvalue')}."
            )

        def value(rank: int) -> RootSum | None:
            return goal.value(self.solver(rank))

        counts_repeats = goal.quantity in (
            Quantity.MULTIPLICITY,
            Quantity.DISTINCT,
        )  # floats cannot bound these
        if counts_repeats or (sieve := self._sieve(self._share)) is None:
            return extreme_of((rank for batch in self.ranks() for rank in batch.tolist()), value, goal)
        floor, kept, ceilings = -math.inf, [np.empty(0, np.int64)], [np.empty(0)]

        def measured(ranks: np.ndarray) -> tuple[np.ndarray, ...]:
            return ranks, *sieve.bounds(ranks, goal, floor)

        for ranks, lows, highs in in_parallel(measured, self.ranks()):
            floor = float(lows.max(initial=floor))
            if (alive := (highs >= floor) & (highs > -math.inf)).any():
                kept.append(ranks[alive])
                ceilings.append(highs[alive])
        return extreme_of(np.concatenate(kept)[np.concatenate(ceilings) >= floor].tolist(), value, goal)

    def classes(self) -> Iterator[list[int]]:
        """The graphs that pass, in classes of two or more cospectral ones, in the order of their first.

        A part has whole classes: it looks at every graph, and keeps its share of the fingerprints.
        """
        everything, (index, parts) = range(len(self.listing)), self._part
        if len(everything) > parts * (most := cograph_count(MAX_COSPECTRAL_ORDER)):
            raise LimitError(
                f"Cospectral classes are kept in memory, for up to {most:,} graphs. "
                f"On the command line, split this search into {-(-len(everything) // most):,} parts."
            )
        kept, prints = [np.empty(0, np.int64)], [np.empty(0, np.int64)]
        for batch, numbers in self._fingerprinted(self._passing(everything)):
            kept.append(batch[own := numbers % parts == index - 1])
            prints.append(numbers[own])
        ranks, table = np.concatenate(kept), Fingerprints(np.concatenate(prints))
        del kept, prints
        for group in table.groups():
            found = split(ranks[group].tolist(), self.polynomial)
            yield from (members for members in found if len(members) > 1)

    def _sieve(self, ranks: range) -> Sieve | None:
        if len(ranks) < COMPILE_FROM_GRAPHS or self.listing.order < 2:
            return None

        def compiled() -> Sieve | None:
            from cograph_gui.engine.census.sieve import Sieve

            return Sieve(self.listing, self._filters)

        return compiler.choose(compiled, lambda: None, "census", 1)

    def _passing(self, share: range) -> Iterator[np.ndarray]:
        filters, size = self._filters, _BATCH if len(share) >= COMPILE_FROM_GRAPHS else _PLAIN_BATCH
        only_shape = filters == Filters(
            filters.where - {"integral", "borderenergetic"}, matrix=filters.matrix
        )
        sieve = None if only_shape else self._sieve(share)

        def sifted(start: int) -> tuple[int, np.ndarray, np.ndarray]:
            stop = min(start + size, share.stop)
            ranks = np.arange(start + start % 2, stop, 2) if filters.connected else np.arange(start, stop)
            kept, sure = sieve.sift(ranks) if sieve else (ranks, np.full(len(ranks), only_shape))
            return start, kept, sure

        report("Searching", 0)
        for start, ranks, passes in (in_parallel if sieve else map)(sifted, share[::size]):
            report("Searching", (start - share.start) / len(share))
            for at in np.flatnonzero(~passes):
                report("Searching", (start - share.start) / len(share))
                passes[at] = bool(filters.accept(self.listing.graph(int(ranks[at]))))
            yield self._mates(ranks[passes]) if self._wants_mates else ranks[passes]

    def _fingerprinted(self, batches: Iterator[np.ndarray]) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        if sieve := self._sieve(range(len(self.listing))):
            return in_parallel(lambda ranks: (ranks, sieve.fingerprints(ranks)), batches)
        return (
            (ranks, np.array([hash(self.polynomial(rank)) for rank in ranks.tolist()], np.int64))
            for ranks in batches
        )

    @lazy
    def _mates(self) -> Callable[[np.ndarray], np.ndarray]:
        """Keeps those of some graphs that are cospectral with another cograph, whether that passes or not."""
        every = Search(self.listing.order, Filters(matrix=self._filters.matrix))
        step = 2 if self._filters.matrix.uses_distances else 1  # only even numbers have such a matrix
        table = Fingerprints(np.concatenate([prints for _, prints in every._fingerprinted(every.ranks())]))
        polynomial = lru_cache(1 << 16)(every.polynomial)

        def has_mate(place: int) -> bool:
            others = (step * table.alike(place // step)).tolist()
            return any(other != place and polynomial(other) == polynomial(place) for other in others)

        def with_mates(ranks: np.ndarray) -> np.ndarray:
            places = np.fromiter(map(self.listing.place, ranks.tolist()), np.int64)
            suspects = table.shared[places // step]
            return ranks[suspects][np.fromiter(map(has_mate, places[suspects].tolist()), bool)]

        return with_mates
