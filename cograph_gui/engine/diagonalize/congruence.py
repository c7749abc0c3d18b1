"""The row and column operations behind each step, applied to the dense matrix M + xI."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from cograph_gui.engine.diagonalize.record import Record
from cograph_gui.engine.diagonalize.rules import ONE, GraphCase, Move, Step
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


def moves_of(step: Step, others: Iterable[tuple[int, Rational]]) -> list[Move]:
    """The operations behind a rule. `others` has each remaining vertex but k, with its entry m in l's row."""
    case, k, l, alpha, beta, _, _, w = step
    if case is GraphCase.PENDANT_A:
        return [(l, k, -w / alpha)]
    if case is GraphCase.PENDANT_B:
        return [*((i, k, -m / w) for i, m in others), (l, k, -beta / (2 * w)), (k, l, 1 / w), (l, k, -w / 2)]
    moves, beside = [(k, l, -ONE)], w - beta  # what the first operation leaves beside the diagonal
    if case.removes_both:
        moves += [(i, k, -m / beside) for i, m in others]
        moves += [(l, k, (1 - beta) / (2 * beside)), (k, l, -beside)] if w else [(k, l, ONE)]
    elif beside:
        moves.append((l, k, -beside / step.d_k))
    return moves


class Congruence:
    """The operations that take M + xI to a record's diagonal, and the matrix after any number of them.

    `pivots` has the operations of the record's last steps, if those eliminate a core. Given the `core`'s
    vertices with their live values, it is `only_core`: the matrix is then the core's
    alone, in that order, and the earlier steps have no operations.
    """

    def __init__(
        self,
        record: Record,
        pivots: Sequence[list[Move]] = (),
        core: Mapping[int, Rational] | None = None,
    ) -> None:
        if len(core or record.names) > MAX_MATRIX_VIEW_ORDER:
            raise LimitError(f"The matrix is shown for up to {MAX_MATRIX_VIEW_ORDER} vertices.")
        start = core or dict(enumerate(record.start))
        self.names, self.x, self.only_core = [record.names[v] for v in start], record.x, core is not None
        self.of = matrix = record.matrix
        """The matrix that it diagonalizes."""
        self._start = [[value if i == j else matrix.entry(i, j) for j in start] for i, value in start.items()]
        self.operations: list[Operation] = []
        pruned, place = len(record) - len(pivots), {vertex: row for row, vertex in enumerate(start)}
        self.done_at = [0] * (1 + pruned * self.only_core)
        for number in range(len(self.done_at), len(record) + 1):
            step = record[number - 1]
            if number > pruned:
                moves = pivots[number - 1 - pruned]
            else:
                left = (i for i in start if i not in (step.k, step.l) and record.left_at[i] >= number)
                moves = moves_of(step, ((i, self._start[step.l][i]) for i in left))
            self.operations += [Operation(number, place[i], place[j], by) for i, j, by in moves if by != 0]
            self.done_at.append(len(self.operations))
        self.before_core = self.done_at[pruned]
        """How many operations come before the first pivot."""
        self._latest = 0, self._start

    def around_step(self, step: int) -> tuple[int, int]:
        """The numbers of operations done by the end of this step, and by the end of the step before it."""
        return self.done_at[step], self.done_at[max(step - 1, 0)]

    def matrix(self, done: int) -> Rows:
        """M + xI after this many operations."""
        since, rows = latest if (latest := self._latest)[0] <= done else (0, self._start)
        rows = [row[:] for row in rows]
        for _, target, source, factor in self.operations[since:done]:
            rows[target] = [a + factor * b for a, b in zip(rows[target], rows[source], strict=True)]
            for row in rows:
                row[target] += factor * row[source]
        self._latest = done, [row[:] for row in rows]
        return rows

    def fill(self, rows: Rows) -> set[tuple[int, int]]:
        """The positions off the diagonal where M has 0 and some intermediate matrix does not."""
        places = range(len(rows))
        return {(i, j) for i in places for j in places if i != j and rows[i][j] and not self._start[i][j]}
