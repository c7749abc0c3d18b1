"""Intervals as people ask for them: between two numbers, greater than one, and so on."""

from __future__ import annotations

from enum import StrEnum

from cograph_gui.engine.numbers import Interval, Rational


class IntervalKind(StrEnum):
    """Each is the word that stands before its number, or numbers."""

    BETWEEN = "between"
    GREATER = "greater than"
    AT_LEAST = "at least"
    LESS = "less than"
    AT_MOST = "at most"


def kind_of(interval: Interval) -> IntervalKind:
    """The whole line counts as between its two infinite ends."""
    if (interval.low is None) == (interval.high is None):
        return IntervalKind.BETWEEN
    if interval.high is None:
        return IntervalKind.AT_LEAST if interval.low_closed else IntervalKind.GREATER
    return IntervalKind.AT_MOST if interval.high_closed else IntervalKind.LESS


def as_kind(interval: Interval, kind: IntervalKind) -> Interval:
    """An interval of another kind, which keeps the numbers that it can."""
    if kind is kind_of(interval):
        return interval
    ends = [end for end in (interval.low, interval.high) if end is not None] or [Rational(0)]
    match kind:
        case IntervalKind.GREATER | IntervalKind.AT_LEAST:
            return Interval(ends[0], None, kind is IntervalKind.AT_LEAST, True)
        case IntervalKind.LESS | IntervalKind.AT_MOST:
            return Interval(None, ends[-1], False, kind is IntervalKind.AT_MOST)
        case _ if interval.high is None:
            return Interval(ends[0], ends[0] + 1, interval.low_closed, True)
        case _:
            return Interval(ends[0] - 1, ends[0], False, interval.high_closed)
