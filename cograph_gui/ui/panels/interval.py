"""How many eigenvalues lie in an interval, as a number and as a picture."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QMainWindow, QWidget

from cograph_gui.document.interval_kinds import IntervalKind, kind_of
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval, parse_end
from cograph_gui.model.editor import Editor
from cograph_gui.model.session import Session
from cograph_gui.ui.panels.inertia import show_total
from cograph_gui.ui.panels.interval_line import IntervalLine
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import label, named, show_text, surface, tool
from cograph_gui.ui.widgets.field import Field
from cograph_gui.ui.widgets.look import fix_size, scaled

_LEAST_WINDOW = 680
"""In a lower window the other panels need the room of the number line."""


class IntervalPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._editor = session, Editor(session)
        self._shown: Interval | None = None
        reason = named(label(role="error", wrap=True), "intervalError", "Problem with the interval")
        self._fields = (
            Field("intervalLowEdit", "Left end", reason),
            Field("intervalHighEdit", "Right end", reason),
        )
        self._brackets = [
            named(
                tool("", tip, partial(self._editor.toggle_bracket, end), "bracket"),
                f"interval{end.title()}Bracket",
                tip,
            )
            for end, tip in (
                ("low", "Include or exclude the left end"),
                ("high", "Include or exclude the right end"),
            )
        ]
        self._total = named(label(role="total"), "intervalCount", "Eigenvalues in the interval")
        self._sentence = named(label(wrap=True), "intervalSentence", "What is counted")
        self._kind = named(QComboBox(), "intervalKind", "Kind of interval")
        self._kind.addItems(list(IntervalKind))
        self._kind.activated.connect(self._choose_kind)
        for field, bracket in zip(self._fields, self._brackets, strict=True):
            fix_size(bracket, 26, 30)
            field.setAlignment(Qt.AlignmentFlag.AlignCenter)
            field.setToolTip("A number such as 2, -3/2 or (1+sqrt(5))/2, or inf for no end")
            field.committed.connect(lambda _, field=field: self._commit(field))
            field.validity_changed.connect(self._dim)
        (low, high), (left, right) = self._fields, self._brackets
        entry = row(left, (low, 1), label(","), (high, 1), right, spacing=4)
        answer = row(self._total, 2, (self._sentence, 1), self._kind)
        self._line = named(IntervalLine(session), "intervalLine", "The eigenvalues and the interval")
        self._note = named(label(role="muted", wrap=True), "intervalNote", "Why there is no count")
        self.setLayout(column(answer, entry, reason, self._note, self._line, margins=(10, 6), spacing=2))
        named(surface(self), "intervalPanel", "Interval")
        self._dimmed = False
        session.analysis.count.changed.connect(self._refresh)
        session.switched.connect(self._echo)
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.window().installEventFilter(self)
        self._make_room()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._make_room()
        return False

    def rescale(self) -> None:
        self._make_room()

    def _make_room(self) -> None:
        window = self.window()
        self._line.setHidden(isinstance(window, QMainWindow) and window.height() < scaled(_LEAST_WINDOW))

    def dim(self, dimmed: bool) -> None:
        self._dimmed = dimmed
        self._dim()

    def _dim(self) -> None:
        for part in (self._total, self._sentence, self._line):
            part.setEnabled(not (self._dimmed or any(field.invalid for field in self._fields)))

    def _commit(self, field: Field) -> None:
        """An end that was refused is tried again with the other, so that either may be typed first."""
        ends = {}
        for each, name, side in zip(self._fields, ("low", "high"), (-1, 1), strict=True):
            if each is field or each.invalid:
                try:
                    ends[name] = parse_end(each.text(), side)
                except CographError as error:
                    each.refuse(error)
                    return
        self._editor.set_ends(ends, field.refuse, self._echo)

    def _choose_kind(self, index: int) -> None:
        self._editor.set_interval_kind(list(IntervalKind)[index], self._echo)

    def _echo(self) -> None:
        self._shown = interval = self._session.snapshot.interval
        self._kind.setCurrentText(kind_of(interval))
        for field, button, end, bracket in zip(
            self._fields, self._brackets, interval.ends, interval.brackets, strict=True
        ):
            field.show_value(end)
            button.setText(bracket)
            button.setEnabled("inf" not in end)

    def _refresh(self) -> None:
        snapshot, result = self._session.snapshot, self._session.analysis.count
        if snapshot.interval != self._shown:
            self._echo()
        show_total(self._total, result, result.value)
        noun = "eigenvalue" if result.value == 1 else "eigenvalues"
        self._sentence.setText(
            noun if snapshot.matrix == Matrix.ADJACENCY else f"{snapshot.matrix.label} {noun}"
        )
        said_above = result.problem == self._session.analysis.inertia.problem
        show_text(self._note, "" if said_above else result.problem)
