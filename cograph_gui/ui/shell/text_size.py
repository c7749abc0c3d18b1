"""Larger and smaller text, for the whole window."""

from __future__ import annotations

from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from cograph_gui.model.preferences import Preferences
from cograph_gui.ui.widgets.actions import Keys, action

_PERCENTAGES = (85, 100, 115, 130, 150, 175, 200)
_SURE = 150
_LEAST_WIDTH, _LEAST_HEIGHT = 900, 500
"""The room that the window needs with text of the usual size. Past `_SURE`, the screen must have it."""


def _offered(window: QWidget) -> list[int]:
    room = window.screen().availableSize()
    most = max(_SURE, 100 * min(room.width() / _LEAST_WIDTH, room.height() / _LEAST_HEIGHT))
    return [each for each in _PERCENTAGES if each <= most]


def chosen_size(window: QWidget, preferences: Preferences) -> int:
    """The size of text in per cent: the one remembered, or the nearest that this screen has room for."""
    wanted = next((each for each in _PERCENTAGES if str(each) == preferences.text("text_size")), 100)
    return min(wanted, _offered(window)[-1])


def size_actions(window: QWidget, preferences: Preferences) -> list[QAction]:
    def step(by: int) -> None:
        sizes = _offered(window)
        place = sizes.index(chosen_size(window, preferences)) + by
        if 0 <= place < len(sizes):
            preferences.put("text_size", str(sizes[place]))

    return [
        action(window, "&Larger text", partial(step, 1), Keys.ZoomIn, "Ctrl+="),
        action(window, "Smaller te&xt", partial(step, -1), Keys.ZoomOut),
        action(window, "&Usual text size", partial(preferences.put, "text_size", "100"), "Ctrl+0"),
    ]
