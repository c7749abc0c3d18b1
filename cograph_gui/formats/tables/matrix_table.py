"""Adjacency matrices as plain text, CSV or TSV, with or without names: read strictly, and written."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, pairwise
from statistics import mode

import numpy as np

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, LimitError, excerpt
from cograph_gui.engine.graphs.graph import graph_of
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.limits import MAX_FILE_BYTES
from cograph_gui.formats.tables.cells import table_lines
from cograph_gui.formats.tables.rows import Row, Table, left_out_notes
from cograph_gui.formats.text.builder import INCIDENCE, GraphBuilder
from cograph_gui.formats.text.console import factor_refusal
from cograph_gui.formats.text.decoding import error_on
from cograph_gui.formats.text.guess import Guess
from cograph_gui.formats.text.weights import weight_texts

DECLARATION = "# adjacency matrix"


def read(table: Table, guess: Guess) -> GraphBuilder:
    """The graph whose edges are the non-zero entries. A cell may be empty only between visible delimiters."""
    (line, head), rows, left_out = table.parts(guess)
    body, start = list(rows), guess.columns.index("entries")
    order, after, named = len(body), len(guess.columns) - start - 1, "name" in guess.columns
    may_stop_short = (guess.delimiter or table.delimiter) not in ("space", "none")
    if not body or any(not order * (not may_stop_short) <= len(c) - start <= order + after for _, c in body):
        raise not_square([(number, cells[start : len(cells) - after]) for number, cells in body])
    builder = GraphBuilder(mutual=True)
    builder.number_vertices(order)
    builder.notes += left_out_notes(left_out, order)
    builder.refusal = factor_refusal(
        " ".join(cell for _, cells in left_out for cell in cells if not cell.isdigit())
    )
    names = [cells[start - 1] for _, cells in body] if named else []
    no_corner = named and len(head) < start + order + after and any(head[start - 1 : start])  # as R prints it
    columns = head[start - no_corner :][:order] if guess.header else names
    if guess.header and not (len(columns) == order and all(columns) and len(head) <= start + order + after):
        raise error_on(line, f"the matrix has {order} rows, so its header needs {order} names.")
    if len(by_case := {name.casefold(): name for name in names}) == order:
        columns = [by_case.get(name.casefold(), name) for name in columns]
    place = {name: vertex for vertex, name in enumerate(columns)}
    if (shuffled := names != columns and sorted(names) == sorted(columns)) and len(place) < order:
        raise error_on(body[0][0], "the rows are in another order than the columns, and names repeat.")
    for vertex, name in enumerate(columns):
        builder.label(vertex, name)
    for row, (number, cells) in enumerate(body):
        try:
            builder.matrix_row(place[names[row]] if shuffled else row, cells[start:], range(order))
        except CographError as error:
            raise error_on(number, str(error)) from None
    above = (any(cells[start + row + 1 : start + order]) for row, (_, cells) in enumerate(body))
    below = (any(cells[start : start + row]) for row, (_, cells) in enumerate(body))
    if named and guess.header and order > 2 and not shuffled and builder.tails and any(above) != any(below):
        builder.one_sided = True
        builder.notes.append("One half of the matrix is empty, and was taken to mirror the other.")
    if after:
        heading = excerpt(head[-1]) if len(head) > start + order - no_corner else "after the matrix"
        builder.notes.append(f"The column {heading} was taken for totals or remarks, and left out.")
    return builder


def not_square(body: list[Row]) -> CographError:
    """What is wrong with the shape of these rows of entries."""
    if not body:
        return error_on(1, "the matrix has no rows.")
    steps = {len(below) - len(above) for (_, above), (_, below) in pairwise(body)}
    if len(body) > 2 and steps in ({1}, {-1}):
        return error_on(body[0][0], "this is one triangle of a matrix. Write both halves.")
    width = mode(len(cells) for _, cells in body)
    usual = next(number for number, cells in body if len(cells) == width)
    for number, cells in body:
        if len(cells) != width:
            return error_on(
                number, f"this row of the matrix has {len(cells)} entries, and line {usual} has {width}."
            )
    if width == len(body):
        return error_on(
            body[0][0], "it is not clear which rows and columns are the matrix, and which are names."
        )
    marks = np.array([[cell not in ("", "0") for cell in cells] for _, cells in body])
    doubt = (
        f" In fact {INCIDENCE}" if width > 3 and any((marks.sum(axis) == 2).all() for axis in (0, 1)) else ""
    )
    return error_on(body[-1][0], f"an adjacency matrix is square, but this is {len(body)} by {width}.{doubt}")


def matrix_rows(snapshot: Snapshot) -> Iterator[list[str]]:
    if 2 * snapshot.content.order**2 > MAX_FILE_BYTES:
        raise LimitError(f"The matrix of this many vertices would pass {MAX_FILE_BYTES >> 20} MiB.")
    graph = graph_of(snapshot.content)
    if not isinstance(graph, WeightedGraph):
        return (list(map("01".__getitem__, row.tolist())) for row in graph.adjacency())
    places, (tails, heads), texts = np.diag(graph.loops), graph.ends, weight_texts(graph)
    places[tails, heads] = places[heads, tails] = graph.weights
    return ([texts[place] for place in row.tolist()] for row in places)


def write(snapshot: Snapshot) -> Iterator[str]:
    names = snapshot.content.names
    if not names:
        raise CographError("A graph with no vertices has no matrix.")
    rows = ([name, *row] for name, row in zip(names, matrix_rows(snapshot), strict=True))
    return chain([DECLARATION + "\n"], table_lines(chain([["", *names]], rows), "\t"))
