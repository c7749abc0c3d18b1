"""Pajek networks: edges, arcs, lists of either, and matrices, one-mode or two-mode."""

from __future__ import annotations

import re

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.limits import vertex_count
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.decoding import numbered_lines
from cograph_gui.formats.text.tokens import Lines
from cograph_gui.formats.text.weights import (
    is_entry,
)

_FIELD = re.compile(r'"([^"]*)"|(\S+)')
_LINKS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")


def read(text: str) -> Snapshot:
    builder, lines = GraphBuilder(), Lines(numbered_lines(text, ("%", "#", "/*", "//")))
    section, order, first_mode, cells, row = "", 0, 0, list[str](), 0

    def check_matrix() -> None:
        if section == "matrix" and row < (first_mode or order):
            raise CographError(
                f"the matrix ends after {row} of its {first_mode or order} rows: it is truncated."
            )

    with lines.located():
        for line in lines:
            fields = [a or b for a, b in _FIELD.findall(line)] if '"' in line else line.split()
            if line.startswith("*"):
                check_matrix()
                section, *sizes = line[1:].lower().split() or [""]
                if section == "vertices" and builder.numbered is None:
                    order, first_mode = _sizes(sizes)
                    builder.number_vertices(order)
                elif section in _LINKS:
                    if builder.numbered is None:
                        raise CographError("a *Vertices line must come first.")
                    builder.mutual, row = builder.mutual or section == "matrix", 0
                elif section not in ("network", "vertices", "partition", "vector", "permutation", "cluster"):
                    raise CographError(f"{excerpt(line)} is not a Pajek section.")
                elif builder.numbered is not None:
                    builder.notes.append(f"Only the first network was read, up to line {lines.number}.")
                    break
            elif section == "vertices":
                vertex = builder.by_number(fields[0])
                builder.label(vertex, fields[1] if len(fields) > 1 else None)
                if len(fields) > 3:
                    builder.place(vertex, fields[2], fields[3])
            elif section == "matrix":
                cells += fields
                while len(cells) >= (width := order - first_mode):
                    if row >= (first_mode or order):
                        raise CographError("the matrix has more entries than its vertices allow.")
                    before = len(builder.directed)
                    builder.matrix_row(row, cells, range(first_mode, order))
                    if first_mode:
                        builder.directed[before:] = bytes(len(builder.directed) - before)
                    row, cells = row + 1, cells[width:]
            elif section in _LINKS:
                _link(builder, section, fields[1:] if fields[0].endswith(":") else fields)
        check_matrix()
    if builder.numbered is None:
        raise CographError("The Pajek file has no *Vertices line.")
    return builder.finish()


def _sizes(fields: list[str]) -> tuple[int, int]:
    sizes = [vertex_count(field) for field in fields[:2] if field.isascii() and field.isdigit()]
    if not sizes or (len(sizes) == 2 and sizes[1] >= sizes[0] > 0):
        raise CographError("*Vertices needs the number of vertices, then at most the size of the first mode.")
    return sizes[0], sizes[1] if len(sizes) == 2 and sizes[0] else 0


def _link(builder: GraphBuilder, section: str, fields: list[str]) -> None:
    listed = section.endswith("list")
    if len(fields) < 2 - listed:
        raise CographError("an edge needs two vertices.")
    tail = builder.by_number(fields[0])
    weight = fields[2] if len(fields) > 2 and not listed and is_entry(fields[2]) else None
    for head in fields[1:] if listed else fields[1:2]:
        builder.edge(tail, builder.by_number(head.lstrip("-")), section.startswith("arcs"), weight)
