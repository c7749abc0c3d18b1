"""What the canvases show at one moment, before it has any coordinates."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.graphs.cotree import Forest, Key
from cograph_gui.engine.numbers import Rational


class Change(NamedTuple):
    """What a step does to one vertex, whose value it calls `symbol`. `new` is None until that is revealed."""

    symbol: str
    old: Rational
    new: Rational | None = None
    final: bool = False


@dataclass(frozen=True, eq=False)
class Frame:
    """A tree, the values that its leaves carry, those that are final, and the pair in hand.

    A step is shown as it finds the tree, so the vertices that it makes final are still leaves.
    """

    forest: Forest
    values: Mapping[str, Rational] = field(default_factory=dict)
    finals: Sequence[str] = ()
    tally: Inertia | None = None
    pair: tuple[str, ...] = ()
    changes: Mapping[str, Change] = field(default_factory=dict)
    finished: bool = False
    """Whether every value is final."""
    draft: bool = False
    """Whether the tree is being edited, so that subtrees which hang from nothing are marked as loose."""
    pruned: bool = False
    """Whether the tree is a decomposition. The graph then carries the values too, and the fields below."""
    twins: bool = False
    """Whether the pair are twins, rather than a pendant and its neighbour, or a pivot."""
    reached: Mapping[str, Change] = field(default_factory=dict)
    """What a pivot does to the other vertices in its row."""
    switched: Collection[tuple[str, str]] = ()
    """The pairs where earlier pivots have left an entry and the graph has no edge, or the reverse."""
    fill: Collection[tuple[str, str]] = ()
    """The pairs to which this pivot gives an entry."""

    def mark(self, name: str) -> str:
        """The style of a vertex that the step has in hand, in any picture; for the others, nothing."""
        if name in self.changes and self.changes[name].final:
            return "leaving"
        return "marked" if name in self.pair else ""


Link = tuple[tuple[str, ...], ...]
"""An edge or a band, as groups of vertices: it stands for every edge between two of the groups."""


@dataclass(frozen=True, eq=False)
class Colouring:
    """A vector on the vertices: each entry as a share of the largest, from −1 to 1, and as text."""

    shares: Mapping[str, float]
    texts: Mapping[str, str]


class Emphasis(NamedTuple):
    selected: frozenset[Key] = frozenset()
    lit: frozenset[Key] = frozenset()
    link: Link = ()
    colouring: Colouring | None = None

    def style(self, key: Key, mark: str, otherwise: str) -> str:
        """What the user points at shows over the step's `mark`, and that over the usual style."""
        if key in self.selected:
            return "selected"
        return mark or ("lit" if key in self.lit else otherwise)


PLAIN = Emphasis()
