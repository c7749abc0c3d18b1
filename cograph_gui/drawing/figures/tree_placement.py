"""Fitting a frame's tree and its final values into a view, so that every leaf shown has its name.

The plainest look that fits is taken: discs, then pills, then stacked twins, then a trunk with leaves on
both sides, which for a deep tree is a ladder. If none fits, an exported figure grows. On screen the row of
final values gives way, and then subtrees fold.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from cograph_gui.drawing.figure import Point, Rect, text_width
from cograph_gui.drawing.figures.tags import (
    PILL_HEIGHT,
    Tag,
    Where,
    name_tag,
    pill_half,
    value_tag,
    values_tag,
)
from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.layouts.core_packing import boxed
from cograph_gui.drawing.layouts.tree_layout import FOCUS_DEPTH, MORE, Spot, shown_spots, stems
from cograph_gui.drawing.layouts.tree_packing import (
    choose_rungs,
    choose_sides,
    stack_twins,
    top_down,
    two_sided,
)
from cograph_gui.drawing.theme import MARGIN, NODE_RADIUS
from cograph_gui.engine.graphs.cotree import Key
from cograph_gui.engine.graphs.kinds import CORE, LEAF
from cograph_gui.engine.limits import MAX_EXPORTED_WHOLE, MAX_UNFOLDED

LOOSE_MARK = "loose"
_PADDING = 8
_BREATH = 1.5
_FINALS_TITLE, _FINALS_ROW, _KEY_HEIGHT = 26, 42, 26
_STACKED_ROW = 56
_LAST_STEP_HEIGHT = 170
"""What the finished diagonal leaves to the last step's own small tree."""


class Camera(NamedTuple):
    """Zoom about the middle of the view, then pan. The default fits the picture."""

    zoom: float = 1
    dx: float = 0
    dy: float = 0
    lens: float = 1
    """The part of the zoom that the view already gives, by enlarging the whole figure."""


FITTED = Camera()


class Look(NamedTuple):
    """One way to draw a tree: the radius of a node, half the height of a leaf, and how they are packed."""

    radius: float
    leaf_radius: float
    least_level: float
    tucked: bool = True
    tallest_stack: int = 1
    two_sided: bool = False
    ladder: bool = False
    """Whether the trunk follows the longest path down, with its branches to the left and right in turn."""
    narrow: bool = False
    """Whether the pair's values go under it, for want of room at its side."""

    @property
    def name_style(self) -> str:
        return "name" if self.leaf_radius >= NODE_RADIUS else "small name"


_PILL = PILL_HEIGHT / 2
_DISCS = Look(NODE_RADIUS, NODE_RADIUS, 36, tucked=False)
_TOP_DOWN = (
    _DISCS,
    _DISCS._replace(tucked=True),
    Look(11, _PILL + 1, 27),
    *(Look(10, _PILL, 24, tallest_stack=tallest) for tallest in (6, 3, 13)),
)
_TWO_SIDED = (
    Look(10, _PILL + 1, 0, two_sided=True),
    Look(8, 7.25, 0, two_sided=True),
    Look(8, 7.25, 0, two_sided=True, narrow=True),
)
_LADDER_FROM = 8
"""A tree with so many levels is mostly one long path."""
_LEAST_MARKED = 11
"""Half the height of a marked leaf, whose heavy outline must clear its name."""


@dataclass
class Placement:
    width: float
    height: float
    floor: float
    """Where the tree's room ends, and that of the final values begins."""
    spots: list[Spot] = field(default_factory=list)
    finals: list[Spot] = field(default_factory=list)
    look: Look = _DISCS
    whole_names: bool = False
    cut: bool = False
    """Whether the tree goes on above the top spot."""
    stacked: bool = False
    """Whether the final values are stacked fractions."""

    @property
    def radius(self) -> float:
        return self.look.radius

    def points(self) -> dict[Key, Point]:
        return {spot.key: (spot.x, spot.y) for spot in (*self.finals, *self.spots) if spot.kind != MORE}

    def moved_from(self, start: Mapping[Key, Point], share: float) -> Placement:
        """The placement partway from where its nodes were."""
        copies: dict[Spot | None, Spot] = {}
        for spot in (*self.spots, *self.finals):
            x, y = (spot.x, spot.y) if spot.kind == MORE else start.get(spot.key, (spot.x, spot.y))
            copies[spot] = replace(
                spot, parent=copies.get(spot.parent), x=x + (spot.x - x) * share, y=y + (spot.y - y) * share
            )
        for copy in copies.values():
            copy.stack = tuple(copies[twin] for twin in copy.stack)
        return replace(self, spots=[copies[s] for s in self.spots], finals=[copies[s] for s in self.finals])


def leaf_values(frame: Frame, spot: Spot, look: Look) -> Tag:
    """The values that go with a leaf."""
    name = str(spot.key)
    where = Where.LEFT if spot.side < 0 else Where.RIGHT if spot.side or spot.stack else Where.UNDER
    return values_tag(frame, name, where, spot.half_width, spot.half_height, look.narrow)


def final_tag(frame: Frame, name: str, stacked: bool) -> Tag:
    """The value under a vertex that has left the tree."""
    return value_tag(frame.values[name], True, 7 if stacked else 6, stacked)


def hidden_count(spot: Spot) -> str:
    return f"{'+' * (spot.kind == MORE)}{spot.hidden:,}"


def _measure(frame: Frame, spots: list[Spot], look: Look, whole_names: bool) -> None:
    for spot in spots:
        if spot.kind == LEAF:
            name, half = name_tag(str(spot.key), look.name_style, whole_names), look.leaf_radius
            spot.half_height = half = max(half, _LEAST_MARKED) if spot.key in frame.pair else half
            spot.half_width = half if name.width <= 2 * half - 4 else pill_half(name) + (half - _PILL) / 2
            left, _, right, bottom = leaf_values(frame, spot, look).rect
            spot.box = min(left, -spot.half_width), -half, max(right, spot.half_width), max(bottom, half)
        else:
            spot.half_width = spot.half_height = half = look.radius
            wide = max(half + 2, text_width(hidden_count(spot), "note") / 2) if spot.hidden else half
            spot.box = -wide, -half, wide, half + 18 * bool(spot.hidden)
        if spot.loose:
            (left, top, right, bottom), wide = spot.box, text_width(LOOSE_MARK, "marked text") / 2
            spot.box = min(left, -wide), top - 18, max(right, wide), bottom


def _mark_loose(spots: list[Spot]) -> None:
    """Mark every root as loose, except that of the largest tree with a ∪ or ⊗ at its top."""
    sizes: dict[Spot, int] = {}
    for spot in spots:  # in pre-order
        if spot.parent is None:
            sizes[root := spot] = 0
        sizes[root] += 1 + spot.hidden
    main = max(sizes, key=lambda root: (root.kind not in (LEAF, MORE), sizes[root]))
    for root in sizes if len(sizes) > 1 else ():
        root.loose = root.kind != MORE and (root is not main or root.kind == LEAF)


def _open_core(spots: list[Spot]) -> Spot | None:
    return next((spot for spot in spots if spot.kind == CORE and not spot.hidden), None)


def _arrange(frame: Frame, result: Placement, look: Look, room: Point, zoom: float) -> Rect:
    spots, result.look = result.spots, look
    stack_twins(spots, look.tallest_stack, {*frame.pair, *(stem.key for stem in stems(spots))})
    for spot in spots:
        spot.side, spot.upwards = 0, False
    if look.two_sided:
        (choose_rungs if look.ladder else choose_sides)(spots)
    if core := _open_core(spots):
        for spot in spots:
            spot.stack = () if spot.parent is core else spot.stack
    _measure(frame, spots, look, result.whole_names)
    if core:
        return boxed(spots, core, *room, look.least_level, look.tucked, zoom)
    return (
        two_sided(spots, *room, look.radius, look.leaf_radius, not result.whole_names)
        if look.two_sided
        else top_down(spots, *room, look.least_level, look.tucked, zoom)
    )


def _excess(rect: Rect, room: Point) -> float:
    return max((rect[2] - rect[0]) / room[0], (rect[3] - rect[1]) / room[1])


def _looks(spots: list[Spot], room: Point) -> list[Look]:
    """The ways of drawing this tree that are worth trying, the plainest first."""
    core = _open_core(spots)
    abreast = [spot for spot in spots if not core or spot.parent is not core]  # the core's own stand in rows
    tips = sum(spot.kind == LEAF or spot.hidden > 0 for spot in abreast)
    looks = [look for look in _TOP_DOWN if look.tallest_stack > 1 or tips * look.leaf_radius <= room[0]]
    if not core and tips > 3 and not any(spot.hidden or not spot.parent for spot in spots[1:]):
        if max(spot.row for spot in spots) >= _LADDER_FROM:
            looks += [look._replace(ladder=True) for look in _TWO_SIDED]
        looks += _TWO_SIDED
    return looks


def _arrange_fitting(frame: Frame, result: Placement, room: Point, zoom: float) -> Rect | None:
    """Arrange the tree in the first `Look` that fits, if any. For speed, hopeless ones are not tried."""
    families = Counter(spot.parent for spot in result.spots if spot.kind == LEAF)
    leaves, most_twins, too_wide = families.total(), max(families.values(), default=0), 0
    for look in _looks(result.spots, room):
        if look.two_sided:
            if (math.ceil(leaves / 2) - 1) * (2 * look.leaf_radius + 0.5) + 2 * look.leaf_radius > room[
                1
            ] + 1:
                continue
        elif min(look.tallest_stack, most_twins) <= too_wide > 0:  # lower stacks would be no narrower
            continue
        rect = _arrange(frame, result, look, room, zoom)
        if _excess(rect, room) <= 1.001:
            return rect
        if look.tallest_stack > 1 and rect[2] - rect[0] > 1.2 * room[0]:
            too_wide = look.tallest_stack
    return None


def _arrange_best(frame: Frame, result: Placement, room: Point, zoom: float) -> Rect:
    """Arrange the tree in the first `Look` that fits, or else in the one that comes nearest."""
    excess = {}
    for look in _looks(result.spots, room):
        rect = _arrange(frame, result, look, room, zoom)
        excess[look] = _excess(rect, room)
        if excess[look] <= 1.001:
            return rect
    return _arrange(frame, result, min(excess, key=excess.__getitem__), room, zoom)


def _foldings(
    frame: Frame, room: Point, opened: Mapping[Key, int], unfolded: int
) -> Iterator[tuple[list[Spot], bool]]:
    """The nodes to show, with more and more subtrees folded, and each time whether the top is cut off.

    The current pair is always among them.
    """
    forest, cut = frame.forest, False
    if forest.order <= unfolded and len(forest.kinds) <= 4 * unfolded:
        yield shown_spots(forest, 4 * unfolded + 1, 4 * unfolded, {}), False
    rows = max(2, int((room[1] - (100 if frame.changes else 48)) / 36))
    focus = [node for name in frame.pair if (node := forest.find(name)) is not None]
    if focus and forest.descent.depths[top := focus[0]] > min(rows, FOCUS_DEPTH):
        for _ in range(min(rows, FOCUS_DEPTH) - 1):  # show only the levels just above the pair
            top = forest.links.parents[top]
        forest, cut = forest.subtree(top), True
        focus = [node for name in frame.pair if (node := forest.find(name)) is not None]
    columns = min(999, int(room[0] / 34))
    for share in (1, 0.7, 0.45, 0.2):
        yield shown_spots(forest, max(3, int(columns * share)), min(rows, 999), opened, focus), cut


def place_tree(
    frame: Frame,
    width: float,
    height: float,
    camera: Camera = FITTED,
    opened: Mapping[Key, int] | None = None,
    grow: bool = False,
) -> Placement:
    """Place the nodes of a frame's tree. If it may `grow`, the result is as large as the names need."""
    result = _place(frame, width, height, camera, opened or {}, grow, finals_row=True)
    if (
        _is_folded(result)
        and frame.tally is not None
        and not frame.finished
        and frame.forest.order <= MAX_UNFOLDED
    ):
        roomier = _place(frame, width, height, camera, opened or {}, grow, finals_row=False)
        return result if _is_folded(roomier) else roomier
    if not _is_folded(result) and any(frame.values[str(spot.key)].q != 1 for spot in result.finals):
        taller = _place(frame, width, height, camera, opened or {}, grow, finals_row=True, stacked=True)
        if not _is_folded(taller) and taller.look == result.look and len(taller.finals) >= len(result.finals):
            return taller  # stacked fractions cost the picture nothing
    return result


def _is_folded(placement: Placement) -> bool:
    return placement.cut or any(spot.hidden for spot in placement.spots)


def _place(
    frame: Frame, width: float, height: float, camera: Camera, opened: Mapping[Key, int], grow: bool,
    finals_row: bool, stacked: bool = False,
) -> Placement:  # fmt: skip
    result = Placement(width, height, height, whole_names=grow, stacked=stacked)
    finals_height = _place_finals(result, frame) if finals_row else _FINALS_TITLE
    result.floor = max(height - finals_height, _LAST_STEP_HEIGHT if grow else 60)
    if frame.forest.kinds:
        zoom = camera.zoom
        room = max(width - 2 * MARGIN, 40) * max(zoom, 1), (result.floor - 2 * _PADDING) * max(zoom, 1)
        zoom, rect = zoom / camera.lens, None
        for folding in _foldings(frame, room, opened, MAX_EXPORTED_WHOLE if grow else MAX_UNFOLDED):
            result.spots, result.cut = folding
            if frame.draft:
                _mark_loose(result.spots)
            if grow or (rect := _arrange_fitting(frame, result, room, zoom)):
                break
        rect = rect or _arrange_best(frame, result, room, zoom)
        if grow and frame.forest.order > MAX_UNFOLDED:  # it must grow anyway, so let it breathe
            more = max(1, _BREATH * _excess(rect, room))
            rect = _arrange_best(frame, result, (room[0] * more, room[1] * more), zoom)
        if zoom < 1 and not result.look.two_sided:
            rect = _arrange(frame, result, result.look, (room[0] * zoom, room[1] * zoom), zoom)
        left, top, right, bottom = rect
        if grow:
            result.width = max(width, right - left + 2 * MARGIN)
            result.floor = max(result.floor, bottom - top + 2 * _PADDING)
        for spot in result.spots:
            spot.x += (result.width - left - right) / 2 + camera.dx
            spot.y += (result.floor - top - bottom) / 2 + camera.dy
    for spot in result.finals:
        spot.y += result.floor
    if grow:
        result.height = result.floor + finals_height
    return result


def _place_finals(result: Placement, frame: Frame) -> float:
    """Place the final values: the latest in one row, or at the end all of them. Returns their height."""
    if frame.tally is None:
        return _KEY_HEIGHT if frame.pruned else 0
    if frame.finished and not frame.finals:
        return _FINALS_TITLE
    usable = max(result.width - 2 * MARGIN, 1)
    names = frame.finals[-(MAX_EXPORTED_WHOLE if frame.finished else 40) :]
    halves = {name: max(13, pill_half(name_tag(name, "small name", result.whole_names))) for name in names}
    widths = (max(2 * halves[name], final_tag(frame, name, result.stacked).width) for name in names)
    pitch = max(widths, default=0) + 6
    across, rows = max(1, int(usable / pitch)), 1
    row_height = _STACKED_ROW if result.stacked else _FINALS_ROW
    if frame.finished:
        spare = (result.height - _LAST_STEP_HEIGHT - _FINALS_TITLE) // row_height
        rows = math.ceil(len(names) / across)
        rows = rows if result.whole_names else max(1, min(rows, int(spare)))
    names = names[-across * rows :]
    pitch = max(pitch, min(56, usable / max(1, min(across, len(names)))))
    for index, name in enumerate(names):
        row, column = divmod(index, across)
        x, y = MARGIN + (column + 0.5) * pitch, _FINALS_TITLE + 11 + row * row_height
        result.finals.append(Spot(name, LEAF, 0, None, x=x, y=y, half_width=halves[name]))
    return _FINALS_TITLE + rows * row_height + 2
