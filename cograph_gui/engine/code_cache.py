"""numba's cache of compiled code, made unable to fail a computation. Importing this loads numba.

It uses private parts of numba. If they change, it either cannot be imported or keeps nothing.
"""

from __future__ import annotations

import hashlib
import inspect
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from numba.core.caching import FunctionCache, NullCache
from numba.core.runtime import rtsys


def _digest(files: list[Path], loaded: float) -> bytes:
    """Raises `OSError` if a file changed after this process `loaded` the engine, as in an upgrade."""
    digest = hashlib.sha256(b"".join(map(Path.read_bytes, files))).digest()
    if any(loaded < max(each.st_mtime, each.st_ctime) <= time.time() for each in map(Path.stat, files)):
        raise OSError("The source on the disk may not be the source that is running.")
    return digest


@cache
def _engine_digest(loaded: float) -> bytes:
    return _digest(sorted(Path(__file__).parent.rglob("*.py")), loaded)


class _Stamped:
    """numba's files, with each piece of code stored together with the source and signature that it is for.

    numba writes its index first, and reuses the names of old files. So after a failed write, or when two
    processes write at once, the index can point to other code.
    """

    def __init__(self, files: Any, stamp: bytes) -> None:
        self._files, self._stamp, self.flush = files, stamp, files.flush
        files._source_stamp = stamp

    def save(self, key: object, code: object) -> None:
        self._files.save(key, (self._stamp, key, code))

    def load(self, key: object) -> object:
        kept = self._files.load(key)
        return kept[2] if kept and kept[:2] == (self._stamp, key) else None


class _Disk(FunctionCache):
    _cache_file: Any

    def __init__(self, function: Callable[..., Any], loaded: float) -> None:
        """Kept code holds while the function's file and the whole engine are unchanged.

        numba's own stamp misses the helpers and constants that come from other files. In a bundle it
        names the running program, so that the window and the command would discard each other's code.
        """
        super().__init__(function)
        stamp = _engine_digest(loaded) + _digest([Path(inspect.getfile(function))], loaded)
        self._cache_file = _Stamped(self._cache_file, stamp)

    def load_overload(self, signature: Any, context: Any) -> Any:
        """numba would first load its whole compiler, which kept code does not need, in a quarter of a second.

        The one exception is code that hashes text, so compiled code must not.
        """
        rtsys.initialize(context)
        return self._load_overload(signature, context)


class ForgivingCache(NullCache):
    """What cannot be read is compiled again, and what cannot be written is not kept.

    `missing` is called before a function is compiled for a caller in Python, and may raise to prevent it.
    `loaded` is the time at which this process began to load the engine.
    """

    def __init__(self, function: Callable[..., Any], missing: Callable[[], None], loaded: float) -> None:
        self._missing, self._disk = missing, NullCache()
        with suppress(Exception):  # nowhere to keep a cache, or numba keeps it in another way
            self._disk = _Disk(function, loaded)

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
            with suppress(Exception):
                self._disk.flush()
        # With a call stack, numba is in the middle of a function that calls this one.
        if not getattr(getattr(context, "typing_context", None), "callstack", True):
            self._missing()
        return None

    def save_overload(self, signature: Any, data: Any) -> None:
        """Keep the code if the disk allows."""
        with suppress(Exception):
            self._disk.save_overload(signature, data)
