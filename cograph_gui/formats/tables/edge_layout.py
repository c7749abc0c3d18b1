"""Where the edges stand in a table: under which title and header, and in which columns."""

from __future__ import annotations

import re
from dataclasses import dataclass

from cograph_gui.formats.tables.rows import Row, counts_up, empty_columns
from cograph_gui.formats.text.weights import (
    WEIGHTS,
    number_in,
)

_SOURCE = re.compile(
    r"(source|src|from|tail|start|origin)(node|vertex|id|name)*|(node|vertex|id|end|name)(1|a|u)"
    r"|von|quelle|orige[mn]|origine|источник|起点"
)
_TARGET = re.compile(
    r"(target|tgt|dst|dest|destination|to|head|end)(node|vertex|id|name)*|(node|vertex|id|end|name)(2|b|v)"
    r"|nach|ziel|destino|destinazione|cible|цель|终点"
)
_HEADER_ROWS, _TITLE_ROWS = 8, 4


@dataclass
class Layout:
    """Columns count from 0, and an absent one is −1."""

    source: int = 0
    target: int = 1
    weight: int = 2
    kind: int = -1
    sign: int = -1
    titles: int = 0
    """How many rows stand above the header, or above the first edge if there is no header."""
    header: bool = False
    numbered: bool = False
    """Whether the rows have numbers, for which the header has no cell."""


def _is_code(cell: str) -> bool:
    """A heading may hold a unit in brackets, but not half a bracket or a piece of JSON."""
    return cell.count("[") != cell.count("]") or "{" in cell or "}" in cell


def header_layout(cells: list[str]) -> Layout | None:
    """The columns that this row names, if it names a source and a target."""
    words = [re.sub(r"[\W_]", "", cell.lower()) for cell in cells[:50]]
    source = next((i for i, word in enumerate(words) if _SOURCE.fullmatch(word)), -1)
    target = next((i for i, word in enumerate(words) if _TARGET.fullmatch(word)), -1)
    if source < 0 or target < 0 or any(map(_is_code, cells[:50])):
        return None
    weight, kind, sign = (
        next((words.index(name) for name in names if name in words), -1)
        for names in ((*WEIGHTS, "sign"), ["type"], ["sign"])
    )
    return Layout(source, target, weight, kind, -1 if sign == weight else sign, header=True)


def layout_of(sample: list[Row], indented: bool) -> Layout:
    """The layout of a table's first rows. R and pandas print a table with its first line `indented`."""
    for index, (_, cells) in enumerate(sample[:_HEADER_ROWS]):
        body = [row for _, row in sample[index + 1 :]]
        if (layout := header_layout(cells)) and not _are_vertices(cells, layout, body):
            layout.titles, layout.numbered = index, _has_row_numbers(cells, body, indented)
            return layout
    head, body = sample[0][1] if sample else [], [row for _, row in sample[1:]]
    if len(head) in (3, 4) and not head[0] and body and counts_up([row[0] for row in body]):
        return Layout(1, 2, 3, header=True)
    wordy = all(number_in(cell) is None for cell in head)
    if len(head) in (2, 3) and (wordy or indented) and _has_row_numbers(head, body, indented and wordy):
        return Layout(header=True, numbered=True)
    titles = _titles(sample)
    shift = empty_columns(sample[titles:])
    return Layout(shift, shift + 1, shift + 2, titles=titles)


def _are_vertices(cells: list[str], layout: Layout, body: list[list[str]]) -> bool:
    """Whether what looks like a header is an edge, as `node1 node2` is above `node3 node4`."""
    later = {cell for row in body for cell in row}
    serial = cells[layout.source][-1].isdigit() and any(
        re.fullmatch(r"(?i)(node|vertex).?\d+", c) for c in later
    )
    return serial or not later.isdisjoint((cells[layout.source], cells[layout.target]))


def _has_row_numbers(head: list[str], body: list[list[str]], indented: bool) -> bool:
    """Rows that were filtered or sorted keep their old numbers, so in print these need not count up."""
    firsts = [row[0] for row in body if len(row) == len(head) + 1 and row[0].isdecimal()]
    if 2 * len(firsts) <= len(body) - 1 or not firsts:
        return False
    return counts_up(firsts[:5]) or (indented and len(set(firsts)) == len(firsts))


def _titles(sample: list[Row]) -> int:
    numeric = [all(number_in(cell) is not None for cell in cells[:2]) for _, cells in sample]
    start = numeric.index(True) if True in numeric else 0
    above = [cells for _, cells in sample[:start]]
    if (
        0 < start <= _TITLE_ROWS
        and all(numeric[start:-1])
        and all(number_in(c[1 % len(c)]) is None for c in above)
    ):
        return 0 if any(number_in(cells[0]) is not None for cells in above) else start
    rows = enumerate(sample[: _TITLE_ROWS + 1])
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
