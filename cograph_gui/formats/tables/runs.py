"""The regular middle of a long table, split into cells many rows at a time.

A regular row is plain words or numbers with one delimiter between them, as many as the row before has.
From the first that is not, `rows_of` takes over, so every note and error comes from there.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from cograph_gui.engine.progress import report
from cograph_gui.formats.tables.rows import Row, rows_of
from cograph_gui.formats.text.builder import GraphBuilder

_CELL = r"[A-Za-z0-9_][A-Za-z0-9_.+-]*+"
_LAST_CELL = rf"(?:[-+]?{_CELL}(?:/\d++)?|[-+]|\{{\}})"  # networkx writes {} for an edge without a weight
_WIDEST = 8
_CHARACTERS_AT_ONCE = 1 << 17
_WORD_BYTES = 8
_MASKS = np.array([256**length - 1 for length in range(_WORD_BYTES + 1)], np.uint64)
_SCRAMBLE = np.uint64(0x9E3779B97F4A7C15)
_MOST_SLOT_BITS = 21


class Run(NamedTuple):
    """Rows of one `width` on the lines from `line` on. Their `text` is ASCII, with blanks between cells."""

    line: int
    width: int
    text: str

    def column(self, index: int) -> list[str]:
        """One cell of each row."""
        return self.text.split()[index :: self.width]

    def rows(self) -> Iterator[Row]:
        """As `rows_of` would have given them."""
        return enumerate(map(str.split, self.text.splitlines()), self.line)

    def packed(self, columns: list[int]) -> np.ndarray | None:
        """The cells of these columns, row by row, each as one 64-bit word. None if one is too long."""
        data = f" {self.text}{' ' * _WORD_BYTES}".encode()
        in_cell = np.frombuffer(data, np.uint8) > ord(" ")
        bounds = np.flatnonzero(in_cell[1:] != in_cell[:-1]) + 1
        starts, stops = (bounds[side::2].reshape(-1, self.width)[:, columns].ravel() for side in (0, 1))
        if (lengths := stops - starts).max() > _WORD_BYTES:
            return None
        word_at = np.ndarray(len(data) - _WORD_BYTES, "<u8", data, strides=(1,))
        return word_at[starts] & _MASKS[lengths]


class VertexFinder:
    """Finds the vertices that a run names. A short name is remembered in a slot, until another needs that."""

    def __init__(self, builder: GraphBuilder) -> None:
        self._builder = builder
        self._make_room(0)

    def _make_room(self, bits: int) -> None:
        self._bits = bits
        self._words, self._vertices = np.zeros(1 << bits, np.uint64), np.zeros(1 << bits, np.int32)

    def ends(self, run: Run, source: int, target: int) -> np.ndarray:
        """Each row's source and then its target. New vertices are numbered in that order."""
        if (words := run.packed([source, target])) is None:
            cells = run.text.split()
            pairs = zip(cells[source :: run.width], cells[target :: run.width], strict=True)
            return self._builder.vertices(list(chain.from_iterable(pairs)))
        if self._bits < (wanted := min((16 * len(self._builder.index) + 2).bit_length(), _MOST_SLOT_BITS)):
            self._make_room(min(wanted + 1, _MOST_SLOT_BITS))
        slots = (words * _SCRAMBLE >> np.uint64(64 - self._bits)).astype(np.intp)
        found, missed = self._vertices[slots], np.flatnonzero(self._words[slots] != words)
        names = words[missed].astype("<u8").view(f"S{_WORD_BYTES}").tolist()
        found[missed] = self._builder.vertices(list(map(bytes.decode, names)))
        self._words[slots[missed]] = words[missed]
        kept = missed[self._words[slots[missed]] == words[missed]]  # of two that want one slot, one has it
        self._vertices[slots[kept]] = found[kept]
        return found


def row_by_row(rows: Iterable[Row | Run]) -> Iterator[Row]:
    """The same rows one by one, with each `Run` split into its rows."""
    for each in rows:
        yield from each.rows() if isinstance(each, Run) else (each,)


def sample_and_rest(text: str, delimiter: str, size: int) -> tuple[list[Row], Iterator[Row | Run]]:
    """The first `size` rows of a table, and an iterator over the rest. The last row is never in a `Run`."""
    rows = rows_of(text, delimiter)
    if len(sample := list(islice(rows, size))) < size or delimiter not in ("", *"\t,;|"):
        return sample, rows
    (line, cells), start = sample[-1], 0
    for _ in range(line):
        start = text.find("\n", start) + 1
    if not start or text.find('"', 0, start) >= 0 or not 2 <= len(cells) <= _WIDEST:
        return sample, rows  # a quoted cell may go on over several lines
    return sample, _runs_then_rows(text, delimiter, start, line + 1, len(cells))


def _runs_then_rows(text: str, delimiter: str, start: int, line: int, width: int) -> Iterator[Row | Run]:
    gap = re.escape(delimiter) + " *+" if delimiter else r"[ \t]++"
    regular = re.compile(rf"(?: *+{(_CELL + gap) * (width - 1)}{_LAST_CELL} *+\n)++")
    while match := regular.match(text, start, start + _CHARACTERS_AT_ONCE):
        if (
            stop := text.rfind("\n", start, match.end() - 1) + 1
        ) == 0:  # its last row waits for the next turn
            break
        yield Run(line, width, text[start:stop].replace(delimiter or " ", " "))
        start, line = stop, line + text.count("\n", start, stop)
        report("Reading", start / len(text))
    yield from rows_of(text, delimiter, start)
