"""From bytes as people save them to clean text. Every reader gets its input through here."""

from __future__ import annotations

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterator

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.progress import report
from cograph_gui.host.disk import read_stream

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""(?:<\?xml[^>]*encoding|\bcharset)\s*=\s*["']?([\w.-]+)""", re.IGNORECASE)
_CONTROLS = bytes([*range(0x09), *range(0x0E, 0x20)])
_CONTROL = re.compile(f"[{_CONTROLS.decode()}]")
_OURS = re.compile(r'[\s\ufeff]*\{\s*"format"\s*:\s*"cograph-lab')
_GUESSED = "The file is not UTF-8, so names were read as Windows-1252. If they look wrong, save it as UTF-8."


def decode(data: bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, with \\n for every line ending, and notes on anything that had to be assumed."""
    if data[:2] == b"\x1f\x8b":
        try:
            data = read_stream(gzip.GzipFile(fileobj=io.BytesIO(data)))  # type: ignore[arg-type]
        except (OSError, EOFError, zlib.error):
            raise CographError("The gzip file is truncated or damaged.") from None
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise CographError(
            "This is an old or encrypted workbook, or an archive. Save it as .xlsx, or copy the cells and "
            "paste them, or save the sheet as CSV."
        )
    notes: list[str] = []
    text = _text(data, encoding or _marked_encoding(data), notes)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    # Files joined end to end have byte order marks inside. In our own documents, one is part of a name.
    text = (text.lstrip("\ufeff") if _OURS.match(text) else text.replace("\ufeff", "")).rstrip("\x1a")
    if (fence := re.match(r"\s*(```\w{0,20})[ \t]*\n", text)) and text.rstrip().endswith("\n```"):
        text = text[: fence.start(1)] + text.rstrip()[fence.end(1) : -3]  # pasted from a chat or a README
    for start in range(0, len(text), 1 << 20):
        block = text[start : start + (1 << 20)].encode(errors="replace")  # bytes are searched far sooner
        if block.translate(None, _CONTROLS) != block and (control := _CONTROL.search(text, start)):
            raise error_at(text, control.start(), "this is binary data, not a graph in any text format.")
    if not text or text.isspace():
        raise CographError("The input is empty.")
    return text, notes


def _marked_encoding(data: bytes) -> str | None:
    for mark, name in _BOMS:
        if data.startswith(mark):
            return name
    head = data[:400]
    for parity, name in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[parity::2].count(0) > len(head) // 4 > head[1 - parity :: 2].count(0) * 4:
            return name
    return None


def _text(data: bytes, encoding: str | None, notes: list[str]) -> str:
    try:
        return data.decode(encoding or "utf-8")
    except LookupError:
        raise CographError(f"There is no text encoding called {encoding}.") from None
    except UnicodeError:
        if encoding:
            raise CographError(f"The file is truncated, or is not valid {encoding.upper()} text.") from None
    if (declared := _DECLARED.search(data, 0, 2000)) and not declared[1].lower().startswith(b"utf"):
        return _text(data, declared[1].decode(), notes)
    notes.append(_GUESSED)
    return data.decode("cp1252", errors="replace")


class Misfit(CographError):
    """An error at a line, and perhaps a column. The format that fails latest is reported as the nearest."""

    def __init__(self, line: int, problem: str, column: int = 0) -> None:
        super().__init__(f"Line {line}: {problem}")
        self.place = line, column


def error_on(line: int, problem: str) -> CographError:
    return Misfit(line, problem)


def error_at(text: str, offset: int, problem: str) -> CographError:
    return Misfit(text.count("\n", 0, offset) + 1, problem, offset - text.rfind("\n", 0, offset))


def numbered_lines(text: str, comments: tuple[str, ...] = (), start: int = 0) -> Iterator[tuple[int, str]]:
    """The lines that are neither blank nor comments, unstripped, from the one at `start` on."""
    number = text.count("\n", 0, start)
    while start < len(text):
        stop = text.find("\n", start + (1 << 16))
        stop = len(text) if stop < 0 else stop
        for line in text[start:stop].split("\n"):
            number += 1
            if (bare := line.lstrip()) and not bare.startswith(comments):
                yield number, line
        start = stop + 1
        report("Reading", min(1, start / len(text)))
