"""Setting worksheets: seeded versions, with a separate answer key."""

from __future__ import annotations

from PySide6.QtWidgets import QCheckBox, QFormLayout, QWidget

from cograph_gui.engine.limits import MAX_OWN_ORDER, MAX_VERSIONS
from cograph_gui.model.session import Session
from cograph_gui.teaching.worksheet import Plan, key_path, save_worksheet
from cograph_gui.ui.teaching.exercise_form import ExerciseForm
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.controls import label, named, push, spin
from cograph_gui.ui.widgets.exports import export
from cograph_gui.ui.widgets.file_names import ask_to_save
from cograph_gui.ui.widgets.tool_window import ToolWindow

_SUMMARY = (
    "Each version has four exercises: a run of Diagonalize, an inertia, an interval and “cograph or not”. "
    "The answers go to a second file, NAME-key."
)


class Worksheets(ToolWindow):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, "worksheets", "Worksheets", 520, 300)
        self._session, self._choices = session, ExerciseForm()
        self._versions = named(spin("Versions", 1, MAX_VERSIONS, 4), "worksheetVersions", "Versions")
        self._own = named(
            QCheckBox(f"Begin with the open graph (up to {MAX_OWN_ORDER} vertices)"),
            "worksheetOwn",
            "Own graph",
        )
        form = QFormLayout()
        for title, field in (
            ("Versions", self._versions), ("First version", self._choices.seed),
            ("Difficulty", self._choices.difficulty), ("Include", self._choices.case), ("", self._own),
        ):  # fmt: skip
            form.addRow(title, field)
        save = named(push("Save…", self._save, default=True), "worksheetSave", "Save")
        self.lay_out(column(label(_SUMMARY, wrap=True), form, None, spacing=12), save)

    def _save(self) -> None:
        plan = Plan(self._versions.value(), *self._choices.values())
        own = self._session.snapshot if self._own.isChecked() else None
        if path := ask_to_save(
            self, "Save the worksheets", "worksheet", {"PDF": (".pdf",), "LaTeX": (".tex",)}
        ):
            if key_path(path).exists() and not path.exists():
                self.complain(f"{key_path(path).name} exists already. Choose another name.")
                return
            export(
                self, path, lambda: f"Saved {' and '.join(p.name for p in save_worksheet(plan, own, path))}."
            )
