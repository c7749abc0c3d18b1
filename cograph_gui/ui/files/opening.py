"""Graphs coming in: from a file, a drop, the clipboard or the command line.

The readers and their dialogs are imported on first use, to keep the start quick.
"""

from __future__ import annotations

from collections.abc import Callable, Coroutine
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

from PySide6.QtCore import QMimeData, QObject, QTimer
from PySide6.QtWidgets import QWidget

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.limits import SCAN_FROM_LENGTH
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.host.disk import stamp_of
from cograph_gui.model.analysis import prepare_worker
from cograph_gui.model.document import UNTITLED, Document
from cograph_gui.model.editor import Editor
from cograph_gui.model.preferences import Preferences
from cograph_gui.model.session import Session
from cograph_gui.model.work.effort import is_small
from cograph_gui.model.work.jobs import PATIENCE, QueryRunner
from cograph_gui.model.work.queues import Promise, Queue
from cograph_gui.ui.files.ways import Found, Input, Way, first_graph
from cograph_gui.ui.widgets.file_names import ask_to_open, ask_to_open_several
from cograph_gui.ui.widgets.notices import Banner

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph
    from cograph_gui.ui.files.format_choice import ImportPreview

    _Piece = Promise[Forest | Graph | None]
    """What a paste adds to the open document, if anything."""


class _Refused(CographError):
    """An input did not open, and “Read as…” may help."""


def _first(given: Input) -> Found:
    return first_graph(given.read(), given.way.weights)


def _is_own_spelling(text: str, snapshot: Snapshot) -> bool:
    """Whether the text is an expression just as Copy writes it, so that there is nothing to say about it."""
    return is_small(text, snapshot) and text.strip() in (
        write_expression(snapshot.cotree(), plain, names)
        for plain in (False, True)
        for names in (True, False)
    )


def _files_in(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]


class Opener(QObject):
    def __init__(
        self,
        window: QWidget,
        session: Session,
        preferences: Preferences,
        open_lesson: Callable[[Path], object],
        banner: Banner,
    ) -> None:
        super().__init__(window)
        self._window, self._session, self._preferences = window, session, preferences
        self._open_lesson, self._banner = open_lesson, banner
        self._origins: WeakKeyDictionary[Document, Input] = WeakKeyDictionary()
        self._refused: Input | None = None
        session.switched.connect(lambda: setattr(self, "_refused", None))
        self._runner, self._preparing, self.queue = QueryRunner(self), QueryRunner(self), Queue(self)
        self.problem = ""
        """Why the last input did not open, if it did not."""

    def ask(self) -> None:
        if path := ask_to_open(self._window, "Open a graph, a list of graphs or a lesson"):
            self.open_path(path)

    def ask_for_several(self) -> None:
        if paths := ask_to_open_several(self._window, "Open graphs, lists of graphs or a lesson"):
            self.open_paths(paths)

    def open_argument(self, argument: str, patience: float, weights: bool = False) -> None:
        from cograph_gui.formats.reading import names_a_file

        if names_a_file(argument):
            self._enqueue(self._open_path(Path(argument), patience, weights))
        else:
            typed = Input(UNTITLED, text=argument, typed=True, way=Way(weights=weights))
            self._enqueue(self._open(typed, patience))

    def open_path(self, path: Path, patience: float = PATIENCE) -> None:
        self._enqueue(self._open_path(path, patience))

    def open_paths(self, paths: list[Path]) -> None:
        """One that fails does not keep the others from opening."""
        self._enqueue(self._take(paths, ""))

    def take(self, data: QMimeData) -> None:
        """Open the files or the text that were dropped."""
        self._enqueue(self._take(_files_in(data), data.text()))

    def paste(self) -> None:
        """An expression joins the open document, at this moment's turn, and so does a graph that was
        copied here with its weights. Anything else is opened.
        """
        held = self._session.clipboard.take()
        piece: _Piece = Promise()

        async def steps() -> None:
            data = await held
            if copied := self._session.clipboard.weighted_graph(data.text()):
                piece.keep(copied)
            else:
                await self._take(_files_in(data), data.text(), piece)

        Editor(self._session).paste(piece)
        self._enqueue(steps(), "Paste").when_kept(lambda: piece.keep(None))

    def read_again(self) -> None:
        """Preview other readings: for the input just refused, or the current document's."""
        from cograph_gui.ui.files.format_choice import ImportPreview

        document = None if self._refused else self._session.document
        if (given := self._refused or self._origins.get(self._session.document)) is None:
            self._session.complained.emit(
                "Open a file or paste some text first. It can then be read in another way."
            )
            return

        async def steps(way: Way) -> None:
            await self._open(replace(given, way=way), PATIENCE, replacing=document)

        question = ImportPreview(self._window, given)
        question.chosen.connect(lambda way: self._enqueue(steps(way)))
        question.open()

    def _enqueue(self, steps: Coroutine[Any, None, None], label: str = "") -> Promise[None]:
        """Queue an input.

        Inputs open in the order they came, and none replaces one that is still being read.
        """
        (done := self.queue.add(label, steps)).then(None, self._complain)
        return done

    def _complain(self, error: CographError) -> None:
        self._session.complained.emit(str(error))
        if isinstance(error, _Refused):
            self._banner.tell(str(error), {"Read as…": self.read_again}, "alert")

    async def _take(self, paths: list[Path], text: str, piece: _Piece | None = None) -> None:
        if not paths and (not text or text.isspace()):
            raise CographError("There is no text or file here to read a graph from.")
        if not paths:
            pasted = Input("Pasted text", text=text)
            await self._open(pasted, PATIENCE, piece)
            return
        if piece:
            piece.keep(None)
        problems = []
        for path in paths:
            try:
                await self._open_path(path, PATIENCE)
            except CographError as error:
                problems.append(str(error))
        if problems:
            raise (_Refused if self._refused else CographError)(" ".join(problems))

    async def _open_path(self, path: Path, patience: float, weights: bool = False) -> None:
        for document in self._session.documents:
            if document.path == path.resolve():
                self._session.switch(document)
                return
        if path.suffix.lower() == ".lesson":
            self._open_lesson(path)
        else:
            given = Input(path.name, path.resolve(), way=Way(weights=weights), named=path)
            await self._open(given, patience)

    def _when_shown(self, show: Callable[[], object]) -> None:
        """A dialog shown before its window would end up behind it."""
        show() if self._window.isVisible() else QTimer.singleShot(0, self, show)

    def _read(self, given: Input, patience: float, pasted: bool) -> Promise[Found]:
        """Read an input in the background. A paste counts as an edit, so Cancel does not stop it."""
        if pasted:
            return self.queue.work(partial(_first, given), now=is_small(given.text))
        if given.path and (stamp := stamp_of(given.path)) and stamp[1] >= SCAN_FROM_LENGTH:
            self._preparing.start(prepare_worker, bool, bool)
        found = Promise[Found]()
        self._runner.start_on_thread(partial(_first, given), found.keep, found.keep, patience=patience)
        return found

    def _answer(self, question: ImportPreview) -> Promise[Way | None]:
        chosen = Promise[Way | None]()
        question.chosen.connect(chosen.keep)
        question.rejected.connect(lambda: chosen.keep(None))
        self._when_shown(question.open)
        return chosen

    async def _open(
        self,
        given: Input,
        patience: float,
        piece: _Piece | None = None,
        replacing: Document | None = None,
    ) -> None:
        """With a `piece`, an expression is handed over there instead of being opened."""
        from cograph_gui.formats.detection import AmbiguousFormat
        from cograph_gui.ui.files.format_choice import ImportPreview

        stamp, found, title = stamp_of(given.path) if given.path else None, None, given.title
        while found is None:
            self.problem, self._refused = "", None
            try:
                found = await self._read(given, patience, pasted=piece is not None)
            except CographError as error:
                self.problem = str(error) if title in str(error) or title == UNTITLED else f"{title}: {error}"
                if given.path and stamp is None:  # there is no such file, in any format
                    raise CographError(self.problem) from None
                self._refused = given
                if not isinstance(error, AmbiguousFormat):
                    raise _Refused(self.problem) from None
                if (way := await self._answer(ImportPreview(self._window, given, ambiguous=True))) is None:
                    return
                given = replace(given, way=way)
        source, snapshot = found.source, found.snapshot
        is_expression = source.format == "expression" and len(source) == 1
        if piece and is_expression and snapshot.forest:
            piece.keep(snapshot.forest)
            plain = _is_own_spelling(given.text, snapshot)
        else:
            if piece:
                piece.keep(None)
            self._show(found, given, replacing)
            self._session.document.stamp = stamp
            self._session.document.kept = self.queue.waiting > 0
            plain = source.format == "cograph" or source.obvious
        self._origins[self._session.document] = given
        if snapshot.notes or not plain:
            offered = {"Use weights": Editor(self._session).use_weights} if snapshot.unused_weights else {}
            self._banner.tell(
                " ".join([found.summary, *snapshot.notes]), offered | {"Read as…": self.read_again}
            )

    def _show(self, found: Found, given: Input, replacing: Document | None) -> None:
        """Show what was read. A new reading of an input replaces the old one, unless that has been edited."""
        source, session = found.source, self._session
        former = [
            each
            for each in session.documents
            if each is replacing or (given.path and each.origin == given.path)
        ]
        if given.path:
            self._preferences.note_recent(given.path)
        if len(source) == 1:
            path = given.path if source.format == "cograph" else None
            session.open(found.snapshot, given.title, path, origin=given.path)
        else:
            from cograph_gui.model.exploring.collection import Collection
            from cograph_gui.ui.explore.browser import ListBrowser

            collection = Collection(given.title, source)
            session.open(found.snapshot, collection.title_of(found.place), origin=given.path)
            self._when_shown(ListBrowser(self._window, session, collection, found.place).show)
        for old in former:
            if old in session.documents and old.path is None and not old.touched:
                session.close(old)
