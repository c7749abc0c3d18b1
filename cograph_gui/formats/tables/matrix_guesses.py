"""Guessing which rows and columns of a table are a matrix, and which are names, titles and totals."""

from __future__ import annotations

import re
from collections.abc import Iterator

from cograph_gui.formats.tables.matrix_table import DECLARATION, not_square
from cograph_gui.formats.tables.rows import TITLE_ROWS, Table, counts_up, empty_columns, is_end_mark, is_total
from cograph_gui.formats.text.builder import INCIDENCE, GraphBuilder
from cograph_gui.formats.text.decoding import error_on
from cograph_gui.formats.text.guess import Guess
from cograph_gui.formats.text.headings import names_ends
from cograph_gui.formats.text.spelling import style_of
from cograph_gui.formats.text.verdict import Foreign, Verdict
from cograph_gui.formats.text.weights import is_entry

_NONE = "There is no matrix here."
_UNCLEAR = "it is not clear where this matrix begins. Write 0 in its empty cells."
_PROSE = re.compile(r"(?i)(?<!\S)(?:the|of|my|for|adjacency|matrix|graph):?(?!\S)")
_BITS = {"", "0", "1"}
Cells = list[list[str]]


def _numeric(cells: list[str]) -> bool:
    return all(not cell or is_entry(cell) for cell in cells[:50])


def guesses(table: Table, verdict: Verdict) -> Iterator[Guess]:
    """Each layout that leaves a square of numbers, skipping as few title rows as possible."""
    if table.raw.startswith(DECLARATION + "\n"):
        yield Guess("matrix", "tab", header=True, columns=("name", "entries"))
        return
    packed = 2 * sum(bool(re.fullmatch(r"\s*[01]{2,}\s*", line)) for line in table.lines) > len(table.lines)
    delimiter = "none" if packed else table.delimiter
    sample = [cells for _, cells in table.sample(delimiter, 30)]
    if not sample or (table.colons > 1 and not _numeric(sample[-1][-2:])):
        raise Foreign(_NONE)
    width = max(map(len, sample))
    if len(sample) > 2 * width + TITLE_ROWS or any(map(names_ends, sample[:TITLE_ROWS])):
        verdict.veto(Foreign(_NONE))
    if _is_meant_as_one(sample, width):
        verdict.claim()
    numbered = list(table.parts(Guess("matrix", delimiter))[1])
    rows = [cells for _, cells in numbered]
    if len(rows) > 2 * max(map(len, rows)) + TITLE_ROWS and not verdict.claimed:
        verdict.veto(Foreign(_NONE))
    footer, after = _margins(rows)
    for skip in range(min(TITLE_ROWS + 1, len(rows) - footer)):
        shift = empty_columns(numbered[skip:])
        block = [cells[shift:] for cells in rows[skip : len(rows) - footer]]
        if _is_prose(table.lines[skip], delimiter) and not _numeric(block[0][-1:]):
            continue
        if frames := _frames(block, after, delimiter not in ("space", "none")):
            for header, named in frames:
                columns = ("skip",) * shift + ("name",) * named + ("entries",) + ("skip",) * after
                yield Guess("matrix", delimiter, skip, header, columns, footer)
            return
        if not _may_be_title(block[0], len(block) - 1):
            break
    if not verdict.claimed and not (width > 4 and _numeric(sample[-1][1:])):
        verdict.veto(Foreign(_NONE))
    if len(rows) == 1 and set(rows[0]) <= _BITS:
        problem = "one row of bits is no matrix. For a threshold graph, write it with a power: 0^2 1 1."
        raise error_on(numbered[0][0], problem)
    if all(set(cells) <= {"", "1"} for cells in rows):
        raise error_on(numbered[0][0], _UNCLEAR)
    body = [(n, cells) for n, cells in numbered if len(cells) > 1 and _numeric(cells[1:])] or numbered
    raise not_square([(number, cells[not _numeric(body[-1][1][:1]) :]) for number, cells in body])


def _is_meant_as_one(rows: Cells, width: int) -> bool:
    """Whether the table is clearly meant as a matrix, even if it is damaged.

    It is if it has mostly 0s and 1s, or begins symmetrically, or has names along two sides of an empty
    corner.
    """
    head, *body = rows[1:] if len(rows[0]) == 1 < len(rows) else rows
    bits = sum(sum(cell in ("0", "1") for cell in row) >= max(3, len(row) - 2) for row in rows)
    corner = [row[:3] for row in rows[:3] if len(row) == width > 2 and _numeric(row)]
    mirrored = len(corner) == 3 and corner == list(map(list, zip(*corner, strict=True)))
    if 2 * bits >= len(rows) + (width == 3) or (
        mirrored and (width > 3 or corner[0][0] == corner[1][1] == corner[2][2])
    ):
        return True
    if len(rows) > 1 and width > 2 and all(set(row) <= {"", "1"} for row in rows):
        return True
    named_bits = all(not _numeric(row[:1]) and set(row[1:]) <= _BITS for row in body)
    return not head[0] and all(row[0] for row in body) and (len(head) > 4 or (len(head) > 2 and named_bits))


def _like_edges(rows: Cells) -> bool:
    """Whether three rows of three could be weighted edges that share vertices, like 1 2 3 / 2 3 4 / 3 4 5."""
    pairs = {frozenset(row[:2]) for row in rows if len(row) == 3 and row[0] != row[1] and row[2] != "0"}
    ends = frozenset().union(*pairs)
    return len(pairs) == 3 and len(ends) < 5 and all(map(str.isdecimal, ends))


def _margins(rows: Cells) -> tuple[int, int]:
    """Whether a last row is totals or an end mark, and whether a last column is totals or remarks."""
    if len(rows) < 4:
        return 0, 0
    head, width = max(rows[:TITLE_ROWS], key=len), max(map(len, rows[-3:]))
    below, beside = is_total(rows[-1][0]), is_total(head[-1])
    if below and beside and set(rows[-1][1:]) <= _BITS:  # a vertex of that name
        return 0, 0
    marked = len(rows[-1]) < len(rows[-2]) - 1 > 1 and (is_end_mark(rows[-1]) or rows[-1] == ["0"])
    last = [row[-1] for row in rows[-len(rows) // 2 :] if len(row) == max(width, len(head))]
    names = {*head[:-1], *(row[0] for row in rows)}
    remarks = width > 3 and names.isdisjoint([head[-1], *last]) and not any(map(is_entry, last))
    return int(below or marked), int(beside or remarks)


def _is_prose(line: str, delimiter: str) -> bool:
    """Whether a line is a title, though it may have as many words as the matrix has columns."""
    return delimiter in ("space", "tab") and "\t" not in line and _PROSE.search(line) is not None


def _may_be_title(cells: list[str], order: int) -> bool:
    """Whether this row is prose, or gives the order and perhaps one more number."""
    if (cells == ["1"] or str(order) in (cells[0], "".join(cells))) and len(cells) <= min(2, order - 1):
        return True
    is_row = (_numeric(cells[:1]) or (len(cells) > 3 and set(cells[1:]) <= _BITS)) and _numeric(cells[-1:])
    return not is_row and (bool(cells[0]) or sum(map(bool, cells)) < 2)


def _fits(body: Cells, named: bool, after: int, padded: bool = False) -> bool:
    """Whether these rows are square. If `padded`, they may stop short."""
    widths = {len(row) - named for row in body}
    return (min(widths) >= len(body) or (padded and max(widths) > 0)) and max(widths) <= len(body) + after


def _mostly_numbers(body: Cells, named: bool) -> bool:
    return sum(_numeric(row[named : named + len(body)]) for row in body[:20]) > min(len(body), 20) // 2


def _frames(rows: Cells, after: int, padded: bool) -> list[tuple[bool, bool]]:
    """The plausible choices of (has a header, rows have names) that leave a square of entries.

    A row or column is taken for names only if its cells look like names.
    """
    head, rest, count = rows[0], rows[1:], len(rows)
    top, firsts = head[: len(head) - (after and len(head) > count - bool(head[0]))], [row[0] for row in rows]
    square = _fits(rows, False, after, padded and not head[0]) and _mostly_numbers(rows, False)
    bare = [(False, False)] if square and _numeric(head[:count]) else []
    if rest and len(top) in (count - 1, count) and all(top[1 - count :]) and _fits(rest, True, after, padded):
        named, doubtful = _named_twice(top, rest)
        if named:
            return [(True, True), *bare * doubtful]
    headed = len(top) == count - 1 > 0 and ((count > 3 and counts_up(top)) or not _numeric(top))
    if headed and _fits(rest, False, after, padded and not _numeric(top)) and _mostly_numbers(rest, False):
        return [(True, False)]
    named = not any(_numeric([name]) for name in firsts) or (count > 2 and counts_up(firsts))
    return [(False, True)] if named and _fits(rows, True, after) and _mostly_numbers(rows, True) else bare


def _named_twice(top: list[str], rest: Cells) -> tuple[bool, bool]:
    """Whether the top row and the first column are names, and whether they may as well be entries."""
    columns, names = [cell.casefold() for cell in top[-len(rest) :]], [row[0].casefold() for row in rest]
    repeated = _numeric(columns) and len(set(columns)) < len(columns)
    same, inner = sorted(columns) == sorted(names) and not repeated, {c for row in rest for c in row[1:]}
    if _numeric(top) and len(top) > len(rest) and top[0]:
        # Any symmetric matrix has its first row down its side, so that alone proves nothing.
        return same and len(rest) > 2 and counts_up(names) and "1" in inner and inner <= _BITS, True
    if not _mostly_numbers(rest, True):
        return same and not top[0], False
    numbered = len(top) == len(rest) and counts_up(names) and not _numeric(top)
    worded = not (_numeric(names) or _numeric(top))
    in_order = names == sorted(names, key=lambda name: (len(name), name))
    doubtful = same and not counts_up(names) and ("0" not in inner or not (in_order or inner <= _BITS))
    return same or (not repeated and (not top[0] or numbered or worded)), doubtful


def judge(table: Table, guess: Guess, builder: GraphBuilder, verdict: Verdict) -> None:
    """Record how well the table fits as a matrix.

    A small table of numbers could as well be an edge list, unless it is symmetric or names its rows.
    """
    size, start = len(builder.numbered or ()), guess.columns.index("entries")
    line, head = table.sample(guess.delimiter, 30)[guess.skip]
    body = [cells for _, cells in table.sample(guess.delimiter, 30)[guess.skip + guess.header :][:size]]
    names = {cells[start - 1] for cells in body} if guess.header and "name" in guess.columns else set()
    twice, labelled = bool(names) and names <= set(builder.labels.values()), bool(builder.labels)
    signed = (
        size > 1 and re.search(r"[-−/.]", "".join(map(str, builder.written))) is not None
    )  # and so no vertices
    has_loop = builder.has_loop
    if not (labelled or head[start]):
        if not builder.symmetric:
            raise error_on(line, _UNCLEAR)
        builder.notes.append("Empty cells were read as 0. A vertex with no edges needs a row of zeros.")
    if not twice and (has_loop or names) and builder.is_incidence:
        verdict.claim()
        verdict.veto(error_on(line, INCIDENCE))
    if names and not twice and not _numeric(list(names)):
        if not builder.symmetric:
            verdict.veto(
                error_on(line, "the rows and the columns of an adjacency matrix have the same names.")
            )
        builder.notes.append(
            "The rows are named differently from the columns, and were taken in the same order."
        )
    elif guess.header and not twice and guess.delimiter == "space" and None in map(style_of, head):
        builder.notes.append(f"Line {line} was taken for the names of the vertices.")
    if has_loop and not twice and size == 3 and _like_edges(body):
        if guess.header or not builder.symmetric or counts_up([row[0] for row in body]):
            verdict.loosen()
    elif builder.one_sided and twice:
        verdict.confirm()
    elif builder.symmetric and (builder.tidy or size > 2 or (twice and not _numeric(list(names))) or signed):
        if size > 2 or (labelled and size > 1) or twice or signed:
            verdict.confirm()
    elif size <= 3:
        if builder.weights and (size == 1 or (labelled and not twice)):
            verdict.veto(Foreign(_NONE))
        if (builder.weights and has_loop) or (size < 3 and not twice):
            verdict.loosen()
    if size == 1 and (builder.tails or (not twice and (labelled or guess.skip))):
        verdict.veto(Foreign(_NONE))
