"""Opening the tool windows. Each is imported on first use, to keep the start quick."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Concatenate, ParamSpec, TypeVar, cast

from PySide6.QtWidgets import QApplication, QDialog, QWidget

from cograph_gui.ui.shell.parts import Parts

if TYPE_CHECKING:
    from cograph_gui.ui.shell.help import Help

P = ParamSpec("P")
D = TypeVar("D", bound=QDialog)


def _show(parts: Parts, kind: Callable[Concatenate[QWidget, P], D], *args: P.args, **kwargs: P.kwargs) -> D:
    """Raise the open window of this kind, or else open one."""
    shown = [each for each in parts.window.findChildren(QDialog) if type(each) is kind and each.isVisible()]
    dialog = cast("D", shown[0]) if shown else kind(parts.window, *args, **kwargs)
    dialog.show()
    dialog.raise_()
    dialog.activateWindow()
    return dialog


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

    _show(parts, Practice, parts.preferences, parts.stage.tree.animated)


def worksheets(parts: Parts) -> None:
    from cograph_gui.ui.teaching.worksheets import Worksheets

    _show(parts, Worksheets, parts.session)


def marks(parts: Parts) -> None:
    from cograph_gui.ui.teaching.marks import Marks

    _show(parts, Marks)


def fitted_picture(parts: Parts) -> None:
    from cograph_gui.ui.files.fitted_picture import FittedPicture

    _show(parts, FittedPicture, parts.session)


def race(parts: Parts) -> None:
    from cograph_gui.ui.teaching.race import Race

    _show(parts, Race)


def _help(parts: Parts) -> Help:
    from cograph_gui.ui.shell.help import Help

    return _show(parts, Help, parts.window.menuBar())


def help_on_focus(parts: Parts) -> None:
    focus = QApplication.focusWidget() or parts.window.focusWidget()
    _help(parts).explain(focus)


def gestures(parts: Parts) -> None:
    _help(parts).show_every_key()


def glossary(parts: Parts) -> None:
    from cograph_gui.ui.shell.glossary_window import Glossary

    _show(parts, Glossary)


def about(parts: Parts) -> None:
    from cograph_gui.ui.shell.help import About

    _show(parts, About)
