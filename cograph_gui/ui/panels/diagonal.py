"""The diagonal congruent to M + xI, and what its signs mean."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt
from PySide6.QtWidgets import QWidget

from cograph_gui.drawing.theme import SIGN_NAME, SIGN_SYMBOL
from cograph_gui.drawing.typeset.notation import alone, name, number
from cograph_gui.engine.limits import MAX_LINKED
from cograph_gui.engine.numbers import sign
from cograph_gui.model.session import Session
from cograph_gui.teaching.sentences import meaning, shifted
from cograph_gui.teaching.traces.trace import Trace
from cograph_gui.ui.panels.point_fields import PointFields
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.controls import label, named, surface
from cograph_gui.ui.widgets.table import Cell, Table
from cograph_gui.ui.widgets.typeset_label import TypesetLabel


def _row(trace: Trace, reached: int, hidden: bool, vertex: int) -> Sequence[Cell]:
    """A value that is not final after `reached` steps is dimmed, or else `hidden`."""
    value, to_come = trace.diagonal[vertex], trace.left_at[vertex] > reached
    who, its_sign = Cell(alone(name(trace.names[vertex]))), sign(value)
    if to_come and hidden:
        return who, *[Cell("?", dimmed=True)] * 3
    return (
        who,
        Cell(alone(number(value, 11)), value, its_sign, dimmed=to_come),
        Cell(SIGN_SYMBOL[its_sign], SIGN_NAME[its_sign], its_sign, dimmed=to_come),
        Cell(str(trace.left_at[vertex]), dimmed=to_come),
    )


class DiagonalPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._dimmed = self._syncing = False
        self._point = PointFields(session)
        self._point.validity_changed.connect(lambda: self.dim(self._dimmed))
        self.table = Table("Diagonal", ("vertex", "final value", "sign", "step"), (84, 0, 44, 62), 27)
        self.table.typeset(0, 1)
        self.table.setObjectName("diagonalTable")
        self.table.hovered.connect(self._hover)
        self.table.complained.connect(session.complained)
        self.table.selectionModel().selectionChanged.connect(self._select_rows)
        self._problem = named(label(role="muted", wrap=True), "diagonalNote", "Note")
        self._problem.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._problem.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.table.viewport().setLayout(column(self._problem))
        self._sentence = named(TypesetLabel("name"), "diagonalSentence", "Meaning")
        self.setLayout(column(self._point, self._sentence, (self.table, 1), margins=(10, 8)))
        named(surface(self), "diagonalPanel", "Diagonal")
        self._trace: Trace | None = None
        self._position = 0
        session.changed.connect(self._refresh)
        session.analysis.signs.changed.connect(self._refresh)
        session.playback.changed.connect(self._refresh)
        session.selection.changed.connect(self._follow_selection)
        self._refresh()

    def dim(self, dimmed: bool) -> None:
        self._dimmed = dimmed
        for part in (self.table, self._sentence):
            part.setEnabled(not (dimmed or self._point.invalid))

    def _refresh(self) -> None:
        snapshot, analysis, trace = (
            self._session.snapshot,
            self._session.analysis,
            self._session.playback.trace,
        )
        another, self._trace = trace is not self._trace, trace
        if another:
            self.table.show_rows(0 if trace is None else trace.order)
        self._follow_playback()
        if another:
            self._follow_selection()
        self._problem.setText(analysis.trace.problem or ("Working it out…" if trace is None else ""))
        self.setWindowTitle(f"Diagonal congruent to {shifted(snapshot.matrix)}".replace("_", ""))
        playback, signs = self._session.playback, analysis.signs.value
        withheld = playback.asking and playback.position < playback.length
        self._sentence.setText(meaning(signs, snapshot.x) if signs and not withheld else "")

    def _follow_playback(self) -> None:
        """Dim the values that the playback has not reached.

        Before a run begins, the whole diagonal is shown.
        """
        playback, trace = self._session.playback, self._trace
        if trace is not None:
            begun = playback.position or playback.asking or playback.choosing
            reached = playback.position if begun else len(trace)
            self.table.remake_rows(partial(_row, trace, reached, playback.asking))
            if playback.position != self._position and playback.position and trace.order <= MAX_LINKED:
                leaver = trace.names.index(trace.pair(playback.position)[0])
                self.table.scrollTo(self.table.model().index(leaver, 0))
            self._position = playback.position

    def _hover(self, index: int) -> None:
        self._session.selection.hover(
            self._trace.names[index] if self._trace is not None and index >= 0 else None
        )

    def _select_rows(self) -> None:
        rows = self.table.selected_rows()
        if self._trace is not None and not self._syncing and sum(map(len, rows)) <= MAX_LINKED:
            self._syncing = True
            self._session.selection.select(self._trace.names[index] for part in rows for index in part)
            self._syncing = False

    def _follow_selection(self) -> None:
        if self._trace is None or self._syncing or self._trace.order > MAX_LINKED:
            return
        model, chosen, rows = self.table.model(), set(self._session.selection.vertices()), QItemSelection()
        for index in (
            index for index, each in enumerate(self._trace.names if chosen else ()) if each in chosen
        ):
            rows.select(model.index(index, 0), model.index(index, 3))
        if rows != self.table.selectionModel().selection():
            self._syncing = True
            self.table.selectionModel().select(rows, QItemSelectionModel.SelectionFlag.ClearAndSelect)
            if not rows.isEmpty():
                self.table.scrollTo(rows.first().topLeft())
            self._syncing = False
