"""Choosing the matrix, and the α of Aα."""

from __future__ import annotations

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QComboBox, QWidget

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.matrices import MATRICES, Matrix
from cograph_gui.engine.numbers import parse_number, typed
from cograph_gui.model.editor import Editor
from cograph_gui.model.session import Session
from cograph_gui.ui.widgets.boxes import column, holder, row
from cograph_gui.ui.widgets.controls import label, named, show_text
from cograph_gui.ui.widgets.field import Field

_SHORT_NAMES = {
    Matrix.ALPHA: "Aα matrix",
    Matrix.named("distance-signless"): "distance signless Laplacian",
}
_COMMON = 4
"""How many matrices are listed until the rest are asked for."""


def _title(matrix: Matrix) -> str:
    return _SHORT_NAMES.get(matrix, f"{matrix.label} matrix")


def _convention(snapshot: Snapshot) -> str:
    """What the chosen matrix does with weights, signs and loops, where that may surprise."""
    if snapshot.unused_weights:
        return "Without the file’s weights, signs and loops."
    if not snapshot.weighted or snapshot.matrix == Matrix.ADJACENCY or not snapshot.matrix.has_pendant_rule:
        return ""
    return "Degrees add the weights without their signs. Loops count only in the adjacency matrix."


class MatrixChoice(QObject):
    """A `selector`, and `details` to put under it, which take room only for an α or for weights."""

    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent)
        self._session, self._editor = session, Editor(session)
        self._shown: Matrix | None = None
        self._last_alpha = Matrix.ALPHA
        self.selector = named(QComboBox(maxVisibleItems=len(MATRICES)), "matrixBox", "Matrix")
        self.selector.addItems([*map(_title, MATRICES[:_COMMON]), "More…"])
        self.selector.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.selector.setMinimumWidth(120)
        self.selector.activated.connect(self._choose)
        reason = named(label(role="error", wrap=True), "alphaError", "Problem with α")
        self._alpha = Field("alphaEdit", "α", reason)
        self._alpha.setToolTip("A number such as 1/3 or 0.25. Aα is A at 0, and the degrees D at 1")
        self._alpha.committed.connect(self._commit)
        self._alpha_row = holder(
            column(row(label("αD + (1 − α)A, with α ="), (self._alpha, 1)), reason, spacing=2)
        )
        self._weights = named(label(role="muted", wrap=True), "matrixConvention", "How weights count")
        self.details = holder(column(self._alpha_row, self._weights, spacing=2))
        self.details.setParent(parent)  # or showing it would open a window
        session.changed.connect(self._follow)
        session.switched.connect(self._echo)
        self._echo()

    @property
    def _all_listed(self) -> bool:
        return self.selector.count() == len(MATRICES)

    def _list_all(self) -> None:
        if not self._all_listed:
            self.selector.removeItem(_COMMON)
            self.selector.addItems(list(map(_title, MATRICES[_COMMON:])))

    def _choose(self, index: int) -> None:
        if index == _COMMON and not self._all_listed:
            self._list_all()
            self._echo()
            self.selector.showPopup()
            return
        matrix = MATRICES[index]
        self._editor.set_matrix(self._last_alpha if matrix == Matrix.ALPHA else matrix)

    def _commit(self, text: str) -> None:
        try:
            matrix = Matrix.with_alpha(parse_number(text))
        except CographError as error:
            self._alpha.refuse(error)
            return
        self._alpha.show_value(typed(parse_number(text)))
        self._editor.set_matrix(matrix)

    def _follow(self) -> None:
        if self._session.snapshot.matrix != self._shown:
            self._echo()
        elif _convention(self._session.snapshot) != self._weights.text():
            self._show_details()

    def _echo(self) -> None:
        self._shown = matrix = self._session.snapshot.matrix
        if (index := MATRICES.index(matrix.listed)) >= _COMMON:
            self._list_all()
        self.selector.setCurrentIndex(index)
        if (alpha := matrix.alpha) is not None:
            self._last_alpha = matrix
            self._alpha.show_value(typed(alpha))
        self._show_details()

    def _show_details(self) -> None:
        snapshot = self._session.snapshot
        show_text(self._weights, _convention(snapshot))
        self._alpha_row.setHidden(snapshot.matrix.alpha is None)
        self.details.setHidden(self._alpha_row.isHidden() and self._weights.isHidden())
