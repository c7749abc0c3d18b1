"""What the window shows of a graph that has no cotree: the kind of graph it is, and its pruning as a tree."""

from __future__ import annotations

from typing import NamedTuple

from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.graphs.decomposition import decomposition_of
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.graphs.pruning import pruning_of
from cograph_gui.engine.limits import MAX_STEPPED


class Decomposed(NamedTuple):
    """`kind` is such as "tree" or "core of 5". The `tree` is empty for a graph that is too large."""

    kind: str
    tree: Forest


def decompose(graph: Graph) -> Decomposed:
    """With the tables that drawing needs already built."""
    tree = decomposition_of(graph) if graph.order <= MAX_STEPPED else Forest.empty()
    _ = tree.descent, tree.ids
    return Decomposed(pruning_of(graph).description, tree)
