"""The transport controls, the list of steps, the step's arithmetic and the table of rules."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QComboBox, QScrollArea, QWidget

from cograph_gui.drawing.figures.table_figure import table_figure
from cograph_gui.drawing.typeset import notation
from cograph_gui.model.session import Session
from cograph_gui.teaching.sentences import Rules
from cograph_gui.teaching.traces.trace import Trace
from cograph_gui.ui.boards.rules import lit_rules
from cograph_gui.ui.widgets.boxes import column, holder, row
from cograph_gui.ui.widgets.controls import label, named, show_text, slider, surface, tool
from cograph_gui.ui.widgets.figure_view import FittedView
from cograph_gui.ui.widgets.look import fix_size, icon, scaled, text_scale, theme_of
from cograph_gui.ui.widgets.table import Cell, Table
from cograph_gui.ui.widgets.typeset_label import TypesetLabel

_SPEEDS = {"½×": 0.5, "1×": 1.0, "2×": 2.0, "4×": 4.0}
_RULES_FROM_WIDTH, _RULES_WIDTH, _STEPS_WIDTH = 990, 480, 126


class PlaybackPanel(QWidget):
    stage_wanted = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, playback = session, session.playback
        self._listed: object = None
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
            tool("Choose the pair", "Pick each step's pair yourself", role="framed"),
            "choosePairButton",
            "Choose the pair",
        )
        self._choose.setCheckable(True)
        self._choose.clicked.connect(playback.set_choosing)
        self._steps = Table("Steps", ("step", "case", "pair"), (24, 30, 0), pitch=18)
        self._steps.typeset(2)
        self._steps.setObjectName("stepList")
        self._steps.horizontalHeader().hide()
        fix_size(self._steps, _STEPS_WIDTH)
        self._steps.complained.connect(session.complained)
        self._steps.selectionModel().selectionChanged.connect(self._step_chosen)
        self._title = named(TypesetLabel("heading"), "stepTitle", "Case")
        self._text = named(TypesetLabel("body"), "stepText", "Arithmetic")
        self._note = named(label(role="accent", wrap=True), "stepNote", "Note")
        self._why = named(
            tool(
                "Why?",
                "Derive this step, one row operation at a time",
                lambda: self.stage_wanted.emit("why"),
                "framed",
            ),
            "whyButton",
            "Why?",
        )
        self._code = named(
            tool(
                "Pseudocode",
                "Show the algorithm, with this step's line marked",
                lambda: self.stage_wanted.emit("algorithm"),
                "framed",
            ),
            "pseudocodeButton",
            "Pseudocode",
        )
        heading = row((self._title, 1), self._why, self._code)
        self._story = story = QScrollArea(widgetResizable=True)
        story.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        story.setWidget(surface(holder(column(heading, self._note, self._text, None, spacing=1))))
        self._rules = named(FittedView("The rules", 1.15), "rulesTable", "The rules")
        self._rules_shown: tuple[Rules, set[int], Sequence[int]] | None = None
        self._some_rules = False
        self._to_rules = named(
            tool("Rules", "Show the rules on the stage", lambda: self.stage_wanted.emit("rules"), "framed"),
            "rulesButton",
            "Rules",
        )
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
            self._to_rules,
            spacing=2,
        )
        steps = column(transport, (row(self._steps, (story, 1), spacing=12), 1), spacing=4)
        self.setLayout(row((steps, 5), (self._rules, 3), margins=(10, 4), spacing=12))
        named(surface(self), "playbackPanel", "Playback")
        playback.changed.connect(self._refresh)
        session.changed.connect(self._refresh)
        self._refresh()
        self.rescale()

    def rescale(self) -> None:
        self._rules.setMaximumWidth(scaled(_RULES_WIDTH))
        for button in self._buttons.values():
            button.setIconSize(QSize(16, 16) * text_scale())
        self._offer_rules()

    def _seek(self, position: int) -> None:
        if not self._syncing:
            self._session.playback.seek(position)

    def _step_chosen(self) -> None:
        """Go to the selected step. Selecting several rows is for copying, and does not move the playback."""
        if sum(map(len, rows := self._steps.selected_rows())) == 1:
            self._seek(rows[0].start + 1)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._offer_rules()
        self._fit_text()

    def _offer_rules(self) -> None:
        """The button leads to the whole table, where the panel has room for only some of it, or none."""
        self._rules.setHidden(self.width() < scaled(_RULES_FROM_WIDTH))
        self._to_rules.setHidden(self.width() >= scaled(_RULES_FROM_WIDTH) and not self._some_rules)

    def _fit_text(self) -> None:
        """Tall fractions and long names get smaller type rather than a scroll bar."""
        width = self._story.width() - 12
        button = QSize(0, 0) if self._why.isHidden() else self._why.sizeHint()
        if not self._code.isHidden():
            button += QSize(self._code.sizeHint().width() + 6, 0)
        above = max(self._title.heightForWidth(width - button.width()), button.height()) + 1
        above += self._note.heightForWidth(width) + 1 if self._note.text() else 0
        self._text.fit(width, self._story.height() - above - 2, ("body", "name", "small name"))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.StyleChange:
            self._show_icons()

    def _show_icons(self) -> None:
        playing, theme = self._session.playback.playing, theme_of(self)
        if self._icons_for != (playing, theme):
            self._icons_for = playing, theme
            for name, button in self._buttons.items():
                button.setIcon(icon("pause" if name == "play" and playing else name, theme))

    def _show_rules(self) -> None:
        playback = self._session.playback
        if (trace := playback.trace) is not None:
            rules, lit = trace.rules, lit_rules(playback)
            shown = trace.rules_at_hand(playback.position + playback.held)
            if (rules, lit, shown) != self._rules_shown:
                self._rules_shown = rules, lit, shown
                marked = {place for place, index in enumerate(shown) if index in lit}
                self._rules.show_fixed(table_figure(rules.headings, [rules.rows[i] for i in shown], marked))
                self._some_rules = len(shown) < len(rules.rows)
                self._offer_rules()
                self._rules.setAccessibleDescription(rules.spoken)
        elif self._rules_shown is not None:
            rules, _, shown = self._rules_shown
            self._rules_shown = None
            self._rules.show_fixed(table_figure(rules.headings, [rules.rows[i] for i in shown], set()))
        self._rules.setEnabled(trace is not None)

    def _row(self, trace: Trace, index: int) -> Sequence[Cell]:
        """One row of the list of steps. In Ask the room, the case is "?" until the step is taken."""
        playback = self._session.playback
        case = "?" if playback.asking and index >= playback.position else trace.case(index + 1)
        pair = notation.listed(", ", map(notation.name, dict.fromkeys(trace.pair(index + 1))))
        return Cell(str(index + 1)), Cell(case), Cell(pair)

    def _refresh(self) -> None:
        playback = self._session.playback
        trace, position, length = playback.trace, playback.position, playback.length
        self._syncing = True
        if (listed := (trace, position if playback.asking else None)) != self._listed:
            self._listed = listed
            self._steps.show_rows(length, None if trace is None else lambda index: self._row(trace, index))
            digits = len(str(length))
            self._steps.set_width(0, 14 + 9 * digits)
            wider = 18 if trace is not None and length and len(trace.case(length)) > 2 else 0  # for "pivot"
            self._steps.set_width(1, 30 + wider)
            fix_size(self._steps, _STEPS_WIDTH + wider + 20 * max(0, digits - 1))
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
            notation.joined("\n", told.lines)
            if told
            else self._session.analysis.trace.problem or "Working them out…"
        )
        show_text(self._note, playback.note())
        for button in (self._why, self._code):
            button.setVisible(position > 0 and not playback.held)
        self._show_rules()
        self._fit_text()
