"""Timing, memory, and the rows of the report."""

import gc
import subprocess
import sys
import time
import tracemalloc
from statistics import median
from typing import NamedTuple

from cograph_gui.engine.graphs.families import random_cotree, threshold
from tests.oracle import ROOT


class Row(NamedTuple):
    """`target` is like "≥ 25" or "≤ 6", or empty for a figure that is only reported."""

    work: str
    value: float
    target: str = ""
    detail: str = ""

    @property
    def met(self):
        if not self.target:
            return True
        bound = float(self.target[2:].replace(",", ""))
        return self.value >= bound if self.target[0] == "≥" else self.value <= bound


def show(rows):
    """Print each row as it comes. Returns how many missed their targets."""
    missed = 0
    for row in rows:
        value = f"{row.value:,.0f}" if row.value >= 100 else f"{row.value:.3g}"
        print(
            f"{'' if row.met else 'MISSED':7}{row.work:76}{value:>8}  {row.target:9}{row.detail}", flush=True
        )
        missed += not row.met
    return missed


def seconds(work, repeats=5, before=None):
    """The best of some runs. What `before` returns is passed to `work`, and is not timed."""
    times = []
    for _ in range(repeats):
        arguments = [before()] if before else []
        start = time.perf_counter()
        work(*arguments)
        times.append(time.perf_counter() - start)
    return min(times)


def tenfold(small, large):
    """How much longer the large job takes.

    It takes turns with ten small ones, so both meet the same noise.
    """
    return median(10 * seconds(large, 1) / seconds(lambda: [small() for _ in range(10)], 1) for _ in range(7))


def peak_bytes(work):
    gc.collect()
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def times(*values):
    return " / ".join(f"{value:.2f} s" if value >= 1 else f"{value * 1000:.3g} ms" for value in values)


def shapes(order):
    return {"random": random_cotree(order, 1), "deep": threshold("01" * (order // 2))}


def child(*arguments):
    """The output of a fresh Python process."""
    result = subprocess.run([sys.executable, *map(str, arguments)], cwd=ROOT, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return result.stdout
