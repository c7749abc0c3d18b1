"""Graphviz's DOT language. A vertex is named by its ID, or by its own label where that is plain text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.graph import graph_of
from cograph_gui.engine.limits import check_edges
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.console import passed_over
from cograph_gui.formats.text.spelling import listed
from cograph_gui.formats.text.tokens import Tokens
from cograph_gui.formats.text.weights import (
    weight_attributes,
    written_edges,
)

_TOKEN = re.compile(
    r"""(?P<skip>//.*|\#.*|/\*(?s:.*?)(?:\*/|\Z)) | (?P<edge>--|->) | (?P<string>"(?:[^"\\]++|\\(?s:.))*+")
    | (?P<word>-?(?:[\w.]|[^\x00-\x7f\s])++) | (?P<mark>\S)""",
    re.VERBOSE,
)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_ANGLE = re.compile("[<>]")


@dataclass
class _Scope:
    """An open pair of braces: its vertices, its edges' default attributes, and the statement in progress."""

    members: dict[int, None]
    subgraphs: dict[str, _Scope] = field(default_factory=dict)
    """Its named subgraphs. The same name under another parent is another subgraph."""
    defaults: dict[str, str] = field(default_factory=dict)
    chain: list[list[int]] = field(default_factory=list)
    directed: bool = False
    linking: bool = False


class _Reader:
    def __init__(self, text: str) -> None:
        self.tokens, self.builder = Tokens(_TOKEN, text), GraphBuilder()
        self.scopes: list[_Scope] = []
        self.shown: dict[str, str] = {}
        """The text of each ID that is written in HTML."""
        self.crowded: list[int] = []
        """Vertices that are followed by another with no separator, which suggests a sentence and not DOT."""
        self.punctuated = 2 * text.count(";\n") > text.count("\n")
        self.kind = self.value = ""
        self.take()

    def take(self) -> str:
        """Move on, and return the text just passed.

        The kind is "id", a keyword, "edge op", a mark or "end".
        """
        passed = self.value
        kind, value = next(self.tokens, ("end", ""))
        if kind == "string":
            kind, value = (
                "id",
                re.sub(r'(\\\\)|\\(")|\\\n', lambda match: match[1] or match[2] or "", value[1:-1]),
            )
        elif kind == "word":
            kind = value.lower() if value.lower() in _KEYWORDS else "id"
        elif value == "<":
            kind, value = "id", self._html()
        self.kind, self.value = (
            value if kind == "mark" else "edge op" if value in ("--", "->") and kind == "edge" else kind,
            value,
        )
        return passed

    def _html(self) -> str:
        depth, tokens = 0, self.tokens
        for angle in _ANGLE.finditer(tokens.text, tokens.start):
            if (depth := depth + (1 if angle[0] == "<" else -1)) == 0:
                tokens.end = angle.end()
                markup = tokens.text[tokens.start + 1 : angle.start()]
                self.shown[markup] = re.sub("<[^<>]*>", "", markup)
                return markup
        raise CographError("this “<” is never closed.")

    def expect(self, kind: str) -> str:
        if self.kind == "end":
            raise CographError("the file ends before its “}”: it is truncated.")
        if self.kind != kind:
            raise CographError(
                f"expected {'a name' if kind == 'id' else excerpt(kind)}, but found {excerpt(self.value)}."
            )
        return self.take()

    def accept(self, *kinds: str) -> bool:
        found = self.kind in kinds
        if found:
            self.take()
        return found

    def name(self) -> str:
        text = self.expect("id")
        while self.accept("+"):
            text += self.expect("id")
        return text

    def attributes(self) -> dict[str, str]:
        found = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.name().lower()
                found[key] = self.name() if self.accept("=") else "true"
                self.accept(",", ";")
        return found

    def read(self) -> None:
        self.accept("strict")
        if not self.accept("digraph"):
            self.expect("graph")
        self.accept("id")
        self.expect("{")
        self.scopes.append(_Scope({}))
        while self.scopes:
            self.advance(self.scopes[-1])
        if self.kind in ("graph", "digraph", "strict"):
            self.builder.notes.append("Only the first graph of the file was read.")
        elif self.kind not in ("end", ";"):
            rest = self.tokens.text[self.tokens.start :]
            self.builder.notes.append(passed_over(self.tokens.text.count("\n") - rest.count("\n") + 1, rest))
        for key, vertex in self.builder.index.items() if self.shown else ():
            if key in self.shown and vertex not in self.builder.labels:
                self.builder.label(vertex, self.shown[key])
        words = set(self.crowded)
        if words and not self.punctuated:
            words = words.difference(self.builder.tails, self.builder.heads)
        if names := [excerpt(key) for key, vertex in self.builder.index.items() if vertex in words]:
            self.builder.notes.append(f"Read as vertices, though no “;” follows them: {listed(names)}.")

    def advance(self, scope: _Scope) -> None:
        if scope.chain and not scope.linking:
            if self.kind == "edge op":
                scope.directed, scope.linking = self.take() == "->", True
            else:
                self.finish_statement(scope)
        elif self.kind in ("subgraph", "{"):
            named = self.accept("subgraph") and self.kind == "id"
            inner = _Scope({}, defaults=scope.defaults)
            inner = scope.subgraphs.setdefault(self.name(), inner) if named else inner
            if self.accept("{"):
                self.scopes.append(inner)
            else:
                self.operand(scope, list(inner.members))
        elif scope.linking or self.kind == "id":
            self.vertices(scope)
        elif self.kind in ("graph", "node", "edge"):
            subject, found = self.take().lower(), self.attributes()
            scope.defaults = scope.defaults | found if subject == "edge" else scope.defaults
        elif not self.accept(";", ","):
            self.expect("}")
            self.scopes.pop()
            if self.scopes:
                self.operand(self.scopes[-1], list(scope.members))

    def vertices(self, scope: _Scope) -> None:
        found: list[int] = []
        while not found or (self.accept(",") and self.kind == "id"):
            name = self.name()
            if self.accept("="):
                self.name()
                return
            found.append(self.builder.vertex(name))
            if len(self.scopes) == 1 and self.lacks_separator():
                self.crowded.append(found[-1])
            while self.accept(":"):
                self.name()
        self.operand(scope, found)

    def lacks_separator(self) -> bool:
        """Whether a statement ends here with no “;” where the others have one, or else with no new line."""
        if self.punctuated or self.kind != "id":
            return self.punctuated and self.kind in ("id", "}")
        start = self.tokens.start
        return not self.tokens.text[max(start - 200, 0) : start].rstrip(" \t").endswith("\n")

    def operand(self, scope: _Scope, vertices: list[int]) -> None:
        scope.members.update(dict.fromkeys(vertices))
        scope.chain.append(vertices)
        scope.linking = False

    def finish_statement(self, scope: _Scope) -> None:
        found, builder = self.attributes(), self.builder
        weight = weight_attributes(scope.defaults | found) if found or scope.defaults else None
        for tails, heads in pairwise(scope.chain):
            check_edges(len(builder.tails) + len(tails) * len(heads))
            for tail in tails:
                for head in heads:
                    builder.edge(tail, head, scope.directed, weight)
        for vertex in scope.chain[0] if len(scope.chain) == 1 and found else ():
            label = self.shown.get(label := found.get("label", ""), label)
            if builder.index.get(label) == vertex or not re.search(r"\\[NG]|[|{]", label):
                builder.label(vertex, re.sub(r"\\([\\nlr])", lambda m: m[1] if m[1] == "\\" else " ", label))
            x, y, *_ = *found.get("pos", "").rstrip("!").split(","), ""
            builder.place(vertex, x, y, y_up=True)
        scope.chain = []


def read(text: str) -> Snapshot:
    reader = _Reader(text)
    with reader.tokens.located():
        reader.read()
    if "\\\\" in text:  # the default label is the ID, and a label shows a doubled backslash as one
        for key, vertex in reader.builder.index.items():
            if "\\\\" in key and vertex not in reader.builder.labels:
                reader.builder.label(vertex, key.replace("\\\\", "\\"))
    return reader.builder.finish()


def write(snapshot: Snapshot) -> Iterator[str]:
    graph = graph_of(snapshot.content)
    ids = ['"' + re.sub(r'(["\\])', r"\\\1", name) + '"' for name in graph.names]
    yield "graph {\n"
    for name, quoted in zip(graph.names, ids, strict=True):
        # In an ID a doubled backslash stays doubled, and in a label it is one.
        attributes = [f"label={quoted}"] if "\\" in name else []
        if point := snapshot.positions.get(name):
            attributes.append(f'pos="{point[0]},{-point[1]}"')
        yield f"  {quoted} [{', '.join(attributes)}];\n" if attributes else f"  {quoted};\n"
    for u, v, weight in written_edges(graph):
        yield f"  {ids[u]} -- {ids[v]}" + (f' [weight="{weight}"];\n' if weight else ";\n")
    yield "}\n"
