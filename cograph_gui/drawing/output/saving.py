"""Saving a figure in the format that a file's extension names."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.output import painted_files, tikz
from cograph_gui.engine.errors import CographError
from cograph_gui.host.disk import write_file

FIGURE_FORMATS: dict[str, Callable[[Figure], bytes | str]] = {
    ".svg": painted_files.to_svg,
    ".pdf": lambda figure: painted_files.to_pdf([figure]),
    ".png": painted_files.to_png,
    ".tex": tikz.document,
    ".tikz": tikz.fragment,
}


def rendered(figure: Figure, path: Path) -> bytes | str:
    """What a file of this name would hold."""
    if (suffix := path.suffix.lower()) not in FIGURE_FORMATS:
        raise CographError(
            f"A figure is saved as {', '.join(FIGURE_FORMATS)}, and {path.name} is none of these."
        )
    return FIGURE_FORMATS[suffix](figure.cropped())


def save_figure(figure: Figure, path: Path) -> None:
    write_file(path, rendered(figure, path))
