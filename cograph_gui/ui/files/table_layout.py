"""A table's layout while the user changes it, and the rows that show it."""

from __future__ import annotations

from dataclasses import astuple
from itertools import islice
from typing import NamedTuple

from cograph_gui.engine.errors import CographError
from cograph_gui.formats.tables.rows import Row, Table
from cograph_gui.formats.text.decoding import numbered_lines
from cograph_gui.formats.text.guess import ROLES, Guess

SHOWN_ROWS, SHOWN_COLUMNS, _LONGEST_CELL = 40, 40, 200
_ENDS = ("source", "target")


class Layout(NamedTuple):
    """The fields of a `Guess`, which need not fit together yet: two columns are chosen one at a time."""

    format: str
    delimiter: str
    skip: int
    header: bool
    columns: tuple[str, ...]
    footer: int

    @classmethod
    def of(cls, guess: Guess) -> Layout:
        return cls(*astuple(guess))

    def guess(self) -> Guess:
        """The layout as a `Guess`.

        Raises `CographError` if the source or the target is still to be chosen.
        """
        if self.format == "edges" and (missing := [end for end in _ENDS if end not in self.columns]):
            raise CographError(f"Choose the column that holds the {' and the '.join(missing)} of each edge.")
        return Guess(*self)

    @property
    def margins(self) -> tuple[int, int]:
        """How many columns are left out before a matrix, and after it."""
        at = self.columns.index("entries") if "entries" in self.columns else 0
        return self.columns[:at].count("skip"), self.columns[at:].count("skip")

    def widened(self, width: int) -> Layout:
        """The layout of an edge list, padded to this many columns with ones that are skipped."""
        extra = ("skip",) * (width - len(self.columns)) * (self.format == "edges")
        return self._replace(columns=self.columns + extra)

    def with_column(self, index: int, role: str) -> Layout:
        """Give a column of an edge list this role.

        The column that had the role is skipped, or becomes the other end if the source and the target are
        swapped.
        """
        columns = list(self.widened(index + 1).columns)
        if role != "skip" and role in columns:
            columns[columns.index(role)] = columns[index] if columns[index] in _ENDS else "skip"
        columns[index] = role
        return self._replace(columns=tuple(columns))

    def with_margins(self, before: int, after: int) -> Layout:
        """The layout of a matrix with this many columns skipped before it and after it."""
        inner = [role for role in self.columns if role != "skip"]
        return self._replace(columns=(*["skip"] * before, *inner, *["skip"] * after))

    def with_role(self, role: str, wanted: bool) -> Layout:
        """With or without a column that is optional, in a format whose columns have a fixed order."""
        roles = {*self.columns, role} if wanted else {*self.columns} - {role}
        order = [each for each in ROLES["neighbours"] if each != "vertex" or self.format == "neighbours"]
        if self.format == "matrix":
            order = ["name", "entries"]
        elif "neighbours" not in roles:
            order, roles = [*_ENDS, "weight"], {*roles, *_ENDS}
        changed = self._replace(columns=tuple(each for each in order if each in roles))
        return changed.with_margins(*self.margins)

    def roles(self, width: int) -> list[str]:
        """What each cell means in a row of this many; "" for one that has no meaning."""
        columns = list(self.columns)
        if (many := next((role for role in ("entries", "neighbours") if role in columns), None)) is None:
            return (columns + [""] * width)[:width]
        at, cycle = columns.index(many), [many, "weight"] if "weight" in columns else [many]
        after = columns[at + len(cycle) :]
        return (columns[:at] + (cycle * width)[: max(width - at - len(after), 0)] + after)[:width]


class ShownRow(NamedTuple):
    """`kind` is "skipped", "header", "sizes", "data", or "gap" for the rows that are not shown."""

    line: int
    kind: str
    cells: list[str]
    roles: list[str]


class Sample(NamedTuple):
    """The first and the last rows of an input, cut to what is worth showing."""

    rows: list[ShownRow]
    roles: list[str]
    """What each column means, in the widest row of data."""
    delimiter: str = ""
    """The one that was found in the text."""


_GAP = ShownRow(0, "gap", [], [])


def _shown(line: int, kind: str, cells: list[str], roles: list[str]) -> ShownRow:
    short = [cell[:_LONGEST_CELL] + "…" * (len(cell) > _LONGEST_CELL) for cell in cells[:SHOWN_COLUMNS]]
    return ShownRow(line, kind, short + ["…"] * (len(cells) > SHOWN_COLUMNS), roles[: SHOWN_COLUMNS + 1])


def first_lines(table: Table) -> Sample:
    """The first lines of a text that is no table, each as one cell."""
    lines = list(islice(numbered_lines(table.raw, ()), SHOWN_ROWS + 1))
    rows = [_shown(number, "data", [line.expandtabs(4)], []) for number, line in lines[:SHOWN_ROWS]]
    return Sample(rows + [_GAP] * (len(lines) > SHOWN_ROWS), [])


def sample(table: Table, layout: Layout) -> Sample:
    """The rows as this layout splits and marks them. It takes no longer for a long table."""
    size = layout.skip + SHOWN_ROWS
    try:
        first = table.sample(layout.delimiter, size + 1)
        ending = Guess("edges", layout.delimiter, footer=layout.footer + 1)
        last: list[Row] = table.parts(ending)[2] if layout.footer else []
    except CographError:  # as for an open quotation mark, which the reader reports
        return first_lines(table)
    footer = {line for line, _ in last[-layout.footer :]}
    whole, first = len(first) <= size, first[:size]
    last = [row for row in last if not whole and row[0] > first[-1][0]]
    top = "sizes" if layout.format == "sized" else "header" if layout.header else "data"
    kinds = [
        "skipped" if index < layout.skip or line in footer else top if index == layout.skip else "data"
        for index, (line, _) in enumerate(first + last)
    ]
    marked = list(zip(first + last, kinds, strict=True))
    width = max((len(cells) for (_, cells), kind in marked if kind == "data"), default=0)
    roles, rows = layout.roles(width), []
    for (line, cells), kind in marked:
        unnamed = next((roles.index(role) for role in ("number", "name") if role in roles), None)
        if kind == "header" and unnamed is not None and len(cells) == width - 1 and all(cells[unnamed:][:1]):
            cells = [*cells[:unnamed], "", *cells[unnamed:]]  # R prints no heading over the rows' names
        own = layout.roles(len(cells)) if "end" in layout.columns else roles
        rows.append(_shown(line, kind, cells, own))
    if not whole:
        rows.insert(len(first), _GAP)
    return Sample(rows, roles, table.delimiter)
