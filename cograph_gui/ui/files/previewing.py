"""The import preview's slow work, which runs on threads: reading an input, and splitting its rows."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.figures.graph_figure import pattern_figure, still_graph
from cograph_gui.drawing.layouts.graph_layout import adjacency_cells, drawable
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.progress import report
from cograph_gui.formats.catalogue import CATALOGUE
from cograph_gui.formats.detection import AmbiguousFormat, Unreadable
from cograph_gui.formats.reading import Choice, Source
from cograph_gui.formats.tables.rows import Table
from cograph_gui.formats.text.console import without_prompts
from cograph_gui.formats.text.guess import ROLES, Guess
from cograph_gui.ui.files.ways import Input, first_graph

Picture = Callable[[float, float], Figure]


class Rival(NamedTuple):
    """One of several readings that fit equally well."""

    format: str
    choice: Choice
    description: str


@dataclass(frozen=True)
class Outcome:
    """What one way of reading gives: a graph and its summary, or with no `picture`, the reader's error."""

    text: str
    picture: Picture | None = None
    guess: Guess | None = None
    """The layout that was read, or after an error one to start from. None if the input is no table."""
    sheet: str = ""
    has_weights: bool = False
    rivals: list[Rival] = field(default_factory=list)
    """If there are any, the outcome is that of the first."""


def _picture(snapshot: Snapshot) -> Picture:
    if drawable(snapshot.content):
        return partial(still_graph, snapshot.content, snapshot.positions)
    return partial(pattern_figure, adjacency_cells(snapshot.content))  # once, and not at each repaint


def _outcome(source: Source, weights: bool) -> Outcome:
    try:
        _, _, snapshot, summary = first_graph(source, weights)
    except CographError as error:
        return Outcome(str(error), None, source.guess, source.sheet)
    text = " ".join([summary, *snapshot.notes])
    return Outcome(text, _picture(snapshot), source.guess, source.sheet, snapshot.unused_weights)


def _rival(source: Source, title: str) -> Rival:
    counts = source.summary(source.graph(0)).partition(": ")[2].rstrip(".")
    return Rival(source.format, source.guess or source.format, f"As {title}: {counts}")


def outcome_of(given: Input, pause: float) -> Outcome:
    """Read the whole input, just as opening it would, unless a newer reading comes within `pause` seconds."""
    time.sleep(pause)
    report("Reading", 0)
    try:
        return _outcome(given.read(), given.way.weights)
    except AmbiguousFormat as choice:
        rivals = list(map(_rival, choice.readings, choice.titles))
        return replace(_outcome(choice.readings[0], given.way.weights), rivals=rivals, sheet=choice.sheet)
    except CographError as error:
        nearest = error.nearest if isinstance(error, Unreadable) else ""
        announces = nearest and CATALOGUE[nearest].sign and nearest not in ROLES
        name = given.way.format or (nearest if announces or nearest in ROLES else "edges")
        return Outcome(
            str(error), guess=name if isinstance(name, Guess) else Guess(name) if name in ROLES else None
        )


class Tables:
    """An input's text, decoded once for each encoding that is tried in turn."""

    def __init__(self) -> None:
        self._latest: tuple[str | None, dict[str, Table]] = None, {}

    def of(self, given: Input) -> dict[str, Table]:
        """The input's tables by the name of each sheet, or one under "" if it is no workbook."""
        encoding, tables = self._latest
        if not tables or encoding != given.way.encoding:
            tables = {name: Table(without_prompts(text)) for name, text in given.texts().items()}
            self._latest = given.way.encoding, tables
        return tables
