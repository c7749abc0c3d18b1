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
pairs. Pendants of another weight get three rows of their own.
Whatever holds for a cotree's fold, from directed rounding to polynomials, holds here too.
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
    pruning, table = pruning_of(matrix.graph), matrix.table
    kinds, arity, vertices = pruning.decomposition
    stems = int(np.count_nonzero(kinds == PENDANT))
    weights = table[1:] if pruning.weights is None else table[_in_order(pruning.weights, vertices)]
    numbers = weights, _in_order(matrix.diagonal, vertices), _in_order(matrix.masses, vertices)
    room = 2 * len(kinds) - matrix.order + 3 * stems - int(arity.sum())
    room += matrix.order if matrix.weighted and matrix.diagonal.any() else 0
    largest = max(int(np.abs(each).max(initial=0)) for each in numbers)
    number = table.dtype if largest >= 2**29 or table.dtype == object else np.dtype(np.int32)
    columns = *np.zeros((2, room), np.int32), *np.zeros((3, room), number)
    stacks = np.empty((2, len(kinds)), np.int32)
    rows, height = run_pass(_write_rows, len(kinds), kinds, arity, *numbers, *stacks, *columns)
    # Both lists and views yield Python's integers.
    views: list[Buffer] = [c[:rows].tolist() if c.dtype == object else c[:rows].data for c in columns]
    plan = Plan(matrix.order, matrix.bound, matrix.scale, height, *views)
    plan.auxiliary, plan.heaviest = stems, matrix.heaviest
    return plan


def _in_order(numbers: np.ndarray, vertices: np.ndarray) -> np.ndarray:
    """The numbers of these vertices. Seeing that all are equal is much quicker than looking each one up."""
    return numbers if (numbers == numbers[:1]).all() else numbers[vertices]


def _write_rows(
    kinds: Buffer, arity: Buffer, weights: Buffer, entries: Buffer, masses: Buffer,
    stack: Buffer, lasts: Buffer,
    twins: Buffer, branches: Buffer, diagonal: Buffer, mass: Buffer, offsets: Buffer,
) -> tuple[int, int]:  # fmt: skip
    """Fill in the columns, and return the number of rows and the plan's height.

    `weights`, `entries` and `masses` have a number for each leaf; or the first has one weight for all. The
    stack holds a row for each waiting interior node, and ~number for each waiting leaf, and `lasts` has the
    last leaf under each. The step that removes that leaf has the weight of the node above, unless it is the
    last child. A node's leaves share its row, apart from those whose loop differs.
    """

    def write(row: int, leaves: int, leaf: int, children: int, own: int) -> None:
        twins[row], branches[row], offsets[row] = leaves, children, own
        diagonal[row], mass[row] = (entries[leaf] - own, masses[leaf]) if leaves else (0, 1)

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
                stack[top], lasts[top] = ~(seen - 1), seen - 1
                top += 1
                continue
            write(row, 1, seen - 1, 0, 0)
            children = 0
        else:
            weight = weights[min(lasts[top - 2], len(weights) - 1)]
            own = weight if kind == JOIN else 0
            if kind == PENDANT:
                twins[row], branches[row], diagonal[row], offsets[row] = 1, 1, -weight, weight
                row += 1
            leaves = leaf = children = 0
            for _ in range(arity[node]):
                top -= 1
                if stack[top] >= 0:
                    children += 1
                    offsets[stack[top]] -= own
                elif leaves and entries[~stack[top]] != entries[leaf]:
                    write(row, 1, ~stack[top], 0, 0)
                    offsets[row] = -own
                    row, children, waiting = row + 1, children + 1, waiting + 1
                    height = max(height, waiting)
                else:
                    leaves, leaf = leaves + 1, ~stack[top]
            write(row, leaves, leaf, children, own)
            if kind == PENDANT:
                offsets[row] = -weight
                row += 1
                twins[row], branches[row], diagonal[row] = 1, 1, weight
        stack[top], lasts[top] = row, seen - 1
        top, row, waiting = top + 1, row + 1, waiting + 1 - children
        height = max(height, waiting)
    return row, height
