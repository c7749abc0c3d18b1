"""A list of graphs as a stream to search. A graph6 or sparse6 list is never held whole."""

from __future__ import annotations

import codecs
import gzip
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import chain
from typing import BinaryIO, cast

from cograph_gui.engine.census.lists import Packed, Stream
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.limits import MAX_FILE_BYTES
from cograph_gui.engine.progress import report
from cograph_gui.formats.notations.graph6 import as_bitsets, read_line, without_increments
from cograph_gui.formats.notations.graph6_line import HEADER, is_graph6
from cograph_gui.formats.reading import read_data, unasked
from cograph_gui.formats.text.source import Source
from cograph_gui.host.disk import TOO_LARGE

Line = tuple[int, str]
"""A line's number and its text."""
Complain = Callable[[Line, CographError], object]

_BLOCK, _CHUNK = 1 << 16, 4096


def _pack(lines: Sequence[Line]) -> Iterator[Packed]:
    return as_bitsets([text for _, text in lines])


def of_source(source: Source, complain: Complain) -> Stream[Line]:
    """The graphs of an input that is already read."""

    def chunks() -> Iterator[Sequence[Line]]:
        for start in range(0, len(source), _CHUNK):
            report("Searching", start / len(source))
            yield source.lines[start : start + _CHUNK]

    pack = _pack if source.format == "graph6" else lambda _: iter(())
    return Stream(chunks(), lambda line: source.parse(line[1]).content, complain, pack)


def of_bytes(
    data: BinaryIO, name: str, size: int, complain: Complain, note: Callable[[str], object]
) -> Stream[Line]:
    """The graphs of an open file of so many bytes, or with 0, of a pipe. `note` hears what reading drops."""
    raw, blocks = data, _blocks(data)
    head = next(blocks, b"")
    while len(head) < 256 and (more := next(blocks, b"")):
        head += more
    encoding = "utf-16" if head[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig"
    sample = [
        line.strip() for line in head.decode(encoding, "replace").splitlines() if line.strip()[:1] not in "#"
    ][:40]
    good = sum(is_graph6(line) or line[0] in ";>" for line in sample)
    if 2 * good < len(sample) and not (len(sample) == 1 and len(head) > 255 and sample[0][0] == "~"):
        whole = head
        for block in blocks:
            if len(whole := whole + block) > MAX_FILE_BYTES:
                raise LimitError(TOO_LARGE)
        source = unasked(lambda: read_data(whole, name))
        if len(source) == 1:
            for each in (source.summary(snapshot := source.graph(0)), *snapshot.notes):
                note(each)
        return of_source(source, complain)
    noted: set[int] = set()

    def read(line: Line) -> object:
        snapshot = read_line(line[1])
        if snapshot.notes and line[0] not in noted:
            noted.add(line[0])
            note(f"Line {line[0]}: {' '.join(snapshot.notes)}")
        return snapshot.content

    def done() -> float:
        with suppress(OSError):
            return raw.tell() / size if size else 0
        return 0

    return Stream(_lines(chain([head], blocks), encoding, done), cast(Callable, read), complain, _pack)


def _blocks(data: BinaryIO) -> Iterator[bytes]:
    """The bytes as they arrive, decompressed if they are gzip."""
    try:
        if hasattr(data, "peek") and data.peek(2)[:2] == b"\x1f\x8b":
            data = cast(BinaryIO, gzip.GzipFile(fileobj=data))
        read = getattr(data, "read1", data.read)
        while block := read(_BLOCK):
            yield block
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise CographError("The gzip file is truncated or damaged.") from None
    except OSError as error:
        raise CographError(f"Cannot read the list: {error.strerror}.") from None


def _lines(blocks: Iterator[bytes], encoding: str, done: Callable[[], float]) -> Iterator[list[Line]]:
    decoder, number, last = codecs.getincrementaldecoder(encoding)("replace"), 1, list[Line]()
    begun: list[str] = []
    for block in chain(blocks, [b""]):
        begun.append(piece := decoder.decode(block, not block) + "\n" * (not block))
        if "\n" not in piece and "\r" not in piece[:-1]:
            if len(begun) * _BLOCK > MAX_FILE_BYTES and sum(map(len, begun)) > MAX_FILE_BYTES:
                raise LimitError(f"Line {number} is longer than {MAX_FILE_BYTES >> 20} MiB.")
            continue
        text = "".join(begun)
        held = "\r" * text.endswith("\r")  # its line feed may be in the next block
        *texts, rest = text.removesuffix(held).replace("\r\n", "\n").replace("\r", "\n").split("\n")
        if any(mark in text for mark in " \t#>\ufeff"):
            texts = ["" if "#" in line[:1] else HEADER.sub("", line.strip(" \t\ufeff"), 1) for line in texts]
        lines = [line for line in enumerate(texts, number) if line[1]]
        if ";" in text:
            lines = without_increments(last + lines)[len(last) :]
        number, begun, last = number + len(texts), [rest + held], lines[-1:] or last
        report(f"Line {number - 1:,}", done())
        yield from (lines[start : start + 2 * _CHUNK] for start in range(0, len(lines), 2 * _CHUNK))
