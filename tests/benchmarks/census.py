"""The census: its golden table, its speed against generate-and-round, and its memory."""

import multiprocessing
import tempfile
import time
from dataclasses import replace
from itertools import islice

import numpy as np
from cograph_generator.adjacency_g6 import _structure_to_adjacency_matrix
from cograph_generator.structures import generate_connected_cotree_structures

from cograph_gui.engine.census.criteria import Filters
from cograph_gui.engine.census.enumeration import cograph_count
from cograph_gui.engine.census.search import Search
from cograph_gui.engine.limits import COMPILE_FROM_GRAPHS
from cograph_gui.engine.processors import PROCESSORS
from tests.benchmarks.measure import Row, child, peak_bytes, seconds, times
from tests.oracle import golden

OTHER_FILTERS = {
    "depth": Filters(depth=3),
    "inertia": Filters.parse(inertia="3,1,10"),
    "multiplicity": Filters.parse(multiplicities=["-1=3"]),
    "interval": Filters.parse(intervals=["(0,2]=1"]),
}


def where(*names):
    return Filters(frozenset(names))


def total(order, filters):
    return sum(map(len, Search(order, filters).ranks()))


def rounded_hits(structures):
    matrices = np.array([_structure_to_adjacency_matrix(structure) for structure in structures], float)
    order, energies = matrices.shape[1], np.abs(np.linalg.eigvalsh(matrices)).sum(axis=1)
    return int(
        (
            (np.abs(energies - (2 * order - 2)) < 1e-9) & (matrices.sum(axis=(1, 2)) < order * (order - 1))
        ).sum()
    )


def peer(pool, order):
    """cograph-generator's trees and matrices, with eigvalsh in batches, on every processor.

    Its own list of disconnected cographs repeats some and misses others, so these are the complements
    of its connected ones.
    """
    swap = str.maketrans("JU", "UJ")
    structures = (
        s for tree in generate_connected_cotree_structures(order) for s in (tree, tree.translate(swap))
    )
    return sum(pool.imap_unordered(rounded_hits, iter(lambda: list(islice(structures, 2000)), [])))


def first_run(compile_from):
    """A whole small command with an empty cache of compiled code."""
    with tempfile.TemporaryDirectory() as cache:
        code = (
            f"import os; os.environ['NUMBA_CACHE_DIR'] = {cache!r};"
            f"from cograph_gui.engine import limits; limits.COMPILE_FROM_GRAPHS = {compile_from};"
            "from cograph_gui.cli import main; main('census 8 --where borderenergetic'.split())"
        )
        return seconds(lambda: child("-c", code), 1)


def threshold_minutes(filters):
    """Processor time for all threshold graphs of order 30, from 16 evenly spaced parts of 4,096."""
    list(Search(30, filters, (1, 1 << 16)).ranks())
    start = time.process_time()
    for part in range(100, 4096, 256):
        list(Search(30, filters, (part, 4096)).ranks())
    return (time.process_time() - start) * 256 / 60


def memory_growth(filters):
    """Between two orders that each fill many batches, which takes threshold graphs more vertices."""
    small, large = (19, 22) if "threshold" in filters.where else (13, 15)
    return peak_bytes(lambda: total(large, filters)) / peak_bytes(lambda: total(small, filters))


def rows():
    compiled, plain = first_run(0), first_run(COMPILE_FROM_GRAPHS)
    yield Row("census 8, first run: compiled / plain", compiled / plain, "≥ 10", times(compiled, plain))
    for name, sought in (
        ("borderenergetic", where("borderenergetic")),
        ("interval", OTHER_FILTERS["interval"]),
    ):
        threshold = replace(sought, where=sought.where | {"threshold"})
        yield Row(f"threshold graphs, n = 30, {name}: processor minutes", threshold_minutes(threshold))
    wrong = sum(
        total(row["n"], where(*[name] * (name != "cographs"))) != count
        for row in golden("census")
        for name, count in row.items()
        if name != "n"
    )
    yield Row("census through n = 12: cells that differ from the golden table", wrong, "≤ 0")
    found = []
    with multiprocessing.get_context("spawn").Pool(PROCESSORS) as pool:
        peer(pool, 10)
        theirs = seconds(lambda: found.append(peer(pool, 14)), 1)
    ours = seconds(lambda: found.append(total(14, where("borderenergetic"))), 3)
    assert len(set(found)) == 1
    yield Row(
        "borderenergetic search, n = 14: cograph-generator + eigvalsh / ours",
        theirs / ours,
        "≥ 3",
        times(theirs, ours),
    )
    filters = {
        name: where(name) for name in ("connected", "threshold", "integral", "borderenergetic")
    } | OTHER_FILTERS
    growth = max(map(memory_growth, filters.values()))
    more = (
        f"{cograph_count(15) / cograph_count(13):.0f} times the graphs; the worst of {len(filters)} filters"
    )
    yield Row("census, n = 13 → 15: memory grows", growth, "≤ 1.5", more)
