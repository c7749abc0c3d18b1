"""Writing graphs for other tools: files by their extension, and snippets for the clipboard."""

from __future__ import annotations

import gzip
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graphs.graph import graph_of, numbered_graph
from cograph_gui.engine.graphs.names import NumberedNames, are_default
from cograph_gui.engine.limits import MAX_FILE_BYTES
from cograph_gui.engine.progress import STRIDE, report
from cograph_gui.formats.files import dot, gml, matrix_market, native, xml_graphs
from cograph_gui.formats.notations import graph6, newick
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.formats.tables import edge_list, matrix_table
from cograph_gui.host.disk import replacing


def _latex(snapshot: Snapshot) -> Iterator[str]:
    rows = matrix_table.matrix_rows(replace(snapshot, content=numbered_graph(snapshot.content)))
    if snapshot.content.order > 10:
        yield f"\\setcounter{{MaxMatrixCols}}{{{snapshot.content.order}}}\n"
    yield (
        "\\begin{bmatrix}\n"
        + " \\\\\n".join("  " + " & ".join(map(str, row)) for row in rows)
        + "\n\\end{bmatrix}\n"
    )


def _neighbours(snapshot: Snapshot) -> str:
    names = tuple(snapshot.content.names)
    later: dict[str, list[str]] = {name: [] for name in names}
    for u, v in graph_of(snapshot.content).edges():
        later[names[u]].append(names[v])
    return repr(later)


@dataclass(frozen=True)
class Writer:
    title: str
    suffixes: tuple[str, ...]
    write: Callable[[Snapshot], Iterable[str]]
    keeps_names: bool = True
    one_line: bool = False


WRITERS = {
    "graph6": Writer(
        "graph6",
        (".g6", ".graph6"),
        lambda s: [graph6.write_graph6(numbered_graph(s.content)), "\n"],
        False,
        True,
    ),
    "sparse6": Writer(
        "sparse6",
        (".s6", ".sparse6"),
        lambda s: [graph6.write_sparse6(numbered_graph(s.content)), "\n"],
        False,
        True,
    ),
    "graphml": Writer("GraphML", (".graphml",), xml_graphs.write_graphml),
    "gml": Writer("GML", (".gml",), gml.write),
    "dot": Writer("DOT", (".dot", ".gv"), dot.write),
    "edges": Writer("Edge list", (".edges", ".edgelist", ".txt"), edge_list.write),
    "csv": Writer("Edge list as CSV", (".csv",), partial(edge_list.write_delimited, delimiter=",")),
    "tsv": Writer("Edge list as TSV", (".tsv",), partial(edge_list.write_delimited, delimiter="\t")),
    "matrix": Writer("Adjacency matrix", (".matrix", ".adj", ".mat"), matrix_table.write),
    "mtx": Writer("Matrix Market", (".mtx",), matrix_market.write, False),
    "newick": Writer("Newick cotree", (".nwk", ".newick"), lambda s: newick.write(s.cotree())),
    "expression": Writer(
        "Expression",
        (".expr",),
        lambda s: [write_expression(s.cotree(), plain=True) or "union()", "\n"],
        one_line=True,
    ),
    "cograph": Writer("Cograph Lab document", (native.SUFFIX,), lambda s: native.write(s.settled())),
    "latex": Writer("LaTeX matrix", (".tex",), _latex, False),
    "networkx": Writer("networkx snippet", (), lambda s: [f"G = nx.Graph({_neighbours(s)})\n"]),
    "sage": Writer("Sage snippet", (), lambda s: [f"G = Graph({_neighbours(s)})\n"]),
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


def to_text(snapshot: Snapshot, format: str) -> str:
    return "".join(WRITERS[format].write(snapshot))


def write_notes(snapshot: Snapshot, format: str) -> list[str]:
    """What the format cannot keep."""
    names = snapshot.content.names
    if WRITERS[format].keeps_names or isinstance(names, NumberedNames) or are_default(names):
        return []
    return (
        [] if all(name.isdigit() for name in names) else [f"{WRITERS[format].title} keeps no vertex names."]
    )


def write_graphs(snapshots: Iterable[Snapshot], path: Path, format: str | None = None) -> None:
    """Atomically; gzipped if the name ends in .gz. Only a one-line format can take more than one graph."""
    writer, size = WRITERS[format or format_for(path)], 0
    with (
        replacing(path) as raw,
        gzip.open(raw, "wb") if path.suffix.lower() == ".gz" else nullcontext(raw) as stream,
    ):
        for number, snapshot in enumerate(snapshots):
            if number and not writer.one_line:
                raise CographError(f"{writer.title} holds one graph. Write a list as .g6, .s6 or .expr.")
            for count, piece in enumerate(writer.write(snapshot)):
                if count % STRIDE == 0:
                    report(
                        "Writing", min(1, count / (snapshot.content.edge_count + snapshot.content.order + 1))
                    )
                if (size := size + stream.write(piece.encode(errors="replace"))) > MAX_FILE_BYTES:
                    raise LimitError(
                        f"The file would pass {MAX_FILE_BYTES >> 20} MiB, and could not be opened again."
                    )
