"""What the canvases show at one moment, before it has any coordinates."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.engine.graphs.cotree import Forest, Key
from cograph_gui.engine.numbers import Rational

MAX_FOLLOWED = 5000
"""Vertices up to which the cotree on screen follows the playback."""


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


def pair_of(run: Run, number: int) -> tuple[str, ...]:
    """The names of k and l in step `number`, counted from 1."""
    step = run[number - 1]
    return run.tree.names[step.k], run.tree.names[step.l]


def frame_after(run: Run, position: int) -> Frame:
    """The moment after some steps, with the last pair marked.

    At the end the whole tree returns, bearing the diagonal.
    """
    names, finished = run.tree.names, position == len(run)
    return Frame(
        run.tree if finished else run.tree_at(position),
        values=dict(zip(names, run.values_at(position), strict=True)),
        finals=[names[vertex] for vertex in run.finals(position)],
        tally=run.tally(position),
        pair=pair_of(run, position) if position else (),
        finished=finished,
    )


def frame_before(run: Run, number: int) -> Frame:
    """The moment when step `number` has picked its pair and done nothing else."""
    return replace(frame_after(run, number - 1), pair=pair_of(run, number))
