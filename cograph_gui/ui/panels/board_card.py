"""A board on the main window's stage, with the controls that a presentation has keys for."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QTabBar, QToolButton, QWidget

from cograph_gui.ui.boards.board import Board
from cograph_gui.ui.boards.catalogue import KEYS, TITLES, Boards
from cograph_gui.ui.widgets.actions import alt_digit, key_name
from cograph_gui.ui.widgets.boxes import column, holder, row
from cograph_gui.ui.widgets.controls import label, named, surface, tool
from cograph_gui.ui.widgets.look import scaled

_WIDE_HEADER = 840


def _button(name: str, text: str, tip: str, action: Callable[[], object]) -> QToolButton:
    return named(tool(text, tip, action, "framed"), name, tip)


class BoardCard(QWidget):
    """Its `header` goes across the whole stage, as a board may share that with the cotree."""

    view_chosen = Signal(str)

    def __init__(self, boards: Boards) -> None:
        super().__init__()
        self._boards = boards
        self._board: Board
        self._tabs = named(
            QTabBar(expanding=False, usesScrollButtons=False, elideMode=Qt.TextElideMode.ElideRight),
            "boardTabs",
            "Views",
        )
        for view, title in TITLES.items():
            self._tabs.setTabToolTip(self._tabs.addTab(title), f"{title} ({key_name(alt_digit(KEYS[view]))})")
        self._tabs.currentChanged.connect(lambda index: self.view_chosen.emit(list(TITLES)[index]))
        self._back_to_graph = leave = _button(
            "boardLeave", "Cotree and graph", "Back to the cotree and the graph (Esc)", self._leave
        )
        self.header = surface(holder(row((self._tabs, 1), leave, margins=(4, 2))))
        self._choice = label(role="muted")
        less = _button("boardLess", "−", "The one before (↓)", lambda: self._board.choose(-1))
        more = _button("boardMore", "+", "The next one (↑)", lambda: self._board.choose(1))
        back = _button("boardBack", "‹ Back", "Back (←)", lambda: self._board.retreat())
        self._forward = _button("boardNext", "", "Next (→)", lambda: self._board.advance())
        self._chooser, self._stepper = holder(row(self._choice, less, more)), holder(row(back, self._forward))
        self._switch = _button("boardSwitch", "", "Show numbers or letters (N)", lambda: self._board.flip())
        self._switch.setCheckable(True)
        self._controls = holder(
            row(None, self._chooser, 18, self._stepper, 18, self._switch, None, margins=(8, 4))
        )
        self.setLayout(column((boards, 1), self._controls, spacing=0))
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        named(surface(self), "boardCard", "The enlarged view")

    def resizeEvent(self, event: QResizeEvent) -> None:
        """In a narrow window the tabs need the room."""
        self._back_to_graph.setText(
            "Cotree and graph" if self.header.width() >= scaled(_WIDE_HEADER) else "Close"
        )

    def _leave(self) -> None:
        self.view_chosen.emit("playback")

    def bring(self, view: str) -> Board:
        self._board = board = self._boards.bring(view)
        self._tabs.blockSignals(True)
        self._tabs.setCurrentIndex(list(TITLES).index(view))
        self._tabs.blockSignals(False)
        self._choice.setText(board.choice.capitalize())
        self._chooser.setVisible(bool(board.choice))
        self._forward.setText(f"Next {board.step} ›")
        self._stepper.setVisible(bool(board.step))
        self._switch.setText(board.switch)
        self._switch.setVisible(bool(board.switch))
        self._switch.setChecked(board.switched_on)
        board.flipped.connect(self._switch.setChecked, Qt.ConnectionType.UniqueConnection)
        self._controls.setVisible(bool(board.choice or board.step))
        return board

    def keyPressEvent(self, event: QKeyEvent) -> None:
        match event.key():
            case Qt.Key.Key_Escape:
                self._leave()
            case Qt.Key.Key_Up | Qt.Key.Key_Plus:
                self._board.choose(1)
            case Qt.Key.Key_Down | Qt.Key.Key_Minus:
                self._board.choose(-1)
            case Qt.Key.Key_Right | Qt.Key.Key_PageDown | Qt.Key.Key_Space:
                self._board.advance()
            case Qt.Key.Key_Left | Qt.Key.Key_PageUp:
                self._board.retreat()
            case Qt.Key.Key_N:
                self._board.flip()
            case _:
                event.ignore()
