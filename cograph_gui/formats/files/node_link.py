"""Node-link JSON as networkx and D3 write it, and Cytoscape's close relative."""

from __future__ import annotations

from typing import Any

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.json_text import load_json


def _fields(item: Any, *keys: str) -> dict[str, Any]:
    if isinstance(item, dict):
        nested = [item[key] for key in ("data", "position") if isinstance(item.get(key), dict)]
        return {key.lower(): value for part in (*nested, item) for key, value in part.items()}
    return dict(zip(keys, item if isinstance(item, list) and len(keys) > 1 else [item], strict=False))


def read(text: str) -> Snapshot:
    top = _fields(load_json(text))
    lists = _fields(top.get("elements") or (top if "nodes" in top else top.get("graph")))
    nodes, links = lists.get("nodes"), lists.get("links", lists.get("edges", []))
    if not isinstance(nodes, list) or not isinstance(links, list):
        raise CographError("Node-link JSON needs a list of “nodes” and a list of “links” or “edges”.")
    builder = GraphBuilder()
    place = ""
    try:
        for number, item in enumerate(nodes):
            place, node = f"Node {number + 1}", _fields(item, "id")
            vertex = builder.declare(repr(node.get("id", number)))
            builder.label(vertex, node.get("label", node.get("name", node.get("id", number))))
            builder.place(vertex, node.get("x"), node.get("y"))
        by_name = {label: vertex for vertex, label in builder.labels.items()}

        def end(value: Any) -> int:
            value = value.get("id") if isinstance(value, dict) else value
            if (vertex := builder.index.get(repr(value), by_name.get(str(value)))) is not None:
                return vertex
            if type(value) is int and 0 <= value < len(nodes):  # older D3 links by position
                return value
            builder.label(vertex := builder.vertex(repr(value)), value)
            return vertex

        for number, item in enumerate(links):
            place, link = f"Link {number + 1}", _fields(item, "source", "target", "weight")
            source, target = link.get("source", link.get("from")), link.get("target", link.get("to"))
            if source is None or target is None:
                raise CographError("it needs both a source and a target.")
            builder.edge(
                end(source), end(target), top.get("directed") is True, link.get("weight", link.get("value"))
            )
    except CographError as error:
        raise CographError(f"{place}: {error}") from None
    return builder.finish()
