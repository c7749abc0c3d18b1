"""Drawing a figure with QPainter, on the screen or on any other device."""

from __future__ import annotations

from functools import cache

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPainterPath, QPen

from cograph_gui.drawing.figure import Box, Figure, Label, Lines, Math, Operator, Pattern, Rect, font
from cograph_gui.drawing.theme import STYLES, Theme
from cograph_gui.drawing.typeset.layout import font_of


@cache
def _tools(theme: Theme) -> dict[str, tuple[QPen, QBrush]]:
    tools = {}
    for name, style in STYLES.items():
        pen = QPen(Qt.PenStyle.NoPen)
        if style.stroke:
            dashes = Qt.PenStyle.DashLine if style.dashed else Qt.PenStyle.SolidLine
            pen = QPen(QColor(theme.colour(style.stroke)), style.width, dashes, Qt.PenCapStyle.FlatCap)
        tools[name] = pen, QBrush(QColor(theme.colour(style.fill))) if style.fill else QBrush()
    return tools


def _rect(rect: Rect) -> QRectF:
    return QRectF(rect[0], rect[1], rect[2] - rect[0], rect[3] - rect[1])


def paint(painter: QPainter, figure: Figure, theme: Theme) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    tools, current = _tools(theme), ""
    for shape in figure.strokes():
        if isinstance(shape, Pattern):
            _pattern(painter, shape, theme)
            continue
        if isinstance(shape, Math):
            paint_math(painter, shape, tools[shape.style][0])
            current = ""
            continue
        if shape.style != current:
            current = shape.style
            painter.setPen(tools[current][0])
            painter.setBrush(tools[current][1])
            if isinstance(shape, Label):
                painter.setFont(font(current))
        if isinstance(shape, Label):
            painter.drawText(QPointF(shape.rect[0], shape.y + STYLES[current].size * 0.35), shape.text)
        elif isinstance(shape, Lines):
            _lines(painter, shape)
        elif isinstance(shape, Box):
            painter.drawRoundedRect(_rect(shape.rect), shape.corner, shape.corner)
        else:
            painter.drawEllipse(QPointF(shape.x, shape.y), shape.radius, shape.radius)
            if isinstance(shape, Operator):
                current = "glyph" if shape.radius > 7 else "thin edge"
                painter.setPen(tools[current][0])
                painter.setBrush(tools[current][1])
                painter.drawPath(_cup(shape))


def paint_math(painter: QPainter, shape: Math, pen: QPen) -> None:
    setting = shape.setting
    left, baseline = shape.x - setting.width * shape.align, shape.baseline
    painter.setPen(pen)
    for x, y, text, face in setting.runs:
        painter.setFont(font_of(face))
        painter.drawText(QPointF(left + x, baseline + y), text)
    for points, width, curved in setting.strokes:
        first, *rest = (QPointF(left + x, baseline + y) for x, y in points)
        path = QPainterPath(first)
        if curved:
            path.quadTo(rest[0], rest[1])
        else:
            for point in rest:
                path.lineTo(point)
        painter.strokePath(path, QPen(pen.color(), width, c=Qt.PenCapStyle.RoundCap))


def _lines(painter: QPainter, shape: Lines) -> None:
    if straight := [QLineF(*line) for line in shape.lines if len(line) == 4]:
        painter.drawLines(straight)
    for line in shape.lines:
        if len(line) == 6:
            path = QPainterPath(QPointF(line[0], line[1]))
            path.quadTo(line[4], line[5], line[2], line[3])
            painter.drawPath(path)


def _cup(node: Operator) -> QPainterPath:
    x, y, half = node.x, node.y, node.radius * 0.38
    path = QPainterPath(QPointF(x - half, y - 1.2 * half))
    path.arcTo(x - half, y - 0.75 * half, 2 * half, 2 * half, 180, 180)
    path.lineTo(x + half, y - 1.2 * half)
    return path


def _pattern(painter: QPainter, shape: Pattern, theme: Theme) -> None:
    image = QImage(shape.cells, shape.side, shape.side, shape.side, QImage.Format.Format_Indexed8)
    image.setColorTable([QColor(theme.paper).rgb(), QColor(theme.line).rgb()])
    painter.drawImage(_rect(shape.rect), image)
