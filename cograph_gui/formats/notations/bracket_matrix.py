"""Matrices as NumPy, MATLAB, Mathematica, Sage and LaTeX write them."""

from __future__ import annotations

import re

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.decoding import error_at

_LATEX = re.compile(r"\\begin\{(\w*matrix\*?|array)\}(?:\{[lcr| ]*\}|\[[lcr]\])?")
_NESTED = re.compile(r"[\[{]\s*[\[{]")
_COMMENT = re.compile(r"(?<!\\)[%#].*")


def read(text: str) -> Snapshot:
    text = _COMMENT.sub("", text)
    if latex := _LATEX.search(text):
        start, stop, row = latex.end(), text.find("\\end", latex.end()), r"(?:[^\\]++|\\(?!\\))++|\\\\"
    elif opening := _NESTED.search(text) or re.search(r"[\[{]", text):
        start, stop = opening.start(), max(text.rfind("]"), text.rfind("}"))
        row = r"[^\[\]{}]++" if opening.end() - start > 1 else r"(?:[^\[\];\n.]++|\.\.\. *\n|\.)++"
        if text.count("[") + text.count("{") != text.count("]") + text.count("}"):
            stop = -1
    else:
        raise CographError("There is no matrix in brackets here.")
    if stop < start:
        raise error_at(text, len(text.rstrip()), "the matrix is never closed: it is truncated.")
    builder, width, count = GraphBuilder(mutual=True), 0, 0
    for match in re.compile(row).finditer(text, start, stop):
        body = re.sub(r"\\[a-z]*|\.\.\. *\n|[{}]", " ", match[0])
        if not (cells := re.findall(r"[^\s,&]+", body)):
            continue
        try:
            if "..." in cells:
                raise CographError("the matrix was printed with “...” in place of entries. Print it in full.")
            if len(cells) != (width := width or len(cells)):
                raise CographError(f"row {count + 1} has {len(cells)} entries, and the first has {width}.")
            builder.matrix_row(count, cells, range(width))
        except CographError as error:
            raise error_at(text, match.end() - len(match[0].lstrip()), str(error)) from None
        count += 1
    if count != width:
        raise error_at(text, stop, f"an adjacency matrix is square, and this one is {count} by {width}.")
    builder.number_vertices(count)
    return builder.finish()
