"""Changes of edges, shown as + and −: the buttons on a hovered P4, and the preview of a repair."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from cograph_gui.drawing.figure import Disc, Figure, Label, Lines, Point
from cograph_gui.engine.graphs.cotree import Key
from cograph_gui.ui.canvases.gestures import between, bubble

Fixes = Sequence[tuple[tuple[str, str, bool], bool]]
"""Changes (u, v, add), each with whether it is enough to make a cograph."""
_RADIUS = 10
_MOST_BADGES = 24


class Offer(NamedTuple):
    change: tuple[str, str, bool]
    enough: bool
    at: Point

    @property
    def text(self) -> str:
        u, v, add = self.change
        outcome = "makes a cograph" if self.enough else "another P4 remains"
        return f"{'Add' if add else 'Delete'} {u} – {v}: {outcome}"


def _is_blocked(a: complex, b: complex, points: Mapping[Key, Point]) -> bool:
    """Whether the straight way from a to b runs through a vertex, as along a path drawn in a line."""
    places = ((complex(*point) - a) / (b - a or 1) for point in points.values())
    return any(0.01 < place.real < 0.99 and abs(place.imag * (b - a)) < _RADIUS for place in places)


def _edge(offer: Offer, points: Mapping[Key, Point], style: str) -> Lines:
    """The edge that it would change. A new one bends through its badge."""
    u, v, add = offer.change
    a, b = points[u], points[v]
    if not add:
        start, end = between(a, b)
        return Lines([(*start, *end)], style)
    start, end = between(a, offer.at)[0], between(offer.at, b)[1]
    control = (2 * offer.at[i] - (start[i] + end[i]) / 2 for i in (0, 1))
    return Lines([(*start, *end, *control)], style)


def place_offers(fixes: Fixes, points: Mapping[Key, Point]) -> list[Offer]:
    """Each sits on its edge, as near the middle as is clear of vertices and of the other offers."""
    offers: list[Offer] = []
    for change, enough in sorted(fixes, key=lambda fix: fix[0][2]):
        a, b = complex(*points[change[0]]), complex(*points[change[1]])
        aside = 1j * (b - a) / (abs(b - a) or 1)
        taken = [*points.values(), *(offer.at for offer in offers)]
        offs = (44, -44, 72) if change[2] and _is_blocked(a, b, points) else (0, 30, -30, 60)
        spots = [a + (b - a) * share + aside * off for off in offs for share in (0.5, 0.35, 0.65)]
        best = max(spots, key=lambda spot: min(28, *(abs(spot - complex(*point)) for point in taken)))
        offers.append(Offer(change, enough, (best.real, best.imag)))
    return offers


def offer_at(offers: Sequence[Offer], point: Point | None) -> Offer | None:
    return next((offer for offer in offers if point and math.dist(point, offer.at) <= _RADIUS + 1), None)


def _badges(figure: Figure, offers: Sequence[Offer]) -> None:
    for offer in offers:
        add = offer.change[2]
        figure.add(
            Disc(*offer.at, _RADIUS, "lit" if add else "alert"), Label(*offer.at, "+" if add else "−", "name")
        )


def draw_changes(
    figure: Figure, changes: Sequence[tuple[str, str, bool]], points: Mapping[Key, Point]
) -> None:
    """A preview: each edge to be added or deleted, and while they are few, its + or −."""
    if len(changes) > _MOST_BADGES:
        for u, v, add in changes:
            figure.line(*between(points[u], points[v]), "addition" if add else "removal")
        return
    offers = place_offers([(change, True) for change in changes], points)
    figure.add(*(_edge(offer, points, "addition" if offer.change[2] else "removal") for offer in offers))
    _badges(figure, offers)


def draw_offers(
    figure: Figure, offers: Sequence[Offer], points: Mapping[Key, Point], pointer: Point | None
) -> None:
    # So that it is plain which edge each + would add.
    figure.add(*(_edge(offer, points, "band") for offer in offers if offer.change[2]))
    if chosen := offer_at(offers, pointer):
        figure.add(_edge(chosen, points, "addition" if chosen.change[2] else "removal"))
    _badges(figure, offers)
    if chosen:
        bubble(figure, chosen.at, chosen.text)
