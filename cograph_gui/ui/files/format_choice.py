"""Asking how an input is to be read, with a preview of each answer."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QLayout, QWidget

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figures.graph_figure import still_graph
from cograph_gui.engine.errors import CographError
from cograph_gui.formats.catalogue import CATALOGUE
from cograph_gui.formats.detection import AmbiguousFormat
from cograph_gui.model.work.jobs import PATIENCE, Lane
from cograph_gui.ui.files.ways import Reader, Way
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import label, named, push, restyle
from cograph_gui.ui.widgets.figure_view import FigureView
from cograph_gui.ui.widgets.tool_window import ToolWindow

_ENCODINGS = {
    "Automatic": None,
    "UTF-8": "utf-8",
    "UTF-16": "utf-16",
    "Western (Windows-1252)": "cp1252",
    "Western (Mac Roman)": "mac-roman",
    "Central European (Windows-1250)": "cp1250",
    "Central European (ISO 8859-2)": "iso8859-2",
    "Cyrillic (Windows-1251)": "cp1251",
    "Cyrillic (KOI8-R)": "koi8-r",
    "Greek (Windows-1253)": "cp1253",
    "Turkish (Windows-1254)": "cp1254",
    "Hebrew (Windows-1255)": "cp1255",
    "Arabic (Windows-1256)": "cp1256",
    "Baltic (Windows-1257)": "cp1257",
    "Chinese (GB 18030)": "gb18030",
    "Chinese (Big5)": "big5",
    "Japanese (Shift JIS)": "cp932",
    "Korean (EUC-KR)": "cp949",
}
_LONGEST_CAPTION = 320


class _Preview:
    """A picture of the first graph that a reading gives, over what the reading says of itself."""

    def __init__(self, dialog: QWidget, titled: bool = True) -> None:
        """Unless `titled`, the caption leaves it to a button to name the format."""
        self._titled = titled
        self._lane, self._picture = Lane(dialog), FigureView("Preview")
        self._caption = named(label(role="muted", wrap=True), "previewCaption", "What was read")
        self._caption.setMinimumHeight(52)
        self._caption.setAlignment(Qt.AlignmentFlag.AlignTop)

    def layout(self) -> QLayout:
        return column((self._picture, 1), self._caption)

    def show(self, read: Reader, way: Way, then: Callable[[bool], object] = bool) -> None:
        """`then` is told whether the input could be read."""

        def work() -> tuple[str, Snapshot]:
            source = read(*way)
            snapshot = source.graph(0).settled()
            summary = source.summary(snapshot)
            return " ".join(
                [summary if self._titled else summary.partition(": ")[2], *snapshot.notes]
            ), snapshot

        def done(found: tuple[str, Snapshot]) -> None:
            self._picture.show_figure(partial(still_graph, found[1].content, found[1].positions))
            self._say(found[0], "muted")
            then(True)

        def failed(error: CographError) -> None:
            self._picture.show_message("No graph")
            self._say(in_window_words(error), "error")
            then(False)

        self._picture.show_message("Reading…")
        self._say("", "muted")
        self._lane.start_on_thread(work, done, failed, patience=PATIENCE)

    def _say(self, text: str, role: str) -> None:
        self._caption.setText(text if len(text) < _LONGEST_CAPTION else text[:_LONGEST_CAPTION] + "…")
        restyle(self._caption, "role", role)


def in_window_words(error: CographError) -> str:
    """The error without its advice for the command line."""
    return str(error).partition(" Choose with --")[0] if isinstance(error, AmbiguousFormat) else str(error)


class Question(ToolWindow):
    """Emits `chosen` with a `Way`, or else is rejected."""

    chosen = Signal(object)

    def choose(self, way: Way) -> None:
        self.accept()
        self.chosen.emit(way)


class FormatChoice(Question):
    """Text that reads equally well in several formats: shows each graph, and asks."""

    def __init__(self, parent: QWidget, title: str, read: Reader, ways: Sequence[Way]) -> None:
        super().__init__(parent, "formatChoice", "Which reading is meant?", 330 * len(ways), 400)
        question = f"“{title}” can be read in more than one way. Which is meant?"
        choices = [(self._choice(read, way), 1) for way in ways]
        self.lay_out(column(label(question, "body", True), (row(*choices, spacing=12), 1)))

    def _choice(self, read: Reader, way: Way) -> QLayout:
        format, preview = CATALOGUE[str(way.format)], _Preview(self, titled=False)
        preview.show(read, way)
        text = f"Read as {format.title}"
        button = named(push(text, partial(self.choose, way)), f"readAs{format.name.title()}", text)
        return column((preview.layout(), 1), button)


class ReadAs(Question):
    """Any format and any encoding."""

    def __init__(self, parent: QWidget, title: str, read: Reader, way: Way) -> None:
        super().__init__(parent, "readAs", f"Read “{title}” as", 620, 460)
        self._read, self._preview = read, _Preview(self)
        self._format = named(QComboBox(maxVisibleItems=25), "formatBox", "Format")
        self._encoding = named(QComboBox(maxVisibleItems=25), "encodingBox", "Encoding")
        titles = {f.title.removeprefix("an ").removeprefix("a "): name for name, f in CATALOGUE.items()}
        formats = {t if "6" in t else t[0].upper() + t[1:]: titles[t] for t in sorted(titles, key=str.lower)}
        for box, entries, current in (
            (self._format, {"Automatic": None, **formats}, way.format),
            (self._encoding, _ENCODINGS, way.encoding),
        ):
            for text, value in entries.items():
                box.addItem(text, value)
            box.setCurrentIndex(max(box.findData(current), 0))
            box.currentIndexChanged.connect(self._refresh)
        self._accept = named(push("Read", lambda: self.choose(self._way), True), "readButton", "Read")
        boxes = row(label("Format"), (self._format, 1), 8, label("Encoding"), (self._encoding, 1))
        self.lay_out(column(boxes, (self._preview.layout(), 1), spacing=10), self._accept)
        self._refresh()

    @property
    def _way(self) -> Way:
        return Way(self._format.currentData(), self._encoding.currentData())

    def _refresh(self) -> None:
        self._accept.setEnabled(True)  # there is no need to wait for a slow preview
        self._preview.show(self._read, self._way, self._accept.setEnabled)
