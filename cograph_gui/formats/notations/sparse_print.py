"""A sparse matrix as SciPy and MATLAB print it: a line `(row, column) value` for each entry."""

from __future__ import annotations

import re

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.limits import vertex_count
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.decoding import error_on, numbered_lines
from cograph_gui.formats.text.tokens import Lines

_ENTRY = re.compile(r"(?m)^[ \t]*\((\d+),( ?)(\d+)\)[ \t]+(\S+)[ \t]*$")
_SHAPE = re.compile(r"shape \((\d+), (\d+)\)|(\d+) ?[×x] ?(\d+) sparse")


def read(text: str) -> Snapshot:
    """SciPy counts from 0 and puts a space after the comma. MATLAB counts from 1, and may give no size."""
    if not (first := _ENTRY.search(text)):
        raise error_on(1, "expected the entries of a sparse matrix, such as “(0, 1) 1”.")
    builder, lines = GraphBuilder(mutual=True), Lines(numbered_lines(text, start=first.start()))
    if shape := _SHAPE.search(text, 0, first.start()):
        order, width = map(vertex_count, filter(None, shape.groups()))
        if order != width:
            raise error_on(1, f"an adjacency matrix is square, and this one is {order} by {width}.")
    elif first[2]:
        raise error_on(1, "this printout does not say how many rows there are. Print A.toarray() instead.")
    else:
        order = max(vertex_count(end) for entry in _ENTRY.findall(text) for end in entry[::2])
        builder.notes.append(f"The printout gives no size, so {order:,} was taken for the last vertex.")
    builder.number_vertices(order, 0 if first[2] else 1)
    with lines.located():
        for line in lines:
            if not (entry := _ENTRY.match(line)):
                raise CographError(f"{excerpt(line)} is no entry. If some were left out, print it in full.")
            builder.matrix_row(builder.by_number(entry[1]), [entry[4]], [builder.by_number(entry[3])])
    return builder.finish()
