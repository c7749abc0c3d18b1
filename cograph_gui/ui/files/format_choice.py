"""Text that reads equally well in two formats: show both graphs, and ask."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLayout, QWidget

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figures.graph_figure import still_graph
from cograph_gui.formats.reading import Source
from cograph_gui.model.jobs import PATIENCE, Lane
from cograph_gui.teaching.sentences import size_sentence
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import label, named, push
from cograph_gui.ui.widgets.figure_view import FigureView
from cograph_gui.ui.widgets.tool_window import ToolWindow

_TITLES = {"matrix": "Read as an adjacency matrix", "edges": "Read as a list of edges"}


class FormatChoice(ToolWindow):
    chosen = Signal(str)

    def __init__(self, parent: QWidget, title: str, readings: Mapping[str, Callable[[], Source]]) -> None:
        super().__init__(parent, "formatChoice", "Which reading is meant?", 660, 400)
        choices = [(self._choice(name, read), 1) for name, read in readings.items()]
        self.lay_out(
            column(
                label(f"“{title}” can be read in two ways. Which is meant?", "body", True),
                (row(*choices, spacing=12), 1),
            )
        )

    def _choice(self, name: str, read: Callable[[], Source]) -> QLayout:
        picture, caption = FigureView("Preview"), label(role="muted", wrap=True)

        def show(snapshot: Snapshot) -> None:
            picture.show_figure(partial(still_graph, snapshot.content, snapshot.positions))
            caption.setText(" ".join([f"{size_sentence(snapshot)}.", *snapshot.notes]))

        def choose() -> None:
            self.accept()
            self.chosen.emit(name)

        Lane(self).start(
            lambda: read().graph(0).settled(), show, lambda e: picture.show_message(str(e)), patience=PATIENCE
        )
        caption.setMinimumHeight(52)
        text = _TITLES.get(name, name)
        return column((picture, 1), caption, named(push(text, choose), f"readAs{name.title()}", text))
