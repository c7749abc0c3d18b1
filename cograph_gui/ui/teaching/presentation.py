"""Presentation mode.

It is a window of its own on the same session, so leaving it changes nothing in the main one.
"""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import (
    QCloseEvent,
    QColor,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPainterPath,
    QPaintEvent,
    QResizeEvent,
    QScreen,
)
from PySide6.QtWidgets import QDialog, QWidget

from cograph_gui.drawing.figures.caption import CAPTION_HEIGHT, caption_figure
from cograph_gui.drawing.theme import DARK_CONTRAST, LIGHT_CONTRAST
from cograph_gui.model.session import Session
from cograph_gui.ui.canvases.canvas import Canvas
from cograph_gui.ui.canvases.cotree_view import CotreeView
from cograph_gui.ui.canvases.edit_actions import EditActions
from cograph_gui.ui.canvases.graph_view import GraphView
from cograph_gui.ui.canvases.wiring import Wiring
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import named
from cograph_gui.ui.widgets.figure_view import FigureView
from cograph_gui.ui.widgets.look import apply_theme, theme_of

_Key = Qt.Key
_KEYS_HINT = "→ next · ← back · A ask the room · S spotlight · B blank · G graph · Esc leave"
_LEAST_WIDTH, _LEAST_HEIGHT = 660, 480
"""The room that the figures need, in their own units. They are magnified to fill the display."""


class _Veil(QWidget):
    """Blanks the display, or dims all but a spot at the pointer."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.blank = self.spotlight = False
        self.spot = QPointF(300, 300)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.blank or self.spotlight:
            path = QPainterPath()
            path.addRect(QRectF(self.rect()))
            if not self.blank:
                path.addEllipse(self.spot, self.height() / 7, self.height() / 7)
            with QPainter(self) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.fillPath(path, QColor(0, 0, 0, 255 if self.blank else 150))


class Presentation(QDialog):
    def __init__(self, window: QWidget, session: Session, edits: EditActions, animated: bool) -> None:
        super().__init__(window, Qt.WindowType.Window)
        named(self, "presentation", "Presentation").setWindowTitle("Cograph Lab presentation")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        apply_theme(self, DARK_CONTRAST if theme_of(window).dark else LIGHT_CONTRAST, whole_application=False)
        self._session, self._edits, self._canvas_before = session, edits, edits.canvas
        self.tree = named(CotreeView(), "presentedCotree", "Cotree")
        self.graph = named(GraphView(), "presentedGraph", "Graph")
        self.caption = named(FigureView("The step"), "presentedCaption", "The step")
        self.setLayout(column((row((self.tree, 3), (self.graph, 2), spacing=0), 1), self.caption, spacing=0))
        self._veil = _Veil(self)
        Wiring(self, session, self.tree, self.graph)
        edits.attach(self.tree, self.graph)
        self.addActions([edits.undo, edits.redo, edits.paste])
        for canvas in (self.tree, self.graph):
            canvas.animated = animated
            canvas.installEventFilter(self)
            canvas.viewport().installEventFilter(self)
        self._aside, self._expiry = "", QTimer(self, singleShot=True, interval=6000)
        self._expiry.timeout.connect(self._say)
        session.playback.changed.connect(self._refresh)
        session.changed.connect(self._refresh)
        session.complained.connect(self._say)
        self._say(_KEYS_HINT)
        self.tree.setFocus()

    def show_on(self, screen: QScreen) -> None:
        self.setScreen(screen)
        self.setGeometry(screen.geometry())
        self.showFullScreen()
        self.activateWindow()

    def _say(self, aside: str = "") -> None:
        self._aside = aside
        if aside:
            self._expiry.start()
        self._refresh()

    def _refresh(self) -> None:
        playback = self._session.playback
        told, trace = playback.explanation(), playback.trace
        title, lines = (told.title, told.lines) if told else ("", [self._session.analysis.trace.problem])
        tally = None if trace is None else trace.tally(playback.position)
        aside = self._aside or playback.note()
        self.caption.setAccessibleDescription(" ".join([title, *lines]))
        self.caption.show_figure(lambda width, _: caption_figure(title, lines, tally, aside, width))

    def resizeEvent(self, event: QResizeEvent) -> None:
        unit = min(self.width() / _LEAST_WIDTH, self.height() / _LEAST_HEIGHT)
        self.caption.unit = self.tree.unit = self.graph.unit = unit
        self.caption.setFixedHeight(int(CAPTION_HEIGHT * unit))
        self._veil.setGeometry(self.rect())
        for canvas in (self.tree, self.graph):
            canvas.relayout()

    def _ask(self) -> None:
        playback = self._session.playback
        playback.set_asking(not playback.asking)
        self._say(
            "Ask the room: each step waits for a second press." if playback.asking else "Ask the room is off."
        )

    def _press(self, event: QKeyEvent) -> bool:
        playback, veil = self._session.playback, self._veil
        commands: dict[int, Callable[[], object]] = {
            **dict.fromkeys(
                (_Key.Key_Right, _Key.Key_Down, _Key.Key_Space, _Key.Key_PageDown), playback.next
            ),
            **dict.fromkeys((_Key.Key_Left, _Key.Key_Up, _Key.Key_PageUp), playback.back),
            **dict.fromkeys((_Key.Key_B, _Key.Key_Period), lambda: setattr(veil, "blank", True)),
            **dict.fromkeys((_Key.Key_Escape, _Key.Key_F5), self.close),
            _Key.Key_Home: lambda: playback.seek(0),
            _Key.Key_End: lambda: playback.seek(playback.length),
            _Key.Key_A: self._ask,
            _Key.Key_S: lambda: setattr(veil, "spotlight", not veil.spotlight),
            _Key.Key_G: lambda: self.graph.setHidden(not self.graph.isHidden()),
        }
        if event.key() not in commands or event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier:
            return False
        if veil.blank and event.key() != _Key.Key_Escape:
            veil.blank = False
        else:
            self._aside = ""
            commands[event.key()]()
        veil.update()
        return True

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if (
            event.type() == QEvent.Type.KeyPress
            and isinstance(event, QKeyEvent)
            and isinstance(watched, Canvas)
        ):
            return watched.gesture is None and self._press(event)
        if event.type() == QEvent.Type.MouseMove and isinstance(event, QMouseEvent):
            self._veil.spot = self.mapFromGlobal(event.globalPosition())
            if self._veil.spotlight:
                self._veil.update()
        return False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        self._press(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        self._edits.canvas = self._canvas_before
        self._session.selection.hover(None)
        event.accept()
