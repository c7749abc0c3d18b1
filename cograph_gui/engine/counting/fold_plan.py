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
from cograph_gui.engine.graphs import tree_passes
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, UNION
from cograph_gui.engine.graphs.tree_passes import zeros
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational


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
    auxiliary: int = 0
    """How many positive signs, and as many negative ones, are not the graph's: see `pruning_plan.py`."""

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
        return self.matrix.bound(self.order)


def mean_eigenvalue(tree: Cotree, matrix: Matrix) -> Rational:
    """The trace divided by the order."""
    if tree.order == 0:
        return Rational(0)
    if matrix.scale is None:  # the diagonal is constant, apart from the 0 of an isolated vertex
        isolated = plan_of(tree, matrix).twins[-1] if tree.kinds[-1] != JOIN else 0
        return Rational(matrix.per_degree * (tree.order - isolated), tree.order)
    degree = Rational(2 * tree.edge_count, tree.order)
    return (matrix.per_degree * degree + matrix.per_vertex * (tree.order - 1)) / matrix.scale


def plan_of(tree: Cotree, matrix: Matrix = Matrix.ADJACENCY) -> Plan:
    """The plan for a matrix of this cograph, built once in O(n) and kept with the tree."""
    if matrix not in tree.memo:
        tree.memo[matrix] = _build(tree, matrix)
    return tree.memo[matrix]


def _build(tree: Cotree, matrix: Matrix) -> Plan:
    if matrix.uses_distances and tree.order > 1 and tree.kinds[-1] == UNION:
        raise matrix.disconnected()
    if tree.order == 1:
        tree = Cotree(bytes([LEAF, UNION]), array("i", [0, 1]))
    size = len(tree.kinds)
    nodes, twins, branches, offsets = (zeros(size - tree.order) for _ in range(4))
    height = compiler.for_size(tree_passes.gather, size)(
        tree.kinds, tree.arity, nodes, twins, branches, bytearray(size)
    )
    diagonal = _by_degree(tree, nodes, matrix.per_degree, matrix.per_vertex * (tree.order - 1))
    if matrix.scale is None:  # an isolated vertex gets mass 1, which makes it an eigenvalue 0
        mass = array("i", (degree or 1 for degree in _by_degree(tree, nodes, 1, 0)))
    else:
        mass = array("i", [matrix.scale]) * len(nodes)
    weights = (0, 2) if matrix is Matrix.ECCENTRICITY else matrix.weights
    compiler.for_size(tree_passes.weigh, size)(tree.kinds, nodes, *weights, diagonal, offsets)
    plan = Plan(matrix, tree.order, height, twins, branches, diagonal, mass, offsets)
    if matrix is Matrix.ECCENTRICITY and tree.order > 1 and twins[-1]:
        _weigh_universal_vertices(plan)
    return plan


def _weigh_universal_vertices(plan: Plan) -> None:
    """Give the root's leaves a join of weight 1, above a join of weight 0 for its other children.

    They are the vertices of eccentricity 1, and only their edges count in the eccentricity matrix.
    """
    if plan.branches[-1] > 1:
        for column in plan.columns:
            column.append(column[-1])
        plan.twins[-2], plan.branches[-1] = 0, 1
    if plan.branches[-1]:
        plan.offsets[-2] -= 1
    plan.diagonal[-1], plan.offsets[-1] = -1, 1


def _by_degree(tree: Cotree, nodes: array[int], times: int, plus: int) -> array[int]:
    """For each row, times · degree + plus. Only an Aα with long terms needs 64 bits."""
    values = array("i" if abs(times) * tree.order < 2**30 else "q", [plus]) * len(nodes)
    if times:
        compiler.for_size(tree_passes.leaf_diagonal, len(tree.kinds))(
            tree.kinds, nodes, tree.links.leaves, tree.descent.outside, times, plus, values
        )
    return values
