"""A cotree and a matrix, reduced to the five columns that every counting pass reads.

A *fold* visits the interior nodes once, children first. Of all the vertices under a node it leaves
one *live value*, the diagonal entry that still touches the rest of the graph, and it tallies the
signs of the others. `docs/architecture.md` works an example.

There is one row for each interior node, in post-order; its leaves are twins and are only counted.
With w the node's weight, counting at the point a goes, row by row:

    leaf = diagonal − a · mass                 (a leaf's value less w)
    s    = twins / leaf + Σ 1/e of the last `branches` unclaimed rows
    e    = offset + 1/s                        (the node's live value less its parent's w)

and tallies the signs of `leaf` (twins times) and of e, taking back the sign of s.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from dataclasses import dataclass

from cograph_gui.engine.compilation import compiler
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs import tree_passes
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.kinds import LEAF, UNION
from cograph_gui.engine.graphs.tree_passes import zeros
from cograph_gui.engine.matrices import DISCONNECTED, Matrix


@dataclass(eq=False)
class Plan:
    """The rows of a fold. `height` is the most rows that ever wait for their parent at once."""

    matrix: Matrix
    order: int
    height: int
    twins: array[int]
    branches: array[int]
    diagonal: array[int]
    mass: array[int]
    offsets: array[int]

    def __len__(self) -> int:
        return len(self.twins)

    @property
    def columns(self) -> tuple[array[int], ...]:
        """Twins, branches, diagonal, mass and offsets."""
        return self.twins, self.branches, self.diagonal, self.mass, self.offsets

    def rows(self) -> Iterator[tuple[int, ...]]:
        """Those five numbers for each interior node, children first."""
        return zip(*self.columns, strict=True)

    @property
    def bound(self) -> int:
        """An integer strictly above the absolute value of every eigenvalue."""
        if self.matrix is Matrix.NORMALIZED:
            return 3
        return self.order + 1 if self.matrix in (Matrix.ADJACENCY, Matrix.SEIDEL) else 2 * self.order + 1


def plan_of(tree: Cotree, matrix: Matrix = Matrix.ADJACENCY) -> Plan:
    """The plan for a matrix of this cograph, built once in O(n) and kept with the tree."""
    if matrix not in tree.memo:
        tree.memo[matrix] = _build(tree, matrix)
    return tree.memo[matrix]


def _build(tree: Cotree, matrix: Matrix) -> Plan:
    if matrix is Matrix.DISTANCE and tree.order > 1 and tree.kinds[-1] == UNION:
        raise CographError(DISCONNECTED)
    if tree.order == 1:
        tree = Cotree(bytes([LEAF, UNION]), array("i", [0, 1]))
    size = len(tree.kinds)
    nodes, twins, branches, diagonal, offsets = (zeros(size - tree.order) for _ in range(5))
    height = compiler.for_size(tree_passes.gather, size)(
        tree.kinds, tree.arity, nodes, twins, branches, bytearray(size)
    )
    if matrix.has_degrees:
        compiler.for_size(tree_passes.leaf_degrees, size)(
            tree.kinds, nodes, tree.links.leaves, tree.descent.outside, diagonal
        )
    mass = array("i", [1]) * len(nodes)
    if matrix is Matrix.NORMALIZED:  # L − aD; an isolated vertex gets mass 1, which makes it an eigenvalue 0
        mass = array("i", (degree or 1 for degree in diagonal))
    compiler.for_size(tree_passes.weigh, size)(tree.kinds, nodes, *matrix.weights, diagonal, offsets)
    return Plan(matrix, tree.order, height, twins, branches, diagonal, mass, offsets)
