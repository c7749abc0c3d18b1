"""The formulas for the inertia. Each term finds its node in the cotree."""

from __future__ import annotations

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QContextMenuEvent, QHideEvent, QKeyEvent, QMouseEvent, QShowEvent

from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.figures.sums_figure import Sums, sums_figure
from cograph_gui.engine.matrices import Matrix
from cograph_gui.model.session import Session
from cograph_gui.ui.boards.board import Board
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.controls import label, named
from cograph_gui.ui.widgets.figure_view import FittedView
from cograph_gui.ui.widgets.look import fix_size
from cograph_gui.ui.widgets.typeset_label import offer_copies

_WIDTH = 306
_ONLY = "The formulas hold for the adjacency matrix of a cograph only."
CAPTION = "These are the inertia formulas. The characteristic polynomial is under Spectrum ▸ Polynomial."


class FormulasView(FittedView):
    """Hovering over a term lights its node; a click, or the arrow keys, select it."""

    def __init__(self, session: Session, enlarged: bool) -> None:
        super().__init__("Formulas", 8 if enlarged else 1)
        self._session, self._enlarged = session, enlarged
        self._sums: Sums | None = None
        self._term = -1
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def refresh(self) -> None:
        snapshot, result = self._session.snapshot, self._session.analysis.structure
        applies = snapshot.has_tree and snapshot.matrix == Matrix.ADJACENCY
        self._sums = sums_figure(result.value, _WIDTH, self._enlarged) if applies and result.value else None
        if self._sums:
            figure, text = self._sums.figure, str(self._sums.text)
        else:
            figure, text = Figure(_WIDTH, 0), (result.problem or "…") if applies else _ONLY
            figure.height = figure.paragraph(0, 0, _WIDTH, text, "name")
        self.show_fixed(figure)
        self.setAccessibleDescription(text)
        if not self._enlarged:
            fix_size(self, height=int(figure.height) + 1)

    def _node_at(self, event: QMouseEvent) -> int | None:
        x, y = self.in_fixed(event.position())
        terms = self._sums.terms if self._sums else []
        return next((node for (x1, y1, x2, y2), node in terms if x1 <= x <= x2 and y1 <= y <= y2), None)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._session.selection.hover(node := self._node_at(event))
        self.setCursor(Qt.CursorShape.ArrowCursor if node is None else Qt.CursorShape.PointingHandCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (node := self._node_at(event)) is not None:
            self._session.selection.select([node])

    def leaveEvent(self, event: QEvent) -> None:
        self._session.selection.hover(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._sums and self._sums.terms and event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self._term = (self._term + (1 if event.key() == Qt.Key.Key_Right else -1)) % len(self._sums.terms)
            self._session.selection.select([self._sums.terms[self._term][1]])
        else:
            event.ignore()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self._sums:
            offer_copies(self, event, self._sums.text)


class FormulasBoard(Board):
    """The formulas on the stage. Their terms describe the whole cotree, so a run is put aside meanwhile."""

    beside_tree = True

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._interrupted: tuple[object, int] = None, 0
        self.view = FormulasView(session, True)
        caption = named(label(CAPTION, role="muted", wrap=True), "formulasBoardCaption", "What these are")
        self.setLayout(column((self.view, 1), caption, margins=(14, 8)))
        session.changed.connect(self.refresh)
        session.analysis.structure.changed.connect(self.refresh)

    def showEvent(self, event: QShowEvent) -> None:
        playback = self.session.playback
        self._interrupted = playback.trace, playback.position
        if playback.playing:
            playback.toggle()
        playback.seek(0)
        super().showEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        playback, (trace, position) = self.session.playback, self._interrupted
        if playback.trace is trace and not playback.position:
            playback.seek(position)

    def draw(self) -> None:
        self.view.refresh()
