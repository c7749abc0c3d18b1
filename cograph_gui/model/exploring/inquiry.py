"""Putting a question to a census or a list of graphs, and saying in a sentence what came of it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from cograph_gui.engine.census.criteria import Filters
from cograph_gui.engine.census.extremes import Extreme, Goal, extreme_of
from cograph_gui.engine.diagonalize.theorems import canonical_form
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.numbers import counted, pretty
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.engine.spectra.spectrum import DEFAULT_PLACES
from cograph_gui.model.exploring.collection import Collection, reporting

if TYPE_CHECKING:
    from cograph_gui.engine.census.cospectral import Polynomial

Found = Callable[[list[int]], object]


class Question(NamedTuple):
    """Which graphs pass the filters; or which of those attain a `goal`; or their cospectral `classes`."""

    filters: Filters
    goal: Goal | None = None
    classes: bool = False


def inquire(collection: Collection, question: Question, found: Found) -> str:
    """Pass on the graphs' indices as they are found, and return a sentence that sums them up.

    In a search for classes, each call to `found` is one class.
    """
    from cograph_gui.engine.census.search import Search

    filters, goal, _ = question
    if collection.source is None:
        census = Search(collection.listing.order, filters)
        if goal is not None:
            return _extremal(census.extreme(goal), goal, found)
        if question.classes:
            return _in_classes(census.classes(), found)
        return _matching((batch.tolist() for batch in census.ranks()), collection, found)
    listed = _ListSearch(collection, filters)
    if goal is not None:
        said = _extremal(extreme_of(listed.indices(), listed.solver, goal), goal, found)
    elif question.classes:
        said = _in_classes(listed.classes(), found)
    else:
        said = _matching(([index] for index in listed.indices()), collection, found)
    left_out = f" For {listed.undecided:,} more it is unproved, and they are left out."
    return said + left_out if listed.undecided else said


def _matching(batches: Iterable[list[int]], collection: Collection, found: Found) -> str:
    total = 0
    for batch in batches:
        found(batch)
        total += len(batch)
    return f"{total:,} of {len(collection):,} match, each checked exactly."


def _in_classes(classes: Iterable[list[int]], found: Found) -> str:
    number = total = 0
    for members in classes:
        found(members)
        number, total = number + 1, total + len(members)
    graphs, kinds = counted(total, "graph"), counted(number, "class", "classes")
    return f"{graphs} in {kinds} of equal spectra, each checked exactly."


def _extremal(extreme: Extreme | None, goal: Goal, found: Found) -> str:
    if extreme is None:
        return f"No graph that matches has a {goal.label}."
    found(extreme.ranks)
    digits, form = extreme.value.decimal(DEFAULT_PLACES), extreme.value.closed_form()
    value = pretty(digits if form == digits else f"{form} ≈ {digits}" if form else f"≈ {digits}")
    graphs = counted(len(extreme.ranks), "graph")
    if not extreme.proved:
        return f"The {goal.label} is {value}. {graphs} come too close to be told apart: the tie is unproved."
    return f"The {goal.label} is {value}, attained by exactly {graphs}."


class _ListSearch:
    """The graphs of a list that pass. Bad lines are skipped, and graphs that are `undecided` are counted."""

    def __init__(self, collection: Collection, filters: Filters) -> None:
        self._collection, self._filters, self.undecided = collection, filters, 0

    def solver(self, index: int) -> Solver:
        return Solver(self._collection.graph(index).settled().subject, self._filters.matrix)

    def indices(self) -> Iterator[int]:
        mates = self._with_mates() if "cospectral" in self._filters.where else None
        for index in reporting(range(len(self._collection)), "Filtering"):
            if mates is None or index in mates:
                try:
                    snapshot = self._collection.graph(index)
                except CographError:
                    continue
                try:
                    verdict = self._filters.accept(snapshot.settled().subject)
                except CographError:
                    verdict = None
                self.undecided += verdict is None
                if verdict:
                    yield index

    def classes(self) -> list[list[int]]:
        from cograph_gui.engine.census.cospectral import split

        classes = split(self.indices(), self._polynomial)
        return [members for members in classes if len(members) > 1 or "cospectral" in self._filters.where]

    def _polynomial(self, index: int) -> Polynomial:
        from cograph_gui.engine.census.cospectral import polynomial_of

        return polynomial_of(self.solver(index))

    def _with_mates(self) -> set[int]:
        """The graphs that are cospectral with a cograph of the list that is not isomorphic to them."""
        shapes: dict[tuple[int, ...], int] = {}
        keys: dict[int, tuple[Polynomial, int | None]] = {}
        for index in reporting(range(len(self._collection)), "Comparing spectra"):
            try:
                snapshot = self._collection.graph(index).settled()
                shape = canonical_form(snapshot.cotree(), shapes) if snapshot.has_tree else None
                keys[index] = self._polynomial(index), shape
            except CographError:
                continue
        cographs = Counter(polynomial for polynomial, shape in set(keys.values()) if shape is not None)
        return {
            index for index, (polynomial, shape) in keys.items() if cographs[polynomial] > (shape is not None)
        }
