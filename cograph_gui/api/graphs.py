"""Recognising, reading and converting graphs."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from cograph_gui.api.inputs import GraphLike, content_of, from_snapshot, nodes_of, subject, vertices
from cograph_gui.api.results import Cotree, fraction
from cograph_gui.engine.errors import NotACographError
from cograph_gui.engine.graphs import graph as graphs
from cograph_gui.engine.graphs.peeling import remainder_of
from cograph_gui.engine.graphs.recognition import cotree_of
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.formats.reading import read_file, unasked

if TYPE_CHECKING:
    import networkx as nx


def cotree(graph: GraphLike) -> Cotree:
    """The cotree of a cograph, in normal form. Pass it on to ask many questions of one graph.

    The graph is a networkx graph, text or a `Cotree`. Raises `NotACographError`, whose `p4` names an induced
    path, if it is not a cograph; and `CographError` if the text cannot be read.

    >>> tree = cotree("K1 * 2K2")
    >>> tree.order, tree.edge_count
    (5, 6)
    """
    return Cotree.of(cotree_of(content_of(graph)), nodes_of(graph))


def find_p4(graph: GraphLike) -> tuple[Hashable, ...] | None:
    """Four vertices that induce a path, in path order; or None, exactly when the graph is a cograph.

    It takes what `cotree` does, and gives a networkx graph's own nodes. Bad text raises `CographError`.

    >>> import networkx as nx
    >>> find_p4(nx.cycle_graph(5)), find_p4("C4")
    ((0, 1, 2, 3), None)
    """
    try:
        cotree_of(content_of(graph))
    except NotACographError as error:
        return tuple(vertices(graph, error.p4))
    return None


def is_cograph(graph: GraphLike) -> bool:
    """Whether the graph can be built from single vertices by unions and joins. It takes linear time.

    It takes what `cotree` does. Bad text raises `CographError`.

    >>> is_cograph("K{2,3}"), is_cograph("P4")
    (True, False)
    """
    return find_p4(graph) is None


def to_networkx(graph: GraphLike, *, original_nodes: bool = False) -> nx.Graph:
    """A simple networkx graph. Its nodes are the vertex names, which are strings.

    With `original_nodes`, they are those of the networkx graph that was given, or that the `Cotree` was made
    from. Raises `LimitError` for more than 20,000,000 edges, and `CographError` for bad text.

    >>> import networkx as nx
    >>> tree = cotree(nx.star_graph(2))
    >>> list(to_networkx(tree).edges), list(to_networkx(tree, original_nodes=True).edges)
    ([('0', '1'), ('0', '2')], [(0, 1), (0, 2)])
    """
    if original_nodes and isinstance(graph, Cotree):
        return graph.to_networkx()
    content = content_of(graph)
    return graphs.to_networkx(content, vertices(graph, content.names) if original_nodes else None)


def expression(graph: GraphLike) -> str:
    """An expression that reads back as this cograph, with + for union and * for join.

    It takes and raises what `cotree` does.

    >>> expression("(a * b) + ~(c + d)")
    'a * b + c * d'
    """
    return write_expression(cotree_of(content_of(graph)), plain=True)


def read(
    path: str | os.PathLike[str], format: str | None = None, *, weight: str | None = None
) -> Iterator[nx.Graph]:
    """Each graph in a file, as a networkx graph. The format is detected, unless `format` names it.

    `G.graph["notes"]` says what was dropped or assumed, and each note is a `CographWarning` too. Given
    `weight`, the file's weights and loops are kept, as Fractions in the edge attribute of that name.
    Raises `CographError`, which names the line, if the file cannot be read or can be read in two ways.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = (path := pathlib.Path(folder, "two.g6")).write_text("Bw\\nC~\\n")
    ...     [graph.size() for graph in read(path)]
    [3, 6]
    """
    source = unasked(lambda: read_file(Path(path), format), weight is not None)
    for index in range(len(source)):
        snapshot = from_snapshot(source.graph(index), weight)
        graph, names = graphs.to_networkx(content := snapshot.content), content.names
        if isinstance(content, WeightedGraph):
            entries = ((names[u], names[v], fraction(value)) for u, v, value in content.entries())
            graph.add_weighted_edges_from(entries, weight or "weight")
        graph.graph["notes"] = list(snapshot.notes)
        yield graph


def core(graph: GraphLike, *, weight: str | None = None) -> int:
    """The number of vertices that are left when twins and pendant vertices are removed, one after another.

    It is 0 for a cograph, a tree and any other distance-hereditary graph. It takes any graph or symmetric
    matrix, as `count` does. Bad input raises `CographError`.

    >>> core("P9"), core("K3 * C5")
    (0, 6)
    """
    found = subject(graph, True, weight, recognise=False)
    return remainder_of(found).core if isinstance(found, graphs.Graph) else 0
