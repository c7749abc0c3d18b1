"""The help, which opens on what has the focus and can be searched; and the About box."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from html import escape

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QLineEdit, QListWidget, QMenu, QMenuBar, QTextBrowser, QWidget

from cograph_gui import __version__
from cograph_gui.host.citation import HOW_TO_CITE, PAPER, PROGRAM
from cograph_gui.teaching.glossary import GLOSSARY
from cograph_gui.ui.shell.help_topics import GESTURES, TOPICS, Row
from cograph_gui.ui.widgets.actions import key_name
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import label, named, push
from cograph_gui.ui.widgets.look import fix_size
from cograph_gui.ui.widgets.tool_window import ToolWindow

_COMMANDS, _TERMS, _EVERY_KEY = "Menus", "Glossary", "Gestures and shortcuts"
_FILLERS = frozenset(["a", "an", "the", "how", "do", "i", "to", "of", "is", "what", "can", "my", "in"])
Section = tuple[str, Sequence[Row]]


def _commands(menu: QMenu | QMenuBar, path: str = "") -> Iterator[Row]:
    """Where each command is, and its key."""
    for shown in menu.actions():
        entry = shown.data() if isinstance(shown.data(), QAction) else shown  # what a stand-in stands for
        title = path + re.sub("&(.)", r"\1", entry.text())
        if isinstance(inner := entry.menu(), QMenu) and not inner.isEmpty():
            yield from _commands(inner, f"{title} ▸ ")
        elif not entry.isSeparator():
            yield title, key_name(entry.shortcut())


def _plain(text: str) -> str:
    """Without case and accents, and with -ize spelt -ise."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("iz", "is").replace("’", "'"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _matching(sections: Sequence[Section], query: str) -> list[Section]:
    """The rows that have every word, or else those that have the most. A section's title counts for them."""
    words = [word.strip("?,.") for word in _plain(query).split()]
    words = [word.removesuffix("s") or word for word in [w for w in words if w not in _FILLERS] or words]
    scored = [
        (title, [(sum(word in _plain(" ".join([title, *each])) for word in words), each) for each in rows])
        for title, rows in sections
    ]
    best = max(1, *(score for _, rows in scored for score, _ in rows))
    found = [(title, [each for score, each in rows if score == best]) for title, rows in scored]
    return [section for section in found if section[1]]


def _html(sections: Sequence[Section]) -> str:
    def table(rows: Sequence[Row]) -> str:
        lines = (
            f"<tr><td width=36%><b>{escape(what)}</b></td><td>{escape(how)}</td></tr>" for what, how in rows
        )
        return f"<table cellpadding=4 width=100%>{''.join(lines)}</table>"

    return "".join(f"<h2>{escape(title)}</h2>{table(rows)}" for title, rows in sections)


class Help(ToolWindow):
    def __init__(self, window: QWidget, menus: QMenuBar) -> None:
        super().__init__(window, "help", "Help", 900, 620)
        commands = list(_commands(menus))
        self._sections: dict[str, Sequence[Row]] = {title: topic.rows for title, topic in TOPICS.items()}
        self._sections |= {_TERMS: list(GLOSSARY.items()), _COMMANDS: commands}
        self._keys = [
            *((title, TOPICS[title].rows) for title in GESTURES),
            ("Shortcuts", [(command, key) for command, key in commands if key]),
        ]
        self._search = named(QLineEdit(clearButtonEnabled=True), "helpSearch", "Search the help")
        self._search.setPlaceholderText("Search, such as: Laplacian, add an edge, save a picture")
        self._search.setProperty("role", "field")
        self._titles = [*self._sections, _EVERY_KEY]
        self._topics = fix_size(named(QListWidget(), "helpTopics", "Topics"), 190)
        self._topics.addItems(self._titles)
        self._page = named(QTextBrowser(), "helpPage", "Help")
        self.lay_out(column(self._search, (row(self._topics, (self._page, 1), spacing=10), 1), spacing=10))
        self._topics.currentTextChanged.connect(self._open)
        self._search.textChanged.connect(self._find)
        self.say("The shortcuts that edit work while the cotree or the graph has the focus.", "muted")

    def explain(self, widget: QWidget | None) -> None:
        """Open the topic of this widget, or of the nearest one round it that has a topic."""
        self._search.setFocus()
        if widget is not None and widget.window() is self:
            return
        titles = {name: title for title, topic in TOPICS.items() for name in topic.widgets.split()}
        while widget is not None and widget.objectName() not in titles:
            widget = widget.parentWidget()
        self._open(titles[widget.objectName()] if widget else self._titles[0])

    def show_every_key(self) -> None:
        self._open(_EVERY_KEY)

    def _open(self, title: str) -> None:
        with QSignalBlocker(self._search), QSignalBlocker(self._topics):
            self._search.clear()
            self._topics.setCurrentRow(self._titles.index(title))
        self._page.setHtml(_html(self._keys if title == _EVERY_KEY else [(title, self._sections[title])]))

    def _find(self, query: str) -> None:
        if not query.strip():
            self._open(self._titles[0])
            return
        with QSignalBlocker(self._topics):
            self._topics.setCurrentRow(-1)
        found = _matching(list(self._sections.items()), query)
        self._page.setHtml(_html(found) or f"Nothing here mentions “{escape(query)}”. Try another word.")


class About(ToolWindow):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window, "about", "About Cograph Lab", 520, 260)
        purpose = "Locates the eigenvalues of cographs, exactly and in linear time."
        text = named(label(f"{purpose}\n\n{HOW_TO_CITE}", wrap=True), "aboutText", "How to cite")
        text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        body = column(label(f"Cograph Lab {__version__}", "heading"), text, None, spacing=6)
        self.lay_out(body, push("Copy the citations", self._copy))

    def _copy(self) -> None:
        QApplication.clipboard().setText(f"{PROGRAM}\n{PAPER}")
        self.say("Copied.", "muted")
