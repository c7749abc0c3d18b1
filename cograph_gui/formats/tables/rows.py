"""Splitting delimited text into cells, whichever delimiter it uses."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from itertools import islice

from cograph_gui.formats.tables.cells import unguarded
from cograph_gui.formats.text.decoding import error_on, numbered_lines
from cograph_gui.formats.text.spelling import composed

Row = tuple[int, list[str]]
COMMENTS = ("#", "%", "//", "sep=", "SEP=", "Sep=", '"sep=')

_DECLARED = re.compile(r'\s*(?:"?sep=(.)|source([\t,;])target\n)', re.IGNORECASE)
_QUOTED = re.compile(r'"(?:[^"]|"")*+"|\{[^{}]*\}')
_FIELD = re.compile(r'"((?:[^"]|"")*+)"|(\{[^{}]*\})|(?<!\S)(#\s.*)|(\S+)')
_DECIMAL_COMMA = re.compile(
    r"(?:(?<=[^,]\s)|(?<=\s\s))[-+]?[0-9]+,[0-9]+(?!\S)|^[-+]?[0-9]+,[0-9]+(?=\s+[-+0-9])"
)
_ARROWS = {"--", "-", "–", "—", "<->", "->", "→"}
_TOTALS = re.compile(
    r"(?i)(?:(?:grand )?total[se]?|totaal|sum|summe|gesamt|somme|suma|soma|razem"
    r"|итого|всего|合[计計]):?|degree|count"
)
_HEAD = 4000
_R_LABEL = re.compile(r"\[(\d+),\]|\[,(\d+)\]")
_R_SPARSE = re.compile(r'(?m)^\d+ x \d+ sparse Matrix of class "\w+"$')
_BORDERED = re.compile(r"(?m)^[ \t]*[|⎡⎢⎣⎛⎜⎝│](.*)[|⎤⎥⎦⎞⎟⎠│][ \t]*$")
_RULE = re.compile(r"(?m)^(?:[ |:+]*-{3}[-|:+ ]*|\[\d+ rows x \d+ columns\])$")
_R_TYPES = re.compile(r"(?m)^(?: +<(?:chr|char|int|dbl|num|fct|fctr|lgl|lgcl)>)+ *$")
_R_COLONS = re.compile(r"\n*  [^\n:]+\n+ *1: ")
_TERMINATED = re.compile(r"(?:\s*+\w++ ++\w++ *+[,;][ \t]*+(?:\n|\Z))++\s*")


def plain_table(text: str) -> str:
    """Without what printing adds: borders, rules, R's `[1,]` for a row's number and `.` for a sparse 0."""
    if _DECLARED.match(head := text[:_HEAD]):
        return text
    if _TERMINATED.fullmatch(text):
        return re.sub("[,;]", "", text)
    if _R_TYPES.search(head):
        text = _R_TYPES.sub("", text, count=1)
    if _R_COLONS.match(text):
        text = re.sub(r"(?m)^( *\d+): ", r"\1 ", text)
    if _R_SPARSE.search(head):
        text = re.sub(r"(?<=\s)[.|](?!\S)", lambda mark: "01"[mark[0] == "|"], _R_SPARSE.sub("", text))
    if _R_LABEL.search(head):
        text = _R_LABEL.sub(lambda label: label[1] or label[2], text)
    if _BORDERED.search(head):
        text = _BORDERED.sub(r"\1", text)
    return _RULE.sub("", text) if "---" in head or text[-20:].rstrip().endswith("columns]") else text


def counts_up(cells: list[str]) -> bool:
    """Whether these are 0, 1, 2, … or 1, 2, 3, …"""
    return any(all(cell == str(n) for n, cell in enumerate(cells, first)) for first in (0, 1))


def is_total(cell: str) -> bool:
    """Whether a spreadsheet would put this beside a row or above a column of sums."""
    return _TOTALS.fullmatch(cell) is not None


def delimiter_of(text: str) -> str:
    """Tab, semicolon, comma or bar if most of the first lines hold one; else "" for any white space."""
    if declared := _DECLARED.match(text):
        return declared[1] or declared[2]
    sample = [_QUOTED.sub("x", line[:20_000]) for _, line in islice(numbered_lines(text, COMMENTS), 60)]
    sample = [_DECIMAL_COMMA.sub("0", line) for line in sample]
    several = [
        line.strip(" ") for line in sample if re.search(r"\S[\s;,|]+\S|^[\t;,]", line.strip(" "))
    ] or sample
    for delimiter in "\t;,|":
        holds = [delimiter in line.rstrip() for line in several]
        if holds and 2 * sum(holds) + holds[-1] > len(holds):
            return delimiter
    return ""


def rows_of(text: str, delimiter: str, start: int = 0) -> Iterator[Row]:
    """Numbered rows of stripped cells, without the empty cells at their ends, and without empty rows."""
    lines = numbered_lines(text, COMMENTS, start)
    accented = not text.isascii()
    for number, line in lines:
        line = composed(line) if accented else line
        if not delimiter or (delimiter == "\t" and "\t" not in line):
            cells = _split_on_space(line)
        elif '"' not in line:
            cells = [cell.strip() for cell in line.split(delimiter)]
        else:
            try:
                whole = (part + "\n" for part in _continued(line, lines))
                cells = [
                    cell.strip()
                    for cell in next(csv.reader(whole, delimiter=delimiter, skipinitialspace=True))
                ]
            except csv.Error:
                raise error_on(number, "a quotation mark is never closed.") from None
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield number, [unguarded(cell) for cell in cells] if delimiter and "'" in line else cells


def empty_columns(rows: list[Row]) -> int:
    """How many columns lie to the left of a table that does not start in the first."""
    return min((next(i for i, cell in enumerate(cells) if cell) for _, cells in rows), default=0)


def _continued(line: str, lines: Iterator[tuple[int, str]]) -> Iterator[str]:
    """The line, and those after it for as long as a quoted cell asks for more."""
    yield line
    for _, more in lines:
        yield more
    raise csv.Error


def _split_on_space(line: str) -> list[str]:
    if '"' in line or "{" in line or "#" in line:
        return [a.replace('""', '"') or b or d for a, b, comment, d in _FIELD.findall(line) if not comment]
    cells = line.split()
    return [cells[0], *cells[2:]] if len(cells) > 2 and cells[1] in _ARROWS else cells
