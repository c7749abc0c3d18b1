"""The program's icon in the formats of Windows and macOS, drawn from the SVG file when a bundle is built."""

from pathlib import Path

from PIL import Image
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

_SIDE = 1024


def draw_icon(svg: Path, target: Path) -> Path:
    """Write `target`, an .ico or .icns file with every usual size, and return it."""
    image = QImage(_SIDE, _SIDE, QImage.Format.Format_RGBA8888)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(svg)).render(painter)
    Image.frombytes("RGBA", (_SIDE, _SIDE), bytes(image.constBits())).save(target)
    return target
