"""Workbooks (.xlsx and .ods), whose sheets are then read as tables.

The library that reads them lays a sheet out whole, and ends the process if that does not fit in memory. A
file of two kilobytes can ask for that, so every sheet is measured here first.
"""

from __future__ import annotations

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from xml.parsers import expat

from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.limits import MAX_FILE_BYTES, MAX_SHEET_CELLS
from cograph_gui.engine.progress import STRIDE, report

_BLOCK = 1 << 18
_PLACE = re.compile(r"([A-Za-z]{1,7})([0-9]{1,12})")
_DAMAGED = (
    "This is an archive or a damaged workbook, and only .xlsx and .ods are read. "
    "Copy the cells and paste them, or save the sheet as CSV."
)


def sheets(data: bytes) -> Iterator[tuple[str, str]]:
    """The name of each visible sheet that is not empty, and its cells as tab-separated text."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    _measure(data)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = [sheet.name for sheet in book.sheets_metadata if sheet.visible == SheetVisibleEnum.Visible]
        tables = [(name, book.get_sheet_by_name(name).to_python(skip_empty_area=False)) for name in names]
    except (KeyboardInterrupt, MemoryError):
        raise
    except BaseException:  # a panic in the library is no Exception
        raise CographError(_DAMAGED) from None
    for name, rows in tables:
        text = io.StringIO()
        writer = csv.writer(text, delimiter="\t", lineterminator="\n")
        for number, row in enumerate(rows):
            if number % (STRIDE // len(row) + 1) == 0:
                report("Reading", number / len(rows))
            writer.writerow([*map(_text, row), ""])  # with the last tab, a lone cell is still one cell
        if text.getvalue().strip():
            yield name, text.getvalue()


def _text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return " ".join(str(cell).split())


class _Extent:
    """Follows the XML of either kind, and refuses once its sheets would pass the limits."""

    def __init__(self) -> None:
        self.earlier_cells = self.height = self.width = self.row = self.column = self.rows = self.columns = 0
        self.characters = 0
        self.shared: list[int] = []
        self.inside = self.value = ""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        values = {key.rpartition(":")[2]: value for key, value in attributes.items()}
        if tag in ("sheetData", "table"):
            self.earlier_cells += self.height * self.width
            self.height = self.width = self.row = self.column = 0
        elif tag in ("row", "table-row"):
            self.rows = _count(values.get("number-rows-repeated", "1"))
            self.row, self.column = _count(values["r"]) if "r" in values else self.row + self.rows, 0
        elif tag == "c":
            self.rows = self.columns = 1
            self.column += 1
            if "r" in values:
                self.move_to(values["r"])
            self.inside = "shared" if values.get("t") == "s" else "cell"
        elif tag in ("table-cell", "covered-table-cell"):
            self.columns = _count(values.get("number-columns-repeated", "1"))
            self.column, self.inside = self.column + self.columns, "cell"
            if any("value" in key or key == "formula" for key in values):
                self.fill(
                    sum(map(len, values.values())) if "string-value" in values or "formula" in values else 0
                )
        elif tag == "si":
            self.shared.append(0)
            self.inside = "string"
        elif tag == "sst":
            self.check(_count(values.get("uniqueCount", "0")))
        elif self.inside in ("cell", "shared"):
            self.fill(_count(values.get("c", "1")) if tag == "s" else 0)  # <s c="9"/> is nine spaces

    def move_to(self, reference: str) -> None:
        if not (place := _PLACE.fullmatch(reference)):
            raise CographError(_DAMAGED)
        self.row, self.column = int(place[2]), 0
        for letter in place[1].upper():
            self.column = 26 * self.column + ord(letter) - 64

    def text(self, text: str) -> None:
        if self.inside == "string":
            self.shared[-1] += len(text)
        elif self.inside == "shared":
            self.value += text[:20]
        elif self.inside and not text.isspace():
            self.fill(len(text))

    def end(self, tag: str) -> None:
        if tag.rpartition(":")[2] in ("c", "si", "table-cell", "covered-table-cell"):
            if self.inside == "shared" and self.shared:
                index = _count(self.value.strip()) if self.value.strip().isdecimal() else 0
                self.fill(self.shared[index] if index < len(self.shared) else 0)
            self.inside = self.value = ""

    def fill(self, characters: int) -> None:
        """The current cell, with all its repeats, holds this much text."""
        self.height, self.width = max(self.height, self.row), max(self.width, self.column)
        self.characters += characters * self.rows * self.columns
        self.check(self.earlier_cells + self.height * self.width)

    def check(self, cells: int) -> None:
        if cells > MAX_SHEET_CELLS or self.characters > MAX_FILE_BYTES:
            raise LimitError(
                f"The workbook is too large: the limits are {MAX_SHEET_CELLS:,} cells, counted from A1 to "
                f"the last one in use, and {MAX_FILE_BYTES >> 20} MiB of text. Save the sheet as CSV."
            )


def _count(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 20):
        raise CographError(_DAMAGED)
    return int(text)


def _refuse_entity(*_: object) -> None:
    raise CographError(_DAMAGED)


def _measure(data: bytes) -> None:
    extent = _Extent()
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = sorted(archive.infolist(), key=lambda part: "sharedstrings" not in part.filename.lower())
            if sum(part.file_size for part in parts) > MAX_FILE_BYTES:
                raise LimitError(f"The workbook unpacks to more than {MAX_FILE_BYTES >> 20} MiB.")
            if any(part.filename.lower().endswith("workbook.bin") for part in parts):
                raise CographError(_DAMAGED)
            for part in parts:
                if re.search(rb"sheetData|table-row|[<:]sst\b", xml := archive.read(part)):
                    _follow(xml, extent)
    except (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, OSError, RuntimeError, UnicodeError):
        raise CographError(_DAMAGED) from None


def _follow(xml: bytes, extent: _Extent) -> None:
    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = extent.start, extent.end
    parser.CharacterDataHandler, parser.EntityDeclHandler = extent.text, _refuse_entity
    for start in range(0, len(xml), _BLOCK):
        report("Reading", start / len(xml))
        parser.Parse(xml[start : start + _BLOCK], False)
    parser.Parse(b"", True)
