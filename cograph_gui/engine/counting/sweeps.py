"""The fold in floats at many points at once. The same source runs on numpy's arrays and compiled.

These two copies of the recurrence are for the `spectra` benchmark: one finds eigenvalues, one proves them.
A row of `fold_plan.py` needs only one division. With d = 1 + offset · s, its 1/e is s/d. The signs of
e and s differ exactly when d < 0, and then e has the offset's. So each row with d < 0 adds the sign of
its offset to the number of eigenvalues above the point, and det(M − xI) is the product of every d and
every leaf.

Direction +1 raises every live value, which lowers each 1/e and each s; −1 does the opposite. The
counts of the two enclose the true ones, as `counts.py` explains. A value is moved by NUDGE of its size,
which is eight roundings, and must cover seven: the product in d, which the numerator s does not share;
the sum in d; the division; the nudge itself; and in the parent, the product by a number of copies, one
addition, and the product in its d. Longer sums are nudged again at each term. A leaf or a d that
is 0 becomes tiny, on the side of the direction, so nothing overflows.
"""

from __future__ import annotations

import numpy as np

from cograph_gui.engine.compilation import Buffer, Loop, compiler
from cograph_gui.engine.counting.counts import fold
from cograph_gui.engine.counting.fold_plan import Plan
from cograph_gui.engine.counting.lanes import LANES, if_negative, lane_count, load, store
from cograph_gui.engine.counting.shared_plan import (
    CONSTANT,
    COPIES,
    END,
    FACTORS,
    MASS,
    SLOT,
    SOURCE,
    TIMES,
    SharedPlan,
    columns,
    share,
)
from cograph_gui.engine.numbers import from_float
from cograph_gui.engine.processors import PROCESSORS, in_parallel
from cograph_gui.engine.progress import report

NUDGE = 2.0**-50
TINY = 1e-100
_NODES_A_TASK, _FEWEST_NODES_FOR_THREADS = 50_000_000, 1_000_000


@compiler.register_extension
def _register_lanes() -> None:
    from cograph_gui.engine.counting import compiled_lanes

    compiled_lanes.register_operations()


@compiler.shared
def _group(slots: int, blocks: int) -> int:
    """How many vectors of points to fold in one pass.

    More spread the cost of reading a node, but take memory.
    """
    return max(1, min(blocks, 8, 2**14 // slots))


@compiler.shared
def sweep(shared: SharedPlan, points: Buffer, directions: Buffer, above: Buffer) -> None:
    """Bound the number of eigenvalues above each point, from the side of its direction."""
    nodes, terms, slots = shared
    width = lane_count(len(points))
    group = _group(slots, len(points) // width)
    values = np.empty(slots * group * width)
    for start in range(0, len(points) // width, group):
        blocks, first = range(start, min(start + group, len(points) // width)), 0
        for block in blocks:
            store(above, block, width, 0.0)
        for node in range(len(nodes)):
            end, constant, copies = nodes[node, END], float(nodes[node, CONSTANT]), float(nodes[node, COPIES])
            own = nodes[node, SLOT] * group - start
            if first == end:
                mass = float(nodes[node, MASS])
                for block in blocks:
                    down, x = load(directions, block, width) * -NUDGE, load(points, block, width)
                    leaf = constant - (x if mass == 1 else x * mass + down * abs(x * mass))
                    leaf = if_negative(abs(leaf) - TINY, down * (-2 * TINY / NUDGE), leaf)
                    store(above, block, width, load(above, block, width) + if_negative(leaf, 0.0, copies))
                    value = 1.0 / leaf
                    store(values, own + block, width, value + down * abs(value))
                continue
            a, a_times = terms[first, SOURCE] * group - start, float(terms[first, TIMES])
            for term in range(first + 1, end - 1):  # the sum so far waits in slot 0
                b, b_times = terms[term, SOURCE] * group - start, float(terms[term, TIMES])
                for block in blocks:
                    s = load(values, a + block, width) * a_times + load(values, b + block, width) * b_times
                    store(values, block - start, width, s - load(directions, block, width) * NUDGE * abs(s))
                a, a_times = -start, 1.0
            b = terms[end - 1, SOURCE] * group - start
            b_times = float(terms[end - 1, TIMES]) if end > first + 1 else 0.0
            gain, first = copies if constant > 0 else -copies, end
            for block in blocks:
                down = load(directions, block, width) * -NUDGE
                s = load(values, a + block, width) * a_times + load(values, b + block, width) * b_times
                d = (1.0 + constant * s) + down * (constant * TINY)
                value = s / d
                store(values, own + block, width, value + down * abs(value))
                store(above, block, width, load(above, block, width) + if_negative(d, gain, 0.0))


@compiler.shared
def sweep_slopes(shared: SharedPlan, points: Buffer, above: Buffer, slopes: Buffer) -> None:
    """Uncertified counts above each point, and (log det)′ there without the integer eigenvalues of twins."""
    nodes, terms, slots = shared
    width = lane_count(len(points))
    group = _group(2 * slots, len(points) // width)
    values, rates = np.empty(slots * group * width), np.empty(slots * group * width)  # 1/e and (1/e)′
    for start in range(0, len(points) // width, group):
        blocks, first = range(start, min(start + group, len(points) // width)), 0
        for block in blocks:
            store(above, block, width, 0.0)
            store(slopes, block, width, 0.0)
        for node in range(len(nodes)):
            end, constant, copies = nodes[node, END], float(nodes[node, CONSTANT]), float(nodes[node, COPIES])
            own, factors = nodes[node, SLOT] * group - start, float(nodes[node, FACTORS])
            if first == end:
                mass = float(nodes[node, MASS])
                for block in blocks:
                    value = 1.0 / (constant - load(points, block, width) * mass + TINY)
                    store(above, block, width, load(above, block, width) + if_negative(value, 0.0, copies))
                    store(slopes, block, width, load(slopes, block, width) - value * (factors * mass))
                    store(values, own + block, width, value)
                    store(rates, own + block, width, value * value * mass)
                continue
            a, a_times = terms[first, SOURCE] * group - start, float(terms[first, TIMES])
            for term in range(first + 1, end - 1):
                b, b_times = terms[term, SOURCE] * group - start, float(terms[term, TIMES])
                for block in blocks:
                    s = load(values, a + block, width) * a_times + load(values, b + block, width) * b_times
                    rate = load(rates, a + block, width) * a_times + load(rates, b + block, width) * b_times
                    store(values, block - start, width, s)
                    store(rates, block - start, width, rate)
                a, a_times = -start, 1.0
            b = terms[end - 1, SOURCE] * group - start
            b_times = float(terms[end - 1, TIMES]) if end > first + 1 else 0.0
            gain, first = copies if constant > 0 else -copies, end
            for block in blocks:
                s = load(values, a + block, width) * a_times + load(values, b + block, width) * b_times
                rate = load(rates, a + block, width) * a_times + load(rates, b + block, width) * b_times
                inverse = 1.0 / (1.0 + constant * s + TINY)
                rate = rate * inverse
                store(values, own + block, width, s * inverse)
                store(rates, own + block, width, rate * inverse)
                store(above, block, width, load(above, block, width) + if_negative(inverse, gain, 0.0))
                store(slopes, block, width, load(slopes, block, width) + rate * (factors * constant))


class Sweeper:
    """Sweeps over one plan: compiled and on every processor, or plain."""

    def __init__(self, plan: Plan, compiled: bool) -> None:
        self.plan, self.compiled = plan, compiled
        self.shared = self.version(share)(columns(plan))

    def version(self, function: Loop) -> Loop:
        """The compiled version of the function if this sweeper is compiled, and else the function itself."""
        return compiler.compile(function) if self.compiled else function

    def above(self, points: np.ndarray, directions: np.ndarray) -> np.ndarray:
        """Bounds on the eigenvalues above each point: from below for direction −1, and for +1 from above,
        counting any at the point too."""
        size = -(-len(points) // LANES) * LANES
        x, up, above = np.resize(points, size), np.resize(directions, size), np.empty(size)
        blocks = min(-(-size // LANES // PROCESSORS), _NODES_A_TASK // (LANES * len(self.shared.nodes)))
        worth_threads = self.compiled and size * len(self.shared.nodes) > _FEWEST_NODES_FOR_THREADS
        step = LANES * max(1, blocks) if worth_threads else size

        def task(start: int) -> int:
            part = slice(start, start + step)
            self.version(sweep)(self.shared, x[part], up[part], above[part])
            return start

        for start in in_parallel(task, range(0, size, step)):
            report("Counting", start / size)
        return above[: len(points)].astype(np.int64) - self.plan.auxiliary

    def above_closely(self, points: np.ndarray, directions: np.ndarray) -> np.ndarray:
        """Like `above`, with about twice the precision and many times the cost."""
        if self.compiled:
            from cograph_gui.engine.counting.certified_counts import above_wide

            return above_wide(self.plan, points, directions, 0 * points)
        found = [
            (fold(self.plan, from_float(point), 128, int(direction))[0], direction)
            for point, direction in zip(points.tolist(), directions.tolist(), strict=True)
        ]
        return np.array([counts.above + counts.equal * (direction > 0) for counts, direction in found])
