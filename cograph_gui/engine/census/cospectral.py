"""Sorting graphs into classes by their characteristic polynomials."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from cograph_gui.engine.graphs.graph import Graph, to_networkx
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.solver import Solver

Polynomial = tuple[int, ...]


def polynomial_of(solver: Solver) -> Polynomial:
    """The coefficients of the characteristic polynomial, by which cospectral graphs are recognised."""
    return tuple(map(int, solver.polynomial().coeffs()))


def split(ranks: Iterable[int], polynomial: Callable[[int], Polynomial]) -> list[list[int]]:
    """Split these graphs into cospectral classes. Each class keeps the order in which they were given."""
    classes = defaultdict(list)
    for rank in ranks:
        classes[polynomial(rank)].append(rank)
    return list(classes.values())


def unlike(graphs: Iterable[Graph]) -> bool:
    """Whether some two of these graphs are not isomorphic."""

    def colours(graph: Graph) -> list[int]:
        own = graph.degrees
        for _ in range(4):
            own = 31 * own + graph.neighbour_sums((own * 0x2545F4914F6CDD1D) ^ (own * own >> 3))
        return sorted(own.tolist())

    first, *others = graphs
    if any(colours(other) != colours(first) for other in others):
        return True
    import networkx as nx

    others = [other for other in others if not other.same_as(first)]
    return not all(nx.vf2pp_is_isomorphic(to_networkx(first), to_networkx(other)) for other in others)


class Fingerprints:
    """Finds the graphs that have equal fingerprints.

    A fingerprint is a hash of the spectrum: cospectral graphs always share it, and others seldom do. Graphs
    are identified by their position in `prints`.
    """

    def __init__(self, prints: np.ndarray) -> None:
        self._prints, self._by_print = prints, np.argsort(prints, kind="stable")
        self._ascending = prints[self._by_print]
        repeats = np.flatnonzero(self._ascending[1:] == self._ascending[:-1])
        self.shared = np.zeros(len(prints), bool)
        self.shared[self._by_print[repeats]] = self.shared[self._by_print[repeats + 1]] = True

    def alike(self, position: int) -> np.ndarray:
        """The positions, ascending, of all graphs with the same fingerprint as this one."""
        own = self._prints[position]
        return self._by_print[self._ascending.searchsorted(own) : self._ascending.searchsorted(own, "right")]

    def groups(self) -> Iterator[np.ndarray]:
        """The positions of each group of two or more graphs with one fingerprint, ordered by first member."""
        positions = np.flatnonzero(self.shared)
        for done, position in enumerate(positions):
            if (group := self.alike(int(position)))[0] == position:
                report("Comparing spectra", done / len(positions))
                yield group
