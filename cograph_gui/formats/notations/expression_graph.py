"""The graph of a syntax tree. Its sizes are added up first, so one that is too large is refused at once."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.graphs import named
from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.graphs.kinds import JOIN, LEAF
from cograph_gui.engine.graphs.names import NumberedNames, fresh_names
from cograph_gui.engine.graphs.tree_passes import zeros
from cograph_gui.engine.limits import MAX_TYPED_CORE, MAX_VERTICES, check_edges, check_vertices
from cograph_gui.engine.progress import STRIDE, report
from cograph_gui.formats.notations.expression_counts import Count
from cograph_gui.formats.notations.expression_syntax import Syntax, fault, stored_syntax

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph

Value = Callable[[Count], int]
_COGRAPHS = {
    "P1": "K1", "P2": "K2", "P3": "K1 * 2K1", "C3": "K3", "C4": "K{2,2}",
    "diamond": "K1 * (K1 * 2K1)", "tetrahedral": "K4", "octahedral": "K{2,2,2}",
}  # fmt: skip
_SMALL: dict[str, Forest] = {}


def small_cograph(name: str, sizes: Sequence[object], kind: int) -> Forest | None:
    """The tree of a piece such as P3 or C4 that is a cograph, or for a join that of its complement."""
    if (word := name + "".join(map(str, sizes))) not in _COGRAPHS:
        return None
    if word not in _SMALL:
        _SMALL[word] = Builder(stored_syntax(_COGRAPHS[word], False)).tree()
    return _SMALL[word].complement() if kind == JOIN else _SMALL[word]


class Builder:
    """Writes out the copies in a syntax tree, given the `value` of each count that has letters."""

    def __init__(self, syntax: Syntax, value: Value | None = None) -> None:
        def number(count: int | Count) -> int:
            return count if isinstance(count, int) else value(count) if value else 1

        self.syntax, self.leaves = syntax, 0
        self.counts = {node: number(count) for node, count in syntax.counts.items()}
        self.pieces = {node: (p.name, tuple(map(number, p.sizes))) for node, p in syntax.pieces.items()}
        self.kinds, self.arity = bytearray(), array("i")
        self.places = array("i")  # for each leaf of the syntax tree, the vertex that its first copy became
        # Three numbers for each piece that is no cograph: its first vertex, its order, and the number of
        # its shape. A path is 0 and a cycle 1, as `Compound` has it.
        self.placed = array("i")
        self.shapes: dict[tuple[str, tuple[int, ...]], int] = {("P", ()): 0, ("C", ()): 1}

    def check(self, most_core: int = MAX_TYPED_CORE) -> None:
        """Raise `LimitError` if the graph is too large. O(length of the expression)."""
        if self.counts or self.pieces:
            [(_, _, core, _)] = self.syntax.shape.fold(lambda _: (1, 1, 0, 0), self._sizes)
            if core > most_core:
                raise LimitError(
                    f"This graph has a core of {core:,} vertices or more, with no twins or pendants. "
                    f"The limit for an expression is {most_core:,}."
                )
        check_vertices(self.syntax.shape.order)

    def _sizes(self, node: int, children: list[tuple[int, ...]]) -> tuple[int, ...]:
        """Four sizes of a subtree: vertices, nodes, vertices known to be in the core, and vertices on paths.

        The vertices on paths become part of the core if a join above them has another operand.
        """
        if node % STRIDE == 0:
            report("Reading", 0)
        joined, copies = self.syntax.shape.kinds[node] == JOIN, self.counts.get(node, 1)
        if node in self.pieces:
            name, sizes = self.pieces[node]
            check_vertices(order := sizes[0] if name in "PC" else named.order_of(name, sizes))
            if name == "C" and order < 3:
                problem = "a cycle needs at least 3 vertices, and a wheel 4."
                raise fault(self.syntax.text, self.syntax.pieces[node].at, problem)
            if name == "P" or (name == "grid" and 1 in sizes):
                core = order * (joined and order > 4)
                return order, order, core, order * (order > 3) - core
            return order, order, order * (order > 4 and name not in ("bull", "house", "octahedral")), 0
        order = nodes = core = loose = 0
        for a, b, c, d in children:
            order, nodes, core, loose = order + a, nodes + b, core + c, loose + d
        order, nodes, core, loose = copies * order, copies * nodes, copies * core, copies * loose
        check_vertices(order)
        if nodes > 4 * MAX_VERTICES:
            raise LimitError(f"Too many nodes: the limit is {MAX_VERTICES:,} vertices.")
        if joined and loose and all(child[0] < order for child in children):
            core, loose = core + loose, 0
        return order, nodes + 1, core, loose

    def tree(self) -> Forest:
        """The tree as written, in which a piece that is no cograph has its vertices but not its edges."""
        shape, names = self.syntax.shape, self.syntax.names
        if self.counts or self.pieces:
            shape.fold(self._leaf, self._interior)
            shape = Forest(bytes(self.kinds), self.arity)
        if len(names) in (0, shape.order):
            return Forest(shape.kinds, shape.arity, tuple(names) or NumberedNames(shape.order))
        given = {self.places[leaf] if self.places else leaf: name for name, leaf in names.items()}
        fresh = fresh_names(names)
        return Forest(shape.kinds, shape.arity, [given.get(v) or next(fresh) for v in range(shape.order)])

    def _leaf(self, _: int) -> tuple[int, int, int]:
        """Add a leaf. Returns where it begins in the lists of nodes, of vertices and of pieces."""
        self.places.append(self.leaves)
        self.kinds.append(LEAF)
        self.arity.append(0)
        self.leaves += 1
        return len(self.kinds) - 1, self.leaves - 1, len(self.placed)

    def _interior(self, node: int, children: list[tuple[int, int, int]]) -> tuple[int, int, int]:
        if node % STRIDE == 0:
            report("Building", node / len(self.syntax.shape.kinds))
        begins = children[0] if children else (len(self.kinds), self.leaves, len(self.placed))
        kind, arity = self.syntax.shape.kinds[node], len(children)
        if node in self.counts:
            self._copy(*begins, arity := self.counts[node])
        elif node in self.pieces:
            name, sizes = self.pieces[node]
            if tree := small_cograph(name, sizes, kind):
                self._extend(tree.kinds, tree.arity, tree.order)
                return begins
            arity = sizes[0] if name in "PC" else named.order_of(name, sizes)
            what = self.shapes.setdefault((name, () if name in "PC" else sizes), len(self.shapes))
            self.placed.extend((self.leaves, arity, what))
            self._extend(bytes(arity), zeros(arity), arity)
        self.kinds.append(kind)
        self.arity.append(arity)
        return begins

    def _extend(self, kinds: bytes | bytearray, arity: array[int], leaves: int) -> None:
        self.kinds += kinds
        self.arity += arity
        self.leaves += leaves

    def _copy(self, node: int, leaf: int, piece: int, copies: int) -> None:
        width, more = self.leaves - leaf, copies - 1
        if more:
            self._extend(self.kinds[node:] * more, self.arity[node:] * more, width * more)
        if more and (starts := self.placed[piece::3]):
            self.placed += self.placed[piece:] * more
            self.placed[piece::3] = array("i", (s + i * width for i in range(copies) for s in starts))

    def graph(self) -> Forest | Graph:
        """The cotree in normal form, or if there are pieces that are no cographs, the graph."""
        frame = self.tree().normal
        if not self.placed:
            return frame
        import numpy as np

        from cograph_gui.engine.graphs.compound import Compound
        from cograph_gui.engine.graphs.graph import Graph

        placed = np.array(self.placed, np.int64).reshape(-1, 3)
        compound = Compound(frame, placed[placed[:, 2] < 2])
        if len(self.shapes) == 2:
            return compound
        codes = compound.codes
        for (name, sizes), number in list(self.shapes.items())[2:]:
            starts, edges = placed[placed[:, 2] == number, 0], named.edges_of(name, sizes)
            check_edges(len(starts) * len(edges))
            ends = (starts[:, None, None] + edges).reshape(-1, 2).T
            codes = np.setxor1d(codes, Graph.from_ends(frame.names, *ends).codes, assume_unique=True)
        check_edges(len(codes))
        return Graph(frame.names, codes)
