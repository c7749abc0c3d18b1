"""Asking for a file name."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from PySide6.QtCore import QStandardPaths
from PySide6.QtWidgets import QFileDialog, QWidget


def stem_of(title: str) -> str:
    """A file name to suggest for a document."""
    return " ".join(re.sub(r"\.\w+$|[^\w()+-]", " ", title.replace("'", "")).split()) or "graph"


def _folder_for(widget: QWidget) -> Path:
    """Beside the main window's current document, or else in Documents.

    Qt would choose the working folder, which after a start from an icon may be the program's own.
    """
    while (above := widget.parentWidget()) is not None:
        widget = above
    file = widget.session.document.file if hasattr(widget, "session") else None
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    return next(
        (Path(each) for each in (file and file.parent, documents) if each and os.path.isdir(each)),
        Path.home(),
    )


def ask_to_open(
    parent: QWidget, title: str, filters: str = "All files (*)", folder: Path | None = None
) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, str(folder or _folder_for(parent)), filters)
    return Path(name) if name else None


def ask_to_open_several(parent: QWidget, title: str) -> list[Path]:
    names, _ = QFileDialog.getOpenFileNames(parent, title, str(_folder_for(parent)), "All files (*)")
    return [Path(name) for name in names]


def ask_to_save(parent: QWidget, title: str, stem: str, kinds: Mapping[str, Sequence[str]]) -> Path | None:
    """A name without one of these extensions gets that of the chosen kind."""
    filters = {
        f"{kind} ({' '.join('*' + s for s in suffixes)})": suffixes[0] for kind, suffixes in kinds.items()
    }
    stem = str(_folder_for(parent) / stem)
    while True:
        name, chosen = QFileDialog.getSaveFileName(parent, title, stem, ";;".join(filters))
        if not name:
            return None
        if (
            name.lower()
            .removesuffix(".gz")
            .endswith(tuple(suffix for suffixes in kinds.values() for suffix in suffixes))
        ):
            return Path(name)
        stem = name + filters.get(chosen, next(iter(filters.values())))
        if not Path(stem).exists():  # otherwise ask again under the full name, which warns before replacing
            return Path(stem)
