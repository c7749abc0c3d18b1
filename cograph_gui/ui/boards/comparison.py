"""The current graph beside the complete graph of its order, or beside another open document."""

from __future__ import annotations

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figure import Figure
from cograph_gui.engine.graphs.cotree import flat
from cograph_gui.engine.graphs.kinds import JOIN
from cograph_gui.model.analysis import EMPTY
from cograph_gui.model.document import Document
from cograph_gui.model.session import Session
from cograph_gui.model.work.effort import has_small_spectrum
from cograph_gui.model.work.jobs import QueryRunner
from cograph_gui.teaching.comparing import Comparison, compare, comparison_figure
from cograph_gui.ui.boards.board import Board
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.figure_view import FigureView


def _name(document: Document) -> str:
    """What to call a document's graph.

    Without a file its title may be a lesson's, so its description is used.
    """
    return document.title if document.path else document.description


class ComparisonBoard(Board):
    choice = "graph to compare with"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._runner = QueryRunner(self)
        self._other: Document | None = None
        self._compared: object = None
        self.view = FigureView("Comparison")
        self.setLayout(column(self.view))
        session.changed.connect(self.refresh)
        session.documents_changed.connect(self.refresh)

    def _others(self) -> list[Document | None]:
        """The documents to compare with. None stands for the complete graph."""
        documents = self.session.documents
        return [None, *(d for d in documents if d is not self.session.document and d.snapshot.content.order)]

    def choose(self, by: int) -> None:
        others = self._others()
        if len(others) == 1:
            self.session.complained.emit("Open a second document to compare it with this one.")
        self._other = others[(others.index(self._other) + by) % len(others)]
        self.draw()

    def draw(self) -> None:
        if self._other not in self._others():
            self._other = None
        first, second = self.session.snapshot, self._other and self._other.snapshot
        self.view.unit = self.unit
        self.view.redraw()
        if (pair := (first.content, second and second.content, first.matrix)) == self._compared:
            return
        self._compared, order = pair, first.content.order
        self._runner.abandon()
        self.view.show_message("Working out both spectra…" if order else EMPTY)
        if order:
            self._runner.start(
                lambda: compare(first, second or Snapshot(flat(JOIN, order)), first.matrix),
                self._show,
                lambda error: self.view.show_message(str(error)),
                now=has_small_spectrum(first, second or order),
            )

    def _show(self, found: Comparison) -> None:
        self.view.show_figure(lambda width, height: self._figure(found, width, height))
        self.view.setAccessibleDescription(found.sentence)

    def _figure(self, found: Comparison, width: float, height: float) -> Figure:
        names = [_name(document) if document else None for document in (self.session.document, self._other)]
        return comparison_figure(found, names, width, height)
