"""A small symmetric matrix that is worked on by row operations, and keeps every stage of that work."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from cograph_gui.drawing.typeset.formula import Formula, plain
from cograph_gui.drawing.typeset.notation import Value, equals, prose, tex
from cograph_gui.teaching.why.quotients import Quotient

Cell = tuple[int, int]
Entries = tuple[tuple[Quotient, ...], ...]
OTHERS = Quotient.of("B")
"""The block of all the other vertices."""


def is_equal_to(entry: Quotient) -> Formula:
    """= and the entry, or ≈ if it is a number that has to be rounded."""
    return tex("{} = #entry", entry=entry.formula) if entry.value is None else equals(entry.value, 9)


class Stage(NamedTuple):
    """The matrix after one press, and what is said about it."""

    entries: Entries
    sentence: str
    marked: frozenset[Cell] = frozenset()
    """The entries that have just changed, or that the sentence is about."""
    arrow: tuple[str, ...] = ()
    """What led here from the stage before, with a remark to go under it. Empty if nothing changed."""
    used: frozenset[Cell] = frozenset()
    """The entries of the previous stage that the operation used."""
    sums: tuple[str, ...] = ()
    """How the new value on the diagonal comes about; in the last stage, the results."""
    move: tuple[int, int, Quotient] | None = None
    """The target, source and factor of the row operation."""


class Working:
    """Each method does something to the matrix, and adds a `Stage`.

    `labels` name the rows, with None for the one that stands for all other vertices. In a sentence,
    #k, #l and so on are the rows by their `letters`.
    """

    def __init__(
        self, rows: Sequence[Sequence[Quotient]], letters: str, labels: Sequence[Formula | None]
    ) -> None:
        self.rows, self.labels = [list(row) for row in rows], tuple(labels)
        self.stages: list[Stage] = []
        self._names = [tex("i") if label is None else label for label in labels]
        self._blanks: dict[str, Value] = dict(zip(letters, self._names, strict=False))

    def say(self, source: str, **values: Quotient) -> str:
        """A sentence with its blanks filled."""
        return prose(source, **self._blanks, **{key: value.formula for key, value in values.items()})

    def _entries(self) -> Entries:
        return tuple(map(tuple, self.rows))

    def _changed(self) -> frozenset[Cell]:
        before, places = self.stages[-1].entries, range(len(self.rows))
        return frozenset((i, j) for i in places for j in places if self.rows[i][j] != before[i][j])

    def look(self, sentence: str, marked: Iterable[Cell], sums: Iterable[str] = ()) -> None:
        """Point at some entries, and change nothing."""
        self.stages.append(Stage(self._entries(), sentence, frozenset(marked), sums=tuple(sums)))

    def assume(self, condition: str, sentence: str, marked: Iterable[Cell], **values: Quotient) -> None:
        """Put in what a case says about the letters, one after another."""
        for letter, value in values.items():
            self.rows = [[entry.where(letter, value) for entry in row] for row in self.rows]
        changed = self._changed()
        self.stages.append(
            Stage(self._entries(), sentence, changed.union(marked), (condition,) if changed else ())
        )

    def _on_row(self, target: int, source: int, factor: Quotient) -> None:
        self.rows[target] = [
            a + factor * b for a, b in zip(self.rows[target], self.rows[source], strict=True)
        ]

    def _on_column(self, target: int, source: int, factor: Quotient) -> None:
        for row in self.rows:
            row[target] += factor * row[source]

    def _operation(self, line: str, target: int, source: int, factor: Quotient) -> str:
        to, of = (tex(f"{line}(#v)", v=self._names[each]) for each in (target, source))
        return prose("$#to ← #to #term$", to=to, term=factor.as_term(of))

    def _sum(self, target: int, *sides: Formula) -> tuple[str, ...]:
        """The sides of an equation that ends in the target's new value."""
        new = self.rows[target][target]
        chain, *rest = sides
        for side in rest:
            chain = tex("#chain = #side", chain=chain, side=side)
        if plain(chain) != plain(new.formula):
            chain = tex("#chain #new", chain=chain, new=is_equal_to(new))
        return (prose("The new value of #v is $#chain$", v=self._names[target], chain=chain),)

    def subtract(self, target: int, source: int, on_row: str, on_column: str) -> None:
        """One row from another, and then in a stage of its own, the column."""
        factor, places = Quotient.of(-1), range(len(self.rows))
        self._on_row(target, source, factor)
        arrow, used = (self._operation("R", target, source, factor),), frozenset((source, j) for j in places)
        self.stages.append(
            Stage(self._entries(), on_row, self._changed(), arrow, used, (), (target, source, factor))
        )
        own, beside = self.rows[target][target], self.rows[target][source]
        self._on_column(target, source, factor)
        arrow, used = (self._operation("C", target, source, factor),), frozenset((i, source) for i in places)
        sums = self._sum(
            target,
            tex("#own - #beside", own=own.operand if own.is_sum else own.formula, beside=beside.operand),
        )
        self.stages.append(Stage(self._entries(), on_column, self._changed(), arrow, used, sums))

    def _add(
        self, target: int, source: int, column: int, factor: Quotient, sentence: str, *sides: Formula
    ) -> None:
        """Do R(target) += factor · R(source), and the same on columns.

        The source's entry in `column` is marked as the one that was used.
        """
        if not factor:
            sentence = prose("#why With these numbers there is nothing to do.", why=sentence)
            self.look(sentence, [(target, column)])
            return
        self._on_row(target, source, factor)
        self._on_column(target, source, factor)
        remark = (
            prose("for each other $i$, and on columns") if self.labels[target] is None else "and on columns"
        )
        arrow = self._operation("R", target, source, factor), remark
        sums = self._sum(target, *sides) if sides else ()
        used, move = frozenset([(source, column)]), (target, source, factor)
        self.stages.append(Stage(self._entries(), sentence, self._changed(), arrow, used, sums, move))

    def clear(self, target: int, column: int, source: int, sentence: str) -> None:
        """Make the target's entry in a column 0, with the source's entry there."""
        own, entry, pivot = self.rows[target][target], self.rows[target][column], self.rows[source][column]
        parts = {"own": own.formula, "entry": entry.base, "pivot": pivot.formula}
        sides = [tex(r"#own - \frac{#entry^2}{#pivot}", **parts)] if column == source else []
        if pivot.is_sum and sides:
            sides.append(tex(r"\frac{#own(#pivot) - #entry^2}{#pivot}", **parts))
        self._add(target, source, column, -entry / pivot, sentence, *sides)

    def make(self, target: int, value: Quotient, source: int, sentence: str) -> None:
        """Set the target's diagonal value by adding a multiple of a source row whose own value is 0.

        The row operation and the column operation each make half of the change.
        """
        own = self.rows[target][target]
        half = (value - own) / Quotient.of(2)
        side = tex("#own #half #half", own=own.formula, half=half.as_term())
        self._add(target, source, target, half / self.rows[source][target], sentence, side)
