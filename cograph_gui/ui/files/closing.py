"""Closing a document or the window, with nothing unsaved or half written left behind unasked."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from cograph_gui.engine.errors import CographError
from cograph_gui.model.document import Document
from cograph_gui.model.session import Session
from cograph_gui.model.work.queues import Promise, Queue
from cograph_gui.ui.files.saving import Saver
from cograph_gui.ui.widgets.exports import Exports
from cograph_gui.ui.widgets.questions import Button, ask, ask_to_keep

_WAIT, _STOP = "Finish, then quit", "Stop and quit"
_LISTED = 10


class Closer(QObject):
    def __init__(self, window: QWidget, session: Session, saver: Saver, exports: Exports) -> None:
        super().__init__(window)
        self._window, self._session, self._saver, self._exports = window, session, saver, exports
        self._queue = Queue(self)
        self._quitting = False

    @property
    def all_safe(self) -> bool:
        """Whether the window could go at this moment."""
        unsaved = any(each.unsaved or each.edits.pending for each in self._session.documents)
        return not (unsaved or self._session.drafts or self._saver.writes.pending or self._exports.pending)

    def close(self, document: Document) -> None:
        async def steps() -> None:
            if await self._release(document) and document in self._session.documents:
                self._session.close(document)

        self._session.asking.emit()
        self._queue.add("", steps()).then(None, self._failed)

    def quit(self, leave: Callable[[], object]) -> None:
        """Call `leave` once all is saved or given up. Cancel, or a failed write, keeps the window."""

        async def steps() -> None:
            try:
                agreed = await self._release_all()
            finally:
                self._quitting = False
            if agreed:
                leave()

        if not self._quitting:
            self._quitting = True
            self._queue.add("", steps()).then(None, self._failed)

    def _failed(self, error: CographError) -> None:
        self._session.complained.emit(str(error))

    async def _release_all(self) -> bool:
        given_up: dict[Document, object] = {}
        while True:  # the window stays usable while this waits, so look again until nothing is left
            left = [
                each
                for each in self._session.documents
                if each.edits.pending or (each.unsaved and given_up.get(each) is not each.snapshot)
            ]
            if self._exports.pending:
                if not await self._end_exports():
                    return False
            elif self._saver.writes.pending:
                await self._saver.writes.at_turn(tuple)
            elif not left:
                if not self._session.drafts:
                    return True
                if not await next(iter(self._session.drafts)).release():
                    return False
            elif waiting := [each for each in left if each.edits.pending]:
                await waiting[0].settled()
            elif await (self._release_together(left) if len(left) > 1 else self._release(left[0])):
                given_up |= {each: each.snapshot for each in left}
            else:
                return False

    async def _release_together(self, documents: list[Document]) -> bool:
        """One question for them all, and for the graphs on their shelves."""
        titles = [title for each in documents for title in each.unsaved]
        if len(titles) == 1:
            answer = await ask_to_keep(self._window, titles[0])
        else:
            listed = [f"• {title}" for title in titles[:_LISTED]] + (["…"] if len(titles) > _LISTED else [])
            ending = "quitting" if self._quitting else "closing them"
            question = "\n".join(
                [f"Save the changes to these {len(titles)} documents before {ending}?", "", *listed]
            )
            answer = await ask(self._window, "Unsaved work", question, [Button.SaveAll, Button.Discard])
        if answer in (Button.Discard, Button.Cancel):
            return answer is Button.Discard
        for document in documents:
            for each in (*self._session.unshelve(document), document):
                if each.modified and not await self._save(each):
                    return False
        return True

    def _save(self, document: Document) -> Promise[bool]:
        if document.path is None:  # so that the user sees which one is being named
            self._session.switch(document)
        return self._saver.save(document=document)

    async def _end_exports(self) -> bool:
        failures: list[str] = []
        question = f"Not finished yet: {', '.join(self._exports.labels)}."
        watch = self._exports.ended.connect(lambda _, problem: failures.append(problem))
        try:
            answer = await ask(self._window, "Still writing", question, [_WAIT, _STOP])
            if answer is Button.Cancel:
                return False
            if answer == _STOP:
                self._exports.stop_all()
            await self._exports.at_turn(tuple)
        finally:
            QObject.disconnect(watch)
        return answer == _STOP or not any(failures)

    async def _release(self, document: Document) -> bool:
        """Whether the document may go: it is saved, or the user has given it up."""
        while document in self._session.documents:
            if document.edits.pending or self._saver.writes.pending:
                await document.settled()
                await self._saver.writes.at_turn(tuple)
            elif not document.unsaved:
                break
            else:
                if document is not self._session.document:
                    self._session.switch(document)
                if document.shelf:
                    return await self._release_together([document])
                answer = await ask_to_keep(self._window, document.title)
                if answer is not Button.Save:
                    return answer is Button.Discard
                if not await self._saver.save(document=document):
                    return False
        return True
