"""Offering the unsaved work of a process that was killed."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.numbers import counted
from cograph_gui.model.autosave import Autosave, Unsaved, read_autosave
from cograph_gui.model.document import Document
from cograph_gui.model.session import Author, Session
from cograph_gui.model.work.queues import Queue
from cograph_gui.teaching.lessons import Lesson
from cograph_gui.ui.widgets.notices import Banner


class Recovery(Banner):
    def __init__(self, session: Session, resume: Callable[[Lesson], Author]) -> None:
        """`resume` opens the draft of a lesson for its author."""
        super().__init__("recoveryText")
        self._session, self._resume = session, resume
        self._queue = Queue(self)

    def offer(self, autosave: Autosave) -> None:
        def recover() -> None:
            self.dismiss()
            self._queue.add("Recover", self._recover(autosave, files)).then(None, self.complain)

        def discard() -> None:
            self.dismiss()
            autosave.discard_orphans()

        if files := autosave.find_orphans():
            self.tell(
                f"Cograph Lab stopped unexpectedly, and kept {counted(len(files), 'unsaved document')}.",
                {"Recover": recover, "Discard": discard},
            )

    def _open(self, unsaved: Unsaved) -> Document:
        document = self._session.open(unsaved.snapshot, unsaved.title, unsaved.path)
        document.stamp = unsaved.stamp
        document.mark_stored(None)
        return document

    async def _recover(self, autosave: Autosave, files: list[Path]) -> None:
        """Each by itself, so that one that is damaged costs no other."""
        problems = []
        for file in files:
            try:
                unsaved = await self._queue.work(partial(read_autosave, file))
            except CographError as error:
                problems.append(f"{error} It is kept as {autosave.set_aside(file)}.")
            else:
                owner = self._resume(unsaved) if isinstance(unsaved, Lesson) else self._open(unsaved)
                autosave.adopt(file, unsaved, owner)
        if problems:
            raise CographError(
                f"{counted(len(problems), 'document')} could not be recovered. {' '.join(problems)}"
            )
