"""What the tour says, what it asks for, and where it points."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from PySide6.QtCore import QPoint, QRect
from PySide6.QtWidgets import QTabBar, QWidget

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.graphs.cotree import Key
from cograph_gui.engine.numbers import Rational, counted, short
from cograph_gui.formats.files import native
from cograph_gui.model.editor import Editor
from cograph_gui.model.session import Session
from cograph_gui.ui.canvases.cotree_view import CotreeView
from cograph_gui.ui.canvases.line_view import LineView

W = TypeVar("W", bound=QWidget)

_TWO_GROUPS = {
    "tree": ["(v1 + v2) + (v3 * v4 + v5)"],
    "positions": {"v1": [0, 50], "v2": [0, 190], "v3": [220, 0], "v4": [300, 120], "v5": [220, 240]},
}
_EDGES_ONCE_JOINED = 7
_NODE, _MARKER = 52, 14


def two_groups() -> Snapshot:
    """The tour's own graph. Its vertices are pinned, so that only the edges change."""
    return native.from_data(_TWO_GROUPS).warmed()


class Task(NamedTuple):
    """Something to do. Once it is `done`, the card says what has `happened`, and points to the `result`."""

    request: str
    done: Callable[[], bool]
    do: Callable[[], object]
    happened: Callable[[], str]
    result: Callable[[], QRect]


class Stop(NamedTuple):
    """One card. It brings a `view` to the front, and rings its `place` on the screen."""

    title: str
    text: str
    place: Callable[[], QRect] = QRect
    view: str = "playback"
    task: Task | None = None


def _area(widget: QWidget, part: QRect | None = None) -> QRect:
    part = widget.rect() if part is None else part
    return QRect(widget.mapToGlobal(part.topLeft()), part.size()) if widget.isVisible() else QRect()


def _around(widget: QWidget, point: QPoint, side: int) -> QRect:
    spot = QRect(0, 0, side, side)
    spot.moveCenter(point)
    return _area(widget, spot)


class Route:
    """The stops, for one window."""

    def __init__(self, window: QWidget, session: Session, show_view: Callable[[str], object]) -> None:
        self._window, self._session, self._editor = window, session, Editor(session)
        self.stops = (
            Stop(
                "New here?",
                "Cograph Lab counts the eigenvalues of a graph, exactly, without computing them. "
                "See how in two minutes, by doing it.",
            ),
            Stop(
                "A cotree is a recipe for a graph",
                "Its leaves are the vertices. A union ∪ keeps the groups below it apart, "
                "and a join ⊗ connects them.",
                self._top_node,
                task=Task(
                    "Double-click the ringed ∪, to make it a join.",
                    self._joined,
                    lambda: self._editor.switch(self._top_keys()),
                    lambda: (
                        "New edges have appeared: each vertex of one group now meets each of the other. "
                        "A graph built by unions and joins is called a cograph."
                    ),
                    self._whole("graphView"),
                ),
            ),
            Stop(
                "The three large numbers",
                "A graph has as many eigenvalues as vertices. The numbers at the top right, its inertia, "
                "count how many are positive, zero and negative.",
                self._spectrum_tab,
                task=Task(
                    "Click the Spectrum tab, to see them.",
                    lambda: not self._line().visibleRegion().isEmpty(),
                    lambda: show_view("spectrum"),
                    self._signs,
                    self._whole("numberLine"),
                ),
            ),
            Stop(
                "Count at any point",
                "The same three counts can be taken around any point a, in place of 0. "
                "Subtracting a from every eigenvalue moves that point to 0, so the program adds x = −a.",
                self._marker,
                "spectrum",
                Task(
                    "Drag the ringed marker along the line.",
                    lambda: session.snapshot.x != 0,
                    lambda: self._editor.set_x(Rational(-2)),
                    self._counts,
                    self._whole("diagonalSentence"),
                ),
            ),
            Stop(
                "How it counts",
                "The algorithm, Diagonalize, gives every leaf the value x. "
                "A step takes two leaves with the same parent, and gives them new values.",
                self._whole("playbackNext"),
                task=Task(
                    "Click the ringed button, to take one step.",
                    lambda: session.playback.position > 0,
                    session.playback.next,
                    lambda: (
                        "The two leaves get new values. The one marked “final” then leaves the tree. "
                        "In the end all are final. Their signs count the eigenvalues above, at and below a. "
                        "“Why?” shows where each rule comes from."
                    ),
                    self._whole("cotreeView"),
                ),
            ),
            Stop(
                "Your turn",
                "Drag pieces from the left onto the cotree, click in the graph to draw, "
                "or type 3K2 * K4 at the top, with * for join and + for union; joins go first. "
                "F1 explains whatever you last clicked. Lessons and practice are under Learn.",
            ),
        )

    def _find(self, kind: type[W], name: str) -> W:
        found = self._window.findChild(kind, name)
        assert found is not None, name
        return found

    def _whole(self, name: str) -> Callable[[], QRect]:
        return lambda: _area(self._find(QWidget, name))

    def _line(self) -> LineView:
        return self._find(LineView, "numberLine")

    def _top_keys(self) -> list[Key]:
        forest = self._session.snapshot.forest
        return [forest.key(len(forest.kinds) - 1)] if forest and forest.order else []

    def _top_node(self) -> QRect:
        view = self._find(CotreeView, "cotreeView")
        shown = {spot.key for spot in view.placement.spots}.intersection(self._top_keys())
        return _around(view.viewport(), view.position_of(shown.pop()), _NODE) if shown else QRect()

    def _joined(self) -> bool:
        snapshot = self._session.snapshot
        return snapshot.has_tree and snapshot.content.edge_count >= _EDGES_ONCE_JOINED

    def _spectrum_tab(self) -> QRect:
        for tabs in self._window.findChildren(QTabBar):
            for index in range(tabs.count()):
                if tabs.tabText(index) == "Spectrum" and tabs.isVisible():
                    return _area(tabs, tabs.tabRect(index))
        return QRect()

    def _marker(self) -> QRect:
        where = self._line().handles().get("point")
        return _around(self._line(), QPoint(*map(round, where)), _MARKER) if where else QRect()

    def _signs(self) -> str:
        if (signs := self._session.analysis.inertia.value) is None:
            return ""
        return (
            "Each pin on the line is an eigenvalue, and one marked ×2 would count twice. "
            f"Count them: {signs.positive} to the right of 0, {signs.zero} at 0 "
            f"and {signs.negative} to the left. Those are the three large numbers."
        )

    def _counts(self) -> str:
        if (signs := self._session.analysis.signs.value) is None:
            return ""
        return (
            f"At a = {short(-self._session.snapshot.x)}, the line has "
            f"{counted(signs.positive, 'eigenvalue')} to the right of the marker "
            f"and {signs.negative} to the left. "
            "The ringed sentence says so too. You can also type a in the box above it."
        )
