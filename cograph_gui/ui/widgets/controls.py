"""Small building blocks. Labels made here are always plain text, whatever a vertex is called."""

from __future__ import annotations

import html
import re
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import (
    QLabel,
    QMenu,
    QPushButton,
    QSlider,
    QSpinBox,
    QToolButton,
    QWidget,
)  # fmt: skip

_SLIDER_HANDLE = 16
W = TypeVar("W", bound=QWidget)


def named(widget: W, name: str, spoken: str) -> W:
    widget.setObjectName(name)
    widget.setAccessibleName(spoken)
    return widget


def restyle(widget: QWidget, key: str, value: object) -> None:
    if widget.property(key) != value:
        widget.setProperty(key, value)
        if widget.testAttribute(Qt.WidgetAttribute.WA_WState_Polished):  # or it is styled when first shown
            widget.style().unpolish(widget)
            widget.style().polish(widget)
            widget.update()


def surface(widget: W, role: str = "card") -> W:
    widget.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
    widget.setProperty("role", role)
    return widget


def label(text: str = "", role: str = "plain", wrap: bool = False) -> QLabel:
    result = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    result.setProperty("role", role)
    if wrap:
        result.setMinimumWidth(60)
    return result


def show_text(target: QLabel, text: str) -> None:
    """A label that takes no room while it has nothing to say."""
    target.setText(text)
    target.setHidden(not text)


def tooltip(text: str, limit: int = 20_000) -> str:
    """Plain text as a tooltip: escaped, since tooltips are rich text, and with long numbers able to wrap."""
    text = text if len(text) <= limit else f"{text[:limit]}… (copy it to get the rest)"
    breakable = re.sub("[^ ]{60}(?=[^ ])", "\\g<0>\u200b", text)
    return f"<qt>{html.escape(breakable).replace(chr(10), '<br>')}</qt>" if text else ""


def literal(text: str) -> str:
    """Escape & for menus, tabs and buttons, where it would mark a shortcut."""
    return text.replace("&", "&&")


def tool(text: str, tip: str, action: Callable[[], object] | None = None, role: str = "plain") -> QToolButton:
    button = QToolButton()
    button.setText(text)
    button.setToolTip(tip)
    button.setAccessibleName(tip)
    button.setProperty("role", role)
    if action:
        button.clicked.connect(lambda: action())
    return button


def drop_down(button: QToolButton, menu: QMenu) -> QToolButton:
    """Make the button open this menu. On X11, Qt would leave it lit afterwards, as if still hovered."""
    button.setMenu(menu)
    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    menu.aboutToHide.connect(partial(button.setAttribute, Qt.WidgetAttribute.WA_UnderMouse, False))
    return button


def enlarge_button(name: str, action: Callable[[], object]) -> QToolButton:
    """Gives the stage to the view that it stands beside."""
    return named(tool("Enlarge", "Fill the stage with this view", action, "quiet"), name, "Enlarge")


def push(text: str, action: Callable[[], object], default: bool = False) -> QPushButton:
    button = QPushButton(text, autoDefault=False, default=default)
    button.clicked.connect(lambda: action())
    return button


def spin(spoken: str, low: int, high: int, value: int, prefix: str = "", suffix: str = "") -> QSpinBox:
    box = QSpinBox(minimum=low, maximum=high, prefix=prefix, suffix=suffix)
    box.setValue(value)
    box.setKeyboardTracking(False)
    box.setAccessibleName(spoken)
    box.setToolTip(spoken)
    return box


def slider(name: str, spoken: str) -> QSlider:
    """A click on its groove jumps there."""
    result = named(_Slider(Qt.Orientation.Horizontal), name, spoken)
    result.setPageStep(1)
    result.setMinimumHeight(_SLIDER_HANDLE + 4)
    return result


class _Slider(QSlider):
    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            share = (event.position().x() - _SLIDER_HANDLE / 2) / (self.width() - _SLIDER_HANDLE)
            self.setValue(self.minimum() + round(share * (self.maximum() - self.minimum())))
        super().mousePressEvent(event)
