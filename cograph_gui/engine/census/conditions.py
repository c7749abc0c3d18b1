"""A condition on how many eigenvalues lie at a point or in an interval, such as [0,2m/n)>=n/2."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from cograph_gui.engine.errors import CographError, LimitError, excerpt
from cograph_gui.engine.numbers import Interval, Rational, interval_parts, parse_end, parse_point
from cograph_gui.engine.surds import Surd

_COMPARISON = re.compile(r"(.*?)(>=|<=|≥|≤|==|=|>|<)([^<>=≥≤]*)", re.DOTALL)
_LETTERS = re.compile(r"(?<![A-Za-z\\])[nm]+(?![A-Za-z])(?:\s*\^\s*[2-9](?![0-9.]))?")
_TRIED = [(101, 1009), (1009, 101), (1009, 500_009)]
"""Sample values of n and m. A condition is tried on them first, so that a typo is reported at once."""


class Demand(NamedTuple):
    """From `least` to `most` eigenvalues lie in the interval."""

    interval: Interval
    least: int
    most: int


@dataclass(frozen=True)
class Condition:
    """The text of a point or an interval, a comparison, and a count. The numbers may use n and m."""

    place: str
    is_point: bool
    comparison: str
    total: str

    @classmethod
    def parse(cls, text: str, is_point: bool) -> Condition:
        """From text such as "-1=3", "(0,2]=1" or "[0,2m/n)>=n/2"."""
        if not (match := _COMPARISON.fullmatch(text)):
            raise CographError(f"{excerpt(text)} needs an = or >= or <= and a count, as in -1=3 or (0,2]>=1.")
        if re.search(r"/\s*(?:[0-9.]+\s*[nm]|[nm]{2})(?![A-Za-z])", text):
            raise CographError(f"{excerpt(text)} can be read in two ways. Add brackets, as in m/(2n).")
        condition = cls(
            match[1], is_point, {"≥": ">=", "≤": "<=", "==": "="}.get(match[2], match[2]), match[3]
        )
        if not _LETTERS.search(match[3]) and not re.fullmatch(r"\s*[0-9]{1,9}\s*", match[3]):
            raise CographError(f"{excerpt(match[3])} is not a number of eigenvalues.")
        if not (is_point or _LETTERS.search(match[1])):
            Interval.parse(match[1])  # ends in the wrong order are a slip, unless they depend on the graph
        errors = []
        for order, size in _TRIED:
            try:
                condition._demand(order, size)
                return condition
            except CographError as error:
                errors.append(error)
        raise type(errors[0])(f"In {excerpt(text, 60)}: {errors[0]}" if _LETTERS.search(text) else errors[0])

    @property
    def uses_size(self) -> bool:
        """Whether it depends on the number of edges."""
        return any("m" in letters for letters in _LETTERS.findall(f"{self.place} {self.total}"))

    def at(self, order: int, size: int) -> Demand | None:
        """The `Demand` on a graph with this many vertices and edges.

        None if a number is undefined, as n/0 is.
        """
        return _demand_at(self, order, size * self.uses_size)

    def _demand(self, order: int, size: int) -> Demand:
        def filled(text: str) -> str:
            def product(match: re.Match[str]) -> str:
                letters, _, power = "".join(match[0].split()).partition("^")
                return "".join(
                    f"({order if c == 'n' else size})" for c in letters + letters[-1] * (int(power or 1) - 1)
                )

            return _LETTERS.sub(product, text)

        if self.is_point:
            interval = Interval(point := parse_point(filled(self.place)), point, True, True)
        else:
            opening, first, second, closing = interval_parts(self.place)
            low, high = parse_end(filled(first), -1), parse_end(filled(second), 1)
            empty = low is not None and high is not None and low > high
            interval = (
                Interval(low, low, False, False)
                if empty
                else Interval(low, high, opening == "[", closing == "]")
            )
        total = parse_point(filled(self.total))
        exact = total.enclosure(1)[0].floor() + Rational(1, 2) if isinstance(total, Surd) else total
        floor, ceiling = (max(-2, min(int(each), order + 2)) for each in (exact.floor(), exact.ceil()))
        least = {"=": ceiling, ">=": ceiling, ">": floor + 1}.get(self.comparison, 0)
        return Demand(
            interval, least, {"=": floor, "<=": floor, "<": ceiling - 1}.get(self.comparison, order)
        )


@lru_cache(1 << 12)
def _demand_at(condition: Condition, order: int, size: int) -> Demand | None:
    try:
        return condition._demand(order, size)
    except LimitError:
        raise
    except CographError:
        return None
