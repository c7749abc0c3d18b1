"""The row and column operations behind each step, applied to the dense matrix A + xI."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from cograph_gui.engine.diagonalize.record import Record
from cograph_gui.engine.diagonalize.rules import ONE, ZERO, Case, Step
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.limits import MAX_MATRIX_VIEW_ORDER
from cograph_gui.engine.numbers import Rational

Rows = list[list[Rational]]


class Operation(NamedTuple):
    """R(target) += factor · R(source), then the same on columns, as part of step number `step`."""

    step: int
    target: int
    source: int
    factor: Rational


Move = tuple[int, int, Rational]
"""The target, source and factor of an operation."""


def twin_moves(step: Step, others: Iterable[int]) -> list[Move]:
    """The operations behind one of the six cases. `others` are the remaining neighbours of l, without k."""
    case, k, l, alpha, beta, _, _ = step
    moves = [(k, l, -ONE)]
    if case is Case.JOIN_A:
        moves.append((l, k, -(1 - beta) / (alpha + beta - 2)))
    elif case is Case.UNION_A:
        moves.append((l, k, beta / (alpha + beta)))
    elif case is Case.JOIN_C:
        moves += [(i, k, -1 / (1 - beta)) for i in others] + [(l, k, ONE / 2), (k, l, beta - 1)]
    elif case is Case.UNION_C:
        moves += [(i, k, 1 / beta) for i in others] + [(k, l, ONE)]
    return moves


class Congruence:
    """The operations that take A + xI to a record's diagonal, and the matrix after any number of them."""

    def __init__(self, record: Record, edges: Iterable[tuple[int, int]]) -> None:
        order = len(record.names)
        if order > MAX_MATRIX_VIEW_ORDER:
            raise LimitError(f"The matrix is shown for up to {MAX_MATRIX_VIEW_ORDER} vertices.")
        self.names, self.x = record.names, record.x
        self._start = [[record.x if i == j else ZERO for j in range(order)] for i in range(order)]
        neighbours: list[list[int]] = [[] for _ in range(order)]
        for u, v in edges:
            self._start[u][v] = self._start[v][u] = ONE
            neighbours[u].append(v)
            neighbours[v].append(u)
        self.operations: list[Operation] = []
        self.done_at = [0]
        for number, step in enumerate(record, 1):
            others = [i for i in sorted(neighbours[step.l]) if i != step.k and record.left_at[i] >= number]
            self.operations += [Operation(number, *move) for move in twin_moves(step, others) if move[2] != 0]
            self.done_at.append(len(self.operations))

    def around_step(self, step: int) -> tuple[int, int]:
        """How many operations are done after a step, and how many were before it."""
        return self.done_at[step], self.done_at[max(step - 1, 0)]

    def matrix(self, done: int) -> Rows:
        """A + xI after this many operations."""
        rows = [row[:] for row in self._start]
        for _, target, source, factor in self.operations[:done]:
            rows[target] = [a + factor * b for a, b in zip(rows[target], rows[source], strict=True)]
            for row in rows:
                row[target] += factor * row[source]
        return rows
