"""Dragging subtrees, or a piece from the palette, to a place in the cotree."""

from __future__ import annotations

import math
from collections.abc import Callable

from cograph_gui.document.tree_edits import LOOSE, Place, refusal
from cograph_gui.drawing.figure import Disc, Figure, Operator, Point
from cograph_gui.drawing.figures.tree_placement import Placement
from cograph_gui.drawing.layouts.tree_layout import MORE, Spot
from cograph_gui.drawing.theme import NODE_RADIUS
from cograph_gui.engine.graphs.cotree import Forest, Key
from cograph_gui.engine.graphs.kinds import KIND_NAME, LEAF
from cograph_gui.ui.canvases.canvas import Canvas
from cograph_gui.ui.canvases.gestures import Gesture, bubble

_BESIDE = 29
"""How far to the side of a node a drop still means "next to it"."""


class Drop(Gesture):
    """Carries the subtrees `keys` of the forest, or a new `piece`, and tells `done` where they land."""

    def __init__(
        self, view: Canvas, forest: Forest, placement: Callable[[], Placement], start: Point,
        done: Callable[[Place], object], keys: frozenset[Key] = frozenset(), piece: Forest | None = None,
    ) -> None:  # fmt: skip
        super().__init__(start)
        self._view, self._forest, self._placement = view, forest, placement
        self._done, self._keys, self._piece = done, keys, piece

    def _target(self) -> tuple[Place | None, Spot | None]:
        """Where the drop would go (None for nowhere), and the spot that decides it."""
        (x, y), view = self.at, self._view
        if not (0 <= x <= view.extent[0] and 0 <= y <= view.extent[1]):
            return None, None
        spots = [spot for spot in self._placement().spots if spot.kind != MORE]
        key = view.key_at(self.at, self._placement().radius + 3)
        if onto := next((spot for spot in spots if spot.key == key), None):
            return None if key in self._keys else Place(key), onto
        level = [
            spot for spot in spots if abs(spot.y - y) < 20 and abs(spot.x - x) < spot.half_width + _BESIDE
        ]
        if near := min(level, key=lambda spot: math.dist((spot.x, spot.y), self.at), default=None):
            return Place(near.parent.key if near.parent else None, near.key, x > near.x), near
        return LOOSE, None

    def _refusal(self, place: Place) -> str:
        if self._piece is not None and self._piece.order == 0:
            return ""
        return refusal(self._forest, self._keys, place)

    def finish(self) -> None:
        if (place := self._target()[0]) is None:
            return
        if reason := self._refusal(place):
            self._view.refused.emit(reason)
        else:
            self._done(place)

    def decorate(self, figure: Figure) -> None:
        (place, spot), points = self._target(), self._view.points()
        for key in self._keys & points.keys():
            figure.line(points[key], self.at, "guide")
        reason = self._refusal(place) if place else ""
        if place and spot and place.sibling is not None and not reason:
            x = spot.x + (spot.half_width + 7) * (1 if place.after else -1)
            figure.line((x, spot.y - 20), (x, spot.y + 20), "lit edge")
            if spot.parent:
                figure.line((spot.parent.x, spot.parent.y), (x, spot.y - 20), "guide")
        elif place and spot:
            figure.add(Disc(spot.x, spot.y, spot.half_width + 8, "refusing" if reason else "target"))
        kind = self._piece.kinds[-1] if self._piece else LEAF
        figure.add(
            Disc(*self.at, 8, "lit") if kind == LEAF else Operator(*self.at, NODE_RADIUS - 4, "lit", kind)
        )
        if reason:
            bubble(figure, self.at, reason, refusing=True)
        elif place and isinstance(place.parent, str):
            bubble(figure, self.at, f"Wrap {place.parent} in a {KIND_NAME[kind]}")
