"""Small building blocks. Labels made here are always plain text, whatever a vertex is called."""

from __future__ import annotations

import html
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QCoreApplication, QEvent, QObject, QRect, QSize, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QHBoxLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QPushButton,
    QSizePolicy,
    QSlider,
    QSpinBox,
    QToolButton,
    QVBoxLayout,
    QWidget,
)  # fmt: skip

from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.painter import paint
from cograph_gui.ui.look import theme_of

_SLIDER_HANDLE = 16
W = TypeVar("W", bound=QWidget)
Part = QWidget | QLayout | int | None | tuple[QWidget | QLayout, int]
"""A widget or layout, perhaps with its stretch; a gap in pixels; or None for a gap that stretches."""


def named(widget: W, name: str, spoken: str) -> W:
    widget.setObjectName(name)
    widget.setAccessibleName(spoken)
    return widget


def restyle(widget: QWidget, key: str, value: object) -> None:
    if widget.property(key) != value:
        widget.setProperty(key, value)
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
    """Tooltips are rich text, so escape it; and let a long number wrap."""
    text = text if len(text) <= limit else f"{text[:limit]}… (copy it to get the rest)"
    words = ("\u200b".join(word[i : i + 60] for i in range(0, len(word), 60)) for word in text.split(" "))
    return f"<qt>{html.escape(' '.join(words)).replace(chr(10), '<br>')}</qt>" if text else ""


def literal(text: str) -> str:
    """For menus, tabs and buttons, where & marks a shortcut."""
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


def _fill(layout: QBoxLayout, parts: tuple[Part, ...], margins: tuple[int, int], spacing: int) -> QBoxLayout:
    layout.setContentsMargins(*margins, *margins)
    layout.setSpacing(spacing)
    for part in parts:
        item, stretch = part if isinstance(part, tuple) else (part, 0)
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, int):
            layout.addSpacing(item)
        elif isinstance(item, QLayout):
            layout.addLayout(item, stretch)
        else:
            layout.addWidget(item, stretch)
    return layout


def row(*parts: Part, margins: tuple[int, int] = (0, 0), spacing: int = 6) -> QBoxLayout:
    return _fill(QHBoxLayout(), parts, margins, spacing)


def column(*parts: Part, margins: tuple[int, int] = (0, 0), spacing: int = 6) -> QBoxLayout:
    return _fill(QVBoxLayout(), parts, margins, spacing)


class _HeightKeeper(QObject):
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:  # resizing from within a resize would leave the layout stale
            QCoreApplication.postEvent(watched, QEvent(QEvent.Type.LayoutRequest))
        if event.type() in (QEvent.Type.LayoutRequest, QEvent.Type.Polish) and isinstance(watched, QWidget):
            needed = watched.heightForWidth(watched.width())
            watched.setFixedHeight(needed if needed > 0 else watched.sizeHint().height())
        return False


def fit_height(widget: QWidget) -> None:
    """Keep it as tall as its wrapped text needs and no taller, which a dock does not do by itself."""
    widget.installEventFilter(_HeightKeeper(widget))


def holder(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


class Field(QLineEdit):
    """Enter commits, and so does leaving it; Esc restores.

    A bad entry stays, marked, with its reason in `reason`.
    """

    committed = Signal(str)
    validity_changed = Signal()

    def __init__(self, name: str, spoken: str, reason: QLabel) -> None:
        super().__init__()
        named(self, name, spoken).setProperty("role", "field")
        self.setMaxLength(2**31 - 1)
        self._reason, self._good = reason, ""
        reason.hide()
        self.returnPressed.connect(self._commit)

    @property
    def invalid(self) -> bool:
        return bool(self.property("invalid"))

    def _commit(self) -> None:
        self.setModified(False)
        self.committed.emit(self.text())

    def show_value(self, text: str) -> None:
        self._good = text
        if self.text() != text:
            self.setText(text)
            self.setCursorPosition(0)
        self.setModified(False)
        if self.invalid:
            self._mark("")

    def refuse(self, error: Exception) -> None:
        self._mark(str(error))
        if (offset := getattr(error, "offset", None)) is not None:
            self.setSelection(offset, 1)

    def _mark(self, problem: str) -> None:
        restyle(self, "invalid", bool(problem))
        self.setAccessibleDescription(problem)
        show_text(self._reason, problem)
        self.validity_changed.emit()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            undoing = event.matches(QKeySequence.StandardKey.Undo) or event.matches(
                QKeySequence.StandardKey.Redo
            )
            if undoing and not self.isModified():
                return False  # nothing typed here to undo, so leave the key to the document
            if event.key() == Qt.Key.Key_Escape and (self.isModified() or self.invalid):
                event.accept()
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and (self.isModified() or self.invalid):
            self.show_value(self._good)
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if self.isModified() and event.reason() not in (
            Qt.FocusReason.PopupFocusReason,
            Qt.FocusReason.ActiveWindowFocusReason,
        ):
            self._commit()


class FigureView(QWidget):
    """Shows the figure that `draw` makes for its size."""

    def __init__(self, spoken: str, width: int = 200, height: int = 100) -> None:
        super().__init__()
        self.setAccessibleName(spoken)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.unit = 1.0
        self._hint = QSize(width, height)
        self._draw: Callable[[float, float], Figure] = Figure
        self._figure: Figure | None = None
        self._drawn_for = QRect()

    def sizeHint(self) -> QSize:
        return self._hint

    def show_figure(self, draw: Callable[[float, float], Figure]) -> None:
        self._draw = draw
        self.redraw()

    def show_message(self, text: str) -> None:
        self.show_figure(lambda width, height: Figure(width, height).message(text))

    def redraw(self) -> None:
        self._figure = None
        self.update()

    def figure(self) -> Figure:
        if self._figure is None or self._drawn_for != self.rect():
            self._figure = self._draw(max(self.width() / self.unit, 80), max(self.height() / self.unit, 60))
            self._drawn_for = self.rect()
        return self._figure

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme_of(self).paper)
            painter.scale(self.unit, self.unit)
            painter.setOpacity(1 if self.isEnabled() else 0.3)
            paint(painter, self.figure(), theme_of(self))
