"""Making actions and menus briefly."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

Keys = QKeySequence.StandardKey
Shortcut = str | QKeySequence.StandardKey
Entry = QAction | QMenu | None
"""One entry of a menu. None is a separator."""


def bind(target: QAction, *keys: Shortcut) -> QAction:
    """Give it these shortcuts, once each, as a standard key may already stand for one of the others."""
    sequences = (
        s
        for key in keys
        for s in ([QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key))
    )
    target.setShortcuts(list({sequence.toString(): sequence for sequence in sequences}.values()))
    return target


def alt_digit(digit: object) -> str:
    """The shortcut Alt+digit. On macOS that types a character, so Command is held as well."""
    return f"Ctrl+Alt+{digit}" if sys.platform == "darwin" else f"Alt+{digit}"


def key_name(key: QKeySequence | str) -> str:
    """A shortcut as this system writes it."""
    return QKeySequence(key).toString(QKeySequence.SequenceFormat.NativeText)


def action(parent: QObject, text: str, run: Callable[[], object], *keys: Shortcut, name: str = "") -> QAction:
    result = QAction(text, parent)
    words = re.findall(r"[^\W_]+", text.replace("&", "").title())
    result.setObjectName(name or f"action{''.join(words)}")
    result.triggered.connect(lambda: run())
    return bind(result, *keys) if keys else result


def toggle(parent: QObject, text: str, run: Callable[[bool], object], on: bool, *keys: Shortcut) -> QAction:
    result: QAction = action(parent, text, lambda: run(result.isChecked()), *keys)
    result.setCheckable(True)
    result.setChecked(on)
    return result


def fill(menu: QMenu, *entries: Entry) -> QMenu:
    for entry in entries:
        if entry is None:
            menu.addSeparator()
        elif isinstance(entry, QMenu):
            menu.addMenu(entry)
        else:
            menu.addAction(entry)
    return menu


def late_menu(menu: QMenu, build: Callable[[QMenu], object]) -> QMenu:
    """Have `build` fill the menu afresh each time it opens."""

    def rebuild() -> None:
        menu.clear()
        build(menu)

    menu.aboutToShow.connect(rebuild)
    return menu


def _stand_in(original: QAction, menu: QMenu) -> QAction:
    result = QAction(menu)
    result.setData(original)

    def follow() -> None:
        result.setText(f"{original.text()}   {key_name(original.shortcut())}")
        result.setEnabled(original.isEnabled())

    follow()
    original.changed.connect(follow)
    result.triggered.connect(original.trigger)
    return result


def keep_keys_to_their_widgets(menu: QMenu) -> None:
    """For the menu bar of macOS, which takes an entry's key wherever the focus is.

    An entry whose key is meant for one widget gives way to one that only names the key.
    """
    for entry in menu.actions():
        if isinstance(inner := entry.menu(), QMenu):
            keep_keys_to_their_widgets(inner)
        elif entry.shortcuts() and entry.shortcutContext() == Qt.ShortcutContext.WidgetShortcut:
            menu.insertAction(entry, _stand_in(entry, menu))
            menu.removeAction(entry)
