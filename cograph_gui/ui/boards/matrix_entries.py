"""Editing an entry of the adjacency matrix by a double-click on it."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QMainWindow

from cograph_gui.drawing.figures.matrix_figure import entry_at
from cograph_gui.engine.matrices import Matrix
from cograph_gui.model.row_operations import Moment, RowOperations
from cograph_gui.ui.canvases.weight_editor import edit_weight
from cograph_gui.ui.widgets.figure_view import FigureView

_ON_THE_GRAPH = "On the graph, double-click an edge, or right-click a vertex for its diagonal entry."


def _obstacle(moment: Moment) -> str:
    """Why the entries in view are not the graph's own, and where those are edited."""
    if (kind := moment.congruence.of.kind) != Matrix.ADJACENCY:
        return (
            f"The {kind.label} matrix is worked out from the graph. Choose the adjacency matrix to edit "
            f"its entries here. {_ON_THE_GRAPH}"
        )
    if moment.congruence.only_core:
        return f"This is what pruning leaves of the matrix, so it cannot be edited. {_ON_THE_GRAPH}"
    if moment.done:
        return f"The steps have changed this matrix. Go back to the start to edit it here. {_ON_THE_GRAPH}"
    return ""


class EntryEditing(QObject):
    """Watches a view of the matrix, which lies in a scroll area. In a presentation, clicks turn pages."""

    def __init__(self, view: FigureView, operations: RowOperations) -> None:
        super().__init__(view)
        self._view, self._operations = view, operations
        view.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.MouseButtonDblClick or not isinstance(event, QMouseEvent):
            return False
        view, session = self._view, self._operations.session
        if event.button() != Qt.MouseButton.LeftButton or not isinstance(view.window(), QMainWindow):
            return False
        figure, moment = view.figure(), self._operations.moment()
        scale = view.unit
        if moment is None or not (entry := entry_at(figure, *(event.position() / scale).toTuple())):
            return False
        if obstacle := _obstacle(moment):
            session.informed.emit(obstacle)
        elif frame := view.parentWidget():
            row, column, (x, y) = entry
            names, centre = moment.congruence.names, QPoint(round(x * scale), round(y * scale))
            remark = ", before x is added" * (row == column and moment.congruence.x != 0)
            edit_weight(session, frame, view.mapToParent(centre), names[row], names[column], remark=remark)
        return True
