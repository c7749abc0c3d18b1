"""The transport controls, the list of steps, the step's arithmetic and the pseudocode."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QComboBox, QLabel, QScrollArea, QWidget

from cograph_gui.engine.matrices import Matrix
from cograph_gui.model.session import Session
from cograph_gui.teaching.traces.trace import Trace
from cograph_gui.ui.widgets.boxes import column, holder, row
from cograph_gui.ui.widgets.controls import label, named, restyle, show_text, slider, surface, tool
from cograph_gui.ui.widgets.look import icon, theme_of
from cograph_gui.ui.widgets.table import Cell, Table

_SPEEDS = {"½×": 0.5, "1×": 1.0, "2×": 2.0, "4×": 4.0}
_CODE_FROM_WIDTH = 900


def _row(trace: Trace, index: int) -> Sequence[Cell]:
    return Cell(str(index + 1)), Cell(trace.case(index + 1)), Cell(", ".join(trace.pair(index + 1)))


class PlaybackPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, playback = session, session.playback
        self._trace: Trace | None = None
        self._syncing = False
        self._icons_for: object = None
        self._buttons = {
            name: named(tool("", tip, action), f"playback{name.title()}", tip)
            for name, tip, action in (
                ("first", "First", lambda: playback.seek(0)),
                ("back", "Back", playback.back),
                ("play", "Play or pause", playback.toggle),
                ("next", "Next", playback.next),
                ("last", "Last", lambda: playback.seek(playback.length)),
            )
        }
        self._slider = slider("playbackSlider", "Step")
        self._slider.valueChanged.connect(self._seek)
        self._counter = named(label(), "playbackCounter", "Step number")
        speed = named(QComboBox(), "playbackSpeed", "Speed")
        speed.addItems(list(_SPEEDS))
        speed.setCurrentIndex(1)
        speed.currentTextChanged.connect(lambda text: playback.set_speed(_SPEEDS[text]))
        self._choose = named(
            tool("Choose the pair", "Pick each pair of siblings yourself", role="framed"),
            "choosePairButton",
            "Choose the pair",
        )
        self._choose.setCheckable(True)
        self._choose.clicked.connect(playback.set_choosing)
        self._steps = Table("Steps", ("step", "case", "pair"), (40, 34, 0), pitch=18)
        self._steps.setObjectName("stepList")
        self._steps.horizontalHeader().hide()
        self._steps.setFixedWidth(176)
        self._steps.setSelectionMode(Table.SelectionMode.SingleSelection)
        self._steps.complained.connect(session.complained)
        self._steps.selectionModel().selectionChanged.connect(self._step_chosen)
        self._title = named(label(role="heading", wrap=True), "stepTitle", "Case")
        self._text = named(label(role="body", wrap=True), "stepText", "Arithmetic")
        self._text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._note = named(label(role="accent", wrap=True), "stepNote", "Note")
        story = QScrollArea(widgetResizable=True)
        story.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        story.setWidget(surface(holder(column(self._title, self._note, self._text, None, spacing=4))))
        self._lines: list[QLabel] = []
        self._rules = column(None, spacing=2)
        self._code = named(holder(self._rules), "pseudocode", "Pseudocode")
        transport = row(
            *self._buttons.values(),
            6,
            (self._slider, 1),
            6,
            self._counter,
            10,
            speed,
            6,
            self._choose,
            spacing=2,
        )
        self.setLayout(
            column(transport, (row(self._steps, (story, 1), self._code, spacing=16), 1), margins=(10, 6))
        )
        named(surface(self), "playbackPanel", "Playback")
        playback.changed.connect(self._refresh)
        session.changed.connect(self._refresh)
        self._refresh()

    def _seek(self, position: int) -> None:
        if not self._syncing:
            self._session.playback.seek(position)

    def _step_chosen(self) -> None:
        for rows in self._steps.selected_rows():
            self._seek(rows.start + 1)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._code.setHidden(self.width() < _CODE_FROM_WIDTH)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.StyleChange:
            self._show_icons()

    def _show_icons(self) -> None:
        playing, theme = self._session.playback.playing, theme_of(self)
        if self._icons_for != (playing, theme):
            self._icons_for = playing, theme
            for name, button in self._buttons.items():
                button.setIcon(icon("pause" if name == "play" and playing else name, theme))

    def _show_rules(self, rules: Sequence[str]) -> None:
        if list(rules) != [line.text() for line in self._lines]:
            for line in self._lines:
                line.deleteLater()
            self._lines = [label(rule, "code") for rule in rules]
            for index, line in enumerate(self._lines):
                self._rules.insertWidget(index, line)

    def _refresh(self) -> None:
        playback = self._session.playback
        trace, position, length = playback.trace, playback.position, playback.length
        self._syncing = True
        if trace is not self._trace:
            self._trace = trace
            self._steps.show_rows(length, None if trace is None else lambda index: _row(trace, index))
            if trace is not None:
                self._show_rules(trace.rules)
            digits = len(str(length))
            self._steps.setColumnWidth(0, 14 + 9 * digits)
            self._steps.setFixedWidth(176 + 24 * max(0, digits - 3))
        self._steps.selectRow(position - 1) if position else self._steps.clearSelection()
        self._slider.setRange(0, length)
        self._slider.setValue(position)
        self._syncing = False
        self._slider.setEnabled(length > 0)
        self._counter.setText(f"{position:,} / {length:,}")
        for name, enabled in (
            ("first", position),
            ("back", position),
            ("play", length),
            ("next", length - position),
            ("last", length - position),
        ):
            self._buttons[name].setEnabled(enabled > 0)
        self._show_icons()
        self._choose.setEnabled(playback.can_choose)
        self._choose.setChecked(playback.choosing)
        told = playback.explanation()
        self._title.setText(told.title if told else "No steps")
        self._text.setText(
            "\n".join(told.lines) if told else self._session.analysis.trace.problem or "Working them out…"
        )
        other = self._session.snapshot.matrix is not Matrix.ADJACENCY and trace is not None
        show_text(
            self._note, playback.note() or ("These steps are for the adjacency matrix only." if other else "")
        )
        lit = trace.rules_in_use(position) if trace is not None and not playback.held else set()
        for index, line in enumerate(self._lines):
            restyle(line, "role", "lit code" if index in lit else "code")
