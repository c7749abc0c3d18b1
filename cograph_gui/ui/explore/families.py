"""The Families window: named families to open, and families with parameters to study."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStackedWidget, QWidget

from cograph_gui.engine.graphs.families import FAMILIES
from cograph_gui.model.session import Session
from cograph_gui.teaching.examples import family_examples
from cograph_gui.ui.explore.named_family import NamedFamily
from cograph_gui.ui.explore.parametric import Parametric
from cograph_gui.ui.widgets.boxes import row
from cograph_gui.ui.widgets.controls import named
from cograph_gui.ui.widgets.look import fix_size
from cograph_gui.ui.widgets.tool_window import ToolWindow

_OWN, _OWN_TEMPLATE = "Type your own…", "K{r, r+1}"
_SEVERAL, _SEVERAL_TEMPLATE = "Two parameters, p and q", "K{p} * (qK2 + K{p+q})"


class Families(ToolWindow):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, "families", "Families", 1120, 664)
        self._templates = {example.title: example.template for example in family_examples()} | {
            _SEVERAL: _SEVERAL_TEMPLATE,
            _OWN: _OWN_TEMPLATE,
        }
        self._list = named(QListWidget(), "familyList", "Family")
        self._list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._list.setWordWrap(True)
        fix_size(self._list, 244)
        self._add("One graph", [family.name for family in FAMILIES])
        self._add("A theorem for every r", list(self._templates))
        self._named, self._parametric = NamedFamily(session), Parametric(session)
        self._pages = QStackedWidget()
        for page in (self._named, self._parametric):
            self._pages.addWidget(page)
            page.said.connect(self.say)
        self._named.opened.connect(self.close)
        self.lay_out(
            row(self._list, (self._pages, 1), spacing=10), *self._parametric.buttons, self._named.button
        )
        self._list.currentTextChanged.connect(self._choose)
        self._list.itemClicked.connect(
            lambda item: self._parametric.invite() if item.text() == _OWN else None
        )
        self._list.setCurrentRow(1)

    def _add(self, heading: str, titles: list[str]) -> None:
        item, bold = QListWidgetItem(heading, self._list), self.font()
        bold.setBold(True)
        item.setFont(bold)
        item.setForeground(self.palette().placeholderText())
        item.setFlags(Qt.ItemFlag.NoItemFlags)
        self._list.addItems(titles)

    def _choose(self, title: str) -> None:
        in_r = title in self._templates
        self._pages.setCurrentWidget(self._parametric if in_r else self._named)
        for button in self._parametric.buttons:
            button.setVisible(in_r)
        self._named.button.setVisible(not in_r)
        if in_r:
            self._parametric.show_template(self._templates[title])
        else:
            self._named.show_family([family.name for family in FAMILIES].index(title))
