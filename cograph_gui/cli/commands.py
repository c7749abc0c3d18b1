"""What each command of `cograph` does, once its arguments are parsed."""

from __future__ import annotations

import json
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import chain, repeat
from pathlib import Path
from typing import Any, TypeVar

from cograph_gui.cli.reports import REPORTS, info_in_batches, subject
from cograph_gui.cli.terminal import Terminal
from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval, parse_point, rational_point
from cograph_gui.engine.progress import report
from cograph_gui.formats.reading import Source, read_argument, read_data, unasked
from cograph_gui.host.disk import read_stream, standard_input

T = TypeVar("T")
_BETWEEN_REPORTS = 1024
"""How many known results may pass without a report of progress."""
_READY = {int, bool, str, list, dict}
"""Fields of these types are neither streamed nor called late."""


def _source(options: Namespace) -> Source:
    choices = options.format, options.encoding, options.sheet
    if options.input == "-":
        data = read_stream(standard_input())
        source = unasked(lambda: read_data(data, "", *choices), options.weights)
    else:
        source = unasked(lambda: read_argument(options.input, *choices), options.weights)
    if source.format == "graph6":  # it has no weights, and a long list is answered in batches
        return source
    if options.weights:
        return source.with_weights()
    return replace(source, parse=lambda text: _naming_the_flag(source.parse(text)))


def _naming_the_flag(snapshot: Snapshot) -> Snapshot:
    if not (snapshot.offer and snapshot.offer.notes):
        return snapshot
    last, advice = snapshot.offer.notes[-1], " Pass --weights to keep weights, signs and loops."
    return replace(snapshot, notes=tuple(note + advice * (note == last) for note in snapshot.notes))


def _each(
    source: Source,
    action: Callable[[Snapshot], T],
    terminal: Terminal,
    quiet: bool = False,
    known: Iterable[T | None] = (),
) -> Iterator[tuple[int, Snapshot, T]]:
    """In a list, a graph that fails is reported by its line and the others go on.

    A graph whose result is `known` is not read, and comes with an empty snapshot.
    """
    untold, total, unread = not (quiet or source.obvious), len(source), Snapshot()
    for index, ((line, _), result) in enumerate(zip(source.lines, chain(known, repeat(None)), strict=False)):
        if result is not None and not untold and index % _BETWEEN_REPORTS:
            yield line, unread, result
            continue
        place, snapshot = f"Line {line}: " if total > 1 else "", unread
        try:
            if result is None:
                result = action(snapshot := source.graph(index))
        except CographError as error:
            if not place:
                raise
            terminal.fail(place + str(error).removeprefix(place))
            continue
        if untold:  # only now, so that a refusal stays one line
            terminal.note(source.summary(snapshot))
            untold = False
        for note in () if quiet else snapshot.notes:
            terminal.note(place + note)
        if place:
            report("Answering", index / total)
        yield line, snapshot, result


def _json(fields: dict[str, Any]) -> Iterator[str]:
    if _READY.issuperset(map(type, fields.values())):
        yield json.dumps(fields) + "\n"
        return
    for number, (key, value) in enumerate(fields.items()):
        yield f'{", " if number else "{"}"{key}": '
        if isinstance(value, Iterator):
            yield from chain("[", (", " * bool(i) + json.dumps(item) for i, item in enumerate(value)), "]")
        else:
            yield json.dumps(value() if callable(value) else value)
    yield "}\n"


def answer(options: Namespace, terminal: Terminal) -> None:
    for name, parse in (
        ("at", parse_point),
        ("x", rational_point),
        ("interval", Interval.parse),
    ):
        if getattr(options, name, None) is not None:
            setattr(options, name, parse(getattr(options, name)))
    source = _source(options)
    known, listed = info_in_batches(source) if options.command == "info" else (), len(source) > 1
    answers = _each(
        source, lambda snapshot: REPORTS[options.command](snapshot, options), terminal, options.json, known
    )
    for line, snapshot, (fields, lines) in answers:
        if options.json:
            fields = {**fields, "notes": list(snapshot.notes), "read_as": source.format}
            if listed:
                fields["line"] = line
            for piece in _json(fields):
                terminal.say(piece, end="")
            continue
        place = f"line {line}: " if listed else ""
        if isinstance(lines, list):  # one write a graph
            terminal.say(place + f"\n{place}".join(lines))
        else:
            for text in lines:
                terminal.say(place + text)


def convert(options: Namespace, terminal: Terminal) -> None:
    from cograph_gui.formats.writing import format_for, to_text, write_graphs, write_notes

    if options.out == "-" and not options.to:
        raise CographError("Writing to standard output needs --to FORMAT.")
    format, source = options.to or format_for(Path(options.out)), _source(options)

    def prepared(snapshot: Snapshot) -> Snapshot:
        if format in ("newick", "expression") and not snapshot.weighted:
            return replace(snapshot, content=snapshot.cotree())
        return snapshot

    notes: list[str] = []

    def graphs() -> Iterator[Snapshot]:
        snapshot = None
        for _, _, snapshot in _each(source, prepared, terminal, options.json):
            notes.extend(
                note
                for note in (*snapshot.notes * options.json, *write_notes(snapshot, format))
                if note not in notes
            )
            yield snapshot
        if snapshot is None:
            raise CographError("No graph could be converted, so nothing was written.")

    if options.out == "-":
        for snapshot in graphs():
            terminal.say(to_text(snapshot, format), end="")
    else:
        write_graphs(graphs(), Path(options.out), format)
    _written([options.out], notes, source, options, terminal)


def _written(
    files: list[str], notes: list[str], source: Source, options: Namespace, terminal: Terminal
) -> None:
    if options.json:
        terminal.say(json.dumps({"written": files, "notes": notes, "read_as": source.format}))
    else:
        for note in notes:
            terminal.note(note)


def export(options: Namespace, terminal: Terminal) -> None:
    from cograph_gui.host.qt_start import borrowed_application

    source = _source(options)
    if len(source) > 1:
        raise CographError(f"export draws one graph, and this input lists {len(source):,}.")
    snapshot = source.graph(0).settled()
    if options.what in ("cotree", "matrix", "steps") or (
        options.what == "graph" and options.step is not None
    ):
        subject(snapshot, options)  # the graph and its spectrum are drawn even without --any
    if options.x is not None:
        snapshot = replace(snapshot, x=rational_point(options.x))
    if options.matrix is not None:
        if options.what == "worksheet" and options.matrix != Matrix.ADJACENCY:
            raise CographError("A worksheet is about the adjacency matrix. Leave out --matrix.")
        snapshot = replace(snapshot, matrix=options.matrix)
    with borrowed_application(headless=True):
        from cograph_gui.cli.export import export_file

        files, notes = export_file(snapshot, options)
    if not (options.json or source.obvious):
        terminal.note(source.summary(snapshot))
    _written([str(path) for path in files], [*snapshot.notes, *notes], source, options, terminal)
