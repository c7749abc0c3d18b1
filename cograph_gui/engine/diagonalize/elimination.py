"""Ordinary symmetric elimination, for a core: the part of a graph that no rule takes apart.

Unlike the eight rules, a pivot changes entries off the diagonal, and makes *fill*: entries where the
graph has no edge.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from cograph_gui.engine.diagonalize.rules import ONE, ZERO, GraphCase, Move, Step
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.limits import MAX_ELIMINATED_ENTRIES
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.progress import report

_Rows = dict[int, dict[int, Rational]]
"""For each vertex that is left, its entries off the diagonal, without zeros."""


class Pivot(NamedTuple):
    """One vertex k leaving the core.

    In its `step`, l is k itself, unless every value was 0 and the row of l had to be added to k's first.
    `values` has the new value of each vertex that k's row reached, and `fill` the pairs whose entry was
    0 and no longer is. `emptied` are the pairs whose entry it takes to 0.
    """

    step: Step
    moves: list[Move]
    values: dict[int, Rational]
    fill: list[tuple[int, int]]
    emptied: list[tuple[int, int]]


def eliminate(entries: Iterable[tuple[int, int, Rational]], values: list[Rational]) -> Iterator[Pivot]:
    """Yield a pivot for each row with one of these entries, updating `values` to the final diagonal.

    To keep the fill small it takes the shortest row whose value is not 0, the first on a tie. O(c³).
    """
    rows: _Rows = {}
    for u, v, entry in entries:
        rows.setdefault(u, {})[v] = rows.setdefault(v, {})[u] = entry
    order, work = len(rows), 0
    while rows:
        report("Eliminating the core", 1 - len(rows) / order)
        k = min(rows, key=lambda v: (bool(rows[v]) and not values[v], len(rows[v]), v))
        l = k if values[k] or not rows[k] else min(rows[k])
        work += (len(rows[k]) + len(rows[l])) ** 2 // 8 * (1 + values[k].height_bits() // 512)
        if work > MAX_ELIMINATED_ENTRIES:
            raise LimitError(
                f"The core of {order:,} vertices fills in too much to be eliminated step by step. "
                "The counts are still exact."
            )
        yield _pivot(rows, values, k, l)


def _pivot(rows: _Rows, values: list[Rational], k: int, l: int) -> Pivot:
    alpha, beta, row = values[k], values[l], rows.pop(k)
    moves: list[Move] = []
    w = row.get(l, ZERO)
    for i in row:
        del rows[i][k]
    if l != k:  # both values are 0, so the sum of the two rows has twice their entry on the diagonal
        moves.append((k, l, ONE))
        values[k] = 2 * w
        for i, entry in rows[l].items():
            row[i] = row.get(i, ZERO) + entry
    reached = sorted((i, entry) for i, entry in row.items() if entry)
    fill, emptied = [], []
    for place, (i, entry) in enumerate(reached):
        factor = -entry / values[k]
        moves.append((i, k, factor))
        values[i] += factor * entry
        for j, other in reached[place + 1 :]:
            if j not in rows[i]:
                fill.append((i, j))
            if new := rows[i].get(j, ZERO) + factor * other:
                rows[i][j] = rows[j][i] = new
            else:
                del rows[i][j], rows[j][i]
                emptied.append((i, j))
    step = Step(GraphCase.PIVOT, k, l, alpha, beta, values[k], values[l], w)
    return Pivot(step, moves, {i: values[i] for i, _ in reached}, fill, emptied)
