"""Exact counts on large sparse cores, pruning and ordering included. Times are CPU times."""

from functools import partial

import numpy as np
from scipy.sparse import coo_array, eye_array
from scipy.sparse.linalg import splu

from cograph_gui.engine.compilation import compiler
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.numbers import Rational, parse_point
from cograph_gui.engine.spectra.solver import Solver
from tests.benchmarks.measure import Row, peak_bytes, seconds, times
from tests.benchmarks.pruning import cpu, shuffled
from tests.sparse_graphs import SHAPES, product

THIRD = Rational(1, 3)


def count(graph, point=THIRD):
    return Solver(Graph(graph.names, graph.codes)).count(point)


def best(work, repeats=3):
    return min(cpu(work) for _ in range(repeats))


def above_by_splu(graph):
    """SuperLU in symmetric mode, whose pivots' signs are the inertia if rounding has spared them."""
    half = coo_array((np.ones(graph.edge_count), graph.ends), (graph.order,) * 2)
    matrix = (half + half.T - eye_array(graph.order) / 3).tocsc()
    factors = splu(matrix, "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
    return int((factors.U.diagonal() > 0).sum())


def against_peers(title, graph, target):
    matrix, values = graph.adjacency().astype(float), []
    dense = seconds(lambda: values.append(np.linalg.eigvalsh(matrix)), 1)
    assert count(graph).above == (values[0] > 1 / 3).sum()
    ours = best(partial(count, graph))
    yield Row(f"count at 1/3, {title}: eigvalsh / ours", dense / ours, target, times(dense, ours))


def against_splu(title, graph):
    ours, theirs = best(partial(count, graph)), best(partial(above_by_splu, graph))
    agrees = "" if above_by_splu(graph) == count(graph).above else ", and splu is wrong"
    yield Row(f"count at 1/3, {title}: ours / splu", ours / theirs, "", times(ours, theirs) + agrees)


def rows():
    work = partial(count, product(31, 31), parse_point("√2"))
    compiler.choose(work, work, "benchmark", 1)
    for shape, build in SHAPES.items():
        small, large = shuffled(build(10_000)), shuffled(build(100_000))
        slow, quick = best(partial(count, large)), best(partial(count, small))
        yield Row(
            f"count at 1/3, {shape}, 10,000 → 100,000: time grows", slow / quick, "≤ 20", f"to {times(slow)}"
        )
        peaks = [peak_bytes(partial(count, graph)) for graph in (large, small)]
        yield Row(
            f"the same, {shape}: memory grows", peaks[0] / peaks[1], "≤ 15", f"to {peaks[0] / 1e6:.0f} MB"
        )
        yield from against_splu(f"{shape} of 100,000", large)
        if shape != "cycle":
            yield from against_peers(f"{shape} of 4,000", shuffled(build(4000)), "≥ 20")
    yield from against_splu("100 × 100 grid", grid := shuffled(product(100, 100)))
    yield from against_peers("100 × 100 grid", grid, "≥ 2")
    for title, graph in {"C1000": product(1, 1000, True), "31 × 31 grid": product(31, 31)}.items():
        surd, plain = (best(partial(count, shuffled(graph), at), 5) for at in (parse_point("√2"), THIRD))
        yield Row(f"count at √2, {title}, in counts at 1/3", surd / plain, "≤ 20", times(surd, plain))
