"""The panels, and where they are docked."""

from __future__ import annotations

from PySide6.QtCore import QByteArray, QEvent, QObject, Qt, QTimer
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabBar, QTabWidget, QWidget

from cograph_gui.model.session import Session
from cograph_gui.teaching.lessons import UNSTAGED
from cograph_gui.ui.panels.diagonal import DiagonalPanel
from cograph_gui.ui.panels.inertia import InertiaPanel
from cograph_gui.ui.panels.interval import IntervalPanel
from cograph_gui.ui.panels.playback import PlaybackPanel
from cograph_gui.ui.panels.spectrum import SpectrumPanel
from cograph_gui.ui.panels.stage import Stage
from cograph_gui.ui.widgets.boxes import fit_height
from cograph_gui.ui.widgets.look import scaled
from cograph_gui.ui.widgets.terms import explaining

_RIGHT, _BOTTOM = Qt.DockWidgetArea.RightDockWidgetArea, Qt.DockWidgetArea.BottomDockWidgetArea
_SIDE_WIDTH, _BOTTOM_HEIGHT = 330, 234
_ROOMY_WIDTH, _ROOMY_HEIGHT = 1200, 700
_ABOVE_PANELS = ("playback", "matrix", "rules", "why")
"""The views that follow the playback, and so leave the bottom panels in place."""
_LARGEST_ABOVE_PANELS = 14
"""A matrix with more rows needs the panels' room too."""
_IN_PANELS = ("playback", "matrix", "spectrum", "formulas")
"""The views that a panel has room for. The others take the stage."""


class Docks(QObject):
    def __init__(self, window: QMainWindow, session: Session, stage: Stage) -> None:
        super().__init__(window)
        self._window, self._session, self._stage = window, session, stage
        self._spectrum_shown = False
        self._put_away: QByteArray | None = None
        self._covered: tuple[str, QByteArray] | None = None
        """The view of a page that has the whole window, and the layout before it."""
        self.inertia, self.interval = InertiaPanel(session), IntervalPanel(session)
        self.diagonal = DiagonalPanel(session)
        self.playback, self.spectrum = PlaybackPanel(session), SpectrumPanel(session, stage.bisection)
        self.all = [
            explaining(self._dock("Inertia: signs of the eigenvalues", self.inertia), "Inertia"),
            self._dock("Interval", self.interval),
            explaining(self._dock(self.diagonal.windowTitle(), self.diagonal), "Diagonal", "Congruent"),
            self._dock("Playback", self.playback),
            self._dock("Spectrum", self.spectrum),
        ]
        self.diagonal.windowTitleChanged.connect(self.all[2].setWindowTitle)
        self._side, self._bottom = self.all[:3], self.all[3:]
        for panel in (self.inertia, self.interval):
            fit_height(panel)
        self._no_titles = [QWidget(dock) for dock in self._bottom]
        window.setCorner(Qt.Corner.BottomRightCorner, _RIGHT)
        window.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        window.setDockOptions(window.dockOptions() | QMainWindow.DockOption.GroupedDragging)
        self._retitle = QTimer(self, singleShot=True, interval=0)
        self._retitle.timeout.connect(self._show_titles)
        for dock in self._bottom:
            dock.visibilityChanged.connect(self._moved)
            dock.topLevelChanged.connect(self._moved)
        self._bottom[1].visibilityChanged.connect(self._show_spectrum)
        self.spectrum.playback_wanted.connect(self._bottom[0].raise_)
        self.playback.stage_wanted.connect(stage.show_view)
        self.spectrum.stage_wanted.connect(stage.show_view)
        self.inertia.stage_wanted.connect(stage.show_view)
        stage.view_coming.connect(self._make_room)
        stage.view_changed.connect(self._take_room_back)
        window.installEventFilter(self)
        self.reset()

    def _leaves_panels(self, view: str) -> bool:
        large = view == "matrix" and self._session.snapshot.content.order > _LARGEST_ABOVE_PANELS
        cramped = view == "why" and self._window.height() < scaled(_ROOMY_HEIGHT)
        return view in _ABOVE_PANELS and not (large or cramped)

    def _cover(self, view: str) -> None:
        """The stage and the panels make way for a page of text. They would give its answers away."""
        self._stage.show_view("playback")
        self._covered = view, self._covered[1] if self._covered else self._window.saveState()
        self._retitle.stop()
        for part in (self._stage, *self.all):
            part.hide()
        self._window.setContentsMargins(0, 0, 6, 0)  # the gap that the panels left

    def _uncover(self) -> None:
        if self._covered is not None:
            self._stage.show()
            self._window.setContentsMargins(0, 0, 0, 0)
            self._window.restoreState(self._covered[1])
            self._covered = None

    def _make_room(self, view: str) -> None:
        self._uncover()
        if not self._leaves_panels(view) and self._put_away is None:
            self._put_away = self._window.saveState()
            self._retitle.stop()
            for dock in self._bottom:
                dock.setHidden(not dock.isFloating())

    def _take_room_back(self) -> None:
        if self._leaves_panels(self._stage.view) and self._put_away is not None:
            self._window.restoreState(self._put_away)
            self._put_away = None

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Close:  # so that the layout is saved with every panel in it
            self._uncover()
            self._stage.show_view("playback")
        return False

    def _dock(self, title: str, panel: QWidget) -> QDockWidget:
        dock = QDockWidget(title, self._window)
        dock.setObjectName(panel.objectName().replace("Panel", "Dock"))
        dock.setFeatures(dock.features() & ~QDockWidget.DockWidgetFeature.DockWidgetClosable)
        dock.setWidget(panel)
        return dock

    def _moved(self) -> None:
        if (
            self._put_away is None and self._covered is None
        ):  # docks that are put away come back behind their tabs
            self._retitle.start()

    def _show_titles(self) -> None:
        """A dock behind a tab needs no title bar as well."""
        for tabs in self._window.findChildren(QTabBar, options=Qt.FindChildOption.FindDirectChildrenOnly):
            tabs.setAccessibleName("Panels")
        for dock, nothing in zip(self._bottom, self._no_titles, strict=True):
            wanted = nothing if self._window.tabifiedDockWidgets(dock) else None
            if dock.titleBarWidget() is not wanted:
                dock.setTitleBarWidget(wanted)  # type: ignore[arg-type]
                nothing.setHidden(wanted is None)

    def _show_spectrum(self, shown: bool) -> None:
        self._spectrum_shown = shown
        self.spectrum.set_shown(shown)

    def reset(self) -> None:
        window = self._window
        self._uncover()
        self._stage.reset()
        for dock in self.all:
            dock.setFloating(False)
            window.addDockWidget(_RIGHT if dock in self._side else _BOTTOM, dock)
            dock.show()
        window.tabifyDockWidget(*self._bottom)
        self._show_titles()
        self._bottom[0].raise_()
        self.fit()

    def fit(self) -> None:
        """Give the panels the room that their text needs, but leave most of the window to the pictures."""
        window = self._window
        width = min(scaled(_SIDE_WIDTH), max(_SIDE_WIDTH, window.width() // 3))
        height = min(scaled(_BOTTOM_HEIGHT), max(_BOTTOM_HEIGHT, window.height() * 3 // 8))
        window.resizeDocks(self._side[:1], [width], Qt.Orientation.Horizontal)
        window.resizeDocks(self._bottom, [height, height], Qt.Orientation.Vertical)

    def dim(self, dimmed: bool) -> None:
        for panel in (self.inertia, self.interval, self.diagonal):
            panel.dim(dimmed)

    def show_view(self, view: str) -> None:
        """Bring one of a lesson's `VIEWS` to the front."""
        self._uncover()
        self._stage.show_view("playback" if view in _IN_PANELS else view)
        if view not in _IN_PANELS:
            return
        dock = self._bottom[view == "spectrum"]
        dock.show()
        dock.raise_()
        self._stage.tabs.setCurrentIndex(int(view == "matrix"))
        self.inertia.unfold.setChecked(view == "formulas")

    def show_page(self, view: str, chosen_parts: bool = False) -> None:
        """Show a lesson's view.

        It takes the stage if the panels are too small for it, or would show more than its `chosen_parts`.
        """
        small = self._window.width() < scaled(_ROOMY_WIDTH) or self._window.height() < scaled(_ROOMY_HEIGHT)
        if view in UNSTAGED:
            self._cover(view)
        elif (small or chosen_parts) and view in ("spectrum", "formulas"):
            self._stage.show_view(view)
        else:
            self.show_view(view)

    def view(self) -> str:
        if self._covered is not None:
            return self._covered[0]
        if self._stage.view != "playback":
            return self._stage.view
        shown = (self._stage.tabs.currentIndex(), self._spectrum_shown, self.inertia.unfold.isChecked())
        return next((view for view, on in zip(_IN_PANELS[1:], shown, strict=True) if on), "playback")
