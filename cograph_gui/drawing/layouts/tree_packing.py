"""Where the shown nodes of a tree go, given the room that each one needs.

Both arrangements set each spot's x and y, and return the rectangle that all of them cover. It exceeds
the room on offer when the tree does not fit.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from itertools import groupby

from cograph_gui.drawing.figure import Rect
from cograph_gui.drawing.layouts.tree_layout import Spot
from cograph_gui.engine.graphs.cotree import Key
from cograph_gui.engine.graphs.kinds import LEAF

STACK_PITCH = 21
_GAP = 5
_COLUMN, _LEVEL = 72, 76
"""A tree is spread no further than this, however much room there is."""
_ROW, _RUNG = 42, 52
_TRUNK_GAP, _TWIG = 30, 20
_OVER_ROOT = 18
"""The root of a two-sided tree is not at the top, so there is room over it to say which it is."""

Outline = list[tuple[float, float]]
"""The left and right end of a subtree at each of its levels."""


def _children(spots: Sequence[Spot]) -> dict[Spot | None, list[Spot]]:
    found: dict[Spot | None, list[Spot]] = {}
    for spot in spots:
        found.setdefault(spot.parent, []).append(spot)
    return found


def covered(spots: Sequence[Spot]) -> Rect:
    return (
        min(spot.x + spot.box[0] for spot in spots),
        min(spot.y + spot.box[1] for spot in spots),
        max(spot.x + spot.box[2] for spot in spots),
        max(spot.y + spot.box[3] for spot in spots),
    )


def stack_twins(spots: Sequence[Spot], tallest: int, apart: Collection[Key]) -> None:
    """Gather neighbouring sibling leaves, except those to keep `apart`, into stacks of even height."""
    for spot in spots:
        spot.stack = ()
    for parent, family in _children(spots).items() if tallest > 1 else ():
        for stackable, group in groupby(family, lambda spot: spot.kind == LEAF and spot.key not in apart):
            run = list(group)
            if stackable and parent:
                height = math.ceil(len(run) / math.ceil(len(run) / tallest))
                for start in range(0, len(run), height):
                    stack = tuple(run[start : start + height])
                    for spot in stack:
                        spot.stack = stack if len(stack) > 1 else ()


def _need(spot: Spot) -> Rect:
    """The room for a spot, or for the whole stack that it heads."""
    if not spot.stack:
        return spot.box
    left, right = min(twin.box[0] for twin in spot.stack), max(twin.box[2] for twin in spot.stack)
    return left - 3, spot.box[1], right + 3, spot.box[3] + STACK_PITCH * (len(spot.stack) - 1) + 3


def _side_by_side(outlines: Sequence[Outline], gap: float) -> tuple[list[float], Outline]:
    """Push each outline as close to those before it as its levels allow (Reingold and Tilford)."""
    offsets, merged = [0.0], list(outlines[0])
    for outline in outlines[1:]:
        offset = gap + max(before[1] - own[0] for before, own in zip(merged, outline, strict=False))
        offsets.append(offset)
        for level, (left, right) in enumerate(outline):
            if level < len(merged):
                merged[level] = merged[level][0], right + offset
            else:
                merged.append((left + offset, right + offset))
    middle = offsets[-1] / 2
    return [offset - middle for offset in offsets], [(a - middle, b - middle) for a, b in merged]


def top_down(
    spots: Sequence[Spot], width: float, height: float, least_level: float, tucked: bool, zoom: float
) -> Rect:
    """Parents above their children. Unless `tucked`, nothing stands under a leaf."""
    heads = [spot for spot in spots if not spot.stack or spot.stack[0] is spot]
    children, needs = _children(heads), {spot: _need(spot) for spot in heads}
    top, depth = max(-root.box[1] for root in children[None]), max(spot.row for spot in heads)
    fitting = min(((height - top - needs[spot][3]) / spot.row for spot in heads if spot.row), default=_LEVEL)
    level = max(least_level, min(_LEVEL * zoom, fitting))
    outlines: dict[Spot, Outline] = {}
    for spot in reversed(heads):
        left, above, right, below = needs[spot]
        if spot in children:
            offsets, under = _side_by_side([outlines.pop(child) for child in children[spot]], _GAP)
            for child, offset in zip(children[spot], offsets, strict=True):
                child.x = offset
            outlines[spot] = [(left, right), *under]
        else:
            # Whatever hangs under a leaf must also stay clear of the edges into the next level.
            hanging = math.ceil((below + 0.6 * level) / level) if below + above > 2 else 1
            levels = max(hanging, 1 + (below + above > 2)) if tucked else depth + 1 - spot.row
            outlines[spot] = [(left, right)] * levels
    roots = children[None]
    for root, offset in zip(roots, _side_by_side([outlines[r] for r in roots], 4 * _GAP)[0], strict=True):
        root.x = offset
    for spot in heads:
        spot.x += spot.parent.x if spot.parent else 0
    left, right = (pick(spot.x + needs[spot][i] for spot in heads) for pick, i in ((min, 0), (max, 2)))
    span = max(spot.x for spot in heads) - min(spot.x for spot in heads)
    narrowest = min(need[2] - need[0] for spot, need in needs.items() if spot not in children)
    overhang = max(-need[0] for need in needs.values()) + max(need[2] for need in needs.values())
    widest = zoom * max(_COLUMN / (narrowest + _GAP), 1.15)
    stretch = max(1, min(widest, (width - max(overhang, right - left - span)) / (span or 1)))
    for spot in heads:
        x, y = spot.x * stretch, spot.row * level
        for place, twin in enumerate(spot.stack or [spot]):
            twin.x, twin.y = x, y + place * STACK_PITCH
    return covered(spots)


def choose_sides(spots: Sequence[Spot]) -> None:
    """Send the first half of the tips left and the rest right. Nodes above both halves are the trunk."""
    children = _children(spots)
    tips = [spot for spot in spots if spot not in children]
    for index, tip in enumerate(tips):
        tip.side = -1 if 2 * index < len(tips) else 1
    for spot in reversed(spots):
        if spot in children:
            first, last = children[spot][0].side, children[spot][-1].side
            spot.side = first if first == last else 0
        spot.upwards = spot.side > 0


def choose_rungs(spots: Sequence[Spot]) -> None:
    """The longest path down is the trunk, and each of its branches goes to the emptier side."""
    children, tips, heights = _children(spots), dict[Spot, int](), dict[Spot, int]()
    for spot in reversed(spots):
        family = children.get(spot, ())
        tips[spot] = sum(tips[child] for child in family) or 1
        heights[spot] = 1 + max((heights[child] for child in family), default=0)
    filled, trunk = {-1: 0, 1: 0}, spots[0]
    while trunk in children:
        family = children[trunk]
        trunk = max(family, key=heights.__getitem__)
        for branch in family:
            if branch is not trunk or trunk not in children:
                branch.side = min(filled, key=filled.__getitem__)
                filled[branch.side] += tips[branch]
    for spot in spots:
        spot.side = spot.side or (spot.parent.side if spot.parent else 0)


def _sides(spots: Sequence[Spot], tips: Sequence[Spot]) -> list[list[Spot]]:
    """The tips on the left and on the right, from the top down."""
    levels: dict[Spot | None, int] = {}
    for spot in spots:
        levels[spot] = levels[spot.parent] if spot.side else spot.row
    sides = [[tip for tip in tips if tip.side == side] for side in (-1, 1)]
    if any(tip.upwards for tip in tips):
        return [sides[0], sides[1][::-1]]
    return [sorted(side, key=levels.__getitem__) for side in sides]


def two_sided(
    spots: Sequence[Spot], width: float, height: float, radius: float, half: float, squeeze: bool
) -> Rect:
    """A trunk down the middle, and a row for each leaf at its sides. `half` is half a leaf's height.

    No name is beside another, so this takes long names and any depth. Only if it may `squeeze` do the
    nodes of a branch come closer than their own width.
    """
    children = _children(spots)
    tips = [spot for spot in spots if spot not in children]
    sides, ladder = _sides(spots, tips), not any(tip.upwards for tip in tips)
    extra = {tip: tip.box[3] - tip.box[1] - 2 * half for tip in tips}  # for the pair, and what hangs under it
    fitting = min(
        (height - 2 * radius - sum(map(extra.__getitem__, side))) / max(1, len(side) - 1 + 0.5 * ladder)
        for side in sides
    )
    pitch, bottom = max(2 * half + 0.5, min(_RUNG if ladder else _ROW, fitting)), 0.0
    for side, y in zip(sides, (0.0, pitch / 2 * ladder), strict=True):
        for tip in side:
            tip.y = y + tip.half_height - half
            y, bottom = y + pitch + extra[tip], max(bottom, tip.y)
    for spot in reversed(spots):
        if spot in children and spot.side:
            spot.y = (children[spot][0].y + children[spot][-1].y) / 2
    trunk = [spot for spot in spots if not spot.side]
    _place_trunk(trunk, children, 0 if ladder else _OVER_ROOT, bottom, radius)
    clear = _TRUNK_GAP + max(abs(spot.x) for spot in trunk)
    depths: dict[Spot | None, int] = {}
    for spot in spots:
        depths[spot] = depths.get(spot.parent, 0) + 1 if spot.side else 0
    # Each side is as wide as its farthest tip, so find the longest step at which both fit.
    for step in (60, 46, 36, 28, 22, *((17, 13, 10, 8, 6) if squeeze else ())):
        for spot in spots:
            if spot.side:
                reach = max(clear, 1.6 * step) + (depths[spot] - 1) * step
                if spot not in children:
                    inner = spot.box[2] if spot.side < 0 else -spot.box[0]
                    reach += inner + max(_TWIG - step, 0) * (depths[spot] > 1)
                spot.x = spot.side * reach
        if (rect := covered(spots))[2] - rect[0] <= width:
            break
    return rect


def _place_trunk(
    trunk: Sequence[Spot], children: dict[Spot | None, list[Spot]], top: float, bottom: float, radius: float
) -> None:
    """Each node is level with its branches where there is room. A crowded trunk zigzags towards them."""
    step = min(2 * radius + 6, (bottom - top) / max(1, len(trunk) - 1))
    y, lean = top - step, 1
    for index, spot in enumerate(trunk):
        branches = [child.y for child in children[spot] if child.side] or [0]
        wanted = (min(branches) + max(branches)) / 2 if index or top else 0
        spot.y = y = min(max(wanted, y + step), bottom - (len(trunk) - 1 - index) * step)
        lean = -lean
        spot.x = 0 if step >= 2 * radius + 5 else (radius + 6) * lean
