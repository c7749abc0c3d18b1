"""The middle of the window: the palette, the cotree, and the graph or its matrix; or else a board."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QObject, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSplitter, QStackedWidget, QTabBar, QToolButton, QWidget

from cograph_gui.drawing.figures.tree_figure import is_all_core
from cograph_gui.drawing.frames import Frame
from cograph_gui.model.bisection import Bisection
from cograph_gui.model.editor import Editor
from cograph_gui.model.row_operations import RowOperations
from cograph_gui.model.session import Session
from cograph_gui.ui.boards.catalogue import Boards
from cograph_gui.ui.canvases.canvas import Canvas
from cograph_gui.ui.canvases.cotree_view import CotreeView
from cograph_gui.ui.canvases.graph_view import GraphView
from cograph_gui.ui.canvases.palette import Palette
from cograph_gui.ui.canvases.wiring import Wiring
from cograph_gui.ui.panels.board_card import BoardCard
from cograph_gui.ui.panels.matrix import MatrixPanel
from cograph_gui.ui.widgets.boxes import column, holder, row
from cograph_gui.ui.widgets.controls import enlarge_button, label, named, surface, tool
from cograph_gui.ui.widgets.look import fix_size, scaled
from cograph_gui.ui.widgets.terms import explaining

_HEADER = 30
_ROOM_FOR_THREE = 720
"""On a narrower stage, an eigenvector's card takes the cotree's place."""
_DECOMPOSITION = "Decomposition by twins and pendants"
_SHARES, _CORE_SHARES = [5600, 4400], [2900, 7100]


def _card(title: QWidget, body: QWidget, *tools: QWidget) -> QWidget:
    header = holder(row(title, None, *tools, margins=(4, 0), spacing=0))
    fix_size(header, height=_HEADER)
    return surface(holder(column(header, (body, 1), spacing=0)))


def _zoom_tools(canvas: Canvas) -> QWidget:
    return holder(
        row(
            tool("−", "Zoom out", lambda: canvas.zoom(1 / 1.4), "quiet"),
            tool("+", "Zoom in", lambda: canvas.zoom(1.4), "quiet"),
            tool("Fit", "Fit the picture to the canvas", canvas.fit, "quiet"),
            spacing=0,
        )
    )


class Stage(QWidget):
    view_coming = Signal(str)
    view_changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.tree = named(CotreeView(), "cotreeView", "Cotree")
        self.graph = named(GraphView(), "graphView", "Graph")
        self.view = "playback"
        self.bisection, self.operations = Bisection(session), RowOperations(session)
        self._session = session
        self._usual_shares: list[int] | None = None
        """While the tree's card is narrowed, the widths to go back to."""
        self._card: BoardCard | None = None
        self._eigenvector: QWidget | None = None
        self._offers: dict[QToolButton, QAction] = {}
        self._in_banner: list[str] = []
        self.matrix = MatrixPanel(self.operations)
        enlarge = enlarge_button("enlargeMatrix", lambda: self.show_view("matrix"))
        enlarge.hide()
        self.pieces = Palette(self.tree)
        editor = Editor(session)
        self.pieces.chosen.connect(lambda piece: editor.add(piece))
        self.tabs = named(QTabBar(expanding=False, usesScrollButtons=False), "stageTabs", "Graph or matrix")
        pages, graph_tools = QStackedWidget(), _zoom_tools(self.graph)
        for title, page in (("Graph", self.graph), ("Matrix", self.matrix)):
            self.tabs.addTab(title)
            pages.addWidget(page)
        self.tabs.currentChanged.connect(pages.setCurrentIndex)
        self.tabs.currentChanged.connect(lambda index: graph_tools.setHidden(bool(index)))
        self.tabs.currentChanged.connect(lambda index: enlarge.setHidden(not index))
        self._splitter = QSplitter(childrenCollapsible=False)
        self._repair = named(
            tool("Repair…", "Preview changes that make a cograph", role="framed"), "repairButton", "Repair"
        )
        self._weights = named(
            tool("Use weights", "Answer for the weights, signs and loops in the file", role="framed"),
            "useWeightsButton",
            "Use weights",
        )
        self._title = named(label("Cotree", "caption"), "treeTitle", "What the tree is")
        self._title.setMinimumWidth(48)  # the longer title must not move the splitter
        self._tree_tools = _zoom_tools(self.tree)
        self._splitter.addWidget(_card(self._title, self.tree, self._tree_tools))
        self._splitter.addWidget(_card(self.tabs, pages, self._weights, self._repair, enlarge, graph_tools))
        self.parts = [self.pieces, *filter(None, map(self._splitter.widget, (0, 1)))]
        self._cards = row(self.pieces, (self._splitter, 1))
        self._rows = column((self._cards, 1), spacing=0)
        self.setLayout(self._rows)
        self.reset()
        Wiring(self, session, self.tree, self.graph)
        session.eigenvectors.changed.connect(self._offer_eigenvector)
        session.changed.connect(self._name_tree)
        self.parts[1].installEventFilter(self)
        session.analysis.decomposition.changed.connect(self._share_room)
        session.changed.connect(self._share_room)
        self._name_tree()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.Show):
            self._name_tree()
        return False

    def _name_tree(self) -> None:
        if self._session.snapshot.has_tree:
            title, terms = "Cotree", ["Cotree", "Union", "Join"]
        else:
            terms = ["Decomposition", "Twins", "Pendant", "Core"]
            room = self.parts[1].width() - self._tree_tools.sizeHint().width() - 16
            fits = self._title.fontMetrics().horizontalAdvance(_DECOMPOSITION) <= room
            title = _DECOMPOSITION if fits or not self.isVisible() else terms[0]
        explaining(self._title, *terms).setText(title)
        self.tree.setAccessibleName(terms[0])
        needed = self._title.sizeHint().width() + self._tree_tools.sizeHint().width() + 8
        crowded = self.isVisible() and needed > self.parts[1].width()
        self._tree_tools.setHidden(crowded)  # the wheel and the keys still zoom

    def _share_room(self) -> None:
        """A decomposition that is all core says little, so it gives most of its room to the graph.

        It does not narrow under the hands of someone who is editing the graph.
        """
        snapshot = self._session.snapshot
        found = None if snapshot.has_tree else self._session.analysis.decomposition.value
        if self.view != "playback" or not (snapshot.has_tree or found):
            return
        bare = found is not None and is_all_core(Frame(found.tree, pruned=True))
        tree, graph, *rest = self._splitter.sizes()
        editing = bool(snapshot.positions) and self._session.document.history.count() > 0
        if bare and self._usual_shares is None and not editing:
            self._usual_shares = [tree, graph] if self.isVisible() else _SHARES
            self._splitter.setSizes([*_CORE_SHARES, *rest])
        elif not bare and self._usual_shares:
            self._splitter.setSizes([*(100 * size for size in self._usual_shares), *rest])
            self._usual_shares = None

    def _offer_eigenvector(self) -> None:
        """Its card stands beside the graph while an eigenvalue is selected, in room taken from the cotree."""
        wanted = self._session.eigenvectors.row >= 0
        if wanted and self._eigenvector is None:
            from cograph_gui.ui.panels.eigenvector import EigenvectorCard  # loaded late, as it brings numpy

            self._cards.addWidget(card := EigenvectorCard(self._session, _HEADER))
            self._eigenvector = card
            card.hide()
        if wanted:
            self.show_view("playback")
        if self._eigenvector is None or wanted != self._eigenvector.isHidden():
            return
        tree, graph, *rest = self._splitter.sizes()
        room = self._eigenvector.maximumWidth() + self._cards.spacing()
        if wanted and self.width() < scaled(_ROOM_FOR_THREE):
            self._sizes = [tree, graph, 0]
            for part in self.parts[:2]:
                part.hide()
            self._splitter.refresh()  # or it would go on asking for the room of both
        replaced = self.parts[1].isHidden()
        self._eigenvector.setVisible(wanted)
        for part in self.parts[:2] if not wanted else ():
            part.show()
        self._rows.activate()
        beside = [max(tree - room, tree // 2) if wanted else tree + room, graph, *rest]
        self._splitter.setSizes(self._sizes if replaced else beside)
        if wanted:
            self.tabs.setCurrentIndex(0)

    def offer(self, repair: QAction, use_weights: QAction) -> None:
        """Give Repair and Use weights their buttons, which show only while the actions are enabled."""
        self._offers = {self._repair: repair, self._weights: use_weights}
        for button, action in self._offers.items():
            button.clicked.connect(action.trigger)
            action.enabledChanged.connect(self._show_offers)
        self._show_offers()

    def leave_to_banner(self, captions: list[str]) -> None:
        """A button that the banner has is not shown a second time."""
        self._in_banner = captions
        self._show_offers()

    def _show_offers(self) -> None:
        for button, action in self._offers.items():
            button.setVisible(action.isEnabled() and button.text() not in self._in_banner)

    def show_view(self, view: str) -> None:
        """Fill the stage with a board, or with "playback" give it back to the cotree and the graph."""
        if view == self.view:
            return
        if self.view == "playback":
            self._session.eigenvectors.choose(-1)
            self._sizes = [*self._splitter.sizes()[:2], 0]
        self.view_coming.emit(view)
        if self._card is None:
            self._card = BoardCard(Boards(self._session, self.bisection, self.operations))
            self._card.view_chosen.connect(self.show_view)
            self._splitter.addWidget(self._card)
            self._rows.insertWidget(0, self._card.header)
        board = None if view == "playback" else self._card.bring(view)
        self.view, (pieces, tree, graph) = view, self.parts
        wanted = [pieces, tree] if board is None or board.beside_tree else []
        wanted += [graph] if board is None else [self._card, self._card.header]
        for part in {pieces, tree, graph, self._card, self._card.header} - set(wanted):
            part.hide()  # first, as the window would grow to hold the old view and the new
        for part in wanted:
            part.show()
        self._rows.activate()
        self._splitter.setSizes(self._sizes if board is None else [4000, 0, 6000])
        (self.tree if board is None else self._card).setFocus()
        self.view_changed.emit()

    def leave_explanation(self) -> None:
        """Go back from Why or Pseudocode to the pictures. The focus stays with whoever is typing."""
        if self.view in ("why", "algorithm"):
            focused = self.window().focusWidget()
            self.show_view("playback")
            if focused is not None and focused.isVisible():
                focused.setFocus()

    def reset(self) -> None:
        self.show_view("playback")
        self._splitter.setSizes(_SHARES)
        self._usual_shares = None
        self._share_room()
        self.tabs.setCurrentIndex(0)
