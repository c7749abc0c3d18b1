"""The inertia, the choice of matrix, and the paper's formulas with this graph's terms."""

from __future__ import annotations

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QLabel, QMainWindow, QWidget

from cograph_gui.drawing.theme import SIGN_NAME
from cograph_gui.model.analysis import Result
from cograph_gui.model.session import Session
from cograph_gui.ui.boards.formulas import CAPTION, FormulasView
from cograph_gui.ui.panels.matrix_choice import MatrixChoice
from cograph_gui.ui.widgets.boxes import column, holder, row
from cograph_gui.ui.widgets.controls import enlarge_button, label, named, restyle, show_text, surface, tool
from cograph_gui.ui.widgets.look import scaled
from cograph_gui.ui.widgets.terms import explaining

_BRIEF_CAPTION = "The inertia formulas. See also Spectrum ▸ Polynomial."
_LEAST_WINDOW = 600
"""In a lower window the formulas would push the other panels out, so they take the stage."""


def show_total(target: QLabel, result: Result, value: int | None, longest: int = 0) -> None:
    """A number, or … while it is being worked out, or ? if there is none."""
    target.setText(str(value) if value is not None else "?" if result.problem else "…")
    restyle(target, "digits", "long" if max(value or 0, longest) > 9999 else "short")


class InertiaPanel(QWidget):
    stage_wanted = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._totals = [
            named(label(role="total"), f"inertia{name.title()}", f"{name} eigenvalues")
            for name in SIGN_NAME.values()
        ]
        columns = []
        for total, name in zip(self._totals, SIGN_NAME.values(), strict=True):
            caption = label(name)
            for part in (total, caption):
                explaining(part, "Inertia", "Eigenvalue")
                part.setProperty("sign", name)
                part.setAlignment(Qt.AlignmentFlag.AlignCenter)
            columns.append((column(total, caption, spacing=0), 1))
        self._matrix = MatrixChoice(session, self)
        self.unfold = named(tool("Formulas", CAPTION, role="framed"), "formulasButton", "Formulas")
        self.unfold.setCheckable(True)
        self.unfold.toggled.connect(self._unfold)
        self._note = named(label(role="muted", wrap=True), "inertiaNote", "Note")
        self._formulas = named(FormulasView(session, False), "inertiaFormulas", "Formulas")
        self._enlarge = enlarge_button("enlargeFormulas", lambda: self.stage_wanted.emit("formulas"))
        caption = named(label(_BRIEF_CAPTION, role="muted", wrap=True), "formulasCaption", "What these are")
        self._foot = holder(row((caption, 1), self._enlarge))
        self.setLayout(
            column(
                row(*columns),
                2,
                row((self._matrix.selector, 1), self.unfold),
                self._matrix.details,
                self._note,
                column(self._formulas, self._foot, spacing=0),
                margins=(10, 8),
            )
        )
        named(surface(self), "inertiaPanel", "Inertia")
        session.analysis.inertia.changed.connect(self._refresh)
        session.analysis.structure.changed.connect(self._refresh)
        self._refresh()

    def dim(self, dimmed: bool) -> None:
        for total in self._totals:
            total.setEnabled(not dimmed)

    def rescale(self) -> None:
        if self._cramped:
            self.unfold.setChecked(False)

    @property
    def _cramped(self) -> bool:
        return isinstance(window := self.window(), QMainWindow) and window.height() < scaled(_LEAST_WINDOW)

    def _unfold(self, wanted: bool) -> None:
        if wanted and self._cramped:
            self.unfold.setChecked(False)
            self.stage_wanted.emit("formulas")
        self._refresh()

    def _refresh(self) -> None:
        snapshot, result = self._session.snapshot, self._session.analysis.inertia
        for total, value in zip(self._totals, result.value or (None,) * 3, strict=True):
            show_total(total, result, value, max(result.value or [0]))
        show_text(self._note, result.problem)
        unfolded = self.unfold.isChecked() and snapshot.content.order > 0
        if unfolded:
            self._formulas.refresh()
        for part in (self._formulas, self._foot):
            part.setHidden(not unfolded)
