"""JSON: networkx's node-link and adjacency data, D3, Cytoscape, graphology and JSON Graph Format."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.progress import STRIDE, report
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.json_text import load_json
from cograph_gui.formats.text.spelling import composed
from cograph_gui.formats.text.weights import (
    weight_attributes,
)

_EDGE_LISTS = ("links", "edges", "adjacency")


def _fields(item: Any, *keys: str) -> dict[str, Any]:
    """An object's own fields over those nested in it. The entries of anything else get these `keys`."""
    if not isinstance(item, dict):
        return dict(zip(keys, item if isinstance(item, list) and len(keys) > 1 else [item], strict=False))
    fields: dict[str, Any] = {}
    for part in (item.get("attributes"), item.get("data"), item.get("position"), item):
        if isinstance(part, dict):
            fields |= {key.lower(): value for key, value in part.items()}
            fields |= part  # “source” is an end even if there is also a “Source”
    if "key" in item and "id" not in item:  # graphology, where an id among the attributes is only data
        fields["id"] = item["key"]
    return fields


def _lists(top: Any) -> dict[str, Any]:
    """The object that holds the nodes and the edges."""
    fields = _fields(top)
    elements = top if isinstance(top, list) else fields.get("elements")
    if isinstance(elements, list):  # Cytoscape's flat form
        is_edge = [{"source", "target"} <= _fields(item).keys() for item in elements]
        nodes, edges = (
            [e for e, edge in zip(elements, is_edge, strict=True) if edge == want] for want in (0, 1)
        )
        return {"nodes": nodes, "edges": edges}
    lists = _fields(elements or (fields if "nodes" in fields else fields.get("graph")))
    if isinstance(by_id := lists.get("nodes"), dict):  # JSON Graph Format
        lists["nodes"] = [_fields(node) | {"id": key} for key, node in by_id.items()]
    return lists


def _links(lists: dict[str, Any], ids: list[Any]) -> Iterator[dict[str, Any]]:
    found = [key for key in _EDGE_LISTS if lists.get(key)]
    if not found:
        unread = [
            key
            for key, value in lists.items()
            if key not in ("nodes", "graph") and isinstance(value, list) and value
        ]
        if unread and not any(key in lists for key in _EDGE_LISTS):
            raise CographError(f"the edges should be under “links” or “edges”, not {excerpt(unread[0])}.")
    for key in found:
        if not isinstance(items := lists[key], list):
            raise CographError(f"“{key}” should be a list.")
        if key != "adjacency":
            yield from (_fields(item, "source", "target", "weight") for item in items)
        elif len(items) != len(ids) or not all(isinstance(row, list) for row in items):
            raise CographError("“adjacency” needs one list for each node.")
        else:
            for source, row in zip(ids, items, strict=True):
                ends = (_fields(item, "id") for item in row)
                yield from (end | {"source": source, "target": end.get("id")} for end in ends)


def read(text: str) -> Snapshot:
    """The graph. An edge names its ends by id; older D3 gives their names, or their places in the list."""
    lists = _lists(top := load_json(text, exact=True))
    if not isinstance(nodes := lists.get("nodes"), list):
        raise CographError("Node-link JSON needs a list of “nodes” and a list of “links” or “edges”.")
    settings = _fields(top) | lists
    directed = settings.get("directed") is True or _fields(settings.get("options")).get("type") == "directed"
    mutual = "adjacency" in lists and not directed
    builder, ids, place = GraphBuilder(mutual, mutual), [], ""
    try:
        for number, item in enumerate(nodes):
            place, node = f"Node {number + 1}", _fields(item, "id")
            ids.append(node.get("id", number))
            vertex = builder.declare(repr(ids[-1]))
            builder.label(vertex, node.get("label", node.get("name", ids[-1])))
            builder.place(vertex, node.get("x"), node.get("y"))
        # Cytoscape writes the id 1 as "1", and the end of an edge as 1.
        by_text = {label: v for v, label in builder.labels.items()} | {str(id): v for v, id in enumerate(ids)}
        by_place = not any(str(id).isdecimal() for id in ids)

        def end(value: Any) -> int:
            value = value.get("id") if isinstance(value, dict) else value
            if (vertex := builder.index.get(repr(value))) is not None:
                return vertex
            if (vertex := by_text.get(composed(str(value)))) is not None:
                return vertex
            if by_place and type(value) is int and 0 <= value < len(nodes):
                return value
            builder.label(vertex := builder.vertex(repr(value)), value)
            return vertex

        place = "In the JSON"
        for number, link in enumerate(_links(lists, ids)):
            place = f"Link {number + 1}"
            if number % STRIDE == 0:
                report("Reading", 0)
            source, target = link.get("source", link.get("from")), link.get("target", link.get("to"))
            if source is None or target is None:
                raise CographError("it needs both a source and a target.")
            builder.edge(end(source), end(target), directed or mutual, weight_attributes(link))
    except CographError as error:
        raise CographError(f"{place}: {error}") from None
    return builder.finish()
