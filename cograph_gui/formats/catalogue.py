"""Every format that can be read: its name, its reader, and how it announces itself."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from importlib import import_module

from cograph_gui.formats.text.source import Source
from cograph_gui.formats.text.verdict import Verdict

_HEAD = 1 << 16
_GAP = r"(?:\s|//.*|/\*(?s:.*?)\*/)*+"
_TABLES = ".csv .tsv"
_EDGES = f".edges .edgelist .el {_TABLES}"


@dataclass(frozen=True)
class Format:
    """A format that programs write has a `sign`, and its reader is `read(text)`.

    One that people type has none, so its reader is `read(text, verdict)` and says how well the text fits.
    """

    name: str
    title: str
    module: str
    suffixes: str = ""
    sign: str = ""
    kin: str = ""
    """A format to try next when this one was asked for by name, and does not fit."""

    def is_announced(self, text: str) -> bool:
        """Whether the text bears this format's sign."""
        return bool(self.sign) and re.search(self.sign, text[:_HEAD], re.MULTILINE) is not None

    def read(self, text: str, verdict: Verdict) -> Source:
        """Readers are imported when used: most need numpy, which the first window should not wait for."""
        reader = import_module(f"cograph_gui.formats.{self.module}").read
        found = reader(text) if self.module in _TRUSTING else reader(text, verdict)
        source = found if isinstance(found, Source) else Source.single(self.name, found)
        return replace(source, title=source.title or self.title)


_XML = r"\A\s*<[?!a-zA-Z]|<(?:\w+:)?graphml\b"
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
    Format("edges", "an edge list", "tables.edge_list", _EDGES, r"\A# edge list\n"),
    Format("pairs", "pairs", "notations.pairs"),
)  # fmt: skip

GUESSED = tuple(format.name for format in _TYPED)
"""The formats that are tried on a text that announces none."""
CATALOGUE = {format.name: format for format in (*_TYPED, *_ANNOUNCED)}
CATALOGUE["sparse6"] = replace(CATALOGUE["graph6"], name="sparse6", title="sparse6", suffixes="")
