"""The weights of a drawn graph, and how they are spelled."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import TYPE_CHECKING

from cograph_gui.drawing.layouts.bands import Edge
from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.numbers import Rational, decimal, pretty, short, typed

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph

_PLACES = 6
_LONGEST_LABEL = 8


class Weights:
    """The weight `of` each edge (u, v) with u < v, and each diagonal entry that is not 0, as (v, v)."""

    def __init__(self, of: Mapping[Edge, Rational]) -> None:
        self.of = of
        self.negative = frozenset(edge for edge, weight in of.items() if weight < 0)
        self._decimals = _are_decimals(of.values())

    def exact(self, weight: Rational) -> str:
        """Text that reads back as this weight."""
        if self._decimals and weight.q > 1 and 10**_PLACES % weight.q == 0:
            return decimal(weight, _PLACES).rstrip("0")
        return typed(weight)

    def label(self, edge: Edge) -> str:
        """Exact if that is short, and otherwise marked ≈."""
        weight = self.of[edge]
        if weight.height_bits() < 64 and len(text := self.exact(weight)) <= _LONGEST_LABEL:
            return pretty(text)
        return short(weight, _LONGEST_LABEL)


def _are_decimals(weights: Collection[Rational]) -> bool:
    """Whether some have tenths in them, so that 0.5 reads better beside them than 1/2 would."""
    return any(weight.q % 5 == 0 and 10**_PLACES % weight.q == 0 for weight in weights)


def weights_of(content: Forest | Graph) -> Weights | None:
    if not content.weighted:
        return None
    from cograph_gui.engine.graphs.weighted import WeightedGraph  # loaded late, as it brings numpy

    assert isinstance(content, WeightedGraph)
    if "drawn weights" not in content.memo:
        content.memo["drawn weights"] = Weights({(u, v): weight for u, v, weight in content.entries()})
    return content.memo["drawn weights"]  # type: ignore[no-any-return]
