"""Saving a figure in the format that a file's extension names."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.output import painted_files, tikz
from cograph_gui.engine.errors import CographError
from cograph_gui.host.disk import write_file

FIGURE_FORMATS: dict[str, Callable[..., bytes | str]] = {
    ".svg": painted_files.to_svg,
    ".pdf": lambda figure, scale=1: painted_files.to_pdf([figure], scale),
    ".png": painted_files.to_png,
    ".tex": tikz.document,
    ".tikz": tikz.fragment,
}
"""Each takes a figure, and may take a factor to scale it by."""


def _format(path: Path) -> Callable[..., bytes | str]:
    if (suffix := path.suffix.lower()) not in FIGURE_FORMATS:
        raise CographError(
            f"A figure is saved as {', '.join(FIGURE_FORMATS)}, and {path.name} is none of these."
        )
    return FIGURE_FORMATS[suffix]


def save_figure(figure: Figure, path: Path, margin: float = 8) -> None:
    write_file(path, _format(path)(figure.cropped(margin)))


def save_at_width(figure: Figure, path: Path, width: float) -> None:
    """A narrower figure stands in the middle of the width, and a wider one is shrunk to it."""
    padded = figure.centred(max(width, figure.width), figure.height)
    write_file(path, _format(path)(padded, width / padded.width))
