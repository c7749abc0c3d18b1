"""Setting worksheets: seeded versions, with a separate answer key."""

from __future__ import annotations

from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QWidget

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.limits import MAX_OWN_ORDER, MAX_VERSIONS
from cograph_gui.model.session import Session
from cograph_gui.teaching.worksheet import Plan, key_path, save_worksheet
from cograph_gui.teaching.worksheet_keys import new_key, parse_key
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
_NEW, _EARLIER, _PRACTICE = "a new key", "an earlier key", "Practice"
_ORIGINS = {
    _NEW: "Only the answers show the key, so students cannot look the exercises up.",
    _EARLIER: "Gives the same worksheets again. Choose the same difficulty and case too.",
    _PRACTICE: "Students can see these answers in Practice, by the version’s number.",
}


class Worksheets(ToolWindow):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, "worksheets", "Worksheets", 560, 340)
        self._session, self._choices = session, ExerciseForm("medium")
        self._versions = named(spin("Versions", 1, MAX_VERSIONS, 4), "worksheetVersions", "Versions")
        self._own = named(
            QCheckBox(f"Begin with the open graph (up to {MAX_OWN_ORDER} vertices)"),
            "worksheetOwn",
            "Own graph",
        )
        self._origin = named(QComboBox(), "worksheetOrigin", "Exercises from")
        self._origin.addItems(list(_ORIGINS))
        self._origin.currentIndexChanged.connect(self._follow_origin)
        self._key = named(QLineEdit(placeholderText="from the top of the answers"), "worksheetKey", "Key")
        self._advice = named(label(role="muted", wrap=True), "worksheetAdvice", "Advice")
        self._form = QFormLayout()
        for title, field in (
            ("Versions", self._versions), ("Difficulty", self._choices.difficulty),
            ("Include", self._choices.case), ("", self._own), ("Exercises from", self._origin),
            ("Key", self._key), ("First version", self._choices.seed), ("", self._advice),
        ):  # fmt: skip
            self._form.addRow(title, field)
        save = named(push("Save…", self._save, default=True), "worksheetSave", "Save")
        self.lay_out(column(label(_SUMMARY, wrap=True), self._form, None, spacing=12), save)
        self._follow_origin()

    def _follow_origin(self) -> None:
        origin = self._origin.currentText()
        self._form.setRowVisible(self._key, origin == _EARLIER)
        self._form.setRowVisible(self._choices.seed, origin == _PRACTICE)
        self._advice.setText(_ORIGINS[origin])

    def _plan(self) -> Plan:
        origin, (seed, difficulty, case) = self._origin.currentText(), self._choices.values()
        key = parse_key(self._key.text()) if origin == _EARLIER else new_key()
        return Plan(self._versions.value(), seed if origin == _PRACTICE else None, difficulty, case, key)

    def _save(self) -> None:
        try:
            plan = self._plan()
        except CographError as error:
            self.complain(error)
            return
        with_own = self._own.isChecked()
        if path := ask_to_save(
            self, "Save the worksheets", "worksheet", {"PDF": (".pdf",), "LaTeX": (".tex",)}
        ):
            if key_path(path).exists() and not path.exists():
                self.complain(f"{key_path(path).name} exists already. Choose another name.")
                return

            def work(snapshot: Snapshot) -> str:
                paths = save_worksheet(plan, snapshot if with_own else None, path)
                return f"Saved {' and '.join(each.name for each in paths)}."

            export(self, path, work, self._session.settled())
