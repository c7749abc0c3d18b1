"""A figure painted into an image, or into the bytes of a PNG, SVG or PDF file."""

from __future__ import annotations

import math
from collections.abc import Sequence

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSize, QSizeF
from PySide6.QtGui import QColor, QImage, QPageSize, QPainter, QPdfWriter

from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.output.painter import paint
from cograph_gui.drawing.theme import PRINT, Theme
from cograph_gui.engine.progress import report


def to_image(figure: Figure, theme: Theme = PRINT, scale: float = 2) -> QImage:
    image = QImage(
        math.ceil(figure.width * scale), math.ceil(figure.height * scale), QImage.Format.Format_RGB32
    )
    image.fill(QColor(theme.paper))
    with QPainter(image) as painter:
        painter.scale(scale, scale)
        paint(painter, figure, theme)
    return image


def _open_buffer() -> QBuffer:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    return buffer


def to_png(figure: Figure, scale: float = 3) -> bytes:
    buffer = _open_buffer()
    to_image(figure, scale=scale).save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def to_svg(figure: Figure) -> bytes:
    from PySide6.QtSvg import QSvgGenerator

    buffer, svg = _open_buffer(), QSvgGenerator()
    svg.setOutputDevice(buffer)
    svg.setResolution(96)
    svg.setSize(QSize(math.ceil(figure.width), math.ceil(figure.height)))
    svg.setViewBox(QRectF(0, 0, figure.width, figure.height))
    svg.setTitle("Cograph Lab figure")
    with QPainter(svg) as painter:
        painter.fillRect(QRectF(0, 0, figure.width, figure.height), QColor(PRINT.paper))
        paint(painter, figure, PRINT)
    return bytes(buffer.data().data())


def to_pdf(pages: Sequence[Figure]) -> bytes:
    """A page for each figure, all the size of the first, at 96 pixels to the inch."""
    buffer = _open_buffer()
    writer = QPdfWriter(buffer)
    writer.setCreator("Cograph Lab")
    writer.setResolution(96)
    writer.setPageSize(QPageSize(QSizeF(pages[0].width * 0.75, pages[0].height * 0.75), QPageSize.Unit.Point))
    writer.setPageMargins(QMarginsF())
    with QPainter(writer) as painter:
        for number, page in enumerate(pages):
            report("Writing pages", number / len(pages))
            if number:
                writer.newPage()
            paint(painter, page, PRINT)
    return bytes(buffer.data().data())
