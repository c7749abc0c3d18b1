"""What the program remembers between runs."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import QByteArray, QObject, QSettings, Signal

from cograph_gui.host.folders import state_folder

_RECENT = 10


class Preferences(QObject):
    """Settings by key, written to `settings.ini` as soon as they change."""

    changed = Signal()

    def __init__(self, parent: QObject, remember: bool = True) -> None:
        """Without `remember`, as for a screenshot, nothing is read or written."""
        super().__init__(parent)
        self._store = (
            QSettings(str(state_folder() / "settings.ini"), QSettings.Format.IniFormat, self)
            if remember
            else None
        )
        self._values = {key: self._store.value(key) for key in self._store.allKeys()} if self._store else {}

    def text(self, key: str, default: str = "") -> str:
        """A setting as text."""
        return str(self._values.get(key, default))

    def flag(self, key: str) -> bool:
        """A setting that is on or off; off if it was never set."""
        return self.text(key).lower() == "true"

    def blob(self, key: str) -> QByteArray:
        """Bytes that Qt gave, such as a window's geometry."""
        value = self._values.get(key)
        return value if isinstance(value, QByteArray) else QByteArray()

    def put(self, key: str, value: str | bool | QByteArray) -> None:
        """Change a setting."""
        self._values[key] = value
        if self._store:
            self._store.setValue(key, value)
            self._store.sync()
        self.changed.emit()

    @property
    def recent(self) -> list[Path]:
        """The files last opened or saved, the latest first."""
        return [Path(line) for line in self.text("recent").split("\n") if line]

    def note_recent(self, path: Path) -> None:
        """Put a file at the head of the recent ones."""
        paths = dict.fromkeys([path.resolve(), *self.recent])
        self.put("recent", "\n".join(map(str, list(paths)[:_RECENT])))
