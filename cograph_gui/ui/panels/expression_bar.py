"""The expression, which both shows the document and replaces it."""

from __future__ import annotations

import re
from functools import cached_property

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from cograph_gui.engine.graphs.named import NAME, spelled_out
from cograph_gui.engine.limits import MAX_ECHOED_LENGTH
from cograph_gui.model.editor import Editor
from cograph_gui.model.session import Session
from cograph_gui.teaching.sentences import size_sentence
from cograph_gui.ui.panels.completion import Completion
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import label, named
from cograph_gui.ui.widgets.field import Field
from cograph_gui.ui.widgets.terms import explain_terms

_INVITATION = "Type an expression, such as (a + b) * K3, and press Enter"
_LETTERED = r"K_?\{?\d+(, ?\d+)+\}?|[PC]_?\{?\d+\}?"
"""A complete multipartite graph, a path or a cycle, whose expression as a cograph hides its name."""


class ExpressionBar(QWidget):
    retyped = Signal()
    """The current document has a newly typed graph."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        # A named graph is kept as its edges, so the bar remembers what was typed for it.
        self._named: tuple[object, str] = None, ""
        reason = named(label(role="error", wrap=True), "expressionError", "Problem with the expression")
        self.field = Field("expressionEdit", "Expression", reason)
        self.field.setToolTip(
            "+ or ∪ is union. * or ⊗ is join, which comes first, as in arithmetic.\n"
            "~ is complement. K5, 3K2, K{2,3}, P6 and C5 are as usual.\n"
            "Some graphs have names: Petersen(), cube(3), grid(5,5), star(9), wheel(6)."
        )
        self._summary = named(label(role="muted"), "summaryLabel", "Summary")
        explain_terms(self._summary)
        self.setLayout(
            column(row((self.field, 1), self._summary, spacing=14), reason, margins=(0, 2), spacing=2)
        )
        self.field.committed.connect(self._commit)
        self.field.textEdited.connect(lambda: self._completion.offer())
        session.analysis.expression.changed.connect(self._refresh)
        session.analysis.decomposition.changed.connect(self._summarise)
        session.switched.connect(self._refresh)
        self._refresh()

    @cached_property
    def _completion(self) -> Completion:
        """Made at the first key, since the first screen does not need it."""
        return Completion(self.field)

    def _commit(self, text: str) -> None:
        text = spelled_out(text)
        document, before = self._session.document, self._session.snapshot.content

        def entered() -> None:
            start = text[:MAX_ECHOED_LENGTH]
            if has_name := re.search(NAME, start):
                self._named = document.snapshot.content, text
            if has_name or re.fullmatch(_LETTERED, start.strip()):
                document.describe_as(text)
            if document is self._session.document and document.snapshot.content is not before:
                self._session.line.note_retyped()
                self.retyped.emit()
            self._refresh()

        Editor(self._session).retype(text, self.field.refuse, entered)

    def _refresh(self) -> None:
        snapshot, result = self._session.snapshot, self._session.analysis.expression
        self.field.show_value(result.value or (self._named[1] if self._named[0] is snapshot.content else ""))
        self.field.setPlaceholderText(
            result.problem if result.problem and snapshot.forest and snapshot.content.order else _INVITATION
        )
        self._summarise()

    def _summarise(self) -> None:
        found = self._session.analysis.decomposition.value
        # A core is left to the decomposition's picture, which shows what the word means.
        kind = found.kind if found and not found.kind.startswith("core") else ""
        self._summary.setText(size_sentence(self._session.snapshot, kind))
