"""The named families, with live parameters and a preview."""

from __future__ import annotations

from functools import partial

from PySide6.QtWidgets import QLineEdit, QListWidget, QSpinBox, QStackedWidget, QWidget

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.figures.graph_figure import pattern_figure, still_graph
from cograph_gui.drawing.figures.tree_figure import still_tree
from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.layouts.graph_layout import Cells, adjacency_cells, drawable
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.families import FAMILIES, Parameter
from cograph_gui.engine.limits import MAX_VERTICES
from cograph_gui.model.jobs import PATIENCE
from cograph_gui.model.session import Session
from cograph_gui.teaching.sentences import size_sentence
from cograph_gui.ui.widgets.boxes import column, holder, row
from cograph_gui.ui.widgets.controls import label, named, push, spin
from cograph_gui.ui.widgets.figure_view import FigureView
from cograph_gui.ui.widgets.tool_window import ToolWindow


class Families(ToolWindow):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, "families", "Families", 960, 460)
        self._session = session
        self._ready: tuple[Snapshot, str] | None = None
        self._list = named(QListWidget(), "familyList", "Family")
        self._list.addItems([family.name for family in FAMILIES])
        self._list.setFixedWidth(180)
        self._inputs = [[self._input(parameter) for parameter in family.parameters] for family in FAMILIES]
        forms = QStackedWidget()
        for inputs in self._inputs:
            forms.addWidget(
                holder(
                    row(*(part for each in inputs for part in (label(each.accessibleName()), each, 12)), None)
                )
            )
        self._tree, self._graph = FigureView("Cotree"), FigureView("Graph")
        self._open = named(push("Open", self._accept, default=True), "familyOpen", "Open")
        self.lay_out(
            row(self._list, (column(forms, (row((self._tree, 6), (self._graph, 5)), 1)), 1), spacing=10),
            self._open,
        )
        self._list.currentRowChanged.connect(forms.setCurrentIndex)
        self._list.currentRowChanged.connect(self._preview)
        self._list.setCurrentRow(0)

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
        family, inputs = FAMILIES[self._list.currentRow()], self._inputs[self._list.currentRow()]
        values = [each.value() if isinstance(each, QSpinBox) else each.text() for each in inputs]

        def work() -> tuple[Snapshot, Cells | None]:
            snapshot = Snapshot(family.build(*values)).warmed()
            return snapshot, None if drawable(snapshot.content) else adjacency_cells(snapshot.content)

        def show(found: tuple[Snapshot, Cells | None]) -> None:
            snapshot, cells = found
            self._ready = snapshot, f"{family.name} {', '.join(map(str, values))[:24]}"
            self._tree.show_figure(partial(still_tree, Frame(snapshot.cotree())))
            self._graph.show_figure(
                partial(pattern_figure, cells) if cells else partial(still_graph, snapshot.content, {})
            )
            self._open.setEnabled(True)
            self.say(size_sentence(snapshot))

        def failed(error: CographError) -> None:
            for view in (self._tree, self._graph):
                view.show_figure(Figure)
            self.complain(error)

        self._open.setEnabled(False)
        self.lane.start(work, show, failed, patience=PATIENCE)

    def _accept(self) -> None:
        if self._ready:
            self._session.open(*self._ready)
            self.close()
