"""The little field that edits a weight or a diagonal entry in place."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QWidget

from cograph_gui.document.commands import weight_between
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.numbers import Rational, parse_number, typed
from cograph_gui.model.editor import Editor
from cograph_gui.model.session import Session
from cograph_gui.ui.canvases.name_editor import NameEditor
from cograph_gui.ui.widgets.controls import label, named, restyle
from cograph_gui.ui.widgets.look import scaled

_CAPTION_WIDTH = 250


class WeightEditor(NameEditor):
    """A field for a weight, with a caption that says what is being edited, or why the text was refused."""

    entered = Signal(object)
    refused = Signal(str)

    def __init__(self, canvas: QWidget, text: str, centre: QPoint, caption: str) -> None:
        super().__init__(canvas, text, centre)
        named(self, "weightEdit", caption)
        self._original = self.text()
        self._caption = named(label(wrap=True), "weightCaption", "What is being edited")
        self._caption.setParent(canvas)
        self._caption.setMargin(6)
        self._say(caption, False)
        self.textEdited.connect(lambda: self._say(caption, False))
        self.accepted.connect(self._enter)

    def _say(self, text: str, wrong: bool) -> None:
        caption, canvas = self._caption, self._canvas
        restyle(self, "invalid", wrong)
        restyle(caption, "role", "alert" if wrong else "notice")
        caption.setText(text)
        width = min(
            caption.fontMetrics().horizontalAdvance(text) + 24, scaled(_CAPTION_WIDTH), canvas.width()
        )
        height, field = caption.heightForWidth(width), self.geometry()
        left = max(0, min(field.center().x() - width // 2, canvas.width() - width))
        below = field.bottom() + 4 + height <= canvas.height()
        caption.setGeometry(left, field.bottom() + 4 if below else field.top() - 3 - height, width, height)
        caption.show()

    def _problem(self) -> str:
        try:
            parse_number(self.text())
        except CographError as error:
            return str(error) if self.text() != self._original else ""
        return ""

    def _enter(self, text: str) -> None:
        if problem := self._problem():
            self.refused.emit(f"Nothing was changed. {problem}")
        elif text != self._original:
            self.entered.emit(parse_number(text))

    def _close(self, accept: bool) -> None:
        if not self._closed:
            self._caption.hide()
            self._caption.deleteLater()
        super()._close(accept)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and (problem := self._problem()):
            self._say(problem, True)
            event.accept()
        else:
            super().keyPressEvent(event)


def edit_weight(
    session: Session, over: QWidget, centre: QPoint, u: str, v: str,
    write: Callable[[Rational], str] = typed, remark: str = "",
) -> None:  # fmt: skip
    """Open the field for the weight of u – v, or if u is v, for its diagonal entry."""
    try:
        weight = weight_between(session.snapshot, u, v)
    except CographError as error:
        session.complained.emit(str(error))
        return
    caption = f"Diagonal entry of A at {u[:24]}" if u == v else f"Weight of {u[:24]} – {v[:24]}; 0 is no edge"
    field = WeightEditor(over, write(weight), centre, caption + remark)
    field.entered.connect(partial(Editor(session).set_weight, u, v))
    field.refused.connect(session.complained)
