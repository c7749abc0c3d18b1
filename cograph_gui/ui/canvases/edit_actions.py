"""The editing commands, as they appear in the menus, the context menus and on the keyboard."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QAction, QGuiApplication
from PySide6.QtWidgets import QMenu, QWidget

from cograph_gui.document.tree_edits import operator
from cograph_gui.engine.graphs.cotree import flat
from cograph_gui.engine.graphs.kinds import JOIN, UNION
from cograph_gui.engine.limits import MAX_SELECTED
from cograph_gui.model.editor import Editor
from cograph_gui.model.session import Session
from cograph_gui.ui.canvases.canvas import Canvas
from cograph_gui.ui.canvases.cotree_view import CotreeView
from cograph_gui.ui.canvases.graph_view import GraphView
from cograph_gui.ui.widgets.actions import Entry, Keys, Shortcut, action, bind, fill
from cograph_gui.ui.widgets.controls import literal


class EditActions(QObject):
    """Their shortcuts work while a canvas has the focus, so that plain letters can serve."""

    def __init__(
        self, parent: QWidget, session: Session, paste: Callable[[], object], repair: Callable[[], object]
    ) -> None:
        super().__init__(parent)
        self._session, self._editor = session, (editor := Editor(session))
        self._needs: dict[QAction, str] = {}
        self.canvas: Canvas
        self.undo = bind(session.history.createUndoAction(self, "&Undo"), Keys.Undo)
        self.redo = bind(session.history.createRedoAction(self, "&Redo"), Keys.Redo, "Ctrl+Y", "Ctrl+Shift+Z")
        for each, name in ((self.undo, "Undo"), (self.redo, "Redo")):
            each.setObjectName(f"action{name}")
            each.setIconText(name)
        self.paste = action(self, "&Paste", paste, Keys.Paste)
        make = self._make
        self.repair = make("Re&pair…", repair, "p4", "R")
        self.clipboard: list[Entry] = [
            make("Cu&t", self._cut, "vertices", Keys.Cut),
            make("&Copy", self._copy, "graph", Keys.Copy),
            self.paste,
            make("&Duplicate", editor.duplicate, "any", "Ctrl+D"),
            make("De&lete", self._delete, "any", Keys.Delete, "Backspace"),
            make("Re&name", self._rename, "vertex", "F2"),
            make("Select &all", self._select_all, "graph", Keys.SelectAll),
        ]
        vertex = make("Add &vertex", self._add_vertex, "", "V")
        twins = [
            make("Add &duplicate", partial(editor.add_twin, UNION), "vertex", "D"),
            make("Add c&oduplicate", partial(editor.add_twin, JOIN), "vertex", "Shift+D"),
        ]
        operators = [
            make("Add union", partial(self._add_operator, UNION), "tree", "Shift+U"),
            make("Add join", partial(self._add_operator, JOIN), "tree", "Shift+J"),
        ]
        structure = [
            make("Wrap in &union", partial(editor.wrap, UNION), "subtree", "U"),
            make("Wrap in &join", partial(editor.wrap, JOIN), "subtree", "J"),
            make("Switch &kind", editor.switch, "node", "K"),
            make("Move &left", partial(editor.shift, -1), "subtree", "["),
            make("Move &right", partial(editor.shift, 1), "subtree", "]"),
            make("&Tidy", editor.tidy, "tree", "T"),
        ]
        edges = [
            make("Join th&e selection", partial(editor.connect, True), "several", "E"),
            make("D&isconnect the selection", partial(editor.connect, False), "several", "Shift+E"),
            make("Reset positions", editor.reset_positions, "positions"),
        ]
        whole = [make("&Complement", editor.complement, "graph", "C"), self.repair]
        self.structure: list[Entry] = [
            vertex,
            *operators,
            *twins,
            None,
            *structure,
            None,
            *edges,
            None,
            *whole,
        ]
        self._in_tree: list[Entry] = [vertex, *operators, *twins, None, *structure, *whole]
        self._in_graph: list[Entry] = [vertex, *twins, None, *edges, *whole]
        self.zoom: list[Entry] = [
            make("Zoom &in", lambda: self.canvas.zoom(1.4), "", Keys.ZoomIn, "Ctrl+=", "+", "="),
            make("Zoom &out", lambda: self.canvas.zoom(1 / 1.4), "", Keys.ZoomOut, "-"),
            make("&Fit", lambda: self.canvas.fit(), "", "Ctrl+0", "0"),
        ]
        session.changed.connect(self._enable)
        session.selection.changed.connect(self._enable)
        self._enable()

    def _make(self, text: str, run: Callable[[], object], need: str, *keys: Shortcut) -> QAction:
        result = action(self, text, run, *keys)
        result.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self._needs[result] = need
        return result

    def attach(self, tree: CotreeView, graph: GraphView) -> None:
        self.canvas = tree
        for canvas in (tree, graph):
            canvas.addActions(list(self._needs))
            canvas.installEventFilter(self)
            canvas.menu_requested.connect(partial(self._show_menu, canvas))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn and isinstance(watched, Canvas):
            self.canvas = watched
        return False

    def _enable(self) -> None:
        snapshot, keys = self._session.snapshot, self._session.selection.keys
        tree, nodes = snapshot.forest is not None, any(isinstance(key, int) for key in keys)
        met = {
            "": True,
            "any": bool(keys),
            "vertices": bool(keys) and snapshot.content.order > 0,
            "vertex": len(keys) == 1 and not nodes,
            "several": len(keys) > 1 or nodes,
            "node": nodes,
            "subtree": tree and bool(keys),
            "tree": tree,
            "graph": snapshot.content.order > 0,
            "positions": bool(snapshot.positions),
            "p4": bool(snapshot.p4),
        }
        for each, need in self._needs.items():
            each.setEnabled(met[need])

    def _copy(self, then: Callable[[], object] = tuple) -> None:
        def copied(text: str) -> None:
            QGuiApplication.clipboard().setText(text)
            then()

        self._editor.copy(copied)

    def _cut(self) -> None:
        self._copy(self._delete)

    def _delete(self) -> None:
        self._editor.delete_vertices() if isinstance(self.canvas, GraphView) else self._editor.delete()

    def _rename(self) -> None:
        self.canvas.begin_rename(str(next(iter(self._session.selection.keys))))

    def _select_all(self) -> None:
        snapshot = self._session.snapshot
        if (forest := snapshot.forest) and (
            not isinstance(self.canvas, GraphView) or forest.order > MAX_SELECTED
        ):
            self._session.selection.select(map(forest.key, forest.links.roots))
        else:
            self._session.selection.select(snapshot.content.names)

    def _add_vertex(self) -> None:
        if isinstance(self.canvas, GraphView) and (
            self.canvas.points() or not self._session.snapshot.content.order
        ):
            self._editor.add_vertex(self.canvas.free_point())
        else:
            self._editor.add(flat(UNION, 1), self._editor.insertion_place())

    def _add_operator(self, kind: int) -> None:
        self._editor.add(operator(kind), self._editor.insertion_place(), select=True)

    def _show_menu(self, canvas: Canvas, position: QPoint) -> None:
        self.canvas, menu = canvas, QMenu(canvas)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if isinstance(canvas, GraphView):
            if (
                canvas.pointer
                and canvas.key_at(canvas.pointer) is None
                and (edge := canvas.edge_at(canvas.pointer))
            ):
                menu.addAction(
                    literal(f"Delete edge {edge[0]} – {edge[1]}"),
                    partial(self._editor.set_edge, *edge, False),
                )
            if canvas.offers:
                fixes = menu.addMenu("Remove this P4")
                for offer in canvas.offers:
                    fixes.addAction(literal(offer.text), partial(self._editor.set_edge, *offer.change))
        entries = [
            None,
            *(self._in_graph if isinstance(canvas, GraphView) else self._in_tree),
            None,
            *self.clipboard,
        ]
        fill(menu, *(e for e in entries if e is None or e.isEnabled()), None, self.zoom[-1]).popup(position)
