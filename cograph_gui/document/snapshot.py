"""Everything that a document holds at one moment."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

from cograph_gui.engine.errors import CographError, NotACographError
from cograph_gui.engine.graph_matrix import GraphMatrix, matrix_of
from cograph_gui.engine.graphs.cotree import Cotree, Forest
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval, Rational

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph
    from cograph_gui.engine.graphs.weighted import WeightedGraph

Point = tuple[float, float]
DEFAULT_INTERVAL = Interval(Rational(-1), Rational(0))
_HOW_TO_USE = "“Use weights” keeps weights and loops."


class WeightOffer(NamedTuple):
    """The weights, signs and loops that a file has, and that are dropped unless the user asks for them."""

    graph: Callable[[], WeightedGraph]
    """Reads them exactly. It raises `CographError` if they make no symmetric matrix."""
    notes: tuple[str, ...]
    """Those of the snapshot's notes that say they were dropped."""
    remarks: tuple[str, ...] = ()
    """Notes that matter only once they are used."""
    named: Mapping[str, Callable[[], WeightedGraph]] = {}
    """For each other attribute or column of numbers, in lower case, the graph with those weights."""


@dataclass(frozen=True, eq=False)
class Snapshot:
    """A graph with its positions, x, interval and matrix.

    It is immutable, so undo steps can share its parts.
    """

    content: Forest | Graph = field(default_factory=Forest.empty)
    positions: Mapping[str, Point] = field(default_factory=dict)
    x: Rational = field(default_factory=Rational)
    interval: Interval = DEFAULT_INTERVAL
    matrix: Matrix = Matrix.ADJACENCY
    notes: tuple[str, ...] = ()
    """What reading a file had to drop or assume."""
    p4: tuple[str, ...] = ()
    """An induced path, once `settled` has found one."""
    offer: WeightOffer | None = None
    """The weights of the file that it was read from, until they are used or the graph is edited."""

    @property
    def weighted(self) -> bool:
        """Whether its edges have weights. It then has neither a cotree nor a `p4`."""
        return self.content.weighted

    @property
    def unused_weights(self) -> bool:
        """Whether its file has weights, signs or loops that were dropped and can still be used."""
        return self.offer is not None and bool(self.offer.notes)

    @property
    def news(self) -> tuple[str, ...]:
        """The notes from reading, and a hint on how to use the weights if any were dropped."""
        return (*self.notes, _HOW_TO_USE) if self.unused_weights else self.notes

    def with_weights(self, attribute: str = "") -> Snapshot:
        """With the weights on offer, or those in `attribute` if the file has it. May raise `CographError`."""
        if (offer := self.offer) is None:
            return self
        notes = [note for note in self.notes if note not in offer.notes]
        if chosen := offer.named.get(attribute.lower()):
            notes = [note for note in notes if f"“{attribute.lower()}”" not in note.lower()]
        remarks = () if chosen else offer.remarks
        return replace(self, content=(chosen or offer.graph)(), notes=(*notes, *remarks), p4=(), offer=None)

    @property
    def has_tree(self) -> bool:
        """Whether it holds a cotree or a draft of one. Every settled cograph does."""
        return isinstance(self.content, Forest)

    @property
    def forest(self) -> Forest | None:
        """The cotree or its draft, if it holds one."""
        return self.content if isinstance(self.content, Forest) else None

    @property
    def subject(self) -> Cotree | Graph:
        """What the engine sees: the normal form of a draft, or else the graph."""
        return self.content.normal if isinstance(self.content, Forest) else self.content

    def graph_matrix(self) -> GraphMatrix:
        """The chosen matrix of this graph. Raises `CographError` if the graph has no such matrix."""
        return matrix_of((self if self.p4 else self.settled()).subject, self.matrix)

    def cotree(self) -> Cotree:
        """The normal form, or `NotACographError`. With weights there is none either."""
        if self.weighted:
            raise CographError("A graph with weights has no cotree.")
        settled = self if self.p4 else self.settled()
        if settled.forest is None:
            raise NotACographError(settled.p4)
        return settled.forest.normal

    def settled(self) -> Snapshot:
        """The snapshot after recognition: a cograph is replaced by its cotree, and any other graph gets a
        `p4`.
        """
        if isinstance(self.content, Forest) or self.weighted:
            return replace(self, p4=()) if self.p4 else self
        from cograph_gui.engine.graphs.recognition import recognize

        try:
            tree = recognize(self.content)
        except NotACographError as error:
            return replace(self, p4=error.p4)
        return replace(self, content=tree, p4=())

    def warmed(self) -> Snapshot:
        """The `settled` snapshot, with the tables that drawing needs already built.

        Call it off the GUI thread.
        """
        result = self.settled()
        if result.forest is not None:
            _ = result.forest.descent, result.forest.ids, result.forest.normal.descent
        return result
