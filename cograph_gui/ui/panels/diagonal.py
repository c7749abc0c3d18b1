"""The diagonal congruent to A + xI, and what its signs mean."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt
from PySide6.QtGui import QShortcut
from PySide6.QtWidgets import QWidget

from cograph_gui.drawing.theme import SIGN_NAME, SIGN_SYMBOL
from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational, parse_number, short, sign, typed
from cograph_gui.model.session import Session
from cograph_gui.teaching.sentences import meaning
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import label, named, surface, tool
from cograph_gui.ui.widgets.field import Field
from cograph_gui.ui.widgets.table import Cell, Table

_MOST_LINKED = 2000


def _row(run: Run, vertex: int) -> Sequence[Cell]:
    value = run.diagonal[vertex]
    its_sign = sign(value)
    return (
        Cell(run.tree.names[vertex]),
        Cell(short(value, 11), value, its_sign),
        Cell(SIGN_SYMBOL[its_sign], SIGN_NAME[its_sign], its_sign),
        Cell(str(run.left_at[vertex])),
    )


class DiagonalPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._shown: Rational | None = None
        self._dimmed = self._syncing = False
        reason = named(label(role="error", wrap=True), "shiftError", "Problem with x")
        self._field = Field("shiftEdit", "x", reason)
        self._field.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._field.committed.connect(self._commit)
        self._field.validity_changed.connect(lambda: self.dim(self._dimmed))
        less = named(
            tool("−", "Decrease x by 1", lambda: self._step(-1), "framed"), "shiftDown", "Decrease x"
        )
        more = named(tool("+", "Increase x by 1", lambda: self._step(1), "framed"), "shiftUp", "Increase x")
        for key, button in ((Qt.Key.Key_Down, less), (Qt.Key.Key_Up, more)):
            QShortcut(key, self._field, button.click).setContext(Qt.ShortcutContext.WidgetShortcut)
        self.table = Table("Diagonal", ("vertex", "value", "sign", "step"), (84, 0, 44, 62))
        self.table.setObjectName("diagonalTable")
        self.table.hovered.connect(self._hover)
        self.table.complained.connect(session.complained)
        self.table.selectionModel().selectionChanged.connect(self._select_rows)
        self._problem = named(label(role="muted", wrap=True), "diagonalNote", "Note")
        self._problem.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._problem.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.table.viewport().setLayout(column(self._problem))
        self._sentence = named(label(wrap=True), "diagonalSentence", "Meaning")
        entry = row(label("x =", "body"), (self._field, 1), less, more)
        self.setLayout(column(entry, reason, (self.table, 1), self._sentence, margins=(10, 8)))
        named(surface(self), "diagonalPanel", "Diagonal")
        self._run: Run | None = None
        session.changed.connect(self._refresh)
        session.switched.connect(self._echo)
        session.analysis.signs.changed.connect(self._refresh)
        session.playback.changed.connect(self._refresh)
        session.selection.changed.connect(self._follow_selection)
        self._refresh()

    def dim(self, dimmed: bool) -> None:
        self._dimmed = dimmed
        for part in (self.table, self._sentence):
            part.setEnabled(not (dimmed or self._field.invalid))

    def _commit(self, text: str) -> None:
        try:
            self._session.set("Change x", x=parse_number(text))
        except CographError as error:
            self._field.refuse(error)
        else:
            self._echo()

    def _step(self, by: int) -> None:
        self._session.set("Change x", x=self._session.snapshot.x + by)

    def _echo(self) -> None:
        self._shown = self._session.snapshot.x
        self._field.show_value(typed(self._shown))

    def _refresh(self) -> None:
        snapshot, analysis, run = self._session.snapshot, self._session.analysis, self._session.playback.run
        if snapshot.x != self._shown:
            self._echo()
        if run is not self._run:
            self._run = run
            self.table.show_rows(0) if run is None else self.table.show_rows(
                run.tree.order, lambda vertex: _row(run, vertex)
            )
            self._follow_selection()
        self._problem.setText(analysis.run.problem or "Working it out…" * (run is None))
        only = "" if snapshot.matrix is Matrix.ADJACENCY else "Adjacency matrix only: "
        self._sentence.setText(
            only + meaning(analysis.signs.value, snapshot.x) if analysis.signs.value else ""
        )

    def _hover(self, index: int) -> None:
        self._session.selection.hover(
            self._run.tree.names[index] if self._run is not None and index >= 0 else None
        )

    def _select_rows(self) -> None:
        rows = self.table.selected_rows()
        if self._run is not None and not self._syncing and sum(map(len, rows)) <= _MOST_LINKED:
            self._syncing = True
            self._session.selection.select(self._run.tree.names[index] for part in rows for index in part)
            self._syncing = False

    def _follow_selection(self) -> None:
        if self._run is None or self._syncing or self._run.tree.order > _MOST_LINKED:
            return
        model, chosen, rows = self.table.model(), set(self._session.selection.vertices()), QItemSelection()
        for index in (
            index for index, name in enumerate(self._run.tree.names if chosen else ()) if name in chosen
        ):
            rows.select(model.index(index, 0), model.index(index, 3))
        if rows != self.table.selectionModel().selection():
            self._syncing = True
            self.table.selectionModel().select(rows, QItemSelectionModel.SelectionFlag.ClearAndSelect)
            if not rows.isEmpty():
                self.table.scrollTo(rows.first().topLeft())
            self._syncing = False
