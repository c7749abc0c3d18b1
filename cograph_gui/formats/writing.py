"""Writing graphs for other tools: files by their extension, and snippets for the clipboard."""

from __future__ import annotations

import gzip
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, LimitError, excerpt
from cograph_gui.engine.graphs.graph import Graph, graph_of, numbered_graph
from cograph_gui.engine.graphs.names import NumberedNames, are_default
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.limits import MAX_FILE_BYTES, MAX_STORED_DIGITS
from cograph_gui.engine.numbers import counted, parse_number
from cograph_gui.engine.progress import STRIDE, report
from cograph_gui.formats.files import dot, gml, matrix_market, native, xml_graphs
from cograph_gui.formats.notations import graph6, newick
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.formats.tables import edge_list, matrix_table
from cograph_gui.formats.text.spelling import composed
from cograph_gui.formats.text.weights import (
    written_edges,
)
from cograph_gui.host.disk import replacing

_UNWRITABLE = re.compile(r"[\x00-\x1f\x7f\ud800-\udfff\ufeff\ufffe\uffff]|\A\s|\s\Z")


def _latex(snapshot: Snapshot) -> Iterator[str]:
    rows = matrix_table.matrix_rows(replace(snapshot, content=numbered_graph(snapshot.content)))
    if snapshot.content.order > 10:
        yield f"\\setcounter{{MaxMatrixCols}}{{{snapshot.content.order}}}\n"
    yield (
        "\\begin{bmatrix}\n" + " \\\\\n".join("  " + " & ".join(row) for row in rows) + "\n\\end{bmatrix}\n"
    )


def _snippet(snapshot: Snapshot, sage: bool) -> Iterator[str]:
    graph = graph_of(snapshot.content)
    names, later = tuple(graph.names), [list[str]() for _ in graph.names]
    for u, v, weight in written_edges(graph):
        if weight and sage:
            weight = str(parse_number(weight, MAX_STORED_DIGITS))
        elif weight:  # a float stands for the decimal that it prints as
            is_float = "/" not in weight and ("." not in weight or repr(float(weight)) == weight)
            weight = f"{{'weight': {weight if is_float else f'Fraction({weight!r})'}}}"
        later[u].append(f"{names[v]!r}: {weight}" if weight else repr(names[v]))
    row = "{!r}: {{{}}}" if graph.weighted else "{!r}: [{}]"
    rows = ", ".join(row.format(name, ", ".join(each)) for name, each in zip(names, later, strict=True))
    if "'weight': Fraction(" in rows:
        yield "from fractions import Fraction\n"
    options = ", weighted=True, loops=True" * (sage and graph.weighted)
    yield f"G = {'' if sage else 'nx.'}Graph({{{rows}}}{options})\n"


@dataclass(frozen=True)
class Writer:
    title: str
    suffixes: tuple[str, ...]
    write: Callable[[Snapshot], Iterable[str]]
    keeps_names: bool = True
    one_line: bool = False
    keeps_weights: bool = True


def _line(write: Callable[[Graph], str]) -> Callable[[Snapshot], list[str]]:
    return lambda snapshot: [write(numbered_graph(snapshot.content)), "\n"]


WRITERS = {
    "graph6": Writer("graph6", (".g6", ".graph6"), _line(graph6.write_graph6), False, True, False),
    "sparse6": Writer("sparse6", (".s6", ".sparse6"), _line(graph6.write_sparse6), False, True, False),
    "graphml": Writer("GraphML", (".graphml",), xml_graphs.write_graphml),
    "gml": Writer("GML", (".gml",), gml.write),
    "dot": Writer("DOT", (".dot", ".gv"), dot.write),
    "edges": Writer("Edge list", (".edges", ".edgelist", ".txt"), edge_list.write),
    "csv": Writer("Edge list as CSV", (".csv",), partial(edge_list.write_delimited, delimiter=",")),
    "tsv": Writer("Edge list as TSV", (".tsv",), partial(edge_list.write_delimited, delimiter="\t")),
    "matrix": Writer("Adjacency matrix", (".matrix", ".adj", ".mat"), matrix_table.write),
    "mtx": Writer("Matrix Market", (".mtx",), matrix_market.write, False),
    "newick": Writer(
        "Newick cotree", (".nwk", ".newick"), lambda s: newick.write(s.cotree()), keeps_weights=False
    ),
    "expression": Writer(
        "Expression",
        (".expr",),
        lambda s: [write_expression(s.cotree(), plain=True) or "union()", "\n"],
        one_line=True,
        keeps_weights=False,
    ),
    "cograph": Writer("Cograph Lab document", (native.SUFFIX,), lambda s: native.write(s.settled())),
    "latex": Writer("LaTeX matrix", (".tex",), _latex, False),
    "networkx": Writer("networkx snippet", (), partial(_snippet, sage=False)),
    "sage": Writer("Sage snippet", (), partial(_snippet, sage=True)),
}


def format_for(path: Path) -> str:
    suffix = Path(path.name.lower().removesuffix(".gz")).suffix
    for name, writer in WRITERS.items():
        if suffix in writer.suffixes:
            return name
    known = ", ".join(writer.suffixes[0] for writer in WRITERS.values() if writer.suffixes)
    raise CographError(
        f"The extension of {path.name} names no format that can be written. Use one of: {known}."
    )


def _pieces(snapshot: Snapshot, format: str) -> Iterable[str]:
    """The text, without weights if the format has no place for them. A name must read back as itself."""
    writer, names = WRITERS[format], snapshot.content.names
    if (
        writer.keeps_names
        and format not in ("cograph", "expression")
        and not isinstance(names, NumberedNames)
    ):
        for name in names:
            if not name.isalnum() or not name.isascii():
                _check_name(name, writer.title)
    if isinstance(snapshot.content, WeightedGraph) and not writer.keeps_weights:
        snapshot = replace(snapshot, content=snapshot.content.pattern)
    return writer.write(snapshot)


def _check_name(name: str, title: str) -> None:
    if odd := _UNWRITABLE.search(name):
        fault = f"holds the control character or blank U+{ord(odd[0]):04X}"
    elif composed(name) != name:
        fault = "has an accent that is stored apart from its letter"
    else:
        return
    raise CographError(
        f"{title} cannot keep the name {excerpt(name)}, which {fault}. Rename it, or save as .cograph."
    )


def to_text(snapshot: Snapshot, format: str) -> str:
    return "".join(_pieces(snapshot, format))


def write_notes(snapshot: Snapshot, format: str) -> list[str]:
    """What the format cannot keep."""
    writer, names, notes = WRITERS[format], snapshot.content.names, []
    numbered = writer.keeps_names or isinstance(names, NumberedNames) or are_default(names)
    if not (numbered or all(name.isdigit() for name in names)):
        notes.append(f"{writer.title} keeps no vertex names.")
    if not writer.keeps_weights and native.needs_weights(snapshot):
        notes.append(f"{writer.title} keeps no weights, signs or loops.")
    if format in ("edges", "csv", "tsv"):
        graph = graph_of(snapshot.content)
        if alone := int(((graph.degrees == 0) & (getattr(graph, "loops", 0) == 0)).sum()):
            lost = counted(alone, "isolated vertex", "isolated vertices")
            notes.append(f"Other programs may lose the {lost} in a list of edges. GraphML keeps them.")
    if format == "edges" and any(" " in name for name in names):
        notes.append(
            "Names with a space are in quotation marks, which other programs may not read. CSV is safer."
        )
    return notes


def write_graphs(snapshots: Iterable[Snapshot], path: Path, format: str | None = None) -> None:
    """Atomically; gzipped if the name ends in .gz. Only a one-line format can take more than one graph."""
    writer, size = WRITERS[format := format or format_for(path)], 0
    with (
        replacing(path) as raw,
        gzip.open(raw, "wb") if path.suffix.lower() == ".gz" else nullcontext(raw) as stream,
    ):
        for number, snapshot in enumerate(snapshots):
            if number and not writer.one_line:
                raise CographError(f"{writer.title} holds one graph. Write a list as .g6, .s6 or .expr.")
            for count, piece in enumerate(_pieces(snapshot, format)):
                if count % STRIDE == 0:
                    report(
                        "Writing", min(1, count / (snapshot.content.edge_count + snapshot.content.order + 1))
                    )
                if (size := size + stream.write(piece.encode(errors="backslashreplace"))) > MAX_FILE_BYTES:
                    raise LimitError(
                        f"The file would pass {MAX_FILE_BYTES >> 20} MiB, and could not be opened again."
                    )
