"""The eigenvector that colours the graph: its entries, and why it is one."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from cograph_gui.drawing.typeset.notation import alone, name
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.spectra.eigenvectors import Eigenvector
from cograph_gui.model.session import Session
from cograph_gui.teaching.eigenvectors import entry_text, heading, reason, shown_value
from cograph_gui.ui.widgets.boxes import column, holder, row
from cograph_gui.ui.widgets.controls import label, named, show_text, surface, tool
from cograph_gui.ui.widgets.look import fix_size
from cograph_gui.ui.widgets.table import Cell, Table
from cograph_gui.ui.widgets.terms import explaining
from cograph_gui.ui.widgets.typeset_label import TypesetLabel

_WIDTH = 204


def _row(vertex: str, vector: Eigenvector) -> Sequence[Cell]:
    entry = vector.entries.get(vertex, Rational(0))
    value = shown_value(entry)
    whole = f"{round(entry, 10) + 0:.10f}" if isinstance(entry, float) else str(entry)
    return Cell(alone(name(vertex)), vertex), Cell(entry_text(entry, 9), whole, (value > 0) - (value < 0))


class EigenvectorCard(QWidget):
    def __init__(self, session: Session, header_height: int) -> None:
        super().__init__()
        self._session, self._vectors = session, (vectors := session.eigenvectors)
        close = named(tool("×", "Close", lambda: vectors.choose(-1), "quiet"), "eigenvectorClose", "Close")
        header = holder(row(explaining(label("Eigenvector", "caption"), "Eigenvector"), None, close))
        fix_size(header, height=header_height)
        self._value = named(TypesetLabel("large"), "eigenvectorValue", "Eigenvalue")
        self._reason = named(TypesetLabel("note"), "eigenvectorReason", "About this eigenvector")
        self._place = named(label(), "eigenvectorPlace", "Which vector of the basis")
        previous, following = (
            named(tool(text, tip, lambda by=by: vectors.show(vectors.index + by), "framed"), key, tip)  # type: ignore[misc]
            for text, tip, by, key in (
                ("‹", "Previous eigenvector", -1, "eigenvectorBack"),
                ("›", "Next eigenvector", 1, "eigenvectorNext"),
            )
        )
        self._pager = holder(row(previous, None, self._place, None, following))
        self._table = Table("Entries of the eigenvector", ("vertex", "entry"), (0, 92), pitch=20)
        self._table.setObjectName("eigenvectorTable")
        self._table.typeset(0)
        self._table.complained.connect(session.complained)
        self._table.hovered.connect(self._hover)
        self._names: Sequence[str] = ()
        body = column(self._value, self._pager, self._reason, (self._table, 1), margins=(4, 0), spacing=4)
        self.setLayout(column(header, (body, 1), 4, margins=(4, 0), spacing=0))
        fix_size(self, _WIDTH)
        named(surface(self), "eigenvectorPanel", "Eigenvector")
        vectors.changed.connect(self._refresh)
        self._refresh()

    def _hover(self, index: int) -> None:
        self._session.selection.hover(self._names[index] if 0 <= index < len(self._names) else None)

    def _refresh(self) -> None:
        space, index = self._vectors.space.value, self._vectors.index
        show_text(self._value, heading(space) if space else "")
        self._pager.setVisible(space is not None and len(space.vectors) > 1)
        if space is None:
            self._names = ()
            self._reason.setText(self._vectors.space.problem or "Working it out…")
            self._table.show_rows(0)
            return
        vector = space.vectors[index]
        # The few entries of a twins' vector would be lost in a long table, so they come first.
        few = list(vector.entries) if len(vector.entries) <= 2 else []
        self._names = names = few + [vertex for vertex in space.names if vertex not in few]
        self._place.setText(f"{index + 1:,} of {len(space.vectors):,}")
        self._reason.setText(reason(space, vector))
        self._table.show_rows(len(names), lambda place: _row(names[place], vector))
