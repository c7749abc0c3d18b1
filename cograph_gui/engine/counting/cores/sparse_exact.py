"""The signs of a sparse symmetric matrix by exact elimination, in rationals or in ℚ(√d)."""

from __future__ import annotations

from typing import Any

from cograph_gui.engine.counting.counts import Counts
from cograph_gui.engine.limits import MAX_EXACT_OPERATIONS
from cograph_gui.engine.progress import report

_WINDOW = 30_000
"""After so many operations it reports, and predicts the rest from what those cost."""


def exact_signs(
    rows: list[dict[int, Any]], values: list[Any], operations: int, dearer: int = 1
) -> Counts | None:
    """Eliminate the rows in turn, using them up. None as soon as the work is predicted to pass the limit.

    `rows` has the entries off the diagonal, without zeros. A row whose value is 0 leaves together with a
    neighbour, as a 2 × 2 block whose determinant is negative: one sign of each kind. `operations` is the
    number that the order predicts, each `dearer` times as costly as one on short rationals.
    """
    tally, gone = [0, 0, 0], [False] * len(rows)
    done = recent = 0
    spent = cost = 0.0

    def taken(k: int) -> dict[int, Any]:
        row, gone[k], rows[k] = rows[k], True, {}
        for i in row:
            del rows[i][k]
        return row

    def subtract(i: int, j: int, amount: Any) -> None:
        if new := rows[i].get(j, 0) - amount:
            rows[i][j] = rows[j][i] = new
        elif j in rows[i]:
            del rows[i][j], rows[j][i]

    def clear(row: dict[int, Any], inverse: Any) -> None:
        entries = list(row.items())
        while entries:
            i, entry = entries.pop()
            factor = entry * inverse
            values[i] -= factor * entry
            for j, other in entries:
                subtract(i, j, factor * other)

    for k in range(len(rows)):
        if gone[k]:
            continue
        row, pivot = taken(k), values[k]
        work = len(row) * (len(row) + 3) // 2 + 1
        if pivot or not row:
            tally[1 if not pivot else 2 if pivot > 0 else 0] += 1
            if row:
                clear(row, 1 / pivot)
        else:
            l = min(row, key=lambda v: (len(rows[v]), v))
            pivot, second = row.pop(l), taken(l)
            tally[0], tally[2], work = tally[0] + 1, tally[2] + 1, work + len(row) * len(second)
            if values[l]:
                clear(row, -values[l] / (pivot * pivot))
            for i, entry in row.items():
                factor = entry / pivot
                for j, other in second.items():
                    if i == j:
                        values[i] -= 2 * factor * other
                    else:
                        subtract(i, j, factor * other)
        recent, cost = recent + work, cost + work * dearer * (1 + (pivot.height_bits() / 256) ** 1.3)
        if cost > _WINDOW:
            done, spent = done + recent, spent + cost
            report("Eliminating the core", min(done / operations, 1))
            if (
                spent + max(operations - done, 0) * cost / recent > MAX_EXACT_OPERATIONS and recent > 100
            ) or spent > MAX_EXACT_OPERATIONS:
                return None
            recent, cost = 0, 0.0
    return Counts(*tally)
