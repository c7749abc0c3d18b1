"""Running compiled work on every processor."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sized
from concurrent.futures import Future, ThreadPoolExecutor
from contextvars import copy_context
from typing import TypeVar

PROCESSORS = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

T = TypeVar("T")
R = TypeVar("R")


def in_parallel(function: Callable[[T], R], tasks: Iterable[T]) -> Iterator[R]:
    """Results in order. Only a few tasks run ahead, so memory stays flat and stopping is prompt.

    The threads end with the call: a pool that lasted would be dead in a forked child, and hang it.
    They report to the caller's watcher, so that it hears if they must wait for the compiler.
    """
    if isinstance(tasks, Sized) and len(tasks) == 1:
        yield from map(function, tasks)
        return
    pool = ThreadPoolExecutor(PROCESSORS, "kernel")
    running: list[Future[R]] = []
    try:
        for task in tasks:
            running.append(pool.submit(copy_context().run, function, task))
            if len(running) > 2 * PROCESSORS:
                yield running.pop(0).result()
        while running:
            yield running.pop(0).result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
