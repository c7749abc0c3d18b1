"""Trivial Graph Format: vertices with labels, a line holding only #, then edges."""

from __future__ import annotations

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.decoding import numbered_lines
from cograph_gui.formats.text.tokens import Lines


def read(text: str) -> Snapshot:
    builder, lines, in_edges = GraphBuilder(), Lines(numbered_lines(text)), False
    with lines.located():
        for line in lines:
            if line.startswith("#"):
                in_edges |= line == "#" and bool(builder.index)
            elif not in_edges:
                key, *label = line.split(None, 1)
                builder.label(builder.declare(key), label[0] if label else None)
            elif len(fields := line.split()) < 2:
                raise CographError("an edge needs two vertices.")
            else:
                builder.edge(builder.vertex(fields[0]), builder.vertex(fields[1]))
    return builder.finish()
