"""Graphs coming in: from a file, a drop, the clipboard or the command line."""

from __future__ import annotations

from collections.abc import Callable, Coroutine
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QMimeData, QObject, QTimer
from PySide6.QtWidgets import QWidget

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.formats.detection import AmbiguousFormat
from cograph_gui.formats.reading import Source, names_a_file, read_file, read_pasted, read_typed
from cograph_gui.host.disk import stamp_of
from cograph_gui.model.editor import Editor
from cograph_gui.model.effort import is_small
from cograph_gui.model.jobs import PATIENCE, Lane
from cograph_gui.model.preferences import Preferences
from cograph_gui.model.queues import Promise, Queue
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


def _files_in(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]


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
        self._lane, self._queue = Lane(self), Queue(self)
        self.problem = ""
        """Why the last input did not open, if it did not."""

    def ask(self) -> None:
        if path := ask_to_open(self._window, "Open a graph, a list of graphs or a lesson"):
            self.open_path(path)

    def open_argument(self, argument: str, patience: float) -> None:
        if names_a_file(argument):
            self.open_path(Path(argument), patience)
        else:
            self._enqueue(self._open(partial(read_typed, argument), "Untitled", None, patience))

    def open_path(self, path: Path, patience: float = PATIENCE) -> None:
        self._enqueue(self._open_path(path, patience))

    def take(self, data: QMimeData) -> None:
        """Open the files or the text that were dropped."""
        self._enqueue(self._take(_files_in(data), data.text()))

    def paste(self) -> None:
        """An expression joins the open document, at this moment's turn. Anything else is opened."""
        held, piece = self._session.clipboard.take(), Promise[Forest | None]()

        async def steps() -> None:
            try:
                data = await held
                await self._take(_files_in(data), data.text(), piece)
            finally:
                piece.keep(None)

        Editor(self._session).paste(piece)
        self._enqueue(steps())

    def _enqueue(self, steps: Coroutine[Any, None, None]) -> None:
        """Inputs open in the order they came, and none takes the place of one that is still being read."""
        self._queue.add("", steps).then(None, lambda error: self._session.complained.emit(str(error)))

    async def _take(self, paths: list[Path], text: str, piece: Promise[Forest | None] | None = None) -> None:
        if not paths and not text.strip():
            raise CographError("There is no text or file here to read a graph from.")
        if not paths:
            await self._open(
                partial(read_pasted, text), "Pasted text", None, 0 if is_small(text) else PATIENCE, piece
            )
            return
        if piece:
            piece.keep(None)
        problems = []
        for path in paths:
            try:
                await self._open_path(path, PATIENCE)
            except CographError as error:
                problems.append(str(error))
            else:
                self._session.document.kept |= path is not paths[-1]  # or the next file would take its place
        if problems:
            raise CographError(" ".join(problems))

    async def _open_path(self, path: Path, patience: float) -> None:
        for document in self._session.documents:
            if document.path == path.resolve():
                self._session.switch(document)
                return
        if path.suffix.lower() == ".lesson":
            self._open_lesson(path)
        else:
            await self._open(partial(read_file, path), path.name, path.resolve(), patience)

    def _when_shown(self, show: Callable[[], object]) -> None:
        """A dialog shown before its window would end up behind it."""
        show() if self._window.isVisible() else QTimer.singleShot(0, self, show)

    def _read(
        self, read: Reader, format: str | None, patience: float
    ) -> Promise[tuple[Source, int, Snapshot]]:
        """No patience is for a short paste, which is an edit: a Cancel meant for other work spares it."""
        if not patience:
            return self._queue.work(lambda: _first(read(format)), now=True)
        found = Promise[tuple[Source, int, Snapshot]]()
        self._lane.start(lambda: _first(read(format)), found.keep, found.keep, patience=patience)
        return found

    def _choose(self, read: Reader, title: str, formats: list[str]) -> Promise[str | None]:
        from cograph_gui.ui.files.format_choice import FormatChoice

        chosen = Promise[str | None]()
        choice = FormatChoice(self._window, title, {name: partial(read, name) for name in formats})
        choice.chosen.connect(chosen.keep)
        choice.rejected.connect(lambda: chosen.keep(None))
        self._when_shown(choice.open)
        return chosen

    async def _open(
        self,
        read: Reader,
        title: str,
        path: Path | None,
        patience: float,
        piece: Promise[Forest | None] | None = None,
    ) -> None:
        """With a `piece`, an expression is handed over there instead of being opened."""
        stamp, format, found = stamp_of(path) if path else None, None, None
        while found is None:
            self.problem = ""
            try:
                found = await self._read(read, format, patience)
            except CographError as error:
                self.problem = (
                    str(error) if title in str(error) or title == "Untitled" else f"{title}: {error}"
                )
                if not isinstance(error, AmbiguousFormat):
                    raise CographError(self.problem) from None
                if (format := await self._choose(read, title, error.formats)) is None:
                    return
        source, _, snapshot = found
        if piece and source.format == "expression" and len(source) == 1 and snapshot.forest:
            piece.keep(snapshot.forest)
            return
        if piece:
            piece.keep(None)
        self._show(*found, title, path)
        self._session.document.stamp = stamp
        self._session.document.kept = self._queue.waiting > 0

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
