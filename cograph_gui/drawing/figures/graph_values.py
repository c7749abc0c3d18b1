"""The values of a run, written beside the vertices of the graph where they cover least."""

from __future__ import annotations

import cmath
import math
from collections.abc import Collection, Iterator, Mapping, Sequence

from cograph_gui.drawing.figure import Box, Figure, Lines, Point, Rect, overlap
from cograph_gui.drawing.figures.tags import Tag, Where, change_tag, headed, name_tag, value_tag
from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.layouts.edge_routes import Curve, point_on
from cograph_gui.drawing.theme import NODE_RADIUS, STYLES
from cograph_gui.engine.limits import MAX_BENT_EDGES, MAX_VALUED

_GRID = 6
_DIRECTIONS = [1j, -1j, 1, -1, *(cmath.rect(1, math.pi * k / 8) for k in (2, 6, 14, 10, *range(1, 16, 2)))]
_NEAR, _FARTHER = (3.0,), (3.0, 22.0, 48.0, 80.0, 120.0)
"""The gaps to try between a vertex and its tag. Past the first, a line leads from one to the other."""
_MOST_LED = 2
"""How many of a pivot's changed values are written even if far from their vertex: those that its sentence
names.
"""
_BLOCKED = 10_000.0


def _widened(rect: Rect, by: float) -> Rect:
    return rect[0] - by, rect[1] - by, rect[2] + by, rect[3] + by


def _cells_on(curve: Curve) -> Iterator[tuple[int, int]]:
    steps = min(200, int(math.dist(curve[:2], curve[2:4]) / 5) + 1)
    for at in (point_on(curve, step / steps) for step in range(steps)):
        yield int(at.real // _GRID), int(at.imag // _GRID)


class _Sheet:
    """A figure, with what is on it so far: its `vertices`, its words and its edges."""

    def __init__(self, figure: Figure, vertices: Mapping[str, Rect]) -> None:
        self._figure, self._vertices = figure, vertices
        self._taken = [label.rect for label in figure.labels()]
        self._inked: dict[tuple[int, int], float] = {}
        for curves, style in (shape for shape in figure.shapes if isinstance(shape, Lines)):
            if len(curves) <= MAX_BENT_EDGES:  # the heavier a line, the worse it is to cover it
                weight = STYLES[style].width ** 3 / 3
                self._inked |= {cell: weight for curve in curves for cell in _cells_on(curve)}

    def _edges_under(self, rect: Rect) -> float:
        columns, rows = (range(int(rect[i] // _GRID), int(rect[i + 2] // _GRID) + 1) for i in (0, 1))
        return sum(self._inked.get((column, row), 0) for column in columns for row in rows)

    def _places(self, name: str, tag: Tag, gaps: Sequence[float]) -> Iterator[tuple[float, float, Rect]]:
        """The candidate places for a vertex's value, each with its cost and its gap from the vertex.

        A place near another vertex is avoided, as the value might be taken for that one's.
        """
        left, top, right, bottom = own = self._vertices[name]
        around = _widened(own, max(gaps) + max(tag.width, tag.height) + 12)
        others = [rect for rect in self._vertices.values() if rect is not own and overlap(rect, around)]
        words = [rect for rect in self._taken if overlap(rect, around)]
        for gap in gaps:
            across, down = (right - left + tag.width) / 2 + gap + 2, (bottom - top + tag.height) / 2 + gap
            for rank, way in enumerate(_DIRECTIONS):
                reach = min(across / (abs(way.real) + 1e-9), down / (abs(way.imag) + 1e-9))
                reach -= (
                    0.5 * (bottom - top) * min(abs(way.real), abs(way.imag)) ** 2
                )  # a disc has no corners
                x, y = (left + right) / 2 + way.real * reach, (top + bottom) / 2 + way.imag * reach
                rect = x - tag.width / 2, y - tag.height / 2, x + tag.width / 2, y + tag.height / 2
                if self._figure.shows(padded := _widened(rect, 1.5)):
                    covered = sum(overlap(padded, other) for other in (*others, *words))
                    close = sum(overlap(_widened(rect, 9), other) for other in others)
                    cost = _BLOCKED * covered + 6 * close + self._edges_under(padded) + gap / 3 + rank / 8
                    yield cost, gap, rect

    def write(self, name: str, forms: Sequence[Tag], needed: bool = False) -> bool:
        """Write a vertex's value in the best of its `forms` and places.

        Unless it is `needed`, it is written only if there is a clear place right beside the vertex.
        """
        choices = [
            (cost + 4 * rank, gap, rect, tag)
            for rank, tag in enumerate(forms)
            for cost, gap, rect in self._places(name, tag, _FARTHER if needed else _NEAR)
        ]
        if not choices:
            return False
        cost, gap, rect, tag = min(choices, key=lambda choice: choice[0])
        if cost >= _BLOCKED and not needed:
            return False
        if gap > _NEAR[0]:
            self._figure.line(*_leader(self._vertices[name], rect), "leader")
        if gap > _NEAR[0] or cost >= _BLOCKED:
            self._figure.add(Box(_widened(rect, 2), "callout", 4))
        elif self._edges_under(rect):
            self._figure.add(Box(_widened(rect, 1), "ground", 3))
        tag.draw(self._figure, rect[0] - tag.rect[0], rect[1] - tag.rect[1])
        self._taken.append(_widened(rect, 2))
        return cost < _BLOCKED


def _leader(vertex: Rect, tag: Rect) -> tuple[Point, Point]:
    """From a vertex's outline to the nearest point of its tag."""
    centre = complex(vertex[0] + vertex[2], vertex[1] + vertex[3]) / 2
    end = complex(min(max(centre.real, tag[0]), tag[2]), min(max(centre.imag, tag[1]), tag[3]))
    start = centre + (end - centre) / (abs(end - centre) or 1) * (vertex[3] - vertex[1]) / 2
    return (start.real, start.imag), (end.real, end.imag)


def add_values(figure: Figure, frame: Frame, vertices: Mapping[str, Rect], gone: Collection[str]) -> bool:
    """Write the values on the graph: first the pair's, and then each other one that finds room.

    Returns whether all that it tried to write is there, and clear of everything else.
    """
    sheet, step, written = _Sheet(figure, vertices), tuple(frame.changes.values()), []
    shown = [name for name, rect in vertices.items() if overlap(rect, (0, 0, figure.width, figure.height))]
    words = {label.text for label in figure.labels() if not label.style.endswith("weight")}

    def is_named(name: str) -> bool:
        return name in words or name_tag(name, "small name").text in words

    for name in (name for name in {**frame.changes, **frame.reached} if name in shown):
        if change := frame.changes.get(name):
            forms = [change_tag(change, step, Where.UNDER, 0, half) for half in (NODE_RADIUS, 0)]
            forms.append(change_tag(change, step, Where.RIGHT, 0, 0))
        else:
            change = frame.reached[name]
            forms = [change_tag(change, (change,), where, 0, 0) for where in (Where.RIGHT, Where.UNDER)]
        forms = forms if is_named(name) else [headed(name, form) for form in forms]
        needed = name in frame.changes or name in list(frame.reached)[:_MOST_LED]
        written.append(sheet.write(name, forms, needed))
    others = [name for name in shown if name not in frame.changes and name not in frame.reached]
    for name in sorted(others, key=gone.__contains__) if len(shown) <= MAX_VALUED else ():
        written.append(sheet.write(name, [value_tag(frame.values[name], name in gone or frame.finished)]))
    return all(written)
