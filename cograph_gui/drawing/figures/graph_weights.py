"""Weights in the picture of a graph: a number on each edge, and a loop for each diagonal entry.

A negative weight is a double line, since colour must not be the only clue and dashes already mean fill.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

from cograph_gui.drawing.figure import Box, Figure, Label, Lines, Rect, around, overlap
from cograph_gui.drawing.figures.graph_geometry import Geometry
from cograph_gui.drawing.layouts.bands import Edge
from cograph_gui.drawing.layouts.edge_routes import Curve, point_on
from cograph_gui.drawing.layouts.weights import Weights
from cograph_gui.drawing.theme import STYLES
from cograph_gui.engine.limits import MAX_BENT_EDGES, MAX_ONES_WRITTEN, MAX_WEIGHTS_WRITTEN

_ALONG = (0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73, 0.2, 0.8, 0.14, 0.86)
"""The places to try for a number, as shares of its edge's length."""
_WAYS = [cmath.rect(1, math.pi * (turn / 8 - 0.5)) for turn in range(16)]
"""The directions to try for a loop, from straight up."""
_GRID = 4
_NEGATIVE_STYLES = {"edge": "negative edge", "thin edge": "thin negative edge", "selected edge": "lit edge"}


class Lettering(NamedTuple):
    """Where the numbers and the loops of a picture go."""

    labels: Mapping[Edge, Label]
    loops: Mapping[int, tuple[complex, float]]
    """The centre and the radius of each."""
    ones_left_out: bool = False
    """Whether 1 and −1 are left unwritten, and shown only by single and double lines."""
    others_left_out: bool = False
    cramped: bool = False
    """Whether a larger picture would have more of the numbers."""


def _padded(rect: Rect, across: float, down: float) -> Rect:
    return rect[0] - across, rect[1] - down, rect[2] + across, rect[3] + down


class _Room:
    """The areas that a weight must not cover, and the edges that it should avoid if it can."""

    def __init__(self, shape: Geometry, width: float, height: float) -> None:
        self._shape, self._page = shape, Figure(width, height)
        self.taken = [
            _padded((x, y, x, y), across, shape.radius)
            for (x, y), across in zip(shape.points, shape.glyphs.half_widths, strict=True)
        ]
        self._inked: dict[tuple[int, int], set[Edge]] = {}
        for edge, curve in shape.curves.items() if len(shape.curves) <= MAX_BENT_EDGES else ():
            steps = min(200, int(math.dist(curve[:2], curve[2:4]) / 5) + 1)
            for at in (point_on(curve, step / steps) for step in range(steps)):
                self._inked.setdefault((int(at.real // _GRID), int(at.imag // _GRID)), set()).add(edge)

    def crossed(self, rect: Rect) -> set[Edge]:
        columns, rows = (range(int(rect[i] // _GRID), int(rect[i + 2] // _GRID) + 1) for i in (0, 1))
        return {edge for column in columns for row in rows for edge in self._inked.get((column, row), ())}

    def is_clear(self, rect: Rect) -> bool:
        padded = _padded(rect, 3, 1)
        return self._page.shows(rect) and not any(overlap(padded, other) for other in self.taken)

    def on_edge(self, edge: Edge, text: str) -> Label | None:
        """Place a weight near the middle of its edge, away from crossings, where it could belong to either
        edge.
        """
        curve, best, least = self._shape.curves[edge], None, math.inf
        for rank, (label, aside) in enumerate(_spots(curve, text)):
            if least < rank / 8:
                break
            if self.is_clear(rect := label.rect):
                cost = 3 * len(self.crossed(_padded(rect, 2, 1)) - {edge}) + rank / 8 + aside
                best, least = (label, cost) if cost < least else (best, least)
        return best

    def loop(self, vertex: int, text: str) -> tuple[complex, float, Label | None]:
        """Place a loop in the widest gap between the vertex's edges that also has room for its number."""
        shape, (_, _, right, bottom) = self._shape, Label(0, 0, text, "weight").rect
        own, radius = complex(*shape.points[vertex]), max(4.0, 0.6 * shape.radius)
        spine = shape.glyphs.half_widths[vertex] - shape.radius
        ends = [point_on(c, 0.2 if e[0] == vertex else 0.8) for e, c in shape.curves.items() if vertex in e]
        if not shape.glyphs.name_style:  # a dot's name stands on its outer side
            outward = own - sum(complex(*point) for point in shape.points) / len(shape.points)
            ends += [own + outward, own + math.copysign(1, outward.real)]
        gaps = {way: min((abs(cmath.phase((end - own) / way)) for end in ends), default=0) for way in _WAYS}
        choices = []
        for way, gap in sorted(gaps.items(), key=lambda item: -round(item[1], 3)):
            centre = own + spine * round(way.real) + way * (shape.radius + 0.55 * radius)
            beyond = min((right + 3) / (abs(way.real) + 1e-9), (bottom + 2) / (abs(way.imag) + 1e-9))
            at = centre + way * (radius + beyond)
            label = Label(at.real, at.imag, text, "weight")
            clear = self.is_clear(label.rect) and (shape.glyphs.name_style or gap > 0.7)
            flaws = 100 * (not clear) + len(self.crossed(label.rect))
            if not flaws:
                return centre, radius, label
            choices.append((flaws - gap, centre, label if clear else None))
        _, centre, chosen = min(choices, key=lambda choice: choice[0])
        return centre, radius, chosen


def _spots(curve: Curve, text: str) -> Iterator[tuple[Label, float]]:
    """The candidate places for a weight, on its edge or beside it, each with a cost."""
    chord = complex(*curve[2:4]) - complex(*curve[:2])
    way, (_, _, right, bottom) = chord / (abs(chord) or 1), Label(0, 0, text, "weight").rect
    hidden = 2 * min((right + 2) / (abs(way.real) + 1e-9), bottom / (abs(way.imag) + 1e-9))
    for share in _ALONG:
        at = point_on(curve, share)
        yield Label(at.real, at.imag, text, "weight"), 2.5 * (abs(chord) < hidden + 42)
    for gap, share, side in (*product([4], _ALONG[:3], (-1j, 1j)), *product([17], [0.5], (-1j, 1j))):
        at = point_on(curve, share) + side * way * (abs(way.imag) * right + abs(way.real) * bottom + gap)
        yield Label(at.real, at.imag, text, "weight"), gap / 8


def _in_view(shape: Geometry, edges: Iterable[Edge], width: float, height: float) -> list[Edge]:
    def middle(u: int, v: int) -> complex:
        return complex(*shape.points[u]) if u == v else point_on(shape.curves[u, v], 0.5)

    return [e for e in edges if 0 <= (at := middle(*e)).real <= width and 0 <= at.imag <= height]


@lru_cache(8)
def lettering(shape: Geometry, width: float, height: float, focus: frozenset[Edge]) -> Lettering:
    """Decide which weights to write, and where.

    A small graph gets all of them, a larger one those other than ±1, and a crowded one none.

    Those in `focus` are then added where they find room, and move none of the others.
    """
    if (weights := shape.drawing.weights) is None:
        return Lettering({}, {})
    if focus and focus <= (usual := lettering(shape, width, height, frozenset())).labels.keys():
        return usual
    room, visible = _Room(shape, width, height), _in_view(shape, weights.of, width, height)
    telling = [edge for edge in visible if abs(weights.of[edge]) != 1]
    wanted = visible if len(visible) <= MAX_ONES_WRITTEN else telling
    wanted = wanted if len(wanted) <= MAX_WEIGHTS_WRITTEN else []
    labels: dict[Edge, Label] = {}
    loops, beside_loops = {}, {}
    for vertex in (u for u, v in weights.of if u == v):
        centre, radius, label = room.loop(vertex, weights.label((vertex, vertex)))
        loops[vertex], beside_loops[vertex] = (centre, radius), label
        if label and (vertex, vertex) in wanted:
            labels[vertex, vertex] = label
            room.taken.append(label.rect)
        room.taken.append(around(centre.real, centre.imag, 0.7 * radius))

    def length(edge: Edge) -> float:
        return math.dist(shape.points[edge[0]], shape.points[edge[1]])

    def write(edges: Iterable[Edge]) -> None:
        """Place the weights of these edges, the shortest edge first, since it has the fewest places."""
        for u, v in sorted(sorted(edges), key=length)[:MAX_WEIGHTS_WRITTEN]:
            label = beside_loops[u] if u == v else room.on_edge((u, v), weights.label((u, v)))
            if label and (u != v or not any(overlap(label.rect, each.rect) for each in labels.values())):
                labels[u, v] = label
                room.taken.append(label.rect)

    bare = list(room.taken), dict(labels)
    write(edge for edge in wanted if edge[0] != edge[1])
    unclear = sum(edge not in labels or bool(room.crossed(labels[edge].rect) - {edge}) for edge in wanted)
    tangled = len(wanted) > MAX_ONES_WRITTEN and unclear > len(wanted) / 4
    cramped = tangled or any(edge not in labels for edge in wanted)
    if tangled and not shape.whole_names:  # an export has no pointer to ask with, and grows instead
        room.taken, labels = bare
    missing = set(visible).difference(labels)
    write(missing & focus)
    return Lettering(labels, loops, bool(missing), not missing.isdisjoint(telling), cramped)


def _shifted(curve: Curve, by: float) -> Curve:
    chord = complex(*curve[2:4]) - complex(*curve[:2])
    step = 1j * by * chord / (abs(chord) or 1)
    return tuple(value + (step.imag if i % 2 else step.real) for i, value in enumerate(curve))


def _half_gap(style: str) -> float:
    return STYLES[style].width / 2 + (0.6 if style.startswith("thin") else 1)


def doubled(curve: Curve, style: str) -> tuple[str, list[Curve]]:
    """The style and the two lines of an edge that would have this style if it were positive."""
    style = _NEGATIVE_STYLES.get(style, style)
    return style, [_shifted(curve, side * _half_gap(style)) for side in (-1, 1)]


def _circle(centre: complex, radius: float) -> Iterator[Curve]:
    for start, end in pairwise(math.pi * turn / 4 for turn in range(9)):
        bend = cmath.rect(radius / math.cos(math.pi / 8), (start + end) / 2)
        points = (centre + z for z in (cmath.rect(radius, start), cmath.rect(radius, end), bend))
        yield tuple(part for point in points for part in (point.real, point.imag))


def add_loops(figure: Figure, weights: Weights, found: Lettering, gone: Collection[int]) -> None:
    """Draw the loops, and reserve their space.

    Call it before drawing the vertices, which cover their ends.
    """
    for vertex, (centre, radius) in found.loops.items():
        style, radii = "faded edge" if vertex in gone else "edge", [radius]
        if (vertex, vertex) in weights.negative:
            style = _NEGATIVE_STYLES.get(style, style)
            radii = [radius + 0.7, radius + 0.7 - 2 * _half_gap(style)]
        figure.add(Lines([arc for each in radii for arc in _circle(centre, each)], style))
        figure.reserve(around(centre.real, centre.imag, 0.8 * radius))
    for label in found.labels.values():
        figure.reserve(label.rect)


def add_numbers(figure: Figure, weights: Weights, found: Lettering, gone: Collection[int]) -> None:
    for (u, v), label in found.labels.items():
        style = "negative weight" if (u, v) in weights.negative else "weight"
        if u != v:
            figure.add(Box(_padded(label.rect, 2, 0), "ground", 4))
        figure.add(label._replace(style="faded weight" if u in gone or v in gone else style))


def weight_legends(weights: Weights, found: Lettering, on_screen: bool) -> list[str]:
    """Legends on negative and unwritten weights, from the longest wording to the shortest."""
    double = ["A double line is negative.", "Negative."] if weights.negative else ["", ""]
    if found.others_left_out and on_screen:
        notes = ["Point at a vertex for its weights.", "Point for weights."]
    elif found.others_left_out:
        notes = ["Weights without room are not written.", "Not all weights are written."]
    elif found.ones_left_out:
        ones = "1, or −1 if double" if weights.negative else "1"
        return [f"A line with no number is {ones}.", f"No number: {ones}."]
    else:
        notes = ["", ""]
    return [text for pair in zip(double, notes, strict=True) if (text := " ".join(pair).strip())]
