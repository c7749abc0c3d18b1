"""Every format that can be read: its name, its reader, and how it announces itself."""

from __future__ import annotations

import re
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, replace
from importlib import import_module
from typing import Any

from cograph_gui.engine.errors import CographError
from cograph_gui.formats.tables.rows import Table
from cograph_gui.formats.text.guess import ROLES, Guess
from cograph_gui.formats.text.source import Source
from cograph_gui.formats.text.verdict import Fit, Verdict

_HEAD = 1 << 16
_GAP = r"(?:\s|//.*|/\*(?s:.*?)\*/)*+"
_TABLES = ".csv .tsv"
_EDGES = f".edges .edgelist .el {_TABLES}"


@dataclass(frozen=True)
class Format:
    """One format that can be read, and the module that has its reader.

    A format that programs write has a `sign`, a regular expression that recognises its opening, and its
    reader is `read(text)`. A format that people type has no sign. Its reader is `read(text, verdict)`, and
    records how well the text fits. A table format has three functions: `guesses` proposes layouts, `read`
    reads strictly by one of them, and `judge` records how well it fits.
    """

    name: str
    title: str
    module: str
    suffixes: str = ""
    sign: str = ""
    kin: str = ""
    """A format to try next when this one was asked for by name, and does not fit."""

    def is_announced(self, text: str) -> bool:
        """Whether the opening of the text matches this format's `sign`."""
        return bool(self.sign) and re.search(self.sign, text[:_HEAD], re.MULTILINE) is not None

    def attempts(self, table: Table, verdict: Verdict) -> Iterator[Attempt]:
        """Try this format's reader on the text. For a table, it is tried once with each guessed layout."""
        try:
            if self.name not in ROLES:
                reader = _module(self.module).read
                found = reader(table.raw) if self.module in _TRUSTING else reader(table.raw, verdict)
                source = found if isinstance(found, Source) else Source.single(self.name, found)
                yield Attempt(self, verdict, replace(source, title=source.title or self.title))
                return
            for guess in _module(_GUESSERS.get(self.name, self.module)).guesses(table, verdict):
                yield (attempt := self.attempt(table, guess, copy(verdict)))
                if attempt.fit == Fit.CERTAIN and self.name != "matrix":  # its frames are equally likely
                    return
        except CographError as error:
            yield Attempt(self, verdict, error.with_traceback(None))

    def attempt(self, table: Table, guess: Guess, verdict: Verdict | None = None) -> Attempt:
        """Read a table by one layout. Without a `verdict` the user chose the layout, so it is not judged."""
        try:
            snapshot = (builder := _module(self.module).read(table, guess)).finish()
            if verdict:
                _module(_JUDGES.get(self.name, self.module)).judge(table, guess, builder, verdict)
        except CographError as error:
            return Attempt(self, verdict or Verdict(), error.with_traceback(None))
        source = Source.single(self.name, replace(snapshot, notes=tuple(builder.notes)), self.title)
        return Attempt(self, verdict or Verdict(), replace(source, guess=guess))


@dataclass
class Attempt:
    """What one reader made of the text."""

    format: Format
    verdict: Verdict
    outcome: Source | CographError

    @property
    def fit(self) -> int:
        """How well the text fits the format, or 0 if reading failed."""
        return self.verdict.fit if isinstance(self.outcome, Source) else 0

    @property
    def source(self) -> Source:
        """The graphs that were read. If reading failed, this raises its error."""
        if isinstance(self.outcome, CographError):
            raise self.outcome
        return self.outcome


def _module(name: str) -> Any:
    """Readers are imported when used: most need numpy, which the first window should not wait for."""
    return import_module(f"cograph_gui.formats.{name}")


_GUESSERS = {"edges": "tables.edge_guesses", "matrix": "tables.matrix_guesses"}
_JUDGES = _GUESSERS | {"edges": "tables.edge_doubts"}
_XML = r"\A\s*<(?:[?!]|[a-zA-Z][\w:.-]*(?:\s+[\w:.-]+\s*=|\s*/?>|\s*\Z))|<(?:\w+:)?graphml\b"
_SPARSE = (
    r"\A(?:[^\n(]*\n|.*(?:shape|sparse).*\n){0,6}(?:[ \t]*\(\d+, ?\d+\)[ \t]+[-\w.+]+[ \t]*(?:\n|\Z)){2}"
)
_SPARSE += r"|\A\s*<.* sparse |Compressed Column Sparse \("
_JSON = r"""(?ix) "(?:nodes|elements)"\s*:\s*(?:\{|\[\s*[{\]]) | "(?:links|edges)"\s*:\s*\[\s*[{\[]
    | \A\s*\[\s*\{\s*"(?:data|group)"\s*:"""
_DOT = rf'(?i)(?:^|\*/)[ \t]*(?:strict\s+)?(?:di)?graph\b{_GAP}(?:"[^"]*"|[\w.-]*+){_GAP}\{{'
_GML = r"(?<!\S)(?:graph\s*\[\s*(?:[^\W\d]\w*\s|[\]#])|Graph\s*\[\s*\w+\s+[\w\"\[])"
_PROBLEM = r"(?i)^[ \t]*p[ \t]+(?:{})[ \t]+\d+[ \t]+\d+"
_NEWICK = r"(?i)\)[ \t]*(?:series|parallel)\b|\A\s*\([^=\n]*\)(?:join|union|[jusp01⊗*∪+])?;\s*\Z"

_ANNOUNCED = (
    Format("cograph", "a Cograph Lab document", "files.native", ".cograph", r'"format"\s*:\s*"cograph-lab'),
    Format("gexf", "GEXF", "files.xml_graphs", ".gexf", r"<(?:\w+:)?gexf\b"),
    Format("graphml", "GraphML", "files.xml_graphs", ".graphml", _XML),
    Format("json", "node-link JSON", "files.node_link", ".json .cyjs", _JSON),
    Format("mtx", "Matrix Market", "files.matrix_market", ".mtx", r"(?i)^[ \t]*%+matrixmarket"),
    Format("pajek", "Pajek", "files.pajek", ".net .paj", r"(?i)^[ \t]*\*[ \t]*(?:vertices|network)\b"),
    Format("dot", "DOT", "files.dot", ".dot .gv", _DOT),
    Format("gml", "GML", "files.gml", ".gml", _GML),
    Format("pace", "PACE", "files.dimacs", ".gr", _PROBLEM.format("tw|cep|td|tdp|tww|ds|ocr|vc")),
    Format("dimacs", "DIMACS", "files.dimacs", ".col .clq .dimacs", _PROBLEM.format(r"[a-z]\w+")),
    Format("sparse", "a printed sparse matrix", "notations.sparse_print", "", _SPARSE),
    Format("newick", "Newick", "notations.newick", ".nwk .newick .tre", _NEWICK),
)
_TRUSTING = {format.module for format in _ANNOUNCED}

# The first that is certain is taken, so those with the most marks of their own come first.
_TYPED = (
    Format("graph6", "graph6", "notations.graph6_list", ".g6 .s6 .d6 .graph6 .sparse6"),
    Format("expression", "an expression", "notations.expression_list", ".expr"),
    Format("tgf", "TGF", "files.tgf", ".tgf"),
    Format("dict", "a dict of neighbours", "notations.python_literal", kin="pairs"),
    Format("brackets", "a matrix in brackets", "notations.bracket_matrix"),
    Format("matrix", "an adjacency matrix", "tables.matrix_table", f".mat .adj .matrix {_TABLES}",
           r"\A# adjacency matrix\n", "brackets"),
    Format("neighbours", "neighbour lists", "tables.neighbour_lists", f".adjlist .lst .adj {_TABLES}"),
    Format("sized", "edges under a line of sizes", "tables.sized_list", f".graph {_EDGES}"),
    Format("edges", "an edge list", "tables.edge_list", _EDGES,
           r"\A# edge list\n|\Asource([,\t])target(\1weight)?\n"),
    Format("pairs", "pairs", "notations.pairs"),
)  # fmt: skip

GUESSED = tuple(format.name for format in _TYPED)
"""The formats that are tried on a text that announces none."""
CATALOGUE = {format.name: format for format in (*_TYPED, *_ANNOUNCED)}
CATALOGUE["sparse6"] = replace(CATALOGUE["graph6"], name="sparse6", title="sparse6", suffixes="")
