"""Graphs, figures and documents going out, to a file or the clipboard."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.figures.number_line import number_line, whole
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.limits import SURVEY_FROM
from cograph_gui.engine.spectra.spectrum import Spectrum
from cograph_gui.model.clipboard import blank_data
from cograph_gui.model.document import Document
from cograph_gui.model.session import Session
from cograph_gui.model.work.effort import has_small_spectrum, is_small
from cograph_gui.model.work.jobs import in_worker
from cograph_gui.model.work.queues import Promise, Queue
from cograph_gui.teaching.traces.choice import trace_of
from cograph_gui.ui.canvases.line_view import LineView
from cograph_gui.ui.panels.stage import Stage
from cograph_gui.ui.widgets.exports import Caveat, Exports
from cograph_gui.ui.widgets.file_names import ask_to_save, stem_of

FIGURES = ("cotree", "graph", "number line", "matrix")
FIGURE_KINDS = {
    "SVG": (".svg",),
    "PDF": (".pdf",),
    "PNG": (".png",),
    "TikZ document": (".tex",),
    "TikZ picture": (".tikz",),
}
COPIED_FIGURES = ("PNG", "SVG", "PDF", "TikZ")
COPIED_GRAPHS = {
    "graph6": "graph6",
    "expression": "Expression",
    "latex": "LaTeX matrix",
    "networkx": "networkx",
    "sage": "Sage",
}
STEP_KINDS = {"Web page": ".html", "PDF handout": ".pdf", "Beamer slides": ".tex", "Animated GIF": ".gif"}


def _put_figure(figure: Figure, kind: str) -> None:
    from cograph_gui.drawing.output import painted_files, tikz

    data = blank_data()
    if kind == "TikZ":
        data.setText(tikz.fragment(figure))
    elif kind == "SVG":
        data.setData("image/svg+xml", svg := painted_files.to_svg(figure))
        data.setText(svg.decode())
    elif kind == "PDF":
        data.setData("application/pdf", painted_files.to_pdf([figure]))
    else:
        data.setImageData(painted_files.to_image(figure, scale=3))
    QGuiApplication.clipboard().setMimeData(data)


class Exporter(QObject):
    def __init__(
        self, window: QWidget, session: Session, stage: Stage, line: LineView, exports: Exports
    ) -> None:
        super().__init__(window)
        self._window, self._session, self._stage, self._line = window, session, stage, line
        self._exports, self._copies = exports, Queue(self)

    def _failed(self, error: CographError) -> None:
        self._session.complained.emit(str(error))

    @property
    def _stem(self) -> str:
        return stem_of(self._session.document.title)

    def _settled(self) -> Promise[Snapshot]:
        self._session.asking.emit()
        return self._session.document.settled()

    def save_graph(self) -> None:
        from cograph_gui.formats.writing import WRITERS, format_for, write_graphs, write_notes

        kinds = {w.title: w.suffixes for name, w in WRITERS.items() if w.suffixes and name != "cograph"}
        if path := ask_to_save(self._window, "Export the graph as data", self._stem, kinds):

            def work(snapshot: Snapshot) -> Caveat | None:
                write_graphs([snapshot], path)
                notes = write_notes(snapshot, format_for(path))
                return Caveat(" ".join([f"Saved {path.name}.", *notes])) if notes else None

            self._exports.write_when(self._settled(), path, work)

    def copy_graph(self, format: str) -> None:
        from cograph_gui.formats.writing import to_text, write_notes

        async def steps(settled: Promise[Snapshot]) -> str:
            snapshot = await settled
            text = await self._copies.work(lambda: to_text(snapshot, format).rstrip("\n"), is_small(snapshot))
            if snapshot.weighted and (notes := write_notes(snapshot, format)):
                self._session.informed.emit(" ".join(["Copied.", *notes]))
            return text

        text = self._copies.add("Copy", steps(self._settled()))
        text.then(None, self._failed)
        self._session.clipboard.put(text)

    async def _figure(self, what: str, document: Document, settled: Promise[Snapshot]) -> Figure:
        """As it is on screen once the waiting edits are made."""
        await settled
        snapshot, stage, line = self._session.snapshot, self._stage, self._line
        if document is not self._session.document:
            raise CographError(f"No figure was taken of “{document.title}”, as it is no longer on screen.")
        if snapshot.content.order == 0:
            raise CographError("The graph has no vertices, so there is nothing to draw.")
        if what == "number line" and line.spectrum is None:
            solver, marks = self._session.analysis.solver(), replace(line.marks, chosen=-1)

            def work() -> Spectrum:
                return solver().spectrum(survey_from=SURVEY_FROM).warmed()

            small = has_small_spectrum(snapshot)
            found = await self._copies.work(work if small else partial(in_worker, work))
            return number_line(
                found, whole(found, shift=marks.shift or 0, interval=marks.interval), 760, 170, marks
            )
        if what == "cotree" and not stage.tree.frame.forest.kinds:
            raise CographError(f"There is no tree to draw. {stage.tree.message}")
        views = stage.tree.still, stage.graph.still, line.still, stage.matrix.still
        return views[FIGURES.index(what)]()

    def _with_figure(self, what: str, use: Callable[[Figure], object]) -> None:
        steps = self._figure(what, self._session.document, self._settled())
        self._copies.add(f"Draw the {what}", steps).then(use, self._failed)

    def save_figure(self, what: str) -> None:
        from cograph_gui.drawing.output.saving import save_figure

        def save(figure: Figure) -> None:
            if path := ask_to_save(
                self._window, f"Save a picture of the {what}", f"{self._stem} {what}", FIGURE_KINDS
            ):
                self._exports.write(path, lambda: save_figure(figure, path))

        self._with_figure(what, save)

    def copy_figure(self, what: str, kind: str) -> None:
        def copy(figure: Figure) -> None:
            try:
                _put_figure(figure.cropped(), kind)
            except CographError as error:
                self._failed(error)

        self._with_figure(what, copy)

    def save_steps(self, kind: str, why: bool = False) -> None:
        from cograph_gui.teaching.handouts import save_steps

        settled, session = self._settled(), self._session
        seen, shown = session.snapshot, session.playback.trace
        if not session.document.edits.pending and shown is None and session.analysis.trace.problem:
            self._failed(CographError(session.analysis.trace.problem))
        elif path := ask_to_save(
            self._window, "Save the steps", f"{self._stem} steps", {kind: (STEP_KINDS[kind],)}
        ):

            def work(snapshot: Snapshot) -> None:
                """Write the file. It uses the trace on screen, which keeps the user's own choice of pairs."""
                trace = shown if shown is not None and snapshot is seen else trace_of(snapshot)
                save_steps(trace, path, snapshot.positions, why)

            self._exports.write_when(settled, path, work)
