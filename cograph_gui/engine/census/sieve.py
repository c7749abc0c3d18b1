"""The census's first pass, which spares most graphs the exact arithmetic. Importing this loads numba."""

from __future__ import annotations

import math

import numpy as np

from cograph_gui.engine.census import compiled_sieve
from cograph_gui.engine.census.compiled_sieve import FAILS, PASSES
from cograph_gui.engine.census.criteria import Filters
from cograph_gui.engine.census.enumeration import Listing, tables
from cograph_gui.engine.census.extremes import Goal, Quantity
from cograph_gui.engine.counting.certified_counts import enclose, small_fraction
from cograph_gui.engine.matrices import Matrix, may_be_eigenvalue
from cograph_gui.engine.numbers import Interval, Rational
from cograph_gui.engine.surds import Real

_NO_TERM = [0.0] * 6


class Sieve:
    """The compiled passes for one listing, of order at least 2, and one set of filters."""

    def __init__(self, listing: Listing, filters: Filters) -> None:
        self._filters, self._order, matrix = filters, listing.order, filters.matrix
        forests, choices = (np.frombuffer(table, np.int64) for table in tables())
        self._setting = compiled_sieve.Setting(
            listing.order, listing.threshold, forests, choices, *matrix.weights, matrix.per_degree,
            matrix.per_vertex, matrix.scale or 0, matrix == Matrix.ECCENTRICITY, matrix.bound(listing.order),
        )  # fmt: skip
        # The kernel takes what is the same for every graph. The exact arithmetic checks the rest.
        demands = [each.at(listing.order, 0) for each in filters.conditions if not each.uses_size]
        self._complete = len(demands) == len(filters.conditions) and None not in demands
        rows = [
            [*self._condition(demand.interval, demand.least), demand.most] for demand in demands if demand
        ]
        if (inertia := filters.inertia) is not None:
            zero, positive = Rational(0), inertia.positive if sum(inertia) == listing.order else -1
            rows.append([positive, *self._term(zero, 1, 0), *_NO_TERM, positive])
            rows.append([inertia.zero, *self._term(zero, 0, 1), *_NO_TERM, inertia.zero])
        self._conditions = np.array(rows, float).reshape(-1, 14)

    def _term(self, point: Real, above: int, equal: int) -> list[float]:
        """Encode one term of a condition for `compiled_sieve`.

        Its value is `above` times the number of eigenvalues above the point, plus `equal` times the number
        at it.
        """
        bound, matrix = Rational(self._setting.bound), self._filters.matrix
        point = max(-bound, min(bound, point))
        p, q = small_fraction(point)
        exact = may_be_eigenvalue(point, matrix.scale) and q * bound * (matrix.scale or self._order) < 2**52
        return [*((p, q) if exact else (0, 0)), *enclose(point), above, equal]

    def _condition(self, interval: Interval, total: int) -> list[float]:
        bound = Rational(self._setting.bound)
        low = -bound if interval.low is None else interval.low
        high = bound if interval.high is None else interval.high
        if interval.low is not None and interval.low == interval.high:
            return [total, *self._term(low, 0, interval.low_closed and interval.high_closed), *_NO_TERM]
        return [
            total,
            *self._term(low, 1, interval.low_closed),
            *self._term(high, -1, interval.high_closed - 1),
        ]

    def sift(self, ranks: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The graphs that may pass the filters, and for each whether that is proved."""
        filters, order = self._filters, self._order
        sure = np.ones(len(ranks), bool)
        if len(self._conditions) or filters.depth is not None or "integral" in filters.where:
            depth = (
                -1 if filters.depth is None else min(filters.depth, order) if filters.depth >= 0 else order
            )
            lowest = -(order // 2) - 1 if filters.matrix == Matrix.ADJACENCY else -self._setting.bound
            verdicts = compiled_sieve.sift(
                self._setting, ranks, depth, lowest if "integral" in filters.where else 0, self._conditions
            )
            ranks, sure = ranks[verdicts != FAILS], verdicts[verdicts != FAILS] == PASSES
        if "borderenergetic" in filters.where:
            floor, ceiling = enclose(filters.matrix.complete_energy(order))
            lows, highs = self.bounds(ranks, Goal(Quantity.ENERGY), floor, ceiling)
            ranks = ranks[(lows <= ceiling) & (highs >= floor)]
            sure = np.zeros(len(ranks), bool)
        return ranks, sure & self._complete

    def fingerprints(self, ranks: np.ndarray) -> np.ndarray:
        """A number for each graph that cospectral graphs share, and others seldom do."""
        return compiled_sieve.fingerprints(self._setting, ranks)

    def bounds(self, ranks: np.ndarray, goal: Goal, floor: float, ceiling: float = math.inf) -> np.ndarray:
        """Lower and upper bounds on each graph's quantity, negated if the least is sought.

        A graph's bounds are narrowed only while it may still lie between `floor` and `ceiling`.
        """
        arguments = int(goal.quantity), goal.index, goal.side, floor, ceiling
        return compiled_sieve.measure(self._setting, ranks, *arguments).T
