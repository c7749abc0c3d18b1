"""Edge lists, read strictly and written. A row with one name is an isolated vertex."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import excerpt
from cograph_gui.engine.graphs.graph import Graph, graph_of
from cograph_gui.engine.limits import check_edges, vertex_count
from cograph_gui.formats.tables.cells import table_lines
from cograph_gui.formats.tables.rows import SAMPLED_ROWS, Row, Table, is_total, left_out_notes
from cograph_gui.formats.tables.runs import Run, VertexFinder, row_by_row, sample_and_rest
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.decoding import error_on
from cograph_gui.formats.text.guess import Guess
from cograph_gui.formats.text.weights import weight_among, written_edges

DECLARATION = "# edge list"
"""A first line that switches off all guessing about titles and headers."""
KONECT = re.compile(r"\s*%\s*(bip|a?sym)\b.*\n(?:%\s*(\d+)\s+(\d+)\s+(\d+)\s*\n)?")

_ARROW = re.compile(r"\s(?:->|→)\s")


def read(table: Table, guess: Guess) -> GraphBuilder:
    """An edge for each row. A row with more cells than the guess has columns is an error."""
    builder, size = GraphBuilder(zero_is_gap=True), SAMPLED_ROWS + guess.skip
    _, rows, left_out = table.parts(guess, lambda text, mark: chain(*sample_and_rest(text, mark, size)))
    builder.notes += left_out_notes(left_out)
    directed = not table.raw.startswith(DECLARATION) and _ARROW.search(table.raw, 0, 10_000) is not None
    if konect := KONECT.match(table.raw):
        rows, directed = _konect(row_by_row(rows), konect, builder), konect[1] == "asym"
    source, target, weight, sign, kind, index = (
        guess.columns.index(role) if role in guess.columns else -1
        for role in ("source", "target", "weight", "sign", "type", "number")
    )
    width, finder = len(guess.columns), VertexFinder(builder)
    for each in rows:
        if isinstance(each, Run) and max(sign, kind, index) < 0 and max(source, target) < each.width <= width:
            ends = finder.ends(each, source, target)
            builder.arcs(ends[::2], ends[1::2], directed)
            check_edges(len(builder.tails))
            if 0 <= weight < each.width:
                builder.weigh(each.column(weight))
            continue
        for number, cells in row_by_row([each]):
            if index >= 0 and (len(cells) != width or not cells[index].isdecimal()):
                cut = " The table was printed with “...” for some rows: print it in full." * (
                    ".." in cells[0]
                )
                raise error_on(number, f"expected a row number and {width - 1} entries.{cut}")
            if len(cells) > width:
                problem = (
                    f"an edge is two vertices and perhaps a weight, but this row has {len(cells)} entries."
                )
                raise error_on(number, problem)
            row = [*cells, *[""] * (width + 1 - len(cells))]  # so that an absent column, at −1, is empty
            if (tail := row[source]) and (head := row[target]):
                value = weight_among({"weight": row[weight], "sign": row[sign]}) if sign >= 0 else row[weight]
                is_arc = directed or row[kind].lower() == "directed"
                builder.edge(builder.vertex(tail), builder.vertex(head), is_arc, value)
            elif name := tail or row[target]:
                builder.alone.append((number, name))
                builder.vertex(name)
                builder.dropped["half-empty edge"] += not tail or len(cells) > max(source, target) + 1
            else:
                builder.dropped["nameless row"] += 1
    return builder


def _konect(rows: Iterable[Row], header: re.Match[str], builder: GraphBuilder) -> Iterator[Row]:
    """KONECT numbers the two sides of a bipartite graph apart, each from 1. They are named L1… and R1…"""
    sides = ("L", "R") if header[1] == "bip" else ("", "")
    for side, count in zip(sides, header.groups("0")[2:], strict=True):
        builder.declared.update(builder.vertex(f"{side}{v + 1}") for v in range(vertex_count(count)))
    for number, cells in rows:
        if len(cells) < 2 or not (cells[0] + cells[1]).isdecimal():
            raise error_on(number, f"expected the numbers of two vertices, not {excerpt(' '.join(cells))}.")
        yield number, [sides[0] + cells[0], sides[1] + cells[1], *cells[2:]]
    if header[2] and header[2] != str(found := len(builder.tails)):
        builder.notes.append(f"The header promises {header[2]} edges, and the file lists {found:,}.")


def _rows(graph: Graph) -> Iterator[tuple[str, ...]]:
    names, touched = tuple(graph.names), bytearray(graph.order)
    for u, v, weight in written_edges(graph):
        touched[u] = touched[v] = 1
        yield (names[u], names[v], weight) if weight else (names[u], names[v])
    yield from ((name,) for name, used in zip(names, touched, strict=True) if not used)


def write(snapshot: Snapshot) -> Iterator[str]:
    def quoted(name: str) -> str:
        return '"' + name.replace('"', '""') + '"' if re.search(r'[\s"{#]|^(%|//)', name) else name

    yield DECLARATION + "\n"
    yield from (" ".join(map(quoted, row)) + "\n" for row in _rows(graph_of(snapshot.content)))


def write_delimited(snapshot: Snapshot, delimiter: str) -> Iterator[str]:
    header = ("source", "target", "weight")[: 2 + snapshot.weighted]
    rows = ((*row, "", "")[: len(header)] for row in _rows(graph_of(snapshot.content)))
    like_footers = {"-1", *filter(is_total, snapshot.content.names)}
    return table_lines(chain([header], rows), delimiter, like_footers)
