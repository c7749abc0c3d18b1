"""A figure painted into an image, or into the bytes of a PNG, SVG or PDF file."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSize, QSizeF
from PySide6.QtGui import QColor, QImage, QPageSize, QPainter, QPdfWriter

from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.output.painter import paint
from cograph_gui.drawing.output.widths import PIXELS_A_CM, POINTS_A_PIXEL
from cograph_gui.drawing.theme import PRINT, Theme
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.progress import report

_MOST_PIXELS = 40_000_000
"""They take 160 MB, and fill a sheet of A2 at 300 to the inch."""
_LONGEST_SIDE = 32_000
"""Qt paints nothing beyond 32,767 pixels."""
_NOT_IN_XML = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]|\xef\xbf[\xbe\xbf]")
"""A name may hold these characters, and Qt would write them as they are."""
_NO_MEMORY = "There is not enough memory for this picture."


def to_image(figure: Figure, theme: Theme = PRINT, scale: float = 2) -> QImage:
    """With `scale` pixels to each of the figure's, or fewer if the image would be too large."""
    width, height = max(figure.width, 1), max(figure.height, 1)
    scale = min(scale, math.sqrt(_MOST_PIXELS / (width * height)), _LONGEST_SIDE / max(width, height))
    image = QImage(math.ceil(width * scale), math.ceil(height * scale), QImage.Format.Format_RGB32)
    if image.isNull():
        raise CographError(_NO_MEMORY)
    image.fill(QColor(theme.paper))
    with QPainter(image) as painter:
        painter.scale(scale, scale)
        paint(painter, figure, theme)
    return image


def _open_buffer() -> QBuffer:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    return buffer


def _finished(buffer: QBuffer, ending: bytes) -> bytes:
    """The bytes that Qt wrote. It fails silently, so this raises an error if the file lacks its `ending`."""
    if ending not in (data := bytes(buffer.data().data()))[-32:]:
        raise CographError(_NO_MEMORY)
    return data


def image_bytes(image: QImage, kind: str) -> bytes:
    """The contents of a "PNG" or "JPG" file."""
    if not image.save(buffer := _open_buffer(), kind):  # type: ignore[call-overload]
        raise CographError(_NO_MEMORY)
    return _finished(buffer, b"IEND" if kind == "PNG" else b"\xff\xd9")


def to_png(figure: Figure, scale: float = 1) -> bytes:
    """The figure as a PNG at three times its size. The file's resolution keeps its size on a page."""
    image = to_image(figure, scale=3 * scale)
    dots_a_metre = round(100 * PIXELS_A_CM * image.width() / max(scale * figure.width, 1))
    image.setDotsPerMeterX(dots_a_metre)
    image.setDotsPerMeterY(dots_a_metre)
    return image_bytes(image, "PNG")


def to_svg(figure: Figure, scale: float = 1) -> bytes:
    from PySide6.QtSvg import QSvgGenerator

    buffer, svg = _open_buffer(), QSvgGenerator()
    svg.setOutputDevice(buffer)
    svg.setResolution(96)
    svg.setSize(QSize(math.ceil(scale * figure.width), math.ceil(scale * figure.height)))
    svg.setViewBox(QRectF(0, 0, figure.width, figure.height))
    svg.setTitle("Cograph Lab figure")
    with QPainter(svg) as painter:
        painter.fillRect(QRectF(0, 0, figure.width, figure.height), QColor(PRINT.paper))
        paint(painter, figure, PRINT)
    return _NOT_IN_XML.sub("\ufffd".encode(), _finished(buffer, b"</svg>"))


def to_pdf(pages: Sequence[Figure], scale: float = 1) -> bytes:
    """A page for each figure, all the size of the first, at 96 pixels to the inch."""
    buffer = _open_buffer()
    writer = QPdfWriter(buffer)
    writer.setCreator("Cograph Lab")
    writer.setResolution(96)
    size = QSizeF(pages[0].width, pages[0].height) * (scale * POINTS_A_PIXEL)
    writer.setPageSize(QPageSize(size, QPageSize.Unit.Point))
    writer.setPageMargins(QMarginsF())
    with QPainter(writer) as painter:
        painter.scale(scale, scale)
        for number, page in enumerate(pages):
            report("Writing pages", number / len(pages))
            if number:
                writer.newPage()
            paint(painter, page, PRINT)
    return _finished(buffer, b"%%EOF")
