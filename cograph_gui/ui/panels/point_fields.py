"""Two linked fields: the x of M + xI, and the point a = −x at which the eigenvalues are counted."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShortcut
from PySide6.QtWidgets import QWidget

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.numbers import Rational, rational_point, typed
from cograph_gui.model.editor import Editor
from cograph_gui.model.session import Session
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import label, named, tool
from cograph_gui.ui.widgets.field import Field
from cograph_gui.ui.widgets.look import fix_size

_WHY = "Adding xI to a matrix raises each eigenvalue by x. So the signs then compare them with a = −x."


class PointFields(QWidget):
    validity_changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._editor = session, Editor(session)
        self._shown: Rational | None = None
        reason = named(label(role="error", wrap=True), "shiftError", "Problem with the number")
        self._fields = {1: Field("shiftEdit", "x", reason), -1: Field("pointEdit", "Count at a", reason)}
        """By the sign with which each shows x."""
        for sign, field in self._fields.items():
            field.setAlignment(Qt.AlignmentFlag.AlignCenter)
            field.setToolTip(_WHY)
            field.committed.connect(partial(self._commit, sign))
            field.validity_changed.connect(self.validity_changed)
            for key, by in ((Qt.Key.Key_Down, -sign), (Qt.Key.Key_Up, sign)):
                shortcut = QShortcut(key, field, partial(self._editor.shift_x, by))
                shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)
        less, more = (
            named(
                tool(text, f"{verb} x by 1", partial(self._editor.shift_x, by), "framed"), name, f"{verb} x"
            )
            for text, verb, by, name in (("−", "Decrease", -1, "shiftDown"), ("+", "Increase", 1, "shiftUp"))
        )
        captions = label("x =", "body"), label("a = −x =", "body")
        for caption in captions:
            caption.setToolTip(_WHY)
        for button in (less, more):
            fix_size(button, 26)
        shift, point = ((field, 1) for field in self._fields.values())
        self.setLayout(column(row(captions[0], shift, less, more, 4, captions[1], point, spacing=3), reason))
        session.changed.connect(self._follow)
        session.switched.connect(self._echo)
        self._follow()

    @property
    def invalid(self) -> bool:
        return any(field.invalid for field in self._fields.values())

    def _commit(self, sign: int, text: str) -> None:
        try:
            self._editor.set_x(sign * rational_point(text), then=self._echo)
        except CographError as error:
            self._fields[sign].refuse(error)

    def _follow(self) -> None:
        if self._session.snapshot.x != self._shown:
            self._echo()

    def _echo(self) -> None:
        self._shown = self._session.snapshot.x
        for sign, field in self._fields.items():
            field.show_value(typed(sign * self._shown))
