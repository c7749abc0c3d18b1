"""The steps of a diagonalization, kept as columns so that any moment can be rebuilt without a copy of it."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence

from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.diagonalize.rules import Case, GraphCase, Step
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graph_matrix import GraphMatrix
from cograph_gui.engine.graphs.tree_passes import zeros
from cograph_gui.engine.limits import MAX_KEPT_BITS
from cograph_gui.engine.numbers import Rational, short, sign
from cograph_gui.engine.progress import report

Pair = tuple[int, int]


class Record:
    """A sequence of steps that takes M + xI to a diagonal, whichever algorithm chose them.

    Steps are *numbered* from 1, and *position* p is the moment after p steps. `diagonal` holds each
    vertex's final value, and `left_at` the number of the step that made it final. `chosen` are the
    pairs that the user picked for the first steps.
    """

    def __init__(self, matrix: GraphMatrix, x: Rational, chosen: Sequence[Pair] = ()) -> None:
        self.matrix, self.names, self.x, self.chosen = matrix, matrix.names, x, tuple(chosen)
        self.start = matrix.start(x)
        self.diagonal = self.start[:]
        self.left_at = zeros(matrix.order)
        self._cases: list[Case | GraphCase] = []
        self._pairs = array("i")  # k and l of each step
        self._values: list[Rational] = []  # alpha, beta, d_k, d_l and w of each step
        self._tallies = array("i", [0, 0, 0])  # positive, zero and negative at each position
        self._bits = 0

    def _append(self, step: Step) -> None:
        self._cases.append(step.case)
        self._pairs.extend((step.k, step.l))
        self._values.extend(step[3:])
        self._tallies.extend(self._tallies[-3:])
        self._make_final(step.k, step.d_k)
        if step.case.removes_both:
            self._make_final(step.l, step.d_l)
        self._bits += max(step.d_l.height_bits() - 64, 0)
        if self._bits > MAX_KEPT_BITS:
            raise LimitError(
                "The exact values at this x grow too long to keep. The counts are still exact; "
                "`cograph steps` writes the values out one by one."
            )
        if len(self._cases) % 256 == 0 or self._bits > MAX_KEPT_BITS >> 6:
            report("Diagonalizing", len(self._cases) / len(self.names))

    def _make_final(self, vertex: int, value: Rational) -> None:
        """Count a value in the tally of the latest position."""
        self.left_at[vertex] = len(self._cases)
        self._tallies[len(self._tallies) - 2 - sign(value)] += 1

    def __len__(self) -> int:
        return len(self._cases)

    def __getitem__(self, index: int) -> Step:
        index = range(len(self))[index]
        k, l = self._pairs[2 * index : 2 * index + 2]
        return Step(self._cases[index], k, l, *self._values[5 * index : 5 * index + 5])

    def __iter__(self) -> Iterator[Step]:
        return (self[index] for index in range(len(self)))

    def tally(self, position: int) -> Inertia:
        """The signs of the values that are final at a position."""
        return Inertia(*self._tallies[3 * position : 3 * position + 3])

    def values_at(self, position: int) -> list[Rational]:
        """Each vertex's value at a position, final or not."""
        values = self.start[:]
        for index in range(position):
            step = self[index]
            values[step.k], values[step.l] = step.d_k, step.d_l
        return values

    def finals(self, position: int) -> list[int]:
        """The vertices whose values are final at a position, in the order they left."""
        gone = [v for v, left in enumerate(self.left_at) if left <= position]
        return sorted(gone, key=self.left_at.__getitem__)

    def check_twins(self, position: int, k: int, l: int) -> None:
        """Raise a `CographError` unless the two rows agree at every other vertex that is left."""
        names, entry = self.names, self.matrix.entry
        for other, left in enumerate(self.left_at):
            if left > position and other not in (k, l) and (first := entry(k, other)) != entry(l, other):
                raise CographError(
                    f"{names[k]} and {names[l]} are not twins in this matrix: their entries with "
                    f"{names[other]} are {short(first)} and {short(entry(l, other))}, so their rows would "
                    "not cancel."
                )
