"""An input, and the ways in which it can be read. The readers load on first use, to keep the start quick."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.host.disk import read_bytes

if TYPE_CHECKING:
    from cograph_gui.formats.reading import Choice, Source


class Way(NamedTuple):
    """How to read an input. None leaves the choice to the program."""

    format: Choice = None
    encoding: str | None = None
    sheet: str | None = None
    weights: bool = False


_AUTOMATIC = Way()


class Found(NamedTuple):
    """The first graph of an input that can be read, and how it was read."""

    source: Source
    place: int
    snapshot: Snapshot
    summary: str


def first_graph(source: Source, weights: bool) -> Found:
    """The first graph of the source that can be read.

    If none of the first 1,000 can, raises the first error.
    """
    source, errors = source.with_weights() if weights else source, []
    for place in range(min(len(source), 1000)):
        try:
            snapshot = source.graph(place).warmed()
        except CographError as error:
            errors.append(error)
        else:
            return Found(source, place, snapshot, source.summary(snapshot))
    raise errors[0]


@dataclass(frozen=True)
class Input:
    """A file, or a text that was pasted or `typed`, kept so that it can be read in another way."""

    title: str
    path: Path | None = None
    text: str = ""
    typed: bool = False
    way: Way = _AUTOMATIC
    named: Path | None = None
    """The `path` as the user gave it: a link's own extension tells the format."""

    def read(self) -> Source:
        from cograph_gui.formats import reading

        format, encoding, sheet, _ = self.way
        if self.path:
            return reading.read_file(self.named or self.path, format, encoding, sheet)
        if self.typed and encoding is None:
            return reading.read_typed(self.text, format)
        return reading.read_pasted(self.text, format, encoding)

    def texts(self) -> dict[str, str]:
        """What the readers are given: each sheet of a workbook by its name, or else the one text under ""."""
        from cograph_gui.formats.reading import texts_in

        if self.path:
            data = read_bytes(self.path)
        elif self.way.encoding:  # the bytes that its sender took for Windows-1252
            data = b"".join(c.encode("latin-1" if c < "Ā" else "cp1252", "replace") for c in self.text)
        else:
            data = self.text.encode(errors="replace")
        return texts_in(data, self.way.encoding)[0]
