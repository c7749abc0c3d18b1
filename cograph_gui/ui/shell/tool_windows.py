"""Opening the tool windows. Each is imported on first use, to keep the start quick."""

from __future__ import annotations

from collections.abc import Callable
from typing import Concatenate, ParamSpec

from PySide6.QtWidgets import QDialog, QMenu, QWidget

from cograph_gui.ui.shell.parts import Parts

P = ParamSpec("P")


def _show(
    parts: Parts, kind: Callable[Concatenate[QWidget, P], QDialog], *args: P.args, **kwargs: P.kwargs
) -> None:
    """Raise the open window of this kind, or else open one."""
    shown = [each for each in parts.window.findChildren(QDialog) if type(each) is kind and each.isVisible()]
    dialog = shown[0] if shown else kind(parts.window, *args, **kwargs)
    dialog.show()
    dialog.raise_()
    dialog.activateWindow()


def families(parts: Parts) -> None:
    from cograph_gui.ui.explore.families import Families

    _show(parts, Families, parts.session)


def census(parts: Parts) -> None:
    from cograph_gui.ui.explore.browser import Census

    _show(parts, Census, parts.session)


def compare(parts: Parts) -> None:
    from cograph_gui.ui.explore.compare import Compare

    _show(parts, Compare, parts.session)


def border_comparison(parts: Parts) -> None:
    from cograph_gui.ui.explore.compare import BorderComparison

    _show(parts, BorderComparison)


def lesson_author(parts: Parts) -> None:
    from cograph_gui.ui.teaching.lesson_author import LessonAuthor

    _show(parts, LessonAuthor, parts.session, parts.stage.bisection, parts.docks.view, parts.lesson.start)


def practice(parts: Parts) -> None:
    from cograph_gui.ui.teaching.practice import Practice

    _show(parts, Practice, parts.stage.tree.animated)


def worksheets(parts: Parts) -> None:
    from cograph_gui.ui.teaching.worksheets import Worksheets

    _show(parts, Worksheets, parts.session)


def race(parts: Parts) -> None:
    from cograph_gui.ui.teaching.race import Race

    _show(parts, Race)


def gestures(parts: Parts) -> None:
    from cograph_gui.ui.shell.help import Help

    menus = [menu for each in parts.window.menuBar().actions() if isinstance(menu := each.menu(), QMenu)]
    _show(parts, Help, menus)


def glossary(parts: Parts) -> None:
    from cograph_gui.ui.shell.glossary_window import Glossary

    _show(parts, Glossary)


def about(parts: Parts) -> None:
    from cograph_gui.ui.shell.help import About

    _show(parts, About)
