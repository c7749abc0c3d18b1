"""Edge lists, read strictly and written. A row with one name is an isolated vertex."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import excerpt
from cograph_gui.engine.graphs.graph import Graph, graph_of
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.limits import check_edges, vertex_count
from cograph_gui.formats.tables.cells import table_lines
from cograph_gui.formats.tables.rows import SAMPLED_ROWS, Row, Table, is_total, left_out_notes
from cograph_gui.formats.tables.runs import Run, VertexFinder, row_by_row, sample_and_rest
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.decoding import error_on
from cograph_gui.formats.text.guess import Guess
from cograph_gui.formats.text.headings import role_of
from cograph_gui.formats.text.weights import is_weight, weight_of, written_edges

DECLARATION = "# edge list"
"""A first line that switches off all guessing about titles and headers."""
KONECT = re.compile(r"\s*%\s*(bip|a?sym)\b.*\n(?:%\s*(\d+)\s+(\d+)\s+(\d+)\s*\n)?")

_ARROW = re.compile(r"\s(?:->|→)\s")


def read(table: Table, guess: Guess) -> GraphBuilder:
    """An edge for each row. A row with more cells than the guess has columns is an error."""
    builder, size = GraphBuilder(zero_is_gap=True), SAMPLED_ROWS + guess.skip
    (_, head), rows, left_out = table.parts(
        guess, lambda text, mark: chain(*sample_and_rest(text, mark, size))
    )
    builder.notes += left_out_notes(left_out)
    _offer_other_columns(table, guess, [""] * ("number" in guess.columns) + head, builder)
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
            if (tail := row[source]) and (other := row[target]):
                value = (
                    weight_of({"": row[weight] or "1", "sign": row[sign]}, "") if row[sign] else row[weight]
                )
                is_arc = directed or row[kind].lower() == "directed"
                builder.edge(builder.vertex(tail), builder.vertex(other), is_arc, value)
            elif name := tail or row[target]:
                builder.alone.append((number, name))
                builder.vertex(name)
                builder.dropped["half-empty edge"] += not tail or len(cells) > max(source, target) + 1
            else:
                builder.dropped["nameless row"] += 1
    return builder


def _offer_other_columns(table: Table, guess: Guess, head: list[str], builder: GraphBuilder) -> None:
    """A named column of numbers that is left out can be asked for, and the table is then read again."""

    def weighted(column: int) -> WeightedGraph:
        roles = ["skip" if role == "weight" else role for role in guess.columns]
        roles[column] = "weight"
        found = read(table, replace(guess, columns=tuple(roles))).finish().with_weights()
        return WeightedGraph.of(graph_of(found.content))

    for i, (name, role) in enumerate(zip(head, guess.columns, strict=False)):
        if role == "skip" and name and role_of(name) in ("", "weight"):
            cells = [
                row[i] for _, row in table.sample(guess.delimiter)[guess.skip + 1 :] if any(row[i : i + 1])
            ]
            if cells and all(map(is_weight, cells)):
                builder.other_weights[name.lower()] = partial(weighted, i)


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
