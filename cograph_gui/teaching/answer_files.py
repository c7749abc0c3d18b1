"""The two files from which a worksheet is marked: the teacher's key, and a student's answers.

The key lists each question in full, so it can be used whatever exercises a later release would set.
"""

from __future__ import annotations

import hashlib
import json
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.limits import MAX_ANSWER_BYTES, MAX_ENTRY, MAX_OWN_ORDER
from cograph_gui.engine.numbers import Rational, parse_number
from cograph_gui.host.disk import read_bytes

if TYPE_CHECKING:
    from cograph_gui.teaching.exercises import Exercise, Version

KEY_FORMAT, ANSWERS_FORMAT, FORMAT_VERSION = "cograph-lab-worksheet-key", "cograph-lab-answers", 1
_TITLES = {KEY_FORMAT: "the key of a worksheet", ANSWERS_FORMAT: "a file of answers"}
SIGNS = "positive", "zero", "negative"
Entries = dict[str, str]
"""What a student typed or chose in some fields, by their names."""


class Question(NamedTuple):
    kind: str
    neighbours: dict[str, frozenset[str]]
    x: Rational
    counts: tuple[int, ...]
    """The inertia, or the number of eigenvalues in the interval."""
    p4: tuple[str, ...]


class KeyedVersion(NamedTuple):
    sheet: str
    questions: list[Question]


Key = dict[int, KeyedVersion]


class Reply(NamedTuple):
    """A student's answer to one exercise. Only a run has `steps`."""

    entries: Entries
    steps: list[Entries]


class Answers(NamedTuple):
    name: str
    number: int
    """The version of the worksheet."""
    sheet: str
    replies: list[Reply]


def question_of(exercise: Exercise) -> dict[str, object]:
    """All that a student is shown, as plain data."""
    snapshot, kind = exercise.snapshot, exercise.task.word
    graph = snapshot.content if kind == "cograph" else exercise.tree
    given = {"steps": {"x": str(snapshot.x)}, "interval": {"interval": str(snapshot.interval)}}
    edges = sorted(sorted(map(int, edge)) for edge in graph.edges())
    return {"kind": kind, "vertices": list(graph.names), "edges": edges, **given.get(kind, {})}


def fingerprint(questions: list[dict[str, object]]) -> str:
    """A hash that identifies a version of a worksheet.

    It uses only the questions, so it reveals no answer.
    """
    return hashlib.sha256(json.dumps(questions, sort_keys=True).encode()).hexdigest()[:16]


def _answer_of(exercise: Exercise) -> dict[str, object]:
    match exercise.task.word:
        case "inertia":
            return {"counts": list(exercise.inertia)}
        case "interval":
            return {"counts": [exercise.count]}
        case "cograph":
            return {"path": list(exercise.snapshot.settled().p4)}
    return {}


def key_text(sheets: list[Version], recipe: str) -> str:
    """JSON, with a line for each version."""
    lines = []
    for number, exercises in sheets:
        questions = [question_of(exercise) for exercise in exercises]
        answered = [
            question | _answer_of(exercise) | {"solution": exercise.solution()}
            for question, exercise in zip(questions, exercises, strict=True)
        ]
        version = {"number": number, "sheet": fingerprint(questions), "exercises": answered}
        lines.append(json.dumps(version, ensure_ascii=False))
    head = json.dumps({"format": KEY_FORMAT, "version": FORMAT_VERSION, "recipe": recipe})[:-1]
    return head + ', "versions": [\n' + ",\n".join(lines) + "\n]}\n"


def _typed(value: Any, kind: type) -> Any:
    if type(value) is not kind:
        raise TypeError
    return value


def _loaded(data: bytes, format: str) -> dict[str, Any]:
    """Parse a file as JSON, and check that it has this format and a version that can be read."""
    wanted = _TITLES[format]
    if data.startswith(b"PK\3\4"):
        raise CographError(f"It is not {wanted}. If it is a ZIP archive, unpack it first.")
    if data.startswith((b"<!doctype html", b"<!DOCTYPE html")):
        raise CographError(f"It is a web page, and not {wanted}.")
    try:
        found = json.loads(data)
    except (ValueError, RecursionError):
        ours = format.encode() in data
        raise CographError("It is cut short or damaged." if ours else f"It is not {wanted}.") from None
    if not isinstance(found, dict) or found.get("format") != format:
        other = _TITLES.get(str(found.get("format"))) if isinstance(found, dict) else None
        raise CographError(f"It is {other}, and not {wanted}." if other else f"It is not {wanted}.")
    if type(version := found.get("version")) is not int or version < 1:
        raise CographError("It is damaged: it has no format version.")
    if version > FORMAT_VERSION:
        raise CographError("It was written by a later release of Cograph Lab. Update to read it.")
    return found


def _question(stored: dict[str, Any]) -> Question:
    names = dict(enumerate(_typed(name, str) for name in stored["vertices"]))
    neighbours: dict[str, set[str]] = {name: set() for name in names.values()}
    for u, v in stored["edges"]:
        neighbours[names[u]].add(names[v])
        neighbours[names[v]].add(names[u])
    kind, counts = stored["kind"], tuple(_typed(count, int) for count in stored.get("counts", ()))
    expected = {"steps": 0, "inertia": 3, "interval": 1, "cograph": 0}[kind]
    if len(counts) != expected or not 0 < len(names) <= MAX_OWN_ORDER:
        raise TypeError
    return Question(
        kind,
        {name: frozenset(others) for name, others in neighbours.items()},
        parse_number(_typed(stored["x"], str)) if kind == "steps" else Rational(0),
        counts,
        tuple(_typed(name, str) for name in stored["path"]) if kind == "cograph" else (),
    )


def _keyed_version(stored: dict[str, Any]) -> KeyedVersion:
    exercises = [_typed(exercise, dict) for exercise in stored["exercises"]]
    shown = ("kind", "vertices", "edges", "x", "interval")
    if (
        fingerprint([{key: each[key] for key in shown if key in each} for each in exercises])
        != stored["sheet"]
    ):
        raise TypeError
    return KeyedVersion(stored["sheet"], [_question(exercise) for exercise in exercises])


def read_key(path: Path) -> Key:
    data = read_bytes(path)
    try:
        found = _loaded(data, KEY_FORMAT)
        return {_typed(each["number"], int): _keyed_version(each) for each in found["versions"]}
    except CographError as error:
        problem = str(error)
    except (LookupError, TypeError, ValueError):
        problem = "It is damaged. Save the worksheet under another name, from the code in its first line."
    raise CographError(f"{path.name} cannot be used as the key, which is called NAME-key.json. {problem}")


def _text(value: object) -> str:
    """A student's entry on one line, without control characters that a terminal would act on."""
    if len(text := _typed(value, str)) > MAX_ENTRY:
        raise LimitError(f"One of its entries passes the limit of {MAX_ENTRY} characters.")
    joiners = "\u200c\u200d"  # part of the spelling of some names
    return " ".join("".join(c if c.isprintable() or c in joiners else " " for c in text).split())


def _entries(stored: object) -> Entries:
    """The fields of an answer. A vertex is chosen from a list, so its name is kept exactly as it is."""
    return {
        field: _typed(value, str) if field in ("k", "l", "a", "b", "c", "d") else _text(value)
        for field, value in _typed(stored, dict).items()
        if field != "steps"
    }


def _reply(stored: Any) -> Reply:
    entries, steps = _entries(stored), _typed(stored.get("steps", []), list)
    if len(steps) > MAX_OWN_ORDER:
        raise TypeError
    return Reply(entries, [_entries(step) for step in steps])


def read_answers(path: Path) -> Answers:
    """Read a student's answer file. An error's message does not name the file, so the caller should."""
    try:
        if not path.is_file():
            raise CographError("It is not a regular file." if path.exists() else "There is no such file.")
        with path.open("rb") as stream:
            data = stream.read(MAX_ANSWER_BYTES + 1)
    except OSError as error:
        raise CographError(f"It cannot be read: {error.strerror}.") from None
    if len(data) > MAX_ANSWER_BYTES and not data.startswith(b"PK\3\4"):
        raise LimitError(f"It is too large for a file of answers: the limit is {MAX_ANSWER_BYTES >> 10} KiB.")
    found = _loaded(data, ANSWERS_FORMAT)
    try:
        replies = [_reply(reply) for reply in _typed(found["answers"], list)]
        return Answers(_text(found["name"]), _typed(found["number"], int), _text(found["sheet"]), replies)
    except (KeyError, TypeError):
        raise CographError("It is damaged: a part is missing, or is of the wrong type.") from None
