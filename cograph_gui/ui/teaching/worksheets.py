"""Setting worksheets: seeded versions, with a separate answer key."""

from __future__ import annotations

from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QGridLayout, QLineEdit, QWidget

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.limits import MAX_HEADING, MAX_OF_A_KIND, MAX_OWN_ORDER, MAX_VERSIONS
from cograph_gui.model.session import Session
from cograph_gui.teaching.exercises import Heading, Task
from cograph_gui.teaching.worksheet import Plan, key_path, save_worksheet
from cograph_gui.teaching.worksheet_keys import new_key, parse_key
from cograph_gui.ui.teaching.exercise_form import ExerciseForm
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import label, named, push, spin
from cograph_gui.ui.widgets.exports import export
from cograph_gui.ui.widgets.file_names import ask_to_save
from cograph_gui.ui.widgets.tool_window import ToolWindow

_SUMMARY = (
    "Print the worksheets, or hand out a web page that students fill in for Teach ▸ Mark answers. "
    "The answers go to a second file, NAME-key. Keep that to yourself."
)
_NEW, _EARLIER, _PRACTICE = "a new key", "an earlier key", "Practice"
_ORIGINS = {
    _NEW: "Only the answers show the key, so students cannot look the exercises up.",
    _EARLIER: "Gives the same worksheets again. Choose the same exercises, difficulty and case too.",
    _PRACTICE: "Students can see these answers in Practice, by the version’s number.",
}
_ON_PAPER = {"PDF": (".pdf",), "LaTeX": (".tex",)}
_ON_THE_WEB = {"Web page to fill in": (".html",)}


class Worksheets(ToolWindow):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, "worksheets", "Worksheets", 660, 460)
        self._session, self._choices = session, ExerciseForm("medium")
        self._course, self._date = (
            named(QLineEdit(placeholderText=hint, maxLength=MAX_HEADING), f"worksheet{title}", title)
            for title, hint in (("Course", Heading().title), ("Date", "a blank to fill in"))
        )
        self._versions = named(spin("Versions", 1, MAX_VERSIONS, 4), "worksheetVersions", "Versions")
        self._counts = [
            named(spin(task, 0, MAX_OF_A_KIND, 1), f"worksheet{task.word.title()}", task) for task in Task
        ]
        kinds = QGridLayout()
        for place, (task, count) in enumerate(zip(Task, self._counts, strict=True)):
            kinds.addLayout(row(count, (label(task), 1)), *divmod(place, 2))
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
            ("Course", self._course), ("Date", self._date), ("Versions", self._versions),
            ("Exercises", kinds), ("", self._own), ("Difficulty", self._choices.difficulty),
            ("Include", self._choices.case), ("Exercises from", self._origin),
            ("Key", self._key), ("First version", self._choices.seed), ("", self._advice),
        ):  # fmt: skip
            self._form.addRow(title, field)
        page = push("Save as a web page…", lambda: self._save(_ON_THE_WEB))
        paper = push("Save to print…", lambda: self._save(_ON_PAPER), default=True)
        self.lay_out(
            column(label(_SUMMARY, wrap=True), self._form, None, spacing=12),
            named(page, "worksheetSavePage", "Save as a web page"),
            named(paper, "worksheetSave", "Save to print"),
        )
        self._follow_origin()

    def _follow_origin(self) -> None:
        origin = self._origin.currentText()
        self._form.setRowVisible(self._key, origin == _EARLIER)
        self._form.setRowVisible(self._choices.seed, origin == _PRACTICE)
        self._advice.setText(_ORIGINS[origin])

    def _plan(self) -> Plan:
        origin, (seed, difficulty, case) = self._origin.currentText(), self._choices.values()
        return Plan(
            self._versions.value(),
            seed if origin == _PRACTICE else None,
            difficulty,
            case,
            parse_key(self._key.text()) if origin == _EARLIER else new_key(),
            tuple(count.value() for count in self._counts),
            Heading(self._course.text().strip(), self._date.text().strip()),
        )

    def _save(self, kinds: dict[str, tuple[str]]) -> None:
        try:
            plan = self._plan()
        except CographError as error:
            self.complain(error)
            return
        with_own = self._own.isChecked()
        if path := ask_to_save(self, "Save the worksheets", "worksheet", kinds):
            # A web page's key is guarded when it is saved, since it may be this worksheet's own.
            if kinds is _ON_PAPER and key_path(path).exists() and not path.exists():
                self.complain(f"{key_path(path).name} exists already. Choose another name.")
                return

            def work(snapshot: Snapshot) -> str:
                paths = save_worksheet(plan, snapshot if with_own else None, path)
                return f"Saved {' and '.join(each.name for each in paths)}."

            export(self, path, work, self._session.settled())
