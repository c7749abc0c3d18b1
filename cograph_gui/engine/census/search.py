"""Every cograph of an order that passes some filters, streamed. Each one reported is exact."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import lru_cache

import numpy as np

from cograph_gui.engine.census import sieve
from cograph_gui.engine.census.criteria import Filters
from cograph_gui.engine.census.enumeration import cograph, cograph_count, tables
from cograph_gui.engine.cores import on_all_cores
from cograph_gui.engine.counting.certified_counts import enclose, small_fraction
from cograph_gui.engine.counting.fold_plan import plan_of
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.limits import MAX_COSPECTRAL_ORDER
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.polynomial import characteristic_polynomial
from cograph_gui.engine.spectra.solver import Solver

_BATCH = 1 << 14
_FLAGS = {
    "connected": sieve.CONNECTED,
    "threshold": sieve.THRESHOLD,
    "integral": sieve.INTEGRAL,
    "borderenergetic": sieve.BORDERENERGETIC,
}


def _conditions(order: int, filters: Filters) -> np.ndarray:
    """The counting filters as rows for `sieve`: each a sum of counts at one or two points."""

    def term(point: Rational | None, side: int, above: int, equal: int) -> list[float]:
        point = (
            Rational(side * order) if point is None else max(Rational(-order), min(Rational(order), point))
        )
        return [*small_fraction(point), *enclose(point), above, equal]

    zero, unused, rows = Rational(0), [0.0] * 6, []
    if (inertia := filters.inertia) is not None:
        rows.append([inertia.positive if sum(inertia) == order else -1, *term(zero, 0, 1, 0), *unused])
        rows.append([inertia.zero, *term(zero, 0, 0, 1), *unused])
    if filters.multiplicity is not None:
        rows.append([filters.multiplicity[1], *term(filters.multiplicity[0], 0, 0, 1), *unused])
    if filters.interval is not None:
        span, wanted = filters.interval
        if span.low is not None and span.low == span.high and not (span.low_closed and span.high_closed):
            rows.append([wanted, *unused, *unused])
        else:
            rows.append(
                [
                    wanted,
                    *term(span.low, -1, 1, span.low_closed),
                    *term(span.high, 1, -1, span.high_closed - 1),
                ]
            )
    return np.array(rows, float).reshape(-1, 13)


def _sifted(
    order: int, ranks: range, flags: int, filters: Filters, stage: str
) -> Iterator[tuple[int, np.ndarray]]:
    forests, choices = (np.frombuffer(table, np.int64) for table in tables())
    conditions, depth = (
        _conditions(order, filters),
        -1 if filters.depth is None else min(filters.depth, order),
    )

    def task(start: int) -> tuple[int, np.ndarray]:
        out = np.full(min(_BATCH, ranks.stop - start), sieve.UNDECIDED, np.int64)
        if order > 1:
            sieve.sift(order, start, forests, choices, flags, depth, conditions, out)
        return start, out

    report(stage, 0)
    for start, out in on_all_cores(task, range(ranks.start, ranks.stop, _BATCH)):
        report(stage, (start - ranks.start) / len(ranks))
        yield start, out


def _mates(order: int) -> tuple[np.ndarray, Callable[[int], bool]]:
    """Which cographs share a fingerprint with another, and the exact test for one of those."""
    if order > MAX_COSPECTRAL_ORDER:
        raise LimitError(
            f"The cospectral filter keeps every graph in memory, and stops at order {MAX_COSPECTRAL_ORDER}."
        )
    everything = range(cograph_count(order))
    prints = np.concatenate(
        [out for _, out in _sifted(order, everything, sieve.FINGERPRINT, Filters(), "Fingerprinting")]
    )
    by_print = np.argsort(prints)
    ascending = prints[by_print]
    repeats = np.flatnonzero(ascending[1:] == ascending[:-1])
    suspects = np.zeros(len(prints), bool)
    suspects[by_print[repeats]] = suspects[by_print[repeats + 1]] = True

    @lru_cache(1 << 16)
    def polynomial(rank: int) -> object:
        return characteristic_polynomial(plan_of(cograph(order, rank)))

    def has_mate(rank: int) -> bool:
        group = by_print[
            np.searchsorted(ascending, prints[rank]) : np.searchsorted(ascending, prints[rank], "right")
        ]
        return any(other != rank and polynomial(other) == polynomial(rank) for other in group.tolist())

    return suspects, has_mate


def census_ranks(order: int, filters: Filters, part: tuple[int, int] = (1, 1)) -> Iterator[list[int]]:
    """The numbers of the cographs that pass, in batches.

    Part i of m (from 1) is a contiguous share of them.
    """
    total, (index, parts) = cograph_count(order), part
    if not 1 <= index <= parts:
        raise CographError(f"There is no part {index} of {parts}: parts count from 1.")
    ranks = range(total * (index - 1) // parts, total * index // parts)
    mates = _mates(order) if "cospectral" in filters.where else None
    flags = sum(flag for name, flag in _FLAGS.items() if name in filters.where)
    for start, verdicts in _sifted(order, ranks, flags, filters, "Searching"):
        if mates:
            verdicts[~mates[0][start : start + len(verdicts)]] = sieve.FAILS
        found = np.flatnonzero(verdicts)
        yield [
            rank
            for rank, verdict in zip((found + start).tolist(), verdicts[found].tolist(), strict=True)
            if (verdict == sieve.PASSES or filters.accept(Solver(cograph(order, rank))))
            and (not mates or mates[1](rank))
        ]


def census(order: int, filters: Filters, part: tuple[int, int] = (1, 1)) -> Iterator[Cotree]:
    """Each cograph of an order that passes the filters, once up to isomorphism."""
    return (cograph(order, rank) for batch in census_ranks(order, filters, part) for rank in batch)
