"""numba's cache of compiled code, made unable to fail a computation. Importing this loads numba."""

from __future__ import annotations

import hashlib
import inspect
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from numba.core.caching import FunctionCache, NullCache
from numba.core.runtime import rtsys


@cache
def _engine_digest() -> bytes:
    files = sorted(Path(__file__).parent.rglob("*.py"))
    return hashlib.sha256(b"".join(map(Path.read_bytes, files))).digest()


class _Disk(FunctionCache):
    def __init__(self, function: Callable[..., Any]) -> None:
        """Kept code holds while the function's file and the whole engine are unchanged.

        numba's own stamp misses the helpers and constants that come from other files. In a bundle it
        names the running program, so that the window and the command would discard each other's code.
        """
        super().__init__(function)
        source = Path(inspect.getfile(function)).read_bytes()
        self._cache_file._source_stamp = hashlib.sha256(_engine_digest() + source).digest()

    def load_overload(self, signature: Any, context: Any) -> Any:
        """numba would first load its whole compiler, which kept code does not need, in a quarter of a second.

        The one exception is code that hashes text, so compiled code must not.
        """
        rtsys.initialize(context)
        return self._load_overload(signature, context)


class ForgivingCache(NullCache):
    """What cannot be read is compiled again, and what cannot be written is not kept.

    `missing` is called before a function is compiled for a caller in Python, and may raise to prevent it.
    """

    def __init__(self, function: Callable[..., Any], missing: Callable[[], None]) -> None:
        self._missing, self._disk = missing, NullCache()
        with suppress(RuntimeError, OSError):  # nowhere to keep a cache
            self._disk = _Disk(function)

    @property
    def cache_path(self) -> str | None:
        """The folder of the kept code, if there is one."""
        return self._disk.cache_path

    def load_overload(self, signature: Any, context: Any) -> Any:
        """The kept code, or None. Unpickling a damaged file can raise anything."""
        try:
            if (code := self._disk.load_overload(signature, context)) is not None:
                return code
        except Exception:
            with suppress(OSError):
                self._disk.flush()
        if not context.typing_context.callstack:  # else numba is in the middle of a function that calls it
            self._missing()
        return None

    def save_overload(self, signature: Any, data: Any) -> None:
        """Keep the code if the disk allows."""
        with suppress(Exception):
            self._disk.save_overload(signature, data)
