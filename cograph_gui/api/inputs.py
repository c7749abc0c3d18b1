"""What the functions of the API accept as a graph, and the warnings for what they leave out of it."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Hashable, Iterable
from itertools import chain
from typing import TYPE_CHECKING, Any, TypeAlias

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.graphs.arrays import from_matrix, is_matrix
from cograph_gui.engine.graphs.cotree import Cotree, Forest
from cograph_gui.engine.graphs.graph import Graph, from_networkx
from cograph_gui.engine.graphs.names import distinct
from cograph_gui.engine.graphs.recognition import subject_of
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.limits import check_vertices
from cograph_gui.engine.numbers import counted
from cograph_gui.formats.reading import read_typed, unasked
from cograph_gui.formats.text.decoding import decode

if TYPE_CHECKING:
    import networkx as nx

GraphLike: TypeAlias = "nx.Graph | str | bytes | Cotree"
"""A networkx graph; an expression, a graph6 string or a graph in any other format, as text; or a `Cotree`."""


class CographWarning(UserWarning):
    """Something in the input was dropped or assumed, such as weights, loops or directions."""


def warn(notes: Iterable[str]) -> None:
    """Issue each note as a warning about the caller's own line."""
    for note in notes:
        frame, level = sys._getframe(), 1
        while frame.f_back and frame.f_globals.get("__name__", "").startswith("cograph_gui."):
            frame, level = frame.f_back, level + 1
        warnings.warn(note, CographWarning, stacklevel=level)


def _advice(attribute: str) -> str:
    return f' Pass weight="{attribute}" to keep weights, signs and loops.'


def from_snapshot(snapshot: Snapshot, weight: str | None) -> Snapshot:
    """What was read from text or a file, with its weights if they are wanted, and a warning for each note."""
    if weight is not None:
        snapshot = snapshot.with_weights(weight)
    dropped = snapshot.offer.notes if snapshot.offer else ()
    warn(note + _advice("weight") * (note in dropped) for note in snapshot.notes)
    return snapshot


def _from_networkx(graph: nx.Graph, weight: str | None) -> Graph:
    content: Graph
    if weight is None:
        content = from_networkx(graph)
    else:
        check_vertices(len(graph))
        index = {node: number for number, node in enumerate(graph)}
        entries = ((index[u], index[v], value) for u, v, value in graph.edges(data=weight, default=1))
        content = WeightedGraph.from_entries(distinct(map(str, graph)), entries)
    warn(_losses(graph, weight))
    return content


def _losses(graph: nx.Graph, weight: str | None) -> Iterable[str]:
    rows = dict(graph.adjacency())
    if graph.is_directed() or graph.is_multigraph():
        pairs = [frozenset(pair) for pair in graph.edges() if pair[0] != pair[1]]
        if graph.is_directed() and pairs:
            yield f"Dropped the direction of {counted(len(pairs), 'edge')}."
        if graph.is_multigraph() and (repeats := len(pairs) - len(set(pairs))):
            yield f"Dropped {counted(repeats, 'repeated edge')}."
    # Most graphs have no attributes at all, which is seen without a loop in Python.
    has_data = any(chain.from_iterable(row.values() for row in rows.values()))
    if weight is not None:
        if has_data and all(value is None for *_, value in graph.edges(data=weight)):
            yield f"No edge has the attribute “{weight}”, so every weight is 1."
        return
    for attribute in ("weight", "sign") if has_data else ():
        if count := sum(1 for *_, value in graph.edges(data=attribute, default=1) if _is_not_one(value)):
            yield f"Dropped the {attribute} of {counted(count, 'edge')}.{_advice(attribute)}"
    if loops := sum(node in row for node, row in rows.items()):
        yield f"Dropped {counted(loops, 'loop')}.{_advice('weight')}"


def _is_not_one(value: Any) -> bool:
    return (value == 1) is not True and str(value) not in ("1", "1.0")


def content_of(graph: GraphLike, weight: str | None = None) -> Forest | Graph:
    """The graph as the engine holds it. Its weights are dropped, with a warning, unless `weight` is given."""
    if isinstance(weight, bool):
        raise TypeError('weight is the name of an edge attribute, such as "weight", or None.')
    if isinstance(graph, bytes):
        graph = decode(graph)[0].strip()
    if isinstance(graph, str):
        return from_snapshot(unasked(lambda: read_typed(graph), weight is not None).graph(0), weight).content
    if isinstance(graph, Forest):
        return graph
    if not hasattr(graph, "adjacency"):
        advice = " For a matrix, pass numpy.array(rows)." * isinstance(graph, list | tuple)
        raise TypeError(f"Expected a networkx graph, text or a Cotree, not {type(graph).__name__}.{advice}")
    return _from_networkx(graph, weight)


def subject(graph: Any, any_graph: bool, weight: str | None, recognise: bool = True) -> Cotree | Graph:
    """The cotree, or else the graph if the caller has opted in. A matrix, or `weight`, opts in too.

    Unless asked to `recognise` a cograph, it returns a graph that needs no cotree as it is.
    """
    content = from_matrix(graph) if is_matrix(graph) else content_of(graph, weight)
    any_graph = any_graph or weight is not None or content.weighted
    if isinstance(content, WeightedGraph) and content.is_plain:
        content = content.pattern
    if isinstance(content, Graph) and (content.weighted or (any_graph and not recognise)):
        return content
    return subject_of(content, any_graph, "any_graph=True")


def vertices(graph: Any, names: Iterable[str]) -> list[Hashable]:
    """The caller's own node objects for these names. Those of a matrix are the numbers of its rows."""
    if is_matrix(graph):
        return list(map(int, names))
    nodes = nodes_of(graph)
    return [nodes.get(name, name) for name in names]


def nodes_of(graph: Any) -> dict[str, Hashable]:
    """A networkx graph's node for each name. Other input has only the names."""
    return dict(zip(distinct(map(str, graph)), graph, strict=True)) if hasattr(graph, "adjacency") else {}
