"""Worksheets in seeded versions: which exercises they hold, and which files they are saved as."""

from __future__ import annotations

import os
import re
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.diagonalize.rules import Case
from cograph_gui.engine.errors import CographError, LimitError, excerpt
from cograph_gui.engine.limits import MAX_HEADING, MAX_OF_A_KIND, MAX_OWN_ORDER, MAX_VERSIONS
from cograph_gui.engine.progress import report
from cograph_gui.host.disk import write_together
from cograph_gui.teaching.answer_files import fingerprint, key_text, question_of, read_key
from cograph_gui.teaching.exercises import DIFFICULTIES, Exercise, Heading, Task, Version, make_exercise
from cograph_gui.teaching.worksheet_keys import new_key
from cograph_gui.teaching.worksheet_page import page_to_fill_in
from cograph_gui.teaching.worksheet_paper import PAPER_FORMATS

ONE_OF_EACH = (1,) * len(Task)
_TRIES_FOR_ANOTHER = 20
"""Easy exercises are so few that a version may have to repeat one."""


@dataclass(frozen=True)
class Plan:
    """What a set of worksheets is derived from.

    With a `seed`, they are Practice's exercises from that seed on. Otherwise they follow from the `key`,
    which only the answers show, so that a student cannot have Practice solve them.
    """

    versions: int = 1
    seed: int | None = None
    difficulty: int = 2
    case: str | None = None
    key: str = field(default_factory=new_key)
    counts: tuple[int, ...] = ONE_OF_EACH
    """How many exercises of each kind a version has, in the order of `Task`."""
    heading: Heading = field(default_factory=Heading)

    @property
    def recipe(self) -> str:
        """What a teacher needs to set the same worksheets again."""
        origin = f"key {self.key}" if self.seed is None else f"first seed {self.seed}"
        case = f", with case {self.case}" if self.case else ""
        kinds = ",".join(f"{task.word}={n}" for task, n in zip(Task, self.counts, strict=True) if n)
        chosen = "" if self.counts == ONE_OF_EACH else f" Exercises: {kinds or 'none'}."
        level = f"difficulty {self.difficulty} ({DIFFICULTIES[self.difficulty - 1]})"
        return f"Set from {origin}, {level}{case}.{chosen}"


def parse_counts(text: str) -> tuple[int, ...]:
    """Read a choice such as "steps=2,cograph", or "none". A kind that is not named is left out."""
    counts = dict.fromkeys((task.word for task in Task), 0)
    for part in () if text.strip() == "none" else text.split(","):
        match = re.fullmatch(r"\s*(\w+)\s*(?:=\s*([0-9]{1,9})\s*)?", part.lower())
        if not match or match[1] not in counts:
            raise CographError(
                f"{excerpt(part)} is not a kind of exercise. Choose from {', '.join(counts)}, "
                "as in steps=2,cograph."
            )
        counts[match[1]] += int(match[2] or 1)
    return tuple(counts.values())


def _check(plan: Plan, own: Snapshot | None) -> None:
    if not 1 <= plan.versions <= MAX_VERSIONS:
        raise LimitError(f"A worksheet comes in 1 to {MAX_VERSIONS} versions.")
    if max(plan.counts) > MAX_OF_A_KIND:
        raise LimitError(f"A worksheet has up to {MAX_OF_A_KIND} exercises of each kind.")
    if max(map(len, plan.heading)) > MAX_HEADING:
        raise LimitError(f"The course and the date have up to {MAX_HEADING} characters each.")
    if own is None and not any(plan.counts):
        raise CographError("The worksheet would be empty. Choose at least one exercise.")
    if plan.case and not plan.counts[0]:
        raise CographError(f"Case {plan.case} can only come up in a run of Diagonalize, and none is chosen.")
    if own is not None and not 1 <= own.content.order <= MAX_OWN_ORDER:
        raise LimitError(f"A graph on a worksheet has 1 to {MAX_OWN_ORDER} vertices.")
    if own is not None and own.weighted:
        raise CographError(
            "The exercises on a worksheet are about graphs without weights. Drop the weights first."
        )


def _of_a_kind(plan: Plan, task: Task, seed: int | str, number: int) -> list[Exercise]:
    """Make `number` different exercises of one kind. Asking for more does not change the earlier ones."""
    case, found = Case(plan.case) if plan.case else None, list[Exercise]()
    for attempt in count():
        if len(found) == number:
            break
        new = make_exercise(task, f"{seed}/{attempt}" if attempt else seed, plan.difficulty, case)
        if attempt > _TRIES_FOR_ANOTHER or all(question_of(new) != question_of(old) for old in found):
            found.append(new)
    return found


def versions(plan: Plan, own: Snapshot | None = None) -> list[Version]:
    """Numbered versions. The teacher's `own` graph, if any, comes first in every one."""
    _check(plan, own)
    first = [] if own is None else [Exercise(Task.STEPS if own.has_tree else Task.COGRAPH, own)]
    start, result = 1 if plan.seed is None else plan.seed, list[Version]()
    for version in range(start, start + plan.versions):
        report("Setting exercises", len(result) / plan.versions)
        seed = f"{plan.key}/{version}" if plan.seed is None else version
        kinds = (_of_a_kind(plan, task, seed, n) for task, n in zip(Task, plan.counts, strict=True))
        result.append((version, first + [exercise for kind in kinds for exercise in kind]))
    return result


def key_path(path: Path) -> Path:
    """Where the answers go: NAME-key, which for a web page is a JSON file."""
    return path.with_name(f"{path.stem}-key{'.json' if path.suffix.lower() == '.html' else path.suffix}")


def _protect_key(path: Path, sheets: list[Version]) -> None:
    """Refuse to replace a key, unless the new one marks every version that it does."""
    if not os.path.exists(path):
        return
    new = {number: fingerprint(list(map(question_of, exercises))) for number, exercises in sheets}
    with suppress(CographError):  # a file that cannot be read as a key is kept too
        if all(new.get(number) == old.sheet for number, old in read_key(path).items()):
            return
    raise CographError(
        f"{path.name} exists already, and may be needed to mark another worksheet. Choose another name. "
        "To make the same worksheet again, make the same choices and give the code from that file’s "
        "first line, with --key or as “an earlier key”."
    )


def save_worksheet(plan: Plan, own: Snapshot | None, path: Path) -> list[Path]:
    """Save the worksheets, and their answers in a second file. Both files are replaced, or neither is."""
    if (suffix := path.suffix.lower()) != ".html" and suffix not in PAPER_FORMATS:
        raise CographError(
            f"A worksheet is saved as .html, {', '.join(PAPER_FORMATS)}, and {path.name} is none of these."
        )
    sheets, heading = versions(plan, own), plan.heading
    questions: bytes | str
    answers: bytes | str
    if suffix == ".html":
        _protect_key(key_path(path), sheets)
        questions, answers = page_to_fill_in(sheets, heading, path.stem), key_text(sheets, plan.recipe)
    else:
        questions, answers = (PAPER_FORMATS[suffix](sheets, heading, recipe) for recipe in ("", plan.recipe))
    write_together(files := {path: questions, key_path(path): answers})
    return list(files)
