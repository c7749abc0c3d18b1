"""A table on the clipboard: as text for an editor, and as HTML for a spreadsheet, which prefers that.

Only HTML can say that a cell is text, so that 3/2 is no date, without showing an apostrophe.
"""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Sequence
from html import escape

from PySide6.QtGui import QGuiApplication

from cograph_gui.model.clipboard import blank_data

_SAFE_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:\.[0-9]+)?")
_FORMULA = re.compile(r"\s*(?:[=@]|[+-](?!(?:[0-9./e+\-*() ]|sqrt|inf)*$))")
"""What a spreadsheet might run if it is given the plain text after all. Mere arithmetic is harmless."""
_AS_TEXT = r""" sdnum="1033;0;@" style='mso-number-format:"\@"' """.rstrip()
"""For Excel, and for LibreOffice."""


def _html_cell(text: str) -> str:
    return f"<td{'' if _SAFE_NUMBER.fullmatch(text) else _AS_TEXT}>{escape(text)}</td>"


def spellings(rows: Iterable[Sequence[object]]) -> tuple[str, str]:
    """The rows as text with tabs, and as an HTML table."""
    plain, html = io.StringIO(), io.StringIO()
    writer = csv.writer(plain, delimiter="\t", lineterminator="\n")
    for row in rows:
        cells = list(map(str, row))
        writer.writerow(f"'{cell}" if _FORMULA.match(cell) else cell for cell in cells)
        html.write(f"<tr>{''.join(map(_html_cell, cells))}</tr>\n")
    return plain.getvalue(), f'<meta charset="utf-8"><table>\n{html.getvalue()}</table>'


def put_on_clipboard(both: tuple[str, str]) -> None:
    data = blank_data()
    data.setText(both[0])
    data.setHtml(both[1])
    QGuiApplication.clipboard().setMimeData(data)
