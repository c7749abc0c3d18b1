"""Lessons: pages of text, each with a document state and perhaps something to wait for. Data only."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.typeset.notation import prose
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.limits import MAX_STORED_DIGITS
from cograph_gui.engine.numbers import Interval, parse_number
from cograph_gui.formats.files import native
from cograph_gui.formats.text.decoding import decode
from cograph_gui.formats.text.json_text import load_json
from cograph_gui.host.disk import read_bytes, write_document
from cograph_gui.host.folders import resource

FORMAT, VERSION, SUFFIX = "cograph-lab-lesson", 3, ".lesson"
VIEWS = ("playback", "matrix", "spectrum", "formulas", "bisection", "rules", "comparison")
_GOALS: dict[str, type] = {
    "cograph": bool,
    "chosen": bool,
    "step": int,
    "vertices": int,
    "x": str,
    "interval": str,
    "inertia": list,
}


@dataclass(frozen=True)
class Page:
    """Its title, text and task may have formulas between dollars. `eigenvalue` is the one to bisect."""

    title: str
    text: str
    snapshot: Snapshot
    step: int = 0
    view: str = VIEWS[0]
    task: str = ""
    until: Mapping[str, Any] = field(default_factory=dict)
    eigenvalue: int = 1

    @property
    def last_step(self) -> int:
        """How far the page takes the playback."""
        return max(self.step, self.until.get("step", 0))

    def typeset(self, done: bool = False) -> tuple[str, str, str]:
        """The title, the text and the task as they are shown; or an error for a formula that is not one."""
        lead = "✓ Done" if done and self.until else "Your turn"
        return prose(self.title), prose(self.text), self.task and prose(f"{lead}: {self.task}")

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
    snapshot = native.from_data(native.entry(data, "document", dict, None)).warmed()
    if version == 1:  # it had no formulas, so a dollar was a dollar
        title, text, task = (words.replace("$", "\\$") for words in (title, text, task))
    step, eigenvalue = max(0, native.entry(data, "step", int, 0)), native.entry(data, "eigenvalue", int, 1)
    if not 1 <= eigenvalue <= max(1, snapshot.content.order):
        raise CographError("“eigenvalue” must be from 1 to the number of vertices.")
    return Page(title, text, snapshot, step, view, task, until, eigenvalue)


def _data(path: Path) -> dict[str, Any]:
    data = load_json(decode(read_bytes(path))[0])
    native.check_version(data, FORMAT, VERSION, "lesson")
    return data


def lesson_title(path: Path) -> str:
    return native.entry(_data(path), "title", str, path.stem)


def read_lesson(path: Path, draft: bool = False) -> Lesson:
    """A `draft` is read for its author, so its formulas may be unfinished."""
    data, pages = _data(path), []
    for number, page in enumerate(native.entry(data, "pages", list, None), 1):
        try:
            pages.append(_page(page, data["version"]))
            if not draft:
                pages[-1].typeset()
        except CographError as error:
            raise CographError(f"Page {number}: {error}") from None
    if not pages:
        raise CographError("The lesson has no pages.")
    return Lesson(native.entry(data, "title", str, path.stem), tuple(pages))


def write_lesson(lesson: Lesson, path: Path) -> None:
    pages = [
        {
            "title": p.title,
            "text": p.text,
            "document": native.to_data(p.snapshot),
            "step": p.step,
            "view": p.view,
        }
        | ({"eigenvalue": p.eigenvalue} if p.view == "bisection" else {})
        | ({"task": p.task, "until": p.until} if p.until or p.task else {})
        for p in lesson.pages
    ]
    # An earlier release would open a page with weights as if it had none.
    version = 3 if any(native.needs_weights(page.snapshot) for page in lesson.pages) else 2
    data = {"format": FORMAT, "version": version, "title": lesson.title, "pages": pages}
    write_document(path, json.dumps(data, ensure_ascii=False, indent=2) + "\n")


def shipped_lessons() -> list[Path]:
    return sorted(resource("lessons").glob(f"*{SUFFIX}"))


def neighbour(path: Path | None, by: int) -> Path | None:
    """The shipped lesson after this one, or with −1 before it, if there is one."""
    shipped = shipped_lessons()
    index = shipped.index(path) + by if path in shipped else -1
    return shipped[index] if 0 <= index < len(shipped) else None
