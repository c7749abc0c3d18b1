"""Judging whether a table that was read as edges is a list of edges at all, and noting each doubt."""

from __future__ import annotations

import re

from cograph_gui.engine.errors import excerpt
from cograph_gui.formats.notations.graph6_line import is_graph6
from cograph_gui.formats.tables.rows import (
    Row,
    Table,
)
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.decoding import error_on
from cograph_gui.formats.text.guess import DELIMITERS, Guess
from cograph_gui.formats.text.spelling import listed, pieces_of_notation, style_of
from cograph_gui.formats.text.verdict import Foreign, Verdict
from cograph_gui.formats.text.weights import is_weight

_LINK = re.compile(r"\S\s+(?:--|<?->|[→–—])\s")
_WITHOUT_TAB = re.compile(r"\n *+[^\s#%]++ ++[^\t\n]++(?!\t)")
_DASHED = re.compile(r"\w[-–—]\w")
_STANDARD_GRAPH = re.compile(r"\d*[KPC]_?[0-9₀-₉]+")


def judge(table: Table, guess: Guess, builder: GraphBuilder, verdict: Verdict) -> None:
    """Record how well the table fits as an edge list.

    A header such as `source,target` makes it certain. Without a header, the rows must look like edges.
    """
    sample = table.sample()
    body, sure = sample[guess.skip + guess.header : len(sample) - guess.footer], verdict.claimed
    if guess.header:
        line, head = sample[guess.skip]
        indexed = "number" in guess.columns or (not head[0] and any(row[0].isdecimal() for _, row in body))
        if "number" in guess.columns and not table.lines[0].startswith((" ", '"')):
            builder.notes.append("The first column was taken for row numbers.")
        elif not (sure or indexed):
            builder.notes.append(f"Line {line}, {excerpt(' '.join(head))}, was taken for a header.")
        sure |= indexed and len(head) < 5
    elif not sure:
        _judge_rows(body, guess.columns.index("weight"), builder, verdict)
        _judge_names(body, builder, verdict)
    if guess.header or not sure:
        _judge_shape(body, builder, verdict)
        _note_doubts(table, guess, builder)
    if sure or _LINK.search(table.lines[0]):
        verdict.confirm()
    elif not builder.tidy or (guess.header and "0" in builder.written):
        verdict.loosen()


def _note_doubts(table: Table, guess: Guess, builder: GraphBuilder) -> None:
    notes, text, mark = builder.notes, table.text, DELIMITERS.get(guess.delimiter, guess.delimiter)
    if builder.is_partly_weighted:
        notes.append("Only some rows have a weight. The others were read as edges too.")
    spaced = _WITHOUT_TAB.search(text, text.find("\t")) if mark == "\t" else None
    if spaced and "number" not in guess.columns:
        line = text.count("\n", 0, spaced.end()) + 1
        notes.append(f"Line {line} has no tab, and was split at its spaces.")
    if mark and ("#" in text or "%" in text):  # a comment may be a row, as an edge from “#1” would be
        rows = re.finditer(r"(?m)^[#%]\w[^{0}\n]*{0}([^{0}\n]+)".format(re.escape(mark)), text)
        if row := next((row for row in rows if row[1].strip() in builder.index), None):
            line = text.count("\n", 0, row.start()) + 1
            notes.append(f"Line {line} was taken for a comment. A name that begins so needs quotation marks.")
    lines = text.split("\n") if mark and builder.alone else []
    meant = {name for number, name in builder.alone if lines and mark in lines[number - 1]}  # as in “e,”
    builder.note_strays(meant, ends=not guess.header)
    if table.last == ["0"] == [name for _, name in builder.alone] and not meant:
        notes.append("The 0 on the last line was read as a vertex, and not as an end mark.")


def _judge_shape(body: list[Row], builder: GraphBuilder, verdict: Verdict) -> None:
    """Refuse other tables that would pass for edges: lists in cells, sizes on top, or counted blocks."""
    rows, starts = [cells for _, cells in body], {cells[0] for _, cells in body}
    for number, cells in body if all(map(str.isalnum, starts)) else ():
        parts = re.split(r"[\s,;]+", cells[1]) if cells[1:] and cells[1] in builder.index else []
        if len(parts) > 1 and all(part in starts or style_of(part) == "" for part in parts):
            flag = '--format "neighbours delimiter=punctuation"'
            advice = f"Use one delimiter throughout, or for lists of neighbours try {flag}."
            verdict.veto(error_on(number, f"the cell {excerpt(cells[1])} holds several entries. {advice}"))
    if _begins_with_sizes(rows):
        verdict.veto(error_on(body[0][0], "this seems to give sizes. Leave only the order and the size."))
    shape = "".join(f"{row[1]}:" if len(row) == 2 else "x" for row in rows if len(row) < 3)
    blocks = re.findall(r"([0-9]{1,3}):(x*)", shape)
    if "xx" in shape and len(blocks) == shape.count(":") > 1 and all(int(n) == len(x) for n, x in blocks):
        problem = "each vertex seems to have a count, and then a line for each neighbour."
        verdict.veto(error_on(body[0][0], problem))


def _begins_with_sizes(rows: list[list[str]]) -> bool:
    """Whether the first row is three sizes, as in Matrix Market or METIS, and not a weighted edge.

    One of the three numbers must equal the number of rows that follow.
    """
    if len(rows) < 3 or len(top := rows[0]) != 3 or not all(c.isdecimal() for row in rows for c in row[:2]):
        return False
    if top[0] == str(len(rows) - 1) and top[2] in ("10", "11", "010", "011"):  # METIS with vertex weights
        return any(len(row) > 3 for row in rows)
    bounded = all(int(cell[:12]) <= int(top[0][:12]) for row in rows[1:] for cell in row[:2])
    return bounded and str(len(rows) - 1) in top[1:] and (top[0] == top[1] or len(rows[1]) != 3)


def _judge_rows(body: list[Row], start: int, builder: GraphBuilder, verdict: Verdict) -> None:
    """With no header, whatever follows two names must be a weight, or a label that every edge has."""
    edges = [(number, cells[start:]) for number, cells in body if len(cells) >= start]
    names = {cell for _, cells in body for cell in cells[:start]}
    alone = {cells[0] for _, cells in body if len(cells) == 1}  # a weight is seldom also a vertex by itself
    uniform = len({len(extra) for _, extra in edges}) == 1
    labels = (
        uniform and len(edges) > 1 and names.isdisjoint(c for _, e in edges for c in e if not is_weight(c))
    )
    some_weight = any(extra != ["0"] for _, extra in edges)
    for number, extra in edges:
        wordy = any(cell and not is_weight(cell) for cell in extra)
        is_label = len(extra) == 1 and labels
        if (wordy and not is_label) or len(extra) > 2:
            found = excerpt(" ".join(extra))
            error = error_on(number, f"an edge is two vertices and perhaps a weight, but {found} follows.")
            if wordy and len(extra) > 1:
                raise error
            verdict.veto(error)
        if (
            wordy
            or len(extra) > 1
            or (extra and not uniform)
            or not alone.isdisjoint(extra)
            or (extra == ["0"] and some_weight)
        ):
            verdict.loosen()
    if start == 2 and _third_column_fits_better([cells for _, cells in body]):
        builder.notes.append(
            "The third column was taken for weights. If it names vertices, keep just two columns."
        )
    if any(len(extra) > 1 for _, extra in edges[:3]):
        builder.notes.append("Dropped whatever follows the weight in each row.")


def _third_column_fits_better(rows: list[list[str]]) -> bool:
    """Whether the third column looks more like vertices than one of the first two does.

    It must share names with just one of those columns, and be written in that column's style.
    """
    if len(rows) < 2 or any(len(cells) != 3 for cells in rows):
        return False
    *ends, third = (set(column) for column in zip(*rows, strict=True))
    alike = [end for end in ends if set(map(style_of, end)) == set(map(style_of, third))]
    return len(alike) == 1 and not third.isdisjoint(alike[0])


def _judge_names(body: list[Row], builder: GraphBuilder, verdict: Verdict) -> None:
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
    if len(builder.alone) >= len(builder.tails):
        odd += filter(_DASHED.search, names)
    if odd:
        verdict.loosen()
        number = next((n for n, cells in body if odd[0] in cells), body[0][0])
        if 4 * len(odd) >= len(names) or any(name[0] == "{" for name in odd):
            verdict.veto(error_on(number, f"{excerpt(odd[0])} does not look like the name of a vertex."))
        builder.notes.append(f"Read as names of vertices: {listed([excerpt(name) for name in odd])}.")
