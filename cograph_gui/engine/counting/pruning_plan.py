"""A pruned graph as the rows of a fold, so that it is counted by the very kernel that counts a cotree.

Twins need nothing new. Pendants with live values α turn their stem's β into γ = β − Σ w²/α, where w
is the weight of an edge. A row can only add reciprocals and then add an offset, but three rows make γ
out of that, with the help of two *auxiliary* leaves whose values are the constants −w and w:

    row   adds                       offset   leaves 1/e =
    1     1/β and the leaf −w        w        1/w − β/w²
    2     row 1 and each 1/α         −w       1/γ − 1/w
    3     row 2 and the leaf w       0        1/γ

So the fold diagonalizes a slightly larger matrix, of which the graph's is a Schur complement. Each
pair of auxiliary leaves adds one positive and one negative sign, and `Plan.auxiliary` counts the
pairs. Whatever holds for a cotree's fold, from directed rounding to polynomials, holds here too.
"""

from __future__ import annotations

import numpy as np

from cograph_gui.engine.compilation import Buffer
from cograph_gui.engine.counting.fold_plan import Plan
from cograph_gui.engine.graph_matrix.of_edges import SparseMatrix
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, PENDANT
from cograph_gui.engine.graphs.pruning import pruning_of, run_pass


def pruned_plan(matrix: SparseMatrix) -> Plan:
    """The plan for a matrix that has a pendant rule. O(n), after pruning.

    The fold leaves one live value for each root of the decomposition, those of the core last.
    """
    kinds, arity, vertices = pruning_of(matrix.graph).decomposition
    stems = int(np.count_nonzero(kinds == PENDANT))
    room = 2 * len(kinds) - matrix.order + 3 * stems - int(arity.sum())
    wide = abs(matrix.kind.per_degree) * matrix.order >= 2**30
    twins, branches, mass, offsets = np.zeros((4, room), np.int32)
    columns = twins, branches, np.zeros(room, np.int64 if wide else np.int32), mass, offsets
    numbers = (
        matrix.kind.weights[0],
        *(_in_order(each, vertices) for each in (matrix.diagonal, matrix.masses)),
    )
    stack = np.empty(len(kinds), np.int32)
    rows, height = run_pass(_write_rows, len(kinds), kinds, arity, *numbers, stack, *columns)
    views: list[Buffer] = [column[:rows].data for column in columns]  # they yield Python's integers
    plan = Plan(matrix.order, matrix.bound, matrix.scale, height, *views)
    plan.auxiliary = stems
    return plan


def _in_order(numbers: np.ndarray, vertices: np.ndarray) -> np.ndarray:
    """The numbers of these vertices. Seeing that all are equal is much quicker than looking each one up."""
    return numbers if (numbers == numbers[:1]).all() else numbers[vertices]


def _write_rows(
    kinds: Buffer, arity: Buffer, weight: int, entries: Buffer, masses: Buffer, stack: Buffer,
    twins: Buffer, branches: Buffer, diagonal: Buffer, mass: Buffer, offsets: Buffer,
) -> tuple[int, int]:  # fmt: skip
    """Fill in the columns, and return the number of rows and the plan's height.

    The stack holds a row for each waiting interior node, and ~number for each waiting leaf. The leaves
    of one node, other than a stem, are twins in the whole graph, so they share their diagonal entry and mass.
    """

    def write(row: int, leaves: int, leaf: int, children: int, own: int) -> None:
        twins[row], branches[row], offsets[row] = leaves, children, own
        diagonal[row], mass[row] = entries[leaf] - own, masses[leaf]

    # Going backwards, a leaf that no node is waiting for is a root. Roots and stems need a row of their own.
    owed = 0
    for node in range(len(kinds) - 1, -1, -1):
        stack[node] = owed == 0 or kinds[node + 1] == PENDANT
        owed += arity[node] - (owed > 0)
    top = row = seen = waiting = height = 0
    for node in range(len(kinds)):
        kind, alone = kinds[node], stack[node]
        if kind == LEAF:
            seen += 1
            if not alone:
                stack[top] = ~(seen - 1)
                top += 1
                continue
            write(row, 1, seen - 1, 0, 0)
            children = 0
        else:
            own = weight if kind == JOIN else 0
            leaves = leaf = children = 0
            for _ in range(arity[node]):
                top -= 1
                if stack[top] < 0:
                    leaves, leaf = leaves + 1, ~stack[top]
                else:
                    children += 1
                    offsets[stack[top]] -= own
            if kind == PENDANT:
                twins[row], branches[row], diagonal[row], offsets[row] = 1, 1, -weight, weight
                write(row + 1, leaves, leaf, children, 0)
                offsets[row + 1] = -weight
                row += 2
                twins[row], branches[row], diagonal[row] = 1, 1, weight
            else:
                write(row, leaves, leaf, children, own)
        stack[top] = row
        top, row, waiting = top + 1, row + 1, waiting + 1 - children
        height = max(height, waiting)
    return row, height
