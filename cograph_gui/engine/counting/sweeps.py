"""The fold in floats at many points at once. The same source runs on numpy's arrays and compiled.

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
from cograph_gui.engine.cores import CORES, on_all_cores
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
from cograph_gui.engine.progress import report

NUDGE = 2.0**-50
TINY = 1e-100
_NODES_A_TASK = 50_000_000


@compiler.teach
def _teach_lanes() -> None:
    from cograph_gui.engine.counting import compiled_lanes

    compiled_lanes.teach()


@compiler.shared
def sweep(shared: SharedPlan, points: Buffer, directions: Buffer, above: Buffer) -> None:
    """Bound the number of eigenvalues above each point, from the side of its direction."""
    nodes, terms, slots = shared
    width = lane_count(len(points))
    values = np.empty(slots * width)
    for block in range(len(points) // width):
        down = load(directions, block, width) * -NUDGE
        store(above, block, width, 0.0)
        first = 0
        for node in range(len(nodes)):
            end, constant, copies = nodes[node, END], float(nodes[node, CONSTANT]), float(nodes[node, COPIES])
            if first == end:
                x = load(points, block, width) * float(nodes[node, MASS])
                leaf = constant - (x if nodes[node, MASS] == 1 else x + down * abs(x))
                leaf = if_negative(abs(leaf) - TINY, down * (-2 * TINY / NUDGE), leaf)
                value, gain = 1.0 / leaf, if_negative(leaf, 0.0, copies)
            else:
                s = load(values, np.intp(terms[first, SOURCE]), width) * float(terms[first, TIMES])
                for term in range(first + 1, end):
                    if term > first + 1:
                        s = s + down * abs(s)
                    s = s + load(values, np.intp(terms[term, SOURCE]), width) * float(terms[term, TIMES])
                d = (1.0 + constant * s) + down * (constant * TINY)
                value, gain = s / d, if_negative(d, copies if constant > 0 else -copies, 0.0)
            store(values, nodes[node, SLOT], width, value + down * abs(value))
            store(above, block, width, load(above, block, width) + gain)
            first = end


@compiler.shared
def sweep_slopes(shared: SharedPlan, points: Buffer, above: Buffer, slopes: Buffer) -> None:
    """Uncertified counts above each point, and (log det)′ there without the integer eigenvalues of twins."""
    nodes, terms, slots = shared
    width = lane_count(len(points))
    values = np.empty(2 * slots * width)  # 1/e, then its derivative
    for block in range(len(points) // width):
        store(above, block, width, 0.0)
        store(slopes, block, width, 0.0)
        first = 0
        for node in range(len(nodes)):
            end, constant, copies = nodes[node, END], float(nodes[node, CONSTANT]), float(nodes[node, COPIES])
            slot, factors = 2 * nodes[node, SLOT], float(nodes[node, FACTORS])
            if first == end:
                mass = float(nodes[node, MASS])
                value = 1.0 / (constant - load(points, block, width) * mass + TINY)
                store(above, block, width, load(above, block, width) + if_negative(value, 0.0, copies))
                store(slopes, block, width, load(slopes, block, width) - value * (factors * mass))
                store(values, slot, width, value)
                store(values, slot + 1, width, value * value * mass)
            else:
                source, times = 2 * np.intp(terms[first, SOURCE]), float(terms[first, TIMES])
                s = load(values, source, width) * times
                for term in range(first + 1, end):
                    s = s + load(values, 2 * np.intp(terms[term, SOURCE]), width) * float(terms[term, TIMES])
                inverse = 1.0 / (1.0 + constant * s + TINY)
                gain = if_negative(inverse, copies if constant > 0 else -copies, 0.0)
                store(above, block, width, load(above, block, width) + gain)
                store(values, slot, width, s * inverse)
                rate = load(values, source + 1, width) * times
                for term in range(first + 1, end):
                    source = 2 * np.intp(terms[term, SOURCE])
                    rate = rate + load(values, source + 1, width) * float(terms[term, TIMES])
                rate = rate * inverse
                store(slopes, block, width, load(slopes, block, width) + rate * (factors * constant))
                store(values, slot + 1, width, rate * inverse)
            first = end


class Sweeper:
    """Sweeps over one plan: compiled and on every core, or plain."""

    def __init__(self, plan: Plan, compiled: bool) -> None:
        self.plan, self.compiled = plan, compiled
        self.shared = self.version(share)(columns(plan))

    def version(self, function: Loop) -> Loop:
        """The function, or its compiled twin."""
        return compiler.compile(function) if self.compiled else function

    def above(self, points: np.ndarray, directions: np.ndarray) -> np.ndarray:
        """Bounds on the eigenvalues above each point: from below for direction −1, and for +1 from above,
        counting any at the point too."""
        size = -(-len(points) // LANES) * LANES
        x, up, above = np.resize(points, size), np.resize(directions, size), np.empty(size)
        blocks = min(-(-size // LANES // CORES), _NODES_A_TASK // (LANES * len(self.shared.nodes)))
        step = LANES * max(1, blocks) if self.compiled else size

        def task(start: int) -> int:
            part = slice(start, start + step)
            self.version(sweep)(self.shared, x[part], up[part], above[part])
            return start

        for start in on_all_cores(task, range(0, size, step)):
            report("Counting", start / size)
        return above[: len(points)].astype(np.int64) - self.plan.auxiliary

    def above_closely(self, points: np.ndarray, directions: np.ndarray) -> np.ndarray:
        """The same with about twice the bits, at many times the cost."""
        if self.compiled:
            from cograph_gui.engine.counting.certified_counts import above_wide

            return above_wide(self.plan, points, directions, 0 * points)
        found = [
            (fold(self.plan, from_float(point), 128, int(direction))[0], direction)
            for point, direction in zip(points.tolist(), directions.tolist(), strict=True)
        ]
        return np.array([counts.above + counts.equal * (direction > 0) for counts, direction in found])
