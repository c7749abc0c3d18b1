"""Offering the unsaved work of a process that was killed."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.numbers import counted
from cograph_gui.model.autosave import Autosave, read_autosave
from cograph_gui.model.queues import Queue
from cograph_gui.model.session import Session
from cograph_gui.ui.widgets.notices import Banner


class Recovery(Banner):
    def __init__(self, session: Session) -> None:
        super().__init__("recoveryText")
        self._session = session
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

    async def _recover(self, autosave: Autosave, files: list[Path]) -> None:
        """Each by itself, so that one that is damaged costs no other."""
        problems = []
        for file in files:
            try:
                unsaved = await self._queue.work(partial(read_autosave, file))
            except CographError as error:
                problems.append(f"{error} It is kept as {autosave.set_aside(file)}.")
            else:
                autosave.recover(file, unsaved)
        if problems:
            raise CographError(
                f"{counted(len(problems), 'document')} could not be recovered. {' '.join(problems)}"
            )
