"""Marking the files that a class has handed in."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QGridLayout, QPlainTextEdit, QWidget

from cograph_gui.engine.numbers import counted
from cograph_gui.host.disk import write_file
from cograph_gui.teaching.gradebook import Gradebook, mark_files
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.controls import label, named, push
from cograph_gui.ui.widgets.exports import export
from cograph_gui.ui.widgets.file_names import ask_to_open, ask_to_save
from cograph_gui.ui.widgets.table import Cell, Table
from cograph_gui.ui.widgets.tool_window import ToolWindow

_NO_KEY = "NAME-key.json, which was saved beside the web page."
_NO_FOLDER = "The folder with the files that the students handed in."


class Marks(ToolWindow):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window, "marks", "Mark answers", 900, 560)
        self._key: Path | None = None
        self._folder: Path | None = None
        self._book = Gradebook([], [])
        self._key_name, self._folder_name = label(_NO_KEY, "muted", True), label(_NO_FOLDER, "muted", True)
        choices = QGridLayout()
        choices.addWidget(named(push("Choose the key…", self._choose_key), "marksKey", "Key"), 0, 0)
        choices.addWidget(named(push("Choose the answers…", self._choose_folder), "marksFolder", "Answers"))
        choices.addWidget(self._key_name, 0, 1)
        choices.addWidget(self._folder_name, 1, 1)
        choices.setColumnStretch(1, 1)
        table = Table("Marks", ("Name", "Version", "Score", "First slip"), (220, 70, 100, 0))
        self._table = named(table, "marksTable", "Marks")
        table.selectionModel().selectionChanged.connect(self._show_details)
        hint = "Select a row to see its file, and the first slip in each exercise."
        self._details = named(QPlainTextEdit(readOnly=True, placeholderText=hint), "marksDetails", "Details")
        self._save = named(push("Save as CSV…", self._save_table, default=True), "marksSave", "Save")
        self.lay_out(column(choices, (table, 3), (self._details, 1), spacing=10), self._save)
        self._show(self._book)

    def _choose_key(self) -> None:
        if path := ask_to_open(self, "Choose the key", "Keys of worksheets (*.json);;All files (*)"):
            self._key = path
            self._key_name.setText(str(path))
            self._mark()

    def _choose_folder(self) -> None:
        start = str(self._key.parent) if self._key else ""
        if name := QFileDialog.getExistingDirectory(self, "Choose the folder of answers", start):
            self._folder = Path(name)
            self._folder_name.setText(name)
            self._mark()

    def _mark(self) -> None:
        if self._key and self._folder:
            self._show(Gradebook([], []))
            self.say("Marking…", "muted")
            self.runner.start_on_thread(
                partial(mark_files, self._key, [self._folder], within=self._folder), self._show, self.complain
            )

    def _show(self, book: Gradebook) -> None:
        """The files that were not marked come first, so that they are seen."""
        self._book = book
        rows = [
            (Cell(Path(file).name, file), Cell(""), Cell("not marked", sign=-1), Cell(reason))
            for file, reason in book.refused
        ] + [
            (
                Cell(each.name or Path(each.file).name),
                Cell(str(each.version)),
                Cell(f"{each.score} of {each.out_of}"),
                Cell(each.note, sign=-1) if each.note else Cell(next(iter(each.slips), "")),
            )
            for each in book.marked
        ]
        self._table.show_rows(len(rows), rows.__getitem__)
        self._details.clear()
        self._save.setEnabled(bool(book.marked))
        noted = sum(bool(each.note) for each in book.marked)
        said = [f"Marked {counted(len(book.marked), 'file')}."] * bool(rows)
        said += [f"Not marked: {len(book.refused)}."] * bool(book.refused)
        said += [f"To check: {noted}."] * bool(noted)
        self.say(" ".join(said), "error" if book.refused or noted else "plain")

    def _show_details(self) -> None:
        refused, lines = self._book.refused, list[str]()
        for index in (part.start for part in self._table.selected_rows()[:1]):
            if index < len(refused):
                lines += refused[index]
            else:
                each = self._book.marked[index - len(refused)]
                lines += filter(None, (each.file, each.note, *(each.slips or ["Everything is right."])))
        self._details.setPlainText("\n".join(lines))

    def _save_table(self) -> None:
        book = self._book
        if path := ask_to_save(self, "Save the marks", "marks", {"CSV": (".csv",)}):
            export(self, path, lambda: write_file(path, book.csv()))
