"""Which nodes of a tree to show. The work depends only on what is shown."""

from __future__ import annotations

from collections import deque
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from cograph_gui.drawing.figure import Rect
from cograph_gui.engine.graphs.cotree import Forest, Key
from cograph_gui.engine.graphs.kinds import LEAF, PENDANT

TOP: Key = -2
"""Stands for the list of roots in `opened`."""
MORE = -1
"""The kind of a spot that stands for the children not shown."""
FOCUS_DEPTH = 16
"""The deepest node that a folded tree can be asked to show."""


@dataclass(slots=True, eq=False)
class Spot:
    """A node on screen. `hidden` counts the vertices folded into it."""

    key: Key
    kind: int
    row: int
    parent: Spot | None
    hidden: int = 0
    x: float = 0
    y: float = 0
    half_width: float = 0
    half_height: float = 0
    box: Rect = (0, 0, 0, 0)
    """The room that it needs about its centre, values included."""
    stack: tuple[Spot, ...] = ()
    """The twins that it is stacked with, from the top, itself among them."""
    side: int = 0
    """In a two-sided tree, −1 on the left and 1 on the right."""
    upwards: bool = False
    """Whether its next sibling stands above it, as on the right of a two-sided tree."""
    loose: bool = False
    """Whether it is marked as not attached to the main tree."""


def stems(spots: Sequence[Spot]) -> set[Spot]:
    """The last child of each pendant node, on which its other children hang."""
    last = {spot.parent: spot for spot in spots if spot.parent and spot.parent.kind == PENDANT}
    return {spot for spot in last.values() if spot.kind != MORE}


def _first_children(forest: Forest, node: int, count: int) -> list[int]:
    if node < 0:
        return list(forest.links.roots[:count])
    if forest.arity[node] < 20_000:
        return forest.children(node)[:count]
    found = [forest.span(node).start - 1]
    for _ in range(min(count, forest.arity[node])):
        found.append(forest.links.parents.index(node, found[-1] + 1))
    return found[1:]


def _choose(
    forest: Forest, columns: int, rows: int, opened: Mapping[Key, int], focus: Sequence[int]
) -> dict[int, list[int]]:
    """The children to show for each open node: the path to the focus, what the user opened, then
    whatever fits.
    """
    forced: dict[int, set[int]] = {}
    for node in focus:
        while node >= 0 and forest.descent.depths[node] <= FOCUS_DEPTH:
            forced.setdefault(forest.links.parents[node], set()).add(node)
            node = forest.links.parents[node]
    shown: dict[int, list[int]] = {}
    spare, queue = columns - 1 - sum(map(len, forced.values())), deque([(-1, 0)])
    while queue:
        node, row = queue.popleft()
        arity = forest.arity[node] if node >= 0 else len(forest.links.roots)
        asked = opened.get(forest.key(node) if node >= 0 else TOP, 0)
        room = spare + 1 if row < rows else 0
        count = arity if arity <= room else room // 2 if room > 5 else 0
        count = max(count, asked, node < 0, 2 if node in forced and arity == 2 else 0)
        if count or node in forced:
            shown[node] = sorted({*_first_children(forest, node, count), *forced.get(node, ())})
            spare -= len(shown[node]) - (len(shown[node]) == arity) - len(forced.get(node, ()))
            queue += [(child, row + 1) for child in shown[node] if forest.arity[child]]
    return shown


def shown_spots(
    forest: Forest, columns: int, rows: int, opened: Mapping[Key, int], focus: Sequence[int] = ()
) -> list[Spot]:
    """In pre-order, with about so many tips and levels."""
    shown, leaves = _choose(forest, columns, rows, opened, focus), forest.links.leaves
    spots: list[Spot] = []
    stack: list[tuple[int, Spot | None, int]] = []

    def push(node: int, parent: Spot | None) -> None:
        arity, order = (
            (forest.arity[node], leaves[node]) if node >= 0 else (len(forest.links.roots), forest.order)
        )
        if len(shown[node]) < arity:
            stack.append((node, parent, max(1, order - sum(leaves[child] for child in shown[node]))))
        stack.extend((child, parent, 0) for child in reversed(shown[node]))

    push(-1, None)
    while stack:
        node, parent, rest = stack.pop()
        row = parent.row + 1 if parent else 0
        if rest:
            spot = Spot(parent.key if parent else TOP, MORE, row, parent, rest)
        else:
            spot = Spot(forest.key(node), forest.kinds[node], row, parent)
        spots.append(spot)
        if not rest and node in shown:
            push(node, spot)
        else:
            spot.hidden = rest or (leaves[node] if spot.kind != LEAF else 0)
    return spots
