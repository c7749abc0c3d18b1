"""Numbered vertices under a first line that gives the order, or the order and the size.

What follows is pairs, as in programming courses and nauty's `showg -e`, or a line of neighbours for each
vertex, as METIS has it.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator
from itertools import chain, islice

import numpy as np

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.limits import check_edges
from cograph_gui.engine.numbers import counted
from cograph_gui.formats.tables.rows import COMMENTS, Row, delimiter_of, rows_of
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.decoding import error_on, numbered_lines
from cograph_gui.formats.text.spelling import pieces_of_notation
from cograph_gui.formats.text.verdict import Foreign, Verdict

_WHOLE = re.compile("[0-9]{1,11}")


def read(text: str, verdict: Verdict) -> Snapshot:
    """The vertices count from 0 if a 0 occurs, and else from 1."""
    rows = rows_of(text, delimiter_of(text))
    first, sizes = next(rows, (1, []))
    sample = list(islice(rows, 200))
    if len(sizes) == 1 and sample and len(sample[0][1]) == 1:  # the size has a line of its own
        sizes += sample.pop(0)[1]
    if not 1 <= len(sizes) <= 2 or not all(map(_WHOLE.fullmatch, sizes)):
        raise Foreign(f"Line {first}: expected the number of vertices, and perhaps that of the edges.")
    order, size = int(sizes[0]), int(sizes[1]) if len(sizes) > 1 else None
    if sample and not any(_WHOLE.fullmatch(cell) for cell in sample[0][1]):
        snapshot = _named(chain(sample, rows), order, size)
        verdict.confirm()
        return snapshot
    if not sample or not all(_WHOLE.fullmatch(cell) and int(cell) <= order for cell in sample[0][1][:2]):
        verdict.veto(Foreign("The first line is not the number of vertices."))
    widths = {len(cells) for _, cells in sample}
    if size is not None and (widths != {2} or size == order) and (metis := _metis(text, first, order, size)):
        verdict.confirm()
        return metis
    builder = GraphBuilder()
    most = size if verdict.guessing and size is not None and size <= order + 1 else None
    tails, heads, weights = _pairs(chain(sample, rows), order, widths == {3}, most)
    start = int(not (tails == 0).any() and not (heads == 0).any())
    if not start and order in (tails.max(), heads.max()):
        raise error_on(first, f"there are {order:,} vertices, but the edges use both 0 and {order}.")
    if size is not None and size != len(tails):
        # As an edge, the first line would be far out of step with the others. Offer both readings.
        if most is not None or len(tails) < 3 or max(tails.max(), heads.max()) < order - 1:
            verdict.veto(Foreign("The first line is not the number of vertices and of edges."))
        builder.notes.append(
            f"The first line promises {counted(size, 'edge')}, and there are {len(tails):,}."
        )
    could_be_an_edge = size is not None and _is_new_edge(order, size, tails, heads)
    against_the_grain = len(tails) > 2 and (tails < heads).all()
    if could_be_an_edge and verdict.guessing:
        builder.notes.append(
            f"Line {first} was taken for the numbers of vertices and edges, not for an edge."
        )
    builder.number_vertices(order, start)
    builder.arcs(tails - start, heads - start, False)
    builder.weigh(weights)
    snapshot = builder.finish()
    if not builder.tidy:
        verdict.loosen()
    elif size is None:
        if order <= 2 * len(tails) + 2:  # a far larger number may as well be an isolated vertex
            verdict.confirm()
    elif size == len(tails) and (against_the_grain or not could_be_an_edge):
        verdict.confirm()
    return snapshot


def _is_new_edge(order: int, size: int, tails: np.ndarray, heads: np.ndarray) -> bool:
    """Whether the first line would be a new edge among these vertices."""
    repeated = ((tails == order) & (heads == size) | (tails == size) & (heads == order)).any()
    return size < order and not repeated


def _named(rows: Iterator[Row], order: int, size: int | None) -> Snapshot:
    """Pairs of names, which must be just as many as the first line says."""
    builder, misfit = GraphBuilder(), Foreign("The first line is not the number of vertices.")
    for _, cells in rows:
        if len(cells) != 2 or len(builder.index) > order or any(map(_WHOLE.fullmatch, cells)):
            raise misfit
        builder.edge(builder.vertex(cells[0]), builder.vertex(cells[1]))
    if (
        len(builder.index) != order
        or size not in (None, len(builder.tails))
        or pieces_of_notation(builder.index)
    ):
        raise misfit
    return builder.finish()


def _pairs(
    rows: Iterator[Row], order: int, weighted: bool, most: int | None
) -> tuple[np.ndarray, np.ndarray, list[str]]:
    ends, weights = array("q"), list[str]()
    for number, cells in rows:
        if weighted:
            weights += [cells.pop()] if len(cells) == 3 else [""] * (len(cells) // 2)
        if len(cells) % 2:
            raise error_on(number, f"expected pairs of vertices, but this line has {len(cells)} entries.")
        for cell in cells:
            if not _WHOLE.fullmatch(cell) or int(cell) > order:
                raise error_on(
                    number, f"{excerpt(cell)} is not one of the {counted(order, 'vertex', 'vertices')}."
                )
            ends.append(int(cell))
        if most is not None and len(ends) > 2 * most:
            raise Foreign("The first line is not the number of vertices and of edges.")
        check_edges(len(ends) // 2)
    both = np.asarray(ends, np.int64)
    return both[::2], both[1::2], weights


def _metis(text: str, first: int, order: int, size: int) -> Snapshot | None:
    """The graph, if line i after the first lists the neighbours of i, and every count agrees."""
    if text.count("\n") + 1 < order:
        return None
    builder, comments = GraphBuilder(mutual=True), 0
    builder.number_vertices(order)
    for number, line in numbered_lines(text):
        if number <= first:
            continue
        if line.lstrip().startswith(COMMENTS):
            comments += 1
            continue
        try:
            tail = builder.by_number(str(number - first - comments))
            for cell in line.split():
                builder.edge(tail, builder.by_number(cell), True)
        except CographError:
            return None
    if len(builder.tails) != 2 * size:
        return None
    snapshot = builder.finish()
    return None if snapshot.notes else snapshot
