"""The row and column operations behind each step, applied to the dense matrix A + xI."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from cograph_gui.engine.diagonalize.record import Record
from cograph_gui.engine.diagonalize.rules import ONE, ZERO, Case, GraphCase, Move, Step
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


def pendant_moves(step: Step, others: Iterable[int]) -> list[Move]:
    """The same for the two cases of a pendant vertex."""
    case, k, l, alpha, beta, _, _ = step
    if case is GraphCase.PENDANT_A:
        return [(l, k, -1 / alpha)]
    return [*((i, k, -ONE) for i in others), (l, k, -beta / 2), (k, l, ONE), (l, k, -ONE / 2)]


class Congruence:
    """The operations that take A + xI to a record's diagonal, and the matrix after any number of them.

    `pivots` has the operations of the record's last steps, if those eliminate a core. Given the `core`'s
    vertices with their live values, it is `only_core`: the matrix and the `edges` are then the core's
    alone, numbered in that order, and the earlier steps have no operations.
    """

    def __init__(
        self,
        record: Record,
        edges: Iterable[tuple[int, int]],
        pivots: Sequence[list[Move]] = (),
        core: Mapping[int, Rational] | None = None,
    ) -> None:
        if (order := len(core or record.names)) > MAX_MATRIX_VIEW_ORDER:
            raise LimitError(f"The matrix is shown for up to {MAX_MATRIX_VIEW_ORDER} vertices.")
        start = core or dict.fromkeys(range(order), record.x)
        self.names, self.x, self.only_core = [record.names[v] for v in start], record.x, core is not None
        self._start = [[value if i == j else ZERO for j in start] for i, value in start.items()]
        neighbours: list[list[int]] = [[] for _ in range(order)]
        for u, v in edges:
            self._start[u][v] = self._start[v][u] = ONE
            neighbours[u].append(v)
            neighbours[v].append(u)
        self.operations: list[Operation] = []
        pruned, place = len(record) - len(pivots), {vertex: row for row, vertex in enumerate(start)}
        self.done_at = [0] * (1 + pruned * self.only_core)
        for number in range(len(self.done_at), len(record) + 1):
            step = record[number - 1]
            if number > pruned:
                moves = pivots[number - 1 - pruned]
            else:
                others = [
                    i for i in sorted(neighbours[step.l]) if i != step.k and record.left_at[i] >= number
                ]
                moves = (
                    twin_moves(step, others) if isinstance(step.case, Case) else pendant_moves(step, others)
                )
            self.operations += [Operation(number, place[i], place[j], by) for i, j, by in moves if by != 0]
            self.done_at.append(len(self.operations))
        self.before_core = self.done_at[pruned]
        """How many operations come before the first pivot."""
        self._latest = 0, self._start

    def around_step(self, step: int) -> tuple[int, int]:
        """How many operations are done after a step, and how many were before it."""
        return self.done_at[step], self.done_at[max(step - 1, 0)]

    def matrix(self, done: int) -> Rows:
        """A + xI after this many operations."""
        since, rows = latest if (latest := self._latest)[0] <= done else (0, self._start)
        rows = [row[:] for row in rows]
        for _, target, source, factor in self.operations[since:done]:
            rows[target] = [a + factor * b for a, b in zip(rows[target], rows[source], strict=True)]
            for row in rows:
                row[target] += factor * row[source]
        self._latest = done, [row[:] for row in rows]
        return rows

    def fill(self, rows: Rows) -> set[tuple[int, int]]:
        """The places off the diagonal where one of its matrices has an entry, and the graph has no edge."""
        places = range(len(rows))
        return {(i, j) for i in places for j in places if i != j and rows[i][j] and not self._start[i][j]}
