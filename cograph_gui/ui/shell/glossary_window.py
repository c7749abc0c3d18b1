"""The glossary in the Help menu."""

from __future__ import annotations

from html import escape

from PySide6.QtWidgets import QTextBrowser, QWidget

from cograph_gui.teaching.glossary import GLOSSARY
from cograph_gui.ui.widgets.boxes import column
from cograph_gui.ui.widgets.controls import named
from cograph_gui.ui.widgets.tool_window import ToolWindow


class Glossary(ToolWindow):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window, "glossary", "Glossary", 760, 620)
        rows = "".join(
            f"<tr><td><nobr><b>{escape(term)}</b></nobr></td><td>{escape(meaning)}</td></tr>"
            for term, meaning in GLOSSARY.items()
        )
        page = named(QTextBrowser(), "glossaryPage", "Terms")
        page.setHtml(f"<table cellpadding=5>{rows}</table>")
        self.lay_out(column(page))
        self.say("In the main window, rest the pointer on a term to see what it means.", "muted")
