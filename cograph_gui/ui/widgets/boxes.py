"""Laying widgets out in rows and columns."""

from __future__ import annotations

from PySide6.QtCore import QCoreApplication, QEvent, QObject
from PySide6.QtWidgets import (
    QBoxLayout,
    QHBoxLayout,
    QLayout,
    QVBoxLayout,
    QWidget,
)  # fmt: skip

Part = QWidget | QLayout | int | None | tuple[QWidget | QLayout, int]
"""A widget or layout, perhaps with its stretch; a gap in pixels; or None for a gap that stretches."""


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
