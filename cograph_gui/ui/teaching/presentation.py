"""Presentation mode.

It is a window of its own on the same session, so leaving it changes nothing in the main one.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Collection
from functools import partial

from PySide6.QtCore import QEvent, QObject, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import (
    QCloseEvent,
    QColor,
    QCursor,
    QGuiApplication,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPainterPath,
    QPaintEvent,
    QResizeEvent,
    QScreen,
)
from PySide6.QtWidgets import QDialog, QWidget

from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.figures.caption import caption_figure, foot_figure, page_figure
from cograph_gui.drawing.theme import DARK_CONTRAST, LIGHT_CONTRAST
from cograph_gui.model.lessons import Lessons
from cograph_gui.model.session import Session
from cograph_gui.model.work.jobs import query_runners_of
from cograph_gui.teaching.lessons import TEXT_VIEWS
from cograph_gui.ui.boards.board import Board
from cograph_gui.ui.boards.catalogue import KEYS, Boards
from cograph_gui.ui.canvases.cotree_view import CotreeView
from cograph_gui.ui.canvases.edit_actions import EditActions
from cograph_gui.ui.canvases.graph_view import GraphView
from cograph_gui.ui.canvases.wiring import Wiring
from cograph_gui.ui.panels.stage import Stage
from cograph_gui.ui.teaching.clicker import Clicker
from cograph_gui.ui.teaching.present_bar import PresentBar
from cograph_gui.ui.teaching.race import RaceBoard
from cograph_gui.ui.teaching.text_page import TextPage
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import named, surface
from cograph_gui.ui.widgets.figure_view import FigureView
from cograph_gui.ui.widgets.look import apply_theme, theme_of

_Key, _Modifier = Qt.Key, Qt.KeyboardModifier
_KEYS_HINT = "→ next · ← back · 0–9 views · A ask the room · S spotlight · B blank · Esc leave"
_LEAST_WIDTH, _LEAST_HEIGHT, _LEAST_SLIDE = 660, 490, 560
"""The room that the figures need, in their own units. They are magnified to fill the display."""
_BOTH = ("cotree", "graph")
_OVERSCAN = 8
"""Kept clear at each side, as a projector often cuts off the edge."""


class _Veil(QWidget):
    """Blanks the display, or dims all but a spot at the pointer."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.blank = self.spotlight = False
        self.spot = QPointF(300, 300)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)

    def set_blank(self, blank: bool) -> None:
        """While it is blank, a click ends that and reaches nothing underneath."""
        self.blank = blank
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents, not blank)
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.set_blank(False)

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
    """It shows the main window's stage, or a lesson's page, until a key asks for another view."""

    def __init__(
        self, window: QWidget, session: Session, edits: EditActions, stage: Stage, lessons: Lessons
    ) -> None:
        super().__init__(window, Qt.WindowType.Window)
        named(self, "presentation", "Presentation").setWindowTitle("Cograph Lab presentation")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        apply_theme(self, DARK_CONTRAST if theme_of(window).dark else LIGHT_CONTRAST, whole_application=False)
        self._session, self._edits, self._canvas_before = session, edits, edits.canvas
        self._stage, self._lessons, self._clicker = stage, lessons, Clicker(session, lessons)
        self.view, self._graph_wanted = "playback", True
        self._canvases: Collection[str] = _BOTH
        self.board: Board | None = None
        self.tree = named(CotreeView(), "presentedCotree", "Cotree")
        self.graph = named(GraphView(), "presentedGraph", "Graph")
        self._boards = Boards(session, stage.bisection, stage.operations)
        self._boards.adopt("race", RaceBoard(session), "Race")
        self.page = named(FigureView("The lesson's page"), "presentedPage", "The lesson's page")
        self.text = named(TextPage(), "presentedText", "The lesson's page")
        self.caption = named(FigureView("The step"), "presentedCaption", "The step")
        self.foot = named(FigureView("Remarks"), "presentedFoot", "Remarks")
        self._middle = middle = row(
            (self.tree, 3), (self.graph, 2), (self._boards, 4), (self.text, 4), spacing=0
        )
        self.setLayout(column(self.page, (middle, 1), self.caption, self.foot, spacing=0))
        self._veil = _Veil(surface(self))
        self._bar, self._pointer = PresentBar(self), QCursor.pos()
        self._bar.pressed.connect(self._run)
        for part in (self, self.page, self.text, self.caption, self.foot):
            part.setMouseTracking(True)
        for part in (self.page, self.text, self.caption, self.foot):
            part.installEventFilter(self)
        Wiring(self, session, self.tree, self.graph)
        edits.attach(self.tree, self.graph)
        self.addActions([edits.undo, edits.redo, edits.paste])
        for canvas in (self.tree, self.graph):
            canvas.animated = stage.tree.animated
            canvas.installEventFilter(self)
            canvas.viewport().installEventFilter(self)
        self._aside, self._expiry = "", QTimer(self, singleShot=True, interval=6000)
        self._expiry.timeout.connect(self._say)
        for signal in (session.playback.changed, session.changed, lessons.changed):
            signal.connect(self._refresh)
        session.complained.connect(self._say)
        stage.view_changed.connect(self._follow_stage)
        stage.tabs.currentChanged.connect(self._follow_stage)
        lessons.page_shown.connect(self._show_page)
        view, paged = self._on_stage(), lessons.current.page.view if lessons.current else ""
        beside_stage = paged in ("spectrum", "formulas", "race", *TEXT_VIEWS)
        self._show_page(paged if view == "playback" and beside_stage else view)
        self._say(_KEYS_HINT)

    def show_on(self, screen: QScreen) -> None:
        self.setScreen(screen)
        self.setGeometry(screen.geometry())
        self.showFullScreen()
        self.activateWindow()

    def _on_stage(self) -> str:
        """The view that fills the main window's stage. A view that is only in a panel does not count."""
        stage = self._stage
        return "matrix" if stage.view == "playback" and stage.tabs.currentIndex() else stage.view

    def _follow_stage(self) -> None:
        self.show_view(self._on_stage())

    def _show_page(self, view: str) -> None:
        """A lesson's page may choose just one of the two canvases."""
        page = self._lessons.current.page if self._lessons.current else None
        self.show_view(view, page.show if page and page.show and page.view == view else _BOTH)

    def show_view(self, view: str, canvases: Collection[str] = _BOTH) -> None:
        self.view, self._canvases, drawn = view, canvases, view == "playback"
        self.board = board = None if drawn or view in TEXT_VIEWS else self._boards.bring(view)
        self._boards.setHidden(board is None)
        self.text.setHidden(view not in TEXT_VIEWS)
        self.tree.setVisible((drawn and "cotree" in canvases) or (board is not None and board.beside_tree))
        self.graph.setVisible(drawn and "graph" in canvases and (self._graph_wanted or self.tree.isHidden()))
        for part in self._boards.findChildren(QWidget):
            part.setMouseTracking(True)  # for the spotlight and the bar
            part.installEventFilter(self)
        (self if self.tree.isHidden() else self.tree).setFocus()
        self._refresh()

    def _choose_view(self, view: str) -> None:
        self.show_view(view)
        if self._bar.isVisible():
            self._say(
                f"− and + choose another {self.board.choice}" if self.board and self.board.choice else ""
            )
        elif self.board is not None and self.board.step:
            choice = f" · + and − another {self.board.choice}" if self.board.choice else ""
            choice += f" · N {self.board.switch.lower()}" if self.board.switch else ""
            self._say(f"→ next {self.board.step}{choice}")
        elif self.board is not None and self.board.choice:
            self._say(f"+ and − another {self.board.choice}")

    def _say(self, aside: str = "") -> None:
        self._aside = aside
        if aside:
            self._expiry.start()
        self._refresh()

    def _show_strip(self, strip: FigureView, figure: Figure | None) -> None:
        strip.setHidden(figure is None)
        if figure is not None:
            strip.setFixedHeight(math.ceil(figure.height * strip.unit))
            strip.setAccessibleDescription(" ".join(label.text for label in figure.labels()))
            strip.show_figure(lambda *_: figure)

    def _step_figure(self, width: float) -> Figure:
        playback = self._session.playback
        told, trace = playback.explanation(), playback.trace
        title, lines = (told.title, told.lines) if told else ("", [self._session.analysis.trace.problem])
        if trace is None or not self.tree.isHidden():  # the cotree has the counts under it
            return caption_figure(title, lines, None, width)
        return caption_figure(title, lines, trace.tally(playback.position), width)

    def _refresh(self) -> None:
        playback, reading = self._session.playback, self._lessons.current
        if reading is None and (self.view in TEXT_VIEWS or self._canvases != _BOTH):
            self.show_view("playback" if self.view in TEXT_VIEWS else self.view)  # the lesson has gone
            return
        unit = min(self.width() / _LEAST_WIDTH, self.height() / (_LEAST_SLIDE if reading else _LEAST_HEIGHT))
        if unit != self.tree.unit:
            for part in (self.page, self.text, self.caption, self.foot, self.tree, self.graph):
                part.unit = unit
            self.tree.relayout()
            self.graph.relayout()
        for place, share in enumerate((3, 2) if self._session.snapshot.has_tree else (4, 5)):
            self._middle.setStretch(place, share)  # the steps of a pruned graph are on the graph itself
        edge = round(_OVERSCAN * unit) if self.view == "playback" else 0
        self._middle.setContentsMargins(edge, edge // 2, edge, 0)
        width, page = self.width() / unit, None
        stepping = self.view in ("playback", "rules") and bool(playback.position or playback.held)
        if reading is not None and self.view in TEXT_VIEWS:
            self.text.show_page(reading.page, reading.pressed)
        elif reading is not None and (self.view != "race" or reading.page.view == "race"):
            title, text, _ = reading.page.typeset()
            moved_on = stepping and (playback.held or playback.position != reading.page.step)
            if moved_on or self.view != reading.page.view:
                text = ""  # it is about another picture, and this one needs the room
            page = page_figure(title, text, width)
        captioned = stepping or (self.board is None and reading is None)
        self._show_strip(self.page, page)
        self._show_strip(self.caption, self._step_figure(width) if captioned else None)
        aside = self._aside or (playback.note() if self.view == "playback" else "")
        self._show_strip(self.foot, foot_figure(aside, reading.place if reading else "", width))
        self._bar.follow(
            self.view, bool(self.board and self.board.choice), "" if aside == _KEYS_HINT else aside
        )

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._veil.setGeometry(self.rect())
        self._refresh()

    def _ask(self) -> None:
        playback = self._session.playback
        playback.set_asking(not playback.asking)
        self._say(
            "Ask the room: each step waits for a second press." if playback.asking else "Ask the room is off."
        )

    def _toggle_graph(self) -> None:
        self._graph_wanted = self.graph.isHidden()
        self.show_view("playback")

    def _blank(self) -> None:
        self._bar.hide()
        self._veil.set_blank(True)

    def _forward(self) -> None:
        self._say(self._clicker.forward(self.board))

    def _commands(self) -> dict[int, Callable[[], object]]:
        playback, veil, board = self._session.playback, self._veil, self.board
        commands: dict[int, Callable[[], object]] = {
            **dict.fromkeys(
                (_Key.Key_Right, _Key.Key_Down, _Key.Key_Space, _Key.Key_PageDown), self._forward
            ),
            **dict.fromkeys((_Key.Key_Return, _Key.Key_Enter), self._forward),  # as some clickers send
            **dict.fromkeys(
                (_Key.Key_Left, _Key.Key_Up, _Key.Key_PageUp), partial(self._clicker.back, board)
            ),
            **dict.fromkeys((_Key.Key_B, _Key.Key_Period), self._blank),
            **dict.fromkeys((_Key.Key_Escape, _Key.Key_F5), self.close),
            **{ord(digit): partial(self._choose_view, view) for view, digit in KEYS.items()},
            _Key.Key_F7: playback.back,
            _Key.Key_F8: playback.next,
            _Key.Key_Home: lambda: playback.seek(0),
            _Key.Key_End: lambda: playback.seek(playback.length),
            _Key.Key_A: self._ask,
            _Key.Key_P: lambda: playback.set_choosing(not playback.choosing),
            _Key.Key_S: lambda: setattr(veil, "spotlight", not veil.spotlight),
            _Key.Key_G: self._toggle_graph,
        }
        if board is not None and board.choice:
            commands |= dict.fromkeys((_Key.Key_Plus, _Key.Key_Equal), partial(board.choose, 1))
            commands[_Key.Key_Minus] = partial(board.choose, -1)
        if board is not None and board.switch:
            commands[_Key.Key_N] = board.flip
        return commands

    def _run(self, key: int) -> None:
        self._say()
        if command := self._commands().get(key):
            command()
        self._veil.update()

    def _press(self, event: QKeyEvent) -> bool:
        command, veil = self._commands().get(event.key()), self._veil
        # Some keyboards need Shift for a digit or a plus.
        shifted = (
            _Modifier.ShiftModifier
            if _Key.Key_Plus <= event.key() <= _Key.Key_Equal
            else _Modifier.NoModifier
        )
        if command is None or event.modifiers() & ~(_Modifier.KeypadModifier | shifted):
            return False
        self._bar.hide()
        if veil.blank and event.key() != _Key.Key_Escape:
            veil.set_blank(False)
        else:
            self._run(event.key())
        return True

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent):
            dragging = getattr(watched, "gesture", None) is not None or QGuiApplication.mouseButtons()
            return not dragging and self._press(event)
        if event.type() == QEvent.Type.MouseMove and isinstance(event, QMouseEvent):
            self.mouseMoveEvent(event)
        return False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._veil.spot = self.mapFromGlobal(event.globalPosition())
        if self._veil.spotlight:
            self._veil.update()
        # A view that opens under a resting pointer gets a move too, which must not bring the bar.
        before, self._pointer = self._pointer, event.globalPosition().toPoint()
        if self._pointer != before and not event.buttons() and not self._veil.blank:
            self._bar.wake()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not QGuiApplication.mouseButtons():
            self._press(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        self._edits.canvas = self._canvas_before
        self._session.selection.hover(None)
        for runner in query_runners_of(self):
            runner.abandon()
        event.accept()
