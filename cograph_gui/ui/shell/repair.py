"""What the window offers while the graph is not a cograph: Repair, with its preview."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QWidget

from cograph_gui.engine.numbers import counted
from cograph_gui.model.editor import Editor
from cograph_gui.model.session import Session
from cograph_gui.model.work.effort import is_small
from cograph_gui.model.work.jobs import QueryRunner
from cograph_gui.ui.canvases.graph_view import GraphView
from cograph_gui.ui.widgets.notices import Banner

if TYPE_CHECKING:
    from cograph_gui.document.graph_edits import Change

_LISTED = 5


class Repair(QObject):
    def __init__(self, window: QWidget, session: Session, graph: GraphView, banner: Banner) -> None:
        super().__init__(graph)
        self._session, self._graph, self._banner = session, graph, banner
        self._runner = QueryRunner(self)
        banner.dismissed.connect(self._dismissed)
        session.changed.connect(self._withdraw)
        self._offered = False
        self._escape = QShortcut(QKeySequence("Esc"), window)
        self._escape.setEnabled(False)
        self._escape.activated.connect(self._withdraw)
        self._escape.activatedAmbiguously.connect(self._withdraw)

    def _withdraw(self) -> None:
        """Cancel the preview of a repair, as when the graph changes."""
        self._runner.abandon()
        self._escape.setEnabled(False)
        if self._offered:
            self._banner.dismiss()

    def _dismissed(self) -> None:
        if self._offered:
            self._offered = False
            self._escape.setEnabled(False)
            self._graph.propose(())

    def preview(self) -> None:
        """Find the changes, and show them until they are applied or Esc cancels them."""
        from cograph_gui.document.graph_edits import repair

        snapshot = self._session.snapshot
        self._escape.setEnabled(True)
        self._runner.start(lambda: repair(snapshot), self._show, self._fail, now=is_small(snapshot))

    def _fail(self, problem: object) -> None:
        self._withdraw()
        self._banner.complain(problem)

    def _show(self, changes: list[Change]) -> None:
        listed = [f"{'add' if add else 'delete'} {u} – {v}" for u, v, add in changes[:_LISTED]]
        caveat = "" if len(changes) == 1 else " A heuristic found them, so fewer may be enough."
        self._banner.tell(
            f"{counted(len(changes), 'change')} would make a cograph: {', '.join(listed)}"
            f"{', …' if len(changes) > _LISTED else '.'}{caveat}",
            {
                "Apply": lambda: Editor(self._session).change_edges("Repair", changes),
                "Cancel": self._banner.dismiss,
            },
        )
        self._offered = True
        self._escape.setEnabled(True)
        self._graph.propose(changes)
