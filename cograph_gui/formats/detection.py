"""Recognising a format from its content. The extension only breaks ties."""

from __future__ import annotations

import re
from itertools import islice

from cograph_gui.engine.errors import CographError
from cograph_gui.formats.notations.graph6_line import HEADER, is_graph6
from cograph_gui.formats.text.decoding import numbered_lines

_HEAD = 1 << 16
_COMMENTS = re.compile(r"(?:\s++|/\*(?s:.*?)\*/|(?://|[#%]).*)*+")
_PREFIX = r"(?:(?:sage:|>>>|(?:In|Out) ?\[\d+\][:=]+)\s*)?(?:\w+\s*:?=\s*)?(?:[\w.]+\(\s*)*"
_SIGNS = (
    ("graphml", r"\A<[?!a-z]"),
    ("cograph", r'\A\{(?s:.*)"format"\s*:\s*"cograph-lab'),
    ("json", r'\A\{(?s:.*)"(?:nodes|links|edges)"\s*:\s*\[\s*(?:[{\]]|(?s:.*)"(?:links|edges)"\s*:)'),
    ("pajek", r"^[ \t]*\*\s*(?:vertices|network)\b"),
    ("dot", r'\A(?:strict\s+)?(?:di)?graph\b\s*(?:"[^"]*"|[^\s{\[(]*)(?:\s|//.*|/\*.*?\*/)*\{'),
    ("gml", r"(?:^|\s)graph\s*\["),
    ("dimacs", r"^[ \t]*p[ \t]+[a-z]\w*[ \t]+\d+[ \t]+\d+"),
    ("brackets", rf"\\begin\{{|\A{_PREFIX}(?:\{{\s*\{{|\[\s*\[)"),
    ("dict", rf"\A{_PREFIX}(?:\{{\s*(?:\}}|[^{{}}]*:)|\[\s*\()"),
    ("brackets", rf"\A{_PREFIX}\[\s*[-+.\d]|^\w+\s*=\s*\["),
    ("newick", r"\A(?:\[[^\]]*\]\s*)?\((?s:.*)\)\s*(?:series|parallel)\b"),
)
_DECLARATIONS = {"# edge list": "edges", "# adjacency matrix": "matrix"}
_BY_SUFFIX = {
    **dict.fromkeys([".g6", ".s6", ".d6", ".graph6", ".sparse6"], "graph6"),
    **dict.fromkeys([".nwk", ".newick", ".tre"], "newick"),
    **dict.fromkeys([".mat", ".adj", ".matrix"], "matrix"),
    **dict.fromkeys([".edges", ".edgelist", ".el"], "edges"),
    **dict.fromkeys([".dot", ".gv"], "dot"),
    **{f".{name}": name for name in ("cograph", "graphml", "gexf", "gml", "json", "tgf", "mtx")},
    ".net": "pajek",
    ".expr": "expression",
}
_QUOTED_NAME = r'"(?:[^"\\]|\\.)*+"'
_OPERATORS = re.compile(
    r"[*∪⊗∨∇~▽^]|\\[a-z]|(?<![0-9.][eE])(?<=\S) ?\+|\b(?:[UJ]|union|join)\(|K_?\{|\A\s*[0-9]*\("
)


class AmbiguousFormat(CographError):
    """The text reads equally well in each of `formats`."""

    def __init__(self, formats: list[str]) -> None:
        super().__init__(
            "This can be read as an adjacency matrix or as a list of edges. "
            "Choose with --format matrix or --format edges."
        )
        self.formats = formats


def detect(text: str, suffix: str = "") -> str:
    hint = _BY_SUFFIX.get(suffix.lower())
    head = text[:_HEAD]
    if declared := _DECLARATIONS.get(head.partition("\n")[0]):
        return declared
    if re.search(r"(?im)^\s*%+matrixmarket", head):
        return "mtx"
    lines = [line.strip() for _, line in islice(numbered_lines(text, ("#",)), 40)]
    if (
        lines
        and (HEADER.match(lines[0]) or 2 * sum(map(is_graph6, lines)) >= len(lines))
        and hint != "expression"
    ):
        return "graph6"
    body = head[_COMMENTS.match(head).end() :]  # type: ignore[union-attr]
    for name, sign in _SIGNS:
        if re.search(sign, body, re.IGNORECASE | re.MULTILINE):
            return name
    if body.startswith("(") and text.rstrip().endswith(";"):
        return "newick"
    if hint in ("cograph", "json") and body.startswith("{"):
        return hint
    if len(lines) == 1 and (
        (hint == "newick" and body.rstrip().endswith(";")) or re.fullmatch(_QUOTED_NAME, lines[0])
    ):
        return hint if hint == "newick" else "expression"
    if hint == "tgf" or _is_tgf(text):
        return "tgf"
    if _is_expression(lines) and suffix.lower() not in (".csv", ".tsv"):
        return "expression"
    if (
        hint
        and hint not in ("matrix", "edges")
        and 2 * sum(len(re.split(r"[\s,;]", line)) > 1 for line in lines) <= len(lines)
    ):
        return hint
    from cograph_gui.formats.tables.matrix_table import readings

    if len(choices := readings(text)) == 1:
        return choices[0]
    if hint in choices:
        return str(hint)
    raise AmbiguousFormat(choices)


def _is_tgf(text: str) -> bool:
    """Lines of distinct ids, a lone #, then only pairs of those ids."""
    if not (rule := re.search(r"(?m)^[ \t]*#[ \t]*$", text)):
        return False
    ids = [line.split()[0] for _, line in numbered_lines(text[: rule.start()], ("#",))]
    edges = islice(numbered_lines(text[rule.end() :], ("#",)), 200)
    known = set(ids)
    return 0 < len(ids) == len(known) and all(known.issuperset(line.split()[:2]) for _, line in edges)


def _is_expression(lines: list[str]) -> bool:
    bare = [re.sub(_QUOTED_NAME, "x", line[:_HEAD]) for line in lines]
    if len(bare) == 1 and re.fullmatch(r"[0-9]*[^\W\d]\w*'*", bare[0]):
        return True
    if any(re.search(r"[,;]|\w\s+\w", line) and not re.search(r"[({]", line) for line in bare[1:]):
        return False  # a table whose names hold + or *
    return bool(bare) and 2 * sum(bool(_OPERATORS.search(line)) for line in bare) > len(bare) - 1
