"""Matrix Market, coordinate or array, of any field and symmetry. A non-zero entry is an edge."""

from __future__ import annotations

from collections.abc import Iterator

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.graph import graph_of
from cograph_gui.engine.limits import check_edges, vertex_count
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.decoding import numbered_lines
from cograph_gui.formats.text.tokens import Lines
from cograph_gui.formats.text.weights import (
    number_in,
    written_edges,
)


def read(text: str) -> Snapshot:
    start = max(text[:10_000].lower().find("%matrixmarket"), 0)
    banner = text[start : start + 200].partition("\n")[0].lower().split()
    general, dense = "general" in banner, "array" in banner
    builder, lines = GraphBuilder(mutual=True), Lines(numbered_lines(text, ("%", "#")))
    with lines.located():
        if not {"array", "coordinate"} & set(banner):
            raise CographError(
                "the banner should read like “%%MatrixMarket matrix coordinate pattern symmetric”."
            )
        rows = (line.split() for line in lines)
        sizes = next(rows, [])
        if len(sizes) != 3 - dense or not all(size.isascii() and size.isdigit() for size in sizes):
            raise CographError(
                "expected the numbers of rows and columns" + ("." if dense else ", and of entries.")
            )
        if (order := vertex_count(sizes[0])) != vertex_count(sizes[1]):
            raise CographError(f"an adjacency matrix is square, and this one is {sizes[0]} by {sizes[1]}.")
        builder.number_vertices(order)
        skew = "skew-symmetric" in banner
        for kind in {"complex", "hermitian", "skew-symmetric"}.intersection(banner):
            builder.refusal = f"This matrix is declared {kind}, and weights must be real and symmetric."
        places = ((i, j) for j in range(order) for i in range(0 if general else j + skew, order))
        if dense:
            promised = order * order if general else order * (order + 1 - 2 * skew) // 2
        else:
            check_edges((promised := int(sizes[2][:20])) // (1 + general))
        found = 0
        for found, fields in enumerate(rows, 1):
            if found > promised or len(fields) < 2 - dense:
                raise CographError("this entry is incomplete, or one more than the size line promises.")
            ends = next(places) if dense else (builder.by_number(fields[0]), builder.by_number(fields[1]))
            values = [number_in(cell) for cell in fields[0 if dense else 2 :]]
            if None in values:
                where = f"row {ends[0] + 1}, column {ends[1] + 1}"
                raise CographError(f"the entry in {where} is {excerpt(fields[-1])}, which is not a number.")
            if not values or any(values):
                cells = fields[len(fields) - len(values) :]
                builder.edge(*ends, general, " ".join(cells if any(values[1:]) else cells[:1]))
        if found < promised:
            raise CographError(f"the file ends after {found:,} of its {promised:,} entries: it is truncated.")
    return builder.finish()


def write(snapshot: Snapshot) -> Iterator[str]:
    graph = graph_of(snapshot.content)
    if not graph.weighted:
        field, count = "pattern", graph.edge_count
    else:
        weights = [weight for _, _, weight in written_edges(graph)]
        if fraction := next((weight for weight in weights if "/" in weight), None):
            raise CographError(
                f"Matrix Market holds only decimals, and the weight {excerpt(fraction)} has none. "
                "Write .matrix or .csv instead."
            )
        field, count = "real" if any("." in weight for weight in weights) else "integer", len(weights)
    yield f"%%MatrixMarket matrix coordinate {field} symmetric\n{graph.order} {graph.order} {count}\n"
    yield from (f"{v + 1} {u + 1} {weight}".rstrip() + "\n" for u, v, weight in written_edges(graph))
