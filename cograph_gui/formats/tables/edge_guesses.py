"""Guessing where the edges stand in a table, and judging whether what was read is a list of edges at all."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from cograph_gui.engine.errors import excerpt
from cograph_gui.formats.notations.graph6_line import is_graph6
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
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.decoding import error_at, error_on
from cograph_gui.formats.text.guess import DELIMITERS, Guess
from cograph_gui.formats.text.headings import describes_vertices, names_ends, role_of
from cograph_gui.formats.text.spelling import listed, pieces_of_notation, style_of
from cograph_gui.formats.text.verdict import Foreign, Verdict
from cograph_gui.formats.text.weights import is_weight, number_in

_OUR_HEADER = re.compile(r"source([\t,])target(?:\1weight)?\n")
_LINK = re.compile(r"\S\s+(?:--|<?->|[→–—])\s")
_WITHOUT_TAB = re.compile(r"\n *+[^\s#%]++ ++[^\t\n]++(?!\t)")
_SPREADSHEET_ERROR = re.compile(r"(?m)^(#(?:N/A|NAME\?|(?:DIV/0|REF|VALUE|NUM|NULL)!))[\t,;]")
_DASHED = re.compile(r"\w[-–—]\w")
_STANDARD_GRAPH = re.compile(r"\d*[KPC]_?[0-9₀-₉]+")
_TWIN_HEADINGS = re.compile(r"(?i)([^\W\d_]{3,}|v|x)[ ._]?(?:1 \1[ ._]?2|0 \1[ ._]?1|(?<=[ ._])a \1[ ._]b)")


def guesses(table: Table, verdict: Verdict) -> Iterator[Guess]:
    """One guess: the layout under a header if there is one, and else two vertices and perhaps a weight."""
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
    """Whether the last row is an end mark or totals. Either is told from a vertex by being new."""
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
    """Whether a source and a target are named, and are no vertices as `node1 node2` above `node3 node4`."""
    if not names_ends(cells):
        return False
    ends, later = [cell for cell in cells if role_of(cell) in ("source", "target")], set().union(*body)
    serial = ends[0][-1].isdigit() and any(re.fullmatch(r"(?i)(node|vertex).?\d+", cell) for cell in later)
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
        first = min(next(i for i, cell in enumerate(head) if cell), len(head) - 2)
        roles[first : first + 2] = "source", "target"
    numeric = [i for i, role in enumerate(roles) if not role and head[i] and _are_weights(cells[i])]
    if "weight" not in roles and ("sign" in roles or len(numeric) == 1):
        roles[roles.index("sign") if "sign" in roles else numeric[0]] = "weight"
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


def judge(table: Table, guess: Guess, builder: GraphBuilder, verdict: Verdict) -> None:
    """Say how well it fits, and note each doubt."""
    if verdict.claimed and not guess.header:
        return verdict.confirm()
    sample, notes, text = table.sample(), builder.notes, table.text
    body = sample[guess.skip + guess.header : len(sample) - guess.footer]
    if guess.header:
        line, head = sample[guess.skip]
        head = [""] * ("number" in guess.columns) + head
        if "number" in guess.columns and not table.lines[0].startswith((" ", '"')):
            notes.append("The first column was taken for row numbers.")
        elif not verdict.claimed and head[0]:
            notes.append(f"Line {line}, {excerpt(' '.join(head))}, was taken for the names of the columns.")
        for i, (name, role) in enumerate(zip(head, guess.columns, strict=False)):
            if (
                role == "skip"
                and name
                and role_of(name) in ("", "weight")
                and _are_weights([c[i] for _, c in body if c[i:]])
            ):
                notes.append(f"Left out the numbers in the column {excerpt(name)}.")
    else:
        _judge_rows(body, guess.columns.index("weight"), builder, verdict)
        _judge_names(body, builder, verdict)
    _judge_shape(body, builder, verdict)
    if builder.is_partly_weighted:
        notes.append("Only some rows have a weight. The others were read as edges too.")
    mark = DELIMITERS.get(guess.delimiter, guess.delimiter)
    if (
        mark == "\t"
        and "number" not in guess.columns
        and (spaced := _WITHOUT_TAB.search(text, text.find("\t")))
    ):
        notes.append(
            f"Line {text.count(chr(10), 0, spaced.end()) + 1} has no tab, and was split at its spaces."
        )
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
    if (
        verdict.claimed
        or (guess.header and not head[0] and len(head) < 5 and body[0][1][0].isdecimal())
        or _LINK.search(table.lines[0])
    ):
        verdict.confirm()
    elif not (builder.tidy or guess.header):
        verdict.loosen()
    return None


def _judge_shape(body: list[Row], builder: GraphBuilder, verdict: Verdict) -> None:
    """Refuse other tables that would pass for edges: lists in cells, sizes on top, or counted blocks."""
    rows, starts = [cells for _, cells in body], {cells[0] for _, cells in body}
    for number, cells in body if all(map(str.isalnum, starts)) else ():
        parts = re.split(r"[\s,;]+", cells[1]) if cells[1:] and cells[1] in builder.index else []
        if len(parts) > 1 and all(part in starts or style_of(part) == "" for part in parts):
            flag = '--format "neighbours delimiter=punctuation"'
            verdict.veto(error_on(number, f"{excerpt(cells[1])} seems to be several vertices. Try {flag}."))
    if (
        len(rows) > 2
        and len(top := rows[0]) == 3
        and all(cell.isdecimal() for row in rows for cell in row[:2])
    ):
        bounded = all(
            len(cell) < 12 and int(cell) <= int(top[0][:12]) for row in rows[1:] for cell in row[:2]
        )
        if bounded and str(len(rows) - 1) in top[1:] and (top[0] == top[1] or len(rows[1]) != 3):
            verdict.veto(error_on(body[0][0], "this seems to give sizes. Leave only the order and the size."))
    shape = "".join(f"{row[1]}:" if len(row) == 2 else "x" for row in rows if len(row) < 3)
    blocks = re.findall(r"([0-9]{1,3}):(x*)", shape)
    if "x" * 2 in shape and len(blocks) == shape.count(":") > 1 and all(int(n) == len(x) for n, x in blocks):
        problem = "each vertex seems to have a count, and then a line for each neighbour."
        verdict.veto(error_on(body[0][0], problem))


def _judge_rows(body: list[Row], start: int, builder: GraphBuilder, verdict: Verdict) -> None:
    """With no header, whatever follows two names must be a weight, or a label that every edge has."""
    edges = [(number, cells[start:]) for number, cells in body if len(cells) >= start]
    names = {cell for _, cells in body for cell in cells[:start]}
    alone = {cells[0] for _, cells in body if len(cells) == 1}  # a weight is seldom also a vertex by itself
    uniform = len({len(extra) for _, extra in edges}) == 1
    for number, extra in edges:
        wordy = any(cell and not is_weight(cell) for cell in extra)
        is_label = len(extra) == 1 and uniform and len(edges) > 1 and extra[0] not in names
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
            or extra == ["0"]
        ):
            verdict.loosen()
    if start == 2 and _third_column_fits_better([cells for _, cells in body]):
        builder.notes.append(
            "The third column was taken for weights. If it names vertices, keep just two columns."
        )
    if any(len(extra) > 1 for _, extra in edges[:3]):
        builder.notes.append("Dropped whatever follows the weight in each row.")


def _third_column_fits_better(rows: list[list[str]]) -> bool:
    """Whether it shares names with one of the first two, and is written as that one is and the other not."""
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
