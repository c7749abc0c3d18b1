"""Exact counts on graphs that are not cographs, pruning included. Times are CPU times."""

import random
import time
from copy import copy
from functools import partial
from statistics import median

import numpy as np

from cograph_gui.engine.graphs.families import random_tree
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.graphs.names import NumberedNames
from cograph_gui.engine.graphs.pruning import pruning_of
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.spectra.solver import Solver
from tests.benchmarks.measure import Row, child, peak_bytes, times

POINTS = [Rational(0), Rational(1), Rational(-2), Rational(1, 3)]
UNCOMPILED = """
import sys
from tests.benchmarks.pruning import *

graph = shuffled(SHAPES[sys.argv[1]](4000))
print(max(cpu(partial(count_afresh, graph, point)) for point in POINTS))
assert "numba" not in sys.modules
"""


def cpu(work):
    start = time.process_time()
    work()
    return time.process_time() - start


def distance_hereditary(order):
    """Each new vertex is a pendant (half of them), a duplicate or a coduplicate of a random earlier one."""
    draw, neighbours = random.Random(1).random, [[1], [0]]
    for new in range(2, order):
        old, kind = int(draw() * new), draw()
        own = [old] if kind < 0.5 or len(neighbours[old]) > 8 else neighbours[old] + [old] * (kind < 0.75)
        neighbours.append(own)
        for vertex in own:
            neighbours[vertex].append(new)
    pairs = ((u, v) for u, row in enumerate(neighbours) for v in row if u < v)
    return Graph.from_pairs(NumberedNames(order), pairs)


def shuffled(graph):
    """Numbered at random, so that the numbers give the pruning no hint and the cache no help."""
    numbers = np.random.default_rng(1).permutation(graph.order)
    return Graph.from_ends(graph.names, *(numbers[end] for end in graph.ends))


SHAPES = {"tree": partial(random_tree, seed=1), "distance-hereditary": distance_hereditary}


def count_afresh(graph, point):
    fresh = copy(graph)
    vars(fresh).pop("memo", None)
    return Solver(fresh).count(point)


def against_eigvalsh(shape, graph):
    matrix, values = graph.adjacency().astype(float), []
    start = time.perf_counter()
    dense = cpu(lambda: values.append(np.linalg.eigvalsh(matrix)))
    dense = min(dense, time.perf_counter() - start)  # on several cores, it takes less than its CPU time
    assert count_afresh(graph, Rational(1, 3)).above == (values[0] > 1 / 3).sum()
    ours = max(min(cpu(partial(count_afresh, graph, point)) for _ in range(5)) for point in POINTS)
    yield Row(
        f"prune and count, n = 4,000, {shape}: eigvalsh / ours", dense / ours, "≥ 200", times(dense, ours)
    )
    plain = float(child("-c", UNCOMPILED, shape))
    yield Row(f"the same before numba is loaded, {shape}", dense / plain, "", times(dense, plain))


def growth(shape, small, large):
    assert len(pruning_of(Graph(large.names, large.codes)).core) == 0

    def ratio(point):
        ten_small = cpu(lambda: [count_afresh(small, point) for _ in range(10)])
        return 10 * cpu(partial(count_afresh, large, point)) / ten_small

    title = f"prune and count, 100,000 → 1,000,000, {shape}"
    worst = max(median(ratio(point) for _ in range(5)) for point in POINTS)
    slowest = max(cpu(partial(count_afresh, large, point)) for point in POINTS)
    yield Row(f"{title}: time grows", worst, "≤ 13", f"to {times(slowest)}")
    peaks = [peak_bytes(partial(count_afresh, graph, POINTS[1])) for graph in (large, small)]
    yield Row(f"{title}: memory grows", peaks[0] / peaks[1], "≤ 13", f"to {peaks[0] / 1e6:.0f} MB")


def with_weights(tree, written, target):
    which = np.random.default_rng(1).integers(0, len(written), tree.edge_count)
    graph = WeightedGraph.from_arcs(tree.names, *tree.ends, which, written)
    title = f"prune and count, tree of 1,000,000, weights {' '.join(written)} / none"
    count_afresh(graph, POINTS[0]), count_afresh(tree, POINTS[0])
    ours, plain = (
        max(min(cpu(partial(count_afresh, each, point)) for _ in range(3)) for point in POINTS)
        for each in (graph, tree)
    )
    yield Row(f"{title}: time", ours / plain, target, times(ours, plain))
    ours, plain = (peak_bytes(partial(count_afresh, each, POINTS[1])) for each in (graph, tree))
    yield Row(f"{title}: memory", ours / plain, target, f"{ours / 1e6:.0f} MB / {plain / 1e6:.0f} MB")


def rows():
    for shape, build in SHAPES.items():
        yield from growth(shape, *(shuffled(build(order)) for order in (100_000, 1_000_000)))
        yield from against_eigvalsh(shape, shuffled(build(4000)))  # only a large job waits for the compiler
    tree = shuffled(SHAPES["tree"](1_000_000))
    yield from with_weights(tree, ["1", "-1"], "≤ 3")
    yield from with_weights(tree, ["1", "-2", "0.5"], "")
