"""`cograph census`: a question put to every cograph of an order, or to every graph of a list."""

from __future__ import annotations

import json
import os
from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from itertools import count
from typing import TYPE_CHECKING, Any, NamedTuple

from cograph_gui.cli.terminal import Terminal
from cograph_gui.engine.census.criteria import Filters
from cograph_gui.engine.census.extremes import Extreme, Goal
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.numbers import counted
from cograph_gui.engine.spectra.spectrum import DEFAULT_PLACES
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.formats.notations.graph6_line import small_graph6
from cograph_gui.host.disk import read_errors, standard_input

if TYPE_CHECKING:
    from cograph_gui.engine.census.lists import Stream
    from cograph_gui.formats.streams import Line

_Found = tuple[Sequence[Any], dict[str, Any], str]
"""Some graphs, with what more is said of each of them in JSON and in text."""


class _Searched(NamedTuple):
    """A search's three answers, and how to get the JSON keys of the graphs that they name."""

    matches: Callable[[], Iterator[Sequence[Any]]]
    classes: Callable[[], Iterator[Sequence[Any]]]
    extreme: Callable[[Goal], tuple[Sequence[Any], Extreme] | None]
    described: Callable[[Sequence[Any]], Iterator[dict[str, Any]]]


def census(options: Namespace, terminal: Terminal) -> None:
    """List or count the graphs that pass, or that are extremal, or in cospectral classes."""
    filters = Filters.parse(
        options.where, options.depth, options.inertia, options.multiplicity, options.interval, options.matrix
    )
    goal = None
    if options.max is not None or options.min is not None:
        goal = Goal.parse(options.max, 1) if options.min is None else Goal.parse(options.min, -1)
    if isinstance(orders := options.orders, range):
        for order, searched in [(order, _cographs(order, filters, options.part)) for order in orders]:
            _answer(searched, {"order": order} if len(orders) > 1 else {}, goal, options, terminal)
        return
    if options.part != (1, 1):
        raise CographError(
            "--part splits the cographs of an order. Split a list where it is made: geng 10 0/4."
        )
    with ExitStack() as files:
        _answer(_listed(_opened(orders, files, terminal), filters), {}, goal, options, terminal)


def _cographs(order: int, filters: Filters, part: tuple[int, int]) -> _Searched:
    from cograph_gui.engine.census.search import Search

    search = Search(order, filters, part)

    def described(ranks: Sequence[int]) -> Iterator[dict[str, Any]]:
        for tree in map(search.listing.graph, map(int, ranks)):
            text = write_expression(tree, plain=True, names=False)
            yield {"expression": text, "graph6": small_graph6(tree.order, tree.edges())}

    def extreme(goal: Goal) -> tuple[Sequence[int], Extreme] | None:
        return (found.ranks, found) if (found := search.extreme(goal)) else None

    return _Searched(search.ranks, search.classes, extreme, described)  # type: ignore[arg-type]


def _opened(name: str, files: ExitStack, terminal: Terminal) -> Stream[Line]:
    from cograph_gui.formats.streams import of_bytes

    def complain(line: Line, error: CographError) -> None:
        terminal.fail(f"Line {line[0]}: {error}")

    if name == "-":
        return of_bytes(standard_input(), "", 0, complain, terminal.note)
    with read_errors(name):
        file = files.enter_context(open(name, "rb"))  # noqa: SIM115
    return of_bytes(file, name, os.fstat(file.fileno()).st_size, complain, terminal.note)


def _listed(stream: Stream[Line], filters: Filters) -> _Searched:
    from cograph_gui.engine.census.lists import ListSearch
    from cograph_gui.engine.graphs.bitsets import are_cographs
    from cograph_gui.engine.graphs.cotree import Cotree
    from cograph_gui.engine.graphs.graph import graph_of
    from cograph_gui.engine.graphs.recognition import subject_of
    from cograph_gui.formats.notations.graph6 import write_graph6
    from cograph_gui.formats.notations.graph6_line import is_graph6

    def described(lines: Sequence[Line]) -> Iterator[dict[str, Any]]:
        """The JSON fields of each graph in a list. A graph6 or sparse6 line is given back unchanged."""
        others: set[int] = set()
        for places, rows in stream.pack(lines) if len(lines) > 20 else ():
            others.update(place for place, yes in zip(places, are_cographs(rows), strict=True) if not yes)
        for place, (number, code) in enumerate(lines):
            text = None
            if place not in others:
                content = stream.read((number, code))
                code = code if is_graph6(code) else write_graph6(graph_of(content))
                if content.order and isinstance(tree := subject_of(content, True, ""), Cotree):
                    text = write_expression(tree, plain=True, names=False)
            yield {"expression": text, "graph6": code, "line": number}

    search = ListSearch(stream, filters)
    return _Searched(search.matches, search.classes, search.extreme, described)


def _answer(
    searched: _Searched, order: dict[str, int], goal: Goal | None, options: Namespace, terminal: Terminal
) -> None:
    found = _found(searched, goal, options, terminal)
    if options.count:
        fields, text = _totals(found, options)
        prefix = f"order {order['order']}: " if order else ""
        terminal.say(json.dumps(order | fields) if options.json else prefix + text)
        return
    for graphs, fields, remark in found:
        for keys in searched.described(graphs):
            text = f"{keys['graph6']}\t{keys['expression'] or ''}{remark}".rstrip("\t")
            terminal.say(json.dumps(keys | order | fields) if options.json else text)


def _found(
    searched: _Searched, goal: Goal | None, options: Namespace, terminal: Terminal
) -> Iterator[_Found]:
    if options.classes:
        for number, members in zip(count(*options.part), searched.classes()):  # no two parts share a number
            yield members, {"class": number}, f"\tclass {number}"
    elif goal is None:
        yield from ((graphs, {}, "") for graphs in searched.matches())
    elif extreme := searched.extreme(goal):
        graphs, (_, value, proved) = extreme
        fields = {"value": value.decimal(DEFAULT_PLACES), "exact": value.closed_form(), "proved": proved}
        if not proved:
            terminal.note("Some of these values are too close to be told apart, so the tie is unproved.")
        yield graphs, fields, f"\t{fields['value']}" + ("" if proved else "\tunproved")


def _totals(found: Iterator[_Found], options: Namespace) -> tuple[dict[str, Any], str]:
    groups = graphs = 0
    last: dict[str, Any] = {}
    for members, fields, _ in found:
        groups, graphs, last = groups + 1, graphs + len(members), fields
    if options.classes:
        text = f"{counted(graphs, 'graph')} in {counted(groups, 'class', 'classes')}"
        return {"count": graphs, "classes": groups}, text
    return {"count": graphs} | last, str(graphs)
