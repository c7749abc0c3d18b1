"""Putting a question to a census or a list of graphs, and saying in a sentence what came of it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple

from cograph_gui.engine.census.criteria import Filters
from cograph_gui.engine.census.extremes import Extreme, Goal
from cograph_gui.engine.numbers import counted, pretty
from cograph_gui.engine.spectra.spectrum import DEFAULT_PLACES
from cograph_gui.formats.text.source import Source
from cograph_gui.model.exploring.collection import Collection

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
    return _in_a_list(collection, collection.source, question, found)


def _in_a_list(collection: Collection, source: Source, question: Question, found: Found) -> str:
    from cograph_gui.engine.census.lists import ListSearch
    from cograph_gui.formats.streams import Line, of_source

    left_out: set[Line] = set()
    by_index = replace(source, lines=[(index, text) for index, (_, text) in enumerate(source.lines)])
    search = ListSearch(of_source(by_index, lambda line, _: left_out.add(line)), question.filters)

    def indices(lines: list[Line]) -> list[int]:
        return [index for index, _ in lines]

    if (goal := question.goal) is not None:
        best = search.extreme(goal)
        said = _extremal(best[1]._replace(ranks=indices(best[0])) if best else None, goal, found)
    elif question.classes:
        said = _in_classes(map(indices, search.classes()), found)
    else:
        said = _matching(map(indices, search.matches()), collection, found)
    return said + f" {len(left_out):,} could not be read or decided, and are left out." * bool(left_out)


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
