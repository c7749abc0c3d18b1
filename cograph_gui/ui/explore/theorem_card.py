"""A family's theorem, typeset, with a button that copies it as LaTeX."""

from __future__ import annotations

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QGuiApplication, QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QSizePolicy

from cograph_gui.drawing.typeset.notation import joined
from cograph_gui.engine.parametric.theorem import Theorem
from cograph_gui.teaching import proposition
from cograph_gui.ui.widgets.boxes import column, holder
from cograph_gui.ui.widgets.controls import named, push, surface
from cograph_gui.ui.widgets.typeset_label import TypesetLabel

_MARGINS, _TALLEST = (12, 8), 190


class TheoremCard(QScrollArea):
    """As tall as its text, up to a height that leaves room for the table. Its `button` stands elsewhere."""

    said = Signal(str, str)  # the status, and its role

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self._theorem: Theorem | None = None
        self._text = named(TypesetLabel("body"), "familyTheorem", "The family's theorem")
        self._verdict = named(TypesetLabel("praise"), "familyVerdict", "Whether it is borderenergetic")
        self._page = surface(holder(column(self._verdict, self._text, margins=_MARGINS, spacing=2)))
        self.setWidget(self._page)
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.button = named(push("Copy as LaTeX", self._copy), "copyTheoremButton", "Copy as LaTeX")
        self.button.setToolTip("A proposition and its proof, with the quotient matrix and its polynomial")
        self.show_outcome("")

    def show_outcome(self, outcome: Theorem | str) -> None:
        """A theorem, or why there is none. With neither it is hidden."""
        self._theorem = None if isinstance(outcome, str) else outcome
        lines: list[str] = [outcome] if isinstance(outcome, str) else [*proposition.statement(outcome)]
        verdict = lines.pop() if self._theorem and proposition.verdict(self._theorem) else ""
        self._text.setText(joined("\n", lines))
        self._verdict.setText(verdict)
        self._verdict.setHidden(not verdict)
        self._verdict.restyle("praise" if self._theorem and self._theorem.borderenergetic else "body")
        self.button.setEnabled(self._theorem is not None)
        self.setHidden(outcome == "")
        self.updateGeometry()

    def sizeHint(self) -> QSize:
        frame = 2 * self.frameWidth()
        return QSize(300, min(_TALLEST, self._page.heightForWidth(self.width() - frame) + frame))

    def minimumSizeHint(self) -> QSize:
        return QSize(60, 20)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.updateGeometry()

    def _copy(self) -> None:
        if self._theorem is not None:
            QGuiApplication.clipboard().setText(proposition.latex(self._theorem))
            self.said.emit("Copied a LaTeX proposition with its proof.", "plain")
