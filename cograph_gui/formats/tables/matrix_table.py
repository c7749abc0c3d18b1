"""Adjacency matrices as plain text, CSV or TSV, and telling them from edge lists."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice
from statistics import mode

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graphs.graph import graph_of
from cograph_gui.engine.limits import MAX_FILE_BYTES
from cograph_gui.formats.tables import edge_list
from cograph_gui.formats.tables.cells import table_lines
from cograph_gui.formats.tables.rows import Row, delimiter_of, empty_columns, rows_of
from cograph_gui.formats.text.builder import GraphBuilder, number_in
from cograph_gui.formats.text.decoding import error_on

_TITLE_ROWS = 4
_TOTALS = ("total", "totals", "grand total", "sum", "degree")


@dataclass
class _Square:
    body: list[Row]
    columns: list[str] | None = None
    row_names: list[str] | None = None
    named_rows: bool = False

    @property
    def like_adjacency(self) -> bool:
        """Whether it is all 0 and 1, or symmetric with a zero diagonal."""
        size = len(self.body)
        a = [[number_in(cell) or 0 for cell in cells] + [0] * (size - len(cells)) for _, cells in self.body]
        return all(value in (0, 1) for row in a for value in row) or all(
            a[i][j] == a[j][i] * (i != j) for i in range(size) for j in range(size)
        )


def _numeric(cells: list[str]) -> bool:
    return all(not cell or number_in(cell) is not None for cell in cells[:50])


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
            (same and (count > 3 or not _numeric(head)))
            or not head[0]
            or not (
                _numeric(names) or _numeric(head) or (_numeric(columns) and len(set(columns)) < len(columns))
            )
        )
        if (labelled or (same and len(head) < count)) and all(columns) and fits(unnamed(rest), True):
            return _Square(unnamed(rest), columns, names if same else None, not _numeric(names))
    if rest and len(head) == count - 1:
        counting = count > 3 and head in ([str(i + first) for i in range(len(head))] for first in (0, 1))
        if (counting or not _numeric(head)) and fits(rest, True):
            return _Square(rest, head)
    if not any(_numeric(cells[:1]) for _, cells in rows) and fits(unnamed(rows), False):
        return _Square(unnamed(rows), [cells[0] for _, cells in rows])
    return _Square(rows) if _numeric(head) and fits(rows, False) else None


def _find(rows: list[Row], padded: bool) -> _Square | None:
    for skip in range(min(_TITLE_ROWS + 1, len(rows))):
        shift = empty_columns(rows[skip:])
        if square := _square(
            [(n, cells[shift:]) for n, cells in rows[skip:]] if shift else rows[skip:], padded
        ):
            return square
        cells = rows[skip][1]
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
    below, beside = (name if name.casefold() in _TOTALS else "" for name in (rows[-1][1][0], head[-1]))
    if below and beside and set(rows[-1][1][1:]) <= {"", "0", "1"}:
        return rows
    rows = rows[:-1] if below else rows
    return [(n, cells[: len(head) - 1]) for n, cells in rows] if beside else rows


def _table(text: str) -> tuple[list[Row], bool]:
    delimiter = delimiter_of(text)
    return list(rows_of(text, delimiter)), bool(delimiter)


def readings(text: str) -> list[str]:
    """What a table may be: ["edges"], ["matrix"], or both where nothing tells them apart."""
    sample = list(islice(rows_of(text, delimiter_of(text)), 30))
    if not sample or any(edge_list.header_columns(cells) for _, cells in sample[:8]):
        return ["edges"]
    if len(sample) > max(len(cells) for _, cells in sample) + _TITLE_ROWS + 1 and len(sample[-1][1]) < 4:
        return ["edges"]
    numbers = [cells for _, cells in sample if _numeric(cells[1:])]
    binary = numbers and all(
        len(cells) > 2 and set(cells[1:]) <= {"0", "1"} for cells in numbers[1:] or numbers
    )
    rows, padded = _table(text)
    if (square := _find(rows := _without_totals(rows), padded)) is None:
        broken = binary and (
            len(numbers[0]) > 3 or (len(numbers) > 1 and {c[0] for c in numbers} <= {"0", "1"})
        )
        wide = any(len(cells) > 4 and _numeric(cells) for _, cells in sample) and len(sample[0][1]) > 4
        bits = sum(
            len(cells) > 3 and 3 * sum(c in ("0", "1") for c in cells) > 2 * len(cells) - 3
            for _, cells in sample
        )
        corner = any(len(cells) > 3 and not cells[0] for _, cells in sample[:1]) and all(
            cells[0] for _, cells in sample[1:]
        )
        return ["matrix" if broken or wide or corner or 2 * bits > len(sample) else "edges"]
    size = len(square.body)
    if (
        size > 3
        or square.row_names
        or (square.columns and not rows[0][1][0])
        or (size == 1 and len(rows) == 1 and rows[0][1] == ["0"])
    ):
        return ["matrix"]
    if square.columns:
        return ["matrix" if square.like_adjacency and size > 1 else "edges"]
    pairs = [frozenset(cells[:2]) for _, cells in square.body]
    simple = len(set(pairs)) == size and all(len(pair) == 2 for pair in pairs)
    if size == 3 and square.like_adjacency and not simple:
        return ["matrix"]
    return ["edges"] if size == 1 or (simple and not square.like_adjacency) else ["matrix", "edges"]


def read(text: str) -> Snapshot:
    whole, padded = _table(text)
    if not (rows := _without_totals(whole)):
        raise CographError("There is no matrix here, only comments.")
    if (square := _find(rows, padded)) is None:
        body = [row for row in rows if _numeric(row[1][1:]) and len(row[1]) > 1] or rows
        width = mode(len(cells) for _, cells in body)
        if odd := next(((number, cells) for number, cells in body if len(cells) != width), None):
            raise error_on(
                odd[0], f"this row of the matrix has {len(odd[1])} entries, and others have {width}."
            )
        raise error_on(
            rows[-1][0],
            f"an adjacency matrix is square, but this is {len(body)} by {width}. Is it truncated?",
        )
    builder = GraphBuilder(mutual=True)
    builder.number_vertices(len(square.body))
    if rows is not whole:
        builder.notes.append("The last row or column was taken for totals, and left out.")
    if square.columns and not square.row_names and square.named_rows:
        builder.notes.append(
            "The rows are named differently from the columns, and were taken in the same order."
        )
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
    return builder.finish()


def matrix_rows(snapshot: Snapshot) -> Iterator[list[int]]:
    if 2 * snapshot.content.order**2 > MAX_FILE_BYTES:
        raise LimitError(f"The matrix of this many vertices would pass {MAX_FILE_BYTES >> 20} MiB.")
    return (row.tolist() for row in graph_of(snapshot.content).adjacency())


def write(snapshot: Snapshot) -> Iterator[str]:
    names = snapshot.content.names
    if not names:
        raise CographError("A graph with no vertices has no matrix.")
    rows = ([name, *row] for name, row in zip(names, matrix_rows(snapshot), strict=True))
    return chain(["# adjacency matrix\n"], table_lines(chain([["", *names]], rows), "\t"))
