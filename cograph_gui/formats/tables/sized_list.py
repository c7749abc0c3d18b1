"""Numbered vertices under a first line that gives the order, or the order and the size.

What follows is pairs, as in programming courses and nauty's `showg -e`, or a line of neighbours for each
vertex, as METIS has it.
"""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Iterable, Iterator
from itertools import chain, islice, takewhile

import numpy as np

from cograph_gui.engine.errors import excerpt
from cograph_gui.engine.limits import check_edges, check_vertices
from cograph_gui.engine.numbers import counted
from cograph_gui.formats.tables.neighbour_lists import LISTS, agree, collect, lists_in, numbers_from
from cograph_gui.formats.tables.rows import COMMENTS, TITLE_ROWS, Row, Table, is_end_mark, left_out_notes
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.decoding import error_on, numbered_lines
from cograph_gui.formats.text.guess import Guess
from cograph_gui.formats.text.headings import names_ends
from cograph_gui.formats.text.spelling import pieces_of_notation
from cograph_gui.formats.text.verdict import Foreign, Verdict

_WHOLE = re.compile("[0-9]{1,11}").fullmatch
_NONE = "The first line is not the number of vertices and of edges."


def _sizes(rows: Iterable[Row], paired: bool = True) -> tuple[int, int, int | None, Iterator[Row]]:
    """The line of the sizes, the order, the size if it is given, and the other rows."""
    (line, sizes), *more = list(islice(rows := iter(rows), 2)) or [(1, [])]
    if paired and len(sizes) == 1 and more and len(more[0][1]) == 1:  # the size has a line of its own
        sizes = sizes + more.pop()[1]
    if not paired and sizes[2:] in (["1"], ["001"]):  # METIS's mark for weights
        sizes = sizes[:2]
    if not 1 <= len(sizes) <= 2 or not all(map(_WHOLE, sizes)):
        raise Foreign(f"Line {line}: expected the number of vertices, and perhaps that of the edges.")
    return line, int(sizes[0]), int(sizes[1]) if len(sizes) > 1 else None, chain(more, rows)


def read(table: Table, guess: Guess) -> GraphBuilder:
    """Read a graph under a line of sizes.

    The vertices count from 0 if a 0 occurs, and else from 1. They may have names instead, if there are as
    many names as the first line says.
    """
    (_, rows, left_out), listed = table.parts(guess), "neighbours" in guess.columns
    line, order, size, rows = _sizes(rows, not listed)
    builder, ends, weights = GraphBuilder(listed, listed, zero_is_gap=True), list[str](), list[str]()
    builder.notes += left_out_notes(left_out)
    check_vertices(order)
    if listed:  # an empty line is a vertex with no neighbours, and a comment is none
        remarks = [
            n for n, text in numbered_lines(table.text) if n > line and text.lstrip().startswith(COMMENTS)
        ]
        builder.vertices(
            [str(v + start) for start in [numbers_from(table, guess.columns)] for v in range(order)]
        )
        rows = ((number - bisect(remarks, number), cells) for number, cells in rows)
        collect(lists_in(rows, guess.columns, line + 1, numbers_from(table, guess.columns)), builder)
        builder.declared.clear()
        rows = iter(())
    named = None
    for number, cells in rows:
        if "weight" in guess.columns:
            cells, weight = cells[:2], cells[2:3] or [""]
            weights += weight
        if len(cells) % 2 or (named and len(cells) > 2):
            raise error_on(number, f"expected pairs of vertices, but this line has {len(cells)} entries.")
        named = not _WHOLE(cells[0]) if named is None else named
        for cell in cells:
            if (not cell or _WHOLE(cell)) if named else (not _WHOLE(cell) or int(cell) > order):
                raise error_on(
                    number, f"{excerpt(cell)} is not one of the {counted(order, 'vertex', 'vertices')}."
                )
        ends += cells
        check_edges(len(ends) // 2)
    both = np.array(list(map(builder.vertex if named else int, ends)), np.int64)
    if (named or listed) and len(builder.index) != order:
        raise error_on(line, f"this gives {order:,} vertices, and the edges use {len(builder.index):,}.")
    if not (named or listed):
        builder.number_vertices(order, start := int(0 not in both))
        if not start and order in both:
            raise error_on(line, f"there are {order:,} vertices, but the edges use both 0 and {order}.")
        both -= start
    builder.arcs(both[::2], both[1::2], False)
    builder.weigh(weights)
    if size is not None and size != (found := len(builder.tails) // (1 + listed)):
        builder.notes.append(f"The first line promises {counted(size, 'edge')}, and there are {found:,}.")
    return builder


def guesses(table: Table, verdict: Verdict) -> Iterator[Guess]:
    """The sizes may come after titles or the number of graphs, and an end mark may follow the edges."""
    sample = table.sample()
    prose = takewhile(lambda row: not (_WHOLE(row[1][0]) or names_ends(row[1])), sample[:TITLE_ROWS])
    skip = len(list(prose))
    if _cases([cells for _, cells in sample[skip:]]) > 1:
        verdict.claim()
        raise error_on(sample[skip][0], "this gives the number of graphs that follow, and one can be read.")
    skip += len(sample) > skip + 2 and sample[skip][1] == ["1"] and _WHOLE(sample[skip + 1][1][0]) is not None
    line, order, size, rows = _sizes(sample[skip:], paired=False)
    body = list(rows)
    widths = {len(cells) for _, cells in body}
    if (widths != {2} or size == order) and table.text.count("\n") + 1 >= order:
        for columns in LISTS:
            if "%" in table.text or agree(body, columns, line + 1, numbers_from(table, columns)):
                yield Guess("sized", table.delimiter, skip, columns=columns)
    line, order, size, rows = _sizes(sample[skip:])
    edges = [cells for _, cells in rows]
    asks = size == len(edges) - 1 and {len(cells) for cells in edges[:-1]} == {3} != {
        len(table.last)
    }  # a query
    footer = int(
        len(body) > 1 and (asks or is_end_mark(table.last) or (size is not None and len(table.last) == 1))
    )
    edges = edges[: -footer or None]
    if not edges or not order or any(_WHOLE(cell) and int(cell) > order for cell in edges[0][:2]):
        verdict.veto(Foreign(_NONE))
    if size is not None and size <= order + 1 and table.text.count("\n") > size + 2:
        rows = table.parts(Guess("sized", skip=skip, footer=footer))[1]
        if next(islice(rows, size + 2, None), None):  # spares reading all of a long list of edges
            verdict.veto(Foreign(_NONE))
    columns = ("source", "target", "weight")[: 2 + ({len(cells) for cells in edges} == {3})]
    yield Guess("sized", table.delimiter, skip, columns=columns, footer=footer)


def _cases(rows: list[list[str]]) -> int:
    """How many graphs there are, if the first row counts them and each has its sizes and then its edges."""
    at, count = 1, 0
    while at < len(rows) and len(rows[at]) == 2 and all(map(_WHOLE, rows[at])):
        at, count = at + 1 + int(rows[at][1]), count + 1
    return count if at == len(rows) and rows[0] == [str(count)] else 0


def judge(table: Table, guess: Guess, builder: GraphBuilder, verdict: Verdict) -> None:
    """Record how well the first line fits as the numbers of vertices and edges.

    It fits if those numbers are right. If the line could also be an ordinary edge, both readings are
    offered.
    """
    listed = "neighbours" in guess.columns
    line, order, size, _ = _sizes(table.sample()[guess.skip :], not listed)
    count = len(builder.tails) // (1 + listed)
    if builder.numbered is None:
        lopsided = listed and not (builder.symmetric and builder.tidy)
        if lopsided or size not in (None, count) or pieces_of_notation(builder.index):
            raise Foreign(_NONE)
        return verdict.confirm()
    tails, heads = (
        np.asarray(ends) + builder.numbered.numbers.start for ends in (builder.tails, builder.heads)
    )
    highest = max(tails.max(initial=0), heads.max(initial=0))
    # With a wrong size, both readings are offered if the first line would be far out of step as an edge.
    if size not in (None, count) and (size <= order + 1 or count < 3 or highest < order - 1 or guess.footer):
        verdict.veto(Foreign(_NONE))
    repeated = ((tails == order) & (heads == size) | (tails == size) & (heads == order)).any()
    could_be_an_edge = size is not None and size < order and not (repeated or guess.skip)
    could_be_an_edge &= not (size == count > 1 and "weight" in guess.columns)  # it alone would have no weight
    if could_be_an_edge and verdict.guessing:
        builder.notes.append(f"Line {line} was taken for the numbers of vertices and edges, not for an edge.")
    sized = size == count > order > 1  # so the first line is no edge, whatever the others are
    if (not builder.tidy or "0" in builder.written) and not sized:
        verdict.loosen()
    elif size is None:  # a far larger number may as well be an isolated vertex, and this one a count of edges
        if order <= 2 * count + 2 and (order != count or len(np.union1d(tails, heads)) == order):
            verdict.confirm()
    elif size == count and (not could_be_an_edge or (count > 2 and (tails < heads).all())):
        verdict.confirm()
    return None
