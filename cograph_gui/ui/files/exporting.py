"""Graphs, figures and documents going out, to a file or the clipboard."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QMimeData, QObject
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.figures.number_line import number_line, whole
from cograph_gui.drawing.output import painter
from cograph_gui.engine.errors import CographError, NotACographError
from cograph_gui.engine.limits import SURVEY_FROM
from cograph_gui.model.jobs import PATIENCE, Lane
from cograph_gui.model.session import Session
from cograph_gui.ui.canvases.line_view import LineView
from cograph_gui.ui.panels.stage import Stage
from cograph_gui.ui.widgets.file_names import ask_to_save, stem_of

FIGURES = ("cotree", "graph", "number line", "matrix")
_FIGURE_KINDS = {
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
STEP_KINDS = {"PDF handout": ".pdf", "Beamer slides": ".tex", "Animated GIF": ".gif"}


def _put_figure(figure: Figure, kind: str) -> None:
    from cograph_gui.drawing.output import tikz

    data = QMimeData()
    if kind == "TikZ":
        data.setText(tikz.fragment(figure))
    elif kind == "SVG":
        data.setData("image/svg+xml", svg := painter.to_svg(figure))
        data.setText(svg.decode())
    elif kind == "PDF":
        data.setData("application/pdf", painter.to_pdf([figure]))
    else:
        data.setImageData(painter.to_image(figure, scale=3))
    QGuiApplication.clipboard().setMimeData(data)


class Exporter(QObject):
    def __init__(self, window: QWidget, session: Session, stage: Stage, line: LineView) -> None:
        super().__init__(window)
        self._window, self._session, self._stage, self._line = window, session, stage, line
        self._lane = Lane(self)

    def _start(self, work: Callable[[], object], done: Callable[..., object]) -> None:
        if self._lane.busy:
            self._session.complained.emit("An export is still running. Try again when it has finished.")
        else:
            self._lane.start(work, done, self._failed, patience=PATIENCE)

    def _failed(self, error: CographError) -> None:
        self._session.complained.emit(str(error))

    def _tell(self, text: str) -> None:
        self._session.informed.emit(text)

    @property
    def _stem(self) -> str:
        return stem_of(self._session.document.title)

    def save_graph(self) -> None:
        from cograph_gui.formats.writing import WRITERS, format_for, write_graphs, write_notes

        kinds = {w.title: w.suffixes for name, w in WRITERS.items() if w.suffixes and name != "cograph"}
        if path := ask_to_save(self._window, "Export the graph", self._stem, kinds):
            snapshot = self._session.snapshot

            def work() -> str:
                write_graphs([snapshot], path)
                return " ".join([f"Saved {path.name}.", *write_notes(snapshot, format_for(path))])

            self._start(work, self._tell)

    def copy_graph(self, format: str) -> None:
        from cograph_gui.formats.writing import to_text

        snapshot = self._session.snapshot
        self._start(lambda: to_text(snapshot, format).rstrip("\n"), QGuiApplication.clipboard().setText)

    def _with_figure(self, what: str, use: Callable[[Figure], object]) -> None:
        snapshot, stage, line = self._session.snapshot, self._stage, self._line
        try:
            if snapshot.content.order == 0:
                raise CographError("The graph has no vertices, so there is nothing to draw.")
            if what == "number line" and line.spectrum is None:
                solver, marks = self._session.analysis.solver(), replace(line.marks, chosen=-1)
                self._start(
                    lambda: solver().spectrum(survey_from=SURVEY_FROM).warmed(),
                    lambda found: use(number_line(found, whole(found), 760, 170, marks, True)),
                )
                return
            if what == "cotree" and not snapshot.has_tree:
                raise NotACographError(snapshot.p4)
            views = stage.tree.still, stage.graph.still, line.still, stage.matrix.still
            use(views[FIGURES.index(what)]())
        except CographError as error:
            self._failed(error)

    def save_figure(self, what: str) -> None:
        from cograph_gui.drawing.output.saving import save_figure

        def save(figure: Figure) -> None:
            if path := ask_to_save(self._window, f"Save the {what}", f"{self._stem} {what}", _FIGURE_KINDS):
                self._start(lambda: save_figure(figure, path), lambda _: self._tell(f"Saved {path.name}."))

        self._with_figure(what, save)

    def copy_figure(self, what: str, kind: str) -> None:
        self._with_figure(what, lambda figure: _put_figure(figure.cropped(), kind))

    def save_steps(self, kind: str) -> None:
        from cograph_gui.teaching.handouts import save_steps

        try:
            trace = self._session.shown_trace()
        except CographError as error:
            self._failed(error)
            return
        if path := ask_to_save(
            self._window, "Save the steps", f"{self._stem} steps", {kind: (STEP_KINDS[kind],)}
        ):
            self._start(lambda: save_steps(trace, path), lambda _: self._tell(f"Saved {path.name}."))
