"""Two graphs on aligned number lines."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QComboBox, QWidget

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figures.number_line import Marks, whole
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.cotree import flat
from cograph_gui.engine.graphs.families import border_family
from cograph_gui.engine.graphs.kinds import JOIN
from cograph_gui.engine.matrices import Matrix
from cograph_gui.model.session import Session
from cograph_gui.model.work.effort import has_small_spectrum
from cograph_gui.teaching.comparing import Comparison, compare
from cograph_gui.teaching.line_slides import gap_marks
from cograph_gui.teaching.sentences import spectrum_sentence
from cograph_gui.ui.canvases.line_view import LineView
from cograph_gui.ui.widgets.boxes import Part, column, row
from cograph_gui.ui.widgets.controls import label, named, spin
from cograph_gui.ui.widgets.look import fix_size
from cograph_gui.ui.widgets.tool_window import ToolWindow


class _Lines(ToolWindow):
    def _assemble(self, first: Part, second: Part) -> None:
        self.lines = [LineView("First spectrum"), LineView("Second spectrum")]
        self._facts = [label(role="muted"), label(role="muted")]
        self._verdict = named(label(role="heading", wrap=True), "comparisonVerdict", "Verdict")
        for line, other in (self.lines, self.lines[::-1]):
            line.window_changed.connect(other.show_stretch)
        self.lay_out(
            column(
                row(first, None, self._facts[0]), (self.lines[0], 1),
                row(second, None, self._facts[1]), (self.lines[1], 1), 4, self._verdict,
            )
        )  # fmt: skip

    def _compare(self, graphs: Callable[[], tuple[Snapshot, Snapshot]], *sizes: Snapshot | int) -> None:
        def work() -> tuple[Comparison, list[Marks]]:
            pair = graphs()
            if not all(snapshot.content.order for snapshot in pair):
                raise CographError("One of the two has no vertices yet.")
            return compare(*pair), [gap_marks(replace(each, matrix=Matrix.ADJACENCY)) for each in pair]

        self.say("")
        self._verdict.clear()
        for line, facts in zip(self.lines, self._facts, strict=True):
            line.show_spectrum(None)
            facts.clear()
        self.runner.start(work, self._show, self.complain, now=has_small_spectrum(*sizes))

    def _show(self, outcome: tuple[Comparison, list[Marks]]) -> None:
        found, gaps = outcome
        for line, facts, spectrum, gap in zip(self.lines, self._facts, found.spectra, gaps, strict=True):
            line.show_marks(gap)
            line.show_spectrum(spectrum, stretch=whole(*found.spectra))
            facts.setText(spectrum_sentence(spectrum))
        self._verdict.setText(found.sentence)


class Compare(_Lines):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, "compare", "Compare documents", 900, 440)
        self._session = session
        self._boxes = [
            named(QComboBox(), f"compare{name}", f"{name} document") for name in ("First", "Second")
        ]
        self._documents = [
            self._session.document,
            next((d for d in self._session.documents if d is not self._session.document), None),
        ]
        self._shown: object = None
        self._assemble(*self._boxes)
        for box in self._boxes:
            fix_size(box, 260)
            box.activated.connect(self._choose)
        self._session.documents_changed.connect(self._refresh)
        self._session.changed.connect(self._refresh)
        self._refresh()

    def _choose(self) -> None:
        self._documents = [self._session.documents[box.currentIndex()] for box in self._boxes]
        self._refresh()

    def _refresh(self) -> None:
        documents = self._session.documents
        first, second = (
            d if d is not None and d in documents else documents[-i] for i, d in enumerate(self._documents)
        )
        for box, document in zip(self._boxes, (first, second), strict=True):
            box.clear()
            box.addItems([each.title for each in documents])
            box.setCurrentIndex(documents.index(document))
        pair = first.snapshot, second.snapshot
        if (contents := (pair[0].content, pair[1].content)) != self._shown:
            self._shown = contents
            self._compare(lambda: pair, *pair)
        if len(documents) == 1:
            self.say("Open a second document to compare it with this one.", "accent")


class BorderComparison(_Lines):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window, "borderComparison", "G(r) beside Kn", 900, 440)
        self._r = named(spin("r", 1, 100_000, 2, "r = "), "borderR", "r")
        self._complete = label(role="body")
        self._assemble(row(label("G(r)", "body"), self._r), self._complete)
        self._r.valueChanged.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        r = self._r.value()
        self._complete.setText(f"K{3 * r + 4}")
        self._compare(lambda: (Snapshot(border_family(r)), Snapshot(flat(JOIN, 3 * r + 4))), 3 * r + 4)
        self.say(f"G({r}) = {r + 1}K2 ⊗ K{r + 2}", "muted")
