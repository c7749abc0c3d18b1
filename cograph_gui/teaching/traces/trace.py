"""What playback, the matrix view and the step exports know of an algorithm."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import replace

from cograph_gui.drawing.figure import Point
from cograph_gui.drawing.frames import Change, Frame
from cograph_gui.drawing.layouts.graph_layout import Drawing
from cograph_gui.drawing.typeset import notation
from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.diagonalize.congruence import Congruence
from cograph_gui.engine.diagonalize.record import Record
from cograph_gui.engine.numbers import counted
from cograph_gui.teaching.sentences import Explanation, Rules


class Trace(ABC):
    """A diagonalization of A + xI that has a length, and gives each step's picture, words and row operations.

    Steps are *numbered* from 1, and *position* p is the moment after p steps.
    """

    rules: Rules
    """The algorithm as a table, to show beside its steps."""
    usual_order = "the paper's"
    """Whose order the steps follow where the user has not chosen."""
    scene = "tree"
    """What its vertices leave."""

    def __init__(self, record: Record) -> None:
        self._record = record
        self.names, self.x = record.names, record.x
        self.diagonal, self.left_at = record.diagonal, record.left_at

    def __len__(self) -> int:
        return len(self._record)

    @property
    def order(self) -> int:
        """The number of vertices."""
        return len(self.names)

    @property
    def chosen(self) -> bool:
        """Whether the user picked any of its pairs."""
        return bool(self._record.chosen)

    def case(self, number: int) -> str:
        """The name of a step's rule, such as 1a."""
        return self._record[number - 1].case.value

    def pair(self, number: int) -> tuple[str, ...]:
        """The names of a step's k and l."""
        step = self._record[number - 1]
        return self.names[step.k], self.names[step.l]

    def tally(self, position: int) -> Inertia:
        """The signs of the values that are final at a position."""
        return self._record.tally(position)

    def is_final(self, name: str, position: int) -> bool:
        """Whether a vertex has left by a position."""
        return self.left_at[self.names.index(name)] <= position

    def picture_before(self, number: int) -> Frame:
        """A step as it finds the tree, with its pair and their values marked, and nothing revealed."""
        step, (k, l) = self._record[number - 1], self.pair(number)
        changes = {k: Change("α", step.alpha), l: Change("β", step.beta)}
        return replace(self.picture_after(number - 1), pair=(k, l), changes=changes)

    def picture(self, position: int) -> Frame:
        """What goes with `explanation`: the step as it finds the tree, with its new values."""
        if position == 0:
            return self.picture_after(0)
        before, record = self.picture_before(position), self._record
        step, values = record[position - 1], dict(before.values)
        changes = {}
        for vertex, new in ((step.k, step.d_k), (step.l, step.d_l)):
            name = self.names[vertex]
            values[name] = new
            changes[name] = before.changes[name]._replace(new=new, final=self.left_at[vertex] == position)
        return replace(
            before,
            values=values,
            finals=[self.names[vertex] for vertex in record.finals(position)],
            tally=self.tally(position),
            changes=changes,
            finished=position == len(self),
        )

    def prompt(self, position: int, picked: str) -> str:
        """What to click for the next pair, of which k may be `picked` already."""
        return f"Now click a sibling of {picked}." if picked else "Click two sibling leaves."

    def half_chosen(self, picked: str) -> str:
        """What there is to say when one vertex of a pair has been picked."""
        return notation.prose("$k$ is $#k$, and $l$ is still to come.", k=notation.name(picked))

    def rules_at_hand(self, number: int) -> Sequence[int]:
        """The rows of the `rules` to show beside a step, where there is room for only six."""
        return range(len(self.rules.rows))

    def graph_drawing(self, positions: Mapping[str, Point]) -> Drawing | None:
        """The graph, if an export should show the steps on that and not on the tree."""
        return None

    def comparison(self, usual: Trace) -> str:
        """The moral of choosing one's own pairs."""
        changed = sum(a != b for a, b in zip(self.diagonal, usual.diagonal, strict=True))
        signs = "({}, {}, {})".format(*self.tally(len(self)))
        if not changed:
            return (
                f"Your pairs gave the same diagonal as {self.usual_order} order, "
                f"and so the same inertia {signs}."
            )
        return (
            f"Your diagonal differs from {self.usual_order} in {counted(changed, 'place')}, "
            f"but the inertia {signs} is the same."
        )

    @abstractmethod
    def title(self) -> str:
        """The algorithm and its x, as the title of a handout."""

    @abstractmethod
    def subject(self) -> str:
        """What is diagonalized, as the subtitle of a handout."""

    @abstractmethod
    def picture_after(self, position: int) -> Frame:
        """The moment between two steps, when the tree has closed up. At the end it is the result."""

    @abstractmethod
    def question(self, number: int) -> Explanation:
        """A step before its case and result are known."""

    @abstractmethod
    def explanation(self, position: int) -> Explanation:
        """The step that led to a position, with its numbers filled in."""

    @abstractmethod
    def rules_in_use(self, position: int) -> set[int]:
        """The rows of the `rules` that led to a position."""

    @abstractmethod
    def congruence(self) -> Congruence:
        """The row operations of every step. Raises `LimitError` for a matrix too large to show."""

    @abstractmethod
    def branch(self, position: int, k: str, l: str) -> Trace:
        """The trace that follows this one to a position, then takes this pair; or a `CographError`."""
