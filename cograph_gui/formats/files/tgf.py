"""Trivial Graph Format: vertices with labels, a line holding only #, then edges."""

from __future__ import annotations

import re

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.decoding import numbered_lines
from cograph_gui.formats.text.tokens import Lines
from cograph_gui.formats.text.verdict import Foreign, Verdict
from cograph_gui.formats.text.weights import (
    is_entry,
)


def read(text: str, verdict: Verdict) -> Snapshot:
    """Read a TGF file. A lone # may also be a comment in another format, so edges must follow it."""
    start = next(numbered_lines(text, ("#",)), (0, ""))[1]
    if "#" not in text or not re.compile(r"\n[ \t]*#[ \t]*(?:\n|\Z)").search(text, text.find(start)):
        verdict.veto(Foreign("There is no line with only a # here."))
    known = 0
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
                tail, head = builder.vertex(fields[0]), builder.vertex(fields[1])
                builder.edge(
                    tail, head, weight=fields[2] if len(fields) == 3 and is_entry(fields[2]) else None
                )
                if tail in builder.declared and head in builder.declared:
                    known += 1
                    verdict.claim()
                if len(fields) > 2 and fields[2] in builder.index and not is_entry(fields[-1]):
                    builder.dropped["doubtful edge label"] += 1
    if 2 * known < len(builder.tails):
        verdict.claimed = False
        verdict.veto(Foreign("The edges are not between the vertices above the #."))
    if known:
        verdict.confirm()
    first, *others = list(builder.index) or [""]
    if others and not first.isdecimal() and all(map(str.isdecimal, others)):  # a title, perhaps
        builder.notes.append(f"The first line was read as a vertex with the id {excerpt(first)}.")
    builder.note_strays(only_unlike=True, ends=False)
    return builder.finish()
