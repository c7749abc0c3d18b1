"""Fitting a figure to a width on paper by laying it out again, so that its type keeps its size."""

from __future__ import annotations

import re
from collections.abc import Iterable

from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.theme import STYLES
from cograph_gui.engine.errors import CographError, LimitError, excerpt

POINTS_A_PIXEL = 0.75
LEAST_POINTS = 8
PIXELS_A_CM = 96 / 2.54
TEXT_WIDTH = 345 / POINTS_A_PIXEL
"""That of LaTeX's article class, in pixels. On a Beamer slide of 4:3, our 9 pt shrinks from it to 8 pt."""
_PIXELS = {"cm": PIXELS_A_CM, "mm": PIXELS_A_CM / 10, "in": 96, "pt": 1 / POINTS_A_PIXEL, "px": 1}
NARROWEST_CM, WIDEST_CM = 2, 200
TIGHT_MARGIN = 2


def parse_width(text: str) -> float:
    """A length such as 12cm, in pixels at 96 to the inch."""
    match = re.fullmatch(r"\s*([0-9]{1,9}(?:[.,][0-9]*)?|\.[0-9]+)\s*(cm|mm|in|pt|px)\s*", text.lower())
    if not match:
        raise CographError(f"{excerpt(text)} is not a width. Write it like 12cm, 80mm, 4.5in or 345pt.")
    width = float(match[1].replace(",", ".")) * _PIXELS[match[2]]
    if not NARROWEST_CM <= round(width / PIXELS_A_CM, 6) <= WIDEST_CM:
        raise LimitError(f"A figure is {NARROWEST_CM} to {WIDEST_CM} cm wide.")
    return width


def least_width(figure: Figure) -> float:
    """The width at which the figure's smallest type would be 8 pt. Subscripts and fractions are smaller."""
    size = min((STYLES[label.style].size for label in figure.labels()), default=0)
    return figure.width * LEAST_POINTS / (size * POINTS_A_PIXEL) if size else 0


def first_that_fits(layouts: Iterable[Figure], width: float) -> Figure:
    """The first layout that fits the width with legible type, or else the one that can shrink furthest."""
    tried = []
    for layout in layouts:
        tried.append(figure := layout.cropped(TIGHT_MARGIN))
        if max(figure.width, least_width(figure)) <= width:
            return figure
    return min(tried, key=least_width)
