"""The `.cograph` document: versioned, readable JSON."""

from __future__ import annotations

import json
from collections.abc import Iterator
from typing import Any

from cograph_gui.document.snapshot import DEFAULT_INTERVAL, Point, Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.limits import MAX_STORED_DIGITS
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval, parse_number, typed
from cograph_gui.engine.surds import Surd
from cograph_gui.formats.notations.expression import parse_stored, parse_stored_compound
from cograph_gui.formats.notations.expression_writer import as_compound, write_compound, write_roots
from cograph_gui.formats.text.json_text import load_json
from cograph_gui.formats.text.weights import (
    written_edges,
)

FORMAT, VERSION, SUFFIX = "cograph-lab", 3, ".cograph"
_MATRICES_OF_VERSION_1 = ("adjacency", "laplacian", "signless", "normalized", "seidel", "distance")


def needs_weights(snapshot: Snapshot) -> bool:
    """Whether it has a loop, or a weight other than 1."""
    return not getattr(snapshot.content, "is_plain", True)


def version_of(snapshot: Snapshot) -> int:
    """The lowest format version that holds it, so that earlier releases open whatever they can."""
    if needs_weights(snapshot):
        return 3
    has_surd = any(isinstance(end, Surd) for end in (snapshot.interval.low, snapshot.interval.high))
    has_expression = as_compound(snapshot.content) is not None
    return 2 if has_surd or has_expression or snapshot.matrix.name not in _MATRICES_OF_VERSION_1 else 1


def check_version(data: Any, name: str, newest: int, what: str) -> None:
    if not isinstance(data, dict) or data.get("format") != name or type(data.get("version")) is not int:
        raise CographError(
            f"This is not a Cograph Lab {what}: its “format” or “version” is missing or wrong."
        )
    if data["version"] > newest:
        raise CographError(
            f"This {what} was saved by a newer Cograph Lab, in format version {data['version']}. "
            f"This one reads up to version {newest}: please upgrade."
        )


def entry(data: dict[str, Any], key: str, kind: type, default: Any) -> Any:
    value = data.get(key, default)
    if not isinstance(value, kind) or (kind is int and isinstance(value, bool)):
        raise CographError(f"“{key}” is missing or damaged.")
    return value


def strings(data: dict[str, Any], key: str) -> list[str]:
    values = entry(data, key, list, [])
    if not all(isinstance(value, str) and value for value in values):
        raise CographError(f"“{key}” should be a list of texts.")
    return values


def _weighted_data(graph: Any) -> dict[str, Any]:
    rows: list[list[str]] = [[] for _ in graph.names]
    for u, v, weight in written_edges(graph):
        rows[u] += str(v), weight
    neighbours, weights = ([" ".join(row[side::2]) for row in rows] for side in (0, 1))
    return {"vertices": list(graph.names), "neighbours": neighbours, "weights": weights}


def to_data(snapshot: Snapshot) -> dict[str, Any]:
    data: dict[str, Any] = {}
    if isinstance(content := snapshot.content, Forest):
        data["tree"] = write_roots(content)
    elif needs_weights(snapshot):
        data |= _weighted_data(content)
    elif compound := as_compound(content):
        data["expression"] = write_compound(compound, plain=True, stored=True)
    else:
        later: list[list[str]] = [[] for _ in content.names]
        for u, v in content.edges():
            later[u].append(str(v))
        data |= {"vertices": list(content.names), "neighbours": [" ".join(row) for row in later]}
    data |= {"x": typed(snapshot.x), "interval": str(snapshot.interval), "matrix": snapshot.matrix.name}
    if snapshot.positions:
        data["positions"] = {name: list(point) for name, point in snapshot.positions.items()}
    return data


def _forest(roots: list[str]) -> Forest:
    whole = parse_stored(f"union({', '.join(roots)})")
    if whole.arity[-1] != len(roots):
        raise CographError("each entry must be one whole expression.")
    return Forest(whole.kinds[:-1], whole.arity[:-1], whole.names)


def _drawn(data: dict[str, Any]) -> Any:
    from cograph_gui.engine.graphs.graph import Graph
    from cograph_gui.engine.graphs.weighted import WeightedGraph
    from cograph_gui.formats.text.builder import GraphBuilder

    names, rows = strings(data, "vertices"), entry(data, "neighbours", list, None)
    if len(rows) != len(names) or len(set(names)) < len(names):
        raise CographError("it needs one row for each vertex, and no name twice.")
    builder = GraphBuilder()
    builder.number_vertices(len(names), 0)
    for tail, row in enumerate(rows):
        for head in str(row).split():
            builder.edge(tail, builder.by_number(head))
    if "weights" not in data:
        return Graph.from_ends(tuple(names), builder.tails, builder.heads)
    cells = [str(row).split() for row in entry(data, "weights", list, None)]
    if list(map(len, cells)) != [len(str(row).split()) for row in rows]:
        raise CographError("“weights” needs one weight for each neighbour.")
    places: dict[str, int] = {}
    which = [places.setdefault(cell, len(places)) for row in cells for cell in row]
    values = [parse_number(cell, MAX_STORED_DIGITS) for cell in places]
    return WeightedGraph.from_arcs(tuple(names), builder.tails, builder.heads, which, values)


def _point(value: Any) -> Point:
    if not (
        isinstance(value, list)
        and len(value) == 2
        and all(type(c) in (int, float) and abs(c) < 1e15 for c in value)
    ):
        raise CographError("a position is two numbers.")
    return float(value[0]), float(value[1])


def _content(data: dict[str, Any], key: str) -> Any:
    if key == "expression":
        return parse_stored_compound(entry(data, key, str, None))
    return _forest(strings(data, key)) if key == "tree" else _drawn(data)


def from_data(data: dict[str, Any]) -> Snapshot:
    if not data.keys() & {"tree", "vertices", "expression"}:
        raise CographError("The document has neither a “tree” nor “vertices”.")
    key = "tree" if "tree" in data else "neighbours" if "vertices" in data else "expression"
    try:
        content = _content(data, key)
        places = entry(data, key := "positions", dict, {})
        positions = {name: _point(point) for name, point in places.items()}
        x = parse_number(entry(data, key := "x", str, "0"), MAX_STORED_DIGITS)
        interval = Interval.parse(
            entry(data, key := "interval", str, str(DEFAULT_INTERVAL)), MAX_STORED_DIGITS
        )
        matrix = Matrix.named(data.get(key := "matrix", Matrix.ADJACENCY))
    except CographError as error:
        raise CographError(f"In “{key}”: {error}") from None
    return Snapshot(content, positions, x, interval, matrix)


def read(text: str) -> Snapshot:
    data = load_json(text)
    check_version(data, FORMAT, VERSION, "document")
    return from_data(data)


def write(snapshot: Snapshot) -> Iterator[str]:
    """One key a line, and one line for each entry under it."""

    def text(value: Any) -> str:
        return json.dumps(value, ensure_ascii=False)

    yield f'{{\n  "format": "{FORMAT}",\n  "version": {version_of(snapshot)}'
    for key, value in to_data(snapshot).items():
        if isinstance(value, dict):
            yield (
                f',\n  "{key}": {{\n    '
                + ",\n    ".join(f"{text(k)}: {text(v)}" for k, v in value.items())
                + "\n  }"
            )
        elif isinstance(value, list) and value:
            yield f',\n  "{key}": [\n    ' + ",\n    ".join(map(text, value)) + "\n  ]"
        else:
            yield f',\n  "{key}": {text(value)}'
    yield "\n}\n"
