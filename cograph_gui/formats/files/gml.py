"""GML: nested lists of keys and values. Attributes that say nothing about structure are passed over."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.graph import graph_of
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.tokens import Tokens
from cograph_gui.formats.text.weights import (
    weight_attributes,
    written_edges,
)

_TOKEN = re.compile(
    r'(?P<skip>#.*)|(?P<open>\[)|(?P<close>\])|(?P<string>"[^"]*")|(?P<word>[^\s\[\]"]+)|(?P<quote>")'
)
_KEY = re.compile(r"[^\W\d][\w.:-]*")


def read(text: str) -> Snapshot:
    builder, tokens = GraphBuilder(), Tokens(_TOKEN, text)
    path: list[str] = []
    item: dict[str, str] = {}
    key, graphs, directed = "", 0, False
    with tokens.located():
        for kind, word in tokens:
            if kind == "quote":
                raise CographError("a quotation mark is never closed.")
            if kind == "open":
                if not key and len(path) == 1:
                    raise CographError(
                        "this “[” follows no key, such as node or edge. Look for a stray word."
                    )
                path.append(key.lower() if len(path) < 2 else key)
                graphs += path == ["graph"]
                item = {} if len(path) == 2 else item
            elif kind == "close":
                if key and len(path) == 2:
                    raise CographError(f"the key {excerpt(key)} has no value. Look for a stray word.")
                if not path:
                    raise CographError("this “]” has no “[” before it.")
                if len(path) == 2 and path[0] == "graph" and graphs == 1:
                    _add(builder, path[1], item)
                path.pop()
            elif not key or not path:
                if path and not _KEY.fullmatch(word):
                    raise CographError(f"expected a key, but found {excerpt(word)}. Look for a stray word.")
                key = word
                continue
            elif len(path) == 1 and key in ("node", "edge"):
                raise CographError(f"expected “[” after {key}, but found {excerpt(word)}.")
            elif len(path) == 2 or (len(path) == 3 and path[2] == "graphics" and key in ("x", "y")):
                item[key] = html.unescape(word[1:-1]) if kind == "string" else word
                if key != key.lower():  # keys are case-sensitive, so Source counts only if source is absent
                    item.setdefault(key.lower(), item[key])
            elif len(path) == 1 and graphs == 1 and key == "directed":
                directed = word.strip('"').lower() in ("1", "true")
            key = ""
        if path:
            raise CographError("the file ends before its “]”: it is truncated.")
    if not graphs:
        raise CographError("The GML holds no “graph [ … ]”.")
    builder.directed = bytearray([directed]) * len(builder.directed)
    builder.dropped["later graph"] = graphs - 1
    return builder.finish()


def _add(builder: GraphBuilder, kind: str, item: dict[str, str]) -> None:
    if kind == "node":  # an isolated node may go without an id
        vertex = builder.declare(item.get("id", f"node {len(builder.index) + 1}"))
        builder.label(vertex, item.get("label", item.get("name")))
        builder.place(vertex, item.get("x"), item.get("y"))
    elif kind == "edge":
        if "source" not in item or "target" not in item:
            raise CographError("an edge needs both a source and a target.")
        ends = builder.vertex(item["source"]), builder.vertex(item["target"])
        builder.edge(*ends, weight=weight_attributes(item))


def write(snapshot: Snapshot) -> Iterator[str]:
    graph = graph_of(snapshot.content)
    yield "graph [\n"
    for vertex, name in enumerate(graph.names):
        label = re.sub(r'[^ -~]|[&"]', lambda match: f"&#{ord(match[0])};", name)
        point = snapshot.positions.get(name)
        place = f" graphics [ x {point[0]:.12f} y {point[1]:.12f} ]" if point else ""
        yield f'  node [ id {vertex} label "{label}"{place} ]\n'
    for u, v, weight in written_edges(graph):
        value = weight and (f' weight "{weight}"' if "/" in weight else f" weight {weight}")
        yield f"  edge [ source {u} target {v}{value} ]\n"
    yield "]\n"
