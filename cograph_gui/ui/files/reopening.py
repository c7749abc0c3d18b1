"""Opening again the files that were open when the window last closed."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu

from cograph_gui.model.preferences import Preferences
from cograph_gui.model.session import Session
from cograph_gui.ui.widgets.actions import toggle
from cograph_gui.ui.widgets.controls import literal
from cograph_gui.ui.widgets.notices import Banner

_NAMED = 3


class LastFiles:
    def __init__(
        self, session: Session, preferences: Preferences, open_paths: Callable[[list[Path]], object]
    ) -> None:
        self._session, self._preferences, self._open = session, preferences, open_paths
        self._paths = [Path(line) for line in preferences.text("last_files").split("\n") if line]

    def note(self) -> None:
        """Remember the files that are open now."""
        files = dict.fromkeys(str(each.file) for each in self._session.documents if each.file)
        self._preferences.put("last_files", "\n".join(files))

    def reopen(self) -> None:
        self._open(self._paths)

    def offer(self, banner: Banner) -> None:
        """At a start with no input: ask, or just open them if the user has chosen that."""
        if self._paths and self._preferences.flag("reopen"):
            self.reopen()
        elif self._paths:
            names = ", ".join(path.name for path in self._paths[:_NAMED])
            more = f" and {len(self._paths) - _NAMED} more" if len(self._paths) > _NAMED else ""
            banner.tell(f"Last time you had {names}{more} open.", {"Reopen": self.reopen})

    def fill(self, menu: QMenu) -> None:
        """The menu of recent files."""
        for path in self._preferences.recent:
            menu.addAction(literal(f"{path.name}  ({path.parent})"), partial(self._open, [path]))
        if menu.isEmpty():
            menu.addAction("Nothing yet").setEnabled(False)
        menu.addSeparator()
        menu.addAction("&Reopen last time's files", self.reopen).setEnabled(bool(self._paths))
        always = partial(self._preferences.put, "reopen")
        menu.addAction(toggle(menu, "Reopen them at every &start", always, self._preferences.flag("reopen")))
