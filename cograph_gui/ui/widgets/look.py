"""The theme and the size of text applied to widgets, and the few icons."""

from __future__ import annotations

import re
from typing import TypeVar

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPainter, QPalette, QPixmap, QPolygonF
from PySide6.QtWidgets import QApplication, QWidget

from cograph_gui.drawing import theme as sizes
from cograph_gui.drawing.theme import DARK, LIGHT, Theme
from cograph_gui.host.folders import resource

THEMES = ("system", "light", "dark")
_W = TypeVar("_W", bound=QWidget)
_scale = 1.0

_SHEET = """
QWidget {{ font-size: {text}px; }}
QToolBar {{ border: none; spacing: 4px; padding: 0 4px; background: {window}; }}
QToolBar::separator {{ background: {border}; width: 1px; margin: 6px 4px; }}
QMainWindow::separator, QSplitter::handle {{ background: {window}; width: 6px; height: 6px; }}
QDockWidget {{ color: {muted}; font-weight: bold; titlebar-normal-icon: url("{float_icon}"); }}
QDockWidget::float-button {{
    border: none; icon-size: 16px; width: 18px; height: 18px; subcontrol-position: right; right: 6px;
}}
QDockWidget::float-button:hover {{ background: {tint}; }}
QDockWidget::title {{ background: {paper}; padding: 6px 10px 2px 10px; }}
QWidget[role="card"] {{ background: {paper}; }}
QWidget[role="notice"] {{ background: {accent_tint}; border-radius: 6px; }}
QWidget[role="alert"] {{ background: {danger_tint}; border-radius: 6px; }}
QWidget[role="callout"] {{ background: {accent_tint}; border: 2px solid {accent}; border-radius: 8px; }}
QWidget[role="bar"] {{ background: {window}; border-top: 1px solid {border}; }}
QWidget[role="bar"] QToolButton {{ padding: 3px 1px; }}
QWidget[role="ring"] {{ border: 3px solid {mark}; border-radius: 10px; }}
QLabel[role="task"] {{ color: {accent}; font-size: 14px; font-weight: bold; }}
QLabel[role="muted"] {{ color: {muted}; }}
QLabel[role="caption"] {{ color: {muted}; font-weight: bold; padding-left: 3px; }}
QLabel[role="heading"] {{ font-size: {large}px; font-weight: bold; }}
QLabel[role="body"] {{ font-size: 14px; }}
QLabel[role="error"] {{ color: {danger}; }}
QLabel[role="accent"] {{ color: {accent}; }}
QLabel[role="code"] {{ color: {muted}; font-size: {small}px; padding: 0 6px; }}
QLabel[role="lit code"] {{ background: {mark_tint}; font-size: {small}px; padding: 0 6px; }}
QLabel[role="total"] {{ font-size: {huge}px; font-weight: bold; }}
QLabel[role="total"][digits="long"] {{ font-size: {large}px; }}
QLabel[sign="positive"] {{ color: {positive}; }}
QLabel[sign="zero"] {{ color: {zero}; }}
QLabel[sign="negative"] {{ color: {negative}; }}
QLabel[role]:disabled {{ color: {dimmed}; }}
QLineEdit[role="field"] {{
    background: {paper}; border: 1px solid {border}; border-radius: 5px; padding: 3px 6px; font-size: 14px;
}}
QLineEdit[role="field"]:focus {{ border-color: {accent}; }}
QLineEdit[role="field"][invalid="true"] {{ border-color: {danger}; background: {danger_tint}; }}
QToolButton {{ border: 1px solid transparent; border-radius: 5px; padding: 3px 7px; }}
QToolButton[role="framed"], QToolButton[role="bracket"] {{ border-color: {border}; }}
QToolButton[role="bracket"] {{ font-size: 20px; padding: 0 2px; }}
QToolButton[role="quiet"] {{ color: {muted}; padding: 1px 4px; }}
QToolButton:hover {{ background: {tint}; }}
QToolButton:focus {{ border-color: {accent}; }}
QToolButton:checked, QToolButton:pressed {{ background: {accent_tint}; }}
QToolButton::menu-indicator {{ image: none; }}
QTabBar {{ qproperty-drawBase: 0; }}
QTabBar::tab {{ color: {muted}; font-weight: bold; padding: 5px 10px; border-bottom: 2px solid transparent; }}
QTabBar::tab:selected {{ color: {ink}; border-bottom-color: {accent}; }}
QTabBar#documentTabs::tab {{ padding: 1px 0 1px 10px; margin-right: 8px; }}
QTabBar#documentTabs QToolButton {{ padding: 0; }}
QTabBar::tab:focus {{ background: {accent_tint}; }}
QTableView, QListView, QScrollArea, QPlainTextEdit[readOnly="true"] {{ border: none; }}
QComboBox QListView {{ background: {paper}; border: 1px solid {line}; }}
QToolTip {{ background: {paper}; color: {ink}; border: 1px solid {line}; padding: 2px 4px; }}
QHeaderView {{ background: {paper}; }}
QHeaderView::section {{
    background: {paper}; color: {muted}; border: none; border-bottom: 1px solid {border}; padding: 3px 4px;
}}
QCheckBox::indicator:unchecked, QRadioButton::indicator:unchecked {{
    background: {paper}; border: 1px solid {line}; border-radius: 2px; width: 12px; height: 12px;
}}
QRadioButton::indicator:unchecked {{ border-radius: 7px; }}
QSlider::groove {{ background: {faint}; height: 4px; border-radius: 2px; }}
QSlider::sub-page {{ background: {accent}; border-radius: 2px; }}
QSlider::handle {{
    background: {paper}; border: 2px solid {accent}; border-radius: 8px; width: 12px; margin: -6px 0;
}}
QSlider::handle:focus {{ background: {accent}; }}
QSlider::handle:disabled {{ border-color: {faint}; }}
QListView::item {{ padding: 4px; }}
QScrollBar {{ background: transparent; width: 10px; height: 10px; }}
QScrollBar::handle {{ background: {faint}; border-radius: 3px; margin: 2px; min-height: 24px; }}
QScrollBar::handle:hover {{ background: {line}; }}
QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
QScrollBar::add-page, QScrollBar::sub-page {{ background: {paper}; }}
"""


def chosen_theme(name: str) -> Theme:
    system_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    return DARK if name == "dark" or (name != "light" and system_dark) else LIGHT


def theme_of(widget: QWidget) -> Theme:
    """The theme of the nearest window above that has one."""
    owner: QWidget | None = widget
    while owner is not None:
        if theme := vars(owner := owner.window()).get("applied_theme"):
            return theme
        owner = owner.parentWidget()
    return LIGHT


def text_scale() -> float:
    """How much larger than usual the user wants all text. It holds for the whole application."""
    return _scale


def scaled(pixels: float) -> int:
    """A length that was chosen for text of the usual size, at the size that the text has now."""
    return round(pixels * _scale)


def fix_size(widget: _W, width: int = 0, height: int = 0) -> _W:
    """Fix its width, its height or both, in pixels that grow with the text."""
    widget.setProperty("usualSize", QSize(width, height))
    if width:
        widget.setFixedWidth(scaled(width))
    if height:
        widget.setFixedHeight(scaled(height))
    return widget


def prepare_application(scale: float = 1.0) -> None:
    """Set the style and the size of text. A window follows at its next `apply_theme`."""
    global _scale
    _scale = scale
    if not getattr(QApplication.instance(), "has_fusion", False) and QApplication.style().name() != "fusion":
        QApplication.setStyle("Fusion")
    if (font := QApplication.font()).pixelSize() != scaled(sizes.TEXT):
        font.setPixelSize(scaled(sizes.TEXT))
        QApplication.setFont(font)


def _palette(theme: Theme) -> QPalette:
    palette, role = QPalette(QColor(theme.window), QColor(theme.window)), QPalette.ColorRole
    for colour, roles in (
        (theme.paper, (role.Base, role.ToolTipBase)),
        (theme.ink, (role.Text, role.WindowText, role.ButtonText, role.HighlightedText, role.ToolTipText)),
        (theme.accent_tint, (role.Highlight,)),
        (theme.accent, (role.Link, role.Accent)),
        (theme.muted, (role.PlaceholderText,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.dimmed))
    return palette


def _sheet(theme: Theme) -> str:
    sheet = _SHEET.format(
        **vars(theme), text=sizes.TEXT, small=sizes.SMALL_TEXT, large=sizes.LARGE_TEXT, huge=sizes.HUGE_TEXT,
        float_icon=resource("icons", "float.svg").as_posix(),
    )  # fmt: skip
    return re.sub(r"(?<=-size: )\d+", lambda size: str(scaled(int(size[0]))), sheet)


def apply_theme(window: QWidget, theme: Theme, whole_application: bool = True) -> None:
    """If the size of text has changed, each widget that has a method `rescale` is then told by it."""
    former = getattr(window, "applied_scale", _scale)
    if getattr(window, "applied_theme", None) is theme and former == _scale:
        return
    vars(window).update(applied_theme=theme, applied_scale=_scale)
    if whole_application and QApplication.palette().window().color() != QColor(theme.window):
        QApplication.setPalette(_palette(theme))
    window.setStyleSheet(_sheet(theme))
    if former != _scale:
        for widget in reversed(window.findChildren(QWidget)):
            if (size := widget.property("usualSize")) is not None:
                fix_size(widget, size.width(), size.height())
            if rescale := getattr(widget, "rescale", None):
                rescale()


_ICONS: dict[str, list[tuple[float, ...]]] = {
    "first": [(2.5, 3, 4.5, 13), (12, 2.5, 13.5, 4, 9.5, 8, 13.5, 12, 12, 13.5, 6.5, 8)],
    "back": [(10, 2.5, 11.5, 4, 7.5, 8, 11.5, 12, 10, 13.5, 4.5, 8)],
    "play": [(3.5, 1.5, 3.5, 14.5, 14.5, 8)],
    "pause": [(3.5, 2.5, 6.5, 13.5), (9.5, 2.5, 12.5, 13.5)],
    "next": [(6, 2.5, 4.5, 4, 8.5, 8, 4.5, 12, 6, 13.5, 11.5, 8)],
    "last": [(11.5, 3, 13.5, 13), (4, 2.5, 2.5, 4, 6.5, 8, 2.5, 12, 4, 13.5, 9.5, 8)],
}


def icon(name: str, theme: Theme) -> QIcon:
    """Rectangles (four numbers) and polygons on a 16-unit square. Only Play is a triangle."""
    pixmap = QPixmap(64, 64)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(4, 4)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(theme.accent if name in ("play", "pause") else theme.ink))
        for part in _ICONS[name]:
            points = [QPointF(x, y) for x, y in zip(part[::2], part[1::2], strict=True)]
            painter.drawPolygon(QPolygonF(points if len(points) > 2 else QRectF(*points)))
    return QIcon(pixmap)
