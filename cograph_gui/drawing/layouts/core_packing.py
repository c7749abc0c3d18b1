"""Where the nodes of a decomposition go when it has a core, which is drawn as a box round its children."""

from __future__ import annotations

from collections.abc import Sequence

from cograph_gui.drawing.figure import Rect
from cograph_gui.drawing.layouts.tree_layout import Spot
from cograph_gui.drawing.layouts.tree_packing import covered, top_down

CORE_TITLE = 22
"""The height of the box's first line, which names it."""
_PADDING, _GAP, _APART = 9, 10, 26
_LEAST_HALF_WIDTH = 62
_LEAST_LEVEL = 33
"""The outline of the box passes between two levels."""


def _as_forest(spots: Sequence[Spot], room: Rect, level: float, tucked: bool, zoom: float) -> Rect:
    """Arrange these spots from the top down, as if nothing were above them."""
    copies: dict[Spot | None, Spot] = {}
    for spot in spots:
        parent = copies.get(spot.parent)
        copies[spot] = Spot(
            spot.key, spot.kind, parent.row + 1 if parent else 0, parent, box=spot.box, stack=spot.stack
        )
    for copy in copies.values():
        copy.stack = tuple(copies[twin] for twin in copy.stack)
    top_down(list(copies.values()), room[2] - room[0], room[3] - room[1], level, tucked, zoom)
    left, top, right, _ = covered(list(copies.values()))
    for spot in spots:
        spot.x, spot.y = (
            copies[spot].x + (room[0] + room[2] - left - right) / 2,
            copies[spot].y + room[1] - top,
        )
    return covered(spots)


def _in_rows(spots: Sequence[Spot], width: float, gap: float) -> float:
    """In even columns about x = 0, downwards from y = 0. Returns the y below them."""
    widths = [spot.box[2] - spot.box[0] for spot in spots]
    usual = max((w for w, spot in zip(widths, spots, strict=True) if spot.box[3] < 60), default=0)
    pitches = [max(own, usual) + gap for own in widths]

    def wrapped(length: float) -> list[list[tuple[Spot, float]]]:
        rows: list[list[tuple[Spot, float]]] = []
        for spot, pitch in zip(spots, pitches, strict=True):
            if not rows or sum(other for _, other in rows[-1]) + pitch > length:
                rows.append([])
            rows[-1].append((spot, pitch))
        return rows

    # The shortest rows that are no more than the longest would be, so that the last is not left short.
    rows = min((wrapped(width * tenths / 10) for tenths in range(5, 11)), key=len)
    top = 0.0
    for row in rows:
        x, y = -sum(pitch for _, pitch in row) / 2, top - min(spot.box[1] for spot, _ in row)
        for spot, pitch in row:
            spot.x, spot.y = x + pitch / 2, y
            x += pitch
        top = y + max(spot.box[3] for spot, _ in row) + gap / 2
    return top


def boxed(
    spots: Sequence[Spot], core: Spot, width: float, height: float, level: float, tucked: bool, zoom: float
) -> Rect:
    """The box holds the core's lone vertices in rows, and under them the top of each of its branches.

    Components outside the core stand on its left. The `box` of the core's own spot becomes the outline.
    """
    start, parents = spots.index(core), {spot.parent for spot in spots}
    outside, inside = spots[:start], spots[start + 1 :]
    lone = [spot for spot in inside if spot.parent is core and spot not in parents]
    branches = [spot for spot in inside if spot.parent is not core or spot in parents]
    beside = _as_forest(outside, (0, 0, width / 3, height), level, tucked, zoom)[2] if outside else 0
    if outside:
        width -= beside - covered(outside)[0] + _APART
    inner = max(width - 2 * _PADDING, 60)
    below = _in_rows(lone, inner, _GAP if tucked else 2.4 * _GAP)
    if branches:
        room = -inner / 2, below, inner / 2, height - CORE_TITLE - _PADDING
        _as_forest(branches, room, max(level, _LEAST_LEVEL), tucked, zoom)
    left, top, right, bottom = covered([spot for spot in inside if spot.parent is core])
    half = max(_LEAST_HALF_WIDTH, (right - left) / 2 + _PADDING)
    core.x, core.y = (left + right) / 2, top - CORE_TITLE / 2 - 4
    core.half_width, core.half_height = _LEAST_HALF_WIDTH, CORE_TITLE / 2
    core.box = -half, -CORE_TITLE / 2 - 2, half, bottom + 6 - core.y
    if outside:
        (left, top, *_), own_top = covered([core, *inside]), covered(outside)[1]
        for spot in outside:
            spot.x, spot.y = spot.x + left - _APART - beside, spot.y + top + CORE_TITLE - own_top
    return covered(spots)
