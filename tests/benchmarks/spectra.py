"""All eigenvalues against eigvalsh, and the polynomial against FLINT's dense one."""

import random
from functools import partial

import numpy as np
from flint import fmpz_mat

from cograph_gui.engine.graphs.families import threshold
from cograph_gui.engine.graphs.graph import graph_of
from cograph_gui.engine.graphs.kinds import JOIN, LEAF
from cograph_gui.engine.spectra.solver import Solver
from tests.asking import spectrum
from tests.benchmarks.counts import bare
from tests.benchmarks.measure import Row, seconds, shapes, times


def merged(tree):
    """The quotient by twins, made symmetric: what a rival who knows of twins gives to eigvalsh."""
    kinds = np.frombuffer(tree.kinds, np.uint8)
    parents, one, sizes = np.unique(np.array(tree.links.parents)[kinds == LEAF], True, return_counts=True)
    quotient = graph_of(tree).adjacency()[np.ix_(one, one)] * np.sqrt(np.outer(sizes, sizes))
    return quotient + np.diag((sizes - 1) * (kinds[parents] == JOIN))


def against_merged(tree):
    quotient, found = merged(tree), spectrum(tree)
    values = np.linalg.eigvalsh(quotient)
    assert np.abs(values[:, None] - found.positions).min(axis=1).max() < 1e-9
    dense = seconds(partial(np.linalg.eigvalsh, quotient))
    ours = seconds(spectrum, 50, partial(bare, tree))  # BLAS's threads spin through the first few
    work = f"the same, random, twins merged to n = {len(quotient):,}: eigvalsh / ours"
    return Row(work, dense / ours, "≥ 20", times(dense, ours))


def eigenvalues(shape, tree):
    matrix, values = graph_of(tree).adjacency().astype(float), []
    dense = seconds(lambda: values.append(np.linalg.eigvalsh(matrix)), 2)
    found = spectrum(tree)
    assert max(row.high - row.low for row in found.rows) * 10**10 <= 1
    assert (
        np.abs(np.repeat(found.positions, [row.multiplicity for row in found.rows]) - values[0]).max() < 1e-9
    )
    ours = seconds(spectrum, 15, partial(bare, tree))
    return Row(
        f"all eigenvalues to 1e-10, n = 4,000, {shape}: eigvalsh / ours",
        dense / ours,
        "≥ 40",
        times(dense, ours),
    )


def polynomial(shape, tree):
    matrix, found = fmpz_mat(graph_of(tree).adjacency().tolist()), []
    dense = seconds(lambda: found.append(matrix.charpoly()), 2)
    ours = seconds(lambda tree: found.append(Solver(tree).polynomial()), before=partial(bare, tree))
    assert found[0] == found[-1]
    return Row(f"polynomial, n = 400, {shape}: FLINT dense / ours", dense / ours, "≥ 200", times(dense, ours))


def rows():
    coin = threshold("".join(random.Random(1).choices("01", k=4000)))
    for shape, tree in (shapes(4000) | {"random threshold": coin}).items():
        yield eigenvalues(shape, tree)
    yield against_merged(shapes(4000)["random"])
    for shape, tree in shapes(400).items():
        yield polynomial(shape, tree)
