"""Edge lists: two vertices a row, then perhaps a weight. A row with one name is an isolated vertex."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Iterator
from itertools import chain

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import excerpt
from cograph_gui.engine.graphs.graph import Graph, graph_of
from cograph_gui.engine.limits import check_edges, vertex_count
from cograph_gui.formats.notations.graph6_line import is_graph6
from cograph_gui.formats.tables.cells import table_lines
from cograph_gui.formats.tables.edge_layout import Layout, layout_of
from cograph_gui.formats.tables.rows import (
    COMMENTS,
    Row,
    counts_up,
    delimiter_of,
    is_total,
    plain_table,
    rows_of,
)
from cograph_gui.formats.tables.runs import Run, VertexFinder, row_by_row, sample_and_rest
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.console import passed_over
from cograph_gui.formats.text.decoding import error_at, error_on, numbered_lines
from cograph_gui.formats.text.spelling import composed, listed, pieces_of_notation, style_of
from cograph_gui.formats.text.verdict import Foreign, Verdict
from cograph_gui.formats.text.weights import (
    number_in,
    weight_among,
    written_edges,
)

DECLARATION = "# edge list"
"""A first line that switches off all guessing about titles and headers."""

_SAMPLED_ROWS = 200
_ARROW = re.compile(r"\s(?:->|→)\s")
_LINK = re.compile(r"\S\s+(?:--|<?->|[→–—])\s")
_KONECT = re.compile(r"\s*%\s*(bip|a?sym)\b.*\n(?:%\s*(\d+)\s+(\d+)\s+(\d+)\s*\n)?")
_WITHOUT_TAB = re.compile(r"\n *+[^\s#%]++ ++[^\t\n]++(?!\t)")
_SPREADSHEET_ERROR = re.compile(r"(?m)^(#(?:N/A|NAME\?|(?:DIV/0|REF|VALUE|NUM|NULL)!))[\t,;]")
_DASHED = re.compile(r"\w[-–—]\w")
_STANDARD_GRAPH = re.compile(r"\d*[KPC]_?[0-9₀-₉]+")


def read(text: str, verdict: Verdict) -> Snapshot:
    """The graph of these rows."""
    builder = GraphBuilder()
    if text.startswith(DECLARATION + "\n"):
        read_edges(chain(*sample_and_rest(text, "", _SAMPLED_ROWS)), Layout(), builder)
        return builder.finish()
    if konect := _KONECT.match(text):
        verdict.claim()
        verdict.confirm()
        return _konect(text, konect)
    text = plain_table(text)
    if "#" in text and (fault := _SPREADSHEET_ERROR.search(text)):  # it would pass for a comment
        raise error_at(text, fault.start(), f"the spreadsheet has the error {fault[1]} in place of a vertex.")
    sample, rows = sample_and_rest(text, delimiter := delimiter_of(text), _SAMPLED_ROWS)
    if not sample:
        raise Foreign("There is no graph here, only comments.")
    first_line = next(numbered_lines(text, COMMENTS))[1]
    layout = layout_of(sample, first_line.startswith("  "))
    if layout.header:
        verdict.claim()
    builder.notes += [passed_over(number, " ".join(cells)) for number, cells in sample[: layout.titles]]
    head = sample[layout.titles][1]
    body = sample[layout.titles + layout.header :]
    edges = _without_totals(chain(body, rows), builder)
    if layout.numbered:
        edges = _without_numbers(row_by_row(edges), len(head))
        if not first_line.startswith((" ", '"')):
            builder.notes.append("The first column was taken for row numbers.")
    elif layout.header:
        numbers = [cells[layout.source] for _, cells in body if len(cells) > max(2, layout.source)]
        if first_line.startswith("  ") and not layout.titles and len(numbers) > 2 and counts_up(numbers):
            raise error_on(sample[0][0], "the rows are numbered, and the header has one entry too many.")
    else:
        _judge_rows(body, layout, builder, verdict)
    widest = len(head) if layout.header else max(layout.weight + 1, *(len(cells) for _, cells in body[:3]))
    directed = _ARROW.search(text, 0, 10_000) is not None
    alone = read_edges(edges, layout, builder, widest + (layout.header and layout.weight < 0), directed)
    if not layout.header:
        _judge_names(body, builder, verdict, len(alone))
    if delimiter == "\t" and (spaced := _WITHOUT_TAB.search(text, text.find("\t"))) and not layout.numbered:
        number = text.count("\n", 0, spaced.end())
        builder.notes.append(f"Line {number + 1} has no tab, and was split at its spaces.")
    builder.notes += _commented_edge(text, delimiter, builder.index)
    lines = text.split("\n") if delimiter and alone else []
    meant = {name for number, name in alone if lines and delimiter in lines[number - 1]}  # as in “e,”
    builder.note_strays(meant, ends=not layout.header)
    snapshot = builder.finish()
    if layout.header or _LINK.search(first_line):
        verdict.confirm()
    elif not builder.tidy:
        verdict.loosen()
    return snapshot


def read_edges(
    rows: Iterable[Row | Run], layout: Layout, builder: GraphBuilder, widest: int = 3, directed: bool = False
) -> list[tuple[int, str]]:
    """Give the builder an edge for each row. Returns the line and the name of each row that has one name."""
    source, target, weight, kind, alone = layout.source, layout.target, layout.weight, layout.kind, []
    weighted, finder = 0, VertexFinder(builder)
    for row in _suited(rows, layout, widest):
        if isinstance(row, Run):
            ends, values = finder.ends(row, source, target), _weights_in(row, layout, widest)
            builder.arcs(ends[::2], ends[1::2], directed)
            check_edges(len(builder.tails))
            builder.weigh(values)
            weighted += len(values) - values.count("")
            continue
        number, cells = row
        size = len(cells)
        tail, head = cells[source] if source < size else "", cells[target] if target < size else ""
        if size > widest:
            raise error_on(
                number, f"an edge is two vertices and perhaps a weight, but this row has {size} entries."
            )
        if tail and head:
            value = cells[weight] if 0 <= weight < size and cells[weight] not in ("", "{}") else None
            if weight < 0 and size == widest and layout.header:
                value = cells[-1]  # past the header's last column
            if 0 <= layout.sign < size:
                value = weight_among({"weight": value, "sign": cells[layout.sign]})
            weighted += value is not None
            is_arc = directed or (0 <= kind < size and cells[kind].lower() == "directed")
            builder.edge(builder.vertex(tail), builder.vertex(head), is_arc, value)
        elif tail or head:
            builder.vertex(tail or head)
            alone.append((number, tail or head))
            builder.dropped["half-empty edge"] += not tail or size > max(source, target) + 1
        else:
            builder.dropped["nameless row"] += 1
    if 0 < weighted < len(builder.tails) and builder.written.keys() <= {"", "1"}:
        builder.dropped["stray 1"] = weighted  # among rows with no weight, even a 1 may be a vertex
    return alone


def _suited(rows: Iterable[Row | Run], layout: Layout, widest: int) -> Iterator[Row | Run]:
    """With a run taken apart unless each of its rows is an edge, and none says whether it is directed."""
    for row in rows:
        if isinstance(row, Run) and (
            max(layout.kind, layout.sign) >= 0 or not max(layout.source, layout.target) < row.width <= widest
        ):
            yield from row.rows()
        else:
            yield row


def _weights_in(run: Run, layout: Layout, widest: int) -> list[str]:
    """The values that `read_edges` would have found row by row."""
    if 0 <= layout.weight < run.width:
        cells = run.column(layout.weight)
        return [cell * (cell != "{}") for cell in cells] if "{" in run.text else cells
    return run.column(widest - 1) if layout.weight < 0 and run.width == widest and layout.header else []


def _without_totals(rows: Iterator[Row | Run], builder: GraphBuilder) -> Iterator[Row | Run]:
    """All the rows but a last one of totals. That is told from a vertex called Total by being new."""
    if (last := next(rows, None)) is None:
        return
    for row in rows:
        yield last
        last = row
    assert not isinstance(last, Run)
    label, *sums = [cell for cell in last[1] if cell]
    summed = bool(sums) and None not in map(number_in, sums)
    if is_total(label) and summed and builder.tails and label not in builder.index:
        builder.notes.append(f"Line {last[0]} was taken for totals, and left out.")
    else:
        yield last


def _commented_edge(text: str, delimiter: str, names: Container[str]) -> list[str]:
    """A note if a comment is also a row that ends at a known vertex, as an edge from “#1” would be."""
    if not delimiter or ("#" not in text and "%" not in text):
        return []
    between = re.escape(delimiter)
    for row in re.finditer(rf"(?m)^[#%]\w[^{between}\n]*{between}([^{between}\n]+)", text):
        if row[1].strip() in names:
            number = text.count("\n", 0, row.start()) + 1
            return [f"Line {number} was taken for a comment. A name that begins so needs quotation marks."]
    return []


def _without_numbers(rows: Iterator[Row], width: int) -> Iterator[Row]:
    for number, cells in rows:
        if not cells[0].isdecimal() or len(cells) != width + 1:
            cut = " The table was printed with “...” for some rows: print it in full." * (
                cells[0][:2] == ".."
            )
            raise error_on(number, f"expected a row number and {width} entries.{cut}")
        yield number, cells[1:]


def _judge_rows(body: list[Row], layout: Layout, builder: GraphBuilder, verdict: Verdict) -> None:
    """With no header, whatever follows two names must be a weight, or a label that every edge has."""
    edges = [(number, cells[layout.weight :]) for number, cells in body if len(cells) > layout.target]
    names = {cell for _, cells in body for cell in cells[: layout.weight]}
    alone = {cells[0] for _, cells in body if len(cells) == 1}  # a weight is seldom also a vertex by itself
    uniform = len({len(extra) for _, extra in edges}) == 1
    for number, extra in edges:
        wordy = any(
            cell and number_in(cell) is None and cell not in "+-" and not cell.startswith("{")
            for cell in extra
        )
        is_label = len(extra) == 1 and uniform and len(edges) > 1 and extra[0] not in names
        if (wordy and not is_label) or len(extra) > 2:
            found = excerpt(" ".join(extra))
            error = error_on(number, f"an edge is two vertices and perhaps a weight, but {found} follows.")
            if wordy and len(extra) > 1:
                raise error
            verdict.veto(error)
        if wordy or len(extra) > 1 or (extra and not uniform) or not alone.isdisjoint(extra):
            verdict.loosen()
    if layout.weight == 2 and _third_column_fits_better([cells for _, cells in body]):
        builder.notes.append(
            "The third column was taken for weights. If it names vertices, keep just two columns."
        )
    builder.dropped["extra column"] = max([1, *(len(extra) for _, extra in edges[:3])]) - 1


def _third_column_fits_better(rows: list[list[str]]) -> bool:
    """Whether it shares names with one of the first two, and is written as that one is and the other not."""
    if len(rows) < 2 or any(len(cells) != 3 for cells in rows):
        return False
    *ends, third = (set(column) for column in zip(*rows, strict=True))
    alike = [end for end in ends if set(map(style_of, end)) == set(map(style_of, third))]
    return len(alike) == 1 and not third.isdisjoint(alike[0])


def _judge_names(body: list[Row], builder: GraphBuilder, verdict: Verdict, alone: int) -> None:
    """Refuse a guess that finds no edges, or whose names are pieces of another notation or a sentence."""
    names = builder.index
    if not builder.tails:
        verdict.veto(Foreign("There are no edges here."))
    odd = pieces_of_notation(names)
    if len(builder.tails) == 1:
        odd += [n for n in names if _STANDARD_GRAPH.fullmatch(n) or (len(n) > 1 and is_graph6(n))]
        odd = [] if all(map(_STANDARD_GRAPH.fullmatch, names)) else odd
        odd += [name for name in names if re.search(r"\w,\w", name)]  # 1,2; 2,3
    if len(names) >= 2 * len(builder.tails):
        odd += [name for name in names if name.count(" ") > 3]
        if all(map(_DASHED.search, names)) or (len(builder.tails) == 1 and any(map(_DASHED.search, names))):
            verdict.loosen()  # a-b, b-c
    if alone >= len(builder.tails):
        odd += filter(_DASHED.search, names)
    if odd:
        verdict.loosen()
        number = next((n for n, cells in body if odd[0] in map(composed, cells)), body[0][0])
        if 4 * len(odd) >= len(names):
            verdict.veto(error_on(number, f"{excerpt(odd[0])} does not look like the name of a vertex."))
        builder.notes.append(f"Read as names of vertices: {listed([excerpt(name) for name in odd])}.")


def _konect(text: str, header: re.Match[str]) -> Snapshot:
    """KONECT numbers the two sides of a bipartite graph apart, each from 1. They are named L1… and R1…"""
    builder = GraphBuilder()
    sides = ("L", "R") if header[1] == "bip" else ("", "")
    for side, count in zip(sides, header.groups("0")[2:], strict=True):
        for number in range(vertex_count(count)):
            builder.declared.add(builder.vertex(f"{side}{number + 1}"))
    for number, cells in rows_of(text, ""):
        if not 2 <= len(cells) <= 4 or not (cells[0] + cells[1]).isdecimal():
            raise error_on(
                number, f"expected the numbers of two vertices, but found {excerpt(' '.join(cells))}."
            )
        tail, head = builder.vertex(sides[0] + cells[0]), builder.vertex(sides[1] + cells[1])
        builder.edge(tail, head, header[1] == "asym", cells[2] if len(cells) > 2 else None)
    if header[2] and header[2] != str(len(builder.tails)):
        builder.notes.append(
            f"The header promises {header[2]} edges, and the file lists {len(builder.tails):,}."
        )
    return builder.finish()


def _rows(graph: Graph) -> Iterator[tuple[str, ...]]:
    names, touched = tuple(graph.names), bytearray(graph.order)
    for u, v, weight in written_edges(graph):
        touched[u] = touched[v] = 1
        yield (names[u], names[v], weight) if weight else (names[u], names[v])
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
    header = ("source", "target", "weight")[: 2 + snapshot.weighted]
    rows = ((*row, "", "")[: len(header)] for row in _rows(graph_of(snapshot.content)))
    return table_lines(chain([header], rows), delimiter)
