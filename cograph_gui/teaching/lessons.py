"""Lessons: pages of text, each with a document state and perhaps something to wait for. Data only."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.typeset.formula import Role, formula_of, is_role
from cograph_gui.drawing.typeset.notation import prose
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.limits import MAX_STORED_DIGITS
from cograph_gui.engine.numbers import Interval, Rational, parse_number, to_float
from cograph_gui.formats.files import native
from cograph_gui.formats.text.decoding import decode
from cograph_gui.formats.text.json_text import load_json
from cograph_gui.host.disk import read_bytes, write_document
from cograph_gui.host.folders import resource
from cograph_gui.teaching.questions import Question, read_question

FORMAT, VERSION, SUFFIX = "cograph-lab-lesson", 3, ".lesson"
_OLDER_VIEWS = ("playback", "matrix", "spectrum", "formulas", "bisection", "rules", "comparison")
TEXT_VIEWS = ("text", "title")
"""Pages that are words and formulas, and need no document."""
VIEWS = (*_OLDER_VIEWS, "why", "algorithm", "race", *TEXT_VIEWS)
UNSTAGED = ("race", *TEXT_VIEWS)
"""The views that need no canvas or panel, so that the main window shows only the lesson's page."""
PARTS = {
    "playback": ("cotree", "graph"),
    "spectrum": ("eigenvalues", "point", "shift", "interval", "gap", "values", "polynomial", "energy"),
    "why": ("numbers",),
    "text": ("cotree", "graph", "diagonal", "in turn"),
    "title": ("cotree", "graph"),
}
"""What a page of each view may choose to `show`."""
WATCHED_PROBES = 4
"""On a page, so many probes of a bisection come one to a press. The next press gives the answer."""
_ENTRIES_IN_A_ROW = 12
"""What a slide has room for, of a diagonal."""
_GOALS: dict[str, type] = {
    "cograph": bool,
    "chosen": bool,
    "step": int,
    "vertices": int,
    "x": str,
    "interval": str,
    "inertia": list,
}


def is_display(paragraph: str) -> bool:
    """Whether it is only a formula, which is then centred."""
    parts = formula_of(paragraph).parts
    return len(parts) == 1 and not is_role(parts[0], Role.WORDS)


@dataclass(frozen=True)
class Page:
    """One page of a lesson. Its title, text and task may have formulas between dollars.

    The task is an instruction for a reader, and is not shown in a presentation.

    `eigenvalue` is the one to bisect. `show` is a choice among the view's `PARTS`, or None for the usual
    ones. The spectrum of the graph `before` is drawn under a number line.
    """

    title: str
    text: str
    snapshot: Snapshot
    step: int = 0
    view: str = VIEWS[0]
    task: str = ""
    until: Mapping[str, Any] = field(default_factory=dict)
    eigenvalue: int = 1
    show: tuple[str, ...] | None = None
    question: Question | None = None
    before: Snapshot | None = None

    @property
    def presses(self) -> int:
        """How many key presses reveal the page's hidden paragraphs, and then its answer."""
        turns, asks = self.turns(), self.question is not None
        waits = asks and bool(turns) and "in turn" in (self.show or ())
        return max(turns, default=0) + waits + asks

    def turns(self) -> list[int]:
        """The press that brings in each paragraph. A sentence that runs over a formula comes whole."""
        turns: list[int] = []
        before = None
        for text in self.paragraphs():
            goes_on = before is not None and (
                not is_display(before) and not before.endswith((".", "?", "!"))
                if is_display(text)
                else is_display(before) and text[0].islower()
            )
            waits = "in turn" in (self.show or ()) and before is not None and not goes_on
            turns.append(max(turns, default=0) + waits)
            before = text
        return turns

    def paragraphs(self) -> list[str]:
        """The text, typeset, and split at its empty lines."""
        return [prose(part.strip()) for part in re.split(r"\n\s*\n", self.text) if part.strip()]

    @property
    def last_step(self) -> int:
        """How far the page takes the playback."""
        return max(self.step, self.until.get("step", 0))

    @property
    def last_x(self) -> Rational:
        """The x that the page waits for, or else its own."""
        return parse_number(self.until["x"], MAX_STORED_DIGITS) if "x" in self.until else self.snapshot.x

    @property
    def towards(self) -> float:
        """How far a number line's second spectrum will have slid by the end of the page."""
        return to_float(self.last_x) if self.show is None or "shift" in self.show else 0

    def typeset(self, done: bool = False) -> tuple[str, str, str]:
        """The title, the text and the task as they are shown; or an error for a formula that is not one."""
        if self.view in TEXT_VIEWS:
            self.paragraphs()
        if self.question is not None:
            self.question.typeset()
        lead = "✓ Done" if done and self.until else "Your turn"
        return prose(self.title), prose(self.text), self.task and prose(f"{lead}: {self.task}")

    def check_finished(self) -> None:
        """Raises `CographError` if the page cannot be presented yet. It can always be saved."""
        self.typeset()
        if self.question is not None:
            self.question.check_finished()

    def satisfied(self, facts: Mapping[str, Any]) -> bool:
        """`facts` has the keys of `until`, for the window as it is now."""
        return all(
            facts[key] >= goal if key == "step" else facts[key] == goal for key, goal in self.until.items()
        )


@dataclass(frozen=True)
class Lesson:
    title: str
    pages: tuple[Page, ...]


def facts_of(snapshot: Snapshot, step: int, chosen: bool, inertia: tuple[int, ...] | None) -> dict[str, Any]:
    return {
        "cograph": snapshot.has_tree,
        "chosen": chosen,
        "step": step,
        "vertices": snapshot.content.order,
        "x": str(snapshot.x),
        "interval": str(snapshot.interval),
        "inertia": inertia and list(inertia),
    }


def _page(data: Any, version: int) -> Page:
    if not isinstance(data, dict):
        raise CographError("a page is an object with a “title”, a “text” and a “document”.")
    until = dict(native.entry(data, "until", dict, {}))
    for key in until:
        if key not in _GOALS:
            raise CographError(f"a page cannot wait for {excerpt(key)}. Use {', '.join(_GOALS)}.")
        value = native.entry(until, key, _GOALS[key], None)
        until[key] = (
            str(parse_number(value, MAX_STORED_DIGITS))
            if key == "x"
            else str(Interval.parse(value, MAX_STORED_DIGITS))
            if key == "interval"
            else value
        )
    if (view := data.get("view", VIEWS[0])) not in VIEWS:
        raise CographError(f"“view” must be one of {', '.join(VIEWS)}.")
    title, text, task = (native.entry(data, key, str, "") for key in ("title", "text", "task"))
    snapshot = Snapshot() if view in TEXT_VIEWS and "document" not in data else _document(data, "document")
    if version == 1:  # it had no formulas, so a dollar was a dollar
        title, text, task = (words.replace("$", "\\$") for words in (title, text, task))
    step, eigenvalue = max(0, native.entry(data, "step", int, 0)), native.entry(data, "eigenvalue", int, 1)
    if not 1 <= eigenvalue <= max(1, snapshot.content.order):
        raise CographError("“eigenvalue” must be from 1 to the number of vertices.")
    page = Page(title, text, snapshot, step, view, task, until, eigenvalue)
    return page if version < 3 else _with_choices(page, data)


def _document(data: dict[str, Any], key: str) -> Snapshot:
    return native.from_data(native.entry(data, key, dict, None)).warmed()


def _with_choices(page: Page, data: dict[str, Any]) -> Page:
    """With the keys that version 3 added."""
    for key, view in (("question", "text"), ("before", "spectrum")):
        if key in data and page.view != view:
            raise CographError(f"“{key}” belongs on a page whose “view” is {view}.")
    page = replace(
        page,
        show=tuple(native.strings(data, "show")) or None,
        question=read_question(native.entry(data, "question", dict, None)) if "question" in data else None,
        before=_document(data, "before") if "before" in data else None,
    )
    check_parts(page)
    return page


def check_parts(page: Page) -> None:
    """Raises `CographError` unless the page has all that it is to `show`."""
    show, parts = page.show or (), PARTS.get(page.view, ())
    if strays := [part for part in show if part not in parts]:
        advice = f"Use {', '.join(parts)}." if parts else "It has no parts to choose from."
        raise CographError(f"the view {page.view} cannot show {excerpt(strays[0])}. {advice}")
    if page.view in TEXT_VIEWS and (pictures := {"cotree", "graph"}.intersection(show)):
        if len(pictures) > 1:
            raise CographError("a page of text shows either the cotree or the graph.")
        if not page.snapshot.content.order or ("cotree" in show and not page.snapshot.has_tree):
            raise CographError(f"its “document” has no {pictures.pop()} to show.")
    if "diagonal" in show and not 0 < page.snapshot.content.order <= _ENTRIES_IN_A_ROW:
        raise CographError(f"a diagonal is shown for a “document” of 1 to {_ENTRIES_IN_A_ROW} vertices.")


def _data(path: Path) -> dict[str, Any]:
    data = load_json(decode(read_bytes(path))[0])
    native.check_version(data, FORMAT, VERSION, "lesson")
    return data


def lesson_title(path: Path) -> str:
    return native.entry(_data(path), "title", str, path.stem)


def read_lesson(path: Path, draft: bool = False) -> Lesson:
    """A `draft` is read for its author, so its formulas and questions may be unfinished."""
    data, pages = _data(path), []
    for number, page in enumerate(native.entry(data, "pages", list, None), 1):
        try:
            pages.append(_page(page, data["version"]))
            if not draft:
                pages[-1].check_finished()
        except CographError as error:
            raise CographError(f"Page {number}: {error}") from None
    if not pages:
        raise CographError("The lesson has no pages.")
    return Lesson(native.entry(data, "title", str, path.stem), tuple(pages))


def _page_data(page: Page) -> dict[str, Any]:
    data: dict[str, Any] = {"title": page.title, "text": page.text}
    if page.snapshot.content.order or page.view not in TEXT_VIEWS:
        data |= {"document": native.to_data(page.snapshot), "step": page.step}
    data["view"] = page.view
    if page.view == "bisection":
        data["eigenvalue"] = page.eigenvalue
    if page.until or page.task:
        data |= {"task": page.task, "until": page.until}
    if page.show:
        data["show"] = list(page.show)
    if page.question is not None:
        data["question"] = page.question.to_data()
    if page.before is not None:
        data["before"] = native.to_data(page.before)
    return data


def _is_recent(page: Page) -> bool:
    """Whether the page needs format version 3: an earlier release would refuse it, or show it wrongly."""
    chooses = page.show or page.before is not None
    return bool(chooses or page.view not in _OLDER_VIEWS or native.needs_weights(page.snapshot))


def write_lesson(lesson: Lesson, path: Path) -> None:
    pages, version = list(map(_page_data, lesson.pages)), 3 if any(map(_is_recent, lesson.pages)) else 2
    data = {"format": FORMAT, "version": version, "title": lesson.title, "pages": pages}
    write_document(path, json.dumps(data, ensure_ascii=False, indent=2) + "\n")


def shipped_lessons() -> list[Path]:
    return sorted(resource("lessons").glob(f"*{SUFFIX}"))


def neighbour(path: Path | None, by: int) -> Path | None:
    """The shipped lesson after this one, or with −1 before it, if there is one."""
    shipped = shipped_lessons()
    index = shipped.index(path) + by if path in shipped else -1
    return shipped[index] if 0 <= index < len(shipped) else None
