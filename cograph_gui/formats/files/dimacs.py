"""DIMACS (`p edge n m`, then `e u v` or `a u v w`) and PACE (`p cep n m`, then bare pairs)."""

from __future__ import annotations

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.limits import check_edges, vertex_count
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.decoding import numbered_lines
from cograph_gui.formats.text.tokens import Lines

_NOT_GRAPHS = dict.fromkeys(["cnf", "wcnf", "dnf", "sat", "satx", "sate", "satex"], "a logical formula")
_NOT_GRAPHS |= dict.fromkeys(["hs", "htd", "hgr"], "a hypergraph")


def read(text: str) -> Snapshot:
    builder, lines = GraphBuilder(), Lines(numbered_lines(text, ("c", "C", "#", "%")))
    promised = ordering = 0
    with lines.located():
        for line in lines:
            fields = line.lower().split()
            if fields[0] == "p" and builder.numbered is None:
                if other := _NOT_GRAPHS.get("".join(fields[1:2])):
                    raise CographError(f"“p {fields[1]}” begins {other}, which is not a graph.")
                sizes = fields[2 : 5 if fields[1:2] == ["ocr"] else 4]
                if len(sizes) < 2 or not all(size.isascii() and size.isdigit() for size in sizes):
                    raise CographError("the problem line should read like “p edge 5 4”.")
                builder.number_vertices(sum(map(vertex_count, sizes[:-1])))
                check_edges(promised := int(sizes[-1][:20]))
                # PACE's cutwidth instances give a fifth number, then an order of the vertices.
                ordering = sum(map(vertex_count, sizes[:-1])) if fields[1] == "ocr" and len(fields) > 5 else 0
            elif ordering and len(fields) == 1:
                ordering -= 1
            elif builder.numbered is not None and fields[0] not in ("n", "v", "d", "x"):
                ends = fields[1:] if fields[0] in ("e", "a") else fields
                if not 2 <= len(ends) <= (3 if ends is fields else 5):
                    raise CographError(f"{excerpt(line)} is not an edge.")
                weight = ends[2] if len(ends) > 2 else None
                builder.edge(builder.by_number(ends[0]), builder.by_number(ends[1]), fields[0] == "a", weight)
        if builder.numbered is None:
            raise CographError("there is no problem line, such as “p edge 5 4”.")
        found = len(builder.tails)
        if found < promised != 2 * found:
            raise CographError(f"the file ends after {found:,} of its {promised:,} edges: it is truncated.")
    if found != promised:  # some benchmark files count each edge twice
        builder.notes.append(f"The header promises {promised:,} edges, and the file lists {found:,}.")
    return builder.finish()
