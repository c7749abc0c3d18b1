"""Dragging subtrees, or a piece from the palette, to a place in the cotree."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from cograph_gui.document.tree_edits import LOOSE, Place, refusal
from cograph_gui.drawing.figure import Box, Disc, Figure, Operator, Point
from cograph_gui.drawing.figures.tags import vertex_shape
from cograph_gui.drawing.figures.tree_placement import Placement
from cograph_gui.drawing.layouts.tree_layout import MORE, Spot
from cograph_gui.drawing.theme import NODE_RADIUS
from cograph_gui.engine.graphs.cotree import Forest, Key
from cograph_gui.engine.graphs.kinds import KIND_NAME, LEAF
from cograph_gui.ui.canvases.canvas import Canvas
from cograph_gui.ui.canvases.gestures import Gesture, between, bubble

_BESIDE = 29
"""How far to the side of a node a drop still means "next to it"."""
_UNDER, _ASIDE = 150, 50
"""A node takes what is dropped this far under it, in a cone that starts this wide to each side."""


class _Target(NamedTuple):
    """Where a drop would go, with the spots that show it: its parent, and the sibling it is next to."""

    place: Place
    parent: Spot | None = None
    sibling: Spot | None = None


class Drop(Gesture):
    """Carries the subtrees `keys` of the forest, or a new `piece`, and tells `done` where they land."""

    def __init__(
        self, view: Canvas, forest: Forest, placement: Callable[[], Placement], start: Point,
        done: Callable[[Place], object], keys: frozenset[Key] = frozenset(), piece: Forest | None = None,
    ) -> None:  # fmt: skip
        super().__init__(start)
        self._view, self._forest, self._placement = view, forest, placement
        self._done, self._keys, self._piece = done, keys, piece

    def _target(self) -> _Target | None:
        """None for nowhere: off the canvas, or back on what is being carried."""
        (x, y), view = self.at, self._view
        if not (0 <= x <= view.extent[0] and 0 <= y <= view.extent[1]):
            return None
        spots = [spot for spot in self._placement().spots if spot.kind != MORE]
        key = view.key_at(self.at, self._placement().radius + 3)
        if onto := next((spot for spot in spots if spot.key == key), None):
            return None if key in self._keys else _Target(Place(key), onto)
        beside = self._beside(spots)
        return beside if beside and beside.parent else self._under(spots) or beside or _Target(LOOSE)

    def _nearest(self, spots: list[Spot]) -> Spot | None:
        return min(spots, key=lambda spot: math.dist((spot.x, spot.y), self.at), default=None)

    def _beside(self, spots: list[Spot]) -> _Target | None:
        x, y = self.at
        level = [s for s in spots if abs(s.y - y) < 20 and abs(s.x - x) < s.half_width + _BESIDE]
        if not (near := self._nearest(level)):
            return None
        after = (y > near.y) != near.upwards if near.stack or near.side else x > near.x
        return _Target(Place(near.parent.key if near.parent else None, near.key, after), near.parent, near)

    def _under(self, spots: list[Spot]) -> _Target | None:
        """Among the children of the nearest node above."""
        (x, y), carried = self.at, set[Spot]()
        for spot in spots:
            if spot.key in self._keys or spot.parent in carried:
                carried.add(spot)
        above = [
            spot
            for spot in spots
            if spot.kind != LEAF
            and spot not in carried
            and 0 < y - spot.y < _UNDER
            and abs(x - spot.x) < _ASIDE + y - spot.y
        ]
        if not (parent := self._nearest(above)):
            return None
        later = (spot.key for spot in spots if spot.parent is parent and spot.x > x and not spot.side)
        return _Target(Place(parent.key, next(later, None)), parent)

    def _refusal(self, place: Place) -> str:
        if self._piece is not None and self._piece.order == 0:
            return ""
        return refusal(self._forest, self._keys, place)

    def finish(self) -> None:
        if (target := self._target()) is None:
            return
        if reason := self._refusal(target.place):
            self._view.refused.emit(reason)
        else:
            self._done(target.place)

    def decorate(self, figure: Figure) -> None:
        kind, words, reason = self._carried_kind(), "", ""
        for spot in self._placement().spots:
            if spot.key in self._keys and spot.kind != MORE:
                figure.add(_around(spot, 4, "band"))
        if target := self._target():
            reason, parent = self._refusal(target.place), target.parent
            if parent is None:
                words = "Not attached here. Drop on or under a ∪ or ⊗." if self._has_nodes() else ""
            else:
                figure.add(_around(parent, 7, "refusing" if reason else "target"))
                words = f"Attach to this {KIND_NAME[parent.kind]}"
                if parent.kind == LEAF:
                    words = f"Wrap {parent.key} in a {KIND_NAME[kind]}"
                elif not reason and math.dist((parent.x, parent.y), self.at) > 2 * NODE_RADIUS:
                    figure.line(between((parent.x, parent.y), self.at, 22)[0], self.at, "guide")
            if target.sibling and not reason:
                figure.line(*_slot(target.sibling, target.place.after), "lit edge")
        figure.add(
            Disc(*self.at, 8, "lit") if kind == LEAF else Operator(*self.at, NODE_RADIUS - 4, "lit", kind)
        )
        if reason or words:
            bubble(figure, self.at, reason or words, refusing=bool(reason))

    def _has_nodes(self) -> bool:
        return any(spot.kind != LEAF and spot.key not in self._keys for spot in self._placement().spots)

    def _carried_kind(self) -> int:
        if self._piece:
            return self._piece.kinds[-1]
        spots = self._placement().spots
        return next((spot.kind for spot in spots if spot.key in self._keys and spot.kind != MORE), LEAF)


def _around(spot: Spot, gap: float, style: str) -> Disc | Box:
    return vertex_shape(spot.x, spot.y, spot.half_width + gap, spot.half_height + gap, style)


def _slot(sibling: Spot, after: bool) -> tuple[Point, Point]:
    """A bar at the side of a sibling where the newcomer will stand."""
    if sibling.stack or sibling.side:
        y = sibling.y + (sibling.half_height + 2) * (1 if after != sibling.upwards else -1)
        return (sibling.x - sibling.half_width - 6, y), (sibling.x + sibling.half_width + 6, y)
    x = sibling.x + (sibling.half_width + 7) * (1 if after else -1)
    return (x, sibling.y - 20), (x, sibling.y + 20)
