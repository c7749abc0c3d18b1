"""Choosing a reading: by trying the readers, each of which must account for the whole text.

A text that announces its format is read as that, or refused. Otherwise the formats of its extension are
tried, and then the others. The best fit is taken, equal fits that differ are offered, and with none the
refusal names the format that came nearest.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.formats.catalogue import CATALOGUE, GUESSED, Attempt, Format
from cograph_gui.formats.notations.expression import ExpressionError
from cograph_gui.formats.tables.rows import Table
from cograph_gui.formats.text.decoding import Misfit
from cograph_gui.formats.text.guess import Guess
from cograph_gui.formats.text.source import Source
from cograph_gui.formats.text.verdict import Fit, Foreign, Verdict

_UNMARKED = (".tgf", ".adjlist")
"""Extensions that are trusted, since nothing in a valid file of these formats need identify it."""


class AmbiguousFormat(CographError):
    """The text reads equally well as different graphs.

    For each reading, `choices` has the `--format` that picks it, and `titles` its name for the user.
    """

    def __init__(self, readings: Sequence[Source], sheet: str = "") -> None:
        kinds = [each.format for each in readings]
        alike = [each.guess if kinds.count(each.format) > 1 else None for each in readings]
        self.formats = list(dict.fromkeys(kinds))
        self.choices = [str(guess or kind) for guess, kind in zip(alike, kinds, strict=True)]
        self.titles = [
            CATALOGUE[k].title + (g.remark if g else "") for g, k in zip(alike, kinds, strict=True)
        ]
        self.readings, self.sheet = readings, sheet
        flags = " or ".join(
            f'--format "{name}"' if " " in name else f"--format {name}" for name in self.choices
        )
        which = f', and --sheet "{sheet}"' if sheet else ""
        super().__init__(f"This can be read as {' or as '.join(self.titles)}. Choose with {flags}{which}.")

    def __reduce__(self) -> tuple[object, ...]:
        """Pickle the error without its readings, which cannot be sent from a worker process."""
        return *super().__reduce__()[:2], vars(self) | {"readings": ()}

    @property
    def usual(self) -> Source | None:
        """The reading that a script gets without being asked, or None if there is no default.

        The one default is for a first line such as `3 1`, which may be an edge or the numbers of vertices
        and edges. It is read as an edge, with a note, as earlier releases did.
        """
        if (
            self.formats != ["sized", "edges"]
            or len({each.guess.skip for each in self.readings if each.guess}) != 1
        ):
            return None
        note = "The first line was read like the others. If it gives the sizes, choose the format “sized”."
        return self.readings[1].noting([note])


class Unreadable(CographError):
    """No format fits. `nearest` is the one that came nearest, if any did."""

    def __init__(self, message: str, nearest: str = "", claimed: bool = False) -> None:
        super().__init__(message)
        self.nearest, self.claimed = nearest, claimed


def _attempts(
    formats: Iterable[Format], table: Table, guessing: bool, announced: bool = False
) -> list[Attempt]:
    attempts: list[Attempt] = []
    for format in formats:
        verdict = Verdict(guessing)
        verdict.claimed = announced
        attempts += (found := list(format.attempts(table, verdict)))
        for attempt in found if announced else ():
            attempt.verdict.fit = Fit.CERTAIN
        if any(attempt.fit == Fit.CERTAIN for attempt in found):
            break
    return attempts


def _best(attempts: Sequence[Attempt]) -> list[Attempt]:
    """The attempts that share the best fit.

    If a reader claimed the text as its own format and then failed, another reading counts only if it is
    certain. So a matrix of 0s and 1s with one row cut short is refused, and not read as a list of edges.
    """
    read = {each.format for each in attempts if each.fit}
    damaged = any(each.verdict.claimed and each.format not in read for each in attempts)
    best = max([Fit.CERTAIN if damaged else Fit.LOOSE, *(each.fit for each in attempts)])
    return [each for each in attempts if each.fit == best]


def _only(best: Sequence[Attempt]) -> Attempt:
    """The one reading, if these attempts all give the same graph. Otherwise raises `AmbiguousFormat`."""
    different: list[Source] = []
    for each in best:
        different += [each.source] * (not any(_same(each.source, other) for other in different))
    if len(different) > 1:
        raise AmbiguousFormat(different)
    return min(best, key=lambda each: each.format.name != "edges")


def detect(text: str, suffix: str = "", among: Sequence[str] = GUESSED) -> Attempt:
    """The one good reading, or `AmbiguousFormat`, or `Unreadable`."""
    table, ours = (
        Table(text),
        [CATALOGUE["matrix"], CATALOGUE["edges"]],
    )  # a name in these may look like any sign
    announced = [f for f in ours if f.is_announced(text)] or [
        f for f in CATALOGUE.values() if f.is_announced(text)
    ]
    attempts = _attempts(announced, table, guessing=False, announced=True)
    named = [f for f in CATALOGUE.values() if suffix.lower() in f.suffixes.split() and f not in announced]
    if not _best(attempts):
        attempts += _attempts(named, table, guessing=suffix.lower() not in _UNMARKED)
    if not _best(attempts):
        attempts += _attempts(
            (CATALOGUE[name] for name in among if CATALOGUE[name] not in named), table, True
        )
    if not (best := _best(attempts)):
        raise _refusal(attempts, named, text)
    return _only(best)


def read_as(text: str, choice: str | Guess) -> Source:
    """The text in the format or the layout that the user chose."""
    table, name = Table(text), str(choice).strip().partition(" ")[0]
    if name not in CATALOGUE:
        raise CographError(f"There is no format called {name}. Use one of: {', '.join(CATALOGUE)}.")
    if choice != name:
        return CATALOGUE[name].attempt(table, Guess.parse(str(choice))).source
    attempts = _attempts([CATALOGUE[name]], table, guessing=False)
    if not _best(attempts) and (kin := CATALOGUE[name].kin):
        attempts += _attempts([CATALOGUE[kin]], table, guessing=True)
    if best := max(each.fit for each in attempts):
        return _only([each for each in attempts if each.fit == best]).source
    return min(
        attempts, key=lambda each: each.format.name != name or isinstance(each.outcome, Foreign)
    ).source


def _same(first: Source, second: Source) -> bool:
    """Whether both are one graph with the same names and the same edges."""
    from cograph_gui.engine.graphs.graph import graph_of

    if len(first) > 1 or len(second) > 1:
        return False
    one, other = first.graph(0).content, second.graph(0).content
    if (one.order, one.edge_count) != (other.order, other.edge_count):
        return False
    a, b = graph_of(one), graph_of(other)
    place = {name: vertex for vertex, name in enumerate(b.names)}
    return set(a.names) == place.keys() and a.same_as(b.reordered([place[name] for name in a.names]))


def _refusal(attempts: Sequence[Attempt], named: Sequence[Format], text: str) -> CographError:
    def nearness(attempt: Attempt) -> tuple[bool, bool, bool, tuple[int, int]]:
        error, place = attempt.outcome, (0, 0)
        if isinstance(error, Misfit):
            place = error.place
        elif isinstance(error, ExpressionError):
            place = text.count("\n", 0, error.offset) + 1, error.offset - text.rfind("\n", 0, error.offset)
        # Of the formats that claim it, the first has the most marks of its own.
        place = (0, 0) if attempt.verdict.claimed else place
        return attempt.verdict.claimed, isinstance(error, LimitError), attempt.format in named, place

    failures = [each for each in attempts if not each.fit and not isinstance(each.outcome, Foreign)]
    if not failures:
        return Unreadable("Line 1: no edges were found, and this is in no format that Cograph Lab reads.")
    nearest = max(failures, key=nearness)
    if isinstance(nearest.outcome, LimitError):
        return nearest.outcome
    format, claimed = nearest.format, nearest.verdict.claimed
    lead = "" if format.name == "cograph" else f"This is nearest to {format.title}, but does not fit. "
    return Unreadable(f"{lead}{nearest.outcome}", format.name, claimed)
