"""A line for each vertex with its neighbours: `1: 2 3` as nauty and House of Graphs write it, or `1 2 3` as
networkx does.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice, takewhile

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import excerpt
from cograph_gui.engine.numbers import counted
from cograph_gui.formats.tables.rows import COMMENTS, Row, delimiter_of, rows_of
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.console import passed_over
from cograph_gui.formats.text.decoding import Misfit, error_on, numbered_lines
from cograph_gui.formats.text.spelling import pieces_of_notation
from cograph_gui.formats.text.verdict import Foreign, Verdict

_SAMPLED_LINES = 40
_NAME = r""""[^"\n]++"|'[^'\n]++'|\w(?:[\w\u0300-\u036f'.]|-(?=\w))*+"""
_NAMES = re.compile(_NAME)
_LIST = rf"(?:[\s,]*+(?:{_NAME}))*+[\s,]*+"
_ENTRY = re.compile(rf"\s*+({_NAME})\s*+(:|->|→)\s*+(\[{_LIST}\]|\{{{_LIST}\}}|{_LIST}),?\s*")
_MORE = re.compile(_LIST)
_ORDER = re.compile(r"\s*([0-9]{1,9})[ \t]*\n")
_PUNCTUATION = re.compile(r"""\A\s*(?:N|Adj|adj)[(\[]|->|[\s,;|=→()\[\]{}"]""")


def read(text: str, verdict: Verdict) -> Snapshot:
    """An edge may be listed from one end or from both."""
    sample = [
        line[:2000].partition(";")[0] for _, line in islice(numbered_lines(text, COMMENTS), _SAMPLED_LINES)
    ]
    entries = [entry for line in sample if (entry := _ENTRY.fullmatch(line))]
    colons = sum(entry[2] == ":" for entry in entries)
    marked = 2 * colons >= len(sample) > 0 or (
        colons > 0 and ";\n" in text[:20_000] and bool(_ENTRY.fullmatch(sample[0]))
    )
    if marked and colons > 1:
        verdict.claim()
    if marked or (2 * len(entries) > len(sample) and any("," in entry[3] for entry in entries)):
        return _marked(text, verdict)
    if snapshot := _from_both_ends(text):
        verdict.confirm()
        return snapshot
    return _bare(text, verdict)


def _from_both_ends(text: str) -> Snapshot | None:
    """The graph, whatever separates the names, if the lists prove themselves by all agreeing.

    So `1 -> 2 -> 3`, `N(1) = {2, 3}` and a column of neighbours need no rules of their own.
    """
    rows = ((number, _PUNCTUATION.sub(" ", line).split()) for number, line in numbered_lines(text, COMMENTS))
    sample = [row for row in islice(rows, _SAMPLED_LINES) if row[1]]
    lists = {names[0]: names[1:] for _, names in sample}
    mentioned = {name for others in lists.values() for name in others}
    if len(lists) < len(sample) or any(u not in lists.get(v, [u]) for u in lists for v in lists[u]):
        return None
    titles = list(
        takewhile(lambda row: row[1][0] not in mentioned and not row[1][-1][-1].isdigit(), sample[:2])
    )
    titles = titles if any(len(names) > 1 for _, names in titles) and len(sample) < _SAMPLED_LINES else []
    if not any(len(names) > 2 for _, names in sample[len(titles) :]):
        return None
    try:
        builder = _collect(chain(sample[len(titles) :], (r for r in rows if r[1])), Verdict(True), False)
    except Misfit:
        return None
    builder.notes += [passed_over(number, " ".join(names)) for number, names in titles]
    builder.note_strays(ends=False)
    snapshot = builder.finish()
    return snapshot if builder.symmetric and not pieces_of_notation(builder.index) else None


def _entries(text: str) -> Iterator[Row]:
    """Where entries end in a semicolon, as nauty's do, one may go on over several lines."""
    wraps, head = text.rstrip().endswith(";"), ""
    for number, line in numbered_lines(text, COMMENTS):
        for index, part in enumerate(line.split(";")):
            head = "" if index or not wraps else head
            if entry := _ENTRY.fullmatch(part):
                head = entry[1]
                yield (
                    number,
                    [
                        name.strip("\"'") if name[0] in "\"'" else name
                        for name in (head, *_NAMES.findall(entry[3]))
                    ],
                )
            elif head and _MORE.fullmatch(part):
                yield number, ["", *_NAMES.findall(part)]
            elif part.strip():
                raise error_on(
                    number,
                    f"expected a vertex, a colon and its neighbours, but found {excerpt(part.strip())}.",
                )


def _collect(rows: Iterator[Row], verdict: Verdict, repeats_allowed: bool) -> GraphBuilder:
    """A row with no first name continues the one before it."""
    builder, tail = GraphBuilder(mutual=True), 0
    for number, (head, *others) in rows:
        if head:
            if (tail := builder.vertex(head)) in builder.declared:
                verdict.veto(
                    error_on(
                        number, f"{excerpt(head)} has a second list of neighbours. One graph can be read."
                    )
                )
            builder.declared.add(tail)
        if not repeats_allowed and (head in others or len(set(others)) < len(others)):
            verdict.veto(error_on(number, "a name comes twice in this list of neighbours."))
        for name in filter(None, others):
            builder.edge(tail, builder.vertex(name), True)
    return builder


def _marked(text: str, verdict: Verdict) -> Snapshot:
    order = _ORDER.match(text)  # as `showg -q` puts it first
    body = "\n" * order[0].count("\n") + text[order.end() :] if order else text
    builder = _collect(_entries(body), verdict, repeats_allowed=True)
    if order and int(order[1]) != len(builder.index):
        raise error_on(
            order[0].count("\n"), f"this gives {order[1]} vertices, and the lists have another number."
        )
    if len(builder.declared) == 1 < len(builder.index) and not next(iter(builder.index)).isdecimal():
        verdict.veto(Foreign("One line with a colon is no list of neighbours."))
    builder.note_strays(only_unlike=True)
    verdict.confirm()
    return _finished(builder)


def _finished(builder: GraphBuilder) -> Snapshot:
    snapshot = builder.finish(one_sided=True)
    note = f"Kept {counted(builder.lopsided, 'edge')} that only one end lists."
    return replace(snapshot, notes=(*snapshot.notes, note)) if builder.lopsided else snapshot


def _bare(text: str, verdict: Verdict) -> Snapshot:
    """With nothing to mark it, a guess needs a line for every vertex, and a line too long for an edge."""
    delimiter = delimiter_of(text)
    try:
        builder = _collect(rows_of(text, delimiter), verdict, repeats_allowed=False)
    except Misfit as error:  # any list of edges fails so, and is not near to this format
        raise Foreign(str(error)) from None
    if len(set(builder.tails)) == len(builder.tails) or pieces_of_notation(builder.index):
        verdict.veto(Foreign("There are no lists of neighbours here."))
    if len(builder.declared) < len(builder.index):
        name = next(name for name, vertex in builder.index.items() if vertex not in builder.declared)
        number = next((number for number, cells in rows_of(text, delimiter) if name in cells), 1)
        if 2 * len(builder.declared) <= len(builder.index):
            verdict.veto(Foreign("There are no lists of neighbours here."))
        verdict.veto(error_on(number, f"{excerpt(name)} has no line of its own."))
    builder.note_strays(ends=False)
    snapshot = _finished(builder)
    if not builder.tidy:
        verdict.loosen()
    return snapshot
