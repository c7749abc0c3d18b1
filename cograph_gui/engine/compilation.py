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


def prefetch(numbers: Buffer, index: int) -> None:
    """Say that an entry of a numpy array will soon be needed. Only compiled code makes use of that.

    A pass that jumps about in a large array otherwise spends most of its time waiting for memory.
    """


@cache
def _teach_prefetch() -> None:
    from llvmlite import ir
    from numba import extending, types

    @extending.intrinsic
    def instruction(_: Any, numbers: Any, index: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            data = context.make_array(signature.args[0])(context, builder, values[0]).data
            address = builder.bitcast(builder.gep(data, [values[1]]), context.get_value_type(types.voidptr))
            word = context.get_value_type(types.int32)
            kind = ir.FunctionType(ir.VoidType(), [address.type, word, word, word])
            function = builder.module.declare_intrinsic("llvm.prefetch", [address.type], kind)
            builder.call(function, [address, word(0), word(3), word(1)])  # to read, to keep, and data
            return context.get_dummy_value()

        return types.void(numbers, types.intp), emit

    extending.overload(prefetch, strict=False)(
        lambda numbers, index: lambda numbers, index: instruction(numbers, index)
    )


@cache
def _compile(function: Callable[..., Any]) -> Any:
    from numba import njit

    from cograph_gui.engine.code_cache import ForgivingCache

    _teach_prefetch()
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
