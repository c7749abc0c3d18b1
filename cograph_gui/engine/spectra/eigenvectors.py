"""A basis of eigenvectors for one eigenvalue, of any matrix of any graph.

Swapping two twins changes no matrix, so the vector with +1 on one, −1 on the other and 0 elsewhere
is an eigenvector. For the adjacency matrix its eigenvalue is 0 if the twins are duplicates, and −1 if
they are coduplicates. A class of t twins gives t − 1 such vectors: the terms of the paper's formulas.

The other eigenvectors are constant on each class of twins, so they are those of a *quotient* matrix
with one row for each class. They are exact for a rational eigenvalue, and floats otherwise.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import cast

import numpy as np
from flint import fmpz_mat

from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.engine.graph_matrix.of_edges import SparseMatrix
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.graph import Graph, graph_of
from cograph_gui.engine.lazy import lazy
from cograph_gui.engine.limits import MAX_EIGENVECTOR_ORDER
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.spectrum import Eigenvalue, Spectrum
from cograph_gui.engine.surds import Real, square_root


class Origin(Enum):
    """Where an eigenvector comes from, such as a pair of twins or an isolated vertex."""

    ISOLATED = auto()
    DUPLICATES = auto()
    CODUPLICATES = auto()
    SOLVED = auto()
    """It solves the equations exactly."""
    APPROXIMATE = auto()


@dataclass(frozen=True, eq=False)
class Eigenvector:
    """Its entries by vertex, without the exact zeros. An approximate one has floats, and length 1."""

    origin: Origin
    entries: Mapping[str, Real | float]


@dataclass(frozen=True, eq=False)
class Eigenspace:
    """As many independent vectors as the eigenvalue's multiplicity, with those of twins first."""

    value: Eigenvalue
    names: Sequence[str]
    vectors: tuple[Eigenvector, ...]


class Eigenspaces:
    """The eigenvectors of one matrix of one graph. Raises `LimitError` at once if it is too large."""

    def __init__(self, subject: Cotree | Graph, kind: Matrix) -> None:
        if subject.order > MAX_EIGENVECTOR_ORDER:
            raise LimitError(
                f"Eigenvectors are shown for up to {MAX_EIGENVECTOR_ORDER:,} vertices, "
                f"and this graph has {subject.order:,}."
            )
        graph = graph_of(subject)
        matrix, adjacency = cast(SparseMatrix, matrix_of(graph, kind)), graph.adjacency()
        self._names, self._entries = graph.names, matrix.dense
        isolated = np.count_nonzero(adjacency, axis=1) + np.count_nonzero(matrix.dense, axis=1) == 0
        self._classes = _twin_classes(adjacency, np.flatnonzero(~isolated))
        if graph.weighted:
            self._classes = [part for members in self._classes for part in _alike(matrix.dense, members)]
        self._local = list(_local_vectors(matrix.dense, matrix.masses, adjacency, isolated, self._classes))
        self._masses = matrix.masses[[members[0] for members in self._classes]]
        self._sizes = np.array(list(map(len, self._classes)))

    @lazy
    def _quotient(self) -> np.ndarray:
        firsts = [members[0] for members in self._classes]
        return np.column_stack([self._entries[np.ix_(firsts, each)].sum(axis=1) for each in self._classes])

    @lazy
    def _floats(self) -> np.ndarray:
        """The eigenvectors of the quotient, made symmetric, by LAPACK."""
        # Long integers would overflow floats.
        unit = 1 << max(int(np.abs(self._quotient).max()), int(self._masses.max())).bit_length()
        quotient, masses = (np.asarray(each / unit, float) for each in (self._quotient, self._masses))
        sizes = self._sizes
        return np.linalg.eigh(quotient * np.outer(np.sqrt(sizes / masses), 1 / np.sqrt(sizes * masses)))[1]

    def of(self, spectrum: Spectrum, row: int) -> Eigenspace:
        """The eigenvectors for a row of the matrix's spectrum, which must not be a survey. O(n³)."""
        names, value = self._names, spectrum.rows[row]
        vectors, rank = [], sum(other.multiplicity for other in spectrum.rows[:row])
        for own, origin, vertices in self._local:
            if own == value.low == value.high or value.low < own < value.high:
                signs = zip(vertices, (1, -1), strict=False)
                vectors.append(Eigenvector(origin, {names[v]: Rational(sign) for v, sign in signs}))
            else:
                rank -= own <= value.low
        if missing := value.multiplicity - len(vectors):
            report("Finding eigenvectors", 0)
            exact = value.low == value.high
            columns = (
                _solved(self._quotient, self._masses.tolist(), value.low)
                if exact
                else _approximate(self._floats[:, rank : rank + missing].copy(), self._sizes)
            )
            for column in columns:
                spread = {
                    names[v]: x for each, x in zip(self._classes, column, strict=True) if x for v in each
                }
                vectors.append(Eigenvector(Origin.SOLVED if exact else Origin.APPROXIMATE, spread))
        return Eigenspace(value, names, tuple(vectors))


def eigenspace(subject: Cotree | Graph, spectrum: Spectrum, row: int) -> Eigenspace:
    """The eigenvectors for one row of the graph's spectrum."""
    return Eigenspaces(subject, spectrum.matrix).of(spectrum, row)


def _twin_classes(adjacency: np.ndarray, vertices: np.ndarray) -> list[list[int]]:
    """The vertices in classes of twins, by their first members. None has both kinds of twin."""
    closed = adjacency + np.eye(len(adjacency), dtype=adjacency.dtype)
    classes: list[list[int]] = []
    by_open: dict[bytes, list[int]] = {}
    by_closed: dict[bytes, list[int]] = {}
    for vertex in vertices.tolist():
        others, with_itself = adjacency[vertex].tobytes(), closed[vertex].tobytes()
        if (members := by_open.get(others) or by_closed.get(with_itself)) is None:
            classes.append(members := [])
            by_open[others] = by_closed[with_itself] = members
        members.append(vertex)
    return classes


def _alike(entries: np.ndarray, members: list[int]) -> list[list[int]]:
    """Twins of the graph, in classes within which a swap also keeps every weight and loop."""
    classes: list[list[int]] = []
    for vertex in members:
        for others in classes:
            swapped = entries[vertex].copy()
            swapped[[vertex, others[0]]] = swapped[[others[0], vertex]]
            if np.array_equal(swapped, entries[others[0]]):
                others.append(vertex)
                break
        else:
            classes.append([vertex])
    return classes


def _local_vectors(
    entries: np.ndarray,
    masses: np.ndarray,
    adjacency: np.ndarray,
    isolated: np.ndarray,
    classes: list[list[int]],
) -> Iterator[tuple[Rational, Origin, tuple[int, ...]]]:
    """The eigenvectors that isolated vertices and pairs of twins give, without solving equations.

    Each comes as its eigenvalue, its `Origin` and its vertices.
    """
    for vertex in np.flatnonzero(isolated).tolist():
        yield Rational(0), Origin.ISOLATED, (vertex,)
    for first, *others in classes:
        for other in others:
            own = Rational(int(entries[first, first] - entries[first, other]), int(masses[first]))
            yield own, Origin.CODUPLICATES if adjacency[first, other] else Origin.DUPLICATES, (first, other)


def _solved(quotient: np.ndarray, masses: list[int], value: Rational) -> Iterator[list[Real]]:
    """A basis of the solutions of (quotient − value · masses) y = 0, each in the smallest integers.

    The symmetric matrix has the eigenvector y · √masses, so unequal masses bring square roots.
    """
    system = fmpz_mat(quotient.tolist()) * value.q
    for index, mass in enumerate(masses):
        system[index, index] -= value.p * mass
    basis, nullity = system.nullspace()
    for column in range(nullity):
        y = [int(basis[index, column]) for index in range(len(masses))]
        divisor = math.gcd(*y) * (1 if next(filter(None, y)) > 0 else -1)
        common = math.gcd(*(mass for entry, mass in zip(y, masses, strict=True) if entry))
        yield [
            square_root(Rational(mass, common)) * Rational(entry, divisor) if entry else Rational(0)
            for entry, mass in zip(y, masses, strict=True)
        ]


def _approximate(basis: np.ndarray, sizes: np.ndarray) -> list[list[float]]:
    """LAPACK may return any rotation of a basis. This gives an echelon form of it, which has more zeros."""
    for column in range(basis.shape[1]):
        weights = np.linalg.norm(basis[:, column:], axis=1)
        pivot = int(np.argmax(weights > 0.3 * weights.max()))
        largest = column + int(np.abs(basis[pivot, column:]).argmax())
        basis[:, [column, largest]] = basis[:, [largest, column]]
        chosen = basis[:, column] / basis[pivot, column]
        basis -= np.outer(chosen, basis[pivot])
        basis[:, column] = chosen
    return (basis / np.linalg.norm(basis, axis=0) / np.sqrt(sizes)[:, None]).T.tolist()
