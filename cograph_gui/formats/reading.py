"""Opening anything: a file, bytes or typed text, holding one graph or a list of them.

Bytes become text, or a text for each sheet of a workbook. Each text then goes once to `detection`.
"""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.named import known
from cograph_gui.formats.catalogue import CATALOGUE
from cograph_gui.formats.detection import AmbiguousFormat, Unreadable, detect, read_as
from cograph_gui.formats.notations.expression import ExpressionError, read_expression
from cograph_gui.formats.notations.expression_list import read_exported
from cograph_gui.formats.notations.expression_tokens import has_latex
from cograph_gui.formats.notations.graph6_line import is_graph6
from cograph_gui.formats.notations.graph6_list import unquoted
from cograph_gui.formats.text.console import without_prompts
from cograph_gui.formats.text.decoding import decode
from cograph_gui.formats.text.guess import Guess
from cograph_gui.formats.text.source import Source
from cograph_gui.formats.text.spelling import listed
from cograph_gui.host.disk import read_bytes

FORMATS = tuple(CATALOGUE)
Choice = str | Guess | None
"""The name of a format, the layout of a table, or None to let the text decide."""

_ON_ONE_LINE = ("graph6", "dict", "brackets", "neighbours", "pairs")
"""The formats to try for one typed line that is no expression.

Edge lists are left out: two words are more likely a mistyped expression than an edge.
"""
_SHOWG = re.compile(r"(?m)^Graph \d+, order (\d+)\.[ \t]*$")


def texts_in(data: bytes, encoding: str | None = None) -> tuple[dict[str, str], list[str]]:
    """The text of each sheet of a workbook by its name, or else the one text under "". Then any notes."""
    if data.startswith(b"PK\x03\x04"):
        from cograph_gui.formats.files.workbook import sheets

        if not (found := dict(sheets(data))):
            raise CographError("The workbook is empty.")
        return found, []
    text, notes = decode(data, encoding)
    return {"": text}, notes


def read_text(text: str, suffix: str = "", format: Choice = None) -> Source:
    """Decoded text, in the format named or else in the one that fits."""
    text = without_prompts(text)
    if _SHOWG.match(text[:100].lstrip()):
        return _showg(text, format)
    if suffix == ".expr" and format in (None, "expression") and (exported := read_exported(text)):
        return Source.single("expression", exported, CATALOGUE["expression"].title)
    if suffix in (".g6", ".graph6") and known(text.strip()):  # in such a file, Heawood is graph6
        format = format or "graph6"
    return read_as(text, format) if format else detect(text, suffix).source


def _showg(text: str, format: Choice) -> Source:
    """nauty's listing of graphs, each under a line that gives its order."""
    parts, line, blocks = _SHOWG.split(text), 1, []
    for before, order, body in zip(parts[:-1:2], parts[1::2], parts[2::2], strict=True):
        line += before.count("\n")
        blocks.append((line, f"{order}:{body}"))

    def listing(block: str) -> Source:
        order, _, body = block.partition(":")
        edges = re.match(rf"\s*{order} \d+\n", body + "\n") is not None
        source = read_as(body, format or ("neighbours" if ":" in body else "sized" if edges else "matrix"))
        if str(source.graph(0).content.order) != order:
            raise CographError(f"the heading gives {order} vertices, and the listing has another number.")
        return replace(source, guess=None)

    if len(blocks) > 1:
        return Source("neighbours", blocks, lambda block: listing(block).graph(0), "nauty’s listing")
    line, block = blocks[0]
    return listing(block.replace(":", ":" + "\n" * (line - 1), 1))


def _workbook(sheets: dict[str, str], format: Choice) -> Source:
    """The sheet that fits a format best, and the first of those."""
    found, errors = list[tuple[int, Source]](), list[CographError]()
    for name, text in sheets.items():
        try:
            best = None if format else detect(text, ".tsv")
            source = best.source if best else read_as(text, format or "")
            found.append((best.fit if best else 0, replace(source, sheet=name)))
        except AmbiguousFormat as choice:
            errors.append(AmbiguousFormat(choice.readings, name * (len(sheets) > 1)))
        except CographError as error:
            errors.append(CographError(f"Sheet {excerpt(name)}: {error}"))
    if not found:
        raise errors[0]
    source = max(found, key=lambda each: each[0])[1]
    others = listed([excerpt(name) for name in sheets if name != source.sheet])
    notes = [f"Only the sheet {excerpt(source.sheet)} was read, and not {others}."] if others else []
    return replace(source, title=f"{source.title} in a workbook").noting(notes)


def read_data(
    data: bytes, name: str = "", format: Choice = None, encoding: str | None = None, sheet: str | None = None
) -> Source:
    """The bytes of a file with this name."""
    texts, notes = texts_in(data, encoding)
    if sheet and sheet not in texts:
        others = "This is no workbook." if "" in texts else f"There are {listed(list(map(excerpt, texts)))}."
        raise CographError(f"There is no sheet called {excerpt(sheet)}. {others}")
    if "" not in texts:
        return _workbook({sheet: texts[sheet]} if sheet else texts, format)
    return read_text(texts[""], Path(name.lower().removesuffix(".gz")).suffix, format).noting(notes)


def read_pasted(text: str, format: Choice = None, encoding: str | None = None) -> Source:
    """Text from the clipboard. An `encoding` mends text that its sender took for Windows-1252."""
    if encoding is None:
        return read_data(text.encode(errors="replace"), format=format)
    try:
        return read_data(
            b"".join(c.encode("latin-1" if c < "Ā" else "cp1252") for c in text), "", format, encoding
        )
    except UnicodeEncodeError:
        raise CographError("This text is already decoded, so it has no other encoding.") from None


def read_typed(text: str, format: Choice = None) -> Source:
    """Read what was typed into the expression bar.

    One line is read as an expression first. If no other format fits either, the expression's error is
    raised, since it points at a column.
    """
    if format is not None or "\n" in text.strip() or is_graph6(unquoted(text)):
        return read_pasted(text, format)
    try:
        source = Source.single("expression", read_expression(text), CATALOGUE["expression"].title)
        return replace(source, obvious=True)
    except ExpressionError as error:
        try:
            other = detect(without_prompts(text), among=_ON_ONE_LINE)
        except Unreadable as refusal:
            raise (refusal if refusal.claimed else error) from None
        return other.source


def unasked(read: Callable[[], Source], weights: bool = False) -> Source:
    """Call `read` for a script, which cannot be asked to choose between several readings.

    With `weights`, the only reading that has weights is taken. Otherwise `AmbiguousFormat.usual` is, and if
    there is none the error is raised.
    """
    try:
        return read()
    except AmbiguousFormat as choice:
        weighted = [each for each in choice.readings if weights and each.graph(0).offer]
        if (source := weighted[0] if len(weighted) == 1 else choice.usual) is None:
            raise
        return source


def read_file(
    path: Path, format: Choice = None, encoding: str | None = None, sheet: str | None = None
) -> Source:
    return read_data(read_bytes(path), path.name, format, encoding, sheet)


def names_a_file(argument: str) -> bool:
    """Whether a command-line argument is a file, or was surely meant as one."""
    if os.path.exists(argument):  # unlike Path.exists, this accepts text of any length
        return True
    bare = "\n" not in argument and '"' not in argument and not is_graph6(unquoted(argument))
    with_folders = re.fullmatch(r"[^(){}\[\]]*[/\\][^(){}\[\]]*", argument) and not has_latex(argument)
    return bare and bool(with_folders or re.search(r"\.[A-Za-z]\w*\Z", argument))


def read_argument(
    argument: str, format: Choice = None, encoding: str | None = None, sheet: str | None = None
) -> Source:
    """A file, a graph6 string, an expression, or a graph in any other format, typed out."""
    if names_a_file(argument):
        return read_file(Path(argument), format, encoding, sheet)
    return read_typed(argument, format)
