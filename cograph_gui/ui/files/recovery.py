"""Offering the unsaved work of a process that was killed."""

from __future__ import annotations

from cograph_gui.engine.numbers import counted
from cograph_gui.model.autosave import Autosave, Unsaved
from cograph_gui.model.jobs import PATIENCE, Lane
from cograph_gui.model.session import Session
from cograph_gui.ui.widgets.notices import Banner


class Recovery(Banner):
    def __init__(self, session: Session) -> None:
        super().__init__("recoveryText")
        self._session = session
        self._lane = Lane(self)

    def offer(self, autosave: Autosave) -> None:
        def recovered(found: list[Unsaved]) -> None:
            for snapshot, title, path in found:
                self._session.open(snapshot, title, path).history.resetClean()
            autosave.save(discard_orphans=True)

        def recover() -> None:
            self.dismiss()
            self._lane.start(
                autosave.read_orphans,
                recovered,
                lambda error: self._session.complained.emit(str(error)),
                patience=PATIENCE,
            )

        def discard() -> None:
            self.dismiss()
            autosave.discard_orphans()

        if count := autosave.find_orphans():
            self.tell(
                f"Cograph Lab stopped unexpectedly, and kept {counted(count, 'unsaved document')}.",
                {"Recover": recover, "Discard": discard},
            )
