"""What the canvases show at one moment, before it has any coordinates."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.graphs.cotree import Forest, Key
from cograph_gui.engine.numbers import Rational


@dataclass(frozen=True, eq=False)
class Frame:
    """A tree, the values under its leaves, the values that have left it, and the pair in hand."""

    forest: Forest
    x: Rational | None = None
    values: Mapping[str, Rational] = field(default_factory=dict)
    finals: Sequence[str] = ()
    tally: Inertia | None = None
    pair: tuple[str, ...] = ()
    finished: bool = False

    def value(self, name: str) -> Rational | None:
        return self.values.get(name, self.x)


class Emphasis(NamedTuple):
    selected: frozenset[Key] = frozenset()
    lit: frozenset[Key] = frozenset()
    bad: frozenset[Key] = frozenset()

    def style(self, key: Key, marked: bool, otherwise: str) -> str:
        if key in self.bad:
            return "bad"
        return (
            "selected"
            if key in self.selected
            else "marked"
            if marked
            else "lit"
            if key in self.lit
            else otherwise
        )


PLAIN = Emphasis()
