"""The interface of a graph's matrix, whether the graph is held as a cotree or as a list of edges."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph


@dataclass(frozen=True, eq=False)
class GraphMatrix(ABC):
    """A symmetric matrix M, held as the integer matrix N and the masses that `engine/matrices.py` describes.

    Steps run on (N + x · masses) / `unit`. That is M + xI itself, unless the matrix is `rescaled`.
    """

    subject: Cotree | Graph
    kind: Matrix

    @property
    def names(self) -> Sequence[str]:
        """The vertices, in the order of the rows."""
        return self.subject.names

    @property
    def order(self) -> int:
        """The number of rows."""
        return self.subject.order

    @property
    def weighted(self) -> bool:
        """Whether the graph has weights of its own."""
        return self.subject.weighted

    @property
    def rescaled(self) -> bool:
        """Whether steps run on D^(1/2)(M + xI)D^(1/2), which is rational and congruent to M + xI."""
        return self.kind.scale is None

    @property
    def unit(self) -> int:
        """The common denominator of the entries that steps run on."""
        return self.kind.scale or 1

    @property
    def scale(self) -> int | None:
        """The mass of every vertex, if they are equal. A rational eigenvalue is a multiple of 1/scale."""
        return None if self.rescaled else self.unit

    @property
    def bound(self) -> int:
        """An integer strictly above the absolute value of every eigenvalue."""
        return self.kind.bound(self.order)

    def start(self, x: Rational) -> list[Rational]:
        """Each vertex's diagonal value before the first step.

        Equal values share one object, to save memory.
        """
        value = cache(lambda entry, mass: (entry + x * mass) / self.unit)
        return [value(entry, mass) for entry, mass in self.on_diagonal()]

    def rows(self, x: Rational | None = None) -> list[list[Rational]]:
        """The whole n × n matrix on which the steps run, shifted by x if that is given."""
        start, vertices = self.start(x or Rational(0)), range(self.order)
        return [[start[u] if u == v else self.entry(u, v) for v in vertices] for u in vertices]

    @abstractmethod
    def on_diagonal(self) -> Iterable[tuple[int, int]]:
        """Each vertex's diagonal entry in N, and its mass."""

    @abstractmethod
    def entry(self, u: int, v: int) -> Rational:
        """The entry between two different vertices, in the matrix on which the steps run."""

    @abstractmethod
    def mean(self) -> Rational:
        """The mean eigenvalue: the trace divided by the order, which must not be 0."""
