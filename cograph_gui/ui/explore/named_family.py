"""A named family, with live parameters and a preview."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QLineEdit, QSpinBox, QStackedWidget, QWidget

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.figures.graph_figure import pattern_figure, still_graph
from cograph_gui.drawing.figures.tree_figure import still_tree
from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.layouts.graph_layout import Cells, adjacency_cells, drawable
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.families import FAMILIES, Parameter
from cograph_gui.engine.limits import MAX_VERTICES
from cograph_gui.model.session import Session
from cograph_gui.model.work.effort import is_small
from cograph_gui.model.work.jobs import QueryRunner
from cograph_gui.teaching.sentences import size_sentence
from cograph_gui.ui.widgets.boxes import column, holder, row
from cograph_gui.ui.widgets.controls import label, named, push, spin
from cograph_gui.ui.widgets.figure_view import FigureView


class NamedFamily(QWidget):
    said = Signal(str, str)  # the status, and its role
    opened = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._runner = session, QueryRunner(self)
        self._ready: tuple[Snapshot, str] | None = None
        self._inputs = [[self._input(parameter) for parameter in family.parameters] for family in FAMILIES]
        self._forms = QStackedWidget()
        for inputs in self._inputs:
            parts = (part for each in inputs for part in (label(each.accessibleName()), each, 12))
            self._forms.addWidget(holder(row(*parts, None)))
        self._tree, self._graph = FigureView("Cotree"), FigureView("Graph")
        self.button = named(push("Open", self._accept, default=True), "familyOpen", "Open")
        self.setLayout(column(self._forms, (row((self._tree, 1), (self._graph, 1)), 1)))

    def show_family(self, index: int) -> None:
        self._forms.setCurrentIndex(index)
        self._preview()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self._runner.abandon()

    def _input(self, parameter: Parameter) -> QSpinBox | QLineEdit:
        if isinstance(parameter.default, str):
            edit = QLineEdit(parameter.default, maxLength=MAX_VERTICES)
            edit.setMinimumWidth(280)
            edit.setAccessibleName(parameter.label)
            edit.textChanged.connect(self._preview)
            return edit
        box = spin(parameter.label, parameter.least, MAX_VERTICES, parameter.default)
        box.setKeyboardTracking(True)
        box.valueChanged.connect(self._preview)
        return box

    def _preview(self) -> None:
        family, inputs = FAMILIES[self._forms.currentIndex()], self._inputs[self._forms.currentIndex()]
        values = [each.value() if isinstance(each, QSpinBox) else each.text() for each in inputs]

        def work() -> tuple[Snapshot, Cells | None]:
            snapshot = Snapshot(family.build(*values)).warmed()
            return snapshot, None if drawable(snapshot.content) else adjacency_cells(snapshot.content)

        def show(found: tuple[Snapshot, Cells | None]) -> None:
            snapshot, cells = found
            self._ready = snapshot, f"{family.name} {', '.join(map(str, values))[:24]}"
            self._tree.setVisible(snapshot.has_tree)
            if snapshot.has_tree:
                self._tree.show_figure(partial(still_tree, Frame(snapshot.cotree())))
            self._graph.show_figure(
                partial(pattern_figure, cells) if cells else partial(still_graph, snapshot.content, {})
            )
            self.button.setEnabled(True)
            self.said.emit(size_sentence(snapshot), "plain")

        def failed(error: CographError) -> None:
            for view in (self._tree, self._graph):
                view.show_figure(Figure)
            self.said.emit(str(error), "error")

        self.button.setEnabled(False)
        self._runner.start(work, show, failed, now=all(is_small(str(value)) for value in values))

    def _accept(self) -> None:
        if self._ready:
            self._session.open(self._ready[0], self._ready[1], example=True)
            self.opened.emit()
