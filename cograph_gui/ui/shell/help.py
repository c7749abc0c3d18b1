"""The list of gestures and shortcuts, and the About box."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu, QTextBrowser, QWidget

from cograph_gui import __version__
from cograph_gui.ui.widgets.boxes import column, row
from cograph_gui.ui.widgets.controls import label, named
from cograph_gui.ui.widgets.tool_window import ToolWindow

_GESTURES = {
    "Cotree": (
        ("Drag from the palette", "Attach it on or under a node, or beside a sibling"),
        ("Drag a node", "Move or reorder its subtree"),
        ("Double-click a node", "Switch its kind, or unfold it"),
    ),
    "Graph": (
        ("Click an empty place", "Add a vertex"),
        ("Drag from a vertex's ring to another", "Add or delete their edge"),
        ("Drag a vertex", "Move it (also Alt+arrows)"),
        ("Click an edge, then Delete", "Delete the edge"),
        ("Double-click an edge, or W", "Set its weight"),
        ("Hover over a P4", "See the changes that remove it"),
    ),
    "Both canvases": (
        ("Click, Shift+click, arrows", "Select"),
        ("Drag on an empty place", "Select with a rubber band"),
        ("Double-click a vertex", "Rename it"),
        ("Wheel", "Zoom"),
        ("Alt+drag, middle drag", "Pan (also Ctrl+arrows)"),
        ("Right click, Menu key", "Every command for the selection"),
        ("Esc", "Cancel a gesture or a repair, or select nothing"),
    ),
    "Presenting": (
        ("→, Space, PageDown", "Next step, or a lesson's next page"),
        ("←, PageUp", "Back"),
        ("1 to 8", "The cotree, number line, matrix and other views"),
        ("+, −", "Another eigenvalue, or graph to compare with"),
        ("P", "Choose the pair"),
        ("A, S, B, G", "Ask the room, spotlight, blank, graph"),
        ("Esc", "Leave"),
    ),
}


def _page(name: str, sections: Iterable[tuple[str, Iterable[tuple[str, str]]]]) -> QTextBrowser:
    rows = []
    for title, entries in sections:
        rows.append(f"<tr><td colspan=2><h3>{escape(title)}</h3></td></tr>")
        rows += [
            f"<tr><td>{escape(how)}&nbsp;&nbsp;&nbsp;</td><td>{escape(what)}</td></tr>"
            for how, what in entries
        ]
    page = named(QTextBrowser(), f"help{name}", name)
    page.setHtml(f"<table cellpadding=3>{''.join(rows)}</table>")
    return page


def _shortcuts(menu: QMenu) -> list[tuple[str, str]]:
    return [
        (each.shortcut().toString(QKeySequence.SequenceFormat.NativeText), each.iconText())
        for each in menu.actions()
        if not each.shortcut().isEmpty()
    ]


class Help(ToolWindow):
    def __init__(self, window: QWidget, menus: Sequence[QMenu]) -> None:
        super().__init__(window, "help", "Gestures and shortcuts", 860, 640)
        shortcuts = ((menu.title().replace("&", ""), _shortcuts(menu)) for menu in menus)
        self.lay_out(
            row((_page("Gestures", _GESTURES.items()), 3), (_page("Shortcuts", shortcuts), 2), spacing=10)
        )
        self.say("The shortcuts that edit work while a canvas has the focus.", "muted")


class About(ToolWindow):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window, "about", "About Cograph Lab", 460, 200)
        text = (
            "Locates the eigenvalues of cographs, exactly and in linear time.\n\n"
            "The algorithm is from D. P. Jacobs, V. Trevisan and F. Tura, “Eigenvalue location in cographs”."
        )
        self.lay_out(column(label(f"Cograph Lab {__version__}", "heading"), label(text, wrap=True), None))
