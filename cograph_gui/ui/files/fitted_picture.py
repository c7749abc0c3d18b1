"""Saving a picture that is laid out again for a width on paper."""

from __future__ import annotations

from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QWidget

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.output.widths import parse_width
from cograph_gui.engine.errors import CographError
from cograph_gui.model.session import Session
from cograph_gui.teaching.figure_export import export_figure
from cograph_gui.ui.files.exporting import FIGURE_KINDS, FIGURES
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.controls import label, named, push
from cograph_gui.ui.widgets.exports import export
from cograph_gui.ui.widgets.file_names import ask_to_save, stem_of
from cograph_gui.ui.widgets.tool_window import ToolWindow

_ADVICE = (
    "The picture of the current step is laid out again for this width, with type of at least 8 pt. "
    "The text of a LaTeX article is 345pt wide, and that of a Beamer slide 10.8cm."
)


class FittedPicture(ToolWindow):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, "fittedPicture", "Save a picture of a given width", 520, 220)
        self._session = session
        self._what = named(QComboBox(), "fittedWhat", "Picture")
        self._what.addItems(FIGURES)
        self._width = named(QLineEdit("12cm"), "fittedWidth", "Width")
        form = QFormLayout()
        form.addRow("Picture", self._what)
        form.addRow("Width", self._width)
        save = named(push("Save…", self._save, default=True), "fittedSave", "Save")
        self.lay_out(column(form, label(_ADVICE, "muted", wrap=True), None, spacing=12), save)

    def _save(self) -> None:
        try:
            width = parse_width(self._width.text())
        except CographError as error:
            self.complain(error)
            return
        session, what = self._session, self._what.currentText()
        seen, trace, step = session.snapshot, session.playback.trace, session.playback.position
        if path := ask_to_save(
            self, "Save the picture", f"{stem_of(session.document.title)} {what}", FIGURE_KINDS
        ):

            def work(snapshot: Snapshot) -> None:
                """Write the picture.

                It uses the trace on screen, which keeps the user's own choice of pairs.
                """
                kind, unchanged = what.replace("number line", "spectrum"), snapshot is seen and step > 0
                shown = (step, trace) if unchanged else (None, None)
                export_figure(snapshot.settled(), path, kind, shown[0], width, shown[1])

            export(self, path, work, session.settled())
