"""Searching any stream of graphs, as `search.py` does the cographs of an order. Every answer is exact.

Small graphs are screened in batches, in parallel. Memory stays flat, unless cospectral graphs are sought.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Generic, NamedTuple, TypeVar, cast

import numpy as np

from cograph_gui.engine.census.batch import Batch
from cograph_gui.engine.census.cospectral import Fingerprints, Polynomial, polynomial_of, split, unlike
from cograph_gui.engine.census.criteria import Filters
from cograph_gui.engine.census.extremes import Extreme, Goal, extreme_of
from cograph_gui.engine.census.screening import bounds, screened
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.engine.graph_matrix.of_edges import SparseMatrix
from cograph_gui.engine.graphs.bitsets import rows_of
from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.graphs.graph import Graph, graph_of
from cograph_gui.engine.graphs.recognition import subject_of
from cograph_gui.engine.limits import MAX_BITSET_ORDER
from cograph_gui.engine.numbers import to_float
from cograph_gui.engine.processors import in_parallel
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.root_sums import RootSum
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.engine.spectra.whole_matrix import Dense

T = TypeVar("T")
U = TypeVar("U")
Packed = tuple[Sequence[int], np.ndarray]
"""The places of some graphs of one order, and their rows as bitsets."""

_ENTRIES = 1 << 18
"""So many matrix entries are screened at once."""


@dataclass(frozen=True)
class Stream(Generic[T]):
    """A source of graphs, read once, in `chunks`.

    An item may be anything, such as a line, that `read` takes.
    """

    chunks: Iterable[Sequence[T]]
    read: Callable[[T], Forest | Graph]
    """Turns an item into its graph, or raises `CographError`."""
    complain: Callable[[T, CographError], object]
    """Called for each graph that cannot be read or decided. The search goes on with the others."""
    pack: Callable[[Sequence[T]], Iterable[Packed]] = lambda _: ()
    """A quick way to read many of a chunk's graphs at once."""


class _Row(NamedTuple):
    """What screening found for some graphs of a chunk: each may pass, and has some `numbers`."""

    places: np.ndarray
    sure: np.ndarray
    numbers: np.ndarray


class ListSearch(Generic[T]):
    """The graphs of a stream that pass some filters, in the stream's order."""

    def __init__(self, stream: Stream[T], filters: Filters) -> None:
        self._stream, self._filters = stream, filters

    def matches(self) -> Iterator[list[T]]:
        """The graphs that pass, a few at a time."""
        return (items for items, _ in self._passing(_nothing, lambda _: ()))

    def classes(self) -> Iterator[list[T]]:
        """The graphs that pass, in classes of two or more that are cospectral and not all isomorphic."""
        filters = replace(self._filters, where=self._filters.where - {"cospectral"})
        items, classes = ListSearch(self._stream, filters)._classes()
        return ([items[place] for place in members] for members in classes)

    def extreme(self, goal: Goal) -> tuple[list[T], Extreme] | None:
        """Of the graphs that pass, all that attain the goal, and its value. None if none has the quantity."""
        floor, kept = -math.inf, list[tuple[T, float, float]]()

        def value(item: T, low: float, high: float) -> RootSum | None:
            if low == high:
                return RootSum.of((), int(goal.side * low))
            return self._tried(item, lambda: goal.value(self._solver(item)))

        def alone(item: T) -> tuple[float, ...]:
            if (found := goal.value(self._solver(item))) is None:
                return -math.inf, -math.inf
            return tuple(sorted(goal.side * end for end in _floats(found)))

        for items, numbers in self._passing(lambda batch: np.column_stack(bounds(batch, goal)), alone):
            lows, highs = numbers.T
            before, floor, top = floor, max(floor, lows.max()), int(highs.argmax())
            if highs[top] > floor + 1e-6 and (found := value(items[top], lows[top], highs[top])):
                floor = max(floor, min(goal.side * end for end in _floats(found)))  # a loose bound, tightened
            if floor > before:
                kept = [each for each in kept if each[2] >= floor]
            alive = np.flatnonzero((highs >= floor) & (highs > -math.inf)).tolist()
            kept += [(items[at], lows[at], highs[at]) for at in alive]
        extreme = extreme_of(range(len(kept)), lambda at: value(*kept[at]), goal)
        return None if extreme is None else ([kept[at][0] for at in extreme.ranks], extreme)

    def _solver(self, item: T) -> Solver:
        return Solver(subject_of(self._stream.read(item), True, ""), self._filters.matrix)

    def _polynomial(self, item: T) -> Polynomial:
        if (content := self._stream.read(item)).order > MAX_BITSET_ORDER:
            return polynomial_of(self._solver(item))
        whole = Dense(cast(SparseMatrix, matrix_of(graph_of(content), self._filters.matrix)))
        return tuple(map(int, whole.polynomial().coeffs()))

    def _tried(self, item: T, work: Callable[[], U]) -> U | None:
        try:
            return work()
        except CographError as error:
            self._stream.complain(item, error)
            return None

    def _classes(self) -> tuple[list[T], list[list[int]]]:
        """Every graph that passes, and the classes by their places among those."""
        items, prints = list[T](), [np.empty(0, np.int64)]
        for found, numbers in self._passing(
            lambda b: b.fingerprints()[:, None], lambda item: (hash(self._polynomial(item)),)
        ):
            items += found
            prints.append(numbers[:, 0])
        classes = [
            members
            for group in Fingerprints(np.concatenate(prints)).groups()
            for members in split(group.tolist(), lambda place: self._polynomial(items[place]))
            if unlike(graph_of(self._stream.read(items[place])) for place in members)
        ]
        return items, sorted(classes)

    def _passing(
        self, measure: Callable[[Batch], np.ndarray], alone: Callable[[T], tuple[float, ...]]
    ) -> Iterator[tuple[list[T], np.ndarray]]:
        """The graphs that pass, with numbers from `measure` for small ones and from `alone` for others."""
        stream, filters = self._stream, self._filters
        if "cospectral" in filters.where:  # a mate may be anywhere in the list, and need not pass
            items, classes = ListSearch(stream, Filters(matrix=filters.matrix))._classes()
            mated = [items[place] for place in sorted(place for members in classes for place in members)]
            stream = replace(
                stream, chunks=(mated[start : start + 4096] for start in range(0, len(mated), 4096))
            )
        for chunk, rows, others in in_parallel(partial(_screened, stream, filters, measure), stream.chunks):
            found = [
                (place, sure, numbers)
                for row in rows
                for place, sure, numbers in zip(
                    row.places.tolist(), row.sure.tolist(), row.numbers.tolist(), strict=True
                )
            ]
            passed = []
            for place, sure, numbers in sorted(found + [(place, False, None) for place in others]):
                item = chunk[place]
                if not (sure or self._tried(item, partial(self._accepts, item))):
                    continue
                if (
                    numbers := self._tried(item, partial(alone, item)) if numbers is None else numbers
                ) is not None:
                    passed.append((item, numbers))
            if passed:
                yield [item for item, _ in passed], np.array([numbers for _, numbers in passed])

    def _accepts(self, item: T) -> bool:
        report("Checking exactly", 0)
        if (verdict := self._filters.accept(subject_of(self._stream.read(item), True, ""))) is None:
            raise CographError("whether this graph passes could not be proved either way, so it is left out.")
        return verdict


def _nothing(batch: Batch) -> np.ndarray:
    return np.empty((len(batch), 0))


def _floats(value: RootSum) -> tuple[float, float]:
    low, high = value.enclosure(64)
    return math.nextafter(to_float(low), -math.inf), math.nextafter(to_float(high), math.inf)


def _screened(
    stream: Stream[T], filters: Filters, measure: Callable[[Batch], np.ndarray], chunk: Sequence[T]
) -> tuple[Sequence[T], list[_Row], list[int]]:
    """Screen the small graphs of a chunk in batches.

    Returns the chunk, the small graphs that may pass, and the indices of the graphs that are too large for a
    batch or cannot be read.
    """
    groups, waiting, others = list(stream.pack(chunk)), np.ones(len(chunk), bool), []
    for places, _ in groups:
        waiting[places] = False
    by_order: defaultdict[int, dict[int, np.ndarray]] = defaultdict(dict)
    for place in np.flatnonzero(waiting).tolist():
        try:
            content = stream.read(chunk[place])
        except CographError:
            content = None
        if content is not None and 0 < content.order <= MAX_BITSET_ORDER:
            by_order[content.order][place] = rows_of(graph_of(content))
        else:
            others.append(place)
    groups += [(list(own), np.column_stack(list(own.values()))) for own in by_order.values()]
    found = []
    for places, rows in groups:
        for start in range(0, len(places), step := _ENTRIES // len(rows) ** 2):
            kept, sure, batch = screened(rows[:, start : start + step], filters)
            if len(kept):
                found.append(_Row(np.asarray(places[start : start + step])[kept], sure, measure(batch)))
    return chunk, found, others
