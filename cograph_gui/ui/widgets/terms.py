"""Tooltips that explain the terms in a label."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QLabel, QToolTip

from cograph_gui.teaching.glossary import explained, terms_in
from cograph_gui.ui.widgets.controls import W, tooltip

_MOST = 4
"""More would be a wall of text."""


def explaining(widget: W, *terms: str) -> W:
    """Give a widget a tooltip that explains these terms."""
    widget.setToolTip(tooltip(explained(*terms)))
    return widget


class _Explainer(QObject):
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ToolTip:
            return False
        assert isinstance(event, QHelpEvent) and isinstance(watched, QLabel)
        tips = watched.toolTip(), tooltip(explained(*terms_in(watched.text())[:_MOST]))
        QToolTip.showText(event.globalPos(), "<hr>".join(filter(None, tips)), watched)
        return True


def explain_terms(*labels: QLabel) -> None:
    """Have these labels explain whichever terms they show at the time, below any tooltip of their own."""
    for label in labels:
        label.installEventFilter(_Explainer(label))
