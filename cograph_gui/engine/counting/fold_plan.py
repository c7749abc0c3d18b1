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

`counts.fold` is this recurrence in exact numbers. Each other copy is there for its speed, in another
kind of number, and names the benchmark that needs it.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeVar

from cograph_gui.engine.compilation import compiler
from cograph_gui.engine.graph_matrix import CotreeMatrix
from cograph_gui.engine.graphs import tree_passes
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.kinds import LEAF, UNION
from cograph_gui.engine.graphs.tree_passes import zeros
from cograph_gui.engine.progress import report

T = TypeVar("T")


@dataclass(eq=False)
class Plan:
    """The rows of a fold. `height` is the most rows that ever wait for their parent at once."""

    order: int
    bound: int
    scale: int | None
    """`scale` and the next two fields are copied from the matrix."""
    height: int
    twins: array[int]
    branches: array[int]
    diagonal: array[int]
    mass: array[int]
    offsets: array[int]
    auxiliary: int = 0
    """How many positive signs, and as many negative ones, are not the graph's: see `pruning_plan.py`."""
    heaviest: int = 1
    """A bound on the integers that stand for the weights of a weighted graph."""

    @property
    def fits_floats(self) -> bool:
        """Whether floats hold all its numbers exactly, as compiled code needs.

        If not, the columns are lists.
        """
        return not isinstance(self.diagonal, list)

    def __len__(self) -> int:
        return len(self.twins)

    @property
    def columns(self) -> tuple[array[int], ...]:
        """Twins, branches, diagonal, mass and offsets."""
        return self.twins, self.branches, self.diagonal, self.mass, self.offsets

    def rows(self) -> Iterator[tuple[int, ...]]:
        """Those five numbers for each interior node, children first."""
        return zip(*self.columns, strict=True)

    def fold(self, stage: str, visit: Callable[[int, int, int, int, list[T]], T]) -> list[T]:
        """Evaluate each row from its four numbers and its children's values. Gives one result a root."""
        stack: list[T] = []
        for row, (twins, branches, diagonal, mass, offset) in enumerate(self.rows()):
            if row % 64 == 63:
                report(stage, row / len(self))
            bottom = len(stack) - branches
            stack[bottom:] = [visit(twins, diagonal, mass, offset, stack[bottom:])]
        return stack


def plan_of(matrix: CotreeMatrix) -> Plan:
    """The plan for a matrix of a cograph, built once in O(n) and kept with the tree."""
    memo = matrix.subject.memo
    if (plan := memo.get(matrix.kind.name)) is None:
        plan = memo[matrix.kind.name] = _build(matrix)
    return plan


def _build(matrix: CotreeMatrix) -> Plan:
    tree, kind = matrix.subject, matrix.kind
    if tree.order == 1:
        tree = Cotree(bytes([LEAF, UNION]), array("i", [0, 1]))
    size = len(tree.kinds)
    nodes, twins, branches, offsets = (zeros(size - tree.order) for _ in range(4))
    height = compiler.for_size(tree_passes.gather, size)(
        tree.kinds, tree.arity, nodes, twins, branches, bytearray(size)
    )
    diagonal = _by_degree(tree, nodes, kind.per_degree, kind.per_vertex * (tree.order - 1))
    if matrix.scale is None:  # an isolated vertex gets mass 1, which makes it an eigenvalue 0
        mass = array("i", (degree or 1 for degree in _by_degree(tree, nodes, 1, 0)))
    else:
        mass = array("i", [matrix.scale]) * len(nodes)
    compiler.for_size(tree_passes.weigh, size)(tree.kinds, nodes, *matrix.weights, diagonal, offsets)
    plan = Plan(tree.order, matrix.bound, matrix.scale, height, twins, branches, diagonal, mass, offsets)
    if matrix.universal:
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
