"""A pruning as a tree to be shown, which stands to any graph as the cotree does to a cograph."""

from __future__ import annotations

from array import array
from collections.abc import Container

from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.graphs.kinds import CORE, LEAF, PENDANT
from cograph_gui.engine.graphs.pruning import pruning_of


class DecompositionTree(Forest):
    """A forest with two more kinds of node. Use it for its shape: it does not know the graph's edges.

    The children of a union or a join are twins, once each has been pruned to one vertex. Those of a
    PENDANT node hang from its last child. Those of the CORE node, which is the last root if there is one,
    are the vertices of the core. Components outside the core are roots of their own.
    """

    def without(self, gone: Container[str]) -> DecompositionTree:
        """What is left when these vertices have gone. Nodes keep their ids. O(n)."""
        leaves = [node for node, kind in enumerate(self.kinds) if kind == LEAF]
        below: dict[int, list[int]] = {}
        loose: list[int] = []

        def interior(node: int, children: list[int | None]) -> int | None:
            left = [child for child in children if child is not None]
            if self.kinds[node] == PENDANT and children[-1] is None:
                loose.extend(left)
                return None
            if len(left) < (1 if self.kinds[node] == CORE else 2):
                return left[0] if left else None
            below[node] = left
            return node

        roots = self.fold(lambda vertex: None if self.names[vertex] in gone else leaves[vertex], interior)
        nodes, stack = [], [*loose, *(root for root in roots if root is not None)]
        while stack:
            nodes.append(stack.pop())
            stack += below.get(nodes[-1], ())
        nodes.reverse()
        return DecompositionTree(
            bytes(self.kinds[node] for node in nodes),
            array("i", (len(below.get(node, ())) for node in nodes)),
            [str(self.key(node)) for node in nodes if self.kinds[node] == LEAF],
            array("i", (self.ids[node] for node in nodes)),
        )


def decomposition_of(graph: Graph) -> DecompositionTree:
    """The graph's pruning as a tree with named leaves. O(n), after pruning."""
    pruning = pruning_of(graph)
    kinds, arity, vertices = pruning.decomposition
    core = [len(pruning.core)] if len(pruning.core) else []
    return DecompositionTree(
        kinds.tobytes() + bytes([CORE] * len(core)),
        array("i", arity.tolist() + core),
        [graph.names[vertex] for vertex in vertices.tolist()],
    )
