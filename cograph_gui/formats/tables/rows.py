"""Splitting a table into rows of cells, whichever delimiter it uses."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, cached_property
from itertools import islice
from typing import Any

from cograph_gui.formats.tables.cells import unguarded
from cograph_gui.formats.text.console import passed_over
from cograph_gui.formats.text.decoding import Misfit, error_on, numbered_lines
from cograph_gui.formats.text.guess import DELIMITERS, Guess
from cograph_gui.formats.text.spelling import composed

SAMPLED_ROWS, TITLE_ROWS = 200, 4
Row = tuple[int, list[str]]
COMMENTS = ("#", "%", "//")

_DECLARED = re.compile(
    r'\s*(?:"?sep=(.)|source([\t,;])target(?:\2weight)?\n)|# (?:edge list|adjacency matrix)\n', re.IGNORECASE
)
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
_RULE = re.compile(
    r"(?m)^(?=.*[-=─-╿])(?:[-=:+|─-╿ \t]{3,}|[-,; \t]{5,})$|^\[\d+ rows x \d+ columns\]$|^\(\d+ rows\)$"
)
_R_TYPES = re.compile(r"(?m)^(?: +<(?:chr|char|int|dbl|num|fct|fctr|lgl|lgcl)>)+ *$")
_R_COLONS = re.compile(r"\n*  [^\n:]+\n+ *1: ")
_TERMINATED = re.compile(r"(?:\s*+\w++ ++\w++ *+[,;][ \t]*+(?:\n|\Z))++\s*")
_NAME = r""""[^"\n]++"|'[^'\n]++'|-(?=1\b)1|\w(?:[\w\u0300-\u036f'.]|-(?=\w))*+"""
_NAMES = re.compile(_NAME)
_LIST = rf"\s*+(?:(?:(?:{_NAME})\s*+,\s*+)++(?:{_NAME})?+|(?:(?:{_NAME})\s*+)*+)\s*+"
_NOTHING = r"(?i:[(\[]?(?:none|nil|null|empty|isolated|n/a|no neighbou?rs)[)\]]?|[-–—∅/]|set\(\))\s*+"
_ENTRY = re.compile(
    rf"\s*+({_NAME})\s*+(?::|->|→)\s*+(?:{_NOTHING}|(\[{_LIST}\]|\{{{_LIST}\}}|{_LIST})),?\s*"
)
_COLON = re.compile(r"[^:,;\t{(]*[^\s:,;{(] *:(?:\s|$)")
_PUNCTUATION = re.compile(r"""\A\s*(?:N|Adj|adj)[(\[]|-+>|[\s,:;|=→∅()\[\]{}"]""")


class Table:
    """A text that may be a table. Its first rows are split once, and shared by all the formats that guess."""

    def __init__(self, raw: str) -> None:
        self.raw = raw
        self.sample = cache(self._sample)

    @cached_property
    def text(self) -> str:
        """The text without the borders, rules and row labels that programs add when they print a table."""
        return _unadorned(self.raw)

    @cached_property
    def delimiter(self) -> str:
        """The name of the delimiter that most of the first lines hold."""
        if declared := _DECLARED.match(self.raw):
            found = declared[1] or declared[2] or "\t" * ("matrix" in declared[0])
        else:
            found = _delimiter_of(self.text)
        return next((name for name, mark in DELIMITERS.items() if mark == found), found)

    @cached_property
    def lines(self) -> list[str]:
        """The first few lines, without empty lines and comments."""
        return [line[:2000] for _, line in islice(numbered_lines(self.text, COMMENTS), 40)]

    @cached_property
    def colons(self) -> int:
        """How many of `lines` begin with a name and a colon."""
        return sum(
            bool(_COLON.match(line) or (":" in line and _ENTRY.fullmatch(line.partition(";")[0])))
            for line in self.lines
        )

    @cached_property
    def last(self) -> list[str]:
        """The cells of the last row."""
        with suppress(Misfit):  # it may be the end of a quoted cell
            return self._cut(self.text, self.delimiter, 1)[1][0][1] if self.sample() else []
        return []

    def is_ruled_under(self, row: int) -> bool:
        """Whether a rule sets this row of the sample off from the others, as in Markdown."""
        below = self.raw[:_HEAD].split("\n")[self.sample()[row][0] :][:3]
        return [bool(_RULE.match(line)) for line in below] in ([True, False], [True, False, False])

    def _sample(self, delimiter: str = "", size: int = SAMPLED_ROWS) -> list[Row]:
        text = self.raw if delimiter in ("list", "punctuation") else self.text
        return list(islice(rows_of(text, delimiter or self.delimiter), size))

    def parts(
        self, guess: Guess, split: Callable[[str, str], Iterator[Any]] | None = None
    ) -> tuple[Row, Iterator[Any], list[Row]]:
        """The header, the rows under it, and the rows that the guess leaves out."""
        delimiter = guess.delimiter or self.delimiter
        text = self.raw if delimiter in ("list", "punctuation") else self.text
        text, below = self._cut(text, delimiter, guess.footer)
        rows = (split or rows_of)(text, DELIMITERS.get(delimiter, delimiter))
        above = list(islice(rows, guess.skip))
        return next(rows, (1, [])) if guess.header else (1, []), rows, above + below

    @staticmethod
    def _cut(text: str, delimiter: str, count: int) -> tuple[str, list[Row]]:
        stop, rows = len(text), list[Row]()
        while len(rows) < count and stop > 0:
            start = text.rfind("\n", 0, stop) + 1
            for _, cells in rows_of(text[start:stop], delimiter):
                rows.insert(0, (text.count("\n", 0, start) + 1, cells))
            stop = max(start - 1, 0)
        return text[: stop + 1] if count else text, rows


def left_out_notes(rows: list[Row], order: int = -1) -> list[str]:
    """A note for each row, unless it only gives the number of vertices."""
    return [
        f"Line {number} was taken for totals, and left out."
        if is_total(next(filter(None, cells)))
        else passed_over(number, " ".join(cells))
        for number, cells in rows
        if len(cells) > 3 or str(order) not in (next(filter(None, cells)), "".join(cells))
    ]


def is_end_mark(cells: list[str]) -> bool:
    """Whether a row is an end mark such as `0 0`, as in the input of a programming exercise."""
    return re.fullmatch(r"(?i)0 0( 0)?|(-1 ?)+|end|eof|stop|\*+|\$", " ".join(cells)) is not None


def _unadorned(text: str) -> str:
    """Without borders and rules, R's `[1,]` for a row's number, and its `.` for a sparse 0."""
    if declared := _DECLARED.match(head := text[:_HEAD]):
        return re.sub(r'"?\w', "#", text, count=1) if declared[1] else text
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
    if _RULE.search(head) or _RULE.search(text[-40:].partition("\n")[2]):
        text = _RULE.sub("", text)
    return _BORDERED.sub(r"\1", text).replace("│", "|") if _BORDERED.search(head) else text


def counts_up(cells: list[str]) -> bool:
    """Whether these are 0, 1, 2, … or 1, 2, 3, …"""
    return any(all(cell == str(n) for n, cell in enumerate(cells, first)) for first in (0, 1))


def is_total(cell: str) -> bool:
    """Whether a spreadsheet would put this beside a row or above a column of sums."""
    return _TOTALS.fullmatch(cell) is not None


def _delimiter_of(text: str) -> str:
    """Tab, semicolon, comma or bar if most of the first lines hold one; else "" for any white space."""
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
    delimiter, accented = DELIMITERS.get(delimiter, delimiter), not text.isascii()
    if delimiter == "list":
        yield from _entries(lines, text[-100:].rstrip().endswith(";"))
    for number, line in lines:
        line = composed(line) if accented else line
        if not delimiter or (delimiter == "\t" and "\t" not in line):
            cells = _split_on_space(line)
        elif len(delimiter) > 1:
            cells = (
                list("".join(line.split())) if delimiter == "none" else _PUNCTUATION.sub(" ", line).split()
            )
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


def _entries(lines: Iterator[tuple[int, str]], wraps: bool) -> Iterator[Row]:
    """Split lines such as `a: b, c` into cells. Any other text becomes an empty cell and then that text.

    With `wraps`, a list goes on over several lines until its “;”, as nauty prints it.
    """
    row: Row | None = None
    for number, line in lines:
        for index, part in enumerate(line.split(";")):
            if (
                not (entry := _ENTRY.fullmatch(part))
                and row
                and wraps
                and not index
                and re.fullmatch(_LIST, part)
            ):
                row[1].extend(_NAMES.findall(part))
                continue
            if row:
                yield row
            names = [entry[1], *_NAMES.findall(entry[2] or "")] if entry else ["", part.strip()]
            if '"' in part or "'" in part:
                names = [name.strip("\"'") if name.startswith(("'", '"')) else name for name in names]
            row = (number, names) if any(names) else None
    if row:
        yield row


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
