"""The fields of one page in the lesson editor."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtGui import QColor, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QGridLayout,
    QLineEdit,
    QPlainTextEdit,
    QTextEdit,
    QWidget,
)

from cograph_gui.teaching.drafts import flaws
from cograph_gui.teaching.lessons import PARTS, TEXT_VIEWS, Page
from cograph_gui.ui.teaching.question_form import QuestionForm
from cograph_gui.ui.widgets.boxes import holder
from cograph_gui.ui.widgets.controls import named, restyle
from cograph_gui.ui.widgets.look import theme_of

GOALS = {
    "": "nothing",
    "step": "the step that the window is at now",
    "x": "the x that the window has now",
    "interval": "the interval that the window has now",
    "inertia": "the inertia that the window has now",
    "vertices": "as many vertices as the window has now",
    "cograph": "a cograph",
    "chosen": "a pair of the student's own choice",
}
_ALL_BY_DEFAULT = ("playback", "spectrum")
_CAPTIONS = {"in turn": "a paragraph at a time", "numbers": "the step's numbers"}


class PageForm(QWidget):
    edited = Signal(object)
    """The page with what has been typed."""
    goal_chosen = Signal(str)
    parts_chosen = Signal(object)
    """The page's new `show`."""

    def __init__(self) -> None:
        super().__init__()
        self._page: Page | None = None
        self.title = named(QLineEdit(), "pageTitleEdit", "Page title")
        self._text = named(QPlainTextEdit(tabChangesFocus=True), "pageTextEdit", "Page text")
        self._text.setPlaceholderText(
            "Formulas go between dollars:\n$\\frac{1}{2}$ or $K_{3,4}$\nAn empty line ends a paragraph."
        )
        self._text.setMinimumHeight(48)
        self._task = named(QLineEdit(placeholderText="For the student, if any"), "pageTaskEdit", "Task")
        self._goal = named(QComboBox(minimumContentsLength=12), "pageGoal", "Wait for")
        self._goal.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self._goal.addItems(list(GOALS.values()))
        self._parts, self._grid = {}, QGridLayout()
        self._grid.setContentsMargins(0, 0, 0, 0)
        for part in dict.fromkeys(part for parts in PARTS.values() for part in parts):
            box = QCheckBox(_CAPTIONS.get(part, part))
            self._parts[part] = named(box, f"pageShows{part.title().replace(' ', '')}", f"Show {box.text()}")
            self._grid.addWidget(box)
            box.clicked.connect(self._choose_parts)
        self._shows, self._rows = holder(self._grid), QFormLayout(self)
        self._rows.setContentsMargins(0, 0, 0, 0)
        self._rows.setVerticalSpacing(5)
        fields = (self.title, self._text, self._shows, self._task, self._goal)
        for caption, field in zip(("Title", "Text", "Shows", "Task", "Wait for"), fields, strict=True):
            self._rows.addRow(caption, field)
        self.question = QuestionForm(self._rows)
        for line in self.findChildren(QLineEdit):
            line.setProperty("role", "field")
        for signal in (self.title.textEdited, self._text.textChanged, self._task.textEdited):
            signal.connect(self._edit)
        self.question.edited.connect(self._edit)
        self._goal.activated.connect(lambda index: self.goal_chosen.emit(list(GOALS)[index]))
        self.show_page(None)

    def show_page(self, page: Page | None) -> None:
        """Fill every field anew."""
        with QSignalBlocker(self._text):
            self._text.setPlainText(page.text if page else "")
        self.title.setText(page.title if page else "")
        self._task.setText(page.task if page else "")
        self._task.setCursorPosition(0)
        self.question.show_question(page.question if page else None, bool(page and page.view == "text"))
        tasks = page is None or page.view not in TEXT_VIEWS or bool(page.task or page.until)
        for field in (self._task, self._goal):
            self._rows.setRowVisible(field, tasks)
        self.follow(page)

    def follow(self, page: Page | None) -> None:
        """Show what was chosen, and leave what is being typed alone."""
        self._page, view = page, page.view if page else ""
        self.setEnabled(page is not None)
        self._goal.setCurrentIndex(list(GOALS).index(next(iter(page.until if page else ()), "")))
        parts = PARTS.get(view, ())
        shown = (page and page.show) or (parts if view in _ALL_BY_DEFAULT else ())
        self._rows.setRowVisible(self._shows, bool(parts))
        for part, box in self._parts.items():
            box.setVisible(part in parts)
            box.setChecked(part in shown)
        for index, part in enumerate(parts):
            self._grid.addWidget(self._parts[part], *divmod(index, 3 if len(parts) > 4 else 2))

    def _edit(self) -> None:
        if self._page is not None:
            page = replace(self._page, title=self.title.text(), text=self._text.toPlainText())
            self.edited.emit(replace(page, task=self._task.text(), question=self.question.question()))

    def _choose_parts(self) -> None:
        assert self._page is not None
        view, other = self._page.view, {"cotree": "graph", "graph": "cotree"}
        show = [part for part in PARTS[view] if self._parts[part].isChecked()]
        if view in TEXT_VIEWS and all(part in show for part in other):  # there is room for one of them
            show.remove(next(part for part in other if part in (self._page.show or ())))
        usual = view in _ALL_BY_DEFAULT and len(show) == len(PARTS[view])
        self.parts_chosen.emit(None if usual else tuple(show) or None)

    def mark_flaws(self) -> str:
        """Mark each formula that cannot be shown. Returns what is wrong with the first, if there is one."""
        text, marks = self._text.toPlainText(), []
        reasons = []
        for start, end, reason in flaws(text):
            mark, cursor, look = (
                QTextEdit.ExtraSelection(),
                QTextCursor(self._text.document()),
                QTextCharFormat(),
            )
            for place, mode in ((start, cursor.MoveMode.MoveAnchor), (end, cursor.MoveMode.KeepAnchor)):
                cursor.setPosition(len(text[:place].encode("utf-16-le", "surrogatepass")) // 2, mode)
            look.setForeground(QColor(theme_of(self).danger))
            look.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
            mark.cursor, mark.format = cursor, look
            marks.append(mark)
            reasons.append(reason)
        self._text.setExtraSelections(marks)
        for field in (self.title, self._task, *self.question.texts()):
            found = [flaw.reason for flaw in flaws(field.text())]
            restyle(field, "invalid", bool(found))
            reasons += found
        return next(iter(reasons), self.question.problem)
