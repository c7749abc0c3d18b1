"""The picture of a cotree, and of the values that have left it."""

from __future__ import annotations

from dataclasses import replace

from cograph_gui.drawing.figure import (
    CENTRE,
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
    text_height,
)
from cograph_gui.drawing.figures.tags import name_tag, vertex_shape
from cograph_gui.drawing.figures.tree_placement import (
    LOOSE_MARK,
    Placement,
    final_tag,
    hidden_count,
    leaf_values,
    place_tree,
)
from cograph_gui.drawing.frames import PLAIN, Emphasis, Frame
from cograph_gui.drawing.layouts.tree_edges import tree_edges
from cograph_gui.drawing.layouts.tree_layout import MORE, Spot, stems
from cograph_gui.drawing.layouts.tree_packing import covered
from cograph_gui.drawing.theme import MARGIN, SIGN_NAME
from cograph_gui.engine.graphs.kinds import CORE, JOIN, KIND_NAME, LEAF, PENDANT, UNION

_MEANINGS = {PENDANT: "thin branches hang on the thick one", UNION: "twins", JOIN: "adjacent twins"}
ALL_CORE = "It has no twins and no pendants, so all of it is the core."
_WHOLE_WORDS_FROM = 370
"""The width at which the three counts leave room for the title beside them."""


def is_all_core(frame: Frame) -> bool:
    """Whether it is a decomposition in which nothing is pruned, and so a mere list of the vertices."""
    forest = frame.forest
    return frame.pruned and len(forest.kinds) == forest.order + 1 and forest.kinds[-1] == CORE


def tree_figure(frame: Frame, placement: Placement, emphasis: Emphasis = PLAIN) -> Figure:
    figure, spots = Figure(placement.width, placement.floor), placement.spots
    for spot in spots:
        if spot.kind == CORE:
            _core(figure, frame, spot, spot.key in emphasis.lit)
    groups: dict[str, list[tuple[float, ...]]] = {}
    heavy = stems(spots)
    for spot, ends in tree_edges(spots).items():
        if line := _above(placement.floor, *ends):
            usual = "stem edge" if spot in heavy else "edge"
            groups.setdefault("marked edge" if spot.key in frame.pair else usual, []).append(line)
    figure.add(*(Lines(lines, style) for style, lines in groups.items()))
    if placement.cut and spots[0].y < placement.floor:
        figure.line((spots[0].x, spots[0].y), (spots[0].x, 0), "band")
    parents = {spot.parent for spot in spots if spot.key in frame.changes}
    for spot in spots:
        if spot.stack and spot.stack[0] is spot and spot.y < placement.floor:
            left, top, right, bottom = covered(spot.stack)
            figure.add(Box((left - 3, top - 3, right + 3, min(bottom + 3, placement.floor)), "stack", 11))
        if -200 < spot.x < placement.width + 200 and -30 < spot.y < placement.floor - 6:
            if spot.kind == LEAF:
                _leaf(figure, frame, placement, spot, emphasis)
            elif spot.kind != CORE:
                style = emphasis.style(
                    spot.key, "marked" if spot in parents else "", KIND_NAME.get(spot.kind, "")
                )
                _node(figure, spot, placement.radius, style)
            if spot.loose:
                figure.place(Label(spot.x, spot.y - spot.half_height - 10, LOOSE_MARK, "marked text"))
    if placement.look.two_sided and not placement.look.ladder:
        _mark_root(figure, spots)
    figure.height = placement.height
    if frame.tally is not None:
        _finals(figure, frame, placement, emphasis)
    elif is_all_core(frame):
        _, _, _, bottom = covered(spots)
        if bottom + 14 + text_height(ALL_CORE, "note", width := figure.width - 2 * MARGIN) < figure.height:
            figure.paragraph(figure.width / 2, bottom + 12, width, ALL_CORE, "note", CENTRE)
    elif frame.pruned:
        _key(figure, placement)
    return figure


def _core(figure: Figure, frame: Frame, spot: Spot, lit: bool) -> None:
    """A box round its children, or if it is folded, round its name alone."""
    left, top, right, bottom = (spot.x - 62, spot.y - 13, spot.x + 62, spot.y + 13)
    if not spot.hidden:
        left, top, right, bottom = covered([spot])
    if top < figure.height:
        figure.add(Box((left, top, right, min(bottom, figure.height)), "lit core" if lit else "core", 5))
        size = f"{frame.forest.arity[-1]:,}"
        title = f"core: {size} left" if frame.finals else f"core of {size}"
        figure.place(Label(spot.x, spot.y, title, "small name"))


def _key(figure: Figure, placement: Placement) -> None:
    """What the nodes that are in view mean, as far as there is room."""
    x, y, kinds = MARGIN, placement.floor + 13, {spot.kind for spot in placement.spots}
    for kind, meaning in _MEANINGS.items():
        if kind in kinds and figure.place(label := Label(x + 21, y, meaning, "note", LEFT)):
            _node(figure, Spot(kind, kind, 0, None, x=x + 8, y=y), 8, KIND_NAME[kind])
            x = label.rect[2] + 16


def _mark_root(figure: Figure, spots: list[Spot]) -> None:
    """A stem leads up from the root of a two-sided tree, past its branches, to the word."""
    x, y, top = spots[0].x, spots[0].y, min(spot.y for spot in spots)
    if y < figure.height and figure.place(Label(x, top, "root", "note")):
        figure.line((x, top + 8), (x, y - 8), "faded edge")


def _above(floor: float, top: Point, bottom: Point) -> tuple[float, ...] | None:
    """The part of an edge that stays out of the row of final values."""
    start, end = sorted((top, bottom), key=lambda point: point[1])
    if start[1] >= floor:
        return None
    share = (floor - start[1]) / (end[1] - start[1]) if end[1] > floor else 1
    return *start, start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def _leaf(figure: Figure, frame: Frame, placement: Placement, spot: Spot, emphasis: Emphasis) -> None:
    name, look = str(spot.key), placement.look
    style = emphasis.style(name, frame.mark(name), "vertex")
    figure.add(vertex_shape(spot.x, spot.y, spot.half_width, spot.half_height, style))
    name_tag(name, look.name_style, placement.whole_names).draw(figure, spot.x, spot.y)
    leaf_values(frame, spot, look).draw(figure, spot.x, spot.y)


def _node(figure: Figure, spot: Spot, radius: float, style: str) -> None:
    x, y = spot.x, spot.y
    if spot.kind == MORE:
        figure.add(Box((x - radius, y - radius * 0.6, x + radius, y + radius * 0.6), "folded", radius * 0.6))
        figure.add(*(Disc(x + side * radius * 0.5, y, radius * 0.17, "dot") for side in (-1, 0, 1)))
    elif spot.kind == PENDANT:  # an arrow from the pendants on the left to their stem on the right
        tip, barb = x + 0.55 * radius, 0.35 * radius
        strokes = [(2 * x - tip, y, tip, y), *((tip, y, tip - barb, y + side) for side in (-barb, barb))]
        if spot.hidden:
            figure.add(Box(around(x, y, radius + 2), "folded", 4))
        figure.add(Disc(x, y, radius, "union" if style == "pendant" else style), Lines([*strokes], "glyph"))
    elif spot.hidden:
        figure.add(Box(around(x, y, radius + 2), "folded", 4), Operator(x, y, radius - 2, style, spot.kind))
    else:
        figure.add(Operator(x, y, radius, style, spot.kind))
    if spot.hidden:
        figure.place(Label(x, y + radius + 10, hidden_count(spot), "note"))


def _finals(figure: Figure, frame: Frame, placement: Placement, emphasis: Emphasis) -> None:
    top, right = placement.floor, placement.width - MARGIN
    figure.line((MARGIN, top), (right, top), "rule")
    words = SIGN_NAME.values() if placement.width >= _WHOLE_WORDS_FROM else ("pos", "zero", "neg")
    for word, style, count in reversed(list(zip(words, SIGN_NAME.values(), frame.tally or (), strict=True))):
        label = Label(right, top + 13, f"{word}: {count:,}", style, RIGHT)
        figure.place(label)
        right = label.rect[0] - 12
    final = set(frame.finals)
    spots = [spot for spot in placement.finals if spot.key in final]
    title, part = "The diagonal" if frame.finished else "Final values", f"{len(spots)} of {len(final):,}"
    titles = [title] if len(spots) in (0, len(final)) else [f"{title}, last {part}", f"Last {part}"]
    style = "accent text" if frame.finished else "note"
    figure.place(*(Label(MARGIN, top + 13, title, style, LEFT) for title in titles))
    for spot in spots:
        name = str(spot.key)
        style = emphasis.style(name, "leaving" if name in frame.pair else "", "vertex")
        figure.add(vertex_shape(spot.x, spot.y, spot.half_width, 10.5, style))
        name_tag(name, "small name", placement.whole_names).draw(figure, spot.x, spot.y)
        final_tag(frame, name, placement.stacked).draw(
            figure, spot.x, spot.y + (27 if placement.stacked else 20)
        )


def still_tree(frame: Frame, width: float, height: float) -> Figure:
    """A picture of exactly this size, in which subtrees fold if they must."""
    return tree_figure(frame, place_tree(frame, width, height))


def whole_tree(frame: Frame, width: float, height: float) -> Figure:
    """A picture to export: of this size, or as much larger as it takes to show every name in full."""
    frame = replace(frame, draft=False)
    return tree_figure(frame, place_tree(frame, width, height, grow=True))
