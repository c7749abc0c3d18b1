"""The choice between plain Python and code compiled by numba.

Loading numba takes longer than most questions do, so a process stays with plain code until
compiling pays. Compiling takes longer still, so only a large job waits for that. A smaller one uses
compiled code if numba is loaded and the code is on the disk. Both ways give the same answers.

If a new numba changes what is used here, code is compiled without being kept; failing that, all is plain.
"""

from __future__ import annotations

import threading
import time
import traceback
import warnings
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from functools import cache
from typing import Any, TypeVar, cast

from cograph_gui.engine.limits import COMPILE_FROM_NODES, SMALL_ORDER
from cograph_gui.engine.progress import Cancelled, report

Buffer = Any
"""Bytes, an `array` or a numpy array: whatever can be indexed both in Python and when compiled."""
Loop = TypeVar("Loop", bound=Callable[..., Any])
T = TypeVar("T")

FIRST_TIME = "Getting ready for large graphs (first time only)"
"""The stage that a job reports while it waits for the compiler."""

_LOADED = time.time()
_may_wait: ContextVar[bool | None] = ContextVar("may_wait", default=None)
"""Whether the current job may wait for numba to compile. Outside `Compiler.choose` it is None, and may."""


def prefetch(numbers: Buffer, index: int) -> None:
    """Say that an entry of a numpy array will soon be needed. Only compiled code makes use of that.

    A pass that jumps about in a large array otherwise spends most of its time waiting for memory.
    """


def _register_prefetch() -> None:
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


class _NotReady(Exception):
    """The code would have to be compiled, and the job is too small to wait for that."""


def _before_compiling() -> None:
    if _may_wait.get() is False:
        raise _NotReady
    report(FIRST_TIME, 0)


class NumbaWarning(RuntimeWarning):
    """numba does not work here, so large jobs are slow."""


def _is_numbas(error: Exception) -> bool:
    """Whether the error came from loading numba or compiling, and not from the work itself."""
    if isinstance(error, Cancelled | MemoryError):
        return False
    modules = [frame.f_globals.get("__name__") for frame, _ in traceback.walk_tb(error.__traceback__)]
    if isinstance(error, ImportError):
        modules.append(error.name)
    elif isinstance(error, AttributeError):
        modules += getattr(error.obj, "__name__", None), type(error.obj).__module__
    return any(str(name).startswith(("numba", "llvmlite")) for name in modules)


@cache
def _twin(function: Callable[..., Any]) -> Any:
    from numba import njit

    twin = njit(function, nogil=True, error_model="numpy")
    with suppress(ImportError, AttributeError, TypeError):
        from cograph_gui.engine.code_cache import ForgivingCache

        # `cache=True` offers no choice of class, and would not notice a change in another file.
        twin._cache = ForgivingCache(function, _before_compiling, _LOADED)
    return twin


class Compiler:
    """Remembers whether numba is loaded, and how much plain work has been done without it."""

    def __init__(self) -> None:
        self.loaded = False
        self._spent: defaultdict[object, float] = defaultdict(float)
        self._extensions: list[Callable[[], object]] = [_register_prefetch, self._listen]
        self._registering = threading.RLock()
        self._compiling = 0
        self._broken = False

    def _listen(self) -> None:
        """Keep track of whether numba is compiling, since even loading cached code must then wait."""
        from numba.core import event

        class Listener(event.Listener):
            def on_start(_self, _event: object) -> None:
                self._compiling += 1

            def on_end(_self, _event: object) -> None:
                self._compiling -= 1

        event.register("numba:compile", Listener())

    def register_extension(self, register: Callable[[], object]) -> None:
        """Have `register` called once, before the next function is compiled, to extend numba.

        The call is put off until then because it imports numba, which is slow.
        """
        self._extensions.append(register)

    def shared(self, function: Loop) -> Loop:
        """Let compiled code call this plain function too. Use it as a decorator: it loads nothing."""

        def register() -> None:
            from numba.extending import register_jitable

            register_jitable(error_model="numpy")(function)

        self.register_extension(register)
        return function

    def compile(self, function: Loop) -> Loop:
        """The compiled version of a function, however long compiling takes. Use it as a decorator."""
        with self._registering:
            while self._extensions:
                self._extensions.pop(0)()
            twin = _twin(function)
        self.loaded = True
        return twin

    def choose(self, compiled: Callable[[], T], plain: Callable[[], T], kind: object, cost: float) -> T:
        """Run either `compiled` or `plain`, which give the same result.

        `cost` estimates the time of the plain way, in units of the time that loading numba takes. The costs
        of one `kind` of work add up, and from a total of 1 the compiled way is taken. So a long series of
        small jobs is compiled in the end, and so is a small part of a large job.
        """
        spent = self._spent[kind] + cost
        waits = spent >= 1 or bool(_may_wait.get())
        if not self._broken and (waits or (self.loaded and not self._compiling)):
            token = _may_wait.set(waits)
            try:
                return compiled()
            except _NotReady:
                pass
            except Exception as error:
                if not _is_numbas(error):
                    raise
                self._broken = True
                cause = f"{type(error).__name__}: {error}".splitlines()[0]
                warning = NumbaWarning(f"numba failed, so large graphs are slow ({cause})")
                warnings.warn(warning, stacklevel=2)
            finally:
                _may_wait.reset(token)
        self._spent[kind] = spent
        return plain()

    def for_size(self, function: Loop, nodes: int) -> Loop:
        """A pass over a tree: compiled if the tree is large, or is not small and the code is ready."""
        if nodes >= COMPILE_FROM_NODES:
            return self.if_ready(function, cost=1)
        return self.if_ready(function) if self.loaded and nodes > 2 * SMALL_ORDER else function

    def if_ready(self, function: Loop, plain: Loop | None = None, cost: float = 0) -> Loop:
        """A function that runs compiled if that needs no waiting, and otherwise runs `plain` or `function`.

        With a `cost` of 1 it waits for the compiler.
        """
        return cast(
            Loop,
            lambda *arguments: self.choose(
                lambda: self.compile(function)(*arguments),
                lambda: (plain or function)(*arguments),
                None,
                cost,
            ),
        )


compiler = Compiler()
