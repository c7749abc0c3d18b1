"""The row and column operations behind each step, applied to the dense matrix A + xI."""

from __future__ import annotations

from typing import NamedTuple

from cograph_gui.engine.diagonalize.rules import ONE, ZERO, Case
from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.numbers import Rational

MAX_ORDER = 40

Rows = list[list[Rational]]


class Operation(NamedTuple):
    """R(target) += factor · R(source), then the same on columns, as part of step number `step`."""

    step: int
    target: int
    source: int
    factor: Rational


class Congruence:
    """The operations of a run, and the matrix after any number of them."""

    def __init__(self, run: Run) -> None:
        order = run.tree.order
        if order > MAX_ORDER:
            raise LimitError(f"The matrix is shown for up to {MAX_ORDER} vertices.")
        self.run = run
        self._start = [[run.x if i == j else ZERO for j in range(order)] for i in range(order)]
        neighbours: list[list[int]] = [[] for _ in range(order)]
        for u, v in run.tree.edges():
            self._start[u][v] = self._start[v][u] = ONE
            neighbours[u].append(v)
            neighbours[v].append(u)
        self.operations: list[Operation] = []
        self.done_at = [0]
        for number, (case, k, l, alpha, beta, _, _) in enumerate(run, 1):
            others = [i for i in sorted(neighbours[l]) if i != k and run.left_at[i] >= number]
            moves = [(k, l, -ONE)]
            if case is Case.JOIN_A:
                moves.append((l, k, -(1 - beta) / (alpha + beta - 2)))
            elif case is Case.UNION_A:
                moves.append((l, k, beta / (alpha + beta)))
            elif case is Case.JOIN_C:
                moves += [(i, k, -1 / (1 - beta)) for i in others] + [(l, k, ONE / 2), (k, l, beta - 1)]
            elif case is Case.UNION_C:
                moves += [(i, k, 1 / beta) for i in others] + [(k, l, ONE)]
            self.operations += [Operation(number, *move) for move in moves if move[2] != 0]
            self.done_at.append(len(self.operations))

    def around_step(self, step: int) -> tuple[int, int]:
        """How many operations are done after a step, and how many were before it."""
        return self.done_at[step], self.done_at[max(step - 1, 0)]

    def matrix(self, done: int) -> Rows:
        rows = [row[:] for row in self._start]
        for _, target, source, factor in self.operations[:done]:
            rows[target] = [a + factor * b for a, b in zip(rows[target], rows[source], strict=True)]
            for row in rows:
                row[target] += factor * row[source]
        return rows
