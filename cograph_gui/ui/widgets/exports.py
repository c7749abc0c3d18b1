"""Files that any part of the window writes. They belong to the main window, and so outlive a tool window."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from cograph_gui.engine.errors import CographError
from cograph_gui.model.work.queues import Promise, Writes
from cograph_gui.ui.widgets.tool_window import ToolWindow

T = TypeVar("T")


class Caveat(str):
    """What to say of a file that was written, but without something that the user may expect in it."""


class Exports(Writes):
    written = Signal(str)
    warned = Signal(str)
    """In place of `written`, for a `Caveat`."""
    ended = Signal(object, str)
    """The path, and what went wrong; no text if nothing did."""

    def write(self, path: Path, work: Callable[[], Any]) -> Promise[str]:
        """`work` writes the file, and may return what to say in place of "Saved NAME"."""
        ready = Promise[None]()
        ready.keep(None)
        return self.write_when(ready, path, lambda _: work())

    def write_when(self, ready: Promise[T], path: Path, work: Callable[[T], Any]) -> Promise[str]:
        """The same, for something that is still being edited."""

        async def steps() -> str:
            subject = await ready
            said = await self.work(lambda: work(subject))
            return said if isinstance(said, str) else f"Saved {path.name}."

        def failed(error: CographError) -> None:
            self.ended.emit(path, f"{path.name} was not saved. {error}")

        outcome = self.add(f"Save {path.name}", steps())
        outcome.then(lambda _: self.ended.emit(path, ""), failed)
        outcome.then(lambda said: (self.warned if isinstance(said, Caveat) else self.written).emit(str(said)))
        return outcome


def export(widget: QWidget, path: Path, work: Callable[..., Any], ready: Promise[Any] | None = None) -> None:
    """Write a file for a widget. The main window says how it ended, as does a tool window still open.

    With `ready`, the work waits for that and is given its value.
    """
    owner: QObject | None = widget
    while owner is not None and not (
        found := owner.findChildren(Exports, options=Qt.FindChildOption.FindDirectChildrenOnly)
    ):
        owner = owner.parent()
    outcome = found[0].write_when(ready, path, work) if ready else found[0].write(path, work)
    if isinstance(window := widget.window(), ToolWindow):
        window.follow(outcome)
