"""Marking the files that a class has handed in, and the table of their marks."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.progress import report
from cograph_gui.formats.tables.cells import table_text
from cograph_gui.teaching.answer_files import Answers, Key, read_answers, read_key
from cograph_gui.teaching.scoring import Score, score


class Marked(NamedTuple):
    file: str
    name: str
    version: int
    scores: list[Score]
    note: str = ""
    """What the teacher should check before using these marks."""

    @property
    def score(self) -> int:
        return sum(each.marks for each in self.scores)

    @property
    def out_of(self) -> int:
        return sum(each.out_of for each in self.scores)

    @property
    def slips(self) -> list[str]:
        """The first mistake in each exercise, as in “Exercise 2, step 3: …”."""
        return [
            f"Exercise {number}{f', step {each.step}' if each.step else ''}: {each.slip}"
            for number, each in enumerate(self.scores, 1)
            if each.slip
        ]


class Gradebook(NamedTuple):
    marked: list[Marked]
    refused: list[tuple[str, str]]
    """Each file that was not marked, and why."""

    def csv(self) -> str:
        """The marks as CSV.

        Versions differ in their number of steps, so `percent` is the column to compare.
        A file that was not marked has only its `file` and a `note`, since a 0 would pass for a score.
        """
        exercises = range(1, 1 + max((len(each.scores) for each in self.marked), default=0))
        heads = ["file", "name", "version", "score", "out_of", "percent"]
        rows: list[Sequence[object]] = [[*heads, *(f"exercise_{n}" for n in exercises), "feedback", "note"]]
        for each in self.marked:
            percent = f"{100 * each.score / each.out_of:.1f}".removesuffix(".0") if each.out_of else ""
            marks = [part.marks for part in each.scores]
            rows.append(
                [*each[:3], each.score, each.out_of, percent, *marks, " ".join(each.slips), each.note]
            )
        blanks = [""] * (len(rows[0]) - 2)
        rows += [[file, *blanks, f"Not marked. {reason}"] for file, reason in self.refused]
        text = table_text(rows)
        return text if text.isascii() else "\ufeff" + text  # without the mark, Excel garbles accents


def _files(paths: Sequence[Path], refused: list[tuple[str, str]], within: Path | None) -> Iterator[Path]:
    """The answer files among these paths and inside these folders, except hidden files.

    Folders are searched because a course site may give each student one.
    """

    def unreadable(error: OSError) -> None:
        refused.append((_shown(Path(error.filename), within), f"It cannot be read: {error.strerror}."))

    for path in paths:
        if not os.path.isdir(path):
            yield path
            continue
        for folder, folders, names in os.walk(path, onerror=unreadable):
            folders[:] = sorted(name for name in folders if name[0] != "." and name != "__MACOSX")
            # Shorter names first, so that of "ann.json" and "ann (1).json" the copy is the duplicate.
            in_order = sorted(names, key=lambda name: (Path(name).stem, name))
            yield from (Path(folder, name) for name in in_order if name[0] != ".")


def _shown(path: Path, within: Path | None = None) -> str:
    """A file name that is safe to print: a student chose it, and it may hold control characters."""
    if within and within in path.parents:
        path = path.relative_to(within)
    return "".join(character if character.isprintable() else "?" for character in str(path))


def _scores(key: Key, answers: Answers) -> list[Score]:
    if (version := key.get(answers.number)) is None or version.sheet != answers.sheet:
        raise CographError("It holds the answers to another worksheet.")
    if len(answers.replies) != len(version.questions):
        raise CographError("It is damaged: it does not have one answer for each exercise.")
    return [score(*pair) for pair in zip(version.questions, answers.replies, strict=True)]


def _with_notes(marked: list[Marked]) -> list[Marked]:
    """Add a note to files that have the same student's name.

    They may be two tries or two students, so both are marked.
    """
    namesakes = defaultdict(list)
    for each in marked:
        namesakes[each.name.casefold()].append(each.file)

    def note(each: Marked) -> str:
        others = [file for file in namesakes[each.name.casefold()][:3] if file != each.file]
        if not each.name:
            return "It has no name."
        return f"The same name is on {others[0]}, with other answers." if others else ""

    return [each._replace(note=note(each)) for each in marked]


def mark_files(
    key_file: Path, paths: Sequence[Path], passed_over: Sequence[Path] = (), within: Path | None = None
) -> Gradebook:
    """Mark these files, and those in these folders. A file that cannot be marked does not stop the rest.

    Files are named as they were given, or from the folder `within` on.
    """
    key, marked, refused = read_key(key_file), list[Marked](), list[tuple[str, str]]()
    met, firsts = {os.path.realpath(path) for path in (key_file, *passed_over)}, dict[str, str]()
    files = list(_files(paths, refused, within))
    for done, path in enumerate(files):
        report("Marking", done / len(files))
        if (real := os.path.realpath(path)) in met:
            continue
        met.add(real)
        try:
            answers, file = read_answers(path), _shown(path, within)
            scores = _scores(key, answers)
            if (first := firsts.setdefault(repr(answers), file)) is not file:
                raise CographError(f"It is a duplicate of {first}.")
            marked.append(Marked(file, answers.name, answers.number, scores))
        except CographError as error:
            refused.append((_shown(path, within), str(error)))
    if not marked and not refused:
        raise CographError(f"There is no file of answers in {', '.join(map(_shown, paths))}.")
    return Gradebook(_with_notes(marked), refused)
