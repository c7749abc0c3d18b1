"""How large vertices can be at some points, and the curves that join them without passing behind another."""

from __future__ import annotations

import cmath
import math
from functools import lru_cache

from cograph_gui.drawing.figure import Point
from cograph_gui.drawing.theme import DOT_RADIUS, NODE_RADIUS

Curve = tuple[float, ...]


def point_on(curve: Curve, share: float) -> complex:
    """The point at this share of the way along a straight or bent edge."""
    a, b = complex(curve[0], curve[1]), complex(curve[2], curve[3])
    bow = 2 * share * (1 - share) * (complex(curve[4], curve[5]) - (a + b) / 2) if len(curve) > 4 else 0
    return a + (b - a) * share + bow


def _nearest(spots: list[complex], vertex: int) -> float:
    """The distance to the nearest other spot, up to 99. The spots are sorted from left to right."""
    own, best = spots[vertex], 99.0
    for others in (range(vertex - 1, -1, -1), range(vertex + 1, len(spots))):
        for other in others:
            if abs(spots[other].real - own.real) >= best:
                break
            best = min(best, abs(spots[other] - own))
    return best


class Routes:
    """The size of the vertices and the curves of the edges, for one set of points.

    They depend only on the sorted points, so an edit that moves no vertex reuses them.
    """

    def __init__(self, points: tuple[Point, ...]) -> None:
        self._points = points
        self._spots = spots = [complex(*point) for point in points]
        self._centre = centre = sum(spots) / max(len(spots), 1)
        self._curves: dict[tuple[int, int, bool], Curve] = {}
        nearest = sorted(_nearest(spots, vertex) for vertex in range(len(spots)))
        self.spacing = spacing = nearest[len(nearest) // 4] if nearest else 99
        """How far most vertices are from their nearest: one crowded pair does not shrink them all."""
        self.radius = NODE_RADIUS if spacing >= 36 else max(2.0, min(DOT_RADIUS, spacing * 0.3))
        ring = sorted(range(len(spots)), key=lambda v: cmath.phase(spots[v] - centre))
        triples = list(zip(ring[-1:] + ring[:-1], ring, ring[1:] + ring[:1], strict=True))
        self.convex = convex = all(
            ((spots[c] - spots[b]) * (spots[b] - spots[a]).conjugate()).imag > 0 for a, b, c in triples
        )
        self._neighbours = {b: (a, c) for a, b, c in triples} if convex and len(spots) > 12 else None

    def curve(self, u: int, v: int, thorough: bool) -> Curve:
        """The curve of the edge u – v.

        On a ring it bends round its ends' neighbours; elsewhere only if `thorough`.
        """
        if (known := self._curves.get((u, v, thorough))) is None:
            known = self._curves[u, v, thorough] = (
                *self._points[u],
                *self._points[v],
                *self._control(u, v, thorough),
            )
        return known

    def _control(self, u: int, v: int, thorough: bool) -> tuple[float, ...]:
        spots, ring = self._spots, self._neighbours
        a, chord = spots[u], spots[v] - spots[u]
        if not chord:
            return ()
        need, push = (self.radius + 4) / abs(chord), 0.0
        for other in ring[u] + ring[v] if ring else range(len(spots) * thorough):
            place = (spots[other] - a) / chord
            if -need < place.imag < need and 0.001 < place.real < 0.999:
                away = ((self._centre - a) / chord).imag if ring else push or -place.imag or 1
                amount = (need + (place.imag if away > 0 else -place.imag)) / (
                    2 * place.real * (1 - place.real)
                )
                push = math.copysign(max(abs(push), min(amount, 0.8)), away)
        control = a + chord * complex(0.5, push)
        return (control.real, control.imag) if push else ()


routes_among = lru_cache(4)(Routes)
