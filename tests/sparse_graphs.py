"""Large graphs with narrow cores."""

import random

import numpy as np

from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.graphs.names import NumberedNames


def product(rows, columns, closed=False):
    """A grid; or if closed, a cycle of `columns` times a path of `rows`."""
    places = np.arange(rows * columns).reshape(rows, columns)
    along = (places, np.roll(places, -1, 1)) if closed else (places[:, :-1], places[:, 1:])
    tails, heads = (np.append(a, b) for a, b in zip(along, (places[:-1], places[1:]), strict=True))
    return Graph.from_ends(NumberedNames(rows * columns), tails, heads)


def cactus(order):
    """Cycles of 5 to 8 vertices, each on a random earlier vertex."""
    rng, pairs, size = random.Random(1), [], 1
    while size < order:
        ring = [rng.randrange(size), *range(size, size := min(size + rng.randrange(4, 8), order))]
        pairs += zip(ring, ring[1:] + ring[:1], strict=True)
    return Graph.from_pairs(NumberedNames(order), pairs)


def two_tree(order):
    """Each new vertex is joined to both ends of a random edge."""
    rng, pairs = random.Random(1), [(0, 1)]
    for new in range(2, order):
        pairs += [(end, new) for end in rng.choice(pairs)]
    return Graph.from_pairs(NumberedNames(order), pairs)


SHAPES = {
    "prism": lambda order: product(2, order // 2, closed=True),
    "cactus": cactus,
    "2-tree": two_tree,
    "cycle": lambda order: product(1, order, closed=True),
}
