"""Choosing a format: by trying the readers, each of which must account for the whole text.

A text that announces its format is read as that, or refused. Otherwise the formats of its extension are
tried, and then the others. The best fit is taken, equal fits that differ are offered, and with none the
refusal names the format that came nearest.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.formats.catalogue import CATALOGUE, GUESSED, Format
from cograph_gui.formats.notations.expression import ExpressionError
from cograph_gui.formats.text.decoding import Misfit
from cograph_gui.formats.text.source import Source
from cograph_gui.formats.text.verdict import Fit, Foreign, Verdict

_UNMARKED = (".tgf", ".adjlist")
"""Extensions that are believed, since a good file of these formats may have nothing else to tell it by."""


class AmbiguousFormat(CographError):
    """The text reads equally well in each of `formats`, as different graphs."""

    def __init__(self, formats: list[str], usual: Source | None = None) -> None:
        titles = " or as ".join(CATALOGUE[name].title for name in formats)
        flags = " or ".join(f"--format {name}" for name in formats)
        super().__init__(f"This can be read as {titles}. Choose with {flags}.")
        self.formats = formats
        self.usual = usual
        """The reading to take, with its note, where nobody can be asked. None if there is no usual one."""


class Unreadable(CographError):
    """No format fits. `nearest` is the one that came nearest, if any did."""

    def __init__(self, message: str, nearest: str = "", claimed: bool = False) -> None:
        super().__init__(message)
        self.nearest, self.claimed = nearest, claimed


@dataclass
class Attempt:
    """What one reader made of the text."""

    format: Format
    verdict: Verdict
    outcome: Source | CographError

    @property
    def fit(self) -> int:
        """The fit, or 0 if it failed."""
        return self.verdict.fit if isinstance(self.outcome, Source) else 0

    @property
    def source(self) -> Source:
        """What it read, or else its error."""
        if isinstance(self.outcome, CographError):
            raise self.outcome
        return self.outcome


def _attempts(
    formats: Iterable[Format], text: str, announced: bool = False, guessing: bool = True
) -> list[Attempt]:
    attempts = []
    for format in formats:
        verdict = Verdict(guessing and not announced)
        if announced:
            verdict.claim()
        try:
            attempts.append(Attempt(format, verdict, format.read(text, verdict)))
        except CographError as error:
            attempts.append(Attempt(format, verdict, error.with_traceback(None)))
        else:
            if announced or verdict.fit is Fit.CERTAIN:
                verdict.fit = Fit.CERTAIN
                break
    return attempts


def _best(attempts: Sequence[Attempt]) -> list[Attempt]:
    """The readings with the best fit. A text that is plainly a damaged something has only certain ones."""
    damaged = any(each.verdict.claimed and not each.fit for each in attempts)
    best = max([Fit.CERTAIN if damaged else Fit.LOOSE, *(each.fit for each in attempts)])
    return [each for each in attempts if each.fit == best]


def detect(text: str, suffix: str = "", among: Sequence[str] = GUESSED) -> Attempt:
    """The one good reading, or `AmbiguousFormat`, or `Unreadable`."""
    declared = text.startswith(("# edge list\n", "# adjacency matrix\n"))
    announced = [f for f in CATALOGUE.values() if f.is_announced(text[:100] if declared else text)]
    attempts = _attempts(announced, text, announced=True)
    named = [f for f in CATALOGUE.values() if suffix.lower() in f.suffixes.split() and f not in announced]
    if not _best(attempts):
        attempts += _attempts(named, text, guessing=suffix.lower() not in _UNMARKED)
    if not _best(attempts):
        attempts += _attempts((CATALOGUE[name] for name in among if CATALOGUE[name] not in named), text)
    if not (best := _best(attempts)):
        raise _refusal(attempts, named, text)
    different = [best[0], *(each for each in best[1:] if not _same(best[0].source, each.source))]
    if len(different) > 1:
        raise AmbiguousFormat([each.format.name for each in different], _usual(different))
    return min(best, key=lambda each: each.format.name != "edges")


def _usual(readings: Sequence[Attempt]) -> Source | None:
    """A first line that may be an edge or sizes is an edge, as it has been for scripts in every release."""
    if [each.format.name for each in readings] != ["sized", "edges"]:
        return None
    note = "The first line was read like the others. If it gives the sizes, choose the format “sized”."
    return readings[1].source.noting([note])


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
