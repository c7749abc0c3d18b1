"""Freeing millions of objects without stopping every other thread while it happens."""

import gc
import threading
import time
import weakref
from typing import Any

_SLICE = 20_000


def _empty(items: list[Any]) -> None:
    while items:
        time.sleep(0.005)
        del items[-_SLICE:]


def release_gently(owner: object, items: list[Any]) -> None:
    """Once the owner is gone, a thread empties this list of its own, a slice at a time.

    Call this before the list is filled. It then counts as old, so the frequent collections never scan it.
    """
    gc.collect(1)
    finalizer = weakref.finalize(
        owner, lambda: threading.Thread(target=_empty, args=(items,), daemon=True).start()
    )
    finalizer.atexit = False
