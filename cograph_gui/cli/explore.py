"""The commands that ask about many graphs at once: `census` and `family`."""

from __future__ import annotations

import json
from argparse import Namespace
from collections.abc import Iterator
from itertools import count
from typing import TYPE_CHECKING, Any

from cograph_gui.cli.terminal import Terminal
from cograph_gui.engine.census.criteria import Filters
from cograph_gui.engine.census.extremes import Goal
from cograph_gui.engine.numbers import counted
from cograph_gui.engine.spectra.spectrum import DEFAULT_PLACES
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.formats.notations.graph6_line import small_graph6

if TYPE_CHECKING:
    from cograph_gui.engine.census.search import Search

_Found = tuple[list[int], dict[str, Any], str]
"""Some graphs, with what more is said of each of them in JSON and in text."""


def census(options: Namespace, terminal: Terminal) -> None:
    """List or count the graphs of each order that pass, or that are extremal, or in cospectral classes."""
    from cograph_gui.engine.census.search import Search

    filters = Filters.parse(
        options.where, options.depth, options.inertia, options.multiplicity, options.interval, options.matrix
    )
    goal = None
    if options.max is not None or options.min is not None:
        goal = Goal.parse(options.max, 1) if options.min is None else Goal.parse(options.min, -1)
    for search in [Search(order, filters, options.part) for order in options.orders]:
        order = {"order": search.listing.order} if len(options.orders) > 1 else {}
        found = _found(search, goal, options, terminal)
        if options.count:
            fields, text = _totals(search, found, goal, options)
            prefix = f"order {search.listing.order}: " if order else ""
            terminal.say(json.dumps(order | fields) if options.json else prefix + text)
            continue
        for ranks, fields, remark in found:
            for tree in map(search.listing.graph, ranks):
                text = write_expression(tree, plain=True, names=False)
                code = small_graph6(tree.order, tree.edges())
                line = {"expression": text, "graph6": code} | order | fields
                terminal.say(json.dumps(line) if options.json else f"{code}\t{text}{remark}")


def _found(search: Search, goal: Goal | None, options: Namespace, terminal: Terminal) -> Iterator[_Found]:
    if options.classes:
        for number, members in zip(count(*options.part), search.classes()):  # no two parts share a number
            yield members, {"class": number}, f"\tclass {number}"
    elif goal is None:
        yield from ((batch.tolist(), {}, "") for batch in search.ranks())
    elif extreme := search.extreme(goal):
        ranks, value, proved = extreme
        fields = {"value": value.decimal(DEFAULT_PLACES), "exact": value.closed_form(), "proved": proved}
        if not proved:
            terminal.note("Some of these values are too close to be told apart, so the tie is unproved.")
        yield ranks, fields, f"\t{fields['value']}" + ("" if proved else "\tunproved")


def _totals(
    search: Search, found: Iterator[_Found], goal: Goal | None, options: Namespace
) -> tuple[dict[str, Any], str]:
    if goal is None and not options.classes:
        total = sum(map(len, search.ranks()))
        return {"count": total}, str(total)
    groups = graphs = 0
    last: dict[str, Any] = {}
    for ranks, fields, _ in found:
        groups, graphs, last = groups + 1, graphs + len(ranks), fields
    if options.classes:
        text = f"{counted(graphs, 'graph')} in {counted(groups, 'class', 'classes')}"
        return {"count": graphs, "classes": groups}, text
    return {"count": graphs} | last, str(graphs)


def family(options: Namespace, terminal: Terminal) -> None:
    """State a family's theorem."""
    from cograph_gui.engine.parametric.theorem import prove
    from cograph_gui.engine.parametric.writing import formulas
    from cograph_gui.formats.notations.template import read_pattern
    from cograph_gui.teaching import proposition

    theorem = prove(read_pattern(options.template, options.start), options.start)
    if options.latex:
        terminal.say(proposition.latex(theorem), end="")
    elif options.json:
        terminal.say(json.dumps(formulas(theorem)))
        for caveat in proposition.caveats(theorem):
            terminal.note(caveat)
    else:
        terminal.say("\n".join(proposition.statement(theorem)))
