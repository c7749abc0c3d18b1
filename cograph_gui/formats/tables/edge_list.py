"""Edge lists: two vertices a row, then perhaps a weight. A row with one name is an isolated vertex."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain, islice

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.graph import Graph, graph_of
from cograph_gui.formats.tables.cells import table_lines
from cograph_gui.formats.tables.rows import Row, delimiter_of, empty_columns, rows_of
from cograph_gui.formats.text.builder import GraphBuilder, number_in
from cograph_gui.formats.text.decoding import error_on

DECLARATION = "# edge list"
"""A first line that switches off all guessing about titles and headers."""

_SOURCE = re.compile(
    r"(source|src|from|tail|start|origin)(node|vertex|id|name)*|(node|vertex|id|end|name)(1|a|u)"
)
_TARGET = re.compile(
    r"(target|tgt|dst|dest|destination|to|head|end)(node|vertex|id|name)*|(node|vertex|id|end|name)(2|b|v)"
)
_ARROW = re.compile(r"\s(?:->|→)\s")


def header_columns(cells: list[str]) -> tuple[int, int, int, int] | None:
    """If the row is a header: the columns of source, target, weight and type, with −1 for an absent one."""
    words = [re.sub(r"[\W_]", "", cell.lower()) for cell in cells[:50]]
    source = next((i for i, word in enumerate(words) if _SOURCE.fullmatch(word)), -1)
    target = next((i for i, word in enumerate(words) if _TARGET.fullmatch(word)), -1)
    if source < 0 or target < 0:
        return None
    weight = next(
        (i for i, word in enumerate(words) if word in ("weight", "w", "value", "cost", "length")), -1
    )
    return source, target, weight, words.index("type") if "type" in words else -1


def _find_header(sample: list[Row], builder: GraphBuilder) -> tuple[int, tuple[int, int, int, int] | None]:
    """How many rows come before the first edge, and the columns if a header names them."""
    for index, (_, cells) in enumerate(sample[:8]):
        later = {cell for _, row in sample[index + 1 :] for cell in row}
        if (columns := header_columns(cells)) and not {cells[columns[0]], cells[columns[1]]} & later:
            # Above a header, rows that look like edges are edges: then node1 and node2 are just vertices.
            plain = re.search(r"[0-9]$", cells[columns[0]]) and any(
                re.fullmatch(r"(?i)(node|vertex).?\d+", c) for c in later
            )
            if not plain:
                return index + 1, columns
    numeric = [all(number_in(cell) is not None for cell in cells[:2]) for _, cells in sample]
    start = numeric.index(True) if True in numeric else 0
    if not (
        0 < start <= 4
        and all(numeric[start:])
        and all(number_in(c[1 % len(c)]) is None for _, c in sample[:start])
    ):
        start = next((i for i, (_, cells) in enumerate(sample) if not _is_title(cells, sample[i + 1 :])), 0)
    elif any(number_in(cells[0]) is not None for _, cells in sample[:start]):
        start = 0
    builder.notes += [
        f"Line {n}, {excerpt(' '.join(cells))}, was taken for a heading." for n, cells in sample[:start]
    ]
    return start, None


def _is_title(cells: list[str], rest: list[Row]) -> bool:
    if not rest:
        return False
    if len(cells) == 1:
        return " " in cells[0] and any(len(row) > 1 for _, row in rest)
    wordy = len(cells) > 2 and number_in(cells[2]) is None and not cells[2].startswith("{")
    return wordy and all(len(row) < 3 or number_in(row[2]) is not None for _, row in rest[2:] or rest)


def read(text: str) -> Snapshot:
    declared = text.startswith(DECLARATION + "\n")
    builder, rows = GraphBuilder(), rows_of(text, "" if declared else delimiter_of(text))
    sample = list(islice(rows, 200))
    skip, columns = (0, None) if declared else _find_header(sample, builder)
    shift = 0 if columns else empty_columns(sample[skip:])
    source, target, weight, kind = columns or (shift, shift + 1, shift + 2, -1)
    arrows = not declared and _ARROW.search(text, 0, 10_000) is not None
    first, model = next((row for row in sample[skip:] if len(row[1]) > shift + 1), (0, []))
    if not columns and len(model) > shift + 3:
        if number_in(model[weight]) is None:
            raise error_on(first, "this is not a graph in any format that Cograph Lab reads.")
        builder.dropped["extra column"] = len(model) - shift - 3
    for number, cells in chain(sample[skip:], rows):
        size = len(cells)
        tail, head = cells[source] if source < size else "", cells[target] if target < size else ""
        if not columns and size > shift + 3 and size != len(model):
            raise error_on(
                number, f"an edge is two vertices and perhaps a weight, but this row has {size} entries."
            )
        if tail and head:
            value = cells[weight] if 0 <= weight < size and cells[weight] not in ("", "{}") else None
            directed = arrows or (0 <= kind < size and cells[kind].lower() == "directed")
            builder.edge(builder.vertex(tail), builder.vertex(head), directed, value)
        elif tail or head:
            builder.vertex(tail or head)
    if not (builder.index or columns or declared):
        raise CographError("There is no graph here, only comments.")
    return builder.finish()


def _rows(graph: Graph) -> Iterator[tuple[str, ...]]:
    names, touched = tuple(graph.names), bytearray(graph.order)
    for u, v in graph.edges():
        touched[u] = touched[v] = 1
        yield names[u], names[v]
    yield from ((name,) for name, used in zip(names, touched, strict=True) if not used)


def write(snapshot: Snapshot) -> Iterator[str]:
    def quoted(name: str) -> str:
        return (
            '"' + name.replace('"', '""') + '"'
            if re.search(r'[\s"{#]|^(%|//|sep=)', name, re.IGNORECASE)
            else name
        )

    yield DECLARATION + "\n"
    yield from (" ".join(map(quoted, row)) + "\n" for row in _rows(graph_of(snapshot.content)))


def write_delimited(snapshot: Snapshot, delimiter: str) -> Iterator[str]:
    rows = (row if len(row) == 2 else (*row, "") for row in _rows(graph_of(snapshot.content)))
    return table_lines(chain([("source", "target")], rows), delimiter)
