"""*Lanes* are floats that go through the same arithmetic side by side, one for each point of a sweep.

In plain Python they are a numpy array of any length. Compiled, they are LANES floats in the processor's
vector registers (`compiled_lanes.py`). So code that uses only these functions, `+ - * /` and `abs` runs
either way. It must not use `+=`, which would write through numpy's views.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from cograph_gui.engine.compilation import Buffer

Lanes = Any
LANES = 16
"""Four vectors of four floats. With more, a row's values no longer fit the registers."""


def lane_count(points: int) -> int:
    """How many of these points go through together. Compiled, their number is a multiple of LANES."""
    return points


def load(numbers: Buffer, block: int, width: int) -> Lanes:
    """The lanes at `block · width` in an array of floats."""
    return numbers[block * width : (block + 1) * width]


def store(numbers: Buffer, block: int, width: int, lanes: Lanes) -> None:
    """Write what `load` reads."""
    numbers[block * width : (block + 1) * width] = lanes


def if_negative(test: Lanes, then: Lanes | float, otherwise: Lanes | float) -> Lanes:
    """Choose lane by lane."""
    return np.where(test < 0, then, otherwise)
