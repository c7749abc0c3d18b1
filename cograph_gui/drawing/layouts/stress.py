"""Places for any connected graph, with distances on paper as near as can be to those along its edges.

Points are complex numbers, and a *box* is the complex number width + height·i.
"""

from __future__ import annotations

import numpy as np

_ROUNDS, _SPREADING_ROUNDS = 70, 25
_MOST_STRETCH = 1.6
"""A drawing is stretched to fill its box, but no more than this in one direction."""


def distances(adjacency: np.ndarray) -> np.ndarray:
    """The length of a shortest path between each two vertices, or infinity (Floyd and Warshall)."""
    lengths = np.where(adjacency, 1.0, np.inf)
    np.fill_diagonal(lengths, 0)
    for via in range(len(lengths)):
        np.minimum(lengths, lengths[via, :, None] + lengths[via], out=lengths)
    return lengths


def box_of(points: np.ndarray) -> complex:
    """The size of the least upright rectangle round the points."""
    return complex(np.ptp(points.real), np.ptp(points.imag))


def centred(points: np.ndarray) -> np.ndarray:
    """With the middle of that rectangle at 0."""
    return points - complex(points.real.min(), points.imag.min()) - box_of(points) / 2


def relaxed(start: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """Stress majorization (Gansner, Koren and North, 2004). O(n²) a round."""
    weights = np.divide(1, lengths**2, out=np.zeros_like(lengths), where=lengths > 0)
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1).astype(complex)
    points, pulls = start, weights * lengths
    for _ in range(_ROUNDS):
        gaps = points[:, None] - points
        points = inverse @ (gaps * (pulls / (np.abs(gaps) + 1e-9))).sum(axis=1)
    return points


def fitted(points: np.ndarray, box: complex) -> np.ndarray:
    """Turned to the angle at which they are largest in the box, and scaled to fill it."""

    def scales(turned: np.ndarray) -> tuple[float, float]:
        size = box_of(turned)
        return box.real / (size.real + 1e-9), box.imag / (size.imag + 1e-9)

    points = centred(max((points * 1j ** (step / 9) for step in range(18)), key=lambda p: min(scales(p))))
    across, down = (min(scale, _MOST_STRETCH * min(scales(points))) for scale in scales(points))
    return points.real * across + 1j * points.imag * down


def _in_cells(points: np.ndarray, cell: complex) -> np.ndarray:
    """The way from each point to each other, with a cell's width and height as the units."""
    gaps = points[:, None] - points
    return gaps.real / cell.real + 1j * gaps.imag / cell.imag


def spread(points: np.ndarray, edges: np.ndarray, box: complex, cell: complex) -> np.ndarray:
    """Nudged within the box, until each has a cell to itself and is clear of the edges that pass it."""
    for _ in range(_SPREADING_ROUNDS):
        gaps = _in_cells(points, cell)
        push = (gaps * (np.maximum(1 - np.abs(gaps), 0) / (np.abs(gaps) + 1e-9))).sum(axis=1) / 2
        points = points + push.real * cell.real + 1j * push.imag * cell.imag
        if len(edges) * len(points) < 4000:
            aside = _from_edges(points, edges)
            shortfall = np.maximum(0.45 * cell.imag - np.abs(aside), 0)
            points = points + (aside * (shortfall / (np.abs(aside) + 1e-9))).sum(axis=1) / 3
        across, down = box.real / 2, box.imag / 2
        points = points.real.clip(-across, across) + 1j * points.imag.clip(-down, down)
    return points


def _from_edges(points: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """The way to each point from the nearest place on each edge. It is 0 for the edge's own ends."""
    tails, chords = points[edges[:, 0]], points[edges[:, 1]] - points[edges[:, 0]] + 1e-12
    offsets = points[:, None] - tails
    aside = offsets - chords * (offsets / chords).real.clip(0, 1)
    aside[edges.T, np.arange(len(edges))] = 0
    return aside


def untidiness(points: np.ndarray, edges: np.ndarray, cell: complex) -> float:
    """Counts the crossings, and more heavily the vertices that crowd each other or lie on an edge."""
    tails, chords = points[edges[:, 0]], points[edges[:, 1]] - points[edges[:, 0]]
    sides = [((points[end] - tails[:, None]) * chords.conj()[:, None]).imag for end in edges.T]
    straddles = sides[0] * sides[1] < -1e-3
    crowded = np.count_nonzero(np.abs(_in_cells(points, cell)) < 0.7) - len(points)
    grazed = np.count_nonzero(np.abs(_from_edges(points, edges)) < 0.25 * cell.imag) - 2 * len(edges)
    return np.count_nonzero(straddles & straddles.T) / 2 + 2 * crowded + 2 * grazed
