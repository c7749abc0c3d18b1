"""What reading gives: one graph or a list of them, and how the input was read."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.numbers import counted
from cograph_gui.formats.text.decoding import error_on
from cograph_gui.formats.text.guess import Guess


@dataclass(frozen=True)
class Source:
    """The graphs in an input. Those of a list are parsed when asked for, so one bad line spoils no other."""

    format: str
    lines: Sequence[tuple[int, str]]
    parse: Callable[[str], Snapshot]
    title: str = ""
    """The format in words that can follow “Read as”."""
    obvious: bool = False
    """True for an expression typed where one is expected. The user is then not told how it was read."""
    guess: Guess | None = None
    """The layout of a table."""
    sheet: str = ""
    """Which sheet of a workbook was read."""

    @classmethod
    def single(cls, format: str, snapshot: Snapshot, title: str = "") -> Source:
        """One graph that is already read."""
        return cls(format, [(1, "")], lambda _: snapshot, title)

    def __len__(self) -> int:
        return len(self.lines)

    def graph(self, index: int) -> Snapshot:
        """One of the graphs, or an error that names its line."""
        number, text = self.lines[index]
        try:
            return self.parse(text)
        except CographError as error:
            if not text:  # the whole input is this graph, so no one line is at fault
                raise
            raise error_on(number, str(error)) from None

    def noting(self, notes: Sequence[str]) -> Source:
        """With these notes before each graph's own."""

        def parse(text: str) -> Snapshot:
            snapshot = self.parse(text)
            return replace(snapshot, notes=(*notes, *snapshot.notes))

        return replace(self, parse=parse) if notes else self

    def with_weights(self) -> Source:
        """With each graph's weights, signs and loops kept."""
        return replace(self, parse=lambda text: self.parse(text).with_weights())

    def summary(self, snapshot: Snapshot) -> str:
        """How the input was read, given its first graph: “Read as GML: 5 vertices, 7 edges.”"""
        if len(self) > 1:
            return f"Read as {self.title}: a list of {len(self):,} graphs."
        order, size = snapshot.content.order, snapshot.content.edge_count
        return f"Read as {self.title}: {counted(order, 'vertex', 'vertices')}, {counted(size, 'edge')}."
