"""What playback, the matrix view and the step exports know of an algorithm."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import replace

from cograph_gui.drawing.figure import Point
from cograph_gui.drawing.frames import Change, Frame
from cograph_gui.drawing.layouts.graph_layout import Drawing
from cograph_gui.drawing.typeset import notation
from cograph_gui.drawing.typeset.notation import equals, prose
from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.diagonalize.congruence import Congruence
from cograph_gui.engine.diagonalize.record import Record
from cograph_gui.engine.diagonalize.rules import Step
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational, counted
from cograph_gui.teaching.sentences import Explanation, Rules, meaning, shifted, worked_on
from cograph_gui.teaching.traces.rule_book import Rule, row_of, rules_of, rules_table
from cograph_gui.teaching.traces.step_sentences import arithmetic, short_name


class Trace(ABC):
    """A diagonalization of M + xI that has a length, and gives each step's picture, words and row operations.

    Steps are *numbered* from 1, and *position* p is the moment after p steps.
    """

    usual_order = "the paper's"
    """The name of the default order of pairs, for use in a sentence."""
    scene = "tree"
    """Which picture the steps are drawn on: the cotree or the graph."""

    def __init__(self, record: Record) -> None:
        self._record = record
        self.names, self.x = record.names, record.x
        self.diagonal, self.left_at = record.diagonal, record.left_at
        self.kind = record.matrix.kind
        """Which matrix M is."""
        self.as_in_paper = self.kind == Matrix.ADJACENCY and not record.matrix.weighted
        """Whether every entry is 1 or 0, so that the rules are written without a w."""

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

    @property
    def book(self) -> tuple[Rule, ...]:
        """The rules that it can take, in the order of the rows of `rules`."""
        return rules_of(self.as_in_paper, self.scene == "tree")

    @property
    def rules(self) -> Rules:
        """The algorithm as a table, to show beside its steps."""
        return rules_table(self.as_in_paper, self.scene == "tree")

    @property
    def worked_on(self) -> str:
        """The matrix that the row operations start from, such as L + xI."""
        return worked_on(self._record.matrix)

    def step(self, number: int) -> Step:
        """A step's pair and its numbers."""
        return self._record[number - 1]

    def reached(self, number: int) -> Sequence[int]:
        """The vertices whose rows a pivot clears. Other steps have none."""
        return ()

    def entries(self, number: int, vertices: Sequence[int]) -> list[list[Rational]]:
        """The submatrix on some remaining vertices, just before a step."""
        values, entry = self._record.values_at(number - 1), self._record.matrix.entry
        return [[values[i] if i == j else entry(i, j) for j in vertices] for i in vertices]

    def cost(self, number: int) -> int:
        """How many additions, subtractions, multiplications and divisions a step takes."""
        return self.book[row_of(self.step(number), self.book)].cost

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
        """The picture just before a step, with its pair and their old values marked, but no new values."""
        step, (k, l) = self._record[number - 1], self.pair(number)
        changes = {k: Change("α", step.alpha), l: Change("β", step.beta)}
        return replace(self.picture_after(number - 1), pair=(k, l), changes=changes)

    def picture(self, position: int) -> Frame:
        """The picture that goes with `explanation`: the tree just before the step, with the new values
        added.
        """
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
        """The prompt after the user has picked one vertex of a pair."""
        return notation.prose("$k$ is $#k$, and $l$ is still to come.", k=notation.name(picked))

    def rules_at_hand(self, number: int) -> Sequence[int]:
        """The rows of the `rules` to show beside a step, where there is room for only six."""
        return range(len(self.rules.rows))

    def graph_drawing(self, positions: Mapping[str, Point]) -> Drawing | None:
        """The graph, if an export should show the steps on that and not on the tree."""
        return None

    def comparison(self, usual: Trace) -> str:
        """The sentence shown after a run in which the user chose the pairs."""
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

    def title(self) -> str:
        """The algorithm and its x, as the title of a handout."""
        which = "" if self.kind == Matrix.ADJACENCY else f" ({self.kind.label} matrix)"
        return prose("Diagonalizing #m for $x #x$#which", m=shifted(self.kind), x=equals(self.x), which=which)

    def rules_in_use(self, position: int) -> set[int]:
        """The rows of the `rules` that led to a position."""
        return {row_of(self.step(position), self.book)} if position else set()

    def heading(self, number: int) -> str:
        """A step's case and its condition."""
        step = self.step(number)
        condition = self.book[row_of(step, self.book)].in_words
        return prose(f"Case {step.case}: {self._relation(step)}, #condition", condition=condition)

    def question(self, number: int) -> Explanation:
        """A step before its case and result are known."""
        step = self.step(number)
        values = "$α #alpha$ and $β #beta$" if self.as_in_paper else "$α #alpha$, $β #beta$ and $w #w$"
        situation = self._about(
            step, f"{self._situation(step)} {values}.",
            alpha=equals(step.alpha), beta=equals(step.beta), w=equals(step.w),
        )  # fmt: skip
        return Explanation("Which case is it, and what are the new values?", situation)

    def explanation(self, position: int) -> Explanation:
        """The step that led to a position, with its numbers filled in."""
        if position == 0:
            return self._start()
        situation, outcome = self.question(position).situation, self._outcome(position)
        return Explanation(self.heading(position), situation, self._arithmetic(position), outcome)

    def _about(self, step: Step, source: str, **values: notation.Value) -> str:
        """A sentence in which #k and #l are the step's pair."""
        return prose(source, k=short_name(self.names[step.k]), l=short_name(self.names[step.l]), **values)

    def _start(self) -> Explanation:
        every = "every leaf gets" if self.scene == "tree" else "every vertex has"
        if self.as_in_paper:
            return Explanation(prose(f"Start: {every} the value $x #x$", x=equals(self.x)), self._plan())
        title = prose("Start with the diagonal of #m", m=self.worked_on)
        if not self._record.matrix.rescaled:
            return Explanation(title, self._plan())
        why = "Scaling by the degrees $D$ gets rid of the square roots, and keeps the signs."
        return Explanation(title, prose(why), outcome=self._plan())

    def _arithmetic(self, number: int) -> tuple[str, ...]:
        step = self.step(number)
        return arithmetic(self.book[row_of(step, self.book)], step, self.names)

    def _outcome(self, number: int) -> str:
        if number == len(self):
            return prose("Done: #signs.", signs=meaning(self.tally(number), self.x))
        step = self.step(number)
        leavers = "#k and #l both leave" if step.case.removes_both else "#k leaves"
        return self._about(step, f"{leavers} the {self.scene}.")

    @abstractmethod
    def _plan(self) -> str:
        """What each step will do."""

    @abstractmethod
    def _relation(self, step: Step) -> str:
        """How the pair are related, in a word or two."""

    @abstractmethod
    def _situation(self, step: Step) -> str:
        """The start of a sentence that says how #k and #l are related. Their values follow it."""

    @abstractmethod
    def subject(self) -> str:
        """What is diagonalized, as the subtitle of a handout."""

    @abstractmethod
    def picture_after(self, position: int) -> Frame:
        """The moment between two steps, when the tree has closed up. At the end it is the result."""

    @abstractmethod
    def congruence(self) -> Congruence:
        """The row operations of every step. Raises `LimitError` for a matrix too large to show."""

    @abstractmethod
    def branch(self, position: int, k: str, l: str) -> Trace:
        """The trace that follows this one to a position, then takes this pair; or a `CographError`."""
