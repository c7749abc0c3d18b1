"""The choice between plain Python and code compiled by numba.

Loading numba takes longer than most questions do, so a process stays with plain code until
compiling pays. Both give the same answers.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any, TypeVar

from cograph_gui.engine.limits import (
    COMPILE_AFTER_ROWS,
    COMPILE_FROM_NODES,
    FEWEST_COMPILED_ROWS,
    SMALL_NODES,
)

Buffer = Any
"""Bytes, an `array` or a numpy array: whatever can be indexed both in Python and when compiled."""
Loop = TypeVar("Loop", bound=Callable[..., Any])


@cache
def _compile(function: Callable[..., Any]) -> Any:
    from numba import njit

    from cograph_gui.engine.code_cache import ForgivingCache

    twin = njit(function, nogil=True, error_model="numpy")
    with suppress(RuntimeError, OSError):  # nowhere to keep a cache
        twin._cache = ForgivingCache(function)  # what `cache=True` sets, which offers no choice of class
    return twin


class Compiler:
    """Remembers whether numba is loaded, and how much plain work has been done without it."""

    def __init__(self) -> None:
        self.loaded = False
        self._rows_folded = 0

    def compile(self, function: Loop) -> Loop:
        """The compiled twin of a function, whatever it costs. Use it as a decorator."""
        twin = _compile(function)
        self.loaded = True
        return twin

    def for_size(self, function: Loop, nodes: int) -> Loop:
        """The function itself for a pass over a small tree, and its compiled twin for a large one."""
        if nodes >= COMPILE_FROM_NODES or (self.loaded and nodes > SMALL_NODES):
            return self.compile(function)
        return function

    def pays_for_fold(self, rows: int) -> bool:
        """Whether to fold compiled. Plain folds go on until they have cost about as much as loading would."""
        if rows < FEWEST_COMPILED_ROWS:
            return False
        self._rows_folded += rows
        return self.loaded or self._rows_folded > COMPILE_AFTER_ROWS


compiler = Compiler()
