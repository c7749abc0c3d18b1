"""Adjacency matrices as plain text, CSV or TSV, with or without names."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice
from statistics import mode

import numpy as np

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graphs.graph import graph_of
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.limits import MAX_FILE_BYTES
from cograph_gui.formats.tables.cells import table_lines
from cograph_gui.formats.tables.edge_layout import header_layout
from cograph_gui.formats.tables.rows import (
    Row,
    counts_up,
    delimiter_of,
    empty_columns,
    is_total,
    plain_table,
    rows_of,
)
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.console import passed_over
from cograph_gui.formats.text.decoding import error_on
from cograph_gui.formats.text.spelling import style_of
from cograph_gui.formats.text.verdict import Foreign, Verdict
from cograph_gui.formats.text.weights import (
    is_entry,
    weight_texts,
)

_TITLE_ROWS = 4
_SAMPLED_ROWS = 30
_BITS = re.compile("[01]{2,}")
DECLARATION = "# adjacency matrix"


@dataclass
class _Square:
    body: list[Row]
    columns: list[str] | None = None
    row_names: list[str] | None = None
    named_rows: bool = False
    titles: int = 0


def _numeric(cells: list[str]) -> bool:
    return all(not cell or is_entry(cell) for cell in cells[:50])


def _frames_bits(rows: list[Row]) -> bool:
    """Whether 1, 2, 3, … stand round 0s and 1s. Any symmetric matrix has its first row down its side."""
    inner = {cell for _, cells in rows[1:] for cell in cells[1:]}
    return counts_up(rows[0][1][1:]) and "1" in inner and inner <= {"", "0", "1"}


def _square(rows: list[Row], padded: bool) -> _Square | None:
    """The matrix that these rows are, with or without a header and row names.

    If `padded`, rows may stop short.
    """
    if not rows:
        return None
    head, rest, count = rows[0][1], rows[1:], len(rows)

    def fits(body: list[Row], labelled: bool) -> bool:
        widths = {len(cells) for _, cells in body}
        sized = widths <= {len(body)} or (padded and labelled and max(widths) <= len(body))
        return sized and sum(_numeric(cells) for _, cells in body[:20]) > min(len(body), 20) // 2

    def unnamed(body: list[Row]) -> list[Row]:
        return [(number, cells[1:]) for number, cells in body]

    if rest and len(head) in (count - 1, count):
        columns, names = head[-len(rest) :], [cells[0] for _, cells in rest]
        if len(by_case := {name.casefold(): name for name in names}) == len(names):
            columns = [by_case.get(name.casefold(), name) for name in columns]
        same = sorted(columns) == sorted(names) and (len(set(names)) == len(names) or not _numeric(names))
        labelled = (
            (same and (not _numeric(head) or (count > 3 and _frames_bits(rows))))
            or not head[0]
            or (len(head) < count and counts_up(names) and not _numeric(head))
            or not (
                _numeric(names) or _numeric(head) or (_numeric(columns) and len(set(columns)) < len(columns))
            )
        )
        if (labelled or (same and len(head) < count)) and all(columns) and fits(unnamed(rest), True):
            return _Square(unnamed(rest), columns, names if same else None, not _numeric(names))
    if rest and len(head) == count - 1:
        counting = count > 3 and counts_up(head)
        if (counting or not _numeric(head)) and fits(rest, True):
            return _Square(rest, head)
    if not any(_numeric(cells[:1]) for _, cells in rows) and fits(unnamed(rows), False):
        return _Square(unnamed(rows), [cells[0] for _, cells in rows])
    if count > 2 and counts_up([cells[0] for _, cells in rows]) and fits(unnamed(rows), False):
        return _Square(unnamed(rows), [cells[0] for _, cells in rows])
    return _Square(rows) if _numeric(head) and fits(rows, False) else None


def _find(rows: list[Row], padded: bool) -> _Square | None:
    for skip in range(min(_TITLE_ROWS + 1, len(rows))):
        shift = empty_columns(rows[skip:])
        if square := _square(
            [(n, cells[shift:]) for n, cells in rows[skip:]] if shift else rows[skip:], padded
        ):
            square.titles = skip
            return square
        cells = rows[skip][1]
        if not cells[shift] and sum(map(bool, cells)) > 1:  # names beside an empty corner are no title
            break
        if (_numeric(cells[:1]) or (len(cells) > 3 and set(cells[1:]) <= {"0", "1"})) and _numeric(
            cells[-1:]
        ):
            break
    return None


def _without_totals(rows: list[Row]) -> list[Row]:
    """A spreadsheet's last row or column of sums, unless a vertex has that name on both sides."""
    if len(rows) < 4:
        return rows
    head = max((cells for _, cells in rows[:_TITLE_ROWS]), key=len)
    below, beside = (name if is_total(name) else "" for name in (rows[-1][1][0], head[-1]))
    if below and beside and set(rows[-1][1][1:]) <= {"", "0", "1"}:
        return rows
    rows = rows[:-1] if below else rows
    return [(n, cells[: len(head) - 1]) for n, cells in rows] if beside else rows


def _spread(rows: Iterator[Row]) -> Iterator[Row]:
    """With a row of bits, such as 0110, as a cell for each."""
    return (
        (n, list(cells[0]) if len(cells) == 1 and _BITS.fullmatch(cells[0]) else cells) for n, cells in rows
    )


def _is_rule(cells: list[str]) -> bool:
    return len(cells) > 2 and all(cell in ("", "-") for cell in cells)


def _is_mostly_bits(cells: list[str]) -> bool:
    """Whether the row is 0s and 1s, but for a name or a sum at its ends."""
    bits = sum(cell in ("0", "1") for cell in cells)
    return bits >= max(3, len(cells) - 2)


def _has_corner(rows: list[list[str]]) -> bool:
    """Whether names run along the top and down the side, round bits or round too much for a list of edges."""
    head, *body = rows
    bits = all(not _numeric(row[:1]) and set(row[1:]) <= {"", "0", "1"} for row in body)
    return not head[0] and all(row[0] for row in body) and (len(head) > 4 or (len(head) > 2 and bits))


def _without_order(rows: list[Row]) -> list[Row]:
    """A first line may give the order, then perhaps the order again or the number of edges."""
    order, (_, sizes) = len(rows) - 1, rows[0]
    if sizes[0] != str(order) or len(sizes) > min(2, order - 1) or any(len(c) != order for _, c in rows[1:]):
        return rows
    ones = sum(cells.count("1") for _, cells in rows[1:]) if len(sizes) > 1 else 0
    return rows[1:] if sizes[1:] in ([], sizes[:1], [str(ones // 2)]) else rows


def _judge(square: _Square, builder: GraphBuilder, verdict: Verdict) -> None:
    """A small table of numbers is as likely a list of edges, unless it is symmetric or names its rows."""
    size, named = len(square.body), square.columns is not None
    if builder.weights_agree() and (builder.tidy or size > 2 or square.row_names):
        if size > 2 or (named and size > 1) or square.row_names:
            verdict.confirm()
    elif size <= 3:
        if builder.weights and (size == 1 or (named and not square.row_names)):
            verdict.veto(Foreign("There is no matrix here."))
        if builder.weights or (size < 3 and not square.row_names):
            verdict.loosen()
    if size == 1 and not square.row_names and (named or square.titles or builder.tails):
        verdict.veto(Foreign("There is no matrix here."))


def _only_ones(rows: list[Row]) -> Snapshot:
    """A matrix with no names and no zeros. Only its symmetry shows where its rows and columns begin."""
    builder, shift = GraphBuilder(mutual=True), empty_columns(rows)
    builder.number_vertices(len(rows))
    builder.notes.append("Empty cells were read as 0. A vertex with no edges needs a row of zeros.")
    for tail, (_, cells) in enumerate(rows):
        builder.matrix_row(tail, cells[shift:], range(len(rows)))
    snapshot = builder.finish()
    if not builder.symmetric or any(len(cells) > shift + len(rows) for _, cells in rows):
        raise error_on(rows[0][0], "it is not clear where this matrix begins. Write 0 in its empty cells.")
    return snapshot


def read(text: str, verdict: Verdict) -> Snapshot:
    """The graph whose edges are the non-zero entries."""
    text = text if text.startswith(DECLARATION) else plain_table(text)
    padded = bool(delimiter := delimiter_of(text))
    table = _spread(row for row in rows_of(text, delimiter) if not _is_rule(row[1]))
    if not (sample := list(islice(table, _SAMPLED_ROWS))):
        raise Foreign("There is no matrix here, only comments.")
    width = max(len(cells) for _, cells in sample)
    if len(sample) > 2 * width + _TITLE_ROWS or any(header_layout(c) for _, c in sample[:_TITLE_ROWS]):
        verdict.veto(Foreign("There is no matrix here."))
    bits = 2 * sum(_is_mostly_bits(cells) for _, cells in sample) >= len(sample) + (width == 3)
    if bits or _has_corner([cells for _, cells in sample]):
        verdict.claim()
    whole = _without_order([*sample, *table])
    rows = _without_totals(whole)
    if padded and len(rows) > 1 and width > 2 and all(set(cells) <= {"", "1"} for _, cells in rows):
        verdict.claim()
        verdict.confirm()
        return _only_ones(rows)
    if (square := _find(rows, padded)) is None:
        if not verdict.claimed and not (width > 4 and _numeric(sample[-1][1][1:])):
            verdict.veto(Foreign("There is no matrix here."))
        if len(rows) == 1 and bits:
            problem = "one row of bits is no matrix. For a threshold graph, write it with a power: 0^2 1 1."
            raise error_on(rows[0][0], problem)
        body = [row for row in rows if _numeric(row[1][1:]) and len(row[1]) > 1] or rows
        width = mode(len(cells) for _, cells in body)
        if odd := next(((number, cells) for number, cells in body if len(cells) != width), None):
            raise error_on(
                odd[0], f"this row of the matrix has {len(odd[1])} entries, and others have {width}."
            )
        width -= not _numeric(body[-1][1][:1])  # the column of names
        raise error_on(
            rows[-1][0],
            f"an adjacency matrix is square, but this is {len(body)} by {width}. Is it truncated?",
        )
    builder = GraphBuilder(mutual=True)
    builder.number_vertices(len(square.body))
    builder.notes += [passed_over(number, " ".join(cells)) for number, cells in rows[: square.titles]]
    if rows is not whole:
        builder.notes.append("The last row or column was taken for totals, and left out.")
    if square.columns and not square.row_names and square.named_rows:
        builder.notes.append(
            "The rows are named differently from the columns, and were taken in the same order."
        )
    unlisted = square.columns and not square.row_names and square.columns == rows[square.titles][1]
    if unlisted and not padded and not all(style_of(name) is not None for name in square.columns or ()):
        builder.notes.append(f"Line {rows[square.titles][0]} was taken for the names of the vertices.")
    for vertex, name in enumerate(square.columns or ()):
        builder.label(vertex, name)
    tails: range | list[int] = range(len(square.body))
    if square.columns and square.row_names and square.row_names != square.columns:
        if len(column := {name: vertex for vertex, name in enumerate(square.columns)}) < len(tails):
            raise error_on(
                square.body[0][0], "the rows are in another order than the columns, and names repeat."
            )
        tails = [column[name] for name in square.row_names]
    for tail, (number, cells) in zip(tails, square.body, strict=True):
        try:
            builder.matrix_row(tail, cells, range(len(square.body)))
        except CographError as error:
            raise error_on(number, str(error)) from None
    snapshot = builder.finish()
    _judge(square, builder, verdict)
    return snapshot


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
