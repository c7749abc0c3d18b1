"""Freeing millions of objects without stopping every other thread while it happens."""

import threading
import time
import weakref
from typing import Any

_SLICE = 20_000


def _empty(lists: tuple[list[Any], ...]) -> None:
    for items in lists:
        while items:
            time.sleep(0.005)
            del items[-_SLICE:]


def release_gently(owner: object, *lists: list[Any]) -> None:
    """Once the owner is gone, a thread empties these lists of its own, a slice at a time."""
    finalizer = weakref.finalize(owner, threading.Thread(target=_empty, args=(lists,), daemon=True).start)
    finalizer.atexit = False
