"""Opening anything: a file, bytes or typed text, holding one graph or a list of them."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.formats.detection import detect
from cograph_gui.formats.notations.expression import ExpressionError, read_expression
from cograph_gui.formats.notations.graph6_line import HEADER, is_graph6
from cograph_gui.formats.text.decoding import decode, error_on, numbered_lines
from cograph_gui.host.disk import read_bytes

# Readers are imported when used: most need numpy, which the first window should not wait for.
_MODULES = {
    "cograph": "files.native",
    "graphml": "files.xml_graphs",
    "gexf": "files.xml_graphs",
    "gml": "files.gml",
    "dot": "files.dot",
    "pajek": "files.pajek",
    "dimacs": "files.dimacs",
    "pace": "files.dimacs",
    "mtx": "files.matrix_market",
    "tgf": "files.tgf",
    "json": "files.node_link",
    "edges": "tables.edge_list",
    "matrix": "tables.matrix_table",
    "brackets": "notations.bracket_matrix",
    "dict": "notations.python_literal",
    "newick": "notations.newick",
}
FORMATS = ("graph6", "sparse6", "expression", *_MODULES)


@dataclass(frozen=True)
class Source:
    """The graphs in an input. Those of a list are parsed when asked for, so one bad line spoils no other."""

    format: str
    lines: Sequence[tuple[int, str]]
    parse: Callable[[str], Snapshot]

    def __len__(self) -> int:
        return len(self.lines)

    def graph(self, index: int) -> Snapshot:
        number, text = self.lines[index]
        try:
            return self.parse(text)
        except CographError as error:
            raise error_on(number, str(error)) from None


def _single(format: str, snapshot: Snapshot) -> Source:
    return Source(format, [(1, "")], lambda _: snapshot)


def _expression(text: str) -> Snapshot:
    return read_expression(text)


def _expressions(text: str) -> Source:
    text = re.sub(r"(?m)^[ \t]*#.*", "", text)
    try:
        return _single("expression", _expression(text))
    except ExpressionError as error:
        # A complete expression followed by a new line is a list, as cograph-generator writes them.
        if "expected + (union)" not in str(error) or not re.search(r"\n\s*\Z", text[: error.offset]):
            raise
    return Source("expression", list(numbered_lines(text)), _expression)


def read_text(text: str, suffix: str = "", format: str | None = None, notes: Sequence[str] = ()) -> Source:
    if format is not None and format not in FORMATS:
        raise CographError(f"There is no format called {format}. Use one of: {', '.join(FORMATS)}.")
    if format is None or (format == "matrix" and detect(text, ".matrix") == "brackets"):
        format = detect(text, suffix)
    if format == "expression":
        return _expressions(text)
    if format in ("graph6", "sparse6"):
        from cograph_gui.formats.notations.graph6 import read_line

        if lines := [row for row in numbered_lines(text, ("#",)) if not HEADER.fullmatch(row[1].strip())]:
            return Source("graph6", lines, read_line)
        raise CographError("There is no graph after the header.")
    snapshot = import_module(f"cograph_gui.formats.{_MODULES[format]}").read(text)
    return _single(format, replace(snapshot, notes=(*notes, *snapshot.notes)))


def read_data(data: bytes, name: str = "", format: str | None = None, encoding: str | None = None) -> Source:
    text, notes = decode(data, encoding)
    return read_text(text, Path(name.lower().removesuffix(".gz")).suffix, format, notes)


def read_pasted(text: str, format: str | None = None) -> Source:
    return read_data(text.encode(errors="replace"), format=format)


def read_typed(text: str, format: str | None = None) -> Source:
    """A short line is an expression unless it is plainly something else, so that its errors
    point at a column.
    """
    other = re.search(r"[\[:;\n]|\A\s*[{<]|graph.*\{", re.sub(r'"[^"]*"', "", text.strip()))
    if format is None and not other and not is_graph6(text):
        return _single("expression", _expression(text))
    return read_pasted(text, format)


def read_file(path: Path, format: str | None = None, encoding: str | None = None) -> Source:
    return read_data(read_bytes(path), path.name, format, encoding)


def names_a_file(argument: str) -> bool:
    """Whether a command-line argument is a file, or was surely meant as one."""
    if os.path.exists(argument):  # unlike Path.exists, this accepts text of any length
        return True
    bare = "\n" not in argument and '"' not in argument and not is_graph6(argument)
    return bare and re.search(r"\.[A-Za-z]\w*\Z|\A[^(){}\[\]]*[/\\][^(){}\[\]]*\Z", argument) is not None


def read_argument(argument: str, format: str | None = None, encoding: str | None = None) -> Source:
    """A file, a graph6 string, an expression, or a graph in any other format, typed out."""
    if names_a_file(argument):
        return read_file(Path(argument), format, encoding)
    return read_typed(argument, format)
