"""numba's cache of compiled code, made unable to fail a computation. Importing this loads numba."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from numba.core.caching import FunctionCache


class ForgivingCache(FunctionCache):
    """What cannot be read is compiled again, and what cannot be written is not kept."""

    def load_overload(self, signature: Any, context: Any) -> Any:
        """The kept code, or None. Unpickling a damaged file can raise anything."""
        try:
            return super().load_overload(signature, context)
        except Exception:
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, data: Any) -> None:
        """Keep the code if the disk allows."""
        with suppress(Exception):
            super().save_overload(signature, data)
