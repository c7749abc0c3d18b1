"""The canvas of the cotree, or for a graph that has none, of its decomposition."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal

from cograph_gui.drawing.figure import Figure, Point
from cograph_gui.drawing.figures.tree_figure import tree_figure, whole_tree
from cograph_gui.drawing.figures.tree_placement import FITTED, Camera, Placement, place_tree
from cograph_gui.drawing.frames import Emphasis, Frame
from cograph_gui.drawing.layouts.tree_layout import MORE, Spot
from cograph_gui.drawing.layouts.tree_packing import covered
from cograph_gui.engine.graphs.cotree import Forest, Key
from cograph_gui.engine.graphs.kinds import CORE, JOIN, KIND_NAME, LEAF, PENDANT, UNION
from cograph_gui.engine.limits import MAX_SELECTED
from cograph_gui.engine.numbers import counted, pretty
from cograph_gui.teaching.glossary import explained
from cograph_gui.ui.canvases.accessible import Spoken, listed, spoken_value
from cograph_gui.ui.canvases.canvas import Canvas
from cograph_gui.ui.canvases.drop import Drop
from cograph_gui.ui.canvases.gestures import Gesture

STEP_MS = 1000
CLOSED, REVEALED = 0.55, 0.95
"""The shares of a step's animation at which the tree has closed up, and at which the new values appear."""
_OPENED_AT_ONCE = 12
_LOOSE = "\nIt hangs from nothing, so it has no edges to the rest. Drag it onto a ∪ or ⊗ to attach it."
_DERIVED = "The decomposition follows from the graph, so edit the graph instead."
_PRUNED_NODES = {
    UNION: "Pruned to one vertex each, its children are twins that are not adjacent.",
    JOIN: "Pruned to one vertex each, its children are adjacent twins.",
    PENDANT: "Pruned to one vertex each, its children have one neighbour: the end of the thick branch.",
    CORE: f"{explained('Core')} A branch in the box counts as the one vertex that pruning leaves of it.",
}


class CotreeView(Canvas):
    moved = Signal(object, object)  # keys, place
    dropped = Signal(object, object)  # a piece from the palette, place
    switched = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.frame = Frame(Forest.empty())
        self.message = ""
        self.camera = FITTED
        self.placement = Placement(1, 1, 1)
        self._opened: dict[Key, int] = {}
        self._start: Mapping[Key, Point] = {}
        self._step: Frame | None = None
        self._points: Mapping[Key, Point] = {}

    def show_frame(self, frame: Frame, message: str = "") -> None:
        """`message` is shown while the frame has no nodes."""
        if frame.forest is not self.frame.forest:
            self.interrupt()
        self.frame, self.message = frame, message
        self._rearrange()

    def _rearrange(self) -> None:
        self._start, self._step = self._current().points(), None
        if self.camera.zoom == 1 and self.frame.pair:
            self.camera = FITTED
        self.relayout()
        self._follow([spot for spot in self.placement.spots if spot.key in self.frame.pair])
        if self._start and self._start != self._points:
            self.glide()
        else:
            self.motion.stop()

    def _follow(self, spots: list[Spot]) -> None:
        """Pan no further than it takes to have these spots in view, and their parents if there is room."""
        if not spots:
            return
        dx = dy = 0.0
        for wanted in ([*spots, *(spot.parent for spot in spots if spot.parent)], spots):
            left, top, right, bottom = covered(wanted)
            dx = max(4 - left, min(dx, self.placement.width - 4 - right))
            dy = max(4 - top, min(dy, self.placement.floor - 4 - bottom))
        if dx or dy:
            self.camera = self.camera._replace(dx=self.camera.dx + dx, dy=self.camera.dy + dy)
            self.relayout()

    def play_step(self, before: Frame, speed: float) -> None:
        """Animate the way to the current frame: the tree closes up, then shows the pair, then its result."""
        if self._start != self._points or before.pruned:
            self._step = before
            self.glide(int(STEP_MS / speed))

    def show_emphasis(self, emphasis: Emphasis) -> None:
        if emphasis != self.emphasis:
            self.set_emphasis(emphasis)

    def relayout(self) -> None:
        camera = self.camera._replace(lens=self.lens)
        self.placement = place_tree(self.frame, *self.extent, camera, self._opened)
        self._points = self.placement.points()
        self.spines = {s.key: max(0, s.half_width - 15) for s in self.placement.spots if s.kind != MORE}
        self.redraw()

    def _current(self) -> Placement:
        share = self.progress()
        if self._step:
            share /= CLOSED
        return self.placement if share >= 1 else self.placement.moved_from(self._start, self.eased(share))

    def draw(self) -> Figure:
        if not self.frame.forest.kinds:
            return Figure(*self.extent).message(self.message)
        frame = self.frame
        if self._step and (share := self.progress()) < REVEALED:
            frame = replace(self._step, pair=(), changes={}) if share < CLOSED else self._step
        return tree_figure(frame, self._current(), self.emphasis)

    def still(self) -> Figure:
        """The frame on screen, whole, without the selection or any motion."""
        return whole_tree(self.frame, *self.unzoomed_extent)

    def points(self) -> Mapping[Key, Point]:
        return self._points

    def grip_at(self, point: Point) -> Key | None:
        """The node that a press here grabs. During an animation, nodes are grabbed where they are seen."""
        seen = self.nearest(self._current().points(), point)
        return self.key_at(point) if seen is None else seen

    def describe(self, key: Key) -> str:
        loose = any(spot.loose for spot in self.placement.spots if spot.key == key)
        return self._describe(key) + (_LOOSE if loose else "")

    def _describe(self, key: Key) -> str:
        if isinstance(key, str):
            return key if (value := self.frame.values.get(key)) is None else f"{key}: {pretty(value)}"
        spot = next(spot for spot in self.placement.spots if spot.key == key)
        if self.frame.pruned:
            hidden = counted(spot.hidden, "vertex", "vertices")
            action = (
                f"It hides {hidden}: click to open it." if spot.hidden else "Click to select its vertices."
            )
            return f"{_PRUNED_NODES[spot.kind]}\n\n{action}"
        action = (
            f"It hides {counted(spot.hidden, 'vertex', 'vertices')}: double-click to open it."
            if spot.hidden
            else "Double-click to switch its kind."
        )
        return f"{explained(KIND_NAME[spot.kind].title())}\n\n{action}"

    def _spot(self, key: Key | None) -> Spot | None:
        return next((s for s in self.placement.spots if s.key == key and s.kind != MORE), None)

    def _spoken_name(self, spot: Spot) -> str:
        if spot.kind == LEAF:
            return str(spot.key)
        names = self.vertices_under(spot.key)
        if len(names) > 4:
            return f"{KIND_NAME[spot.kind]} of {len(names):,} vertices from {names[0]} to {names[-1]}"
        return f"{KIND_NAME[spot.kind]} of {', '.join(names)}" if names else f"empty {KIND_NAME[spot.kind]}"

    def spoken(self, key: Key) -> Spoken:
        value = spoken_value(self.frame, key) if isinstance(key, str) else ""
        if (spot := self._spot(key)) is None:
            return Spoken(str(key), "It has left the tree", value)
        facts = [
            f"Parent: {self._spoken_name(spot.parent)}" if spot.parent else "Loose" if spot.loose else "Root"
        ]
        if spot.hidden:
            facts.append("Folded: Enter opens it")
        elif children := [s for s in self.placement.spots if s.parent is spot and s.kind != MORE]:
            kinds = [str(s.key) if s.kind == LEAF else f"a {KIND_NAME[s.kind]}" for s in children]
            facts.append(f"Children: {listed(kinds)}")
        return Spoken(self._spoken_name(spot), ". ".join(facts), value)

    def towards(self, direction: complex, chosen: list[Key]) -> Key | None:
        """The node that an arrow key selects: the parent, the first child, or the next on the same level."""
        if (spot := self._spot(self.current_key())) is None:
            root = self.placement.spots[0].key if self.placement.spots and not chosen else None
            return root if root in self._points else super().towards(direction, chosen)
        if direction == -1j:
            return (spot.parent or spot).key
        if direction == 1j:
            ahead = [s for s in self.placement.spots if s.parent is spot] or [spot]
        else:
            level = [s for s in self.placement.spots if s.row == spot.row][:: int(direction.real)]
            level = [s for s in level if s.kind != MORE or s.parent is spot.parent]
            ahead = level[level.index(spot) + 1 :] or [spot]
        if ahead[0].kind == MORE or (direction == 1j and spot.hidden):
            self._unfold(ahead[0])
            return spot.key
        return ahead[0].key

    def _keep_still(self) -> None:
        self.grabbed.emit()
        self.motion.stop()
        self.redraw()

    def vertices_under(self, key: Key) -> Sequence[str]:
        """The vertices under a node of the tree as it is shown."""
        node = self.frame.forest.find(key)
        return () if node is None else self.frame.forest.names_under(node)

    def click(self, point: Point, key: Key | None, adding: bool) -> None:
        """Select a node.

        A decomposition's node is not in the document, so its vertices are selected instead.
        """
        if not (self.frame.pruned and isinstance(key, int)):
            super().click(point, key, adding)
        elif folded := self._folded(key):
            self._unfold(folded)
        elif len(names := self.vertices_under(key)) <= MAX_SELECTED:
            self.selected.emit({*names, *(self.emphasis.selected if adding else ())})
        else:
            self.refused.emit(f"A click selects up to {MAX_SELECTED:,} vertices.")

    def start_drag(self, key: Key, point: Point) -> Gesture | None:
        if self.frame.pruned:
            self.refused.emit(_DERIVED)
            return None
        self._keep_still()
        keys = self.emphasis.selected if key in self.emphasis.selected else frozenset({key})
        return Drop(
            self, self.frame.forest, lambda: self.placement, point, partial(self.moved.emit, keys), keys
        )

    def start_drop(self, piece: Forest, point: Point) -> None:
        """Begin to carry a piece from the palette."""
        self._keep_still()
        done = partial(self.dropped.emit, piece)
        if self.frame.pruned:  # it has no place to offer, so the piece becomes a component
            self.gesture = Drop(self, Forest.empty(), lambda: Placement(1, 1, 1), point, done, piece=piece)
        else:
            self.gesture = Drop(self, self.frame.forest, lambda: self.placement, point, done, piece=piece)

    def _unfold(self, spot: Spot) -> None:
        shown = sum(
            other.parent is (spot.parent if spot.kind == MORE else spot) for other in self.placement.spots
        )
        self._opened[spot.key] = shown + _OPENED_AT_ONCE
        self.relayout()
        self._follow([other for other in self.placement.spots if other.key == spot.key][:1])

    def click_empty(self, point: Point) -> None:
        for spot in self.placement.spots:
            if spot.kind == MORE and math.dist(point, (spot.x, spot.y)) < 17:
                self._unfold(spot)
                return
        super().click_empty(point)

    def _folded(self, key: Key) -> Spot | None:
        return next((s for s in self.placement.spots if s.key == key and s.hidden and s.kind != MORE), None)

    def activate(self, key: Key) -> None:
        if folded := self._folded(key):
            self._unfold(folded)
        elif isinstance(key, int) and self.frame.pruned:
            self.click(self._points[key], key, False)
        elif isinstance(key, int):
            self.switched.emit([key])
        else:
            super().activate(key)

    def _aim(self, camera: Camera) -> None:
        self.camera = camera
        self.motion.stop()
        self.relayout()

    def _shifted(self, dx: float, dy: float) -> Camera:
        """The camera for this pan, limited so that the tree stays within a few views' widths."""
        most = 4 * max(self.extent) * max(1, self.zoomed)
        return Camera(self.zoomed, max(-most, min(most, dx)), max(-most, min(most, dy)))

    def pan(self, dx: float, dy: float) -> None:
        self._aim(self._shifted(self.camera.dx + dx, self.camera.dy + dy))

    def stretch(self, factor: float, about: Point, shrink: float) -> None:
        x, y = (c * shrink - size / 2 for c, size in zip(about, self.extent, strict=True))
        dx, dy = self.camera.dx * shrink, self.camera.dy * shrink
        self._aim(self._shifted(x + (dx - x) * factor, y + (dy - y) * factor))

    def fit(self) -> None:
        self.unzoom()
        self.camera = FITTED
        self._opened.clear()
        self._rearrange()
