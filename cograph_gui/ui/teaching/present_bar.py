"""The controls of a presentation, for a lecturer who has only a mouse."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QMenu, QToolButton, QWidget

from cograph_gui.ui.boards.catalogue import KEYS, TITLES
from cograph_gui.ui.widgets.boxes import column, holder, row
from cograph_gui.ui.widgets.controls import drop_down, label, named, show_text, surface, tool

VIEWS = {"playback": "Cotree", **TITLES, "race": "Race"}
_Key = Qt.Key
_MORE = {
    "Pseudocode\t0": _Key.Key_0,
    "Ask the room\tA": _Key.Key_A,
    "Choose the pair\tP": _Key.Key_P,
    "Hide or show the graph\tG": _Key.Key_G,
    "Numbers or letters\tN": _Key.Key_N,
    "Spotlight\tS": _Key.Key_S,
    "Blank the display\tB": _Key.Key_B,
}
_LINGER = 2500
"""Milliseconds."""


class PresentBar(QWidget):
    """It lies over the foot of its parent while the pointer moves. Each control stands for a key."""

    pressed = Signal(int)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._owner = parent
        self._remark = named(label(role="task", wrap=True), "presentRemark", "Remark")
        self._views = {
            view: self._button(
                view.title(), f"{KEYS[view]} {title}", f"{title} ({KEYS[view]})", ord(KEYS[view])
            )
            for view, title in VIEWS.items()
            if view != "algorithm"  # a small projector has no room for it, so it is under More
        }
        for button in self._views.values():
            button.setCheckable(True)
        back = self._button("Back", "‹ Back", "Back (←)", _Key.Key_Left, "framed")
        forward = self._button("Next", "Next ›", "Next (→)", _Key.Key_Right, "framed")
        self._chooser = holder(
            row(
                self._button("Less", "−", "The one before (−)", _Key.Key_Minus, "framed"),
                self._button("Greater", "+", "The next one (+)", _Key.Key_Plus, "framed"),
                spacing=2,
            )
        )
        policy = self._chooser.sizePolicy()
        policy.setRetainSizeWhenHidden(True)  # so that no button slides under the pointer
        self._chooser.setSizePolicy(policy)
        more, self._menu = named(tool("More", "More controls"), "presentMore", "More controls"), QMenu(self)
        for text, key in _MORE.items():
            self._menu.addAction(text, partial(self.pressed.emit, key))
        drop_down(more, self._menu)
        more.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        leave = self._button("Leave", "Leave", "Leave the presentation (Esc)", _Key.Key_Escape, "framed")
        controls = row(
            back, forward, self._chooser, None, *self._views.values(), None, more, leave, spacing=2
        )
        self.setLayout(column(self._remark, controls, margins=(8, 3), spacing=3))
        self.expiry = QTimer(self, singleShot=True, interval=_LINGER)
        self.expiry.timeout.connect(self._retire)
        named(surface(self, "bar"), "presentBar", "Controls").hide()

    def _button(self, name: str, text: str, tip: str, key: int, role: str = "plain") -> QToolButton:
        button = named(tool(text, tip, partial(self.pressed.emit, key), role), f"present{name}", tip)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the clicker's keys must never land here
        return button

    def follow(self, view: str, can_choose: bool, remark: str) -> None:
        """Mark the view that is shown, and repeat the remark that the bar covers."""
        for each, button in self._views.items():
            button.setChecked(each == view)
        self._chooser.setVisible(can_choose)
        show_text(self._remark, remark)
        self._place()

    def wake(self) -> None:
        """Come into sight, and stay for a moment."""
        if self.isHidden():
            self._place()
            self.show()
        self.expiry.start()

    def _place(self) -> None:
        width = self._owner.width()
        height = self.heightForWidth(width) if self._remark.text() else self.sizeHint().height()
        self.setGeometry(0, self._owner.height() - height, width, height)

    def _retire(self) -> None:
        if self.isVisible() and (self.underMouse() or self._menu.isVisible()):
            self.expiry.start()
        else:
            self.hide()
