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
_LEAST_ROW, _ROW = 15, 28
_TRUNK_GAP, _TRUNK_STEP, _TWIG = 30, 20, 20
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


def two_sided(spots: Sequence[Spot], width: float, height: float) -> Rect:
    """A trunk down the middle, with the leaves in order down its left and up its right, a row each.

    No name is beside another, so this takes long names and any depth.
    """
    children = _children(spots)
    tips = [spot for spot in spots if spot not in children]
    sides = [tip for tip in tips if tip.side < 0], [tip for tip in reversed(tips) if tip.side > 0]
    extra = {tip: tip.box[1] + tip.box[3] for tip in tips}  # what hangs under a tip
    fitting = min((height - 4 - sum(map(extra.__getitem__, side))) / len(side) for side in sides)
    pitch, bottom = max(_LEAST_ROW, min(_ROW, fitting)), 0.0
    for side in sides:
        y = 0.0
        for tip in side:
            tip.y, y, bottom = y, y + pitch + extra[tip], max(bottom, y)
    for spot in reversed(spots):
        if spot in children and spot.side:
            spot.y = (children[spot][0].y + children[spot][-1].y) / 2
    _place_trunk([spot for spot in spots if not spot.side], children, bottom)
    depths: dict[Spot | None, int] = {}
    for spot in spots:
        depths[spot] = depths.get(spot.parent, 0) + 1 if spot.side else 0
    # Each side is as wide as its farthest tip, so find the longest step at which both fit.
    for step in (60, 46, 36, 28, 22, 17, 13, 10, 8, 6):
        for spot in spots:
            if spot.side:
                reach = max(_TRUNK_GAP, 1.6 * step) + (depths[spot] - 1) * step
                if spot not in children:
                    inner = spot.box[2] if spot.side < 0 else -spot.box[0]
                    reach += inner + max(_TWIG - step, 0) * (depths[spot] > 1)
                spot.x = spot.side * reach
        if (rect := covered(spots))[2] - rect[0] <= width:
            break
    return rect


def _place_trunk(trunk: Sequence[Spot], children: dict[Spot | None, list[Spot]], bottom: float) -> None:
    """Each node is level with its branches where there is room. A crowded trunk zigzags."""
    step = min(_TRUNK_STEP, (bottom - _OVER_ROOT) / len(trunk))
    y = _OVER_ROOT - step
    for index, spot in enumerate(trunk):
        branches = [child.y for child in children[spot] if child.side] or [0]
        wanted = (min(branches) + max(branches)) / 2
        spot.y = y = min(max(wanted, y + step), bottom - (len(trunk) - 1 - index) * step)
        spot.x = 0 if step >= 17 else 8 * (-1) ** index
