"""The inertia, the choice of matrix, and the paper's formulas with this graph's terms."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QLabel, QWidget

from cograph_gui.drawing.theme import SIGN_NAME, SIGN_SYMBOL
from cograph_gui.engine.diagonalize.theorems import Formula, Structure
from cograph_gui.engine.matrices import Matrix
from cograph_gui.model.analysis import Result
from cograph_gui.model.editor import Editor
from cograph_gui.model.session import Session
from cograph_gui.teaching.sentences import DENSE
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import label, named, restyle, show_text, surface, tool

_TERMS_SHOWN = 9


def show_total(target: QLabel, result: Result, value: int | None, longest: int = 0) -> None:
    """A number, or … while it is being worked out, or ? if there is none."""
    target.setText(str(value) if value is not None else "?" if result.problem else "…")
    restyle(target, "digits", "long" if max(value or 0, longest) > 9999 else "short")


def _sum(formula: Formula) -> str:
    """Rich text of numbers only: each term links to its node."""
    terms = [f'<a href="{node}">{value}</a>' for node, value in formula.terms[:_TERMS_SHOWN]] + ["…"] * (
        formula.length > _TERMS_SHOWN
    )
    return f"{' + '.join(terms) or '0'} = <b>{formula.total}</b>"


def _formulas(facts: Structure) -> str:
    return (
        f"n₋ = Σ<sub>joins</sub> (children − 1) = {_sum(facts.negative)}<br>"
        f"n₀ = isolated + Σ<sub>unions</sub> (t − 1) = {_sum(facts.zero)}<br>"
        f"n₊ = {facts.order} − {facts.negative.total} − "
        f"{facts.zero.total} = <b>{facts.inertia.positive}</b><br>"
        f"mult(−1) = Σ<sub>joins</sub> (t − 1) = {_sum(facts.minus_one)}<br>"
        "t counts a node's leaf children, if it has any."
    )


class InertiaPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._totals = [
            named(label(role="total"), f"inertia{name.title()}", f"{name} eigenvalues")
            for name in SIGN_NAME.values()
        ]
        columns = []
        for total, (sign, name) in zip(self._totals, SIGN_NAME.items(), strict=True):
            caption = label(f"{SIGN_SYMBOL[sign]} {name}")
            for part in (total, caption):
                part.setProperty("sign", name)
                part.setAlignment(Qt.AlignmentFlag.AlignCenter)
            columns.append((column(total, caption, spacing=0), 1))
        self._matrix = named(QComboBox(), "matrixBox", "Matrix")
        self._matrix.addItems([f"{matrix.label} matrix" for matrix in Matrix])
        self._matrix.activated.connect(lambda index: Editor(session).set_matrix(list(Matrix)[index]))
        self.unfold = named(
            tool("Formulas", "Show the formulas for the inertia", role="framed"), "formulasButton", "Formulas"
        )
        self.unfold.setCheckable(True)
        self.unfold.toggled.connect(self._refresh)
        self._note = named(label(role="muted", wrap=True), "inertiaNote", "Note")
        self._formulas = named(
            QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True), "inertiaFormulas", "Formulas"
        )
        self._formulas.setTextInteractionFlags(
            Qt.TextInteractionFlag.LinksAccessibleByMouse | Qt.TextInteractionFlag.LinksAccessibleByKeyboard
        )
        self._formulas.linkHovered.connect(lambda link: session.selection.hover(int(link) if link else None))
        self._formulas.linkActivated.connect(lambda link: session.selection.select([int(link)]))
        self.setLayout(
            column(
                row(*columns),
                2,
                row((self._matrix, 1), self.unfold),
                self._note,
                self._formulas,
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

    def _refresh(self) -> None:
        snapshot, result, facts = (
            self._session.snapshot,
            self._session.analysis.inertia,
            self._session.analysis.structure,
        )
        for total, value in zip(self._totals, result.value or (None,) * 3, strict=True):
            show_total(total, result, value, max(result.value or [0]))
        self._matrix.setCurrentIndex(list(Matrix).index(snapshot.matrix))
        show_text(self._note, result.problem or ("" if snapshot.has_tree else DENSE))
        if not self.unfold.isChecked() or snapshot.content.order == 0:
            text = ""
        elif not snapshot.has_tree or snapshot.matrix is not Matrix.ADJACENCY:
            text = "The formulas hold for the adjacency matrix of a cograph only."
        else:
            text = _formulas(facts.value) if facts.value else "…"
        show_text(self._formulas, text)
