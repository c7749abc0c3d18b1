"""Graphs coming in: from a file, a drop, the clipboard or the command line."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData, QObject, QTimer
from PySide6.QtWidgets import QWidget

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.formats.detection import AmbiguousFormat
from cograph_gui.formats.reading import Source, names_a_file, read_file, read_pasted, read_typed
from cograph_gui.model.editor import Editor
from cograph_gui.model.jobs import PATIENCE, Lane
from cograph_gui.model.preferences import Preferences
from cograph_gui.model.session import Session
from cograph_gui.ui.widgets.file_names import ask_to_open

Reader = Callable[[str | None], Source]
"""Reads the input in a format, or with None in the one it looks like."""


def _first(source: Source) -> tuple[Source, int, Snapshot]:
    """The first graph that can be read."""
    errors = []
    for index in range(min(len(source), 1000)):
        try:
            return source, index, source.graph(index).warmed()
        except CographError as error:
            errors.append(error)
    raise errors[0]


class Opener(QObject):
    def __init__(
        self,
        window: QWidget,
        session: Session,
        preferences: Preferences,
        open_lesson: Callable[[Path], object],
    ) -> None:
        super().__init__(window)
        self._window, self._session, self._preferences = window, session, preferences
        self._open_lesson = open_lesson
        self._lane = Lane(self)
        self._waiting: list[Path] = []
        self.problem = ""
        """Why the last input did not open, if it did not."""

    def ask(self) -> None:
        if path := ask_to_open(self._window, "Open a graph, a list of graphs or a lesson"):
            self.open_path(path)

    def open_argument(self, argument: str, patience: float) -> None:
        if names_a_file(argument):
            self.open_path(Path(argument), patience)
        else:
            self._load(partial(read_typed, argument), "Untitled", None, patience)

    def open_path(self, path: Path, patience: float = PATIENCE) -> None:
        for document in self._session.documents:
            if document.path == path.resolve():
                self._session.switch(document)
                self._next()
                return
        if path.suffix.lower() == ".lesson":
            self._open_lesson(path)
            self._next()
        else:
            self._load(partial(read_file, path), path.name, path.resolve(), patience)

    def take(self, data: QMimeData | None, insert: bool = False) -> None:
        """Files and text, dropped or pasted. With `insert`, an expression joins the open document."""
        if data is not None and (
            paths := [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]
        ):
            self._waiting = paths
            self._next()
        elif data is not None and data.text().strip():
            self._load(partial(read_pasted, data.text()), "Pasted text", None, PATIENCE, insert)
        else:
            self._session.complained.emit("There is no text or file here to read a graph from.")

    def _when_shown(self, show: Callable[[], object]) -> None:
        """A dialog shown before its window would end up behind it."""
        show() if self._window.isVisible() else QTimer.singleShot(0, self, show)

    def _next(self) -> None:
        if self._waiting:
            self.open_path(self._waiting.pop(0))

    def _load(
        self,
        read: Reader,
        title: str,
        path: Path | None,
        patience: float,
        insert: bool = False,
        format: str | None = None,
    ) -> None:
        def done(found: tuple[Source, int, Snapshot]) -> None:
            source, _, snapshot = found
            if insert and source.format == "expression" and len(source) == 1 and snapshot.forest:
                Editor(self._session).paste(snapshot.forest)
            else:
                self._show(*found, title, path)
                self._session.document.kept = bool(self._waiting)  # or the next file would take its place
            self._next()

        def failed(error: CographError) -> None:
            self.problem = str(error) if title in str(error) or title == "Untitled" else f"{title}: {error}"
            if isinstance(error, AmbiguousFormat):
                from cograph_gui.ui.files.format_choice import FormatChoice

                choice = FormatChoice(
                    self._window, title, {name: partial(read, name) for name in error.formats}
                )
                choice.chosen.connect(lambda name: self._load(read, title, path, patience, insert, name))
                choice.rejected.connect(self._next)
                self._when_shown(choice.open)
            else:
                self._next()
                self._session.complained.emit(self.problem)

        self.problem = ""
        self._lane.start(lambda: _first(read(format)), done, failed, patience=patience)

    def _show(self, source: Source, index: int, snapshot: Snapshot, title: str, path: Path | None) -> None:
        if path:
            self._preferences.note_recent(path)
        if len(source) == 1:
            self._session.open(snapshot, title, path if source.format == "cograph" else None)
            return
        from cograph_gui.model.collection import Collection
        from cograph_gui.ui.explore.browser import ListBrowser

        collection = Collection(title, source)
        self._session.open(snapshot, collection.title_of(index))
        self._when_shown(ListBrowser(self._window, self._session, collection, index).show)
