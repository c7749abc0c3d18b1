"""Many graphs at once, from a list file or a census: their rows, sorting and saving."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.census.enumeration import Listing
from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.graph import numbered_graph
from cograph_gui.engine.limits import MAX_LISTED_ORDER, MAX_WHOLE_MATRIX_ORDER, Outgrown, capped
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.formats.notations.graph6 import write_graph6
from cograph_gui.formats.notations.graph6_line import is_graph6
from cograph_gui.formats.reading import Source
from cograph_gui.formats.tables.cells import table_lines
from cograph_gui.formats.writing import write_graphs
from cograph_gui.host.disk import replacing
from cograph_gui.model.work.effort import is_small

HEADERS = ("No.", "Expression", "Vertices", "Edges", "Cograph", "Inertia")

_TOO_LARGE = "A large graph: open it to see."
_SHORT = 600
_NO_CENSUS = Listing(1)


class Entry(NamedTuple):
    """One row. A bad line, or a graph too large to glance at, has only its number and a text."""

    number: int
    text: str
    snapshot: Snapshot | None = None
    inertia: Inertia | None = None
    cospectral_class: tuple[int, ...] = ()

    @property
    def cells(self) -> tuple[object, ...]:
        """One value for each of the collection's `headers`."""
        if self.snapshot is None:
            return self.number, self.text, "", "", "", "", *self.cospectral_class
        content, inertia = self.snapshot.content, "({}, {}, {})".format(*self.inertia) if self.inertia else ""
        return (
            self.number,
            self.text,
            content.order,
            content.edge_count,
            "yes" if self.snapshot.has_tree else "no",
            inertia,
            *self.cospectral_class,
        )

    def sort_key(self, column: int) -> tuple[bool, object]:
        """Orders the rows by a column, with those that have no graph last."""
        key = self.inertia or () if column == len(HEADERS) - 1 else self.cells[column]
        return self.snapshot is None and column > 1, key


@dataclass(frozen=True)
class Collection:
    """The graphs of a list, or with no source, those of a census. They are known by their index.

    The inertia is that of the `matrix`. A search for cospectral classes fills in `classes`.
    """

    title: str
    source: Source | None = None
    listing: Listing = _NO_CENSUS
    matrix: Matrix = Matrix.ADJACENCY
    classes: dict[int, int] | None = None

    def __len__(self) -> int:
        return len(self.source) if self.source else len(self.listing)

    @property
    def headers(self) -> tuple[str, ...]:
        """The names of the columns."""
        return HEADERS if self.classes is None else (*HEADERS, "Class")

    def number(self, index: int) -> int:
        """What the user knows a graph by: its line in the file, or its place in the census."""
        return self.source.lines[index][0] if self.source else self.listing.place(index) + 1

    def title_of(self, index: int) -> str:
        """The title of a document opened from this row."""
        return f"{self.title}, {'line' if self.source else 'no.'} {self.number(index):,}"

    def graph(self, index: int) -> Snapshot:
        """Read or build one graph. A bad line raises `CographError`."""
        return self.source.graph(index) if self.source else Snapshot(self.listing.graph(index))

    def is_small(self, index: int) -> bool:
        """Whether reading this graph may begin on the spot."""
        return self.source is None or is_small(self.source.lines[index][1])

    @property
    def is_short(self) -> bool:
        """Whether a pass over all its graphs may begin on the spot."""
        return len(self) <= _SHORT and all(map(self.is_small, range(len(self))))

    def entry(self, index: int) -> Entry:
        """The row of a graph, which is worked out only if that is quick."""
        entry = self._entry(index)
        return entry if self.classes is None else entry._replace(cospectral_class=(self.classes[index],))

    def _entry(self, index: int) -> Entry:
        number = self.number(index)
        if not self.is_small(index):
            return Entry(number, _TOO_LARGE)
        listed = self.source is not None and self.source.format == "graph6"
        try:
            with capped(MAX_WHOLE_MATRIX_ORDER if listed else MAX_LISTED_ORDER):
                snapshot = self.graph(index).settled()
        except Outgrown:
            return Entry(number, _TOO_LARGE)
        except CographError as error:
            return Entry(number, str(error))
        text = (
            f"induced path {' – '.join(snapshot.p4)}"
            if snapshot.p4
            else write_expression(snapshot.cotree(), names=False)
        )
        return Entry(number, text, snapshot, Solver(snapshot.subject, self.matrix).count(Rational(0)).signs)

    def bad_lines(self) -> list[int]:
        """The numbers of the list's lines that cannot be read."""
        assert self.source is not None
        bad = []
        for index, (number, line) in enumerate(self.source.lines):
            if index % 256 == 0:
                report("Checking lines", index / len(self))
            if self.source.format != "graph6" or not is_graph6(line):
                try:
                    self.source.graph(index)
                except CographError:
                    bad.append(number)
        return bad

    def sorted(self, indices: Sequence[int], column: int, descending: bool) -> list[int]:
        """These graphs in the order of a column."""
        if column == 0:
            return sorted(indices, reverse=descending)
        keys = {index: self.entry(index).sort_key(column) for index in reporting(indices, "Sorting")}
        return sorted(indices, key=keys.__getitem__, reverse=descending)  # type: ignore[arg-type]

    def _readable(self, indices: Sequence[int]) -> Iterator[tuple[int, Snapshot]]:
        for index in reporting(indices, "Saving"):
            try:
                yield index, self.graph(index)
            except CographError:
                continue

    def save(self, indices: Sequence[int], path: Path) -> None:
        """As CSV, or as a list in the format that the extension names. Bad lines are left out."""
        if path.suffix.lower() != ".csv":
            write_graphs((snapshot for _, snapshot in self._readable(indices)), path)
            return
        rows = (
            (*self.entry(index).cells, write_graph6(numbered_graph(s.content)))
            for index, s in self._readable(indices)
        )
        with replacing(path) as stream:
            stream.write("\ufeff".encode())
            stream.writelines(line.encode() for line in table_lines(chain([(*self.headers, "graph6")], rows)))


def reporting(indices: Sequence[int], stage: str) -> Iterator[int]:
    """These indices, with a report of progress before each."""
    for done, index in enumerate(indices):
        report(stage, done / len(indices))
        yield index
