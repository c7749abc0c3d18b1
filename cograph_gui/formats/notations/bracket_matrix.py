"""Matrices as NumPy, MATLAB, Mathematica, Sage and LaTeX write them."""

from __future__ import annotations

import re

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.progress import report
from cograph_gui.formats.notations.pairs import MATLAB_GRAPH
from cograph_gui.formats.text.builder import INCIDENCE, GraphBuilder
from cograph_gui.formats.text.console import factor_refusal, surrounding_notes
from cograph_gui.formats.text.decoding import error_at
from cograph_gui.formats.text.verdict import Foreign, Verdict

_LATEX = re.compile(r"\\begin\{(\w*matrix\*?|array)\}(?:\{[lcr| ]*\}|\[[lcr]\])?")
_NESTED = re.compile(r"[\[{]\s*[\[{]")
_COMMENT = re.compile(r"(?<!\\)[%#].*")
_NUMBER = r"[-+−]?[\d.]++(?:e[-+]?\d+)?"
_OPENING = re.compile(rf"[\[{{]\s*(?:[\[{{]\s*)?(?:{_NUMBER}|True|False|nan|NaN|inf)(?!\s*(?::|,\]))")
_FRACTION = re.compile(r"(?<![\d}])\\[dt]?frac\s*(?:\{(-?\d+)\}|(\d))\s*(?:\{(\d+)\}|(\d))(?!\d)")
_LAYOUT = re.compile(
    r"\\(?:[hv]?phantom\{[^{}]*\}|(?:text)?color\{\w+\}|hline|hdashline|cr|q?quad|[,;!: ]"
    r"|(?:math|text)[a-z]*|bf|bm)|\A\[\w+\]|[{}$~]"
)
_CELL = re.compile(r"(?:[^\s,(]|\([^()]*\)|\()++")
_ROW_OF_BITS = re.compile(r"(?:[01](?:\.0*)?[\s,]+){2}[01]\b")
_NO_VERTEX = re.compile(r"(?i)[\s\[,-](?:nan\b|inf\b|sqrt\b|fraction\(|rational\()|[\d.][ij]\b|\d//\d")


def read(text: str, verdict: Verdict) -> Snapshot:
    """The graph whose edges are the non-zero entries."""
    if (at := text.find("\\begin{tabular}", 0, 10_000)) >= 0 and not _LATEX.search(text):
        verdict.claim()
        raise error_at(text, at, "a LaTeX tabular is not read. Use bmatrix, or paste the cells.")
    if MATLAB_GRAPH.search(head := text[:10_000]) or not (_LATEX.search(head) or _OPENING.search(head)):
        verdict.veto(Foreign("There is no matrix in brackets here."))
    text = _COMMENT.sub("", text)
    (start, stop), (first, last), row = _extent(text, verdict)
    builder, width, count = GraphBuilder(mutual=True), 0, 0
    for match in re.compile(row).finditer(text, start, stop):
        if not any(cells := _cells(match[0], first < start)):
            continue
        try:
            if "..." in cells:
                raise CographError("the matrix was printed with “...” in place of entries. Print it in full.")
            if len(cells) != (width := width or len(cells)):
                raise CographError(f"row {count + 1} has {len(cells)} entries, and the first has {width}.")
            builder.matrix_row(count, cells, range(width))
        except CographError as error:
            raise error_at(text, match.end() - len(match[0].lstrip()), str(error)) from None
        if (count := count + 1) > width:
            problem = f"an adjacency matrix is square, and this has over {width} rows."
            raise error_at(text, match.start(), problem)
        report("Reading", count / width)
    if count != width:
        raise error_at(text, stop, f"an adjacency matrix is square, and this one is {count} by {width}.")
    builder.number_vertices(count)
    builder.notes += surrounding_notes(text, first, last)
    builder.refusal = factor_refusal(text[:first], text[last:])
    if builder.notes and count < 2:
        verdict.veto(Foreign("There is no matrix in brackets here."))
    snapshot = builder.finish()
    if builder.has_loop and builder.is_incidence:
        verdict.claim()
        verdict.veto(error_at(text, start, INCIDENCE))
    if (builder.symmetric and (builder.tidy or count > 2)) or count > 3 or verdict.claimed:
        verdict.confirm()
    elif builder.weights:
        verdict.loosen()
    return snapshot


def _extent(text: str, verdict: Verdict) -> tuple[tuple[int, int], tuple[int, int], str]:
    """Where the entries stand, where the matrix does with its brackets, and the pattern of a row."""
    if latex := _LATEX.search(text):
        verdict.claim()
        start, stop, row = latex.end(), text.find("\\end", latex.end()), r"(?:[^\\]++|\\(?!\\))++|\\\\"
        span = latex.start(), text.find("}", stop) + 1 or len(text)
    elif opening := _NESTED.search(text) or _OPENING.search(text) or re.search(r"[\[{]", text):
        start, nested = opening.start(), _NESTED.match(text, opening.start())
        if text[start] == "[" and nested and text[nested.end() - 1] == "{":  # Mathematica's f[{{…}}]
            start = nested.end() - 1
        stop = text.rfind("]" if text[start] == "[" else "}")
        row = r"[^\[\]{}]++" if nested else r"(?:[^\[\];\n.]++|\.\.\. *\n|\.)++"
        span = start, stop + 1
        if ":" in text[start:stop]:
            raise Foreign("There is no matrix in brackets here.")
        if (at := text.find("=", start, stop)) > 0:
            raise error_at(
                text, at, "there are several assignments here, and code is not run. Paste one matrix."
            )
        if _ROW_OF_BITS.search(text, start, start + 20) or _NO_VERTEX.search(text, start, start + 2000):
            verdict.claim()
        if text.count("[") + text.count("{") != text.count("]") + text.count("}"):
            stop = -1
    else:
        raise Foreign("There is no matrix in brackets here.")
    if stop < start:
        raise error_at(text, len(text.rstrip()), "the matrix is never closed: it is truncated.")
    return (start, stop), span, row


def _cells(row: str, latex: bool) -> list[str]:
    """Only LaTeX's spacing and type styles are taken off, so that \\sqrt{2} is never read as 2."""
    if not latex:
        return _CELL.findall(re.sub(r"\.\.\. *\n|[{}]|\\(?=\s)", " ", row))
    row = _FRACTION.sub(lambda parts: "/".join(filter(None, parts.groups())), row.removeprefix("\\\\"))
    return [re.sub(r"(?<=[-+])\s+", "", cell.strip()) for cell in _LAYOUT.sub("", row).split("&")]
