"""Random symmetric matrices, and the matrices of a weighted graph by their definitions."""

import random
from fractions import Fraction

from flint import fmpq, fmpq_mat

from cograph_gui.engine.graphs.names import NumberedNames
from cograph_gui.engine.graphs.weighted import WeightedGraph

SMALL = [Fraction(value) for value in (1, -1, 1, -1, 2, -2, "1/2", "-3/2")]


def planted(seed, order, core=None, values=SMALL):
    """A random block of `core` rows, to which twins, pendants and isolated vertices are added."""
    rng = random.Random(seed)
    size = max(1, min(order, rng.choice([0, 5]) if core is None else core))
    rows = [[Fraction(0)] * order for _ in range(order)]
    for new in range(order):
        old, kind = rng.randrange(new or 1), rng.random()
        if new < size:
            row = [rng.choice([0, *values]) for _ in range(new)]
        elif kind < 0.6:
            row = rows[old][:new]
            row[old] = rng.choice(values) * (kind < 0.3)
        else:
            row = [rng.choice(values) * (i == old and kind < 0.97) for i in range(new)]
        for i, entry in enumerate([*row, rng.choice(values) * (rng.random() < 0.3)]):
            rows[new][i] = rows[i][new] = Fraction(entry)
    shuffled = rng.sample(range(order), order)
    return [[rows[i][j] for j in shuffled] for i in shuffled]


def weighted(rows):
    entries = ((i, j, entry) for i, row in enumerate(rows) for j, entry in enumerate(row) if entry)
    return WeightedGraph.from_entries(NumberedNames(len(rows)), entries, mirrored=True)


def with_weights(rows, name):
    """A matrix similar to the named one; and the symmetric N and the diagonal masses that it is made of."""
    order, alpha = len(rows), Fraction(name.partition("=")[2] or 0)
    degrees = [sum(abs(entry) for j, entry in enumerate(row) if j != i) for i, row in enumerate(rows)]
    on, off = {"laplacian": (1, -1), "signless": (1, 1), "normalized": (1, -1)}.get(name, (alpha, 1 - alpha))
    masses = [degree or 1 if name in ("normalized", "randic") else 1 for degree in degrees]

    def entry(i, j):
        return off * rows[i][j] if i != j else rows[i][i] if name == "adjacency" else on * degrees[i]

    def exact(value):
        return fmpq_mat([[fmpq(*value(i, j).as_integer_ratio()) for j in range(order)] for i in range(order)])

    return (
        exact(lambda i, j: Fraction(entry(i, j)) / masses[i]),
        exact(entry),
        exact(lambda i, j: masses[i] * (i == j)),
    )
