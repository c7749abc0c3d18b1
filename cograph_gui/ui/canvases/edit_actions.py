"""The editing commands, as they appear in the menus, the context menus and on the keyboard."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum, auto
from functools import partial
from itertools import combinations, product

from PySide6.QtCore import QEvent, QObject, QPoint, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from cograph_gui.document.targets import Need, nodes_in, present
from cograph_gui.document.tree_edits import operator
from cograph_gui.drawing.frames import Link
from cograph_gui.engine.graphs.cotree import flat
from cograph_gui.engine.graphs.kinds import JOIN, UNION
from cograph_gui.model.editor import Editor
from cograph_gui.model.session import Session
from cograph_gui.ui.canvases.canvas import Canvas
from cograph_gui.ui.canvases.cotree_view import CotreeView
from cograph_gui.ui.canvases.graph_view import GraphView, ends_of, link_name
from cograph_gui.ui.widgets.actions import Entry, Keys, Shortcut, action, fill
from cograph_gui.ui.widgets.controls import literal

_ONLY_IF_MET = Need.P4, Need.OFFER, Need.WEIGHTS
"""Commands with these needs stay disabled while an edit waits, or their buttons would flicker."""


class _Clicked(Enum):
    """What a context menu is for."""

    VERTEX = auto()
    NODE = auto()
    SEVERAL = auto()
    PAPER = auto()


class EditActions(QObject):
    """The editing actions. Their shortcuts work only while a canvas has the focus, so they can be letters."""

    picture_saved = Signal(str)
    picture_copied = Signal(str, str)
    """These ask for the "cotree" or the "graph", and for a copy, say in which format."""

    def __init__(
        self, parent: QWidget, session: Session, paste: Callable[[], object], repair: Callable[[], object]
    ) -> None:
        super().__init__(parent)
        self._session, self._editor = session, (editor := Editor(session))
        self._needs: dict[QAction, Need] = {}
        self.canvas: Canvas
        self.undo = action(self, "&Undo", editor.undo, Keys.Undo)
        self.redo = action(self, "&Redo", editor.redo, Keys.Redo, "Ctrl+Y", "Ctrl+Shift+Z")
        for each in (self.undo, self.redo):
            each.setIconText(each.iconText())  # the toolbar keeps the bare word
        self.paste = action(self, "&Paste", paste, Keys.Paste)
        make = self._make
        self.repair = make("Re&pair…", repair, Need.P4, "R")
        self._deletion = make("De&lete", self._delete, Need.SELECTION, Keys.Delete, "Backspace")
        cut = make("Cu&t", lambda: editor.cut(self._in_graph_view), Need.VERTICES, Keys.Cut)
        copy = make("&Copy", editor.copy, Need.GRAPH, Keys.Copy)
        rename = make("Re&name", self._rename, Need.ONE_VERTEX, "F2")
        self.clipboard: list[Entry] = [
            cut,
            copy,
            self.paste,
            make("&Duplicate", editor.duplicate, Need.SELECTION, "Ctrl+D"),
            self._deletion,
            rename,
            make(
                "Select &all", lambda: editor.select_all(not self._in_graph_view), Need.GRAPH, Keys.SelectAll
            ),
        ]
        vertex = make("Add &vertex", self._add_vertex, Need.NOTHING, "V")
        twins = [
            make("Add &duplicate", partial(editor.add_twin, UNION), Need.ONE_VERTEX, "D"),
            make("Add c&oduplicate", partial(editor.add_twin, JOIN), Need.ONE_VERTEX, "Shift+D"),
        ]
        operators = [
            make("Add union", partial(self._add_operator, UNION), Need.TREE, "Shift+U"),
            make("Add join", partial(self._add_operator, JOIN), Need.TREE, "Shift+J"),
        ]
        wraps = [
            make("Wrap in &union", partial(editor.wrap, UNION), Need.SUBTREE, "U"),
            make("Wrap in &join", partial(editor.wrap, JOIN), Need.SUBTREE, "J"),
        ]
        switch = make("Switch &kind", editor.switch, Need.NODE, "K")
        shifts = [
            make("Move &left", partial(editor.shift, -1), Need.SUBTREE, "["),
            make("Move &right", partial(editor.shift, 1), Need.SUBTREE, "]"),
        ]
        tidy = make("&Tidy", editor.tidy, Need.TREE, "T")
        edges = [
            make("Join th&e selection", partial(editor.connect, True), Need.SEVERAL, "E"),
            make("D&isconnect the selection", partial(editor.connect, False), Need.SEVERAL, "Shift+E"),
        ]
        reset = make("Reset positions", editor.reset_positions, Need.POSITIONS)
        complement = make("&Complement", editor.complement, Need.GRAPH, "C")
        self._set_weight = make("Set &weight…", self._edit_weight, Need.ENTRY, "W")
        self.use_weights = make("&Use weights", editor.use_weights, Need.OFFER)
        self._drop_weights = make("Drop t&he weights", editor.drop_weights, Need.WEIGHTS)
        weights = fill(QMenu("&Weights", parent), self._set_weight, self.use_weights, self._drop_weights)
        self.structure: list[Entry] = [
            vertex, *operators, *twins, None,
            *wraps, switch, *shifts, tidy, None,
            *edges, reset, weights, None,
            complement, self.repair,
        ]  # fmt: skip
        removal = None, cut, copy, self._deletion
        self._in_tree: dict[_Clicked, list[Entry]] = {
            _Clicked.VERTEX: [rename, *twins, *wraps, *removal],
            _Clicked.NODE: [
                switch,
                vertex,
                *operators,
                complement,
                None,
                cut,
                copy,
                self.paste,
                self._deletion,
            ],
            _Clicked.SEVERAL: [*wraps, *removal],
            _Clicked.PAPER: [vertex, *operators, self.paste, None, tidy, complement],
        }
        self._in_graph: dict[_Clicked, list[Entry]] = {
            _Clicked.VERTEX: [rename, *twins, *removal],
            _Clicked.NODE: [*edges, *removal],
            _Clicked.SEVERAL: [*edges, *removal],
            _Clicked.PAPER: [vertex, self.paste, None, complement, self.repair, self.use_weights, reset],
        }
        self.zoom: list[Entry] = [
            make("Zoom &in", lambda: self.canvas.zoom(1.4), Need.NOTHING, "+", "="),
            make("Zoom &out", lambda: self.canvas.zoom(1 / 1.4), Need.NOTHING, "-"),
            make("&Fit", lambda: self.canvas.fit(), Need.NOTHING, "0"),
        ]
        for signal in (session.changed, session.selection.changed, session.pending_changed):
            signal.connect(self._enable)
        session.history.indexChanged.connect(self._enable)
        self._enable()

    def _make(self, text: str, run: Callable[[], object], need: Need, *keys: Shortcut) -> QAction:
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

    @property
    def _in_graph_view(self) -> bool:
        return isinstance(self.canvas, GraphView)

    def _enable(self) -> None:
        """Enable the commands that apply to the selection.

        While an edit is waiting, nearly all are enabled, since whether one applies is known only at its
        turn.
        """
        session, history = self._session, self._session.history
        pending = session.document.edits.pending
        for each, need in self._needs.items():
            each.setEnabled(
                need.met(session.snapshot, session.selection.keys) or (pending and need not in _ONLY_IF_MET)
            )
        if ends_of(session.selection.link):
            self._set_weight.setEnabled(True)
        diagonal = Need.ONE_VERTEX.met(session.snapshot, session.selection.keys)
        self._set_weight.setText("Set dia&gonal entry…" if diagonal else "Set &weight…")
        if session.selection.link:
            self._deletion.setEnabled(True)
        self.undo.setEnabled(pending or history.canUndo())
        self.redo.setEnabled(pending or history.canRedo())
        self.undo.setText(f"&Undo {history.undoText()}".strip())
        self.redo.setText(f"&Redo {history.redoText()}".strip())

    def _delete(self) -> None:
        if link := self._session.selection.link:
            self._delete_link(link)
        else:
            self._editor.delete(self._in_graph_view)

    def _delete_link(self, link: Link) -> None:
        from cograph_gui.document.graph_edits import Change  # loaded late, as it brings numpy

        changes = [Change(u, v, False) for groups in combinations(link, 2) for u, v in product(*groups)]
        if self._session.selection.link:
            self._session.selection.select(())
        self._editor.change_edges("Delete edge" if len(changes) == 1 else "Delete edges", changes)

    def _rename(self) -> None:
        if Need.ONE_VERTEX.met(self._session.snapshot, keys := self._session.selection.keys):
            self.canvas.begin_rename(str(next(iter(keys))))

    def _edit_weight(self) -> None:
        """Edit the weight of the selected edge or pair of vertices, or one selected vertex's
        diagonal entry.
        """
        selection = self._session.selection
        if ends := ends_of(selection.link):
            self.canvas.weight_requested.emit(*ends)
        elif Need.ENTRY.met(self._session.snapshot, selection.keys):
            self.canvas.weight_requested.emit(min(selection.keys), max(selection.keys))

    def _add_vertex(self) -> None:
        if isinstance(self.canvas, GraphView):
            self._editor.add_vertex(self.canvas.free_point())
        else:
            self._editor.add(flat(UNION, 1))

    def _add_operator(self, kind: int) -> None:
        self._editor.add(operator(kind), select=True)

    def _clicked(self) -> _Clicked:
        keys = present(self._session.snapshot, self._session.selection.keys)
        if len(keys) != 1:
            return _Clicked.SEVERAL if keys else _Clicked.PAPER
        return _Clicked.NODE if nodes_in(keys) else _Clicked.VERTEX

    def _show_menu(self, canvas: Canvas, position: QPoint) -> None:
        """Show a context menu with only the commands for the thing clicked."""
        self.canvas, menu = canvas, QMenu(canvas)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if not (isinstance(canvas, GraphView) and self._offer_for_edge(menu, canvas)):
            if canvas.pointer and canvas.key_at(canvas.pointer) is None:
                self._session.selection.select(())
            clicked = self._clicked()
            entries = (self._in_graph if self._in_graph_view else self._in_tree)[clicked]
            if self._session.snapshot.weighted:
                entries = [self._set_weight, *entries]
            fill(menu, *(entry for entry in entries if entry is None or entry.isEnabled()))
            if clicked is _Clicked.PAPER:
                self._offer_for_picture(menu, canvas)
        menu.popup(position)

    def _offer_for_edge(self, menu: QMenu, canvas: GraphView) -> bool:
        """Returns whether the menu is for an edge, a band or a loop."""
        at, selection = canvas.pointer, self._session.selection
        link = canvas.link_at(at) if at else selection.link
        if link:
            if not selection.keys:
                selection.select_link(link)
            menu.addAction(literal(f"Delete {link_name(link)}"), partial(self._delete_link, link))
        if ends := canvas.entry_at(at) if at else ends_of(link):
            title = "Set diagonal entry…" if ends[0] == ends[1] else "Set weight…"
            menu.addAction(title, partial(canvas.weight_requested.emit, *ends))
        elif link and canvas.every_edge.isEnabled():
            menu.addAction(canvas.every_edge)
        return bool(link or ends)

    def _offer_for_picture(self, menu: QMenu, canvas: Canvas) -> None:
        if isinstance(canvas, GraphView):
            if canvas.offers:
                fixes = menu.addMenu("Remove this P4")
                for offer in canvas.offers:
                    fixes.addAction(literal(offer.text), partial(self._editor.set_edge, *offer.change))
            if canvas.every_edge.isEnabled():
                menu.addAction(canvas.every_edge)
        if canvas.points() or (self._in_graph_view and self._session.snapshot.content.order):
            what = "graph" if self._in_graph_view else "cotree"
            menu.addSeparator()
            menu.addAction("Save the picture…", partial(self.picture_saved.emit, what))
            menu.addAction("Copy the picture", partial(self.picture_copied.emit, what, "PNG"))
