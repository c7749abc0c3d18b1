"""GraphML and GEXF.

Only structure, names, positions and weights are read; entities are refused and nothing is fetched.
"""

from __future__ import annotations

from collections.abc import Iterator
from xml.parsers import expat

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.graph import graph_of
from cograph_gui.engine.progress import report
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.decoding import error_on
from cograph_gui.formats.text.weights import (
    weight_attributes,
    weight_texts,
    written_edges,
)

_BLOCK = 1 << 16
_OWN = ("", "id", "source", "target", "directed", "type")
"""Attributes that are taken only from the element itself, and never from data nested in it."""
_LABELS = ("nodelabel", "label.text")
_ESCAPES = str.maketrans({c: f"&#{ord(c)};" for c in '&<>"\n\r\t'})


class _Reader:
    def __init__(self) -> None:
        self.builder = GraphBuilder()
        self.path: list[str] = []
        self.keys: dict[str, str] = {}
        self.defaults: dict[str, str] = {}
        """The default values of an edge's attributes."""
        self.directed = [False]
        self.graphs = 0
        self.skip_below = 0
        self.open: list[dict[str, str]] = []
        self.field = self.domain = ""
        self.text: list[str] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2].lower()
        values = {key.lower(): value.strip() for key, value in attributes.items()}
        if self.text and self.path and self.path[-1] in _LABELS:  # yEd puts a LabelModel after the text
            self._take_label()
        self.path.append(tag)
        self.text.clear()
        if len(self.path) == 1 and tag not in ("graphml", "gexf"):
            raise CographError(f"this XML is {excerpt(tag)}, not GraphML or GEXF.")
        if self.skip_below:
            return
        if tag == "attributes":  # GEXF numbers those of nodes and of edges apart
            self.domain = values.get("class", "")
        elif tag == "key" or (tag == "attribute" and self.domain == "edge"):
            name = values.get("attr.name", values.get("title", values.get("id", ""))).lower()
            self.keys[values.get("id", "")] = name
            self.field = name if values.get("for", "edge") in ("edge", "all") else ""
        elif tag == "attvalue" and self.open and self.path[-3:-2] == ["edge"]:
            key = values.get("for", values.get("id", ""))
            self.open[-1][self.keys.get(key, key.lower())] = values.get("value", "")
        elif tag == "graph":
            self.graphs += not self.open
            if self.graphs > 1:
                self.skip_below = len(self.path)
                self.builder.dropped["later graph"] += 1
            else:
                self.directed.append(
                    values.get("edgedefault", values.get("defaultedgetype", "")).lower() == "directed"
                )
        elif tag in ("node", "edge") and self.path[-2] in ("graph", "nodes", "edges"):
            self._open(tag, values)
        elif tag == "hyperedge":
            self.builder.dropped["hyperedge"] += 1
        elif tag == "data":
            key = values.get("key", "")
            own = self.path[-2] in ("node", "edge")  # and not a port's, or a nested graph's
            self.field = self.keys.get(key, key.lower()) if own else ""
        elif tag in ("position", "geometry") and self.open:
            self.open[-1].update(x=values.get("x", ""), y=values.get("y", ""))

    def _take_label(self) -> None:
        if self.open and not self.skip_below and (text := "".join(self.text).strip()):
            self.open[-1].setdefault("label", text)

    def _open(self, tag: str, values: dict[str, str]) -> None:
        for needed in ("id",) if tag == "node" else ("source", "target"):
            if needed not in values:
                raise CographError(f"this {tag} has no {needed}.")
        if tag == "node":
            self.builder.declare(values["id"])
        self.open.append(values)

    def end(self, _: str) -> None:
        tag, builder = self.path.pop(), self.builder
        if self.skip_below:
            self.skip_below *= len(self.path) >= self.skip_below
        elif tag == "graph":
            self.directed.pop()
        elif tag in ("node", "edge") and self.path[-1] in ("graph", "nodes", "edges"):
            item = self.open.pop()
            if tag == "node":
                vertex = builder.vertex(item["id"])
                builder.label(vertex, item.get("label", item.get("name")))
                builder.place(vertex, item.get("x"), item.get("y"), y_up=self.path[0] == "gexf")
            else:
                stated = item.get("directed", item.get("type", "")).lower()
                directed = stated in ("true", "1", "directed") if stated else self.directed[-1]
                builder.edge(
                    builder.vertex(item["source"]),
                    builder.vertex(item["target"]),
                    directed,
                    weight_attributes(self.defaults | item),
                )
        elif tag == "default" and not self.open:
            self.defaults[self.field], self.field = "".join(self.text).strip(), ""
        elif tag in ("key", "attribute"):
            self.field = ""
        elif tag in _LABELS:
            self._take_label()
        elif tag == "data" and self.open and self.field not in _OWN and (text := "".join(self.text).strip()):
            self.open[-1][self.field] = text
        self.text.clear()


def _refuse_entity(*_: object) -> None:
    raise CographError("the file defines an XML entity. Entities can expand without limit, and are not read.")


def read(text: str) -> Snapshot:
    reader, parser = _Reader(), expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = reader.start, reader.end
    parser.CharacterDataHandler = reader.text.append
    parser.EntityDeclHandler = _refuse_entity
    first = max(text.find("<"), 0)
    skipped = text.count("\n", 0, first)
    try:
        for start in range(first, len(text), _BLOCK):
            report("Reading", start / len(text))
            parser.Parse(text[start : start + _BLOCK], False)
        parser.Parse("", True)
    except expat.ExpatError as error:
        raise error_on(
            error.lineno + skipped, f"the XML is truncated or damaged ({expat.ErrorString(error.code)})."
        ) from None
    except CographError as error:
        raise error_on(parser.CurrentLineNumber + skipped, str(error)) from None
    if not reader.graphs:
        raise CographError("The XML holds no graph element.")
    return reader.builder.finish()


def write_graphml(snapshot: Snapshot) -> Iterator[str]:
    graph = graph_of(snapshot.content)
    ids = [name.translate(_ESCAPES) for name in graph.names]
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for axis in "xy" if snapshot.positions else "":
        yield f'  <key id="{axis}" for="node" attr.name="{axis}" attr.type="double"/>\n'
    for key in sorted({"fraction" if "/" in weight else "weight" for weight in weight_texts(graph)}):
        kind = "string" if key == "fraction" else "double"  # two keys of one name, as networkx has them
        yield f'  <key id="{key}" for="edge" attr.name="weight" attr.type="{kind}"/>\n'
    yield '  <graph edgedefault="undirected">\n'
    for name, escaped in zip(graph.names, ids, strict=True):
        if point := snapshot.positions.get(name):
            yield (
                f'    <node id="{escaped}"><data key="x">{point[0]}</data><data '
                f'key="y">{point[1]}</data></node>\n'
            )
        else:
            yield f'    <node id="{escaped}"/>\n'
    for u, v, weight in written_edges(graph):
        key = "fraction" if "/" in weight else "weight"
        rest = f'><data key="{key}">{weight}</data></edge>' if weight else "/>"
        yield f'    <edge source="{ids[u]}" target="{ids[v]}"{rest}\n'
    yield "  </graph>\n</graphml>\n"
