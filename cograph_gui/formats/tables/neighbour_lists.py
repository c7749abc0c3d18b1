"""A line for each vertex with its neighbours: `1: 2 3` as nauty and House of Graphs write it, or `1 2 3` as
networkx does. Lists that name every edge from both ends prove themselves, however they are punctuated.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import product, takewhile

from cograph_gui.engine.errors import excerpt
from cograph_gui.engine.numbers import counted
from cograph_gui.formats.tables.rows import TITLE_ROWS, Row, Table, left_out_notes
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.decoding import Misfit, error_on
from cograph_gui.formats.text.guess import Guess
from cograph_gui.formats.text.headings import names_ends
from cograph_gui.formats.text.spelling import pieces_of_notation
from cograph_gui.formats.text.verdict import Foreign, Verdict
from cograph_gui.formats.text.weights import is_entry

LISTS: tuple[tuple[str, ...], ...] = (
    ("neighbours",),
    ("count", "neighbours"),
    ("neighbours", "end"),
    ("neighbours", "weight"),
)
"""What may stand after a vertex: its neighbours alone, under their count, before an end mark, or weighted."""

_PLAIN = ("vertex", "neighbours")
_END_MARKS = ("0", "-1", "null", "none", "nil")
_SAMPLED = 40
_NONE = "There are no lists of neighbours here."
Lists = Iterator[tuple[int, str, list[str], list[str]]]


def lists_in(rows: Iterable[Row], columns: tuple[str, ...], first: int = 0, start: int = 1) -> Lists:
    """Each row's line number, vertex, neighbours and weights.

    If the rows have no names, they are numbered: the row on line `first` is the vertex `start`.
    """
    at, named, weighted = columns.index("neighbours"), "vertex" in columns, "weight" in columns
    for number, cells in rows:
        if named and not cells[0]:
            found = excerpt(next(filter(None, cells)))
            raise error_on(
                number, f"expected one word before the colon, and only neighbours after it: {found}."
            )
        others, weights = list(filter(None, cells[at:])), []
        if "end" in columns and (not others or others.pop().lower() not in _END_MARKS):
            raise error_on(number, "expected 0, -1 or NULL at the end of the list.")
        if weighted:
            others, weights = others[::2], others[1::2]
            if len(weights) < len(others) or not all(map(is_entry, weights)):
                raise error_on(number, "expected a weight after each neighbour.")
        if "count" in columns and cells[at - 1 : at] != [str(len(others))]:
            raise error_on(number, f"expected the count {len(others)} before the neighbours.")
        yield number, cells[0] if named else str(number - first + start), others, weights


def collect(lists: Lists, builder: GraphBuilder) -> None:
    """Add an arc from each vertex to each of its neighbours. A vertex may have only one list."""
    seen = set()
    for number, name, others, weights in lists:
        if (tail := builder.vertex(name)) in seen:
            raise error_on(number, f"{excerpt(name)} has a second list of neighbours. One graph can be read.")
        seen.add(tail)
        for other in others:
            builder.edge(tail, builder.vertex(other), True)
        if weights:
            builder.weigh(weights)
    builder.declared |= seen


def numbers_from(table: Table, columns: tuple[str, ...]) -> int:
    """0 if a list names the vertex 0, and else 1."""
    return int(columns != ("neighbours",) or re.search(r"(?<![\w.])0(?![\w.])", table.text) is None)


def read(table: Table, guess: Guess) -> GraphBuilder:
    """Read neighbour lists by a layout. An edge may be listed from one end or from both."""
    builder, (_, rows, left_out) = GraphBuilder(mutual=True, one_sided=True), table.parts(guess)
    if "vertex" in guess.columns:
        collect(lists_in(rows, guess.columns), builder)
    elif body := list(rows):
        collect(lists_in(body, guess.columns, body[0][0], numbers_from(table, guess.columns)), builder)
    builder.notes += left_out_notes(left_out, len(builder.index))
    return builder


def agree(rows: list[Row], columns: tuple[str, ...], first: int = 0, start: int = 1) -> bool:
    """Whether these sample rows are consistent neighbour lists.

    They must have edges and no loops, and if u lists v and v has a row among them, v must list u.
    """
    try:
        lists = {name: others for _, name, others, _ in lists_in(rows, columns, first, start)}
    except Misfit:
        return False
    mutual = all(u != v and u in lists.get(v, [u]) for u in lists for v in lists[u])
    return mutual and len(lists) == len(rows) and any(lists.values())


def guesses(table: Table, verdict: Verdict) -> Iterator[Guess]:
    """Guess layouts of neighbour lists, the likeliest first.

    First come lists after a colon or an arrow, then lists with other punctuation that name each edge from
    both ends, and last plain rows of names.
    """
    rows, colons = table.sample("list", _SAMPLED), table.colons
    entries = sum(bool(cells[0]) for _, cells in rows)
    arrows = 2 * entries > len(rows) and any(re.search(r"[>→](?:.*,|\s*$)", line) for line in table.lines)
    marked = colons and (2 * colons >= len(table.lines) or (";\n" in table.raw[:20_000] and rows[0][1][0]))
    if marked and colons > 1:
        verdict.claim()
    if marked or arrows:
        skip = len(
            list(takewhile(lambda row: not row[1][0] and ":" not in row[1][1][:-1], rows[:TITLE_ROWS]))
        )
        for rest in LISTS:
            if rest == LISTS[0] or _fit(rows[skip:], ("vertex", *rest)):
                yield Guess("neighbours", "list", skip, columns=("vertex", *rest))
    rows = table.sample("punctuation", _SAMPLED)
    for skip, rest in product(range(min(3, len(rows) - 1)), LISTS):
        body, titles = rows[skip:], [cells for _, cells in rows[:skip]]
        mentioned = {cell for _, cells in body for cell in cells}
        if any(cells[0] in mentioned or cells[-1][-1].isdigit() for cells in titles) and titles != [
            [str(len(body))]
        ]:
            break
        widest = max(len(cells) for _, cells in body)  # rows of three are edges, unless marks differ
        mixed = widest == 3 > len(table.sample()[-1][1]) and not table.lines[-1].lstrip().startswith("(")
        ragged = rest in LISTS[1:3] and min(len(cells) for _, cells in body) < widest
        if (ragged and _fit(body, ("vertex", *rest))) or (
            (widest > 1 + len(rest) or mixed) and agree(body, ("vertex", *rest))
        ):
            yield Guess("neighbours", "punctuation", skip, columns=("vertex", *rest))
        elif rest == LISTS[0] and _are_nameless(table, body):
            yield Guess("neighbours", "punctuation", skip, columns=rest)
    if not (marked or arrows):
        rows = table.sample()
        widths, firsts = {len(cells) for _, cells in rows}, {cells[0] for _, cells in rows}
        repeats = any(len(set(cells) - {""}) < len(cells) - cells.count("") for _, cells in rows)
        if repeats or len(firsts - {""}) < len(rows) or (len(rows) > 100 and widths in ({2}, {3})):
            verdict.veto(Foreign(_NONE))  # any list of edges fails so, and is not near to this format
        head, later = rows[0][1] if rows else [], {cell for _, cells in rows[1:] for cell in cells}
        titled = verdict.guessing and len(head) > 1 and later.isdisjoint(head) and len(widths) > 1
        yield Guess("neighbours", table.delimiter, skip=int(titled))


def _are_nameless(table: Table, rows: list[Row]) -> bool:
    """Whether line i lists the neighbours of i. Lines of one length are likelier a list of edges."""
    if len(rows) < 3 or len({len(cells) for _, cells in rows}) == 1 or not rows[0][1][0].isdecimal():
        return False
    return agree(rows, LISTS[0], rows[0][0], numbers_from(table, LISTS[0]))


def _fit(rows: list[Row], columns: tuple[str, ...]) -> bool:
    try:
        return sum(len(others) for _, _, others, _ in lists_in(rows, columns)) > 0
    except Misfit:
        return False


def judge(table: Table, guess: Guess, builder: GraphBuilder, verdict: Verdict) -> None:
    """Record how well the table fits as neighbour lists.

    The less punctuation marks them as lists, the more consistent they must be with each other.
    """
    names, whole = builder.index, len(builder.declared) == len(builder.index)
    proved = builder.symmetric and builder.tidy and whole and not pieces_of_notation(names)
    rows = table.sample(guess.delimiter, _SAMPLED)
    for line, cells in rows[: guess.skip][-1:]:
        if (order := " ".join(cells).strip()).isdecimal() and order != str(len(names)):
            raise error_on(line, f"this gives {order} vertices, and the lists have another number.")
    if guess.delimiter == "punctuation" or guess.columns != _PLAIN:
        if guess.delimiter == "list":
            numbered = any(map(is_entry, names))  # a weight then looks like any other neighbour
            likely = not numbered or (whole and "weight" not in guess.columns)
        else:
            likely = whole and builder.tidy and guess.columns[1:] in LISTS[1:3]
        if not (proved or likely):
            raise Foreign(_NONE)
        proved = proved or (whole and "end" in guess.columns and rows[-1][1][-1] != "0")
    elif guess.delimiter == "list":
        if len(builder.declared) == 1 < len(names) and not next(iter(names)).isdecimal():
            verdict.veto(Foreign("One line with a colon is no list of neighbours."))
        heads, lengths = [cells[0] for _, cells in rows], {len(cells) for _, cells in rows}
        apart = len(rows) < 4 and len(lengths) == 1 and builder.declared.isdisjoint(builder.heads)
        if apart and (names_ends(heads) or not builder.tidy):
            verdict.veto(
                error_on(
                    rows[0][0], "these rows seem to be the two ends of the edges. Write one edge a line."
                )
            )
        alone = not any(_fit(rows[guess.skip :], ("vertex", *rest)) for rest in LISTS[1:])
        proved = proved or alone or (whole and builder.tidy and not builder.lopsided)
    else:
        proved = False
        _judge_bare(table, builder, verdict)
    builder.note_strays(ends=guess.delimiter == "list", only_unlike=guess.delimiter == "list")
    if builder.lopsided:
        builder.notes.append(f"Kept {counted(builder.lopsided, 'edge')} that only one end lists.")
    if proved:
        verdict.confirm()


def _judge_bare(table: Table, builder: GraphBuilder, verdict: Verdict) -> None:
    """Judge plain rows of names, such as `b a c`.

    Every vertex needs a line of its own, and some line must be too long to be a single edge.
    """
    few = 2 * len(builder.declared) <= len(builder.index)
    if few or len(set(builder.tails)) == len(builder.tails) or pieces_of_notation(builder.index):
        verdict.veto(Foreign(_NONE))
    for name in (name for name, vertex in builder.index.items() if vertex not in builder.declared):
        number = next((number for number, cells in table.sample() if name in cells), 1)
        verdict.veto(error_on(number, f"{excerpt(name)} has no line of its own."))
        break
    if not builder.tidy:
        verdict.loosen()
