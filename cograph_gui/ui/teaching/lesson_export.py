"""Saving a lesson for students, from the menu or from the editor."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from cograph_gui.teaching.lessons import SUFFIX, Lesson, read_lesson
from cograph_gui.ui.widgets.exports import export
from cograph_gui.ui.widgets.file_names import ask_to_open, ask_to_save, stem_of


def export_for_students(
    parent: QWidget, title: str, lesson: Callable[[], Lesson], file: Path | None = None
) -> None:
    """Ask where, and write it there. `lesson` is called in the background.

    The lesson's own `file`, if it has one, suggests the folder and the name.
    """
    from cograph_gui.teaching.lesson_handout import export_lesson

    kinds = {"Web page": (".html",), "PDF": (".pdf",)}
    stem = str(file.with_suffix("")) if file else stem_of(title)
    if path := ask_to_save(parent, "Export the lesson for students", stem, kinds):
        export(parent, path, lambda: export_lesson(lesson(), path))


def export_lesson_file(parent: QWidget, path: Path | None = None, title: str = "") -> None:
    """Without a `path`, it asks for the lesson first."""
    if source := path or ask_to_open(parent, "Choose the lesson to export", f"Lessons (*{SUFFIX})"):
        export_for_students(
            parent, title or source.name, lambda: read_lesson(source), None if path else source
        )
