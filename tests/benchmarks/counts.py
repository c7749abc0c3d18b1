"""Exact counts against eigvalsh and against a bare float pass. Each row is the worst of several points."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from numba import njit

from cograph_gui.engine.counting.certified_counts import columns
from cograph_gui.engine.counting.counts import count_by_fractions, count_plan
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.families import random_cotree
from cograph_gui.engine.graphs.graph import graph_of
from cograph_gui.engine.numbers import Rational
from cograph_gui.formats.notations.expression_writer import write_expression
from tests.asking import count, plan_of
from tests.benchmarks.commands import Bench
from tests.benchmarks.measure import Row, peak_bytes, seconds, shapes, tenfold, times

POINTS = {
    "integers": [Rational(a) for a in (0, -1, 1, 3, -2)],
    "fractions": [Rational(1, 3), Rational(-5, 2), Rational(38013, 100000)],
}
SMALL_COUNT = """
import sys, timeit
from cograph_gui import cotree, count

count(sys.argv[1], "1/3")
timer = timeit.Timer("count(tree, '1/3')", "tree = cotree(sys.argv[2])", globals=vars())
print(min(timer.repeat(50, 1)))
"""


@njit(error_model="numpy")
def float_pass(twins, branches, diagonal, mass, offsets, point, stack):
    """The same fold over the same arrays, with no certificate."""
    top = above = 0
    for row in range(len(twins)):
        leaf = diagonal[row] - point * mass[row]
        s = twins[row] / leaf if twins[row] else 0.0
        for _ in range(branches[row]):
            top -= 1
            s += stack[top]
        e = offsets[row] + 1 / s
        above += twins[row] * (leaf > 0) + (e > 0) - (s > 0)
        stack[top] = 1 / e
        top += 1
    return above


def bare(tree):
    """The same tree with nothing cached on it."""
    return Cotree(tree.kinds, tree.arity)


def count_afresh(tree, point):
    return count(bare(tree), point)


def against_eigvalsh(shape, tree):
    matrix, values = graph_of(tree).adjacency().astype(float), []
    dense = seconds(lambda: values.append(np.linalg.eigvalsh(matrix)), 2)
    assert count(tree, Rational(1, 3)).above == (values[0] > 1 / 3).sum()
    for kind, points in POINTS.items():
        ours = max(seconds(partial(count, point=point), before=partial(bare, tree)) for point in points)
        yield Row(
            f"count, n = 4,000, {shape}, {kind}: eigvalsh / ours", dense / ours, "≥ 2,000", times(dense, ours)
        )
    cold = seconds(partial(count_by_fractions, plan_of(tree), Rational(1, 3)))
    yield Row(f"the same at 1/3 before numba is loaded, {shape}", dense / cold, "", times(dense, cold))


def at_a_million(shape, small, large):
    plan = plan_of(large)
    plain = partial(float_pass, *columns(plan), 0.38013, np.empty(plan.height + 1))
    assert plain() == count_plan(plan, Rational(38013, 100000)).above
    for kind, points in POINTS.items():
        ours, floats = max(seconds(partial(count_plan, plan, point)) for point in points), seconds(plain)
        yield Row(
            f"count, n = 1,000,000, {shape}, {kind}: ours / float pass",
            ours / floats,
            "≤ 6",
            times(ours, floats),
        )
    points = [point for group in POINTS.values() for point in group]
    worst = max(tenfold(*(partial(count_afresh, tree, p) for tree in (small, large))) for p in points)
    slowest = max(seconds(partial(count_afresh, large, p)) for p in points)
    yield Row(f"count, n = 100,000 → 1,000,000, {shape}: time grows", worst, "≤ 13", f"to {times(slowest)}")
    peaks = [max(peak_bytes(partial(count, bare(tree), p)) for p in points) for tree in (large, small)]
    yield Row(f"count, n = 100,000 → 1,000,000, {shape}: memory grows", peaks[0] / peaks[1], "≤ 13")
    held = len(large.kinds) * (1 + large.arity.itemsize)
    yield Row(
        f"count, n = 1,000,000, {shape}: bytes a vertex, tree included", (peaks[0] + held) / 10**6, "≤ 100"
    )


def hard_points(shape, tree):
    plan = plan_of(tree)
    easy = seconds(partial(count_plan, plan, Rational(1, 3)), 15)
    for power in (101, 400):
        points = [anchor + Rational(side, 10**power) for anchor in (0, -1, 1) for side in (1, -1)]
        hard = max(seconds(partial(count_plan, plan, point)) for point in points)
        work = f"count 1e-{power} from 0 or ±1, n = 100,000, {shape}: in counts at 1/3"
        yield Row(work, hard / easy, "≤ 20", times(hard, easy))


def small_count():
    """What Race plots at n = 512, beside the same call in the release, with numba loaded and without."""
    with tempfile.TemporaryDirectory() as folder:
        sides, text = Bench(Path(folder)).sides, write_expression(random_cotree(512, 512), names=True)
        for state, first in {"numba not loaded": "K2", "numba loaded": "K1 * 400000K2"}.items():
            theirs, ours = (float(side.run(SMALL_COUNT, [first, text]).output.read_text()) for side in sides)
            yield Row(f"count, n = 512, {state}: release / ours", theirs / ours, "≥ 3", times(theirs, ours))


def rows():
    count(shapes(1_000_000)["random"], Rational(1, 3))  # only a large job waits for the compiler
    for shape, tree in shapes(100_000).items():
        yield from hard_points(shape, tree)
    yield from small_count()
    for shape, tree in shapes(4000).items():
        yield from against_eigvalsh(shape, tree)
    small = shapes(100_000)
    for shape, tree in shapes(1_000_000).items():
        yield from at_a_million(shape, small[shape], tree)
