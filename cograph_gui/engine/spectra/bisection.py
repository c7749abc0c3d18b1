"""Locating eigenvalues by exact counts alone."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from cograph_gui.engine.counting.counts import Counter, Counts
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.limits import MAX_DIGITS, MAX_EXACT_SCALE
from cograph_gui.engine.numbers import Rational, nearest
from cograph_gui.engine.progress import report


class Bracket(NamedTuple):
    """The eigenvalues first … stop − 1 (ascending, from 0) lie strictly between low and high, or
    equal both.
    """

    low: Rational
    high: Rational
    first: int
    stop: int


class Probe(NamedTuple):
    """One step of a bisection: the counts at a point, and the bracket that remains."""

    point: Rational
    counts: Counts
    low: Rational
    high: Rational


def check_places(places: int) -> None:
    """Refuse a number of decimal places that is negative or past the limit."""
    if not 0 <= places <= MAX_DIGITS:
        raise LimitError(f"The number of digits must be from 0 to {MAX_DIGITS:,}.")


def rounding_cut(low: Rational, high: Rational, places: int) -> Rational | None:
    """A point strictly inside where the rounded decimal changes, near the middle; None if there is none."""
    least, most = nearest(low, places), -nearest(-high, places)
    if least >= most:
        return None
    return Rational(2 * ((least + most) // 2) + 1, 2) / Rational(10) ** places


def exact_scale(scale: int | None) -> int:
    """The denominator of the eigenvalues that brackets are to find exactly, for a matrix of this scale."""
    return scale if scale and scale <= MAX_EXACT_SCALE else 1


def exact_cut(low: Rational, high: Rational, places: int, scale: int) -> Rational | None:
    """A multiple of 1/scale strictly inside, near the middle; or if there is none, the `rounding_cut`."""
    least, most = (low * scale).floor() + 1, (high * scale).ceil() - 1
    return Rational((least + most) // 2, scale) if least <= most else rounding_cut(low, high, places)


def split_until(
    counter: Counter, bracket: Bracket, cut: Callable[[Bracket], Rational | None]
) -> list[Bracket]:
    """Split a bracket at the points that `cut` names, until it names none."""
    done, waiting = [], [bracket]
    while waiting:
        bracket = waiting.pop()
        low, high, first, stop = bracket
        if low == high or (point := cut(bracket)) is None:
            done.append(bracket)
            continue
        below, equal, above = counter(point)
        report("Refining", below / (below + equal + above))
        parts = [
            Bracket(point, high, below + equal, stop),
            Bracket(point, point, below, below + equal),
            Bracket(low, point, first, below),
        ]
        waiting += [part for part in parts if part.stop > part.first]
    return done


def bisect(counter: Counter, order: int, index: int, places: int) -> Iterator[Probe]:
    """Halve a bracket on the index-th smallest eigenvalue (from 1) until all of it rounds to one decimal.

    The first bracket is ± a power of two, so an integer eigenvalue is hit exactly.
    """
    check_places(places)
    if not 1 <= index <= order:
        raise CographError(f"There is no eigenvalue number {index}: this graph has {order:,}.")
    high = Rational(1 << order.bit_length())
    while counter(high).below < order or counter(-high).above < order:
        high *= 2
    low, unit = -high, Rational(1, 10) ** places
    while (boundary := rounding_cut(low, high, places)) is not None:
        point = boundary if high - low < unit else (low + high) / 2
        counts = counter(point)
        if index > counts.below:
            low = point
        if index <= counts.below + counts.equal:
            high = point
        report("Bisecting", min(1, point.q.bit_length() / (3.33 * places + 1)))
        yield Probe(point, counts, low, high)
