"""Tables as CSV, written so that a spreadsheet leaves text as text."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Container, Iterable, Iterator

_ACTIVE = re.compile(
    r"""\s*(?: [=+@'-] | −?[0-9]+\s*[/:-]\s*\w | 0[0-9] | [0-9.]+e[0-9] | [0-9]+\.[0-9]+\.
    | (?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ -]?[0-9] )""",
    re.VERBOSE | re.IGNORECASE,
)
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:\.[0-9]+)?(?:e-[0-9]+|e\+[0-9]+)?")


def guarded(cell: object) -> str:
    """The cell, after an apostrophe if a spreadsheet would run it, turn it into a date, or round it."""
    text = str(cell)
    risky = _ACTIVE.match(text) or (len(text) > 15 and text.isdigit())
    return f"'{text}" if risky and not _PLAIN_NUMBER.fullmatch(text) else text


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and guarded(cell[1:]) == cell else cell


def table_lines(
    rows: Iterable[Iterable[object]], delimiter: str = ",", marked: Container[str] = ()
) -> Iterator[str]:
    """A row that begins like a comment, or with a `marked` cell, is put in quotation marks."""
    buffer = io.StringIO()
    plain, quoted = (
        csv.writer(buffer, delimiter=delimiter, lineterminator="\n", quoting=quoting)
        for quoting in (csv.QUOTE_MINIMAL, csv.QUOTE_ALL)
    )
    for row in rows:
        cells = [guarded(cell) for cell in row]
        start = "".join(cells[:2])
        special = start.startswith(("#", "%", "//")) or (start and cells[0] in marked)
        (quoted if special else plain).writerow(cells)
        yield buffer.getvalue()
        buffer.seek(0)
        buffer.truncate()


def table_text(rows: Iterable[Iterable[object]], delimiter: str = ",") -> str:
    return "".join(table_lines(rows, delimiter))
