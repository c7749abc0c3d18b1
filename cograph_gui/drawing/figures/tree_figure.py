"""The picture of a cotree.

Zoom spreads the nodes out; text keeps its size, and is left out where it would collide.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from cograph_gui.drawing.figure import (
    LEFT,
    RIGHT,
    Box,
    Disc,
    Figure,
    Label,
    Lines,
    Operator,
    Point,
    around,
    elided,
    text_width,
)
from cograph_gui.drawing.frames import PLAIN, Emphasis, Frame
from cograph_gui.drawing.layouts.tree_layout import MORE, Spot, lay_out
from cograph_gui.drawing.theme import DOT_RADIUS, MARGIN, NODE_RADIUS, SIGN_NAME, SIGN_SYMBOL
from cograph_gui.engine.graphs.cotree import Key
from cograph_gui.engine.graphs.kinds import KIND_NAME, LEAF
from cograph_gui.engine.limits import MAX_UNFOLDED
from cograph_gui.engine.numbers import Rational, short, sign

FINALS_HEIGHT = 84
_COLUMN, _ROW = 72, 76


class Camera(NamedTuple):
    """Zoom about the middle of the view, then pan. The default fits the picture."""

    zoom: float = 1
    dx: float = 0
    dy: float = 0


FITTED = Camera()


@dataclass
class Placement:
    width: float
    height: float
    spots: list[Spot] = field(default_factory=list)
    finals: list[Spot] = field(default_factory=list)
    radius: float = NODE_RADIUS
    leaf_radius: float = NODE_RADIUS
    pitch: float = _COLUMN
    final_pitch: float = _COLUMN
    cut: bool = False
    """Whether the tree goes on above the top spot."""

    def points(self) -> dict[Key, Point]:
        return {spot.key: (spot.x, spot.y) for spot in (*self.finals, *self.spots) if spot.kind != MORE}

    def moved_from(self, start: Mapping[Key, Point], share: float) -> Placement:
        """The placement partway from where its nodes were."""

        def moved(spots: list[Spot]) -> list[Spot]:
            copies: dict[int, Spot] = {}
            for spot in spots:
                x, y = start.get(spot.key, (spot.x, spot.y))
                parent = copies.get(id(spot.parent))
                copies[id(spot)] = replace(
                    spot, parent=parent, x=x + (spot.x - x) * share, y=y + (spot.y - y) * share
                )
            return list(copies.values())

        return replace(self, spots=moved(self.spots), finals=moved(self.finals))


def place_tree(
    frame: Frame,
    width: float,
    height: float,
    camera: Camera = FITTED,
    opened: Mapping[Key, int] | None = None,
) -> Placement:
    forest, result = frame.forest, Placement(width, height)
    room = height - (FINALS_HEIGHT if frame.tally is not None else 0)
    if frame.finals:
        _place_finals(result, frame)
    if not forest.kinds:
        return result
    usable, tall = max(width - 2 * MARGIN, 40), max(room - 2 * MARGIN - 48, 20)
    small = forest.order <= MAX_UNFOLDED and len(forest.kinds) <= 4 * MAX_UNFOLDED
    columns, rows = (
        (999, 999)
        if small
        else (int(usable * max(camera.zoom, 1) / 40), int(tall * max(camera.zoom, 1) / 36))
    )
    focus = [node for name in frame.pair if not small and (node := forest.find(name)) is not None]
    if focus and forest.descent.depths[top := focus[0]] > rows:  # show only the levels just above the pair
        for _ in range(max(rows - 1, 1)):
            top = forest.links.parents[top]
        forest, result.cut = forest.subtree(top), True
        focus = [node for name in frame.pair if (node := forest.find(name)) is not None]
    result.spots, span = lay_out(forest, min(columns, 999), max(2, min(rows, 999)), opened or {}, focus)
    depth = max(spot.row for spot in result.spots)
    result.pitch = pitch = min(_COLUMN, usable / span) * camera.zoom
    level = min(_ROW, tall / max(depth, 1)) * camera.zoom
    result.radius = max(2.5, min(NODE_RADIUS, 0.68 * pitch, 0.42 * level))
    result.leaf_radius = (
        NODE_RADIUS if min(pitch, level) >= 34 else max(2, min(DOT_RADIUS, 0.4 * pitch, 0.4 * level))
    )
    for spot in result.spots:
        spot.x = width / 2 + (spot.column - span / 2) * pitch + camera.dx
        spot.y = room / 2 - 10 + (spot.row - depth / 2) * level + camera.dy
    return result


def _place_finals(result: Placement, frame: Frame) -> None:
    usable = result.width - 2 * MARGIN
    fit = max(1, int(usable / 42))
    names = frame.finals if len(frame.finals) <= fit else frame.finals[-max(1, int(usable / 62)) :]
    result.final_pitch = pitch = min(62, usable / len(names))
    for index, name in enumerate(names):
        result.finals.append(
            Spot(name, LEAF, 0, None, x=MARGIN + (index + 0.5) * pitch, y=result.height - 43)
        )


def signed(value: Rational, width: int = 9) -> str:
    """A value that carries its sign even when that is +, so that colour is never the only clue."""
    text = short(value, width)
    return text if value <= 0 else f"≈+{text[1:]}" if text[0] == "≈" else f"+{text}"


def value_labels(x: float, y: float, value: Rational, final: bool) -> list[Label]:
    """The value in full if it fits, else more and more briefly."""
    text, style = signed if final else short, SIGN_NAME[sign(value)]
    choices = [text(value, 7), text(value, 5)]
    if abs(value) < 100 and value.q != 1 and abs(value) * 10 > 1:
        choices.append(f"≈{SIGN_SYMBOL[sign(value)] * (final or value < 0)}{abs(float(value)):.1f}")
    return [Label(x, y, choice, style) for choice in choices + [SIGN_SYMBOL[sign(value)]] * final]


def name_inside(figure: Figure, x: float, y: float, radius: float, name: str, style: str = "name") -> bool:
    """Write the name in its disc if it fits there."""
    for choice in (style, "small name" if style == "name" else style):
        if len(name) < 6 and text_width(name, choice) <= 2 * radius - 4 and radius >= 11:
            if figure.shows((label := Label(x, y, name, choice)).rect):
                figure.add(label)
            return True
    return False


def tree_figure(frame: Frame, placement: Placement, emphasis: Emphasis = PLAIN) -> Figure:
    figure = Figure(placement.width, placement.height)
    floor = placement.height - (FINALS_HEIGHT if frame.tally is not None else 0)
    groups: dict[str, list[tuple[float, ...]]] = {}
    for spot in placement.spots:
        if spot.parent and (line := _above(floor, spot.parent, spot)):
            marked = spot.key in frame.pair and not frame.finished
            groups.setdefault("marked edge" if marked else "edge", []).append(line)
    figure.add(*(Lines(lines, style) for style, lines in groups.items()))
    if placement.cut:
        figure.line((placement.spots[0].x, placement.spots[0].y), (placement.spots[0].x, 0), "band")
    figure.reserve((0, floor, placement.width, placement.height))
    visible = [s for s in placement.spots if -30 < s.x < placement.width + 30 and -30 < s.y < floor - 8]
    named = [_node(figure, frame, placement, spot, emphasis) for spot in visible]
    wanted = {*frame.pair, *emphasis.selected, *emphasis.lit}
    for spot, inside in sorted(zip(visible, named, strict=True), key=lambda item: item[0].key not in wanted):
        if spot.hidden and not inside:
            figure.place(Label(spot.x, spot.y + placement.radius + 10, _count(spot), "note"))
        elif spot.kind == LEAF and (placement.pitch >= 20 or (spot.key in wanted and len(wanted) < 6)):
            _caption(figure, frame, spot, placement.leaf_radius, inside, placement.pitch)
    if frame.tally is not None:
        figure.embed(_finals(frame, placement, emphasis), 0, 0)
    return figure


def _above(floor: float, top: Spot, bottom: Spot) -> tuple[float, ...] | None:
    """The part of an edge that stays out of the row of final values."""
    if top.y >= floor:
        return None
    share = min(1, (floor - top.y) / (bottom.y - top.y)) if bottom.y > top.y else 1
    return top.x, top.y, top.x + (bottom.x - top.x) * share, top.y + (bottom.y - top.y) * share


def _count(spot: Spot) -> str:
    return f"{'+' * (spot.kind == MORE)}{spot.hidden:,}"


def _node(figure: Figure, frame: Frame, placement: Placement, spot: Spot, emphasis: Emphasis) -> bool:
    """Draw a node, and return whether its text went inside it."""
    x, y, radius = spot.x, spot.y, placement.leaf_radius if spot.kind == LEAF else placement.radius
    marked = spot.key in frame.pair and not frame.finished
    if spot.hidden:
        radius = min(radius, 0.42 * placement.pitch)
    figure.reserve(around(x, y, radius))
    if spot.kind == LEAF:
        figure.add(
            Disc(x, y, radius, emphasis.style(spot.key, marked, "vertex" if radius > DOT_RADIUS else "dot"))
        )
        return name_inside(figure, x, y, radius, str(spot.key))
    if spot.kind == MORE:
        figure.add(Box((x - radius, y - radius * 0.6, x + radius, y + radius * 0.6), "folded", radius * 0.6))
        figure.add(*(Disc(x + side * radius * 0.5, y, radius * 0.17, "dot") for side in (-1, 0, 1)))
        return False
    if spot.hidden:
        figure.add(Box(around(x, y, radius + 2), "folded", 4))
    figure.add(
        Operator(
            x,
            y,
            radius - 2 * bool(spot.hidden),
            emphasis.style(spot.key, False, KIND_NAME[spot.kind]),
            spot.kind,
        )
    )
    return False


def _caption(figure: Figure, frame: Frame, spot: Spot, radius: float, inside: bool, pitch: float) -> None:
    name, y = str(spot.key), spot.y + radius + 10
    if not inside:
        if not figure.place(
            *(
                Label(spot.x, y, elided(name, "small name", room), "small name")
                for room in (max(pitch - 4, 44), 30)
            )
        ):
            return
        y += 15.5
    if (value := frame.value(name)) is not None:
        choices = value_labels(spot.x, y, value, frame.finished or name in frame.finals)
        figure.place(
            *[label for label in choices if text_width(label.text, label.style) < max(pitch - 3, 36)],
            choices[-1],
        )


def _finals(frame: Frame, placement: Placement, emphasis: Emphasis) -> Figure:
    figure, top = Figure(placement.width, placement.height), placement.height - FINALS_HEIGHT
    figure.line((MARGIN, top), (placement.width - MARGIN, top), "rule")
    right = placement.width - MARGIN
    for value, count in reversed(list(zip((1, 0, -1), frame.tally or (), strict=True))):
        label = Label(right, top + 13, f"({SIGN_SYMBOL[value]}) {count:,}", SIGN_NAME[value], RIGHT)
        figure.place(label)
        right = label.rect[0] - 16
    shown, total = len(placement.finals), len(frame.finals)
    titles = (
        ["Final values"]
        if shown == total
        else [f"Final values, last {shown} of {total:,}", f"Last {shown} of {total:,}"]
    )
    figure.place(*(Label(MARGIN, top + 13, title, "note", LEFT) for title in titles))
    for spot in placement.finals:
        name = str(spot.key)
        style = emphasis.style(name, name in frame.pair, "vertex")
        text = elided(name, "small name", placement.final_pitch - 10)
        half = max(NODE_RADIUS, text_width(text, "small name") / 2 + 3)
        figure.add(
            Box((spot.x - half, spot.y - 13, spot.x + half, spot.y + 13), style, 13),
            Label(spot.x, spot.y, text, "small name"),
        )
        choices = value_labels(spot.x, spot.y + 25, frame.values[name], True)
        figure.place(
            *[label for label in choices if text_width(label.text, label.style) < placement.final_pitch - 4]
        )
    return figure


def still_tree(frame: Frame, width: float, height: float) -> Figure:
    return tree_figure(frame, place_tree(frame, width, height))
