"""Asking for a file name."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget


def stem_of(title: str) -> str:
    """A file name to suggest for a document."""
    return " ".join(re.sub(r"\.\w+$|[^\w()+-]", " ", title).split()) or "graph"


def ask_to_open(parent: QWidget, title: str, filters: str = "All files (*)") -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, "", filters)
    return Path(name) if name else None


def ask_to_save(parent: QWidget, title: str, stem: str, kinds: Mapping[str, Sequence[str]]) -> Path | None:
    """A name without one of these extensions gets that of the chosen kind."""
    filters = {
        f"{kind} ({' '.join('*' + s for s in suffixes)})": suffixes[0] for kind, suffixes in kinds.items()
    }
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
