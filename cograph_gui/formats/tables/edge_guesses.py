"""Guessing where the edges stand in a table: under which title and header, and in which columns."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from cograph_gui.formats.tables.edge_list import DECLARATION, KONECT
from cograph_gui.formats.tables.rows import (
    TITLE_ROWS,
    Row,
    Table,
    counts_up,
    empty_columns,
    is_end_mark,
    is_total,
)
from cograph_gui.formats.text.decoding import error_at, error_on
from cograph_gui.formats.text.guess import Guess
from cograph_gui.formats.text.headings import describes_vertices, names_ends, role_of
from cograph_gui.formats.text.spelling import style_of
from cograph_gui.formats.text.verdict import Foreign, Verdict
from cograph_gui.formats.text.weights import is_weight, likeliest, number_in

_OUR_HEADER = re.compile(r"source([\t,])target(?:\1weight)?\n")
_SPREADSHEET_ERROR = re.compile(r"(?m)^(#(?:N/A|NAME\?|(?:DIV/0|REF|VALUE|NUM|NULL)!))[\t,;]")
_TWIN_HEADINGS = re.compile(
    r"(?i)([^\W\d_]{3,}|(?-i:[VX]))[ ._]?(?:1 \1[ ._]?2|0 \1[ ._]?1|(?<=[ ._])a \1[ ._]b)"
)


def guesses(table: Table, verdict: Verdict) -> Iterator[Guess]:
    """Guess the layout of an edge list: by its header if it has one, else two vertices and
    perhaps a weight.
    """
    if table.raw.startswith(DECLARATION + "\n") or KONECT.match(table.raw):
        verdict.claim()
        yield Guess(
            "edges", "space", columns=("source", "target", "weight", "skip")[: 3 + ("%" in table.raw[:9])]
        )
        return
    if "#" in table.text and (fault := _SPREADSHEET_ERROR.search(table.text)):  # it would pass for a comment
        raise error_at(table.text, fault.start(), f"the spreadsheet has the error {fault[1]} for a vertex.")
    if not (sample := table.sample()):
        raise Foreign("There is no graph here, only comments.")
    rows, footer = [cells for _, cells in sample], _has_footer(table)
    guess = Guess("edges", table.delimiter, titles := _titles(sample[: -footer or None]), footer=footer)
    listing = any(len(cells) > 1 and role_of(cells[0]) == "vertex" for cells in rows[:2])
    if listing and (ends := next((i for i, cells in enumerate(rows) if names_ends(cells)), 0)) > 2:
        verdict.claim()
        verdict.veto(
            error_on(sample[ends][0], "these are two tables, of vertices and of edges. Keep the edges.")
        )
    named = (
        i for i, cells in enumerate(rows[: 2 * TITLE_ROWS]) if _names_columns(table, cells, rows[i + 1 :])
    )
    unnamed = (i for i in range(titles + 1) if _is_header(table, i, rows[i], rows[i + 1 :]))
    if (at := next(named, None)) is not None:
        verdict.claim()
    if at is not None or (at := next(unnamed, None)) is not None:
        body = rows[at + 1 : len(rows) - guess.footer]
        yield replace(guess, skip=at, header=True, columns=_columns(table, sample[at], body, verdict))
        return
    if (
        rows[titles] == [str(len(rows) - titles - 1 - guess.footer)]
        and min(map(len, rows[titles + 1 :]), default=0) > 1
    ):
        titles += 1  # the number of edges
    shift = empty_columns(sample[titles:])
    extra = max(map(len, rows[titles : titles + 3])) - shift - 3
    yield replace(guess, skip=titles, columns=("skip",) * shift + guess.columns + ("skip",) * extra)


def _has_footer(table: Table) -> int:
    """1 if the last row is totals or an end mark such as `0 0`, else 0.

    Its first cell must not occur in an earlier row, since it would then be a vertex.
    """
    label, *rest = [cell for cell in table.last if cell] or [""]
    summed = is_total(label) and bool(rest) and None not in map(number_in, rest)
    if len(table.sample()) < 2 or not (summed or is_end_mark(table.last)):
        return 0
    line = table.raw[-1000:].rstrip("\n").rpartition("\n")[2]
    if _OUR_HEADER.match(table.raw) and (line.startswith('"') or line.endswith((",", "\t"))):
        return 0  # as we write such a vertex
    shift = table.last.index(label)
    return int(not any(label in cells[: shift + 2] for _, cells in table.sample()[:-1]))


def _names_columns(table: Table, cells: list[str], body: list[list[str]]) -> bool:
    """Whether this row is a header that names a source and a target.

    It is not if those words are vertices, as in `node1 node2` above `node3 node4`.
    """
    if not names_ends(cells):
        return False
    ends, later = [cell for cell in cells if role_of(cell) in ("source", "target")], set().union(*body)
    serial = ends[0][-1].isdigit() and any(
        re.fullmatch(r"(?i)(node|vertex|var).?\d+", cell) for cell in later
    )
    return _OUR_HEADER.match(table.raw) is not None or (not serial and later.isdisjoint(ends))


def _is_header(table: Table, at: int, head: list[str], body: list[list[str]]) -> bool:
    """Whether a row heads the columns, though in words that we do not know."""
    if not body or len(head) < 2:
        return False
    if not head[0] and len(head) in (3, 4) and counts_up([row[0] for row in body]):
        return True
    wordy = all(number_in(cell) is None for cell in head)
    indented = table.lines[0].startswith("  ") and not at
    if len(head) < 4 and (wordy or indented) and _has_row_numbers(head, body, indented and wordy):
        return True
    later = set().union(*body)
    if max(map(len, body)) != len(head) or not later.isdisjoint(filter(None, head if wordy else head[:2])):
        return False
    if _TWIN_HEADINGS.fullmatch(" ".join(head[:2])) and style_of(head[0]) not in map(style_of, later):
        return True
    weighed = 2 < len(head) < 5 and not is_weight(head[-1]) and _are_weights([r[-1] for r in body if r[2:]])
    return wordy and bool((weighed and head[0]) or role_of(head[0]) == "vertex" or table.is_ruled_under(at))


def _has_row_numbers(head: list[str], body: list[list[str]], indented: bool) -> bool:
    """Rows that were filtered or sorted keep their old numbers, so in print these need not count up."""
    firsts = [row[0] for row in body if len(row) == len(head) + 1 and row[0].isdecimal()]
    if 2 * len(firsts) <= len(body) - 1 or not firsts:
        return False
    return counts_up(firsts[:5]) or (indented and len(set(firsts)) == len(firsts))


def _columns(table: Table, header: Row, body: list[list[str]], verdict: Verdict) -> tuple[str, ...]:
    """What each column means, by its heading, or else by its place and its cells."""
    (line, head), indented = header, table.lines[0].startswith("  ")
    roles = [role_of(cell) for cell in head]
    if _has_row_numbers(head, body, indented):
        head, roles = ["", *head], ["number", *roles]
    elif indented and len(body) > 2 and head[0] and counts_up([row[0] for row in body if row[2:]] or [""]):
        raise error_on(line, "the rows are numbered, and the header has one entry too many.")
    cells = [[row[i] for row in body if row[i:] and row[i]] for i in range(len(head))]
    if not names_ends(head):
        if describes_vertices(head, cells):
            verdict.claim()
            problem = "no columns are called source and target: this seems to list vertices, and not edges."
            verdict.veto(error_on(line, problem))
        free = [i for i, role in enumerate(roles) if head[i] and role in ("", "vertex")]
        for i, role in zip(
            free if free[1:] else [len(head) - 2, len(head) - 1], ("source", "target"), strict=False
        ):
            roles[i] = role
    numeric = {
        re.sub(r"\W|_|^edge", "", name.lower()): i
        for i, (name, role) in enumerate(zip(head, roles, strict=True))
        if role in ("weight", "sign") or (name and not role and _are_weights(cells[i]))
    }
    roles = ["" if role == "weight" else role for role in roles]
    if chosen := likeliest(numeric):
        roles[numeric[chosen]] = "weight"
    if "weight" not in roles and any(len(row) > len(roles) for row in body):
        roles.append("weight")
    return tuple(role if role not in ("", "vertex", *roles[:i]) else "skip" for i, role in enumerate(roles))


def _are_weights(cells: list[str]) -> bool:
    return bool(cells) and all(map(is_weight, cells))


def _titles(sample: list[Row]) -> int:
    numeric = [all(number_in(cell) is not None for cell in cells[:2]) for _, cells in sample]
    start = numeric.index(True) if True in numeric else 0
    above = [cells for _, cells in sample[:start]]
    if (
        0 < start <= TITLE_ROWS
        and all(numeric[start:-1])
        and all(number_in(c[1 % len(c)]) is None for c in above)
    ):
        return 0 if any(number_in(cells[0]) is not None for cells in above) else start
    rows = enumerate(sample[: TITLE_ROWS + 1])
    return next((i for i, (_, cells) in rows if not _is_title(cells, sample[i + 1 :])), 0)


def _is_title(cells: list[str], rest: list[Row]) -> bool:
    if not rest:
        return False
    if len(cells) == 1:
        return " " in cells[0] and any(len(row) > 1 for _, row in rest)
    later = {cell for _, row in rest for cell in row}
    wordy = len(cells) > 2 and number_in(cells[2]) is None and not cells[2].startswith("{")
    shared = len(later.intersection(cells))
    like_an_edge = len(cells) == 3 or not {"-", "--", "->"}.isdisjoint(cells)
    if not wordy or 2 * shared > len(cells) or (shared and like_an_edge):
        return False
    return all(
        len(row) < 3 or number_in(row[2]) is not None or row[2][:1] == "{" for _, row in rest[2:] or rest
    )
